// Lays out a method's instructions as bytes, widening the jumps that turn out too long.

import { ByteBuffer } from "./byte-buffer.ts";
import type { CodeElement } from "./code.ts";
import { BytecodeError } from "./errors.ts";
import { fitsShort, writeInstruction, writeSwitch } from "./instruction-encoder.ts";
import { JumpInstruction, type JumpOp, Label, type SwitchInstruction } from "./instructions.ts";
import { negateJump, Op } from "./opcodes.ts";
import type { PoolBuilder } from "./pool-builder.ts";

const MAX_CODE_LENGTH: number = 0xffff;

export class CodeLayout {
  /** The elements as they are written: a far conditional jump has become the opposite one around a `goto`. */
  elements: readonly CodeElement[];
  readonly bytes: ByteBuffer = new ByteBuffer();
  private readonly pool: PoolBuilder;
  private readonly offsets: Map<CodeElement, number> = new Map();
  private readonly wideJumps: Set<JumpInstruction> = new Set();

  constructor(elements: readonly CodeElement[], pool: PoolBuilder) {
    this.elements = elements;
    this.pool = pool;
    // No length depends on a jump's distance until it is widened, so each round settles the offsets.
    do this.write();
    while (this.widenJumps());
    if (elements.some((element: CodeElement): boolean => element.kind === "jump" || element.kind === "switch"))
      this.write();
  }

  has(element: CodeElement): boolean {
    return this.offsets.has(element);
  }

  offsetOf(element: CodeElement): number {
    const offset = this.offsets.get(element);
    if (offset === undefined) throw new BytecodeError("a label is used but is not among the code's elements");
    return offset;
  }

  /** Forward jumps use the offsets of the previous call. */
  private write(): void {
    const out = this.bytes;
    out.length = 0;
    for (const element of this.elements) {
      this.offsets.set(element, out.length);
      if (element.kind === "jump") this.writeJump(element);
      else if (element.kind === "switch") this.writeSwitch(element);
      else if (element.kind !== "label") writeInstruction(out, this.pool, element);
    }
    if (out.length > MAX_CODE_LENGTH) throw new BytecodeError(`the code takes ${out.length} bytes; 65535 fit`);
  }

  private writeJump(jump: JumpInstruction): void {
    const distance = (this.offsets.get(jump.target) ?? 0) - this.bytes.length;
    if (this.wideJumps.has(jump)) {
      this.bytes.u1(jump.op === Op.goto ? Op.goto_w : Op.jsr_w);
      this.bytes.u4(distance);
    } else {
      this.bytes.u1(jump.op);
      this.bytes.u2(distance);
    }
  }

  private writeSwitch({ cases, defaultTarget }: SwitchInstruction): void {
    const labels = new Map<number, Label>();
    for (const { value, target } of cases) if (target !== defaultTarget) labels.set(value, target);
    let values = [...labels.keys()];
    const span = values.length === 0 ? Number.POSITIVE_INFINITY : values[values.length - 1] - values[0] + 1;
    const isTable = 4 + 4 * span <= 8 * values.length;
    if (isTable) values = Array.from({ length: span }, (_: unknown, i: number): number => values[0] + i);
    const offsetOf = (label: Label): number => this.offsets.get(label) ?? 0;
    const targets = values.map((value: number): number => offsetOf(labels.get(value) ?? defaultTarget));
    const op = isTable ? Op.tableswitch : Op.lookupswitch;
    writeSwitch(this.bytes, op, { values, targets, defaultTarget: offsetOf(defaultTarget) });
  }

  /** Says whether any jump had to change. */
  private widenJumps(): boolean {
    if (fitsShort(this.bytes.length)) return false;
    const before = this.wideJumps.size;
    this.elements = this.elements.flatMap((element: CodeElement): CodeElement | CodeElement[] => {
      if (element.kind !== "jump" || this.wideJumps.has(element)) return element;
      if (fitsShort(this.offsetOf(element.target) - this.offsetOf(element))) return element;
      if (element.alwaysJumps) {
        this.wideJumps.add(element);
        return element;
      }
      const skip = new Label();
      const near = new JumpInstruction(negateJump(element.op) as JumpOp, skip);
      const far = new JumpInstruction(Op.goto, element.target);
      near.line = element.line;
      this.wideJumps.add(far);
      return [near, far, skip];
    });
    return this.wideJumps.size > before;
  }
}
