// The `Field`, `Method`, `Constructor` and `RecordComponent` objects of a class, and calls through them.

import { Access } from "../../../classfile/access-flags.ts";
import { readIndexList, readMethodParameters, readRecord } from "../../../classfile/attributes.ts";
import type { Attribute } from "../../../classfile/class-file.ts";
import type { ConstantPool } from "../../../classfile/constant-pool.ts";
import { parseMethodDescriptor } from "../../../classfile/descriptors.ts";
import { ClassFormatError } from "../../../classfile/errors.ts";
import type { ClassFile } from "../../../classfile/reader.ts";
import { ensureInitialized, initialize, link } from "../../classes/initialization.ts";
import { ClassState, isSubtype, type JavaClass } from "../../classes/java-class.ts";
import type { Field, Method } from "../../classes/members.ts";
import { classOfMirror, mirrorOf, newMirrorArray } from "../../classes/mirrors.ts";
import { selectMethod } from "../../classes/selection.ts";
import { exceptionOf, failure, isThrowable, nonNull, Thrown } from "../../execution/failures.ts";
import { Call, construct, Retry, type Task } from "../../execution/tasks.ts";
import { newReferenceArray } from "../../heap/arrays.ts";
import { box, unbox } from "../../heap/boxes.ts";
import { getNumber, getReference, setFields } from "../../heap/fields.ts";
import { wide } from "../../heap/longs.ts";
import { newObject } from "../../heap/shapes.ts";
import { intern } from "../../heap/strings.ts";
import type { JavaObject, Reference, ReferenceArray, Value } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import { attributeBytes, namedClass, ofClass, signatureIn } from "../lang/classes.ts";
import type { Native, NativeTable } from "../native.ts";

/** The flags that a field and a method can have. */
export const FIELD_MODIFIERS: number = 0x50df;
export const METHOD_MODIFIERS: number = 0x1dff;

/** A class of `java.lang.reflect`, initialized. It may throw `Retry`, as may all that make its objects. */
function reflectionClass(vm: Vm, name: string): JavaClass {
  const type = vm.classes.boot(`java/lang/reflect/${name}`);
  ensureInitialized(vm, type);
  return type;
}

function describeAll<T>(
  vm: Vm,
  kind: string,
  members: readonly T[],
  describe: (member: T) => Record<string, Value | boolean>,
): JavaObject {
  const type = reflectionClass(vm, kind);
  return newReferenceArray(
    vm,
    type,
    members.map((member) => setFields(newObject(vm, type), describe(member))),
  );
}

function linked(vm: Vm, type: JavaClass): JavaClass {
  if (type.state === ClassState.Loaded) throw new Retry(link(vm, type));
  return type;
}

function typeOf(vm: Vm, { loader }: JavaClass, descriptor: string): JavaObject {
  return mirrorOf(vm, vm.classes.requireType(loader, descriptor));
}

function rawAttribute(
  vm: Vm,
  { file }: JavaClass,
  attributes: readonly Attribute[] | undefined,
  name: string,
): Reference {
  return attributeBytes(vm, file?.attribute(name, attributes ?? []));
}

/** Reflection cannot change such a field. */
export function isTrustedFinal({ flags, isStatic, owner }: Field): boolean {
  return (flags & Access.Final) !== 0 && (isStatic || owner.isHidden || owner.superclass?.name === "java/lang/Record");
}

function describeField(vm: Vm, field: Field): Record<string, Value | boolean> {
  const { owner, member } = field;
  return {
    clazz: mirrorOf(vm, owner),
    slot: field.index,
    name: intern(vm, field.name),
    type: typeOf(vm, owner, field.descriptor),
    modifiers: field.flags & FIELD_MODIFIERS,
    trustedFinal: isTrustedFinal(field),
    signature: signatureIn(vm, owner.file, member.attributes),
    annotations: rawAttribute(vm, owner, member.attributes, "RuntimeVisibleAnnotations"),
  };
}

function describeExecutable(vm: Vm, method: Method): Record<string, Value> {
  const { owner } = method;
  const attributes = method.member?.attributes;
  const { parameters, result } = parseMethodDescriptor(method.descriptor);
  const thrown = method.attribute("Exceptions");
  const common = {
    clazz: mirrorOf(vm, owner),
    slot: method.index,
    parameterTypes: newMirrorArray(
      vm,
      parameters.map((type) => vm.classes.requireType(owner.loader, type)),
    ),
    exceptionTypes: newMirrorArray(
      vm,
      (thrown === undefined ? [] : readIndexList(thrown)).map((index) => namedClass(vm, owner, index)),
    ),
    modifiers: method.flags & METHOD_MODIFIERS,
    signature: signatureIn(vm, owner.file, attributes),
    annotations: rawAttribute(vm, owner, attributes, "RuntimeVisibleAnnotations"),
    parameterAnnotations: rawAttribute(vm, owner, attributes, "RuntimeVisibleParameterAnnotations"),
  };
  if (method.name === "<init>") return common;
  const annotationDefault = rawAttribute(vm, owner, attributes, "AnnotationDefault");
  return { ...common, name: intern(vm, method.name), returnType: typeOf(vm, owner, result), annotationDefault };
}

function declared<T extends Field | Method>(members: readonly T[], onlyPublic: number): T[] {
  return members.filter(({ flags }) => !onlyPublic || flags & Access.Public);
}

function declaredFields(vm: Vm, type: JavaClass, onlyPublic: number): JavaObject {
  return describeAll(vm, "Field", declared(linked(vm, type).fields, onlyPublic), (field) => describeField(vm, field));
}

function declaredMethods(vm: Vm, type: JavaClass, onlyPublic: number): JavaObject {
  const methods = declared(linked(vm, type).methods, onlyPublic).filter(({ name }) => name[0] !== "<");
  return describeAll(vm, "Method", methods, (method) => describeExecutable(vm, method));
}

function declaredConstructors(vm: Vm, type: JavaClass, onlyPublic: number): JavaObject {
  const constructors = declared(linked(vm, type).methodsNamed("<init>"), onlyPublic);
  return describeAll(vm, "Constructor", constructors, (method) => describeExecutable(vm, method));
}

function recordComponents(vm: Vm, type: JavaClass): Reference {
  const attribute = type.file?.attribute("Record");
  if (attribute === undefined) return null;
  const { pool } = type.file as ClassFile;
  return describeAll(vm, "RecordComponent", readRecord(attribute), ({ nameIndex, descriptorIndex, attributes }) => {
    const [name, descriptor] = [pool.utf8(nameIndex), pool.utf8(descriptorIndex)];
    const accessor = type.declaredMethod(name, `()${descriptor}`);
    return {
      clazz: mirrorOf(vm, type),
      name: intern(vm, name),
      type: typeOf(vm, type, descriptor),
      accessor: accessor && setFields(newObject(vm, reflectionClass(vm, "Method")), describeExecutable(vm, accessor)),
      signature: signatureIn(vm, type.file, attributes),
      annotations: rawAttribute(vm, type, attributes, "RuntimeVisibleAnnotations"),
      typeAnnotations: rawAttribute(vm, type, attributes, "RuntimeVisibleTypeAnnotations"),
    };
  });
}

function memberAt<T>(object: JavaObject, find: (owner: JavaClass, slot: number) => T | undefined): T {
  const member = find(classOfMirror(getReference(object, "clazz")), getNumber(object, "slot"));
  if (member === undefined) throw failure("InternalError", "the reflective object names no member");
  return member;
}

export function reflectedField(object: JavaObject): Field {
  return memberAt(object, (owner, slot) => owner.fields[slot]);
}

/** Of a `Method` or a `Constructor`. */
export function reflectedMethod(object: JavaObject): Method {
  return memberAt(object, (owner, slot) => owner.file?.methods[slot] && owner.methodAt(slot));
}

function parameters(vm: Vm, executable: JavaObject): Reference {
  const method = reflectedMethod(executable);
  const attribute = method.attribute("MethodParameters");
  if (attribute === undefined) return null;
  const { pool } = method.owner.file as ClassFile;
  return describeAll(
    vm,
    "Parameter",
    [...readMethodParameters(attribute).entries()],
    ([index, { nameIndex, accessFlags }]) => ({
      name:
        nameIndex === 0
          ? null
          : intern(
              vm,
              constantAt(() => pool.utf8(nameIndex)),
            ),
      modifiers: accessFlags,
      executable,
      index,
    }),
  );
}

function typeAnnotations(vm: Vm, { owner, member }: Field | Method): Reference {
  return rawAttribute(vm, owner, member?.attributes, "RuntimeVisibleTypeAnnotations");
}

function slotsOfArguments(executable: JavaObject, args: ReferenceArray | null): Value[] {
  const types = getReference<ReferenceArray>(executable, "parameterTypes").d.map((type) =>
    classOfMirror(type as JavaObject),
  );
  const given = args?.d ?? [];
  if (given.length !== types.length) {
    throw failure("IllegalArgumentException", `wrong number of arguments: ${given.length} expected: ${types.length}`);
  }
  return given.flatMap((value, index): Value[] => {
    if (types[index].isPrimitive) return unbox(value, types[index].descriptor);
    if (value === null || isSubtype(value.c, types[index])) return [value];
    throw failure("IllegalArgumentException", "argument type mismatch");
  });
}

function* callTarget(vm: Vm, method: Method, slots: Value[]): Task<Value> {
  try {
    return yield new Call(method, slots);
  } catch (error) {
    if (!isThrowable(error)) throw error;
    const wrapper = "java/lang/reflect/InvocationTargetException";
    throw new Thrown(yield* construct(vm, wrapper, "(Ljava/lang/Throwable;)V", yield* exceptionOf(vm, error)));
  }
}

/** The library takes this way before method handles work, and for a few methods that those cannot call. */
function* invokeMethod(vm: Vm, object: JavaObject, receiver: Reference, args: ReferenceArray | null): Task<Reference> {
  const method = reflectedMethod(object);
  yield* initialize(vm, method.owner);
  if (!method.isStatic && !isSubtype(nonNull(receiver).c, method.owner)) {
    const reason = `object of type ${receiver?.c.javaName} is not an instance of ${method.owner.javaName}`;
    throw failure("IllegalArgumentException", reason);
  }
  const slots = slotsOfArguments(object, args);
  const result = method.isStatic
    ? yield* callTarget(vm, method, slots)
    : yield* callTarget(vm, selectMethod(nonNull(receiver).c, method), [receiver, ...slots]);
  return yield* box(vm, method.resultDescriptor, result, wide.high);
}

function* invokeConstructor(vm: Vm, object: JavaObject, args: ReferenceArray | null): Task<JavaObject> {
  const method = reflectedMethod(object);
  yield* initialize(vm, method.owner);
  if (method.owner.isAbstract) throw failure("InstantiationException", method.owner.javaName);
  const instance = newObject(vm, method.owner);
  yield* callTarget(vm, method, [instance, ...slotsOfArguments(object, args)]);
  return instance;
}

/** The library's `ConstantPool`, through which it reads annotations, keeps the class's mirror. */
function constantPool(vm: Vm, mirror: JavaObject): Reference {
  const type = vm.classes.boot("jdk/internal/reflect/ConstantPool");
  ensureInitialized(vm, type);
  return classOfMirror(mirror).file === null ? null : setFields(newObject(vm, type), { constantPoolOop: mirror });
}

function constantAt<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ClassFormatError)) throw error;
    throw failure("IllegalArgumentException", "Wrong type at constant pool index");
  }
}

function poolReader(read: (pool: ConstantPool, index: number, vm: Vm) => unknown): Native {
  return (vm: Vm, _pool: JavaObject, mirror: JavaObject, index: number): unknown =>
    constantAt(() => read((classOfMirror(mirror).file as ClassFile).pool, index, vm));
}

export const REFLECTION_NATIVES: NativeTable = {
  "java/lang/Class": {
    getDeclaredFields0: ofClass(declaredFields),
    getDeclaredMethods0: ofClass(declaredMethods),
    getDeclaredConstructors0: ofClass(declaredConstructors),
    getRecordComponents0: ofClass(recordComponents),
    getConstantPool: constantPool,
  },
  "java/lang/reflect/Executable": {
    getParameters0: parameters,
    getTypeAnnotationBytes0: (vm: Vm, object: JavaObject) => typeAnnotations(vm, reflectedMethod(object)),
  },
  "java/lang/reflect/Field": {
    getTypeAnnotationBytes0: (vm: Vm, object: JavaObject) => typeAnnotations(vm, reflectedField(object)),
  },
  "jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor": { invoke0: invokeMethod },
  "jdk/internal/reflect/DirectConstructorHandleAccessor$NativeAccessor": { newInstance0: invokeConstructor },
  "jdk/internal/reflect/ConstantPool": {
    getSize0: poolReader((pool) => pool.count),
    getTagAt0: poolReader((pool, index) => pool.tag(index)),
    getIntAt0: poolReader((pool, index) => pool.integer(index)),
    getLongAt0: poolReader((pool, index) => pool.long(index)),
    getFloatAt0: poolReader((pool, index) => pool.float(index)),
    getDoubleAt0: poolReader((pool, index) => pool.double(index)),
    getStringAt0: poolReader((pool, index, vm) => intern(vm, pool.string(index))),
    getUTF8At0: poolReader((pool, index, vm) => intern(vm, pool.utf8(index))),
  },
};
