// Loadable constants and call sites as values, free of pool indices (JVMS 4.4), and the way to and from a pool.

import { type BootstrapMethodEntry, readBootstrapMethods } from "./attributes.ts";
import { type MemberReference, PoolTag, ReferenceKind } from "./constant-pool.ts";
import { BytecodeError, ClassFormatError } from "./errors.ts";
import type { PoolBuilder, PoolEntry } from "./pool-builder.ts";
import type { ClassFile } from "./reader.ts";

export interface MethodHandleConstant {
  readonly kind: "methodHandle";
  readonly referenceKind: ReferenceKind;
  readonly member: MemberReference;
}

/** What an `invokedynamic` or a dynamic constant asks of its bootstrap method. */
export interface CallSite {
  readonly name: string;
  readonly descriptor: string;
  readonly bootstrap: MethodHandleConstant;
  readonly args: readonly Constant[];
}

/** The value of a `class` is an internal name or an array descriptor; that of a `methodType` is a descriptor. */
export type Constant =
  | { readonly kind: "null" }
  | { readonly kind: "int" | "float" | "double"; readonly value: number }
  | { readonly kind: "long"; readonly value: bigint }
  | { readonly kind: "string" | "class" | "methodType"; readonly value: string }
  | MethodHandleConstant
  | { readonly kind: "dynamic"; readonly site: CallSite };

/** Indexed by `ReferenceKind`. */
export const REFERENCE_KIND_NAMES: readonly string[] = [
  "",
  "getField",
  "getStatic",
  "putField",
  "putStatic",
  "invokeVirtual",
  "invokeStatic",
  "invokeSpecial",
  "newInvokeSpecial",
  "invokeInterface",
];

const CONSTANT_TYPES: Readonly<Record<Exclude<Constant["kind"], "dynamic">, string>> = {
  null: "Ljava/lang/Object;",
  int: "I",
  float: "F",
  long: "J",
  double: "D",
  string: "Ljava/lang/String;",
  class: "Ljava/lang/Class;",
  methodType: "Ljava/lang/invoke/MethodType;",
  methodHandle: "Ljava/lang/invoke/MethodHandle;",
};

/** How deeply dynamic constants may nest; a cycle among them would otherwise exhaust the stack. */
const MAX_DYNAMIC_NESTING: number = 200;
/** How many constants a call site may unfold to; sharing would otherwise let a small file describe billions. */
const MAX_UNFOLDED_SIZE: number = 1 << 17;

/** The descriptor of the value that a constant pushes. */
export function constantType(constant: Constant): string {
  return constant.kind === "dynamic" ? constant.site.descriptor : CONSTANT_TYPES[constant.kind];
}

/** Resolves the pool entries of one class to values, each once. */
export class ConstantResolver {
  readonly file: ClassFile;
  private readonly constants: (Constant | undefined)[] = [];
  private readonly members: (MemberReference | undefined)[] = [];
  private readonly unfoldedSizes: Map<number, number> = new Map();
  private bootstraps: readonly BootstrapMethodEntry[] | undefined = undefined;

  constructor(file: ClassFile) {
    this.file = file;
  }

  get bootstrapMethods(): readonly BootstrapMethodEntry[] {
    if (this.bootstraps === undefined) {
      const attribute = this.file.attribute("BootstrapMethods");
      this.bootstraps = attribute === undefined ? [] : readBootstrapMethods(attribute);
    }
    return this.bootstraps;
  }

  member(index: number): MemberReference {
    this.members[index] ??= this.file.pool.member(index);
    return this.members[index];
  }

  constant(index: number, depth: number = 0): Constant {
    this.constants[index] ??= this.resolve(index, depth);
    return this.constants[index];
  }

  /** An InvokeDynamic entry, or a Dynamic one if `tag` says so. */
  callSite(index: number, tag: PoolTag = PoolTag.InvokeDynamic, depth: number = 0): CallSite {
    const pool = this.file.pool;
    const at = pool.content(index, tag) - 1;
    const method = this.bootstrapMethods[pool.first(index)];
    if (method === undefined) throw new ClassFormatError(`constant #${index} names a missing bootstrap method`, at);
    if (depth > MAX_DYNAMIC_NESTING) throw new ClassFormatError(`dynamic constant #${index} depends on itself`, at);
    const args = method.args.map((argument: number): Constant => this.constant(argument, depth + 1));
    let size = 1;
    for (const argument of method.args) size += this.unfoldedSizes.get(argument) ?? 1;
    if (size > MAX_UNFOLDED_SIZE) throw new ClassFormatError(`constant #${index} is made of too many others`, at);
    this.unfoldedSizes.set(index, size);
    return {
      name: pool.nameOf(pool.second(index)),
      descriptor: pool.descriptorOf(pool.second(index)),
      bootstrap: this.handle(method.handle),
      args,
    };
  }

  handle(index: number): MethodHandleConstant {
    const pool = this.file.pool;
    const referenceKind = pool.handleKind(index);
    if (referenceKind < ReferenceKind.GetField || referenceKind > ReferenceKind.InvokeInterface) {
      throw new ClassFormatError(`method handle #${index} has the unknown kind ${referenceKind}`, pool.offset(index));
    }
    return { kind: "methodHandle", referenceKind, member: this.member(pool.handleTarget(index)) };
  }

  private resolve(index: number, depth: number): Constant {
    const pool = this.file.pool;
    switch (pool.tag(index)) {
      case PoolTag.Integer:
        return { kind: "int", value: pool.integer(index) };
      case PoolTag.Float:
        return { kind: "float", value: pool.float(index) };
      case PoolTag.Long:
        return { kind: "long", value: pool.long(index) };
      case PoolTag.Double:
        return { kind: "double", value: pool.double(index) };
      case PoolTag.String:
        return { kind: "string", value: pool.string(index) };
      case PoolTag.Class:
        return { kind: "class", value: pool.className(index) };
      case PoolTag.MethodType:
        return { kind: "methodType", value: pool.text(index, PoolTag.MethodType) };
      case PoolTag.MethodHandle:
        return this.handle(index);
      case PoolTag.Dynamic:
        return { kind: "dynamic", site: this.callSite(index, PoolTag.Dynamic, depth) };
      default:
        throw pool.mismatch(index, "a loadable constant");
    }
  }
}

export function memberEntry(pool: PoolBuilder, member: MemberReference, isField: boolean): PoolEntry {
  const tag = isField ? PoolTag.Fieldref : member.isInterface ? PoolTag.InterfaceMethodref : PoolTag.Methodref;
  return pool.memberEntry(tag, member.owner, member.name, member.descriptor);
}

export function callSiteEntry(pool: PoolBuilder, site: CallSite, tag: PoolTag): PoolEntry {
  const args = site.args.map((argument: Constant): PoolEntry => constantEntry(pool, argument));
  const bootstrap = pool.bootstrapEntry(constantEntry(pool, site.bootstrap), args);
  return pool.dynamicEntry(tag, bootstrap, site.name, site.descriptor);
}

export function constantEntry(pool: PoolBuilder, constant: Constant): PoolEntry {
  switch (constant.kind) {
    case "int":
      return pool.numberEntry(PoolTag.Integer, constant.value);
    case "float":
      return pool.floatEntry(constant.value);
    case "long":
      return pool.numberEntry(PoolTag.Long, constant.value);
    case "double":
      return pool.doubleEntry(constant.value);
    case "string":
      return pool.textEntry(PoolTag.String, constant.value);
    case "class":
      return pool.classEntry(constant.value);
    case "methodType":
      return pool.textEntry(PoolTag.MethodType, constant.value);
    case "methodHandle": {
      const isField = constant.referenceKind <= ReferenceKind.PutStatic;
      return pool.handleEntry(constant.referenceKind, memberEntry(pool, constant.member, isField));
    }
    case "dynamic":
      return callSiteEntry(pool, constant.site, PoolTag.Dynamic);
    case "null":
      throw new BytecodeError("null cannot be stored in the constant pool");
  }
}
