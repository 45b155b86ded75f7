// The page's entry: restores the work, and connects the buttons.

import type { Catalogue } from "./gallery/catalogue.ts";
import type { Start } from "./gallery/example.ts";
import { App } from "./page/app.ts";
import { setUpDialogs, setUpOpening, setUpRunning, setUpTheme } from "./page/chrome.ts";
import { byId } from "./page/dom.ts";
import { Engine } from "./page/engine.ts";
import { attempt } from "./page/notices.ts";
import { Opener } from "./page/opening.ts";
import { setUpPanes } from "./page/panes.ts";
import { downloadJar, openLink, share } from "./page/sharing.ts";
import { WorkspaceList } from "./page/workspace-list.ts";
import { Workspaces } from "./page/workspaces.ts";
import type { RunPanel } from "./run/run-panel.ts";
import { workOf } from "./state/shelf.ts";
import type { Workspace } from "./state/workspace.ts";

async function start(): Promise<void> {
  setUpTheme();
  setUpDialogs();
  const link = location.hash;
  const engine = new Engine();
  const workspaces = await Workspaces.restore();
  let panel: RunPanel | null = null;
  const run = (steps: boolean, unit?: "line" | "instruction"): Promise<void> =>
    attempt("The program cannot run", async (): Promise<void> => {
      const { RunPanel } = await import("./run/run-panel.ts");
      panel ??= new RunPanel(app, workspaces);
      await panel.start(steps, unit);
    });
  const openExample = (title: string, workspace: Workspace, start?: Start): void => {
    workspaces.create(workOf(workspace, title, { kind: "example" }));
    if (start !== undefined) void (start === "run" ? run(false) : run(true, start));
  };
  let catalogue: Catalogue | null = null;
  const explain = (query: string): Promise<void> =>
    attempt("The catalogue of diagnostics could not be loaded", async (): Promise<void> => {
      catalogue ??= await (await import("./gallery/catalogue.ts")).Catalogue.load(engine, openExample);
      catalogue.show(query);
    });
  const app: App = new App(engine, workspaces, explain);
  new WorkspaceList(workspaces);
  setUpPanes();

  const opener = new Opener(engine, workspaces);
  const onClick = (id: string, action: () => unknown): void => byId(id, HTMLElement).addEventListener("click", action);
  onClick(
    "show-gallery",
    (): Promise<void> =>
      attempt("The examples could not be loaded", async () =>
        (await import("./gallery/gallery.ts")).showGallery(openExample),
      ),
  );
  onClick("show-catalogue", (): Promise<void> => explain(""));
  onClick("download", (): Promise<void> => downloadJar(engine, workspaces));
  onClick("share", (): Promise<void> => share(workspaces));
  setUpRunning(run);
  setUpOpening((files: readonly File[]): void => void opener.openDropped(files));
  addEventListener("hashchange", (): void => {
    if (location.hash !== "") void openLink(workspaces, location.hash);
  });

  await (link === "" ? opener.openServed() : openLink(workspaces, link));
  workspaces.update({}, false);
}

await start();
