// The constant pool of a class file being read (JVMS 4.4): entries are indexed once and decoded on demand.

import type { ByteBuffer } from "./byte-buffer.ts";
import { s4At, u2At } from "./byte-reader.ts";
import { ClassFormatError } from "./errors.ts";
import { bitsToDouble, bitsToFloat } from "./float-bits.ts";
import { decodeModifiedUtf8 } from "./modified-utf8.ts";

export const enum PoolTag {
  /** Index 0, an index out of range, or the second slot of a long or double. */
  None = 0,
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  Fieldref = 9,
  Methodref = 10,
  InterfaceMethodref = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
  Module = 19,
  Package = 20,
}

/** The kinds of method handle (JVMS 5.4.3.5). */
export const enum ReferenceKind {
  GetField = 1,
  GetStatic,
  PutField,
  PutStatic,
  InvokeVirtual,
  InvokeStatic,
  InvokeSpecial,
  NewInvokeSpecial,
  InvokeInterface,
}

/** Indexed by `PoolTag`; empty where there is no such tag. */
export const POOL_TAG_NAMES: readonly string[] =
  ",Utf8,,Integer,Float,Long,Double,Class,String,Fieldref,Methodref,InterfaceMethodref,NameAndType,,,MethodHandle,MethodType,Dynamic,InvokeDynamic,Module,Package".split(
    ",",
  );

/** The bytes after the tag, indexed by `PoolTag`; for Utf8, those of the length only. */
const ENTRY_SIZES: readonly number[] = [0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export interface MemberReference {
  /** An internal name, or an array descriptor. */
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
  /** Whether the entry is an `InterfaceMethodref`. */
  readonly isInterface: boolean;
}

/** Every accessor throws `ClassFormatError` if the index does not hold what is asked for. */
export class ConstantPool {
  readonly bytes: Uint8Array;
  /** `constant_pool_count`: one more than the highest index. */
  readonly count: number;
  readonly start: number;
  readonly end: number;
  /** Where each entry's tag is; 0 for an unusable index. */
  private readonly offsets: number[];
  private readonly strings: (string | undefined)[];

  /** Indexes the pool whose count is at `start`. */
  constructor(bytes: Uint8Array, start: number) {
    const count = u2At(bytes, start);
    const offsets: number[] = new Array(count).fill(0);
    let at = start + 2;
    for (let index = 1; index < count; index++) {
      if (at + 3 > bytes.length) throw new ClassFormatError("the class file ends inside the constant pool", at);
      offsets[index] = at;
      const tag = bytes[at];
      if (tag === PoolTag.Utf8) {
        at += 3 + ((bytes[at + 1] << 8) | bytes[at + 2]);
        continue;
      }
      const size = ENTRY_SIZES[tag];
      if (!size) throw new ClassFormatError(`constant #${index} has the unknown tag ${tag}`, at);
      at += 1 + size;
      if (size === 8) index++;
    }
    if (at > bytes.length) throw new ClassFormatError("the class file ends inside the constant pool", bytes.length);
    this.bytes = bytes;
    this.count = count;
    this.start = start;
    this.end = at;
    this.offsets = offsets;
    this.strings = new Array(count);
  }

  tag(index: number): PoolTag {
    const at = this.offset(index);
    return at === 0 ? PoolTag.None : this.bytes[at];
  }

  /** Where the entry's tag is in the file, or 0. */
  offset(index: number): number {
    return index < this.count ? this.offsets[index] : 0;
  }

  /** Where the content of an entry with the given tag starts. */
  content(index: number, tag: PoolTag): number {
    const at = this.offset(index);
    if (at === 0 || this.bytes[at] !== tag) throw this.mismatch(index, POOL_TAG_NAMES[tag]);
    return at + 1;
  }

  mismatch(index: number, expected: string): ClassFormatError {
    const at = this.offset(index);
    if (at === 0) return new ClassFormatError(`#${index} is not a valid constant pool index`, this.start);
    return new ClassFormatError(`constant #${index} is ${POOL_TAG_NAMES[this.bytes[at]]}, not ${expected}`, at);
  }

  /** The first two-byte operand of an entry, unchecked. */
  first(index: number): number {
    return u2At(this.bytes, this.offset(index) + 1);
  }

  /** The second two-byte operand of an entry, unchecked. */
  second(index: number): number {
    return u2At(this.bytes, this.offset(index) + 3);
  }

  utf8(index: number): string {
    const known = this.strings[index];
    if (known !== undefined) return known;
    const at = this.content(index, PoolTag.Utf8);
    const text = decodeModifiedUtf8(this.bytes, at + 2, at + 2 + u2At(this.bytes, at));
    this.strings[index] = text;
    return text;
  }

  /** The text of a Class, String, MethodType, Module or Package entry. */
  text(index: number, tag: PoolTag): string {
    return this.utf8(u2At(this.bytes, this.content(index, tag)));
  }

  className(index: number): string {
    return this.text(index, PoolTag.Class);
  }

  string(index: number): string {
    return this.text(index, PoolTag.String);
  }

  moduleName(index: number): string {
    return this.text(index, PoolTag.Module);
  }

  packageName(index: number): string {
    return this.text(index, PoolTag.Package);
  }

  integer(index: number): number {
    return s4At(this.bytes, this.content(index, PoolTag.Integer));
  }

  floatBits(index: number): number {
    return s4At(this.bytes, this.content(index, PoolTag.Float));
  }

  float(index: number): number {
    return bitsToFloat(this.floatBits(index));
  }

  long(index: number): bigint {
    return this.eightBytes(this.content(index, PoolTag.Long));
  }

  doubleBits(index: number): bigint {
    return this.eightBytes(this.content(index, PoolTag.Double));
  }

  double(index: number): number {
    return bitsToDouble(this.doubleBits(index));
  }

  /** The name in a NameAndType entry. */
  nameOf(nameAndType: number): string {
    return this.utf8(u2At(this.bytes, this.content(nameAndType, PoolTag.NameAndType)));
  }

  /** The descriptor in a NameAndType entry. */
  descriptorOf(nameAndType: number): string {
    return this.utf8(u2At(this.bytes, this.content(nameAndType, PoolTag.NameAndType) + 2));
  }

  /** A Fieldref, Methodref or InterfaceMethodref entry. */
  member(index: number): MemberReference {
    const tag = this.tag(index);
    if (tag < PoolTag.Fieldref || tag > PoolTag.InterfaceMethodref) throw this.mismatch(index, "a field or method");
    const nameAndType = this.second(index);
    return {
      owner: this.className(this.first(index)),
      name: this.nameOf(nameAndType),
      descriptor: this.descriptorOf(nameAndType),
      isInterface: tag === PoolTag.InterfaceMethodref,
    };
  }

  handleKind(index: number): ReferenceKind {
    return this.bytes[this.content(index, PoolTag.MethodHandle)];
  }

  /** The index of the member that a MethodHandle entry refers to. */
  handleTarget(index: number): number {
    return u2At(this.bytes, this.content(index, PoolTag.MethodHandle) + 1);
  }

  /** Writes the count and the entries. */
  writeTo(out: ByteBuffer): void {
    out.append(this.bytes, this.start, this.end);
  }

  private eightBytes(at: number): bigint {
    return (BigInt(s4At(this.bytes, at)) << 32n) | BigInt(s4At(this.bytes, at + 4) >>> 0);
  }
}
