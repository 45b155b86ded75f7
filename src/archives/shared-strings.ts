// Undoes `jlink --compress=1`, which moves the strings of constant pools into the runtime image's string table.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { ByteReader } from "../classfile/byte-reader.ts";
import { PoolTag } from "../classfile/constant-pool.ts";

const SHARED_STRING: number = 23;
/** A descriptor without its class names, and then a package and a simple name for each `L`. */
const SHARED_DESCRIPTOR: number = 25;

type StringTable = (offset: number) => number[];

/** With its top bit set, the first byte gives the length in its next two; otherwise there are four bytes. */
function readPacked(input: ByteReader): number {
  const head = input.u1();
  let value = head & 0x80 ? head & 0x1f : head;
  for (let count = head & 0x80 ? (head >> 5) & 3 : 4; count > 1; count--) value = value * 256 + input.u1();
  return value;
}

function readDescriptor(input: ByteReader, strings: StringTable): number[] {
  const skeleton = strings(readPacked(input));
  const names = new ByteReader(input.bytes, input.skip(readPacked(input)), input.position);
  if (names.position === names.end) return skeleton;
  return skeleton.flatMap((byte: number): number[] => {
    if (byte !== 0x4c) return [byte];
    const folder = strings(readPacked(names));
    return [byte, ...folder, ...(folder.length > 0 ? [0x2f] : []), ...strings(readPacked(names))];
  });
}

function operandSize(tag: PoolTag): number {
  if (tag === PoolTag.Long || tag === PoolTag.Double) return 8;
  if (tag === PoolTag.MethodHandle) return 3;
  const isOneIndex = tag === PoolTag.Class || tag === PoolTag.String || tag === PoolTag.MethodType;
  return isOneIndex || tag >= PoolTag.Module ? 2 : 4;
}

export function expandSharedStrings(compressed: Uint8Array, strings: StringTable): Uint8Array {
  const input = new ByteReader(compressed, 8);
  const out = new ByteBuffer(compressed.length * 2);
  const count = input.u2();
  out.append(compressed, 0, input.position);
  for (let index = 1; index < count; index++) {
    const start = input.position;
    const tag = input.u1();
    if (tag === SHARED_STRING || tag === SHARED_DESCRIPTOR) {
      const text = tag === SHARED_STRING ? strings(readPacked(input)) : readDescriptor(input, strings);
      out.u1(PoolTag.Utf8);
      out.u2(text.length);
      out.append(Uint8Array.from(text));
      continue;
    }
    input.skip(tag === PoolTag.Utf8 ? input.u2() : operandSize(tag));
    out.append(compressed, start, input.position);
    if (operandSize(tag) === 8) index++;
  }
  out.append(compressed, input.position);
  return out.toBytes();
}
