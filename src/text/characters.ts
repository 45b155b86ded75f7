// What a character is to Java 25 (JLS 3.8), whichever version of Unicode the JavaScript engine has.

import { CHARACTER_RUNS } from "./character-runs.ts";

export const enum CharacterClass {
  Other,
  Letter,
  Digit,
  /** Part of a name, but not its start. */
  Mark,
  /** Allowed within a name, and no part of it. */
  Ignorable,
}

let runs: { readonly ends: number[]; readonly classes: CharacterClass[] } | undefined;

/** The table is read when the first character needs it, which none does in most compilations. */
export function classOf(code: number): CharacterClass {
  if (runs === undefined) {
    runs = { ends: [], classes: [] };
    for (const [, letter, length] of CHARACTER_RUNS.matchAll(/([A-E])([0-9a-z]*)/g)) {
      runs.ends.push((runs.ends.at(-1) ?? 0) + Number.parseInt(length || "1", 36));
      runs.classes.push(letter.charCodeAt(0) - 65);
    }
  }
  let low = 0;
  for (let high = runs.ends.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (runs.ends[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return runs.classes[low];
}

/** Whether a character can be in a name and count. */
export function isNamePart(character: string): boolean {
  const kind = classOf(character.codePointAt(0) ?? 0);
  return kind !== CharacterClass.Other && kind !== CharacterClass.Ignorable;
}

/** An identifier or a keyword. */
export function isWord(text: string, allowsIgnorable: boolean = false): boolean {
  if (/^[A-Za-z_$][\w$]*$/.test(text)) return true;
  const isPart = (character: string): boolean =>
    allowsIgnorable ? classOf(character.codePointAt(0) ?? 0) !== CharacterClass.Other : isNamePart(character);
  return classOf(text.codePointAt(0) ?? 0) === CharacterClass.Letter && [...text].every(isPart);
}
