// A control-flow graph in Graphviz's DOT language.

import type { BasicBlock, ControlFlowGraph, Edge } from "./control-flow.ts";
import { formatInstruction } from "./instruction-text.ts";
import type { Instruction, Label } from "./instructions.ts";

/** Graphviz also reads character entities in a quoted string. */
function escapeText(text: string): string {
  return text
    .replace(/["\\]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replace(/\p{Cc}/gu, " ");
}

function instructionLine(graph: ControlFlowGraph, instruction: Instruction): string {
  const blockName = (label: Label): string => `B${graph.positionOf(label)}`;
  let text: string;
  // The edges show the cases of a switch, and a bootstrap method would make the block as wide as the page.
  if (instruction.kind === "switch") text = "switch";
  else if (instruction.kind === "invokedynamic")
    text = `invokedynamic ${instruction.site.name} ${instruction.site.descriptor}`;
  else text = formatInstruction(instruction, blockName);
  return `${instruction.offset < 0 ? "" : `${instruction.offset}: `}${escapeText(text)}\\l`;
}

/** When the edge is taken; empty if it always is. */
export function edgeLabel(block: BasicBlock, edge: Edge): string {
  const isBranch = block.instructions.at(-1)?.alwaysJumps === false && block.instructions.at(-1)?.kind === "jump";
  switch (edge.kind) {
    case "exception":
      return edge.handler.catchType ?? "any";
    case "case":
      return String(edge.value);
    case "default":
      return "default";
    default:
      return isBranch ? String(edge.kind === "jump") : "";
  }
}

function edgeStyle(block: BasicBlock, edge: Edge): string {
  const label = escapeText(edgeLabel(block, edge));
  if (edge.kind === "exception") return ` [style=dashed, label="${label}"]`;
  return label === "" ? "" : ` [label="${label}"]`;
}

export function toGraphviz(graph: ControlFlowGraph, title: string = "code"): string {
  const lines = [`digraph "${escapeText(title)}" {`, `  label="${escapeText(title)}";`, "  labelloc=t;"];
  lines.push('  node [shape=box, fontname="monospace"];');
  for (const block of graph.blocks) {
    const body = block.instructions.map((instruction: Instruction): string => instructionLine(graph, instruction));
    lines.push(`  B${block.index} [label="B${block.index}\\l${body.join("")}"];`);
    for (const edge of block.edges) lines.push(`  B${block.index} -> B${edge.target.index}${edgeStyle(block, edge)};`);
  }
  return `${lines.join("\n")}\n}\n`;
}
