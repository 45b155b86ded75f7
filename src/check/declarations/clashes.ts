// Methods that are distinct in Java but would be one to the JVM (JLS 8.4.8.3). test/diagnostics/rules/clashes.txt has the rules.
//
// A method occupies its own erasure and, through bridges, that of each method it overrides. No rival may have one of those:
// a rival is another member of the class whose signature the method's does not cover.

import { Flag } from "../../model/flags.ts";
import { isInheritedIn, methodTypeIn } from "../../model/members.ts";
import { isSubsignature } from "../../model/signatures.ts";
import type { MethodSymbol } from "../../model/symbols.ts";
import type { Span } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { hasSameErasure } from "../lookup/inherited.ts";
import { withOwner } from "../reporting.ts";

/** `namesakes` are those of the supertypes, and `replaced` is the part of them that `method` overrides or hides. */
export function checkNameClashes(
  { log }: Checker,
  at: Span,
  method: MethodSymbol,
  namesakes: readonly MethodSymbol[],
  replaced: readonly MethodSymbol[],
): void {
  const siblings = method.declaringClass.methodsNamed(method.name);
  if (replaced.length === namesakes.length && siblings.length === 1) return;
  const isStatic = (method.flags & Flag.Static) !== 0;

  // Unlike the JLS, javac lets a static method have the erasure of an interface's.
  const rival = rivalAmong(isStatic ? namesakes.filter(isOfClass) : namesakes, method, method);
  if (rival !== null) {
    const key = isStatic ? "name.clash.same.erasure.no.hide" : "name.clash.same.erasure.no.override";
    log.error(at, key, withOwner(method), withOwner(rival));
  }
  if (rival !== null || isStatic) return;

  for (const bridged of replaced) {
    if (hasSameErasure(bridged.type.parameters, method.type.parameters)) continue;
    const victim = rivalAmong(siblings, method, bridged) ?? rivalAmong(namesakes, method, bridged);
    if (victim === null) continue;
    log.error(at, "name.clash.same.erasure.no.override.1", withOwner(method), withOwner(bridged), withOwner(victim));
    return;
  }
}

function isOfClass({ declaringClass }: MethodSymbol): boolean {
  return !declaringClass.isInterface;
}

/** The first of `methods` that is a rival of `method` and has the erasure of `occupied`. */
function rivalAmong(
  methods: readonly MethodSymbol[],
  method: MethodSymbol,
  occupied: MethodSymbol,
): MethodSymbol | null {
  const cls = method.declaringClass;
  for (const other of methods) {
    if (other === occupied || !hasSameErasure(other.type.parameters, occupied.type.parameters)) continue;
    if (isInheritedIn(other, cls) && !isSubsignature(method.type, methodTypeIn(cls.type, other))) return other;
  }
  return null;
}
