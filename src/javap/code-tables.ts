// The tables that follow a method's instructions in a listing.

import { type CodeAttribute, readLineNumbers, readLocalVariables } from "../classfile/attributes.ts";
import type { Attribute } from "../classfile/class-file.ts";
import { contentOf } from "../classfile/reader.ts";
import { FrameType, ItemTag, readStackMap, type StackMapItem } from "../classfile/stack-map.ts";
import type { PrintContext } from "./context.ts";

/** Indexed by `ItemTag`. */
const ITEM_NAMES: readonly string[] = ["top", "int", "float", "double", "long", "null", "this"];
const RANGE_FLAGS: string =
  "statement block assignment flow-controller flow-target invoke create branch-true branch-false";

export function printExceptionTable({ out, pool, constants }: PrintContext, body: CodeAttribute): void {
  if (body.exceptionTable.length === 0) return;
  out.line("Exception table:");
  out.indent++;
  out.line(" from    to  target type");
  for (const { startPc, endPc, handlerPc, catchType } of body.exceptionTable) {
    out.begin().int(startPc, 6).int(endPc, 6).int(handlerPc, 6);
    out.text(catchType === 0 ? "   any" : "   Class ");
    if (catchType !== 0 && pool.className(catchType) !== "") constants.value(catchType);
    out.end();
  }
  out.indent--;
}

export function printLineNumbers({ out }: PrintContext, attribute: Attribute): void {
  for (const { line, startPc } of readLineNumbers(attribute))
    out.begin().text("line ").int(line).text(": ").int(startPc).end();
}

export function printLocalVariables({ out, pool, constants }: PrintContext, attribute: Attribute): void {
  out.line("Start  Length  Slot  Name   Signature");
  for (const { startPc, length, slot, nameIndex, typeIndex } of readLocalVariables(attribute)) {
    out.begin().int(startPc, 5).int(length, 8).int(slot, 6);
    out.spaces(1 + Math.max(5 - pool.utf8(nameIndex).length, 0));
    constants.utf8(nameIndex).spaces(3);
    constants.utf8(typeIndex).end();
  }
}

function frameName(frameType: number): string {
  if (frameType < FrameType.SameLocalsOneItem) return "same";
  if (frameType < FrameType.Reserved) return "same_locals_1_stack_item";
  if (frameType < FrameType.Chop) return "same_locals_1_stack_item_frame_extended";
  if (frameType < FrameType.SameExtended) return "chop";
  if (frameType < FrameType.Append) return "same_frame_extended";
  return frameType < FrameType.Full ? "append" : "full_frame";
}

function printItems({ out, constants }: PrintContext, head: string, items: readonly StackMapItem[]): void {
  out.begin().text(head);
  for (let i = 0; i < items.length; i++) {
    const { tag, operand } = items[i];
    out.spaces(1);
    if (tag === ItemTag.Object) constants.operand(operand);
    else if (tag === ItemTag.Uninitialized) out.text("uninitialized ").int(operand);
    else out.text(ITEM_NAMES[tag]);
    out.text(i === items.length - 1 ? " " : ",");
  }
  out.text("]").end();
}

export function printStackMap(context: PrintContext, attribute: Attribute): void {
  const out = context.out;
  const frames = readStackMap(attribute);
  out.begin().text("StackMapTable: number_of_entries = ").int(frames.length).end();
  out.indent++;
  let previous = -1;
  for (const { frameType, offset, locals, stack } of frames) {
    out.begin().text("frame_type = ").int(frameType).text(" /* ").text(frameName(frameType)).text(" */").end();
    if (frameType >= FrameType.Reserved)
      out
        .begin()
        .text("  offset_delta = ")
        .int(offset - previous - 1)
        .end();
    if (frameType >= FrameType.Append) printItems(context, "  locals = [", locals);
    if (frameType === FrameType.Full || stack.length > 0) printItems(context, "  stack = [", stack);
    previous = offset;
  }
  out.indent--;
}

/** What `javac -Xjcov` writes. A position holds the line above ten bits of column. */
export function printCharacterRanges({ out }: PrintContext, attribute: Attribute): void {
  const hex = (value: number, width: number): string => value.toString(16).padStart(width);
  const place = (position: number): string =>
    `${String(position >> 10).padStart(4)}:${String(position & 0x3ff).padStart(2, "0")}`;
  const input = contentOf(attribute);
  for (let count = input.u2(); count > 0; count--) {
    const [start, end, from, to, flags] = [input.u2(), input.u2(), input.u4(), input.u4(), input.u2()];
    out
      .begin()
      .int(start, 6)
      .text(", ")
      .int(end, 2)
      .text(`, ${hex(from, 6)}, ${hex(to, 6)}, ${hex(flags, 4)}`);
    out
      .comment()
      .int(start, 2)
      .text(", ")
      .int(end, 2)
      .text(`, ${place(from)}, ${place(to)}`);
    for (const [bit, name] of RANGE_FLAGS.split(" ").entries()) if (flags & (1 << bit)) out.text(`, ${name}`);
    out.end();
  }
}
