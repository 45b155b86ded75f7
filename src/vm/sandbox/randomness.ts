// Where a sandboxed program's `SecureRandom` gets its bytes.

/** The most that `getRandomValues` gives at once. */
const LARGEST_REQUEST: number = 65536;

function fillSecurely(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += LARGEST_REQUEST) {
    bytes.set(crypto.getRandomValues(new Uint8Array(Math.min(bytes.length - at, LARGEST_REQUEST))), at);
  }
}

/** With a seed the bytes repeat, and are no secret: a counter, through MurmurHash3's finalizer. */
export function randomSource(seed: number | null): (bytes: Uint8Array) => void {
  if (seed === null) return fillSecurely;
  let counter = seed | 0;
  return (bytes: Uint8Array): void => {
    for (let i = 0; i < bytes.length; i++) {
      counter = (counter + 0x9e3779b9) | 0;
      let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      bytes[i] = mixed ^ (mixed >>> 16);
    }
  };
}
