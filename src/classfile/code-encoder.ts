// Writes a Code attribute (JVMS 4.7.3) from normalised instructions, computing its limits and its frames.

import { isVariableTarget, targetInfoWidths } from "./annotations.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { type Attribute, attributeOf } from "./class-file.ts";
import { Code, type CodeAnnotation, type CodeElement, type ExceptionHandler } from "./code.ts";
import { CodeLayout } from "./code-layout.ts";
import { type BasicBlock, ControlFlowGraph, type Edge } from "./control-flow.ts";
import { slotSize } from "./descriptors.ts";
import { BytecodeError } from "./errors.ts";
import { compressFrames } from "./frames/declared-frames.ts";
import { blame, type Frame, type MethodContext, TypeRuleError } from "./frames/frame.ts";
import { Hierarchy } from "./frames/hierarchy.ts";
import { inferFrames } from "./frames/inference.ts";
import { Interpreter } from "./frames/interpreter.ts";
import type { ValueType } from "./frames/value-types.ts";
import type { Instruction, Label, LocalVariable } from "./instructions.ts";
import { Op } from "./opcodes.ts";
import type { PoolBuilder } from "./pool-builder.ts";
import { writeStackMap } from "./stack-map.ts";
import { writeAttributes, writeCount } from "./writer.ts";

/** The first version with a StackMapTable, and the last that allows subroutines. */
export const FIRST_VERSION_WITH_FRAMES: number = 50;

export interface CodeTarget {
  readonly pool: PoolBuilder;
  readonly majorVersion: number;
  readonly hierarchy: Hierarchy;
  readonly method: MethodContext;
  /** Makes further attributes of the code, once the offsets of its labels are known. */
  readonly moreAttributes?: (offsetOf: (label: Label) => number) => Attribute[];
}

/** No frame can describe code that nothing reaches, so such code is left out. */
function reachableElements(code: Code): CodeElement[] {
  const seen = new Set<CodeElement>();
  for (const element of code.elements) {
    if (element?.kind === undefined) throw new BytecodeError("an element is neither an instruction nor a label");
    if (element.kind !== "label" && seen.has(element)) {
      throw blame(new BytecodeError("the same instruction object is in the code twice"), element);
    }
    seen.add(element);
  }
  const graph = new ControlFlowGraph(code);
  const reached = graph.reachable();
  for (const block of graph.blocks) {
    if (!reached.has(block)) for (const instruction of block.instructions) seen.delete(instruction);
  }
  return [...seen];
}

class CodeEncoder {
  private readonly code: Code;
  private readonly target: CodeTarget;
  private readonly layout: CodeLayout;
  private readonly handlers: ExceptionHandler[];
  private readonly attributes: Attribute[] = [];

  constructor(code: Code, target: CodeTarget) {
    this.code = code;
    this.target = target;
    const layout = new CodeLayout(reachableElements(code), target.pool);
    this.layout = layout;
    this.handlers = code.handlers.filter(({ start, end }: ExceptionHandler): boolean => {
      if (layout.offsetOf(start) > layout.offsetOf(end))
        throw new BytecodeError("a handler's range ends before it starts");
      return layout.offsetOf(start) < layout.offsetOf(end);
    });
  }

  encode(): Attribute {
    const { pool, method } = this.target;
    const layout = this.layout;
    const variables = this.code.variables.filter(
      ({ start, end }: LocalVariable): boolean =>
        layout.offsetOf(start) < layout.bytes.length && layout.offsetOf(start) <= layout.offsetOf(end),
    );
    this.addLines();
    this.addVariables("LocalVariableTable", variables, "descriptor");
    this.addVariables("LocalVariableTypeTable", variables, "signature");
    const interpreter = new Interpreter(method);
    this.analyse(interpreter);
    this.addAnnotations("RuntimeVisibleTypeAnnotations");
    this.addAnnotations("RuntimeInvisibleTypeAnnotations");
    this.attributes.push(...(this.target.moreAttributes?.((label: Label): number => layout.offsetOf(label)) ?? []));

    let maxLocals = interpreter.localsUsed;
    for (const { local, descriptor } of variables) maxLocals = Math.max(maxLocals, local + slotSize(descriptor));
    const out = new ByteBuffer();
    writeCount(out, interpreter.stackUsed, "stack slots");
    writeCount(out, maxLocals, "local variables");
    out.u4(layout.bytes.length);
    out.appendBuffer(layout.bytes);
    writeCount(out, this.handlers.length, "exception handlers");
    for (const { start, end, handler, catchType } of this.handlers) {
      for (const label of [start, end, handler]) out.u2(layout.offsetOf(label));
      out.u2(catchType === undefined ? 0 : pool.class(catchType));
    }
    writeAttributes(out, this.attributes);
    return attributeOf(pool.utf8("Code"), out);
  }

  /** Runs the interpreter over the code, which finds the limits, and adds the frames if the version has them. */
  private analyse(interpreter: Interpreter): void {
    const { pool, method, majorVersion } = this.target;
    const code = new Code([...this.layout.elements], this.handlers);
    const call = code.instructions.find((instruction: Instruction): boolean => instruction.op === Op.jsr);
    if (call !== undefined && majorVersion > FIRST_VERSION_WITH_FRAMES) {
      throw blame(new BytecodeError(`jsr needs a class-file version of 50 or less, not ${majorVersion}`), call);
    }
    const needsFrames = call === undefined && majorVersion >= FIRST_VERSION_WITH_FRAMES;
    const hierarchy = needsFrames ? this.target.hierarchy : Hierarchy.flat();
    const graph = new ControlFlowGraph(code);
    const frames = inferFrames({
      graph,
      interpreter,
      commonSupertype: (a: ValueType, b: ValueType): ValueType => hierarchy.commonSupertype(a, b),
      offsetOf: (instruction: Instruction): number => this.layout.offsetOf(instruction),
    });
    if (!needsFrames) return;
    const edges = graph.blocks.flatMap((block: BasicBlock): Edge[] => block.edges);
    const targets = new Set(
      edges.map((edge: Edge): BasicBlock | undefined => (edge.kind === "next" ? undefined : edge.target)),
    );
    const needed = new Map<number, Frame>();
    for (const block of graph.blocks) {
      const frame = frames[block.index];
      if (frame !== undefined && targets.has(block)) needed.set(this.layout.offsetOf(block.instructions[0]), frame);
    }
    if (needed.size === 0) return;
    const out = new ByteBuffer();
    writeStackMap(out, compressFrames(method, needed, pool));
    this.attributes.push(attributeOf(pool.utf8("StackMapTable"), out));
  }

  private addTable(name: string, rows: readonly ByteBuffer[] | readonly number[][]): void {
    if (rows.length === 0) return;
    const out = new ByteBuffer();
    writeCount(out, rows.length, `entries in ${name}`);
    for (const row of rows) {
      if (row instanceof ByteBuffer) out.appendBuffer(row);
      else for (const value of row) writeCount(out, value, `lines or locals for ${name}`);
    }
    this.attributes.push(attributeOf(this.target.pool.utf8(name), out));
  }

  private addLines(): void {
    const rows: number[][] = [];
    for (const element of this.layout.elements) {
      if (element.kind === "label" || element.line === undefined || element.line === rows.at(-1)?.[1]) continue;
      rows.push([this.layout.offsetOf(element), element.line]);
    }
    this.addTable("LineNumberTable", rows);
  }

  private addVariables(name: string, variables: readonly LocalVariable[], part: "descriptor" | "signature"): void {
    const pool = this.target.pool;
    // Once dead code is gone two entries can be equal, and the JVM refuses that.
    const rows = new Map<string, number[]>();
    for (const variable of variables) {
      const type = variable[part];
      if (type === undefined) continue;
      const start = this.layout.offsetOf(variable.start);
      const row = [
        start,
        this.layout.offsetOf(variable.end) - start,
        pool.utf8(variable.name),
        pool.utf8(type),
        variable.local,
      ];
      rows.set(row.join(), row);
    }
    this.addTable(name, [...rows.values()]);
  }

  private addAnnotations(name: string): void {
    const rows: ByteBuffer[] = [];
    for (const entry of this.code.annotations) {
      const info = entry.attributeName === name ? this.targetInfo(entry) : undefined;
      if (info === undefined) continue;
      const { target, pathStart, end } = entry.annotation;
      const widths = targetInfoWidths(target) ?? [];
      const out = new ByteBuffer();
      out.u1(target);
      if (isVariableTarget(target)) out.u2(info.length / widths.length);
      for (let i = 0; i < info.length; i++) {
        if (widths[i % widths.length] === 1) out.u1(info[i]);
        else out.u2(info[i]);
      }
      out.append(entry.origin.bytes, pathStart, end);
      rows.push(out);
    }
    this.addTable(name, rows);
  }

  /** The annotation's `target_info` for the new layout; undefined if what it annotates has been removed. */
  private targetInfo({ annotation, labels, handler }: CodeAnnotation): number[] | undefined {
    const info = [...annotation.info];
    if (!labels.every((label: CodeElement): boolean => this.layout.has(label))) return undefined;
    const offsets = labels.map((label: CodeElement): number => this.layout.offsetOf(label));
    if (isVariableTarget(annotation.target)) {
      for (let i = 0; i < offsets.length; i += 2) info.splice((i / 2) * 3, 2, offsets[i], offsets[i + 1] - offsets[i]);
    } else if (handler !== undefined) {
      info[0] = this.handlers.indexOf(handler);
    } else if (offsets.length > 0) {
      info[0] = offsets[0];
    }
    return info[0] < 0 ? undefined : info;
  }
}

/** Throws `BytecodeError`, with the method, and the instruction if one is at fault, in its message. */
export function encodeCode(code: Code, target: CodeTarget): Attribute {
  try {
    return new CodeEncoder(code, target).encode();
  } catch (error) {
    if (!(error instanceof BytecodeError)) throw error;
    const instruction = error.instruction as Instruction | undefined;
    const position = instruction === undefined ? -1 : code.instructions.indexOf(instruction);
    const place = position < 0 ? "" : `, instruction ${position} (${instruction?.mnemonic})`;
    const reason = error instanceof TypeRuleError ? error.detail : error.message;
    const located = new BytecodeError(`${target.method.name}${target.method.descriptor}${place}: ${reason}`);
    located.instruction = instruction;
    located.cause = error;
    throw located;
  }
}
