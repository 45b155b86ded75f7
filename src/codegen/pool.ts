// The constant pool of one class, addressed by symbols and types. It also gathers the nested classes that the pool
// mentions, in order of first mention, for the InnerClasses attribute (JVMS 4.7.6).

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { PoolTag, ReferenceKind } from "../classfile/constant-pool.ts";
import { type BootstrapEntry, PoolBuilder, type PoolEntry } from "../classfile/pool-builder.ts";
import type { MemberTable } from "../lower/shared/member-table.ts";
import { internalName, methodDescriptor, SignatureWriter, typeDescriptor } from "../model/descriptors.ts";
import { erasure } from "../model/erasure.ts";
import type { KnownClasses } from "../model/known.ts";
import { type ClassSymbol, type MethodSymbol, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { type Constant, isObjectType, type MethodType, type Type, TypeKind } from "../model/types.ts";
import type { BootstrapArgument } from "../syntax/lowered.ts";

interface MemberReference {
  readonly owner: Type;
  readonly type: MethodType | null;
  readonly index: number;
}

/** A static method of a class, which need not have been read. */
export interface BootstrapMethod {
  readonly owner: Type;
  readonly name: string;
  readonly type: MethodType;
}

interface Bootstrap {
  readonly method: BootstrapMethod;
  readonly args: readonly BootstrapArgument[];
}

export class ClassPool {
  readonly builder: PoolBuilder;
  /** Writing a signature mentions its classes. What inference made is written as its first bound. */
  readonly signatures: SignatureWriter = new SignatureWriter(
    (symbol) => this.mentionClass(symbol),
    (type) => this.signatures.type(type.kind === TypeKind.Variable ? type.upperBound : type.components[0]),
  );
  /** Each comes after the class that encloses it. */
  readonly nestedClasses: Set<ClassSymbol> = new Set();
  private readonly classes: Map<ClassSymbol, number> = new Map();
  private readonly anonymousCounts: Map<string, number> = new Map();
  private readonly references: Map<MethodSymbol | VariableSymbol, MemberReference> = new Map();
  private readonly bootstraps: Map<BootstrapEntry, Bootstrap> = new Map();

  constructor(
    private readonly known: KnownClasses,
    private readonly members: MemberTable,
    buffer: ByteBuffer,
  ) {
    this.builder = new PoolBuilder(buffer);
  }

  utf8(text: string): number {
    return this.builder.utf8(text);
  }

  class(symbol: ClassSymbol): number {
    let index = this.classes.get(symbol);
    if (index === undefined) {
      index = this.builder.class(symbol.binaryName, symbol.name === "" ? this.namesakes(symbol) : 0);
      this.classes.set(symbol, index);
      this.mentionClass(symbol);
    }
    return index;
  }

  /** The stand-ins for an anonymous class in dead code share its name, and javac gives each a constant. */
  private namesakes({ binaryName }: ClassSymbol): number {
    const count = this.anonymousCounts.get(binaryName) ?? 0;
    this.anonymousCounts.set(binaryName, count + 1);
    return count;
  }

  /** The Class constant for the erasure of a reference type. */
  type(type: Type): number {
    if (type.kind === TypeKind.Class) return this.class(type.symbol);
    if (type.kind !== TypeKind.Array) return this.type(type.kind === TypeKind.Null ? this.known.object : erasure(type));
    this.mention(type);
    return this.builder.class(typeDescriptor(type));
  }

  descriptor(type: Type): number {
    this.mention(type);
    return this.builder.utf8(typeDescriptor(type));
  }

  methodDescriptor(type: MethodType): number {
    this.mentionAll(type);
    return this.builder.utf8(methodDescriptor(type));
  }

  nameAndType(name: string, type: MethodType): number {
    this.mentionAll(type);
    return this.builder.nameAndType(name, methodDescriptor(type));
  }

  field(owner: Type, field: VariableSymbol): number {
    const earlier = this.references.get(field);
    if (earlier !== undefined && earlier.owner === owner) return earlier.index;
    this.mention(owner);
    this.mention(field.type);
    const index = this.builder.field(internalName(owner), field.name, typeDescriptor(field.type));
    this.references.set(field, { owner, type: null, index });
    return index;
  }

  /** References that differ only in `copy` are separate constants. */
  method(owner: Type, method: MethodSymbol, type: MethodType, copy: number = 0): number {
    const earlier = copy === 0 ? this.references.get(method) : undefined;
    if (earlier !== undefined && earlier.owner === owner && earlier.type === type) return earlier.index;
    this.mention(owner);
    this.mentionAll(type);
    const index = this.builder.index(this.methodEntry(owner, method.name, type, copy));
    if (copy === 0) this.references.set(method, { owner, type, index });
    return index;
  }

  /** `value` already has the type `type`; `boolean` and the small integers become an Integer. */
  constant(value: Constant, type: Type): number {
    return this.builder.index(this.constantEntry(value, type));
  }

  callSite(method: BootstrapMethod, args: readonly BootstrapArgument[], name: string, type: MethodType): number {
    const bootstrap = this.bootstrapEntry(method, args);
    this.mentionAll(type);
    return this.builder.index(
      this.builder.dynamicEntry(PoolTag.InvokeDynamic, bootstrap, name, methodDescriptor(type)),
    );
  }

  bootstrapMethod(method: MethodSymbol): BootstrapMethod {
    return { owner: method.declaringClass.erasure, name: method.name, type: this.members.descriptorOf(method) };
  }

  /** Writes the content of the BootstrapMethods attribute. Only now do its constants join the pool. */
  writeBootstrapMethods(out: ByteBuffer): void {
    this.builder.writeBootstrapMethods(out);
    const used = this.builder.bootstrapMethods.flatMap(
      (entry: BootstrapEntry): Bootstrap | never[] => this.bootstraps.get(entry) ?? [],
    );
    for (const { args } of used) for (const argument of args) this.mentionArgument(argument);
    for (const { method } of used) this.mentionAll(method.type);
  }

  mentionClass(symbol: ClassSymbol): void {
    if (!symbol.mayBeNested || this.nestedClasses.has(symbol)) return;
    const enclosing = symbol.enclosingClass;
    if (enclosing === null) return;
    this.mentionClass(enclosing);
    this.nestedClasses.add(symbol);
  }

  private mention(type: Type): void {
    if (type.kind === TypeKind.Class) this.mentionClass(type.symbol);
    else if (type.kind === TypeKind.Array) this.mention(type.element);
    else if (isObjectType(type)) this.mention(erasure(type));
  }

  private mentionAll(type: MethodType): void {
    for (const parameter of type.parameters) this.mention(parameter);
    this.mention(type.result);
  }

  private mentionArgument(argument: BootstrapArgument): void {
    if (argument.kind === "methodType") this.mentionAll(argument.type);
    else if (argument.kind !== "handle") this.mention(argument.type);
    else {
      this.mention(argument.owner);
      if (argument.member.kind === SymbolKind.Method) this.mentionAll(this.members.descriptorOf(argument.member));
      else this.mention(argument.member.type);
    }
  }

  private constantEntry(value: Constant, type: Type): PoolEntry {
    if (typeof value === "string") return this.builder.textEntry(PoolTag.String, value);
    if (typeof value === "bigint") return this.builder.numberEntry(PoolTag.Long, value);
    if (type.kind === TypeKind.Float) return this.builder.floatEntry(Number(value));
    if (type.kind === TypeKind.Double) return this.builder.doubleEntry(Number(value));
    return this.builder.numberEntry(PoolTag.Integer, Number(value));
  }

  private methodEntry(owner: Type, name: string, type: MethodType, copy: number = 0): PoolEntry {
    const tag = isInterface(owner) ? PoolTag.InterfaceMethodref : PoolTag.Methodref;
    return this.builder.memberEntry(tag, internalName(owner), name, methodDescriptor(type), copy);
  }

  private bootstrapEntry(method: BootstrapMethod, args: readonly BootstrapArgument[]): BootstrapEntry {
    const target = this.methodEntry(method.owner, method.name, method.type);
    const entry = this.builder.bootstrapEntry(
      this.builder.handleEntry(ReferenceKind.InvokeStatic, target),
      args.map((argument: BootstrapArgument): PoolEntry => this.argumentEntry(argument)),
    );
    this.bootstraps.set(entry, { method, args });
    return entry;
  }

  private argumentEntry(argument: BootstrapArgument): PoolEntry {
    const builder = this.builder;
    switch (argument.kind) {
      case "constant":
        return this.constantEntry(argument.value, argument.type);
      case "class":
        return builder.classEntry(internalName(argument.type));
      case "methodType":
        return builder.textEntry(PoolTag.MethodType, methodDescriptor(argument.type));
      case "handle": {
        const { owner, member } = argument;
        const target =
          member.kind === SymbolKind.Method
            ? this.methodEntry(owner, member.name, this.members.descriptorOf(member), argument.poolCopy)
            : builder.memberEntry(PoolTag.Fieldref, internalName(owner), member.name, typeDescriptor(member.type));
        const kind: number = argument.handleKind;
        return builder.handleEntry(kind, target);
      }
      case "dynamic": {
        const bootstrap = this.bootstrapEntry(this.bootstrapMethod(argument.bootstrap), argument.bootstrapArguments);
        return builder.dynamicEntry(PoolTag.Dynamic, bootstrap, argument.name, typeDescriptor(argument.type));
      }
    }
  }
}

export function isInterface(type: Type): boolean {
  return type.kind === TypeKind.Class && type.symbol.isInterface;
}
