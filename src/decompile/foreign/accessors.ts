// ECJ has one accessor to read a private field and one to write it, and copies values on the stack around their calls just
// as it would around the field's own instructions. With those in place, `outer.count += 2` can be read as one expression.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import {
  ConstantInstruction,
  FieldInstruction,
  type Instruction,
  InvokeInstruction,
  SimpleInstruction,
  TypeInstruction,
} from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { type CodeEditor, type Line, lineLike } from "./editor.ts";

const NO_SUCH_METHOD: string = "java/lang/NoSuchMethodError";

/** The instructions of a method that the compiler made; undefined for any other. */
export type BodyFinder = (method: MemberReference) => readonly Instruction[] | undefined;

export function inlineFieldAccessors({ lines }: CodeEditor, bodyOf: BodyFinder): void {
  for (const line of lines) {
    const call = line.instruction;
    const body =
      call.op === Op.invokestatic && call.member.name.startsWith("access$") ? bodyOf(call.member) : undefined;
    const access = body?.at(-2);
    if (body === undefined || access?.kind !== "field" || access.pops !== call.pops || access.pushes !== call.pushes)
      continue;
    const loadsInOrder = body
      .slice(0, -2)
      .every((it: Instruction, slot: number): boolean => it.kind === "local" && !it.isStore && it.local === slot);
    if (loadsInOrder) line.instruction = lineLike(line, new FieldInstruction(access.op, access.member)).instruction;
  }
}

/** At times ECJ calls an accessor or a constructor of its own making that it has not written. The JVM throws there. */
export function throwForMissingMembers(editor: CodeEditor, isMissing: (method: MemberReference) => boolean): void {
  const { lines } = editor;
  for (let i = 0; i < lines.length; i++) {
    const call = lines[i].instruction;
    if (call.kind !== "invoke" || !/^(?:<init>|access\$\d+)$/.test(call.member.name) || !isMissing(call.member))
      continue;
    const instructions = [
      new TypeInstruction(Op.new, NO_SUCH_METHOD),
      new SimpleInstruction(Op.dup),
      new ConstantInstruction({
        kind: "string",
        value: `${call.member.owner}.${call.member.name}${call.member.descriptor}`,
      }),
      new InvokeInstruction(Op.invokespecial, {
        owner: NO_SUCH_METHOD,
        name: "<init>",
        descriptor: "(Ljava/lang/String;)V",
      }),
      new SimpleInstruction(Op.athrow),
    ];
    editor.replace(
      i,
      i + 1,
      instructions.map((it: Instruction): Line => lineLike(lines[i], it)),
    );
  }
}
