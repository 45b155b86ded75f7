// `cortado desugar`: the program as plain Java, after lowering.

import { join, resolve } from "node:path";
import { UsageError } from "../../compiler/options/command-line.ts";
import type { DesugaredFile } from "../../desugar/index.ts";
import { PASSES, type Pass } from "../../desugar/passes.ts";
import { printOut } from "../../node/output.ts";
import { type OutputFile, withoutInterruption, writeFiles } from "../../node/write-files.ts";
import { commentText } from "../../syntax/printer/lexical.ts";
import { desugarFiles, readDesugarRequest } from "../../tools/desugar.ts";
import { readInvocation, requireSourceFiles } from "../javac/invocation.ts";
import { ExitStatus, printReport, reportingFailures } from "../javac/session.ts";

const HELP: string = `Usage: cortado desugar [options] FILE.java...

Prints each file as the compiler sees it after lowering, as Java that compiles and behaves the same.

  -d DIR          write the files into package folders under DIR
  --only A,B      run only these passes, and those that they need
  --steps         show what each pass changes, as a diff
  --java          also rewrite for and do as while
  --all           also show what Java source cannot say; the result does not compile
  --release N     lower as for that release

javac's other options (-cp, --enable-preview, ...) work too. The passes:

${PASSES.map(({ name, summary }: Pass): string => `  ${name.padEnd(16)}${summary}\n`).join("")}`;

export function run(args: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    if (args.includes("--help") || args.includes("-h")) {
      printOut(HELP);
      return ExitStatus.Done;
    }
    const request = readDesugarRequest(args);
    const invocation = readInvocation(request.compilerArguments);
    requireSourceFiles(invocation);
    const { options, host, paths, line } = invocation;
    const { compilation, files } = desugarFiles(request, { options, host }, paths);
    printReport(invocation, compilation.report());
    if (!compilation.succeeded) return ExitStatus.SourceErrors;
    const folder = line.last("-d");
    if (folder !== null) {
      const outputs = outputFiles(files, folder, (path: string): string =>
        host.status(path) === null ? resolve(path) : host.canonicalPath(path),
      );
      await withoutInterruption((): void => writeFiles(outputs));
    } else if (files.length === 1 || request.inSteps)
      printOut(files.map(({ text }: DesugaredFile): string => text).join(""));
    else
      printOut(files.map(({ source, text }: DesugaredFile): string => `// ${commentText(source)}\n${text}`).join("\n"));
    return ExitStatus.Done;
  });
}

/** Refuses to write over a source file, or twice to one place. */
function outputFiles(
  files: readonly DesugaredFile[],
  folder: string,
  identify: (path: string) => string,
): OutputFile[] {
  const sources = new Set(files.map(({ source }: DesugaredFile): string => identify(source)));
  const written = new Set<string>();
  return files.map(({ relativePath, text }: DesugaredFile): OutputFile => {
    const path = join(folder, relativePath);
    if (sources.has(identify(path)))
      throw new UsageError(`${path} is one of the source files; choose another folder for -d`);
    if (written.has(path)) throw new UsageError(`two source files would both be written to ${path}`);
    written.add(path);
    return { path, bytes: Buffer.from(text) };
  });
}
