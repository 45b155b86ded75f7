// Brings the code of older and other compilers into the forms that javac 25 writes, which are all that later steps know.

import type { Member } from "../../classfile/class-file.ts";
import type { Code } from "../../classfile/code.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import { FieldInstruction, InvokeInstruction, jumpTargets, type Label } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { Program } from "../program.ts";
import { type BodyFinder, inlineFieldAccessors, throwForMissingMembers } from "./accessors.ts";
import { restoreClassLiterals } from "./class-literals.ts";
import { Compiler } from "./compilers.ts";
import { CodeEditor, type Line, lineLike, memberOf } from "./editor.ts";
import { addLeavingCases, restoreEmptyLocks, rotateLoops, splitStringSwitches } from "./layout.ts";
import { reloadTestedValues, restorePatternSwitches, restoreRecordPatterns, wrapAccessors } from "./patterns.ts";
import { layOutPlainly } from "./plain-layout.ts";
import { restoreResources } from "./resources.ts";
import { keepStackInVariables } from "./stack-variables.ts";
import { inlineSubroutines } from "./subroutines.ts";

/** ECJ finds the table for a switch on an enum through a method with the name of its field. */
function readSwitchTables({ lines }: CodeEditor): void {
  for (const line of lines) {
    const member = memberOf(line);
    if (line.instruction.op !== Op.invokestatic || !member?.name.startsWith("$SWITCH_TABLE$")) continue;
    line.instruction = lineLike(
      line,
      new FieldInstruction(Op.getstatic, { ...member, descriptor: "[I", isInterface: false }),
    ).instruction;
  }
}

/** Kotlin wraps an enum's own array of constants in a list that only reads it. Java can name just a copy. */
function copyEnumEntries({ lines }: CodeEditor): void {
  for (const [i, line] of lines.entries()) {
    const field = line.instruction.op === Op.getstatic ? memberOf(line) : null;
    const call = memberOf(lines[i + 1]) ?? memberOf(lines[i + 2]);
    if (field?.name !== "$VALUES" || call?.owner !== "kotlin/enums/EnumEntriesKt") continue;
    const values = { owner: field.owner, name: "values", descriptor: `()${field.descriptor}` };
    line.instruction = lineLike(line, new InvokeInstruction(Op.invokestatic, values)).instruction;
  }
}

/** Whether a jump goes back to code that nothing before it leads to. javac writes none. */
function hasTestAtEnd({ elements }: Code): boolean {
  const reached = new Set<Label>();
  const unreached = new Set<Label>();
  let isAlive = true;
  for (const element of elements) {
    if (element.kind === "label") {
      isAlive ||= reached.has(element);
      if (!isAlive) unreached.add(element);
      continue;
    }
    for (const target of jumpTargets(element)) {
      if (unreached.has(target)) return true;
      reached.add(target);
    }
    isAlive = !element.alwaysJumps;
  }
  return false;
}

type Edit = (editor: CodeEditor) => void;

function edited(code: Code, edits: readonly Edit[]): Code {
  const editor = new CodeEditor(code);
  for (const edit of edits) edit(editor);
  return editor.toCode();
}

/** Replaces what javac 25 has no way to write by code that does the same. The self-check trusts it. Throws `Unstructured`. */
export function modernized(code: Code, compiler: Compiler, program: Program | undefined): Code {
  const isMissing = ({ owner, name, descriptor }: MemberReference): boolean => {
    const file = compiler === Compiler.Ecj ? program?.inputs.get(owner) : undefined;
    const isIt = (it: Member): boolean =>
      file?.pool.utf8(it.nameIndex) === name && file.pool.utf8(it.descriptorIndex) === descriptor;
    return file !== undefined && !file.methods.some(isIt);
  };
  const throwIfMissing = (editor: CodeEditor): void => throwForMissingMembers(editor, isMissing);
  return compiler === Compiler.Javac
    ? code
    : edited(code, [inlineSubroutines, readSwitchTables, copyEnumEntries, throwIfMissing]);
}

/**
 * Gives class literals and resources javac 25's form, which does not do quite the same: an old literal initializes its
 * class, and ECJ does not add an exception to itself as suppressed.
 */
export function approximated(code: Code, compiler: Compiler): Code {
  return compiler === Compiler.Javac ? code : edited(code, [restoreClassLiterals, restoreResources]);
}

/** Changes only the layout, so the self-check can tell whether that went right. */
export function rearranged(code: Code, compiler: Compiler): Code {
  if (compiler === Compiler.Javac && !hasTestAtEnd(code)) return code;
  return edited(code, [
    reloadTestedValues,
    restoreRecordPatterns,
    restorePatternSwitches,
    restoreEmptyLocks,
    rotateLoops,
    splitStringSwitches,
    addLeavingCases,
  ]);
}

/** For a reading without patterns, in which the source must itself turn what an accessor throws into a `MatchException`. */
export function withOwnWrappers(code: Code, cannotThrow: (accessor: MemberReference) => boolean): Code {
  const canThrow = ({ instruction }: Line): boolean =>
    instruction.kind !== "invoke" || !cannotThrow(instruction.member);
  return code.handlers.length === 0
    ? code
    : edited(code, [(editor: CodeEditor): void => wrapAccessors(editor, canThrow)]);
}

/** For code that has no shape of Java's statements. It keeps the resources as they are. Throws `Unstructured`. */
export function laidOutPlainly(code: Code, isStackless: boolean): Code {
  return edited(code, [restoreClassLiterals, ...(isStackless ? [keepStackInVariables] : []), layOutPlainly]);
}

export function withoutFieldAccessors(code: Code, bodyOf: BodyFinder): Code {
  return edited(code, [(editor: CodeEditor): void => inlineFieldAccessors(editor, bodyOf)]);
}
