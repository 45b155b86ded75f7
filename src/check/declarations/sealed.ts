// Sealed classes and their permitted subclasses (JLS 8.1.1.2, 8.1.6, 9.1.4).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { directSupertypes, isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, Part } from "../../model/symbols.ts";
import { type ClassType, TypeKind } from "../../model/types.ts";
import { isInCode, type SourceClass } from "./source-class.ts";

function extendsDirectly(sub: ClassSymbol, sup: ClassSymbol): boolean {
  return sub.superclass?.symbol === sup || sub.interfaces.some((type: ClassType): boolean => type.symbol === sup);
}

/** Without a `permits` clause: the direct subclasses in the same compilation unit. */
export function inferPermitted({ symbol, tree, unit }: SourceClass): void {
  symbol.need(Part.Header);
  if (tree.permitted.length > 0 || symbol.rawFlags & Flag.Enum) return;
  const classes = unit.classes.map((other: SourceClass): ClassSymbol => other.symbol);
  const candidates = classes.includes(symbol) ? classes : classesAround(symbol);
  symbol.rawPermitted = candidates.filter((other: ClassSymbol): boolean => extendsDirectly(other, symbol));
}

/** For a member of a local class: that class and all its member classes. */
function classesAround(member: ClassSymbol): ClassSymbol[] {
  let local = member;
  while (!local.isLocal && local.enclosingClass !== null) local = local.enclosingClass;
  const withMembers = (cls: ClassSymbol): ClassSymbol[] => [cls, ...cls.memberClasses.flatMap(withMembers)];
  return withMembers(local);
}

export function checkSealing(source: SourceClass): void {
  if (source.symbol.flags & Flag.Sealed && !(source.symbol.flags & Flag.Enum)) checkPermitted(source);
  checkSealedSupertypes(source);
}

function checkPermitted(source: SourceClass): void {
  const { checker, symbol, tree } = source;
  const { log } = checker;
  if (tree.permitted.length === 0 && symbol.permitted.length === 0)
    log.error(tree, "sealed.class.must.have.subclasses", symbol);
  const seen = new Set<ClassSymbol>();
  for (const name of tree.permitted) {
    const { type } = name;
    if (type.kind === TypeKind.Variable)
      log.error(name, "invalid.permits.clause", fragment("permits.type.variable", type));
    if (type.kind !== TypeKind.Class) continue;
    const sub = type.symbol;
    if (seen.has(sub)) log.error(name, "invalid.permits.clause", fragment("permits.repeated", sub));
    seen.add(sub);
    if (symbol.package.module.name !== "") {
      if (sub.package.module !== symbol.package.module)
        log.error(name, "class.in.module.cant.extend.sealed.in.diff.module", sub, symbol);
    } else if (sub.package !== symbol.package) {
      log.error(name, "class.in.unnamed.module.cant.extend.sealed.in.diff.package", sub, symbol);
    }
    const fault = permitsFault(symbol, sub);
    if (fault !== null) log.error(name, "invalid.permits.clause", fault);
  }
}

function permitsFault(sealed: ClassSymbol, sub: ClassSymbol): Fragment | null {
  if (isSubclass(sealed, sub)) return fragment("permits.supertype", sub);
  return extendsDirectly(sub, sealed) ? null : fragment("permits.not.subclass", sub, sealed);
}

function checkSealedSupertypes(source: SourceClass): void {
  const { checker, symbol, tree } = source;
  const { log } = checker;
  const flags = symbol.flags;
  let isConstrained = false;
  for (const { symbol: sealed } of directSupertypes(symbol.type)) {
    if (!(sealed.flags & Flag.Sealed)) continue;
    if (flags & Flag.Enum && sealed.flags & Flag.Enum) return;
    isConstrained = true;
    if (isInCode(symbol) && !(flags & Flag.Enum)) {
      log.error(tree, "local.classes.cant.extend.sealed", symbol.name === "" ? "an anonymous" : "a local", sealed);
    } else if (!(sealed.flags & Flag.Enum) && !sealed.permitted.includes(symbol)) {
      log.error(tree, "cant.inherit.from.sealed", sealed, symbol);
    }
  }
  if (!isConstrained) {
    if (flags & Flag.NonSealed && !symbol.hasBadSupertype)
      log.error(tree, "non.sealed.with.no.sealed.supertype", symbol);
  } else if (!(flags & (Flag.Final | Flag.Sealed | Flag.NonSealed | Flag.Enum)) && !symbol.isLocal) {
    log.error(
      tree,
      symbol.isInterface ? "non.sealed.or.sealed.expected" : "non.sealed.sealed.or.final.expected",
      symbol,
    );
  }
}
