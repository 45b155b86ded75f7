// One version of the source: its file tabs, the editor, and the list of its errors and warnings.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import type { SourceText } from "../protocol.ts";
import { besides, isTaken, sourceName } from "../state/file-names.ts";
import { askForName, button, type Child, html, setChildren, setTabs, tab } from "./dom.ts";
import { Editor, type EditorEvents } from "./editor.ts";
import type { Tints } from "./linking.ts";
import { notify } from "./notices.ts";
import { diagnosticText } from "./tooltips.ts";

export interface SourceEvents extends Pick<EditorEvents, "pointed" | "describe"> {
  changed(files: readonly SourceText[], subject: string): void;
  opened(subject: string): void;
  /** A source file or a jar. */
  closed(name: string): void;
  explain(key: string): void;
}

const MISNAMED_FILE: string = "compiler.err.class.public.should.be.in.file";

export class SourcePane {
  readonly editor: Editor;
  private readonly tabs: HTMLElement = html("div", { class: "tabs files", role: "tablist", "aria-label": "Files" });
  private readonly host: HTMLElement = html("div", { class: "editor" });
  private readonly problems: HTMLElement = html("ul", { class: "problems", "aria-label": "Problems" });
  private files: readonly SourceText[] = [];
  private libraries: readonly string[] = [];
  private subject: string = "";
  private shownTabs: string = "";

  constructor(
    readonly element: HTMLElement,
    private readonly events: SourceEvents,
  ) {
    const add = button({ class: "icon", "aria-label": "New file", title: "New file" }, ["+"], (): void => this.add());
    element.prepend(html("div", { class: "bar" }, [this.tabs, add]), this.host, this.problems);
    this.editor = new Editor(this.host, element.ariaLabel ?? "", {
      pointed: events.pointed,
      describe: events.describe,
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
    const identity = JSON.stringify([this.names(), subject]);
    if (identity !== this.shownTabs) this.drawTabs();
    this.shownTabs = identity;
  }

  annotate(diagnostics: readonly DiagnosticRecord[], tints: Tints): void {
    if (!this.host.hidden) this.editor.annotate(diagnostics, tints);
    setChildren(
      this.problems,
      diagnostics.map((record: DiagnosticRecord): Child => this.problem(record)),
    );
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

  goTo(file: string, offset: number): void {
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
        ? button({ class: "link" }, ["Rename the file"], (): void => this.rename(location.file, rightName))
        : null;
    const why = button({ class: "link", title: key }, ["Why?"], (): void => this.events.explain(key));
    return html("li", { class: severity }, [
      html("b", { class: "severity" }, [severity]),
      place,
      diagnosticText(record),
      fix,
      why,
    ]);
  }
}
