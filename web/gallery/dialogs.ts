// The gallery of examples and the catalogue of diagnostics.

import type { Explanation } from "../../src/diagnostics/explanation.ts";
import { button, byId, type Child, html, setChildren } from "../page/dom.ts";
import { complain } from "../page/notices.ts";
import type { SourceText } from "../protocol.ts";
import { readWorkspace } from "../state/storage.ts";
import { sourceText, VIEWS, type Workspace, workspaceOf } from "../state/workspace.ts";
import { EXAMPLES, type Example } from "./examples.ts";

type Opener = (workspace: Workspace) => void;

export function showGallery(open: Opener): void {
  const dialog = byId("gallery", HTMLDialogElement);
  const card = ({ title, point, workspace }: Example): Child => {
    const parts = [html("b", {}, [title]), html("span", {}, [point]), html("small", {}, [VIEWS[workspace.view]])];
    return button({ class: "example" }, parts, (): void => {
      dialog.close();
      open(workspace);
    });
  };
  const earlier = readWorkspace("earlier");
  const own = earlier && { title: "Your earlier work", point: earlier.files[0].name, workspace: earlier };
  setChildren(byId("examples", HTMLElement), [own && card(own), ...EXAMPLES.map(card)]);
  dialog.showModal();
}

export function workspaceOfExplanation({ files, options }: Explanation): Workspace {
  const sources = Object.entries(files).map(([name, text]: [string, string]): SourceText => sourceText(name, text));
  return workspaceOf(sources, { options: options.join(" ") });
}

export class Catalogue {
  private readonly dialog: HTMLDialogElement = byId("catalogue", HTMLDialogElement);
  private readonly search: HTMLInputElement = byId("catalogue-search", HTMLInputElement);
  private entries: readonly Explanation[] = [];

  constructor(private readonly open: Opener) {
    this.search.addEventListener("input", (): void => this.draw());
  }

  async show(query: string): Promise<void> {
    try {
      if (this.entries.length === 0) this.entries = await (await fetch("diagnostics.json")).json();
    } catch {
      complain("The catalogue of diagnostics could not be loaded.");
      return;
    }
    this.search.value = query;
    this.search.placeholder = `Search ${this.entries.length} errors and warnings`;
    this.draw();
    if (!this.dialog.open) this.dialog.showModal();
    this.search.focus();
  }

  private draw(): void {
    const query = this.search.value.trim().toLowerCase();
    const matches = ({ key, rule, message }: Explanation): boolean => {
      const text = `${key} ${rule} ${message ?? ""}`.toLowerCase();
      return query.split(/\s+/).every((word: string): boolean => text.includes(word));
    };
    const exact = this.entries.filter(({ key }: Explanation): boolean => key === query);
    const found = exact.length > 0 ? exact : this.entries.filter(matches);
    const rows = found.map((entry: Explanation): Child => this.row(entry, found.length === 1));
    setChildren(
      byId("catalogue-entries", HTMLElement),
      rows.length > 0 ? rows : [html("p", { class: "message" }, ["Nothing matches."])],
    );
  }

  private row(entry: Explanation, isOpen: boolean): HTMLElement {
    const { key, rule, jls, files } = entry;
    const tryIt = (): void => {
      this.dialog.close();
      this.open(workspaceOfExplanation(entry));
    };
    const section = jls === null ? null : html("span", { class: "faint" }, [` JLS ${jls}`]);
    const texts = Object.values(files);
    return html("details", isOpen ? { open: "" } : {}, [
      html("summary", {}, [html("code", {}, [key]), html("span", {}, [rule, section])]),
      ...texts.map((text: string): Child => html("pre", {}, [text.slice(0, 4000).trim()])),
      texts.length === 0 ? null : button({ class: "primary" }, ["Open in the editor"], tryIt),
    ]);
  }
}
