// Other languages share among their classes what Java cannot name: synthetic members and classes, and anonymous classes
// that create each other. These become plain declarations, both for the source and for the compiler that checks it.

import { type InnerClassEntry, readInnerClasses } from "../../classfile/attributes.ts";
import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import type { Attribute, Member } from "../../classfile/class-file.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";
import { Flag } from "../../model/flags.ts";

function innerClassesOf(file: ClassFile): InnerClassEntry[] {
  const attribute = file.attribute("InnerClasses");
  return attribute === undefined ? [] : readInnerClasses(attribute);
}

/** The body of an enum constant stays where it is. */
function isUnnested({ nameIndex, accessFlags }: InnerClassEntry): boolean {
  return nameIndex === 0 && (accessFlags & Flag.Enum) === 0;
}

function innerClassesAttribute(nameIndex: number, entries: readonly InnerClassEntry[]): Attribute {
  const out = new ByteBuffer();
  out.u2(entries.length);
  // A class that is no longer nested must still reach the private ones beside it.
  const dropped = Flag.Synthetic | Flag.Private;
  for (const it of entries)
    for (const value of [it.innerClass, it.outerClass, it.nameIndex, it.accessFlags & ~dropped]) out.u2(value);
  return { nameIndex, bytes: out.toBytes(), start: 0, end: out.length };
}

export function withPlainDeclarations(file: ClassFile): ClassFile {
  const { pool } = file;
  const entries = innerClassesOf(file);
  const own = entries.find(({ innerClass }: InnerClassEntry): boolean => pool.className(innerClass) === file.name);
  const isTopLevel = own === undefined || isUnnested(own);
  const attributes = file.attributes.flatMap((attribute: Attribute): Attribute | [] => {
    const name = pool.utf8(attribute.nameIndex);
    if (name !== "InnerClasses") return name === "EnclosingMethod" && isTopLevel ? [] : attribute;
    return innerClassesAttribute(
      attribute.nameIndex,
      entries.filter((it: InnerClassEntry): boolean => !isUnnested(it)),
    );
  });
  const declared = (member: Member, isMethod: boolean): Member => {
    const { accessFlags } = member;
    const name = pool.utf8(member.nameIndex);
    const isBridge = isMethod && (accessFlags & Flag.Bridge) !== 0 && !/^access\$|\$default$/.test(name);
    const isWrittenAgain = isBridge || /^\$(?:VALUES|values)$/.test(name) || (!isTopLevel && name.startsWith("this$"));
    const hidden = isMethod ? Flag.Synthetic | Flag.Bridge : Flag.Synthetic;
    return isWrittenAgain ? member : { ...member, accessFlags: accessFlags & ~hidden };
  };
  return new ClassFile(
    writeClassFile({
      ...file,
      accessFlags: file.accessFlags & ~Flag.Synthetic,
      fields: file.fields.map((it: Member): Member => declared(it, false)),
      methods: file.methods.map((it: Member): Member => declared(it, true)),
      attributes,
    }),
  );
}
