// Linking and initializing a class (JVMS 5.4, 5.5).

import { Access } from "../../classfile/access-flags.ts";
import { readIndex } from "../../classfile/attributes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { exceptionOf, failure, isJavaError, isThrowable, Thrown } from "../execution/failures.ts";
import { call, construct, Retry, type Task } from "../execution/tasks.ts";
import { getReference } from "../heap/fields.ts";
import { wide } from "../heap/longs.ts";
import { newString, textOrNull } from "../heap/strings.ts";
import { type JavaObject, Kind, narrow } from "../heap/values.ts";
import { ThreadStatus } from "../threads/java-thread.ts";
import type { Vm } from "../vm.ts";
import { literalConstant } from "./constants.ts";
import { ClassState, type JavaClass } from "./java-class.ts";
import { verify } from "./verification.ts";

/** Whether the running thread may use the class. It runs no Java code. */
export function isUsable(vm: Vm, type: JavaClass): boolean {
  if (type.state === ClassState.Initialized || type.initializer === vm.thread) return true;
  if (type.state !== ClassState.Archived) return false;
  vm.snapshot?.restoreStatics(type);
  return true;
}

/** It throws `Retry` unless the running thread may use the class. */
export function ensureInitialized(vm: Vm, type: JavaClass): void {
  if (!isUsable(vm, type)) throw new Retry(initialize(vm, type));
}

export function* link(vm: Vm, type: JavaClass): Task {
  if (type.state !== ClassState.Loaded) return;
  if (!type.isTrusted) {
    for (const supertype of [type.superclass as JavaClass, ...type.interfaces]) yield* link(vm, supertype);
    yield* verify(vm, type);
  }
  if (type.state === ClassState.Loaded) type.state = ClassState.Linked;
}

export function* initialize(vm: Vm, type: JavaClass): Task {
  if (isUsable(vm, type)) return;
  yield* link(vm, type);
  while (type.initializer !== null && type.initializer !== vm.thread) {
    yield* vm.scheduler.waitFor(type, ThreadStatus.Runnable);
  }
  if (isUsable(vm, type)) return;
  if (type.state === ClassState.Failed) throw yield* earlierFailure(vm, type);
  type.state = ClassState.Initializing;
  type.initializer = vm.thread;
  try {
    setConstantFields(vm, type);
    if (!type.isInterface && type.superclass !== null) {
      for (const supertype of [type.superclass, ...initializedBefore(type.interfaces)])
        yield* initialize(vm, supertype);
    }
    yield* runInitializer(vm, type);
    type.state = ClassState.Initialized;
  } catch (error) {
    if (!isThrowable(error)) throw error;
    type.state = ClassState.Failed;
    type.initializationFailure ??= describeFailure(vm, yield* exceptionOf(vm, error));
    throw error;
  } finally {
    type.initializer = null;
    vm.scheduler.wakeAll(type);
  }
}

function* runInitializer(vm: Vm, type: JavaClass): Task {
  const initializer = type.declaredMethod("<clinit>", "()V");
  if (initializer === null) return;
  try {
    yield* call(initializer);
  } catch (error) {
    if (!(error instanceof Thrown) || isJavaError(error, "java/lang/Error")) throw error;
    type.initializationFailure = describeFailure(vm, error.exception);
    const wrapper = "java/lang/ExceptionInInitializerError";
    throw new Thrown(yield* construct(vm, wrapper, "(Ljava/lang/Throwable;)V", error.exception));
  }
}

/** What must be initialized before a class that implements these: those with a default method, each after its own. */
export function initializedBefore(interfaces: readonly JavaClass[]): Set<JavaClass> {
  const found = new Set<JavaClass>();
  const visit = (supertype: JavaClass): void => {
    supertype.interfaces.forEach(visit);
    if (supertype.state === ClassState.Initialized || supertype.state === ClassState.Archived) return;
    if (supertype.file?.methods.some(({ accessFlags }) => !(accessFlags & (Access.Abstract | Access.Static))))
      found.add(supertype);
  };
  interfaces.forEach(visit);
  return found;
}

function setConstantFields(vm: Vm, type: JavaClass): void {
  const file = type.file as ClassFile;
  for (const field of type.fields) {
    const attribute = field.isStatic ? file.attribute("ConstantValue", field.member.attributes) : undefined;
    if (attribute === undefined) continue;
    const value = literalConstant(vm, file.pool, readIndex(attribute));
    field.cell.v = field.kind === Kind.Int ? narrow(field.descriptor, value as number) : value;
    if (field.kind === Kind.Long) field.cell.w = wide.high;
  }
}

function describeFailure(vm: Vm, exception: JavaObject): string {
  const message = textOrNull(getReference(exception, "detailMessage"));
  return `Exception ${exception.c.javaName}${message === null ? "" : `: ${message}`} [in thread "${vm.thread.name}"]`;
}

function* earlierFailure(vm: Vm, type: JavaClass): Task<unknown> {
  const reason = newString(vm, type.initializationFailure ?? "");
  const cause = yield* construct(vm, "java/lang/ExceptionInInitializerError", "(Ljava/lang/String;)V", reason);
  return failure("NoClassDefFoundError", `Could not initialize class ${type.javaName}`, cause);
}
