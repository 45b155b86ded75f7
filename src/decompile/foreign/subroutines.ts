// Before Java 6 a `finally` block may be a subroutine (JVMS 4.10.2.5). This copies it to each call, as later compilers do.

import { Op } from "../../classfile/opcodes.ts";
import { Unstructured } from "../ir/expressions.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, slotOf } from "./editor.ts";

/** Nested subroutines multiply. */
const MAX_LINES: number = 50000;

function refuse(): never {
  throw new Unstructured("its subroutines (jsr) are not as compilers write them");
}

/** The last `ret` that is reached from the start of a subroutine; -1 if it never returns. */
function returnOf({ lines }: CodeEditor, start: number): number {
  const reached = new Set([start]);
  let last = -1;
  for (const index of reached) {
    const { instruction, targets, guards } = lines[index] ?? refuse();
    if (instruction.op === Op.ret && instruction.local === slotOf(lines[start])) last = Math.max(last, index);
    if (instruction.op === Op.jsr || !instruction.alwaysJumps) reached.add(index + 1);
    if (instruction.op !== Op.jsr)
      for (const target of targets) if (lines.indexOf(target) > start) reached.add(lines.indexOf(target));
    for (const guard of guards)
      if (!lines[start].guards.includes(guard) && lines.indexOf(guard.entry) > start)
        reached.add(lines.indexOf(guard.entry));
  }
  return last;
}

/** What follows a call has left the `try` block, though the table may still cover it. It cannot throw. */
function uncoverRest({ lines }: CodeEditor, call: number, outer: readonly Guard[]): void {
  for (let i = call + 1; i < lines.length; i++) {
    const { instruction } = lines[i];
    const { op } = instruction;
    const leaves = op === Op.goto || (op >= Op.ireturn && op <= Op.return);
    const isRethrow = op === Op.athrow && !lines[i].guards.some((it: Guard): boolean => !outer.includes(it));
    if (!leaves && !isRethrow && instruction.kind !== "local" && instruction.kind !== "constant") return;
    if (lines.some((line: Line): boolean => line.targets.includes(lines[i]))) return;
    lines[i].guards = lines[i].guards.filter((it: Guard): boolean => outer.includes(it));
    if (instruction.alwaysJumps) return;
  }
}

function copyOf(editor: CodeEditor, body: readonly Line[], slot: number, next: Line): Line[] {
  const copies = new Map(body.map((line: Line): [Line, Line] => [line, { ...line, labels: [] }]));
  const guards = new Map<Guard, Guard>();
  for (const guard of editor.guards) {
    const entry = copies.get(guard.entry);
    if (entry !== undefined) guards.set(guard, { ...guard, entry });
  }
  editor.guards.unshift(...guards.values());
  for (const copy of copies.values()) {
    copy.targets = copy.targets.map((it: Line): Line => copies.get(it) ?? it);
    copy.guards = copy.guards.map((it: Guard): Guard => guards.get(it) ?? it);
    if (copy.instruction.op === Op.ret && slotOf(copy) === slot) Object.assign(copy, jumpLike(copy, Op.goto, next));
  }
  return [...copies.values()];
}

function inline(editor: CodeEditor, entry: Line): void {
  const { lines } = editor;
  const start = lines.indexOf(entry);
  const isCall = (line: Line): boolean => line.instruction.op === Op.jsr && line.targets[0] === entry;
  const { op } = entry.instruction;
  if ((op !== Op.astore && op !== Op.pop) || lines[start - 1]?.instruction.alwaysJumps !== true) refuse();
  const last = returnOf(editor, start);
  const body = lines.slice(start + 1, last + 1);
  if (body.some(isCall) || (last >= 0 && !editor.isClosed(start, last + 1))) refuse();
  for (const call of lines.filter(isCall)) {
    const at = lines.indexOf(call);
    if (last < 0) {
      editor.replace(at, at + 1, [jumpLike(call, Op.goto, lines[start + 1])]);
      continue;
    }
    uncoverRest(editor, at, entry.guards);
    editor.replace(at, at + 1, copyOf(editor, body, slotOf(entry), lines[at + 1] ?? refuse()));
    editor.replace(at + body.length - 1, at + body.length, []);
    if (lines.length > MAX_LINES) refuse();
  }
  const at = lines.indexOf(entry);
  editor.replace(at, at + 1 + body.length, []);
}

/** The last subroutine goes first, so that one within another is copied with it. */
export function inlineSubroutines(editor: CodeEditor): void {
  for (;;) {
    const calls = editor.lines.filter((line: Line): boolean => line.instruction.op === Op.jsr);
    const entries = new Set(calls.map((call: Line): Line => call.targets[0]));
    const entry = editor.lines.findLast((line: Line): boolean => entries.has(line));
    if (entry === undefined) return;
    inline(editor, entry);
  }
}
