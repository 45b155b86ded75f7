// Output that is not plain text: the notes, the control-flow graph and the comparison.

import {
  type Anchor,
  type ComparedCell,
  type ComparedRow,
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

function pathThrough(points: readonly Point[]): string {
  const [start, ...curves] = points.map(({ x, y }: Point): string => `${x.toFixed(1)},${y.toFixed(1)}`);
  return `M${start} C${curves.join(" ")}`;
}

function drawEdge({ points, label, labelAt, isException }: GraphEdge): Element {
  const kind = isException ? "exception" : label === "true" || label === "false" ? `when-${label}` : "";
  const tip = points[points.length - 1];
  return svg("g", { class: `edge ${kind}` }, [
    svg("path", { d: pathThrough(points) }),
    svg("polygon", { points: "0,0 -4,-8 4,-8", transform: `translate(${tip.x},${tip.y})` }),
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

function drawCell(cell: ComparedCell | null, change: string, bind: Binder): Child {
  if (cell === null) return html("td", { class: "absent" });
  const [, indent, word, rest] = /^( *)(\S*)(.*)$/s.exec(cell.text) ?? [];
  const parts = cell.place === null ? [cell.text] : [indent, html("span", { class: "mnemonic" }, [word]), rest];
  const element = html("td", { class: change, title: cell.fullText }, parts);
  return cell.place === null ? element : bind(element, cell);
}

/** The sections that differ come first. */
export function drawComparison(
  sections: readonly (readonly ComparedRow[])[],
  titles: readonly string[],
  bind: Binder,
): Element {
  const isSame = (rows: readonly ComparedRow[]): boolean => rows.every((row: ComparedRow): boolean => row.isSame);
  const different = sections.filter((rows: readonly ComparedRow[]): boolean => !isSame(rows));
  const drawRow = ({ left, right, isSame }: ComparedRow): Child =>
    html("tr", {}, [drawCell(left, isSame ? "" : "removed", bind), drawCell(right, isSame ? "" : "added", bind)]);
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
        (rows: readonly ComparedRow[]): Child => html("tbody", {}, rows.map(drawRow)),
      ),
    ]),
  ]);
}
