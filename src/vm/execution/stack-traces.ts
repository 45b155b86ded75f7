// What Java sees of a thread's stack. The thread's `frames` must be complete: see `PAUSE`.

import { readIndex } from "../../classfile/attributes.ts";
import { isUsable } from "../classes/initialization.ts";
import { extendsClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { mirrorOf } from "../classes/mirrors.ts";
import { nameOf } from "../classes/modules.ts";
import { getReference, getStatic, setField, setFields } from "../heap/fields.ts";
import { newObject } from "../heap/shapes.ts";
import { intern, newStringOrNull } from "../heap/strings.ts";
import type { JavaObject } from "../heap/values.ts";
import type { JavaThread } from "../threads/java-thread.ts";
import type { Vm } from "../vm.ts";

export interface Position {
  readonly method: Method;
  readonly pc: number;
}

/** What a `Throwable` keeps in its record. */
export interface Backtrace {
  /** Innermost first. */
  readonly positions: readonly Position[];
  /** Whether the exception arose in a frame that is left out. */
  readonly startsHidden: boolean;
}

const MAX_TRACE_DEPTH: number = 1024;
const NATIVE_LINE: number = -2;

/** The methods of hidden classes, and those that the library marks, are machinery that traces leave out. */
export function isHiddenMethod(method: Method): boolean {
  method.isHidden ??=
    method.member === null || method.owner.isHidden || method.isMarked("Ljdk/internal/vm/annotation/Hidden;");
  return method.isHidden;
}

/** Innermost first, with the hidden ones. */
export function positionsOf({ frames }: JavaThread): Position[] {
  const positions: Position[] = [];
  for (let i = frames.length - 1; i >= 0; i--) {
    const { method, pc } = frames[i];
    if (method !== null && method.member !== null) positions.push({ method, pc });
  }
  return positions;
}

/** Gives a throwable the running thread's stack, less the frames that are making it. */
export function fillBacktrace(vm: Vm, throwable: JavaObject): void {
  const { frames } = vm.thread;
  const positions: Position[] = [];
  let startsHidden = false;
  let isMaking = true;
  for (let i = frames.length - 1; i >= 0 && positions.length < MAX_TRACE_DEPTH; i--) {
    const { method, pc } = frames[i];
    if (method === null) continue;
    isMaking &&=
      (method.name === "fillInStackTrace" || method.name === "<init>") && extendsClass(throwable.c, method.owner);
    if (isMaking) continue;
    if (!isHiddenMethod(method)) positions.push({ method, pc });
    else if (positions.length === 0) startsHidden = true;
  }
  throwable.x = { positions, startsHidden } satisfies Backtrace;
  // The library hands this field back when it wants the elements.
  setField(throwable, "backtrace", throwable);
  setField(throwable, "depth", positions.length);
}

/** An error that is made without running Java code, for which there may be no room. */
export function newBareThrowable(vm: Vm, className: string, message: string | null): JavaObject {
  const { throwable } = vm.core;
  const error = newObject(vm, vm.classes.boot(className));
  isUsable(vm, throwable);
  fillBacktrace(vm, error);
  return setFields(error, {
    detailMessage: newStringOrNull(vm, message),
    stackTrace: getStatic(throwable, "UNASSIGNED_STACK"),
  });
}

export function sourceFileOf({ owner: { file } }: Method): string | null {
  const attribute = file?.attribute("SourceFile");
  return file === null || attribute === undefined ? null : file.pool.utf8(readIndex(attribute));
}

export function lineOf({ method, pc }: Position): number {
  return method.isNative ? NATIVE_LINE : (method.body?.lineAt(pc) ?? -1);
}

export function fillTraceElement(vm: Vm, element: JavaObject, position: Position): JavaObject {
  const { method } = position;
  const { owner } = method;
  const module = vm.modules.of(owner);
  const [moduleName, file] = [module === null ? null : nameOf(module), sourceFileOf(method)];
  const version = module === null ? undefined : vm.modules.versions.get(module);
  return setFields(element, {
    declaringClassObject: mirrorOf(vm, owner),
    classLoaderName: owner.loader.object === null ? null : getReference(owner.loader.object, "name"),
    moduleName: moduleName === null ? null : intern(vm, moduleName),
    moduleVersion: version === undefined ? null : intern(vm, version),
    declaringClass: intern(vm, owner.javaName),
    methodName: intern(vm, method.name),
    fileName: file === null ? null : intern(vm, file),
    lineNumber: lineOf(position),
  });
}
