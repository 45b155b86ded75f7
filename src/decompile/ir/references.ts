// The lambda that does what a method reference does (JLS 15.13.3).

import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import {
  type Expr,
  isReferenceType,
  type LambdaExpr,
  localOf,
  OBJECT,
  plain,
  type ReferenceExpr,
  Variable,
} from "./expressions.ts";
import type { Stmt } from "./statements.ts";

function castTo(type: string, value: Expr): Expr {
  const isNeeded = isReferenceType(type) && isReferenceType(value.type) && type !== value.type && type !== OBJECT;
  return isNeeded ? plain("cast", type, [value]) : value;
}

/** Whether a value for an array parameter can only be the one element of a variable number of arguments. */
function isElementOf(array: string, value: string): boolean {
  if (array[0] !== "[") return false;
  if (value[0] !== "[") return true;
  const [wanted, given] = [array.slice(1), value.slice(1)];
  return isReferenceType(wanted) && (!isReferenceType(given) || isElementOf(wanted, given));
}

/**
 * Null if it has a receiver that is evaluated once, or passes a variable number of arguments. The lambda counts as a
 * part of the statement at `at` in `method`.
 */
export function asLambda(reference: ReferenceExpr, method: string, at: number): LambdaExpr | null {
  const { member, form, target, type } = reference;
  const instantiated = parseMethodDescriptor(target.instantiated);
  const declared = parseMethodDescriptor(member.descriptor);
  const owner = `L${member.owner};`;
  const parameters = instantiated.parameters.map((it: string): Variable => new Variable(it, -1));
  const values = [...reference.operands, ...parameters.map(localOf)];
  const types = form === "instance" ? [owner, ...declared.parameters] : declared.parameters;
  const isBound = reference.operands.some(
    (receiver: Expr): boolean => receiver.kind !== "this" && receiver.kind !== "local",
  );
  if (isBound || values.length !== types.length || member.owner[0] === "[") return null;
  if (isElementOf(types.at(-1) ?? "", values.at(-1)?.type ?? "")) return null;
  const operands = values.map((it: Expr, i: number): Expr => (it.kind === "this" ? it : castTo(types[i], it)));
  const hasReceiver = form === "instance";
  const op = hasReceiver ? Op.invokevirtual : Op.invokestatic;
  const action: Expr =
    form === "new"
      ? { kind: "new", type: owner, operands, member, hasOuter: false, captured: [] }
      : { kind: "call", type: declared.result, operands, member, op, hasReceiver, isDeconstruction: false };
  const { result } = instantiated;
  const body: Stmt =
    result === "V" ? { kind: "expression", at, value: action } : { kind: "return", at, value: castTo(result, action) };
  return { kind: "lambda", type, operands: [], target, method, parameters, body: [body], result };
}

/** The reference, made for a function that gives no more than its method's erased result. */
export function withOwnResult(reference: ReferenceExpr): ReferenceExpr {
  const { member, target } = reference;
  const [own, wanted] = [member.descriptor, target.instantiated].map(
    (it: string): string => parseMethodDescriptor(it).result,
  );
  if (!isReferenceType(own) || !isReferenceType(wanted)) return reference;
  return { ...reference, target: { ...target, instantiated: target.instantiated.slice(0, -wanted.length) + own } };
}
