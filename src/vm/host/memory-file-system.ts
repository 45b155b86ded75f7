// A file system in memory, with Linux's rules and errors: files go in, and what the program wrote comes out.

import { fileOfBytes, type RandomAccessFile } from "../../archives/input.ts";
import {
  Access,
  FileKind,
  type FileStatus,
  type FileSystem,
  kindOf,
  type OpenFile,
  OpenFlag,
  type Space,
  SystemError,
} from "./file-system.ts";
import { MemoryNode, OpenMemoryFile, Volume } from "./memory-nodes.ts";

export interface MemoryFileSystemOptions {
  /** How many bytes the program may store. Writing more fails with ENOSPC. */
  readonly quota: number;
  /** Called before that failure. */
  onFull?(): void;
  /** Milliseconds since 1970, for the files' times. */
  now(): number;
  /** Tells this file system from others in a `FileStatus`. */
  readonly device?: number;
}

const MAX_LINK_DEPTH: number = 40;
const MAX_NAME_LENGTH: number = 255;
const MAX_PATH_LENGTH: number = 4095;
const UMASK: number = 0o022;
/** What a name costs, so that the quota also bounds the number of empty files. */
const ENTRY_COST: number = 512;

/** Where a path leads. `node` is null if only its last name is missing. */
interface Place {
  /** The folders from the root down to the one that holds `name`. */
  readonly folders: MemoryNode[];
  readonly names: string[];
  /** Empty for the root, and for a path that ends in "." or "..". */
  readonly name: string;
  readonly node: MemoryNode | null;
}

export class MemoryFileSystem implements FileSystem {
  /** While set, every change fails with EROFS. */
  isReadOnly: boolean = false;
  private readonly volume: Volume;
  private readonly root: MemoryNode;

  constructor(options: MemoryFileSystemOptions) {
    this.volume = new Volume(BigInt(options.device ?? 1), options.quota, options.now, options.onFull);
    this.root = new MemoryNode(this.volume, FileKind.Folder | 0o755);
    this.root.links = 1;
  }

  /** Gives the program a file, with the folders above it. It is outside the quota, and `content` is never changed. */
  addFile(path: string, content: Uint8Array | (() => RandomAccessFile)): void {
    const slash = path.lastIndexOf("/");
    const node = new MemoryNode(this.volume, FileKind.Regular | 0o644);
    const file = typeof content === "function" ? null : fileOfBytes(content);
    node.source = file === null ? (content as () => RandomAccessFile) : (): RandomAccessFile => file;
    node.isWritten = false;
    node.links = 1;
    this.folderAt(path.slice(0, slash)).children.set(path.slice(slash + 1), node);
  }

  /** Like `mkdir -p`, outside the quota. */
  addFolder(path: string): void {
    this.folderAt(path);
  }

  /** The files under `folder` that the program created, changed or moved, by their path from there. */
  writtenFiles(folder: string): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    let start: MemoryNode | undefined = this.root;
    for (const name of folder.split("/")) if (name !== "") start = start?.children.get(name);
    const pending: [string, MemoryNode][] = start === undefined ? [] : [["", start]];
    // Hard links share one copy, or many of them would multiply the quota.
    const copies = new Map<MemoryNode, Uint8Array>();
    for (let i = 0; i < pending.length; i++) {
      const [prefix, parent] = pending[i];
      for (const [name, node] of parent.children) {
        if (kindOf(node) === FileKind.Folder && prefix.length < MAX_PATH_LENGTH) {
          pending.push([`${prefix}${name}/`, node]);
        } else if (kindOf(node) === FileKind.Regular && node.isWritten) {
          const copy = copies.get(node) ?? node.read(0, node.size).slice();
          copies.set(node, copy);
          files.set(prefix + name, copy);
        }
      }
    }
    return files;
  }

  open(path: string, flags: OpenFlag, mode: number): OpenFile {
    const isExclusive = (flags & OpenFlag.Create) !== 0 && (flags & OpenFlag.Exclusive) !== 0;
    const place = this.resolve(path, !isExclusive);
    const access = flags & OpenFlag.AccessMask;
    let node = place.node;
    if (node === null) {
      if (!(flags & OpenFlag.Create)) throw new SystemError("ENOENT");
      node = this.create(place, FileKind.Regular | (mode & 0o7777 & ~UMASK));
    } else {
      if (isExclusive) throw new SystemError("EEXIST");
      if (access !== OpenFlag.ReadOnly && kindOf(node) === FileKind.Folder) throw new SystemError("EISDIR");
      if (access !== OpenFlag.WriteOnly) this.require(node, Access.Read);
      if (access !== OpenFlag.ReadOnly) this.require(node, Access.Write);
      if (access !== OpenFlag.ReadOnly && flags & OpenFlag.Truncate) node.resize(0);
    }
    return new OpenMemoryFile(node, flags, this.isReadOnly);
  }

  status(path: string, followsLink: boolean): FileStatus | null {
    return this.walk(path, followsLink)?.node?.status() ?? null;
  }

  checkAccess(path: string, wanted: Access): void {
    this.require(this.existing(path, true), wanted);
  }

  list(folder: string): string[] {
    const node = this.existing(folder, true);
    if (kindOf(node) !== FileKind.Folder) throw new SystemError("ENOTDIR");
    this.require(node, Access.Read);
    return [...node.children.keys()];
  }

  makeFolder(path: string, mode: number): void {
    this.create(this.resolve(path, false), FileKind.Folder | (mode & 0o7777 & ~UMASK));
  }

  removeFolder(path: string): void {
    const place = this.resolve(path, false);
    if (place.node === null) throw new SystemError("ENOENT");
    if (kindOf(place.node) !== FileKind.Folder) throw new SystemError("ENOTDIR");
    if (place.node.children.size > 0) throw new SystemError("ENOTEMPTY");
    this.detach(place, place.node);
  }

  unlink(path: string): void {
    const place = this.resolve(path, false);
    if (place.node === null) throw new SystemError("ENOENT");
    if (kindOf(place.node) === FileKind.Folder) throw new SystemError("EISDIR");
    this.detach(place, place.node);
  }

  rename(from: string, to: string): void {
    const source = this.resolve(from, false);
    const target = this.resolve(to, false);
    const { node } = source;
    if (node === null) throw new SystemError("ENOENT");
    if (target.node === node) return;
    if (target.folders.includes(node)) throw new SystemError("EINVAL");
    const [oldParent, newParent] = [this.changeableParent(source), this.changeableParent(target)];
    if (target.node !== null) {
      if (kindOf(node) === FileKind.Folder) this.removeFolder(to);
      else this.unlink(to);
    }
    oldParent.children.delete(source.name);
    newParent.children.set(target.name, node);
    oldParent.touch();
    newParent.touch();
    const moved = [node];
    for (let i = 0; i < moved.length; i++) {
      moved[i].isWritten = true;
      for (const child of moved[i].children.values()) moved.push(child);
    }
  }

  makeHardLink(existing: string, path: string): void {
    const node = this.existing(existing, false);
    if (kindOf(node) === FileKind.Folder) throw new SystemError("EPERM");
    this.attach(this.resolve(path, false), node);
    node.isWritten = true;
  }

  makeSymbolicLink(target: string, path: string): void {
    if (target === "") throw new SystemError("ENOENT");
    if (target.length > MAX_PATH_LENGTH) throw new SystemError("ENAMETOOLONG");
    const node = new MemoryNode(this.volume, FileKind.Link | 0o777);
    node.target = target;
    this.attach(this.resolve(path, false), node);
  }

  readLink(path: string): string {
    const node = this.existing(path, false);
    if (kindOf(node) !== FileKind.Link) throw new SystemError("EINVAL");
    return node.target;
  }

  realPath(path: string): string {
    const { names, name, node } = this.resolve(path, true);
    if (node === null) throw new SystemError("ENOENT");
    return `/${(name === "" ? names : [...names, name]).join("/")}`;
  }

  setMode(path: string, mode: number): void {
    this.changeable(path, true).setMode(mode);
  }

  setOwner(path: string, user: number, group: number, followsLink: boolean): void {
    this.changeable(path, followsLink).setOwner(user, group);
  }

  setTimes(path: string, accessed: bigint, modified: bigint, followsLink: boolean): void {
    this.changeable(path, followsLink).setTimes(accessed, modified);
  }

  space(path: string): Space {
    this.existing(path, true);
    const total = Math.min(this.volume.quota, Number.MAX_SAFE_INTEGER);
    const free = Math.min(total - this.volume.used, total);
    return { total, free, usable: free };
  }

  private folderAt(path: string): MemoryNode {
    let folder = this.root;
    for (const name of path.split("/")) {
      if (name === "" || name === ".") continue;
      if (name === "..") throw new SystemError("EINVAL");
      let next = folder.children.get(name);
      if (next === undefined) {
        next = new MemoryNode(this.volume, FileKind.Folder | 0o755);
        next.links = 1;
        folder.children.set(name, next);
      }
      if (kindOf(next) !== FileKind.Folder) throw new SystemError("ENOTDIR");
      folder = next;
    }
    return folder;
  }

  /** Null if a folder on the way is missing. */
  private walk(path: string, followsLink: boolean): Place | null {
    if (path.length > MAX_PATH_LENGTH) throw new SystemError("ENAMETOOLONG");
    const folders = [this.root];
    const names: string[] = [];
    const pending = namesOf(path);
    let linkCount = 0;
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      const folder = folders[folders.length - 1];
      this.require(folder, Access.Execute);
      if (name.length > MAX_NAME_LENGTH) throw new SystemError("ENAMETOOLONG");
      if (name === ".." && names.pop() !== undefined) folders.pop();
      if (name === "." || name === "..") continue;
      const node = folder.children.get(name) ?? null;
      if (node !== null && kindOf(node) === FileKind.Link && (followsLink || pending.length > 0)) {
        if (++linkCount > MAX_LINK_DEPTH) throw new SystemError("ELOOP");
        if (node.target.startsWith("/")) [folders.length, names.length] = [1, 0];
        pending.push(...namesOf(node.target));
        continue;
      }
      if (pending.length === 0) return { folders, names, name, node };
      if (node === null) return null;
      if (kindOf(node) !== FileKind.Folder) throw new SystemError("ENOTDIR");
      folders.push(node);
      names.push(name);
    }
    return { folders, names, name: "", node: folders[folders.length - 1] };
  }

  private resolve(path: string, followsLink: boolean): Place {
    const place = this.walk(path, followsLink);
    if (place === null) throw new SystemError("ENOENT");
    return place;
  }

  private existing(path: string, followsLink: boolean): MemoryNode {
    const { node } = this.resolve(path, followsLink);
    if (node === null) throw new SystemError("ENOENT");
    return node;
  }

  private changeable(path: string, followsLink: boolean): MemoryNode {
    const node = this.existing(path, followsLink);
    if (this.isReadOnly) throw new SystemError("EROFS");
    return node;
  }

  private require(node: MemoryNode, wanted: Access): void {
    if (wanted & Access.Write && this.isReadOnly) throw new SystemError("EROFS");
    if (((node.mode >> 6) & wanted) !== wanted) throw new SystemError("EACCES");
  }

  private changeableParent({ folders, name }: Place): MemoryNode {
    if (name === "") throw new SystemError("EBUSY");
    const parent = folders[folders.length - 1];
    this.require(parent, Access.Write);
    return parent;
  }

  private create(place: Place, mode: number): MemoryNode {
    const node = new MemoryNode(this.volume, mode);
    this.attach(place, node);
    return node;
  }

  private attach(place: Place, node: MemoryNode): void {
    if (place.node !== null) throw new SystemError("EEXIST");
    const parent = this.changeableParent(place);
    this.volume.charge(ENTRY_COST + node.target.length);
    parent.children.set(place.name, node);
    parent.touch();
    node.links++;
  }

  private detach(place: Place, node: MemoryNode): void {
    const parent = this.changeableParent(place);
    parent.children.delete(place.name);
    parent.touch();
    this.volume.charge(-ENTRY_COST - node.target.length);
    node.links--;
    node.releaseIfUnused();
  }
}

/** The last name comes first. */
function namesOf(path: string): string[] {
  return path
    .split("/")
    .filter((name: string): boolean => name !== "")
    .reverse();
}
