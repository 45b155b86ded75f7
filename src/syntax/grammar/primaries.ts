// Parses primary expressions and what can follow them (JLS 15.8 to 15.14).

import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import type { Name } from "../../text/source-file.ts";
import { Feature } from "../features.ts";
import { isPrimitiveToken, Token } from "../scanner/tokens.ts";
import {
  ArrayAccess,
  Call,
  ClassLiteral,
  ConstructorCall,
  Erroneous,
  type Expression,
  FieldAccess,
  Identifier,
  Kind,
  type Lambda,
  MethodReference,
  NO_NODES,
  Operator,
  Super,
  This,
  type TypeTree,
  Unary,
} from "../tree.ts";
import { parseCreation, parseInnerCreation } from "./creation.ts";
import { parseArguments, parseExpression } from "./expressions.ts";
import { parseLambdaAfterName } from "./lambdas.ts";
import { isDimensionAfterAnnotations, isGenericReceiverAhead } from "./look-ahead.ts";
import { parseAnnotations } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import {
  annotated,
  continueClassType,
  finishDimensions,
  parseDimensions,
  parseElementType,
  parseExplicitTypeArguments,
  parsePrimitiveType,
} from "./types.ts";

function notAnExpression(p: Parser, at: number = p.start): Expression {
  return p.fail(at, "illegal.start.of.expr");
}

function rejectAnnotations(p: Parser): Expression {
  return notAnExpression(p, parseAnnotations(p)[0].pos);
}

/** `allowsType` is set at the start of a statement, where `<` after a name opens type arguments. */
export function parseNamePrimary(p: Parser, allowsType: boolean): Expression {
  const start = p.start;
  const name =
    p.token === Token.Underscore && p.peek(1) === Token.Arrow && !p.isBeforeArrow ? p.variableName() : p.name();
  if (p.token === Token.Arrow && !p.isBeforeArrow) return afterLambda(p, parseLambdaAfterName(p, start, name));
  if (p.token === Token.LeftParen) {
    if (name === "yield") reportYieldCall(p, start);
    return parseSelectors(p, parseCall(p, null, NO_NODES, name, start));
  }
  let path: Expression = p.finish(new Identifier(start, name), start);
  for (let dot = p.start; p.take(Token.Dot); dot = p.start) {
    const selected: Expression = parseAfterName(p, path, dot, allowsType);
    if (selected.kind !== Kind.FieldAccess || selected.receiver !== path) {
      if (selected.kind !== Kind.AnnotatedTypeTree) return parseSelectors(p, selected);
      return continueType(p, selected, allowsType);
    }
    path = selected;
  }
  if (p.token === Token.At && !allowsType && !isDimensionAfterAnnotations(p)) return rejectAnnotations(p);
  if (p.token === Token.At || (p.token === Token.Less && (allowsType || isGenericReceiverAhead(p)))) {
    return continueType(p, path, allowsType);
  }
  const open = p.start;
  if (!p.take(Token.LeftBracket)) return parseSelectors(p, path);
  if (p.at(Token.RightBracket)) return afterType(p, finishDimensions(p, path, NO_NODES, open), allowsType);
  return parseSelectors(p, finishArrayAccess(p, path, open));
}

/** Only a body in error leaves a dot for this. */
export function afterLambda(p: Parser, lambda: Lambda): Expression {
  return lambda.body.kind === Kind.Erroneous && p.token === Token.Dot ? parseSelectors(p, lambda) : lambda;
}

function reportYieldCall(p: Parser, start: number): void {
  const span = { pos: start, start, end: p.previousEnd };
  if (p.has(Feature.SwitchExpressions)) p.log.error(span, "invalid.yield");
  else p.log.warning(span, "invalid.yield");
}

/** After the dot that follows a name, which may be that of a type. */
function parseAfterName(p: Parser, path: Expression, dot: number, allowsType: boolean): Expression {
  switch (p.token) {
    case Token.Class:
      p.next();
      return p.finish(new ClassLiteral(dot, path), path.start);
    case Token.This:
      p.next();
      return p.finish(new This(dot, path), path.start);
    case Token.Super:
      p.next();
      return parseAfterSuper(p, p.finish(new Super(dot, path), path.start), NO_NODES);
    case Token.At:
      if (!allowsType) break;
      return annotated(parseAnnotations(p), p.finish(new FieldAccess(dot, path, p.name()), path.start));
  }
  return parseAfterDot(p, path, dot);
}

function parseAfterDot(p: Parser, receiver: Expression, dot: number): Expression {
  const typeArguments = parseExplicitTypeArguments(p);
  if (p.take(Token.Super)) return parseConstructorCall(p, true, receiver, typeArguments, dot, receiver.start);
  if (p.token === Token.New) {
    return typeArguments.length > 0 ? notAnExpression(p) : parseInnerCreation(p, receiver);
  }
  return parseMember(p, receiver, typeArguments, dot);
}

function parseMember(p: Parser, receiver: Expression, typeArguments: readonly TypeTree[], dot: number): Expression {
  const isClass = p.token === Token.Class;
  const name = p.name();
  if (isClass) p.next();
  if (p.token === Token.LeftParen) return parseCall(p, receiver, typeArguments, name, dot);
  if (typeArguments.length > 0) return notAnExpression(p);
  return p.finish(new FieldAccess(dot, receiver, name), receiver.start);
}

function parseCall(
  p: Parser,
  receiver: Expression | null,
  typeArguments: readonly TypeTree[],
  name: Name,
  namePos: number,
): Call {
  const call = new Call(p.start, receiver, typeArguments, name, namePos, parseArguments(p));
  return p.finish(call, receiver === null ? namePos : receiver.start);
}

function parseConstructorCall(
  p: Parser,
  isSuper: boolean,
  qualifier: Expression | null,
  typeArguments: readonly TypeTree[],
  namePos: number,
  start: number,
): Expression {
  return p.finish(new ConstructorCall(p.start, isSuper, qualifier, typeArguments, namePos, parseArguments(p)), start);
}

function parseAfterSuper(p: Parser, keyword: Super, typeArguments: readonly TypeTree[]): Expression {
  if (p.token === Token.LeftParen || typeArguments.length > 0) {
    return parseConstructorCall(p, true, keyword.qualifier, typeArguments, keyword.pos, keyword.start);
  }
  if (p.token === Token.DoubleColon) return parseMethodReference(p, keyword);
  const dot = p.start;
  p.expect(Token.Dot);
  return parseMember(p, keyword, parseExplicitTypeArguments(p), dot);
}

function continueType(p: Parser, first: TypeTree, allowsType: boolean): Expression {
  return afterType(p, parseDimensions(p, continueClassType(p, first, false)), allowsType);
}

function hasAnnotatedDimension(type: TypeTree): boolean {
  return type.kind === Kind.ArrayTypeTree ? hasAnnotatedDimension(type.element) : type.kind === Kind.AnnotatedTypeTree;
}

/** In an expression, a type can only start a class literal or a method reference. */
function afterType(p: Parser, type: TypeTree, allowsType: boolean): Expression {
  if (p.token === Token.DoubleColon) return parseSelectors(p, type);
  const dot = p.start;
  let element = type;
  while (element.kind === Kind.ArrayTypeTree) element = element.element;
  const isGeneric = element.kind === Kind.ParameterizedTypeTree;
  if (isGeneric && !allowsType) return notAnExpression(p);
  if (!p.take(Token.Dot)) {
    if (!allowsType) p.fail(p.start, type.kind === Kind.FieldAccess ? "illegal.start.of.type" : "dot.class.expected");
    return type;
  }
  p.expect(isGeneric ? Token.Identifier : Token.Class);
  if (p.isLost) {
    p.take(Token.Identifier);
    return parseSelectors(p, new Erroneous(dot));
  }
  if (hasAnnotatedDimension(type)) p.fail(p.start, "no.annotations.on.dot.class");
  return parseSelectors(p, p.finish(new ClassLiteral(dot, type), type.start));
}

/** A primary that starts with neither a name, a literal nor a parenthesis. */
export function parseKeywordPrimary(p: Parser, allowsType: boolean): Expression {
  const start = p.start;
  if (isPrimitiveToken(p.token)) return afterType(p, parseDimensions(p, parsePrimitiveType(p)), allowsType);
  switch (p.token) {
    case Token.Void: {
      const type = parsePrimitiveType(p);
      return p.at(Token.Dot) ? afterType(p, type, false) : notAnExpression(p, start);
    }
    case Token.New:
      return parseSelectors(p, parseCreation(p));
    case Token.At:
      return parseAnnotatedReceiver(p);
  }
  const typeArguments = parseExplicitTypeArguments(p);
  const pos = p.start;
  if (p.take(Token.Super)) {
    return parseSelectors(p, parseAfterSuper(p, p.finish(new Super(pos, null), start), typeArguments));
  }
  if (!p.take(Token.This)) return notAnExpression(p);
  const isCall = p.token === Token.LeftParen || typeArguments.length > 0;
  if (isCall) return parseSelectors(p, parseConstructorCall(p, false, null, typeArguments, pos, start));
  return parseSelectors(p, p.finish(new This(pos, null), start));
}

/** `@A Type::name`. javac applies the annotations to the whole type, not to its first name. */
function parseAnnotatedReceiver(p: Parser): Expression {
  const start = p.start;
  const annotations = parseAnnotations(p);
  let length = 1;
  while (p.peek(length) === Token.Dot && p.peek(length + 1) === Token.Identifier) length += 2;
  while (p.peek(length) === Token.LeftBracket && p.peek(length + 1) === Token.RightBracket) length += 2;
  const next = p.peek(length);
  if (next === Token.DoubleColon || next === Token.At || next === Token.Less) {
    return afterType(p, annotated(annotations, parseDimensions(p, parseElementType(p, NO_NODES, false))), false);
  }
  const operand = parseExpression(p);
  if (operand.kind !== Kind.ClassLiteral) return notAnExpression(p, start);
  p.log.error(p.start, "no.annotations.on.dot.class");
  return operand;
}

function finishArrayAccess(p: Parser, array: Expression, open: number): Expression {
  const index = parseExpression(p);
  p.expect(Token.RightBracket);
  return p.finish(new ArrayAccess(open, array, index), array.start);
}

function parseMethodReference(p: Parser, receiver: Expression): Expression {
  p.next();
  const typeArguments = parseExplicitTypeArguments(p);
  const name = p.take(Token.New) ? CONSTRUCTOR_NAME : p.name();
  return p.finish(new MethodReference(receiver.start, receiver, typeArguments, name), receiver.start);
}

/** Member accesses, calls, indexes and postfix operators, in a loop so that chains may be long. */
export function parseSelectors(p: Parser, primary: Expression): Expression {
  let result = primary;
  for (;;) {
    const pos = p.start;
    if (p.take(Token.Dot)) result = parseAfterDot(p, result, pos);
    else if (p.take(Token.LeftBracket)) result = finishArrayAccess(p, result, pos);
    else if (p.token === Token.DoubleColon) result = parseMethodReference(p, result);
    else if (p.token === Token.At) return rejectAnnotations(p);
    else break;
  }
  while (p.token === Token.PlusPlus || p.token === Token.MinusMinus) {
    const unary = new Unary(
      p.start,
      p.token === Token.PlusPlus ? Operator.PostIncrement : Operator.PostDecrement,
      result,
    );
    p.next();
    result = p.finish(unary, result.start);
  }
  return result;
}
