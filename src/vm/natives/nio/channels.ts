// The natives of `FileChannel` and of mapped buffers.

import { failure } from "../../execution/failures.ts";
import type { Task } from "../../execution/tasks.ts";
import { bytesOf } from "../../heap/arrays.ts";
import { setField } from "../../heap/fields.ts";
import type { JavaObject, LongArray } from "../../heap/values.ts";
import { FileKind } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import { type Description, MAX_DESCRIPTORS } from "../io/descriptors.ts";
import { available } from "../io/streams.ts";
import { descriptorsOf, ioException, numberOf, orIoException, readInto } from "../io/support.ts";
import { type NativeTable, nothing } from "../native.ts";

/** What the library takes for "transfer it some other way". */
const UNSUPPORTED: number = -4;
/** `FileChannelImpl`'s mode for a mapping that writes to the file. */
const MAP_READ_WRITE: number = 1;
const PAGE_SIZE: number = 4096;
const LARGEST_MAPPING: number = 0x7fffffff;
/** An `iovec` is an address and a length. */
const VECTOR_BYTES: number = 16;

function described(vm: Vm, descriptor: JavaObject): Description {
  return orIoException((): Description => descriptorsOf(vm).get(numberOf(descriptor)));
}

function placeOf(position: bigint | undefined): number | undefined {
  if (position !== undefined && position < 0n) throw ioException("Invalid argument");
  return position === undefined ? undefined : Number(position);
}

function read(
  vm: Vm,
  descriptor: JavaObject,
  address: bigint,
  length: number,
  position?: bigint,
): number | Task<number> {
  return readInto(vm, numberOf(descriptor), vm.memory.bytesAt(address, length), placeOf(position));
}

function write(vm: Vm, descriptor: JavaObject, address: bigint, length: number, position?: bigint): number {
  const bytes = vm.memory.bytesAt(address, length);
  orIoException((): void => descriptorsOf(vm).write(numberOf(descriptor), bytes, placeOf(position)));
  return length;
}

function vectorsAt(vm: Vm, address: bigint, count: number): [bigint, number][] {
  const bytes = vm.memory.bytesAt(address, count * VECTOR_BYTES);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: count }, (_: unknown, i: number): [bigint, number] => [
    view.getBigInt64(i * VECTOR_BYTES, true),
    view.getInt32(i * VECTOR_BYTES + 8, true),
  ]);
}

function readScattered(vm: Vm, descriptor: JavaObject, address: bigint, count: number): number | Task<number> {
  const vectors = vectorsAt(vm, address, count);
  // Only a file is sure to fill the later buffers without waiting.
  if (described(vm, descriptor).kind !== FileKind.Regular) return count > 0 ? read(vm, descriptor, ...vectors[0]) : 0;
  let total = 0;
  for (const vector of vectors) total += Math.max(read(vm, descriptor, ...vector) as number, 0);
  return total || -1;
}

function writeGathered(vm: Vm, descriptor: JavaObject, address: bigint, count: number): number {
  return vectorsAt(vm, address, count).reduce((total, vector): number => total + write(vm, descriptor, ...vector), 0);
}

/** A negative position only asks. */
function seek(vm: Vm, descriptor: JavaObject, position: bigint): number {
  const [descriptors, number] = [descriptorsOf(vm), numberOf(descriptor)];
  return orIoException((): number =>
    position < 0n ? descriptors.position(number) : descriptors.seek(number, Number(position)),
  );
}

function map(vm: Vm, descriptor: JavaObject, mode: number, position: bigint, length: bigint): bigint {
  const { memory, settings } = vm;
  const { mappings } = descriptorsOf(vm);
  const description = described(vm, descriptor);
  const size = Number(length);
  if (size > LARGEST_MAPPING || memory.used + size > settings.heapBytes)
    throw failure("OutOfMemoryError", "Map failed");
  const start = placeOf(position) as number;
  const bytes = orIoException((): Uint8Array => mappings.load(description, start, size));
  const address = memory.adopt(bytes);
  mappings.add(address, description, start, bytes, mode === MAP_READ_WRITE);
  return address;
}

function unmap(vm: Vm, address: bigint): number {
  vm.memory.free(address);
  orIoException((): void => descriptorsOf(vm).mappings.unmap(address));
  return 0;
}

function fillKey(vm: Vm, descriptor: JavaObject, key: LongArray): void {
  const { device, inode } = orIoException(() => described(vm, descriptor).file.status());
  bytesOf(key).set(new Uint8Array(BigInt64Array.of(device, inode).buffer).subarray(0, key.length * 8));
}

export const CHANNEL_NATIVES: NativeTable = {
  "sun/nio/ch/UnixFileDispatcherImpl": {
    read0: read,
    pread0: read,
    readv0: readScattered,
    write0: write,
    pwrite0: write,
    writev0: writeGathered,
    seek0: seek,
    size0: (vm: Vm, descriptor: JavaObject) => orIoException(() => described(vm, descriptor).file.status().size),
    force0: (vm: Vm, descriptor: JavaObject) => orIoException(() => described(vm, descriptor).file.sync()),
    truncate0: (vm: Vm, descriptor: JavaObject, size: bigint) =>
      orIoException(() => described(vm, descriptor).file.truncate(placeOf(size) as number)),
    available0: (vm: Vm, descriptor: JavaObject) => available(vm, numberOf(descriptor)),
    isOther0: (vm: Vm, descriptor: JavaObject) =>
      ![FileKind.Regular, FileKind.Folder].includes(described(vm, descriptor).kind),
    // The library keeps the locks within a program apart. No host can lock against other processes.
    lock0: () => 0,
    release0: nothing,
    closeIntFD: (vm: Vm, number: number) => orIoException(() => descriptorsOf(vm).close(number)),
    allocationGranularity0: () => PAGE_SIZE,
    map0: map,
    unmap0: unmap,
    setDirect0: () => PAGE_SIZE,
  },
  "sun/nio/ch/FileDispatcherImpl": { init0: nothing, transferTo0: () => UNSUPPORTED, transferFrom0: () => UNSUPPORTED },
  "sun/nio/ch/FileKey": { init: fillKey },
  "sun/nio/ch/IOUtil": {
    fdVal: (_vm: Vm, descriptor: JavaObject) => numberOf(descriptor),
    setfdVal: (_vm: Vm, descriptor: JavaObject, number: number) => setField(descriptor, "fd", number),
    fdLimit: () => MAX_DESCRIPTORS,
    iovMax: () => 1024,
    writevMax: () => LARGEST_MAPPING,
  },
  // No call on a file lets another thread run, so there is none to signal.
  "sun/nio/ch/NativeThread": { init: nothing, current0: () => 1, signal0: nothing, supportPendingSignals0: () => true },
  "sun/nio/ch/UnixDispatcher": { init: nothing, preClose0: nothing },
  "java/nio/MappedMemoryUtils": {
    isLoaded0: () => true,
    load0: nothing,
    unload0: nothing,
    force0: (vm: Vm, _descriptor: JavaObject, address: bigint) =>
      orIoException(() => descriptorsOf(vm).mappings.force(address)),
  },
};
