// ECJ takes an accessor for the body of a method reference, and leaves it to the bootstrap to convert its arguments and its
// result. This writes those conversions out, as the lambda that javac makes has them.

import { Code } from "../../classfile/code.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { PRIMITIVE_NAMES, parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import {
  type Instruction,
  InvokeInstruction,
  LocalInstruction,
  SimpleInstruction,
  TypeInstruction,
} from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { primitiveIn } from "../ir/boxing.ts";
import { isReferenceType } from "../ir/expressions.ts";

type Signature = Pick<MemberReference, "owner" | "name" | "descriptor">;

/** Its place among the typed loads and returns. */
function offsetFor(type: string): number {
  return isReferenceType(type) ? 4 : Math.max("IJFD".indexOf(type), 0);
}

function conversion(from: string, to: string): Instruction[] {
  if (from === to) return [];
  if (to === "V") return [new SimpleInstruction(slotSize(from) === 2 ? Op.pop2 : Op.pop)];
  const [source, target] = [from.slice(1, -1), to.slice(1, -1)];
  if (primitiveIn(source) === to)
    return [
      new InvokeInstruction(Op.invokevirtual, {
        owner: source,
        name: `${PRIMITIVE_NAMES[to]}Value`,
        descriptor: `()${to}`,
      }),
    ];
  if (primitiveIn(target) === from)
    return [new InvokeInstruction(Op.invokestatic, { owner: target, name: "valueOf", descriptor: `(${from})${to}` })];
  return isReferenceType(from) && isReferenceType(to)
    ? [new TypeInstruction(Op.checkcast, to[0] === "L" ? target : to)]
    : [];
}

/** A method that calls the static `accessor`, whose first `capturedSlots` are as they are, and whose others are those of `lambda`. */
export function adapterFor(
  accessor: Signature,
  capturedSlots: number,
  lambda: Signature,
): { signature: Signature; code: Code } {
  const [own, wanted] = [parseMethodDescriptor(accessor.descriptor), parseMethodDescriptor(lambda.descriptor)];
  const parameters: string[] = [];
  const instructions: Instruction[] = [];
  let slot = 0;
  for (const [i, type] of own.parameters.entries()) {
    const given = slot < capturedSlots ? type : (wanted.parameters.at(i - own.parameters.length) ?? type);
    parameters.push(given);
    instructions.push(new LocalInstruction(Op.iload + offsetFor(given), slot), ...conversion(given, type));
    slot += slotSize(given);
  }
  const exit = new SimpleInstruction(wanted.result === "V" ? Op.return : Op.ireturn + offsetFor(wanted.result));
  instructions.push(new InvokeInstruction(Op.invokestatic, accessor), ...conversion(own.result, wanted.result), exit);
  return {
    signature: { ...accessor, descriptor: `(${parameters.join("")})${wanted.result}` },
    code: new Code(instructions, []),
  };
}
