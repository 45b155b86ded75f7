// What the VM's own code throws. None of it is an `Error`, whose stack trace would cost more than all the rest.

import { getReference, setField } from "../heap/fields.ts";
import { newString } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { callVirtual, construct, type Task } from "./tasks.ts";

/** A Java exception that has yet to be made. */
export class Failure {
  constructor(
    readonly className: string,
    readonly message: string | null,
    readonly cause: Reference,
  ) {}
}

/** A Java exception on its way through the VM's own code. */
export class Thrown {
  constructor(readonly exception: JavaObject) {}
}

export type StopReason = "time" | "instructions" | "memory" | "threads" | "output" | "files" | "deadlock" | "abort";

/** The end of the run: the program's own if `reason` is null. */
export class Stop {
  constructor(
    readonly reason: StopReason | null,
    readonly exitCode: number,
  ) {}
}

const LINKAGE_ERROR: RegExp =
  /^java\/lang\/(?:Linkage|Verify|NoClassDefFound|NoSuch\w+|Class\w+|Unsupported\w+|Incompatible\w+|IllegalAccess|AbstractMethod|Instantiation|BootstrapMethod)Error$/;

/** For `throw`. `className` is an internal name, or the simple name of a class in `java.lang`. */
export function failure(className: string, message: string | null = null, cause: Reference = null): unknown {
  return new Failure(className.includes("/") ? className : `java/lang/${className}`, message, cause);
}

export function nonNull<T>(value: T | null): T {
  if (value === null) throw failure("NullPointerException");
  return value;
}

export function isThrowable(error: unknown): error is Failure | Thrown {
  return error instanceof Failure || error instanceof Thrown;
}

/** Whether something caught is a Java exception of that class or a subclass. */
export function isJavaError(error: unknown, className: string): boolean {
  if (error instanceof Thrown) return error.exception.c.ancestors.some(({ name }) => name === className);
  if (!(error instanceof Failure)) return false;
  if (className === "java/lang/LinkageError") return LINKAGE_ERROR.test(error.className);
  return className === "java/lang/Error" ? error.className.endsWith("Error") : error.className === className;
}

export function* exceptionOf(vm: Vm, error: Failure | Thrown): Task<JavaObject> {
  if (error instanceof Thrown) return error.exception;
  const { className, message, cause } = error;
  const exception =
    message === null
      ? yield* construct(vm, className, "()V")
      : yield* construct(vm, className, "(Ljava/lang/String;)V", newString(vm, message));
  if (cause === null) return exception;
  // A constructor that has set the cause to null forbids `initCause`.
  if (getReference(exception, "cause") !== exception) setField(exception, "cause", cause);
  else yield* callVirtual(vm, exception, "initCause(Ljava/lang/Throwable;)Ljava/lang/Throwable;", cause);
  return exception;
}

export function* raise(vm: Vm, error: Failure | Thrown): Task<never> {
  throw new Thrown(yield* exceptionOf(vm, error));
}
