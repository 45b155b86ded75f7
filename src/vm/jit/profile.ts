// What the JIT knows of a method.

import type { Code } from "../classes/members.ts";
import type { Frame } from "../execution/frame.ts";
import type { Signal } from "../execution/interpreter.ts";
import type { Flow } from "./flow.ts";

/** Goes on with an interpreter's frame from the head of a loop. It updates the frame, and gives what `execute` does. */
export type LoopCode = (frame: Frame, room: number) => Signal;

export interface LoopProfile {
  rounds: number;
  code: LoopCode | null;
}

/** What compiled code calls a method through. `f` lies in the prototype, which is replaced when the code is. */
export interface Entry {
  readonly f: Code;
}

export class MethodProfile {
  flow: Flow | null = null;
  /** How many times its code has been thrown away. */
  version: number = 0;
  /** How often its code has since met an instruction that had not run when it was compiled. */
  surprises: number = 0;
  /** By the offset of the loop's head. */
  loops: Map<number, LoopProfile> | null = null;
  isCompilable: boolean = true;
  isInlinable: boolean = true;
  entry: Entry | null = null;
  /** Calls the method through `invoke`. */
  stub: Code | null = null;
  /** The property by which compiled code calls it on a receiver. */
  selector: string | null = null;
  /** Puts back the look-up in each prototype that holds its code. */
  readonly withdrawals: (() => void)[] = [];
}

export function profileOf(method: { profile: MethodProfile | null }): MethodProfile {
  method.profile ??= new MethodProfile();
  return method.profile;
}
