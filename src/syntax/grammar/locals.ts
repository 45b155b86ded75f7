// Tells declarations from statements and expressions, in a block and in the header of `for` or `try` (JLS 14.2 to 14.4).
// test/diagnostics/rules/statements.txt has the rules.

import { Flag } from "../../model/flags.ts";
import { Feature } from "../features.ts";
import { isNameToken, Token } from "../scanner/tokens.ts";
import { type ClassDeclaration, type Expression, type Modifiers, type TypeTree, VariableDeclaration } from "../tree.ts";
import { isAtClass, parseClass } from "./classes.ts";
import { mayBeType, parseExpressionOrType } from "./expressions.ts";
import { isRecordAhead, isYieldStatementAhead, sealingModifierLength } from "./look-ahead.ts";
import { noModifiers, parseModifiers, parseVariableModifiers } from "./modifiers.ts";
import { ERROR_NAME, type Parser } from "./parser-state.ts";
import { parseTypeOrVar } from "./types.ts";
import { VariableOf } from "./variables.ts";

/** What the first tokens of a block statement leave possible. */
export const enum Opening {
  /** One that starts with a keyword, a label, a brace or a semicolon; or a clause of one. */
  Statement,
  Class,
  /** `sealed class`, which cannot be local. */
  SealedClass,
  ClassOrVariable,
  VariableOrExpression,
}

export function openingOf(p: Parser): Opening {
  switch (p.token) {
    case Token.Identifier:
    case Token.Underscore:
      return p.peek(1) === Token.Colon ? Opening.Statement : openingOfWord(p);
    case Token.Assert:
    case Token.Break:
    case Token.Catch:
    case Token.Continue:
    case Token.Do:
    case Token.Else:
    case Token.Finally:
    case Token.For:
    case Token.If:
    case Token.LeftBrace:
    case Token.Return:
    case Token.Semicolon:
    case Token.Switch:
    case Token.Synchronized:
    case Token.Throw:
    case Token.Try:
    case Token.While:
      return Opening.Statement;
    case Token.Abstract:
    case Token.Class:
    case Token.Enum:
    case Token.Interface:
    case Token.Strictfp:
      return Opening.Class;
    case Token.At:
    case Token.Final:
      return Opening.ClassOrVariable;
    default:
      return Opening.VariableOrExpression;
  }
}

/** JLS 3.9: a contextual keyword is one only where it can be nothing else. */
function openingOfWord(p: Parser): Opening {
  if (p.atWord("yield") && !isOldUseOfYield(p) && isYieldStatementAhead(p)) return Opening.Statement;
  if (isRecordAhead(p) && p.has(Feature.Records)) return Opening.Class;
  return sealingModifierLength(p, true) > 0 ? Opening.SealedClass : Opening.VariableOrExpression;
}

/** Before Java 14, `yield x;` declares a variable and `yield (1);` calls a method. */
function isOldUseOfYield(p: Parser): boolean {
  return !p.has(Feature.SwitchExpressions) && (isNameToken(p.peek(1)) || p.peek(1) === Token.LeftParen);
}

/** A whole class or expression, or a variable up to its name. */
export function parseLocal(p: Parser, opening: Opening): ClassDeclaration | VariableDeclaration | Expression {
  if (opening === Opening.VariableOrExpression) return parseUnmodified(p, VariableOf.Block);
  if (opening === Opening.SealedClass) p.log.error(p.start, "sealed.or.non.sealed.local.classes.not.allowed");
  if ((p.token === Token.Enum || p.token === Token.Interface) && !p.has(Feature.Records))
    p.log.error(p.start, p.token === Token.Enum ? "local.enum" : "intf.not.allowed.here");
  const modifiers = parseModifiers(p);
  if (opening !== Opening.ClassOrVariable || isAtClass(p)) return parseClass(p, modifiers);
  return parseName(p, modifiers, parseTypeOrVar(p));
}

/** Likewise in the parentheses of `for` or `try`, where no class can stand. */
export function parseInHeader(p: Parser, place: VariableOf): VariableDeclaration | Expression {
  if (p.token !== Token.Final && p.token !== Token.At) return parseUnmodified(p, place);
  return parseName(p, parseVariableModifiers(p), parseTypeOrVar(p));
}

/** No name can follow an expression, so one that does makes a type of all that can be one: `a<b> c`. */
function parseUnmodified(p: Parser, place: VariableOf): VariableDeclaration | Expression {
  const { start, token } = p;
  const head = parseExpressionOrType(p);
  const lacksName = place === VariableOf.Loop && p.token === Token.Colon;
  if (!(isNameToken(p.token) || lacksName) || token === Token.New || !mayBeType(head)) return head;
  if (!lacksName) return parseName(p, noModifiers(start), head);
  p.log.error({ pos: start, start, end: p.previousEnd }, "bad.initializer");
  return new VariableDeclaration(start, noModifiers(start), head, ERROR_NAME, null);
}

function parseName(p: Parser, modifiers: Modifiers, type: TypeTree): VariableDeclaration {
  modifiers.flags &= ~Flag.Deprecated;
  return new VariableDeclaration(p.start, modifiers, type, p.variableName(), null);
}
