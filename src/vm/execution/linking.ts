// What an instruction refers to, found the first time that it runs. It may throw `Retry`.

import { Access } from "../../classfile/access-flags.ts";
import { u2At } from "../../classfile/byte-reader.ts";
import { ARRAY_TYPES, FIRST_ARRAY_TYPE, Op } from "../../classfile/opcodes.ts";
import { type Constant, resolveConstant } from "../classes/constants.ts";
import { type JavaClass, signatureText } from "../classes/java-class.ts";
import type { Field, Method } from "../classes/members.ts";
import { isPolymorphic, resolveClass, resolveField, resolveMethod, resolveOwner } from "../classes/resolution.ts";
import { selectSpecial } from "../classes/selection.ts";
import type { Reference } from "../heap/values.ts";
import { linkCallSite, linkPolymorphicCall } from "../invoke/bootstraps.ts";
import { isBasicInvoker } from "../invoke/invokers.ts";
import type { Vm } from "../vm.ts";
import type { Body } from "./body.ts";
import { prepare } from "./calls.ts";
import { failure } from "./failures.ts";
import { linkOnce, type Task } from "./tasks.ts";

export interface CallLink {
  readonly method: Method;
  /** Whether the receiver's class chooses among the methods that override it. */
  readonly isVirtual: boolean;
  /** Whether the first argument must not be null. */
  readonly hasReceiver: boolean;
  /** The class to initialize first. */
  readonly initializes: JavaClass | null;
  /** One more argument, which `java.lang.invoke` has tied to the call. */
  readonly appendix: Reference;
  /** For a switch over types alone, which the JIT writes out. */
  readonly typeLabels?: readonly JavaClass[];
}

export type Link = CallLink | Field | JavaClass | Constant;

const FIRST_VERSION_WITH_STRICT_FINALS: number = 53;

export function linkInstruction(vm: Vm, method: Method, pc: number): Link {
  const body = method.body as Body;
  const link = findLink(vm, method, body, pc);
  body.links[pc] = link;
  return link;
}

function findLink(vm: Vm, method: Method, body: Body, pc: number): Link {
  const from = method.owner;
  const opcode = body.code[pc];
  const index = u2At(body.code, pc + 1);
  const linkSite = (link: () => Task<CallLink>): CallLink => {
    body.callSites ??= new Map();
    return linkOnce(vm, body.callSites, pc, link);
  };
  switch (opcode) {
    case Op.ldc:
      return resolveConstant(vm, from, index >> 8);
    case Op.ldc_w:
    case Op.ldc2_w:
      return resolveConstant(vm, from, index);
    case Op.getstatic:
    case Op.putstatic:
    case Op.getfield:
    case Op.putfield:
      return checkField(method, opcode, resolveField(vm, from, index));
    case Op.invokedynamic:
      return linkSite(() => linkCallSite(vm, method, index));
    case Op.new: {
      const type = resolveClass(vm, from, index);
      if (type.isAbstract) throw failure("InstantiationError", type.javaName);
      if (type === vm.core.class) throw failure("IllegalAccessError", type.javaName);
      return type;
    }
    case Op.newarray:
      return vm.classes.arrayOf(vm.classes.primitive(ARRAY_TYPES[(index >> 8) - FIRST_ARRAY_TYPE]));
    case Op.anewarray:
      return vm.classes.arrayOf(resolveClass(vm, from, index));
    case Op.multianewarray:
    case Op.checkcast:
    case Op.instanceof:
      return resolveClass(vm, from, index);
    default: {
      const resolved = checkMethod(opcode, resolveMethod(vm, from, index));
      const isLinkedByLibrary = isPolymorphic(resolved) && !isBasicInvoker(resolved);
      if (isLinkedByLibrary) return linkSite(() => linkPolymorphicCall(vm, from, resolved));
      if (opcode === Op.invokestatic) return directCall(vm, resolved, false, null, resolved.owner);
      const named = resolveOwner(vm, from, index);
      if (opcode === Op.invokespecial) return directCall(vm, selectSpecial(from, named, resolved), true);
      // Arrays have only Object's methods. The verifier has not checked that a receiver implements an interface.
      const isBound = (resolved.isFinal && !resolved.owner.isInterface) || named.component !== null;
      return { ...directCall(vm, resolved, true), isVirtual: !isBound };
    }
  }
}

export function directCall(
  vm: Vm,
  method: Method,
  hasReceiver: boolean,
  appendix: Reference = null,
  initializes: JavaClass | null = null,
): CallLink {
  if (!method.isPrepared) prepare(vm, method);
  return { method, isVirtual: false, hasReceiver, initializes, appendix };
}

function checkField(method: Method, opcode: number, field: Field): Field {
  const name = `${field.owner.javaName}.${field.name}`;
  const isStatic = opcode <= Op.putstatic;
  const kind = isStatic ? "static" : "non-static";
  if (field.isStatic !== isStatic) throw failure("IncompatibleClassChangeError", `Expected ${kind} field ${name}`);
  const { owner } = method;
  const isWrite = opcode === Op.putstatic || opcode === Op.putfield;
  if (!isWrite || !(field.flags & Access.Final) || owner.isTrusted) return field;
  const attempted = `Update to ${kind} final field ${name} attempted from a different`;
  if (field.owner !== owner) {
    throw failure("IllegalAccessError", `${attempted} class (${owner.javaName}) than the field's declaring class`);
  }
  const initializer = isStatic ? "<clinit>" : "<init>";
  if (method.name !== initializer && (owner.file?.majorVersion ?? 0) >= FIRST_VERSION_WITH_STRICT_FINALS) {
    throw failure(
      "IllegalAccessError",
      `${attempted} method (${method.name}) than the initializer method ${initializer} `,
    );
  }
  return field;
}

function checkMethod(opcode: number, method: Method): Method {
  if (method.isStatic === (opcode === Op.invokestatic)) return method;
  const signature = signatureText(`${method.owner.javaName}.${method.name}`, method.descriptor);
  const expected = method.isStatic
    ? opcode === Op.invokevirtual
      ? "Expecting non-static"
      : "Expected instance not static"
    : "Expected static";
  throw failure("IncompatibleClassChangeError", `${expected} method '${signature}'`);
}
