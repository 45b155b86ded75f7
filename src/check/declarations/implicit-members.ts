// The default constructor (JLS 8.8.9) and the implicit methods of an enum (JLS 8.9.3).

import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME, MethodSymbol, Nesting, Role, VariableSymbol } from "../../model/symbols.ts";
import { ArrayType, MethodType, NO_TYPES, type Type, VOID } from "../../model/types.ts";
import { Block, Kind, type MemberDeclaration, MethodDeclaration, Modifiers, NO_NODES } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import type { SourceClass } from "./source-class.ts";

export function isConstructorTree(member: MemberDeclaration): member is MethodDeclaration {
  return member.kind === Kind.MethodDeclaration && member.name === CONSTRUCTOR_NAME;
}

export function addImplicitMethod(
  { symbol: cls, tree }: SourceClass,
  flags: number,
  name: Name,
  parameters: readonly VariableSymbol[],
  result: Type,
): MethodSymbol {
  const types = parameters.map((parameter: VariableSymbol): Type => parameter.type);
  const method = new MethodSymbol(flags | Flag.Generated, name, new MethodType(NO_TYPES, types, result, NO_TYPES), cls);
  method.pos = tree.pos;
  method.parameters = parameters;
  cls.addMethod(method);
  return method;
}

export function implicitParameter(source: SourceClass, flags: number, name: Name, type: Type): VariableSymbol {
  const parameter = new VariableSymbol(flags | Flag.EffectivelyFinal, name, type, Role.Parameter, source.symbol);
  parameter.pos = source.tree.pos;
  return parameter;
}

export function addEnumMethods(source: SourceClass): void {
  const { symbol } = source;
  if (!(symbol.rawFlags & Flag.Enum) || symbol.rawNesting === Nesting.Anonymous) return;
  const flags = Flag.Public | Flag.Static | (symbol.rawFlags & Flag.Strict);
  addImplicitMethod(source, flags, "values", NO_TYPES, new ArrayType(symbol.erasure));
  const name = implicitParameter(source, Flag.Mandated, "name", source.checker.known.string);
  addImplicitMethod(source, flags, "valueOf", [name], symbol.erasure);
}

export function addDefaultConstructor(source: SourceClass): void {
  const { symbol, tree } = source;
  if (symbol.rawFlags & Flag.Interface || symbol.rawNesting === Nesting.Anonymous) return;
  if (!tree.members.some(isConstructorTree)) addImplicitConstructor(source, 0, NO_TYPES);
}

/** Adds it to the tree too, as the first member. It has the access of its class. */
export function addImplicitConstructor(
  source: SourceClass,
  extraFlags: number,
  parameters: readonly VariableSymbol[],
): MethodDeclaration {
  const { symbol, tree } = source;
  const access = symbol.rawFlags & Flag.Enum ? Flag.Private : symbol.rawFlags & Flag.Access;
  const flags = access | (symbol.rawFlags & Flag.Strict) | extraFlags;
  const modifiers = new Modifiers(tree.pos, access | Flag.Generated, NO_NODES);
  const body = new Block(tree.pos, NO_NODES);
  body.end = tree.pos + 1;
  const declaration = new MethodDeclaration(
    tree.pos,
    modifiers,
    NO_NODES,
    null,
    CONSTRUCTOR_NAME,
    NO_NODES,
    NO_NODES,
    body,
  );
  declaration.symbol = addImplicitMethod(source, flags, CONSTRUCTOR_NAME, parameters, VOID);
  tree.members = [declaration, ...tree.members];
  return declaration;
}
