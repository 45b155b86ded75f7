// Access control (JVMS 5.4.4). Each function may throw `Retry`.

import { Access } from "../../classfile/access-flags.ts";
import { readIndex, readIndexList } from "../../classfile/attributes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { failure, isJavaError } from "../execution/failures.ts";
import { Retry, type Task } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import { isInSamePackage, isSubtype, type JavaClass, signatureText } from "./java-class.ts";
import { requireClass } from "./loading.ts";
import { Field, type Method } from "./members.ts";
import { ModuleAccess } from "./modules.ts";

const FIRST_VERSION_WITH_NESTS: number = 55;

export function canAccessClass(vm: Vm, from: JavaClass, target: JavaClass): boolean {
  return classRefusal(vm, from, target) === null;
}

export function checkClassAccess(vm: Vm, from: JavaClass, target: JavaClass): void {
  const refusal = classRefusal(vm, from, target);
  if (refusal !== null) throw failure("IllegalAccessError", refusal());
}

function classRefusal(vm: Vm, from: JavaClass, { element }: JavaClass): (() => string) | null {
  if (from.isTrusted || element.isPrimitive || isInSamePackage(from, element)) return null;
  if (!(element.flags & Access.Public)) {
    return () =>
      `failed to access class ${element.javaName} from class ${from.javaName} (${describePair(vm, element, from)})`;
  }
  const access = vm.modules.access(from, element);
  if (access === ModuleAccess.Granted) return null;
  return (): string => {
    const [reader, target] = [vm.modules.moduleText(from), vm.modules.moduleText(element)];
    const reason =
      access === ModuleAccess.NotRead
        ? `${reader} does not read ${target}`
        : `${target} does not export ${element.packageName.replaceAll("/", ".")} to ${reader}`;
    return `class ${from.javaName} (in ${reader}) cannot access class ${element.javaName} (in ${target}) because ${reason}`;
  };
}

/** `A and B are in unnamed module of loader 'app'`, or where each of them is. */
export function describePair(vm: Vm, a: JavaClass, b: JavaClass): string {
  const { modules } = vm;
  if (modules.of(a) !== modules.of(b)) return `${modules.describe(a)}; ${modules.describe(b)}`;
  return `${a.javaName} and ${b.javaName} are in ${modules.place(a)}`;
}

/** `named` is the class through which `from` refers to the member. */
export function checkMemberAccess(vm: Vm, from: JavaClass, named: JavaClass, member: Field | Method): void {
  if (from.isTrusted || canAccessMember(vm, from, named, member)) return;
  const { flags, owner } = member;
  const visibility = flags & Access.Private ? "private " : flags & Access.Protected ? "protected " : "";
  const qualifiedName = `${owner.javaName}.${member.name}`;
  const what =
    member instanceof Field
      ? `${visibility}field ${qualifiedName}`
      : `${member.isAbstract ? "abstract " : ""}${visibility}method '${signatureText(qualifiedName, member.descriptor)}'`;
  throw failure(
    "IllegalAccessError",
    `class ${from.javaName} tried to access ${what} (${describePair(vm, from, owner)})`,
  );
}

function canAccessMember(vm: Vm, from: JavaClass, named: JavaClass, member: Field | Method): boolean {
  const { flags, owner } = member;
  if (flags & Access.Public || owner === from) return true;
  if (flags & Access.Private) return nestHostOf(vm, from) === nestHostOf(vm, owner);
  if (isInSamePackage(from, owner)) return true;
  if (!(flags & Access.Protected)) return false;
  // An array's `clone` is public.
  if (named.component !== null && member.name === "clone") return true;
  if (from.isInterface || !isSubtype(from, owner)) return false;
  return member.isStatic || isSubtype(named, from) || isSubtype(from, named);
}

export function nestHostOf(vm: Vm, type: JavaClass): JavaClass {
  if (type.nestHost !== null) return type.nestHost;
  const { file } = type;
  const attribute = file !== null && file.majorVersion >= FIRST_VERSION_WITH_NESTS && file.attribute("NestHost");
  if (!attribute || type.isHidden) return type;
  throw new Retry(findNestHost(vm, type, (file as ClassFile).pool.className(readIndex(attribute))));
}

/** A class whose host cannot be loaded, or does not list it, is its own. */
function* findNestHost(vm: Vm, type: JavaClass, name: string): Task {
  try {
    const host = yield* requireClass(vm, type.loader, name);
    type.nestHost = isInSamePackage(host, type) && nestMemberNames(host).includes(type.name) ? host : type;
  } catch (error) {
    if (!isJavaError(error, "java/lang/LinkageError")) throw error;
    type.nestHost = type;
  }
}

export function nestMemberNames({ file }: JavaClass): string[] {
  const attribute = file !== null && file.majorVersion >= FIRST_VERSION_WITH_NESTS && file.attribute("NestMembers");
  return attribute ? readIndexList(attribute).map((index) => (file as ClassFile).pool.className(index)) : [];
}
