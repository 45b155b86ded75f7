// What the natives for files share: the VM's descriptors, and the exceptions for failed system calls.

import { failure } from "../../execution/failures.ts";
import { attempt, type Task } from "../../execution/tasks.ts";
import { getNumber } from "../../heap/fields.ts";
import type { JavaObject } from "../../heap/values.ts";
import { SystemError } from "../../host/file-system.ts";
import type { Vm } from "../../vm.ts";
import { Descriptors, WOULD_BLOCK } from "./descriptors.ts";
import { errorNumber, errorText } from "./errno.ts";

class OpenFiles extends Descriptors {
  constructor(vm: Vm) {
    super(vm.host);
  }
}

export function descriptorsOf(vm: Vm): Descriptors {
  return vm.state(OpenFiles);
}

/** Of a `FileDescriptor`. */
export function numberOf(descriptor: JavaObject): number {
  return getNumber(descriptor, "fd");
}

export function ioException(message: string): unknown {
  return failure("java/io/IOException", message);
}

/** If a system call in `action` fails, gives what `recover` makes of its `errno`. */
export function onError<T>(action: () => T, recover: (errno: number) => T): T {
  try {
    return action();
  } catch (error: unknown) {
    if (!(error instanceof SystemError)) throw error;
    return recover(errorNumber(error.code));
  }
}

export function orElse<T>(fallback: T, action: () => T): T {
  return onError(action, (): T => fallback);
}

export function succeeds(action: () => void): boolean {
  return orElse(false, (): boolean => {
    action();
    return true;
  });
}

export function orIoException<T>(action: () => T): T {
  return onError(action, (errno: number): never => {
    throw ioException(errorText(errno));
  });
}

/** Gives -1 at the end of the file. Only for input that has yet to come is the result a task. */
export function readInto(vm: Vm, number: number, into: Uint8Array, position?: number): number | Task<number> {
  const read = (): number => orIoException((): number => descriptorsOf(vm).read(number, into, position));
  const count = read();
  return count === WOULD_BLOCK ? awaitInput(vm, read) : count || -1;
}

function* awaitInput(vm: Vm, read: () => number): Task<number> {
  for (;;) {
    yield* vm.scheduler.awaitHost(vm.host.stdin.ready());
    const count = yield* attempt(read);
    if (count !== WOULD_BLOCK) return count || -1;
  }
}

/** Goes on with the result of `readInto`. */
export function afterRead<T>(result: number | Task<number>, next: (count: number) => T): T | Task<T> {
  return typeof result === "number" ? next(result) : afterTask(result, next);
}

function* afterTask<T>(task: Task<number>, next: (count: number) => T): Task<T> {
  return next(yield* task);
}
