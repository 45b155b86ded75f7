// `cortado compare`: whether two files, two methods or two releases give the same bytecode.

import type { ClassOutput } from "../../compiler/compilation.ts";
import { compilePaths } from "../../compiler/job.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { compareClasses, compareMethods, type Difference } from "../../explain/compare.ts";
import { sideBySide } from "../../explain/side-by-side.ts";
import { printOut } from "../../node/output.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { splitArguments } from "../javac/own-options.ts";
import { printReport, reportingFailures } from "../javac/session.ts";

/** As with `cmp`. */
const enum Outcome {
  Same,
  Different,
  Trouble,
}

const DEFAULT_COLUMNS = 120;

const HELP: string = `Usage: cortado compare [options] A.java B.java
       cortado compare --methods a,b A.java [B.java]
       cortado compare --releases 8,25 A.java [B.java]

Says whether the bytecode is the same, apart from pool indexes and debug data, or shows both side by side.
Exits with 0 if it is the same, 1 if not, and 2 if a file does not compile.

  --methods a,b    compare two methods: name, Class.name, or name(descriptor) for an overload
  --releases M,N   compile the two sides for these releases
  --width N        columns of output

javac's other options (-cp, --enable-preview, ...) apply to both sides.
`;

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    const { own, rest } = splitArguments(args, ["--help", "-h"], ["--methods", "--releases", "--width"]);
    if (own.has("--help") || own.has("-h")) {
      printOut(HELP);
      return Outcome.Same;
    }
    const files = rest.filter(isSource);
    const methods = pairOf(own, "--methods");
    const releases = pairOf(own, "--releases");
    const width = Number(own.get("--width") ?? process.stdout.columns ?? DEFAULT_COLUMNS);
    if (!Number.isInteger(width) || width <= 0) throw new UsageError("--width needs a number of columns");
    if (files.length !== 2 && (files.length !== 1 || (methods === null && releases === null))) {
      throw new UsageError("compare needs two source files, or one with --methods or --releases");
    }
    const shared = rest.filter((argument: string): boolean => !isSource(argument));
    const classes: Uint8Array[][] = [];
    const titles: [string, string] = ["", ""];
    for (const side of [0, 1]) {
      const file = files[side] ?? files[0];
      const compiled = compileSide([...shared, ...(releases === null ? [] : ["--release", releases[side]]), file]);
      if (compiled === null) return Outcome.Trouble;
      classes.push(compiled);
      titles[side] =
        `${file}${methods === null ? "" : ` ${methods[side]}`}${releases === null ? "" : ` at release ${releases[side]}`}`;
    }
    const differences = differencesOf(classes[0], classes[1], methods);
    printOut(differences.length === 0 ? "The bytecode is the same.\n" : sideBySide(titles, differences, width));
    return differences.length === 0 ? Outcome.Same : Outcome.Different;
  });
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

/** Null after reporting errors. */
function compileSide(args: readonly string[]): Uint8Array[] | null {
  const invocation = readInvocation(["-nowarn", "-Xlint:-options", ...args]);
  requireSourceFiles(invocation);
  const { options, host, paths } = invocation;
  const compilation = compilePaths({ options, host }, paths);
  if (!compilation.succeeded) {
    printReport(invocation, compilation.report());
    return null;
  }
  return compilation.outputs
    .filter(({ source }: ClassOutput): boolean => paths.includes(source))
    .map(({ bytes }: ClassOutput): Uint8Array => bytes);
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
