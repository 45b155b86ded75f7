// Lays out loops and switches on strings as javac does, where another compiler does it otherwise.

import {
  ConstantInstruction,
  type JumpOp,
  LocalInstruction,
  type LocalOp,
  SimpleInstruction,
  type SimpleOp,
} from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, lineLike, memberOf, slotOf, switchLike } from "./editor.ts";

/** ECJ keeps a copy of the array on the stack for its length. */
function reloadArray(editor: CodeEditor, head: number): void {
  const start = head - 6;
  if (!editor.matches(start, Op.dup, Op.astore, Op.arraylength, Op.istore, Op.ldc, Op.istore)) return;
  const store = editor.lines[start + 1];
  if (store.instruction.kind !== "local" || store.instruction.variable !== undefined) return;
  const accesses = ([Op.astore, Op.aload] as const).map(
    (op: LocalOp): Line => lineLike(store, new LocalInstruction(op, slotOf(store))),
  );
  if (editor.isClosed(start, start + 2)) editor.replace(start, start + 2, accesses);
}

export function oppositeOf(op: JumpOp): JumpOp {
  return op >= Op.ifnull ? op ^ 1 : ((op - Op.ifeq) ^ 1) + Op.ifeq;
}

/** Moves the test of a loop from `start` to `last` to its top, if the loop is entered only there. */
function rotate(editor: CodeEditor, start: number, last: number): void {
  const { lines } = editor;
  const inside = new Set(lines.slice(start, last + 1));
  const entries = new Set(
    lines.flatMap((line: Line): Line[] =>
      inside.has(line) ? [] : line.targets.filter((it: Line): boolean => inside.has(it)),
    ),
  );
  const [head] = entries;
  const { instruction } = lines[last];
  const isHandler = editor.guards.some(({ entry }: Guard): boolean => entry === lines[start]);
  if (entries.size !== 1 || head === lines[start] || isHandler || instruction.kind !== "jump") return;
  if (instruction.op !== Op.goto && last + 1 === lines.length) return;
  const back = jumpLike(lines[last], Op.goto, head);
  back.labels = head.labels.splice(0);
  const exit = instruction.op === Op.goto ? [] : [jumpLike(lines[last], oppositeOf(instruction.op), lines[last + 1])];
  const tail = lines[last];
  const test = lines.splice(lines.indexOf(head), last + 1 - lines.indexOf(head), back);
  lines.splice(start, 0, ...test);
  editor.replace(lines.indexOf(tail), lines.indexOf(tail) + 1, exit);
  if (!editor.matches(start - 1, Op.goto) || lines[start - 1].targets[0] !== head) return;
  editor.replace(start - 1, start, []);
  reloadArray(editor, start - 1);
}

export function rotateLoops(editor: CodeEditor): void {
  const { lines } = editor;
  const ends = new Map<Line, Line>();
  const seen = new Set<Line>();
  for (const line of lines) {
    seen.add(line);
    for (const target of line.targets) if (seen.has(target)) ends.set(target, line);
  }
  for (const [first, last] of ends) {
    const [start, end] = [lines.indexOf(first), lines.indexOf(last)];
    if (start < end && lines[start - 1]?.instruction.alwaysJumps) rotate(editor, start, end);
  }
}

/** The comparisons of one hash code's strings, each of which jumps straight to its case. */
function comparisonsAt(editor: CodeEditor, start: number, slot: number): Line[][] {
  const found: Line[][] = [];
  for (let i = start; editor.matches(i, Op.aload, Op.ldc, Op.invokevirtual, Op.ifne); i += 4) {
    const test = editor.lines.slice(i, i + 4);
    if (slotOf(test[0]) !== slot || memberOf(test[2])?.name !== "equals") break;
    found.push(test);
  }
  return found;
}

/** Gives each string a number, and adds the second switch, on that. */
function splitStringSwitch(editor: CodeEditor, at: number): void {
  const { lines } = editor;
  const [, store, hash, head] = lines.slice(at - 3, at + 1);
  const otherwise = head.targets[head.targets.length - 1];
  const groups: Line[][][] = [];
  let end = at + 1;
  for (const target of head.targets.slice(0, -1)) {
    const group = target === lines[end] ? comparisonsAt(editor, end, slotOf(store)) : [];
    end += 4 * group.length;
    const jumpsOn = editor.matches(end, Op.goto) && lines[end].targets[0] === otherwise;
    if (group.length === 0 || !(jumpsOn || lines[end] === otherwise)) return;
    if (jumpsOn) end++;
    groups.push(group);
  }
  if (groups.length === 0 || !editor.isClosed(at - 3, end)) return;
  const caseOf = (test: readonly Line[]): Line => test[3].targets[0];
  const tests = groups
    .flat()
    .sort((a: Line[], b: Line[]): number => lines.indexOf(caseOf(a)) - lines.indexOf(caseOf(b)));
  const { freeSlot } = editor;
  const access = (op: LocalOp, slot: number): Line => lineLike(head, new LocalInstruction(op, slot));
  const choose = (value: number): Line[] => [
    lineLike(head, new ConstantInstruction({ kind: "int", value })),
    access(Op.istore, freeSlot),
  ];
  const choice = access(Op.iload, freeSlot);
  const copies = new Map(
    tests.map((test: Line[]): [Line[], Line[]] => [
      test,
      test.slice(0, 3).map((line: Line): Line => ({ ...line, labels: [] })),
    ]),
  );
  const startOf = (test: Line[] | undefined): Line => (test && copies.get(test)?.[0]) ?? choice;
  const comparisons = groups.flatMap((group: Line[][]): Line[] =>
    group.flatMap((test: Line[], i: number): Line[] => [
      ...(copies.get(test) ?? []),
      jumpLike(head, Op.ifeq, startOf(group[i + 1])),
      ...choose(tests.indexOf(test)),
      jumpLike(head, Op.goto, choice),
    ]),
  );
  editor.replace(at - 3, end, [
    access(Op.astore, slotOf(store)),
    ...choose(-1),
    access(Op.aload, slotOf(store)),
    { ...hash, labels: [] },
    { ...head, labels: [], targets: [...groups.map((group: Line[][]): Line => startOf(group[0])), choice] },
    ...comparisons,
    choice,
    switchLike(head, [...tests.keys()], [...tests.map(caseOf), otherwise]),
  ]);
}

export function splitStringSwitches(editor: CodeEditor): void {
  for (let i = 3; i < editor.lines.length; i++) {
    const isOnHash = editor.matches(i - 3, Op.dup, Op.astore, Op.invokevirtual, Op.lookupswitch);
    if (isOnHash && memberOf(editor.lines[i - 1])?.name === "hashCode") splitStringSwitch(editor, i);
  }
}

/** Whether it jumps back to the loads of the selector and the index for a switch on patterns. */
function isRestart(editor: CodeEditor, { targets }: Line): boolean {
  return editor.matches(editor.lines.indexOf(targets[0]), Op.aload, Op.iload, Op.invokedynamic, Op.lookupswitch);
}

/** A case that is only a `break` or `continue` out of a loop has no code with ECJ: the switch jumps straight there. */
export function addLeavingCases(editor: CodeEditor): void {
  const { lines } = editor;
  for (const head of lines.filter(({ instruction }: Line): boolean => instruction.kind === "switch")) {
    const at = lines.indexOf(head);
    const before = new Set(lines.slice(0, at + 1));
    const loopEnd = lines.findLastIndex(
      (line: Line, i: number): boolean =>
        i > at && line.targets.some((it: Line): boolean => before.has(it)) && !isRestart(editor, line),
    );
    const leaves = (target: Line): boolean => before.has(target) || (loopEnd >= 0 && lines.indexOf(target) > loopEnd);
    const exits = [...new Set(head.targets.slice(0, -1))].filter(
      (it: Line): boolean => it !== head.targets.at(-1) && leaves(it),
    );
    const jumps = exits.map((target: Line): Line => jumpLike(head, Op.goto, target));
    head.targets = head.targets.map((target: Line): Line => jumps[exits.indexOf(target)] ?? target);
    lines.splice(at + 1, 0, ...jumps);
  }
}

/** ECJ gives `synchronized (lock) {}` no variable and no handler. */
export function restoreEmptyLocks(editor: CodeEditor): void {
  const { lines } = editor;
  for (let i = 0; i < lines.length - 3; i++) {
    if (!editor.matches(i, Op.dup, Op.monitorenter, Op.monitorexit) || !editor.isClosed(i, i + 3)) continue;
    const [model, slot] = [lines[i], editor.freeSlot];
    const access = (op: LocalOp): Line => lineLike(model, new LocalInstruction(op, slot));
    const simple = (op: SimpleOp): Line => lineLike(model, new SimpleInstruction(op));
    const [body, handler] = [0, 1].map((): Line[] => [access(Op.aload), simple(Op.monitorexit)]);
    const guard: Guard = { entry: handler[0], catchType: undefined };
    editor.guards.unshift(guard);
    for (const line of body) line.guards = [guard, ...line.guards];
    const taking = [simple(Op.dup), access(Op.astore), simple(Op.monitorenter)];
    editor.replace(i, i + 3, [
      ...taking,
      ...body,
      jumpLike(model, Op.goto, lines[i + 3]),
      ...handler,
      simple(Op.athrow),
    ]);
  }
}
