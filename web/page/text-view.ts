// Output that is text, in a read-only editor: only the visible lines are drawn, and it can be searched.

import { standardKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Range, Text } from "@codemirror/state";
import { Decoration, EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import type { Anchor, InstructionAddress, Place, TextAnchor, TextOutput } from "../protocol.ts";
import { language } from "./languages.ts";
import { commonEnds, emphasisOf, isSameAddress, Layer, offsetUnder, type Tints, tintOf } from "./linking.ts";

/** `box` is where the anchor is on the screen. */
export type PointHandler = (anchor: Anchor | null, box: DOMRect, isCursor: boolean) => void;

export type Counter = (address: InstructionAddress) => number;

export class TextView {
  private readonly view: EditorView;
  private readonly tints: Layer = new Layer();
  private readonly focus: Layer = new Layer();
  private readonly position: Layer = new Layer();
  private readonly counts: Layer = new Layer();
  private output: TextOutput | null = null;
  private emphasized: readonly number[] = [];

  constructor(
    parent: HTMLElement,
    private readonly pointed: PointHandler,
  ) {
    this.view = new EditorView({ parent });
    const { contentDOM } = this.view;
    contentDOM.addEventListener("mousemove", (event: MouseEvent): void =>
      this.point(offsetUnder(this.view, event), false),
    );
    contentDOM.addEventListener("mouseleave", (): void => this.point(null, false));
    // The search panel takes the focus in the middle of an update, when the editor takes no other.
    contentDOM.addEventListener("blur", (): void => queueMicrotask((): void => this.point(null, false)));
  }

  /** With `keepsPosition`, only the stretch that differs is replaced, so the view stays where it was scrolled to. */
  show(output: TextOutput, tints: Tints, keepsPosition: boolean): void {
    const before = this.output;
    // Left to itself, the editor would also break lines at a carriage return, and shift every offset.
    const doc = Text.of(output.text.split("\n"));
    this.output = output;
    this.emphasized = [];
    if (keepsPosition && before?.language === output.language) {
      const [from, kept] = commonEnds(before.text, output.text);
      this.view.dispatch({
        changes: { from, to: before.text.length - kept, insert: doc.slice(from, doc.length - kept) },
      });
    } else {
      this.view.setState(EditorState.create({ doc, extensions: this.extensions(output) }));
      this.view.scrollDOM.scrollTo(0, 0);
    }
    // Inner anchors come first, so a line takes the colour of the outermost thing that starts on it.
    const lines = new Map<number, string>();
    for (const anchor of output.anchors) lines.set(doc.lineAt(anchor.from).from, tintOf(tints, anchor));
    const marks = [...lines].map(
      ([from, tint]: [number, string]): Range<Decoration> => Decoration.line({ class: tint }).range(from),
    );
    this.view.dispatch({ effects: [this.tints.set(marks), this.focus.set([])] });
  }

  emphasize(place: Place | null, reveals: boolean): void {
    const isInline = this.output?.language === "java";
    const marks = (this.output?.anchors ?? []).flatMap((anchor: TextAnchor): Range<Decoration> | [] => {
      const emphasis = emphasisOf(anchor, place);
      if (emphasis === null || (isInline && emphasis !== "linked")) return [];
      if (!isInline) return Decoration.line({ class: emphasis }).range(anchor.from);
      const to = Math.min(anchor.to, this.view.state.doc.lineAt(anchor.from).to);
      return anchor.from < to ? Decoration.mark({ class: emphasis }).range(anchor.from, to) : [];
    });
    const scroll = reveals && marks.length > 0 ? [EditorView.scrollIntoView(marks[0].from, { yMargin: 120 })] : [];
    this.emphasized = marks.map(({ from }: Range<Decoration>): number => from);
    this.view.dispatch({ effects: [this.focus.set(marks), ...scroll] });
  }

  showPosition(address: InstructionAddress | null): void {
    const marks = this.anchorsAt(address).map(({ from }: TextAnchor) =>
      Decoration.line({ class: "position" }).range(from),
    );
    this.view.dispatch({ effects: this.position.set(marks) });
  }

  scrollTo(address: InstructionAddress): void {
    const [anchor] = this.anchorsAt(address);
    if (anchor !== undefined) this.view.dispatch({ effects: EditorView.scrollIntoView(anchor.from, { yMargin: 70 }) });
  }

  /** Puts before each instruction how often it ran. False if there is none to put it before. */
  showCounts(countAt: Counter | null): boolean {
    const counts = (this.output?.anchors ?? []).flatMap(({ from, instruction }: TextAnchor) =>
      countAt && instruction ? { from, count: countAt(instruction) } : [],
    );
    const most = counts.reduce((highest: number, { count }): number => Math.max(highest, count), 2);
    const marks = counts.map(({ from, count }): Range<Decoration> => {
      const text = count.toLocaleString(
        "en",
        count < 100_000 ? {} : { notation: "compact", maximumSignificantDigits: 3 },
      );
      const style = `--heat: ${(Math.log1p(count) / Math.log1p(most)).toFixed(2)}`;
      return Decoration.line({ attributes: { "data-count": text, style } }).range(from);
    });
    this.view.dispatch({ effects: this.counts.set(marks) });
    return marks.length > 0;
  }

  /** Where on the screen each emphasized line is, or would be. */
  emphasizedHeights(): number[] {
    const { view } = this;
    const tops = this.emphasized.map(
      (offset: number): number => view.lineBlockAt(Math.min(offset, view.state.doc.length)).top,
    );
    return [...new Set(tops)].map((top: number): number => view.documentTop + top + view.defaultLineHeight / 2);
  }

  private anchorsAt(address: InstructionAddress | null): TextAnchor[] {
    return address === null
      ? []
      : (this.output?.anchors.filter(({ instruction }) => isSameAddress(instruction, address)) ?? []);
  }

  private extensions(output: TextOutput): Extension {
    return [
      language(output.language),
      EditorState.readOnly.of(true),
      keymap.of([...standardKeymap, ...searchKeymap]),
      this.tints.extension,
      this.focus.extension,
      this.position.extension,
      this.counts.extension,
      EditorView.contentAttributes.of({ "aria-label": "Output", inputmode: "none" }),
      EditorView.updateListener.of(({ selectionSet, state }: ViewUpdate): void => {
        if (selectionSet) this.point(state.selection.main.head, true);
      }),
    ];
  }

  private point(offset: number | null, isCursor: boolean): void {
    const anchor =
      offset === null
        ? undefined
        : this.output?.anchors.find(({ from, to }: TextAnchor): boolean => from <= offset && offset <= to);
    const { top = 0, bottom = 0, right = 0 } = (anchor && this.view.coordsAtPos(anchor.to, -1)) ?? {};
    this.pointed(anchor ?? null, new DOMRect(right, top, 0, bottom - top), isCursor);
  }
}
