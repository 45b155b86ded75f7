// A snapshot's bytes: the length of a JSON header, the header, and then 32-bit words. It is read only by the build of the
// VM that wrote it, with the library that it was made from.
//
// The words hold records, and a reference is the offset of one; 0 is null. A record is its class and form, the identity
// hash, and then:
//
//   Plain, Interned    an object's fields in the order of its slots, a double as two words; or an array's length and elements
//   Mirror             the fields of the `Class` object of that class
//   Holder             a `ResolvedMethodName`: the index of its member in the header
//
// A class's static fields lie in a row, like an object's.

export const SNAPSHOT_VERSION: number = 1;

export const enum Form {
  Plain,
  Interned,
  Mirror,
  Holder,
}

export const FORM_BITS: number = 2;
export const RECORD_HEADER_WORDS: number = 2;

/** Fields are by position, to keep the header short. */
export type ClassRecord = readonly [
  /** As `JavaClass.name`; a primitive type's descriptor. */
  name: string,
  /** References, or 0. */
  loader: number,
  mirror: number,
  /** Where its static fields are, or 0 if it is to be initialized afresh. */
  statics: number,
  /** For a class that the library has generated: where its file is, as an array, and its nest host's index. */
  file?: number,
  nestHost?: number,
];

export interface ModuleRecord {
  readonly module: number;
  readonly loader: number;
  readonly version: string | null;
  /** Joined by spaces. */
  readonly packages: string;
}

export interface SnapshotHeader {
  readonly version: number;
  readonly processors: number;
  readonly classes: readonly ClassRecord[];
  /** The class's index, the name and the descriptor. */
  readonly members: readonly (readonly [number, string, string])[];
  readonly modules: readonly ModuleRecord[];
  readonly bootUnnamedModule: number;
  readonly mainThread: number;
  readonly dormantThreads: readonly number[];
  /** The number of each block of native memory, and where its bytes are, as an array. */
  readonly blocks: readonly (readonly [number, number])[];
  readonly hashState: number;
  readonly hiddenCount: number;
}

/** The pack has one snapshot with its own modules, and one with all of a JDK's. */
export function snapshotName(isComplete: boolean): string {
  return isComplete ? "snapshot+jdk" : "snapshot";
}

export function encodeSnapshot(header: SnapshotHeader, words: Int32Array): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify(header));
  const start = 4 + ((text.length + 3) & ~3);
  const bytes = new Uint8Array(start + words.byteLength);
  new DataView(bytes.buffer).setUint32(0, text.length, true);
  bytes.set(text, 4);
  bytes.set(new Uint8Array(words.buffer, words.byteOffset, words.byteLength), start);
  return bytes;
}

export interface SnapshotData {
  readonly header: SnapshotHeader;
  readonly words: Int32Array;
  /** The same memory as `words`. */
  readonly bytes: Int8Array;
  /** The index of each class that is not an array, by its name. */
  readonly classIndex: ReadonlyMap<string, number>;
}

export function decodeSnapshot(stored: Uint8Array): SnapshotData {
  const { buffer, byteOffset, length } = stored.byteOffset % 4 === 0 ? stored : new Uint8Array(stored);
  const textLength = new DataView(buffer, byteOffset).getUint32(0, true);
  const header: SnapshotHeader = JSON.parse(new TextDecoder().decode(stored.subarray(4, 4 + textLength)));
  const start = 4 + ((textLength + 3) & ~3);
  const classIndex = new Map<string, number>();
  for (let index = 0; index < header.classes.length; index++) classIndex.set(header.classes[index][0], index);
  return {
    header,
    words: new Int32Array(buffer, byteOffset + start, (length - start) >> 2),
    bytes: new Int8Array(buffer, byteOffset + start, length - start),
    classIndex,
  };
}
