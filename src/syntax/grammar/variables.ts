// Parses variable declarators and formal parameters (JLS 8.3, 8.4.1, 14.4).

import { Flag } from "../../model/flags.ts";
import { Feature } from "../features.ts";
import { Token } from "../scanner/tokens.ts";
import {
  type Expression,
  FieldAccess,
  Identifier,
  InferredTypeTree,
  Kind,
  type MethodDeclaration,
  type Modifiers,
  NO_NODES,
  This,
  type TypeTree,
  VariableDeclaration,
} from "../tree.ts";
import { parseVariableInitializer } from "./creation.ts";
import { implicitParameter } from "./lambdas.ts";
import { parseModifiers, parseVariableModifiers } from "./modifiers.ts";
import { ERROR_NAME, type Parser } from "./parser-state.ts";
import { parseDimensions, parseEllipsis, parseType, parseTypeOrVar, restrictedWordIn } from "./types.ts";

export const enum VariableOf {
  Block,
  /** A basic or enhanced `for`: `_` needs no initializer before the colon. */
  Loop,
  Resource,
  Class,
  Interface,
}

/** Goes on after the name of `first`, and adds it and the declarators that follow to `out`. */
export function finishDeclarators(
  p: Parser,
  first: VariableDeclaration,
  place: VariableOf,
  out: { push(variable: VariableDeclaration): number },
): void {
  const type = first.typeTree;
  let last = finishDeclarator(p, first, place, false);
  out.push(last);
  while (p.take(Token.Comma)) {
    last = new VariableDeclaration(p.start, first.modifiers, type, p.variableName(), null);
    out.push(finishDeclarator(p, last, place, true));
  }
  if (place === VariableOf.Loop) return;
  p.expect(Token.Semicolon);
  last.end = p.previousEnd;
}

/** Goes on after the name. `isLater` says that a comma came before it. */
export function finishDeclarator(
  p: Parser,
  variable: VariableDeclaration,
  place: VariableOf,
  isLater: boolean,
): VariableDeclaration {
  const isLocal = place !== VariableOf.Class && place !== VariableOf.Interface;
  if (variable.name === "" && !isLocal) p.log.error(variable.pos, "use.of.underscore.not.allowed");
  const type = parseDimensions(p, variable.typeTree);
  variable.typeTree = type;
  if (p.take(Token.Assign)) variable.initializer = parseVariableInitializer(p);
  else if (place === VariableOf.Interface || place === VariableOf.Resource) p.fail(p.start, "expected", "=");
  else if (variable.name === "" && isLocal && p.token !== Token.Colon) p.fail(p.start, "expected", "=");
  const word = restrictedWordIn(p, type, isLater || !isLocal ? null : variable.pos);
  if (word !== null && (word.name !== "var" || !isLocal)) {
    p.report(word.pos, "restricted.type.not.allowed.here", word.name);
  } else if (word !== null) {
    if (isLater) p.report(word.pos, "restricted.type.not.allowed.compound", word.name);
    else if (word !== type) p.report(word.pos, "restricted.type.not.allowed.array", word.name);
    variable.typeTree = new InferredTypeTree(word.pos, true);
    variable.typeTree.end = word.end;
  }
  return p.finish(variable, variable.modifiers.start);
}

export const enum ParameterOf {
  Method,
  Lambda,
  Record,
  Catch,
}

/** A receiver parameter is put into `method`. */
export function parseParameters(
  p: Parser,
  place: ParameterOf,
  method: MethodDeclaration | null = null,
): readonly VariableDeclaration[] {
  p.expect(Token.LeftParen);
  if (p.take(Token.RightParen)) return NO_NODES;
  const first = parseParameter(p, place, method);
  const parameters = method?.receiver?.declaration === first ? [] : [first];
  for (let last = first; p.token === Token.Comma; parameters.push(last)) {
    if ((last.modifiers.flags & Flag.Varargs) !== 0) p.log.error(last, "varargs.must.be.last");
    p.next();
    last = parseParameter(p, place, null);
  }
  if (!p.take(Token.RightParen)) p.missing("expected3", "','", "')'", "'['");
  return parameters;
}

function parseParameter(p: Parser, place: ParameterOf, method: MethodDeclaration | null): VariableDeclaration {
  const modifiers = place === ParameterOf.Record ? parseModifiers(p) : parseVariableModifiers(p);
  if (place === ParameterOf.Record && (modifiers.flags & ~Flag.Deprecated) !== 0) {
    p.log.error(modifiers, "record.cant.declare.field.modifiers");
  }
  if (place === ParameterOf.Record) modifiers.flags = 0;
  let type = place === ParameterOf.Lambda ? parseTypeOrVar(p) : parseType(p);
  if (p.token === Token.Ellipsis || p.token === Token.At) {
    modifiers.flags |= Flag.Varargs;
    type = parseEllipsis(p, type);
  }
  const lacksName = p.token === Token.Comma || p.token === Token.RightParen;
  if (place === ParameterOf.Lambda && lacksName && type.kind === Kind.Identifier && modifiers.end === modifiers.start) {
    return implicitParameter(p, type.start, type.name);
  }
  return parseParameterName(p, modifiers, type, place, method);
}

export function parseParameterName(
  p: Parser,
  modifiers: Modifiers,
  type: TypeTree,
  place: ParameterOf,
  method: MethodDeclaration | null,
): VariableDeclaration {
  const variable = new VariableDeclaration(p.start, modifiers, type, ERROR_NAME, null);
  const isThis = p.token === Token.This && method !== null;
  if (isThis) p.next();
  else variable.name = place === ParameterOf.Method || place === ParameterOf.Record ? p.name() : p.variableName();
  if (isThis || (p.token === Token.Dot && place !== ParameterOf.Catch)) {
    parseReceiver(p, variable, isThis, method);
  } else if (p.token === Token.LeftBracket || p.token === Token.At) {
    if ((modifiers.flags & Flag.Varargs) !== 0) p.log.error(p.start, "varargs.and.old.array.syntax");
    if (place === ParameterOf.Record) p.log.error(p.start, "record.component.and.old.array.syntax");
    variable.typeTree = parseDimensions(p, type);
  }
  return p.finish(variable, modifiers.start);
}

/** Goes on after the first word of `this` or `Outer.this`. */
function parseReceiver(
  p: Parser,
  variable: VariableDeclaration,
  isThis: boolean,
  method: MethodDeclaration | null,
): void {
  const start = variable.pos;
  let name: Expression = p.finish(isThis ? new This(start, null) : new Identifier(start, variable.name), start);
  for (let dot = p.start; p.take(Token.Dot); dot = p.start) {
    const endsInThis: boolean = method !== null && p.take(Token.This);
    name = p.finish(endsInThis ? new This(dot, name) : new FieldAccess(dot, name, p.name()), start);
  }
  if (method === null) {
    p.log.error(p.start, "this.as.identifier");
    return;
  }
  if ((variable.modifiers.flags & Flag.Varargs) !== 0) p.log.error(p.start, "varargs.and.receiver");
  if (p.token === Token.LeftBracket) p.log.error(p.start, "array.and.receiver");
  if (name.kind !== Kind.This) p.log.error(p.start, "wrong.receiver");
  variable.name = "this";
  method.receiver = { declaration: variable, name };
}

/** A resource that is not a declaration must name a variable (JLS 14.20.3). */
export function checkResourceExpression(p: Parser, resource: Expression): void {
  p.require(Feature.VariablesAsResources, p.previousEnd);
  if (resource.kind === Kind.Identifier || resource.kind === Kind.FieldAccess || resource.kind === Kind.This) return;
  p.log.error(resource, "try.with.resources.expr.needs.var");
}
