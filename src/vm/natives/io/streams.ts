// The standard streams.

import { failure } from "../../execution/failures.ts";
import type { Task } from "../../execution/tasks.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { getNumber, getReference } from "../../heap/fields.ts";
import type { ByteArray, JavaObject } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import type { NativeTable } from "../native.ts";

function write(vm: Vm, stream: JavaObject, bytes: Uint8Array): void {
  const descriptor = getNumber(getReference(stream, "fd"), "fd");
  if (descriptor !== 1 && descriptor !== 2) throw failure("java/io/IOException", "Stream Closed");
  vm.host.write(descriptor, bytes);
}

function* read(vm: Vm, _stream: JavaObject, array: ByteArray, offset: number, length: number): Task<number> {
  for (;;) {
    const bytes = vm.host.stdin.read(length);
    if (bytes === null) yield* vm.scheduler.awaitHost(vm.host.stdin.ready());
    else {
      array.set(bytes, offset);
      return bytes.length === 0 ? -1 : bytes.length;
    }
  }
}

export const STREAM_NATIVES: NativeTable = {
  "java/io/FileDescriptor": { getHandle: () => -1, getAppend: () => false },
  "java/io/UnixFileSystem": {
    canonicalize0: (_vm: Vm, _files: JavaObject, path: JavaObject) => path,
    getBooleanAttributes0: () => 0,
  },
  "java/io/FileOutputStream": {
    writeBytes: (vm: Vm, stream: JavaObject, array: ByteArray, offset: number, length: number) =>
      write(vm, stream, bytesOf(array).subarray(offset, offset + length)),
  },
  "java/io/FileInputStream": { readBytes: read, available0: (vm: Vm) => vm.host.stdin.available() },
};
