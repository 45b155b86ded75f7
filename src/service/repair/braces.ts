// Balances braces. Indentation tells where one is missing, so that the damage stays within its method:
//
//     if (list.              if (list. {
//       clear();      →        clear();
//     }                      }

import { Token } from "../../syntax/scanner/tokens.ts";
import { endsStatement, inserted, isLeftHanging, type Lexeme } from "./lexemes.ts";

interface OpenBrace {
  readonly index: number;
  /** Where its closing brace may stand. The first is the indent of its statement. */
  readonly indents: readonly number[];
}

/** A place where the indentation asks for a brace. */
interface Gap {
  readonly token: Token.LeftBrace | Token.RightBrace;
  /** The index of the lexeme that it goes after. */
  readonly after: number;
}

/** `errorAt` is the offset of the parser's first error: odd indentation elsewhere is a matter of style. */
export function balanceBraces(lexemes: readonly Lexeme[], text: string, errorAt: number): Lexeme[] {
  let surplus = 0;
  for (const { token } of lexemes) surplus += token === Token.LeftBrace ? 1 : token === Token.RightBrace ? -1 : 0;
  const wanted = surplus > 0 ? Token.RightBrace : Token.LeftBrace;
  // The parser notices a missing brace there or later, never earlier than in the same statement.
  const distance = ({ after }: Gap): number => {
    const { end } = lexemes[after];
    return end <= errorAt ? errorAt - end : (end - errorAt) * 8;
  };
  const gaps = (surplus === 0 ? [] : findGaps(lexemes, text))
    .filter(({ token }: Gap): boolean => token === wanted)
    .sort((a: Gap, b: Gap): number => distance(a) - distance(b))
    .slice(0, Math.abs(surplus))
    .sort((a: Gap, b: Gap): number => b.after - a.after);
  const filled = lexemes.slice();
  for (const { token, after } of gaps) filled.splice(after + 1, 0, inserted(token, lexemes[after].end));
  return withEveryBracePaired(filled);
}

function withEveryBracePaired(lexemes: readonly Lexeme[]): Lexeme[] {
  let depth = 0;
  const paired = lexemes.filter(({ token }: Lexeme): boolean => {
    if (token === Token.RightBrace && depth === 0) return false;
    depth += token === Token.LeftBrace ? 1 : token === Token.RightBrace ? -1 : 0;
    return true;
  });
  for (; depth > 0; depth--) paired.push(inserted(Token.RightBrace, paired[paired.length - 1].end));
  return paired;
}

function findGaps(lexemes: readonly Lexeme[], text: string): Gap[] {
  const gaps: Gap[] = [];
  const open: OpenBrace[] = [];
  /** Of the lines of the current statement. */
  let indents: number[] = [];
  let lineIndent = 1;
  let isExpression = false;
  for (const [index, { token, indent }] of lexemes.entries()) {
    if (indent > 0) lineIndent = indent;
    if (indent > 0 || indents.length === 0) indents.push(lineIndent);
    while (indent > 0 && open.length > 0 && isOutside(lexemes, index, open[open.length - 1])) {
      open.pop();
      gaps.push({ token: Token.RightBrace, after: index - 1 });
    }
    if (token === Token.LeftBrace) {
      open.push({ index, indents: isExpression ? indents : [indents[0]] });
    } else if (token === Token.RightBrace) {
      const top = open.at(-1);
      const isOwn = indent === 0 || top?.indents.includes(indent);
      const after = isOwn ? -1 : headerEnd(lexemes, index, top?.index ?? -1, text);
      if (after < 0) open.pop();
      else gaps.push({ token: Token.LeftBrace, after });
    }
    isExpression ||= token === Token.Assign || token === Token.Arrow || token === Token.New || token === Token.Return;
    const endsLabel = token === Token.Colon && lexemes[index + 1]?.indent > 0;
    if (endsStatement(token) || endsLabel) {
      indents = [];
      isExpression = false;
    }
  }
  return gaps;
}

/** Whether the line that starts at `index` stands too far to the left to be in the block. */
function isOutside(lexemes: readonly Lexeme[], index: number, { indents }: OpenBrace): boolean {
  const { token, indent } = lexemes[index];
  const isLabel = token === Token.Case || token === Token.Default || lexemes[index + 1]?.token === Token.Colon;
  return token === Token.RightBrace || isLabel ? indent < Math.min(...indents) : indent <= Math.min(...indents);
}

/** Where the block that the brace at `close` ends should have been opened, after index `floor`; or -1. */
function headerEnd(lexemes: readonly Lexeme[], close: number, floor: number, text: string): number {
  let header = close - 1;
  while (header > floor && (lexemes[header].indent === 0 || lexemes[header].indent > lexemes[close].indent)) header--;
  if (header <= floor) return -1;
  for (let i = header; i < close; i++) if (isLeftHanging(lexemes, i, text)) return i;
  while (lexemes[header + 1].indent === 0) header++;
  return header;
}
