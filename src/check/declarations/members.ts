// Declares the fields, methods and constructors of a class, and finds duplicates among them (JLS 8.3, 8.4.2, 8.8.2).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { hasSameParameters } from "../../model/signatures.ts";
import { containsError } from "../../model/substitution.ts";
import {
  type ClassSymbol,
  INITIALIZER_NAME,
  MethodSymbol,
  Nesting,
  Part,
  Role,
  VariableSymbol,
} from "../../model/symbols.ts";
import { ERROR, MethodType, NO_TYPES, VOID } from "../../model/types.ts";
import { type Initializer, Kind, type MethodDeclaration, type VariableDeclaration } from "../../syntax/tree.ts";
import { hasSameErasure } from "../lookup/inherited.ts";
import { pointAt, reportDuplicate } from "../reporting.ts";
import { addDefaultConstructor, addEnumMethods } from "./implicit-members.ts";
import { fieldFlags, methodFlags } from "./modifiers.ts";
import { addRecordMethods, declareCompactConstructor, declareRecordHeader } from "./record-members.ts";
import { completing, type SourceClass } from "./source-class.ts";
import { SourceField, SourceMethod } from "./source-members.ts";

export const NO_PARAMETERS: MethodType = new MethodType(NO_TYPES, NO_TYPES, VOID, NO_TYPES);

/** Members are added in the order of the class file. */
export function declareMembers(source: SourceClass): void {
  const { symbol, tree } = source;
  source.hasCheckedMembers = source.isChecked;
  if (symbol.isErroneous) return;
  completing(source.env, null, (): void => {
    const members = tree.members;
    if (source.isRecord) declareRecordHeader(source);
    else addImplicitMembers(source);
    for (const member of members) {
      if (member.kind === Kind.MethodDeclaration) declareMethod(source, member);
      else if (member.kind === Kind.VariableDeclaration) declareField(source, member, 0);
      else if (member.kind === Kind.Initializer) declareInitializer(symbol, member);
    }
    if (source.isRecord) addRecordMethods(source);
  });
}

function addImplicitMembers(source: SourceClass): void {
  addEnumMethods(source);
  addDefaultConstructor(source);
}

/** Declares the members with their types; if they were declared without, it catches up. */
export function checkMembers(source: SourceClass): void {
  source.symbol.need(Part.Members);
  if (source.hasCheckedMembers) return;
  source.hasCheckedMembers = true;
  completing(source.env, null, (): void => {
    for (const { symbol } of source.tree.components) symbol?.need(Part.Header);
    for (const member of source.tree.members) {
      if (member.kind === Kind.VariableDeclaration) member.symbol?.need(Part.Header);
      else if (member.kind === Kind.MethodDeclaration && member.symbol) isDistinct(source, member, member.symbol);
    }
  });
}

export function declareField(source: SourceClass, tree: VariableDeclaration, implicit: number): VariableSymbol {
  const { checker, symbol: cls } = source;
  const flags = implicit === 0 ? fieldFlags(checker, tree, cls) : implicit;
  const field = new VariableSymbol(flags, tree.name, ERROR, Role.Field, cls);
  tree.symbol = field;
  field.pos = tree.pos;
  field.completer = new SourceField(source, tree);
  field.pending = Part.Header;
  if (tree.modifiers.annotations.length > 0) field.pending |= Part.Annotations;
  if (flags & Flag.Final && tree.initializer !== null && !(flags & Flag.Enum)) field.pending |= Part.Constant;
  if (source.isChecked) field.need(Part.Header);
  const earlier = cls.field(tree.name);
  if (earlier === null) cls.addField(field);
  else reportDuplicate(checker, tree, "field", tree.name, cls, pointAt(earlier.pos));
  return field;
}

/** A record's constructors have their symbols before they are added. */
export function methodSymbolFor(source: SourceClass, tree: MethodDeclaration): MethodSymbol {
  const cls = source.symbol;
  const method = new MethodSymbol(methodFlags(source.checker, tree, cls), tree.name, NO_PARAMETERS, cls);
  tree.symbol = method;
  if (cls.nesting !== Nesting.Anonymous) source.checker.methodTrees.set(method, tree);
  method.pos = tree.pos;
  method.completer = new SourceMethod(source, tree);
  method.pending = mayHaveAnnotations(tree) ? Part.Header | Part.Annotations : Part.Header;
  if (method.flags & Flag.CompactConstructor) declareCompactConstructor(source, tree, method);
  if (isSignaturePolymorphic(method)) method.flags |= Flag.SignaturePolymorphic;
  return method;
}

function isAnnotated({ modifiers }: MethodDeclaration | VariableDeclaration): boolean {
  return modifiers.annotations.length > 0;
}

function mayHaveAnnotations(tree: MethodDeclaration): boolean {
  return isAnnotated(tree) || tree.parameters.some(isAnnotated) || tree.receiver !== null || tree.defaultValue !== null;
}

/** JLS 15.12.3. */
function isSignaturePolymorphic({ flags, declaringClass }: MethodSymbol): boolean {
  if (!(flags & Flag.Native) || !(flags & Flag.Varargs)) return false;
  const owner = declaringClass.binaryName;
  return owner === "java/lang/invoke/MethodHandle" || owner === "java/lang/invoke/VarHandle";
}

function declareMethod(source: SourceClass, tree: MethodDeclaration): void {
  const method = tree.symbol?.declaringClass === source.symbol ? tree.symbol : methodSymbolFor(source, tree);
  if (!source.isChecked || isDistinct(source, tree, method)) source.symbol.addMethod(method);
}

/** Compares a method with those declared before it. False if calls could not tell it from one of them. */
function isDistinct({ checker, symbol: cls }: SourceClass, tree: MethodDeclaration, method: MethodSymbol): boolean {
  const type = method.type;
  for (const earlier of cls.methodsNamed(method.name)) {
    if (earlier === method) break;
    const isSameGeneric = type.typeParameters.length > 0 && hasSameParameters(type, earlier.type);
    if (!isSameGeneric && !hasSameErasure(type.parameters, earlier.type.parameters)) continue;
    if (isErroneous(type) || isErroneous(earlier.type)) continue;
    if ((method.flags ^ earlier.flags) & Flag.Varargs) {
      checker.log.error(tree, "array.and.varargs", method, earlier, cls);
      return true;
    }
    if (hasSameParameters(type, earlier.type)) {
      reportDuplicate(
        checker,
        tree,
        method.isConstructor ? "constructor" : "method",
        method,
        cls,
        pointAt(earlier.pos),
      );
      return false;
    }
    const error = checker.log.error(tree, "name.clash.same.erasure", method, earlier);
    error.withRelated(pointAt(earlier.pos), fragment("first.declaration"));
    return true;
  }
  return true;
}

function isErroneous({ parameters, result }: MethodType): boolean {
  return containsError(result) || parameters.some(containsError);
}

function declareInitializer(cls: ClassSymbol, tree: Initializer): void {
  const flags = (tree.isStatic ? Flag.Static : 0) | (cls.rawFlags & Flag.Strict);
  tree.symbol = new MethodSymbol(flags, INITIALIZER_NAME, NO_PARAMETERS, cls);
  tree.symbol.pos = tree.pos;
}
