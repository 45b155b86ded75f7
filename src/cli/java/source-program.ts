// Compiles the source file on a `java` command line (JEP 330, JEP 458), in memory.

import { basename, delimiter, dirname, join } from "node:path";
import type { Host } from "../../classpath/host.ts";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { mainClassesOf } from "../../compiler/main-classes.ts";
import { CommandLine, UsageError } from "../../compiler/options/command-line.ts";
import { NEWEST_RELEASE } from "../../compiler/options/options.ts";
import { resolveOptions } from "../../compiler/options/resolve.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { NodeHost } from "../../node/file-system.ts";
import { decode } from "../../text/decode.ts";
import type { Invocation } from "../javac/invocation.ts";
import { compile, printReport, reportingFailures } from "../javac/session.ts";
import type { JavaCommand } from "./command-line.ts";

export interface SourceProgram {
  /** With dots. */
  readonly mainClass: string;
  /** By binary name. */
  readonly classes: ReadonlyMap<string, Uint8Array>;
  /** The name in the tree's module-info.java, if it has one. */
  readonly module: string | null;
  /** The folder where the packages start, and where the program's resources are. */
  readonly root: string;
}

/** Options that mean the same to the compiler. */
const SHARED_OPTION: RegExp = /^--(?:(?:upgrade-)?module-path|add-modules|add-exports|limit-modules)=/;
const FIXED_OPTIONS: readonly string[] = ["-proc:none", "-Xlint:deprecation,unchecked,overrides,-options"];

/** Shows the script to the compiler as a Java file in which `#!` is `//`, so that lines keep their numbers. */
class ScriptHost extends NodeHost {
  constructor(private readonly script: string) {
    super();
  }

  override readFile(path: string): Uint8Array {
    const bytes = super.readFile(path);
    if (path === this.script && bytes[0] === 0x23 && bytes[1] === 0x21) bytes.fill(0x2f, 0, 2);
    return bytes;
  }
}

/** The folder that the file's package starts in, if the folders follow the package. */
export function sourceRoot(host: Host, file: string): string {
  const name = /^\s*package\s+([^\s;]+)\s*;/m.exec(decode(host.readFile(file)).text)?.[1];
  const suffix = name === undefined ? "" : `/${name.replaceAll(".", "/")}`;
  const folder = host.canonicalPath(dirname(file));
  return suffix !== "" && folder.endsWith(suffix) ? folder.slice(0, -suffix.length) || "/" : dirname(file);
}

/** Prints what is wrong, and then gives the exit status instead. */
export async function compileSourceProgram(command: JavaCommand, file: string): Promise<SourceProgram | number> {
  let program: SourceProgram | null = null;
  const status = await reportingFailures(async (): Promise<number> => {
    const invocation = invocationOf(command, file);
    const { report, classes } = await compile(invocation, { jobs: file.endsWith(".java") ? undefined : 0 });
    printReport(invocation, report);
    if (report.errorCount > 0) return 1;
    const entries = classes.map(({ binaryName, bytes }: ClassOutput): [string, Uint8Array] => [binaryName, bytes]);
    const descriptor = classes.find(({ binaryName }: ClassOutput): boolean => binaryName === "module-info");
    program = {
      mainClass: mainClassOf(classes, file),
      classes: new Map(entries),
      module: descriptor === undefined ? null : moduleName(invocation.host, descriptor.source),
      root: sourceRoot(invocation.host, file),
    };
    return 0;
  });
  // `java` has one status for every failure to start.
  return program ?? (status === 4 ? 4 : 1);
}

function moduleName(host: Host, descriptor: string): string {
  const text = decode(host.readFile(descriptor)).text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, " ");
  return (/\bmodule\s+([^{;]+)\{/.exec(text)?.[1] ?? "").replace(/\s/g, "");
}

function invocationOf({ options, requests, classPath }: JavaCommand, file: string): Invocation {
  const isScript = !file.endsWith(".java");
  const host = isScript ? new ScriptHost(file) : new NodeHost();
  const root = sourceRoot(host, file);
  const descriptor = join(root, "module-info.java");
  const level = requests.get("--source") ?? String(NEWEST_RELEASE);
  const line = new CommandLine([
    ...FIXED_OPTIONS,
    ...(level === String(NEWEST_RELEASE) ? ["--source", level] : ["--release", level]),
    ...(options.enablesPreview ? ["--enable-preview"] : []),
    ...options.inputArguments.filter(
      (option: string): boolean => SHARED_OPTION.test(option) && !/=ALL-DEFAULT$/.test(option),
    ),
    ...["-cp", classPath.join(delimiter)],
  ]);
  // The program runs on release 25, whichever JDK the user has.
  const environment = nodeEnvironment();
  const jdk = environment.jdk?.version === NEWEST_RELEASE ? environment.jdk : null;
  const resolved = resolveOptions(line, { ...environment, host, jdk });
  const search = { ...resolved.search, sourcePath: isScript ? [] : [root], preferSource: true };
  const paths = !isScript && host.status(descriptor) !== null ? [file, descriptor] : [file];
  return {
    line,
    options: { ...resolved, search, allowsAnyFileName: true },
    host,
    paths,
    jobs: undefined,
    format: null,
  };
}

/** The first top-level class if it can be started, and otherwise the one that is named like the file. */
function mainClassOf(classes: readonly ClassOutput[], file: string): string {
  const own = classes.filter(({ source }: ClassOutput): boolean => source === file);
  const names = own.map(({ binaryName }: ClassOutput): string => binaryName.replaceAll("/", "."));
  const isNested = (name: string): boolean => names.some((outer: string): boolean => name.startsWith(`${outer}$`));
  const topLevel = names.filter((name: string): boolean => !isNested(name));
  if (topLevel.length === 0) throw new UsageError(`${file} declares no class`);
  if (topLevel.length === 1) return topLevel[0];
  const namesake = topLevel.find((name: string): boolean => `.${name}`.endsWith(`.${basename(file, ".java")}`));
  const startable = mainClassesOf(classes.map(({ bytes }: ClassOutput): Uint8Array => bytes));
  return startable.includes(topLevel[0]) ? topLevel[0] : (namesake ?? topLevel[0]);
}
