// Parses class bodies: fields, methods, constructors and initializers (JLS 8.3 to 8.8, 9.3, 9.4).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import { Feature } from "../features.ts";
import { isNameToken, Token } from "../scanner/tokens.ts";
import {
  Block,
  type ClassDeclaration,
  Initializer,
  type MemberDeclaration,
  MethodDeclaration,
  type Modifiers,
  NO_NODES,
  type TypeParameter,
  VariableDeclaration,
} from "../tree.ts";
import { isAtClass, parseClass } from "./classes.ts";
import { parseAnnotations, parseElementValue, parseModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { dropUpTo, isAtStrayStatement, isBodyWithoutBrace, resume, Within } from "./resumption.ts";
import { parseBlock, parseBlockStatement } from "./statements.ts";
import {
  isVoid,
  parseClassNames,
  parseDimensions,
  parsePrimitiveType,
  parseType,
  parseTypeParameters,
} from "./types.ts";
import { finishDeclarators, ParameterOf, parseParameters, VariableOf } from "./variables.ts";

export function parseClassBody(p: Parser, owner: ClassDeclaration): readonly MemberDeclaration[] {
  p.expect(Token.LeftBrace);
  if (p.isLost) {
    dropUpTo(p, Within.Header);
    if (!p.take(Token.LeftBrace)) return NO_NODES;
  }
  const members: MemberDeclaration[] = [];
  while (p.token !== Token.RightBrace && p.token !== Token.End) {
    parseMember(p, owner, members);
    resume(p, Within.Members);
  }
  p.expect(Token.RightBrace);
  return members;
}

/** The productions of JLS 8.1.7 and 9.1.5, told apart after the modifiers. */
const enum Member {
  Class,
  Initializer,
  /** `T(`. With another name than the class's, it is a method that lacks its result type. */
  Constructor,
  /** `T {` */
  CompactConstructor,
  /** A type comes next. */
  MethodOrField,
  StrayStatement,
}

/** With these alone, a brace starts an initializer. javac overlooks `default`. */
const BEFORE_INITIALIZER: number = Flag.Static | Flag.Default | Flag.Deprecated;

function memberAhead(p: Parser, owner: ClassDeclaration, modifiers: Modifiers): Member {
  switch (p.token) {
    case Token.Identifier:
      return isAtClass(p) ? Member.Class : memberAtName(p, owner);
    case Token.Class:
    case Token.Interface:
    case Token.Enum:
      return Member.Class;
    case Token.LeftBrace: {
      const isPlain = (modifiers.flags & ~BEFORE_INITIALIZER) === 0 && modifiers.annotations.length === 0;
      return isPlain ? Member.Initializer : Member.MethodOrField;
    }
    default:
      return isAtStrayStatement(p) ? Member.StrayStatement : memberAtName(p, owner);
  }
}

function memberAtName(p: Parser, { modifiers: { flags } }: ClassDeclaration): Member {
  if (!isNameToken(p.token) || flags & Flag.Interface) return Member.MethodOrField;
  const next = p.peek(1);
  if (next === Token.LeftParen) return Member.Constructor;
  const isCompact = flags & Flag.Record && (next === Token.LeftBrace || next === Token.Throws);
  return isCompact ? Member.CompactConstructor : Member.MethodOrField;
}

export function parseMember(p: Parser, owner: ClassDeclaration, out: MemberDeclaration[]): void {
  if (p.take(Token.Semicolon)) return;
  const modifiers = parseModifiers(p);
  parseAs(p, memberAhead(p, owner, modifiers), owner, modifiers, out);
}

/** After the modifiers, at the top of a compact source file. */
export function parseMethodOrField(
  p: Parser,
  owner: ClassDeclaration,
  modifiers: Modifiers,
  out: MemberDeclaration[],
): void {
  parseAs(p, memberAtName(p, owner), owner, modifiers, out);
}

function parseAs(
  p: Parser,
  member: Member,
  owner: ClassDeclaration,
  modifiers: Modifiers,
  out: MemberDeclaration[],
): void {
  if (member === Member.Class) out.push(parseClass(p, modifiers));
  else if (member === Member.Initializer) out.push(parseInitializer(p, owner, modifiers));
  else if (member === Member.StrayStatement) skipStrayStatement(p);
  else if (member !== Member.MethodOrField) out.push(parseConstructor(p, member, owner, modifiers, NO_NODES));
  else if (p.token === Token.Less) parseGeneric(p, owner, modifiers, out);
  else parseTyped(p, owner, modifiers, NO_NODES, out);
}

/** JLS 8.4 allows annotations after the type parameters of a method; 8.8 allows a constructor none. */
function parseGeneric(p: Parser, owner: ClassDeclaration, modifiers: Modifiers, out: MemberDeclaration[]): void {
  const typeParameters = parseTypeParameters(p);
  const annotations = parseAnnotations(p);
  if (annotations.length > 0) modifiers.annotations = modifiers.annotations.concat(annotations);
  const member = memberAtName(p, owner);
  if (member === Member.MethodOrField) {
    parseTyped(p, owner, modifiers, typeParameters, out);
    return;
  }
  if (annotations.length > 0 && p.text === owner.name) p.report(annotations[0].pos, "illegal.start.of.type");
  out.push(parseConstructor(p, member, owner, modifiers, typeParameters));
}

function parseConstructor(
  p: Parser,
  member: Member,
  owner: ClassDeclaration,
  modifiers: Modifiers,
  typeParameters: readonly TypeParameter[],
): MethodDeclaration {
  const isNamedRight = p.text === owner.name;
  const name = parseType(p);
  if (member === Member.CompactConstructor) {
    modifiers.flags |= Flag.CompactConstructor;
    if (p.token === Token.Throws) {
      const reason = fragment("compact.constructor.has.throws");
      p.log.error(p.start, "invalid.canonical.constructor.in.record", "compact", owner.name, reason);
      dropUpTo(p, Within.Header);
    }
  }
  if (!isNamedRight) p.log.error(name, "invalid.meth.decl.ret.type.req");
  return finishMethod(
    p,
    new MethodDeclaration(name.pos, modifiers, typeParameters, null, CONSTRUCTOR_NAME, NO_NODES, NO_NODES, null),
  );
}

/** A type and a name: of a method if parameters follow, else of a field. */
function parseTyped(
  p: Parser,
  owner: ClassDeclaration,
  modifiers: Modifiers,
  typeParameters: readonly TypeParameter[],
  out: MemberDeclaration[],
): void {
  const canBeField = p.token !== Token.Void && typeParameters.length === 0;
  const type = p.token === Token.Void ? parsePrimitiveType(p) : parseType(p);
  const pos = p.start;
  const name = p.name();
  if (p.token === Token.LeftParen) {
    if (modifiers.flags & Flag.Private && owner.modifiers.flags & Flag.Interface)
      p.require(Feature.PrivateInterfaceMethods);
    out.push(
      finishMethod(p, new MethodDeclaration(pos, modifiers, typeParameters, type, name, NO_NODES, NO_NODES, null)),
    );
  } else if (canBeField) {
    finishFields(p, owner, new VariableDeclaration(pos, modifiers, type, name, null), out);
  } else {
    p.fail(p.start, "expected", "'('");
  }
}

/** Goes on after the first name. */
function finishFields(p: Parser, owner: ClassDeclaration, first: VariableDeclaration, out: MemberDeclaration[]): void {
  const { flags } = owner.modifiers;
  finishDeclarators(p, first, flags & Flag.Interface ? VariableOf.Interface : VariableOf.Class, out);
  if (flags & Flag.Record && !(first.modifiers.flags & Flag.Static))
    p.report(first.pos, "record.cannot.declare.instance.fields");
}

export function skipStrayStatement(p: Parser): void {
  const start = p.start;
  const errorCount = p.log.errorCount;
  parseBlockStatement(p, []);
  if (p.log.errorCount === errorCount) p.log.error({ pos: start, start, end: p.previousEnd }, "statement.not.expected");
}

function parseInitializer(p: Parser, owner: ClassDeclaration, modifiers: Modifiers): Initializer {
  const isStatic = (modifiers.flags & Flag.Static) !== 0;
  if ((owner.modifiers.flags & Flag.Interface) !== 0) p.log.error(p.start, "initializer.not.allowed");
  else if ((owner.modifiers.flags & Flag.Record) !== 0 && !isStatic) {
    p.log.error(p.start, "instance.initializer.not.allowed.in.records");
  }
  const body = parseMemberBody(p);
  body.pos = modifiers.start;
  return p.finish(new Initializer(modifiers.start, isStatic, body), modifiers.start);
}

function parseMemberBody(p: Parser): Block {
  const start = p.start;
  if (!p.defersBodies || !p.skipBraces()) return parseBlock(p);
  const block = new Block(start, NO_NODES);
  block.isUnparsed = true;
  return p.finish(block, start);
}

/** Goes on after the name. */
function finishMethod(p: Parser, method: MethodDeclaration): MethodDeclaration {
  if ((method.modifiers.flags & Flag.CompactConstructor) === 0) {
    method.parameters = parseParameters(p, ParameterOf.Method, method);
  }
  const hasParameterList = !p.isLost;
  if (method.resultType !== null && !isVoid(method.resultType))
    method.resultType = parseDimensions(p, method.resultType);
  if (p.take(Token.Throws)) method.thrown = parseClassNames(p);
  if (p.token === Token.LeftBrace) {
    method.body = parseMemberBody(p);
  } else {
    if (p.take(Token.Default)) method.defaultValue = parseElementValue(p);
    if (method.defaultValue !== null) p.expect(Token.Semicolon);
    else if (!p.take(Token.Semicolon)) p.missing("expected2", "'{'", "';'");
    if (p.isLost) {
      dropUpTo(p, hasParameterList ? Within.Statements : Within.Header);
      if (p.at(Token.LeftBrace) || (hasParameterList && isBodyWithoutBrace(p))) method.body = parseBlock(p);
    }
  }
  return p.finish(method, method.modifiers.start);
}
