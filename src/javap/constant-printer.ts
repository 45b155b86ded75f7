// Constant-pool entries as javap shows them.

import { u2At } from "../classfile/byte-reader.ts";
import { type ConstantPool, POOL_TAG_NAMES, PoolTag } from "../classfile/constant-pool.ts";
import { REFERENCE_KIND_NAMES } from "../classfile/constants.ts";
import { escapeChar } from "../classfile/java-literals.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { isWord } from "../text/characters.ts";
import { javaDoubleToString, javaFloatToString } from "../text/java-numbers.ts";
import { digitCount, type Listing } from "./listing.ts";

/** What a Utf8 entry's bytes allow, as bits. */
const enum Shape {
  Known = 1,
  /** Printable ASCII that needs no escapes. */
  Plain = 2,
  /** ASCII identifiers with slashes between them. */
  Name = 4,
}

const TAG_COLUMN_WIDTH: number = 19;
const SLASH: number = 0x2f;

/** The word before a constant in an instruction's comment, indexed by `PoolTag`. */
const KIND_WORDS: readonly string[] = [
  ...["", "Utf8", "", "int", "float", "long", "double", "class", "String", "Field", "Method", "InterfaceMethod"],
  ...["NameAndType", "", "", "MethodHandle", "MethodType", "Dynamic", "InvokeDynamic", "Module", "Package"],
];

/** `Shape` bits for each byte. */
const BYTE_SHAPES: Uint8Array = byteShapes();

function byteShapes(): Uint8Array {
  const shapes = new Uint8Array(256).fill(Shape.Plain, 0x20, 0x7f);
  for (const range of ["/9", "AZ", "az", "$$", "__"]) {
    shapes.fill(Shape.Plain | Shape.Name, range.charCodeAt(0), range.charCodeAt(1) + 1);
  }
  for (const char of "\"'\\") shapes[char.charCodeAt(0)] = 0;
  return shapes;
}

function isJavaName(name: string): boolean {
  // Like javap, this lets a final slash pass.
  return name
    .replace(/(?<=.)\/$/, "")
    .split("/")
    .every((part: string): boolean => isWord(part, true));
}

export class ConstantPrinter {
  private readonly out: Listing;
  private readonly pool: ConstantPool;
  private readonly thisClass: number;
  private readonly shapes: Uint8Array;

  constructor(out: Listing, file: ClassFile) {
    this.out = out;
    this.pool = file.pool;
    this.thisClass = file.thisClass;
    this.shapes = new Uint8Array(file.pool.count);
  }

  /** One line of the "Constant pool" table. */
  entry(index: number): void {
    const { out, pool } = this;
    const tag = pool.tag(index);
    const name = tag >= PoolTag.Module ? "Unknown" : POOL_TAG_NAMES[tag];
    out.begin().spaces(digitCount(pool.count) - digitCount(index));
    out
      .index(index)
      .text(" = ")
      .text(name)
      .spaces(TAG_COLUMN_WIDTH - name.length);
    if (tag >= PoolTag.Class) {
      if (tag === PoolTag.MethodHandle) out.int(pool.handleKind(index)).text(":").index(pool.handleTarget(index));
      else out.index(pool.first(index));
      if (tag >= PoolTag.Fieldref && tag <= PoolTag.InterfaceMethodref) out.text(".").index(pool.second(index));
      if (tag === PoolTag.NameAndType || tag === PoolTag.Dynamic || tag === PoolTag.InvokeDynamic) {
        out.text(":").index(pool.second(index));
      }
      out.comment();
      if (tag === PoolTag.MethodType) out.spaces(1);
    }
    this.value(index).end();
  }

  /** The kind and the value; a member of this class goes without its owner. */
  operand(index: number): Listing {
    const { out, pool } = this;
    const tag = pool.tag(index);
    out.text(KIND_WORDS[tag]).spaces(1);
    const isMember = tag >= PoolTag.Fieldref && tag <= PoolTag.InterfaceMethodref;
    return isMember && pool.first(index) === this.thisClass ? this.nameAndType(pool.second(index)) : this.value(index);
  }

  value(index: number): Listing {
    const { out, pool } = this;
    switch (pool.tag(index)) {
      case PoolTag.Utf8:
        return this.utf8(index);
      case PoolTag.Integer:
        return out.int(pool.integer(index));
      case PoolTag.Float:
        return out.text(`${javaFloatToString(pool.float(index))}f`);
      case PoolTag.Long:
        return out.text(`${pool.long(index)}l`);
      case PoolTag.Double:
        return out.text(`${javaDoubleToString(pool.double(index))}d`);
      case PoolTag.Class:
      case PoolTag.Module:
      case PoolTag.Package:
        return this.name(pool.first(index));
      case PoolTag.String:
      case PoolTag.MethodType:
        return this.utf8(pool.first(index));
      case PoolTag.NameAndType:
        return this.nameAndType(index);
      case PoolTag.MethodHandle:
        out.text(`REF_${REFERENCE_KIND_NAMES[pool.handleKind(index)] ?? "unknown"} `);
        return this.member(pool.handleTarget(index));
      case PoolTag.Dynamic:
      case PoolTag.InvokeDynamic:
        out.index(pool.first(index)).text(":");
        return this.nameAndType(pool.second(index));
      case PoolTag.None:
        throw pool.mismatch(index, "a constant");
      default:
        return this.member(index);
    }
  }

  /** A Utf8 entry, with escapes. */
  utf8(index: number): Listing {
    if (this.shapeOf(index) & Shape.Plain) return this.copy(index);
    return this.out.text(this.pool.utf8(index).replace(/[\p{Cc}"'\\]/gu, escapeChar));
  }

  private member(index: number): Listing {
    const pool = this.pool;
    const tag = pool.tag(index);
    if (tag < PoolTag.Fieldref || tag > PoolTag.InterfaceMethodref) throw pool.mismatch(index, "a field or method");
    this.name(u2At(pool.bytes, pool.content(pool.first(index), PoolTag.Class))).text(".");
    return this.nameAndType(pool.second(index));
  }

  private nameAndType(index: number): Listing {
    const at = this.pool.content(index, PoolTag.NameAndType);
    this.name(u2At(this.pool.bytes, at)).text(":");
    return this.utf8(u2At(this.pool.bytes, at + 2));
  }

  /** A Utf8 entry, in quotes unless it is made of Java identifiers. */
  private name(index: number): Listing {
    const shape = this.shapeOf(index);
    if (shape & Shape.Name) return this.copy(index);
    if (shape & Shape.Plain) {
      this.out.text('"');
      return this.copy(index).text('"');
    }
    const name = this.pool.utf8(index);
    return this.out.text(isJavaName(name) ? name : `"${name.replace(/["\\\n\t]/g, escapeChar)}"`);
  }

  private copy(index: number): Listing {
    const bytes = this.pool.bytes;
    const start = this.pool.offset(index) + 3;
    this.out.buffer.append(bytes, start, start + u2At(bytes, start - 2));
    return this.out;
  }

  private shapeOf(index: number): number {
    const known = this.shapes[index];
    if (known) return known;
    const bytes = this.pool.bytes;
    const start = this.pool.content(index, PoolTag.Utf8) + 2;
    const end = start + u2At(bytes, start - 2);
    let shape = start === end ? Shape.Plain : Shape.Plain | Shape.Name;
    for (let at = start, previous = SLASH; at < end; at++) {
      const byte = bytes[at];
      shape &= BYTE_SHAPES[byte];
      // A slash or a digit cannot start an identifier.
      if (previous === SLASH && byte >= SLASH && byte <= 0x39) shape &= Shape.Plain;
      previous = byte;
    }
    this.shapes[index] = shape | Shape.Known;
    return shape;
  }
}
