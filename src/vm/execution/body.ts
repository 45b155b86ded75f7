// The bytecode of a method that has been called, with what its instructions have been linked to.

import { type CodeAttribute, type ExceptionTableEntry, readLineNumbers } from "../../classfile/attributes.ts";
import { Op } from "../../classfile/opcodes.ts";
import { instructionLength } from "../../classfile/raw-instructions.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { Link } from "./linking.ts";

/** No call or round of a loop costs more fuel, since a long method seldom runs all of its code. */
const MAX_WEIGHT: number = 48;

export class Body {
  readonly code: Uint8Array;
  readonly maxLocals: number;
  readonly maxStack: number;
  readonly handlers: readonly ExceptionTableEntry[];
  /** By the offset of the instruction; a hole where it has not yet run. */
  readonly links: (Link | undefined)[];
  /** The fuel that a call takes. It is 0 for a method that calls no other, which needs no safepoint of its own. */
  readonly weight: number;
  /** The outcome of linking each `invokedynamic` and polymorphic call, which must not be repeated. */
  callSites: Map<number, unknown> | null = null;

  constructor(
    private readonly file: ClassFile,
    readonly attribute: CodeAttribute,
  ) {
    this.code = attribute.code;
    this.maxLocals = attribute.maxLocals;
    this.maxStack = attribute.maxStack;
    this.handlers = attribute.exceptionTable;
    this.links = new Array(attribute.code.length);
    this.weight = hasCall(attribute) ? weightOf(attribute.code.length) : 0;
  }

  /** -1 if the class does not tell. */
  lineAt(pc: number): number {
    let line = -1;
    let start = -1;
    for (const attribute of this.attribute.attributes) {
      if (this.file.pool.utf8(attribute.nameIndex) !== "LineNumberTable") continue;
      for (const entry of readLineNumbers(attribute)) {
        if (entry.startPc === pc) return entry.line;
        if (entry.startPc < pc && entry.startPc >= start) ({ line, startPc: start } = entry);
      }
    }
    return line;
  }
}

/** The fuel for that many bytes of code, which is about the number of its instructions. */
export function weightOf(bytes: number): number {
  return Math.min((bytes >> 1) + 2, MAX_WEIGHT);
}

export function isCall(opcode: number): boolean {
  return opcode >= Op.invokevirtual && opcode <= Op.invokedynamic;
}

export function callLength(opcode: number): number {
  return opcode >= Op.invokeinterface ? 5 : 3;
}

function hasCall(body: CodeAttribute): boolean {
  for (let pc = 0; pc < body.code.length; pc += instructionLength(body, pc)) if (isCall(body.code[pc])) return true;
  return false;
}
