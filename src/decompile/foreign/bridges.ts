// Kotlin's lambdas and collections have generic supertypes that Java would refuse, and bridges that javac would not write:
// `invoke(Object, Object)` for `void invoke(int, long)`. Such a class gets raw supertypes, and declares its bridges itself.

import { readIndex } from "../../classfile/attributes.ts";
import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import type { Attribute, Member } from "../../classfile/class-file.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";
import { Flag } from "../../model/flags.ts";
import { OBJECT } from "../ir/expressions.ts";
import { Compiler, compilerOf } from "./compilers.ts";
import { withPlainDeclarations } from "./declarations.ts";

/** The result of a method that never returns. It may override any other. */
const NOTHING: string = "Ljava/lang/Void;";
const SUSPENDING_LAMBDA: RegExp = /^kotlin\/coroutines\/jvm\/internal\/\w*SuspendLambda$/;

/** A suspending lambda inherits `Function<Object>`, so the `Function2` that it implements cannot be raw. */
function functionOfObjects(name: string): string {
  const arity = /^kotlin\/jvm\/functions\/Function(\d+)$/.exec(name)?.[1];
  return arity === undefined ? `L${name};` : `L${name}<${OBJECT.repeat(Number(arity) + 1)}>;`;
}

/** The `<T:…>` at the start of a class's signature. */
function typeParametersIn(signature: string): string {
  let depth = 0;
  let end = 0;
  do depth += signature[end] === "<" ? 1 : signature[end] === ">" ? -1 : 0;
  while (depth > 0 && ++end < signature.length);
  return signature[0] === "<" ? signature.slice(0, end + 1) : "";
}

/** javac writes a bridge again that only widens a reference result. */
function isCovariant({ pool, methods }: ClassFile, bridge: Member): boolean {
  const [parameters] = pool.utf8(bridge.descriptorIndex).split(")");
  return methods.some((it: Member): boolean => {
    const [own, result] = pool.utf8(it.descriptorIndex).split(")");
    return (
      it.nameIndex === bridge.nameIndex &&
      !(it.accessFlags & Flag.Bridge) &&
      own === parameters &&
      result.length > 1 &&
      result !== NOTHING
    );
  });
}

function rewritten(file: ClassFile, isAnonymous: boolean): ClassFile {
  const { pool } = file;
  const signature = file.attribute("Signature");
  const withoutSignature = (attributes: readonly Attribute[]): Attribute[] =>
    attributes.filter(({ nameIndex }: Attribute): boolean => pool.utf8(nameIndex) !== "Signature");
  const [fields, methods] = [file.fields, file.methods].map((members: readonly Member[]): Member[] =>
    members.map((member: Member): Member => {
      const isBridge =
        members === file.methods && (member.accessFlags & Flag.Bridge) !== 0 && !isCovariant(file, member);
      const accessFlags = isBridge ? member.accessFlags & ~(Flag.Bridge | Flag.Synthetic) : member.accessFlags;
      return { ...member, accessFlags, attributes: withoutSignature(member.attributes) };
    }),
  );
  const entries = new ByteBuffer();
  pool.writeTo(entries);
  const attributes = withoutSignature(file.attributes);
  const parameters = signature === undefined || isAnonymous ? "" : typeParametersIn(pool.utf8(readIndex(signature)));
  const isSuspending = SUSPENDING_LAMBDA.test(file.superName ?? "");
  if (signature !== undefined && (parameters !== "" || isSuspending)) {
    const supertypes = [file.superClass, ...file.interfaces].map((index: number): string =>
      isSuspending ? functionOfObjects(pool.className(index)) : `L${pool.className(index)};`,
    );
    entries.u1(PoolTag.Utf8);
    entries.utf8(parameters + supertypes.join(""));
    entries.setU2(0, pool.count + 1);
    attributes.push({
      nameIndex: signature.nameIndex,
      bytes: Uint8Array.of(pool.count >> 8, pool.count),
      start: 0,
      end: 2,
    });
  }
  const writeTo = (out: ByteBuffer): void => out.appendBuffer(entries);
  return new ClassFile(writeClassFile({ ...file, pool: { writeTo }, fields, methods, attributes }));
}

function needsRawForm(file: ClassFile): boolean {
  // To Java, their `contains(E)` does not implement `contains(Object)`.
  if (file.superName?.startsWith("kotlin/collections/Abstract")) return true;
  const { pool, methods } = file;
  return methods.some(({ accessFlags, nameIndex, descriptorIndex }: Member): boolean => {
    // The static methods of a value class use its type variables.
    if (!(accessFlags & Flag.Bridge)) return pool.utf8(nameIndex) === "box-impl";
    const isItsTarget = (it: Member): boolean =>
      it.nameIndex === nameIndex &&
      pool.utf8(it.descriptorIndex) === pool.utf8(descriptorIndex).replace(/[^)]*$/, NOTHING);
    return !(accessFlags & Flag.Synthetic) || methods.some(isItsTarget);
  });
}

/** A corrupt class stays as it is, and is reported when it is decompiled. */
export function withOwnBridges(given: ClassFile): ClassFile {
  try {
    if (compilerOf(given) !== Compiler.OtherLanguage) return given;
    const file = withPlainDeclarations(given);
    if (file.accessFlags & (Flag.Enum | Flag.Interface)) return file;
    const isAnonymous = /\$\d+$/.test(file.name);
    return isAnonymous || needsRawForm(file) ? rewritten(file, isAnonymous) : file;
  } catch (error: unknown) {
    if (error instanceof ClassFormatError) return given;
    throw error;
  }
}
