// The source editor: CodeMirror with diagnostics, the hover on names, and the marks that tie it to the output.

import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type Range, Transaction } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  Decoration,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
  type TooltipView,
  type ViewUpdate,
} from "@codemirror/view";
import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import type { Edit } from "../../src/service/types.ts";
import type { NameFacts, Place, Question, ResultOf, SourceText } from "../protocol.ts";
import { breakpointGutter, breakpointLines } from "./breakpoints.ts";
import { html } from "./dom.ts";
import { language } from "./languages.ts";
import { commonEnds, Layer, offsetUnder, type SourcePoint, type Tints } from "./linking.ts";
import { diagnosticText, nameCard } from "./tooltips.ts";

export interface EditorEvents {
  edited(file: SourceText): void;
  /** `isCursor` tells a moved cursor from a moved pointer. */
  pointed(position: SourcePoint | null, isCursor: boolean): void;
  /** Null if there is no answer. */
  ask<K extends Question>(question: K, file: string, offset: number): Promise<ResultOf<K> | null>;
  goTo(file: string, offset: number): void;
  /** Applies the first fix for the line. False if there is none. */
  fix(file: string, line: number): boolean;
}

const WAY_OUT: string = "Tab indents. To leave the editor, press Esc and then Tab.";

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly tints: Layer = new Layer();
  private readonly focus: Layer = new Layer();
  private readonly position: Layer = new Layer();
  private readonly aidsPlace: Compartment = new Compartment();
  private aids: Extension | null = null;
  /** Each file keeps its cursor and its undo history. */
  private readonly states: Map<string, EditorState> = new Map();
  private file: SourceText = { name: "", text: "" };
  private generation: number = -1;
  private requestedTooltip: Tooltip | null = null;

  constructor(
    parent: HTMLElement,
    label: string,
    takesBreakpoints: boolean,
    private readonly events: EditorEvents,
  ) {
    const ownKeys = [
      { key: "Mod-i", run: (): boolean => this.describeAtCursor() },
      { key: "Mod-b", run: (): boolean => this.goToDeclaration() },
      { key: "Mod-.", run: (): boolean => events.fix(this.file.name, this.cursorLine()) },
      { key: "Escape", run: (): boolean => this.closeTooltips() },
    ];
    this.extensions = [
      takesBreakpoints ? breakpointGutter() : lineNumbers(),
      history(),
      indentOnInput(),
      indentUnit.of("    "),
      bracketMatching(),
      language("java"),
      this.aidsPlace.of([]),
      keymap.of([...ownKeys, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
      this.tints.extension,
      this.focus.extension,
      this.position.extension,
      hoverTooltip((_: EditorView, offset: number) => this.requestedTooltip ?? this.tooltipAt(offset), {
        hideOnChange: true,
      }),
      EditorView.contentAttributes.of({ "aria-label": label, "aria-description": WAY_OUT }),
      EditorView.updateListener.of((update: ViewUpdate): void => this.updated(update)),
    ];
    this.view = new EditorView({ parent });
    const { contentDOM } = this.view;
    contentDOM.addEventListener("mousemove", (event: MouseEvent): void => this.moved(event));
    contentDOM.addEventListener("mouseleave", (): void => this.point(null, false));
    // Without them, as when the network is gone, the editor still works.
    contentDOM.addEventListener("focus", (): void => void this.addAids().catch((): null => null));
    // The hint shows when Tab has led into the editor, or is pressed in it.
    const hint = html("p", { class: "hint", hidden: "" }, [WAY_OUT]);
    parent.append(hint);
    contentDOM.addEventListener("keyup", ({ key }: KeyboardEvent): void => {
      if (key !== "Shift") hint.hidden = key !== "Tab";
    });
    contentDOM.addEventListener("blur", () => hint.toggleAttribute("hidden", true));
  }

  /** `generation` changes when another workspace is opened, whose files share nothing with their namesakes. */
  show(generation: number, file: SourceText): void {
    const isSameWork = generation === this.generation;
    this.generation = generation;
    if (isSameWork && file.name === this.file.name) {
      if (file.text !== this.file.text) this.takeOver(file);
      return;
    }
    if (isSameWork) this.states.set(this.file.name, this.view.state);
    else this.states.clear();
    const kept = this.states.get(file.name);
    const isCurrent = kept?.doc.toString() === file.text;
    this.file = file;
    if (!isCurrent) this.view.scrollDOM.scrollTo(0, 0);
    this.view.setState(isCurrent ? kept : EditorState.create({ doc: file.text, extensions: this.extensions }));
    // At once, since a completion that was due for the last state is started in this one.
    this.applyAids();
  }

  annotate(diagnostics: readonly DiagnosticRecord[], tints: Tints): void {
    const { state } = this.view;
    const marks = diagnostics.flatMap((record: DiagnosticRecord): Diagnostic | [] => {
      if (record.location?.file !== this.file.name) return [];
      const { start, end, caret } = record.location;
      // Of a construct that spans lines, the part on the line of the caret is underlined.
      const line = state.doc.lineAt(this.clamp(caret.offset));
      const from = start.line === caret.line ? start.offset : caret.offset;
      const to = end.line === caret.line ? end.offset : line.from + line.text.trimEnd().length;
      return {
        from: this.clamp(from),
        to: this.clamp(Math.max(from, to)),
        severity: record.severity === "note" ? "info" : record.severity,
        message: record.message,
        renderMessage: (): Node => diagnosticText(record),
      };
    });
    const lines = [...tints].flatMap(([line, tint]: [number, string]): Range<Decoration> | [] =>
      line > state.doc.lines ? [] : Decoration.line({ class: tint }).range(state.doc.line(line).from),
    );
    this.view.dispatch(setDiagnostics(state, marks), { effects: [this.tints.set(lines), this.focus.set([])] });
  }

  /** Of a construct that spans lines, only the first is marked. */
  emphasize(place: Place | null, reveals: boolean): void {
    const from = this.clamp(place?.start ?? 0);
    const to = Math.min(place?.end ?? 0, this.view.state.doc.lineAt(from).to);
    const isHere = place?.file === this.file.name && from < to;
    const marks = this.focus.set(isHere ? [Decoration.mark({ class: "linked" }).range(from, to)] : []);
    this.view.dispatch({
      effects: isHere && reveals ? [marks, EditorView.scrollIntoView(from, { yMargin: 60 })] : marks,
    });
  }

  /** Marks where a paused program is. */
  showPosition(place: Place | null, reveals: boolean): void {
    if (place?.file !== this.file.name) {
      this.view.dispatch({ effects: this.position.set([]) });
      return;
    }
    const from = this.clamp(place.start);
    const line = this.view.state.doc.lineAt(from);
    const to = Math.min(place.end, line.to);
    const marks = [Decoration.line({ class: "position" }).range(line.from)];
    if (from < to) marks.push(Decoration.mark({ class: "position" }).range(from, to));
    const scroll = reveals ? [EditorView.scrollIntoView(from, { yMargin: 60 })] : [];
    this.view.dispatch({ effects: [this.position.set(marks), ...scroll] });
  }

  /** Of all files. */
  breakpoints(): { file: string; line: number }[] {
    const states = new Map([...this.states, [this.file.name, this.view.state]]);
    return [...states].flatMap(([file, state]) => breakpointLines(state).map((line: number) => ({ file, line })));
  }

  /** Where the text of a line starts. */
  offsetOfLine(number: number): number {
    const { doc } = this.view.state;
    const { to, text } = doc.line(Math.max(1, Math.min(number, doc.lines)));
    return to - text.trimStart().length;
  }

  moveCursor(offset: number): void {
    this.view.dispatch({ selection: { anchor: this.clamp(offset) }, scrollIntoView: true });
    this.view.focus();
  }

  /** The text has changed elsewhere, as in another tab. The cursor stays, and undoing skips this change. */
  private takeOver(file: SourceText): void {
    const before = this.file.text;
    const [from, kept] = commonEnds(before, file.text);
    this.file = file;
    this.view.dispatch({
      changes: { from, to: before.length - kept, insert: file.text.slice(from, file.text.length - kept) },
      annotations: [Transaction.addToHistory.of(false), Transaction.remote.of(true)],
    });
  }

  /** False, so that Escape also does all else that it does. */
  private closeTooltips(): boolean {
    this.view.dispatch({ effects: closeHoverTooltips });
    return false;
  }

  /** As one change that can be undone. */
  apply(edits: readonly Edit[]): void {
    const changes = edits.map(({ start, end, text }: Edit) => ({ from: start, to: end, insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  private async addAids(): Promise<void> {
    const { typingAids } = await import("./typing-aids.ts");
    this.aids ??= typingAids(this.ask.bind(this));
    this.applyAids();
  }

  private applyAids(): void {
    if (this.aids !== null && this.aidsPlace.get(this.view.state) !== this.aids)
      this.view.dispatch({ effects: this.aidsPlace.reconfigure(this.aids) });
  }

  private cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  /** Forgets the files that are gone, with their breakpoints. */
  keepOnly(names: readonly string[]): void {
    for (const name of this.states.keys()) if (!names.includes(name)) this.states.delete(name);
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }

  private updated({ docChanged, selectionSet, state, transactions }: ViewUpdate): void {
    if (transactions.some((transaction: Transaction) => transaction.annotation(Transaction.remote))) return;
    if (docChanged) {
      this.file = { name: this.file.name, text: state.doc.toString() };
      this.events.edited(this.file);
    } else if (selectionSet) this.point(state.selection.main.head, true);
  }

  private moved(event: MouseEvent): void {
    this.point(offsetUnder(this.view, event), false);
    // Marking a construct replaces the element under the pointer, and CodeMirror shows no tooltip for one that is gone.
    const under = document.elementFromPoint(event.clientX, event.clientY);
    if (under === event.target || !event.isTrusted) return;
    event.stopPropagation();
    under?.dispatchEvent(new MouseEvent(event.type, event));
  }

  private point(offset: number | null, isCursor: boolean): void {
    const line = offset === null ? null : this.view.state.doc.lineAt(offset);
    const start = line ? line.to - line.text.trimStart().length : 0;
    const place = line && { file: this.file.name, start, end: start + line.text.trim().length, line: line.number };
    this.events.pointed(place && offset !== null ? { ...place, offset } : null, isCursor);
  }

  /** Null if the text has changed meanwhile. */
  private async ask<K extends Question>(question: K, offset: number): Promise<ResultOf<K> | null> {
    const { file } = this;
    const answer = await this.events.ask(question, file.name, offset);
    return file === this.file ? answer : null;
  }

  private async tooltipAt(offset: number): Promise<Tooltip | null> {
    const facts = await this.ask("describeName", offset);
    if (facts === null) return null;
    return { pos: facts.start, end: facts.end, above: true, create: (): TooltipView => ({ dom: nameCard(facts) }) };
  }

  /** CodeMirror drops a tooltip that it awaits at any update of the view, so it is asked only once the answer is here. */
  private describeAtCursor(): boolean {
    const { head } = this.view.state.selection.main;
    this.tooltipAt(head).then((tooltip: Tooltip | null): void => {
      if (tooltip === null || this.view.state.selection.main.head !== head) return;
      this.requestedTooltip = tooltip;
      activateHover(this.view, head, 1, { until: ({ selection }: Transaction): boolean => selection !== undefined });
      this.requestedTooltip = null;
    });
    return true;
  }

  private goToDeclaration(): boolean {
    this.ask("describeName", this.view.state.selection.main.head).then((facts: NameFacts | null): void => {
      if (facts?.declaredAt) this.events.goTo(facts.declaredAt.file, facts.declaredAt.start);
    });
    return true;
  }
}
