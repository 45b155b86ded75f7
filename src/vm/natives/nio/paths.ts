// The natives of `sun.nio.fs` that open, list, link, move and copy.

import type { Reference } from "../../heap/values.ts";
import { FileKind, kindOf, OpenFlag, SystemError } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import { errorText } from "../io/errno.ts";
import { descriptorsOf } from "../io/support.ts";
import { type NativeTable, nothing } from "../native.ts";
import { newText, pathAt, systemCalls, textAt } from "./system-calls.ts";

/** `O_NOFOLLOW`, on x86-64 and on AArch64. Neither library uses the other's bit. */
const NO_FOLLOW: number = 0o400000 | 0o100000;
/** Birth times, but no `openat`: the library then lists a folder by its path, and has no `SecureDirectoryStream`. */
const CAPABILITIES: number = 1 << 16;
/** What the library takes for "copy it some other way". */
const UNSUPPORTED: number = -4;
const COPY_BYTES: number = 1 << 16;

function open(vm: Vm, address: bigint, flags: number, mode: number): number {
  const path = pathAt(vm, address);
  const isExclusive = (flags & OpenFlag.Exclusive) !== 0;
  const status = flags & NO_FOLLOW && !isExclusive ? vm.host.files.status(path, false) : null;
  if (status !== null && kindOf(status) === FileKind.Link) throw new SystemError("ELOOP");
  return descriptorsOf(vm).open(path, flags, mode);
}

/** The names that are left in each open folder, last first. */
class Listings {
  readonly byNumber: Map<number, { readonly names: string[]; readonly bytes: number }> = new Map();
}

/** A listing takes a descriptor and counts as direct memory, so that a program cannot hold any number of them. */
function openFolder(vm: Vm, address: bigint): number {
  const path = pathAt(vm, address);
  const names = vm.host.files.list(path).reverse();
  const bytes = names.length * 8;
  if (vm.memory.used + bytes > vm.settings.heapBytes) throw new SystemError("ENOMEM");
  const number = descriptorsOf(vm).open("/dev/null", OpenFlag.ReadOnly, 0);
  vm.state(Listings).byNumber.set(number, { names, bytes });
  vm.memory.used += bytes;
  return number;
}

function nextName(vm: Vm, folder: bigint): Reference {
  const name = vm.state(Listings).byNumber.get(Number(folder))?.names.pop();
  return name === undefined ? null : newText(vm, name);
}

function closeFolder(vm: Vm, folder: bigint): void {
  const { byNumber } = vm.state(Listings);
  vm.memory.used -= byNumber.get(Number(folder))?.bytes ?? 0;
  if (byNumber.delete(Number(folder))) descriptorsOf(vm).close(Number(folder));
}

function copyContent(vm: Vm, target: number, source: number): void {
  const descriptors = descriptorsOf(vm);
  const block = new Uint8Array(COPY_BYTES);
  // A device has no end, and nothing here would notice the run's time limit.
  if (descriptors.get(source).kind !== FileKind.Regular) throw new SystemError("EINVAL");
  for (let left = descriptors.available(source), count = 1; left > 0 && count > 0; left -= count) {
    count = descriptors.read(source, block);
    descriptors.write(target, block.subarray(0, count));
  }
}

export const PATH_NATIVES: NativeTable = {
  "sun/nio/fs/UnixNativeDispatcher": systemCalls({
    init: () => CAPABILITIES,
    getcwd: (vm: Vm) => newText(vm, vm.host.user.workingFolder),
    strerror: (vm: Vm, errno: number) => newText(vm, errorText(errno)),
    open0: open,
    dup: (vm: Vm, number: number) => descriptorsOf(vm).duplicate(number),
    close0: (vm: Vm, number: number) => descriptorsOf(vm).close(number),
    opendir0: openFolder,
    readdir0: nextName,
    closedir: closeFolder,
    mkdir0: (vm: Vm, path: bigint, mode: number) => vm.host.files.makeFolder(pathAt(vm, path), mode),
    rmdir0: (vm: Vm, path: bigint) => vm.host.files.removeFolder(pathAt(vm, path)),
    unlink0: (vm: Vm, path: bigint) => vm.host.files.unlink(pathAt(vm, path)),
    rename0: (vm: Vm, from: bigint, to: bigint) => vm.host.files.rename(pathAt(vm, from), pathAt(vm, to)),
    link0: (vm: Vm, existing: bigint, path: bigint) =>
      vm.host.files.makeHardLink(pathAt(vm, existing), pathAt(vm, path)),
    symlink0: (vm: Vm, target: bigint, path: bigint) =>
      vm.host.files.makeSymbolicLink(textAt(vm, target), pathAt(vm, path)),
    readlink0: (vm: Vm, path: bigint) => newText(vm, vm.host.files.readLink(pathAt(vm, path))),
    realpath0: (vm: Vm, path: bigint) => newText(vm, vm.host.files.realPath(pathAt(vm, path))),
    mknod0: (): never => {
      throw new SystemError("EPERM");
    },
  }),
  "sun/nio/fs/LinuxNativeDispatcher": { init: nothing, posix_fadvise: () => 0, directCopy0: () => UNSUPPORTED },
  "sun/nio/fs/UnixFileSystem": systemCalls({ bufferedCopy0: copyContent }),
};
