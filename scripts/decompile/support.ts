// What the decompiler's measurements share: running the JDK's tools, and reading folders of classes.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { ClassFile } from "../../src/classfile/reader.ts";
import { type DecompiledFile, type DecompileOptions, Decompiler } from "../../src/decompile/index.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { jdkAt } from "../../src/node/jdk.ts";
import { listFiles, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

export const JVM_FLAGS: readonly string[] = [
  "-XX:TieredStopAtLevel=1",
  "-XX:+UseSerialGC",
  "-Xss16m",
  "-Dfile.encoding=UTF-8",
];

export function emptiedFolder(...names: string[]): string {
  const folder = resolve(".cache", "decompile", ...names);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function readClasses(folder: string): ClassFile[] {
  return listFiles(folder, ".class").map(
    (file: string): ClassFile => new ClassFile(new Uint8Array(readFileSync(join(folder, file)))),
  );
}

/** Returns what it has written under `target`. */
export function decompileTo(
  target: string,
  classes: readonly ClassFile[],
  classPath: readonly string[],
  options: DecompileOptions,
): DecompiledFile[] {
  const host = new NodeHost();
  const files: DecompiledFile[] = [];
  new Decompiler(classes, { ...options, host, classPath, jdk: jdkAt(requireJdk25()) }).run(
    (file: DecompiledFile): void => {
      writeFile(join(target, `${file.name}.java`), file.text ?? file.problem ?? "");
      files.push(file);
    },
  );
  host.close();
  return files;
}

/** Runs one of the scripts' Java programs, which take a file with one job a line. */
export function runJobs(
  program: string,
  jobs: readonly (readonly string[])[],
  folder: string,
  jars: readonly string[] = [],
): void {
  if (jobs.length === 0) return;
  const list = join(folder, "jobs.txt");
  writeFile(list, jobs.map((job: readonly string[]): string => `${job.join("\t")}\n`).join(""));
  const args = [
    ...JVM_FLAGS,
    ...(jars.length > 0 ? ["-cp", jars.join(delimiter)] : []),
    "-ea",
    "--enable-preview",
    "--source",
    "25",
    resolve(program),
    list,
  ];
  execFileSync(join(requireJdk25(), "bin", "java"), args, { cwd: folder, stdio: "ignore" });
}

export interface Compilation {
  readonly target: string;
  readonly args: readonly string[];
}

/**
 * Compiles with javac 25, in one JVM. Gives the errors of each compilation, as `path:line: error: message`.
 * `areApart`: no two have a class of one name, or use each other's, so they can be compiled together.
 */
export function runJavac(compilations: readonly Compilation[], folder: string, areApart: boolean = false): string[][] {
  const everyError = ["-Xmaxerrs", "100000", "-XDshould-stop.ifError=FLOW", "-nowarn"];
  const jobs = compilations.map(({ target, args }: Compilation): string[] => [
    `${target}.txt`,
    ...everyError,
    "-d",
    target,
    ...args,
  ]);
  runJobs(areApart ? "scripts/decompile/JavacBatch.java" : "scripts/conformance/Oracle.java", jobs, folder);
  return compilations.map(({ target }: Compilation): string[] => {
    const [status, ...lines] = readFileSync(`${target}.txt`, "utf8").split("\n");
    const errors = lines.filter((line: string): boolean => line.includes("error: "));
    return status !== "0" && errors.length === 0 ? [`${target}: javac ended with status ${status}`] : errors;
  });
}

export function share(count: number, total: number): string {
  return `${count}/${total} (${((100 * count) / Math.max(1, total)).toFixed(2)}%)`;
}
