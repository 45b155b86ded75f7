// Finds the syntax errors of a file, without parsing again the bodies that are known to have none.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Log } from "../../diagnostics/log.ts";
import { parseBody, parseUnit } from "../../syntax/parser.ts";
import { type Block, type ClassDeclaration, type CompilationUnit, Kind, NO_NODES } from "../../syntax/tree.ts";
import type { SourceFile } from "../../text/source-file.ts";
import type { Grammar } from "./lexemes.ts";

/** Errors after which the tree still says what the text does, and can be checked. */
const HARMLESS: RegExp =
  /^(?:not\.stmt|feature\.not\.supported|preview\.feature|repeated\.modifier|illegal\.char\.for\.encoding|illegal\.unicode\.esc|try\.without\.catch|extraneous\.semicolon|bad\.file\.name|implicit\.class\.should\.not)/;

export interface Parsed {
  /** Its members' bodies are left to be parsed on demand. */
  readonly unit: CompilationUnit;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  /** No grave error lies outside the bodies, whose braces match. */
  readonly hasSoundOutline: boolean;
  /** The texts of the bodies about which the parser has nothing to say. */
  readonly cleanBodies: ReadonlySet<string>;
}

export function isGrave({ severity, key }: Diagnostic): boolean {
  return severity === "error" && !HARMLESS.test(key);
}

export function dropBody(body: Block): void {
  body.statements = NO_NODES;
  body.isUnparsed = true;
}

export function checkSyntax(
  file: SourceFile,
  grammar: Grammar,
  lint: ReadonlySet<string>,
  known: ReadonlySet<string>,
): Parsed {
  const context = { ...grammar, log: new Log(lint) };
  const { entries } = context.log;
  const unit = parseUnit(file, context, true);
  const cleanBodies = new Set<string>();
  const visit = ({ members }: ClassDeclaration): void => {
    for (const member of members) {
      if (member.kind === Kind.ClassDeclaration) visit(member);
      else if (member.kind !== Kind.VariableDeclaration && member.body?.isUnparsed) {
        const text = file.text.slice(member.body.start, member.body.end);
        const mark = entries.length;
        if (!known.has(text)) parseBody(unit, member.body, context);
        if (entries.length === mark) cleanBodies.add(text);
        dropBody(member.body);
      }
    }
  };
  const outline = entries.length;
  const hasSoundOutline = !entries.some(isGrave);
  unit.classes.forEach(visit);
  // Within one parse, an error about a whole construct follows those inside it. That order stays.
  const isMixed = outline > 0 && entries.length > outline;
  const byPosition = (a: Diagnostic, b: Diagnostic): number => (a.span?.pos ?? 0) - (b.span?.pos ?? 0);
  return { unit, diagnostics: isMixed ? entries.sort(byPosition) : entries, hasSoundOutline, cleanBodies };
}
