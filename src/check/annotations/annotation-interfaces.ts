// The declaration of an annotation interface and of its elements (JLS 9.6, 9.6.1).

import { Flag } from "../../model/flags.ts";
import { isOverrideEquivalent } from "../../model/signatures.ts";
import { isString } from "../../model/subtyping.ts";
import { type ClassSymbol, type Member, type MethodSymbol, SymbolKind } from "../../model/symbols.ts";
import { isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import { type SourceClass, sourceOf } from "../declarations/source-class.ts";
import { checkContainer } from "./repeated.ts";

export function checkAnnotationInterface({ checker, symbol, tree }: SourceClass): void {
  if (tree.interfaces.length > 0) checker.log.error(tree.interfaces[0], "cant.extend.intf.annotation");
  if (tree.typeParameters.length > 0)
    checker.log.error(tree.typeParameters[0], "intf.annotation.cant.have.type.params", symbol);
  checkContainer(checker, symbol, tree.modifiers.annotations);
}

export function checkElementDeclaration({ checker }: SourceClass, tree: MethodDeclaration, method: MethodSymbol): void {
  const { known, log } = checker;
  const parameter = tree.parameters.at(0) ?? tree.receiver?.declaration;
  if (parameter !== undefined) log.error(parameter, "intf.annotation.members.cant.have.params");
  if (tree.thrown.length > 0) log.error(tree.thrown[0], "throws.not.allowed.in.intf.annotation");
  if (tree.typeParameters.length > 0)
    log.error(tree.typeParameters[0], "intf.annotation.members.cant.have.type.params");
  const result = method.type.result;
  if (tree.resultType !== null && !isElementType(checker, result.kind === TypeKind.Array ? result.element : result)) {
    log.error(tree.resultType, "invalid.annotation.member.type", result);
  }
  for (const owner of [known.symbol("java/lang/annotation/Annotation"), known.object.symbol]) {
    for (const other of owner.methodsNamed(method.name)) {
      if (!(other.flags & (Flag.Public | Flag.Protected)) || !isOverrideEquivalent(other.type, method.type)) continue;
      log.error(tree, "intf.annotation.member.clash", other, owner);
      return;
    }
  }
}

function isElementType({ known }: Checker, type: Type): boolean {
  if (type.kind !== TypeKind.Class) return isPrimitive(type) || type.kind === TypeKind.Error;
  return (
    isString(type) || type.symbol === known.class.symbol || (type.symbol.flags & (Flag.Enum | Flag.Annotation)) !== 0
  );
}

/** No annotation interface has an element of its own type, directly or not. Each cycle is reported once. */
export function checkNoElementCycle(source: SourceClass): void {
  const { checker, symbol } = source;
  if (source.hasSearchedElements) return;
  source.hasSearchedElements = true;
  for (const member of symbol.members) {
    if (member.kind === SymbolKind.Method && leadsToCycle(member, [symbol])) {
      checker.log.error(member.pos, "cyclic.annotation.element", symbol);
    }
  }
}

function leadsToCycle(element: MethodSymbol, path: readonly ClassSymbol[]): boolean {
  const { result } = element.type;
  const type = result.kind === TypeKind.Array ? result.element : result;
  if (type.kind !== TypeKind.Class || !(type.symbol.flags & Flag.Annotation)) return false;
  if (path.includes(type.symbol)) return true;
  const source = sourceOf(type.symbol);
  if (source === null || source.hasSearchedElements) return false;
  source.hasSearchedElements = true;
  const longer = [...path, type.symbol];
  return type.symbol.members.some(
    (member: Member): boolean => member.kind === SymbolKind.Method && leadsToCycle(member, longer),
  );
}
