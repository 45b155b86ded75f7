// Interns identifiers straight from the source text, so that a name seen before costs no allocation.

import type { Name } from "../../text/source-file.ts";
import { SPELLINGS, Token } from "./tokens.ts";

const INITIAL_SLOTS = 4096;

/** Gives the engine's own unique copy: it compares by identity, and does not keep the source text alive. */
function internalized(text: string): string {
  const holder: Record<string, boolean> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** An open-addressed hash table. Entries are numbered, and those of keywords by their tokens. */
export class NameTable {
  readonly names: Name[] = [];
  /** Pairs of a hash code and an entry number plus one. */
  private slots: Int32Array = new Int32Array(INITIAL_SLOTS * 2);
  private mask: number = INITIAL_SLOTS - 1;

  constructor() {
    for (let token: number = 0; token <= Token.Underscore; token++) this.entryOf(SPELLINGS[token]);
  }

  entryOf(name: string): number {
    let hash = 0;
    for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 31) + name.charCodeAt(i)) | 0;
    return this.entryAt(name, 0, name.length, hash);
  }

  /** `hash` is computed as in `entryOf`. */
  entryAt(text: string, start: number, end: number, hash: number): number {
    const slots = this.slots;
    const length = end - start;
    for (let slot = (hash ^ (hash >>> 13)) & this.mask; ; slot = (slot + 1) & this.mask) {
      const entry = slots[slot * 2 + 1] - 1;
      if (entry < 0) return this.add(text.slice(start, end), hash, slot);
      if (slots[slot * 2] !== hash) continue;
      const name = this.names[entry];
      if (name.length !== length) continue;
      // With equal hash codes, the last character follows from the others.
      let i = length - 2;
      while (i >= 0 && name.charCodeAt(i) === text.charCodeAt(start + i)) i--;
      if (i < 0) return entry;
    }
  }

  private add(name: string, hash: number, slot: number): number {
    const count = this.names.push(internalized(name));
    this.slots[slot * 2] = hash;
    this.slots[slot * 2 + 1] = count;
    if (count * 2 > this.mask) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length / 2 - 1;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let slot = (old[i] ^ (old[i] >>> 13)) & mask;
      while (slots[slot * 2 + 1] !== 0) slot = (slot + 1) & mask;
      slots[slot * 2] = old[i];
      slots[slot * 2 + 1] = old[i + 1];
    }
    this.slots = slots;
    this.mask = mask;
  }
}
