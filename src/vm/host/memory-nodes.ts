// The files, folders and links of the in-memory file system, and the quota that they share.

import type { RandomAccessFile } from "../../archives/input.ts";
import { FileKind, type FileStatus, kindOf, type OpenFile, OpenFlag, SystemError } from "./file-system.ts";

/** The one user of an in-memory file system. It is not root, so permissions hold. */
export const SANDBOX_USER: number = 1000;

const EMPTY: Uint8Array = new Uint8Array(0);
const MAX_FILE_SIZE: number = 0x7fffffff;

export class Volume {
  used: number = 0;
  nodeCount: number = 0;

  constructor(
    readonly device: bigint,
    public quota: number,
    private readonly milliseconds: () => number,
    private readonly onFull?: () => void,
  ) {}

  now(): bigint {
    return BigInt(Math.floor(this.milliseconds())) * 1_000_000n;
  }

  charge(bytes: number): void {
    if (bytes > 0 && this.used + bytes > this.quota) {
      this.onFull?.();
      throw new SystemError("ENOSPC");
    }
    this.used += bytes;
  }
}

export class MemoryNode {
  readonly children: Map<string, MemoryNode> = new Map();
  /** A link's target. */
  target: string = "";
  /** Where the content comes from until it is first changed. Such content does not count against the quota. */
  source: (() => RandomAccessFile) | null = null;
  isWritten: boolean = true;
  links: number = 0;
  openCount: number = 0;
  accessed: bigint;
  modified: bigint;
  private readonly created: bigint;
  private readonly inode: number;
  private bytes: Uint8Array = EMPTY;
  private length: number = 0;

  constructor(
    private readonly volume: Volume,
    public mode: number,
  ) {
    this.inode = ++volume.nodeCount;
    this.created = volume.now();
    this.accessed = this.created;
    this.modified = this.created;
  }

  get size(): number {
    return this.source === null ? this.length : this.source().size;
  }

  status(): FileStatus {
    const kind = kindOf(this);
    return {
      mode: this.mode,
      size: kind === FileKind.Folder ? 4096 : kind === FileKind.Link ? this.target.length : this.size,
      device: this.volume.device,
      inode: BigInt(this.inode),
      links: this.links,
      user: SANDBOX_USER,
      group: SANDBOX_USER,
      accessed: this.accessed,
      modified: this.modified,
      changed: this.modified,
      created: this.created,
    };
  }

  read(position: number, length: number): Uint8Array {
    if (position >= this.size) return EMPTY;
    const count = Math.min(length, this.size - position);
    return this.source === null ? this.bytes.subarray(position, position + count) : this.source().read(position, count);
  }

  write(bytes: Uint8Array, position: number): void {
    if (bytes.length === 0) return;
    this.resize(Math.max(this.size, position + bytes.length));
    this.bytes.set(bytes, position);
  }

  resize(size: number): void {
    if (size > MAX_FILE_SIZE && size <= this.volume.quota) throw new SystemError("EFBIG");
    this.volume.charge(size - this.length);
    // A file that shrinks gives its memory back, or many emptied files could hold more than the quota.
    if (this.source !== null || size > this.bytes.length || size < this.length) {
      const kept = this.read(0, size);
      this.bytes = new Uint8Array(size < this.length ? size : Math.max(size, Math.min(this.length * 2, MAX_FILE_SIZE)));
      this.bytes.set(kept);
    }
    this.source = null;
    this.length = size;
    this.isWritten = true;
    this.touch();
  }

  touch(): void {
    this.modified = this.volume.now();
  }

  setMode(mode: number): void {
    this.mode = kindOf(this) | (mode & 0o7777);
  }

  setOwner(user: number, group: number): void {
    if ([user, group].some((id: number): boolean => id !== -1 && id !== SANDBOX_USER)) throw new SystemError("EPERM");
  }

  setTimes(accessed: bigint, modified: bigint): void {
    this.accessed = accessed;
    this.modified = modified;
  }

  /** The content of a deleted file lives for as long as the file is open. */
  releaseIfUnused(): void {
    if (this.links > 0 || this.openCount > 0) return;
    this.source = null;
    this.resize(0);
  }
}

export class OpenMemoryFile implements OpenFile {
  constructor(
    private readonly node: MemoryNode,
    private readonly flags: OpenFlag,
    private readonly isReadOnly: boolean,
  ) {
    node.openCount++;
  }

  read(into: Uint8Array, position: number): number {
    if ((this.flags & OpenFlag.AccessMask) === OpenFlag.WriteOnly) throw new SystemError("EBADF");
    if (kindOf(this.node) === FileKind.Folder) throw new SystemError("EISDIR");
    const bytes = this.node.read(position, into.length);
    into.set(bytes);
    return bytes.length;
  }

  write(bytes: Uint8Array, position: number): void {
    if ((this.flags & OpenFlag.AccessMask) === OpenFlag.ReadOnly) throw new SystemError("EBADF");
    this.node.write(bytes, this.flags & OpenFlag.Append ? this.node.size : position);
  }

  status(): FileStatus {
    return this.node.status();
  }

  truncate(size: number): void {
    if ((this.flags & OpenFlag.AccessMask) === OpenFlag.ReadOnly) throw new SystemError("EINVAL");
    this.node.resize(size);
  }

  sync(): void {
    // Memory is the only place where the file is stored.
  }

  setMode(mode: number): void {
    this.changeable().setMode(mode);
  }

  setOwner(user: number, group: number): void {
    this.changeable().setOwner(user, group);
  }

  setTimes(accessed: bigint, modified: bigint): void {
    this.changeable().setTimes(accessed, modified);
  }

  close(): void {
    this.node.openCount--;
    this.node.releaseIfUnused();
  }

  private changeable(): MemoryNode {
    if (this.isReadOnly) throw new SystemError("EROFS");
    return this.node;
  }
}
