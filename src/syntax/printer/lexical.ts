// Literals, names and comments as Java tokens (JLS 3). No text can break out of the token that holds it.

import { escapeChar, quoteString } from "../../classfile/java-literals.ts";
import { type Constant, TypeKind } from "../../model/types.ts";
import { isNamePart, isWord } from "../../text/characters.ts";
import { javaDoubleToString, javaFloatToString } from "../../text/java-numbers.ts";

const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

function hex4(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}

/** All ASCII, so that it means the same in every source encoding. */
export function stringLiteral(value: string): string {
  return quoteString(value);
}

function floatingLiteral(value: number, isFloat: boolean): string {
  const suffix = isFloat ? "F" : "";
  if (Number.isFinite(value)) return (isFloat ? javaFloatToString(value) : javaDoubleToString(value)) + suffix;
  return `(${Number.isNaN(value) ? 0 : Math.sign(value)}.0${suffix} / 0.0${suffix})`;
}

/** The bits of an `int` or a `long`. */
export function hexadecimalText(kind: TypeKind, value: Constant | null): string {
  const isLong = kind === TypeKind.Long;
  const digits = BigInt.asUintN(isLong ? 64 : 32, BigInt(value ?? 0)).toString(16);
  return `0x${digits.toUpperCase()}${isLong ? "L" : ""}`;
}

/** A constant expression of that kind: a literal, with a sign, a cast or a division where Java has no other way. */
export function literalText(kind: TypeKind, value: Constant | null): string {
  if (value === null) return "null";
  if (typeof value === "string") return stringLiteral(value);
  switch (kind) {
    case TypeKind.Char:
      return `'${String.fromCharCode(Number(value)).replace(/[^ -&(-[\]-~]/, escapeChar)}'`;
    case TypeKind.Byte:
      return `(byte) ${value}`;
    case TypeKind.Short:
      return `(short) ${value}`;
    case TypeKind.Long:
      return `${value}L`;
    case TypeKind.Float:
    case TypeKind.Double:
      return floatingLiteral(Number(value), kind === TypeKind.Float);
    default:
      return String(value);
  }
}

export function isIdentifier(name: string): boolean {
  return isWord(name) && !RESERVED_WORDS.has(name);
}

/** The name itself if it is an identifier; else one made from it, always the same for the same name. */
export function identifierText(name: string): string {
  if (isIdentifier(name)) return name;
  const text = name.replace(/[^\w$]/gu, (character: string): string =>
    isNamePart(character) ? character : `$${hex4(character)}`,
  );
  return isIdentifier(text) ? text : `$${text}`;
}

/** One line of a comment. It cannot end the comment, whether directly or through a Unicode escape. */
export function commentText(text: string): string {
  return text
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character: string): string => `<U+${hex4(character)}>`)
    .replaceAll("\\u", "\\ u")
    .replaceAll("*/", "* /");
}

/** Null unless the string is whole lines of plain characters, of which a text block would strip none (JLS 3.10.6). */
export function textBlockLines(text: string): string[] | null {
  if (!text.endsWith("\n") || /[^\n -~]| \n|"""|\\u/.test(text)) return null;
  return text.slice(0, -1).replaceAll("\\", "\\\\").split("\n");
}
