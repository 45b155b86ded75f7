// One version of the source: its file tabs, the editor, and the list of its errors and warnings.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import type { Edit, Fix } from "../../src/service/types.ts";
import type { SourceText } from "../protocol.ts";
import { besides, isTaken, sourceName } from "../state/file-names.ts";
import { askForName, button, type Child, html, setChildren, setTabs, tab } from "./dom.ts";
import { Editor, type EditorEvents } from "./editor.ts";
import type { Tints } from "./linking.ts";
import { notify } from "./notices.ts";
import { diagnosticText } from "./tooltips.ts";

export interface SourceEvents extends Pick<EditorEvents, "pointed" | "ask"> {
  fixesFor(files: readonly string[]): Promise<readonly Fix[]>;
  changed(files: readonly SourceText[], subject: string): void;
  opened(subject: string): void;
  /** A source file or a jar. */
  closed(name: string): void;
  explain(key: string): void;
}

/** Fixes are looked for once the typing pauses. */
const FIX_DELAY_MS: number = 250;
const MOST_FIXED_FILES: number = 5;
const MOST_FIXES: number = 3;
const MISNAMED_FILE: string = "compiler.err.class.public.should.be.in.file";

export class SourcePane {
  readonly editor: Editor;
  private readonly tabs: HTMLElement = html("div", { class: "tabs files", role: "tablist", "aria-label": "Files" });
  private readonly host: HTMLElement = html("div", { class: "editor" });
  private readonly problems: HTMLElement = html("ul", { class: "problems", "aria-label": "Problems" });
  private files: readonly SourceText[] = [];
  private libraries: readonly string[] = [];
  private diagnostics: readonly DiagnosticRecord[] = [];
  private fixes: { readonly all: readonly Fix[]; readonly files: readonly SourceText[] } = { all: [], files: [] };
  private fixTimer: number = 0;
  private subject: string = "";
  private shownTabs: string = "";

  constructor(
    readonly element: HTMLElement,
    private readonly events: SourceEvents,
  ) {
    const add = button({ class: "icon", "aria-label": "New file", title: "New file" }, ["+"], (): void => this.add());
    element.prepend(html("div", { class: "bar" }, [this.tabs, add]), this.host, this.problems);
    this.editor = new Editor(this.host, element.ariaLabel ?? "", element.id === "source", {
      pointed: events.pointed,
      ask: events.ask,
      fix: (file: string, line: number): boolean => this.fixLine(file, line),
      edited: (edited: SourceText): void => this.replace(edited.name, edited),
      goTo: (file: string, offset: number): void => this.goTo(file, offset),
    });
  }

  /** `generation` changes when another workspace is opened. */
  show(generation: number, files: readonly SourceText[], libraries: readonly string[], subject: string): void {
    const file = files.find(({ name }: SourceText): boolean => name === subject);
    this.files = files;
    this.libraries = libraries;
    this.subject = subject;
    this.host.hidden = file === undefined;
    if (file !== undefined) this.editor.show(generation, file);
    this.editor.keepOnly(this.names());
    const identity = JSON.stringify([this.names(), subject]);
    if (identity !== this.shownTabs) this.drawTabs();
    this.shownTabs = identity;
  }

  annotate(diagnostics: readonly DiagnosticRecord[], tints: Tints): void {
    if (!this.host.hidden) this.editor.annotate(diagnostics, tints);
    this.offer(diagnostics, []);
    clearTimeout(this.fixTimer);
    const { files } = this;
    const faulty = [
      ...new Set(diagnostics.flatMap(({ location }: DiagnosticRecord): string | [] => location?.file ?? [])),
    ];
    const findFixes = async (): Promise<void> => {
      const fixes = files === this.files ? await this.events.fixesFor(faulty.slice(0, MOST_FIXED_FILES)) : [];
      if (files === this.files && this.diagnostics === diagnostics && fixes.length > 0) this.offer(diagnostics, fixes);
    };
    if (faulty.length > 0) this.fixTimer = window.setTimeout(findFixes, FIX_DELAY_MS);
  }

  private offer(diagnostics: readonly DiagnosticRecord[], fixes: readonly Fix[]): void {
    this.diagnostics = diagnostics;
    this.fixes = { all: fixes, files: this.files };
    setChildren(
      this.problems,
      diagnostics.map((record: DiagnosticRecord): Child => this.problem(record)),
    );
  }

  /** Its offsets fit only the text that it was made for. */
  private applyFix({ edits }: Fix): void {
    if (this.fixes.files !== this.files) return;
    for (const file of new Set(edits.map((edit: Edit): string => edit.file))) {
      if (file !== this.subject) this.events.opened(file);
      this.editor.apply(edits.filter((edit: Edit): boolean => edit.file === file));
    }
  }

  private fixLine(file: string, line: number): boolean {
    const fix = this.fixes.all.find(
      ({ diagnostic: { location } }: Fix) => location?.file === file && location.caret.line === line,
    );
    if (fix !== undefined) this.applyFix(fix);
    return fix !== undefined;
  }

  private names(): string[] {
    return [...this.files.map(({ name }: SourceText): string => name), ...this.libraries];
  }

  private drawTabs(): void {
    setTabs(
      this.tabs,
      this.names().map((name: string): Child => this.fileTab(name)),
    );
  }

  private fileTab(name: string): HTMLElement {
    const isLibrary = this.libraries.includes(name);
    const label = tab(name, name === this.subject, (): void => this.events.opened(name));
    // The next file's × comes to lie under the pointer, where the second click of a double click would close it too.
    const close = ({ detail }: MouseEvent): void => {
      if (detail <= 1) this.events.closed(name);
    };
    const canClose = name === this.subject && (isLibrary || this.files.length > 1);
    if (!isLibrary) {
      label.title = "Double-click or press F2 to rename";
      label.addEventListener("dblclick", (): void => this.askForName(label, name));
      label.addEventListener("keyup", ({ key }: KeyboardEvent): void => {
        if (key === "F2") this.askForName(label, name);
      });
    }
    return html("span", { class: "file" }, [
      label,
      canClose ? button({ class: "icon", "aria-label": `Close ${name}` }, ["×"], close) : null,
    ]);
  }

  private askForName(label: HTMLElement, name: string): void {
    askForName(label, "File name", name, (typed: string): void => {
      this.drawTabs();
      if (typed !== name) this.rename(name, sourceName(typed) ?? name);
    });
  }

  private rename(from: string, name: string): void {
    const file = this.files.find((candidate: SourceText): boolean => candidate.name === from);
    if (file === undefined || name === from) return;
    if (
      isTaken(
        name,
        this.names().filter((other: string): boolean => other !== from),
      )
    )
      notify(`There is already a file named ${name}.`);
    else this.replace(from, { name, text: file.text });
  }

  private replace(name: string, next: SourceText): void {
    this.events.changed(
      this.files.map((file: SourceText): SourceText => (file.name === name ? next : file)),
      next.name,
    );
  }

  private add(): void {
    let name = "Helper";
    for (let number = 2; this.names().includes(`${name}.java`); number++) name = `Helper${number}`;
    const text = `class ${name} {\n    \n}\n`;
    this.events.changed([...this.files, { name: `${name}.java`, text }], `${name}.java`);
    this.editor.moveCursor(text.length - "\n}\n".length);
  }

  goToLine(file: string, line: number): void {
    this.goTo(file, 0);
    if (file === this.subject) this.editor.moveCursor(this.editor.offsetOfLine(line));
  }

  private goTo(file: string, offset: number): void {
    if (!this.names().includes(file)) return;
    this.events.opened(file);
    this.editor.moveCursor(offset);
  }

  private problem(record: DiagnosticRecord): HTMLElement {
    const { location, severity, key, message } = record;
    const place =
      location &&
      button({ class: "link" }, [`${location.file}:${location.caret.line}`], (): void =>
        this.goTo(location.file, location.caret.offset),
      );
    const names = key === MISNAMED_FILE && location ? (message.match(/[\p{ID_Continue}$]+\.java/gu) ?? []) : [];
    const rightName = names
      .map((name: string): string => besides(location?.file ?? "", name))
      .find((name: string): boolean => !isTaken(name, this.names()));
    const fix =
      location && rightName !== undefined
        ? button({ class: "fix" }, ["Rename the file"], (): void => this.rename(location.file, rightName))
        : null;
    const isForThis = ({ diagnostic }: Fix): boolean =>
      diagnostic.key === key &&
      diagnostic.location?.file === location?.file &&
      diagnostic.location?.caret.offset === location?.caret.offset;
    const cures = this.fixes.all
      .filter(isForThis)
      .slice(0, MOST_FIXES)
      .map(
        (cure: Fix): Child =>
          button({ class: "fix", title: "Ctrl-. on the line applies its first fix" }, [cure.title], (): void =>
            this.applyFix(cure),
          ),
      );
    const text = diagnosticText(record);
    if (fix !== null || cures.length > 0) text.append(html("span", { class: "fixes" }, [fix, ...cures]));
    const why = button({ class: "link", title: key }, ["Why?"], (): void => this.events.explain(key));
    return html("li", { class: severity }, [html("b", { class: "severity" }, [severity]), place, text, why]);
  }
}
