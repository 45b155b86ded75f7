// The `pool` block, which pins every constant to its index: written by the disassembler, read by the assembler.

import type { BootstrapMethodEntry } from "../classfile/attributes.ts";
import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { ConstantPool, POOL_TAG_NAMES, PoolTag } from "../classfile/constant-pool.ts";
import { BytecodeError, ClassFormatError } from "../classfile/errors.ts";
import { bitsToDouble, bitsToFloat, doubleToBits, floatToBits } from "../classfile/float-bits.ts";
import { formatConstant } from "../classfile/instruction-text.ts";
import { quoteString } from "../classfile/java-literals.ts";
import { modifiedUtf8Length } from "../classfile/modified-utf8.ts";
import type { OperandParser } from "./operand-parser.ts";
import type { Tokens } from "./tokens.ts";

/** Bytes as a string with one character each. */
export function formatBytes(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return quoteString(text);
}

export function parseBytes(tokens: Tokens, out: ByteBuffer): void {
  if (/[\u0100-\uffff]/.test(tokens.quoted ?? ""))
    throw tokens.error("each character stands for a byte, and must be at most \\u00ff");
  const text = tokens.string("bytes");
  for (let i = 0; i < text.length; i++) out.u1(text.charCodeAt(i));
}

function hasTwoIndices(tag: PoolTag): boolean {
  return (
    (tag >= PoolTag.Fieldref && tag <= PoolTag.NameAndType) || tag === PoolTag.Dynamic || tag === PoolTag.InvokeDynamic
  );
}

function entryText(pool: ConstantPool, index: number): string {
  const tag = pool.tag(index);
  const content = pool.offset(index) + 1;
  const raw = (size: number): string => `bytes ${formatBytes(pool.bytes.subarray(content, content + size))}`;
  switch (tag) {
    case PoolTag.Utf8: {
      const text = pool.utf8(index);
      return modifiedUtf8Length(text) === pool.first(index) ? quoteString(text) : raw(2 + pool.first(index));
    }
    case PoolTag.Integer:
      return String(pool.integer(index));
    case PoolTag.Long:
      return `${pool.long(index)}L`;
    case PoolTag.Float: {
      const value = bitsToFloat(pool.floatBits(index));
      return floatToBits(value) === pool.floatBits(index) ? formatConstant({ kind: "float", value }) : raw(4);
    }
    case PoolTag.Double: {
      const value = bitsToDouble(pool.doubleBits(index));
      return doubleToBits(value) === pool.doubleBits(index) ? formatConstant({ kind: "double", value }) : raw(8);
    }
    case PoolTag.MethodHandle:
      return `${pool.handleKind(index)} #${pool.handleTarget(index)}`;
    default:
      return hasTwoIndices(tag) ? `#${pool.first(index)} #${pool.second(index)}` : `#${pool.first(index)}`;
  }
}

export function poolLines(pool: ConstantPool, bootstraps: readonly BootstrapMethodEntry[]): string[] {
  const lines: string[] = [];
  for (let index = 1; index < pool.count; index++) {
    const tag = pool.tag(index);
    const isWide = tag === PoolTag.Long || tag === PoolTag.Double;
    if (isWide && index + 1 === pool.count)
      throw new ClassFormatError(`constant #${index} overhangs the pool`, pool.offset(index));
    if (tag !== PoolTag.None) lines.push(`#${index} ${POOL_TAG_NAMES[tag]} ${entryText(pool, index)}`);
  }
  for (const { handle, args } of bootstraps) {
    lines.push(`bootstrap #${handle} { ${args.map((index: number): string => `#${index} `).join("")}}`);
  }
  return lines;
}

function requiredIndex(parser: OperandParser): number {
  const index = parser.rawIndex();
  if (index === undefined) throw parser.tokens.expected("a pool index, such as #12");
  return index;
}

function parseNumber(parser: OperandParser, tag: PoolTag, out: ByteBuffer): void {
  const start = parser.tokens.position;
  const constant = parser.constant();
  if (tag === PoolTag.Integer && constant.kind === "int") out.u4(constant.value);
  else if (tag === PoolTag.Float && constant.kind === "float") out.u4(floatToBits(constant.value));
  else if (tag === PoolTag.Long && constant.kind === "long") out.u8(constant.value);
  else if (tag === PoolTag.Double && constant.kind === "double") out.u8(doubleToBits(constant.value));
  else
    throw parser.tokens.error(`a constant of kind ${constant.kind} does not fit the tag ${POOL_TAG_NAMES[tag]}`, start);
}

/** Returns the slots that the entry takes. */
function parseEntry(parser: OperandParser, out: ByteBuffer): number {
  const tokens = parser.tokens;
  const tag: PoolTag = POOL_TAG_NAMES.indexOf(tokens.word);
  if (tag <= PoolTag.None) throw tokens.expected("a constant's tag, such as Utf8");
  tokens.next();
  out.u1(tag);
  if (tokens.accept("bytes")) {
    parseBytes(tokens, out);
  } else if (tag === PoolTag.Utf8) {
    if (modifiedUtf8Length(tokens.quoted ?? "") > 0xffff) throw tokens.error("the string takes more than 65535 bytes");
    out.utf8(tokens.string("text"));
  } else if (tag <= PoolTag.Double) {
    parseNumber(parser, tag, out);
  } else {
    if (tag === PoolTag.MethodHandle) out.u1(tokens.integer("a kind of handle", 0, 0xff));
    out.u2(requiredIndex(parser));
    if (hasTwoIndices(tag)) out.u2(requiredIndex(parser));
  }
  return tag === PoolTag.Long || tag === PoolTag.Double ? 2 : 1;
}

/** Reads the block after `pool` into the parser's builder, which must be empty. */
export function parsePool(parser: OperandParser): ConstantPool {
  const tokens = parser.tokens;
  const start = tokens.position;
  const out = new ByteBuffer(4096);
  const bootstraps: BootstrapMethodEntry[] = [];
  let count = 1;
  out.u2(0);
  tokens.block((): void => {
    if (tokens.accept("bootstrap")) {
      const method = { handle: requiredIndex(parser), args: [] as number[] };
      tokens.block((): void => void method.args.push(requiredIndex(parser)));
      bootstraps.push(method);
      return;
    }
    if (count >= 0xffff) throw tokens.error("the constant pool is full");
    tokens.expect(`#${count}`);
    count += parseEntry(parser, out);
  });
  out.setU2(0, count);
  try {
    const pool = new ConstantPool(out.toBytes(), 0);
    parser.pool.adopt(pool, bootstraps);
    return pool;
  } catch (error) {
    if (error instanceof ClassFormatError) throw tokens.error(`in the pool: ${error.reason}`, start);
    throw error instanceof BytecodeError ? tokens.error(`in the pool: ${error.message}`, start) : error;
  }
}
