// Says how two class files differ, by comparing their javap listings without the constant-pool indices.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { javapText } from "../../src/javap/class-printer.ts";
import { writeFile } from "../support/files.ts";

export interface Difference {
  readonly cause: string;
  /** The member, and the first lines that differ. */
  readonly detail: string;
}

interface Line {
  readonly member: string;
  /** The attribute that the line is in. */
  readonly section: string;
  readonly text: string;
}

const INSTRUCTION: RegExp = /^ {4,9}\d+: ([a-z]\w*)(.*)$/;
const SECTION: RegExp = /^ *(Exception table|[A-Z]\w+):/;
const JUMP: RegExp = /^(if|goto|jsr|\w+switch)/;

function withoutIndices(text: string): string {
  return text.replace(/#\d+/g, "#").replace(/(?<=\S) {2,}/g, " ");
}

/** A listing's lines: those of the pool, and all others. */
function split(bytes: Uint8Array): { pool: string[]; rest: string[] } {
  const lines = javapText(bytes, { verbose: true, visibility: "private" }).split("\n");
  const first = lines.findIndex((line: string): boolean =>
    /^( {2}Compiled from|\w.*\b(class|interface|module) )/.test(line),
  );
  const start = lines.indexOf("Constant pool:");
  const end = lines.indexOf("{", start);
  return {
    pool: lines.slice(start + 1, end).map((line: string): string => withoutIndices(line).trim()),
    rest: [...lines.slice(Math.max(first, 0), start), ...lines.slice(end)].map(withoutIndices),
  };
}

function annotate(texts: readonly string[]): Line[] {
  let member = "";
  let section = "class header";
  return texts.map((text: string): Line => {
    if (/^ {2}\S.*;$/.test(text) && (member !== "" || section === "members"))
      [member, section] = [text.trim(), "member list"];
    else if (text === "{") section = "members";
    else if (text === "}") member = "";
    else section = SECTION.exec(text)?.[1] ?? section;
    return { member, section, text };
  });
}

/** Counts and offsets differ whenever something else does, so they are compared last. */
function essence({ text, section }: Line): string {
  if (/^ *(stack=|interfaces: |StackMapTable: )/.test(text)) return "";
  const instruction = section === "Code" ? INSTRUCTION.exec(text) : null;
  if (instruction === null) return section === "Code" ? text.replace(/: \d+$/, "") : text;
  return JUMP.test(instruction[1]) ? instruction[1] : instruction[1].replace("ldc_w", "ldc") + instruction[2];
}

function firstMismatch<T>(expected: readonly T[], actual: readonly T[], view: (item: T) => string): number {
  const length = Math.min(expected.length, actual.length);
  for (let i = 0; i < length; i++) if (view(expected[i]) !== view(actual[i])) return i;
  return expected.length === actual.length ? -1 : length;
}

function causeOf(expected: Line, actual: Line): string {
  const opcode = ({ text }: Line): string => INSTRUCTION.exec(text)?.[1].replace(/_\d$/, "") ?? "(end)";
  if (/^ *stack=/.test(expected.text)) return "max stack or locals";
  if (expected.section === "Code" || actual.section === "Code") {
    return `instructions: javac ${opcode(expected)}, ours ${opcode(actual)}`;
  }
  if (expected.section === actual.section) return expected.section;
  return `javac ${expected.section}, ours ${actual.section}`;
}

export function describeDifference(expectedBytes: Uint8Array, actualBytes: Uint8Array): Difference {
  const expected = split(expectedBytes);
  const actual = split(actualBytes);
  const [left, right] = [annotate(expected.rest), annotate(actual.rest)];
  const both = (a: string = "", b: string = ""): string =>
    `\n             - ${a.trim().slice(0, 170)}\n             + ${b.trim().slice(0, 170)}`;
  const hasSameCode = (line: Line): string => (/Table$|table$/.test(line.section) ? "" : essence(line));
  const inPool = firstMismatch(expected.pool, actual.pool, String);
  const isPoolShift = (at: number): boolean => inPool >= 0 && /ldc_w/.test(`${left[at]?.text}${right[at]?.text}`);
  const essential = firstMismatch(left, right, hasSameCode);
  const exact = firstMismatch(left, right, ({ text }: Line): string => text);
  const subtle = isPoolShift(exact) ? -1 : firstMismatch(left, right, essence);
  const sameMember =
    subtle >= 0 && left[subtle]?.member === left[essential]?.member && left[essential]?.section === "Code";
  const at = isPoolShift(exact) || sameMember ? essential : subtle >= 0 ? subtle : exact;
  if (at >= 0) {
    const end: Line = { member: "", section: "(end)", text: "" };
    const [a, b] = [left[at] ?? end, right[at] ?? end];
    return { cause: causeOf(a, b), detail: `${a.member.slice(0, 110)}${both(a.text, b.text)}` };
  }
  if (inPool < 0) return { cause: "bytes that javap does not show", detail: "" };
  const isSameSet = expected.pool.toSorted().join() === actual.pool.toSorted().join();
  const cause = isSameSet ? "constant pool order only" : "constant pool entries only";
  return { cause, detail: both(expected.pool[inPool], actual.pool[inPool]) };
}

/** A unified diff; the pool is shown only if nothing else differs. */
export function readableDiff(expectedBytes: Uint8Array, actualBytes: Uint8Array, scratch: string): string {
  const [expected, actual] = [split(expectedBytes), split(actualBytes)];
  const part = expected.rest.join() === actual.rest.join() ? "pool" : "rest";
  writeFile(join(scratch, "javac"), `${expected[part].join("\n")}\n`);
  writeFile(join(scratch, "cortado"), `${actual[part].join("\n")}\n`);
  return spawnSync("diff", ["-U4", "-F", "^  [a-zA-Z<].*;$", "javac", "cortado"], { cwd: scratch, encoding: "utf8" })
    .stdout;
}
