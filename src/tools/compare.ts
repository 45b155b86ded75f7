// The options of `compare`, and the comparison that they ask for.

import { ClassFormatError } from "../classfile/errors.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { type Host, InputError } from "../classpath/host.ts";
import type { ClassOutput, Compilation } from "../compiler/compilation.ts";
import { takesValue, UsageError } from "../compiler/options/command-line.ts";
import type { Environment } from "../compiler/options/options.ts";
import { printable } from "../explain/annotated-source.ts";
import { compareClasses, compareMethods, type Difference } from "../explain/compare.ts";
import { sideBySide } from "../explain/side-by-side.ts";
import { compareCompiled, isCompiledInput, readClassFile } from "./compare-classes.ts";
import { expandInput } from "./shared/inputs.ts";
import { splitArguments } from "./shared/own-options.ts";
import type { CompareResult } from "./types.ts";

const SAME: string = "The bytecode is the same.\n";
const DEFAULT_COLUMNS: number = 120;

/** Compiles with javac's arguments. Null after errors. */
export type SideCompiler = (args: readonly string[]) => Uint8Array[] | null;

type Comparison = Omit<CompareResult, "success" | "diagnostics">;

/** What the command line asks to have compared. */
export interface Sides {
  /** One or two. */
  readonly files: readonly string[];
  /** For the compiler. */
  readonly options: readonly string[];
  readonly releases: readonly string[] | null;
  readonly own: ReadonlyMap<string, string>;
}

const CLASS_PATH_OPTIONS: readonly string[] = ["-cp", "-classpath", "--class-path"];

/** Throws `UsageError`. */
export function readSides(args: readonly string[], host: Host): Sides {
  const { own, rest } = splitArguments(args, ["--exact", "--run"], ["--methods", "--releases", "--width"]);
  const isSide = (argument: string, i: number): boolean =>
    isSource(argument) ||
    (!argument.startsWith("-") && !takesValue(rest[i - 1] ?? "") && isCompiledInput(host, argument));
  const files = rest.filter(isSide);
  const releases = pairOf(own, "--releases");
  if (files.length !== 2 && (files.length !== 1 || (!own.has("--methods") && releases === null))) {
    throw new UsageError(
      "compare needs two source files, class files, folders or jars, or one with --methods or --releases",
    );
  }
  if (releases !== null && !files.every(isSource)) throw new UsageError("--releases needs source files");
  return { files, options: rest.filter((argument: string, i: number): boolean => !isSide(argument, i)), releases, own };
}

/** The classes of both sides, with a title for each. Null if a side does not compile. Throws `InputError`. */
export function loadSides(
  { files, options, releases, own }: Sides,
  host: Host,
  compileSide: SideCompiler,
): { classes: Uint8Array[][]; titles: [string, string] } | null {
  const methods = pairOf(own, "--methods");
  const classes: Uint8Array[][] = [];
  const titles: [string, string] = ["", ""];
  for (const side of [0, 1]) {
    const file = files[side] ?? files[0];
    const compiled = isSource(file)
      ? compileSide([
          "-nowarn",
          "-Xlint:-options",
          ...options,
          ...(releases === null ? [] : ["--release", releases[side]]),
          file,
        ])
      : expandInput(host, file, ".class").map((found: FoundFile): Uint8Array => readClassFile(found).bytes);
    if (compiled === null) return null;
    classes.push(compiled);
    titles[side] =
      `${file}${methods === null ? "" : ` ${methods[side]}`}${releases === null ? "" : ` at release ${releases[side]}`}`;
  }
  return { classes, titles };
}

export function classPathOf({ options }: Sides): string | undefined {
  return [...splitArguments(options, [], CLASS_PATH_OPTIONS).own.values()].at(-1);
}

/** Null if a side does not compile. Throws `UsageError` or `InputError`. */
export function compareSides(
  args: readonly string[],
  environment: Environment,
  compileSide: SideCompiler,
  columns: number = DEFAULT_COLUMNS,
): Comparison | null {
  const sides = readSides(args, environment.host);
  const { files, own } = sides;
  const methods = pairOf(own, "--methods");
  const width = Number(own.get("--width") ?? columns);
  if (!Number.isInteger(width) || width <= 0) throw new UsageError("--width needs a number of columns");
  if (own.has("--run")) throw new UsageError("--run is only for the command; cortado/vm runs programs");
  try {
    if (methods === null && !files.some(isSource)) {
      const { isSame, differences, summary } = compareCompiled(
        files,
        environment,
        classPathOf(sides),
        own.has("--exact"),
      );
      const head = summary.length === 0 ? SAME : `${summary.map(printable).join("\n")}\n`;
      return {
        isSame,
        differences,
        text: differences.length === 0 ? head : `${head}\n${sideBySide([files[0], files[1]], differences, width)}`,
      };
    }
    const loaded = loadSides(sides, environment.host, compileSide);
    if (loaded === null) return null;
    const differences = differencesOf(loaded.classes[0], loaded.classes[1], methods);
    const isSame = differences.length === 0;
    return { isSame, differences, text: isSame ? SAME : sideBySide(loaded.titles, differences, width) };
  } catch (error: unknown) {
    throw error instanceof ClassFormatError ? new InputError(files.join(" or "), error.message) : error;
  }
}

/** Without the classes of the sources that look-ups found. */
export function classesOf({ outputs }: Compilation, paths: readonly string[]): Uint8Array[] {
  return outputs
    .filter(({ source }: ClassOutput): boolean => paths.includes(source))
    .map(({ bytes }: ClassOutput): Uint8Array => bytes);
}

function isSource(argument: string): boolean {
  return argument.endsWith(".java");
}

export function pairOf(own: ReadonlyMap<string, string>, option: string): readonly string[] | null {
  const pair = own.get(option)?.split(",") ?? null;
  if (pair !== null && (pair.length !== 2 || pair.includes("")))
    throw new UsageError(`${option} needs two values with a comma between them`);
  return pair;
}

function differencesOf(
  left: readonly Uint8Array[],
  right: readonly Uint8Array[],
  methods: readonly string[] | null,
): Difference[] {
  if (methods === null) return compareClasses(left, right);
  try {
    return compareMethods(left, methods[0], right, methods[1]);
  } catch (error: unknown) {
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
}
