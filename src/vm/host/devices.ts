// The devices that every host has. Randomness comes from the host, so that a seeded run repeats.

import { FileKind, type FileStatus, type OpenFile, SystemError } from "./file-system.ts";

const DEVICE_STATUS: FileStatus = {
  mode: FileKind.Device | 0o666,
  size: 0,
  device: 5n,
  inode: 0n,
  links: 1,
  user: 0,
  group: 0,
  accessed: 0n,
  modified: 0n,
  changed: 0n,
  created: 0n,
};

function refuse(): never {
  throw new SystemError("EPERM");
}

/** A device that takes whatever is written to it. */
function device(inode: bigint, read: (into: Uint8Array) => number): OpenFile {
  const ignore = (): void => {};
  const status = (): FileStatus => ({ ...DEVICE_STATUS, inode });
  const settings = { setMode: refuse, setOwner: refuse, setTimes: refuse };
  return { read, status, write: ignore, truncate: ignore, sync: ignore, close: ignore, ...settings };
}

export function standardDevices(fillRandom: (bytes: Uint8Array) => void): ReadonlyMap<string, OpenFile> {
  const random = (into: Uint8Array): number => {
    fillRandom(into);
    return into.length;
  };
  return new Map([
    ["/dev/null", device(1n, (): number => 0)],
    ["/dev/zero", device(2n, (into: Uint8Array): number => into.fill(0).length)],
    ["/dev/random", device(3n, random)],
    ["/dev/urandom", device(4n, random)],
  ]);
}
