// ECJ keeps a record and its components on the stack while it matches them, and the index at which a switch searches
// again too. This gives them the variables that javac has.

import {
  InvokeInstruction,
  LocalInstruction,
  type LocalOp,
  SimpleInstruction,
  TypeInstruction,
} from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { isCaseChoice } from "../flow/case-choice.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, lineLike, memberOf, slotOf, switchLike } from "./editor.ts";
import { oppositeOf } from "./layout.ts";

const MATCH_EXCEPTION: string = "java/lang/MatchException";
const THROWABLE: string = "java/lang/Throwable";
const ECJ_WRAPPER: readonly Op[] = [
  Op.new,
  Op.dup_x1,
  Op.swap,
  Op.dup,
  Op.invokevirtual,
  Op.swap,
  Op.invokespecial,
  Op.athrow,
];
const JAVAC_WRAPPER: readonly Op[] = [
  Op.astore,
  Op.new,
  Op.dup,
  Op.aload,
  Op.invokevirtual,
  Op.aload,
  Op.invokespecial,
  Op.athrow,
];

function access(model: Line, op: LocalOp, slot: number): Line {
  return lineLike(model, new LocalInstruction(op, slot));
}

/** The load for what the call gives. */
function loadFor(call: Line): LocalOp {
  const result = memberOf(call)?.descriptor.replace(/.*\)/, "") ?? "";
  return result.length > 1 ? Op.aload : Op.iload + Math.max("IJFD".indexOf(result), 0);
}

function storeFor(load: LocalOp): LocalOp {
  return load + (Op.istore - Op.iload);
}

/** `catch (Throwable t) { throw new MatchException(t.toString(), t); }` */
function wrapperLike(model: Line, slot: number): Line[] {
  const descriptor = `(Ljava/lang/String;L${THROWABLE};)V`;
  return [
    new LocalInstruction(Op.astore, slot),
    new TypeInstruction(Op.new, MATCH_EXCEPTION),
    new SimpleInstruction(Op.dup),
    new LocalInstruction(Op.aload, slot),
    new InvokeInstruction(Op.invokevirtual, { owner: THROWABLE, name: "toString", descriptor: "()Ljava/lang/String;" }),
    new LocalInstruction(Op.aload, slot),
    new InvokeInstruction(Op.invokespecial, { owner: MATCH_EXCEPTION, name: "<init>", descriptor }),
    new SimpleInstruction(Op.athrow),
  ].map((instruction: Line["instruction"]): Line => lineLike(model, instruction));
}

function wrappersIn(editor: CodeEditor, form: readonly Op[]): Guard[] {
  return editor.guards.filter(({ entry, catchType }: Guard): boolean => {
    const start = catchType === THROWABLE ? editor.lines.indexOf(entry) : -1;
    return editor.matches(start, ...form) && memberOf(editor.lines[start + 6])?.owner === MATCH_EXCEPTION;
  });
}

/** One record pattern, from the cast of its value to the store of its last component. */
class RecordMatch {
  readonly lines: Line[] = [];
  /** The variables that stand for what ECJ has on the stack. */
  private readonly stack: { readonly slot: number; readonly load: LocalOp }[] = [];

  constructor(
    private readonly editor: CodeEditor,
    private readonly isAccessor: (index: number) => boolean,
    public at: number,
    private slot: number,
  ) {}

  /** Returns whether it is as ECJ writes it. */
  read(): boolean {
    const model = this.editor.lines[this.at];
    this.keep(model, Op.aload);
    while (this.stack.length > 0) if (!this.readStep()) return false;
    return true;
  }

  private keep(model: Line, load: LocalOp): void {
    this.stack.push({ slot: this.slot, load });
    this.lines.push(access(model, storeFor(load), this.slot));
    this.slot += 2;
  }

  private readStep(): boolean {
    const { editor, stack, at } = this;
    const line = editor.lines[at];
    const { op, isStore } = line.instruction;
    const top = stack[stack.length - 1];
    const load = (): Line[] => [access(line, top.load, top.slot)];
    const copy = (index: number): Line => ({ ...editor.lines[index], labels: [] });
    if (editor.matches(at, Op.dup, Op.instanceof, Op.ifne)) {
      let [jump, popped] = [at + 3, 0];
      while (editor.matches(jump, Op.pop) || editor.matches(jump, Op.pop2))
        popped += editor.lines[jump++].instruction.pops;
      const passed = editor.lines[at + 2].targets[0];
      if (popped !== stack.length || !editor.matches(jump, Op.goto) || editor.lines[jump + 1] !== passed) return false;
      this.lines.push(...load(), copy(at + 1), jumpLike(line, Op.ifeq, editor.lines[jump].targets[0]));
      this.at = jump + 1;
      return true;
    }
    this.at++;
    if (op === Op.dup) return stack.push(top) > 0;
    stack.pop();
    if (op === Op.pop || op === Op.pop2) return true;
    this.lines.push(...load(), copy(at));
    if (this.isAccessor(at)) {
      this.keep(line, loadFor(line));
    } else if (op === Op.checkcast && editor.matches(at + 1, Op.astore)) {
      this.lines.push(copy(this.at++));
    } else if (op === Op.checkcast) {
      this.keep(line, Op.aload);
    }
    return isStore || op === Op.checkcast || this.isAccessor(at);
  }
}

/** ECJ tests a copy of the value that it stores for a pattern, where javac loads it again. */
export function reloadTestedValues(editor: CodeEditor): void {
  const { lines } = editor;
  for (let i = 0; i < lines.length - 5; i++) {
    const store = lines[i + 1];
    if (!editor.matches(i, Op.dup, Op.astore, Op.instanceof) || !editor.matches(i + 4, Op.aload)) continue;
    const isUnnamed = store.instruction.kind === "local" && store.instruction.variable === undefined;
    if (isUnnamed && slotOf(lines[i + 4]) === slotOf(store) && editor.isClosed(i, i + 2))
      editor.replace(i, i + 2, [access(store, Op.astore, slotOf(store)), access(store, Op.aload, slotOf(store))]);
  }
}

export function restoreRecordPatterns(editor: CodeEditor): void {
  const wrappers = wrappersIn(editor, ECJ_WRAPPER);
  if (wrappers.length === 0) return;
  const { lines, freeSlot } = editor;
  for (const entry of new Set(wrappers.map((it: Guard): Line => it.entry))) {
    const start = lines.indexOf(entry);
    editor.replace(start, start + ECJ_WRAPPER.length, wrapperLike(entry, freeSlot));
  }
  const isAccessor = (index: number): boolean =>
    editor.matches(index, Op.invokevirtual) && lines[index].guards.some((it: Guard): boolean => wrappers.includes(it));
  for (let i = 1; i < lines.length; i++) {
    if (!isAccessor(i + Number(editor.matches(i, Op.dup)))) continue;
    const match = new RecordMatch(editor, isAccessor, i, freeSlot + 1);
    if (!match.read() || !editor.isClosed(i, match.at)) continue;
    for (const line of match.lines.filter(({ instruction }: Line): boolean => instruction.op !== Op.invokevirtual))
      line.guards = line.guards.filter((it: Guard): boolean => !wrappers.includes(it));
    editor.replace(i, match.at, match.lines);
    i += match.lines.length - 1;
  }
}

export function restorePatternSwitches(editor: CodeEditor): void {
  const { lines } = editor;
  for (let i = 3; i < lines.length - 1; i++) {
    const call = lines[i];
    const { instruction } = call;
    if (instruction.kind !== "invokedynamic" || !isCaseChoice(instruction.site)) continue;
    if (!editor.matches(i - 2, Op.aload, Op.ldc)) continue;
    const [load, zero, choice, slot] = [lines[i - 2], lines[i - 1], lines[i + 1], editor.freeSlot];
    const head = access(load, Op.aload, slotOf(load));
    const restarts = lines.filter((line: Line): boolean => line.targets.includes(call));
    const isRestart = (jump: Line): boolean => {
      const start = lines.indexOf(jump) - 2;
      return editor.matches(start, Op.aload, Op.ldc, Op.goto) && slotOf(lines[start]) === slotOf(load);
    };
    if (!restarts.every(isRestart)) continue;
    editor.replace(i - 2, i, [
      { ...zero, labels: [] },
      access(zero, Op.istore, slot),
      head,
      access(zero, Op.iload, slot),
    ]);
    for (const jump of restarts) {
      const start = lines.indexOf(jump) - 2;
      editor.replace(start, start + 2, [{ ...lines[start + 1], labels: [] }, access(jump, Op.istore, slot)]);
      jump.targets = [head];
      // A guard that fails jumps over the `goto` to the body, where javac has one jump the other way.
      const [test, onward] = lines.slice(start - 2, start);
      if (test.instruction.kind !== "jump" || test.instruction.op === Op.goto || test.targets[0] !== lines[start])
        continue;
      if (onward.instruction.op !== Op.goto || !editor.isClosed(start - 2, start)) continue;
      editor.replace(start - 2, start, [jumpLike(test, oppositeOf(test.instruction.op), onward.targets[0])]);
    }
    // An unconditional pattern is javac's default, and has no case of its own.
    const cases = choice.instruction.kind === "switch" ? choice.instruction.cases : [];
    const isLastTotal =
      cases.at(-1)?.value === instruction.site.args.length - 1 && instruction.site.args.at(-1)?.kind === "class";
    if (!isLastTotal || choice.targets.at(-2) !== choice.targets.at(-1)) continue;
    const values = cases.slice(0, -1).map(({ value }: { value: number }): number => value);
    Object.assign(choice, { ...switchLike(choice, values, choice.targets.slice(0, -1)), labels: choice.labels });
  }
}

/** Where a pattern is left as tests, the call of each accessor that can throw gets a `try` of its own. */
export function wrapAccessors(editor: CodeEditor, canThrow: (call: Line) => boolean): void {
  const wrappers = wrappersIn(editor, JAVAC_WRAPPER);
  const { lines, freeSlot } = editor;
  const isWrapper = (guard: Guard): boolean => wrappers.includes(guard);
  const isOwn = (guard: Guard): boolean =>
    lines.every((line: Line): boolean => !line.guards.includes(guard) || line.instruction.op === Op.invokevirtual);
  const own = wrappers.filter(isOwn);
  editor.guards = editor.guards.filter((it: Guard): boolean => !own.includes(it));
  for (const call of lines.filter((line: Line): boolean =>
    line.guards.some((it: Guard): boolean => own.includes(it)),
  )) {
    call.guards = call.guards.filter((it: Guard): boolean => !isWrapper(it));
    if (!canThrow(call)) continue;
    const at = lines.indexOf(call);
    const handler = wrapperLike(call, freeSlot);
    const [store, load] = [access(call, storeFor(loadFor(call)), freeSlot), access(call, loadFor(call), freeSlot)];
    const guard: Guard = { entry: handler[0], catchType: THROWABLE };
    editor.guards.unshift(guard);
    lines.splice(at + 1, 0, store, jumpLike(call, Op.goto, load), ...handler, load);
    const receiver = editor.matches(at - 1, Op.aload) && editor.isClosed(at - 1, at + 1) ? [lines[at - 1]] : [];
    for (const line of [...receiver, call, store]) line.guards = [guard, ...line.guards];
  }
}
