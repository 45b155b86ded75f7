// Keeps the operand stack in variables wherever blocks meet, so that they can be put in any order. A Kotlin coroutine
// resumes in the middle of an expression in a loop, and ECJ has values on the stack in a `try` block.

import { constantType } from "../../classfile/constants.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { type Instruction, LocalInstruction } from "../../classfile/instructions.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import { Unstructured } from "../ir/expressions.ts";
import { type CodeEditor, type Guard, type Line, lineLike } from "./editor.ts";

/** In the order of the typed loads and stores. */
const KINDS: string = "IJFDA";

/** One of `KINDS` for each slot, the deepest first. */
type Slots = string;

function slotsOfType(descriptor: string): Slots {
  if (descriptor === "V") return "";
  return (descriptor.length > 1 ? "A" : "JFDA".includes(descriptor) ? descriptor : "I").repeat(slotSize(descriptor));
}

function pushedBy(instruction: Instruction, popped: Slots): Slots {
  switch (instruction.kind) {
    case "constant":
      return slotsOfType(constantType(instruction.constant));
    case "field":
      return instruction.pushes > 0 ? slotsOfType(instruction.member.descriptor) : "";
    case "invoke":
      return slotsOfType(parseMethodDescriptor(instruction.member.descriptor).result);
    case "invokedynamic":
      return slotsOfType(parseMethodDescriptor(instruction.site.descriptor).result);
    case "newarray":
      return "A";
    default: {
      const { pops, pushes } = OPCODES[instruction.op];
      const slotsOf = (letter: string): Slots => (letter >= "a" ? popped[pops.indexOf(letter)] : slotsOfType(letter));
      return [...pushes].map(slotsOf).join("");
    }
  }
}

function stackAfter({ instruction }: Line, stack: Slots): Slots {
  const kept = stack.length - instruction.pops;
  if (kept < 0) throw new Unstructured("it takes a value from an empty stack");
  return stack.slice(0, kept) + pushedBy(instruction, stack.slice(kept));
}

/** The stack before each line that can be reached. */
function stacksOf({ lines }: CodeEditor): Map<Line, Slots> {
  const following = new Map(lines.map((line: Line, i: number): [Line, Line | undefined] => [line, lines[i + 1]]));
  const stacks = new Map<Line, Slots>([[lines[0], ""]]);
  for (const [line, stack] of stacks) {
    const after = stackAfter(line, stack);
    for (const next of [...line.targets, line.instruction.alwaysJumps ? undefined : following.get(line)])
      if (next !== undefined && !stacks.has(next)) stacks.set(next, after);
    for (const { entry } of line.guards) stacks.set(entry, "A");
  }
  return stacks;
}

export function keepStackInVariables(editor: CodeEditor): void {
  const { lines, freeSlot } = editor;
  const stacks = stacksOf(editor);
  const targets = new Set(lines.flatMap((line: Line): Line[] => line.targets));
  /** The loads or stores of the values from slot `start` of the stack on. */
  const accesses = (model: Line, op: Op.iload | Op.istore, stack: Slots, start: number = 0): Line[] => {
    const found: Line[] = [];
    for (let slot = start; slot < stack.length; slot += slotSize(stack[slot])) {
      // The ways into a loop with several entries all meet, so values of different kinds must not share a variable.
      const kind = KINDS.indexOf(stack[slot]);
      found.push(lineLike(model, new LocalInstruction(op + kind, freeSlot + 2 * (slot * KINDS.length + kind))));
    }
    return op === Op.istore ? found.reverse() : found;
  };
  const startsBlock = (line: Line, previous: Line | undefined): boolean => {
    if (targets.has(line) || previous === undefined || previous.targets.length > 0) return true;
    const isCoveredAlike =
      line.guards.length === previous.guards.length &&
      line.guards.every((it: Guard): boolean => previous.guards.includes(it));
    // A release must stay the last thing in its lock.
    return !isCoveredAlike && previous.instruction.op !== Op.monitorexit;
  };
  const entries = new Set(editor.guards.map(({ entry }: Guard): Line => entry));
  const starts = new Map<Line, Line>();
  editor.lines = lines.flatMap((line: Line, i: number): Line[] => {
    const stack = stacks.get(line);
    if (stack === undefined) return [line];
    const [previous, isEntry] = [lines[i - 1], entries.has(line)];
    const isStart = !isEntry && startsBlock(line, previous);
    const isRunInto =
      isStart && stacks.has(previous) && !previous.instruction.alwaysJumps && previous.targets.length === 0;
    const below = stack.length - line.instruction.pops;
    const own = [
      ...(isStart ? accesses(line, Op.iload, stack) : []),
      ...(line.targets.length > 0 && below > 0
        ? [...accesses(line, Op.istore, stack), ...accesses(line, Op.iload, stack, below)]
        : []),
      line,
    ];
    starts.set(line, own[0]);
    return [...(isRunInto ? accesses(previous, Op.istore, stack) : []), ...own];
  });
  const startOf = (line: Line): Line => starts.get(line) ?? line;
  for (const line of lines) line.targets = line.targets.map(startOf);
  for (const guard of editor.guards) guard.entry = startOf(guard.entry);
}
