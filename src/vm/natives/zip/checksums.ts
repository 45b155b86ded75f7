// Adler-32 (RFC 1950), continued from an earlier value.

const ADLER_MODULUS: number = 65521;
/** After this many bytes the sums still fit an int. */
const ADLER_RUN: number = 3800;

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
