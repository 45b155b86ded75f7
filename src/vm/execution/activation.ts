// The life of a frame on the heap: it starts, runs, catches, leaves JavaScript's stack, goes on and ends.
// Each function gives what `Code` does.

import type { ClassFile } from "../../classfile/reader.ts";
import { extendsClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { mirrorOf } from "../classes/mirrors.ts";
import { wide } from "../heap/longs.ts";
import { type JavaObject, Kind, slotsOfKind, type Value } from "../heap/values.ts";
import { nativeResult, translateError } from "../natives/native.ts";
import type { JavaThread } from "../threads/java-thread.ts";
import type { Vm } from "../vm.ts";
import { type Body, callLength, weightOf } from "./body.ts";
import { invoke } from "./calls.ts";
import { isThrowable, raise, Thrown } from "./failures.ts";
import { bytesOfFrames, Frame, Resumption } from "./frame.ts";
import { AT_LOOP, execute, PROCEED, type Signal } from "./interpreter.ts";
import { newBareThrowable } from "./stack-traces.ts";
import { Call, type Request, remedyFor, type Task } from "./tasks.ts";

/** The words of JavaScript's stack that an interpreted call takes, or a task, before V8 has optimized either. */
const INTERPRETER_WORDS: number = 130;
/** The fewest that a compiled call takes. */
export const SMALLEST_FRAME_WORDS: number = 16;

export function start(vm: Vm, frame: Frame, room: number): Value | undefined {
  if (room >= 0) return enter(vm, frame, room);
  vm.overflowed = true;
  frame.resumption = Resumption.Start;
  return suspend(vm, frame);
}

function enter(vm: Vm, frame: Frame, room: number): Value | undefined {
  const method = frame.method as Method;
  vm.fuel -= (method.body as Body).weight;
  if (method.isSynchronized) {
    const lock = method.isStatic ? mirrorOf(vm, method.owner) : (frame.slots[0] as JavaObject);
    frame.lock = lock;
    if (!vm.monitors.tryEnter(lock)) return run(vm, frame, room, perform(vm, frame, vm.monitors.enter(lock), room));
  }
  const isOver = (method.body as Body).weight > 0 && vm.scheduler.isTurnOver();
  return isOver ? suspend(vm, frame) : run(vm, frame, room, PROCEED);
}

function suspend(vm: Vm, frame: Frame): undefined {
  vm.unwinding = true;
  vm.unwound.push(frame);
  return undefined;
}

/** Goes on with a frame after that signal. */
export function run(vm: Vm, frame: Frame, room: number, first: Signal): Value | undefined {
  const inner = room - INTERPRETER_WORDS;
  for (let signal = first; ; ) {
    if (signal === PROCEED) {
      try {
        signal = execute(vm, frame, inner);
      } catch (error) {
        signal = perform(vm, frame, remedyFor(error) ?? raise(vm, translateError(vm, error)), inner);
      }
    } else if (signal === AT_LOOP) {
      if (vm.scheduler.isTurnOver()) return suspend(vm, frame);
      const loop = vm.jit.loopCode(frame);
      signal = loop === null ? PROCEED : loop(frame, inner);
    } else if (signal !== undefined) {
      if (frame.lock !== null) vm.monitors.release(frame.lock);
      return signal;
    } else if (vm.unwinding || !catches(vm, frame)) return abandon(vm, frame);
    else if (vm.scheduler.isTurnOver()) return suspend(vm, frame);
    else signal = PROCEED;
  }
}

/** Runs a task on top of a frame, which then repeats its instruction. */
export function perform(vm: Vm, frame: Frame, task: Task<unknown>, room: number): Signal {
  frame.resumption = Resumption.Repeat;
  return runTask(vm, new Frame(null, [], task), null, room) === undefined ? undefined : PROCEED;
}

function abandon(vm: Vm, frame: Frame): undefined {
  if (vm.unwinding) vm.unwound.push(frame);
  else if (frame.lock !== null) vm.monitors.release(frame.lock);
  return undefined;
}

/** Hands the pending exception to the frame's handler for it, if there is one. */
function catches(vm: Vm, frame: Frame): boolean {
  const method = frame.method as Method;
  const body = method.body as Body;
  const exception = vm.exception as JavaObject;
  for (const { startPc, endPc, handlerPc, catchType } of body.handlers) {
    if (frame.pc < startPc || frame.pc >= endPc || (catchType !== 0 && !isCaughtBy(exception, method, catchType)))
      continue;
    vm.exception = null;
    // A handler can be the only way back in a loop.
    vm.fuel -= weightOf(body.code.length);
    frame.pc = handlerPc;
    frame.slots[body.maxLocals] = exception;
    frame.sp = body.maxLocals + 1;
    frame.resumption = Resumption.Proceed;
    return true;
  }
  return false;
}

/** No class is loaded for this: one that is not yet there has no instances. */
function isCaughtBy(exception: JavaObject, { owner }: Method, catchType: number): boolean {
  const name = (owner.file as ClassFile).pool.className(catchType);
  const named = owner.loader.classes.get(name);
  return named === undefined
    ? exception.c.ancestors.some((type) => type.name === name)
    : extendsClass(exception.c, named);
}

/** `input` is the result of the call that the task waits for, unless an exception is pending. */
export function runTask(vm: Vm, frame: Frame, input: Value, room: number): Value | undefined {
  let result: Value | undefined = input;
  for (;;) {
    const task = frame.task as Task<unknown>;
    const { exception } = vm;
    let step: IteratorResult<Request, unknown>;
    vm.exception = null;
    try {
      step = exception === null ? task.next(result ?? null) : task.throw(new Thrown(exception));
    } catch (error) {
      if (error instanceof Thrown) {
        vm.exception = error.exception;
        return undefined;
      }
      frame.task = raise(vm, isThrowable(error) ? error : translateError(vm, error, frame.slots));
      continue;
    }
    if (step.done) return frame.method === null ? 0 : nativeResult(step.value, frame.method.result);
    const request = step.value;
    if (!(request instanceof Call)) {
      if (request !== null) vm.scheduler.standStill(request);
      return suspend(vm, frame);
    }
    result = invoke(vm, request.method, request.slots, 0, room - INTERPRETER_WORDS);
    if (vm.unwinding) return suspend(vm, frame);
  }
}

/** Goes on with a frame from a thread's `frames`. `result` is what the frame above it gave. */
function proceed(vm: Vm, frame: Frame, result: Value, room: number): Value | undefined {
  if (frame.task !== null) return runTask(vm, frame, result, room);
  const { resumption } = frame;
  if (resumption === Resumption.Start) {
    frame.resumption = Resumption.Proceed;
    return vm.exception === null ? enter(vm, frame, room) : undefined;
  }
  if (vm.exception !== null) return run(vm, frame, room, undefined);
  if (resumption >= Kind.Void) {
    frame.slots[frame.sp] = result;
    frame.slots[frame.sp + 1] = resumption === Kind.Long ? wide.high : 0;
    frame.sp += slotsOfKind(resumption as Kind);
    frame.pc += callLength(((frame.method as Method).body as Body).code[frame.pc]);
    frame.resumption = Resumption.Proceed;
  }
  return run(vm, frame, room, PROCEED);
}

/** Runs a thread until it has ended or blocked, or the scheduler wants it back. */
export function resume(vm: Vm, thread: JavaThread): void {
  const { frames } = thread;
  const { unwound, scheduler } = vm;
  let result: Value | undefined = null;
  for (let frame = frames.pop(); frame !== undefined; frame = frames.pop()) {
    // Near its limit a thread gets less of JavaScript's stack, so that it comes back here in time.
    const room = Math.min(vm.settings.stackWords, (thread.maxFrames - frames.length) * SMALLEST_FRAME_WORDS);
    result = proceed(vm, frame, result ?? null, room);
    if (!vm.unwinding) continue;
    vm.unwinding = false;
    if (vm.overflowed) vm.count(bytesOfFrames(unwound));
    while (unwound.length > 0) frames.push(unwound.pop() as Frame);
    if (vm.overflowed && frames.length > thread.maxFrames) {
      vm.exception = newBareThrowable(vm, "java/lang/StackOverflowError", null);
    } else if (scheduler.wantsControl) {
      vm.overflowed = false;
      return;
    }
    vm.overflowed = false;
  }
}
