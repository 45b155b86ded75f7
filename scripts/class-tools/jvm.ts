// Asks the JVM whether it accepts classes.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";

export interface JvmQuestion {
  /** An internal name. */
  readonly name: string;
  /** A file that stands in for the class, for this question alone. */
  readonly replacement?: string;
}

/** Each answer starts with `accepted`, `rejected` or `undecided` (a class that it needs is missing). */
export function askJvm(
  questions: readonly JvmQuestion[],
  scratch: string,
  classPath: readonly string[],
  flags: readonly string[] = [],
): string[] {
  const list = join(scratch, "questions.txt");
  const line = ({ name, replacement }: JvmQuestion): string =>
    `${name.replaceAll("/", ".")}${replacement ? `\t${replacement}` : ""}\n`;
  writeFile(list, questions.map(line).join(""));
  const java = join(requireJdk25(), "bin", "java");
  const args = [
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    ...flags,
    "scripts/class-tools/LinkOracle.java",
    list,
    ...classPath,
  ];
  return execFileSync(java, args, { encoding: "utf8", maxBuffer: 1 << 28 })
    .trimEnd()
    .split("\n");
}
