// What the natives of `sun.nio.fs` share. They get paths as C strings, and fail with a `UnixException`.

import { Thrown } from "../../execution/failures.ts";
import { construct, type Task } from "../../execution/tasks.ts";
import { newByteArray } from "../../heap/arrays.ts";
import type { JavaObject } from "../../heap/values.ts";
import type { Vm } from "../../vm.ts";
import { descriptorsOf, onError } from "../io/support.ts";
import type { Native } from "../native.ts";

/** `AT_FDCWD` */
const WORKING_FOLDER: number = -100;

export function textAt(vm: Vm, address: bigint): string {
  const bytes = vm.memory.bytesAt(address);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, bytes.indexOf(0)));
}

/** Absolute. A relative path starts in the folder that the descriptor `base` has open. */
export function pathAt(vm: Vm, address: bigint, base: number = WORKING_FOLDER): string {
  const [descriptors, path] = [descriptorsOf(vm), textAt(vm, address)];
  if (base === WORKING_FOLDER || path.startsWith("/")) return descriptors.absolute(path);
  return `${descriptors.get(base).path}/${path}`;
}

export function newText(vm: Vm, text: string): JavaObject {
  return newByteArray(vm, new TextEncoder().encode(text));
}

function* raiseErrno(vm: Vm, errno: number): Task<never> {
  throw new Thrown(yield* construct(vm, "sun/nio/fs/UnixException", "(I)V", errno));
}

export function systemCalls(natives: Readonly<Record<string, Native>>): Record<string, Native> {
  const checked = ([name, native]: [string, Native]): [string, Native] => [
    name,
    (vm: Vm, ...args: never[]): unknown =>
      onError(
        (): unknown => native(vm, ...args),
        (errno: number): unknown => raiseErrno(vm, errno),
      ),
  ];
  return Object.fromEntries(Object.entries(natives).map(checked));
}
