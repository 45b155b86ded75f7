// Reading and writing locals, fields and array elements (JLS 15.26.1).

import { Op } from "../classfile/opcodes.ts";
import { opcodeOffset } from "../lower/shared/opcodes.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { INT, type Type, TypeKind, VOID } from "../model/types.ts";
import {
  type ArrayAccess,
  type Expression,
  type FieldAccess,
  type Identifier,
  Kind,
  skipParentheses,
} from "../syntax/tree.ts";
import { hasValueReceiver } from "./calls.ts";
import { wordsOf } from "./descriptors.ts";
import type { Emitter } from "./emitter.ts";
import { pushValue } from "./expressions.ts";
import type { Local } from "./locals.ts";

export type Place = Identifier | FieldAccess | ArrayAccess;

export function placeOf(target: Expression): Place {
  const tree = skipParentheses(target);
  if (tree.kind === Kind.Identifier || tree.kind === Kind.FieldAccess || tree.kind === Kind.ArrayAccess) return tree;
  throw new Error(`an expression of kind ${tree.kind} is not a variable`);
}

export function fieldOf(tree: Identifier | FieldAccess): VariableSymbol {
  const symbol = tree.symbol;
  if (symbol === null || symbol.kind !== SymbolKind.Variable) throw new Error(`${tree.name} is not a variable`);
  return symbol;
}

/** Null for a field or an element. */
export function localOf(e: Emitter, place: Place): Local | null {
  if (place.kind !== Kind.Identifier) return null;
  const symbol = fieldOf(place);
  return symbol.role === Role.Field ? null : e.localOf(symbol);
}

/** Pushes the object, or the array and index, that the variable belongs to. Returns the number of words. */
export function pushPlace(e: Emitter, place: Place): number {
  if (place.kind === Kind.ArrayAccess) {
    pushValue(e, place.array, place.array.type);
    pushValue(e, place.index, INT);
    return 2;
  }
  const symbol = fieldOf(place);
  const isStatic = (symbol.flags & Flag.Static) !== 0;
  if (place.kind === Kind.Identifier) {
    if (isStatic || symbol.role !== Role.Field) return 0;
    e.code.load(e.code.locals.at(0));
  } else if (hasValueReceiver(place)) {
    pushValue(e, place.receiver, place.receiver.type);
    if (isStatic) e.code.pop(1);
  }
  return isStatic ? 0 : 1;
}

/** Replaces what `pushPlace` pushed with the variable's value. */
export function loadVariable(e: Emitter, place: Place): void {
  const code = e.code;
  if (place.kind === Kind.ArrayAccess) {
    if (!code.op(Op.iaload + elementOffset(place.type), 0)) return;
    const array = code.peek(1);
    code.depth -= 2;
    code.push(array.kind === TypeKind.Array ? erasure(array.element) : place.type);
    return;
  }
  const symbol = fieldOf(place);
  if (symbol.role !== Role.Field) {
    code.load(e.localOf(symbol));
    // `b ? t : runnable`, for `T extends Number & Runnable`, gives a frame with `Runnable`: all bounds count.
    if (hasBounds(symbol.type)) code.retypeTop(symbol.type);
  } else if (symbol.flags & Flag.Static)
    code.compute2(Op.getstatic, fieldIndex(e, place, symbol), 0, erasure(symbol.type));
  else code.compute2(Op.getfield, fieldIndex(e, place, symbol), 1, erasure(symbol.type));
}

function hasBounds(type: Type): boolean {
  if (type.kind === TypeKind.Array) return hasBounds(type.element);
  return type.kind === TypeKind.Variable || type.kind === TypeKind.Intersection;
}

/** Pops a value, and what `pushPlace` pushed before it. */
export function storeVariable(e: Emitter, place: Place): void {
  const code = e.code;
  if (place.kind === Kind.ArrayAccess) {
    storeElement(e, place.type);
    return;
  }
  const symbol = fieldOf(place);
  const words = wordsOf(symbol.type);
  if (symbol.role !== Role.Field) code.store(e.localOf(symbol));
  else if (symbol.flags & Flag.Static) code.compute2(Op.putstatic, fieldIndex(e, place, symbol), words, VOID);
  else code.compute2(Op.putfield, fieldIndex(e, place, symbol), words + 1, VOID);
}

export function storeElement(e: Emitter, element: Type): void {
  e.code.op(Op.iastore + elementOffset(element), 2 + wordsOf(element));
}

function fieldIndex(e: Emitter, place: Identifier | FieldAccess, field: VariableSymbol): number {
  return e.pool.field(place.qualifyingType ?? field.declaringClass.erasure, field);
}

function elementOffset(element: Type): number {
  if (element.kind === TypeKind.Boolean || element.kind === TypeKind.Byte) return Op.baload - Op.iaload;
  if (element.kind === TypeKind.Char) return Op.caload - Op.iaload;
  return element.kind === TypeKind.Short ? Op.saload - Op.iaload : opcodeOffset(element);
}
