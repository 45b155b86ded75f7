// The kinds of token (JLS 3.5).

/** The primitive types and `void` have the values of their `TypeKind`s; binary operators are in `Operator` order. */
export const enum Token {
  Boolean,
  Byte,
  Short,
  Char,
  Int,
  Long,
  Float,
  Double,
  Void,
  Abstract,
  Assert,
  Break,
  Case,
  Catch,
  Class,
  Const,
  Continue,
  Default,
  Do,
  Else,
  Enum,
  Extends,
  Final,
  Finally,
  For,
  Goto,
  If,
  Implements,
  Import,
  Instanceof,
  Interface,
  Native,
  New,
  Package,
  Private,
  Protected,
  Public,
  Return,
  Static,
  Strictfp,
  Super,
  Switch,
  Synchronized,
  This,
  Throw,
  Throws,
  Transient,
  Try,
  Volatile,
  While,
  True,
  False,
  Null,
  Underscore,
  LeftParen,
  RightParen,
  LeftBrace,
  RightBrace,
  LeftBracket,
  RightBracket,
  Semicolon,
  Comma,
  Dot,
  Ellipsis,
  At,
  DoubleColon,
  Arrow,
  Question,
  Colon,
  Bang,
  Tilde,
  PlusPlus,
  MinusMinus,
  OrOr,
  AndAnd,
  Bar,
  Caret,
  Ampersand,
  EqualEqual,
  NotEqual,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,
  ShiftLeft,
  ShiftRight,
  UnsignedShift,
  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Assign,
  BarAssign,
  CaretAssign,
  AmpersandAssign,
  ShiftLeftAssign,
  ShiftRightAssign,
  UnsignedShiftAssign,
  PlusAssign,
  MinusAssign,
  StarAssign,
  SlashAssign,
  PercentAssign,
  IntLiteral,
  LongLiteral,
  FloatLiteral,
  DoubleLiteral,
  CharLiteral,
  StringLiteral,
  Identifier,
  Invalid,
  End,
}

/** Indexed by token, for those with a fixed spelling. */
export const SPELLINGS: readonly string[] = (
  "boolean byte short char int long float double void abstract assert break case catch class const " +
  "continue default do else enum extends final finally for goto if implements import instanceof " +
  "interface native new package private protected public return static strictfp super switch synchronized " +
  "this throw throws transient try volatile while true false null _ " +
  "( ) { } [ ] ; , . ... @ :: -> ? : ! ~ ++ -- || && | ^ & == != " +
  "< > <= >= << >> >>> + - * / % = |= ^= &= <<= >>= >>>= += -= *= /= %="
).split(" ");

/** How messages name a token. */
export function describeToken(token: Token): string {
  if (token === Token.Identifier) return "<identifier>";
  if (token === Token.End) return "<EOF>";
  return token >= Token.LeftParen && token <= Token.Dot ? `'${SPELLINGS[token]}'` : SPELLINGS[token];
}

/** The reserved words come first, here and among the entries of a name table. */
export function isReservedWord(token: number): boolean {
  return token <= Token.Underscore;
}

export function isPrimitiveToken(token: Token): boolean {
  return token <= Token.Double;
}

export function isPrimitiveOrVoid(token: Token): boolean {
  return token <= Token.Void;
}

export function isBinaryOperatorToken(token: Token): boolean {
  return token >= Token.OrOr && token <= Token.Percent;
}

export function isAssignmentToken(token: Token): boolean {
  return token >= Token.Assign && token <= Token.PercentAssign;
}

export function isLiteralToken(token: Token): boolean {
  return (token >= Token.IntLiteral && token <= Token.StringLiteral) || (token >= Token.True && token <= Token.Null);
}

/** An identifier, or a keyword that once was one and so gets an error of its own when used as a name. */
export function isNameToken(token: Token): boolean {
  return token === Token.Identifier || token === Token.Underscore || token === Token.Assert || token === Token.Enum;
}
