// -Xlint:identity: instances of value-based classes, used where their identity matters.

import { findAnnotation } from "../../model/annotations.ts";
import type { Context } from "../../model/context.ts";
import { componentsOf } from "../../model/supertypes.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import { type ClassType, type Type, TypeKind } from "../../model/types.ts";
import type { Expression, Synchronized, TypeTree } from "../../syntax/tree.ts";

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

export function isWeakHolderMember(method: MethodSymbol): boolean {
  return (
    method.declaringClass.sourceFile === null && WEAK_HOLDERS.get(method.declaringClass.binaryName) === method.name
  );
}

function holdsValueWeakly({ symbol, typeArguments }: ClassType): boolean {
  return WEAK_HOLDERS.has(symbol.binaryName) && typeArguments.length > 0 && isValueBased(typeArguments[0]);
}

export function lintIdentityArguments({ log, settings }: Context, tree: TypeTree, type: ClassType): void {
  if (settings.source >= 25 && holdsValueWeakly(type))
    log.lint("identity", tree, "attempt.to.use.value.based.where.identity.expected");
}

export function lintIdentityCall({ log, settings }: Context, method: MethodSymbol, argument: Expression): void {
  if (settings.source >= 25 && isWeakHolderMember(method) && isValueBased(argument.type))
    log.lint("identity", argument, "attempt.to.use.value.based.where.identity.expected");
}

export function lintLock({ log }: Context, tree: Synchronized): void {
  if (isValueBased(tree.lock.type))
    log.lint("identity", tree, "attempt.to.synchronize.on.instance.of.value.based.class", tree.lock.type);
}
