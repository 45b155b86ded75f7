// Parses modifiers and annotations (JLS 8.1.1, 9.7).

import { Flag } from "../../model/flags.ts";
import { isNameToken, Token } from "../scanner/tokens.ts";
import { Annotation, Assignment, type Expression, Modifiers, NewArray, NO_NODES } from "../tree.ts";
import { parseConditional } from "./expressions.ts";
import { sealingModifierLength } from "./look-ahead.ts";
import type { Parser } from "./parser-state.ts";
import { parseIdentifier, parseQualifiedName } from "./types.ts";

function flagOf(token: Token): number {
  switch (token) {
    case Token.Public:
      return Flag.Public;
    case Token.Private:
      return Flag.Private;
    case Token.Protected:
      return Flag.Protected;
    case Token.Static:
      return Flag.Static;
    case Token.Final:
      return Flag.Final;
    case Token.Abstract:
      return Flag.Abstract;
    case Token.Default:
      return Flag.Default;
    case Token.Synchronized:
      return Flag.Synchronized;
    case Token.Volatile:
      return Flag.Volatile;
    case Token.Transient:
      return Flag.Transient;
    case Token.Native:
      return Flag.Native;
    case Token.Strictfp:
      return Flag.Strict;
    default:
      return 0;
  }
}

export function noModifiers(at: number): Modifiers {
  return new Modifiers(at, 0, NO_NODES);
}

/** Also takes the `@` of `@interface`. `earlier` are modifiers already read, to which these are added. */
export function parseModifiers(p: Parser, earlier: Modifiers | null = null): Modifiers {
  const modifiers = earlier ?? noModifiers(p.start);
  if (p.isDeprecated) modifiers.flags |= Flag.Deprecated;
  for (; ; modifiers.end = p.previousEnd) {
    if (p.token === Token.At) {
      const start = p.start;
      p.next();
      if (p.at(Token.Interface)) modifiers.flags |= Flag.Annotation;
      else modifiers.annotations = modifiers.annotations.concat(parseAnnotationAfterAt(p, start));
      continue;
    }
    let flag = flagOf(p.token);
    if (p.token === Token.Identifier) {
      const length = sealingModifierLength(p, false);
      if (length > 0) flag = length === 1 ? Flag.Sealed : Flag.NonSealed;
      for (let i = 1; i < length; i++) p.next();
    } else if (p.token === Token.Invalid) {
      p.next();
      p.next();
      continue;
    }
    if (flag === 0) return modifiers;
    if ((modifiers.flags & flag) !== 0) p.log.error({ pos: p.start, start: p.start, end: p.end }, "repeated.modifier");
    modifiers.flags |= flag;
    p.next();
  }
}

const FLAG_WORDS = "public private protected static final synchronized volatile transient native interface abstract";

/** Reports the first modifier that is not among `allowed`. */
export function allowOnly(p: Parser, modifiers: Modifiers, allowed: number, at: number = p.start): void {
  const others = modifiers.flags & ~(allowed | Flag.Deprecated);
  if (others === 0) return;
  const bit = 31 - Math.clz32(others & -others);
  const words = `${FLAG_WORDS} strictfp - annotation enum - default sealed non-sealed`.split(" ");
  p.log.error(at, "mod.not.allowed.here", words[bit]);
}

/** The modifiers of a parameter or pattern variable. */
export function parseVariableModifiers(p: Parser): Modifiers {
  const modifiers = parseModifiers(p);
  // `void m(enum e)`
  if (p.token === Token.Enum || p.token === Token.Interface)
    modifiers.flags |= p.at(Token.Enum) ? Flag.Enum : Flag.Interface;
  allowOnly(p, modifiers, Flag.Final);
  modifiers.flags &= Flag.Final;
  return modifiers;
}

export function parseAnnotations(p: Parser): readonly Annotation[] {
  if (p.token !== Token.At) return NO_NODES;
  const annotations: Annotation[] = [];
  for (let start = p.start; p.take(Token.At); start = p.start) annotations.push(parseAnnotationAfterAt(p, start));
  return annotations;
}

function parseAnnotationAfterAt(p: Parser, start: number): Annotation {
  const name = parseQualifiedName(p);
  if (!p.take(Token.LeftParen)) return p.finish(new Annotation(start, name, NO_NODES), start);
  const args: Expression[] = [];
  if (p.token !== Token.RightParen) {
    do args.push(parseElement(p));
    while (p.take(Token.Comma));
  }
  p.expect(Token.RightParen);
  return p.finish(new Annotation(start, name, args), start);
}

function parseElement(p: Parser): Expression {
  if (!isNameToken(p.token) || p.peek(1) !== Token.Assign) return parseElementValue(p);
  const name = parseIdentifier(p);
  const pos = p.start;
  p.next();
  return p.finish(new Assignment(pos, name, parseElementValue(p)), name.start);
}

export function parseElementValue(p: Parser): Expression {
  const start = p.start;
  let value: Expression;
  p.enter();
  if (p.take(Token.At)) {
    value = parseAnnotationAfterAt(p, start);
  } else if (p.take(Token.LeftBrace)) {
    const elements: Expression[] = [];
    if (!p.take(Token.Comma)) {
      while (p.token !== Token.RightBrace) {
        elements.push(parseElementValue(p));
        if (!p.take(Token.Comma)) break;
      }
    }
    if (!p.take(Token.RightBrace)) p.missing("annotation.missing.element.value");
    value = p.finish(new NewArray(start, null, NO_NODES, elements), start);
  } else {
    value = parseConditional(p);
  }
  p.leave();
  return value;
}
