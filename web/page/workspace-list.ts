// The dialog that lists the workspaces, and the button in the header that names the open one.

import { counted } from "../protocol.ts";
import { type Entry, workOf } from "../state/shelf.ts";
import { workspaceOf } from "../state/workspace.ts";
import { askForName, button, byId, type Child, html, setChildren } from "./dom.ts";
import type { Workspaces } from "./workspaces.ts";

const BLANK: string = `public class Main {
    public static void main(String[] args) {
        
    }
}
`;
const NAMES_SHOWN: number = 4;

function summaryOf({ work, savedAt }: Entry): string {
  const names = [...work.files, ...work.jars].map(({ name }) => name);
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  const lines = work.files.reduce((sum, { text }) => sum + text.trimEnd().split("\n").length, 0);
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return [names.slice(0, NAMES_SHOWN).join(", ") + more, counted(lines, "line"), time].join(" · ");
}

export class WorkspaceList {
  private readonly dialog: HTMLDialogElement = byId("workspaces", HTMLDialogElement);
  private readonly spares: HTMLDetailsElement = byId("spares", HTMLDetailsElement);

  constructor(private readonly workspaces: Workspaces) {
    byId("show-workspaces", HTMLElement).addEventListener("click", (): void => {
      this.draw();
      this.dialog.showModal();
    });
    byId("new-workspace", HTMLElement).addEventListener("click", (): void => {
      this.dialog.close();
      workspaces.create(workOf(workspaceOf([{ name: "Main.java", text: BLANK }], { debug: true }), "Untitled"));
    });
    workspaces.listen((): void => {
      byId("workspace-title", HTMLElement).textContent = workspaces.work.title;
    });
  }

  private draw(): void {
    const entries = this.workspaces.shelf.entries();
    const isOpen = ({ id }: Entry): boolean => id === this.workspaces.id;
    const own = entries.filter((entry: Entry): boolean => entry.work.kind === "own" || isOpen(entry));
    const spares = entries.filter((entry: Entry): boolean => entry.work.kind === "spare" && !isOpen(entry));
    const { workspaces } = this;
    const ownRow = (entry: Entry): Child =>
      this.row(entry, (opener: HTMLElement): Child[] => [
        button({ class: "link" }, ["Rename"], (): void =>
          askForName(opener, "Workspace name", entry.work.title, (title: string): void => {
            if (title !== "" && title !== entry.work.title) workspaces.rename(entry, title);
            this.draw();
          }),
        ),
        this.action("Duplicate", (): void => workspaces.duplicate(entry)),
        this.action("Delete", (): void => workspaces.discard(entry)),
      ]);
    const spareRow = (entry: Entry): Child =>
      this.row(entry, (): Child[] => [this.action("Erase", (): void => workspaces.erase([entry]))]);
    const eraseAll = (): void => {
      if (confirm(`Erase ${counted(spares.length, "copy", "copies")} for good?`)) workspaces.erase(spares);
    };
    setChildren(byId("workspace-rows", HTMLElement), own.map(ownRow));
    setChildren(this.spares, [
      html("summary", {}, [`Deleted work and earlier states (${spares.length})`]),
      html("ul", { class: "rows" }, spares.map(spareRow)),
      this.action("Erase all", eraseAll),
    ]);
    this.spares.hidden = spares.length === 0;
  }

  /** The rows move up when one goes, so the second click of a double click would hit another. */
  private action(label: string, act: () => void): HTMLElement {
    return button({ class: "link" }, [label], ({ detail }: MouseEvent): void => {
      if (detail > 1) return;
      act();
      this.draw();
    });
  }

  private row(entry: Entry, actions: (opener: HTMLElement) => Child[]): HTMLElement {
    const parts = [html("b", {}, [entry.work.title]), html("span", { class: "faint" }, [summaryOf(entry)])];
    const opener = button({ class: "opener" }, parts, (): void => {
      this.dialog.close();
      if (entry.id !== this.workspaces.id) this.workspaces.open(entry);
    });
    return html("li", { "aria-current": String(entry.id === this.workspaces.id) }, [opener, ...actions(opener)]);
  }
}
