// The instructions that the interpreter's main loop leaves out.

import { s2At, s4At, u2At } from "../../classfile/byte-reader.ts";
import { Op } from "../../classfile/opcodes.ts";
import { switchOperands } from "../../classfile/raw-instructions.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import type { JavaObject, Reference } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import type { Body } from "./body.ts";
import { newMultiArray } from "./checks.ts";
import { failure, nonNull } from "./failures.ts";
import { FORMS, Form } from "./forms.ts";
import type { Frame } from "./frame.ts";
import { linkInstruction } from "./linking.ts";
import { SHUFFLES } from "./operations.ts";
import { Retry } from "./tasks.ts";

/** Works on the frame's own `pc` and `sp`. */
export function executeRare(vm: Vm, frame: Frame, code: Uint8Array, opcode: Op): void {
  const { slots: s, pc } = frame;
  switch (opcode) {
    case Op.nop:
      frame.pc++;
      return;
    case Op.tableswitch:
    case Op.lookupswitch:
      frame.pc += switchOffset(code, pc, s[--frame.sp] as number);
      return;
    case Op.goto_w:
      frame.pc += s4At(code, pc + 1);
      return;
    case Op.jsr:
    case Op.jsr_w:
      s[frame.sp++] = pc + (opcode === Op.jsr ? 3 : 5);
      frame.pc += opcode === Op.jsr ? s2At(code, pc + 1) : s4At(code, pc + 1);
      return;
    case Op.ret:
      frame.pc = s[code[pc + 1]] as number;
      return;
    case Op.monitorenter: {
      const object = nonNull(s[frame.sp - 1] as Reference);
      if (!vm.monitors.tryEnter(object)) throw new Retry(vm.monitors.awaitRelease(object));
      frame.sp--;
      frame.pc++;
      return;
    }
    case Op.monitorexit:
      if (!vm.monitors.release(nonNull(s[--frame.sp] as JavaObject | null))) {
        throw failure("IllegalMonitorStateException", "current thread is not owner");
      }
      frame.pc++;
      return;
    case Op.multianewarray: {
      const method = frame.method as Method;
      const type = ((method.body as Body).links[pc] ?? linkInstruction(vm, method, pc)) as JavaClass;
      const at = frame.sp - code[pc + 3];
      s[at] = newMultiArray(vm, type, s.slice(at, frame.sp) as number[]);
      frame.sp = at + 1;
      frame.pc += 4;
      return;
    }
    case Op.wide:
      executeWide(frame, code);
      return;
    default: {
      const [count, order] = SHUFFLES[opcode - Op.pop];
      frame.sp -= count;
      const taken = s.slice(frame.sp, frame.sp + count);
      for (const index of order) s[frame.sp++] = taken[index];
      frame.pc++;
    }
  }
}

function executeWide(frame: Frame, code: Uint8Array): void {
  const { slots: s, pc } = frame;
  const opcode = code[pc + 1];
  const local = u2At(code, pc + 2);
  const size = FORMS[opcode] === Form.LoadWide || FORMS[opcode] === Form.StoreWide ? 2 : 1;
  frame.pc += opcode === Op.iinc ? 6 : 4;
  if (opcode === Op.iinc) s[local] = ((s[local] as number) + s2At(code, pc + 4)) | 0;
  else if (opcode === Op.ret) frame.pc = s[local] as number;
  else if (opcode <= Op.aload) for (let i = 0; i < size; i++) s[frame.sp++] = s[local + i];
  else for (let i = size - 1; i >= 0; i--) s[local + i] = s[--frame.sp];
}

function switchOffset(code: Uint8Array, pc: number, key: number): number {
  const at = switchOperands(pc);
  if (code[pc] === Op.tableswitch) {
    const low = s4At(code, at + 4);
    return s4At(code, key < low || key > s4At(code, at + 8) ? at : at + 12 + 4 * (key - low));
  }
  for (let low = 0, high = s4At(code, at + 4) - 1; low <= high; ) {
    const middle = (low + high) >> 1;
    const entry = at + 8 + 8 * middle;
    const match = s4At(code, entry);
    if (match === key) return s4At(code, entry + 4);
    if (match < key) low = middle + 1;
    else high = middle - 1;
  }
  return s4At(code, at);
}
