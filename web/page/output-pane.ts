// Shows whichever kind of output the worker sends, and the tooltip of the instruction that is pointed at.

import type {
  Anchor,
  ComparedRow,
  GraphBlock,
  GraphLine,
  InstructionAddress,
  InstructionFacts,
  Output,
  Place,
  TextOutput,
} from "../protocol.ts";
import { byId, html, setChildren } from "./dom.ts";
import { drawComparison, drawGraph, drawNotes } from "./drawings.ts";
import { emphasisOf, isSameAddress, type Tints, tintOf, tintsOf } from "./linking.ts";
import { type Counter, TextView } from "./text-view.ts";
import { InstructionTooltip } from "./tooltips.ts";

export interface OutputEvents {
  pointed(place: Place | null, isCursor: boolean): void;
  describe(address: InstructionAddress): Promise<InstructionFacts | null>;
}

function anchorsOf(output: Output): readonly Anchor[] {
  if (output.kind === "graph") return output.blocks.flatMap(({ lines }: GraphBlock): readonly GraphLine[] => lines);
  if (output.kind === "comparison")
    return output.sections.flat().flatMap(({ left, right }: ComparedRow) => [left ?? [], right ?? []].flat());
  return output.kind === "text" ? output.anchors : output.kind === "notes" ? output.notes : [];
}

export class OutputPane {
  anchors: readonly Anchor[] = [];
  tints: Tints = new Map();
  private readonly element: HTMLElement = byId("output", HTMLElement);
  private readonly textHost: HTMLElement = byId("output-text", HTMLElement);
  private readonly drawing: HTMLElement = byId("output-drawing", HTMLElement);
  private readonly text: TextView;
  private readonly tooltip: InstructionTooltip = new InstructionTooltip();
  private readonly bound: Map<Element, Anchor> = new Map();
  private pointedAt: Anchor | null = null;
  private position: InstructionAddress | null = null;
  private wanted: InstructionAddress | null = null;
  private countAt: Counter | null = null;
  /** Names what is shown: the view, and of what. */
  private topic: string = "";

  constructor(private readonly events: OutputEvents) {
    this.text = new TextView(this.textHost, (anchor: Anchor | null, box: DOMRect, isCursor: boolean): void =>
      this.point(anchor, box, isCursor),
    );
    this.element.addEventListener("wheel", (): void => this.tooltip.hide(), { passive: true });
    this.element.addEventListener("scroll", (): void => this.showCues(), { capture: true, passive: true });
    addEventListener("keydown", ({ key }: KeyboardEvent): void => {
      if (key === "Escape") this.tooltip.hide();
    });
  }

  /** `titles` head the columns of a comparison. */
  show(output: Output, topic: string, titles: readonly string[]): void {
    const isSameTopic = topic === this.topic;
    this.reset(anchorsOf(output), false);
    // A comparison spans all files, and has colours of its own.
    if (output.kind === "comparison") this.tints = new Map();
    this.topic = topic;
    this.textHost.hidden = output.kind !== "text";
    this.drawing.hidden = output.kind === "text";
    this.bound.clear();
    if (output.kind === "text") this.text.show(output, this.tints, isSameTopic);
    setChildren(this.drawing, output.kind === "text" ? [] : [this.draw(output, titles)]);
    if (!isSameTopic) this.drawing.scrollTo((this.drawing.scrollWidth - this.drawing.clientWidth) / 2, 0);
    if (this.position !== null) this.showPosition(this.position);
    if (this.countAt !== null) this.showCounts(this.countAt);
    if (this.wanted !== null) this.scrollTo(this.wanted);
  }

  /** Marks where a paused program is, in this output and in those that follow. */
  showPosition(address: InstructionAddress | null): void {
    this.position = address;
    this.text.showPosition(address);
    for (const [element, { instruction }] of this.bound)
      element.classList.toggle("position", isSameAddress(instruction, address));
    if (address !== null) this.scrollTo(address);
  }

  showCounts(countAt: Counter | null): void {
    if (countAt === null && this.countAt === null) return;
    this.countAt = countAt;
    this.element.classList.toggle("counted", this.text.showCounts(countAt));
  }

  /** If the output does not hold the instruction, the next one is tried too. */
  scrollTo(address: InstructionAddress): void {
    const isHere = ({ instruction }: Anchor): boolean => isSameAddress(instruction, address);
    this.wanted = this.wanted === address || this.anchors.some(isHere) ? null : address;
    if (!this.textHost.hidden) this.text.scrollTo(address);
    [...this.bound].find(([, anchor]) => isHere(anchor))?.[0].scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** While the source has errors, the last good output of the same topic stays in sight, dimmed. */
  showNothing(reason: string, topic: string): void {
    if (topic === this.topic) this.reset([], true);
    else this.show({ kind: "message", text: reason }, "", []);
  }

  emphasize(place: Place | null, reveals: boolean): void {
    if (!this.textHost.hidden) this.text.emphasize(place, reveals);
    for (const [element, anchor] of this.bound) {
      const emphasis = emphasisOf(anchor, place);
      for (const name of ["linked", "linked-part"]) element.classList.toggle(name, emphasis === name);
    }
    if (reveals) this.drawing.querySelector(".linked")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.showCues();
  }

  /** Says how much of what is lit lies out of sight. */
  private showCues(): void {
    const { top, bottom } = this.element.getBoundingClientRect();
    const heights = this.textHost.hidden
      ? Array.from(this.drawing.querySelectorAll(".linked, .linked-part"), (lit) => lit.getBoundingClientRect().top + 8)
      : this.text.emphasizedHeights();
    const cue = (id: string, count: number, words: string): void => {
      byId(id, HTMLElement).textContent = count === 0 ? "" : words.replace("#", String(count));
    };
    cue("lit-above", heights.filter((height: number): boolean => height < top).length, "↑ # above");
    cue("lit-below", heights.filter((height: number): boolean => height > bottom).length, "↓ # below");
  }

  private reset(anchors: readonly Anchor[], isStale: boolean): void {
    this.anchors = anchors;
    this.tints = tintsOf(anchors);
    this.pointedAt = null;
    this.tooltip.hide();
    this.element.classList.toggle("stale", isStale);
    for (const id of ["lit-above", "lit-below"]) byId(id, HTMLElement).textContent = "";
  }

  private draw(output: Exclude<Output, TextOutput>, titles: readonly string[]): Element {
    const bind = (element: Element, anchor: Anchor): Element => this.bind(element, anchor);
    switch (output.kind) {
      case "notes":
        return drawNotes(output.notes, bind);
      case "graph":
        return drawGraph(output, bind);
      case "comparison":
        return drawComparison(output.sections, titles, bind);
      case "message":
        return html("p", { class: "message" }, [output.text]);
    }
  }

  private bind(element: Element, anchor: Anchor): Element {
    const on = (type: string, target: Anchor | null): void =>
      element.addEventListener(type, (): void => this.point(target, element.getBoundingClientRect(), type === "focus"));
    this.bound.set(element, anchor);
    element.setAttribute("class", `${element.getAttribute("class") ?? "row"} ${tintOf(this.tints, anchor)}`);
    element.setAttribute("tabindex", "0");
    on("mouseenter", anchor);
    on("focus", anchor);
    on("mouseleave", null);
    on("blur", null);
    return element;
  }

  private point(anchor: Anchor | null, box: DOMRect, isCursor: boolean): void {
    if (this.anchors.length === 0 || (anchor === this.pointedAt && !isCursor)) return;
    this.pointedAt = anchor;
    this.events.pointed(anchor?.place ?? null, isCursor);
    if (!anchor?.instruction) {
      this.tooltip.hide();
      return;
    }
    this.events.describe(anchor.instruction).then((step: InstructionFacts | null): void => {
      if (anchor !== this.pointedAt) return;
      if (step === null) this.tooltip.hide();
      else this.tooltip.show(step, box);
    });
  }
}
