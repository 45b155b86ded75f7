// The token stream that the grammar reads, with look-ahead, syntax errors and the nesting limit.

import type { ErrorKey } from "../../diagnostics/catalogue.ts";
import type { Argument } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import type { Name, SourceFile } from "../../text/source-file.ts";
import { Feature, hasFeature, requireFeature } from "../features.ts";
import type { ParseContext } from "../scanner/cursor.ts";
import { Scanner } from "../scanner/scanner.ts";
import { describeToken, Token } from "../scanner/tokens.ts";
import { type BaseNode, Erroneous } from "../tree.ts";

/** How deep expressions, statements, types and classes may nest. Left-leaning chains and `else if` do not count. */
export const MAX_NESTING = 1000;

/** Ends the parse of a file. */
export class NestingTooDeep extends Error {}

/** The name that stands in for a missing one. */
export const ERROR_NAME: Name = "<error>";

class PeekedToken {
  token: Token = Token.End;
  start = 0;
  end = 0;
  text = "";
  number = 0;
  isDeprecated = false;
}

/** Offsets here are into the original text. */
export class Parser {
  readonly log: Log;
  token: Token = Token.End;
  start = 0;
  end = 0;
  previousEnd = 0;
  /** See `Cursor.textValue` and `Cursor.numberValue`. */
  text = "";
  number = 0;
  /** The token follows a doc comment with a `@deprecated` tag. */
  isDeprecated = false;
  /** The start of the last token that the grammar had no use for. */
  private refused = -1;
  /** In a case label or guard, where an arrow ends the expression. */
  isBeforeArrow = false;
  /** Skip the bodies of the members of the class being parsed. */
  defersBodies = false;
  /** The file declares a package, so it cannot be a compact source file. */
  isInPackage = false;

  private readonly scanner: Scanner;
  private readonly peeked: PeekedToken[] = [];
  private peekedFrom = 0;
  private peekedTo = 0;
  private depth = 0;
  private malformedEscapes = 0;

  constructor(
    readonly context: ParseContext,
    file: SourceFile,
    start: number,
    end: number,
  ) {
    this.log = context.log;
    this.scanner = new Scanner(context, file, start, end);
    // Those in a deferred body were reported when it was skipped.
    if (start > 0) this.malformedEscapes = file.translation?.malformed.length ?? 0;
    this.next();
  }

  next(): void {
    this.previousEnd = this.end;
    if (this.peekedFrom < this.peekedTo) {
      this.takePeeked();
      return;
    }
    const scanner = this.scanner;
    this.token = scanner.scan();
    this.text = scanner.textValue;
    this.number = scanner.numberValue;
    this.isDeprecated = scanner.deprecatedToken === scanner.tokenStart;
    if (scanner.translation === null) {
      this.start = scanner.tokenStart;
      this.end = scanner.offset;
    } else {
      this.start = scanner.original(scanner.tokenStart);
      this.end = scanner.original(scanner.offset);
      this.reportMalformedEscapes(scanner.translation.malformed);
    }
  }

  /** Hides from the type checker what it knew of `token` before the last `next`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  /** Tests for a contextual keyword. */
  atWord(word: Name): boolean {
    return this.token === Token.Identifier && this.text === word;
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: Token): void {
    if (this.token === token) this.next();
    else this.missing("expected", describeToken(token));
  }

  /** Takes the bracket that ends a list whose elements are separated by commas. */
  expectListEnd(token: Token): void {
    if (this.token === token) this.next();
    else this.missing("expected2", describeToken(token), describeToken(Token.Comma));
  }

  /** The token `distance` ahead of the current one. */
  peek(distance: number): Token {
    return distance === 0 ? this.token : this.lookAt(distance).token;
  }

  lookAt(distance: number): Readonly<PeekedToken> {
    const scanner = this.scanner;
    while (this.peekedTo - this.peekedFrom < distance) {
      if (this.peekedTo === this.peeked.length) this.peeked.push(new PeekedToken());
      const slot = this.peeked[this.peekedTo++];
      slot.token = scanner.scan();
      slot.start = scanner.original(scanner.tokenStart);
      slot.end = scanner.original(scanner.offset);
      slot.text = scanner.textValue;
      slot.number = scanner.numberValue;
      slot.isDeprecated = scanner.deprecatedToken === scanner.tokenStart;
    }
    return this.peeked[this.peekedFrom + distance - 1];
  }

  /** Takes the first `>` of a longer token, and leaves the rest as `remainder`. */
  splitGreater(remainder: Token): void {
    const translation = this.scanner.translation;
    this.start =
      translation === null ? this.start + 1 : translation.toOriginal(translation.fromOriginal(this.start) + 1);
    this.previousEnd = this.start;
    this.token = remainder;
  }

  /** At an opening brace, moves past its closing brace without making tokens, if that can be done. */
  skipBraces(): boolean {
    if (this.peekedFrom < this.peekedTo || !this.scanner.skipBraces()) return false;
    this.end = this.scanner.original(this.scanner.offset);
    this.next();
    return true;
  }

  /** Gives a node its extent: from `start` to the end of the last token taken. */
  finish<N extends BaseNode>(node: N, start: number): N {
    node.start = start;
    node.end = this.previousEnd;
    return node;
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) throw new NestingTooDeep();
  }

  leave(): void {
    this.depth--;
  }

  has(feature: Feature): boolean {
    return hasFeature(this.context.settings, feature);
  }

  require(feature: Feature, at: number = this.start): void {
    requireFeature(this.context, null, at, feature);
  }

  /** Something should have come before the current token: `int x = 1 int y;` has its error right after the `1`. */
  missing(key: ErrorKey, ...args: Argument[]): void {
    this.report(this.previousEnd, key, ...args);
    this.refuse();
  }

  /** What stands at `at` is wrong. If that is the current token, the parser is lost. */
  fail(at: number, key: ErrorKey, ...args: Argument[]): Erroneous {
    this.report(at, key, ...args);
    if (at >= this.start) this.refuse();
    return this.finish(new Erroneous(at), at);
  }

  /** Shown only if it lies beyond the syntax error before it, whose echo it would otherwise be. */
  report(at: number, key: ErrorKey, ...args: Argument[]): void {
    const { scanner } = this;
    if (at > scanner.quietUpTo) {
      if (this.token === Token.End) this.log.error(at, "premature.eof");
      else this.log.error(at === this.start ? { pos: at, start: at, end: this.end } : at, key, ...args);
    }
    scanner.quietUpTo = at;
  }

  /** The last syntax error is right before the current token, which is not at fault itself. */
  get followsError(): boolean {
    return this.scanner.quietUpTo === this.previousEnd && !this.isLost;
  }

  refuse(): void {
    this.refused = this.start;
  }

  /** The current token fits nowhere, so the nearest list must find a place to `resume`. */
  get isLost(): boolean {
    return this.start <= this.refused;
  }

  name(): Name {
    const name = this.text;
    if (this.token !== Token.Identifier) return this.misusedName(false);
    this.next();
    return name;
  }

  /** Where `_` may declare an unnamed variable. */
  variableName(): Name {
    return this.token === Token.Underscore ? this.misusedName(true) : this.name();
  }

  private misusedName(isVariable: boolean): Name {
    const span = { pos: this.start, start: this.start, end: this.end };
    switch (this.token) {
      case Token.Assert:
        this.log.error(span, "assert.as.identifier");
        break;
      case Token.Enum:
        this.log.error(span, "enum.as.identifier");
        break;
      case Token.This:
        this.log.error(span, "this.as.identifier");
        break;
      case Token.Underscore:
        if (this.context.settings.source === 8) {
          this.log.warning(span, "underscore.as.identifier");
        } else if (isVariable) {
          this.require(Feature.UnnamedVariables);
          if (this.peek(1) === Token.LeftBracket) this.log.error(span, "use.of.underscore.not.allowed.with.brackets");
        } else {
          const hasUnnamed = this.has(Feature.UnnamedVariables);
          this.log.error(span, hasUnnamed ? "use.of.underscore.not.allowed.non.variable" : "underscore.as.identifier");
        }
        this.next();
        return isVariable && this.has(Feature.UnnamedVariables) ? "" : "_";
      default:
        this.expect(Token.Identifier);
        return ERROR_NAME;
    }
    this.next();
    return ERROR_NAME;
  }

  private takePeeked(): void {
    const slot = this.peeked[this.peekedFrom++];
    if (this.peekedFrom === this.peekedTo) this.peekedFrom = this.peekedTo = 0;
    this.token = slot.token;
    this.start = slot.start;
    this.end = slot.end;
    this.text = slot.text;
    this.number = slot.number;
    this.isDeprecated = slot.isDeprecated;
  }

  private reportMalformedEscapes(malformed: readonly number[]): void {
    while (this.malformedEscapes < malformed.length && malformed[this.malformedEscapes] <= this.end) {
      this.scanner.quietUpTo = malformed[this.malformedEscapes++];
      this.log.error(this.scanner.quietUpTo, "illegal.unicode.esc");
    }
  }
}
