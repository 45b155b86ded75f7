// Translates the arithmetic instructions from their table, with shorter forms where an operand is a constant.

import { OPCODES, Op, slotsOf } from "../../classfile/opcodes.ts";
import { OPERATIONS, type Operation } from "../execution/operations.ts";
import { type Comparison, expression, listOf, type Operand, ZERO } from "./operands.ts";
import type { Translation } from "./translation.ts";

const PLACEHOLDER: RegExp = /\$([0-3L])/g;

export function translateOperation(to: Translation, opcode: Op): void {
  const { pops, pushes } = OPCODES[opcode];
  const count = slotsOf(pops);
  const operation = OPERATIONS[opcode] as Operation;
  if (opcode >= Op.lcmp) {
    const operands = to.peek(count, opcode === Op.lcmp ? count : 0);
    const comparison = opcode === Op.lcmp ? compareLongs(operands) : compareFloats(operands, opcode);
    to.replace(count, expression(`${to.unit.bind(operation.run)}(${listOf(operands)})`, operands, comparison));
    return;
  }
  if (opcode === Op.idiv || opcode === Op.irem || opcode === Op.ldiv || opcode === Op.lrem) guardDivisor(to, count);
  const text = constantForm(opcode, to.peek(count, 0)) ?? operation.text;
  // A template for a long uses its operands more than once.
  const operands = to.peek(count, pushes === "J" && text.length > 0 ? count : 0);
  const results: Operand[] = [];
  if (text.length === 0) {
    results.push(to.assign(`${to.unit.bind(operation.run)}(${listOf(operands)})`));
    if (pushes === "J") results.push(to.assign("wide.high"));
  } else {
    const low = fill(text[0], operands, ZERO);
    results.push(text[1]?.includes("$L") ? to.assign(low.text) : low);
    if (pushes === "J") results.push(fill(text[1], operands, results[0]));
  }
  if (pushes === "D") results.push(ZERO);
  to.replace(count, ...results);
}

function fill(template: string, operands: readonly Operand[], low: Operand): Operand {
  if (template === "0") return ZERO;
  if (template.length === 2) return operands[Number(template[1])];
  const text = template.replace(
    PLACEHOLDER,
    (_, name: string): string => (name === "L" ? low : operands[Number(name)]).text,
  );
  return expression(text, operands);
}

function guardDivisor(to: Translation, count: number): void {
  if (to.peek(count / 2, 0).some(({ value }) => value !== null && value !== 0)) return;
  const [low, high] = to.peek(count / 2);
  to.guard(high === undefined ? `${low.text}===0` : `(${low.text}|${high.text})===0`);
}

/** The templates for a long that is shifted by a constant, divided by a power of two, or widened from a constant. */
function constantForm(opcode: Op, operands: readonly Operand[]): readonly string[] | null {
  if (opcode === Op.i2l && operands[0].value !== null && operands[0].value >= 0) return ["$0", "0"];
  const constant = operands[2]?.value ?? null;
  if (constant === null) return null;
  if (opcode === Op.lshl || opcode === Op.lshr || opcode === Op.lushr) return constantShift(opcode, constant & 63);
  const isPowerOfTwo = operands[3]?.value === 0 && constant > 1 && (constant & (constant - 1)) === 0;
  if (!isPowerOfTwo) return null;
  const [mask, bits] = [constant - 1, 31 - Math.clz32(constant)];
  // `bias` rounds a negative dividend towards zero.
  const bias = `($1>>31&${mask})`;
  if (opcode === Op.lrem) return [`($0+${bias}&${mask})-${bias}|0`, "$L>>31"];
  if (opcode !== Op.ldiv) return null;
  const high = `($1+(($0&~($0+${bias}))>>>31)|0)`;
  return [`($0+${bias}|0)>>>${bits}|${high}<<${32 - bits}`, `${high}>>${bits}`];
}

function constantShift(opcode: Op, count: number): readonly string[] {
  if (count === 0) return ["$0", "$1"];
  const isSigned = opcode === Op.lshr;
  if (opcode === Op.lshl)
    return count >= 32 ? ["0", `$0<<${count - 32}`] : [`$0<<${count}`, `$1<<${count}|$0>>>${32 - count}`];
  const high = (by: number): string => (by === 0 ? "$1" : isSigned ? `$1>>${by}` : `$1>>>${by}`);
  if (count >= 32) return [high(count - 32), isSigned ? "$1>>31" : "0"];
  return [`$0>>>${count}|$1<<${32 - count}`, high(count)];
}

function compareLongs(operands: readonly Operand[]): Comparison {
  const [aLow, aHigh, bLow, bHigh] = operands.map(({ text }) => text);
  return (operator: string): string => {
    if (operator === "===") return `${aLow}===${bLow}&&${aHigh}===${bHigh}`;
    if (operator === "!==") return `${aLow}!==${bLow}||${aHigh}!==${bHigh}`;
    if (operands[2].value === 0 && (operator === "<" || operator === ">=")) return `${aHigh}${operator}${bHigh}`;
    return `${aHigh}===${bHigh}?${aLow}>>>0${operator}${bLow}>>>0:${aHigh}${operator}${bHigh}`;
  };
}

/** With a NaN, `fcmpl` says less and `fcmpg` greater, where each of JavaScript's orderings says false. */
function compareFloats(operands: readonly Operand[], opcode: Op): Comparison {
  const [a, b] = [operands[0].text, operands[operands.length / 2].text];
  const holdsForNaN = opcode === Op.fcmpl || opcode === Op.dcmpl ? { "<": ">=", "<=": ">" } : { ">": "<=", ">=": "<" };
  return (operator: string): string => {
    const opposite = (holdsForNaN as Record<string, string | undefined>)[operator];
    return opposite === undefined ? `${a}${operator}${b}` : `!(${a}${opposite}${b})`;
  };
}
