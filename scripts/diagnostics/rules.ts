// Files of rules: a line with `#` states one, and each other line is a program with javac's errors marked in it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Job, readVerdict, runOracle } from "../conformance/oracle.ts";
import { writeFile } from "../support/files.ts";

export const RULES: string = "test/diagnostics/rules";

export function linesOf(file: string): string[] {
  return readFileSync(join(RULES, file), "utf8").trimEnd().split("\n");
}

export function isExample(line: string): boolean {
  return !line.startsWith("#");
}

export function unmarked(example: string): string {
  return example.replace(/«.*?»/g, "");
}

/** A program that starts with a comment of options, such as `-Xlint:try`, has its warnings marked too. */
export function optionsOf(program: string): string[] {
  return /^\/\*(-.*?)\*\//.exec(program)?.[1].split(" ") ?? [];
}

/** Puts `«key»` where each error of raw diagnostics points. They are numbered if they do not come from left to right. */
export function marked(program: string, output: string): string {
  const kinds = optionsOf(program).length > 0 ? "err\\.|(?=warn)" : "err\\.";
  const errors = [...output.matchAll(new RegExp(`^T\\.java:1:(\\d+): compiler\\.(?:${kinds})([\\w.-]*\\w)`, "gm"))];
  const offsets = errors.map((error: RegExpMatchArray): number => Number(error[1]) - 1);
  const isInOrder = offsets.every((offset: number, i: number): boolean => i === 0 || offsets[i - 1] < offset);
  const pieces = [...program, ""];
  for (const [i, [, , key]] of errors.entries())
    pieces[offsets[i]] = `«${isInOrder ? "" : `${i + 1} `}${key}»${pieces[offsets[i]]}`;
  return pieces.join("");
}

export function markedByJavac(examples: readonly string[], folder: string): string[] {
  const programs = examples.map(unmarked);
  const jobs = programs.map((program: string, i: number): Job => {
    const file = join(folder, String(i), "T.java");
    writeFile(file, program);
    return { folder: join(folder, String(i)), options: optionsOf(program), files: [file] };
  });
  runOracle(jobs);
  return programs.map((program: string, i: number): string => marked(program, readVerdict(jobs[i]).output));
}
