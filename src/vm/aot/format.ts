// The file of an AOT cache. After "CAOT" and the version come a checksum of the rest, and three parts, each after its
// length: the JSON of the `Catalogue`, a script that gives the array of all the functions' factories, and what the
// JavaScript engine has made of that script, if it can say. All numbers have 32 bits, low byte first.

import type { Exit, Use } from "../jit/unit.ts";
import { hashOf } from "./fingerprints.ts";

export const AOT_VERSION: number = 1;
const MAGIC: number = 0x544f4143;
const HEADER_BYTES: number = 12;

/** A site of a unit: see `Site`. `callee` names the method that is inlined there, or is "". */
export type StoredSite = readonly [parent: number, pc: number, isSettled: boolean, facts: string, callee: string];

export interface StoredUnit {
  /** The method's index in its class. */
  readonly method: number;
  readonly loopOffset: number;
  /** Its index in the script's array. */
  readonly factory: number;
  readonly entryFuel: number;
  readonly exits: readonly Exit[];
  readonly sites: readonly StoredSite[];
  readonly uses: readonly Use[];
  /** For each binding, its index among the helpers, or -1. */
  readonly helpers: readonly number[];
}

export interface StoredClass {
  /** If it has been verified: the name and key of each class that the verdict depends on. */
  verifiedAgainst: (readonly [string, string])[] | null;
  /** In the order in which they were compiled. */
  readonly units: StoredUnit[];
}

export interface Catalogue {
  /** Names the build of the VM and the class library. */
  readonly origin: string;
  /** By the class's key: the JSON of a `StoredClass`, which is read when the class is used. */
  readonly classes: Readonly<Record<string, string>>;
  /** The keys of the methods that have selectors. That of the one at index 7 is `a7`. */
  readonly selectors: readonly string[];
}

export interface CacheContent {
  readonly catalogue: Catalogue;
  readonly script: string;
  readonly engineData: Uint8Array;
}

/** Why a file cannot be used, as the end of a sentence about it. */
export class UnusableCache extends Error {}

export function encodeCache({ catalogue, script, engineData }: CacheContent): Uint8Array {
  const encoder = new TextEncoder();
  const parts = [encoder.encode(JSON.stringify(catalogue)), encoder.encode(script), engineData];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + 4 + part.length, HEADER_BYTES));
  const view = new DataView(bytes.buffer);
  let at = HEADER_BYTES;
  for (const part of parts) {
    view.setUint32(at, part.length, true);
    bytes.set(part, at + 4);
    at += 4 + part.length;
  }
  view.setUint32(0, MAGIC, true);
  view.setUint32(4, AOT_VERSION, true);
  view.setUint32(8, hashOf(bytes.subarray(HEADER_BYTES))[0], true);
  return bytes;
}

/** Throws `UnusableCache`. */
export function decodeCache(bytes: Uint8Array, origin: string): CacheContent {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER_BYTES || view.getUint32(0, true) !== MAGIC)
    throw new UnusableCache("is not an AOT cache of cortado");
  const version = view.getUint32(4, true);
  if (version !== AOT_VERSION)
    throw new UnusableCache(`has format ${version}, and this cortado reads format ${AOT_VERSION}`);
  if (view.getUint32(8, true) !== hashOf(bytes.subarray(HEADER_BYTES))[0]) throw new UnusableCache("is damaged");
  let at = HEADER_BYTES;
  const nextPart = (): Uint8Array => {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    return bytes.subarray(start, at);
  };
  const decoder = new TextDecoder();
  const catalogue: Catalogue = JSON.parse(decoder.decode(nextPart()));
  if (catalogue.origin !== origin) throw new UnusableCache("was made by another cortado or with another class library");
  return { catalogue, script: decoder.decode(nextPart()), engineData: nextPart() };
}
