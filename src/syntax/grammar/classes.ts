// Parses the declarations of classes, interfaces, enums and records (JLS 8.1, 8.9, 8.10, 9.1).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { Feature } from "../features.ts";
import { isNameToken, Token } from "../scanner/tokens.ts";
import {
  ClassDeclaration,
  Identifier,
  type MemberDeclaration,
  Modifiers,
  New,
  NO_NODES,
  VariableDeclaration,
} from "../tree.ts";
import { parseAnonymousBody } from "./creation.ts";
import { parseArguments } from "./expressions.ts";
import { isRecordAhead } from "./look-ahead.ts";
import { parseClassBody, parseMember } from "./members.ts";
import { parseAnnotations } from "./modifiers.ts";
import { ERROR_NAME, type Parser } from "./parser-state.ts";
import { resume, Within } from "./resumption.ts";
import { parseQualifiedName, parseType, parseTypeList, parseTypeName, parseTypeParameters } from "./types.ts";
import { ParameterOf, parseParameters } from "./variables.ts";

/** After the modifiers. */
export function isAtClass(p: Parser): boolean {
  const token = p.token;
  return token === Token.Class || token === Token.Interface || token === Token.Enum || isRecordAhead(p);
}

export function parseClass(p: Parser, modifiers: Modifiers): ClassDeclaration {
  const declaration = new ClassDeclaration(p.start, modifiers, ERROR_NAME, NO_NODES, null, NO_NODES, NO_NODES);
  if (!isAtClass(p)) {
    reportMissingClass(p, false);
    return declaration;
  }
  const keyword = p.token;
  p.next();
  p.enter();
  declaration.name = parseTypeName(p);
  if (keyword === Token.Enum) parseEnum(p, declaration);
  else {
    declaration.typeParameters = parseTypeParameters(p);
    if (keyword === Token.Interface) modifiers.flags |= Flag.Interface;
    if (keyword === Token.Identifier) parseRecordHeader(p, declaration);
    if (keyword === Token.Class && p.take(Token.Extends)) declaration.superclass = parseType(p);
    if (p.take(keyword === Token.Interface ? Token.Extends : Token.Implements)) {
      declaration.interfaces = parseTypeList(p, Token.Comma);
    }
    if (keyword !== Token.Identifier && p.atWord("permits")) parsePermits(p, declaration);
    declaration.members = parseClassBody(p, declaration);
  }
  p.leave();
  return p.finish(declaration, modifiers.start);
}

export function reportMissingClass(p: Parser, isModuleFile: boolean): void {
  const at = p.start;
  if (isNameToken(p.token)) {
    p.name();
    p.refuse();
  }
  if (isModuleFile) p.fail(at, "expected.module.or.open");
  else if (!p.isInPackage && p.has(Feature.ImplicitClasses)) p.fail(at, "class.method.or.field.expected");
  else if (p.has(Feature.Records)) p.fail(at, "expected4", "class", "interface", "enum", "record");
  else p.fail(at, "expected3", "class", "interface", "enum");
}

function parseRecordHeader(p: Parser, declaration: ClassDeclaration): void {
  declaration.modifiers.flags |= Flag.Record;
  declaration.components = parseParameters(p, ParameterOf.Record);
}

function parsePermits(p: Parser, declaration: ClassDeclaration): void {
  p.require(Feature.SealedClasses);
  if ((declaration.modifiers.flags & Flag.Sealed) === 0) {
    const what = (declaration.modifiers.flags & Flag.Interface) === 0 ? "class" : "interface";
    const span = { pos: p.start, start: p.start, end: p.end };
    p.log.error(span, "invalid.permits.clause", fragment("class.is.not.sealed", what));
  }
  p.next();
  const permitted = [parseQualifiedName(p)];
  while (p.take(Token.Comma)) permitted.push(parseQualifiedName(p));
  declaration.permitted = permitted;
}

function parseEnum(p: Parser, declaration: ClassDeclaration): void {
  declaration.modifiers.flags |= Flag.Enum;
  if (p.token === Token.Less) {
    const at = p.lookAt(1).start;
    if (p.peek(1) === Token.Greater) {
      p.next();
      p.next();
    } else parseTypeParameters(p);
    p.fail(at, "enum.cant.be.generic");
  }
  if (p.take(Token.Implements)) declaration.interfaces = parseTypeList(p, Token.Comma);
  p.expect(Token.LeftBrace);
  declaration.members = parseEnumBody(p, declaration);
  p.expect(Token.RightBrace);
}

function isAtBodyEnd({ token }: Parser): boolean {
  return token === Token.RightBrace || token === Token.End;
}

/** JLS 8.9: constants, a semicolon, members. The first item on the wrong side is reported; each is parsed as what it is. */
function parseEnumBody(p: Parser, declaration: ClassDeclaration): MemberDeclaration[] {
  const members: MemberDeclaration[] = [];
  let hasComplained = false;
  const complain = (key: "enum.constant.expected" | "enum.constant.not.expected"): void => {
    if (!hasComplained) p.report(p.start, key);
    hasComplained = true;
  };
  if (p.take(Token.Comma) && !p.at(Token.Semicolon) && !p.at(Token.RightBrace)) {
    p.report(p.previousEnd, "expected2", "'}'", "';'");
  }
  while (!isAtBodyEnd(p) && !p.take(Token.Semicolon)) {
    if (mayStartConstant(p)) members.push(parseListedConstant(p, declaration));
    else {
      if (!p.followsError) complain("enum.constant.expected");
      parseMember(p, declaration, members);
    }
    resume(p, Within.Members);
  }
  while (!isAtBodyEnd(p)) {
    if (canOnlyBeConstant(p, declaration)) {
      complain("enum.constant.not.expected");
      members.push(parseListedConstant(p, declaration));
    } else parseMember(p, declaration, members);
    resume(p, Within.Members);
  }
  return members;
}

function mayStartConstant(p: Parser): boolean {
  if (p.token === Token.Identifier) return !isRecordAhead(p);
  return p.token === Token.Underscore || p.token === Token.At || p.token === Token.Less;
}

/** `B,` `B;` `B {` or `B(`, where `B` does not name a constructor. */
function canOnlyBeConstant(p: Parser, declaration: ClassDeclaration): boolean {
  if (p.token !== Token.Identifier && p.token !== Token.Underscore) return false;
  const next = p.peek(1);
  if (next === Token.LeftParen) return p.text !== declaration.name;
  return next === Token.Comma || next === Token.Semicolon || next === Token.LeftBrace;
}

/** With the comma after it. */
function parseListedConstant(p: Parser, declaration: ClassDeclaration): VariableDeclaration {
  const constant = parseEnumConstant(p, declaration);
  if (!p.isLost && !p.take(Token.Comma) && !p.at(Token.Semicolon) && !isAtBodyEnd(p)) {
    p.report(p.previousEnd, "expected3", "','", "'}'", "';'");
  }
  return constant;
}

function parseEnumConstant(p: Parser, declaration: ClassDeclaration): VariableDeclaration {
  const start = p.start;
  const flags = Flag.Public | Flag.Static | Flag.Final | Flag.Enum | (p.isDeprecated ? Flag.Deprecated : 0);
  const modifiers = new Modifiers(start, flags, parseAnnotations(p));
  const namePos = p.start;
  if (p.token === Token.Less) {
    p.fail(namePos, "illegal.start.of.type");
    parseTypeParameters(p);
  }
  const name = p.name();
  const type = p.finish(new Identifier(namePos, declaration.name), namePos);
  const created = p.finish(new Identifier(namePos, declaration.name), namePos);
  const afterName = p.start;
  const args = p.token === Token.LeftParen ? parseArguments(p) : NO_NODES;
  const body = p.token === Token.LeftBrace ? parseAnonymousBody(p, new Modifiers(namePos, Flag.Enum, NO_NODES)) : null;
  if (body !== null) body.pos = body.start = namePos;
  const pos = args.length === 0 && body === null ? namePos : afterName;
  const creation = p.finish(new New(pos, null, NO_NODES, created, args, body), namePos);
  return p.finish(new VariableDeclaration(start, modifiers, type, name, creation), start);
}
