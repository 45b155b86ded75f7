// The enhanced `for` (JLS 14.14.2), over an `Iterable` or an array.

import { Op } from "../../classfile/opcodes.ts";
import { isStepOperator, Operator } from "../../syntax/tree.ts";
import { isConversion } from "../ir/boxing.ts";
import { type Expr, intValue, isBinary, isCallTo, isLocal, type Variable } from "../ir/expressions.ts";
import { isTemporary, type LoopStmt, localStore, type Stmt } from "../ir/statements.ts";
import { completes, forEachExpression, isJumpedTo } from "../ir/walk.ts";

interface Head {
  readonly variable: Variable;
  /** What gives the element, under any conversions. */
  readonly source: Expr;
  /** The class to which the element is cast, if it is. */
  readonly element: string | null;
}

/** The store that opens the body, if its variable is used only in the loop. */
function headOf(loop: LoopStmt): { head: Head; remove: () => void } | null {
  let holder = loop.body;
  while (holder[0]?.kind === "block") holder = holder[0].body;
  const store = localStore(holder[0]);
  if (store === null || store.variable.isParameter) return null;
  const { variable } = store;
  let source = store.value;
  let element: string | null = null;
  for (let casts = 0; isConversion(source); source = source.operands[0]) {
    if (source.kind === "cast") element = source.type;
    if (source.kind === "cast" && ++casts > 1) return null;
    if (source.kind === "convert" && "IJFD".indexOf(source.type) <= "IJFD".indexOf(source.operands[0].type))
      return null;
  }
  if (source.kind === "element" && element !== null) return null;
  if (variable.stores > 1 && !isConfined(variable, loop)) return null;
  if (!variable.isTyped && (element !== null || source !== store.value)) {
    variable.type = store.value.type;
    variable.isTyped = true;
  }
  return { head: { variable, source, element }, remove: (): void => void holder.shift() };
}

function isConfined(variable: Variable, loop: LoopStmt): boolean {
  let stores = 0;
  forEachExpression(loop.body, (expr: Expr): void => {
    const isUpdate =
      expr.kind === "assign" || expr.kind === "compound" || (expr.kind === "unary" && isStepOperator(expr.operator));
    if (isUpdate && isLocal(expr.operands[0], variable)) stores++;
  });
  return stores === variable.stores;
}

function restoreIteratorLoop(loop: LoopStmt, before: Stmt | undefined): boolean {
  const start = localStore(before);
  const test = loop.value;
  if (start === null || test === null || !isTemporary(start.variable, 2) || loop.updates.length > 0) return false;
  const call = start.value.kind === "cast" ? start.value.operands[0] : start.value;
  if (!isCallTo(call, null, "iterator") || call.operands.length !== 1 || !call.hasReceiver) return false;
  if (call.operands[0].kind === "this" && call.op === Op.invokespecial) return false;
  const hasNext = isBinary(test, Operator.NotEqual) ? test.operands[0] : test;
  if (!isCallTo(hasNext, "java/util/Iterator", "hasNext") || !isLocal(hasNext.operands[0], start.variable))
    return false;
  const found = headOf(loop);
  if (
    found === null ||
    !isCallTo(found.head.source, null, "next") ||
    !isLocal(found.head.source.operands[0], start.variable)
  )
    return false;
  found.remove();
  loop.value = call.operands[0];
  loop.each = { variable: found.head.variable, owner: call.member.owner, element: found.head.element };
  return true;
}

function restoreArrayLoop(loop: LoopStmt, before: readonly Stmt[]): boolean {
  const [array, length, index] = before.map(localStore);
  const test = loop.value;
  if (
    !array ||
    !length ||
    !index ||
    test === null ||
    !isTemporary(array.variable, 2) ||
    !isTemporary(length.variable, 1)
  )
    return false;
  if (
    length.value.kind !== "length" ||
    !isLocal(length.value.operands[0], array.variable) ||
    intValue(index.value) !== 0
  )
    return false;
  const turns = Number(loop.updates.length > 0);
  if (index.variable.name !== null || index.variable.stores !== 1 + turns || index.variable.loads !== 2 + turns)
    return false;
  if (
    !isBinary(test, Operator.Less) ||
    !isLocal(test.operands[0], index.variable) ||
    !isLocal(test.operands[1], length.variable)
  )
    return false;
  const [update, ...others] = loop.updates.toReversed();
  const step = update?.kind === "expression" ? update.value : null;
  const isStep =
    step?.kind === "unary" && step.operator === Operator.PostIncrement && isLocal(step.operands[0], index.variable);
  if (!isStep && (update !== undefined || completes(loop.body) || isJumpedTo(loop, "continue"))) return false;
  if (others.length > 0 && isJumpedTo(loop, "continue")) return false;
  const found = headOf(loop);
  const source = found?.head.source;
  if (found === null || source?.kind !== "element") return false;
  if (!isLocal(source.operands[0], array.variable) || !isLocal(source.operands[1], index.variable)) return false;
  found.remove();
  loop.body.push(...others.reverse());
  loop.updates = [];
  loop.value = array.value;
  loop.each = { variable: found.head.variable, owner: null, element: null };
  return true;
}

/** A loop whose body never gets to its end has no jump back. It shows in a named variable that gets the element. */
function asSingleTurn(statement: Stmt): Stmt {
  if (statement.kind !== "if" || statement.otherwise.length > 0 || !localStore(statement.body[0])?.variable.name)
    return statement;
  const { at, value } = statement;
  const body = [...statement.body];
  const loop: LoopStmt = { kind: "loop", at, form: "while", value, initializers: [], updates: [], body, each: null };
  if (completes(body)) body.push({ kind: "break", at, target: loop });
  return loop;
}

export function restoreEnhancedLoops(block: Stmt[]): void {
  for (let i = 1; i < block.length; i++) {
    const loop = asSingleTurn(block[i]);
    if (loop.kind !== "loop" || loop.form !== "while") continue;
    const taken = restoreIteratorLoop(loop, block[i - 1])
      ? 1
      : i >= 3 && restoreArrayLoop(loop, block.slice(i - 3, i))
        ? 3
        : 0;
    if (taken === 0) continue;
    loop.form = "each";
    block[i] = loop;
    i -= taken;
    block.splice(i, taken);
  }
}
