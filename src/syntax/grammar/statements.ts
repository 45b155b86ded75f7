// Parses blocks and statements (JLS 14).

import type { ErrorKey } from "../../diagnostics/catalogue.ts";
import type { Name } from "../../text/source-file.ts";
import { isNameToken, SPELLINGS, Token } from "../scanner/tokens.ts";
import {
  Assert,
  Block,
  Break,
  Catch,
  Continue,
  Do,
  Empty,
  Erroneous,
  type Expression,
  ExpressionStatement,
  For,
  ForEach,
  If,
  isStatementExpression,
  Kind,
  Labeled,
  NO_NODES,
  Return,
  type Statement,
  Synchronized,
  Throw,
  Try,
  UnionTypeTree,
  type VariableDeclaration,
  While,
  Yield,
} from "../tree.ts";
import { parseExpression, parseParenthesized } from "./expressions.ts";
import { Opening, openingOf, parseInHeader, parseLocal } from "./locals.ts";
import { parseVariableModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { dropUpTo, Within } from "./resumption.ts";
import { parseCases, parseSwitchStatement } from "./switches.ts";
import { parseTypeList } from "./types.ts";
import {
  checkResourceExpression,
  finishDeclarator,
  finishDeclarators,
  ParameterOf,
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

/** Adds one statement, or one declaration for each variable. */
export function parseBlockStatement(p: Parser, out: Statement[]): void {
  const opening = openingOf(p);
  if (opening === Opening.Statement) out.push(parseMarkedStatement(p));
  else parseDeclarationOrExpression(p, opening, out);
}

/** The body of another statement. */
export function parseStatement(p: Parser): Statement {
  const start = p.start;
  if (endsStatements(p.token)) return new ExpressionStatement(start, p.fail(start, "illegal.start.of.stmt"));
  const opening = openingOf(p);
  if (opening === Opening.Statement) return parseMarkedStatement(p);
  const parsed: Statement[] = [];
  parseDeclarationOrExpression(p, opening, parsed);
  const first = parsed[0];
  if (first.kind !== Kind.ExpressionStatement)
    p.log.error(first, first.kind === Kind.ClassDeclaration ? "class.not.allowed" : "variable.not.allowed");
  return first;
}

function parseDeclarationOrExpression(p: Parser, opening: Opening, out: Statement[]): void {
  const start = p.start;
  const local = parseLocal(p, opening);
  if (local.kind === Kind.VariableDeclaration) finishDeclarators(p, local, VariableOf.Block, out);
  else out.push(local.kind === Kind.ClassDeclaration ? local : terminated(p, expressionStatement(p, start, local)));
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

/** One whose first token says what it is. */
function parseMarkedStatement(p: Parser): Statement {
  p.enter();
  const statement = parseByKeyword(p, p.start);
  p.leave();
  return statement;
}

function parseByKeyword(p: Parser, start: number): Statement {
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
      return parseStray(p, "else.without.if");
    case Token.Catch:
      return parseStray(p, "catch.without.try");
    case Token.Finally:
      return parseStray(p, "finally.without.try");
    default:
      return parseAfterWord(p, start, p.name());
  }
}

/** The word is a label, or else `yield`. */
function parseAfterWord(p: Parser, start: number, word: Name): Statement {
  if (p.take(Token.Colon)) return p.finish(new Labeled(start, word, parseStatement(p)), start);
  return terminated(p, new Yield(start, parseExpression(p), false));
}

/** A clause without its statement is read whole, so that it is one error. */
function parseStray(p: Parser, key: ErrorKey): Statement {
  const start = p.start;
  if (p.token === Token.Catch) parseCatch(p);
  else {
    p.next();
    parseStatement(p);
  }
  const clause = p.finish(new Erroneous(start), start);
  p.log.error(clause, key);
  return p.finish(new ExpressionStatement(start, clause), start);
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
  const first = parseInHeader(p, VariableOf.Loop);
  if (first.kind !== Kind.VariableDeclaration) return continueExpressionList(p, start, first);
  const variables: Statement[] = [];
  finishDeclarators(p, first, VariableOf.Loop, variables);
  return variables;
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
  const resource = parseInHeader(p, VariableOf.Resource);
  if (resource.kind === Kind.VariableDeclaration) return finishDeclarator(p, resource, VariableOf.Resource, false);
  checkResourceExpression(p, resource);
  return resource;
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
