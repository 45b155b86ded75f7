// `this`, `super` and the enclosing instances that code needs (JLS 8.1.3, 15.8.3, 15.8.4, 15.9.2, 15.11.2).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Nesting, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { type ClassType, ERROR, type Type, TypeKind } from "../../model/types.ts";
import { Kind, type Super, type This } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { isInCode } from "../declarations/source-class.ts";
import type { Env } from "../env.ts";
import { reportUnresolved } from "../lookup/unresolved.ts";
import { resolveType } from "../type-names.ts";

/** Whether a static context lies between the code and the instance of `level`'s class. */
export function isStaticUpTo(env: Env, level: Env): boolean {
  return level.isStatic || crossesStatic(env, level);
}

/** Whether a static declaration lies between the code and the locals of `level`. */
export function crossesStatic(env: Env, level: Env): boolean {
  for (let inner: Env | null = env; inner !== null && inner !== level; inner = inner.outer) {
    if (inner.isStatic || (inner.cls?.flags ?? 0) & Flag.Static) return true;
  }
  return false;
}

/** For the use of an instance member of `level`'s class, or of its `this`. */
export function checkInstanceUse(
  env: Env,
  level: Env,
  at: Span,
  used: MethodSymbol | VariableSymbol | "this" | "super",
): void {
  const log = env.checker.log;
  const kind = typeof used !== "string" && used.kind === SymbolKind.Method ? "method" : "variable";
  if (isStaticUpTo(env, level)) log.error(at, "non-static.cant.be.ref", kind, used);
  else if (level.isInPrologue) log.error(at, "cant.ref.before.ctor.called", used);
}

function levelOf(env: Env, cls: ClassSymbol): Env | null {
  let level: Env | null = env;
  while (level !== null && level.cls !== cls) level = level.outer;
  return level;
}

export function attributeSelf(env: Env, tree: This | Super, isAssignedThrough: boolean): Type {
  const word = tree.kind === Kind.This ? "this" : "super";
  const named = tree.qualifier === null ? (env.cls?.erasure ?? ERROR) : resolveType(env, tree.qualifier);
  if (named.kind !== TypeKind.Class) {
    if (named.kind !== TypeKind.Error)
      env.checker.log.error(
        tree,
        named.kind === TypeKind.Variable ? "type.var.cant.be.deref" : "not.encl.class",
        named,
      );
    return ERROR;
  }
  if (word === "super" && named.symbol.hasBadSuperclass) return attributeMissingSuper(env, tree, named.symbol);
  const level = levelOf(env, named.symbol);
  if (word === "super" && tree.qualifier !== null && named.symbol.isInterface)
    return attributeInterfaceSuper(env, tree, named.symbol);
  if (level === null) {
    env.checker.log.error(tree, "not.encl.class", named.symbol);
    return ERROR;
  }
  tree.symbol = named.symbol;
  if (!isAssignedThrough || level !== env || env.isStatic) checkInstanceUse(env, level, tree, word);
  if (word === "this") return named.symbol.type;
  if (!named.symbol.isInterface && named.symbol.superclass !== null) return named.symbol.superclass;
  if (named.symbol.isInterface) env.checker.log.error(tree, "non-static.cant.be.ref", "variable", word);
  else env.checker.log.error(tree, "cant.resolve.location", "variable", word, [], named.symbol);
  return ERROR;
}

/** To javac, `super` is a variable that such a class lacks, so the search goes on in the classes around it. */
function attributeMissingSuper(env: Env, tree: This | Super, named: ClassSymbol): Type {
  if (tree.qualifier !== null) {
    env.checker.log.error(tree, "not.encl.class", named);
    return ERROR;
  }
  for (let level = env.outer; level?.cls; level = level.outer) {
    if (level.cls.hasBadSuperclass || level.cls.isInterface) continue;
    checkInstanceUse(env, level, tree, "super");
    return level.cls.superclass ?? ERROR;
  }
  reportUnresolved(env, tree, { kind: "variable", name: "super", site: null });
  return ERROR;
}

/** JLS 15.12.1: `I.super` needs a direct superinterface that no other direct supertype extends. */
function attributeInterfaceSuper(env: Env, tree: This | Super, named: ClassSymbol): Type {
  const log = env.checker.log;
  const cls = env.cls;
  const direct = cls?.interfaces.find((type: ClassType): boolean => type.symbol === named);
  if (cls === null || direct === undefined || env.isStatic) {
    log.error(tree, "not.encl.class", named);
    return ERROR;
  }
  tree.symbol = cls;
  checkInstanceUse(env, env, tree, "super");
  const narrower = [cls.superclass, ...cls.interfaces].find(
    (type: ClassType | null): boolean => type !== null && type !== direct && isSubclass(type.symbol, named),
  );
  if (!narrower) return direct;
  log.error(tree, "illegal.default.super.call", named, fragment("redundant.supertype", named, narrower));
  return ERROR;
}

/** Creating an inner class, or calling its constructor through `super(…)`, needs an instance around it. */
export function checkEnclosingInstance(env: Env, at: Span, cls: ClassSymbol, isSuperCall: boolean): void {
  if (cls.nesting === Nesting.TopLevel || cls.flags & Flag.Static) return;
  const log = env.checker.log;
  if (cls.isLocal) {
    // javac does not look into the `super(…)` of a member class.
    const isExempt =
      (isSuperCall || env.isInPrologue) && env.cls?.nesting === Nesting.Member && !cls.hasEnclosingInstance;
    if (!isExempt) checkLocalClassUse(env, at, cls);
    return;
  }
  const owner = cls.enclosingClass ?? cls;
  for (let level: Env | null = env; level !== null && level.cls !== null; level = level.outer) {
    if (!isSubclass(level.cls, owner) || (isSuperCall && level === env)) continue;
    if (isSuperCall && (env.cls?.flags ?? 0) & Flag.Static)
      log.error(at, "no.encl.instance.of.type.in.scope", level.cls);
    else checkInstanceUse(env, level, at, "this");
    if (level.cls !== owner && !isSuperCall && isInCode(owner)) checkLexicalInstance(env, at, owner);
    return;
  }
  log.error(at, "encl.class.required", cls);
}

/** For a member of a local class, javac takes no instance of a subclass. */
function checkLexicalInstance(env: Env, at: Span, owner: ClassSymbol): void {
  const level = levelOf(env, owner);
  if (level === null || isStaticUpTo(env, level) || level.isInPrologue)
    env.checker.log.error(at, "no.encl.instance.of.type.in.scope", owner);
}

/**
 * A local class may capture what surrounds its declaration, so no static member may lie in between. A static class may,
 * as in `class L {} record R() { L make() { return new L(); } }`, if `L` turns out to need nothing from around it.
 */
function checkLocalClassUse(env: Env, at: Span, cls: ClassSymbol): void {
  const declaring = cls.enclosingClass;
  const level = declaring === null ? null : levelOf(env, declaring);
  if (level === null || !crossesStatic(env, level)) return;
  let inner: Env | null = env;
  while (inner !== null && inner !== level && !inner.isStatic) inner = inner.outer;
  if (inner !== level) env.checker.log.error(at, "local.cant.be.inst.static", cls);
  else if (takesInstance(cls)) env.checker.log.error(at, "no.encl.instance.of.type.in.scope", declaring ?? cls);
}

/** A class in a constructor's prologue takes the instance around the one that is under construction, if there is one. */
function takesInstance(cls: ClassSymbol): boolean {
  const around = cls.isInPrologue ? cls.enclosingClass : null;
  return cls.hasEnclosingInstance && (around === null || takesInstance(around));
}
