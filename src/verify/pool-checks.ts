// Format checks on the constant pool (JVMS 4.4, 4.8).

import { Access } from "../classfile/access-flags.ts";
import { u2At } from "../classfile/byte-reader.ts";
import { POOL_TAG_NAMES, PoolTag, ReferenceKind } from "../classfile/constant-pool.ts";
import type { ConstantResolver } from "../classfile/constants.ts";
import { classNameToDescriptor } from "../classfile/descriptors.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { modifiedUtf8Length } from "../classfile/modified-utf8.ts";
import type { ClassFile } from "../classfile/reader.ts";
import {
  descriptorFitsVersion,
  isClassName,
  isFieldName,
  isFieldType,
  isMethodName,
  methodTypeSlots,
  nameFitsVersion,
} from "./names.ts";

/** The first class-file version with each tag that was not there from the start. */
const FIRST_VERSIONS: Readonly<Partial<Record<PoolTag, number>>> = {
  [PoolTag.MethodHandle]: 51,
  [PoolTag.MethodType]: 51,
  [PoolTag.InvokeDynamic]: 51,
  [PoolTag.Module]: 53,
  [PoolTag.Package]: 53,
  [PoolTag.Dynamic]: 55,
};

export const FIRST_VERSION_WITH_INTERFACE_CODE: number = 52;

/** What is wrong with the name and descriptor of a field or method, if anything. */
export function memberProblem(
  name: string,
  descriptor: string,
  isMethod: boolean,
  version: number,
): string | undefined {
  const what = isMethod ? "method" : "field";
  if (!(isMethod ? isMethodName(name) : isFieldName(name)) || !nameFitsVersion(name, version))
    return `"${name}" is not a valid ${what} name`;
  if (
    (isMethod ? methodTypeSlots(descriptor) < 0 : !isFieldType(descriptor)) ||
    !descriptorFitsVersion(descriptor, version)
  ) {
    return `"${descriptor}" is not a valid ${what} descriptor`;
  }
  return isMethod && name[0] === "<" && !descriptor.endsWith(")V") ? `${name} must return void` : undefined;
}

function handleProblem(constants: ConstantResolver, index: number): string | undefined {
  const { pool, majorVersion } = constants.file;
  const { referenceKind: kind, member } = constants.handle(index);
  const tag = pool.tag(pool.handleTarget(index));
  let expected = kind <= ReferenceKind.PutStatic ? PoolTag.Fieldref : PoolTag.Methodref;
  const takesEither = kind === ReferenceKind.InvokeStatic || kind === ReferenceKind.InvokeSpecial;
  const mayBeInterface = takesEither && majorVersion >= FIRST_VERSION_WITH_INTERFACE_CODE;
  if (kind === ReferenceKind.InvokeInterface || (mayBeInterface && member.isInterface))
    expected = PoolTag.InterfaceMethodref;
  if (tag !== expected) return `a method handle of kind ${kind} needs a ${POOL_TAG_NAMES[expected]}`;
  const isConstructor = tag !== PoolTag.Fieldref && member.name === "<init>";
  return isConstructor === (kind === ReferenceKind.NewInvokeSpecial)
    ? undefined
    : `the kind ${kind} does not fit ${member.name}`;
}

function kindProblem(descriptor: string, isMethod: boolean): string | undefined {
  return (descriptor[0] === "(") === isMethod
    ? undefined
    : `"${descriptor}" is not a ${isMethod ? "method" : "field"} descriptor`;
}

function utf8Problem(file: ClassFile, index: number): string | undefined {
  const isShortest = modifiedUtf8Length(file.pool.utf8(index)) === u2At(file.bytes, file.pool.offset(index) + 1);
  return isShortest || file.majorVersion <= 47 ? undefined : "a character is not in its shortest encoding";
}

function entryProblem(constants: ConstantResolver, index: number): string | undefined {
  const file = constants.file;
  const pool = file.pool;
  const tag = pool.tag(index);
  const since = FIRST_VERSIONS[tag] ?? 0;
  if (file.majorVersion < since) return `${POOL_TAG_NAMES[tag]} needs class-file version ${since}`;
  switch (tag) {
    case PoolTag.Utf8:
      return utf8Problem(file, index);
    case PoolTag.Long:
    case PoolTag.Double:
      return index + 1 < pool.count ? undefined : "its second slot lies outside the pool";
    case PoolTag.Class:
      return isClassName(pool.className(index)) &&
        descriptorFitsVersion(classNameToDescriptor(pool.className(index)), file.majorVersion)
        ? undefined
        : `"${pool.className(index)}" is not a valid class name`;
    case PoolTag.String:
      pool.string(index);
      return undefined;
    case PoolTag.NameAndType:
      return memberProblem(
        pool.nameOf(index),
        pool.descriptorOf(index),
        pool.descriptorOf(index)[0] === "(",
        file.majorVersion,
      );
    case PoolTag.Fieldref:
    case PoolTag.Methodref:
    case PoolTag.InterfaceMethodref: {
      const { name, descriptor } = constants.member(index);
      if (tag === PoolTag.Methodref && name === "<clinit>") return "<clinit> cannot be referred to";
      return kindProblem(descriptor, tag !== PoolTag.Fieldref);
    }
    case PoolTag.MethodHandle:
      return handleProblem(constants, index);
    case PoolTag.MethodType:
      return methodTypeSlots(pool.text(index, tag)) < 0
        ? `"${pool.text(index, tag)}" is not a method descriptor`
        : undefined;
    case PoolTag.Dynamic:
    case PoolTag.InvokeDynamic:
      if (pool.first(index) >= constants.bootstrapMethods.length) return "its bootstrap method is missing";
      return kindProblem(pool.descriptorOf(pool.second(index)), tag === PoolTag.InvokeDynamic);
    case PoolTag.Module:
    case PoolTag.Package:
      pool.text(index, tag);
      return file.accessFlags & Access.Module ? undefined : "only a module declaration can have it";
    default:
      return undefined;
  }
}

/** Throws `ClassFormatError` for the first fault. */
export function checkPool(constants: ConstantResolver): void {
  const pool = constants.file.pool;
  for (let index = 1; index < pool.count; index++) {
    const problem = entryProblem(constants, index);
    if (problem !== undefined) throw new ClassFormatError(`constant #${index}: ${problem}`, pool.offset(index));
  }
}
