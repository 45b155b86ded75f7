// Reads a JDK's lib/modules through its perfect-hash index, fetching only the pages of the index that a look-up visits.

import { encodeModifiedUtf8 } from "../classfile/modified-utf8.ts";
import { type ArchiveHost, InputError, type RandomAccessFile } from "./input.ts";
import { Field, HASH_PRIME, HEADER_SIZE, hash, type ImageEntry, MAGIC } from "./jimage-format.ts";
import { expandSharedStrings } from "./shared-strings.ts";
import { MAX_ENTRY_SIZE } from "./zip.ts";

const COMPRESSED_MAGIC: number = 0xcafefafa;
const COMPRESSED_HEADER_SIZE: number = 29;
const ZLIB_HEADER_SIZE: number = 2;
const PAGE_BITS: number = 13;
const PAGE_SIZE: number = 1 << PAGE_BITS;

/** Indexed by `Field`. */
export type ImageLocation = readonly number[];

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Throws `InputError`. */
export class RuntimeImage {
  private readonly file: RandomAccessFile;
  private readonly isLittleEndian: boolean;
  /** Later versions of the format use the flag in a package's list of modules differently. */
  private readonly marksEmptyPackages: boolean;
  private readonly tableLength: number;
  private readonly locationsStart: number;
  private readonly stringsStart: number;
  private readonly dataStart: number;
  private readonly pages: Map<number, Uint8Array> = new Map();

  constructor(
    private readonly host: ArchiveHost,
    readonly path: string,
  ) {
    this.file = host.open(path);
    this.isLittleEndian = this.byteAt(0) === (MAGIC & 0xff);
    if (this.intAt(0) >>> 0 !== MAGIC) throw new InputError(path, "not a Java runtime image (at byte 0)");
    const version = this.intAt(4);
    if (version >> 16 !== 1) throw new InputError(path, `unsupported runtime image version ${version >> 16}`);
    this.marksEmptyPackages = (version & 0xffff) === 0;
    this.tableLength = this.intAt(16);
    this.locationsStart = HEADER_SIZE + this.tableLength * 8;
    this.stringsStart = this.locationsStart + this.intAt(20);
    this.dataStart = this.stringsStart + this.intAt(24);
  }

  /** `name` is like `/java.base/java/lang/Object.class`. */
  find(name: string): ImageLocation | null {
    const bytes = new Uint8Array(name.length * 3);
    const length = encodeModifiedUtf8(name, bytes, 0);
    const redirect = this.intAt(HEADER_SIZE + (hash(bytes, length, HASH_PRIME) % this.tableLength) * 4);
    if (redirect === 0) return null;
    const slot = redirect < 0 ? -1 - redirect : hash(bytes, length, redirect) % this.tableLength;
    const location = this.locationAt(this.intAt(HEADER_SIZE + (this.tableLength + slot) * 4));
    return this.hasName(location, bytes, length) ? location : null;
  }

  read(location: ImageLocation): Uint8Array {
    const start = this.dataStart + location[Field.Offset];
    const storedSize = location[Field.StoredSize] || location[Field.Size];
    if (storedSize > MAX_ENTRY_SIZE || start + storedSize > this.file.size) throw this.cutShort(start);
    let data = this.file.read(start, storedSize);
    if (location[Field.StoredSize] === 0) return data;
    // Compressors stack, and each leaves a header.
    while (data.length >= COMPRESSED_HEADER_SIZE) {
      if (viewOf(data).getUint32(0, this.isLittleEndian) !== COMPRESSED_MAGIC) break;
      data = this.decompress(data, start);
    }
    return data;
  }

  /** The modules that have files in the package with that dotted name. */
  modulesOfPackage(name: string): string[] {
    const location = this.find(`/packages/${name}`);
    if (location === null) return [];
    const list = viewOf(this.read(location));
    const modules: string[] = [];
    for (let at = 0; at + 8 <= list.byteLength; at += 8) {
      if (this.marksEmptyPackages && list.getInt32(at) !== 0) continue;
      modules.push(this.stringAt(list.getInt32(at + 4, this.isLittleEndian)));
    }
    return modules;
  }

  moduleNames(): string[] {
    return this.childrenOf("/modules").map((child: ImageLocation): string => this.stringAt(child[Field.Base]));
  }

  /** `folder` is like `/modules/java.base/java/lang`. */
  classNamesIn(folder: string): string[] {
    return this.childrenOf(folder)
      .filter((child: ImageLocation): boolean => this.stringAt(child[Field.Extension]) === "class")
      .map((child: ImageLocation): string => this.stringAt(child[Field.Base]));
  }

  private childrenOf(folder: string): ImageLocation[] {
    const location = this.find(folder);
    if (location === null) return [];
    const offsets = viewOf(this.read(location));
    const children: ImageLocation[] = [];
    for (let at = 0; at + 4 <= offsets.byteLength; at += 4) {
      children.push(this.locationAt(offsets.getInt32(at, this.isLittleEndian)));
    }
    return children;
  }

  /** Every class and resource, in no particular order. */
  entries(): ImageEntry[] {
    const strings = new Map<number, string>();
    const text = (offset: number): string => {
      const known = strings.get(offset) ?? this.stringAt(offset);
      strings.set(offset, known);
      return known;
    };
    const entries: ImageEntry[] = [];
    for (let slot = 0; slot < this.tableLength; slot++) {
      const location = this.locationAt(this.intAt(HEADER_SIZE + (this.tableLength + slot) * 4));
      const [module, parent, base, extension] = location.slice(Field.Module, Field.Extension + 1).map(text);
      if (module === "" || module === "modules" || module === "packages") continue;
      const path = `${parent && `${parent}/`}${base}${extension && `.${extension}`}`;
      entries.push({ module, path, size: location[Field.Size] });
    }
    return entries;
  }

  private decompress(data: Uint8Array, start: number): Uint8Array {
    const header = viewOf(data);
    const size = Number(header.getBigUint64(12, this.isLittleEndian));
    const method = this.stringAt(header.getInt32(20, this.isLittleEndian));
    const content = data.subarray(COMPRESSED_HEADER_SIZE);
    if (method === "compact-cp") return expandSharedStrings(content, (at: number): number[] => this.bytesAt(at));
    if (method !== "zip") throw new InputError(this.path, `unsupported compression "${method}" (at byte ${start})`);
    try {
      return this.host.inflate(content.subarray(ZLIB_HEADER_SIZE), Math.min(size, MAX_ENTRY_SIZE));
    } catch {
      throw new InputError(this.path, `corrupt compressed data (at byte ${start})`);
    }
  }

  private locationAt(offset: number): ImageLocation {
    const location = [0, 0, 0, 0, 0, 0, 0, 0];
    let at = this.locationsStart + offset;
    for (let head = this.byteAt(at++); head >> 3 !== Field.End; head = this.byteAt(at++)) {
      let value = 0;
      for (let count = (head & 7) + 1; count > 0; count--) value = value * 256 + this.byteAt(at++);
      location[head >> 3] = value;
    }
    return location;
  }

  /** A perfect hash sends an absent name to some other entry, so the name has to be compared. */
  private hasName(location: ImageLocation, name: Uint8Array, length: number): boolean {
    let at = 0;
    for (let field: Field = Field.Module; field <= Field.Extension; field++) {
      let source = this.stringsStart + location[field];
      if (this.byteAt(source) === 0) continue;
      if (field === Field.Module || field === Field.Extension) at++;
      for (let byte = this.byteAt(source); byte !== 0; byte = this.byteAt(++source)) {
        if (name[at++] !== byte) return false;
      }
      if (field <= Field.Parent && name[at++] !== 0x2f) return false;
    }
    return at === length;
  }

  private bytesAt(offset: number): number[] {
    const bytes: number[] = [];
    for (let at = this.stringsStart + offset; this.byteAt(at) !== 0; at++) bytes.push(this.byteAt(at));
    return bytes;
  }

  /** For the names in a JDK's image, which are ASCII. */
  private stringAt(offset: number): string {
    return String.fromCharCode(...this.bytesAt(offset));
  }

  private intAt(at: number): number {
    let value = 0;
    for (let i = 0; i < 4; i++) value |= this.byteAt(at + i) << (this.isLittleEndian ? i * 8 : 24 - i * 8);
    return value;
  }

  private byteAt(at: number): number {
    let page = this.pages.get(at >> PAGE_BITS);
    if (page === undefined) {
      page = this.file.read((at >>> PAGE_BITS) * PAGE_SIZE, PAGE_SIZE);
      this.pages.set(at >> PAGE_BITS, page);
    }
    const index = at & (PAGE_SIZE - 1);
    if (index >= page.length) throw this.cutShort(at);
    return page[index];
  }

  private cutShort(at: number): InputError {
    return new InputError(this.path, `the runtime image is corrupt or cut short (at byte ${at})`);
  }
}
