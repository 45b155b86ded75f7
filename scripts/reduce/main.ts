// Shrinks programs on which the two compilers differ: npm run reduce -- FOLDER FILE.java…

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Checker } from "../../src/check/checker.ts";
import type { ClassDeclaration, CompilationUnit } from "../../src/syntax/tree.ts";
import { writeFile } from "../support/files.ts";
import { type Classes, Compilers, differing, type Program } from "./compilers.ts";
import { type Edit, editsOf } from "./edits.ts";

/** How far down to look for a part that can replace the whole. Plain cuts come first, since there are far fewer. */
const REACHES: readonly number[] = [0, 4];

/** javac names some temporaries after an identity hash code, which nobody can match. */
function hasRandomName(bytes: Uint8Array): boolean {
  return /[\0-\x20]\$\d{5,}/.test(Buffer.from(bytes).toString("latin1"));
}

type Finding = "no difference to keep" | "the classes differ" | "javac's classes do not verify";

async function compare(compilers: Compilers, program: Program): Promise<Finding> {
  let actual: Classes = new Map();
  try {
    actual = compilers.ours(program);
    if (actual.size === 0) return "no difference to keep";
  } catch {
    // A crash on a program that javac compiles is a difference too.
  }
  const expected = await compilers.javac(program);
  const names = differing(expected, actual);
  const isRandom = [...expected.values()].some(hasRandomName);
  if (expected.size === 0 || names.length === 0 || isRandom) return "no difference to keep";
  return compilers.verifies(expected, names) ? "the classes differ" : "javac's classes do not verify";
}

function possibleEdits(compilers: Compilers, program: Program, reach: number): Edit[] {
  const edits: Edit[] = [];
  const checked = (_checker: Checker, _unit: CompilationUnit, tree: ClassDeclaration): void => {
    edits.push(...editsOf(tree, program.text, reach));
  };
  try {
    compilers.ours(program, { checked });
  } catch {
    // The edits are known before the later phases can fail.
  }
  return edits;
}

/** Tries each edit once, and skips those that touch a part which an earlier one has changed. */
async function sweep(compilers: Compilers, program: Program, reach: number, finding: Finding): Promise<Program> {
  let made: Edit[] = [];
  let best = program;
  for (const edit of possibleEdits(compilers, program, reach)) {
    if (made.some(({ start, end }: Edit): boolean => start < edit.end && edit.start < end)) continue;
    const edits = [...made, edit].sort((a: Edit, b: Edit): number => b.start - a.start);
    let text = program.text;
    for (const { start, end, replacement } of edits) text = text.slice(0, start) + replacement + text.slice(end);
    if ((await compare(compilers, { ...program, text })) !== finding) continue;
    made = edits;
    best = { ...program, text };
  }
  return best;
}

async function reduce(compilers: Compilers, original: Program, finding: Finding): Promise<string> {
  let program = original;
  for (const reach of REACHES) {
    for (let length = Infinity; program.text.length < length * 0.97; ) {
      length = program.text.length;
      program = await sweep(compilers, program, reach, finding);
    }
  }
  return program.text.replace(/\n\s*\n/g, "\n");
}

const [folder, ...files] = process.argv.slice(2);
if (files.length === 0) {
  console.error("usage: npm run reduce -- FOLDER FILE.java…");
  process.exit(2);
}
const compilers = new Compilers();
for (const file of files) {
  const text = readFileSync(file, "utf8");
  const options = ["-g", ...(/^\/\/ options: (.*)$/m.exec(text)?.[1].split(" ") ?? [])];
  const program = { fileName: basename(file), text, options };
  const finding = await compare(compilers, program);
  console.log(`${file}: ${finding}`);
  if (finding === "no difference to keep") continue;
  writeFile(join(folder, program.fileName), await reduce(compilers, program, finding));
}
compilers.close();
