// Makes one small, seeded edit to a valid program: a name, type, modifier, literal, token or line.

import { Log } from "../../src/diagnostics/log.ts";
import type { Settings } from "../../src/model/context.ts";
import { NameTable } from "../../src/syntax/parser.ts";
import { Scanner } from "../../src/syntax/scanner/scanner.ts";
import { isLiteralToken, Token } from "../../src/syntax/scanner/tokens.ts";
import { SourceFile } from "../../src/text/source-file.ts";

/** Mulberry32. */
export class Random {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

interface Word {
  readonly token: Token;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

export interface Mutant {
  readonly text: string;
  /** Such as `12: name 'x' -> 'y'`. */
  readonly description: string;
}

const TYPES =
  "int long double boolean char byte void String Object Integer var int[] Object[] Runnable Comparable<String>";
const MODIFIERS =
  "public private protected static final abstract default sealed native synchronized transient volatile";
const LITERALS = `0 1 -1 300 1L 1.5 2f 'c' "s" true false null`;
const OPERATORS = "+ - * / % == != < > <= && || & | ^ << >> = += ++ !";
const OTHER_TOKENS = "( ) { } [ ] ; , . : ? -> :: < > @ new this super return break else class extends case throw";

function wordsOf(file: SourceFile): Word[] {
  const context = { log: new Log(new Set()), names: new NameTable(), settings: { source: 25 } as Settings };
  const scanner = new Scanner(context, file, 0);
  const words: Word[] = [];
  for (let token = scanner.scan(); token !== Token.End; token = scanner.scan()) {
    const start = scanner.original(scanner.tokenStart);
    const end = scanner.original(scanner.offset);
    words.push({ token, start, end, text: file.text.slice(start, end) });
  }
  return words;
}

function isTypeName({ token, text }: Word): boolean {
  return token <= Token.Void || (token === Token.Identifier && /^[A-Z]/.test(text));
}

class Editor {
  private readonly words: Word[];

  constructor(
    private readonly file: SourceFile,
    private readonly random: Random,
  ) {
    this.words = wordsOf(file);
  }

  name(): Edit | null {
    const isName = (word: Word): boolean => word.token === Token.Identifier && !isTypeName(word);
    return this.replace(isName, (word: Word): string =>
      this.random.below(5) === 0 ? `${word.text}x` : this.another(isName),
    );
  }

  type(): Edit | null {
    return this.replace(isTypeName, (): string =>
      this.random.below(2) === 0 ? this.oneOf(TYPES) : this.another(isTypeName),
    );
  }

  modifier(): Edit | null {
    const isModifier = (word: Word): boolean => MODIFIERS.split(" ").includes(word.text);
    const choice = this.random.below(3);
    if (choice < 2) return this.replace(isModifier, (): string => (choice === 0 ? "" : this.oneOf(MODIFIERS)));
    const startsDeclaration = (word: Word, i: number): boolean =>
      (isTypeName(word) || isModifier(word) || word.token === Token.Class) &&
      /^[;{}]$/.test(this.words[i - 1]?.text ?? ";");
    return this.replace(startsDeclaration, (word: Word): string => `${this.oneOf(MODIFIERS)} ${word.text}`);
  }

  value(): Edit | null {
    if (this.random.below(2) === 0) {
      return this.replace(
        (word: Word): boolean => isLiteralToken(word.token),
        (): string => this.oneOf(LITERALS),
      );
    }
    const isOperator = ({ token }: Word): boolean => token >= Token.Bang && token <= Token.PercentAssign;
    return this.replace(isOperator, (): string => ` ${this.oneOf(OPERATORS)} `);
  }

  token(): Edit | null {
    const other = this.oneOf(OTHER_TOKENS);
    const change = ({ text }: Word): string =>
      this.random.pick([" ", " ", `${text} ${text}`, ` ${other} `, ` ${other} ${text}`]);
    return this.replace((): boolean => true, change);
  }

  line(): Edit | null {
    if (this.words.length === 0) return null;
    const line = this.file.lineOf(this.random.pick(this.words).start);
    const [start, middle, end] = [line, line + 1, line + 2].map((at: number): number => this.file.lineStart(at));
    const text = this.file.text.slice(start, middle);
    const next = this.file.text.slice(middle, end);
    const choice = this.random.below(3);
    return choice === 0
      ? { start, end, replacement: next + text }
      : { start, end: middle, replacement: choice === 1 ? "" : text + text };
  }

  private oneOf(choices: string): string {
    return this.random.pick(choices.split(" "));
  }

  private another(test: (word: Word) => boolean): string {
    return this.random.pick(this.words.filter(test)).text;
  }

  private replace(test: (word: Word, index: number) => boolean, change: (word: Word) => string): Edit | null {
    const candidates = this.words.filter(test);
    if (candidates.length === 0) return null;
    const word = this.random.pick(candidates);
    return { start: word.start, end: word.end, replacement: change(word) };
  }
}

const KINDS = ["name", "type", "modifier", "value", "token", "line"] as const;

/** Null if the edit that was drawn does not apply, or changes nothing. */
export function mutate(text: string, random: Random): Mutant | null {
  const file = new SourceFile("", text);
  const kind = random.pick(KINDS);
  const edit = new Editor(file, random)[kind]();
  if (edit === null) return null;
  const original = text.slice(edit.start, edit.end);
  if (original.trim() === edit.replacement.trim()) return null;
  const brief = (code: string): string => code.trim().replace(/\s+/g, " ").slice(0, 60);
  return {
    text: text.slice(0, edit.start) + edit.replacement + text.slice(edit.end),
    description: `${file.lineOf(edit.start)}: ${kind} '${brief(original)}' -> '${brief(edit.replacement)}'`,
  };
}
