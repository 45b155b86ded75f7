// The source editor: CodeMirror with diagnostics, the hover on names, and the marks that tie it to the output.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Range, type Transaction } from "@codemirror/state";
import {
  activateHover,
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
import type { NameFacts, Place, SourceText } from "../protocol.ts";
import { language } from "./languages.ts";
import { Layer, offsetUnder, type Tints } from "./linking.ts";
import { diagnosticText, nameCard } from "./tooltips.ts";

export interface EditorEvents {
  edited(file: SourceText): void;
  /** `isCursor` tells a moved cursor from a moved pointer. */
  pointed(position: { offset: number; line: number } | null, isCursor: boolean): void;
  describe(file: string, offset: number): Promise<NameFacts | null>;
  goTo(file: string, offset: number): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly tints: Layer = new Layer();
  private readonly focus: Layer = new Layer();
  /** Each file keeps its cursor and its undo history. */
  private readonly states: Map<string, EditorState> = new Map();
  private file: SourceText = { name: "", text: "" };

  constructor(
    parent: HTMLElement,
    label: string,
    private readonly events: EditorEvents,
  ) {
    const ownKeys = [
      { key: "Mod-i", run: (): boolean => this.describeAtCursor() },
      { key: "Mod-b", run: (): boolean => this.goToDeclaration() },
    ];
    this.extensions = [
      lineNumbers(),
      history(),
      indentOnInput(),
      indentUnit.of("    "),
      bracketMatching(),
      closeBrackets(),
      language("java"),
      keymap.of([
        ...ownKeys,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
        ...lintKeymap,
        indentWithTab,
      ]),
      this.tints.extension,
      this.focus.extension,
      hoverTooltip((_: EditorView, offset: number): Promise<Tooltip | null> => this.tooltipAt(offset), {
        hideOnChange: true,
      }),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of((update: ViewUpdate): void => this.updated(update)),
    ];
    this.view = new EditorView({ parent });
    const { contentDOM } = this.view;
    contentDOM.addEventListener("mousemove", (event: MouseEvent): void => this.moved(event));
    contentDOM.addEventListener("mouseleave", (): void => this.point(null, false));
  }

  show(file: SourceText): void {
    if (file.name === this.file.name && file.text === this.file.text) return;
    this.states.set(this.file.name, this.view.state);
    const kept = this.states.get(file.name);
    const isCurrent = kept?.doc.toString() === file.text;
    this.file = file;
    this.view.setState(isCurrent ? kept : EditorState.create({ doc: file.text, extensions: this.extensions }));
  }

  annotate(diagnostics: readonly DiagnosticRecord[], tints: Tints): void {
    const { state } = this.view;
    const marks = diagnostics.flatMap((record: DiagnosticRecord): Diagnostic | [] => {
      if (record.location?.file !== this.file.name) return [];
      const { start, end, caret } = record.location;
      const [from, to] = start.line === end.line ? [start.offset, end.offset] : [caret.offset, caret.offset + 1];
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

  moveCursor(offset: number): void {
    this.view.dispatch({ selection: { anchor: this.clamp(offset) }, scrollIntoView: true });
    this.view.focus();
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }

  private updated({ docChanged, selectionSet, state }: ViewUpdate): void {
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
    this.events.pointed(offset === null ? null : { offset, line: this.view.state.doc.lineAt(offset).number }, isCursor);
  }

  private async tooltipAt(offset: number): Promise<Tooltip | null> {
    const { file } = this;
    const facts = await this.events.describe(file.name, offset);
    if (facts === null || file !== this.file) return null;
    return { pos: facts.start, end: facts.end, above: true, create: (): TooltipView => ({ dom: nameCard(facts) }) };
  }

  private describeAtCursor(): boolean {
    activateHover(this.view, this.view.state.selection.main.head, 1, {
      until: ({ selection }: Transaction): boolean => selection !== undefined,
    });
    return true;
  }

  private goToDeclaration(): boolean {
    this.events.describe(this.file.name, this.view.state.selection.main.head).then((facts: NameFacts | null): void => {
      if (facts?.declaredAt) this.events.goTo(facts.declaredAt.file, facts.declaredAt.start);
    });
    return true;
  }
}
