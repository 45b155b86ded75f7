// Reads zip files (PKWARE APPNOTE 4.3) through their central directory: an entry is touched only when it is asked for.

import { crc32 } from "./crc32.ts";
import { type ArchiveHost, InputError, type RandomAccessFile } from "./input.ts";
import { le16, le32, le64 } from "./little-endian.ts";

/** No class or source file is this large; the cap keeps a small hostile jar from filling the memory. */
export const MAX_ENTRY_SIZE: number = 256 * 1024 * 1024;

const LOCAL_SIGNATURE: number = 0x04034b50;
const ENTRY_SIGNATURE: number = 0x02014b50;
const END_SIGNATURE: number = 0x06054b50;
const END64_SIGNATURE: number = 0x06064b50;
const LOCATOR_SIGNATURE: number = 0x07064b50;
const LOCAL_SIZE: number = 30;
const ENTRY_SIZE: number = 46;
const END_SIZE: number = 22;
const END64_SIZE: number = 56;
const LOCATOR_SIZE: number = 20;
const MAX_COMMENT: number = 0xffff;
const IN_ZIP64: number = 0xffffffff;
const STORED: number = 0;
const DEFLATED: number = 8;
const ZIP64_FIELD: number = 0x0001;
const NTFS_FIELD: number = 0x000a;
const UNIX_TIME_FIELD: number = 0x5455;
/** From 1601 to 1970. */
const NTFS_EPOCH_MS: number = 11_644_473_600_000;
const NON_ASCII: RegExp = /[\u0080-\uffff]/;

/** Where an entry's record is in the central directory. */
export type ZipEntry = number;

interface DirectoryPlace {
  readonly start: number;
  readonly size: number;
  /** Of entries, as the end record declares it. */
  readonly count: number;
  /** The length of whatever stands in front of the archive, such as a launcher script. */
  readonly prefix: number;
}

/** Throws `InputError`. */
export class ZipArchive {
  private readonly file: RandomAccessFile;
  private readonly place: DirectoryPlace;
  private readonly directory: Uint8Array;
  private readonly directoryText: string;
  private readonly byFolder: Map<string, ZipEntry[]> = new Map();
  private readonly byName: Map<string, Map<string, ZipEntry>> = new Map();

  /** Only if it `isStrict` is a checksum compared, since javac and the JVM take an entry whose checksum is wrong. */
  constructor(
    private readonly host: ArchiveHost,
    readonly path: string,
    private readonly isStrict: boolean = false,
  ) {
    this.file = host.open(path);
    this.place = this.findDirectory();
    this.directory = this.file.read(this.place.start, this.place.size);
    this.directoryText = host.decodeBytewise(this.directory);
    this.indexFolders();
  }

  /** The folders that directly hold a file, without a final slash; the root is "". */
  folders(): IterableIterator<string> {
    return this.byFolder.keys();
  }

  /** The files directly in `folder`, by their last name. */
  filesIn(folder: string): ReadonlyMap<string, ZipEntry> {
    let files = this.byName.get(folder);
    if (files === undefined) {
      files = new Map();
      for (const entry of this.byFolder.get(folder) ?? []) {
        const name = this.nameOf(entry);
        files.set(name.slice(name.lastIndexOf("/") + 1), entry);
      }
      this.byName.set(folder, files);
    }
    return files;
  }

  /** Every file, in the archive's order. */
  entries(): ZipEntry[] {
    return [...this.byFolder.values()].flat().sort((a: ZipEntry, b: ZipEntry): number => a - b);
  }

  /** As `entries`, with those that stand for folders. */
  entriesWithFolders(): ZipEntry[] {
    const { directory } = this;
    const all: ZipEntry[] = [];
    for (
      let at = 0;
      at < directory.length;
      at += ENTRY_SIZE + le16(directory, at + 28) + le16(directory, at + 30) + le16(directory, at + 32)
    )
      all.push(at);
    return all;
  }

  isStored(entry: ZipEntry): boolean {
    return le16(this.directory, entry + 10) === STORED;
  }

  find(name: string): ZipEntry | undefined {
    const slash = name.lastIndexOf("/");
    return this.filesIn(name.slice(0, Math.max(slash, 0))).get(name.slice(slash + 1));
  }

  nameOf(entry: ZipEntry): string {
    const start = entry + ENTRY_SIZE;
    const end = start + le16(this.directory, entry + 28);
    const name = this.directoryText.slice(start, end);
    return NON_ASCII.test(name) ? new TextDecoder().decode(this.directory.subarray(start, end)) : name;
  }

  /** Changes if any entry does, since it holds their checksums. */
  get fingerprint(): Uint8Array {
    return this.directory;
  }

  /** In milliseconds. Without an extra field that says better, it is local time, to two seconds. */
  modifiedTime(entry: ZipEntry): number {
    const unix = this.extraField(entry, UNIX_TIME_FIELD);
    if (unix.length >= 5 && unix[0] & 1) return (le32(unix, 1) | 0) * 1000;
    const ntfs = this.extraField(entry, NTFS_FIELD);
    if (ntfs.length >= 32 && le16(ntfs, 4) === 1) return Math.round(le64(ntfs, 8) / 10_000) - NTFS_EPOCH_MS;
    const time = le16(this.directory, entry + 12);
    const date = le16(this.directory, entry + 14);
    const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
    return new Date(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime();
  }

  read(entry: ZipEntry): Uint8Array {
    const [size, storedSize, offset] = this.extentOf(entry);
    const start = offset + this.place.prefix;
    const method = le16(this.directory, entry + 10);
    if (le16(this.directory, entry + 8) & 1) throw this.badEntry(entry, start, "is encrypted");
    if (method !== STORED && method !== DEFLATED) {
      throw this.badEntry(entry, start, `uses the unsupported compression method ${method}`);
    }
    if (Math.max(size, storedSize) > MAX_ENTRY_SIZE) {
      throw this.badEntry(entry, start, `is larger than the limit of ${MAX_ENTRY_SIZE >> 20} MB`);
    }
    const header = this.file.read(start, LOCAL_SIZE);
    if (header.length < LOCAL_SIZE || le32(header, 0) !== LOCAL_SIGNATURE) {
      throw this.badEntry(entry, start, "has no local header");
    }
    let data = this.file.read(start + LOCAL_SIZE + le16(header, 26) + le16(header, 28), storedSize);
    try {
      if (method === DEFLATED) data = this.host.inflate(data, size);
    } catch {
      throw this.badEntry(entry, start, "has corrupt compressed data, or more of it than it declares");
    }
    if (data.length !== size) throw this.badEntry(entry, start, `has ${data.length} bytes but declares ${size}`);
    if (this.isStrict && crc32(0, data) >>> 0 !== le32(this.directory, entry + 16)) {
      throw this.badEntry(entry, start, "is damaged: its checksum does not match");
    }
    return data;
  }

  /**
   * The damage that would hide an entry from a reader of the directory. A name is stored twice and no checksum covers it,
   * so the two are compared.
   */
  findDamage(): InputError[] {
    const { directory, place } = this;
    const damage: InputError[] = [];
    let count = 0;
    let entry = 0;
    for (; entry < directory.length; entry = this.entryAfter(entry), count++) {
      const start = this.extentOf(entry)[2] + place.prefix;
      const name = directory.subarray(entry + ENTRY_SIZE, entry + ENTRY_SIZE + le16(directory, entry + 28));
      const local = this.file.read(start, LOCAL_SIZE + name.length);
      const isSame = (byte: number, i: number): boolean => byte === local[LOCAL_SIZE + i];
      if (le16(local, 26) !== name.length || !name.every(isSame))
        damage.push(this.badEntry(entry, start, "is damaged: its local header has another name"));
    }
    // Some tools let the count wrap around at 65,536 entries.
    if (entry !== directory.length || (count - place.count) % 0x10000 !== 0)
      damage.push(new InputError(this.path, `the central directory is damaged (at byte ${place.start})`));
    return damage;
  }

  private entryAfter(entry: ZipEntry): ZipEntry {
    const { directory } = this;
    return entry + ENTRY_SIZE + le16(directory, entry + 28) + le16(directory, entry + 30) + le16(directory, entry + 32);
  }

  /** Its data, which is empty if the entry has no such field. */
  private extraField(entry: ZipEntry, tag: number): Uint8Array {
    const { directory } = this;
    let at = entry + ENTRY_SIZE + le16(directory, entry + 28);
    const end = at + le16(directory, entry + 30);
    while (at + 4 <= end && le16(directory, at) !== tag) at += 4 + le16(directory, at + 2);
    return directory.subarray(at + 4, Math.min(end, at + 4 + le16(directory, at + 2)));
  }

  private badEntry(entry: ZipEntry, offset: number, problem: string): InputError {
    return new InputError(this.path, `entry ${this.nameOf(entry)} ${problem} (at byte ${offset})`);
  }

  /** Size, stored size and offset. Those that need more than 32 bits are in the zip64 extra field, in this order. */
  private extentOf(entry: ZipEntry): number[] {
    const directory = this.directory;
    const extent = [le32(directory, entry + 24), le32(directory, entry + 20), le32(directory, entry + 42)];
    if (!extent.includes(IN_ZIP64)) return extent;
    const wide = this.extraField(entry, ZIP64_FIELD);
    for (let i = 0, at = 0; i < extent.length && at + 8 <= wide.length; i++) {
      if (extent[i] !== IN_ZIP64) continue;
      extent[i] = le64(wide, at);
      at += 8;
    }
    return extent;
  }

  private findDirectory(): DirectoryPlace {
    // Nearly every archive has no comment, so try a short read first.
    for (const reach of [END_SIZE, END_SIZE + MAX_COMMENT]) {
      const tailStart = Math.max(this.file.size - reach, 0);
      const tail = this.file.read(tailStart, reach);
      for (let at = tail.length - END_SIZE; at >= 0; at--) {
        if (le32(tail, at) !== END_SIGNATURE) continue;
        const end = tailStart + at;
        const place =
          this.zip64Directory(end) ??
          this.directoryBefore(end, le32(tail, at + 12), le32(tail, at + 16), le16(tail, at + 10));
        // A signature within the comment can pass for an empty archive, but its own comment does not end with the file.
        if (place !== null && (place.size > 0 || end + END_SIZE + le16(tail, at + 20) === this.file.size)) return place;
      }
    }
    throw new InputError(this.path, `not a zip file, or cut short: no central directory (${this.file.size} bytes)`);
  }

  private zip64Directory(end: number): DirectoryPlace | null {
    const start = end - LOCATOR_SIZE - END64_SIZE;
    if (start < 0) return null;
    const records = this.file.read(start, END64_SIZE + LOCATOR_SIZE);
    if (le32(records, END64_SIZE) !== LOCATOR_SIGNATURE || le32(records, 0) !== END64_SIGNATURE) return null;
    return this.directoryBefore(start, le64(records, 40), le64(records, 48), le64(records, 32));
  }

  private directoryBefore(end: number, size: number, recordedStart: number, count: number): DirectoryPlace | null {
    const start = end - size;
    if (start < recordedStart || size > MAX_ENTRY_SIZE) return null;
    if (size > 0 && le32(this.file.read(start, 4), 0) !== ENTRY_SIGNATURE) return null;
    return { start, size, count, prefix: start - recordedStart };
  }

  /** This loop runs cold over every entry, so it leaves the work on characters to the engine's string functions. */
  private indexFolders(): void {
    const directory = this.directory;
    const text = this.directoryText;
    let folder: string | null = null;
    let entries: ZipEntry[] = [];
    for (let at = 0; at < directory.length; ) {
      const nameEnd = at + ENTRY_SIZE + (directory[at + 28] | (directory[at + 29] << 8));
      if (directory[at] !== 0x50 || directory[at + 2] !== 1 || nameEnd > directory.length) {
        throw new InputError(this.path, `the central directory is corrupt (at byte ${this.place.start + at})`);
      }
      if (directory[nameEnd - 1] !== 0x2f) {
        const name = text.slice(at + ENTRY_SIZE, nameEnd);
        const folderEnd = name.lastIndexOf("/") + 1;
        if (folder === null || folderEnd !== folder.length || !name.startsWith(folder)) {
          folder = name.slice(0, folderEnd);
          entries = this.entriesBeside(at);
        }
        entries.push(at);
      }
      at = nameEnd + directory[at + 30] + directory[at + 32] + ((directory[at + 31] + directory[at + 33]) << 8);
    }
  }

  private entriesBeside(entry: ZipEntry): ZipEntry[] {
    const name = this.nameOf(entry);
    // `/p/L.class` and `p//L.class` are in `p` too.
    const folder = name.slice(0, name.lastIndexOf("/") + 1).replace(/^\/+|\/(?=\/|$)/g, "");
    let entries = this.byFolder.get(folder);
    if (entries === undefined) {
      entries = [];
      this.byFolder.set(folder, entries);
    }
    return entries;
  }
}
