// Decodes the bytes of a text file: byte-order marks, encodings by their Java names, and a final Ctrl-Z.

import { isAscii } from "./code-units.ts";
import { SourceFile, type Undecodable } from "./source-file.ts";

const REPLACEMENT = "\ufffd";
const MAX_REPORTED = 100;
const CONTROL_Z = 26;
/** Bytes 0x80 to 0x9F. Engines disagree on this encoding, and none leaves its gaps undefined as Java does. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** Java's names, in lower case without punctuation, and the names of the WHATWG Encoding Standard. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf8|unicode11utf8)$/, "utf-8"],
  [/^(usascii|ascii7?|iso646us|646|cp367)$/, "ascii"],
  [/^((iso)?88591(1987)?|latin1|l1|cp819|ibm819)$/, "latin1"],
  [/^(utf16(be)?|unicode(big(unmarked)?)?)$/, "utf-16be"],
  [/^(utf16le|unicodelittle(unmarked)?)$/, "utf-16le"],
  [/^(?:iso)?8859(\d+)$/, "iso-8859-$1"],
  [/^(latin9|latin0|l9)$/, "iso-8859-15"],
  [/^(?:cp|ms|x?windows)(125\d|874)$/, "windows-$1"],
  [/^(sjis|shiftjis|mskanji|windows31j|(ms|cp|windows)932)$/, "shift_jis"],
  [/^(gbk|gb2312|euccn|(ms|cp|windows)936)$/, "gbk"],
  [/^(euckr|ksc5601|(ms|cp|x?windows)949)$/, "euc-kr"],
  [/^(big5(hkscs)?|(ms|cp|x?windows)950)$/, "big5"],
  [/^eucjp$/, "euc-jp"],
  [/^(iso2022jp|jis)$/, "iso-2022-jp"],
  [/^koi8([ru])$/, "koi8-$1"],
  [/^(cp|ibm)866$/, "ibm866"],
  [/^x?macroman$/, "macintosh"],
];

/** The name that `decode` takes for an encoding, or null if it is not supported. */
export function findEncoding(javaName: string): string | null {
  const plain = javaName.toLowerCase().replace(/[-_:.]/g, "");
  const alias = ALIASES.find((entry: readonly [RegExp, string]): boolean => entry[0].test(plain));
  const name = alias === undefined ? javaName : plain.replace(alias[0], alias[1]);
  if (name === "utf-8" || isSingleByte(name)) return name;
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return null;
  }
}

export interface DecodedText {
  readonly text: string;
  /** The first of the byte sequences that are not valid; each is U+FFFD in the text. */
  readonly undecodable: readonly Undecodable[];
}

/** A byte-order mark overrides `encoding`, which is a result of `findEncoding`. */
export function decode(bytes: Uint8Array, encoding = "utf-8"): DecodedText {
  const marked = markedEncoding(bytes);
  const name = marked ?? encoding;
  const content = bytes.subarray(marked === null ? 0 : marked === "utf-8" ? 3 : 2);
  const { text, undecodable } = isSingleByte(name) ? decodeSingleByte(content, name) : decodeWithEngine(content, name);
  return { text: text.endsWith("\x1a") ? text.slice(0, -1) : text, undecodable };
}

/** The parser reports the bytes that were not valid. */
export function decodeSource(path: string, bytes: Uint8Array, encoding = "utf-8"): SourceFile {
  const keepsAscii = encoding === "utf-8" || isSingleByte(encoding);
  if (keepsAscii && bytes.at(-1) !== CONTROL_Z && isAscii(bytes)) return new SourceFile(path, bytes);
  const { text, undecodable } = decode(bytes, encoding);
  return new SourceFile(path, text, undecodable);
}

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : null;
}

function isSingleByte(name: string): boolean {
  return name === "ascii" || name === "latin1" || name === "windows-1252";
}

function describe(offset: number, bytes: Uint8Array, encoding: string): Undecodable {
  const digits = Array.from(bytes, (byte: number): string => byte.toString(16).padStart(2, "0"));
  return { offset, bytes: digits.join("").toUpperCase(), encoding: encoding.toUpperCase() };
}

function decodeSingleByte(bytes: Uint8Array, encoding: string): DecodedText {
  let latin1 = "";
  for (let i = 0; i < bytes.length; i += 8192)
    latin1 += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 8192));
  const undecodable: Undecodable[] = [];
  if (encoding === "latin1") return { text: latin1, undecodable };
  const text = latin1.replace(/[\x80-\xff]/g, (character: string, offset: number): string => {
    const decoded = encoding === "ascii" ? REPLACEMENT : (WINDOWS_1252[bytes[offset] - 0x80] ?? character);
    if (decoded === REPLACEMENT && undecodable.length < MAX_REPORTED) {
      undecodable.push(describe(offset, bytes.subarray(offset, offset + 1), encoding));
    }
    return decoded;
  });
  return { text, undecodable };
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return null;
    throw error;
  }
}

function decodeWithEngine(bytes: Uint8Array, encoding: string): DecodedText {
  const valid = decodeStrictly(bytes, encoding);
  if (valid !== null) return { text: valid, undecodable: [] };
  // A decoder does not say where it failed, so it is fed a byte at a time.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const undecodable: Undecodable[] = [];
  let text = "";
  let pendingFrom = 0;
  let next = 0;
  while (next < bytes.length && undecodable.length < MAX_REPORTED) {
    const piece = decoder.decode(bytes.subarray(next, ++next), { stream: next < bytes.length });
    if (piece === "") continue;
    const consumed = bytes.subarray(pendingFrom, next);
    if (piece.includes(REPLACEMENT) && decodeStrictly(consumed, encoding) === null) {
      const bad = piece.endsWith(REPLACEMENT) ? consumed : consumed.subarray(0, -1);
      undecodable.push(describe(text.length + piece.indexOf(REPLACEMENT), bad, encoding));
    }
    text += piece;
    pendingFrom = next;
  }
  return { text: text + decoder.decode(bytes.subarray(next)), undecodable };
}
