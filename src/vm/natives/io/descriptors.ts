// A program's open files by their numbers, with their positions. 0, 1 and 2 are the host's standard streams.

import { FileKind, type FileStatus, kindOf, type OpenFile, OpenFlag, SystemError } from "../../host/file-system.ts";
import type { VmHost } from "../../host/host.ts";
import { Mappings } from "./mappings.ts";

/** What `read` gives when standard input has nothing yet. */
export const WOULD_BLOCK: number = -1;
export const MAX_DESCRIPTORS: number = 16384;

const STREAM_PATHS: readonly string[] = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];

/** What `dup` shares between two numbers. */
export class Description {
  position: number = 0;
  private users: number = 1;
  private first: FileStatus | null = null;

  constructor(
    readonly path: string,
    readonly file: OpenFile,
    readonly flags: OpenFlag,
  ) {}

  get kind(): FileKind {
    this.first ??= this.file.status();
    return kindOf(this.first);
  }

  /** The same for all descriptions of one file. */
  get identity(): string {
    this.first ??= this.file.status();
    return `${this.first.device} ${this.first.inode}`;
  }

  retain(): this {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users === 0) this.file.close();
  }
}

function standardStream(host: VmHost, stream: 0 | 1 | 2): OpenFile {
  const fails = (code: string) => (): never => {
    throw new SystemError(code);
  };
  const read = (into: Uint8Array): number => {
    const bytes = host.stdin.read(into.length);
    if (bytes !== null) into.set(bytes);
    return bytes?.length ?? WOULD_BLOCK;
  };
  const times = { accessed: 0n, modified: 0n, changed: 0n, created: 0n };
  const status = {
    mode: FileKind.Pipe | 0o600,
    size: 0,
    device: 0n,
    inode: BigInt(stream),
    links: 1,
    user: 0,
    group: 0,
  };
  return {
    read: stream === 0 ? read : fails("EBADF"),
    write: stream === 0 ? fails("EBADF") : (bytes: Uint8Array): void => host.write(stream, bytes),
    status: (): FileStatus => ({ ...status, ...times }),
    truncate: fails("EINVAL"),
    sync: fails("EINVAL"),
    setMode: fails("EPERM"),
    setOwner: fails("EPERM"),
    setTimes: fails("EPERM"),
    close: (): void => {},
  };
}

/** Its methods throw `SystemError`. */
export class Descriptors {
  readonly mappings: Mappings = new Mappings();
  private readonly table: (Description | undefined)[] = [];
  private firstFree: number = STREAM_PATHS.length;

  constructor(private readonly host: VmHost) {
    for (const stream of [0, 1, 2] as const) this.table.push(this.describeStream(stream));
  }

  get count(): number {
    return this.table.filter(Boolean).length;
  }

  /** From the working folder. */
  absolute(path: string): string {
    if (path === "") throw new SystemError("ENOENT");
    return path.startsWith("/") ? path : `${this.host.user.workingFolder.replace(/\/$/, "")}/${path}`;
  }

  /** `path` is absolute. */
  open(path: string, flags: OpenFlag, mode: number): number {
    const number = this.freeNumber();
    const stream = STREAM_PATHS.indexOf(path);
    if (stream >= 0) this.table[number] = this.describeStream(stream as 0 | 1 | 2);
    else this.table[number] = new Description(path, this.host.files.open(path, flags, mode), flags);
    return number;
  }

  get(number: number): Description {
    const description = this.table[number];
    if (description === undefined) throw new SystemError("EBADF");
    return description;
  }

  duplicate(number: number): number {
    const copy = this.freeNumber();
    this.table[copy] = this.get(number).retain();
    return copy;
  }

  close(number: number): void {
    const description = this.get(number);
    this.table[number] = undefined;
    // The numbers of the standard streams are not given out again.
    if (number >= STREAM_PATHS.length) this.firstFree = Math.min(this.firstFree, number);
    description.release();
  }

  /** At the end of the run: stores what was written to mapped files, and gives the host's descriptors back. */
  closeAll(): void {
    const steps = [(): void => this.mappings.unmapAll()];
    for (const [number, open] of this.table.entries()) if (open) steps.push((): void => this.close(number));
    for (const step of steps) {
      try {
        step();
      } catch (error: unknown) {
        if (!(error instanceof SystemError)) throw error;
      }
    }
  }

  /** At `position`, or else at the file's own, which then moves on. 0 at the end; it may give `WOULD_BLOCK`. */
  read(number: number, into: Uint8Array, position?: number): number {
    const description = this.get(number);
    const at = position ?? description.position;
    const count = description.file.read(into, at);
    if (count <= 0) return count;
    this.mappings.afterRead(description, into, count, at);
    if (position === undefined) description.position += count;
    return count;
  }

  write(number: number, bytes: Uint8Array, position?: number): void {
    const description = this.get(number);
    const at = position ?? description.position;
    description.file.write(bytes, at);
    if (description.flags & OpenFlag.Append) return;
    this.mappings.afterWrite(description, bytes, at);
    if (position === undefined) description.position += bytes.length;
  }

  position(number: number): number {
    const description = this.seekable(number);
    return description.flags & OpenFlag.Append ? description.file.status().size : description.position;
  }

  seek(number: number, position: number): number {
    if (position < 0) throw new SystemError("EINVAL");
    this.seekable(number).position = position;
    return position;
  }

  /** How many bytes can be read without waiting; negative beyond the end of a file. */
  available(number: number): number {
    const description = this.get(number);
    if (description.path === STREAM_PATHS[0]) return this.host.stdin.available();
    return description.kind === FileKind.Regular ? description.file.status().size - description.position : 0;
  }

  private seekable(number: number): Description {
    const description = this.get(number);
    if (description.kind === FileKind.Pipe) throw new SystemError("ESPIPE");
    return description;
  }

  private describeStream(stream: 0 | 1 | 2): Description {
    const flags = stream === 0 ? OpenFlag.ReadOnly : OpenFlag.WriteOnly;
    return new Description(STREAM_PATHS[stream], standardStream(this.host, stream), flags);
  }

  private freeNumber(): number {
    while (this.table[this.firstFree] !== undefined) this.firstFree++;
    if (this.firstFree >= MAX_DESCRIPTORS) throw new SystemError("EMFILE");
    return this.firstFree;
  }
}
