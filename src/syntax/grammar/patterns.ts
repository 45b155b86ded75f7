// Parses patterns (JLS 14.30.1).

import { Flag } from "../../model/flags.ts";
import { Feature } from "../features.ts";
import { isNameToken, Token } from "../scanner/tokens.ts";
import {
  AnyPattern,
  InferredTypeTree,
  Kind,
  type Modifiers,
  type Node,
  type Pattern,
  RecordPattern,
  TypePattern,
  type TypeTree,
  VariableDeclaration,
} from "../tree.ts";
import { walkTree } from "../walk.ts";
import { allowOnly, parseVariableModifiers } from "./modifiers.ts";
import type { Parser } from "./parser-state.ts";
import { parseTypeOrVar, restrictedWordIn } from "./types.ts";

export const enum PatternIn {
  Instanceof,
  CaseLabel,
  Record,
}

export function parsePattern(p: Parser, place: PatternIn): Pattern {
  const start = p.start;
  const modifiers = parseVariableModifiers(p);
  if (p.token === Token.Underscore && place === PatternIn.Record) {
    p.require(Feature.UnnamedVariables);
    p.next();
    return p.finish(new AnyPattern(start), start);
  }
  const typeStart = p.start;
  let type = parseTypeOrVar(p);
  if (p.token === Token.LeftParen) {
    const word = restrictedWordIn(p, type);
    if (word?.name === "var" && place === PatternIn.Record) p.log.error(word, "deconstruction.pattern.var.not.allowed");
    else if (word !== null) p.log.error(word, "restricted.type.not.allowed.here", word.name);
    return parseRecordPattern(p, start, modifiers, type);
  }
  if (place === PatternIn.Instanceof && !isNameToken(p.token) && modifiers.flags !== 0) {
    allowOnly(p, modifiers, 0, typeStart);
    return new AnyPattern(start);
  }
  if (place === PatternIn.Instanceof) p.require(Feature.PatternInstanceof);
  const pos = p.start;
  const name = p.variableName();
  const word = restrictedWordIn(p, type);
  // Unlike the JLS, javac takes `var[]` for `var`.
  if (word?.name === "var" && place === PatternIn.Record) {
    type = new InferredTypeTree(word.pos, true);
    type.end = word.end;
  } else if (word !== null) {
    p.log.error(word, "restricted.type.not.allowed.here", word.name);
  }
  const variable = p.finish(new VariableDeclaration(pos, modifiers, type, name, null), start);
  return p.finish(new TypePattern(start, variable), start);
}

function parseRecordPattern(p: Parser, start: number, modifiers: Modifiers, type: TypeTree): Pattern {
  p.require(Feature.RecordPatterns);
  p.next();
  p.enter();
  const components: Pattern[] = [];
  if (p.token !== Token.RightParen) {
    do components.push(parsePattern(p, PatternIn.Record));
    while (p.take(Token.Comma));
  }
  p.leave();
  p.expect(Token.RightParen);
  const rejectAnnotation = (node: Node): boolean => {
    if (node.kind === Kind.Annotation) p.log.error(node, "record.patterns.annotations.not.allowed");
    return node.kind !== Kind.Annotation;
  };
  if (modifiers.annotations.length > 0) rejectAnnotation(modifiers.annotations[0]);
  if ((modifiers.flags & Flag.Final) !== 0) allowOnly(p, modifiers, 0, start);
  walkTree(type, rejectAnnotation);
  return p.finish(new RecordPattern(start, type, components), start);
}
