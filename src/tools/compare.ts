// The options of `compare`, and the comparison that they ask for.

import type { ClassOutput, Compilation } from "../compiler/compilation.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import { compareClasses, compareMethods, type Difference } from "../explain/compare.ts";
import { sideBySide } from "../explain/side-by-side.ts";
import { splitArguments } from "./shared/own-options.ts";
import type { CompareResult } from "./types.ts";

const DEFAULT_COLUMNS: number = 120;

/** Compiles with javac's arguments. Null after errors. */
export type SideCompiler = (args: readonly string[]) => Uint8Array[] | null;

/** Null if a side does not compile. */
export function compareSides(
  args: readonly string[],
  compileSide: SideCompiler,
  columns: number = DEFAULT_COLUMNS,
): Omit<CompareResult, "success" | "diagnostics"> | null {
  const { own, rest } = splitArguments(args, [], ["--methods", "--releases", "--width"]);
  const files = rest.filter(isSource);
  const methods = pairOf(own, "--methods");
  const releases = pairOf(own, "--releases");
  const width = Number(own.get("--width") ?? columns);
  if (!Number.isInteger(width) || width <= 0) throw new UsageError("--width needs a number of columns");
  if (files.length !== 2 && (files.length !== 1 || (methods === null && releases === null))) {
    throw new UsageError("compare needs two source files, or one with --methods or --releases");
  }
  const shared = ["-nowarn", "-Xlint:-options", ...rest.filter((argument: string): boolean => !isSource(argument))];
  const classes: Uint8Array[][] = [];
  const titles: [string, string] = ["", ""];
  for (const side of [0, 1]) {
    const file = files[side] ?? files[0];
    const compiled = compileSide([...shared, ...(releases === null ? [] : ["--release", releases[side]]), file]);
    if (compiled === null) return null;
    classes.push(compiled);
    titles[side] =
      `${file}${methods === null ? "" : ` ${methods[side]}`}${releases === null ? "" : ` at release ${releases[side]}`}`;
  }
  const differences = differencesOf(classes[0], classes[1], methods);
  const isSame = differences.length === 0;
  return { isSame, differences, text: isSame ? "The bytecode is the same.\n" : sideBySide(titles, differences, width) };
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

function pairOf(own: ReadonlyMap<string, string>, option: string): readonly string[] | null {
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
