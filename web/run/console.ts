// The program's output and input. Only the visible lines are drawn, and only the end of a flood is kept.

import { standardKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import {
  EditorState,
  type Extension,
  type Range,
  StateEffect,
  StateField,
  Text,
  type Transaction,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { button, html } from "../page/dom.ts";
import { matchMarks } from "../page/linking.ts";
import { CONSOLE_CAPACITY, type Piece } from "../runner/protocol.ts";

export interface ConsoleEvents {
  /** Null ends the input. */
  typed(text: string | null): void;
  /** The path of a class's source, if the workspace has it. */
  sourceOf(className: string): string | undefined;
  goTo(file: string, line: number): void;
}

/** The place in `at p.Main.f(Main.java:12)`. */
const TRACE_PLACE: RegExp = /(?<=^\s+at (?:\S*\/)?([^\s(/]+)\.[^\s.(]+\()[^\s()]+:(\d+)(?=\))/g;

const addMarks = StateEffect.define<readonly Range<Decoration>[]>();

const streamMarks: Extension = StateField.define<DecorationSet>({
  create: (): DecorationSet => Decoration.none,
  update: (set: DecorationSet, { effects, changes }: Transaction): DecorationSet =>
    set.map(changes).update({ add: effects.flatMap((effect) => (effect.is(addMarks) ? effect.value : [])) }),
  provide: (field: StateField<DecorationSet>): Extension => EditorView.decorations.from(field),
});

export class Console {
  readonly element: HTMLElement;
  private readonly view: EditorView;
  private readonly field: HTMLInputElement;
  private readonly cutNotice: HTMLElement = html("p", { class: "cut", hidden: "" }, ["Earlier output is not kept."]);

  constructor(private readonly events: ConsoleEvents) {
    const host = html("div", { class: "editor" });
    this.field = html("input", {
      "aria-label": "Input for the program",
      spellcheck: "false",
      autocapitalize: "off",
      autocomplete: "off",
    });
    const end = button({ class: "link", title: "End the input (Ctrl-D)" }, ["End input"], (): void => this.endInput());
    this.element = html("div", { id: "console" }, [
      html("h3", {}, ["Console"]),
      this.cutNotice,
      host,
      html("div", { class: "prompt" }, [this.field, end]),
    ]);
    const link = ([, className, line]: RegExpExecArray): Decoration | null => {
      const file = events.sourceOf(className.replaceAll(".", "/"));
      const attributes = { "data-file": file ?? "", "data-line": line, role: "link", tabindex: "0" };
      return file === undefined ? null : Decoration.mark({ class: "trace-link", attributes });
    };
    this.view = new EditorView({
      parent: host,
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Console", inputmode: "none" }),
        keymap.of([...standardKeymap, ...searchKeymap]),
        streamMarks,
        matchMarks(TRACE_PLACE, link),
      ],
    });
    host.addEventListener("click", ({ target }: MouseEvent): void => this.follow(target));
    host.addEventListener("keyup", ({ key, target }: KeyboardEvent): void => {
      if (key === "Enter") this.follow(target);
    });
    this.field.addEventListener("keydown", (event: KeyboardEvent): void => this.pressed(event));
    // A field would join pasted lines into one.
    this.field.addEventListener("paste", (event: ClipboardEvent): void => {
      const lines = (this.field.value + (event.clipboardData?.getData("text") ?? "")).split(/\r\n?|\n/);
      if (lines.length === 1) return;
      event.preventDefault();
      this.field.value = lines.pop() ?? "";
      events.typed(`${lines.join("\n")}\n`);
    });
  }

  /** `open` takes input ahead of time; `waiting` means that the program cannot go on without. */
  setInput(state: "closed" | "open" | "waiting"): void {
    const wasWaiting = this.element.dataset.input === "waiting";
    this.element.dataset.input = state;
    this.field.placeholder = state === "waiting" ? "The program waits for input. Type, and press Enter." : "Input";
    if (state === "waiting" && !wasWaiting) this.field.focus();
  }

  write(pieces: readonly Piece[], replaces: boolean): void {
    const { view } = this;
    const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
    const added = pieces.map(({ text }: Piece): string => text).join("");
    const { length } = view.state.doc;
    const cut = replaces ? length : Math.min(length, Math.max(0, length + added.length - CONSOLE_CAPACITY));
    const marks: Range<Decoration>[] = [];
    let end = length - cut;
    for (const { stream, text } of pieces) {
      if (stream !== "out" && text !== "")
        marks.push(Decoration.mark({ class: `stream-${stream}` }).range(end, end + text.length));
      end += text.length;
    }
    this.cutNotice.hidden = added.length < CONSOLE_CAPACITY && (replaces || (cut === 0 && this.cutNotice.hidden));
    // Someone who has scrolled up is reading.
    const follows = replaces || cut > 0 || scrollTop + clientHeight > scrollHeight - 40;
    view.dispatch({
      changes: [
        { from: 0, to: cut },
        { from: length, insert: Text.of(added.split("\n")) },
      ],
      effects: [addMarks.of(marks), ...(follows ? [EditorView.scrollIntoView(end)] : [])],
    });
  }

  private follow(target: EventTarget | null): void {
    const { file, line } = (target instanceof Element && target.closest<HTMLElement>(".trace-link")?.dataset) || {};
    if (file !== undefined) this.events.goTo(file, Number(line));
  }

  private pressed(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.ctrlKey && !event.metaKey && !event.isComposing) {
      this.events.typed(`${this.field.value}\n`);
      this.field.value = "";
    } else if (event.key === "d" && event.ctrlKey) {
      event.preventDefault();
      this.endInput();
    }
  }

  private endInput(): void {
    if (this.field.value !== "") this.events.typed(this.field.value);
    this.field.value = "";
    this.events.typed(null);
  }
}
