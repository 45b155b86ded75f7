// What `Class` asks about a class itself. Its members are in reflect/members.ts.

import { Access } from "../../../classfile/access-flags.ts";
import { readEnclosingMethod, readIndex, readIndexList, readInnerClasses } from "../../../classfile/attributes.ts";
import type { Attribute } from "../../../classfile/class-file.ts";
import { PRIMITIVE_NAMES } from "../../../classfile/descriptors.ts";
import type { ClassFile } from "../../../classfile/reader.ts";
import { nestHostOf, nestMemberNames } from "../../classes/access.ts";
import { initialize } from "../../classes/initialization.ts";
import type { JavaClass } from "../../classes/java-class.ts";
import { loadClass, requireClass } from "../../classes/loading.ts";
import { classOfMirror, innerClassEntry, mirrorOf, newMirrorArray } from "../../classes/mirrors.ts";
import { failure, isJavaError } from "../../execution/failures.ts";
import { attempt, type Task } from "../../execution/tasks.ts";
import { newByteArray, newReferenceArray } from "../../heap/arrays.ts";
import { setField } from "../../heap/fields.ts";
import { intern, textOf } from "../../heap/strings.ts";
import type { JavaObject, Reference } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { Native, NativeTable } from "../native.ts";

/** A native of `Class` that takes the class in place of its mirror. */
export function ofClass<Args extends unknown[]>(native: (vm: Vm, type: JavaClass, ...args: Args) => unknown): Native {
  return ((vm: Vm, mirror: JavaObject, ...args: Args) =>
    native(vm, classOfMirror(mirror), ...args)) as unknown as Native;
}

export function attributeBytes(vm: Vm, attribute: Attribute | undefined): Reference {
  return attribute === undefined ? null : newByteArray(vm, attribute.bytes.subarray(attribute.start, attribute.end));
}

export function signatureIn(vm: Vm, file: ClassFile | null, attributes?: readonly Attribute[]): Reference {
  const attribute = file !== null && file.majorVersion >= 49 ? file.attribute("Signature", attributes) : undefined;
  return attribute === undefined ? null : intern(vm, (file as ClassFile).pool.utf8(readIndex(attribute)));
}

/** A class that a class file names outside its code, where access does not matter. It may throw `Retry`. */
export function namedClass(vm: Vm, type: JavaClass, index: number): JavaClass {
  return vm.classes.require(type.loader, (type.file as ClassFile).pool.className(index));
}

function* forName(vm: Vm, name: JavaObject, initializes: number, loader: Reference): Task<JavaObject> {
  const text = textOf(name);
  const internalName = text.replaceAll(".", "/");
  if (text.includes("/")) throw failure("ClassNotFoundException", text);
  const isWellFormed = text[0] === "[" || /^[^.;[]+(?:\.[^.;[]+)*$/.test(text);
  const type = isWellFormed ? yield* loadClass(vm, vm.classes.loaderOf(loader), internalName) : null;
  if (type === null) throw failure("ClassNotFoundException", internalName);
  if (initializes) yield* initialize(vm, type);
  return mirrorOf(vm, type);
}

function initName(vm: Vm, mirror: JavaObject): JavaObject {
  const name = intern(vm, classOfMirror(mirror).javaName);
  setField(mirror, "name", name);
  return name;
}

function primitiveNamed(vm: Vm, name: JavaObject): JavaObject {
  const descriptor = Object.keys(PRIMITIVE_NAMES).find((letter) => PRIMITIVE_NAMES[letter] === textOf(name));
  if (descriptor === undefined) throw failure("ClassNotFoundException", textOf(name));
  return mirrorOf(vm, vm.classes.primitive(descriptor));
}

function enclosingMethod(vm: Vm, type: JavaClass): Reference {
  const attribute = type.file?.attribute("EnclosingMethod");
  if (attribute === undefined) return null;
  const { pool } = type.file as ClassFile;
  const { classIndex, nameAndType } = readEnclosingMethod(attribute);
  const method = nameAndType === 0 ? [] : [pool.nameOf(nameAndType), pool.descriptorOf(nameAndType)];
  const [name = null, descriptor = null] = method.map((text) => intern(vm, text));
  return newReferenceArray(vm, vm.core.object, [mirrorOf(vm, namedClass(vm, type, classIndex)), name, descriptor]);
}

/** The names of the classes that a class's InnerClasses attribute lists, or only of its own members. */
function innerClassNames({ file }: JavaClass, onlyMembers: boolean): string[] {
  const attribute = file?.attribute("InnerClasses");
  if (file === null || attribute === undefined) return [];
  return readInnerClasses(attribute)
    .filter(({ outerClass }) => !onlyMembers || (outerClass !== 0 && file.pool.className(outerClass) === file.name))
    .map(({ innerClass }) => file.pool.className(innerClass));
}

function declaringClass(vm: Vm, type: JavaClass): Reference {
  const index = innerClassEntry(type)?.outerClass ?? 0;
  if (index === 0) return null;
  const outer = namedClass(vm, type, index);
  if (innerClassNames(outer, false).includes((type.file as ClassFile).name)) return mirrorOf(vm, outer);
  const reason = `${outer.javaName} and ${type.javaName} disagree on InnerClasses attribute`;
  throw failure("IncompatibleClassChangeError", reason);
}

function simpleName(vm: Vm, type: JavaClass): Reference {
  const index = innerClassEntry(type)?.nameIndex ?? 0;
  return index === 0 ? null : intern(vm, (type.file as ClassFile).pool.utf8(index));
}

/** Those that cannot be loaded are left out. */
function* loadableClasses(vm: Vm, type: JavaClass, names: readonly string[]): Task<JavaClass[]> {
  const found: JavaClass[] = [];
  for (const name of names) {
    try {
      found.push(yield* requireClass(vm, type.loader, name));
    } catch (error) {
      if (!isJavaError(error, "java/lang/LinkageError")) throw error;
    }
  }
  return found;
}

function* nestMembers(vm: Vm, type: JavaClass): Task<JavaObject> {
  const host = yield* attempt(() => nestHostOf(vm, type));
  const members = [host];
  for (const member of yield* loadableClasses(vm, host, nestMemberNames(host))) {
    if ((yield* attempt(() => nestHostOf(vm, member))) === host) members.push(member);
  }
  return newMirrorArray(vm, members);
}

function* permittedSubclasses(vm: Vm, type: JavaClass): Task<Reference> {
  const { file } = type;
  const attribute = file !== null && file.majorVersion >= 61 ? file.attribute("PermittedSubclasses") : undefined;
  if (file === null || attribute === undefined) return null;
  const names = readIndexList(attribute).map((index) => file.pool.className(index));
  return newMirrorArray(vm, yield* loadableClasses(vm, type, names));
}

/** A rule for the class wins, then that for the nearest package; among equals, the last. */
function assertsIn({ settings: { options } }: Vm, type: JavaClass): boolean {
  const ruleFor = (name: string, isPackage: boolean): boolean | undefined =>
    options.assertionRules.findLast((rule) => rule.name === name && rule.isPackage === isPackage)?.isEnabled;
  let verdict = ruleFor(type.javaName, false);
  const names = type.packageName.split("/");
  for (; names.length > 0; names.pop()) verdict ??= ruleFor(names.join("."), true);
  return verdict ?? (type.loader.object === null ? options.systemAssertions : options.userAssertions);
}

function accessFlags(_vm: Vm, type: JavaClass): number {
  return type.component === null ? type.flags : 0;
}

export const CLASS_NATIVES: NativeTable = {
  "java/lang/Class": {
    forName0: forName,
    initClassName: initName,
    getPrimitiveClass: primitiveNamed,
    // The fast path has declined.
    isAssignableFrom: (): never => {
      throw failure("NullPointerException");
    },
    getInterfaces0: ofClass((vm, type) => newMirrorArray(vm, type.interfaces)),
    getEnclosingMethod0: ofClass(enclosingMethod),
    getDeclaringClass0: ofClass(declaringClass),
    getSimpleBinaryName0: ofClass(simpleName),
    getDeclaredClasses0: ofClass((vm, type) =>
      newMirrorArray(
        vm,
        innerClassNames(type, true).map((name) => vm.classes.require(type.loader, name)),
      ),
    ),
    getGenericSignature0: ofClass((vm, type) => signatureIn(vm, type.file)),
    getRawAnnotations: ofClass((vm, type) => attributeBytes(vm, type.file?.attribute("RuntimeVisibleAnnotations"))),
    getRawTypeAnnotations: ofClass((vm, type) =>
      attributeBytes(vm, type.file?.attribute("RuntimeVisibleTypeAnnotations")),
    ),
    isRecord0: ofClass(
      (_vm, { file }) => file !== null && file.majorVersion >= 60 && file.attribute("Record") !== undefined,
    ),
    isHidden: ofClass((_vm, type) => type.isHidden),
    getNestHost0: ofClass((vm, type) => mirrorOf(vm, nestHostOf(vm, type))),
    getNestMembers0: ofClass(nestMembers),
    getPermittedSubclasses0: ofClass(permittedSubclasses),
    desiredAssertionStatus0: ofClass(assertsIn),
    getClassFileVersion0: ofClass((_vm, { element: { file } }) =>
      file === null ? 69 : (file.minorVersion << 16) | file.majorVersion,
    ),
    getClassAccessFlagsRaw0: ofClass(accessFlags),
  },
  "jdk/internal/reflect/Reflection": {
    getClassAccessFlags: ofClass((_vm, type) => type.flags & ~Access.Module),
    areNestMates: ofClass(
      (vm, type, other: JavaObject) => nestHostOf(vm, type) === nestHostOf(vm, classOfMirror(other)),
    ),
  },
  "java/io/ObjectStreamClass": {
    hasStaticInitializer: ofClass((_vm, type) => type.declaredMethod("<clinit>", "()V") !== null),
  },
};
