// The page's entry: restores the work, and connects the buttons.

import type { Catalogue } from "./gallery/catalogue.ts";
import { showGallery } from "./gallery/gallery.ts";
import { App } from "./page/app.ts";
import { setUpDialogs, setUpOpening, setUpTheme } from "./page/chrome.ts";
import { byId } from "./page/dom.ts";
import { Engine } from "./page/engine.ts";
import { attempt } from "./page/notices.ts";
import { Opener } from "./page/opening.ts";
import { setUpPanes } from "./page/panes.ts";
import { downloadJar, openLink, share } from "./page/sharing.ts";
import { WorkspaceList } from "./page/workspace-list.ts";
import { Workspaces } from "./page/workspaces.ts";
import { workOf } from "./state/shelf.ts";
import type { Workspace } from "./state/workspace.ts";

async function start(): Promise<void> {
  setUpTheme();
  setUpDialogs();
  const link = location.hash;
  const engine = new Engine();
  const workspaces = await Workspaces.restore();
  const openExample = (title: string, workspace: Workspace): void =>
    workspaces.create(workOf(workspace, title, { kind: "example" }));
  let catalogue: Catalogue | null = null;
  const explain = (query: string): Promise<void> =>
    attempt("The catalogue of diagnostics could not be loaded", async (): Promise<void> => {
      catalogue ??= await (await import("./gallery/catalogue.ts")).Catalogue.load(engine, openExample);
      catalogue.show(query);
    });
  new App(engine, workspaces, explain);
  new WorkspaceList(workspaces);
  setUpPanes();

  const opener = new Opener(engine, workspaces);
  const onClick = (id: string, action: () => unknown): void => byId(id, HTMLElement).addEventListener("click", action);
  onClick("show-gallery", (): void => showGallery(openExample));
  onClick("show-catalogue", (): Promise<void> => explain(""));
  onClick("download", (): Promise<void> => downloadJar(engine, workspaces));
  onClick("share", (): Promise<void> => share(workspaces));
  setUpOpening((files: readonly File[]): void => void opener.openDropped(files));
  addEventListener("hashchange", (): void => {
    if (location.hash !== "") void openLink(workspaces, location.hash);
  });

  await (link === "" ? opener.openServed() : openLink(workspaces, link));
  workspaces.update({}, false);
}

await start();
