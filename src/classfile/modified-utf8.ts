// Modified UTF-8 (JVMS 4.4.7): NUL takes two bytes, and each half of a surrogate pair is encoded alone.

import { ClassFormatError } from "./errors.ts";

/** How many characters go to one `String.fromCharCode` call, well below any engine's argument limit. */
const CHUNK: number = 4096;

const charCodeAt: (this: string, index: number) => number = String.prototype.charCodeAt;

export function modifiedUtf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const char = text.charCodeAt(i);
    if (char >= 0x800) length += 2;
    else if (char >= 0x80 || char === 0) length += 1;
  }
  return length;
}

/** Writes `text` at `start`, where `target` must have room for it, and returns the end. */
export function encodeModifiedUtf8(text: string, target: Uint8Array, start: number): number {
  let at = start;
  // Strings come in many inner forms. The template tells V8 once that this is one, so that the loop looks nothing up.
  const chars = `${text}`;
  for (let i = 0, length = chars.length; i < length; i++) {
    const char = charCodeAt.call(chars, i);
    if (char < 0x80 && char !== 0) {
      target[at++] = char;
    } else if (char < 0x800) {
      target[at++] = 0xc0 | (char >> 6);
      target[at++] = 0x80 | (char & 0x3f);
    } else {
      target[at++] = 0xe0 | (char >> 12);
      target[at++] = 0x80 | ((char >> 6) & 0x3f);
      target[at++] = 0x80 | (char & 0x3f);
    }
  }
  return at;
}

function continuation(bytes: Uint8Array, at: number, end: number): number {
  if (at >= end || (bytes[at] & 0xc0) !== 0x80) throw new ClassFormatError("malformed modified UTF-8", at);
  return bytes[at] & 0x3f;
}

export function decodeModifiedUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  let at = start;
  while (at < end) {
    const chars: number[] = new Array(Math.min(end - at, CHUNK));
    let count = 0;
    while (at < end && count < CHUNK) {
      const first = bytes[at];
      if (first < 0x80 && first !== 0) {
        chars[count++] = first;
        at += 1;
      } else if ((first & 0xe0) === 0xc0) {
        chars[count++] = ((first & 0x1f) << 6) | continuation(bytes, at + 1, end);
        at += 2;
      } else if ((first & 0xf0) === 0xe0) {
        chars[count++] =
          ((first & 0x0f) << 12) | (continuation(bytes, at + 1, end) << 6) | continuation(bytes, at + 2, end);
        at += 3;
      } else {
        throw new ClassFormatError("malformed modified UTF-8", at);
      }
    }
    if (count < chars.length) chars.length = count;
    text += String.fromCharCode.apply(null, chars);
  }
  return text;
}
