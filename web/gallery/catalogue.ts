// The catalogue of diagnostics. Loaded when it is first opened.

import { type Explanation, expanded } from "../../src/diagnostics/explanation.ts";
import { button, byId, type Child, html, setChildren } from "../page/dom.ts";
import type { Engine } from "../page/engine.ts";
import { jobOf } from "../state/jobs.ts";
import { sourceText, type Workspace, workspaceOf } from "../state/workspace.ts";
import type { ExampleOpener } from "./gallery.ts";
import { CatalogueIndex } from "./search.ts";

export function workspaceOfExplanation({ files, options }: Explanation): Workspace {
  const sources = Object.entries(files).map(([name, text]: [string, string]) => sourceText(name, expanded(text)));
  return workspaceOf(sources, { options: options.join(" ") });
}

export class Catalogue {
  private readonly dialog: HTMLDialogElement = byId("catalogue", HTMLDialogElement);
  private readonly search: HTMLInputElement = byId("catalogue-search", HTMLInputElement);
  private readonly index: CatalogueIndex;

  private constructor(
    entries: readonly Explanation[],
    private readonly engine: Engine,
    private readonly open: ExampleOpener,
  ) {
    this.index = new CatalogueIndex(entries);
    this.search.placeholder = `Search ${entries.length} errors and warnings, or paste a message`;
    this.search.addEventListener("input", (): void => this.draw());
  }

  static async load(engine: Engine, open: ExampleOpener): Promise<Catalogue> {
    return new Catalogue(await (await fetch("diagnostics.json")).json(), engine, open);
  }

  show(query: string): void {
    this.search.value = query;
    this.draw();
    if (!this.dialog.open) this.dialog.showModal();
    this.search.focus();
  }

  private draw(): void {
    const query = this.search.value.trim();
    const found = this.index.search(query);
    const rows = found.map((entry: Explanation, rank: number): Child => this.row(entry, query !== "" && rank === 0));
    setChildren(
      byId("catalogue-entries", HTMLElement),
      rows.length > 0 ? rows : [html("p", { class: "message" }, ["Nothing matches."])],
    );
  }

  private row(entry: Explanation, isOpen: boolean): HTMLElement {
    const { key, rule, jls } = entry;
    const section = jls === null ? null : html("span", { class: "faint" }, [` JLS ${jls}`]);
    const row = html("details", {}, [
      html("summary", {}, [html("code", {}, [key]), html("span", {}, [rule, section])]),
    ]);
    row.addEventListener("toggle", (): void => void this.fill(row, entry), { once: true });
    row.open = isOpen;
    return row;
  }

  /** Compiles the example, so that what is said about it is always true. */
  private async fill(row: HTMLElement, entry: Explanation): Promise<void> {
    const { key, files, options } = entry;
    for (const text of Object.values(files)) row.append(html("pre", {}, [text.slice(0, 4000).trim()]));
    if (options.length > 0) row.append(html("p", {}, ["With ", html("code", {}, [options.join(" ")])]));
    const workspace = Object.keys(files).length === 0 ? null : workspaceOfExplanation(entry);
    const keys = workspace && (await this.engine.call("keysOf", jobOf(workspace)).catch((): null => null));
    const tryIt = (): void => {
      this.dialog.close();
      if (workspace !== null) this.open(key, workspace);
    };
    const excuse = "This example does not give its message in the page: it needs files or options of the command line.";
    row.append(
      keys?.includes(key)
        ? button({ class: "primary" }, ["Open in the editor"], tryIt)
        : html("p", { class: "caveat" }, [excuse]),
    );
  }
}
