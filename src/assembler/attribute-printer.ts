// Writes attributes other than Code as assembly text.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import type { Attribute } from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { type FieldValue, LAYOUTS, readLayout } from "../classfile/layouts.ts";
import { FrameType, ItemTag, readStackMap, type StackMapItem, writeStackMap } from "../classfile/stack-map.ts";
import { FRAME_WORDS, ITEM_WORDS } from "./attribute-parser.ts";
import { formatFlags, type OperandPrinter } from "./operand-printer.ts";
import { formatBytes } from "./pool-text.ts";

const MAX_INLINE_LENGTH: number = 80;

export function indented(text: string): string {
  return `  ${text.replace(/\n(?!\n)/g, "\n  ")}`;
}

/** Items between braces, one a line. */
export function block(items: readonly string[]): string {
  return items.length === 0 ? "{ }" : `{\n${indented(items.join("\n"))}\n}`;
}

function inline(items: readonly string[]): string {
  return ["{", ...items, "}"].join(" ");
}

export class AttributePrinter {
  private readonly operands: OperandPrinter;
  /** Names an offset in the code: a label, or the number. */
  private readonly place: (offset: number) => string;

  constructor(operands: OperandPrinter, place: (offset: number) => string = String) {
    this.operands = operands;
    this.place = place;
  }

  /** What `print` gives, or the attribute's bytes if it is unknown, or malformed in a text with a `pool` block. */
  orBytes(attribute: Attribute, print: () => string | undefined): string {
    const name = this.operands.index(attribute.nameIndex, PoolTag.Utf8);
    try {
      const text = name[0] === "#" ? undefined : print();
      if (text !== undefined) return text;
    } catch (error) {
      if (!this.operands.isPinned || !(error instanceof ClassFormatError)) throw error;
    }
    return `attribute ${name} ${formatBytes(attribute.bytes.subarray(attribute.start, attribute.end))}`;
  }

  attribute(attribute: Attribute, isInRecord: boolean = false): string {
    return this.orBytes(attribute, (): string | undefined => {
      const name = this.operands.constants.file.pool.utf8(attribute.nameIndex);
      if (name === "StackMapTable") return this.stackMap(attribute);
      const layout = LAYOUTS.get(name);
      if (layout === undefined || name === "BootstrapMethods" || (isInRecord && name === "Record")) return undefined;
      return layout.length === 0 && attribute.start === attribute.end
        ? name
        : `${name} ${this.row(attribute, readLayout(attribute, layout))}`;
    });
  }

  private row(attribute: Attribute, values: readonly FieldValue[]): string {
    const texts = values.map((value: FieldValue, i: number): string => this.field(attribute, value, values[i - 1]));
    return texts.filter((text: string): boolean => text !== "").join(" ");
  }

  private field(
    attribute: Attribute,
    { field, value, rows, attributes, start, end }: FieldValue,
    previous: FieldValue,
  ): string {
    switch (field.kind) {
      case "number":
        return String(value);
      case "flags":
        return formatFlags(value, field.site);
      case "index":
        return field.isOptional && value === 0 ? "none" : this.operands.index(value, field.tag);
      case "offset":
        return this.place(value);
      case "length":
        return this.place(previous.value + value);
      case "list": {
        const items = rows.map((row: readonly FieldValue[]): string => this.row(attribute, row));
        const line = inline(items);
        const isFlat = (items.length === 1 || field.row.length === 1) && !line.includes("\n");
        const text = isFlat && line.length <= MAX_INLINE_LENGTH ? line : block(items);
        return !field.isNamed ? text : items.length === 0 ? "" : `${field.name} ${text}`;
      }
      case "choice":
        return `${field.variants.get(value)?.keyword} ${this.row(attribute, rows[0])}`.trimEnd();
      case "attributes":
        return block(attributes.map((nested: Attribute): string => this.attribute(nested, true)));
      case "bytes":
        return formatBytes(attribute.bytes.subarray(start, end));
    }
  }

  private item({ tag, operand }: StackMapItem): string {
    if (tag === ItemTag.Object) return `class ${this.operands.index(operand, PoolTag.Class)}`;
    return tag === ItemTag.Uninitialized ? `uninitialized ${this.place(operand)}` : ITEM_WORDS[tag];
  }

  private stackMap(attribute: Attribute): string {
    const frames = readStackMap(attribute);
    const copy = new ByteBuffer(attribute.end - attribute.start);
    writeStackMap(copy, frames);
    if (attribute.start + copy.length !== attribute.end) {
      throw new ClassFormatError("an attribute is longer than its content", attribute.start + copy.length);
    }
    const items = (list: readonly StackMapItem[]): string[] =>
      list.map((item: StackMapItem): string => this.item(item));
    const lines: string[] = [];
    for (const { frameType, offset, locals, stack } of frames) {
      const words = ["", this.place(offset)];
      for (const [word, first] of FRAME_WORDS) if (first <= frameType) words[0] = word;
      if (words[0] === "chop") words.push(String(FrameType.SameExtended - frameType));
      if (frameType >= FrameType.Append) words.push(inline(items(locals)));
      words.push(...(frameType === FrameType.Full ? [inline(items(stack))] : items(stack)));
      lines.push(words.join(" "));
    }
    return `StackMapTable ${block(lines)}`;
  }
}
