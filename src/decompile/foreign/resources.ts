// ECJ's handlers for `try` with resources (JLS 14.20.3.1) gather the exceptions in two variables, and pass them outwards.
// This gives each resource the handler that javac writes.

import { InvokeInstruction, LocalInstruction, type LocalOp, SimpleInstruction } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { type CodeEditor, type Guard, jumpLike, type Line, lineLike, memberOf, slotOf } from "./editor.ts";

const GATHER: readonly Op[] = [
  Op.astore,
  Op.aload,
  Op.ifnonnull,
  Op.aload,
  Op.astore,
  Op.goto,
  Op.aload,
  Op.aload,
  Op.if_acmpeq,
  Op.aload,
  Op.aload,
  Op.invokevirtual,
];
const CLOSE: readonly Op[] = [Op.aload, Op.ifnull, Op.aload];
const THROWABLE: string = "java/lang/Throwable";

interface ResourceHandler {
  readonly entry: Line;
  readonly length: number;
  /** The slot of the exception that is thrown in the end. */
  readonly primary: number;
  /** The slot of a later exception; -1 in the innermost handler. */
  readonly secondary: number;
  /** The lines that close the resource; none in the outermost handler. */
  readonly closing: readonly Line[];
}

function handlerAt(editor: CodeEditor, entry: Line): ResourceHandler | null {
  const { lines } = editor;
  const start = lines.indexOf(entry);
  const gathers =
    editor.matches(start, ...GATHER) && memberOf(lines[start + GATHER.length - 1])?.name === "addSuppressed";
  const close = start + (gathers ? GATHER.length : 1);
  const closes = editor.matches(close, ...CLOSE) && memberOf(lines[close + CLOSE.length])?.name === "close";
  const end = close + (closes ? CLOSE.length + 1 : 0);
  const primary = slotOf(lines[start + Number(gathers)]);
  if (!(gathers || closes) || !editor.matches(end, Op.aload, Op.athrow) || slotOf(lines[end]) !== primary) return null;
  return {
    entry,
    length: end + 2 - start,
    primary,
    secondary: gathers ? slotOf(entry) : -1,
    closing: lines.slice(close, end),
  };
}

function retype(editor: CodeEditor, entry: Line, isKept: boolean): void {
  const guard: Guard = { entry, catchType: THROWABLE };
  const replaced = (guards: readonly Guard[]): Guard[] => [
    ...new Set(guards.flatMap((it: Guard): Guard | [] => (it.entry !== entry ? it : isKept ? guard : []))),
  ];
  for (const line of editor.lines) line.guards = replaced(line.guards);
  // It takes the place of its last row, so that it still comes after the handlers within it.
  editor.guards = replaced(editor.guards.toReversed()).reverse();
}

function rewriteHandler(
  editor: CodeEditor,
  { entry, length, primary, closing }: ResourceHandler,
  secondary: number,
): void {
  retype(editor, entry, closing.length > 0);
  const start = editor.lines.indexOf(entry);
  if (closing.length === 0) {
    editor.replace(start, start + length, []);
    return;
  }
  const access = (op: LocalOp, slot: number): Line => lineLike(entry, new LocalInstruction(op, slot));
  const [rethrow, suppress] = [access(Op.aload, primary), access(Op.astore, secondary)];
  const guard: Guard = { entry: suppress, catchType: THROWABLE };
  editor.guards.unshift(guard);
  const member = { owner: THROWABLE, name: "addSuppressed", descriptor: `(L${THROWABLE};)V` };
  editor.replace(start, start + length, [
    access(Op.astore, primary),
    access(Op.aload, slotOf(closing[0])),
    jumpLike(entry, Op.ifnull, rethrow),
    ...closing.slice(2).map((line: Line): Line => ({ ...line, labels: [], guards: [guard, ...entry.guards] })),
    jumpLike(entry, Op.goto, rethrow),
    suppress,
    access(Op.aload, primary),
    access(Op.aload, secondary),
    lineLike(entry, new InvokeInstruction(Op.invokevirtual, member)),
    rethrow,
    lineLike(entry, new SimpleInstruction(Op.athrow)),
  ]);
}

export function restoreResources(editor: CodeEditor): void {
  const { lines } = editor;
  const entries = new Set(
    editor.guards.flatMap((it: Guard): Line | [] => (it.catchType === undefined ? it.entry : [])),
  );
  const handlers = [...entries].flatMap((entry: Line): ResourceHandler | [] => handlerAt(editor, entry) ?? []);
  for (const outermost of handlers.filter(({ closing }: ResourceHandler): boolean => closing.length === 0)) {
    const { entry, primary, secondary } = outermost;
    const isCovered = (line: Line): boolean => line.guards.some((it: Guard): boolean => it.entry === entry);
    const start = lines.findIndex(isCovered) - 4;
    const clears = editor.matches(start, Op.ldc, Op.astore, Op.ldc, Op.astore);
    if (!clears || slotOf(lines[start + 1]) !== primary || slotOf(lines[start + 3]) !== secondary) continue;
    const own = handlers.filter(
      (it: ResourceHandler): boolean =>
        it.primary === primary && it !== outermost && lines.includes(it.entry) && isCovered(it.entry),
    );
    // ECJ closes a resource that is a field without a variable. Such a statement stays as it is, with all its handlers.
    const isUnknown = (it: Line): boolean =>
      [primary, secondary].includes(slotOf(it)) &&
      lines.includes(it) &&
      isCovered(it) &&
      !own.some((known: ResourceHandler): boolean => known.entry === it);
    if ([...entries].some((it: Line): boolean => it !== entry && isUnknown(it))) continue;
    editor.replace(start, start + 4, []);
    for (const handler of [...own, outermost]) rewriteHandler(editor, handler, secondary);
  }
}
