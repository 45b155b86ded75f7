// -Xlint:identity: instances of value-based classes, used where their identity matters.

import { findAnnotation } from "../../model/annotations.ts";
import { componentsOf } from "../../model/supertypes.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { type ClassType, type Type, TypeKind } from "../../model/types.ts";
import {
  type Call,
  type ConstructorCall,
  Kind,
  type New,
  type Synchronized,
  type TypeTree,
} from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";

/**
 * The platform classes that hold an object weakly: their first type argument, and the first parameter of the method
 * named. Only the JDK can mark such classes, and the marks are not in the API of older releases.
 */
const WEAK_HOLDERS: ReadonlyMap<string, string> = new Map([
  ["java/lang/ref/Reference", ""],
  ["java/lang/ref/ReferenceQueue", ""],
  ["java/lang/ref/PhantomReference", "<init>"],
  ["java/lang/ref/SoftReference", "<init>"],
  ["java/lang/ref/WeakReference", "<init>"],
  ["java/lang/ref/Cleaner", "register"],
  ["java/util/WeakHashMap", "put"],
]);

function isValueBased(type: Type): boolean {
  return componentsOf(type).some(
    (part: Type): boolean =>
      part.kind === TypeKind.Class && findAnnotation(part.symbol.annotations, "jdk/internal/ValueBased") !== null,
  );
}

export function needsIdentityArgument(method: MethodSymbol): boolean {
  return WEAK_HOLDERS.get(method.declaringClass.binaryName) === method.name;
}

function holdsValueWeakly({ symbol, typeArguments }: ClassType): boolean {
  return WEAK_HOLDERS.has(symbol.binaryName) && typeArguments.length > 0 && isValueBased(typeArguments[0]);
}

export function lintIdentityArguments({ log, settings }: Checker, tree: TypeTree, type: ClassType): void {
  if (settings.source >= 25 && holdsValueWeakly(type))
    log.lint("identity", tree, "attempt.to.use.value.based.where.identity.expected");
}

export function lintIdentityCall(checker: Checker, tree: Call | ConstructorCall | New): void {
  if (tree.method === null || checker.settings.source < 25 || !needsIdentityArgument(tree.method)) return;
  if (tree.kind === Kind.New && tree.type.kind === TypeKind.Class)
    lintIdentityArguments(checker, tree.typeTree, tree.type);
  if (tree.args.length > 0 && isValueBased(tree.args[0].type)) {
    checker.log.lint("identity", tree.args[0], "attempt.to.use.value.based.where.identity.expected");
  }
}

/** This check is on by default, so only a file that needs it is walked. */
export function noteLock({ checker, unit }: Env, tree: Synchronized): void {
  if (isValueBased(tree.lock.type)) checker.declarations.identityUses.add(unit.tree.file);
}

export function lintLock({ log }: Checker, tree: Synchronized): void {
  if (isValueBased(tree.lock.type))
    log.lint("identity", tree, "attempt.to.synchronize.on.instance.of.value.based.class", tree.lock.type);
}
