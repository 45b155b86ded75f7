// `cortado run`: compiles a program into a temporary folder and starts it with the user's `java`, or else on
// cortado's virtual machine.

import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { MAJOR_VERSION_OFFSET, type Member } from "../../classfile/class-file.ts";
import { ClassFile } from "../../classfile/reader.ts";
import type { Jdk } from "../../classpath/options.ts";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { NEWEST_RELEASE } from "../../compiler/options/options.ts";
import { printOut } from "../../node/output.ts";
import { sourceRoot } from "../java/source-program.ts";
import { type Invocation, readInvocation, requireSourceFiles, withStandardInput } from "../javac/invocation.ts";
import { compile, ExitStatus, printReport, reportingFailures, writeResult } from "../javac/session.ts";
import { withBundle } from "../other-bundles.ts";
import type * as JavaCommand from "./java.ts";

export { compileSourceProgram } from "../java/source-program.ts";

const HELP: string = `Usage: cortado run [javac options] FILE.java [program arguments]

Compiles FILE.java, with the sources that it needs from its own tree, and starts the class
that has a main method with the java of JAVA_HOME or PATH. Where there is none that can run
the class, cortado's own virtual machine does. It leaves no file behind. - is standard input.
`;

const MAIN_DESCRIPTORS: readonly string[] = ["([Ljava/lang/String;)V", "()V"];
/** Options that mean the same to java, and that the program needs there too. */
const SHARED_OPTIONS: readonly string[] = ["--module-path", "--add-modules", "--add-exports", "--add-opens"];

export function run(given: string[]): Promise<number> {
  return reportingFailures(async (): Promise<number> => {
    // After the source file, `-` is the program's.
    const isPiped = given.find((argument: string): boolean => argument === "-" || argument.endsWith(".java")) === "-";
    const args = isPiped ? withStandardInput(given) : given;
    const end = args.findIndex((argument: string): boolean => argument.endsWith(".java")) + 1;
    if (end === 0 && !args.includes("--help"))
      throw new UsageError("usage: cortado run [options] FILE.java [arguments]");
    if (end === 0) {
      printOut(HELP);
      return ExitStatus.Done;
    }
    const invocation = readInvocation(withPreviewLevel(args.slice(0, end)));
    requireSourceFiles(invocation);
    const folder = mkdtempSync(join(tmpdir(), "cortado-run-"));
    try {
      return await compileAndStart(invocation, args[end - 1], folder, args.slice(end));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
}

/** Unlike javac, java takes `--enable-preview` without a level. */
function withPreviewLevel(args: string[]): string[] {
  const hasLevel = args.some((argument: string): boolean => /^--?(source|release)(=|$)/.test(argument));
  return args.includes("--enable-preview") && !hasLevel ? ["--source", String(NEWEST_RELEASE), ...args] : args;
}

async function compileAndStart(given: Invocation, file: string, folder: string, args: string[]): Promise<number> {
  const { search } = given.options;
  const sourcePath = search.sourcePath ?? [sourceRoot(given.host, file)];
  const options = {
    ...given.options,
    allowsAnyFileName: true,
    search: { ...search, sourcePath, outputFolder: folder },
  };
  const invocation = { ...given, options };
  const result = await compile(invocation);
  printReport(invocation, result.report);
  if (result.report.errorCount > 0) return ExitStatus.SourceErrors;
  const main = mainClass(result.classes, file);
  await writeResult(invocation, result);
  const javaArguments = [
    ...(options.settings.enablePreview ? ["--enable-preview"] : []),
    ...SHARED_OPTIONS.flatMap((name: string): string[] =>
      given.line.all(name).map((value: string): string => `${name}=${value}`),
    ),
    "-cp",
    [folder, ...search.classPath].join(delimiter),
    main.replaceAll("/", "."),
    ...args,
  ];
  const java = javaFor(new ClassFile(result.classes[0].bytes), options.platform.jdk);
  if (java !== null) return start(java, javaArguments);
  return withBundle("java", (command: typeof JavaCommand): Promise<number> => command.run(javaArguments));
}

/** The user's `java`, if it can run such a class. */
function javaFor({ majorVersion, minorVersion }: ClassFile, jdk: Jdk | null): string | null {
  // A version manager's `java` lies in no JDK, so it has to be asked.
  const answer = jdk === null ? spawnSync("java", ["-version"], { encoding: "utf8" }).stderr : "";
  const version = jdk?.version ?? Number(/version "(?:1\.)?(\d+)/.exec(answer ?? "")?.[1]);
  const release = majorVersion - MAJOR_VERSION_OFFSET;
  // Preview features run only on their own release.
  if (!(version === release || (version > release && minorVersion === 0))) return null;
  return jdk === null ? "java" : join(jdk.home, "bin", "java");
}

/** A class of the file that declares `main`, the one named like the file first; it may also inherit `main`. */
function mainClass(classes: readonly ClassOutput[], file: string): string {
  const own = classes.filter(({ source }: ClassOutput): boolean => source === file);
  const isNamesake = ({ binaryName }: ClassOutput): boolean => basename(binaryName) === basename(file, ".java");
  const candidates = own.filter(declaresMain);
  const main = candidates.find(isNamesake) ?? candidates[0] ?? (classes.some(declaresMain) && own.find(isNamesake));
  if (!main) throw new UsageError(`${file} has no main method`);
  return main.binaryName;
}

function declaresMain({ bytes }: ClassOutput): boolean {
  const { methods, pool } = new ClassFile(bytes);
  return methods.some(
    (method: Member): boolean =>
      pool.utf8(method.nameIndex) === "main" && MAIN_DESCRIPTORS.includes(pool.utf8(method.descriptorIndex)),
  );
}

function start(java: string, args: readonly string[]): Promise<number> {
  return new Promise((resolve: (status: number) => void, reject: (error: Error) => void): void => {
    const child = spawn(java, args, { stdio: "inherit" });
    // This process outlives the program, to remove its classes.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
      process.on(signal, (): boolean => child.kill(signal));
    child.on("error", (): void => reject(new SystemFailure(`the program compiles, but ${java} cannot be started`)));
    child.on("exit", (code: number | null, signal: NodeJS.Signals | null): void =>
      resolve(code ?? 128 + constants.signals[signal ?? "SIGKILL"]),
    );
  });
}
