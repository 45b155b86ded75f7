// The view of a class file's bytes. Loaded when it is first opened.

import { s4At } from "../../src/classfile/byte-reader.ts";
import type { Member } from "../../src/classfile/class-file.ts";
import { type ByteRange, byteStructure } from "../../src/javap/byte-structure.ts";
import { type Anchor, counted } from "../protocol.ts";
import type { ShownClass } from "./builder.ts";
import type { Line } from "./listings.ts";

const BYTES_PER_ROW: number = 8;
/** `max_stack`, `max_locals` and `code_length` come before the code. */
const CODE_HEADER_SIZE: number = 8;

function hex(value: number, digits: number): string {
  return value.toString(16).padStart(digits, "0");
}

/** Every byte once, in order, beside the name of the part that it belongs to. */
export function byteLines(shown: ShownClass): Line[] {
  const { file } = shown;
  const digits = Math.max(4, file.bytes.length.toString(16).length);
  const codeStarts = file.methods.map(
    ({ attributes }: Member): number => (file.attribute("Code", attributes)?.start ?? Infinity) + CODE_HEADER_SIZE,
  );
  const anchorAt = (offset: number): Anchor | undefined => {
    const method = codeStarts.findLastIndex((start: number): boolean => start <= offset);
    const pc = offset - codeStarts[method];
    return method >= 0 && pc < s4At(file.bytes, codeStarts[method] - 4) ? shown.anchorOf(method, pc) : undefined;
  };
  const row = (offset: string, bytes: string, meaning: string): string =>
    `${offset.padEnd(digits)}  ${bytes.padEnd(BYTES_PER_ROW * 3)}│ ${meaning.replace(/\p{Cc}/gu, "?")}`.trimEnd();
  const lines: Line[] = [];
  const add = ({ name, start, end, value, children }: ByteRange, indent: string): void => {
    const meaning = `${indent}${name}${value === "" ? "" : `  ${value}`}`;
    if (children.length > 0) lines.push({ text: row("", "", `${meaning}  ${counted(end - start, "byte")}`) });
    for (const child of children) add(child, `${indent}  `);
    for (let at = start; children.length === 0 && at < end; at += BYTES_PER_ROW) {
      const bytes = file.bytes.subarray(at, Math.min(end, at + BYTES_PER_ROW));
      const cells = Array.from(bytes, (byte: number): string => hex(byte, 2)).join(" ");
      lines.push({ text: row(hex(at, digits), cells, at === start ? meaning : ""), anchor: anchorAt(start) });
    }
  };
  const whole = { name: `${file.name}.class`, start: 0, end: file.bytes.length, value: "" };
  add({ ...whole, children: byteStructure(file.bytes) }, "");
  return lines;
}
