// Writes a method's body as assembly text, in the plain form (`code`) or the exact one (`Code`).

import { type CodeAttribute, readCode } from "../classfile/attributes.ts";
import { s2At, s4At, u2At } from "../classfile/byte-reader.ts";
import type { Attribute } from "../classfile/class-file.ts";
import { decodeCode } from "../classfile/code-decoder.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { formatInstruction, formatName } from "../classfile/instruction-text.ts";
import type { Label } from "../classfile/instructions.ts";
import { FIRST_ARRAY_TYPE, OPCODES, Op, Operands } from "../classfile/opcodes.ts";
import { instructionLength, readSwitch, switchOperands } from "../classfile/raw-instructions.ts";
import { AttributePrinter, block, indented } from "./attribute-printer.ts";
import { ARRAY_KEYWORDS } from "./code-syntax.ts";
import { OPERAND_TAGS } from "./exact-code-parser.ts";
import type { OperandPrinter } from "./operand-printer.ts";

function labelName(label: Label): string {
  return `L${label.offset}`;
}

/** Labels stand level with the opening line, and all else one step in. */
function body(lines: readonly string[]): string {
  return ["{", ...lines.map((line: string): string => (/^L\d+:$/.test(line) ? line : indented(line))), "}"].join("\n");
}

export function plainCode(operands: OperandPrinter, attribute: Attribute): string {
  const raw = readCode(attribute);
  const code = decodeCode(operands.constants, raw);
  const lines: string[] = [];
  let line: number | undefined;
  for (const element of code.elements) {
    if (element.kind === "label") {
      lines.push(`${labelName(element)}:`);
      continue;
    }
    if (element.line !== line) lines.push(`line ${element.line}`);
    line = element.line;
    lines.push(formatInstruction(element, labelName));
  }
  for (const { start, end, handler, catchType } of code.handlers) {
    lines.push(
      `catch ${catchType === undefined ? "any" : formatName(catchType)} ${[start, end, handler].map(labelName).join(" ")}`,
    );
  }
  for (const { local, name, descriptor, start, end, signature } of code.variables) {
    const generic = signature === undefined ? "" : ` signature ${formatName(signature)}`;
    lines.push(
      `var ${local} ${formatName(name)} ${formatName(descriptor)} ${labelName(start)} ${labelName(end)}${generic}`,
    );
  }
  const tables = new AttributePrinter(operands, (offset: number): string =>
    lines.includes(`L${offset}:`) ? `L${offset}` : String(offset),
  );
  for (const nested of raw.attributes) {
    const name = operands.constants.file.pool.utf8(nested.nameIndex);
    if (/^Runtime(?:Visible|Invisible)TypeAnnotations$/.test(name)) lines.push(tables.attribute(nested));
  }
  return `code ${body(lines)}`;
}

/** Throws `ClassFormatError` for anything that the exact form cannot say. */
class ExactCodePrinter {
  private readonly operands: OperandPrinter;
  private readonly raw: CodeAttribute;
  /** The offsets of the instructions, and the end. */
  private readonly starts: Set<number> = new Set();
  private readonly labelled: Set<number> = new Set();

  constructor(operands: OperandPrinter, attribute: Attribute) {
    const raw = readCode(attribute);
    this.operands = operands;
    this.raw = raw;
    const end = raw.attributes.at(-1)?.end ?? raw.codeOffset + raw.code.length + 4 + 8 * raw.exceptionTable.length;
    this.demand(end === attribute.end && raw.code.length <= 0xffff);
    for (let pc = 0; pc < raw.code.length; pc += instructionLength(raw, pc)) this.starts.add(pc);
    this.starts.add(raw.code.length);
  }

  print(): string {
    const { raw, operands } = this;
    const offsets = [...this.starts];
    const instructions = offsets.slice(0, -1).map((pc: number): string => this.instruction(raw.code, pc));
    const tail: string[] = [];
    for (const { startPc, endPc, handlerPc, catchType } of raw.exceptionTable) {
      const type = catchType === 0 ? "any" : operands.index(catchType, PoolTag.Class);
      tail.push(`catch ${type} ${this.label(startPc)} ${this.label(endPc)} ${this.label(handlerPc)}`);
    }
    const tables = new AttributePrinter(operands, (offset: number): string =>
      this.starts.has(offset) ? this.label(offset) : String(offset),
    );
    for (const nested of raw.attributes) tail.push(tables.attribute(nested));
    const lines: string[] = [];
    for (const [i, offset] of offsets.entries()) {
      if (this.labelled.has(offset)) lines.push(`L${offset}:`);
      if (i < instructions.length) lines.push(instructions[i]);
    }
    return `Code ${raw.maxStack} ${raw.maxLocals} ${body(lines.concat(tail))}`;
  }

  private demand(condition: boolean): void {
    if (!condition) throw new ClassFormatError("the code is irregular", this.raw.codeOffset);
  }

  private label(offset: number): string {
    this.demand(this.starts.has(offset));
    this.labelled.add(offset);
    return `L${offset}`;
  }

  private instruction(code: Uint8Array, pc: number): string {
    const { mnemonic, operands: format } = OPCODES[code[pc]];
    const tag = OPERAND_TAGS[format];
    const head = tag === undefined ? mnemonic : `${mnemonic} ${this.operands.index(u2At(code, pc + 1), tag)}`;
    const rest = this.otherOperands(format, code, pc);
    return rest === undefined ? head : `${head} ${rest}`;
  }

  private otherOperands(format: Operands, code: Uint8Array, pc: number): string | number | undefined {
    switch (format) {
      case Operands.Byte:
        return (code[pc + 1] << 24) >> 24;
      case Operands.Short:
        return s2At(code, pc + 1);
      case Operands.Local:
        return code[pc + 1];
      case Operands.Increment:
        return `${code[pc + 1]} ${(code[pc + 2] << 24) >> 24}`;
      case Operands.Wide: {
        const increment = code[pc + 1] === Op.iinc ? ` ${s2At(code, pc + 4)}` : "";
        return `${OPCODES[code[pc + 1]].mnemonic} ${u2At(code, pc + 2)}${increment}`;
      }
      case Operands.NarrowConstant:
        return this.operands.index(code[pc + 1], PoolTag.None);
      case Operands.InterfaceMethod:
        this.demand(code[pc + 4] === 0);
        return code[pc + 3];
      case Operands.CallSite:
        this.demand(u2At(code, pc + 3) === 0);
        return undefined;
      case Operands.MultiArray:
        return code[pc + 3];
      case Operands.PrimitiveArray:
        this.demand(code[pc + 1] - FIRST_ARRAY_TYPE in ARRAY_KEYWORDS);
        return ARRAY_KEYWORDS[code[pc + 1] - FIRST_ARRAY_TYPE];
      case Operands.Jump:
        return this.label(pc + s2At(code, pc + 1));
      case Operands.WideJump:
        return this.label(pc + s4At(code, pc + 1));
      case Operands.TableSwitch:
      case Operands.LookupSwitch: {
        this.demand(code.subarray(pc + 1, switchOperands(pc)).every((byte: number): boolean => byte === 0));
        const { values, targets, defaultTarget } = readSwitch(code, pc);
        const cases = values.map((value: number, i: number): string => `${value} ${this.label(targets[i])}`);
        return block([...cases, `default ${this.label(defaultTarget)}`]);
      }
      default:
        return undefined;
    }
  }
}

export function exactCode(operands: OperandPrinter, attribute: Attribute): string {
  return new ExactCodePrinter(operands, attribute).print();
}
