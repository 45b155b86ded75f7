// What the JIT must know of a method's bytecode as a whole: where its blocks begin, and which locals are live.

import { Op } from "../../classfile/opcodes.ts";
import { instructionLength } from "../../classfile/raw-instructions.ts";
import type { Body } from "../execution/body.ts";
import { endsFlow, incrementAt, jumpTargetsAt, localAccessAt } from "../execution/instruction-facts.ts";

/** Sets of locals are ints, each for this many of them. */
const LOCALS_IN_A_WORD: number = 30;

interface Step {
  readonly pc: number;
  readonly successors: readonly number[];
  /** The locals that it reads or writes: `size` of them from `local` on. */
  readonly local: number;
  readonly size: number;
  readonly isStore: boolean;
}

export class Flow {
  /** For each offset at which a block begins, how many edges lead there. Handlers are left to the interpreter. */
  readonly edgesInto: Map<number, number> = new Map();
  /** For each local that is read, the one type letter by which it is, or "" if there are several. */
  readonly localTypes: string[] = [];
  readonly storedLocals: Set<number> = new Set();
  hasLoops: boolean = false;
  hasSubroutines: boolean = false;
  private readonly steps: Step[] = [];
  /** For each word of locals, by offset: those that are live before the instruction. */
  private liveness: Int32Array[] | null = null;

  constructor(private readonly body: Body) {
    const { code } = body;
    const fallsInto: number[] = [];
    for (let pc = 0, next = 0; pc < code.length; pc = next) {
      const opcode = code[pc];
      next = pc + instructionLength(body.attribute, pc);
      this.hasSubroutines ||= opcode === Op.jsr || opcode === Op.jsr_w;
      const targets = jumpTargetsAt(code, pc);
      for (const target of targets ?? []) {
        this.edgesInto.set(target, (this.edgesInto.get(target) ?? 0) + 1);
        this.hasLoops ||= target <= pc;
      }
      if (targets === null && !endsFlow(opcode)) fallsInto.push(next);
      this.addStep(pc, targets ?? (endsFlow(opcode) ? [] : [next]));
    }
    for (const pc of [0, ...fallsInto]) {
      const edges = this.edgesInto.get(pc);
      if (edges !== undefined) this.edgesInto.set(pc, edges + 1);
    }
  }

  /** Those that the instruction at `pc`, a later one or a handler may read. */
  liveLocals(pc: number): number[] {
    this.liveness ??= Array.from({ length: Math.ceil(this.body.maxLocals / LOCALS_IN_A_WORD) }, (_, word) =>
      this.solve(word),
    );
    const locals: number[] = [];
    for (let word = 0; word < this.liveness.length; word++) {
      for (let bits = this.liveness[word][pc]; bits !== 0; bits &= bits - 1) {
        locals.push(word * LOCALS_IN_A_WORD + 31 - Math.clz32(bits & -bits));
      }
    }
    return locals;
  }

  private addStep(pc: number, successors: readonly number[]): void {
    const { code } = this.body;
    const increment = incrementAt(code, pc);
    const access =
      increment === null ? localAccessAt(code, pc) : { local: increment[0], type: "I", size: 1, isStore: false };
    if (access === null) {
      this.steps.push({ pc, successors, local: 0, size: 0, isStore: false });
      return;
    }
    const { local, type, isStore } = access;
    // A double's second slot is only padding.
    const size = type === "D" && !isStore ? 1 : access.size;
    for (let slot = local; slot < local + size; slot++) {
      const letter = type === "J" ? "I" : type === "F" ? "D" : type;
      if (isStore || increment !== null) this.storedLocals.add(slot);
      if (!isStore) this.localTypes[slot] = (this.localTypes[slot] ?? letter) === letter ? letter : "";
    }
    this.steps.push({ pc, successors, local, size, isStore });
  }

  /** The usual backward data flow, repeated until nothing changes. */
  private solve(word: number): Int32Array {
    const { steps } = this;
    const { code, handlers } = this.body;
    const live = new Int32Array(code.length + 1);
    const bitOf = (local: number): number =>
      Math.floor(local / LOCALS_IN_A_WORD) === word ? 1 << (local % LOCALS_IN_A_WORD) : 0;
    for (let hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (let i = steps.length - 1; i >= 0; i--) {
        const { pc, successors, local, size, isStore } = steps[i];
        let bits = 0;
        for (let k = 0; k < successors.length; k++) bits |= live[successors[k]];
        if (size > 0) {
          const touched = bitOf(local) | (size === 2 ? bitOf(local + 1) : 0);
          bits = isStore ? bits & ~touched : bits | touched;
        }
        for (let k = 0; k < handlers.length; k++) {
          if (pc >= handlers[k].startPc && pc < handlers[k].endPc) bits |= live[handlers[k].handlerPc];
        }
        hasChanged ||= bits !== live[pc];
        live[pc] = bits;
      }
      hasChanged &&= this.hasLoops || handlers.length > 0;
    }
    return live;
  }
}
