// The value of a loadable constant (JVMS 5.1). A long leaves its high word in `wide`.

import { s4At } from "../../classfile/byte-reader.ts";
import { type ConstantPool, PoolTag } from "../../classfile/constant-pool.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { linkOnce } from "../execution/tasks.ts";
import { pair } from "../heap/longs.ts";
import { intern } from "../heap/strings.ts";
import { Kind, kindOf, type Value } from "../heap/values.ts";
import { linkConstant } from "../invoke/bootstraps.ts";
import type { Vm } from "../vm.ts";
import type { JavaClass } from "./java-class.ts";
import { mirrorOf } from "./mirrors.ts";
import { resolveClass } from "./resolution.ts";

export interface Constant {
  readonly kind: Kind;
  readonly value: Value;
  readonly high: number;
}

/** A number or a string. */
export function literalConstant(vm: Vm, pool: ConstantPool, index: number): Value {
  switch (pool.tag(index)) {
    case PoolTag.Integer:
      return pool.integer(index);
    case PoolTag.Float:
      return pool.float(index);
    case PoolTag.Double:
      return pool.double(index);
    case PoolTag.Long: {
      const at = pool.content(index, PoolTag.Long);
      return pair(s4At(pool.bytes, at + 4), s4At(pool.bytes, at));
    }
    default:
      return intern(vm, pool.string(index));
  }
}

export function kindOfConstant(pool: ConstantPool, index: number): Kind {
  switch (pool.tag(index)) {
    case PoolTag.Integer:
      return Kind.Int;
    case PoolTag.Float:
      return Kind.Float;
    case PoolTag.Long:
      return Kind.Long;
    case PoolTag.Double:
      return Kind.Double;
    case PoolTag.Dynamic:
      return kindOf(pool.descriptorOf(pool.second(index)));
    default:
      return Kind.Reference;
  }
}

/** It may throw `Retry`. */
export function resolveConstant(vm: Vm, from: JavaClass, index: number): Constant {
  const { pool } = from.file as ClassFile;
  const kind = kindOfConstant(pool, index);
  const tag = pool.tag(index);
  if (tag === PoolTag.Class) return { kind, value: mirrorOf(vm, resolveClass(vm, from, index)), high: 0 };
  if (tag > PoolTag.String) return linkOnce(vm, from.resolved, index, () => linkConstant(vm, from, index));
  const value = literalConstant(vm, pool, index);
  return { kind, value, high: kind === Kind.Long ? s4At(pool.bytes, pool.content(index, tag)) : 0 };
}
