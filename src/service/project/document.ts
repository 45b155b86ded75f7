// One version of a source file: its syntax errors, and the text and tree that stand for it in the checker.

import type { Location } from "../../compiler/library/types.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { locationIn } from "../../diagnostics/format/structured.ts";
import { Log } from "../../diagnostics/log.ts";
import { parseUnit } from "../../syntax/parser.ts";
import { Token } from "../../syntax/scanner/tokens.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { SourceFile, Span } from "../../text/source-file.ts";
import { type Grammar, quietly } from "../repair/lexemes.ts";
import { mend } from "../repair/mend.ts";
import type { Patch, Shadow } from "../repair/shadow.ts";
import { checkSyntax, isGrave } from "../repair/syntax-check.ts";
import { type Region, regionsOf } from "./parts.ts";

export class Document {
  readonly shadow: Shadow;
  readonly cleanBodies: ReadonlySet<string>;
  /** In the shadow. */
  readonly regions: readonly Region[];
  private unusedTree: CompilationUnit | null;
  /** Null if the errors need a parse of the whole file, which waits until they are asked for. */
  private reported: readonly Diagnostic[] | null;

  constructor(
    readonly file: SourceFile,
    private readonly grammar: Grammar,
    private readonly lint: ReadonlySet<string>,
    previous: Document | undefined,
  ) {
    const first = checkSyntax(file, grammar, lint, previous?.cleanBodies ?? new Set());
    const { shadow, parsed } = mend(file, first, grammar);
    this.shadow = shadow;
    this.cleanBodies = parsed.cleanBodies;
    this.regions = regionsOf(parsed.unit);
    this.unusedTree = parsed.unit;
    this.reported = first.hasSoundOutline ? first.diagnostics : null;
  }

  /** The parser's, with offsets into `file`. */
  get syntaxDiagnostics(): readonly Diagnostic[] {
    this.reported ??= this.errorsOfWholeParse();
    return this.reported;
  }

  get path(): string {
    return this.file.path;
  }

  /** A tree of the shadow that nothing has checked, with the bodies unparsed. */
  freshTree(): CompilationUnit {
    const tree = this.unusedTree ?? parseUnit(this.shadow.file, quietly(this.grammar), true);
    this.unusedTree = null;
    return tree;
  }

  /** `span` is in the shadow. */
  locate(span: Span): Location {
    return locationIn(this.file, this.shadow.originalSpan(span));
  }

  /** Those that the compiler gives. But past a missing brace its parser is lost, so there only those near a repair count. */
  private errorsOfWholeParse(): Diagnostic[] {
    const { file, shadow } = this;
    const log = new Log(this.lint);
    parseUnit(file, { ...this.grammar, log }, false);
    const isBrace = ({ token, isInserted }: Patch): boolean =>
      isInserted && (token === Token.LeftBrace || token === Token.RightBrace);
    if (!shadow.patches.some(isBrace)) return log.entries;
    const first = log.entries.findIndex(isGrave);
    const lines = new Set(shadow.patches.map(({ start }: Patch): number => file.lineOf(shadow.toOriginal(start))));
    return log.entries.filter(
      ({ span }: Diagnostic, i: number): boolean => i <= first || span === null || lines.has(file.lineOf(span.pos)),
    );
  }
}
