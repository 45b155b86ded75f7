// Compares the verifier with the JVM on classes with one instruction, or one byte, changed.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { formatFailure, verifyClass } from "../../src/verify/verifier.ts";
import { writeFile } from "../support/files.ts";
import { type Corpus, isLoadable, readBytes, type Subject } from "./corpus.ts";
import { askJvm, type JvmQuestion } from "./jvm.ts";
import { type Mutator, pick, seeded } from "./mutators.ts";

/** Only jars are used: a class of the JDK cannot be replaced for one question alone. */
export function compareOnMutants(
  subjects: readonly Subject[],
  corpus: Corpus,
  mutate: Mutator,
  count: number,
  seed: number,
): string {
  const jars = subjects.filter((subject: Subject): boolean => !subject.isModule);
  const folder = join(corpus.scratch, "mutants");
  rmSync(folder, { recursive: true, force: true });
  const random = seeded(seed);
  const classes = new ClassCache(corpus.findClass);
  const questions: JvmQuestion[] = [];
  const ours: (string | undefined)[] = [];
  while (questions.length < count) {
    const jar = pick(jars, random);
    const file = pick(jar.files, random);
    const original = readBytes(join(jar.folder, file));
    const mutant = isLoadable(file) ? mutate(original, random) : undefined;
    if (mutant === undefined || verifyClass(original, classes).missing.length > 0) continue;
    const replacement = join(folder, `${questions.length}.class`);
    writeFile(replacement, mutant);
    questions.push({ name: file.slice(0, -".class".length), replacement });
    ours.push(verifyClass(mutant, classes).failures.map(formatFailure)[0]);
  }
  const answers = askJvm(questions, folder, corpus.classPath);
  const disagreements = answers.flatMap((answer: string, i: number): string[] =>
    answer.startsWith("undecided") || answer.startsWith(ours[i] === undefined ? "accepted" : "rejected")
      ? []
      : [
          `\n    ${questions[i].replacement}\n      JVM: ${answer.slice(0, 300)}\n      cortado: ${ours[i] ?? "accepted"}`,
        ],
  );
  const accepted = answers.filter((answer: string): boolean => answer === "accepted").length;
  const decided = answers.filter((answer: string): boolean => !answer.startsWith("undecided")).length;
  return `${decided - disagreements.length} of ${decided} agree (the JVM accepts ${accepted}, and cannot decide ${count - decided} more)${disagreements.slice(0, 20).join("")}`;
}
