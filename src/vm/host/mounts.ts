// Lays the class library's files (read-only, at `JAVA_HOME`) and the standard devices over a host's file system.

import type { RandomAccessFile } from "../../archives/input.ts";
import { standardDevices } from "./devices.ts";
import {
  Access,
  type FileStatus,
  type FileSystem,
  type OpenFile,
  type OpenFlag,
  type Space,
  SystemError,
} from "./file-system.ts";
import { type ClassLibrary, JAVA_HOME } from "./host.ts";
import { MemoryFileSystem } from "./memory-file-system.ts";

const LIBRARY_DEVICE: number = 0x10ca;
/** Any fixed time after 1980 will do, and 0 would mean "missing" to `File.lastModified`. */
const LIBRARY_TIME: number = 1_758_000_000_000;

export function mountLibrary(
  files: FileSystem,
  library: ClassLibrary,
  fillRandom: (bytes: Uint8Array) => void,
): FileSystem {
  return new MountedFileSystem(files, library, standardDevices(fillRandom));
}

class MountedFileSystem implements FileSystem {
  private home: FileSystem | null = null;

  constructor(
    private readonly base: FileSystem,
    private readonly library: ClassLibrary,
    private readonly devices: ReadonlyMap<string, OpenFile>,
  ) {}

  open(path: string, flags: OpenFlag, mode: number): OpenFile {
    return this.devices.get(path.replace("/./", "/")) ?? this.owner(path).open(path, flags, mode);
  }

  status(path: string, followsLink: boolean): FileStatus | null {
    return this.devices.get(path)?.status() ?? this.owner(path).status(path, followsLink);
  }

  checkAccess(path: string, wanted: Access): void {
    if (!this.devices.has(path)) this.owner(path).checkAccess(path, wanted);
    else if (wanted & Access.Execute) throw new SystemError("EACCES");
  }

  list(folder: string): string[] {
    return this.owner(folder).list(folder);
  }

  makeFolder(path: string, mode: number): void {
    this.owner(path).makeFolder(path, mode);
  }

  removeFolder(path: string): void {
    this.owner(path).removeFolder(path);
  }

  unlink(path: string): void {
    this.owner(path).unlink(path);
  }

  rename(from: string, to: string): void {
    this.commonOwner(from, to).rename(from, to);
  }

  makeHardLink(existing: string, path: string): void {
    this.commonOwner(existing, path).makeHardLink(existing, path);
  }

  makeSymbolicLink(target: string, path: string): void {
    this.owner(path).makeSymbolicLink(target, path);
  }

  readLink(path: string): string {
    return this.owner(path).readLink(path);
  }

  realPath(path: string): string {
    return this.devices.has(path) ? path : this.owner(path).realPath(path);
  }

  setMode(path: string, mode: number): void {
    this.owner(path).setMode(path, mode);
  }

  setOwner(path: string, user: number, group: number, followsLink: boolean): void {
    this.owner(path).setOwner(path, user, group, followsLink);
  }

  setTimes(path: string, accessed: bigint, modified: bigint, followsLink: boolean): void {
    this.owner(path).setTimes(path, accessed, modified, followsLink);
  }

  space(path: string): Space {
    return this.owner(path).space(path);
  }

  private owner(path: string): FileSystem {
    const isInside = path === JAVA_HOME || path.startsWith(`${JAVA_HOME}/`);
    // Code that resolves a path name by name needs the folders above the mount too.
    const isAbove = !isInside && JAVA_HOME.startsWith(`${path}/`) && this.base.status(path, false) === null;
    if (!isInside && !isAbove) return this.base;
    this.home ??= homeOf(this.library);
    return this.home;
  }

  private commonOwner(first: string, second: string): FileSystem {
    if (this.owner(first) !== this.owner(second)) throw new SystemError("EXDEV");
    return this.owner(first);
  }
}

function homeOf(library: ClassLibrary): FileSystem {
  const home = new MemoryFileSystem({ quota: 0, now: (): number => LIBRARY_TIME, device: LIBRARY_DEVICE });
  for (const name of library.fileNames()) {
    let file: RandomAccessFile | null = null;
    home.addFile(`${JAVA_HOME}/${name}`, (): RandomAccessFile => {
      file ??= library.openFile(name);
      return file;
    });
  }
  home.isReadOnly = true;
  return home;
}
