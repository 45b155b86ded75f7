// Finds a charset by any of Java's names for it. Most are in data/platform-charsets.pack: see docs/platform.md.

import { builtInCharset } from "../text/charsets/built-in.ts";
import type { Charset } from "../text/charsets/charset.ts";
import { chinese, iscii, japanese } from "../text/charsets/contextual.ts";
import { type Mode, readTable, TabulatedCharset } from "../text/charsets/tabulated.ts";
import { type Host, InputError, type RandomAccessFile } from "./host.ts";

export const CHARSETS_MAGIC: string = "CCS\x01";
export const CHARSETS_HEADER_SIZE: number = 12;

/** Offset from the end of the index, stored size, inflated size. */
export type StoredTable = readonly [number, number, number];

export interface StoredMode {
  readonly table: StoredTable;
  readonly shifts: Mode["shifts"];
}

export interface CharsetEntry {
  /** The canonical one first. */
  readonly names: readonly string[];
  /** `-Dfile.encoding` takes only these. */
  readonly isInJavaBase: boolean;
  /** Empty if the charset is decoded by rules. */
  readonly modes: readonly StoredMode[];
}

/** The aliases that builds use most spare them the pack. */
function withoutPack(name: string): Charset | null {
  const lower = name.toLowerCase();
  return builtInCharset(lower === "utf8" ? "utf-8" : lower === "cp1252" ? "windows-1252" : lower);
}

export function needsCharsetPack(name: string): boolean {
  return withoutPack(name) === null;
}

class CharsetPack {
  readonly entries: readonly CharsetEntry[];
  private readonly file: RandomAccessFile;
  private readonly start: number;
  private readonly tables: Map<number, Mode["table"]> = new Map();

  constructor(private readonly host: Host) {
    this.file = host.openPack("charsets");
    const header = this.file.read(0, CHARSETS_HEADER_SIZE);
    if (String.fromCharCode(...header.subarray(0, 4)) !== CHARSETS_MAGIC)
      throw new InputError("platform-charsets.pack", "it is not from this version of cortado");
    const view = new DataView(header.buffer, header.byteOffset);
    const index = this.file.read(CHARSETS_HEADER_SIZE, view.getUint32(4, true));
    this.start = CHARSETS_HEADER_SIZE + index.length;
    this.entries = JSON.parse(new TextDecoder().decode(host.inflate(index, view.getUint32(8, true))));
  }

  find(name: string): CharsetEntry | undefined {
    const lower = name.toLowerCase();
    return this.entries.find(({ names }: CharsetEntry): boolean =>
      names.some((alias: string): boolean => alias.toLowerCase() === lower),
    );
  }

  charset(name: string): Charset | null {
    const entry = this.find(name);
    if (entry === undefined) return null;
    const [canonical] = entry.names;
    if (entry.modes.length > 0) {
      const tabulated = new TabulatedCharset(canonical, entry.modes.map(this.mode, this));
      return canonical.includes("ISO-2022-CN") ? chinese(tabulated) : tabulated;
    }
    if (canonical === "x-ISCII91") return iscii(canonical);
    if (canonical !== "x-JISAutoDetect") return withoutPack(canonical);
    const [iso, shiftJis, euc] = ["ISO-2022-JP", "Shift_JIS", "EUC-JP"].map(this.charset, this);
    return iso && shiftJis && euc && japanese(canonical, iso, shiftJis, euc);
  }

  private mode({ table: [offset, storedSize, size], shifts }: StoredMode): Mode {
    const table =
      this.tables.get(offset) ?? readTable(this.host.inflate(this.file.read(this.start + offset, storedSize), size));
    this.tables.set(offset, table);
    return { table, shifts };
  }
}

/** Null if Java has none of that name. Throws `InputError` if the pack cannot be read. */
export function findCharset(host: Host, name: string): Charset | null {
  const common = withoutPack(name);
  if (common !== null) return common;
  return new CharsetPack(host).charset(name);
}

/** Whether a JVM would take `-Dfile.encoding=name`. With any other it stays with UTF-8. */
export function canBeDefaultCharset(host: Host, name: string): boolean {
  return !needsCharsetPack(name) || new CharsetPack(host).find(name)?.isInJavaBase === true;
}
