// Text as an array of UTF-16 code units. The scanner reads such an array several times as fast as a string, and the
// bytes of an ASCII file already are one: they need no decoding, and the garbage collector never copies them.

/** A `Uint8Array` holds only ASCII. */
export type CodeUnits = Uint8Array | Uint16Array;

/** Well below any engine's limit on the number of arguments. */
const CHUNK: number = 4096;
/** Below this length, a call into the engine's decoder costs more than it saves. */
const DECODER_LENGTH: number = 200;

export function isAscii(bytes: Uint8Array): boolean {
  const wordCount = bytes.byteOffset % 4 === 0 ? bytes.length >> 2 : 0;
  let seen = wordCount === 0 ? 0 : unionOf(new Int32Array(bytes.buffer, bytes.byteOffset, wordCount));
  for (let i = wordCount * 4; i < bytes.length; i++) seen |= bytes[i];
  return (seen & 0x80808080) === 0;
}

function unionOf(words: Int32Array): number {
  let union = 0;
  for (let i = 0; i < words.length; i++) union |= words[i];
  return union;
}

export function unitsOf(text: string): CodeUnits {
  const bytes = new Uint8Array(text.length);
  if (new TextEncoder().encodeInto(text, bytes).read === text.length && isAscii(bytes)) return bytes;
  const units = new Uint16Array(text.length);
  for (let i = 0; i < units.length; i++) units[i] = text.charCodeAt(i);
  return units;
}

export function textOf(units: CodeUnits, start: number, end: number): string {
  if (end - start >= DECODER_LENGTH && units instanceof Uint8Array)
    return new TextDecoder().decode(units.subarray(start, end));
  let text = "";
  for (let from = start; from < end; from += CHUNK) {
    const codes: number[] = new Array(Math.min(end - from, CHUNK));
    for (let i = 0; i < codes.length; i++) codes[i] = units[from + i];
    text += String.fromCharCode.apply(null, codes);
  }
  return text;
}
