// The corpora of one-file programs. cortado compiles each once, and both machines run those classes.

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import { mainClassesOf } from "../../src/compiler/main-classes.ts";
import { declaredOptions } from "../conformance/corpora.ts";
import { WarmCompiler } from "../diagnostics/warm-compiler.ts";
import { generateProgram } from "../generator/program.ts";
import { cacheFolder, listFiles, writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";
import { digestOf, type Job } from "./runs.ts";

/** Such a program is no test of the machine: it drives the JDK's tools, or reaches outside its process. */
const OUT_OF_SCOPE: RegExp =
  /\bToolProvider\b|\bcom\.sun\.(?:tools|source)\b|\bjdk\.(?:jshell|javadoc)\b|ProcessBuilder|\.exec\(|Socket|HttpClient|InetAddress|\.open(?:Connection|Stream)\(/;

interface Compiled {
  readonly folder: string;
  /** None if the file does not compile alone. */
  readonly mainClasses: readonly string[];
}

let compiler: WarmCompiler | null = null;

export function compileProgram(file: string, options: readonly string[]): Compiled {
  const folder = join(cacheFolder(), "vm", "classes", digestOf(basename(file), readFileSync(file), ...options));
  const list = `${folder}.json`;
  if (!existsSync(list)) {
    compiler ??= new WarmCompiler(requireJdk25());
    const compilation = compiler.compile(["-proc:none", "-cp", folder, ...options, file]);
    const outputs = compilation.report().errorCount === 0 ? compilation.outputs : [];
    for (const { binaryName, bytes } of outputs) writeFile(join(folder, `${binaryName}.class`), bytes);
    writeFile(list, JSON.stringify(mainClassesOf(outputs.map(({ bytes }: ClassOutput): Uint8Array => bytes))));
  }
  return { folder, mainClasses: JSON.parse(readFileSync(list, "utf8")) };
}

/** `Name.in` beside `Name.java` is its input. */
export function jobOfProgram(file: string): Job[] {
  const text = readFileSync(file, "latin1");
  if (!/\bvoid\s+main\s*\(/.test(text) || OUT_OF_SCOPE.test(text)) return [];
  const options = declaredOptions(text).filter((option: string): boolean => option !== "-Werror");
  const { folder, mainClasses } = compileProgram(file, options);
  const isNamesake = (name: string): boolean => `.${name}`.endsWith(`.${basename(file, ".java")}`);
  const main = mainClasses.find(isNamesake) ?? mainClasses[0];
  if (main === undefined) return [];
  const input = file.replace(/\.java$/, ".in");
  const flags = options.filter((option: string): boolean => option === "--enable-preview");
  const stdin = existsSync(input) ? readFileSync(input, "utf8") : "";
  return [{ name: file, args: [...flags, "-cp", folder, main], stdin, seconds: 300 }];
}

export function sourcesIn(folder: string): string[] {
  if (folder.endsWith(".java")) return [folder];
  return listFiles(folder, ".java").map((name: string): string => join(folder, name));
}

export function generatedSources(firstSeed: number, count: number): string[] {
  return Array.from({ length: count }, (_: unknown, i: number): string => {
    const { className, source } = generateProgram(firstSeed + i, true);
    const file = join(cacheFolder(), "vm", "generated", `${className}.java`);
    writeFile(file, source);
    return file;
  });
}
