// Writes one normalised instruction in its shortest encoding (JVMS 6.5).

import type { ByteBuffer } from "./byte-buffer.ts";
import { PoolTag } from "./constant-pool.ts";
import { type Constant, callSiteEntry, constantEntry, memberEntry } from "./constants.ts";
import { descriptorToClassName } from "./descriptors.ts";
import { BytecodeError } from "./errors.ts";
import type { Instruction, JumpInstruction, NewArrayInstruction, SwitchInstruction } from "./instructions.ts";
import { ARRAY_TYPES, FIRST_ARRAY_TYPE, Op } from "./opcodes.ts";
import type { PoolBuilder } from "./pool-builder.ts";
import { type RawSwitch, switchOperands } from "./raw-instructions.ts";

export function fitsByte(value: number): boolean {
  return value === (value << 24) >> 24;
}

export function fitsShort(value: number): boolean {
  return value === (value << 16) >> 16;
}

/** The opcode that pushes `constant` with no operand, if there is one. */
function impliedPush(constant: Constant): Op | undefined {
  if (constant.kind === "null") return Op.aconst_null;
  if (constant.kind === "int")
    return constant.value >= -1 && constant.value <= 5 ? Op.iconst_0 + constant.value : undefined;
  if (constant.kind === "long") return [Op.lconst_0, Op.lconst_1][[0n, 1n].indexOf(constant.value)];
  if (constant.kind !== "float" && constant.kind !== "double") return undefined;
  const ops = constant.kind === "float" ? [Op.fconst_0, Op.fconst_1, Op.fconst_2] : [Op.dconst_0, Op.dconst_1];
  return Object.is(constant.value, -0) ? undefined : ops[constant.value];
}

function writeIndexed(out: ByteBuffer, op: Op, index: number): void {
  out.u1(op);
  out.u2(index);
}

function writePush(out: ByteBuffer, pool: PoolBuilder, op: Op, constant: Constant): void {
  const implied = impliedPush(constant);
  if (implied !== undefined) {
    out.u1(implied);
  } else if (constant.kind === "int" && fitsByte(constant.value)) {
    writeIndexed8(out, Op.bipush, constant.value);
  } else if (constant.kind === "int" && fitsShort(constant.value)) {
    writeIndexed(out, Op.sipush, constant.value);
  } else {
    const index = pool.index(constantEntry(pool, constant));
    if (op === Op.ldc && index <= 0xff) writeIndexed8(out, Op.ldc, index);
    else writeIndexed(out, op === Op.ldc ? Op.ldc_w : op, index);
  }
}

function writeIndexed8(out: ByteBuffer, op: Op, operand: number): void {
  out.u1(op);
  out.u1(operand);
}

function writeLocal(out: ByteBuffer, op: Op, local: number): void {
  if (local > 0xff) {
    out.u1(Op.wide);
    writeIndexed(out, op, local);
  } else if (local > 3 || op === Op.ret) {
    writeIndexed8(out, op, local);
  } else {
    out.u1(local + (op < Op.istore ? Op.iload_0 + 4 * (op - Op.iload) : Op.istore_0 + 4 * (op - Op.istore)));
  }
}

function writeIncrement(out: ByteBuffer, local: number, increment: number): void {
  if (local <= 0xff && fitsByte(increment)) {
    writeIndexed8(out, Op.iinc, local);
    out.u1(increment);
  } else {
    out.u1(Op.wide);
    writeIndexed(out, Op.iinc, local);
    out.u2(increment);
  }
}

function writeNewArray(out: ByteBuffer, pool: PoolBuilder, { type, dimensions }: NewArrayInstruction): void {
  if (dimensions > 1) {
    writeIndexed(out, Op.multianewarray, pool.class(type));
    out.u1(dimensions);
  } else if (type.length === 2) {
    writeIndexed8(out, Op.newarray, FIRST_ARRAY_TYPE + ARRAY_TYPES.indexOf(type[1]));
  } else {
    writeIndexed(out, Op.anewarray, pool.class(descriptorToClassName(type.slice(1))));
  }
}

/** Writes an instruction whose encoding does not depend on where it stands. */
export function writeInstruction(
  out: ByteBuffer,
  pool: PoolBuilder,
  instruction: Exclude<Instruction, JumpInstruction | SwitchInstruction>,
): void {
  switch (instruction.kind) {
    case "simple":
      out.u1(instruction.op);
      break;
    case "constant":
      writePush(out, pool, instruction.op, instruction.constant);
      break;
    case "local":
      writeLocal(out, instruction.op, instruction.local);
      break;
    case "increment":
      writeIncrement(out, instruction.local, instruction.increment);
      break;
    case "field":
    case "invoke":
      writeIndexed(
        out,
        instruction.op,
        pool.index(memberEntry(pool, instruction.member, instruction.kind === "field")),
      );
      if (instruction.op === Op.invokeinterface) out.u2(instruction.pops << 8);
      break;
    case "invokedynamic":
      writeIndexed(out, instruction.op, pool.index(callSiteEntry(pool, instruction.site, PoolTag.InvokeDynamic)));
      out.u2(0);
      break;
    case "type":
      writeIndexed(out, instruction.op, pool.class(instruction.type));
      break;
    case "newarray":
      writeNewArray(out, pool, instruction);
      break;
    default:
      throw new BytecodeError("the code holds an element that is neither an instruction nor a label");
  }
}

/** Writes a switch at the end of `out`, which holds the code from its start. A table's values must be consecutive. */
export function writeSwitch(out: ByteBuffer, op: Op, { values, targets, defaultTarget }: RawSwitch): void {
  const pc = out.length;
  out.u1(op);
  while (out.length < switchOperands(pc)) out.u1(0);
  out.u4(defaultTarget - pc);
  if (op === Op.tableswitch) out.u4(values[0]);
  out.u4(op === Op.tableswitch ? values[values.length - 1] : values.length);
  for (let i = 0; i < values.length; i++) {
    if (op === Op.lookupswitch) out.u4(values[i]);
    out.u4(targets[i] - pc);
  }
}
