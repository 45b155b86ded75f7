import type { Code, Method } from "../classes/members.ts";
import type { Frame } from "../execution/frame.ts";
import type { Reference, Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
export type LoopCode = (slots: Value[], lock: Reference, room: number) => Value | undefined;
export class Jit {
  hot: number = 1e9;
  constructor(readonly vm: Vm) {}
  compileMethod(method: Method): Code | null {
    method.heat = 0;
    return null;
  }
  loopCode(frame: Frame): LoopCode | null {
    (frame.method as Method).heat = 0;
    return null;
  }
}
