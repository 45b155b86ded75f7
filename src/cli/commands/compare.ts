// `cortado compare`: whether two files, two methods or two releases give the same bytecode.

import { compilePaths } from "../../compiler/job.ts";
import { printOut } from "../../node/output.ts";
import { classesOf, compareSides } from "../../tools/compare.ts";
import { readInvocation, requireSourceFiles, withStandardInput } from "../javac/invocation.ts";
import { printReport, reportingFailures } from "../javac/session.ts";

/** As with `cmp`. */
const enum Outcome {
  Same,
  Different,
  Trouble,
}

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
    if (args.includes("--help") || args.includes("-h")) {
      printOut(HELP);
      return Outcome.Same;
    }
    const comparison = compareSides(withStandardInput(args), compileSide, process.stdout.columns);
    if (comparison === null) return Outcome.Trouble;
    printOut(comparison.text);
    return comparison.isSame ? Outcome.Same : Outcome.Different;
  });
}

/** Null after reporting errors. */
function compileSide(args: readonly string[]): Uint8Array[] | null {
  const invocation = readInvocation(args);
  requireSourceFiles(invocation);
  const { options, host, paths } = invocation;
  const compilation = compilePaths({ options, host }, paths);
  if (!compilation.succeeded) {
    printReport(invocation, compilation.report());
    return null;
  }
  return classesOf(compilation, paths);
}
