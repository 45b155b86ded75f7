// `java.io.File`. Most of its methods answer a failure with false or 0.

import { nonNull } from "../../execution/failures.ts";
import { getReference } from "../../heap/fields.ts";
import { newString, newStringArray, textOf } from "../../heap/strings.ts";
import type { JavaObject, Reference } from "../../heap/values.ts";
import { FileKind, type FileStatus, kindOf, OpenFlag, type Space, SystemError } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import type { Native, NativeTable } from "../native.ts";
import { descriptorsOf, orElse, orIoException, succeeds } from "./support.ts";

/** As `java.io.FileSystem` numbers them. */
const EXISTS: number = 1;
const REGULAR: number = 2;
const FOLDER: number = 4;
const SPACES: readonly (keyof Space)[] = ["total", "free", "usable"];
const MILLISECOND: bigint = 1_000_000n;

/** `new File("")` is the working folder. */
function pathOf(vm: Vm, file: Reference): string {
  return descriptorsOf(vm).absolute(textOf(getReference(nonNull(file), "path")) || ".");
}

export function existingStatus(vm: Vm, path: string, followsLink: boolean = true): FileStatus {
  const status = vm.host.files.status(path, followsLink);
  if (status === null) throw new SystemError("ENOENT");
  return status;
}

/** A native that takes a `File` first. */
function query<T>(fallback: T, ask: (vm: Vm, path: string, ...args: never[]) => T): Native {
  return (vm: Vm, _system: JavaObject, file: Reference, ...args: never[]): T =>
    orElse(fallback, (): T => ask(vm, pathOf(vm, file), ...args));
}

function command(act: (vm: Vm, path: string, ...args: never[]) => void): Native {
  return (vm: Vm, _system: JavaObject, file: Reference, ...args: never[]): boolean =>
    succeeds((): void => act(vm, pathOf(vm, file), ...args));
}

function attributes(vm: Vm, path: string): number {
  const status = vm.host.files.status(path, true);
  if (status === null) return 0;
  return EXISTS | (kindOf(status) === FileKind.Regular ? REGULAR : kindOf(status) === FileKind.Folder ? FOLDER : 0);
}

function setPermission(vm: Vm, path: string, access: number, enables: number, isOwnerOnly: number): void {
  const bits = access * (isOwnerOnly ? 0o100 : 0o111);
  const { mode } = existingStatus(vm, path);
  vm.host.files.setMode(path, enables ? mode | bits : mode & ~bits);
}

function remove(vm: Vm, path: string): void {
  if (kindOf(existingStatus(vm, path, false)) === FileKind.Folder) vm.host.files.removeFolder(path);
  else vm.host.files.unlink(path);
}

function createExclusively(vm: Vm, _system: JavaObject, name: JavaObject): boolean {
  return orIoException((): boolean => {
    const flags = OpenFlag.ReadWrite | OpenFlag.Create | OpenFlag.Exclusive;
    try {
      vm.host.files.open(descriptorsOf(vm).absolute(textOf(name)), flags, 0o666).close();
      return true;
    } catch (error: unknown) {
      if (error instanceof SystemError && error.code === "EEXIST") return false;
      throw error;
    }
  });
}

/** The links are followed as far as the path exists, and the rest is only tidied. */
function canonicalize(vm: Vm, _system: JavaObject, name: JavaObject): JavaObject {
  const known = descriptorsOf(vm)
    .absolute(textOf(name) || ".")
    .split("/");
  const rest: string[] = [];
  let real: string | null = null;
  while (real === null) {
    real = orIoException((): string | null => {
      try {
        return known.length <= 1 ? "" : vm.host.files.realPath(known.join("/"));
      } catch (error: unknown) {
        if (error instanceof SystemError && ["ENOENT", "ENOTDIR", "EACCES"].includes(error.code)) return null;
        throw error;
      }
    });
    if (real === null) rest.unshift(known.pop() as string);
  }
  const names: string[] = [];
  for (const part of [...real.split("/"), ...rest]) {
    if (part === "..") names.pop();
    else if (part !== "" && part !== ".") names.push(part);
  }
  return newString(vm, `/${names.join("/")}`);
}

export const FILE_NATIVES: NativeTable = {
  "java/io/UnixFileSystem": {
    canonicalize0: canonicalize,
    createFileExclusively0: createExclusively,
    getNameMax0: () => 255,
    getBooleanAttributes0: query(0, attributes),
    getLength0: query(0, (vm: Vm, path: string) => existingStatus(vm, path).size),
    getLastModifiedTime0: query(0n, (vm: Vm, path: string) => existingStatus(vm, path).modified / MILLISECOND),
    getSpace0: query(0, (vm: Vm, path: string, kind: number) => vm.host.files.space(path)[SPACES[kind]] ?? 0),
    list0: query<Reference>(null, (vm: Vm, path: string) => newStringArray(vm, vm.host.files.list(path))),
    checkAccess0: command((vm: Vm, path: string, access: number) => vm.host.files.checkAccess(path, access)),
    setPermission0: command(setPermission),
    setReadOnly0: command((vm: Vm, path: string) => setPermission(vm, path, 2, 0, 0)),
    setLastModifiedTime0: command((vm: Vm, path: string, time: bigint) =>
      vm.host.files.setTimes(path, existingStatus(vm, path).accessed, time * MILLISECOND, true),
    ),
    createDirectory0: command((vm: Vm, path: string) => vm.host.files.makeFolder(path, 0o777)),
    rename0: command((vm: Vm, path: string, target: Reference) => vm.host.files.rename(path, pathOf(vm, target))),
    delete0: command(remove),
  },
};
