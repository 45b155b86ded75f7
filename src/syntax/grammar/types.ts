// Parses names, types and type parameters (JLS 4, 6.5, 8.1.2).

import { TypeKind, Variance } from "../../model/types.ts";
import type { Name } from "../../text/source-file.ts";
import { describeToken, isNameToken, isPrimitiveOrVoid, Token } from "../scanner/tokens.ts";
import {
  AnnotatedTypeTree,
  type Annotation,
  ArrayTypeTree,
  Erroneous,
  FieldAccess,
  Identifier,
  Kind,
  NO_NODES,
  ParameterizedTypeTree,
  PrimitiveTypeTree,
  TypeParameter,
  type TypeTree,
  WildcardTree,
} from "../tree.ts";
import { isEllipsisAfterAnnotations, skipAnnotations } from "./look-ahead.ts";
import { parseAnnotations } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";

/** The release since which a word cannot name a type (JLS 3.9), or 0. */
function restrictedSince(name: Name): number {
  switch (name) {
    case "var":
      return 10;
    case "yield":
    case "record":
      return 14;
    case "sealed":
    case "permits":
      return 15;
    default:
      return 0;
  }
}

/** Warns if the word is restricted only in a later release. */
function isRestricted(p: Parser, name: Name, warnAt: number | null): boolean {
  const since = restrictedSince(name);
  if (since === 0) return false;
  const enforcedFrom = name === "record" ? 16 : since === 15 ? 17 : since;
  if (p.context.settings.source >= enforcedFrom) return true;
  if (warnAt !== null)
    p.log.warning(
      warnAt,
      enforcedFrom > 14 ? "restricted.type.not.allowed.preview" : "restricted.type.not.allowed",
      name,
      since,
    );
  return false;
}

/** The restricted word that is the type, or its element type. */
export function restrictedWordIn(p: Parser, type: TypeTree, warnAt: number | null = type.pos): Identifier | null {
  let element = type;
  while (element.kind === Kind.ArrayTypeTree) element = element.element;
  return element.kind === Kind.Identifier && isRestricted(p, element.name, warnAt) ? element : null;
}

/** The name in the declaration of a class or type parameter. */
export function parseTypeName(p: Parser): Name {
  const at = p.start;
  const name = p.name();
  if (isRestricted(p, name, at)) p.report(at, "restricted.type.not.allowed", name, restrictedSince(name));
  return name;
}

export function parseIdentifier(p: Parser): Identifier {
  const start = p.start;
  const identifier = new Identifier(start, p.name());
  identifier.end = p.previousEnd;
  return identifier;
}

export function parseQualifiedName(p: Parser): TypeTree {
  let name: TypeTree = parseIdentifier(p);
  for (let dot = p.start; p.take(Token.Dot); dot = p.start)
    name = p.finish(new FieldAccess(dot, name, p.name()), name.start);
  return name;
}

export function annotated(annotations: readonly Annotation[], type: TypeTree): TypeTree {
  if (annotations.length === 0) return type;
  const result = new AnnotatedTypeTree(annotations[0].pos, annotations, type);
  result.start = Math.min(type.start, annotations[0].start);
  result.end = type.end;
  return result;
}

export function parsePrimitiveType(p: Parser): PrimitiveTypeTree {
  const type = new PrimitiveTypeTree(p.start, p.token as number);
  type.end = p.end;
  p.next();
  return type;
}

export function isVoid(type: TypeTree): boolean {
  return type.kind === Kind.PrimitiveTypeTree && type.typeKind === TypeKind.Void;
}

/** A type that is not `var`. */
export function parseType(p: Parser): TypeTree {
  const type = parseTypeOrVar(p);
  const word = restrictedWordIn(p, type);
  if (word !== null) p.fail(type.pos, "restricted.type.not.allowed.here", word.name);
  return type;
}

/** Annotations that stand before a `...` are left for the caller. */
export function parseTypeOrVar(p: Parser): TypeTree {
  const element = parseElementType(p, parseAnnotations(p), false);
  if (isVoid(element) || element.kind === Kind.Erroneous) return element;
  const type = parseDimensions(p, element);
  // Attribution says better than the grammar why `int.Member` or `Name[]<T>` is wrong.
  const goesOn =
    p.token === Token.Dot
      ? p.peek(1) === Token.Identifier
      : p.token === Token.Less && type !== element && element.kind !== Kind.PrimitiveTypeTree;
  return goesOn ? continueClassType(p, type, false) : type;
}

/** A type without brackets. The annotations go on its first name. */
export function parseElementType(p: Parser, annotations: readonly Annotation[], allowsDiamond: boolean): TypeTree {
  if (isPrimitiveOrVoid(p.token) && !allowsDiamond) return annotated(annotations, parsePrimitiveType(p));
  if (!allowsDiamond && !isNameToken(p.token)) return rejectType(p);
  return continueClassType(p, annotated(annotations, parseIdentifier(p)), allowsDiamond);
}

/** javac reads type arguments there as those of a constructor call, which then does not come. */
function rejectType(p: Parser): TypeTree {
  const type = p.fail(p.start, "illegal.start.of.type");
  if (parseExplicitTypeArguments(p).length > 0) p.fail(p.start, "illegal.start.of.expr");
  return type;
}

export function continueClassType(p: Parser, first: TypeTree, allowsDiamond: boolean): TypeTree {
  let type = first;
  for (;;) {
    if (p.token === Token.Less) {
      type = parseParameterized(p, type, allowsDiamond);
      if (type.typeArguments.length === 0) return p.at(Token.Dot) ? p.fail(p.start, "illegal.start.of.type") : type;
    }
    const dot = p.start;
    if (!p.take(Token.Dot)) return type;
    if (p.at(Token.Less) && !allowsDiamond) return p.fail(p.start, "illegal.start.of.type");
    const annotations = parseAnnotations(p);
    type = annotated(annotations, p.finish(new FieldAccess(dot, type, p.name()), type.start));
  }
}

export function parseParameterized(p: Parser, base: TypeTree, allowsDiamond: boolean): ParameterizedTypeTree {
  const type = new ParameterizedTypeTree(p.start, base, parseTypeArguments(p, allowsDiamond, parseTypeArgument));
  return p.finish(type, base.start);
}

/** Any number of `[]`, each of which may be annotated. The first is the outermost. */
export function parseDimensions(p: Parser, element: TypeTree): TypeTree {
  if (p.token !== Token.LeftBracket && p.token !== Token.At) return element;
  if (p.token === Token.At && isEllipsisAfterAnnotations(p)) return element;
  return parseDimensionsAfter(p, element, parseAnnotations(p));
}

export function parseDimensionsAfter(p: Parser, element: TypeTree, annotations: readonly Annotation[]): TypeTree {
  const open = p.start;
  if (!p.take(Token.LeftBracket)) return p.fail(annotations[0].pos, "illegal.start.of.type");
  return finishDimensions(p, element, annotations, open);
}

/** Starts after the first `[`. */
export function finishDimensions(
  p: Parser,
  element: TypeTree,
  annotations: readonly Annotation[],
  open: number,
): TypeTree {
  p.expect(Token.RightBracket);
  p.enter();
  const component = parseDimensions(p, element);
  p.leave();
  return annotated(annotations, p.finish(new ArrayTypeTree(open, component), element.start));
}

/** Makes the `...` of a parameter the innermost dimension of its type. */
export function parseEllipsis(p: Parser, type: TypeTree): TypeTree {
  const annotations = parseAnnotations(p);
  const pos = p.start;
  p.next();
  let innermost: ArrayTypeTree | null = null;
  for (let level = type; ; level = innermost.element) {
    const bare = level.kind === Kind.AnnotatedTypeTree ? level.underlying : level;
    if (bare.kind !== Kind.ArrayTypeTree) break;
    innermost = bare;
  }
  const element = innermost === null ? type : innermost.element;
  const array = annotated(annotations, p.finish(new ArrayTypeTree(pos, element), type.start));
  if (innermost === null) return array;
  innermost.element = array;
  return type;
}

function parseTypeArgument(p: Parser): TypeTree {
  if (p.peek(p.token === Token.At ? skipAnnotations(p, 0) : 0) !== Token.Question) return parseType(p);
  const annotations = parseAnnotations(p);
  const start = p.start;
  p.next();
  const variance = p.take(Token.Extends) ? Variance.Extends : p.take(Token.Super) ? Variance.Super : Variance.Unbounded;
  if (variance === Variance.Unbounded && isNameToken(p.token)) {
    p.name();
    p.report(start, "expected3", ">", "extends", "super");
    return new Erroneous(start);
  }
  const bound = variance === Variance.Unbounded ? null : parseType(p);
  return annotated(annotations, p.finish(new WildcardTree(start, variance, bound), start));
}

/** The explicit type arguments of a method or constructor, if there are any. */
export function parseExplicitTypeArguments(p: Parser): readonly TypeTree[] {
  return p.token === Token.Less ? parseTypeArguments(p, false, parseType) : NO_NODES;
}

function parseTypeArguments(p: Parser, allowsDiamond: boolean, parseOne: (p: Parser) => TypeTree): readonly TypeTree[] {
  p.next();
  if (allowsDiamond && p.take(Token.Greater)) return NO_NODES;
  p.enter();
  const typeArguments = [parseOne(p)];
  while (p.take(Token.Comma)) typeArguments.push(parseOne(p));
  p.leave();
  if (p.token === Token.Greater) p.next();
  else if (p.token === Token.ShiftRight) p.splitGreater(Token.Greater);
  else if (p.token === Token.UnsignedShift) p.splitGreater(Token.ShiftRight);
  else if (p.token === Token.GreaterEqual) p.splitGreater(Token.Assign);
  else if (p.token === Token.ShiftRightAssign) p.splitGreater(Token.GreaterEqual);
  else if (p.token === Token.UnsignedShiftAssign) p.splitGreater(Token.ShiftRightAssign);
  else p.fail(p.start, "expected2", ">", describeToken(Token.Comma));
  return typeArguments;
}

export function parseTypeList(p: Parser, separator: Token): TypeTree[] {
  const types = [parseType(p)];
  while (p.take(separator)) types.push(parseType(p));
  return types;
}

/** Class names with annotations but no type arguments, as after `throws`. */
export function parseClassNames(p: Parser): TypeTree[] {
  const names: TypeTree[] = [];
  do {
    let name = annotated(parseAnnotations(p), parseIdentifier(p));
    for (let dot = p.start; p.take(Token.Dot); dot = p.start) {
      name = annotated(parseAnnotations(p), p.finish(new FieldAccess(dot, name, p.name()), name.start));
    }
    names.push(name);
  } while (p.take(Token.Comma));
  return names;
}

export function parseTypeParameters(p: Parser): readonly TypeParameter[] {
  if (!p.take(Token.Less)) return NO_NODES;
  const parameters: TypeParameter[] = [];
  do {
    const start = p.start;
    const annotations = parseAnnotations(p);
    const name = parseTypeName(p);
    const bounds = p.take(Token.Extends) ? parseTypeList(p, Token.Ampersand) : NO_NODES;
    parameters.push(p.finish(new TypeParameter(start, annotations, name, bounds), start));
  } while (p.take(Token.Comma));
  p.expect(Token.Greater);
  return parameters;
}
