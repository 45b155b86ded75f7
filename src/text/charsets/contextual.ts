// The charsets in which a character depends on those around it. The rules were found by running Java's decoders.

import { type Charset, type DecodedText, REPLACEMENT, TextBuilder } from "./charset.ts";

const ESCAPE: number = 0x1b;

/** Bytes 0xA1 to 0xFA, each as the low byte of a character in Unicode's Devanagari block; `--` is none. */
const DEVANAGARI: string =
  "01020305060708090a0b0e0f100d1213141115161718191a1b1c1d1e1f202122232425262728292a2b2c2d2e2f5f30313233343536373839--" +
  "3e3f40414243464748454a4b4c494d3c64------------666768696a6b6c6d6e6f";
const HALANT: number = 0xe8;
const NUKTA: number = 0xe9;
const INVISIBLE: number = 0xd9;

/** The bytes that make one character with a nukta after them, and those characters. */
const BEFORE_NUKTA: readonly number[] = [0xa1, 0xa6, 0xa7, 0xaa, 0xdb, 0xdc, 0xdf, 0xea];
const WITH_NUKTA: readonly number[] = [0x950, 0x90c, 0x961, 0x960, 0x962, 0x963, 0x944, 0x93d];

function isciiUnit(followsHalant: boolean, byte: number): number {
  if (byte <= 0x80) return Math.min(byte, 0x7f);
  if (followsHalant && byte === HALANT) return 0x200c;
  if (byte === INVISIBLE || (followsHalant && byte === NUKTA)) return 0x200d;
  const at = 2 * (byte - 0xa1);
  return (at >= 0 && 0x900 + Number.parseInt(DEVANAGARI.slice(at, at + 2), 16)) || REPLACEMENT;
}

/** Where Java gives U+FFFD or U+FFFF with no error, as for a code that changes the script, this reports one. */
export function iscii(name: string): Charset {
  const decode = (bytes: Uint8Array): DecodedText => {
    const out = new TextBuilder(name, bytes);
    // From a byte that could take a nukta until one that does, Java overlooks what follows a halant.
    let overlooksHalant = false;
    for (let i = 0; i < bytes.length; i++) {
      const letter = BEFORE_NUKTA.indexOf(bytes[i]);
      const isPair = letter >= 0 && bytes[i + 1] === NUKTA;
      if (letter >= 0) overlooksHalant = !isPair;
      if (isPair) i++;
      const unit = isPair ? WITH_NUKTA[letter] : isciiUnit(!overlooksHalant && bytes[i - 1] === HALANT, bytes[i]);
      if (unit === REPLACEMENT) out.reject(i, i + 1);
      else out.add(unit);
    }
    return out.finish();
  };
  return { name, keepsAscii: true, decode };
}

/** The first of ISO-2022-JP, Shift_JIS and EUC-JP that fits. EUC-JP wins a tie with two kana of one kind. */
export function japanese(name: string, iso: Charset, shiftJis: Charset, euc: Charset): Charset {
  const decode = (bytes: Uint8Array): DecodedText => {
    const start = bytes.findIndex((byte: number): boolean => byte >= 0x80 || byte === ESCAPE);
    if (start < 0) return euc.decode(bytes);
    // What comes before is ASCII, even its shift codes.
    const asIso = iso.decode(bytes.subarray(start));
    if (asIso.undecodable.length === 0)
      return { text: euc.decode(bytes.subarray(0, start)).text + asIso.text, undecodable: [] };
    const asEuc = euc.decode(bytes);
    const asShiftJis = shiftJis.decode(bytes);
    const hasKana = [/[\u3040-\u309f]/g, /[\uff65-\uff9f]/g].some(
      (kana: RegExp): boolean => (asEuc.text.match(kana)?.length ?? 0) > 1,
    );
    return asEuc.undecodable.length === 0 && (hasKana || asShiftJis.undecodable.length > 0) ? asEuc : asShiftJis;
  };
  return { name, keepsAscii: false, decode };
}

/** In Java's ISO-2022-CN, `ESC N` and `ESC O` also act as `ESC $ ) A`, which chooses GB 2312 for what is shifted out. */
export function chinese(tabulated: Charset): Charset {
  const decode = (bytes: Uint8Array): DecodedText => {
    const explicit: number[] = [];
    for (let i = 0; i < bytes.length; i++) {
      if (bytes[i] === ESCAPE && (bytes[i + 1] === 0x4e || bytes[i + 1] === 0x4f))
        explicit.push(ESCAPE, 0x24, 0x29, 0x41);
      explicit.push(bytes[i]);
    }
    return tabulated.decode(Uint8Array.from(explicit));
  };
  return { name: tabulated.name, keepsAscii: false, decode };
}
