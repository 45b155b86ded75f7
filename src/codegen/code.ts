// The code of one method while it is written: instructions, the operand stack, and where control can come from.
//
// Jumps go to labels, and get their offsets at the end. Bytes are never taken back. Instead two decisions are put off
// until something needs an address: where a placed label is, and whether a `goto` is written. That gives javac's jumps
// by three rules (test/codegen/rules/jumps.txt has an example of each case):
//
// 1. Code that no path reaches is not written.
// 2. A jump to a `goto` goes where the `goto` goes:     while (a) { if (b) f(); }    `ifeq` leads to the loop's head
// 3. A `goto` to the next instruction is not written:   if (a) f(); g();             no `goto` after `f()`
//
// Rules 2 and 3 no longer apply to a point once `here` has given its address to a table.

import type { ByteBuffer } from "../classfile/byte-buffer.ts";
import { Op } from "../classfile/opcodes.ts";
import { opcodeOffset } from "../lower/shared/opcodes.ts";
import type { KnownClasses } from "../model/known.ts";
import type { VariableSymbol } from "../model/symbols.ts";
import { BYTE, isSmallerThanInt, NO_TYPES } from "../model/types.ts";
import { NO_POSITION, type SourceFile, type Span } from "../text/source-file.ts";
import { wordsOf } from "./descriptors.ts";
import { type Frame, type FrameType, frameTypeOf, UNINITIALIZED, type Uninitialized } from "./frames.ts";
import { Fixups, Label, resolveAlias } from "./labels.ts";
import { LineTable } from "./lines.ts";
import { type Local, Locals, State } from "./locals.ts";

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  readonly catchType: number;
}

/** The instructions from `pc` up to the next origin come from that extent of the source. */
export interface Origin {
  readonly pc: number;
  readonly start: number;
  readonly end: number;
}

const JUMP_BYTES = 3;
const WIDE_JUMP_BYTES = 5;

/** The conditional jump that is taken exactly when the given one is not. JVMS 6.5 numbers them in pairs. */
export function opposite(opcode: Op): Op {
  const first = opcode >= Op.ifnull ? Op.ifnull : Op.ifeq;
  return first + ((opcode - first) ^ 1);
}

export class Code {
  readonly locals: Locals = new Locals();
  readonly frames: Frame[] = [];
  readonly handlers: Handler[] = [];
  readonly lines: LineTable;
  maxStack = 0;
  /** The words on the operand stack. */
  depth = 0;
  /** The source that is being compiled, for `origins`. */
  span: Span | null = null;
  /** A `long` or `double` is in both of its words. */
  private readonly stack: FrameType[] = [];
  private readonly fixups: Fixups;
  /** Control runs on from the last instruction. */
  private isFlowing = true;
  /** Stands for all the labels that were placed at this point and have no address yet. */
  private placed: Label | null = null;
  /** The target of a `goto` that comes last, and whose bytes are not written yet. */
  private heldGoto: Label | null = null;
  /** The next instruction gets a stack map frame. */
  private isJoin = false;

  constructor(
    readonly out: ByteBuffer,
    private readonly known: KnownClasses,
    file: SourceFile | null,
    private readonly hasWideJumps: boolean,
    readonly origins: Origin[] | null,
  ) {
    out.length = 0;
    this.lines = new LineTable(file);
    this.fixups = new Fixups(out, hasWideJumps);
  }

  get isReachable(): boolean {
    return this.isFlowing || this.placed !== null;
  }

  /** `if (a) f(); new @A T();`: a type annotation's offset counts the `goto` that rule 3 then leaves out. */
  get provisionalAddress(): number {
    return this.out.length + (this.heldGoto === null ? 0 : JUMP_BYTES);
  }

  markLine(position: number): void {
    if (position !== NO_POSITION) this.lines.position = position;
  }

  /** Fills in the jumps. False if the method must be compiled again with wide ones. */
  finish(): boolean {
    this.writeHeldGoto();
    return this.fixups.fillIn();
  }

  // Labels and jumps

  newLabel(): Label {
    return new Label(this.locals.next);
  }

  /** Puts a label at this point, after all the jumps to it. */
  place(label: Label): void {
    if (label.jumps === 0) return;
    label.forgetSlotsFrom(label.slots);
    if (this.placed === null) this.placed = label;
    else this.placed.absorb(label);
  }

  /** A label at this point, for the jumps back to it. It gets a frame even if there are none. */
  openLoop(): Label {
    const head = this.newLabel();
    head.address = this.here();
    this.isJoin = this.isFlowing;
    return head;
  }

  /** `do { if (a) break; } while (true);` keeps the `goto` of its `break`: rule 3 ends where a loop turns back. */
  closeLoop(head: Label): void {
    if (head.jumps === 0) return;
    this.writeHeldGoto();
    this.fixups.skipGotoAt(head);
  }

  goto(target: Label): void {
    if (this.placed !== null) target.absorb(this.placed);
    this.placed = null;
    if (!this.isFlowing) return;
    this.startInstruction();
    this.noteJump(target);
    this.isFlowing = false;
    if (this.hasWideJumps) this.fixups.write(Op.goto_w, target);
    else this.heldGoto = target;
  }

  /** Pops what the conditional jump `opcode` tests. */
  jumpIf(opcode: Op, target: Label): void {
    if (!this.begin(opcode >= Op.if_icmpeq && opcode <= Op.if_acmpne ? 2 : 1)) return;
    this.noteJump(target);
    if (!this.hasWideJumps) {
      this.fixups.write(opcode, target);
      return;
    }
    // `ifeq far` → `ifne next; goto_w far; next:`
    this.out.u1(opposite(opcode));
    this.out.u2(JUMP_BYTES + WIDE_JUMP_BYTES);
    this.fixups.write(Op.goto_w, target);
    this.isJoin = true;
  }

  /** Gives the labels that were placed here their address, and takes over what is known at them. */
  settle(): void {
    const { placed, locals } = this;
    if (placed === null) return;
    this.decideGoto();
    this.placed = null;
    placed.address = this.out.length;
    if (this.isFlowing) placed.reachFrom(placed.address, locals.low, locals.high, this.stackCopy());
    const state = placed.state(this.known);
    // Where the range of a variable ends, the marked line starts.
    if (locals.losesValueIn(state)) this.lines.attachTo(placed.address);
    this.assume(state);
    if (placed.jumps > 0) this.isJoin = true;
  }

  /** The address of this point, for a table. The marked line starts here, or is lost if no path leads here. */
  here(): number {
    this.decideGoto();
    this.settle();
    if (this.isFlowing) this.lines.attachTo(this.out.length);
    else this.lines.position = NO_POSITION;
    return this.out.length;
  }

  snapshot(): State {
    return new State(this.locals.low, this.locals.high, this.stackCopy());
  }

  /** Starts a case or a handler, which control enters in the given state. Returns its address. */
  enter(state: State): number {
    const pc = this.here();
    this.assume(state);
    this.isJoin = true;
    return pc;
  }

  markUnreachable(): void {
    this.isFlowing = false;
  }

  private noteJump(target: Label): void {
    target.jumps++;
    if (target.address < 0) target.reachFrom(this.out.length, this.locals.low, this.locals.high, this.stackCopy());
  }

  /** Rule 3. */
  private decideGoto(): void {
    const { heldGoto, placed } = this;
    if (heldGoto === null || placed === null || resolveAlias(heldGoto) !== placed) this.writeHeldGoto();
    else {
      this.heldGoto = null;
      placed.jumps--;
    }
  }

  private writeHeldGoto(): void {
    if (this.heldGoto === null) return;
    this.fixups.write(Op.goto, this.heldGoto);
    this.heldGoto = null;
  }

  private assume({ low, high, stack }: State): void {
    this.locals.adopt(low, high, this.out.length);
    for (let word = 0; word < stack.length; word++) this.stack[word] = stack[word];
    this.depth = stack.length;
    this.isFlowing = true;
  }

  private stackCopy(): readonly FrameType[] {
    return this.depth === 0 ? NO_TYPES : this.stack.slice(0, this.depth);
  }

  // Instructions

  /** Writes an opcode, and pops words. False if no path leads here: the caller then writes no operands. */
  op(opcode: number, popped: number): boolean {
    if (!this.begin(popped)) return false;
    this.out.u1(opcode);
    return true;
  }

  compute(opcode: number, popped: number, result: FrameType): void {
    if (this.op(opcode, popped)) this.push(result);
  }

  /** With a two-byte operand. */
  compute2(opcode: number, operand: number, popped: number, result: FrameType): void {
    if (!this.op(opcode, popped)) return;
    this.out.u2(operand);
    this.push(result);
  }

  /** A return or a throw. */
  leave(opcode: number, popped: number): void {
    if (this.op(opcode, popped)) this.isFlowing = false;
  }

  private begin(popped: number): boolean {
    if (this.placed !== null) this.settle();
    if (!this.isFlowing) return false;
    this.startInstruction();
    this.depth -= popped;
    return true;
  }

  private startInstruction(): void {
    const pc = this.out.length;
    if (this.lines.position !== NO_POSITION) this.lines.attachTo(pc);
    if (this.isJoin) this.addFrame(pc);
    if (this.origins !== null) this.addOrigin(this.origins, pc);
  }

  /** It replaces the frame of a `goto` that was not written. */
  private addFrame(pc: number): void {
    const stack: FrameType[] = [];
    for (let word = 0; word < this.depth; word += wordsOf(this.stack[word])) stack.push(this.stack[word]);
    if (this.frames.at(-1)?.pc === pc) this.frames.pop();
    this.frames.push({ pc, locals: this.locals.frameTypes(), stack });
    this.isJoin = false;
  }

  private addOrigin(origins: Origin[], pc: number): void {
    const { start, end } = this.span ?? { start: NO_POSITION, end: NO_POSITION };
    if (origins.at(-1)?.pc === pc) origins.pop();
    const last = origins.at(-1);
    if (last?.start !== start || last.end !== end) origins.push({ pc, start, end });
  }

  // The operand stack

  push(type: FrameType): void {
    const words = wordsOf(type);
    if (words === 0) return;
    this.stack[this.depth++] = type.kind === UNINITIALIZED ? type : frameTypeOf(type);
    if (words === 2) this.stack[this.depth++] = type;
    if (this.depth > this.maxStack) this.maxStack = this.depth;
  }

  /** The type of the word that has `above` words over it. */
  peek(above: number): FrameType {
    return this.stack[this.depth - 1 - above];
  }

  /** For a reference. */
  retypeTop(type: FrameType): void {
    if (this.isFlowing) this.stack[this.depth - 1] = type;
  }

  pop(words: number): void {
    if (words > 0) this.op(words === 1 ? Op.pop : Op.pop2, words);
  }

  /** Copies the top `words` to below the `under` words that they lie on. */
  duplicate(words: number, under: number): void {
    if (words === 0 || !this.op((words === 1 ? Op.dup : Op.dup2) + under, 0)) return;
    const { stack, depth } = this;
    const bottom = depth - words - under;
    for (let word = 0; word < words; word++) stack[depth + word] = stack[depth - words + word];
    for (let word = under - 1; word >= 0; word--) stack[bottom + words + word] = stack[bottom + word];
    for (let word = 0; word < words; word++) stack[bottom + word] = stack[depth + word];
    this.depth += words;
    if (this.depth > this.maxStack) this.maxStack = this.depth;
  }

  /** Its constructor has run (JVMS 4.10.1.9, `invokespecial`). */
  markInitialized(object: Uninitialized): void {
    for (let word = 0; word < this.depth; word++) if (this.stack[word] === object) this.stack[word] = object.type;
    if (object.offset < 0) this.locals.retype(object, object.type);
  }

  // Local variables

  /** `symbol` is given if the variable's ranges are wanted. */
  declare(type: FrameType, symbol: VariableSymbol | null): Local {
    return this.locals.add(type.kind !== UNINITIALIZED && isSmallerThanInt(type) ? BYTE : type, symbol);
  }

  /** Frees the slots from `first` on. Where a variable holds a value its range ends, which takes an address. */
  endScope(first: number): void {
    const { locals } = this;
    const end = locals.next;
    // They are out of scope already for the labels here, so that their ranges are listed in the order of their slots.
    locals.next = first;
    this.placed?.forgetSlotsFrom(first);
    for (let slot = first; slot < end; slot++)
      locals.remove(slot, locals.isAssigned(slot) ? this.here() : this.out.length);
  }

  load(local: Local): void {
    if (this.accessLocal(Op.iload, Op.iload_0, local, 0)) this.push(local.type);
  }

  store(local: Local): void {
    if (this.accessLocal(Op.istore, Op.istore_0, local, wordsOf(local.type)))
      this.locals.assign(local, this.out.length);
  }

  /** `amount` fits in two bytes. */
  increment({ slot }: Local, amount: number): void {
    const out = this.out;
    if (!this.begin(0)) return;
    if (slot <= 0xff && amount >= -128 && amount <= 127) {
      out.u1(Op.iinc);
      out.u1(slot);
      out.u1(amount);
    } else {
      out.u1(Op.wide);
      out.u1(Op.iinc);
      out.u2(slot);
      out.u2(amount);
    }
  }

  /** `iload_3`, `iload 255`, `wide iload 256`. The opcodes are those for an `int`. */
  private accessLocal(general: Op, forSlot0: Op, { slot, type }: Local, popped: number): boolean {
    if (!this.begin(popped)) return false;
    const out = this.out;
    const form = opcodeOffset(type);
    if (slot <= 3) out.u1(forSlot0 + 4 * form + slot);
    else if (slot <= 0xff) {
      out.u1(general + form);
      out.u1(slot);
    } else {
      out.u1(Op.wide);
      out.u1(general + form);
      out.u2(slot);
    }
    return true;
  }
}
