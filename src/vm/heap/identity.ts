// Identity hashes. They come from a fixed sequence, so that runs can be repeated.

import { type JavaObject, NO_HEADER } from "./values.ts";

/** The low bits of a header, which the collector owns. */
export const MARK_BITS: number = 2;
export const MARK_MASK: number = (1 << MARK_BITS) - 1;
/** With the mark, a header stays a small integer in every engine. */
const HASH_MASK: number = (1 << (30 - MARK_BITS)) - 1;
/** Set in every hash, which then prints with eight digits, as most of HotSpot's do. */
const HASH_BASE: number = 1 << 28;

export class IdentityHashes {
  state: number = 0x2545f491;
  private readonly ofTypedArrays: WeakMap<JavaObject, number> = new WeakMap();

  of(object: JavaObject): number {
    const header = object.h;
    return header > MARK_MASK ? (header >> MARK_BITS) | HASH_BASE : this.assign(object);
  }

  /** 0 if nobody has asked for it. */
  peek(object: JavaObject): number {
    return object.h === NO_HEADER ? (this.ofTypedArrays.get(object) ?? 0) : object.h >> MARK_BITS;
  }

  /** Gives an object what `peek` gave. */
  restore(object: JavaObject, hash: number): void {
    if (object.h === NO_HEADER) this.ofTypedArrays.set(object, hash);
    else object.h = (hash << MARK_BITS) | (object.h & MARK_MASK);
  }

  private assign(object: JavaObject): number {
    let hash = this.peek(object);
    if (hash !== 0) return hash | HASH_BASE;
    while (hash === 0) {
      // Marsaglia's xorshift.
      this.state ^= this.state << 13;
      this.state ^= this.state >>> 17;
      this.state ^= this.state << 5;
      hash = this.state & HASH_MASK;
    }
    this.restore(object, hash);
    return hash | HASH_BASE;
  }
}
