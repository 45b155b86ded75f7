// Where compiled code leaves: its values become an interpreter's frame, which goes on, catches, or saves itself.

import type { Method } from "../classes/members.ts";
import { selectMethod } from "../classes/selection.ts";
import { perform, run, start } from "../execution/activation.ts";
import type { Body } from "../execution/body.ts";
import { type Failure, failure, raise } from "../execution/failures.ts";
import { type Frame, newFrame, Resumption } from "../execution/frame.ts";
import { AT_LOOP, PROCEED, type Signal } from "../execution/interpreter.ts";
import type { CallLink } from "../execution/linking.ts";
import { call, type Task } from "../execution/tasks.ts";
import type { Reference, Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { profileOf } from "./profile.ts";
import { type Exit, ExitKind, type Unit } from "./unit.ts";

/** What building the frame takes of JavaScript's stack. */
const EXIT_WORDS: number = 40;

export type Leavings = Pick<Unit, "vm" | "method" | "loopOffset" | "entryFuel"> & { readonly exits: readonly Exit[] };

/** What a generated function calls as `exit`. */
export function exitHandler({ vm, method, exits, loopOffset, entryFuel }: Leavings): unknown {
  const { version } = profileOf(method);
  if (loopOffset >= 0) {
    return (number: number, room: number, frame: Frame, ...values: Value[]): Signal =>
      restore(vm, frame, exits[number], values, room - EXIT_WORDS, version);
  }
  const { isSynchronized } = method;
  return (number: number, room: number, ...values: Value[]): Value | undefined => {
    const exit = exits[number];
    const frame = newFrame(method, method.body as Body);
    const lock = isSynchronized ? (values.shift() as Reference) : null;
    const signal = restore(vm, frame, exit, values, room - EXIT_WORDS, version);
    if (exit.kind === ExitKind.Entry) {
      vm.fuel += entryFuel;
      return start(vm, frame, room);
    }
    frame.lock = lock;
    return run(vm, frame, room - EXIT_WORDS, signal);
  };
}

function restore(vm: Vm, frame: Frame, exit: Exit, values: readonly Value[], room: number, version: number): Signal {
  const { kind, locals, depth } = exit;
  const method = frame.method as Method;
  const { maxLocals, links } = method.body as Body;
  const { slots } = frame;
  for (let i = 0; i < locals.length; i++) slots[locals[i]] = values[i];
  for (let i = 0; i < depth; i++) slots[maxLocals + i] = values[locals.length + i];
  frame.pc = exit.pc;
  frame.sp = maxLocals + depth;
  frame.resumption = kind === ExitKind.Call ? exit.result : Resumption.Proceed;
  if (kind === ExitKind.Surprise) vm.jit.noteSurprise(method, version);
  if (kind !== ExitKind.Call) return kind === ExitKind.Loop ? AT_LOOP : PROCEED;
  if (vm.unwinding || vm.exception !== null) return undefined;
  return perform(
    vm,
    frame,
    refuseReceiver(vm, links[exit.pc] as CallLink, (values[locals.length + depth] ?? null) as Reference),
    room,
  );
}

/** The call was never made: its receiver is null, or does not implement the interface. */
function refuseReceiver(vm: Vm, { method }: CallLink, receiver: Reference): Task<unknown> {
  if (receiver === null) return raise(vm, failure("NullPointerException") as Failure);
  return call(selectMethod(receiver.c, method), ...new Array(method.argumentSlots).fill(0));
}
