// The dialog with the examples.

import { button, byId, type Child, html, setChildren } from "../page/dom.ts";
import { VIEWS, type Workspace } from "../state/workspace.ts";
import { EXAMPLES, type Example } from "./examples.ts";

export type ExampleOpener = (title: string, workspace: Workspace) => void;

export function showGallery(open: ExampleOpener): void {
  const dialog = byId("gallery", HTMLDialogElement);
  const card = ({ title, point, workspace }: Example): Child => {
    const parts = [html("b", {}, [title]), html("span", {}, [point]), html("small", {}, [VIEWS[workspace.view]])];
    return button({ class: "example" }, parts, (): void => {
      dialog.close();
      open(title, workspace);
    });
  };
  setChildren(byId("examples", HTMLElement), EXAMPLES.map(card));
  dialog.showModal();
}
