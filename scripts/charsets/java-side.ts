// What JDK 25's decoders and `Character` answer.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { requireJdk25 } from "../support/tools.ts";

/** They need no table. */
export const UNICODE_FORMS: readonly string[] =
  "UTF-8 CESU-8 UTF-16 UTF-16BE UTF-16LE x-UTF-16LE-BOM UTF-32 UTF-32BE UTF-32LE X-UTF-32BE-BOM X-UTF-32LE-BOM".split(
    " ",
  );
/** In these, a character depends on those around it in ways that modes cannot express. */
export const CONTEXTUAL: readonly string[] = ["x-ISCII91", "x-JISAutoDetect"];

export interface ObservedCharset {
  readonly names: readonly string[];
  readonly isInJavaBase: boolean;
  /** For each mode, its lines as Tabulate.java prints them. */
  readonly modes: readonly string[];
}

export function runJava(program: string, args: readonly string[], input: string = ""): string {
  const command = ["-XX:+UseSerialGC", join("scripts/charsets", program), ...args];
  return execFileSync(join(requireJdk25(), "bin", "java"), command, { input, encoding: "latin1", maxBuffer: 1 << 28 });
}

export function observeCharsets(): ObservedCharset[] {
  const output = runJava("Tabulate.java", [...UNICODE_FORMS, ...CONTEXTUAL]).replaceAll("\r", "");
  return output
    .split(/^charset /m)
    .slice(1)
    .map((section: string): ObservedCharset => {
      const [head, ...modes] = section.split(/^mode\n/m);
      const [name, isInJavaBase, ...aliases] = head.trim().split(" ");
      return { names: [name, ...aliases], isInJavaBase: isInJavaBase === "true", modes };
    });
}

/** Each sequence of a mode with its text or its shift, both as printed. */
export function sequencesOf(mode: string): string[][] {
  return mode
    .trimEnd()
    .split("\n")
    .map((line: string): string[] => line.split(" "));
}
