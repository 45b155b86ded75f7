// From symbolic references to classes, fields and methods (JVMS 5.4.3). Each function may throw `Retry`.

import { Access } from "../../classfile/access-flags.ts";
import { descriptorToJava } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { failure } from "../execution/failures.ts";
import type { Vm } from "../vm.ts";
import { checkClassAccess, checkMemberAccess } from "./access.ts";
import { constrain } from "./constraints.ts";
import { implementsInterface, type JavaClass, signatureText } from "./java-class.ts";
import { Field, Method, used } from "./members.ts";

const POLYMORPHIC_OWNERS: readonly string[] = ["java/lang/invoke/MethodHandle", "java/lang/invoke/VarHandle"];
const POLYMORPHIC_FLAGS: number = Access.Native | Access.Varargs;

export function resolveClass(vm: Vm, from: JavaClass, index: number): JavaClass {
  let type = from.resolved.get(index) as JavaClass | undefined;
  if (type === undefined) {
    const file = from.file as ClassFile;
    const name = file.pool.className(index);
    // A hidden class knows itself by the name in its file.
    type = from.isHidden && name === file.name ? from : vm.classes.require(from.loader, name);
    checkClassAccess(vm, from, type);
    from.resolved.set(index, type);
  }
  return type;
}

/** The class that a Fieldref or Methodref names. */
export function resolveOwner(vm: Vm, from: JavaClass, index: number): JavaClass {
  return resolveClass(vm, from, (from.file as ClassFile).pool.first(index));
}

export function resolveField(vm: Vm, from: JavaClass, index: number): Field {
  let field = from.resolved.get(index) as Field | undefined;
  if (field === undefined) {
    const { name, descriptor } = (from.file as ClassFile).pool.member(index);
    const named = resolveOwner(vm, from, index);
    field = requireField(named, name, descriptor);
    checkMemberAccess(vm, from, named, field);
    checkLoaders(vm, from, field);
    from.resolved.set(index, field);
  }
  return field;
}

export function requireField(named: JavaClass, name: string, descriptor: string): Field {
  const field = findField(named, name, descriptor);
  if (field !== null) return used(field);
  const wanted = `${descriptorToJava(descriptor)} ${name}`;
  throw failure("NoSuchFieldError", `Class ${named.javaName} does not have member field '${wanted}'`);
}

function findField(type: JavaClass, name: string, descriptor: string): Field | null {
  for (const field of type.fields) if (field.name === name && field.descriptor === descriptor) return field;
  for (const supertype of type.interfaces) {
    const field = findField(supertype, name, descriptor);
    if (field !== null) return field;
  }
  return type.superclass === null ? null : findField(type.superclass, name, descriptor);
}

export function resolveMethod(vm: Vm, from: JavaClass, index: number): Method {
  let method = from.resolved.get(index) as Method | undefined;
  if (method === undefined) {
    const { name, descriptor, isInterface } = (from.file as ClassFile).pool.member(index);
    const named = resolveOwner(vm, from, index);
    if (named.isInterface !== isInterface) {
      const [found, expected] = isInterface ? ["class", "interface"] : ["interface", "class"];
      throw failure("IncompatibleClassChangeError", `Found ${found} ${named.javaName}, but ${expected} was expected`);
    }
    method = requireMethod(named, name, descriptor);
    checkMemberAccess(vm, from, named, method);
    checkLoaders(vm, from, method);
    from.resolved.set(index, method);
  }
  return method;
}

export function requireMethod(named: JavaClass, name: string, descriptor: string): Method {
  const method = findMethod(named, name, descriptor);
  if (method !== null && (name !== "<init>" || method.owner === named)) return method;
  throw failure("NoSuchMethodError", `'${signatureText(`${named.javaName}.${name}`, descriptor)}'`);
}

export function findMethod(named: JavaClass, name: string, descriptor: string): Method | null {
  for (let type: JavaClass | null = named; type !== null; type = type.superclass) {
    const method = type.declaredMethod(name, descriptor) ?? polymorphicMethod(type, name, descriptor);
    if (method === null) continue;
    // An interface has only the public instance methods of Object.
    if (type === named || !named.isInterface || (method.flags & Access.Public && !method.isStatic)) return method;
  }
  const inherited = mostSpecificMethods(named, name, descriptor);
  const defaults = inherited.filter((method) => !method.isAbstract);
  return defaults.length === 1 ? defaults[0] : (inherited[0] ?? null);
}

/** `MethodHandle.invokeExact` and its like take whatever descriptor the call has (JVMS 2.9.3). */
function polymorphicMethod(type: JavaClass, name: string, descriptor: string): Method | null {
  if (!POLYMORPHIC_OWNERS.includes(type.name)) return null;
  const [declared] = type.methodsNamed(name);
  if (declared === undefined || !isPolymorphic(declared)) return null;
  return new Method(type, name, descriptor, declared.flags);
}

export function isPolymorphic({ flags, owner }: Method): boolean {
  return (flags & POLYMORPHIC_FLAGS) === POLYMORPHIC_FLAGS && POLYMORPHIC_OWNERS.includes(owner.name);
}

/** The maximally-specific superinterface methods (JVMS 5.4.3.3). */
export function mostSpecificMethods(type: JavaClass, name: string, descriptor: string): Method[] {
  const candidates: Method[] = [];
  for (const supertype of type.allInterfaces) {
    const method = supertype.declaredMethod(name, descriptor);
    if (method !== null && !method.isPrivate && !method.isStatic) candidates.push(method);
  }
  return candidates.filter(
    (method) => !candidates.some((other) => other !== method && implementsInterface(other.owner, method.owner)),
  );
}

function checkLoaders(vm: Vm, from: JavaClass, member: Field | Method): void {
  const { owner, descriptor } = member;
  const name = from.isTrusted ? null : constrain(vm, descriptor, from.loader, owner.loader);
  if (name === null) return;
  const { modules } = vm;
  const what =
    member instanceof Field
      ? `field "${member.name}"`
      : `method '${signatureText(`${owner.javaName}.${member.name}`, descriptor)}'`;
  throw failure(
    "LinkageError",
    `loader constraint violation: when resolving ${what} the class loader ${modules.loaderName(from.loader)} of the ` +
      `current class, ${from.name}, and the class loader ${modules.loaderName(owner.loader)} for the defining class, ` +
      `${owner.name}, have different Class objects for the type ${name} used in the signature`,
  );
}
