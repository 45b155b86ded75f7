// What an instruction does to the locals, the stack and the flow of control, read straight from the bytes.

import { s2At, s4At, u2At } from "../../classfile/byte-reader.ts";
import { parameterSlots, parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { OPCODES, Op, Operands, slotsOf } from "../../classfile/opcodes.ts";
import { instructionLength, readSwitch } from "../../classfile/raw-instructions.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Method } from "../classes/members.ts";
import { type Body, isCall } from "./body.ts";

export interface LocalAccess {
  readonly local: number;
  /** `I`, `J`, `F`, `D` or `A`. */
  readonly type: string;
  readonly size: number;
  readonly isStore: boolean;
}

const LOCAL_TYPES: string = "IJFDA";

/** `operand` is the local, unless the opcode implies one as `iload_2` does. */
export function localAccessOf(opcode: Op, operand: number): LocalAccess {
  const isStore = opcode >= Op.istore;
  const step = opcode - (isStore ? Op.istore : Op.iload);
  const shortStep = step - LOCAL_TYPES.length;
  const type = LOCAL_TYPES[shortStep < 0 ? step : shortStep >> 2];
  return { local: shortStep < 0 ? operand : shortStep & 3, type, size: slotSize(type), isStore };
}

/** For a load or a store, but not an `iinc`. */
export function localAccessAt(code: Uint8Array, pc: number): LocalAccess | null {
  const isWide = code[pc] === Op.wide;
  const opcode = code[isWide ? pc + 1 : pc];
  if (opcode < Op.iload || opcode > Op.astore_3 || (opcode > Op.aload_3 && opcode < Op.istore)) return null;
  return localAccessOf(opcode, isWide ? u2At(code, pc + 2) : code[pc + 1]);
}

/** The local and the amount of an `iinc`. */
export function incrementAt(code: Uint8Array, pc: number): [number, number] | null {
  if (code[pc] === Op.iinc) return [code[pc + 1], (code[pc + 2] << 24) >> 24];
  return code[pc] === Op.wide && code[pc + 1] === Op.iinc ? [u2At(code, pc + 2), s2At(code, pc + 4)] : null;
}

/** In slots. */
export function stackEffectAt(method: Method, pc: number): { pops: number; pushes: number } {
  const { code } = method.body as Body;
  const opcode = code[pc] === Op.wide ? code[pc + 1] : code[pc];
  const info = OPCODES[opcode];
  if (info.isFixed) return { pops: slotsOf(info.pops), pushes: slotsOf(info.pushes) };
  if (opcode <= Op.ldc2_w) return { pops: 0, pushes: opcode === Op.ldc2_w ? 2 : 1 };
  if (opcode === Op.multianewarray) return { pops: code[pc + 3], pushes: 1 };
  const { pool } = method.owner.file as ClassFile;
  const descriptor = pool.descriptorOf(pool.second(u2At(code, pc + 1)));
  if (isCall(opcode)) {
    const receiver = opcode === Op.invokestatic || opcode === Op.invokedynamic ? 0 : 1;
    return { pops: receiver + parameterSlots(descriptor), pushes: slotSize(parseMethodDescriptor(descriptor).result) };
  }
  const receiver = opcode >= Op.getfield ? 1 : 0;
  const isRead = opcode === Op.getstatic || opcode === Op.getfield;
  return { pops: receiver + (isRead ? 0 : slotSize(descriptor)), pushes: isRead ? slotSize(descriptor) : 0 };
}

export function endsFlow(opcode: number): boolean {
  return (opcode >= Op.ireturn && opcode <= Op.return) || opcode === Op.athrow || opcode === Op.ret;
}

/** Where a jump or switch may go, a condition's target before the next instruction; null for other instructions. */
export function jumpTargetsAt(code: Uint8Array, pc: number): number[] | null {
  const opcode = code[pc];
  switch (OPCODES[opcode].operands) {
    case Operands.Jump:
      return opcode === Op.goto || opcode === Op.jsr ? [pc + s2At(code, pc + 1)] : [pc + s2At(code, pc + 1), pc + 3];
    case Operands.WideJump:
      return [pc + s4At(code, pc + 1)];
    case Operands.TableSwitch:
    case Operands.LookupSwitch: {
      const { targets, defaultTarget } = readSwitch(code, pc);
      return [...new Set([...targets, defaultTarget])];
    }
    default:
      return null;
  }
}

/** Exceptions aside. */
export function successorsAt(body: Body, pc: number): number[] {
  if (endsFlow(body.code[pc])) return [];
  return jumpTargetsAt(body.code, pc) ?? [pc + instructionLength(body.attribute, pc)];
}
