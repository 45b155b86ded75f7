// Stack traces, `StackWalker`, and who is calling.

import { ensureInitialized } from "../../classes/initialization.ts";
import { extendsClass } from "../../classes/java-class.ts";
import type { Method } from "../../classes/members.ts";
import { mirrorOf } from "../../classes/mirrors.ts";
import { describeNullAt } from "../../execution/null-messages.ts";
import {
  type Backtrace,
  fillBacktrace,
  fillTraceElement,
  isHiddenMethod,
  type Position,
  positionsOf,
} from "../../execution/stack-traces.ts";
import { attempt, callVirtual, PAUSE, type Task } from "../../execution/tasks.ts";
import { newReferenceArray } from "../../heap/arrays.ts";
import { getNumber, getReference, setField, setFields } from "../../heap/fields.ts";
import { newObject } from "../../heap/shapes.ts";
import { intern, newStringOrNull } from "../../heap/strings.ts";
import type { JavaObject, Reference, ReferenceArray } from "../../heap/values.ts";
import { methodFlags, newMemberHolder } from "../../invoke/member-names.ts";
import { threadOf } from "../../threads/lifecycle.ts";
import type { Vm } from "../../vm.ts";
import { type NativeTable, nothing } from "../native.ts";

/** The modes of `StackStreamFactory`. */
const CLASS_INFO_ONLY: number = 0x2;
const SHOW_HIDDEN_FRAMES: number = 0x20;
/** What a `ClassFrameInfo` keeps in its flags beside the method's. */
const OWN_FRAME_FLAGS: number = ~0xffffff;

function* fillInStackTrace(vm: Vm, throwable: JavaObject): Task<JavaObject> {
  yield PAUSE;
  fillBacktrace(vm, throwable);
  return throwable;
}

function fillElements(vm: Vm, elements: ReferenceArray, throwable: JavaObject): void {
  const { positions } = throwable.x as Backtrace;
  for (const [index, element] of elements.d.entries()) fillTraceElement(vm, element as JavaObject, positions[index]);
}

function nullMessage(vm: Vm, exception: JavaObject): Reference {
  const trace = exception.x as Backtrace | null;
  const isWanted = vm.settings.options.flags.get("ShowCodeDetailsInExceptionMessages") !== false;
  if (!isWanted || trace === null || trace.startsHidden || trace.positions.length === 0) return null;
  const [{ method, pc }] = trace.positions;
  return newStringOrNull(vm, describeNullAt(method, pc));
}

/** It may throw `Retry`. */
function traceOf(vm: Vm, object: JavaObject): Reference {
  const type = vm.classes.boot("java/lang/StackTraceElement");
  ensureInitialized(vm, type);
  const thread = threadOf(object);
  if (thread === null) return null;
  const positions = positionsOf(thread).filter(({ method }) => !isHiddenMethod(method));
  return newReferenceArray(
    vm,
    type,
    positions.map((position) => fillTraceElement(vm, newObject(vm, type), position)),
  );
}

function* traceThreads(vm: Vm, threads: ReferenceArray): Task<JavaObject> {
  yield PAUSE;
  const traces = yield* attempt(() => threads.d.map((thread) => traceOf(vm, thread as JavaObject)));
  return newReferenceArray(vm, vm.classes.arrayOf(vm.classes.boot("java/lang/StackTraceElement")), traces);
}

/** Frames through which a call passes without changing who has made it. */
function isMachinery({ owner, name }: Method): boolean {
  if (!owner.isTrusted) return false;
  if (owner.name === "java/lang/reflect/Method") return name === "invoke";
  if (owner.ancestors[1]?.name === "jdk/internal/reflect/MethodAccessorImpl") return true;
  return owner.name.startsWith("java/lang/invoke/") && /\$(?:Holder$|[A-Z]+\.0x)|VarHandleGuards/.test(owner.name);
}

function* callerClass(vm: Vm): Task<Reference> {
  yield PAUSE;
  const { frames } = vm.thread;
  // The first is the method that asks.
  for (let i = frames.length - 2; i >= 0; i--) {
    const { method } = frames[i];
    if (method !== null && method.member !== null && !isMachinery(method)) return mirrorOf(vm, method.owner);
  }
  return null;
}

function* latestUserLoader(vm: Vm): Task<Reference> {
  yield PAUSE;
  const loaders = positionsOf(vm.thread).map(({ method }) => method.owner.loader.object);
  return loaders.find((loader) => loader !== null && !loader.c.name.endsWith("$PlatformClassLoader")) ?? null;
}

/** The walks that are under way, by their anchors: what each has yet to see, innermost last. */
class StackWalks {
  readonly remaining: Map<number, Position[]> = new Map();
  count: number = 0;
}

function* walkStack(
  vm: Vm,
  walker: JavaObject,
  mode: number,
  skipped: number,
  _scope: Reference,
  _continuation: Reference,
  size: number,
  start: number,
  buffer: ReferenceArray,
): Task<unknown> {
  yield PAUSE;
  const positions = positionsOf(vm.thread).filter(({ method }) => mode & SHOW_HIDDEN_FRAMES || !isHiddenMethod(method));
  const isWalker = ({ method: { owner } }: Position): boolean =>
    owner.name === "java/lang/StackWalker" || extendsClass(owner, walker.c.ancestors[1]);
  const first = positions.findIndex((position) => !isWalker(position));
  const walks = vm.state(StackWalks);
  const anchor = ++walks.count;
  walks.remaining.set(anchor, first < 0 ? [] : positions.slice(first + skipped).reverse());
  try {
    const count = fetchFrames(vm, walker, mode, BigInt(anchor), 0, size, start, buffer);
    const signature = "doStackWalk(JIIII)Ljava/lang/Object;";
    return yield* callVirtual(vm, walker, signature, anchor, 0, skipped, count, start, start + count);
  } finally {
    walks.remaining.delete(anchor);
  }
}

function fetchFrames(
  vm: Vm,
  _walker: JavaObject,
  mode: number,
  anchor: bigint,
  _lastCount: number,
  size: number,
  start: number,
  buffer: ReferenceArray,
): number {
  const remaining = vm.state(StackWalks).remaining.get(Number(anchor)) ?? [];
  const count = Math.min(size - start, remaining.length);
  for (let i = 0; i < count; i++) {
    const { method, pc } = remaining.pop() as Position;
    const info = buffer.d[start + i] as JavaObject;
    setField(info, "flags", (getNumber(info, "flags") & OWN_FRAME_FLAGS) | methodFlags(method));
    if (mode & CLASS_INFO_ONLY) setField(info, "classOrMemberName", mirrorOf(vm, method.owner));
    else setFields(info, { classOrMemberName: newMemberHolder(vm, method), bci: pc });
  }
  return count;
}

function methodOfFrame(info: JavaObject): Method {
  return getReference<JavaObject>(info, "classOrMemberName").x as Method;
}

function expandFrame(vm: Vm, info: JavaObject): void {
  const { name, descriptor } = methodOfFrame(info);
  setField(info, "name", intern(vm, name));
  if (getReference(info, "type") === null) setField(info, "type", intern(vm, descriptor));
}

export const STACK_NATIVES: NativeTable = {
  "java/lang/Throwable": { "fillInStackTrace(I)Ljava/lang/Throwable;": fillInStackTrace },
  "java/lang/NullPointerException": { getExtendedNPEMessage: nullMessage },
  "java/lang/StackTraceElement": {
    initStackTraceElements: fillElements,
    initStackTraceElement: (vm: Vm, element: JavaObject, info: JavaObject) =>
      fillTraceElement(vm, element, { method: methodOfFrame(info), pc: getNumber(info, "bci") }),
  },
  "java/lang/Thread": { getStackTrace0: traceOf, dumpThreads: traceThreads },
  "jdk/internal/reflect/Reflection": { getCallerClass: callerClass },
  "jdk/internal/misc/VM": { latestUserDefinedLoader0: latestUserLoader },
  "java/lang/StackStreamFactory": { checkStackWalkModes: () => true },
  "java/lang/StackStreamFactory$AbstractStackWalker": {
    callStackWalk: walkStack,
    "fetchStackFrames(IJIII[Ljava/lang/Object;)I": fetchFrames,
    "setContinuation(J[Ljava/lang/Object;Ljdk/internal/vm/Continuation;)V": nothing,
  },
  "java/lang/StackFrameInfo": { expandStackFrameInfo: expandFrame },
};
