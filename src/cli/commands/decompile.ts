// `cortado decompile`: class files to Java.

import { ClassFile } from "../../classfile/reader.ts";
import type { FoundFile } from "../../classpath/containers.ts";
import { fileNameOf, folderOf, type Host, joinPath } from "../../classpath/host.ts";
import { CommandLine } from "../../compiler/options/command-line.ts";
import { resolveSearchOptions } from "../../compiler/options/search.ts";
import { type DecompiledFile, Decompiler, type MethodReport, type MethodStatus } from "../../decompile/index.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printError, printOut } from "../../node/output.ts";
import { type Arguments, CLASS_PATH_OPTION } from "../class-tools/arguments.ts";
import { expandInputs, OutputFolder, versionFolderOf } from "../class-tools/inputs.ts";
import { type Faults, requireInputs, runTool } from "../class-tools/tool.ts";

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

/** A class file that is named by itself comes with the others of its source file, which lie beside it. */
function withNestedClasses(host: Host, path: string): string[] {
  if (!path.endsWith(".class") || host.status(path)?.isFolder !== false) return [path];
  const [, outermost] = /^(.[^$]*)/.exec(fileNameOf(path).slice(0, -".class".length)) ?? [];
  const isRelated = (name: string): boolean =>
    name === `${outermost}.class` || (name.startsWith(`${outermost}$`) && name.endsWith(".class"));
  const names = (host.list(folderOf(path)) ?? []).filter(
    (name: string): boolean => isRelated(name) && name !== fileNameOf(path),
  );
  return [path, ...names.sort().map((name: string): string => joinPath(folderOf(path), name))];
}

/** The folder above a lone class file's packages, where the classes that it uses are likely to be. */
function rootOf(host: Host, path: string, name: string): string[] {
  const canonical = host.canonicalPath(path);
  return canonical.endsWith(`/${name}.class`) ? [canonical.slice(0, -`${name}.class`.length)] : [];
}

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const environment = nodeEnvironment();
  const { host, jdk } = environment;
  const given = line.value("-cp");
  const classPath =
    given === undefined ? [] : [...resolveSearchOptions(new CommandLine(["-cp", given]), environment).classPath];
  const paths = new Set(line.inputs.flatMap((path: string): string[] => withNestedClasses(host, path)));
  // Each version in a multi-release jar is decompiled by itself, against the rest of the jar.
  const versions = new Map<string, ClassFile[]>([["", []]]);
  const origins = new Map<string, string>();
  const read = ({ path, read: bytes }: FoundFile): void => {
    const file = new ClassFile(bytes());
    const version = versionFolderOf(path);
    if (line.inputs.includes(path)) classPath.push(...rootOf(host, path, file.name));
    if (!origins.has(version + file.name)) origins.set(version + file.name, path);
    const files = versions.get(version) ?? [];
    files.push(file);
    versions.set(version, files);
  };
  for (const input of expandInputs(host, [...paths], ".class", faults))
    faults.attempt(input.path, (): void => read(input));
  const output = line.value("-d");
  const folder = output === undefined ? undefined : new OutputFolder(output, faults);
  const summary = new Summary();
  for (const [version, files] of versions) {
    const libraries = version === "" ? classPath : [...line.inputs, ...classPath];
    const setup = { host, jdk, classPath: libraries, check: !line.has("--no-check"), sugar: !line.has("--no-sugar") };
    new Decompiler(files, setup).run((file: DecompiledFile): void => {
      const origin = origins.get(version + file.name) ?? file.name;
      if (file.text === null) {
        faults.error(`${origin}: ${file.problem}`);
        return;
      }
      summary.add(file);
      if (folder === undefined) printOut(file.text);
      else folder.write(origin, file.name, ".java", Buffer.from(file.text));
    });
  }
  (folder === undefined ? printError : printOut)(summary.format(line.has("--json")));
}

export function run(args: string[]): Promise<number> {
  return runTool(
    { help: HELP, options: ["-d =", CLASS_PATH_OPTION, "--no-check", "--no-sugar", "--json"], main },
    args,
  );
}
