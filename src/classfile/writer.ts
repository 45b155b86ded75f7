// The class-file writer (JVMS 4.1).

import { ByteBuffer } from "./byte-buffer.ts";
import { type Attribute, type ClassFileParts, MAGIC, type Member } from "./class-file.ts";
import { BytecodeError } from "./errors.ts";

/** Writes the two-byte size of a table of `what`. */
export function writeCount(out: ByteBuffer, count: number, what: string): void {
  if (count > 0xffff) throw new BytecodeError(`too many ${what}: ${count}, where a class file holds 65535`);
  out.u2(count);
}

export function writeU2List(out: ByteBuffer, values: readonly number[]): void {
  writeCount(out, values.length, "entries");
  for (const value of values) out.u2(value);
}

export function writeAttributes(out: ByteBuffer, attributes: readonly Attribute[]): void {
  writeCount(out, attributes.length, "attributes");
  for (const attribute of attributes) {
    out.u2(attribute.nameIndex);
    out.u4(attribute.end - attribute.start);
    out.append(attribute.bytes, attribute.start, attribute.end);
  }
}

function writeMembers(out: ByteBuffer, members: readonly Member[], what: string): void {
  writeCount(out, members.length, what);
  for (const member of members) {
    out.u2(member.accessFlags);
    out.u2(member.nameIndex);
    out.u2(member.descriptorIndex);
    writeAttributes(out, member.attributes);
  }
}

/** `out` is scratch space, which a caller that writes many classes can reuse. */
export function writeClassFile(parts: ClassFileParts, out: ByteBuffer = new ByteBuffer(4096)): Uint8Array {
  out.length = 0;
  out.u4(MAGIC);
  out.u2(parts.minorVersion);
  out.u2(parts.majorVersion);
  parts.pool.writeTo(out);
  out.u2(parts.accessFlags);
  out.u2(parts.thisClass);
  out.u2(parts.superClass);
  writeU2List(out, parts.interfaces);
  writeMembers(out, parts.fields, "fields");
  writeMembers(out, parts.methods, "methods");
  writeAttributes(out, parts.attributes);
  return out.toBytes();
}
