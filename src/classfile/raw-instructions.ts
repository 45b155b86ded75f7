// Instructions as they are encoded (JVMS 6.5): their lengths, and the tables of the two switches.

import { s4At } from "./byte-reader.ts";
import { ClassFormatError } from "./errors.ts";
import { INSTRUCTION_LENGTHS, OPCODES, Op, Operands } from "./opcodes.ts";

/** A fault in the instruction at `pc`, an offset in its method's code. */
export class CodeFormatError extends ClassFormatError {
  readonly pc: number;

  constructor(reason: string, pc: number, codeOffset: number) {
    super(reason, codeOffset + pc);
    this.pc = pc;
  }
}

/** The instructions of a method, and where they start in the file. */
export interface CodeBytes {
  readonly code: Uint8Array;
  readonly codeOffset: number;
}

/** Targets are offsets in the code. */
export interface RawSwitch {
  readonly defaultTarget: number;
  readonly values: number[];
  readonly targets: number[];
}

/** Where the operands of the switch at `pc` start, after its padding. */
export function switchOperands(pc: number): number {
  return (pc + 4) & ~3;
}

/** The length of the instruction at `pc`, which is checked to be known and to lie inside the code. */
export function instructionLength(body: CodeBytes, pc: number): number {
  const code = body.code;
  const info = OPCODES[code[pc]];
  if (info === undefined) throw new CodeFormatError(`unknown opcode ${code[pc]}`, pc, body.codeOffset);
  const length = INSTRUCTION_LENGTHS[info.operands] || variableLength(body, pc);
  if (pc + length > code.length) {
    throw new CodeFormatError(`the code ends inside this ${info.mnemonic}`, pc, body.codeOffset);
  }
  return length;
}

function variableLength(body: CodeBytes, pc: number): number {
  const code = body.code;
  if (code[pc] === Op.wide) {
    if (code[pc + 1] === Op.iinc) return 6;
    if (OPCODES[code[pc + 1]]?.operands === Operands.Local) return 4;
    throw new CodeFormatError("wide is not followed by a load, a store, iinc or ret", pc, body.codeOffset);
  }
  const at = switchOperands(pc);
  const isTable = code[pc] === Op.tableswitch;
  const count = isTable ? s4At(code, at + 8) - s4At(code, at + 4) + 1 : s4At(code, at + 4);
  if (count < (isTable ? 1 : 0)) throw new CodeFormatError("the switch has a negative size", pc, body.codeOffset);
  return at - pc + (isTable ? 12 + 4 * count : 8 + 8 * count);
}

/** The switch at `pc`, whose length must have been checked. */
export function readSwitch(code: Uint8Array, pc: number): RawSwitch {
  const at = switchOperands(pc);
  const values: number[] = [];
  const targets: number[] = [];
  if (code[pc] === Op.tableswitch) {
    const high = s4At(code, at + 8);
    for (let value = s4At(code, at + 4), entry = at + 12; value <= high; value++, entry += 4) {
      values.push(value);
      targets.push(pc + s4At(code, entry));
    }
  } else {
    for (let count = s4At(code, at + 4), entry = at + 8; count > 0; count--, entry += 8) {
      values.push(s4At(code, entry));
      targets.push(pc + s4At(code, entry + 4));
    }
  }
  return { defaultTarget: pc + s4At(code, at), values, targets };
}

/** `iload_w` for a `wide iload`. */
export function mnemonicAt(code: Uint8Array, pc: number): string {
  return code[pc] === Op.wide ? `${OPCODES[code[pc + 1]].mnemonic}_w` : OPCODES[code[pc]].mnemonic;
}
