// `FileInputStream`, `FileOutputStream` and `RandomAccessFile`, which are also the standard streams.

import { failure, nonNull } from "../../execution/failures.ts";
import type { Task } from "../../execution/tasks.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { getReference, setField } from "../../heap/fields.ts";
import { textOf } from "../../heap/strings.ts";
import type { ByteArray, JavaObject, Reference } from "../../heap/values.ts";
import { FileKind, OpenFlag, SystemError } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import type { NativeTable } from "../native.ts";
import { errorText } from "./errno.ts";
import {
  afterRead,
  descriptorsOf,
  ioException,
  numberOf,
  onError,
  orElse,
  orIoException,
  readInto,
  succeeds,
} from "./support.ts";

/** `RandomAccessFile`'s flag for "rw". */
const READS_AND_WRITES: number = 2;
const LARGEST_INT: number = 0x7fffffff;

function openNumber(stream: JavaObject): number {
  const number = numberOf(getReference(stream, "fd"));
  if (number === -1) throw ioException("Stream Closed");
  return number;
}

function open(vm: Vm, stream: JavaObject, name: Reference, flags: OpenFlag): void {
  const descriptors = descriptorsOf(vm);
  const path = textOf(nonNull(name));
  const openFile = (): number => {
    const number = descriptors.open(descriptors.absolute(path), flags, 0o666);
    if (descriptors.get(number).kind !== FileKind.Folder) return number;
    descriptors.close(number);
    throw new SystemError("EISDIR");
  };
  const number = onError(openFile, (errno: number): never => {
    throw failure("java/io/FileNotFoundException", `${path} (${errorText(errno)})`);
  });
  setField(getReference(stream, "fd"), "fd", number);
  setField(getReference(stream, "fd"), "append", (flags & OpenFlag.Append) !== 0);
}

function partOf(array: ByteArray | null, offset: number, length: number): Uint8Array {
  const bytes = bytesOf(nonNull(array));
  if (offset < 0 || length < 0 || offset + length > bytes.length) throw failure("IndexOutOfBoundsException");
  return bytes.subarray(offset, offset + length);
}

function readByte(vm: Vm, stream: JavaObject): number | Task<number> {
  const byte = new Uint8Array(1);
  return afterRead(readInto(vm, openNumber(stream), byte), (count: number): number => (count < 0 ? -1 : byte[0]));
}

function readBytes(
  vm: Vm,
  stream: JavaObject,
  array: ByteArray,
  offset: number,
  length: number,
): number | Task<number> {
  const into = partOf(array, offset, length);
  return length === 0 ? 0 : readInto(vm, openNumber(stream), into);
}

function write(vm: Vm, stream: JavaObject, bytes: Uint8Array): void {
  if (bytes.length > 0) orIoException((): void => descriptorsOf(vm).write(openNumber(stream), bytes));
}

function writeByte(vm: Vm, stream: JavaObject, byte: number): void {
  write(vm, stream, Uint8Array.of(byte));
}

function writeBytes(vm: Vm, stream: JavaObject, array: ByteArray, offset: number, length: number): void {
  write(vm, stream, partOf(array, offset, length));
}

function lengthOf(vm: Vm, stream: JavaObject): number {
  return orIoException((): number => descriptorsOf(vm).get(openNumber(stream)).file.status().size);
}

function positionOf(vm: Vm, stream: JavaObject): number {
  return orIoException((): number => descriptorsOf(vm).position(openNumber(stream)));
}

function seek(vm: Vm, stream: JavaObject, position: bigint | number): void {
  orIoException((): number => descriptorsOf(vm).seek(openNumber(stream), Number(position)));
}

function skip(vm: Vm, stream: JavaObject, count: bigint): bigint {
  seek(vm, stream, positionOf(vm, stream) + Number(count));
  return count;
}

function setLength(vm: Vm, stream: JavaObject, length: bigint): void {
  if (length < 0n) throw ioException("Invalid argument");
  orIoException((): void => descriptorsOf(vm).get(openNumber(stream)).file.truncate(Number(length)));
  if (positionOf(vm, stream) > length) seek(vm, stream, length);
}

export function available(vm: Vm, number: number): number {
  return Math.min(
    Math.max(
      orIoException((): number => descriptorsOf(vm).available(number)),
      0,
    ),
    LARGEST_INT,
  );
}

function closeNumber(vm: Vm, number: number): void {
  if (number !== -1) orIoException((): void => descriptorsOf(vm).close(number));
}

function close(vm: Vm, descriptor: JavaObject): void {
  const number = numberOf(descriptor);
  setField(descriptor, "fd", -1);
  closeNumber(vm, number);
}

function sync(vm: Vm, descriptor: JavaObject): void {
  const isDone = succeeds((): void => descriptorsOf(vm).get(numberOf(descriptor)).file.sync());
  if (!isDone) throw failure("java/io/SyncFailedException", "sync failed");
}

export const STREAM_NATIVES: NativeTable = {
  "java/io/FileDescriptor": { getHandle: () => -1, getAppend: () => false, close0: close, sync0: sync },
  "java/io/FileCleanable": { cleanupClose0: closeNumber },
  "java/io/FileInputStream": {
    open0: (vm: Vm, stream: JavaObject, name: Reference) => open(vm, stream, name, OpenFlag.ReadOnly),
    read0: readByte,
    readBytes,
    length0: lengthOf,
    position0: positionOf,
    skip0: skip,
    available0: (vm: Vm, stream: JavaObject) => available(vm, openNumber(stream)),
    isRegularFile0: (vm: Vm, _stream: JavaObject, descriptor: JavaObject) =>
      orElse(false, () => descriptorsOf(vm).get(numberOf(descriptor)).kind === FileKind.Regular),
  },
  "java/io/FileOutputStream": {
    open0: (vm: Vm, stream: JavaObject, name: Reference, appends: number) =>
      open(vm, stream, name, OpenFlag.WriteOnly | OpenFlag.Create | (appends ? OpenFlag.Append : OpenFlag.Truncate)),
    "write(IZ)V": writeByte,
    writeBytes,
  },
  "java/io/RandomAccessFile": {
    open0: (vm: Vm, stream: JavaObject, name: Reference, mode: number) =>
      open(vm, stream, name, mode & READS_AND_WRITES ? OpenFlag.ReadWrite | OpenFlag.Create : OpenFlag.ReadOnly),
    read0: readByte,
    readBytes0: readBytes,
    write0: writeByte,
    writeBytes0: writeBytes,
    getFilePointer: positionOf,
    seek0: seek,
    length0: lengthOf,
    setLength0: setLength,
  },
  "java/io/Console": {
    ttyStatus: ({ host }: Vm) => +host.isTerminal(0) | (+host.isTerminal(1) << 1) | (+host.isTerminal(2) << 2),
  },
  "jdk/internal/io/JdkConsoleImpl": {
    echo: (): never => {
      throw ioException("cortado's virtual machine cannot hide what is typed");
    },
  },
};
