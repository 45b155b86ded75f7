// Links, and the jar to download.

import type { Library } from "../protocol.ts";
import { jobOf } from "../state/jobs.ts";
import { workOf } from "../state/shelf.ts";
import { titleOf } from "../state/workspace.ts";
import { html } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { attempt, complain, notify } from "./notices.ts";
import type { Workspaces } from "./workspaces.ts";

export function openLink(workspaces: Workspaces, fragment: string): Promise<void> {
  return attempt("This link cannot be opened", async (): Promise<void> => {
    const { decodeLink } = await import("../state/link.ts");
    const { workspace, libraries, title, omitted = [] } = decodeLink(fragment);
    const jars = await Promise.all(libraries.map((library: Library) => workspaces.jars.add(library)));
    workspaces.create(workOf(workspace, title ?? titleOf(workspace.files), { jars }));
    if (omitted.length > 0)
      complain(`This link is without ${omitted.join(", ")}, as jars that large do not fit in one.`);
  });
}

export function share(workspaces: Workspaces): Promise<void> {
  return attempt("There is no link", async (): Promise<void> => {
    const { encodeLink, MAX_LINKED_LIBRARY_BYTES } = await import("../state/link.ts");
    const { work } = workspaces;
    const all = await workspaces.jars.load(work.jars);
    const fits = all.reduce((sum, { bytes }) => sum + bytes.length, 0) <= MAX_LINKED_LIBRARY_BYTES;
    const omitted = fits ? undefined : all.map(({ name }: Library): string => name);
    history.replaceState(
      null,
      "",
      encodeLink({ workspace: work, libraries: fits ? all : [], title: work.title, omitted }),
    );
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      (): boolean => true,
      (): boolean => false,
    );
    const omission = fits ? "" : " The jars are too large for it, and were left out.";
    notify(`${isCopied ? "The link is copied." : "The link is in the address bar."}${omission}`);
  });
}

export function downloadJar(engine: Engine, { work }: Workspaces): Promise<void> {
  return attempt("There is no jar", async (): Promise<void> => {
    const bytes = await engine.call("makeJar", jobOf(work));
    const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: "application/java-archive" }));
    html("a", { href, download: `${titleOf(work.files)}.jar` }).click();
    setTimeout((): void => URL.revokeObjectURL(href), 60_000);
  });
}
