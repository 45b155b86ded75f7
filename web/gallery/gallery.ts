// The dialog with the examples. Loaded when it is first opened.

import { button, byId, type Child, html, setChildren } from "../page/dom.ts";
import { VIEWS, type Workspace } from "../state/workspace.ts";
import type { Example, Start } from "./example.ts";
import { EXAMPLES } from "./examples.ts";
import { RUNNING_EXAMPLES } from "./running-examples.ts";

export type ExampleOpener = (title: string, workspace: Workspace, start?: Start) => void;

export function showGallery(open: ExampleOpener): void {
  const dialog = byId("gallery", HTMLDialogElement);
  const card = ({ title, point, workspace, start }: Example): Child => {
    const label = start === undefined ? VIEWS[workspace.view] : start === "run" ? "Run" : `Step by ${start}`;
    const parts = [html("b", {}, [title]), html("span", {}, [point]), html("small", {}, [label])];
    return button({ class: "example" }, parts, (): void => {
      dialog.close();
      open(title, workspace, start);
    });
  };
  setChildren(byId("examples", HTMLElement), [
    html("h3", {}, ["Watch it run"]),
    ...RUNNING_EXAMPLES.map(card),
    html("h3", {}, ["See what it becomes"]),
    ...EXAMPLES.map(card),
  ]);
  dialog.showModal();
}
