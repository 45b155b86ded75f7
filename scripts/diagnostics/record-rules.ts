// Marks javac's errors in the files of rules: `node scripts/run.mjs scripts/diagnostics/record-rules.ts`.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listFiles, writeFile } from "../support/files.ts";
import { isExample, linesOf, markedByJavac, RULES } from "./rules.ts";

const files = listFiles(RULES, ".txt");
const folder = mkdtempSync(join(tmpdir(), "cortado-rules-"));
const examples = markedByJavac(files.flatMap(linesOf).filter(isExample), folder);
rmSync(folder, { recursive: true });
for (const file of files) {
  const lines = linesOf(file).map((line: string): string => `${isExample(line) ? examples.shift() : line}\n`);
  writeFile(join(RULES, file), lines.join(""));
}
