// Runs a program as the `java` launcher does: boot, `main`, the other threads, the shutdown hooks.

import { initialize } from "../classes/initialization.ts";
import { type JavaClass, packageOf } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { classOfMirror } from "../classes/mirrors.ts";
import { findMethod } from "../classes/resolution.ts";
import { selectMethod } from "../classes/selection.ts";
import { exceptionOf, isThrowable, type StopReason } from "../execution/failures.ts";
import { call, callStatic, libraryClass, methodOf, type Task } from "../execution/tasks.ts";
import { getReference, getStatic } from "../heap/fields.ts";
import { longSlots } from "../heap/longs.ts";
import { newObject } from "../heap/shapes.ts";
import { newString, newStringArray, textOrNull } from "../heap/strings.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import { NotYetLoaded, type VmHost } from "../host/host.ts";
import { descriptorsOf } from "../natives/io/support.ts";
import type { VmSettings } from "../settings.ts";
import { openSnapshot, resumeFromSnapshot } from "../snapshot/start.ts";
import { awaitOtherThreads, becomeThread, runToEnd, ThreadRegistry } from "../threads/lifecycle.ts";
import { Vm } from "../vm.ts";
import { boot } from "./boot.ts";

export interface Program {
  readonly kind: "class" | "jar" | "module";
  /** A class's binary name, a jar's path, or `module` or `module/class`. */
  readonly name: string;
  /** Class files by their internal names, which the application's loader finds before its class path. */
  readonly classes?: ReadonlyMap<string, Uint8Array>;
  readonly args: readonly string[];
  /** The launcher's options that the library answers, such as `--list-modules`, with their values. */
  readonly requests?: ReadonlyMap<string, string>;
}

export interface Outcome {
  readonly exitCode: number;
  readonly stoppedBy: StopReason | null;
}

const LAUNCHER: string = "sun/launcher/LauncherHelper";
/** As `LauncherHelper` numbers them. */
const MODES: Readonly<Record<Program["kind"], number>> = { class: 1, jar: 2, module: 3 };

/** A VM that has not yet run. */
export async function createVm(host: VmHost, settings: VmSettings): Promise<Vm> {
  for (;;) {
    try {
      return new Vm(host, settings, openSnapshot);
    } catch (error) {
      if (!(error instanceof NotYetLoaded)) throw error;
      await error.arrival;
    }
  }
}

/** A VM runs one program. The promise rejects only for a fault of the VM. */
export async function runProgram(vm: Vm, program: Program): Promise<Outcome> {
  vm.scheduler.start(vm.thread, launch(vm, program));
  try {
    const { exitCode, reason } = await vm.scheduler.run();
    return { exitCode, stoppedBy: reason };
  } finally {
    descriptorsOf(vm).closeAll();
  }
}

function* launch(vm: Vm, program: Program): Task {
  yield* bootOrExit(vm);
  vm.state(ThreadRegistry).isBooting = false;
  const group = getReference<JavaObject>(getReference(vm.thread.object as JavaObject, "holder"), "group");
  const succeeded = yield* runToEnd(vm, callMain(vm, program));
  yield* becomeThread(vm, group, "DestroyJavaVM");
  yield* awaitOtherThreads(vm);
  yield* callStatic(vm, "java/lang/Shutdown", "shutdown()V");
  vm.stop(null, succeeded ? 0 : 1);
}

function* bootOrExit(vm: Vm): Task {
  try {
    yield* vm.snapshot === null ? boot(vm) : resumeFromSnapshot(vm, vm.snapshot);
  } catch (error) {
    if (!isThrowable(error)) throw error;
    let text = "Error occurred during initialization of VM\n";
    for (let at: Reference = yield* exceptionOf(vm, error); at !== null; ) {
      const message = textOrNull(getReference(at, "detailMessage"));
      const cause: Reference = getReference(at, "cause");
      text += `${at.c.javaName}${message === null ? "" : `: ${message}`}\n`;
      at = cause === at ? null : cause;
    }
    vm.host.write(1, new TextEncoder().encode(text));
    vm.stop(null, 1);
  }
}

export function* callMain(vm: Vm, { kind, name, classes, args, requests }: Program): Task {
  if (requests !== undefined) yield* answerRequests(vm, requests, name !== "");
  if (classes !== undefined) {
    const loader = yield* callStatic(vm, "jdk/internal/loader/ClassLoaders", "appClassLoader()Ljava/lang/ClassLoader;");
    // As on a class path, a class cannot join a package of the library.
    const isOwn = ([className]: [string, Uint8Array]): boolean =>
      !className.startsWith("java/") && vm.host.library.moduleOf(packageOf(className)) === null;
    vm.classes.loaderOf(loader as JavaObject).given = new Map([...classes].filter(isOwn));
  }
  // The library finds the class and checks its `main`, or says what is wrong and exits.
  const signature = "checkAndLoadMain(ZILjava/lang/String;)Ljava/lang/Class;";
  const type = classOfMirror(
    (yield* callStatic(vm, LAUNCHER, signature, 1, MODES[kind], newString(vm, name))) as JavaObject,
  );
  if (requests?.has("--dry-run")) return;
  const takesArguments = getStatic<number>(yield* libraryClass(vm, LAUNCHER), "noArgMain") === 0;
  yield* initialize(vm, type);
  const main = findMethod(type, "main", takesArguments ? "([Ljava/lang/String;)V" : "()V") as Method;
  const slots = takesArguments ? [newStringArray(vm, args)] : [];
  if (main.isStatic) yield* call(main, ...slots);
  else yield* call(selectMethod(type, main), yield* instantiate(vm, type), ...slots);
}

function* answerRequests(vm: Vm, requests: ReadonlyMap<string, string>, hasMain: boolean): Task {
  const [settings, module] = [requests.get("-XshowSettings"), requests.get("--describe-module")];
  if (settings !== undefined) {
    const sizes = [0, vm.settings.heapBytes, vm.settings.stackBytes].flatMap(longSlots);
    yield* callStatic(vm, LAUNCHER, "showSettings(ZLjava/lang/String;JJJ)V", 1, newString(vm, settings), ...sizes);
  }
  if (requests.has("--list-modules")) yield* callStatic(vm, LAUNCHER, "listModules()V");
  else if (module !== undefined) {
    yield* callStatic(vm, LAUNCHER, "describeModule(Ljava/lang/String;)V", newString(vm, module));
  } else if (hasMain) return;
  vm.stop(null, 0);
}

function* instantiate(vm: Vm, type: JavaClass): Task<JavaObject> {
  const object = newObject(vm, type);
  yield* call(methodOf(type, "<init>()V"), object);
  return object;
}
