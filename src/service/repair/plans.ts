// Chooses the repair for one syntax error, by trying candidates on the parser and seeing how far it then gets.
//
//     if (Objects.equals(a, b.    →    if (Objects.equals(a, b.$missing));
//
// The grammar stays in the parser alone: nothing here knows which token may follow which.

import { parseUnit } from "../../syntax/parser.ts";
import { isLiteralToken, Token } from "../../syntax/scanner/tokens.ts";
import { SourceFile } from "../../text/source-file.ts";
import {
  endsStatement,
  firstWhere,
  type Grammar,
  inserted,
  isLeftHanging,
  type Lexeme,
  quietly,
  spell,
} from "./lexemes.ts";
import { isGrave } from "./syntax-check.ts";

/** Replaces the lexemes from `from` up to `to`. */
export interface Plan {
  readonly from: number;
  readonly to: number;
  readonly insertion: readonly Token[];
}

interface Tried extends Plan {
  /** The index of the lexeme at which the parser fails next; below `to` if it fails in the insertion or before it. */
  readonly reach: number;
}

/** A repair after which the parser reads this many further tokens is taken to be right. */
const HORIZON: number = 24;
/** An insertion after which it reads this many is better than any removal. */
const FAIR_REACH: number = 3;
const MAX_INSERTED: number = 16;

const NAME: readonly Token[] = [Token.Identifier];
/** What may bring a construct nearer to its end, the likeliest first. */
const ENDINGS: readonly (readonly Token[])[] = [
  [Token.Semicolon],
  [Token.RightParen],
  [Token.RightBracket],
  [Token.Colon],
  [Token.LeftBrace, Token.RightBrace],
  [Token.Greater],
  NAME,
  [Token.LeftParen, Token.RightParen],
  [Token.Arrow],
  [Token.Dot, Token.Identifier],
];

function endsOperand(token: Token): boolean {
  const isCloser = token === Token.RightParen || token === Token.RightBracket || endsStatement(token);
  return isCloser || token === Token.Identifier || token === Token.This || isLiteralToken(token);
}

function startsMember(token: Token): boolean {
  return (
    token === Token.Public ||
    token === Token.Private ||
    token === Token.Protected ||
    token === Token.Static ||
    token === Token.At
  );
}

export class Planner {
  private readonly prefixes: Map<number, string> = new Map();

  /** The parser accepts `lexemes` up to the one at `failing`, which may be their number. Their braces are balanced. */
  constructor(
    private readonly lexemes: readonly Lexeme[],
    private readonly failing: number,
    private readonly file: SourceFile,
    private readonly grammar: Grammar,
  ) {}

  /** It gets the parser past the failing lexeme, or else it removes something. Braces stay balanced. */
  choose(): Plan {
    let best: Tried | null = null;
    const gain = ({ from, to, reach }: Tried): number => reach - (to - from);
    for (const tried of this.candidates()) {
      // Taking the statement out would also cure its next error, but that is for the next repair.
      if (tried.to > tried.from && best !== null && best.to === best.from && best.reach >= this.failing + FAIR_REACH)
        break;
      if (tried.reach === Number.POSITIVE_INFINITY) return tried;
      if (tried.reach > Math.max(this.failing, tried.to) && (best === null || gain(tried) > gain(best))) best = tried;
    }
    return best ?? this.wholeStatement();
  }

  private *candidates(): Generator<Tried> {
    const { lexemes, failing } = this;
    const start = this.statementStart();
    const end = this.statementEnd();
    const sites: number[] = [];
    for (let i = failing - 1; i >= Math.max(Math.min(start, failing - HORIZON), 0); i--)
      if (isLeftHanging(lexemes, i, this.file.text)) sites.push(i + 1);
    for (const site of new Set([...sites, failing])) {
      yield this.closing(site, site);
      yield this.attempt({ from: site, to: site, insertion: [Token.Comma] });
    }
    // `foo(a, b` and then a line `int n = 0;`, of which the parser took some words.
    let line = Math.min(failing, lexemes.length - 1);
    while (line > start && lexemes[line].indent === 0) line--;
    if (line > start && line < failing && !sites.includes(line)) yield this.closing(line, line);
    if (end > failing) yield this.attempt({ from: failing, to: failing + 1, insertion: [] });
    if (end > failing) yield this.closing(sites[0] >= start ? sites[0] : failing, end);
    yield this.attempt(this.wholeStatement());
  }

  private statementStart(): number {
    let start = this.failing;
    while (start > 0 && !endsStatement(this.lexemes[start - 1].token)) start--;
    return start;
  }

  /** The index of the next semicolon or brace. */
  private statementEnd(): number {
    let end = this.failing;
    while (end < this.lexemes.length && !endsStatement(this.lexemes[end].token)) end++;
    return end;
  }

  private wholeStatement(): Plan {
    const { lexemes } = this;
    let from = this.statementStart();
    let to = this.statementEnd();
    if (lexemes[to]?.token === Token.Semicolon) to++;
    else if (lexemes[to]?.token === Token.LeftBrace) to = this.partnerOf(to, 1) + 1;
    if (from === to) {
      // At a closing brace or the end, after something whole that cannot stand alone, such as `do { }`.
      const before = lexemes[from - 1].token;
      if (before === Token.LeftBrace) to++;
      from = before === Token.RightBrace ? this.partnerOf(from - 1, -1) : from - 1;
    }
    return { from, to, insertion: [] };
  }

  private partnerOf(brace: number, step: 1 | -1): number {
    for (let i = brace, depth = 0; ; i += step) {
      const { token } = this.lexemes[i];
      depth += token === Token.LeftBrace ? 1 : token === Token.RightBrace ? -1 : 0;
      if (depth === 0) return i;
    }
  }

  /** Replaces a range by what ends the constructs that are open before it, one token at a time. */
  private closing(from: number, to: number): Tried {
    let best: Tried = { from, to, insertion: [], reach: -1 };
    if (to > from) best = this.attempt(best);
    let insertion: readonly Token[] = [];
    while (insertion.length < MAX_INSERTED && best.reach !== Number.POSITIVE_INFINITY) {
      const last = insertion.at(-1) ?? this.lexemes[from - 1]?.token ?? Token.Semicolon;
      // After its own semicolon, only the header of a `for` or `try` has more to be closed.
      const isEnded = insertion.length > 0 && endsStatement(last);
      const endings = isEnded
        ? [[Token.RightParen], [Token.Semicolon, Token.RightParen]]
        : endsOperand(last)
          ? ENDINGS
          : [NAME, ...ENDINGS];
      let next: Tried | null = null;
      for (const ending of endings) {
        next = this.attempt({ from, to, insertion: [...insertion, ...ending] });
        if (next.reach >= to) break;
      }
      if (next === null || next.reach < to) break;
      insertion = next.insertion;
      if (next.reach > best.reach) best = next;
    }
    return best;
  }

  private attempt(plan: Plan): Tried {
    const { lexemes, file } = this;
    const limit = Math.min(Math.max(plan.to, this.failing) + HORIZON, lexemes.length);
    let text = this.prefix(plan.from);
    for (const token of plan.insertion) text += ` ${spell(inserted(token, 0), "")}`;
    const insertionEnd = text.length;
    const starts: number[] = [];
    for (let i = plan.to; i < limit; i++) {
      starts.push(text.length + 1);
      text += ` ${spell(lexemes[i], file.text)}`;
    }
    const context = quietly(this.grammar);
    parseUnit(new SourceFile(file.path, text), context, false);
    const error = context.log.entries.find(isGrave);
    const at = error?.span?.pos ?? 0;
    let reach = at < insertionEnd ? -1 : plan.to + firstWhere(starts.length, (i: number): boolean => starts[i] >= at);
    if (error?.key === "premature.eof") reach = limit;
    // Near the cut, the parser's look-ahead has too little to go on.
    if (error === undefined || (limit < lexemes.length && reach >= limit - HORIZON / 4))
      reach = Number.POSITIVE_INFINITY;
    return { ...plan, reach };
  }

  /** A short text that leaves the parser in the state that the first `count` lexemes do: no closed block has content. */
  private prefix(count: number): string {
    const known = this.prefixes.get(count);
    if (known !== undefined) return known;
    const kept: Lexeme[] = [];
    const blocks = [{ start: 0, firstMember: -1, parentheses: 0 }];
    for (let i = 0; i < count; i++) {
      const lexeme = this.lexemes[i];
      const block = blocks[blocks.length - 1];
      if (lexeme.token === Token.LeftBrace) {
        blocks.push({ start: kept.length + 1, firstMember: -1, parentheses: 0 });
      } else if (lexeme.token === Token.RightBrace) {
        kept.length = block.start;
        blocks.pop();
      } else if (lexeme.token === Token.LeftParen || lexeme.token === Token.RightParen) {
        block.parentheses += lexeme.token === Token.LeftParen ? 1 : -1;
      } else if (startsMember(lexeme.token) && block.parentheses === 0 && i > 0) {
        const before = this.lexemes[i - 1].token;
        const isBoundary = before === Token.Semicolon || before === Token.RightBrace;
        if (isBoundary && block.firstMember >= 0) kept.length = block.firstMember;
        else if (isBoundary) block.firstMember = kept.length;
      }
      kept.push(lexeme);
    }
    const text = kept.map((lexeme: Lexeme): string => spell(lexeme, this.file.text)).join(" ");
    this.prefixes.set(count, text);
    return text;
  }
}
