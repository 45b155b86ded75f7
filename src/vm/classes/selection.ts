// Which method a call runs, given the receiver's class (JVMS 5.4.5, 5.4.6).

import { Access } from "../../classfile/access-flags.ts";
import { failure } from "../execution/failures.ts";
import { implementsInterface, isInSamePackage, type JavaClass, signatureText } from "./java-class.ts";
import { Method } from "./members.ts";
import { mostSpecificMethods } from "./resolution.ts";

const VISIBLE_OUTSIDE: number = Access.Public | Access.Protected;

/** Where no method can run, the result is one that throws the right error. */
export function selectMethod(receiver: JavaClass, resolved: Method): Method {
  if (resolved.lastReceiver === receiver) return resolved.lastSelected as Method;
  receiver.selected ??= new Map();
  let selected = receiver.selected.get(resolved);
  if (selected === undefined) {
    selected = search(receiver, resolved);
    receiver.selected.set(resolved, selected);
  }
  resolved.lastReceiver = receiver;
  resolved.lastSelected = selected;
  return selected;
}

function search(receiver: JavaClass, resolved: Method): Method {
  const { owner, name, descriptor } = resolved;
  if (owner.isInterface && !implementsInterface(receiver, owner)) {
    const reason = `Class ${receiver.javaName} does not implement the requested interface ${owner.javaName}`;
    return failing(resolved, "IncompatibleClassChangeError", reason);
  }
  if (resolved.isPrivate) return resolved;
  for (let type: JavaClass | null = receiver; type !== null; type = type.superclass) {
    const method = type.declaredMethod(name, descriptor);
    if (method === null || method.isStatic || !canOverride(method, resolved)) continue;
    if (method.isAbstract) return missing(receiver, resolved, method);
    if (!owner.isInterface || method.flags & Access.Public) return method;
    return failing(resolved, "IllegalAccessError", `'${signatureText(`${receiver.javaName}.${name}`, descriptor)}'`);
  }
  return defaultMethod(receiver, resolved);
}

function canOverride(method: Method, overridden: Method): boolean {
  if (method === overridden) return true;
  if (method.isPrivate) return false;
  if (overridden.flags & VISIBLE_OUTSIDE || isInSamePackage(method.owner, overridden.owner)) return true;
  // A method of its package may have been overridden there by a wider one, which this one overrides.
  for (let type = method.owner.superclass; type !== null && type !== overridden.owner; type = type.superclass) {
    const between = type.declaredMethod(method.name, method.descriptor);
    if (between === null || between.isStatic) continue;
    if (canOverride(between, overridden) && canOverride(method, between)) return true;
  }
  return false;
}

function defaultMethod(receiver: JavaClass, resolved: Method): Method {
  const inherited = mostSpecificMethods(receiver, resolved.name, resolved.descriptor);
  const defaults = inherited.filter((method) => !method.isAbstract);
  if (defaults.length === 1) return defaults[0];
  if (defaults.length === 0) return missing(receiver, resolved, null);
  const names = defaults.map(({ owner, name }) => `${owner.name}.${name}`);
  return failing(resolved, "IncompatibleClassChangeError", `Conflicting default methods: ${names.join(" ")}`);
}

/** The method of an `invokespecial` in `caller`, which names it through the class `named`. */
export function selectSpecial(caller: JavaClass, named: JavaClass, resolved: Method): Method {
  const { name, descriptor } = resolved;
  if (name === "<init>") return resolved;
  const start = named.isInterface || named === caller ? named : (caller.superclass ?? named);
  for (let type: JavaClass | null = start; type !== null; type = type.superclass) {
    const method = type.declaredMethod(name, descriptor);
    if (method === null || method.isStatic) continue;
    if (start.isInterface && type !== start && !(method.flags & Access.Public)) break;
    if (!method.isAbstract) return method;
    return failing(resolved, "AbstractMethodError", `'${signatureText(`${type.javaName}.${name}`, descriptor)}'`);
  }
  return defaultMethod(start, resolved);
}

function missing(receiver: JavaClass, resolved: Method, selected: Method | null): Method {
  const { owner, name, descriptor } = resolved;
  const kind = owner.isInterface ? "interface" : owner.isAbstract ? "abstract class" : "class";
  const signature = `${resolved.isAbstract ? "abstract " : ""}${signatureText(name, descriptor)}`;
  const found =
    selected === null || selected === resolved
      ? ""
      : ` Selected method is 'abstract ${signatureText(`${selected.owner.javaName}.${name}`, descriptor)}'.`;
  return failing(
    resolved,
    "AbstractMethodError",
    `Receiver class ${receiver.javaName} does not define or inherit an implementation of the resolved method ` +
      `'${signature}' of ${kind} ${owner.javaName}.${found}`,
  );
}

function failing({ owner, name, descriptor }: Method, error: string, reason: string): Method {
  const method = new Method(owner, name, descriptor, Access.Native);
  method.native = (): never => {
    throw failure(error, reason);
  };
  return method;
}
