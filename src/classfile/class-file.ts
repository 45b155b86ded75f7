// The low-level class-file model (JVMS 4.1): pool indices, and attributes as undecoded byte ranges.

import type { ByteBuffer } from "./byte-buffer.ts";

export const MAGIC: number = 0xcafebabe;
export const OLDEST_MAJOR_VERSION: number = 45;
export const NEWEST_MAJOR_VERSION: number = 69;
/** The difference between a class file's major version and its Java release. */
export const MAJOR_VERSION_OFFSET: number = 44;
export const PREVIEW_MINOR_VERSION: number = 0xffff;

/** An attribute whose content (what follows its length) is `bytes[start..end)`. */
export interface Attribute {
  readonly nameIndex: number;
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
}

/** A field or a method. */
export interface Member {
  readonly accessFlags: number;
  readonly nameIndex: number;
  readonly descriptorIndex: number;
  readonly attributes: readonly Attribute[];
}

/** What the writer needs: a class that was read, or one put together over a `PoolBuilder`. */
export interface ClassFileParts {
  readonly minorVersion: number;
  readonly majorVersion: number;
  readonly pool: { writeTo(out: ByteBuffer): void };
  readonly accessFlags: number;
  readonly thisClass: number;
  readonly superClass: number;
  readonly interfaces: readonly number[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly attributes: readonly Attribute[];
}

/** An attribute over what has been written to `content`, which must not change afterwards. */
export function attributeOf(nameIndex: number, content: ByteBuffer): Attribute {
  return { nameIndex, bytes: content.bytes, start: 0, end: content.length };
}
