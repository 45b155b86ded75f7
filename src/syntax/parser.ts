// Parses source files (JLS 19). The bodies of members can be left until they are needed.

import { fragment } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../text/source-file.ts";
import { isStackOverflow } from "../text/stack-overflow.ts";
import { lintDocComments } from "./doc-comments.ts";
import { MAX_NESTING, NestingTooDeep, Parser } from "./grammar/parser-state.ts";
import { parseBlock } from "./grammar/statements.ts";
import { parseCompilationUnit } from "./grammar/units.ts";
import type { ParseContext } from "./scanner/cursor.ts";
import { type Block, type ClassDeclaration, CompilationUnit, Kind, NO_NODES } from "./tree.ts";

export type { ParseContext } from "./scanner/cursor.ts";
export { NameTable } from "./scanner/name-table.ts";

function runParser(file: SourceFile, { start, end }: Span, context: ParseContext, rule: (p: Parser) => void): void {
  const log = context.log;
  const previousFile = log.file;
  log.file = file;
  const p = new Parser(context, file, start, end);
  try {
    rule(p);
  } catch (error) {
    // On a small stack the engine may give up before the limit is reached.
    if (!(error instanceof NestingTooDeep || isStackOverflow(error))) throw error;
    log.error(p.start, "limit.nesting", MAX_NESTING);
  } finally {
    log.file = previousFile;
  }
}

/** After a syntax error the tree is not fit for checking. */
export function parseUnit(file: SourceFile, context: ParseContext, deferBodies: boolean): CompilationUnit {
  const unit = new CompilationUnit(0, file, null, NO_NODES, NO_NODES, null);
  unit.end = file.length;
  runParser(file, unit, context, (p: Parser): void => {
    for (const { offset, bytes, encoding } of file.undecodable) {
      p.log.error(offset, "illegal.char.for.encoding", bytes, encoding).withHelp(fragment("help.encoding"));
    }
    p.defersBodies = deferBodies;
    parseCompilationUnit(p, unit);
    lintDocComments(file, unit, context);
  });
  return unit;
}

export function parseBody(unit: CompilationUnit, block: Block, context: ParseContext): void {
  if (!block.isUnparsed) return;
  block.isUnparsed = false;
  runParser(unit.file, block, context, (p: Parser): void => {
    block.statements = parseBlock(p).statements;
    lintDocComments(unit.file, block, context);
  });
}

/** Parses the deferred bodies of a class and of its member classes. */
export function parseBodies(unit: CompilationUnit, declaration: ClassDeclaration, context: ParseContext): void {
  for (const member of declaration.members) {
    if (member.kind === Kind.ClassDeclaration) parseBodies(unit, member, context);
    else if (member.kind !== Kind.VariableDeclaration && member.body !== null) parseBody(unit, member.body, context);
  }
}
