// Decodes the bytes of a text file, with its byte-order mark and a final Ctrl-Z.

import { UTF_8, utf16, windows1252 } from "./charsets/built-in.ts";
import type { Charset, DecodedText } from "./charsets/charset.ts";
import { isAscii } from "./code-units.ts";
import { SourceFile } from "./source-file.ts";

const CONTROL_Z = 26;

/** A byte-order mark of UTF-8 or UTF-16 overrides `charset`. */
export function decode(bytes: Uint8Array, charset: Charset = UTF_8): DecodedText {
  const { text, undecodable } = decodeByMark(bytes, charset);
  return { text: text.endsWith("\x1a") ? text.slice(0, -1) : text, undecodable };
}

/** For a file whose charset nobody names: older tools on Windows write the system's code page. */
export function decodeLeniently(bytes: Uint8Array, charset: Charset = UTF_8): string {
  const { text, undecodable } = decode(bytes, charset);
  return undecodable.length === 0 ? text : decode(bytes, windows1252()).text;
}

/** The parser reports the bytes that were not valid. */
export function decodeSource(path: string, bytes: Uint8Array, charset: Charset = UTF_8): SourceFile {
  if (charset.keepsAscii && bytes.at(-1) !== CONTROL_Z && isAscii(bytes)) return new SourceFile(path, bytes);
  const { text, undecodable } = decode(bytes, charset);
  return new SourceFile(path, text, undecodable);
}

function decodeByMark(bytes: Uint8Array, charset: Charset): DecodedText {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF_8.decode(bytes.subarray(3));
  // The little-endian mark of UTF-32 starts like that of UTF-16.
  const isLittle = bytes[0] === 0xff && bytes[1] === 0xfe && (bytes[2] !== 0 || bytes[3] !== 0);
  return (isLittle || (bytes[0] === 0xfe && bytes[1] === 0xff) ? utf16() : charset).decode(bytes);
}
