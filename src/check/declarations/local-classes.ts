// Local classes (JLS 14.3) and anonymous classes (JLS 15.9.5), which are entered when attribution reaches them.

import { Flag } from "../../model/flags.ts";
import { ClassSymbol, INITIALIZER_NAME, Nesting } from "../../model/symbols.ts";
import { type ClassType, NO_TYPES } from "../../model/types.ts";
import { type ClassDeclaration, Kind, type MemberDeclaration } from "../../syntax/tree.ts";
import { checkAnnotationsOf } from "../annotations/attach.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { pointAt, reportDuplicate } from "../reporting.ts";
import { attributeClass } from "./class-bodies.ts";
import { completeDeclarations } from "./completion.ts";
import { checkNameDiffersFromEnclosing, enterClass } from "./enter.ts";
import { classFlags, inheritedStrictness } from "./modifiers.ts";
import { type SourceClass, sourceOf } from "./source-class.ts";

export function attributeLocalClass(env: Env, tree: ClassDeclaration): void {
  if (!isNewLocalClass(env, tree)) return;
  checkNameDiffersFromEnclosing(env, tree);
  const symbol = localSymbol(env, tree);
  env.declare(tree.name, symbol);
  const source = enterAndComplete(env, tree, symbol, Nesting.Local, classFlags(env, tree, Nesting.Local));
  attributeClass(source, false);
}

/** The constructor is left to the caller. */
export function enterAnonymousClass(env: Env, tree: ClassDeclaration, supertype: ClassType): ClassSymbol {
  const symbol = localSymbol(env, tree);
  const base = supertype.symbol;
  symbol.rawSuperclass = base.isInterface ? env.checker.known.object : supertype;
  symbol.rawInterfaces = base.isInterface ? [supertype] : NO_TYPES;
  const isEnumBody = (base.flags & (env.owner?.flags ?? 0) & Flag.Enum) !== 0 && base === env.cls;
  if (isEnumBody && base.flags & Flag.Sealed) {
    base.rawPermitted = [...base.permitted.filter((other: ClassSymbol): boolean => other.pos !== tree.pos), symbol];
  }
  const flags = (isEnumBody ? Flag.Enum | Flag.Final : 0) | inheritedStrictness(env);
  return enterAndComplete(env, tree, symbol, Nesting.Anonymous, flags).symbol;
}

export function attributeAnonymousBody(_checker: Checker, tree: ClassDeclaration, isDiamond: boolean): void {
  const source = tree.symbol === null ? null : sourceOf(tree.symbol);
  if (source !== null) attributeClass(source, isDiamond);
}

function isNewLocalClass(env: Env, tree: ClassDeclaration): boolean {
  for (let local = env.locals; local !== null; local = local.next) {
    if (local.name !== tree.name || !(local.meaning instanceof ClassSymbol)) continue;
    const { checker, owner, cls } = env;
    if (owner?.name === INITIALIZER_NAME)
      checker.log.error(tree, "already.defined.in.clinit", "class", tree.name, cls ?? "");
    else reportDuplicate(checker, tree, "class", tree.name, owner ?? "", pointAt(local.meaning.pos));
    return false;
  }
  return true;
}

function localSymbol(env: Env, tree: ClassDeclaration): ClassSymbol {
  const container = env.unit.package;
  const provisionalName = `${env.cls?.binaryName ?? ""}$0${tree.name}`;
  const symbol = new ClassSymbol(tree.name, provisionalName, env.owner ?? env.cls ?? container, container);
  symbol.isInPrologue = env.isInPrologue;
  env.checker.unnamedClasses.push(symbol);
  return symbol;
}

function enterAndComplete(
  env: Env,
  tree: ClassDeclaration,
  symbol: ClassSymbol,
  nesting: Nesting,
  flags: number,
): SourceClass {
  const { checker } = env;
  const unit = checker.declarations.units.get(env.unit.tree);
  if (unit === undefined) throw new Error(`${env.unit.tree.file.path} has not been entered`);
  if (tree.symbol !== null) forgetImplicitMembers(tree);
  const entered: SourceClass[] = [];
  const source = enterClass(unit, env.copy(), tree, symbol, nesting, flags, entered);
  completeDeclarations(entered);
  checkAnnotationsOf(checker, [unit]);
  return source;
}

/** A lambda body, and so a class in it, may be attributed more than once. */
function forgetImplicitMembers(tree: ClassDeclaration): void {
  tree.members = tree.members.filter(
    (member: MemberDeclaration): boolean =>
      member.kind !== Kind.MethodDeclaration || !(member.modifiers.flags & Flag.Generated),
  );
  for (const member of tree.members) if (member.kind === Kind.ClassDeclaration) forgetImplicitMembers(member);
}
