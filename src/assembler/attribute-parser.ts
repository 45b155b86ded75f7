// Reads attributes other than Code from assembly text.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { type Attribute, attributeOf } from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { type Field, LAYOUTS, MAX_LAYOUT_NESTING } from "../classfile/layouts.ts";
import { FrameType, ItemTag, type StackMapFrame, type StackMapItem, writeStackMap } from "../classfile/stack-map.ts";
import { writeAttributes } from "../classfile/writer.ts";
import type { OperandParser } from "./operand-parser.ts";
import { parseBytes } from "./pool-text.ts";

/** Indexed by `ItemTag`. */
export const ITEM_WORDS: readonly string[] =
  "top int float double long null uninitializedThis class uninitialized".split(" ");

/** The forms of a frame, each with the `frame_type` that stands for it. */
export const FRAME_WORDS: ReadonlyMap<string, FrameType> = new Map([
  ["same", FrameType.Same],
  ["stack", FrameType.SameLocalsOneItem],
  ["stack_extended", FrameType.SameLocalsOneItemExtended],
  ["chop", FrameType.Chop],
  ["same_extended", FrameType.SameExtended],
  ["append", FrameType.Append],
  ["full", FrameType.Full],
]);

/** Gives the offset of a label, which is the current token, and passes over it. */
export type LabelReader = () => number;

export class AttributeParser {
  private readonly operands: OperandParser;
  private readonly label: LabelReader | undefined;
  /** The start of the range whose length comes next. */
  private lastOffset: number = 0;

  constructor(operands: OperandParser, label?: LabelReader) {
    this.operands = operands;
    this.label = label;
  }

  /** Whether an attribute starts with the current token. */
  get isAtAttribute(): boolean {
    const word = this.operands.tokens.word;
    return word === "attribute" || word === "StackMapTable" || (LAYOUTS.has(word) && word !== "BootstrapMethods");
  }

  attribute(depth: number = 0): Attribute {
    const { tokens, pool } = this.operands;
    if (!this.isAtAttribute) throw tokens.expected("an attribute, such as Signature");
    const name = tokens.next();
    const nameIndex =
      name === "attribute" ? this.operands.index(PoolTag.Utf8, "the attribute's name") : pool.utf8(name);
    const out = new ByteBuffer();
    if (name === "attribute") parseBytes(tokens, out);
    else if (name === "StackMapTable") this.stackMap(out);
    else this.fields(LAYOUTS.get(name) ?? [], out, depth);
    return attributeOf(nameIndex, out);
  }

  /** A label, or a number for an offset where no instruction starts. */
  offset(): number {
    const tokens = this.operands.tokens;
    return this.label === undefined || /^\d/.test(tokens.word)
      ? tokens.integer("an offset", 0, 0x7fffffff)
      : this.label();
  }

  private fields(fields: readonly Field[], out: ByteBuffer, depth: number): void {
    if (depth > MAX_LAYOUT_NESTING) throw this.operands.tokens.error("the attribute is nested too deeply");
    for (const field of fields) this.field(field, out, depth);
  }

  private field(field: Field, out: ByteBuffer, depth: number): void {
    const { operands } = this;
    const tokens = operands.tokens;
    const start = tokens.position;
    const write = (value: number, width: number, at: number = out.length): void => {
      if (value < 0 || value >= 256 ** width)
        throw tokens.error(`the ${field.name} must fit in ${width * 8} bits`, start);
      if (at === out.length) for (let i = 0; i < width; i++) out.u1(0);
      for (let i = 0; i < width; i++) out.bytes[at + i] = value >>> (8 * (width - 1 - i));
    };
    switch (field.kind) {
      case "number":
        write(tokens.integer(`the ${field.name}`, 0, 256 ** field.width - 1), field.width);
        break;
      case "flags":
        out.u2(operands.flags(field.site));
        break;
      case "index":
        out.u2(field.isOptional && tokens.accept("none") ? 0 : operands.index(field.tag, `the ${field.name}`));
        break;
      case "offset":
        this.lastOffset = this.offset();
        write(this.lastOffset, 2);
        break;
      case "length":
        write(this.offset() - this.lastOffset, 2);
        break;
      case "list": {
        const at = out.length;
        write(0, field.width);
        if (field.isNamed && !tokens.accept(field.name)) break;
        write(
          tokens.block((): void => this.fields(field.row, out, depth + 1)),
          field.width,
          at,
        );
        break;
      }
      case "choice":
        for (const [tag, { keyword, fields }] of field.variants) {
          if (!tokens.accept(keyword)) continue;
          out.u1(tag);
          this.fields(fields, out, depth + 1);
          return;
        }
        throw tokens.expected(`a kind of ${field.name}, such as ${field.variants.values().next().value?.keyword}`);
      case "attributes": {
        const attributes: Attribute[] = [];
        tokens.block((): void => void attributes.push(this.attribute(depth + 1)));
        writeAttributes(out, attributes);
        break;
      }
      case "bytes":
        parseBytes(tokens, out);
    }
  }

  private item(): StackMapItem {
    const tokens = this.operands.tokens;
    const tag: ItemTag = ITEM_WORDS.indexOf(tokens.word);
    if (tag < ItemTag.Top) throw tokens.expected("a verification type, such as int");
    tokens.next();
    if (tag === ItemTag.Object) return { tag, operand: this.operands.index(PoolTag.Class, "a class name") };
    return { tag, operand: tag === ItemTag.Uninitialized ? this.offset() : 0 };
  }

  private items(): StackMapItem[] {
    const items: StackMapItem[] = [];
    this.operands.tokens.block((): void => void items.push(this.item()));
    return items;
  }

  private frame(previousOffset: number): StackMapFrame {
    const tokens = this.operands.tokens;
    const start = tokens.position;
    let frameType: number | undefined = FRAME_WORDS.get(tokens.word);
    if (frameType === undefined) throw tokens.expected("a form of frame, such as same or full");
    tokens.next();
    const offset = this.offset();
    if (offset <= previousOffset) throw tokens.error("frames must be in the order of their offsets", start);
    const locals = frameType >= FrameType.Append ? this.items() : [];
    const hasItem = frameType === FrameType.SameLocalsOneItem || frameType === FrameType.SameLocalsOneItemExtended;
    const stack = frameType === FrameType.Full ? this.items() : hasItem ? [this.item()] : [];
    if (frameType === FrameType.Chop) {
      frameType = FrameType.SameExtended - tokens.integer("the number of locals", 1, 3);
    } else if (frameType === FrameType.Append) {
      if (locals.length < 1 || locals.length > 3) throw tokens.error("append adds one to three locals", start);
      frameType = FrameType.SameExtended + locals.length;
    }
    return { frameType, offset, locals, stack };
  }

  private stackMap(out: ByteBuffer): void {
    const frames: StackMapFrame[] = [];
    this.operands.tokens.block((): void => void frames.push(this.frame(frames.at(-1)?.offset ?? -1)));
    writeStackMap(out, frames);
  }
}
