// Reads the operands that instructions and attributes share: constants, members, flags and pool indices.

import { type FlagSite, flagByName } from "../classfile/access-flags.ts";
import { type MemberReference, PoolTag, ReferenceKind } from "../classfile/constant-pool.ts";
import {
  type CallSite,
  type Constant,
  callSiteEntry,
  constantEntry,
  type MethodHandleConstant,
  memberEntry,
  REFERENCE_KIND_NAMES,
} from "../classfile/constants.ts";
import { isFieldDescriptor, tryParseMethodDescriptor } from "../classfile/descriptors.ts";
import { PoolBuilder } from "../classfile/pool-builder.ts";
import type { Tokens } from "./tokens.ts";

export const INT_MIN: number = -0x80000000;
export const INT_MAX: number = 0x7fffffff;
const MAX_CONSTANT_NESTING: number = 256;
const INTEGER: RegExp = /^(-?)(\d+|0x[\da-fA-F]+)(L?)$/;
const FLOATING: RegExp = /^(-?(?:\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|Infinity)|NaN)([fd]?)$/;

const KINDS_BY_TAG: Readonly<Partial<Record<PoolTag, Constant["kind"]>>> = {
  [PoolTag.Integer]: "int",
  [PoolTag.Long]: "long",
  [PoolTag.Float]: "float",
  [PoolTag.Double]: "double",
  [PoolTag.MethodHandle]: "methodHandle",
};

/** The bit that a word names: a flag of the site, or a hexadecimal number. 0 if it is neither. */
export function flagBits(word: string, site: FlagSite): number {
  return /^0x[\da-fA-F]{1,4}$/.test(word) ? Number(word) : flagByName(word, site);
}

export class OperandParser {
  readonly tokens: Tokens;
  readonly pool: PoolBuilder = new PoolBuilder();

  constructor(tokens: Tokens) {
    this.tokens = tokens;
  }

  /** The flags before a declaration, with spaces between them. */
  modifiers(site: FlagSite): number {
    let flags = 0;
    while (flagBits(this.tokens.word, site) !== 0) flags |= flagBits(this.tokens.next(), site);
    return flags;
  }

  /** The flags in a table, as one word: `public,static` or `none`. */
  flags(site: FlagSite): number {
    if (this.tokens.accept("none")) return 0;
    const bits = this.tokens.word.split(",").map((word: string): number => flagBits(word, site));
    if (bits.includes(0)) throw this.tokens.expected("flags with commas between them, or none");
    this.tokens.next();
    return bits.reduce((flags: number, bit: number): number => flags | bit);
  }

  /** `#12`, if that comes next. */
  rawIndex(): number | undefined {
    if (this.tokens.word[0] !== "#") return undefined;
    if (!/^#\d+$/.test(this.tokens.word) || Number(this.tokens.word.slice(1)) > 0xffff) {
      throw this.tokens.expected("a pool index from #0 to #65535");
    }
    return Number(this.tokens.next().slice(1));
  }

  /** A constant with the given tag, written out or by index; `PoolTag.None` is any loadable constant. */
  index(tag: PoolTag, what: string): number {
    const { tokens, pool } = this;
    const raw = this.rawIndex();
    if (raw !== undefined) return raw;
    switch (tag) {
      case PoolTag.Utf8:
        return pool.utf8(tokens.name(what));
      case PoolTag.Class:
      case PoolTag.Module:
      case PoolTag.Package:
        return pool.index(pool.textEntry(tag, tokens.name(what)));
      case PoolTag.NameAndType:
        return pool.nameAndType(tokens.name("a name"), tokens.name("a descriptor"));
      case PoolTag.Fieldref:
      case PoolTag.Methodref:
      case PoolTag.InterfaceMethodref: {
        const isField = tag === PoolTag.Fieldref;
        return pool.index(memberEntry(pool, this.member(isField, tag === PoolTag.InterfaceMethodref), isField));
      }
      case PoolTag.InvokeDynamic:
        return pool.index(callSiteEntry(pool, this.callSite(false), tag));
      default:
        return pool.index(constantEntry(pool, this.pooledConstant(KINDS_BY_TAG[tag], 0)));
    }
  }

  descriptor(isField: boolean): string {
    const descriptor = this.tokens.quoted ?? this.tokens.word;
    if (isField ? isFieldDescriptor(descriptor) : tryParseMethodDescriptor(descriptor)) return this.tokens.next();
    throw this.tokens.expected(isField ? "a field descriptor, such as I" : "a method descriptor, such as (I)V");
  }

  member(isField: boolean, impliesInterface: boolean): MemberReference {
    const isInterface = (!isField && this.tokens.accept("interface")) || impliesInterface;
    const owner = this.tokens.name("a class name");
    return { owner, name: this.tokens.name("a member name"), descriptor: this.descriptor(isField), isInterface };
  }

  callSite(isConstant: boolean, depth: number = 0): CallSite {
    if (depth > MAX_CONSTANT_NESTING) throw this.tokens.error("dynamic constants are nested too deeply");
    const head = {
      name: this.tokens.name("a name"),
      descriptor: this.descriptor(isConstant),
      bootstrap: this.handle(),
    };
    const args: Constant[] = [];
    this.tokens.block((): void => {
      args.push(this.pooledConstant(undefined, depth + 1));
    });
    return { ...head, args };
  }

  constant(depth: number = 0): Constant {
    const tokens = this.tokens;
    if (tokens.quoted !== undefined) return { kind: "string", value: tokens.next() };
    if (tokens.accept("null")) return { kind: "null" };
    if (tokens.accept("class")) return { kind: "class", value: tokens.name("a class name") };
    if (tokens.accept("methodType")) return { kind: "methodType", value: tokens.name("a method descriptor") };
    if (tokens.accept("methodHandle")) return this.handle();
    if (tokens.accept("dynamic")) return { kind: "dynamic", site: this.callSite(true, depth) };
    return this.number();
  }

  private pooledConstant(kind: Constant["kind"] | undefined, depth: number): Constant {
    const start = this.tokens.position;
    const constant = this.constant(depth);
    if (constant.kind === "null") throw this.tokens.error("null cannot be stored in the constant pool", start);
    if (kind !== undefined && constant.kind !== kind) {
      throw this.tokens.error(`expected a constant of kind ${kind}, found one of kind ${constant.kind}`, start);
    }
    return constant;
  }

  private number(): Constant {
    const tokens = this.tokens;
    const integer = INTEGER.exec(tokens.word);
    if (integer !== null) {
      if (integer[3] === "") return { kind: "int", value: tokens.integer("an int", INT_MIN, INT_MAX) };
      const value = BigInt(integer[2]) * (integer[1] === "-" ? -1n : 1n);
      if (BigInt.asIntN(64, value) !== value) throw tokens.error("the number does not fit in a long");
      tokens.next();
      return { kind: "long", value };
    }
    const floating = FLOATING.exec(tokens.word);
    if (floating === null) throw tokens.expected("a constant");
    tokens.next();
    const value = Number(floating[1]);
    return floating[2] === "f" ? { kind: "float", value: Math.fround(value) } : { kind: "double", value };
  }

  private handle(): MethodHandleConstant {
    const referenceKind: ReferenceKind = REFERENCE_KIND_NAMES.indexOf(this.tokens.word);
    if (referenceKind < ReferenceKind.GetField)
      throw this.tokens.expected("a kind of method handle, such as invokeStatic");
    this.tokens.next();
    const member = this.member(
      referenceKind <= ReferenceKind.PutStatic,
      referenceKind === ReferenceKind.InvokeInterface,
    );
    return { kind: "methodHandle", referenceKind, member };
  }
}
