// CRC-32 (RFC 1952) and Adler-32 (RFC 1950), continued from an earlier value.

const POLYNOMIAL: number = 0xedb88320;
const ADLER_MODULUS: number = 65521;
/** After this many bytes the sums still fit an int. */
const ADLER_RUN: number = 3800;

let crcTable: Int32Array | null = null;

function makeCrcTable(): Int32Array {
  return new Int32Array(256).map((_: number, byte: number): number => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? POLYNOMIAL : 0);
    return value;
  });
}

export function crc32(earlier: number, bytes: Uint8Array): number {
  crcTable ??= makeCrcTable();
  const table = crcTable;
  let value = ~earlier;
  for (let i = 0; i < bytes.length; i++) value = table[(value ^ bytes[i]) & 0xff] ^ (value >>> 8);
  return ~value;
}

export function adler32(earlier: number, bytes: Uint8Array): number {
  let low = earlier & 0xffff;
  let high = earlier >>> 16;
  for (let at = 0; at < bytes.length; ) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      low += bytes[at];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}
