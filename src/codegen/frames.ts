// Verification types and the StackMapTable attribute (JVMS 4.7.4).

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { ItemTag } from "../classfile/stack-map.ts";
import { lub } from "../model/bounds.ts";
import { erasure } from "../model/erasure.ts";
import type { KnownClasses } from "../model/known.ts";
import { isSameType, isSubtype } from "../model/subtyping.ts";
import { INT, isSmallerThanInt, type Type, TypeKind } from "../model/types.ts";
import type { ClassPool } from "./pool.ts";

/** Above every `TypeKind`, so that it counts as a reference. */
export const UNINITIALIZED = 100;

/** An object whose constructor has yet to run. */
export class Uninitialized {
  readonly kind: typeof UNINITIALIZED = UNINITIALIZED;

  constructor(
    readonly type: Type,
    /** Where its `new` instruction is; -1 for `this`. */
    readonly offset: number,
  ) {}
}

/**
 * An erased type, or on the stack also a local's type that has bounds. `int` stands for the smaller types on the stack,
 * and `byte` in variables. `NO_TYPE` is the verifier's `top`.
 */
export type FrameType = Type | Uninitialized;

/** A `long` or `double` is one element of each list. */
export interface Frame {
  readonly pc: number;
  readonly locals: readonly FrameType[];
  readonly stack: readonly FrameType[];
}

export function frameTypeOf(erased: Type): Type {
  return isSmallerThanInt(erased) ? INT : erased;
}

/** The type of a stack entry where two paths meet. */
export function joinTypes(known: KnownClasses, a: FrameType, b: FrameType): FrameType {
  if (a === b || a.kind === UNINITIALIZED || b.kind === UNINITIALIZED) return a;
  if (isSubtype(a, b)) return b;
  return isSubtype(b, a) ? a : erasure(lub(known, [a, b]));
}

const enum FrameTag {
  OneStackItem = 64,
  OneStackItemExtended = 247,
  SameExtended = 251,
  Full = 255,
}

const MAX_SHORT_OFFSET = 63;
const MAX_APPENDED_OR_CHOPPED = 3;

/** `initial` holds the locals on entry to the method. */
export function writeFrames(out: ByteBuffer, pool: ClassPool, initial: readonly FrameType[], frames: Frame[]): void {
  out.u2(frames.length);
  let previous = initial;
  let previousPc = -1;
  for (const { pc, locals, stack } of frames) {
    const offset = pc - previousPc - 1;
    const added = locals.length - previous.length;
    const isBrief = stack.length === 0 ? Math.abs(added) <= MAX_APPENDED_OR_CHOPPED : stack.length === 1 && added === 0;
    if (!isBrief || !agreeAtStart(previous, locals)) {
      out.u1(FrameTag.Full);
      out.u2(offset);
      out.u2(locals.length);
      writeTypes(out, pool, locals, 0);
      out.u2(stack.length);
    } else if (added === 0 && offset <= MAX_SHORT_OFFSET) {
      out.u1(stack.length * FrameTag.OneStackItem + offset);
    } else {
      out.u1(stack.length === 1 ? FrameTag.OneStackItemExtended : FrameTag.SameExtended + added);
      out.u2(offset);
      writeTypes(out, pool, locals, previous.length);
    }
    writeTypes(out, pool, stack, 0);
    previous = locals;
    previousPc = pc;
  }
}

function agreeAtStart(a: readonly FrameType[], b: readonly FrameType[]): boolean {
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) {
    const first = a[i];
    const second = b[i];
    if (first === second) continue;
    if (first.kind !== TypeKind.Array || second.kind !== TypeKind.Array || !isSameType(first, second)) return false;
  }
  return true;
}

function writeTypes(out: ByteBuffer, pool: ClassPool, types: readonly FrameType[], from: number): void {
  for (let i = from; i < types.length; i++) {
    const type = types[i];
    const item = itemOf(type);
    out.u1(item);
    if (type.kind !== UNINITIALIZED) {
      if (item === ItemTag.Object) out.u2(pool.type(type));
    } else if (item === ItemTag.Uninitialized) out.u2(type.offset);
  }
}

function itemOf(type: FrameType): ItemTag {
  switch (type.kind) {
    case TypeKind.None:
      return ItemTag.Top;
    case TypeKind.Byte:
    case TypeKind.Int:
      return ItemTag.Integer;
    case TypeKind.Float:
      return ItemTag.Float;
    case TypeKind.Double:
      return ItemTag.Double;
    case TypeKind.Long:
      return ItemTag.Long;
    case TypeKind.Null:
      return ItemTag.Null;
    case UNINITIALIZED:
      return type.offset < 0 ? ItemTag.UninitializedThis : ItemTag.Uninitialized;
    default:
      return ItemTag.Object;
  }
}
