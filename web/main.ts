// The page's entry: restores the work, and connects the buttons.

import { Catalogue, showGallery } from "./gallery/dialogs.ts";
import { EXAMPLES } from "./gallery/examples.ts";
import { App } from "./page/app.ts";
import { setUpDialogs, setUpDivider, setUpOpening, setUpTheme } from "./page/chrome.ts";
import { byId } from "./page/dom.ts";
import { Engine } from "./page/engine.ts";
import { downloadJar, openFiles, openLink, openServedFiles, share } from "./page/transfers.ts";
import { readLibraries, readWorkspace } from "./state/storage.ts";
import type { Workspace } from "./state/workspace.ts";

async function start(): Promise<void> {
  setUpTheme();
  setUpDivider();
  setUpDialogs();
  const engine = new Engine();
  engine.libraries = await readLibraries();
  const open = (workspace: Workspace): void => app.replace(workspace);
  const catalogue = new Catalogue(open);
  const saved = readWorkspace("workspace") ?? EXAMPLES[0].workspace;
  const app: App = new App(engine, saved, (key: string): void => void catalogue.show(key));

  const onClick = (id: string, action: () => unknown): void => byId(id, HTMLElement).addEventListener("click", action);
  onClick("show-gallery", (): void => showGallery(open));
  onClick("show-catalogue", (): Promise<void> => catalogue.show(""));
  onClick("download", (): Promise<void> => downloadJar(app));
  onClick("share", (): Promise<void> => share(app));
  setUpOpening((files: readonly File[]): void => void openFiles(app, files));
  addEventListener("hashchange", (): void => {
    if (location.hash !== "") void openLink(app, location.hash);
  });

  await (location.hash === "" ? openServedFiles(app) : openLink(app, location.hash));
  app.update({});
}

await start();
