// Parses class instance and array creation, and array initializers (JLS 10.6, 15.9, 15.10.1).

import { isPrimitiveToken, Token } from "../scanner/tokens.ts";
import {
  type Annotation,
  ClassDeclaration,
  Erroneous,
  type Expression,
  Kind,
  type Modifiers,
  New,
  NewArray,
  NO_NODES,
  type TypeTree,
} from "../tree.ts";
import { parseArguments, parseExpression } from "./expressions.ts";
import { parseClassBody } from "./members.ts";
import { noModifiers, parseAnnotations } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import {
  annotated,
  finishDimensions,
  parseDimensions,
  parseElementType,
  parseExplicitTypeArguments,
  parseIdentifier,
  parseParameterized,
} from "./types.ts";

export function parseCreation(p: Parser): Expression {
  const start = p.start;
  p.next();
  const typeArguments = parseExplicitTypeArguments(p);
  const annotations = parseAnnotations(p);
  if (isPrimitiveToken(p.token) && typeArguments.length === 0) {
    return parseArrayCreation(p, start, parseElementType(p, annotations, false));
  }
  const type = parseElementType(p, annotations, true);
  if (p.token === Token.LeftParen) return finishInstanceCreation(p, start, null, typeArguments, type);
  if (p.token !== Token.LeftBracket && p.token !== Token.At) return p.fail(p.start, "expected2", "'('", "'['");
  const array = parseArrayCreation(p, start, type);
  if (type.kind === Kind.ParameterizedTypeTree && type.typeArguments.length === 0) {
    p.report(type.pos, "cannot.create.array.with.diamond");
  } else if (typeArguments.length > 0) {
    p.fail(typeArguments[0].pos, "cannot.create.array.with.type.arguments");
  }
  return array;
}

/** `outer.new Inner(…)`, from the keyword. */
export function parseInnerCreation(p: Parser, outer: Expression): Expression {
  const pos = p.start;
  p.next();
  const typeArguments = parseExplicitTypeArguments(p);
  const name = annotated(parseAnnotations(p), parseIdentifier(p));
  return finishInstanceCreation(
    p,
    pos,
    outer,
    typeArguments,
    p.token === Token.Less ? parseParameterized(p, name, true) : name,
  );
}

function finishInstanceCreation(
  p: Parser,
  pos: number,
  outer: Expression | null,
  typeArguments: readonly TypeTree[],
  type: TypeTree,
): Expression {
  const args = parseArguments(p);
  const body = p.token === Token.LeftBrace ? parseAnonymousBody(p, noModifiers(p.start)) : null;
  return p.finish(new New(pos, outer, typeArguments, type, args, body), outer === null ? pos : outer.start);
}

export function parseAnonymousBody(p: Parser, modifiers: Modifiers): ClassDeclaration {
  const start = p.start;
  const { defersBodies, isBeforeArrow } = p;
  p.defersBodies = p.isBeforeArrow = false;
  const declaration = new ClassDeclaration(start, modifiers, "", NO_NODES, null, NO_NODES, NO_NODES);
  declaration.members = parseClassBody(p, declaration);
  p.defersBodies = defersBodies;
  p.isBeforeArrow = isBeforeArrow;
  return p.finish(declaration, start);
}

function parseArrayCreation(p: Parser, start: number, base: TypeTree): Expression {
  const annotations = parseAnnotations(p);
  p.expect(Token.LeftBracket);
  if (p.take(Token.RightBracket)) {
    const elementType = parseDimensions(p, base);
    if (p.token !== Token.LeftBrace) return p.fail(p.start, "array.dimension.missing");
    const array = new NewArray(start, elementType, NO_NODES, parseElements(p));
    array.annotations = annotations;
    return p.finish(array, start);
  }
  const dimensions = [parseExpression(p)];
  const dimensionAnnotations: (readonly Annotation[])[] = [annotations];
  let elementType = base;
  p.expect(Token.RightBracket);
  while (p.token === Token.LeftBracket || p.token === Token.At) {
    const next = parseAnnotations(p);
    const open = p.start;
    p.expect(Token.LeftBracket);
    if (p.at(Token.RightBracket)) {
      elementType = finishDimensions(p, base, next, open);
    } else {
      dimensionAnnotations.push(next);
      dimensions.push(parseExpression(p));
      p.expect(Token.RightBracket);
    }
  }
  if (p.token === Token.LeftBrace) {
    const at = p.start;
    parseElements(p);
    p.fail(at, "illegal.array.creation.both.dimension.and.initialization");
    return new Erroneous(at);
  }
  const array = new NewArray(start, elementType, dimensions, null);
  if (dimensionAnnotations.some((list: readonly Annotation[]): boolean => list.length > 0)) {
    array.dimensionAnnotations = dimensionAnnotations;
  }
  return p.finish(array, start);
}

function parseElements(p: Parser): readonly Expression[] {
  const elements: Expression[] = [];
  p.next();
  p.enter();
  if (!p.take(Token.Comma)) {
    while (p.token !== Token.RightBrace) {
      elements.push(parseVariableInitializer(p));
      if (!p.take(Token.Comma)) break;
    }
  }
  p.leave();
  p.expect(Token.RightBrace);
  return elements;
}

export function parseVariableInitializer(p: Parser): Expression {
  if (p.token !== Token.LeftBrace) return parseExpression(p);
  const start = p.start;
  return p.finish(new NewArray(start, null, NO_NODES, parseElements(p)), start);
}
