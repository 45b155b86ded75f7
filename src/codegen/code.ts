// The code of one method as it is written, with the operand stack, jumps, frames and lines that go with it.
//
// Jumps to "here" are only patched when the next instruction comes. That gives two habits of javac's output: a jump
// that would land on a `goto` goes straight to that `goto`'s target, and a `goto` to the next instruction is taken
// back, unless its address has been used since.

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { negateJump, Op } from "../classfile/opcodes.ts";
import type { KnownClasses } from "../model/known.ts";
import type { VariableSymbol } from "../model/symbols.ts";
import { BYTE, NO_TYPES, TypeKind } from "../model/types.ts";
import { NO_POSITION, type SourceFile, type Span } from "../text/source-file.ts";
import { opcodeOffset, wordsOf } from "./descriptors.ts";
import { type Frame, type FrameType, frameTypeOf, joinTypes, UNINITIALIZED, type Uninitialized } from "./frames.ts";
import { type Local, Locals, State } from "./locals.ts";

/** A list of jumps that wait for one target, the last in the code first. */
export class Jump {
  constructor(
    readonly pc: number,
    readonly state: State,
    public next: Jump | null,
  ) {}
}

export type Jumps = Jump | null;

/** Uses up both lists. */
export function mergeJumps(a: Jumps, b: Jumps): Jumps {
  if (a === null || b === null) return a ?? b;
  const head = a.pc > b.pc ? a : b;
  let other: Jumps = head === a ? b : a;
  for (let last = head; other !== null; ) {
    const following: Jumps = last.next;
    if (following !== null && following.pc > other.pc) last = following;
    else {
      last.next = other;
      last = other;
      other = following;
    }
  }
  return head;
}

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  readonly catchType: number;
}

/** The instructions from `pc` up to the next entry come from that part of the source. */
export interface Origin {
  readonly pc: number;
  readonly start: number;
  readonly end: number;
}

const GOTO_LENGTH = 3;

export class Code {
  readonly locals: Locals = new Locals();
  readonly frames: Frame[] = [];
  readonly handlers: Handler[] = [];
  /** Pairs of address and line. */
  readonly lines: number[] = [];
  maxStack = 0;
  /** In words. */
  depth = 0;
  /** A jump did not fit in 16 bits: the method must be written again. */
  needsWideJumps = false;
  /** The position whose line the next instruction starts. */
  pendingPosition: number = NO_POSITION;
  /** The construct being compiled, for `origins`. */
  span: Span | null = null;
  /** A `long` or `double` is there twice. */
  private readonly stack: FrameType[] = [];
  /** The last instruction can be followed by the next. */
  private fallsThrough = true;
  private arriving: Jumps = null;
  private needsFrame = false;
  private isAddressUsed = false;

  constructor(
    readonly out: ByteBuffer,
    private readonly known: KnownClasses,
    /** Null if there is to be no line table. */
    private readonly file: SourceFile | null,
    private readonly hasWideJumps: boolean,
    readonly origins: Origin[] | null,
  ) {
    out.length = 0;
  }

  get isReachable(): boolean {
    return this.fallsThrough || this.arriving !== null;
  }

  markLine(position: number): void {
    if (position >= 0) this.pendingPosition = position;
  }

  /** The address of the next instruction, which from now on cannot move. */
  here(): number {
    this.settle();
    this.flushLine();
    this.isAddressUsed = true;
    return this.out.length;
  }

  /** Patches the jumps that arrive here. */
  settle(): void {
    const jumps = this.arriving;
    if (jumps === null) return;
    this.arriving = null;
    this.patch(jumps, this.out.length);
  }

  /** Writes an opcode that pops `popped` words. Returns false, and does nothing, where no path leads. */
  op(opcode: number, popped: number): boolean {
    if (this.arriving !== null) this.settle();
    if (!this.fallsThrough) return false;
    if (this.pendingPosition >= 0) this.flushLine();
    if (this.needsFrame) this.addFrame();
    if (this.origins !== null) this.addOrigin(this.origins);
    this.out.u1(opcode);
    this.depth -= popped;
    return true;
  }

  /** An instruction without operands that leaves a result. */
  compute(opcode: number, popped: number, result: FrameType): void {
    if (this.op(opcode, popped)) this.push(result);
  }

  /** An instruction with a two-byte operand. The result may be `void`. */
  compute2(opcode: number, operand: number, popped: number, result: FrameType): void {
    if (!this.op(opcode, popped)) return;
    this.out.u2(operand);
    this.push(result);
  }

  /** An instruction that never goes on to the next. */
  leave(opcode: number, popped: number): void {
    this.op(opcode, popped);
    this.fallsThrough = false;
  }

  /** Ends an instruction that never goes on to the next. */
  markUnreachable(): void {
    this.fallsThrough = false;
  }

  push(type: FrameType): void {
    const kind = type.kind;
    if (kind === TypeKind.Void) return;
    this.stack[this.depth++] = kind === UNINITIALIZED ? type : frameTypeOf(type);
    if (kind === TypeKind.Long || kind === TypeKind.Double) this.stack[this.depth++] = type;
    if (this.depth > this.maxStack) this.maxStack = this.depth;
  }

  /** The type of the word that has `above` words over it. */
  peek(above: number): FrameType {
    return this.stack[this.depth - 1 - above];
  }

  retypeTop(type: FrameType): void {
    if (this.fallsThrough) this.stack[this.depth - 1] = type;
  }

  pop(words: number): void {
    if (words > 0) this.op(Op.pop + words - 1, words);
  }

  /** Copies the top `words` words to below the `under` words beneath them. */
  duplicate(words: number, under: number): void {
    if (words === 0 || !this.op(Op.dup + 3 * (words - 1) + under, 0)) return;
    const { stack, depth } = this;
    const bottom = depth - words - under;
    for (let i = 0; i < words; i++) stack[depth + i] = stack[depth - words + i];
    if (under > 0) {
      for (let i = under - 1; i >= 0; i--) stack[bottom + words + i] = stack[bottom + i];
      for (let i = 0; i < words; i++) stack[bottom + i] = stack[depth + i];
    }
    this.depth += words;
    if (this.depth > this.maxStack) this.maxStack = this.depth;
  }

  markInitialized(object: Uninitialized): void {
    for (let i = 0; i < this.depth; i++) if (this.stack[i] === object) this.stack[i] = object.type;
    if (object.offset < 0) this.locals.at(0).type = object.type;
  }

  /** When javac compares two frames, it tells `int` from the smaller types, but not those from each other. */
  declare(type: FrameType, symbol: VariableSymbol | null): Local {
    this.settle();
    return this.locals.add(type.kind < TypeKind.Int ? BYTE : type, symbol);
  }

  /** Frees the slots from `first` on. */
  endScope(first: number): void {
    const locals = this.locals;
    const end = locals.next;
    locals.next = first;
    for (let slot = first; slot < end; slot++) locals.remove(slot, locals.isAssigned(slot) ? this.here() : 0);
  }

  load(local: Local): void {
    if (this.localInstruction(Op.iload, Op.iload_0, local, 0)) this.push(local.type);
  }

  store(local: Local): void {
    this.localInstruction(Op.istore, Op.istore_0, local, wordsOf(local.type));
    // Even in dead code: a loop or handler that follows is written all the same, and its frame needs the variable.
    this.locals.assign(local, this.out.length);
  }

  /** `amount` fits in 16 bits. */
  increment(local: Local, amount: number): void {
    const out = this.out;
    if (local.slot > 0xff || amount < -128 || amount > 127) {
      if (!this.op(Op.wide, 0)) return;
      out.u1(Op.iinc);
      out.u2(local.slot);
      out.u2(amount);
    } else if (this.op(Op.iinc, 0)) {
      out.u1(local.slot);
      out.u1(amount);
    }
  }

  /** Writes a jump whose target is not known yet. A `goto` takes over the jumps that arrive at it. */
  jump(opcode: Op): Jumps {
    let passing: Jumps = null;
    if (opcode === Op.goto) {
      passing = this.arriving;
      this.arriving = null;
    }
    if (!this.isReachable) return passing;
    const out = this.out;
    const popped = opcode === Op.goto ? 0 : opcode >= Op.if_icmpeq && opcode <= Op.if_acmpne ? 2 : 1;
    if (this.hasWideJumps) {
      if (opcode !== Op.goto && this.op(negateJump(opcode), popped)) out.u2(8);
      this.op(Op.goto_w, 0);
      out.u4(0);
      if (opcode !== Op.goto) this.needsFrame = true;
    } else {
      this.op(opcode, popped);
      out.u2(0);
    }
    this.isAddressUsed = this.hasWideJumps;
    if (opcode === Op.goto) this.fallsThrough = false;
    return new Jump(out.length - (this.hasWideJumps ? 5 : GOTO_LENGTH), this.snapshot(), passing);
  }

  /** The jumps go to the next instruction. */
  land(jumps: Jumps): void {
    if (jumps !== null) this.arriving = mergeJumps(jumps, this.arriving);
  }

  /** The jumps go back to an address that `label` gave. */
  landAt(jumps: Jumps, target: number): void {
    if (jumps !== null) this.patch(jumps, target);
  }

  /** Marks the next instruction as the target of later jumps. */
  label(): number {
    const pc = this.here();
    this.fallsThrough = true;
    this.needsFrame = true;
    return pc;
  }

  /** Marks the next instruction as one that a switch or an exception leads to, in the given state. */
  enter(state: State): number {
    const pc = this.label();
    this.restore(state);
    return pc;
  }

  snapshot(): State {
    return new State(this.locals.low, this.locals.high, this.depth <= 0 ? NO_TYPES : this.stack.slice(0, this.depth));
  }

  flushLine(): void {
    const position = this.pendingPosition;
    this.pendingPosition = NO_POSITION;
    if (position < 0 || !this.fallsThrough || this.file === null) return;
    const line = this.file.lineOf(position);
    if (line > 0xffff) return;
    const lines = this.lines;
    const pc = this.out.length;
    if (lines.length > 0 && lines[lines.length - 2] === pc) lines.length -= 2;
    if (lines.length === 0 || lines[lines.length - 1] !== line) lines.push(pc, line);
  }

  private restore(state: State): void {
    if (this.locals.adopt(state.low, state.high, this.out.length)) this.flushLine();
    const stack = state.stack;
    for (let i = 0; i < stack.length; i++) this.stack[i] = stack[i];
    this.depth = stack.length;
  }

  private patch(jumps: Jump, destination: number): void {
    const out = this.out;
    let target = destination;
    let joined: State | null = null;
    for (let jump: Jumps = jumps; jump !== null; jump = jump.next) {
      const bytes = out.bytes;
      if (target < out.length && bytes[target] === Op.goto) {
        target += ((bytes[target + 1] << 24) >> 16) | bytes[target + 2];
      }
      const isLast = jump.pc + GOTO_LENGTH === target && target === out.length;
      if (isLast && bytes[jump.pc] === Op.goto && !this.isAddressUsed) {
        out.length = target = jump.pc;
        if (jump.next === null) {
          this.fallsThrough = true;
          break;
        }
      } else if (this.hasWideJumps) out.setU4(jump.pc + 1, target - jump.pc);
      else if (target - jump.pc < -0x8000 || target - jump.pc > 0x7fff) this.needsWideJumps = true;
      else out.setU2(jump.pc + 1, target - jump.pc);
      this.isAddressUsed = true;
      if (target === out.length) {
        joined = this.fallsThrough ? this.join(jump.state, joined ?? this.snapshot()) : jump.state;
        this.fallsThrough = true;
      }
    }
    if (joined === null) return;
    this.restore(joined);
    this.needsFrame = true;
  }

  private join(a: State, b: State): State {
    const stack =
      a.stack.length === 0
        ? a.stack
        : a.stack.map((type: FrameType, i: number): FrameType => joinTypes(this.known, type, b.stack[i]));
    return new State(a.low & b.low, a.high === b.high ? a.high : a.high & b.high, stack);
  }

  private localInstruction(general: Op, short: Op, local: Local, popped: number): boolean {
    const { slot } = local;
    const offset = opcodeOffset(local.type);
    if (slot <= 3) return this.op(short + 4 * offset + slot, popped);
    if (!this.op(slot > 0xff ? Op.wide : general + offset, popped)) return false;
    if (slot > 0xff) {
      this.out.u1(general + offset);
      this.out.u2(slot);
    } else this.out.u1(slot);
    return true;
  }

  private addFrame(): void {
    this.needsFrame = false;
    this.isAddressUsed = true;
    const { frames } = this;
    const pc = this.out.length;
    if (frames.length > 0 && frames[frames.length - 1].pc === pc) frames.pop();
    const stack: FrameType[] = [];
    for (let i = 0; i < this.depth; i += wordsOf(this.stack[i])) stack.push(this.stack[i]);
    frames.push({ pc, locals: this.locals.frameTypes(), stack });
  }

  private addOrigin(origins: Origin[]): void {
    const { span } = this;
    const pc = this.out.length;
    if (origins.at(-1)?.pc === pc) origins.pop();
    const last = origins.at(-1);
    if (span === null || (last?.start === span.start && last.end === span.end)) return;
    origins.push({ pc, start: span.start, end: span.end });
  }
}
