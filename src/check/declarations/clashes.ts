// Methods that have the same erasure although neither overrides the other (JLS 8.4.8.3).

import { Flag } from "../../model/flags.ts";
import { isInheritedIn, methodTypeIn } from "../../model/members.ts";
import { isSubsignature } from "../../model/signatures.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";
import type { Checker } from "../checker.ts";
import { hasSameErasure, overridesFrom } from "../lookup/inherited.ts";
import { withOwner } from "../reporting.ts";

/** `candidates` are the methods of that name in the supertypes. */
export function checkNameClashes(
  { log }: Checker,
  tree: MethodDeclaration,
  method: MethodSymbol,
  candidates: readonly MethodSymbol[],
): void {
  const direct = findClash(method, method, candidates);
  if (direct !== null) {
    const key = method.flags & Flag.Static ? "name.clash.same.erasure.no.hide" : "name.clash.same.erasure.no.override";
    log.error(tree, key, withOwner(method), withOwner(direct));
    return;
  }
  if (method.flags & Flag.Static) return;
  const cls = method.declaringClass;
  for (const overridden of candidates) {
    // With the same erasure as `method`, it could only repeat the search above.
    if (!overridesFrom(method, overridden, cls) || hasSameErasure(method.type.parameters, overridden.type.parameters))
      continue;
    if (!isInheritedIn(overridden, cls)) continue;
    const other =
      findClash(method, overridden, cls.methodsNamed(method.name)) ?? findClash(method, overridden, candidates);
    if (other === null) continue;
    log.error(
      tree,
      "name.clash.same.erasure.no.override.1",
      withOwner(method),
      withOwner(overridden),
      withOwner(other),
    );
    return;
  }
}

/** One that erases like `erased`, but that `method` does not override. */
function findClash(method: MethodSymbol, erased: MethodSymbol, others: readonly MethodSymbol[]): MethodSymbol | null {
  const cls = method.declaringClass;
  for (const other of others) {
    if (other === erased || !hasSameErasure(erased.type.parameters, other.type.parameters)) continue;
    if (isInheritedIn(other, cls) && !isSubsignature(method.type, methodTypeIn(cls.type, other))) return other;
  }
  return null;
}
