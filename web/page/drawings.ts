// Output that is not plain text: the notes, the control-flow graph and the comparison.

import type { Row } from "../../src/explain/compare.ts";
import {
  type Anchor,
  counted,
  GRAPH_METRICS,
  type GraphBlock,
  type GraphEdge,
  type GraphLine,
  type GraphOutput,
  type NoteItem,
  type Point,
} from "../protocol.ts";
import { type Child, html, svg } from "./dom.ts";

/** Makes the element stand for the anchor: it gets its colour, and answers to the pointer and the keyboard. */
export type Binder = (element: Element, anchor: Anchor) => Element;

export function drawNotes(notes: readonly NoteItem[], bind: Binder): Element {
  const explained = new Set<string>();
  const items = notes.flatMap((note: NoteItem, index: number): Child[] => {
    const { place, sourceLine, text, rule, section, isAdvice } = note;
    const heading = html("h3", {}, [
      html("span", { class: "faint" }, [String(place.line)]),
      html("code", {}, [sourceLine]),
    ]);
    const item = html("div", { class: "note" }, [
      html("p", {}, [isAdvice ? html("b", { class: "advice" }, ["Advice "]) : null, text]),
      explained.has(rule) ? null : html("p", { class: "faint" }, [`${rule} (${section})`]),
    ]);
    explained.add(rule);
    return [notes[index - 1]?.place.line === place.line ? null : heading, bind(item, note)];
  });
  return html("div", { class: "notes" }, items);
}

/** Straight at both ends, and rounded at each bend. */
function pathThrough(points: readonly Point[]): string {
  const steps = points.map(({ x, y }: Point, index: number): string => {
    const next = points[index + 1];
    if (index === 0) return `M${x},${y}`;
    if (next === undefined) return `L${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return steps.join(" ");
}

function drawEdge({ points, label, labelAt, isException }: GraphEdge): Element {
  const kind = isException ? "exception" : label === "true" || label === "false" ? `when-${label}` : "";
  const [before, tip] = points.slice(-2);
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return svg("g", { class: `edge ${kind}` }, [
    svg("path", { d: pathThrough(points) }),
    svg("polygon", { points: "0,0 -9,-4 -9,4", transform: `translate(${tip.x},${tip.y}) rotate(${angle})` }),
    svg("text", { x: labelAt.x, y: labelAt.y + 4 }, [label]),
  ]);
}

function drawBlock({ x, y, width, height, lines }: GraphBlock, bind: Binder): Element {
  const { line, padding } = GRAPH_METRICS;
  const rows = lines.map((content: GraphLine, index: number): Child => {
    const [, offset, mnemonic, operands] = /^(\S* ?)(\S*)(.*)$/s.exec(content.text) ?? [];
    const row = svg("g", { transform: `translate(0,${padding + index * line})` }, [
      svg("rect", { x: 1, width: width - 2, height: line }),
      svg("text", { x: 2 * padding, y: line - 5 }, [
        svg("tspan", { class: "faint" }, [offset]),
        svg("tspan", { class: "mnemonic" }, [mnemonic]),
        operands,
      ]),
    ]);
    return bind(row, content);
  });
  return svg("g", { class: "block", transform: `translate(${x},${y})` }, [
    svg("rect", { width, height, rx: 7 }),
    ...rows,
  ]);
}

export function drawGraph({ width, height, blocks, edges }: GraphOutput, bind: Binder): Element {
  const parts = [...edges.map(drawEdge), ...blocks.map((block: GraphBlock): Child => drawBlock(block, bind))];
  const graph = svg(
    "svg",
    { class: "graph", width, viewBox: `0 0 ${width} ${height}`, "aria-label": "Control-flow graph" },
    parts,
  );
  // It shrinks to fit the pane only as far as it stays legible.
  graph.style.minWidth = `${width * 0.75}px`;
  return graph;
}

function drawCell(text: string | null, change: string): Child {
  if (text === null) return html("td", { class: "absent" });
  // Half a pane is narrow, so the platform's packages are left to the tooltip.
  const brief = text.replace(/(".*)|java\/(?:[a-z]+\/)+/gs, "$1");
  const [, indent, word, rest] = /^( *)(\S*)(.*)$/s.exec(brief) ?? [];
  return html("td", { class: change, title: text.trim() }, [
    indent,
    html("span", { class: indent === "" ? "keyword" : "mnemonic" }, [word]),
    rest,
  ]);
}

/** The sections that differ come first. */
export function drawComparison(sections: readonly (readonly Row[])[], titles: readonly string[]): Element {
  const isSame = (rows: readonly Row[]): boolean => rows.every((row: Row): boolean => row.isSame);
  const different = sections.filter((rows: readonly Row[]): boolean => !isSame(rows));
  const drawRow = (row: Row): Child =>
    html("tr", {}, [drawCell(row.left, row.isSame ? "" : "removed"), drawCell(row.right, row.isSame ? "" : "added")]);
  const verdict =
    different.length === 0
      ? html("p", { class: "verdict same" }, ["The bytecode is the same."])
      : html("p", { class: "verdict" }, [`The bytecode differs in ${counted(different.length, "place")}.`]);
  return html("div", { class: "comparison" }, [
    verdict,
    html("table", {}, [
      html("thead", {}, [
        html(
          "tr",
          {},
          titles.map((title: string): Child => html("th", {}, [title])),
        ),
      ]),
      ...[...different, ...sections.filter(isSame)].map(
        (rows: readonly Row[]): Child => html("tbody", {}, rows.map(drawRow)),
      ),
    ]),
  ]);
}
