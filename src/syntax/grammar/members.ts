// Parses class bodies: fields, methods, constructors and initializers (JLS 8.3 to 8.8, 9.3, 9.4).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { CONSTRUCTOR_NAME } from "../../model/symbols.ts";
import { Feature } from "../features.ts";
import { Token } from "../scanner/tokens.ts";
import {
  Block,
  type ClassDeclaration,
  Initializer,
  Kind,
  type MemberDeclaration,
  MethodDeclaration,
  type Modifiers,
  NO_NODES,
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

export function parseMember(p: Parser, owner: ClassDeclaration, out: MemberDeclaration[]): void {
  if (p.take(Token.Semicolon)) return;
  const modifiers = parseModifiers(p);
  // Unlike the JLS, javac overlooks `default` before an initializer.
  const isBare =
    (modifiers.flags & ~(Flag.Static | Flag.Deprecated | Flag.Default)) === 0 && modifiers.annotations.length === 0;
  if (isAtClass(p)) out.push(parseClass(p, modifiers));
  else if (p.token === Token.LeftBrace && isBare) out.push(parseInitializer(p, owner, modifiers));
  else if (isAtStrayStatement(p)) skipStrayStatement(p);
  else parseMethodOrField(p, owner, modifiers, out);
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

export function parseMethodOrField(
  p: Parser,
  owner: ClassDeclaration,
  modifiers: Modifiers,
  out: MemberDeclaration[],
): void {
  const ownerFlags = owner.modifiers.flags;
  const typeParameters = parseTypeParameters(p);
  const lateAnnotations = parseAnnotations(p);
  if (lateAnnotations.length > 0) modifiers.annotations = modifiers.annotations.concat(lateAnnotations);
  const type = p.token === Token.Void ? parsePrimitiveType(p) : parseType(p);
  const isCompact = p.token === Token.LeftBrace && (ownerFlags & Flag.Record) !== 0;
  const isConstructor = p.token === Token.LeftParen && (ownerFlags & Flag.Interface) === 0;
  if (type.kind === Kind.Identifier && (isCompact || isConstructor)) {
    if (type.name !== owner.name) {
      p.log.error(type, "invalid.meth.decl.ret.type.req");
    } else if (lateAnnotations.length > 0) {
      p.fail(lateAnnotations[0].pos, "illegal.start.of.type");
    }
    if (isCompact) modifiers.flags |= Flag.CompactConstructor;
    const method = new MethodDeclaration(
      type.pos,
      modifiers,
      typeParameters,
      null,
      CONSTRUCTOR_NAME,
      NO_NODES,
      NO_NODES,
      null,
    );
    out.push(finishMethod(p, method));
    return;
  }
  if ((ownerFlags & Flag.Record) !== 0 && type.kind === Kind.Identifier && p.token === Token.Throws) {
    p.log.error(
      p.start,
      "invalid.canonical.constructor.in.record",
      "compact",
      owner.name,
      fragment("compact.constructor.has.throws"),
    );
    dropUpTo(p, Within.Header);
    if (p.at(Token.LeftBrace)) parseBlock(p);
    return;
  }
  const pos = p.start;
  const name = p.name();
  if (p.token === Token.LeftParen) {
    if ((ownerFlags & Flag.Interface) !== 0 && (modifiers.flags & Flag.Private) !== 0)
      p.require(Feature.PrivateInterfaceMethods);
    out.push(
      finishMethod(p, new MethodDeclaration(pos, modifiers, typeParameters, type, name, NO_NODES, NO_NODES, null)),
    );
  } else if (isVoid(type) || typeParameters.length > 0) {
    p.fail(p.start, "expected", "'('");
  } else {
    const place = (ownerFlags & Flag.Interface) !== 0 ? VariableOf.Interface : VariableOf.Class;
    finishDeclarators(p, new VariableDeclaration(pos, modifiers, type, name, null), place, out);
    if ((ownerFlags & Flag.Record) !== 0 && (modifiers.flags & Flag.Static) === 0) {
      p.fail(pos, "record.cannot.declare.instance.fields");
    }
  }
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
