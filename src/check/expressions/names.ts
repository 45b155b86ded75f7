// Names in expressions: variables, field accesses, and the ambiguous names before a dot (JLS 6.5.2, 6.5.6, 15.11).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { isInterfaceType } from "../../model/bounds.ts";
import { capture } from "../../model/capture.ts";
import { Flag } from "../../model/flags.ts";
import { fieldTypeIn } from "../../model/members.ts";
import { PackageSymbol } from "../../model/packages.ts";
import { upperBoundOf } from "../../model/supertypes.ts";
import { type MethodSymbol, Role, SymbolKind, VariableSymbol } from "../../model/symbols.ts";
import {
  ERROR,
  INT,
  IntersectionType,
  isReference,
  NO_TYPE,
  NO_TYPES,
  type Type,
  TypeKind,
} from "../../model/types.ts";
import {
  type Expression,
  type FieldAccess,
  type Identifier,
  isTypeSyntax,
  Kind,
  type Parenthesized,
  skipParentheses,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { noteUse } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { checkMemberOfVariable, isMemberAccessible, isTypeAccessible, reportInaccessible } from "../lookup/access.ts";
import { fieldsNamed, fieldsOfType } from "../lookup/fields.ts";
import { memberTypesOf } from "../lookup/types.ts";
import { reportUnresolved } from "../lookup/unresolved.ts";
import { isPackageAccessible, reportHiddenMember } from "../modules/visibility.ts";
import type { ImportedMember } from "../scope.ts";
import { asPackage, resolveSimpleName, resolveType, selectInPackage, selectMemberType } from "../type-names.ts";
import { attributeExpression } from "./attribute.ts";
import { checkEarlyAssignment, checkFieldOrder, isEnumState } from "./field-uses.ts";
import { attributeSelf, checkInstanceUse, crossesStatic } from "./self.ts";

/** What a name may mean where it stands. */
export const enum Meaning {
  Value,
  /** The left side of `=`. */
  Assigned,
  /** The operand of `++` or the left side of `+=`. */
  Updated,
  ValueOrType,
  Anything,
}

function allowsType(meaning: Meaning): boolean {
  return meaning >= Meaning.ValueOrType;
}

export function denotesType(tree: Expression): boolean {
  if (tree.kind === Kind.Identifier)
    return tree.symbol === null ? tree.type.kind === TypeKind.Variable : tree.symbol.kind === SymbolKind.Class;
  if (tree.kind === Kind.FieldAccess) return tree.symbol?.kind === SymbolKind.Class;
  return isTypeSyntax(tree);
}

/** What stands before `.method(…)` or `::`: a value or a type. */
export function attributeReceiver(env: Env, tree: Expression): Type {
  return attributeName(env, tree, Meaning.ValueOrType);
}

/** A package leaves `NO_TYPE`, with the package as the tree's symbol. */
export function attributeName(env: Env, tree: Expression, meaning: Meaning): Type {
  env.checker.finder.place = tree;
  if (tree.kind === Kind.Identifier) tree.type = attributeIdentifier(env, tree, meaning);
  else if (tree.kind === Kind.FieldAccess) tree.type = attributeFieldAccess(env, tree, meaning);
  else if (allowsType(meaning) && denotesType(tree)) resolveType(env, tree);
  else if (allowsType(meaning) && tree.kind === Kind.Parenthesized) attributeParenthesized(env, tree, meaning);
  else attributeExpression(env, tree);
  return tree.type;
}

function attributeParenthesized(env: Env, tree: Parenthesized, meaning: Meaning): void {
  const inner = tree.expression;
  tree.type = attributeName(env, inner, meaning);
  tree.constant = inner.constant;
  if (tree.type.kind === TypeKind.Error || (!denotesType(inner) && tree.type !== NO_TYPE)) return;
  env.checker.log.error(tree, "illegal.parenthesized.expression");
  tree.type = ERROR;
}

function attributeIdentifier(env: Env, tree: Identifier, meaning: Meaning): Type {
  const type = findVariable(env, tree, meaning);
  if (type !== null) return type;
  const named = allowsType(meaning) ? resolveSimpleName(env, tree) : null;
  if (named !== null) return named;
  if (meaning === Meaning.Anything) {
    asPackage(env, tree, tree.name);
    return NO_TYPE;
  }
  reportUnresolved(env, tree, { kind: "variable", name: tree.name, site: null });
  return ERROR;
}

/** Null if no variable has that name. */
function findVariable(env: Env, tree: Identifier, meaning: Meaning): Type | null {
  const name = tree.name;
  let hidden: VariableSymbol | null = null;
  for (let level: Env | null = env; level !== null; level = level.outer) {
    for (let local = level.locals; local !== null; local = local.next) {
      if (local.name === name && local.meaning instanceof VariableSymbol)
        return useLocal(env, level, tree, local.meaning, meaning);
    }
    if (level.cls === null || level.isInHeader) continue;
    const fields = fieldsNamed(level.cls, name);
    if (fields.length === 0) continue;
    const site = level.cls.type;
    const field = accessibleField(env, tree, site, fields, false);
    hidden ??= fields[0];
    if (field === null) continue;
    if (!(field.flags & Flag.Static)) {
      if (meaning === Meaning.Assigned && level === env && env.isInPrologue) checkEarlyAssignment(env, tree, field);
      else checkInstanceUse(env, level, tree, field);
    }
    checkFieldOrder(env, tree, field, meaning === Meaning.Assigned);
    return useVariable(env, tree, field, fieldTypeIn(site, field), meaning);
  }
  const imported = findImportedField(env, tree);
  if (imported !== null) return useVariable(env, tree, imported, imported.type, meaning);
  if (hidden === null || (allowsType(meaning) && resolveSimpleName(env, tree) !== null) || meaning === Meaning.Anything)
    return null;
  reportInaccessible(env, tree, null, hidden);
  return ERROR;
}

function findImportedField(env: Env, tree: Identifier): VariableSymbol | null {
  const single = env.unit.staticFields(tree.name, false);
  const imports = single.length > 0 ? single : env.unit.staticFields(tree.name, true);
  if (imports.length === 0) return null;
  const { member, from } = imports[imports.length - 1];
  const other = imports.find((candidate: ImportedMember<VariableSymbol>): boolean => candidate.member !== member);
  if (other !== undefined) reportAmbiguousField(env, tree, member, other.member);
  tree.importedFrom = from;
  return member;
}

function reportAmbiguousField(env: Env, at: Span, a: VariableSymbol, b: VariableSymbol): void {
  env.checker.log.error(at, "ref.ambiguous", a.name, `${a} in ${a.declaringClass}`, `${b} in ${b.declaringClass}`);
}

function accessibleField(
  env: Env,
  at: Span,
  site: Type,
  fields: readonly VariableSymbol[],
  viaSuper: boolean,
): VariableSymbol | null {
  let found: VariableSymbol | null = null;
  for (const field of fields) {
    if (!isMemberAccessible(env, site, field, viaSuper)) continue;
    if (found === null) found = field;
    else reportAmbiguousField(env, at, found, field);
  }
  return found;
}

function useLocal(env: Env, level: Env, tree: Identifier, local: VariableSymbol, meaning: Meaning): Type {
  const log = env.checker.log;
  if (level !== env && crossesStatic(env, level)) log.error(tree, "non-static.cant.be.ref", "variable", local);
  if (local.rawType === NO_TYPE) {
    log.error(local.pos, "cant.infer.local.var.type", local, fragment("local.self.ref"));
    local.rawType = ERROR;
  }
  return useVariable(env, tree, local, local.rawType, meaning);
}

function useVariable(
  env: Env,
  tree: Identifier | FieldAccess,
  variable: VariableSymbol,
  type: Type,
  meaning: Meaning,
): Type {
  tree.symbol = variable;
  if (variable.role === Role.Field) noteUse(env, tree, variable);
  if (meaning === Meaning.Assigned || meaning === Meaning.Updated) return type;
  if (variable.flags & Flag.Final && (tree.kind === Kind.Identifier || denotesType(tree.receiver)))
    tree.constant = variable.constant;
  return capture(type);
}

function attributeFieldAccess(env: Env, tree: FieldAccess, meaning: Meaning): Type {
  const receiver = tree.receiver;
  const mayBeType = allowsType(meaning);
  const self = skipParentheses(receiver);
  const isEarlyAssignment = meaning === Meaning.Assigned && env.isInPrologue && self.kind === Kind.This;
  if (isEarlyAssignment) receiver.type = self.type = attributeSelf(env, self, true);
  else attributeName(env, receiver, mayBeType ? Meaning.Anything : Meaning.ValueOrType);
  if (
    (receiver.kind === Kind.Identifier || receiver.kind === Kind.FieldAccess) &&
    receiver.symbol instanceof PackageSymbol
  ) {
    selectInPackage(env, tree, receiver.symbol, meaning === Meaning.Anything);
    return tree.type;
  }
  const site = siteOf(env, tree, receiver.type);
  if (receiver.kind === Kind.Super && isInterfaceType(site)) {
    // `I.super` is only for methods.
    env.checker.log.error(receiver, "not.encl.class", site);
    return ERROR;
  }
  if (site.kind === TypeKind.Error) return ERROR;
  if (site.kind === TypeKind.Array && tree.name === "length") {
    if (!isTypeAccessible(env, site)) reportInaccessible(env, tree, site, env.checker.arrayLength);
    tree.symbol = env.checker.arrayLength;
    checkQualifiedUse(env, tree, receiver, env.checker.arrayLength);
    return INT;
  }
  const fields = fieldsOfType(site, tree.name);
  const field = accessibleField(env, tree, site, fields, receiver.kind === Kind.Super);
  if (field === null) {
    const memberTypes = mayBeType ? memberTypesOf(site, tree.name) : NO_TYPES;
    if (memberTypes.length > 0 && denotesType(receiver)) return selectMemberType(env, tree, site);
    if (memberTypes.length > 0) env.checker.log.error(receiver, "unexpected.type", "class or package", "value");
    else if (fields.length > 0) reportInaccessible(env, tree, site, fields[0]);
    else
      reportUnresolved(env, tree, {
        kind: "variable",
        name: tree.name,
        site,
        receiver,
      });
    return ERROR;
  }
  if (isEarlyAssignment && self.symbol === env.cls) checkEarlyAssignment(env, receiver, field);
  checkQualifiedUse(env, tree, receiver, field);
  // In an enum, javac allows no forward reference to a static field by a qualified name either.
  if (isEnumState(field)) checkFieldOrder(env, tree, field, meaning === Meaning.Assigned);
  return useVariable(env, tree, field, fieldTypeIn(site, field), meaning);
}

/** The type in which a member of the receiver is looked up. */
export function siteOf(env: Env, at: Span, type: Type): Type {
  // The type of `(z ? a : b)` is not captured yet.
  if (type.kind === TypeKind.Class || type.kind === TypeKind.Error) return capture(type);
  if (!isReference(type) || type.kind === TypeKind.Null) {
    env.checker.log.error(at, "cant.deref", type);
    return ERROR;
  }
  return capture(upperBoundOf(type));
}

export function captureBound(type: Type): Type {
  const bound = upperBoundOf(type);
  return bound.kind === TypeKind.Intersection ? new IntersectionType(bound.components.map(capture)) : capture(bound);
}

/** A type can only qualify a static member, and a static member is best qualified by a type. */
export function checkQualifiedUse(
  env: Env,
  at: Span,
  receiver: Expression,
  member: MethodSymbol | VariableSymbol,
): void {
  const log = env.checker.log;
  const kind = member.kind === SymbolKind.Method ? "method" : "variable";
  const site = receiver.type;
  checkMemberOfVariable(env, at, site, member);
  if (site.kind === TypeKind.Class && !isPackageAccessible(env, site.symbol.package))
    reportHiddenMember(env, at, member, site.symbol);
  if (denotesType(receiver)) {
    if (!(member.flags & Flag.Static)) log.error(at, "non-static.cant.be.ref", kind, member);
  } else if (member.flags & Flag.Static && log.isLintOn("static")) {
    const owner = member.declaringClass;
    log.lint(
      "static",
      at,
      owner.name === "" ? "static.not.qualified.by.type2" : "static.not.qualified.by.type",
      kind,
      owner,
    );
  }
}
