// Interns identifiers straight from the source text, so that a name seen before costs no allocation.

import { type CodeUnits, textOf } from "../../text/code-units.ts";
import type { Name } from "../../text/source-file.ts";
import { SPELLINGS, Token } from "./tokens.ts";

const INITIAL_SLOTS = 4096;

/** Gives the engine's own unique copy: it compares by identity, and does not keep the source text alive. */
function internalized(text: string): string {
  const holder: Record<string, boolean> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** The parts of a slot. */
const enum Slot {
  Hash,
  /** Plus one, so that an empty slot has 0. */
  Entry,
  /** The range of the name in `spellings`. */
  Start,
  Length,
  Size,
}

/** An open-addressed hash table. Entries are numbered, and those of keywords by their tokens. */
export class NameTable {
  readonly names: Name[] = [];
  private slots: Int32Array = new Int32Array(INITIAL_SLOTS * Slot.Size);
  private mask: number = INITIAL_SLOTS - 1;
  /** All names, end to end: comparing with these is faster than reading strings. */
  private spellings: Uint16Array = new Uint16Array(INITIAL_SLOTS * 4);
  private spelled = 0;

  constructor() {
    for (let token: number = 0; token <= Token.Underscore; token++) this.entryOf(SPELLINGS[token]);
  }

  entryOf(name: string): number {
    const units = new Uint16Array(name.length);
    let hash = 0;
    for (let i = 0; i < name.length; i++) {
      units[i] = name.charCodeAt(i);
      hash = ((hash << 5) - hash + units[i]) | 0;
    }
    return this.entryAt(units, 0, name.length, hash);
  }

  /** `hash` is computed as in `entryOf`. */
  entryAt(units: CodeUnits, start: number, end: number, hash: number): number {
    const { slots, spellings, mask } = this;
    const length = end - start;
    for (let index = (hash ^ (hash >>> 13)) & mask; ; index = (index + 1) & mask) {
      const slot = index * Slot.Size;
      const entry = slots[slot + Slot.Entry] - 1;
      if (entry < 0) return this.add(units, start, end, hash, slot);
      if (slots[slot + Slot.Hash] !== hash || slots[slot + Slot.Length] !== length) continue;
      const known = slots[slot + Slot.Start];
      // With equal hash codes, the last character follows from the others.
      let i = length - 2;
      while (i >= 0 && spellings[known + i] === units[start + i]) i--;
      if (i < 0) return entry;
    }
  }

  private add(units: CodeUnits, start: number, end: number, hash: number, slot: number): number {
    const length = end - start;
    if (this.spelled + length > this.spellings.length) {
      const larger = new Uint16Array((this.spelled + length) * 2);
      larger.set(this.spellings);
      this.spellings = larger;
    }
    const { slots, spellings, spelled } = this;
    for (let i = 0; i < length; i++) spellings[spelled + i] = units[start + i];
    const count = this.names.push(internalized(textOf(units, start, end)));
    slots[slot + Slot.Hash] = hash;
    slots[slot + Slot.Entry] = count;
    slots[slot + Slot.Start] = spelled;
    slots[slot + Slot.Length] = length;
    this.spelled += length;
    if (count * 2 > this.mask) this.grow();
    return count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length / Slot.Size - 1;
    for (let from = 0; from < old.length; from += Slot.Size) {
      if (old[from + Slot.Entry] === 0) continue;
      const hash = old[from + Slot.Hash];
      let index = (hash ^ (hash >>> 13)) & mask;
      while (slots[index * Slot.Size + Slot.Entry] !== 0) index = (index + 1) & mask;
      for (let part = 0; part < Slot.Size; part++) slots[index * Slot.Size + part] = old[from + part];
    }
    this.slots = slots;
    this.mask = mask;
  }
}
