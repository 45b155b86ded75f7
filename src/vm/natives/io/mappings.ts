// Mapped files. JavaScript cannot map, so a mapping is a copy. Reads and writes of the file go through the copy too, and
// what the program changed is stored when it forces or unmaps the buffer, maps the file again, or ends.

import type { Description } from "./descriptors.ts";

interface Mapping {
  readonly description: Description;
  readonly position: number;
  readonly bytes: Uint8Array;
  /** For a mapping that writes to its file: what the file holds. */
  readonly stored: Uint8Array | null;
}

/** Copies the part of `source`, which lies at `from` in the file, that `target` at `to` covers. */
function copyOverlap(source: Uint8Array, from: number, target: Uint8Array, to: number): void {
  const [start, end] = [Math.max(from, to), Math.min(from + source.length, to + target.length)];
  if (start < end) target.set(source.subarray(start - from, end - from), start - to);
}

export class Mappings {
  private readonly byAddress: Map<bigint, Mapping> = new Map();

  /** The content for a new mapping. */
  load(description: Description, position: number, length: number): Uint8Array {
    for (const other of this.of(description)) this.store(other);
    const bytes = new Uint8Array(length);
    for (let filled = 0, count = 1; count > 0 && filled < length; filled += count) {
      count = description.file.read(bytes.subarray(filled), position + filled);
    }
    return bytes;
  }

  add(address: bigint, description: Description, position: number, bytes: Uint8Array, writesBack: boolean): void {
    const stored = writesBack ? bytes.slice() : null;
    this.byAddress.set(address, { description: description.retain(), position, bytes, stored });
  }

  /** `address` may lie anywhere in the mapping. */
  force(address: bigint): void {
    const mapping = this.byAddress.get((address >> 32n) << 32n);
    if (mapping !== undefined) this.store(mapping);
  }

  unmap(address: bigint): void {
    const mapping = this.byAddress.get(address);
    if (mapping === undefined) return;
    this.byAddress.delete(address);
    try {
      this.store(mapping);
    } finally {
      mapping.description.release();
    }
  }

  unmapAll(): void {
    for (const address of [...this.byAddress.keys()]) this.unmap(address);
  }

  afterRead(description: Description, into: Uint8Array, count: number, at: number): void {
    if (this.byAddress.size === 0) return;
    for (const { bytes, stored, position } of this.of(description)) {
      if (stored === null) continue;
      for (let i = Math.max(at - position, 0); i < Math.min(at + count - position, bytes.length); i++) {
        if (bytes[i] !== stored[i]) into[position + i - at] = bytes[i];
      }
    }
  }

  afterWrite(description: Description, written: Uint8Array, at: number): void {
    if (this.byAddress.size === 0) return;
    for (const { bytes, stored, position } of this.of(description)) {
      copyOverlap(written, at, bytes, position);
      if (stored !== null) copyOverlap(written, at, stored, position);
    }
  }

  private of({ identity }: Description): Mapping[] {
    return [...this.byAddress.values()].filter(
      ({ description }: Mapping): boolean => description.identity === identity,
    );
  }

  /** Only the changed bytes are taken, so that two mappings of one page do not undo each other. */
  private store({ description, position, bytes, stored }: Mapping): void {
    if (stored === null) return;
    let end = Math.min(bytes.length, description.file.status().size - position);
    let start = 0;
    while (start < end && bytes[start] === stored[start]) start++;
    while (start < end && bytes[end - 1] === stored[end - 1]) end--;
    if (start >= end) return;
    const merged = stored.slice(start, end);
    description.file.read(merged, position + start);
    for (const other of [{ bytes, stored, position }, ...this.of(description)]) {
      if (other.stored === null) continue;
      const offset = other.position - position - start;
      for (let i = Math.max(-offset, 0); i < Math.min(merged.length - offset, other.bytes.length); i++) {
        if (other.bytes[i] !== other.stored[i]) merged[i + offset] = other.bytes[i];
      }
    }
    description.file.write(merged, position + start);
    this.afterWrite(description, merged, position + start);
  }
}
