// Builds a constant pool and its bootstrap-method table (JVMS 4.4, 4.7.23) in the order that the caller asks.
// Naming a constant (`classEntry`, …) costs no index. `index` gives it the next free one, and then numbers whatever
// it refers to, breadth first, which is the order in javac's class files.

import type { BootstrapMethodEntry } from "./attributes.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { s4At } from "./byte-reader.ts";
import { type ConstantPool, PoolTag, type ReferenceKind } from "./constant-pool.ts";
import { BytecodeError } from "./errors.ts";
import { doubleToBits, floatToBits } from "./float-bits.ts";

/** A constant of one builder. Equal constants are the same object. */
export class PoolEntry {
  readonly tag: PoolTag;
  /** The text of a Utf8, the bits of a number, the kind of a handle, the copy number of a member reference. */
  readonly value: string | number | bigint;
  /** The entries that this one refers to. */
  readonly first: PoolEntry | undefined;
  readonly second: PoolEntry | undefined;
  readonly bootstrap: BootstrapEntry | undefined;
  /** 0 until the entry is in the pool. */
  index: number = 0;
  /** Entries built on this one, as a linked list: they are few, and a walk is cheaper than building a key. */
  firstUser: PoolEntry | undefined = undefined;
  nextUser: PoolEntry | undefined = undefined;

  constructor(
    tag: PoolTag,
    value: string | number | bigint,
    first?: PoolEntry,
    second?: PoolEntry,
    bootstrap?: BootstrapEntry,
  ) {
    this.tag = tag;
    this.value = value;
    this.first = first;
    this.second = second;
    this.bootstrap = bootstrap;
  }
}

export interface BootstrapEntry {
  readonly handle: PoolEntry;
  readonly args: readonly PoolEntry[];
  /** The position in the table, or -1 until a constant that uses it is in the pool. */
  index: number;
}

/** A node of the trie that finds a bootstrap entry by its handle and arguments. */
interface BootstrapNode {
  entry: BootstrapEntry | undefined;
  next: Map<PoolEntry, BootstrapNode> | undefined;
}

export class PoolBuilder {
  /** `constant_pool_count`. It may pass 65535; `writeTo` then refuses. */
  count: number = 1;
  /** The first string that was too long for a Utf8 entry, if any; `writeTo` then refuses. */
  oversizeString: string | undefined = undefined;
  /** The entries in the pool, in index order. */
  readonly entries: PoolEntry[] = [];
  readonly bootstrapMethods: BootstrapEntry[] = [];
  /** As they were read: where the pool has a constant twice, they say which copy they use. */
  private adoptedMethods: readonly BootstrapMethodEntry[] = [];
  private readonly texts: Map<string, PoolEntry> = new Map();
  private readonly numbers: (Map<number | bigint, PoolEntry> | undefined)[] = [];
  private readonly bootstrapTrie: BootstrapNode = { entry: undefined, next: undefined };

  /** `out` is empty, and takes the entries as they are numbered. */
  constructor(private readonly out: ByteBuffer = new ByteBuffer(2048)) {}

  /** Puts `entry` and all that it refers to in the pool, unless they are there, and returns its index. */
  index(entry: PoolEntry): number {
    if (entry.index !== 0) return entry.index;
    let next = this.entries.length;
    this.enqueue(entry);
    while (next < this.entries.length) this.write(this.entries[next++]);
    return entry.index;
  }

  utf8(text: string): number {
    return this.index(this.utf8Entry(text));
  }

  /** `name` is an internal name or an array descriptor. Equal names with different `copy` numbers stay apart. */
  class(name: string, copy: number = 0): number {
    const content = this.utf8Entry(name);
    return this.index(this.intern(content, PoolTag.Class, copy, content, undefined, undefined));
  }

  string(text: string): number {
    return this.index(this.textEntry(PoolTag.String, text));
  }

  integer(value: number): number {
    return this.index(this.numberEntry(PoolTag.Integer, value));
  }

  float(value: number): number {
    return this.index(this.floatEntry(value));
  }

  long(value: bigint): number {
    return this.index(this.numberEntry(PoolTag.Long, value));
  }

  double(value: number): number {
    return this.index(this.doubleEntry(value));
  }

  module(name: string): number {
    return this.index(this.textEntry(PoolTag.Module, name));
  }

  package(name: string): number {
    return this.index(this.textEntry(PoolTag.Package, name));
  }

  nameAndType(name: string, descriptor: string): number {
    return this.index(this.nameAndTypeEntry(name, descriptor));
  }

  field(owner: string, name: string, descriptor: string): number {
    return this.index(this.memberEntry(PoolTag.Fieldref, owner, name, descriptor));
  }

  method(owner: string, name: string, descriptor: string, isInterface: boolean): number {
    const tag = isInterface ? PoolTag.InterfaceMethodref : PoolTag.Methodref;
    return this.index(this.memberEntry(tag, owner, name, descriptor));
  }

  utf8Entry(text: string): PoolEntry {
    let entry = this.texts.get(text);
    if (entry === undefined) {
      entry = new PoolEntry(PoolTag.Utf8, text);
      this.texts.set(text, entry);
    }
    return entry;
  }

  /** A Class, String, MethodType, Module or Package entry. */
  textEntry(tag: PoolTag, text: string): PoolEntry {
    const content = this.utf8Entry(text);
    return this.intern(content, tag, 0, content, undefined, undefined);
  }

  classEntry(name: string): PoolEntry {
    return this.textEntry(PoolTag.Class, name);
  }

  /** An Integer or Float entry by its signed 32 bits, or a Long or Double entry by its signed 64. */
  numberEntry(tag: PoolTag, bits: number | bigint): PoolEntry {
    const known = this.numbers[tag] ?? new Map<number | bigint, PoolEntry>();
    this.numbers[tag] = known;
    let entry = known.get(bits);
    if (entry === undefined) {
      entry = new PoolEntry(tag, bits);
      known.set(bits, entry);
    }
    return entry;
  }

  floatEntry(value: number): PoolEntry {
    return this.numberEntry(PoolTag.Float, floatToBits(value));
  }

  doubleEntry(value: number): PoolEntry {
    return this.numberEntry(PoolTag.Double, doubleToBits(value));
  }

  nameAndTypeEntry(name: string, descriptor: string): PoolEntry {
    const nameEntry = this.utf8Entry(name);
    return this.intern(nameEntry, PoolTag.NameAndType, 0, nameEntry, this.utf8Entry(descriptor), undefined);
  }

  /** A Fieldref, Methodref or InterfaceMethodref entry. Equal references with different `copy` numbers stay apart. */
  memberEntry(tag: PoolTag, owner: string, name: string, descriptor: string, copy: number = 0): PoolEntry {
    const nameAndType = this.nameAndTypeEntry(name, descriptor);
    return this.intern(nameAndType, tag, copy, this.classEntry(owner), nameAndType, undefined);
  }

  handleEntry(kind: ReferenceKind, member: PoolEntry): PoolEntry {
    return this.intern(member, PoolTag.MethodHandle, kind, member, undefined, undefined);
  }

  /** A bootstrap method with its static arguments. It joins the table when a constant that uses it joins the pool. */
  bootstrapEntry(handle: PoolEntry, args: readonly PoolEntry[]): BootstrapEntry {
    let node = trieChild(this.bootstrapTrie, handle);
    for (const argument of args) node = trieChild(node, argument);
    node.entry ??= { handle, args, index: -1 };
    return node.entry;
  }

  /** A Dynamic or InvokeDynamic entry. Equal ones with different `copy` numbers stay apart. */
  dynamicEntry(tag: PoolTag, bootstrap: BootstrapEntry, name: string, descriptor: string, copy: number = 0): PoolEntry {
    const nameAndType = this.nameAndTypeEntry(name, descriptor);
    return this.intern(nameAndType, tag, copy, undefined, nameAndType, bootstrap);
  }

  /** Writes the content of the BootstrapMethods attribute. As in javac, all arguments are numbered before any handle. */
  writeBootstrapMethods(out: ByteBuffer): void {
    // A dynamic constant among the arguments lengthens the table during this loop.
    for (const method of this.bootstrapMethods) for (const argument of method.args) this.index(argument);
    out.u2(this.bootstrapMethods.length);
    for (const method of this.bootstrapMethods) {
      const adopted = this.adoptedMethods[method.index];
      out.u2(adopted?.handle ?? this.index(method.handle));
      out.u2(method.args.length);
      for (let i = 0; i < method.args.length; i++) out.u2(adopted?.args[i] ?? method.args[i].index);
    }
  }

  /** Writes the count and the entries. */
  writeTo(out: ByteBuffer): void {
    if (this.count > 0xffff) throw new BytecodeError(`the constant pool has ${this.count - 1} slots; 65534 fit`);
    if (this.oversizeString !== undefined) {
      throw new BytecodeError(`the string "${this.oversizeString.slice(0, 20)}…" takes more than 65535 bytes`);
    }
    out.u2(this.count);
    out.appendBuffer(this.out);
  }

  /** Starts an empty builder from an existing pool, keeping every index, so that undecoded attributes stay valid. */
  adopt(pool: ConstantPool, bootstraps: readonly BootstrapMethodEntry[]): void {
    const adopted: PoolEntry[] = [];
    const methods: BootstrapEntry[] = [];
    const methodAt = (position: number, depth: number): BootstrapEntry => {
      const indices = bootstraps[position];
      if (indices === undefined) throw new BytecodeError(`there is no bootstrap method ${position}`);
      if (methods[position] === undefined) {
        const handle = entryAt(indices.handle, depth + 1);
        const args = indices.args.map((index: number): PoolEntry => entryAt(index, depth + 1));
        const shared = this.bootstrapEntry(handle, args);
        methods[position] = shared.index < 0 ? shared : { handle, args, index: position };
        methods[position].index = position;
      }
      return methods[position];
    };
    const entryAt = (index: number, depth: number): PoolEntry => {
      if (depth > 256) throw new BytecodeError(`dynamic constant #${index} depends on itself`);
      adopted[index] ??= this.entryLike(pool, index, (position: number): BootstrapEntry => methodAt(position, depth));
      return adopted[index];
    };
    for (let index = 1; index < pool.count; index++) {
      if (pool.tag(index) === PoolTag.None) continue;
      const entry = entryAt(index, 0);
      if (entry.index !== 0) continue;
      entry.index = index;
      this.entries.push(entry);
    }
    for (let position = 0; position < bootstraps.length; position++) this.bootstrapMethods.push(methodAt(position, 0));
    this.out.append(pool.bytes, pool.start + 2, pool.end);
    this.count = pool.count;
    this.adoptedMethods = bootstraps;
  }

  private entryLike(pool: ConstantPool, index: number, bootstrap: (position: number) => BootstrapEntry): PoolEntry {
    const tag = pool.tag(index);
    switch (tag) {
      case PoolTag.None:
        throw pool.mismatch(index, "a constant");
      case PoolTag.Utf8:
        return this.utf8Entry(pool.utf8(index));
      case PoolTag.Integer:
      case PoolTag.Float:
        return this.numberEntry(tag, s4At(pool.bytes, pool.offset(index) + 1));
      case PoolTag.Long:
        return this.numberEntry(tag, pool.long(index));
      case PoolTag.Double:
        return this.numberEntry(tag, pool.doubleBits(index));
      case PoolTag.NameAndType:
        return this.nameAndTypeEntry(pool.nameOf(index), pool.descriptorOf(index));
      case PoolTag.Fieldref:
      case PoolTag.Methodref:
      case PoolTag.InterfaceMethodref:
        return this.memberLike(pool, index);
      case PoolTag.MethodHandle:
        return this.handleEntry(pool.handleKind(index), this.memberLike(pool, pool.handleTarget(index)));
      case PoolTag.Dynamic:
      case PoolTag.InvokeDynamic: {
        const target = pool.second(index);
        return this.dynamicEntry(tag, bootstrap(pool.first(index)), pool.nameOf(target), pool.descriptorOf(target));
      }
      default:
        return this.textEntry(tag, pool.text(index, tag));
    }
  }

  private memberLike(pool: ConstantPool, index: number): PoolEntry {
    const member = pool.member(index);
    return this.memberEntry(pool.tag(index), member.owner, member.name, member.descriptor);
  }

  private intern(
    anchor: PoolEntry,
    tag: PoolTag,
    value: number,
    first: PoolEntry | undefined,
    second: PoolEntry | undefined,
    bootstrap: BootstrapEntry | undefined,
  ): PoolEntry {
    for (let user = anchor.firstUser; user !== undefined; user = user.nextUser) {
      const sameParts = user.first === first && user.second === second && user.bootstrap === bootstrap;
      if (sameParts && user.tag === tag && user.value === value) return user;
    }
    const entry = new PoolEntry(tag, value, first, second, bootstrap);
    entry.nextUser = anchor.firstUser;
    anchor.firstUser = entry;
    return entry;
  }

  private enqueue(entry: PoolEntry): number {
    if (entry.index === 0) {
      entry.index = this.count;
      this.count += entry.tag === PoolTag.Long || entry.tag === PoolTag.Double ? 2 : 1;
      this.entries.push(entry);
    }
    return entry.index;
  }

  private write(entry: PoolEntry): void {
    const out = this.out;
    const value = entry.value;
    out.u1(entry.tag);
    if (typeof value === "string") {
      if (out.utf8(value) > 0xffff) this.oversizeString ??= value;
    } else if (typeof value === "bigint") {
      out.u8(value);
    } else if (entry.tag === PoolTag.Integer || entry.tag === PoolTag.Float) {
      out.u4(value);
    } else {
      const bootstrap = entry.bootstrap;
      if (entry.tag === PoolTag.MethodHandle) out.u1(value);
      if (bootstrap !== undefined) {
        if (bootstrap.index < 0) bootstrap.index = this.bootstrapMethods.push(bootstrap) - 1;
        out.u2(bootstrap.index);
      }
      if (entry.first !== undefined) out.u2(this.enqueue(entry.first));
      if (entry.second !== undefined) out.u2(this.enqueue(entry.second));
    }
  }
}

function trieChild(node: BootstrapNode, key: PoolEntry): BootstrapNode {
  node.next ??= new Map();
  let child = node.next.get(key);
  if (child === undefined) {
    child = { entry: undefined, next: undefined };
    node.next.set(key, child);
  }
  return child;
}
