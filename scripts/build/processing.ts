// Builds data/processing.jar, the Java side of annotation processing, with cortado itself.

import { readFileSync, writeFileSync } from "node:fs";
import { type Zippable, zipSync } from "fflate";
import { openCompiler } from "../../src/compiler/library/compiler.ts";
import type { Diagnostic } from "../../src/compiler/library/types.ts";
import { readData } from "../../src/node/data.ts";
import { listFiles } from "../support/files.ts";

const SOURCES: string = "java";
/** Under its own name, the JDK's class of that name would hide it. */
const RENAMED: Readonly<Record<string, string>> = {
  "com/sun/tools/javac/processing/JavacProcessingEnvironment.class": "cortado/processing/environment.bin",
};
// It runs on Java 17, and implements the methods of 25. Concatenation by invokedynamic would slow its start.
const OPTIONS: readonly string[] = [
  "-source",
  "17",
  "-target",
  "17",
  "-XDstringConcat=inline",
  "-Xlint:all,-options",
  "-Werror",
];

export async function buildProcessingJar(): Promise<void> {
  const files = listFiles(SOURCES, ".java").map((name: string): [string, Uint8Array] => [
    name,
    readFileSync(`${SOURCES}/${name}`),
  ]);
  const { success, classes, diagnostics } = await openCompiler(readData).compile(Object.fromEntries(files), {
    args: OPTIONS,
  });
  if (!success) {
    const describe = ({ location, message }: Diagnostic): string =>
      `${location?.file}:${location?.caret.line}: ${message}`;
    throw new Error(diagnostics.map(describe).join("\n"));
  }
  const entries: Zippable = {};
  for (const [name, bytes] of classes) entries[RENAMED[name] ?? name] = bytes;
  writeFileSync("data/processing.jar", zipSync(entries, { level: 0, mtime: "2000-01-01" }));
}
