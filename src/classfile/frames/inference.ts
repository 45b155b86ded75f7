// Finds the frame at the start of each basic block by data-flow analysis (JVMS 4.10.2), subroutines included.

import type { BasicBlock, ControlFlowGraph } from "../control-flow.ts";
import { classNameToDescriptor } from "../descriptors.ts";
import type { Instruction, JumpInstruction } from "../instructions.ts";
import { Op } from "../opcodes.ts";
import { blame, entryValues, Frame, type Subroutine, TypeRuleError } from "./frame.ts";
import { MissingClassError } from "./hierarchy.ts";
import { type Interpreter, mismatch } from "./interpreter.ts";
import {
  formatType,
  isObject,
  isUnresolved,
  isWide,
  NULL,
  offsetIn,
  returnAddress,
  THROWABLE,
  TOP,
  type ValueType,
} from "./value-types.ts";

export interface InferenceInput {
  readonly graph: ControlFlowGraph;
  readonly interpreter: Interpreter;
  /** For two different class or array descriptors. */
  commonSupertype(a: ValueType, b: ValueType): ValueType;
  offsetOf(instruction: Instruction): number;
  /** Frames to take on trust, by offset, in place of inferred ones. */
  readonly declared?: ReadonlyMap<number, Frame>;
}

/** What is known of one subroutine. */
interface SubroutineUse {
  /** The frame before each `jsr` to it, by the block that the `jsr` ends. */
  readonly callers: Map<BasicBlock, Frame>;
  /** The block that ends in its `ret`. */
  exit: BasicBlock | undefined;
}

export function caughtType(catchType: string | undefined): ValueType {
  return catchType === undefined ? THROWABLE : classNameToDescriptor(catchType);
}

/** Whether the locals can differ after the instruction. */
export function changesLocals(instruction: Instruction): boolean {
  return instruction.isStore || (instruction.kind === "invoke" && instruction.member.name === "<init>");
}

class Inference {
  private readonly input: InferenceInput;
  private readonly blocks: readonly BasicBlock[];
  private readonly frames: (Frame | undefined)[];
  private readonly isPending: Uint8Array;
  /** No block before this one is pending. Going in order keeps the number of passes low. */
  private firstPending: number = 0;
  private readonly subroutines: Map<number, SubroutineUse> = new Map();

  constructor(input: InferenceInput) {
    this.input = input;
    this.blocks = input.graph.blocks;
    this.frames = new Array(this.blocks.length).fill(undefined);
    this.isPending = new Uint8Array(this.blocks.length);
  }

  run(): (Frame | undefined)[] {
    if (this.blocks.length === 0) throw new TypeRuleError("the method has no instructions");
    this.flowInto(this.blocks[0], Frame.of(entryValues(this.input.interpreter.method), []));
    while (this.firstPending < this.blocks.length) {
      const index = this.firstPending++;
      const frame = this.frames[index];
      if (this.isPending[index] === 0 || frame === undefined) continue;
      this.isPending[index] = 0;
      this.walk(this.blocks[index], frame.copy());
    }
    return this.frames;
  }

  private walk(block: BasicBlock, frame: Frame): void {
    const { interpreter, offsetOf } = this.input;
    let current = block.instructions[0];
    try {
      let localsChanged = true;
      for (current of block.instructions) {
        if (localsChanged) this.flowIntoHandlers(block, frame);
        interpreter.execute(frame, current, offsetOf(current));
        localsChanged = changesLocals(current) || frame.subroutines.length > 0;
        // A constructor can throw after it has initialised the object.
        if (localsChanged && current.kind === "invoke") this.flowIntoHandlers(block, frame);
      }
      if (current.kind === "jump" && current.op === Op.jsr) this.enterSubroutine(block, current, frame);
      else if (current.kind === "local" && current.op === Op.ret) this.leaveSubroutine(block, current.local, frame);
      else for (const successor of block.successors) this.flowInto(successor, frame);
      if (!current.alwaysJumps) this.blockAfter(block);
    } catch (error) {
      throw blame(error, current);
    }
  }

  private blockAfter(block: BasicBlock): BasicBlock {
    if (block.index + 1 === this.blocks.length) throw new TypeRuleError("execution runs past the end of the code");
    return this.blocks[block.index + 1];
  }

  private flowIntoHandlers(block: BasicBlock, frame: Frame): void {
    for (const edge of block.edges) {
      if (edge.kind === "exception") this.flowInto(edge.target, frame.copy([caughtType(edge.handler.catchType)]));
    }
  }

  private schedule(block: BasicBlock): void {
    this.isPending[block.index] = 1;
    this.firstPending = Math.min(this.firstPending, block.index);
  }

  private flowInto(block: BasicBlock, frame: Frame): void {
    this.input.interpreter.measure(frame);
    const known = this.frames[block.index];
    const declared = this.input.declared?.get(this.input.offsetOf(block.instructions[0]));
    if (known === undefined) this.frames[block.index] = declared ?? frame.copy();
    if (known === undefined || (declared === undefined && this.merge(known, frame))) this.schedule(block);
  }

  private mergeTypes(a: ValueType, b: ValueType): ValueType {
    if (a === b) return a;
    if (!isObject(a) || !isObject(b)) return TOP;
    if (b === NULL || isUnresolved(a)) return a;
    return a === NULL || isUnresolved(b) ? b : this.input.commonSupertype(a, b);
  }

  /** Widens `known` to cover `frame` too, and says whether it changed. */
  private merge(known: Frame, frame: Frame): boolean {
    if (known.stack.length !== frame.stack.length) {
      const reason = "two paths meet with stacks of different sizes";
      throw new TypeRuleError(reason, `${known.stack.length} values`, `${frame.stack.length}`);
    }
    let changed = frame.isThisUninitialized && !known.isThisUninitialized;
    known.isThisUninitialized ||= frame.isThisUninitialized;
    for (let i = 0; i < known.stack.length; i++) {
      const type = this.mergeTypes(known.stack[i], frame.stack[i]);
      if (type === TOP)
        throw mismatch("two paths meet with different stacks", formatType(known.stack[i]), frame.stack[i]);
      if (isUnresolved(type)) throw new MissingClassError(type.slice(1));
      changed ||= type !== known.stack[i];
      known.stack[i] = type;
    }
    for (let slot = 0; slot < known.locals.length; slot++) {
      const type = this.mergeTypes(known.locals[slot], frame.local(slot));
      changed ||= type !== known.locals[slot];
      known.locals[slot] = type;
    }
    return (known.subroutines.length > 0 && mergeSubroutines(known, frame)) || changed;
  }

  private useOf(offset: number): SubroutineUse {
    const use = this.subroutines.get(offset) ?? { callers: new Map(), exit: undefined };
    this.subroutines.set(offset, use);
    return use;
  }

  private enterSubroutine(block: BasicBlock, jump: JumpInstruction, frame: Frame): void {
    const entry = this.input.graph.blockAt(jump.target);
    const offset = this.input.offsetOf(entry.instructions[0]);
    if (frame.subroutines.some((running: Subroutine): boolean => running.offset === offset)) {
      throw new TypeRuleError("a subroutine calls itself");
    }
    const use = this.useOf(offset);
    use.callers.set(block, frame.copy());
    if (use.exit !== undefined) this.schedule(use.exit);
    frame.push(returnAddress(offset));
    frame.subroutines = [...frame.subroutines, { offset, used: new Set() }];
    this.flowInto(entry, frame);
  }

  /** After each `jsr`, the locals that the subroutine used are as at the `ret`, and the others as before the call. */
  private leaveSubroutine(block: BasicBlock, slot: number, frame: Frame): void {
    const offset = offsetIn(frame.local(slot));
    const depth = frame.subroutines.findIndex((running: Subroutine): boolean => running.offset === offset);
    if (depth < 0) throw new TypeRuleError("ret leaves a subroutine that is not running");
    const use = this.useOf(offset);
    if (use.exit !== undefined && use.exit !== block) throw new TypeRuleError("a subroutine has more than one ret");
    use.exit = block;
    const used = frame.subroutines[depth].used;
    for (const [caller, before] of use.callers) {
      const after = frame.copy();
      after.subroutines = frame.subroutines.slice(0, depth);
      after.locals = [];
      for (let i = 0; i < Math.max(frame.locals.length, before.locals.length); i++) {
        const isOverwritten = isWide(before.local(i)) && used.has(i + 1);
        after.locals.push(used.has(i) ? frame.local(i) : isOverwritten ? TOP : before.local(i));
      }
      this.flowInto(this.blockAfter(caller), after);
    }
  }
}

/** Keeps the subroutines that run on both paths, with the locals used on either. Says whether `known` changed. */
function mergeSubroutines(known: Frame, frame: Frame): boolean {
  const merged: Subroutine[] = [];
  let changed = false;
  for (const { offset, used } of known.subroutines) {
    const other = frame.subroutines.find((running: Subroutine): boolean => running.offset === offset);
    const union = new Set([...used, ...(other?.used ?? [])]);
    if (other !== undefined) merged.push({ offset, used: union });
    changed ||= other === undefined || union.size > used.size;
  }
  known.subroutines = merged;
  return changed;
}

/** The frame at the start of each block; undefined for one that is never reached. Throws `BytecodeError`. */
export function inferFrames(input: InferenceInput): (Frame | undefined)[] {
  return new Inference(input).run();
}
