// Between a StackMapTable, which holds differences (JVMS 4.7.4), and whole frames.

import type { CodeAttribute } from "../attributes.ts";
import { classNameToDescriptor, descriptorToClassName } from "../descriptors.ts";
import { ClassFormatError } from "../errors.ts";
import type { Instruction } from "../instructions.ts";
import { Op } from "../opcodes.ts";
import type { PoolBuilder } from "../pool-builder.ts";
import type { ClassFile } from "../reader.ts";
import { FrameType, ItemTag, readStackMap, type StackMapFrame, type StackMapItem } from "../stack-map.ts";
import { entryValues, Frame, type MethodContext } from "./frame.ts";
import { isClassOrArray, isUnresolved, offsetIn, uninitialized, type ValueType } from "./value-types.ts";

/** The one-letter types, indexed by `ItemTag`. */
const PLAIN_TYPES: string = "TIFDJNU";

/** The frames that a method's StackMapTable declares, by offset. Throws `ClassFormatError`. */
export function readDeclaredFrames(
  file: ClassFile,
  method: MethodContext,
  body: CodeAttribute,
  instructions: readonly Instruction[],
): Map<number, Frame> {
  const frames = new Map<number, Frame>();
  const attribute = file.attribute("StackMapTable", body.attributes);
  if (attribute === undefined) return frames;
  const byOffset = new Map<number, Instruction>();
  for (const instruction of instructions) byOffset.set(instruction.offset, instruction);
  const typeOf = ({ tag, operand }: StackMapItem): ValueType => {
    if (tag === ItemTag.Object) return classNameToDescriptor(file.pool.className(operand));
    if (tag !== ItemTag.Uninitialized) return PLAIN_TYPES[tag];
    const creation = byOffset.get(operand);
    if (creation?.kind === "type" && creation.op === Op.new) return uninitialized(operand, creation.type);
    throw new ClassFormatError(`a frame expects a new instruction at offset ${operand}`, attribute.start);
  };
  let values = entryValues(method);
  for (const { frameType, offset, locals, stack } of readStackMap(attribute)) {
    if (!byOffset.has(offset)) {
      throw new ClassFormatError(`there is a frame for offset ${offset}, where no instruction starts`, attribute.start);
    }
    if (frameType === FrameType.Full) {
      values = locals.map(typeOf);
    } else if (frameType >= FrameType.Append) {
      values = values.concat(locals.map(typeOf));
    } else if (frameType >= FrameType.Chop) {
      const kept = values.length - (FrameType.SameExtended - frameType);
      if (kept < 0) throw new ClassFormatError(`the frame at ${offset} drops more locals than exist`, attribute.start);
      values = values.slice(0, kept);
    }
    frames.set(offset, Frame.of(values, stack.map(typeOf)));
  }
  return frames;
}

function itemOf(type: ValueType, pool: PoolBuilder): StackMapItem {
  if (isClassOrArray(type)) return { tag: ItemTag.Object, operand: pool.class(descriptorToClassName(type)) };
  // Code that loads an unresolved local has been refused by now, so the slot is dead.
  if (isUnresolved(type)) return { tag: ItemTag.Top, operand: 0 };
  if (type.length === 1) return { tag: PLAIN_TYPES.indexOf(type), operand: 0 };
  return { tag: ItemTag.Uninitialized, operand: offsetIn(type) };
}

/** The shortest form of each frame. `frames` is by offset, in ascending order. */
export function compressFrames(method: MethodContext, frames: Map<number, Frame>, pool: PoolBuilder): StackMapFrame[] {
  const items = (types: readonly ValueType[]): StackMapItem[] =>
    types.map((type: ValueType): StackMapItem => itemOf(type, pool));
  const table: StackMapFrame[] = [];
  let previous = entryValues(method);
  for (const [offset, frame] of frames) {
    const values = frame.localValues();
    const growth = values.length - previous.length;
    const sharesStart = values.every(
      (type: ValueType, i: number): boolean => i >= previous.length || type === previous[i],
    );
    let frameType: number = FrameType.Full;
    let locals = values;
    if (sharesStart && growth === 0 && frame.stack.length <= 1) {
      frameType = frame.stack.length === 0 ? FrameType.Same : FrameType.SameLocalsOneItem;
      locals = [];
    } else if (sharesStart && Math.abs(growth) <= 3 && frame.stack.length === 0) {
      frameType = FrameType.SameExtended + growth;
      locals = values.slice(previous.length);
    }
    table.push({ frameType, offset, locals: items(locals), stack: items(frame.stack) });
    previous = values;
  }
  return table;
}
