// `cortado decompile`: class files to Java.

import type { DecompiledFile, MethodReport, MethodStatus } from "../../decompile/index.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printError, printOut } from "../../node/output.ts";
import { DECOMPILE_OPTIONS, decompileInputs } from "../../tools/decompile.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { OutputFolder } from "../class-tools/output-folder.ts";
import { requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado decompile [-d DIR] [-cp PATH] [--no-check] [--no-sugar] [--json] INPUT...

Turns class files into Java. INPUT is a class file, a folder or a jar. Each method is compiled
again and compared with the original; one that is not confirmed is marked by a comment.

  -d DIR      write one .java file for each top-level class, in package folders (default: print)
  -cp PATH    where to find the libraries that the classes use
  --no-check  do not compile and compare
  --no-sugar  leave enhanced for, assert, string switches, boxing and varargs as they are compiled
  --json      give the summary as JSON, with every method that is not confirmed
`;

class Summary {
  private files = 0;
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

  format(asJson: boolean): string {
    const { files, counts, equivalent, problems } = this;
    const methods = counts.confirmed + counts.unconfirmed + counts.failed + counts.unchecked;
    if (asJson) return `${JSON.stringify({ files, methods, ...counts, equivalent, problems }, null, 2)}\n`;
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
  const summary = new Summary();
  decompileInputs(line, nodeEnvironment(), faults, (origin: string, file: DecompiledFile, text: string): void => {
    summary.add(file);
    if (folder === undefined) printOut(text);
    else folder.write(origin, file.name, ".java", Buffer.from(text));
  });
  (folder === undefined ? printError : printOut)(summary.format(line.has("--json")));
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", "--json", ...DECOMPILE_OPTIONS], main }, args);
}
