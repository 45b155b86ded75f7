// What a run did: how many instructions each method ran, which methods the JIT compiled, and what it wrote.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { CompiledMethod, MethodCounts } from "../../src/vm/debug/types.ts";
import { button, type Child, html, setChildren } from "../page/dom.ts";
import { language } from "../page/languages.ts";
import { counted } from "../protocol.ts";
import type { Profile } from "../runner/protocol.ts";

interface Row {
  readonly className: string;
  readonly method: number;
  readonly title: string;
  readonly total: number;
  readonly compiled: CompiledMethod | undefined;
}

function rowsOf({ counts, compiled }: Profile): { own: Row[]; library: Row[] } {
  const latest = new Map(compiled.map((entry: CompiledMethod) => [`${entry.className} ${entry.method}`, entry]));
  const tallied = (counts ?? []).map(({ className, method, title, counts }: MethodCounts): Row => {
    const total = counts.reduce((sum: number, count: number): number => sum + count, 0);
    return { className, method, title, total, compiled: latest.get(`${className} ${method}`) };
  });
  const rest = [...latest.values()]
    .filter((entry: CompiledMethod): boolean => !tallied.some((row: Row): boolean => row.compiled === entry))
    .map((entry: CompiledMethod): Row => ({ ...entry, total: 0, compiled: entry }));
  return {
    own: [
      ...tallied.sort((a: Row, b: Row): number => b.total - a.total),
      ...rest.filter((row: Row) => !row.compiled?.isLibrary),
    ],
    library: rest.filter((row: Row) => row.compiled?.isLibrary),
  };
}

export class ProfileView {
  readonly element: HTMLElement;
  private readonly list: HTMLElement = html("div", { class: "methods" });
  private readonly remark: HTMLElement = html("p", { class: "message" });
  private readonly host: HTMLElement = html("div", { class: "editor" });
  private readonly code: EditorView = new EditorView({ parent: this.host });

  /** `chose` is told of the program's own methods. */
  constructor(private readonly chose: (className: string, method: number) => void) {
    this.element = html("div", { id: "profile" }, [this.list, this.remark, this.host]);
  }

  /** Null while there is none. */
  show(profile: Profile | null): void {
    const { own, library } = profile === null ? { own: [], library: [] } : rowsOf(profile);
    const most = own[0]?.total ?? 0;
    const buttons = new Map<Row, HTMLElement>();
    const select = (row: Row | undefined): void => {
      for (const [other, element] of buttons) element.ariaCurrent = String(other === row);
      this.showCode(row);
    };
    const draw = (row: Row): Child => {
      const parts = [
        html("code", {}, [row.title]),
        row.compiled === undefined ? null : html("span", { class: "badge" }, ["compiled"]),
        html("span", { class: "count" }, [row.total === 0 ? "" : row.total.toLocaleString("en")]),
      ];
      const element = button({ class: "call" }, parts, (): void => {
        select(row);
        if (own.includes(row)) this.chose(row.className, row.method);
      });
      element.style.setProperty("--share", `${(100 * row.total) / (most || 1)}%`);
      buttons.set(row, element);
      return element;
    };
    const summary = html("summary", { class: "faint" }, [
      `${counted(library.length, "method")} of the library compiled`,
    ]);
    setChildren(this.list, [
      html("h3", {}, [html("span", {}, ["Method"]), html("span", {}, ["Instructions run"])]),
      ...own.map(draw),
      profile?.caveat ? html("p", { class: "faint" }, [profile.caveat]) : null,
      library.length === 0 ? null : html("details", {}, [summary, ...library.map(draw)]),
    ]);
    this.list.hidden = profile === null;
    select(own.find(({ compiled }: Row): boolean => compiled !== undefined) ?? own[0]);
  }

  private showCode(row: Row | undefined): void {
    const source = row?.compiled?.source;
    this.host.hidden = source === undefined;
    this.remark.hidden = source !== undefined;
    this.remark.textContent =
      row === undefined
        ? "When the program ends, this shows what ran and what the JIT compiled."
        : `${row.title} ran in the interpreter. The JIT takes a method once it is hot, and never while you step.`;
    const attributes = EditorView.contentAttributes.of({ "aria-label": "JavaScript from the JIT", inputmode: "none" });
    const extensions = [language("javascript"), EditorState.readOnly.of(true), attributes];
    this.code.setState(EditorState.create({ doc: source ?? "", extensions }));
  }
}
