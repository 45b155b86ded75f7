// Changes one instruction or one byte of a class, by a seeded choice.

import { type CodeAttribute, readCode } from "../../src/classfile/attributes.ts";
import { s2At, u2At } from "../../src/classfile/byte-reader.ts";
import type { Member } from "../../src/classfile/class-file.ts";
import { INSTRUCTION_LENGTHS, OPCODES, Operands } from "../../src/classfile/opcodes.ts";
import { instructionLength } from "../../src/classfile/raw-instructions.ts";
import { ClassFile } from "../../src/classfile/reader.ts";

/** Gives an integer from 0 up to, but without, `bound`. */
export type Random = (bound: number) => number;

/** A linear congruential generator; only its high bits are used. */
export function seeded(seed: number): Random {
  let state = seed;
  return (bound: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function pick<T>(items: readonly T[], random: Random): T {
  return items[random(items.length)];
}

function setU2(code: Uint8Array, at: number, value: number): void {
  code.set([value >> 8, value], at);
}

function changeOperand(
  file: ClassFile,
  { code, maxLocals }: CodeAttribute,
  starts: readonly number[],
  pc: number,
  random: Random,
): void {
  const format = OPCODES[code[pc]].operands;
  if (format === Operands.Jump) {
    setU2(code, pc + 1, random(8) === 0 ? s2At(code, pc + 1) + 1 : pick(starts, random) - pc);
  } else if (format === Operands.Local || format === Operands.Increment) {
    code[pc + 1] = random(maxLocals + 1);
  } else if (format >= Operands.Constant && format <= Operands.Class) {
    const pool = file.pool;
    const alike = [...Array(pool.count).keys()].filter(
      (index: number): boolean => pool.tag(index) === pool.tag(u2At(code, pc + 1)),
    );
    setU2(code, pc + 1, random(8) === 0 ? random(pool.count) : pick(alike, random));
  } else {
    code[pc + 1 + random(instructionLength({ code, codeOffset: 0 }, pc) - 1)] = random(256);
  }
}

/** Half of the time a neighbour in the opcode table, which is a near miss more often than not. */
function changeOpcode(code: Uint8Array, pc: number, length: number, random: Random): void {
  const reach = random(2) === 0 ? 5 : OPCODES.length;
  const fitting = [...OPCODES.keys()].filter(
    (op: number): boolean => INSTRUCTION_LENGTHS[OPCODES[op].operands] === length && Math.abs(op - code[pc]) <= reach,
  );
  if (fitting.length > 0) code[pc] = pick(fitting, random);
}

/** Gives the changed class, or undefined if this choice changed nothing. */
export type Mutator = (original: Uint8Array, random: Random) => Uint8Array | undefined;

/** Flips one bit, three times in four after the constant pool, which is mostly text. */
export function mutateByte(original: Uint8Array, random: Random): Uint8Array {
  const bytes = original.slice();
  const start = random(4) === 0 ? 0 : new ClassFile(original).pool.end;
  bytes[start + random(bytes.length - start)] ^= 1 << random(8);
  return bytes;
}

export function mutateInstruction(original: Uint8Array, random: Random): Uint8Array | undefined {
  const file = new ClassFile(original.slice());
  const bodies = file.methods.flatMap((method: Member): CodeAttribute[] => {
    const attribute = file.attribute("Code", method.attributes);
    return attribute === undefined ? [] : [readCode(attribute)];
  });
  // Each byte of code has the same chance, so that small accessors do not crowd out the rest.
  let place = random(bodies.reduce((sum: number, body: CodeAttribute): number => sum + body.code.length, 0));
  for (const body of bodies) {
    place -= body.code.length;
    if (place >= 0) continue;
    const starts: number[] = [];
    for (let pc = 0; pc < body.code.length; pc += instructionLength(body, pc)) starts.push(pc);
    const pc = pick(starts, random);
    const length = instructionLength(body, pc);
    if (length > 1 && random(2) === 0) changeOperand(file, body, starts, pc, random);
    else changeOpcode(body.code, pc, length, random);
    break;
  }
  return file.bytes.every((byte: number, i: number): boolean => byte === original[i]) ? undefined : file.bytes;
}
