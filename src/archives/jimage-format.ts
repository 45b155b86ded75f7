// What the reader and the writer of runtime images share.

export const MAGIC: number = 0xcafedada;
export const HEADER_SIZE: number = 28;
export const HASH_PRIME: number = 0x01000193;

/** The attributes of an entry. Its name is `/module/parent/base.extension`. */
export const enum Field {
  End,
  Module,
  Parent,
  Base,
  Extension,
  Offset,
  StoredSize,
  Size,
}

export interface ImageEntry {
  readonly module: string;
  /** As "java/lang/Object.class". */
  readonly path: string;
  readonly size: number;
}

export function hash(bytes: Uint8Array, length: number, seed: number): number {
  let value = seed;
  for (let i = 0; i < length; i++) value = Math.imul(value, HASH_PRIME) ^ bytes[i];
  return value & 0x7fffffff;
}
