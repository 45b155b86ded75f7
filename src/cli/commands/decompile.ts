// `cortado decompile`: class files to Java.

import type { DecompiledFile, MethodReport, MethodStatus } from "../../decompile/index.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printError, printOut } from "../../node/output.ts";
import { DECOMPILE_OPTIONS, DecompileJob, type SourceSet } from "../../tools/decompile.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { versionFolderOf } from "../../tools/shared/inputs.ts";
import { missingLibraries, nextSteps, type WrittenSource } from "../class-tools/next-steps.ts";
import { OutputFolder } from "../class-tools/output-folder.ts";
import { printable, requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado decompile [-d DIR] [-cp PATH] [--class NAME] [options] INPUT...

Turns class files into Java. INPUT is a class file, a folder or a jar. Each method is compiled
again and compared with the original; one that is not confirmed is marked by a comment, and one
that is not shown to do the same gets its bytecode and a body that throws.

  -d DIR           write one .java file for each top-level class, in package folders (default: print)
  -cp PATH         where to find the libraries that the classes use
  --class A,B      only the files of these classes; a name may lack its package
  --keep-doubtful  keep the best reading of a method even if it may do something else
  --no-check       do not compile and compare
  --no-sugar       leave enhanced for, assert, string switches, boxing and varargs as they are compiled
  --json           give the summary as JSON, with every method that is not confirmed
`;

/** Fewer files than this take a few seconds. */
const PROGRESS_STEP: number = 200;
const MOST_FAILURES: number = 10;

function printLines(lines: readonly string[]): void {
  if (lines.length > 0) printError(`${lines.map(printable).join("\n")}\n`);
}

class Summary {
  files = 0;
  /** Of those that are not confirmed. */
  private equivalent = 0;
  private readonly counts: Record<MethodStatus, number> = { confirmed: 0, unconfirmed: 0, failed: 0, unchecked: 0 };
  private readonly problems: MethodReport[] = [];

  add(file: DecompiledFile): void {
    this.files++;
    for (const report of file.methods) {
      this.counts[report.status]++;
      if (report.isEquivalent) this.equivalent++;
      if (report.reason !== null) this.problems.push(report);
    }
  }

  /** The methods that have no body, each with the reason. */
  get failures(): string[] {
    const failed = this.problems.filter(({ status }: MethodReport): boolean => status === "failed");
    const lines = failed
      .slice(0, MOST_FAILURES)
      .map(
        ({ method, reason }: MethodReport): string => `  ${method.replace(/\(.*/, "").replaceAll("/", ".")}: ${reason}`,
      );
    if (failed.length > MOST_FAILURES) lines.push(`  and ${failed.length - MOST_FAILURES} more, which --json lists`);
    return lines.length === 0
      ? []
      : ["These methods only throw (--keep-doubtful gives the best reading of those that have one):", ...lines];
  }

  format(asJson: boolean, missingPackages: readonly string[]): string {
    const { files, counts, equivalent, problems } = this;
    const methods = counts.confirmed + counts.unconfirmed + counts.failed + counts.unchecked;
    if (asJson)
      return `${JSON.stringify({ files, methods, ...counts, equivalent, problems, missingPackages }, null, 2)}\n`;
    const checked =
      counts.unchecked > 0
        ? `${counts.unchecked} not checked`
        : `${counts.confirmed} confirmed, ${counts.unconfirmed} not confirmed${equivalent > 0 ? ` (${equivalent} equivalent)` : ""}`;
    return `${files} ${files === 1 ? "file" : "files"}, ${methods} ${methods === 1 ? "method" : "methods"}: ${checked}, ${counts.failed} not decompiled\n`;
  }
}

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const output = line.value("-d");
  const folder = output === undefined ? undefined : new OutputFolder(output, faults);
  const environment = nodeEnvironment();
  const job = new DecompileJob(line, environment, faults);
  const asJson = line.has("--json");
  // Without -d the summary goes to standard error too, and JSON must stand alone.
  const mayAdvise = folder !== undefined || !asJson;
  const missing = job.missingPackages();
  if (mayAdvise) printLines(missingLibraries(environment.host, line, missing));
  const total = job.sets.reduce((sum: number, { decompiler }: SourceSet): number => sum + decompiler.fileCount, 0);
  const showsProgress = folder !== undefined && total > PROGRESS_STEP;
  if (showsProgress) printLines([`decompiling ${total} files`]);
  const summary = new Summary();
  const written: WrittenSource[] = [];
  job.run((origin: string, file: DecompiledFile, text: string): void => {
    summary.add(file);
    written.push({ version: versionFolderOf(origin), name: file.name });
    if (folder === undefined) printOut(text);
    else folder.write(origin, file.name, ".java", Buffer.from(text));
    if (showsProgress && summary.files % PROGRESS_STEP === 0) printLines([`${summary.files} of ${total} files`]);
  });
  (folder === undefined ? printError : printOut)(summary.format(asJson, missing));
  if (output === undefined || asJson) return;
  printLines(summary.failures);
  if (faults.count === 0 && missing.length === 0) printLines(nextSteps(job, line, output, written));
  else if (faults.count === 0)
    printLines([
      ...nextSteps(job, line, output, written),
      `That needs the ${missing.length === 1 ? "package" : "packages"} named above.`,
    ]);
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", "--json", ...DECOMPILE_OPTIONS], main }, args);
}
