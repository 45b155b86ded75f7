// The StackMapTable attribute as it is encoded (JVMS 4.7.4).

import type { ByteBuffer } from "./byte-buffer.ts";
import type { ByteReader } from "./byte-reader.ts";
import type { Attribute } from "./class-file.ts";
import { ClassFormatError } from "./errors.ts";
import { contentOf } from "./reader.ts";

export const enum ItemTag {
  Top,
  Integer,
  Float,
  Double,
  Long,
  Null,
  UninitializedThis,
  Object,
  Uninitialized,
}

/** The first `frame_type` of each form. */
export const enum FrameType {
  Same = 0,
  SameLocalsOneItem = 64,
  Reserved = 128,
  SameLocalsOneItemExtended = 247,
  Chop = 248,
  SameExtended = 251,
  Append = 252,
  Full = 255,
}

export interface StackMapItem {
  readonly tag: ItemTag;
  /** The pool index of an Object's class, or the offset of an Uninitialized's `new`; otherwise 0. */
  readonly operand: number;
}

export interface StackMapFrame {
  /** The form. In the two short forms the writer adds the offset delta itself. */
  readonly frameType: number;
  /** The offset in the code that the frame describes. */
  readonly offset: number;
  /** The locals that an append frame adds, or all those of a full frame. */
  readonly locals: readonly StackMapItem[];
  readonly stack: readonly StackMapItem[];
}

function readItem(input: ByteReader): StackMapItem {
  const tag: ItemTag = input.u1();
  if (tag > ItemTag.Uninitialized) throw new ClassFormatError(`unknown verification type ${tag}`, input.position - 1);
  return { tag, operand: tag >= ItemTag.Object ? input.u2() : 0 };
}

/** Reads the frame that follows the one at `previousOffset`, which is -1 for the first. */
export function readFrame(input: ByteReader, previousOffset: number): StackMapFrame {
  const frameType = input.u1();
  if (frameType >= FrameType.Reserved && frameType < FrameType.SameLocalsOneItemExtended) {
    throw new ClassFormatError(`unknown frame type ${frameType}`, input.position - 1);
  }
  const offset = previousOffset + 1 + (frameType < FrameType.Reserved ? frameType & 63 : input.u2());
  if (frameType === FrameType.Full)
    return { frameType, offset, locals: input.list(readItem), stack: input.list(readItem) };
  const hasItem = frameType >= FrameType.SameLocalsOneItem && frameType < FrameType.Chop;
  const locals = input.list(readItem, frameType - FrameType.SameExtended);
  return { frameType, offset, locals, stack: hasItem ? [readItem(input)] : [] };
}

export function readStackMap(attribute: Attribute): StackMapFrame[] {
  let offset = -1;
  return contentOf(attribute).list((input: ByteReader): StackMapFrame => {
    const frame = readFrame(input, offset);
    offset = frame.offset;
    return frame;
  });
}

function writeItems(out: ByteBuffer, items: readonly StackMapItem[], isCounted: boolean): void {
  if (isCounted) out.u2(items.length);
  for (const { tag, operand } of items) {
    out.u1(tag);
    if (tag >= ItemTag.Object) out.u2(operand);
  }
}

/** Writes the attribute's content. A short form whose delta does not fit becomes the extended one. */
export function writeStackMap(out: ByteBuffer, frames: readonly StackMapFrame[]): void {
  out.u2(frames.length);
  let previous = -1;
  for (const { frameType, offset, locals, stack } of frames) {
    const delta = offset - previous - 1;
    previous = offset;
    if (frameType < FrameType.Reserved && delta < 64) {
      out.u1((frameType & FrameType.SameLocalsOneItem) + delta);
    } else {
      const extended = stack.length === 0 ? FrameType.SameExtended : FrameType.SameLocalsOneItemExtended;
      out.u1(frameType < FrameType.Reserved ? extended : frameType);
      out.u2(delta);
    }
    writeItems(out, locals, frameType === FrameType.Full);
    writeItems(out, stack, frameType === FrameType.Full);
  }
}
