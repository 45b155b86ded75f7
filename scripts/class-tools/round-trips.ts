// Sends every class of a subject through the assembler, the instruction API and the verifier.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { readClass, writeClass } from "../../src/classfile/class-definition.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { formatFailure, verifyClass } from "../../src/verify/verifier.ts";
import { writeFile } from "../support/files.ts";
import { type Corpus, isLoadable, readBytes, type Subject } from "./corpus.ts";
import { askJvm, type JvmQuestion } from "./jvm.ts";

function examples(problems: readonly string[]): string {
  return problems
    .slice(0, 3)
    .map((problem: string): string => `\n    ${problem.slice(0, 400)}`)
    .join("");
}

/** `check` throws, or returns what is wrong. */
function problemsIn(subject: Subject, check: (bytes: Uint8Array, file: string) => string | undefined): string[] {
  return subject.files.flatMap((file: string): string[] => {
    try {
      const problem = check(readBytes(join(subject.folder, file)), file);
      return problem === undefined ? [] : [`${file}: ${problem}`];
    } catch (error) {
      return [`${file}: ${error}`];
    }
  });
}

function score(subject: Subject, problems: readonly string[], outcome: string): string {
  return `${subject.files.length - problems.length} of ${subject.files.length} ${outcome}${examples(problems)}`;
}

export function exactRoundTrip(subject: Subject): string {
  const problems = problemsIn(subject, (bytes: Uint8Array): string | undefined => {
    const text = disassemble(bytes, true);
    if (Buffer.compare(assemble(text)[0].bytes, bytes) !== 0) return "the bytes differ";
    return /^ *attribute Code /m.test(text) ? "its code was kept as raw bytes" : undefined;
  });
  return score(subject, problems, "give the same bytes");
}

export function verifyAll(subject: Subject, corpus: Corpus): string {
  const classes = new ClassCache(corpus.findClass);
  let incomplete = 0;
  const problems = problemsIn(subject, (bytes: Uint8Array): string | undefined => {
    const { failures, missing } = verifyClass(bytes, classes);
    if (missing.length > 0) incomplete++;
    return failures.map(formatFailure)[0];
  });
  return score(subject, problems, `accepted (${incomplete} need a class that is missing)`);
}

function judgeOnJvm(subject: Subject, corpus: Corpus, change: (bytes: Uint8Array) => Uint8Array): string {
  const folder = join(corpus.scratch, subject.name);
  rmSync(folder, { recursive: true, force: true });
  const unwritten = problemsIn(subject, (bytes: Uint8Array, file: string): undefined => {
    const changed = change(bytes);
    if (isLoadable(file)) writeFile(join(folder, file), changed);
  });
  const questions = subject.files
    .filter(isLoadable)
    .map((file: string): JvmQuestion => ({ name: file.slice(0, -".class".length) }));
  const patch = [
    "--patch-module",
    `${subject.name}=${folder}`,
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:+BytecodeVerificationLocal",
  ];
  const answers = askJvm(questions, folder, [folder, ...corpus.classPath], subject.isModule ? patch : []);
  const answered = (word: string): string[] => answers.filter((answer: string): boolean => answer.startsWith(word));
  rmSync(folder, { recursive: true });
  const counts = ["accepted", "rejected", "undecided"].map(
    (word: string): string => `${answered(word).length} ${word}`,
  );
  return `${unwritten.length} not written; JVM: ${counts.join(", ")}${examples([...unwritten, ...answered("rejected")])}`;
}

export function rewriteAll(subject: Subject, corpus: Corpus): string {
  return judgeOnJvm(subject, corpus, (bytes: Uint8Array): Uint8Array => {
    const definition = readClass(bytes);
    // Asking for the code is what makes the writer encode it afresh.
    for (const method of definition.methods) void method.code;
    return writeClass(definition, { findClass: corpus.findClass });
  });
}

export function plainRoundTrip(subject: Subject, corpus: Corpus): string {
  const classes = new ClassCache(corpus.findClass);
  return judgeOnJvm(subject, corpus, (bytes: Uint8Array): Uint8Array => assemble(disassemble(bytes), classes)[0].bytes);
}
