// Parses switch statements and expressions (JLS 14.11, 15.28).

import { TypeKind } from "../../model/types.ts";
import { Feature } from "../features.ts";
import { Token } from "../scanner/tokens.ts";
import {
  Case,
  type CaseLabel,
  DefaultLabel,
  type Expression,
  isPattern,
  Kind,
  type Statement,
  SwitchExpression,
  SwitchStatement,
  Yield,
} from "../tree.ts";
import { parseExpression, parseExpressionBeforeArrow, parseParenthesized } from "./expressions.ts";
import { hasGenericArrayAhead, isPatternAhead } from "./look-ahead.ts";
import type { Parser } from "./parser-state.ts";
import { PatternIn, parsePattern } from "./patterns.ts";
import { parseBlockStatements, parseStatement } from "./statements.ts";

export function parseSwitchStatement(p: Parser): Statement {
  const start = p.start;
  p.next();
  return p.finish(new SwitchStatement(start, parseParenthesized(p), parseSwitchBlock(p, false)), start);
}

export function parseSwitchExpression(p: Parser): Expression {
  const start = p.start;
  p.require(Feature.SwitchExpressions);
  p.next();
  return p.finish(new SwitchExpression(start, parseParenthesized(p), parseSwitchBlock(p, true)), start);
}

function parseSwitchBlock(p: Parser, isExpression: boolean): Case[] {
  const { defersBodies, isBeforeArrow } = p;
  p.defersBodies = p.isBeforeArrow = false;
  p.expect(Token.LeftBrace);
  const cases = parseCases(p, isExpression);
  p.expect(Token.RightBrace);
  p.defersBodies = defersBodies;
  p.isBeforeArrow = isBeforeArrow;
  return cases;
}

export function parseCases(p: Parser, isExpression: boolean): Case[] {
  const cases: Case[] = [];
  while (p.token !== Token.RightBrace && p.token !== Token.End) {
    const start = p.start;
    if (p.token === Token.Case || p.token === Token.Default) {
      cases.push(parseCase(p, isExpression));
    } else {
      p.next();
      p.fail(start, "expected3", "case", "default", "'}'");
    }
  }
  return cases;
}

function parseCase(p: Parser, isExpression: boolean): Case {
  const start = p.start;
  const labels: CaseLabel[] = [];
  if (p.take(Token.Default)) {
    labels.push(p.finish(new DefaultLabel(start), start));
  } else {
    p.next();
    labels.push(parseLabel(p, null));
    while (p.token === Token.Comma) {
      p.next();
      p.require(Feature.MultipleCaseLabels);
      labels.push(parseLabel(p, labels[labels.length - 1]));
    }
  }
  const guard = parseGuard(p, labels[labels.length - 1]);
  if (p.token !== Token.Arrow) {
    if (!p.take(Token.Colon)) p.missing("expected2", ":", "->");
    return p.finish(new Case(start, labels, guard, false, parseBlockStatements(p)), start);
  }
  p.require(Feature.SwitchRules);
  p.next();
  return p.finish(new Case(start, labels, guard, true, [parseRuleBody(p, isExpression)]), start);
}

function parseLabel(p: Parser, previous: CaseLabel | null): CaseLabel {
  const start = p.start;
  if (p.token === Token.Default) {
    p.next();
    if (previous?.kind !== Kind.Literal || previous.typeKind !== TypeKind.Null) {
      p.report(start, "default.label.not.allowed");
    }
    p.require(Feature.PatternSwitch, start);
    return p.finish(new DefaultLabel(start), start);
  }
  if (!isPatternAhead(p, false) || hasGenericArrayAhead(p)) return parseExpressionBeforeArrow(p);
  p.require(Feature.PatternSwitch);
  return parsePattern(p, PatternIn.CaseLabel);
}

function parseGuard(p: Parser, label: CaseLabel): Expression | null {
  if (!p.atWord("when")) return null;
  const start = p.start;
  p.next();
  const guard = parseExpressionBeforeArrow(p);
  return isPattern(label) ? guard : p.fail(start, "guard.not.allowed");
}

function parseRuleBody(p: Parser, isExpression: boolean): Statement {
  if (isExpression && p.token !== Token.Throw && p.token !== Token.LeftBrace) {
    const value = parseExpression(p);
    p.expect(Token.Semicolon);
    return p.finish(new Yield(value.start, value, true), value.start);
  }
  const body = parseStatement(p);
  if (body.kind !== Kind.ExpressionStatement && body.kind !== Kind.Block && body.kind !== Kind.Throw) {
    p.log.error(body, "switch.case.unexpected.statement");
  }
  return body;
}
