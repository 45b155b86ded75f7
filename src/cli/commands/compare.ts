// `cortado compare`: whether two files, two methods or two releases give the same bytecode.

import { InputError } from "../../classpath/host.ts";
import { compilePaths } from "../../compiler/job.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { printable } from "../../explain/annotated-source.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printOut } from "../../node/output.ts";
import { programPath } from "../../node/vm/paths.ts";
import { classesOf, classPathOf, compareSides, loadSides, pairOf, readSides } from "../../tools/compare.ts";
import { describeWork, programOf, type Work, type WorkRequest } from "../../tools/compare-work.ts";
import { classPathIn } from "../../tools/decompile.ts";
import type * as WorkCount from "../java/work-count.ts";
import { readInvocation, requireSourceFiles, withStandardInput } from "../javac/invocation.ts";
import { printReport, reportingFailures } from "../javac/session.ts";
import { withBundle } from "../other-bundles.ts";

/** As with `cmp`. */
const enum Outcome {
  Same,
  Different,
  Trouble,
}

const HELP: string = `Usage: cortado compare [options] A.java B.java
       cortado compare [--exact] A.jar B.jar
       cortado compare --methods a,b A.java [B.java]
       cortado compare --releases 8,25 A.java [B.java]

Says whether the bytecode is the same, apart from pool indexes and debug data, or shows both side by side.
A side may also be a class file, a folder or a jar. Exits with 0 if it is the same, 1 if not, and 2 if a file
does not compile or cannot be read.

  --methods a,b    compare two methods: name, Class.name, or name(descriptor) for an overload
  --releases M,N   compile the two sides for these releases
  --run            run both on cortado's virtual machine, and count instructions and allocations; with
                   --methods, only within those. Exits with 1 if one fails, or they print different output
  --exact          of compiled classes, show also the methods whose other instructions do the same
  --width N        columns of output

javac's other options (-cp, --enable-preview, ...) apply to both sides.
`;

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    if (args.includes("--help") || args.includes("-h")) {
      printOut(HELP);
      return Outcome.Same;
    }
    try {
      if (args.includes("--run")) return await compareRuns(withStandardInput(args));
      const comparison = compareSides(withStandardInput(args), nodeEnvironment(), compileSide, process.stdout.columns);
      if (comparison === null) return Outcome.Trouble;
      printOut(comparison.text);
      return comparison.isSame ? Outcome.Same : Outcome.Different;
    } catch (error: unknown) {
      throw error instanceof InputError ? new UsageError(printable(error.message)) : error;
    }
  });
}

async function compareRuns(args: readonly string[]): Promise<Outcome> {
  const environment = nodeEnvironment();
  const sides = readSides(args, environment.host);
  const loaded = loadSides(sides, environment.host, compileSide);
  if (loaded === null) return Outcome.Trouble;
  const methods = pairOf(sides.own, "--methods");
  const shared = {
    classPath: classPathIn(classPathOf(sides), environment).map(programPath),
    enablesPreview: args.includes("--enable-preview"),
  };
  const requests = loaded.classes.map(
    (classes: Uint8Array[], side: number): WorkRequest => ({
      ...programOf(loaded.titles[side], classes, methods?.[side] ?? null),
      ...shared,
    }),
  );
  // The virtual machine lies in another bundle, so that a comparison of bytecode does not wait for it to load.
  const works = await withBundle(
    "java",
    async ({ countWork }: typeof WorkCount): Promise<Work[]> => [
      await countWork(requests[0]),
      await countWork(requests[1]),
    ],
  );
  const { text, isSound } = describeWork(loaded.titles, works);
  printOut(text);
  return isSound ? Outcome.Same : Outcome.Different;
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
