// Each instruction of a method with what it does and the types that it leaves: `--explain`, `--json`, the explorer.

import { readCode } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import { decodeCode } from "../classfile/code-decoder.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import { ControlFlowGraph } from "../classfile/control-flow.ts";
import { BytecodeError } from "../classfile/errors.ts";
import { readDeclaredFrames } from "../classfile/frames/declared-frames.ts";
import { contextOf, type Frame } from "../classfile/frames/frame.ts";
import { ClassCache, type ClassFinder, Hierarchy } from "../classfile/frames/hierarchy.ts";
import { inferFrames } from "../classfile/frames/inference.ts";
import { Interpreter } from "../classfile/frames/interpreter.ts";
import { formatType, isUnresolved, returnAddress, TOP, type ValueType } from "../classfile/frames/value-types.ts";
import { formatInstruction } from "../classfile/instruction-text.ts";
import type { Instruction, Label, LocalVariable } from "../classfile/instructions.ts";
import { Op } from "../classfile/opcodes.ts";
import { instructionLength, mnemonicAt } from "../classfile/raw-instructions.ts";
import type { ClassFile } from "../classfile/reader.ts";

export interface StepLocal {
  readonly slot: number;
  /** From the debugging tables, if the class has them. */
  readonly name: string | undefined;
  readonly type: string;
}

export interface StepEntry {
  readonly stack: readonly string[];
  readonly locals: readonly StepLocal[];
}

export interface Step {
  readonly offset: number;
  /** As encoded: `iload_1`. */
  readonly mnemonic: string;
  /** Normalised, with its operands: `iload 1`. Jumps show offsets. */
  readonly text: string;
  readonly description: string;
  readonly line: number | undefined;
  /** The index of its basic block. */
  readonly block: number;
  /** The types after it, the top of the stack last; undefined if it is never reached or the code does not verify. */
  readonly stack: readonly string[] | undefined;
  readonly locals: readonly StepLocal[] | undefined;
}

/** Without the package, which would drown the rest. */
function shortType(type: ValueType): string {
  return formatType(type).replace(/[^ ]*\./, "");
}

function localsOf(frame: Frame, variables: readonly LocalVariable[], offset: number): StepLocal[] {
  const live = variables.filter(
    ({ start, end }: LocalVariable): boolean => start.offset <= offset && offset <= end.offset,
  );
  return frame.locals.flatMap((type: ValueType, slot: number): StepLocal | [] => {
    const name = live.findLast((variable: LocalVariable): boolean => variable.local === slot)?.name;
    return type === TOP ? [] : { slot, name, type: shortType(type) };
  });
}

export class ClassExplainer {
  readonly constants: ConstantResolver;
  private readonly file: ClassFile;
  private readonly classes: ClassCache;

  constructor(file: ClassFile, findClass: ClassFinder = (): undefined => undefined) {
    this.file = file;
    this.constants = new ConstantResolver(file);
    this.classes = new ClassCache(findClass);
  }

  /**
   * In the order of the code; none for an abstract or native method. `onEntry` gets the types before each instruction
   * that is reached. Throws `ClassFormatError`.
   */
  steps(method: Member, onEntry?: (offset: number, entry: StepEntry) => void): Step[] {
    const attribute = this.file.attribute("Code", method.attributes);
    if (attribute === undefined) return [];
    const body = readCode(attribute);
    const code = decodeCode(this.constants, body);
    const graph = new ControlFlowGraph(code);
    const interpreter = new Interpreter(contextOf(this.file, method));
    const entries = this.entryFrames(
      graph,
      interpreter,
      readDeclaredFrames(this.file, interpreter.method, body, code.instructions),
    );
    const steps: Step[] = [];
    for (const block of graph.blocks) {
      const frame = entries[block.index]?.copy();
      for (const instruction of block.instructions) {
        const offset = instruction.offset;
        if (frame !== undefined)
          onEntry?.(offset, { stack: frame.stack.map(shortType), locals: localsOf(frame, code.variables, offset) });
        if (frame !== undefined) interpreter.execute(frame, instruction, offset);
        if (instruction.op === Op.jsr) frame?.push(returnAddress(offset));
        steps.push({
          offset,
          mnemonic: mnemonicAt(body.code, offset),
          text: formatInstruction(instruction, (label: Label): string => String(label.offset)).replace(/\n */g, " "),
          description: instruction.description,
          line: instruction.line,
          block: block.index,
          stack: frame?.stack.map(shortType),
          locals:
            frame === undefined ? undefined : localsOf(frame, code.variables, offset + instructionLength(body, offset)),
        });
      }
    }
    return steps;
  }

  private entryFrames(
    graph: ControlFlowGraph,
    interpreter: Interpreter,
    declared: Map<number, Frame>,
  ): (Frame | undefined)[] {
    const hierarchy = new Hierarchy(this.file, this.classes);
    const commonSupertype = (a: ValueType, b: ValueType): ValueType => {
      const type = hierarchy.commonSupertype(a, b);
      return isUnresolved(type) ? Hierarchy.flat().commonSupertype(a, b) : type;
    };
    try {
      const offsetOf = (instruction: Instruction): number => instruction.offset;
      return inferFrames({ graph, interpreter, declared, commonSupertype, offsetOf });
    } catch (error) {
      if (error instanceof BytecodeError) return [];
      throw error;
    }
  }
}
