// Which modifiers a declaration may have, and which it has implicitly (JLS 8.1.1, 8.3.1, 8.4.3, 8.8.3, 9.1.1, 9.4).

import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, Nesting, Role } from "../../model/symbols.ts";
import {
  type ClassDeclaration,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { deprecationFlags } from "../annotations/deprecation.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { isInCode } from "./source-class.ts";

const MODIFIER_NAMES: readonly (readonly [Flag, string])[] = [
  [Flag.Public, "public"],
  [Flag.Private, "private"],
  [Flag.Protected, "protected"],
  [Flag.Static, "static"],
  [Flag.Final, "final"],
  [Flag.Synchronized, "synchronized"],
  [Flag.Volatile, "volatile"],
  [Flag.Transient, "transient"],
  [Flag.Native, "native"],
  [Flag.Interface, "interface"],
  [Flag.Abstract, "abstract"],
  [Flag.Default, "default"],
  [Flag.Strict, "strictfp"],
  [Flag.Annotation, "@interface"],
  [Flag.Sealed, "sealed"],
  [Flag.NonSealed, "non-sealed"],
];

const SEALING: number = Flag.Sealed | Flag.NonSealed;
/** The flags that are keywords before a declaration. */
const MODIFIERS: number = 0xdff | Flag.Default | SEALING;
const LOCAL_CLASS: number = Flag.Final | Flag.Abstract | Flag.Strict;
const FIELD: number = Flag.Access | Flag.Static | Flag.Final | Flag.Volatile | Flag.Transient;
const CONSTANT: number = Flag.Public | Flag.Static | Flag.Final;
const RECORD_METHOD: number = Flag.Access | Flag.Abstract | Flag.Static | Flag.Final | Flag.Synchronized | Flag.Strict;
const INTERFACE_METHOD: number = Flag.Public | Flag.Private | Flag.Abstract | Flag.Static | Flag.Default | Flag.Strict;

/** A declaration has at most one flag of each of these groups. */
const RIVALS: readonly (readonly Flag[])[] = [
  // JLS 8.1.1.2, 9.1.1.1: what must be extended is not final.
  [Flag.Interface, Flag.Final],
  [Flag.Abstract, Flag.Final],
  // 8.1.1, 8.3.1, 8.4.3: there is one answer to who may use it, and one to who may extend it.
  [Flag.Public, Flag.Private, Flag.Protected],
  [Flag.Final, Flag.Sealed, Flag.NonSealed],
  // 9.6.
  [Flag.Sealed, Flag.Annotation],
  // 8.3.1.4.
  [Flag.Final, Flag.Volatile],
];

/** A method has these too (JLS 8.4.3, 9.4). */
const METHOD_RIVALS: readonly (readonly Flag[])[] = [
  // An abstract or default method is there to be overridden.
  [Flag.Abstract, Flag.Private, Flag.Default],
  [Flag.Abstract, Flag.Static, Flag.Default],
  // The rest say how a body runs.
  [Flag.Abstract, Flag.Native, Flag.Strict],
  [Flag.Abstract, Flag.Synchronized],
];

export function modifierNames(flags: number): string[] {
  const names: string[] = [];
  for (const [flag, name] of MODIFIER_NAMES) if (flags & flag) names.push(name);
  return names;
}

/** Returns `flags` without the modifiers that are not `allowed`. */
function checked(checker: Checker, tree: MemberDeclaration, flags: number, allowed: number): number {
  const illegal = flags & MODIFIERS & ~allowed;
  if (illegal !== 0) {
    checker.log.error(tree, "mod.not.allowed.here", modifierNames(illegal));
    return flags & ~illegal;
  }
  if ((flags & (flags - 1)) === 0) return flags;
  const rivals =
    (tree.kind === Kind.MethodDeclaration ? rivalsIn(flags, METHOD_RIVALS) : null) ?? rivalsIn(flags, RIVALS);
  if (rivals !== null) checker.log.error(tree, "illegal.combination.of.modifiers", ...rivals.flatMap(modifierNames));
  return flags;
}

function rivalsIn(flags: number, groups: readonly (readonly Flag[])[]): [Flag, Flag] | null {
  for (const group of groups) {
    let first: Flag | null = null;
    for (const flag of group) {
      if (!(flags & flag)) continue;
      if (first !== null) return [first, flag];
      first = flag;
    }
  }
  return null;
}

/** `outer` is the class around the declaration. */
export function classFlags(env: Env, tree: ClassDeclaration, nesting: Nesting): number {
  const { checker, cls: outer } = env;
  const hasStaticInInner = checker.settings.source >= 16;
  let flags = tree.modifiers.flags;
  let allowed = LOCAL_CLASS;
  let implicit = flags & (Flag.Interface | Flag.Enum | Flag.Record) && nesting !== Nesting.TopLevel ? Flag.Static : 0;
  if (nesting === Nesting.TopLevel) {
    allowed |= Flag.Public | SEALING;
  } else if (nesting === Nesting.Member && outer !== null) {
    allowed |= Flag.Access | SEALING;
    if (outer.rawFlags & Flag.Interface) flags |= Flag.Public | Flag.Static;
    // Unlike the JLS, javac does not let an annotation interface in an inner class say that it is static.
    if (
      (hasStaticInInner && !(flags & Flag.Annotation)) ||
      outer.rawNesting === Nesting.TopLevel ||
      outer.rawFlags & Flag.Static
    )
      allowed |= Flag.Static;
    else if (flags & Flag.Enum) checker.log.error(tree, "static.declaration.not.allowed.in.inner.classes");
  }
  // Unlike the JLS, javac lets a local class be static, if another modifier comes first: `final static class C {}`.
  if (nesting === Nesting.Local && hasStaticInInner) allowed |= Flag.Static;
  if (flags & Flag.Annotation && (nesting === Nesting.Local || (outer !== null && isInCode(outer)))) {
    checker.log.error(tree, "annotation.decl.not.allowed.here");
  }
  if (flags & Flag.Interface) implicit |= Flag.Abstract;
  if (flags & Flag.Enum) {
    allowed &= ~(Flag.Abstract | Flag.Final | SEALING);
    implicit |= enumFlags(checker, tree);
  }
  if (flags & Flag.Record) allowed &= ~(Flag.Abstract | SEALING);
  if (flags & (Flag.Record | Flag.ImplicitClass)) implicit |= Flag.Final;
  implicit |= inheritedStrictness(env);
  return checked(checker, tree, flags, allowed) | implicit | deprecationFlags(tree.modifiers);
}

export function inheritedStrictness(env: Env): number {
  return (env.owner?.flags ?? env.cls?.rawFlags ?? 0) & Flag.Strict;
}

/** JLS 8.9. */
function enumFlags(checker: Checker, tree: ClassDeclaration): number {
  let hasBodies = false;
  let abstractness = 0;
  for (const member of tree.members) {
    if (member.kind === Kind.MethodDeclaration) abstractness |= member.modifiers.flags & Flag.Abstract;
    if (member.kind !== Kind.VariableDeclaration || !(member.modifiers.flags & Flag.Enum)) continue;
    if (member.initializer?.kind === Kind.New && member.initializer.body !== null) hasBodies = true;
  }
  if (!hasBodies) return Flag.Final;
  return abstractness | (checker.settings.source >= 17 ? Flag.Sealed : 0);
}

export function fieldFlags(checker: Checker, tree: VariableDeclaration, cls: ClassSymbol): number {
  const { modifiers } = tree;
  const isConstant = (cls.rawFlags & Flag.Interface) !== 0 || (modifiers.flags & Flag.Enum) !== 0;
  const flags = checked(checker, tree, modifiers.flags, isConstant ? CONSTANT : FIELD) | deprecationFlags(modifiers);
  return flags | (isConstant ? CONSTANT : 0) | (tree.initializer === null ? 0 : Flag.HasInitializer);
}

export function methodFlags(checker: Checker, tree: MethodDeclaration, cls: ClassSymbol): number {
  const written = tree.modifiers.flags;
  const owner = cls.rawFlags;
  let allowed = owner & Flag.Record ? RECORD_METHOD : RECORD_METHOD | Flag.Native;
  let implicit = 0;
  if (tree.name === CONSTRUCTOR_NAME) {
    allowed = owner & Flag.Enum ? Flag.Private : Flag.Access;
    implicit = owner & Flag.Enum ? Flag.Private : 0;
  } else if (owner & Flag.Interface) {
    const hasBody = !(owner & Flag.Annotation) && (written & (Flag.Default | Flag.Static | Flag.Private)) !== 0;
    allowed = hasBody ? INTERFACE_METHOD : Flag.Public | Flag.Abstract;
    implicit = !hasBody ? allowed : written & Flag.Private ? 0 : Flag.Public;
  }
  const flags = checked(checker, tree, written, allowed) | implicit | deprecationFlags(tree.modifiers);
  const varargs = (tree.parameters.at(-1)?.modifiers.flags ?? 0) & Flag.Varargs;
  return flags | varargs | (flags & Flag.Abstract ? 0 : owner & Flag.Strict);
}

/** The flags of a local variable or parameter. */
export function localFlags(env: Env, tree: VariableDeclaration, role: Role): number {
  let flags: number = tree.modifiers.flags & ~Flag.Deprecated;
  if (role === Role.Parameter) flags &= ~Flag.Varargs;
  if (flags !== 0) flags = checked(env.checker, tree, flags, Flag.Final);
  return flags | Flag.EffectivelyFinal | (tree.initializer === null ? 0 : Flag.HasInitializer);
}
