// What `@Override`, `@SafeVarargs` and `@FunctionalInterface` demand (JLS 9.6.4.4, 9.6.4.7, 9.6.4.9).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { isReifiable } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { abstractMethodsOf, functionalMethodOf } from "../../model/functional.ts";
import type { ClassSymbol, MethodSymbol, RecordComponent } from "../../model/symbols.ts";
import type { MethodDeclaration, VariableDeclaration } from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import type { SourceClass } from "../declarations/source-class.ts";
import { findAnnotationTree, varargsElementOf } from "../lookup/declared.ts";

/** In an anonymous class with a diamond, every method that is not private counts as marked `@Override`. */
export function checkOverrideAnnotation(
  { checker, symbol }: SourceClass,
  tree: MethodDeclaration,
  method: MethodSymbol,
  overridesAny: boolean,
  isDiamond: boolean,
): void {
  const isStatic = (method.flags & Flag.Static) !== 0;
  if ((overridesAny && !isStatic) || method.isConstructor) return;
  const annotation = findAnnotationTree(tree.modifiers, "java/lang/Override");
  if (annotation === null) {
    if (isDiamond && !(method.flags & Flag.Private)) {
      checker.log.error(tree, "anonymous.diamond.method.does.not.override.superclass", method);
    }
  } else if (isStatic) {
    checker.log.error(annotation, "static.methods.cannot.be.annotated.with.override");
  } else if (!symbol.components.some(({ accessor }: RecordComponent): boolean => accessor === method)) {
    checker.log.error(annotation, "method.does.not.override.superclass", method);
  }
}

export function checkSafeVarargs({ log, settings }: Checker, tree: MethodDeclaration, method: MethodSymbol): void {
  const element = varargsElementOf(method);

  if (findAnnotationTree(tree.modifiers, "java/lang/SafeVarargs") === null) {
    if (element !== null && !isReifiable(element)) {
      log.lint("unchecked", tree.parameters[0], "unchecked.varargs.non.reifiable.type", element);
    }
    return;
  }
  const cannotBeOverridden = Flag.Static | Flag.Final | (settings.source > 8 ? Flag.Private : 0);
  if (element === null) {
    log.error(tree, "varargs.invalid.trustme.anno", fragment("safe.varargs.fixed.arity", method));
  } else if (!method.isConstructor && !(method.flags & cannotBeOverridden)) {
    log.error(tree, "varargs.invalid.trustme.anno", fragment("safe.varargs.overridable", method));
  } else if (isReifiable(element)) {
    log.lint("varargs", tree, "varargs.redundant.trustme.anno", element);
  }
}

/** The annotation would go to the implicit accessor. */
export function checkSafeVarargsOnComponent({ checker, symbol }: SourceClass, tree: VariableDeclaration): void {
  const annotation = findAnnotationTree(tree.modifiers, "java/lang/SafeVarargs");
  const accessor = symbol.components.find(({ name }: RecordComponent): boolean => name === tree.name)?.accessor;
  if (annotation !== null && accessor && accessor.flags & Flag.Generated) {
    checker.log.error(annotation, "varargs.invalid.trustme.anno", fragment("safe.varargs.fixed.arity", accessor));
  }
}

export function checkFunctionalInterface({ checker, symbol, tree }: SourceClass): void {
  const annotation = findAnnotationTree(tree.modifiers, "java/lang/FunctionalInterface");
  if (annotation === null || functionalMethodOf(symbol) !== null) return;
  checker.log.error(annotation, "bad.functional.intf.anno.1", whyNotFunctional(symbol));
}

function whyNotFunctional(cls: ClassSymbol): Fragment {
  if (!cls.isInterface || cls.flags & Flag.Annotation) return fragment("functional.not.interface", cls);
  if (cls.flags & Flag.Sealed) return fragment("functional.sealed", cls);
  const methods = abstractMethodsOf(cls);
  return methods.length === 0
    ? fragment("functional.no.method", cls)
    : fragment("functional.many.methods", cls, methods);
}
