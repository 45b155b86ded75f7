// Parses blocks and statements (JLS 14).

import { Flag } from "../../model/flags.ts";
import { Feature } from "../features.ts";
import { isNameToken, SPELLINGS, Token } from "../scanner/tokens.ts";
import {
  Assert,
  Block,
  Break,
  Catch,
  Continue,
  Do,
  Empty,
  type Expression,
  ExpressionStatement,
  For,
  ForEach,
  If,
  isStatementExpression,
  Kind,
  Labeled,
  type Modifiers,
  NO_NODES,
  Return,
  type Statement,
  Synchronized,
  Throw,
  Try,
  type TypeTree,
  UnionTypeTree,
  VariableDeclaration,
  While,
  Yield,
} from "../tree.ts";
import { isAtClass, parseClass } from "./classes.ts";
import { mayBeType, parseExpression, parseExpressionOrType, parseParenthesized } from "./expressions.ts";
import { isRecordAhead, isYieldStatementAhead, sealingModifierLength } from "./look-ahead.ts";
import { noModifiers, parseModifiers, parseVariableModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { dropUpTo, Within } from "./resumption.ts";
import { parseCases, parseSwitchStatement } from "./switches.ts";
import { parseTypeList, parseTypeOrVar } from "./types.ts";
import {
  checkResourceExpression,
  finishDeclarators,
  ParameterOf,
  parseDeclarator,
  parseParameterName,
  VariableOf,
} from "./variables.ts";

export function parseBlock(p: Parser): Block {
  const start = p.start;
  const { defersBodies, isBeforeArrow } = p;
  p.defersBodies = p.isBeforeArrow = false;
  p.expect(Token.LeftBrace);
  const block = new Block(start, parseBlockStatements(p));
  while (p.token === Token.Case || p.token === Token.Default) {
    p.fail(p.start, "orphaned", SPELLINGS[p.token]);
    parseCases(p, false);
  }
  p.expect(Token.RightBrace);
  p.defersBodies = defersBodies;
  p.isBeforeArrow = isBeforeArrow;
  return p.finish(block, start);
}

function endsStatements(token: Token): boolean {
  return token === Token.RightBrace || token === Token.Case || token === Token.Default || token === Token.End;
}

export function parseBlockStatements(p: Parser): readonly Statement[] {
  if (endsStatements(p.token)) return NO_NODES;
  const statements: Statement[] = [];
  while (!endsStatements(p.token)) {
    const { start } = p;
    parseBlockStatement(p, statements);
    if (!p.isLost) continue;
    dropUpTo(p, Within.Statements);
    // What is worth resuming at, and yet starts no statement, is a member: `void m() { private int x; }` lacks a `}`.
    if (p.start === start) break;
  }
  // A copy has no spare room.
  return statements.slice();
}

/** The body of another statement, which cannot be a declaration. */
export function parseStatement(p: Parser): Statement {
  const start = p.start;
  if (p.token === Token.LeftBrace) return parseKeywordStatement(p) ?? new Empty(start);
  if (endsStatements(p.token)) return new ExpressionStatement(start, p.fail(start, "illegal.start.of.stmt"));
  const statements: Statement[] = [];
  parseBlockStatement(p, statements);
  const first = statements[0];
  if (first.kind === Kind.ClassDeclaration) p.log.error(first, "class.not.allowed");
  if (first.kind === Kind.VariableDeclaration) p.log.error(first, "variable.not.allowed");
  return first;
}

/** Adds one statement, or one for each variable of a declaration. */
export function parseBlockStatement(p: Parser, out: Statement[]): void {
  const statement = p.token === Token.Identifier ? parseContextualStatement(p) : parseKeywordStatement(p);
  if (statement !== null) {
    out.push(statement);
  } else if (p.token === Token.Final || p.token === Token.At) {
    const modifiers = parseModifiers(p);
    if (isAtClass(p)) out.push(parseClass(p, modifiers));
    else parseLocalVariables(p, modifiers, parseTypeOrVar(p), VariableOf.Block, out);
  } else {
    const start = p.start;
    const isCreation = p.token === Token.New;
    const head = parseExpressionOrType(p);
    if (head.kind === Kind.Identifier && p.take(Token.Colon)) {
      p.enter();
      out.push(p.finish(new Labeled(start, head.name, parseStatement(p)), start));
      p.leave();
    } else if (isNameToken(p.token) && mayBeType(head) && !isCreation) {
      parseLocalVariables(p, noModifiers(start), head, VariableOf.Block, out);
    } else {
      out.push(terminated(p, expressionStatement(p, start, head)));
    }
  }
}

function parseLocalVariables(
  p: Parser,
  modifiers: Modifiers,
  type: TypeTree,
  place: VariableOf,
  out: Statement[],
): void {
  modifiers.flags &= ~Flag.Deprecated;
  finishDeclarators(p, new VariableDeclaration(p.start, modifiers, type, p.variableName(), null), place, out);
}

function terminated<S extends Statement>(p: Parser, statement: S): S {
  p.expect(Token.Semicolon);
  statement.end = p.previousEnd;
  return statement;
}

function expressionStatement(p: Parser, start: number, expression: Expression): ExpressionStatement {
  if (!isStatementExpression(expression)) p.log.error(expression, "not.stmt");
  return p.finish(new ExpressionStatement(start, expression), start);
}

/** A statement that starts with a contextual keyword, or null. */
function parseContextualStatement(p: Parser): Statement | null {
  const start = p.start;
  switch (p.text) {
    case "yield":
      if (!isYieldStatementAhead(p)) return null;
      if (!p.has(Feature.SwitchExpressions) && (p.peek(1) === Token.LeftParen || p.peek(1) === Token.Identifier))
        return null;
      p.next();
      return terminated(p, new Yield(start, parseExpression(p), false));
    case "sealed":
    case "non":
      if (sealingModifierLength(p, true) === 0) return null;
      p.log.error(start, "sealed.or.non.sealed.local.classes.not.allowed");
      return parseClass(p, parseModifiers(p));
    case "record":
      return isRecordAhead(p) && p.has(Feature.Records) ? parseClass(p, parseModifiers(p)) : null;
    default:
      return null;
  }
}

function parseKeywordStatement(p: Parser): Statement | null {
  p.enter();
  const statement = parseByKeyword(p, p.start);
  p.leave();
  return statement;
}

function parseByKeyword(p: Parser, start: number): Statement | null {
  switch (p.token) {
    case Token.LeftBrace:
      return parseBlock(p);
    case Token.If:
      return parseIf(p);
    case Token.Return:
      p.next();
      return terminated(p, new Return(start, p.at(Token.Semicolon) ? null : parseExpression(p)));
    case Token.For:
      return parseFor(p);
    case Token.While:
      p.next();
      return p.finish(new While(start, parseParenthesized(p), parseStatement(p)), start);
    case Token.Do: {
      p.next();
      const body = parseStatement(p);
      p.expect(Token.While);
      return terminated(p, new Do(start, body, parseParenthesized(p)));
    }
    case Token.Try:
      return parseTry(p);
    case Token.Switch:
      return parseSwitchStatement(p);
    case Token.Synchronized:
      p.next();
      return p.finish(new Synchronized(start, parseParenthesized(p), parseBlock(p)), start);
    case Token.Throw:
      p.next();
      return terminated(p, new Throw(start, parseExpression(p)));
    case Token.Break:
      p.next();
      return terminated(p, new Break(start, isNameToken(p.token) ? p.name() : null));
    case Token.Continue:
      p.next();
      return terminated(p, new Continue(start, isNameToken(p.token) ? p.name() : null));
    case Token.Assert:
      p.next();
      return terminated(p, new Assert(start, parseExpression(p), p.take(Token.Colon) ? parseExpression(p) : null));
    case Token.Semicolon:
      return terminated(p, new Empty(start));
    case Token.Else:
    case Token.Finally:
    case Token.Catch:
      return parseStrayClause(p);
    case Token.Enum:
      if (!p.has(Feature.Records)) p.log.error(start, "local.enum");
      return parseClass(p, parseModifiers(p));
    case Token.Interface:
      if (!p.has(Feature.Records)) p.log.error(start, "intf.not.allowed.here");
      return parseClass(p, parseModifiers(p));
    case Token.Class:
    case Token.Abstract:
    case Token.Strictfp:
      return parseClass(p, parseModifiers(p));
    default:
      return null;
  }
}

function parseStrayClause(p: Parser): Statement {
  const start = p.start;
  const token = p.token;
  const key =
    token === Token.Else ? "else.without.if" : token === Token.Catch ? "catch.without.try" : "finally.without.try";
  if (token === Token.Catch) {
    parseCatch(p);
  } else {
    p.next();
    parseStatement(p);
  }
  // It is reported even after an error inside it.
  p.log.error({ pos: start, start, end: p.previousEnd }, key);
  return new ExpressionStatement(start, p.fail(start, key));
}

/** A chain of `else if` is parsed by a loop. */
function parseIf(p: Parser): Statement {
  const first = parseIfThen(p);
  let last = first;
  while (last.whenFalse === null && p.take(Token.Else)) {
    if (p.token === Token.If) {
      const next = parseIfThen(p);
      last.whenFalse = next;
      last = next;
    } else {
      last.whenFalse = parseStatement(p);
    }
  }
  for (let link: Statement | null = first; link?.kind === Kind.If; link = link.whenFalse) link.end = p.previousEnd;
  return first;
}

function parseIfThen(p: Parser): If {
  const start = p.start;
  p.next();
  return new If(start, parseParenthesized(p), parseStatement(p), null);
}

function parseFor(p: Parser): Statement {
  const start = p.start;
  p.next();
  p.expect(Token.LeftParen);
  const initializers = p.token === Token.Semicolon ? NO_NODES : parseForInitializers(p);
  const variable = initializers.length === 1 ? initializers[0] : null;
  if (variable?.kind === Kind.VariableDeclaration && variable.initializer === null && p.take(Token.Colon)) {
    const iterable = parseExpression(p);
    p.expect(Token.RightParen);
    return p.finish(new ForEach(start, variable, iterable, parseStatement(p)), start);
  }
  p.expect(Token.Semicolon);
  const condition = p.token === Token.Semicolon ? null : parseExpression(p);
  p.expect(Token.Semicolon);
  const updates = p.token === Token.RightParen ? NO_NODES : continueExpressionList(p, p.start, parseExpression(p));
  p.expect(Token.RightParen);
  return p.finish(new For(start, initializers, condition, updates, parseStatement(p)), start);
}

function parseForInitializers(p: Parser): readonly Statement[] {
  const start = p.start;
  const variables: Statement[] = [];
  if (p.token === Token.Final || p.token === Token.At) {
    parseLocalVariables(p, parseVariableModifiers(p), parseTypeOrVar(p), VariableOf.Loop, variables);
    return variables;
  }
  const head = parseExpressionOrType(p);
  if (mayBeType(head) && isNameToken(p.token)) {
    parseLocalVariables(p, noModifiers(start), head, VariableOf.Loop, variables);
    return variables;
  }
  if (!mayBeType(head) || p.token !== Token.Colon) return continueExpressionList(p, start, head);
  p.log.error({ pos: start, start, end: head.end }, "bad.initializer", "for-loop");
  return [new VariableDeclaration(start, noModifiers(start), head, "", null)];
}

function continueExpressionList(p: Parser, start: number, first: Expression): ExpressionStatement[] {
  const statements = [expressionStatement(p, start, first)];
  while (p.take(Token.Comma)) statements.push(expressionStatement(p, p.start, parseExpression(p)));
  return statements;
}

function parseTry(p: Parser): Statement {
  const start = p.start;
  p.next();
  const resources: (VariableDeclaration | Expression)[] = [];
  if (p.take(Token.LeftParen)) {
    do resources.push(parseResource(p));
    while (p.take(Token.Semicolon) && p.token !== Token.RightParen);
    p.expect(Token.RightParen);
  }
  const body = parseBlock(p);
  const catches: Catch[] = [];
  while (p.token === Token.Catch) catches.push(parseCatch(p));
  const finalizer = p.take(Token.Finally) ? parseBlock(p) : null;
  if (resources.length === 0 && catches.length === 0 && finalizer === null) {
    p.log.error({ pos: start, start, end: start + 3 }, "try.without.catch.finally.or.resource.decls");
  }
  return p.finish(new Try(start, resources, body, catches, finalizer), start);
}

function parseResource(p: Parser): VariableDeclaration | Expression {
  if (p.token === Token.Final || p.token === Token.At) {
    return parseDeclarator(p, parseVariableModifiers(p), parseTypeOrVar(p), VariableOf.Resource);
  }
  const head = parseExpressionOrType(p);
  if (isNameToken(p.token) && mayBeType(head))
    return parseDeclarator(p, noModifiers(head.start), head, VariableOf.Resource);
  checkResourceExpression(p, head);
  return head;
}

function parseCatch(p: Parser): Catch {
  const start = p.start;
  p.next();
  p.expect(Token.LeftParen);
  const modifiers = parseVariableModifiers(p);
  const types = parseTypeList(p, Token.Bar);
  const type = types.length === 1 ? types[0] : p.finish(new UnionTypeTree(types[0].start, types), types[0].start);
  const parameter = parseParameterName(p, modifiers, type, ParameterOf.Catch, null);
  p.expect(Token.RightParen);
  return p.finish(new Catch(start, parameter, parseBlock(p)), start);
}
