// The instructions of a method, as they are encoded, with the source lines and explanations that go between them.

import { type CodeAttribute, readLineNumbers } from "../classfile/attributes.ts";
import { s2At, s4At, u2At } from "../classfile/byte-reader.ts";
import { PRIMITIVE_NAMES } from "../classfile/descriptors.ts";
import { ARRAY_TYPES, FIRST_ARRAY_TYPE, OPCODES, Op, Operands } from "../classfile/opcodes.ts";
import { instructionLength, mnemonicAt, readSwitch } from "../classfile/raw-instructions.ts";
import type { PrintContext } from "./context.ts";
import type { Listing } from "./listing.ts";
import type { Step } from "./method-steps.ts";

const OFFSET_WIDTH: number = 4;
const MNEMONIC_WIDTH: number = 13;

function printSwitch(out: Listing, code: Uint8Array, pc: number): void {
  const { values, targets, defaultTarget } = readSwitch(code, pc);
  out.text(code[pc] === Op.tableswitch ? `{ // ${values[0]} to ${values.at(-1)}` : `{ // ${values.length}`).end();
  for (let i = 0; i < values.length; i++) out.begin().int(values[i], 18).text(": ").int(targets[i]).end();
  out.begin().spaces(11).text("default: ").int(defaultTarget).end();
  out.begin().spaces(6).text("}");
}

function printPoolOperand({ out, constants }: PrintContext, index: number, count: number): void {
  out.index(index);
  if (count >= 0) out.text(",  ").int(count);
  out.comment();
  constants.operand(index);
}

function printOperands(context: PrintContext, code: Uint8Array, pc: number): void {
  const out = context.out;
  const op: Op = code[pc];
  // javap 25 leaves out the operands of the subroutine instructions.
  if (op === Op.jsr || op === Op.jsr_w || (op === Op.wide ? code[pc + 1] : op) === Op.ret) return;
  switch (OPCODES[op].operands) {
    case Operands.Byte:
      out.int((code[pc + 1] << 24) >> 24);
      break;
    case Operands.Short:
      out.int(s2At(code, pc + 1));
      break;
    case Operands.Local:
      out.int(code[pc + 1]);
      break;
    case Operands.Increment:
      out
        .int(code[pc + 1])
        .text(", ")
        .int((code[pc + 2] << 24) >> 24);
      break;
    case Operands.Wide:
      out.int(u2At(code, pc + 2));
      if (code[pc + 1] === Op.iinc) out.text(", ").int(s2At(code, pc + 4));
      break;
    case Operands.PrimitiveArray:
      out.spaces(1).text(PRIMITIVE_NAMES[ARRAY_TYPES[code[pc + 1] - FIRST_ARRAY_TYPE]] ?? String(code[pc + 1]));
      break;
    case Operands.Jump:
      out.int(pc + s2At(code, pc + 1));
      break;
    case Operands.WideJump:
      out.int(pc + s4At(code, pc + 1));
      break;
    case Operands.TableSwitch:
    case Operands.LookupSwitch:
      printSwitch(out, code, pc);
      break;
    case Operands.NarrowConstant:
      printPoolOperand(context, code[pc + 1], -1);
      break;
    case Operands.InterfaceMethod:
    case Operands.CallSite:
    case Operands.MultiArray:
      printPoolOperand(context, u2At(code, pc + 1), code[pc + 3]);
      break;
    default:
      printPoolOperand(context, u2At(code, pc + 1), -1);
  }
}

/** The source lines that start at each offset. */
function lineStarts({ pool }: PrintContext, body: CodeAttribute): Map<number, number[]> {
  const starts = new Map<number, number[]>();
  for (const attribute of body.attributes) {
    if (pool.utf8(attribute.nameIndex) !== "LineNumberTable") continue;
    for (const { startPc, line } of readLineNumbers(attribute))
      starts.set(startPc, [...(starts.get(startPc) ?? []), line]);
  }
  return starts;
}

function printSource(out: Listing, source: readonly string[], lines: readonly number[]): void {
  for (const line of lines) {
    // Control characters would reach the terminal.
    const text = source[line - 1]?.replace(/\p{Cc}/gu, " ").trim();
    if (text !== undefined) out.line(`// ${line}: ${text}`);
  }
}

function printStep(out: Listing, { description, stack }: Step): void {
  const effect = stack === undefined ? "" : `; stack: [${stack.join(", ")}]`;
  out
    .begin()
    .spaces(OFFSET_WIDTH + 4)
    .text(`// ${description}${effect}`.replace(/\p{Cc}/gu, " "))
    .end();
}

export function printInstructions(context: PrintContext, body: CodeAttribute): void {
  const { out, options, explainer, method } = context;
  const code = body.code;
  const source = options.source;
  const starts = source === undefined ? undefined : lineStarts(context, body);
  let steps: Step[] = [];
  if (explainer !== undefined && method !== undefined) {
    context.attempt((): void => {
      steps = explainer.steps(method);
    });
  }
  for (let pc = 0, count = 0; pc < code.length; count++) {
    const length = instructionLength(body, pc);
    if (source !== undefined) printSource(out, source, starts?.get(pc) ?? []);
    if (method !== undefined) options.onInstruction?.(method, pc);
    const mnemonic = mnemonicAt(code, pc);
    out.begin().int(pc, OFFSET_WIDTH).text(": ").text(mnemonic);
    if (length > 1) {
      out.spaces(Math.max(MNEMONIC_WIDTH - mnemonic.length, 0) + 1);
      const indent = out.indent;
      try {
        printOperands(context, code, pc);
      } catch (error) {
        context.recover(error, indent);
      }
    }
    out.finish();
    if (count < steps.length) printStep(out, steps[count]);
    pc += length;
  }
}
