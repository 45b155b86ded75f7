// Lays out a method's control-flow graph. Loaded when the view is first opened.

import type { Member } from "../../src/classfile/class-file.ts";
import { decodeMethod } from "../../src/classfile/code-decoder.ts";
import { ConstantResolver } from "../../src/classfile/constants.ts";
import { type BasicBlock, ControlFlowGraph } from "../../src/classfile/control-flow.ts";
import { edgeLabel } from "../../src/classfile/graphviz.ts";
import type { Instruction } from "../../src/classfile/instructions.ts";
import { methodDeclaration } from "../../src/javap/declarations.ts";
import {
  type Choice,
  GRAPH_METRICS,
  type GraphBlock,
  type GraphEdge,
  type GraphLine,
  type Output,
  type Rendered,
} from "../protocol.ts";
import type { ShownClass } from "./builder.ts";
import { layOut, type Size } from "./layout.ts";
import { bytecodeLines, type Line } from "./listings.ts";

const MAX_BLOCKS: number = 400;
const MAX_COLUMNS: number = 44;

interface MethodChoice extends Choice {
  readonly owner: ShownClass;
  readonly index: number;
  readonly blockCount: number;
}

interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly isException: boolean;
  readonly labels: Set<string>;
}

/** Without packages, descriptors and padding, which would make a block as wide as the page. */
function brief(line: string): string {
  const text = line
    .trim()
    .replace(/ +/, " ")
    .replace(/(?<=^\d+: \w+) +/, " ");
  const plain = /^\d+: ldc/.test(text) ? text : text.replace(/ \{ .*|(?<!^\d+):\S+.*/, "").replace(/[\w$]+\//g, "");
  return plain.length > MAX_COLUMNS ? `${plain.slice(0, MAX_COLUMNS - 1)}…` : plain;
}

/** The cases of a switch that go to one block share an arrow. */
function arrowsOf(blocks: readonly BasicBlock[]): Map<string, Arrow> {
  const arrows = new Map<string, Arrow>();
  for (const block of blocks) {
    for (const edge of block.edges) {
      const isException = edge.kind === "exception";
      const key = `${block.index} ${edge.target.index} ${isException}`;
      const arrow = arrows.get(key) ?? { from: block.index, to: edge.target.index, isException, labels: new Set() };
      arrow.labels.add(edgeLabel(block, edge).replace(/^.*\//, ""));
      arrows.set(key, arrow);
    }
  }
  return arrows;
}

function labelOf({ labels }: Arrow): string {
  const all = [...labels];
  return (all.length > 4 ? [...all.slice(0, 2), "…", all.at(-1)] : all).join(", ");
}

/** The user often goes from one method of a class to the next. */
const listings: WeakMap<ShownClass, readonly Line[]> = new WeakMap();

function linesOf(shown: ShownClass): readonly Line[] {
  const lines = listings.get(shown) ?? bytecodeLines(shown);
  listings.set(shown, lines);
  return lines;
}

export function layOutGraph(shown: ShownClass, method: number): Output {
  const code = decodeMethod(new ConstantResolver(shown.file), shown.file.methods[method]);
  const blocks = code === undefined ? [] : new ControlFlowGraph(code).blocks;
  if (blocks.length > MAX_BLOCKS)
    return { kind: "message", text: `This method has ${blocks.length} blocks. At most ${MAX_BLOCKS} are drawn.` };
  const linesByPc = new Map<number, GraphLine>();
  for (const { text, anchor } of linesOf(shown))
    if (anchor?.instruction?.method === method) linesByPc.set(anchor.instruction.pc, { ...anchor, text: brief(text) });
  const contents = blocks.map(({ instructions }: BasicBlock): GraphLine[] =>
    instructions.flatMap(({ offset }: Instruction): GraphLine | [] => linesByPc.get(offset) ?? []),
  );

  const { character, line, padding } = GRAPH_METRICS;
  const sizeOf = (lines: readonly GraphLine[]): Size => ({
    width: Math.max(0, ...lines.map(({ text }: GraphLine): number => text.length)) * character + 4 * padding,
    height: lines.length * line + 2 * padding,
  });
  const edges = [...arrowsOf(blocks).values()].map((arrow: Arrow) => {
    const { from, to, isException } = arrow;
    const label = labelOf(arrow);
    const style = isException ? "exception" : label === "true" || label === "false" ? label : "";
    return { from, to, isException, label, style, labelWidth: label.length * character };
  });
  const { width, height, boxes, routes } = layOut(contents.map(sizeOf), edges);
  return {
    kind: "graph",
    width,
    height,
    blocks: contents.map((lines: GraphLine[], index: number): GraphBlock => ({ ...boxes[index], lines })),
    edges: edges.map(
      ({ from, to, label, isException }, index): GraphEdge => ({ from, to, label, isException, ...routes[index] }),
    ),
  };
}

function methodsWithCode(owner: ShownClass): MethodChoice[] {
  const { file } = owner;
  const constants = new ConstantResolver(file);
  return file.methods.flatMap((method: Member, index: number): MethodChoice | [] => {
    const code = decodeMethod(constants, method);
    if (code === undefined) return [];
    const declaration = methodDeclaration(file, method, false).replace(/(?:\w+\.)+(?=\w)/g, "");
    const label = `${file.name.replace(/^.*\//, "")}: ${declaration}`;
    const blockCount = new ControlFlowGraph(code).blocks.length;
    return { value: `${file.name}.${owner.keyOf(index)}`, label, owner, index, blockCount };
  });
}

/** Of the `wanted` method, or else of the one that branches most. */
export function drawGraph(
  classes: readonly ShownClass[],
  wanted: string,
): Pick<Rendered, "output"> & Partial<Rendered> {
  const all = classes.flatMap(methodsWithCode);
  if (all.length === 0) return { output: { kind: "message", text: "There is no method with code here." } };
  const chosen =
    all.find(({ value }: Choice): boolean => value === wanted) ??
    all.reduce((a: MethodChoice, b: MethodChoice): MethodChoice => (b.blockCount >= a.blockCount ? b : a));
  const methods = all.map(({ value, label }: Choice): Choice => ({ value, label }));
  return { output: layOutGraph(chosen.owner, chosen.index), methods, method: chosen.value };
}
