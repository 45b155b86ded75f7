// The natives of `sun.nio.fs` for a file's attributes, its owner, and the store that it lies in.

import { setFields, setLong } from "../../heap/fields.ts";
import type { JavaObject } from "../../heap/values.ts";
import { type FileStatus, type OpenFile, SystemError } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import { errorNumber } from "../io/errno.ts";
import { existingStatus } from "../io/files.ts";
import { descriptorsOf, onError, orElse } from "../io/support.ts";
import { type NativeTable, nothing } from "../native.ts";
import { newText, pathAt, systemCalls, textAt } from "./system-calls.ts";

/** `AT_SYMLINK_NOFOLLOW` */
const NO_FOLLOW: number = 0x100;
const SECOND: bigint = 1_000_000_000n;

function fill(attributes: JavaObject, status: FileStatus): void {
  const { mode, links, user, group } = status;
  setFields(attributes, {
    st_mode: mode,
    st_nlink: links,
    st_uid: user | 0,
    st_gid: group | 0,
    birthtime_available: true,
  });
  setLong(attributes, "st_ino", status.inode);
  setLong(attributes, "st_dev", status.device);
  setLong(attributes, "st_size", status.size);
  const times = { atime: status.accessed, mtime: status.modified, ctime: status.changed, birthtime: status.created };
  for (const [name, time] of Object.entries(times)) {
    const fraction = ((time % SECOND) + SECOND) % SECOND;
    setLong(attributes, `st_${name}_sec`, (time - fraction) / SECOND);
    setLong(attributes, `st_${name}_nsec`, fraction);
  }
}

/** Gives 0 or the `errno`. */
function stat(vm: Vm, path: bigint, attributes: JavaObject): number {
  return onError((): number => {
    const status = vm.host.files.status(pathAt(vm, path), true);
    if (status !== null) fill(attributes, status);
    return status === null ? errorNumber("ENOENT") : 0;
  }, Number);
}

function access(vm: Vm, path: bigint, wanted: number): number {
  return onError((): number => {
    vm.host.files.checkAccess(pathAt(vm, path), wanted);
    return 0;
  }, Number);
}

function fileOf(vm: Vm, number: number): OpenFile {
  return descriptorsOf(vm).get(number).file;
}

function fillSpace(vm: Vm, path: bigint, attributes: JavaObject): void {
  const { total, free, usable } = vm.host.files.space(pathAt(vm, path));
  const fields = { f_frsize: 1, f_blocks: total, f_bfree: free, f_bavail: usable };
  for (const [name, value] of Object.entries(fields)) setLong(attributes, name, value);
}

/** The host names one user, the owner of the home folder. The library shows any other by its number. */
function knownAccounts(vm: Vm, kind: "user" | "group"): Map<number, string> {
  const { files, user } = vm.host;
  const home = orElse(
    null,
    (): FileStatus | null => files.status(user.homeFolder, true) ?? files.status(user.workingFolder, true),
  );
  return new Map<number, string>([
    [home?.[kind] ?? 0, user.name],
    [0, "root"],
  ]);
}

function accountName(vm: Vm, kind: "user" | "group", id: number): JavaObject {
  const name = knownAccounts(vm, kind).get(id);
  if (name === undefined) throw new SystemError("ENOENT");
  return newText(vm, name);
}

function accountId(vm: Vm, kind: "user" | "group", name: bigint): number {
  return (
    [...knownAccounts(vm, kind)].find(([, known]: [number, string]): boolean => known === textAt(vm, name))?.[0] ?? -1
  );
}

function unsupported(): never {
  throw new SystemError("ENOTSUP");
}

/** The mount table that the library reads has one line, for the root. */
class MountTable {
  hasBeenRead: boolean = false;
}

function openMountTable(vm: Vm): number {
  vm.state(MountTable).hasBeenRead = false;
  return 1;
}

function nextMount(vm: Vm, _table: bigint, entry: JavaObject): number {
  if (vm.state(MountTable).hasBeenRead) return -1;
  vm.state(MountTable).hasBeenRead = true;
  const texts = { name: "files", dir: "/", fstype: "cortado", opts: "rw,nouser_xattr" };
  for (const [field, text] of Object.entries(texts)) setFields(entry, { [field]: newText(vm, text) });
  return 0;
}

export const ATTRIBUTE_NATIVES: NativeTable = {
  "sun/nio/fs/UnixNativeDispatcher": systemCalls({
    stat0: stat,
    lstat0: (vm: Vm, path: bigint, into: JavaObject) => fill(into, existingStatus(vm, pathAt(vm, path), false)),
    fstat0: (vm: Vm, number: number, into: JavaObject) => fill(into, fileOf(vm, number).status()),
    fstatat0: (vm: Vm, base: number, path: bigint, flags: number, into: JavaObject) =>
      fill(into, existingStatus(vm, pathAt(vm, path, base), !(flags & NO_FOLLOW))),
    access0: access,
    chmod0: (vm: Vm, path: bigint, mode: number) => vm.host.files.setMode(pathAt(vm, path), mode),
    fchmod0: (vm: Vm, number: number, mode: number) => fileOf(vm, number).setMode(mode),
    fchmodat0: (vm: Vm, base: number, path: bigint, mode: number) =>
      vm.host.files.setMode(pathAt(vm, path, base), mode),
    fchmodatNoFollowSupported0: () => false,
    chown0: (vm: Vm, path: bigint, user: number, group: number) =>
      vm.host.files.setOwner(pathAt(vm, path), user, group, true),
    lchown0: (vm: Vm, path: bigint, user: number, group: number) =>
      vm.host.files.setOwner(pathAt(vm, path), user, group, false),
    fchown0: (vm: Vm, number: number, user: number, group: number) => fileOf(vm, number).setOwner(user, group),
    futimens0: (vm: Vm, number: number, accessed: bigint, modified: bigint) =>
      fileOf(vm, number).setTimes(accessed, modified),
    utimensat0: (vm: Vm, base: number, path: bigint, accessed: bigint, modified: bigint, flags: number) =>
      vm.host.files.setTimes(pathAt(vm, path, base), accessed, modified, !(flags & NO_FOLLOW)),
    getpwuid: (vm: Vm, id: number) => accountName(vm, "user", id),
    getgrgid: (vm: Vm, id: number) => accountName(vm, "group", id),
    getpwnam0: (vm: Vm, name: bigint) => accountId(vm, "user", name),
    getgrnam0: (vm: Vm, name: bigint) => accountId(vm, "group", name),
    statvfs0: fillSpace,
    // No file has extended attributes, and DOS attributes are among those.
    flistxattr: () => 0,
    fgetxattr0: (): never => {
      throw new SystemError("ENODATA");
    },
    fsetxattr0: unsupported,
    fremovexattr0: unsupported,
    getlinelen: () => -1,
    rewind: nothing,
  }),
  "sun/nio/fs/LinuxNativeDispatcher": { setmntent0: openMountTable, getmntent0: nextMount, endmntent: nothing },
};
