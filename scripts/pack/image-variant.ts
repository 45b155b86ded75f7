// ct.sym and the runtime image describe the same API but differ in two things that reach a compiler's output: the
// order of members, and the names of parameters. This gives a class of ct.sym the image's order and names.

import { Access } from "../../src/classfile/access-flags.ts";
import { ByteBuffer } from "../../src/classfile/byte-buffer.ts";
import { type Attribute, attributeOf, type Member } from "../../src/classfile/class-file.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { writeClassFile } from "../../src/classfile/writer.ts";
import { type StoredParameter, storedParameters } from "../../src/classpath/symbols/parameter-names.ts";

/** The pool of a class file, with strings added at its end. */
class ExtendedPool {
  private readonly added: Map<string, number> = new Map();

  constructor(private readonly file: ClassFile) {}

  utf8(text: string): number {
    const index = this.added.get(text) ?? this.file.pool.count + this.added.size;
    this.added.set(text, index);
    return index;
  }

  writeTo(out: ByteBuffer): void {
    const pool = this.file.pool;
    out.u2(pool.count + this.added.size);
    out.append(pool.bytes, pool.start + 2, pool.end);
    for (const text of this.added.keys()) {
      out.u1(1);
      out.utf8(text);
    }
  }
}

function keyOf(file: ClassFile, member: Member): string {
  return `${file.pool.utf8(member.nameIndex)} ${file.pool.utf8(member.descriptorIndex)}`;
}

function parametersAttribute(pool: ExtendedPool, parameters: readonly StoredParameter[]): Attribute {
  const content = new ByteBuffer();
  content.u1(parameters.length);
  for (const { name, flags } of parameters) {
    content.u2(name === null ? 0 : pool.utf8(name));
    content.u2(flags);
  }
  return attributeOf(pool.utf8("MethodParameters"), content);
}

export function imageVariant(signatureBytes: Uint8Array, imageBytes: Uint8Array): Uint8Array {
  const signatures = new ClassFile(signatureBytes);
  const image = new ClassFile(imageBytes);
  const pool = new ExtendedPool(signatures);
  const inImageOrder = (members: readonly Member[], originals: readonly Member[]): Member[] => {
    const byKey = new Map(members.map((member: Member): [string, Member] => [keyOf(signatures, member), member]));
    return originals.flatMap((original: Member): Member | [] => {
      const member = byKey.get(keyOf(image, original));
      if (member === undefined) return [];
      // Only a subclass ever copies names.
      const isInherited =
        (image.accessFlags & Access.Final) === 0 && (member.accessFlags & (Access.Static | Access.Bridge)) === 0;
      const parameters = isInherited && originals === image.methods ? storedParameters(image, original) : [];
      if (parameters.every((parameter: StoredParameter): boolean => parameter.name === null)) return member;
      return { ...member, attributes: [parametersAttribute(pool, parameters), ...member.attributes] };
    });
  };
  const fields = inImageOrder(signatures.fields, image.fields);
  const methods = inImageOrder(signatures.methods, image.methods);
  const { minorVersion, majorVersion, accessFlags, thisClass, superClass, interfaces, attributes } = signatures;
  return writeClassFile({
    minorVersion,
    majorVersion,
    pool,
    accessFlags,
    thisClass,
    superClass,
    interfaces,
    fields,
    methods,
    attributes,
  });
}
