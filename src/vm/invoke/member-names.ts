// `MethodHandleNatives`: the library's `MemberName`, tied to a field or method of the VM through its `method` field.

import { ReferenceKind } from "../../classfile/constant-pool.ts";
import { link } from "../classes/initialization.ts";
import { ClassState, type JavaClass } from "../classes/java-class.ts";
import { Field, type Method } from "../classes/members.ts";
import { classOfMirror, mirrorOf } from "../classes/mirrors.ts";
import { isPolymorphic, requireField, requireMethod } from "../classes/resolution.ts";
import { Failure, failure } from "../execution/failures.ts";
import { isHiddenMethod } from "../execution/stack-traces.ts";
import { Retry } from "../execution/tasks.ts";
import { getNumber, getReference, setField, setFields } from "../heap/fields.ts";
import { newObject } from "../heap/shapes.ts";
import { intern, textOf } from "../heap/strings.ts";
import type { JavaObject, Reference, ReferenceArray } from "../heap/values.ts";
import { fieldOffset } from "../natives/misc/unsafe-access.ts";
import type { NativeTable } from "../natives/native.ts";
import {
  FIELD_MODIFIERS,
  isTrustedFinal,
  METHOD_MODIFIERS,
  reflectedField,
  reflectedMethod,
} from "../natives/reflect/members.ts";
import type { Vm } from "../vm.ts";

/** The flags of a `MemberName`, as `MethodHandleNatives.Constants` has them. */
const IS_METHOD: number = 0x10000;
const IS_CONSTRUCTOR: number = 0x20000;
const IS_FIELD: number = 0x40000;
const CALLER_SENSITIVE: number = 0x100000;
const TRUSTED_FINAL: number = 0x200000;
const HIDDEN_MEMBER: number = 0x400000;
const KIND_SHIFT: number = 24;

export function methodFlags(method: Method): number {
  const isSensitive = method.isMarked("Ljdk/internal/reflect/CallerSensitive;");
  const sort = method.name === "<init>" ? IS_CONSTRUCTOR : IS_METHOD;
  return (
    (method.flags & METHOD_MODIFIERS) |
    sort |
    (isSensitive ? CALLER_SENSITIVE : 0) |
    (isHiddenMethod(method) ? HIDDEN_MEMBER : 0)
  );
}

/** A `ResolvedMethodName`, whose record is the member. */
export function newMemberHolder(vm: Vm, member: Field | Method): JavaObject {
  const holder = newObject(vm, vm.classes.boot("java/lang/invoke/ResolvedMethodName"));
  holder.x = member;
  return setFields(holder, { vmholder: mirrorOf(vm, member.owner) });
}

export function memberOf(name: JavaObject): Field | Method | null {
  return (getReference(name, "method")?.x as Field | Method | undefined) ?? null;
}

function bindField(vm: Vm, name: JavaObject, field: Field, isSetter: boolean): void {
  const kind = (field.isStatic ? ReferenceKind.GetStatic : ReferenceKind.GetField) + (isSetter ? 2 : 0);
  const flags = (field.flags & FIELD_MODIFIERS) | IS_FIELD | (isTrustedFinal(field) ? TRUSTED_FINAL : 0);
  setFields(name, {
    clazz: mirrorOf(vm, field.owner),
    flags: flags | (kind << KIND_SHIFT),
    method: newMemberHolder(vm, field),
  });
}

/** `named` is the class through which the method was found. */
function bindMethod(vm: Vm, name: JavaObject, method: Method, named: JavaClass, isSpecial: boolean): void {
  let kind =
    named.isInterface && method.owner.isInterface ? ReferenceKind.InvokeInterface : ReferenceKind.InvokeVirtual;
  if (method.isStatic) kind = ReferenceKind.InvokeStatic;
  else if (isSpecial || method.isFinal || method.name === "<init>") kind = ReferenceKind.InvokeSpecial;
  // The library expects a virtual call to name a class.
  const owner = kind === ReferenceKind.InvokeVirtual && method.owner.isInterface ? named : method.owner;
  const flags = methodFlags(method) | (kind << KIND_SHIFT);
  setFields(name, { clazz: mirrorOf(vm, owner), flags, method: newMemberHolder(vm, method) });
}

function initFromReflection(vm: Vm, name: JavaObject, reflected: JavaObject): void {
  if (reflected.c.name === "java/lang/reflect/Field") bindField(vm, name, reflectedField(reflected), false);
  else {
    const method = reflectedMethod(reflected);
    if (!isPolymorphic(method)) bindMethod(vm, name, method, method.owner, false);
  }
}

export function descriptorOfMethodType(type: JavaObject): string {
  const descriptorOf = (mirror: Reference): string => classOfMirror(mirror as JavaObject).descriptor;
  const parameters = getReference<ReferenceArray>(type, "ptypes").d.map(descriptorOf);
  return `(${parameters.join("")})${descriptorOf(getReference(type, "rtype"))}`;
}

function descriptorOfType(vm: Vm, type: JavaObject): string {
  if (type.c === vm.core.string) return textOf(type);
  return type.c === vm.core.class ? classOfMirror(type).descriptor : descriptorOfMethodType(type);
}

function bind(vm: Vm, name: JavaObject): void {
  const named = classOfMirror(getReference(name, "clazz"));
  if (named.state === ClassState.Loaded) throw new Retry(link(vm, named));
  const text = textOf(getReference(name, "name"));
  const descriptor = descriptorOfType(vm, getReference(name, "type"));
  const flags = getNumber(name, "flags");
  const kind: ReferenceKind = (flags >> KIND_SHIFT) & 0xf;
  if (flags & IS_FIELD) {
    bindField(vm, name, requireField(named, text, descriptor), kind >= ReferenceKind.PutField);
    return;
  }
  const method = requireMethod(named, text, descriptor);
  const isOfWrongSort =
    kind === ReferenceKind.InvokeInterface
      ? !named.isInterface
      : kind === ReferenceKind.InvokeVirtual && named.isInterface;
  if (isOfWrongSort || method.isStatic !== (kind === ReferenceKind.InvokeStatic))
    throw failure("IncompatibleClassChangeError");
  bindMethod(vm, name, method, named, kind === ReferenceKind.InvokeSpecial);
}

/** The library checks access afterwards. */
function resolve(vm: Vm, name: JavaObject, _caller: Reference, _modes: number, isSpeculative: number): Reference {
  try {
    if (memberOf(name) === null) bind(vm, name);
    return name;
  } catch (error) {
    if (isSpeculative && error instanceof Failure) return null;
    throw error;
  }
}

function expand(vm: Vm, name: JavaObject): void {
  const member = memberOf(name);
  if (member === null) throw failure("InternalError", "nothing to expand");
  const known = {
    clazz: mirrorOf(vm, member.owner),
    name: intern(vm, member.name),
    type: intern(vm, member.descriptor),
  };
  for (const [field, value] of Object.entries(known))
    if (getReference(name, field) === null) setField(name, field, value);
}

function fieldOf(name: JavaObject): Field {
  const member = memberOf(name);
  if (member instanceof Field) return member;
  throw failure("InternalError", "the member is not a resolved field");
}

function setTarget(_vm: Vm, site: JavaObject, target: JavaObject): void {
  setField(site, "target", target);
}

export const MEMBER_NAME_NATIVES: NativeTable = {
  "java/lang/invoke/MethodHandleNatives": {
    init: initFromReflection,
    resolve,
    expand,
    objectFieldOffset: (_vm: Vm, name: JavaObject) => fieldOffset(fieldOf(name)),
    staticFieldOffset: (_vm: Vm, name: JavaObject) => fieldOffset(fieldOf(name)),
    staticFieldBase: (vm: Vm, name: JavaObject) => mirrorOf(vm, fieldOf(name).owner),
    setCallSiteTargetNormal: setTarget,
    setCallSiteTargetVolatile: setTarget,
    // These compare the library's constants and records with HotSpot's, under `-esa`.
    verifyConstants: () => true,
  },
  "java/lang/invoke/MemberName": { vminfoIsConsistent: () => true },
  // A copy of a handle's code helps HotSpot's compiler to fold constants, and would only cost time here.
  "java/lang/invoke/MethodHandle": { maybeCustomize: (): void => {} },
};
