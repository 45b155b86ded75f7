// A method's code in a form in which runs of instructions can be replaced, moved and copied.

import { Code, type ExceptionHandler } from "../../classfile/code.ts";
import type { MemberReference } from "../../classfile/constant-pool.ts";
import type { Constant } from "../../classfile/constants.ts";
import {
  type Instruction,
  JumpInstruction,
  type JumpOp,
  jumpTargets,
  Label,
  type SwitchCase,
  SwitchInstruction,
} from "../../classfile/instructions.ts";
import type { Op } from "../../classfile/opcodes.ts";
import { Unstructured } from "../ir/expressions.ts";

export interface Guard {
  entry: Line;
  readonly catchType: string | undefined;
}

export interface Line {
  instruction: Instruction;
  /** For a switch: those of the cases, then the default. */
  targets: Line[];
  /** The rows of the exception table that cover it. */
  guards: readonly Guard[];
  /** Where the scopes of variables start or end. */
  labels: Label[];
}

const MOST_PARAMETERS: number = 255;
/** For a jump whose `Line` holds the target. */
const NOWHERE: Label = new Label();

/** A line with the place in the source and the handlers of `model`. */
export function lineLike(model: Line, instruction: Instruction, targets: Line[] = []): Line {
  instruction.line = model.instruction.line;
  instruction.offset = model.instruction.offset;
  return { instruction, targets, guards: model.guards, labels: [] };
}

export function jumpLike(model: Line, op: JumpOp, target: Line): Line {
  return lineLike(model, new JumpInstruction(op, NOWHERE), [target]);
}

export function switchLike(model: Line, values: readonly number[], targets: Line[]): Line {
  const cases = values.map((value: number): SwitchCase => ({ value, target: NOWHERE }));
  return lineLike(model, new SwitchInstruction(cases, NOWHERE), targets);
}

export function slotOf(line: Line | undefined): number {
  return line?.instruction.kind === "local" ? line.instruction.local : -1;
}

export function memberOf(line: Line | undefined): MemberReference | null {
  const instruction = line?.instruction;
  return instruction?.kind === "invoke" || instruction?.kind === "field" ? instruction.member : null;
}

export function constantIn(line: Line | undefined): Constant | null {
  return line?.instruction.kind === "constant" ? line.instruction.constant : null;
}

export class CodeEditor {
  lines: Line[] = [];
  /** In the order in which the JVM tries them. */
  guards: Guard[];
  private readonly lastLabels: Label[] = [];

  constructor(private readonly code: Code) {
    const positions = new Map<Label, number>();
    for (const element of code.elements) {
      if (element.kind === "label") {
        positions.set(element, this.lines.length);
        this.lastLabels.push(element);
      } else {
        this.lines.push({ instruction: element, targets: [], guards: [], labels: this.lastLabels.splice(0) });
      }
    }
    const lineAt = (label: Label): Line => {
      const line = this.lines[positions.get(label) ?? -1];
      if (line === undefined) throw new Unstructured("execution can run off its end");
      return line;
    };
    for (const line of this.lines) line.targets = jumpTargets(line.instruction).map(lineAt);
    this.guards = code.handlers.map(({ start, end, handler, catchType }: ExceptionHandler): Guard => {
      const guard = { entry: lineAt(handler), catchType };
      for (const line of this.lines.slice(positions.get(start), positions.get(end)))
        line.guards = [...line.guards, guard];
      return guard;
    });
  }

  /** Whether the lines from `start` on have these opcodes. */
  matches(start: number, ...ops: readonly Op[]): boolean {
    return start >= 0 && ops.every((op: Op, i: number): boolean => this.lines[start + i]?.instruction.op === op);
  }

  /** A slot that no instruction uses, nor any above it. */
  get freeSlot(): number {
    return this.lines.reduce((slot: number, line: Line): number => Math.max(slot, slotOf(line) + 2), MOST_PARAMETERS);
  }

  /** Whether execution can get into the lines after `start` and before `end` only from `start`. */
  isClosed(start: number, end: number): boolean {
    const inner = new Set(this.lines.slice(start + 1, end));
    const entersFromOutside = (line: Line, i: number): boolean =>
      (i < start || i >= end) &&
      (line.targets.some((it: Line): boolean => inner.has(it)) ||
        line.guards.some((it: Guard): boolean => inner.has(it.entry)));
    return !this.lines.some(entersFromOutside);
  }

  /** What led to any of the lines that go leads to what stands in their place. */
  replace(start: number, end: number, replacement: readonly Line[]): void {
    const removed = new Set(this.lines.splice(start, end - start, ...replacement));
    const heir = this.lines[start];
    for (const line of removed) (heir?.labels ?? this.lastLabels).push(...line.labels);
    if (heir === undefined) return;
    for (const line of this.lines) line.targets = line.targets.map((it: Line): Line => (removed.has(it) ? heir : it));
    for (const guard of this.guards) if (removed.has(guard.entry)) guard.entry = heir;
  }

  toCode(): Code {
    const labels = new Map<Line | undefined, Label>();
    const labelOf = (line: Line | undefined): Label => {
      const label = labels.get(line) ?? new Label(line?.instruction.offset);
      labels.set(line, label);
      return label;
    };
    const instructions = this.lines.map(
      (line: Line): Instruction => retargeted(line.instruction, line.targets.map(labelOf)),
    );
    const code = new Code(
      [],
      this.guards.flatMap((guard: Guard): ExceptionHandler[] => this.rowsOf(guard, labelOf)),
    );
    for (const [i, line] of this.lines.entries())
      code.elements.push(...line.labels, ...(labels.has(line) ? [labelOf(line)] : []), instructions[i]);
    code.elements.push(...this.lastLabels, labelOf(undefined));
    code.variables = this.code.variables;
    return code;
  }

  private rowsOf(guard: Guard, labelOf: (line: Line | undefined) => Label): ExceptionHandler[] {
    const { lines } = this;
    const rows: ExceptionHandler[] = [];
    for (let i = 0; i < lines.length; i++) {
      const start = i;
      while (lines[i]?.guards.includes(guard)) i++;
      if (i > start)
        rows.push({
          start: labelOf(lines[start]),
          end: labelOf(lines[i]),
          handler: labelOf(guard.entry),
          catchType: guard.catchType,
        });
    }
    return rows;
  }
}

function retargeted(instruction: Instruction, targets: readonly Label[]): Instruction {
  if (instruction.kind !== "jump" && instruction.kind !== "switch") return instruction;
  const caseAt = ({ value }: SwitchCase, i: number): SwitchCase => ({ value, target: targets[i] });
  const copy =
    instruction.kind === "jump"
      ? new JumpInstruction(instruction.op, targets[0])
      : new SwitchInstruction(instruction.cases.map(caseAt), targets[targets.length - 1]);
  copy.offset = instruction.offset;
  copy.line = instruction.line;
  return copy;
}
