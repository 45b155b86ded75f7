// Names for classes and methods that stay the same from run to run, as long as their class files do.

import type { ClassFile } from "../../classfile/reader.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";

/** Two unsigned words. It notices accidents, not forgery. */
export function hashOf(bytes: Uint8Array): [number, number] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let a = bytes.length;
  let b = ~bytes.length;
  for (let at = 0; at < bytes.length; at += 4) {
    const word =
      at + 4 <= bytes.length ? view.getInt32(at, true) : bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16);
    a = Math.imul(a ^ word, 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul((b + word) | 0, 0x85ebca6b);
    b ^= b >>> 13;
  }
  return [a >>> 0, b >>> 0];
}

export class Fingerprints {
  private readonly ofFiles: WeakMap<ClassFile, string> = new WeakMap();

  /** The name in the file, a space, and the fingerprint. */
  keyOfFile(file: ClassFile): string {
    let key = this.ofFiles.get(file);
    if (key === undefined) {
      key = `${file.name} ${hashOf(file.bytes)
        .map((word) => word.toString(36))
        .join("-")}`;
      this.ofFiles.set(file, key);
    }
    return key;
  }

  /** A class of the library needs no fingerprint, since a cache is for one library. */
  keyOfClass({ file, name, isFromLibrary, isTrusted }: JavaClass): string {
    return file === null || isFromLibrary ? name : this.keyOfFile(file) + (isTrusted ? "!" : "");
  }

  keyOfMethod({ owner, index }: Method): string {
    return `${this.keyOfClass(owner)}#${index}`;
  }
}
