// The charsets that need no table: the forms of Unicode, and the three Western ones that most builds name.

import { type Charset, type DecodedText, REPLACEMENT, TextBuilder } from "./charset.ts";

/** Bytes 0x80 to 0x9F. */
const WINDOWS_1252_ROWS: string = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
const MARK: number = 0xfeff;

function singleByte(name: string, upperHalf: (byte: number) => number): Charset {
  const decode = (bytes: Uint8Array): DecodedText => {
    const out = new TextBuilder(name, bytes);
    for (let i = 0; i < bytes.length; i++) {
      const unit = bytes[i] < 0x80 ? bytes[i] : upperHalf(bytes[i]);
      if (unit === REPLACEMENT) out.reject(i, i + 1);
      else out.add(unit);
    }
    return out.finish();
  };
  return { name, keepsAscii: true, decode };
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

/** CESU-8 writes each half of a surrogate pair on its own, and has no sequence of four bytes. */
function decodeUtf8(name: string, bytes: Uint8Array, isCesu: boolean): DecodedText {
  const out = new TextBuilder(name, bytes);
  for (let i = 0; i < bytes.length; ) {
    const lead = bytes[i];
    const length =
      lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 && !isCesu ? 4 : 0;
    let code = length === 1 ? lead : lead & (0x7f >> length);
    let taken = 1;
    for (; taken < length; taken++) {
      // The second byte rules out the overlong forms, and what lies beyond U+10FFFF.
      const low = taken > 1 ? 0x80 : lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
      const high = taken === 1 && lead === 0xf4 ? 0x8f : 0xbf;
      if (!(bytes[i + taken] >= low && bytes[i + taken] <= high)) break;
      code = (code << 6) | (bytes[i + taken] & 0x3f);
    }
    if (taken !== length || (isSurrogate(code) && !isCesu)) out.reject(i, i + taken);
    else out.addCodePoint(code);
    i += taken;
  }
  return out.finish();
}

export const UTF_8: Charset = {
  name: "UTF-8",
  keepsAscii: true,
  decode(bytes: Uint8Array): DecodedText {
    try {
      return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes), undecodable: [] };
    } catch (error: unknown) {
      if (!(error instanceof TypeError)) throw error;
      return decodeUtf8("UTF-8", bytes, false);
    }
  },
};

/** What a byte-order mark at the start does: it stays, it is dropped, or it also chooses the order. */
type Mark = "stays" | "dropped" | "chooses";

function wide(name: string, width: 2 | 4, isLittleEndian: boolean, mark: Mark): Charset {
  const decode = (bytes: Uint8Array): DecodedText => {
    const out = new TextBuilder(name, bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unitAt = (at: number, little: boolean): number =>
      at + width > bytes.length ? -1 : width === 2 ? view.getUint16(at, little) : view.getUint32(at, little);
    const little = mark === "chooses" && unitAt(0, !isLittleEndian) === MARK ? !isLittleEndian : isLittleEndian;
    for (let i = mark !== "stays" && unitAt(0, little) === MARK ? width : 0; i < bytes.length; i += width) {
      const code = unitAt(i, little);
      if (code < 0 || code > 0x10ffff) out.reject(i, i + width);
      else if (width === 4 || !isSurrogate(code)) out.addCodePoint(code);
      else if (code >= 0xdc00 || unitAt(i + 2, little) >> 10 !== 0xdc00 >> 10) out.reject(i, i + 2);
      else {
        i += 2;
        out.add(code);
        out.add(unitAt(i, little));
      }
    }
    return out.finish();
  };
  return { name, keepsAscii: false, decode };
}

/** By Java's canonical name, in lower case. */
export function builtInCharset(name: string): Charset | null {
  switch (name) {
    case "utf-8":
      return UTF_8;
    case "us-ascii":
      return singleByte("US-ASCII", (): number => REPLACEMENT);
    case "iso-8859-1":
      return singleByte("ISO-8859-1", (byte: number): number => byte);
    case "windows-1252":
      return windows1252();
    case "cesu-8":
      return {
        name: "CESU-8",
        keepsAscii: true,
        decode: (bytes: Uint8Array): DecodedText => decodeUtf8("CESU-8", bytes, true),
      };
    case "utf-16":
      return utf16();
    case "utf-16be":
      return wide("UTF-16BE", 2, false, "stays");
    case "utf-16le":
      return wide("UTF-16LE", 2, true, "stays");
    case "x-utf-16le-bom":
      return wide("x-UTF-16LE-BOM", 2, true, "chooses");
    case "utf-32":
      return wide("UTF-32", 4, false, "chooses");
    case "utf-32be":
    case "x-utf-32be-bom":
      return wide("UTF-32BE", 4, false, "dropped");
    case "utf-32le":
    case "x-utf-32le-bom":
      return wide("UTF-32LE", 4, true, "dropped");
    default:
      return null;
  }
}

export function windows1252(): Charset {
  return singleByte("windows-1252", (byte: number): number => WINDOWS_1252_ROWS.charCodeAt(byte - 0x80) || byte);
}

export function utf16(): Charset {
  return wide("UTF-16", 2, false, "chooses");
}
