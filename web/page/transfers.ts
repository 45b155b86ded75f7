// What comes into the page and goes out of it: dropped and served files, links, and the jar to download.

import { OPENED_LIST, type OpenedFiles } from "../../src/cli/explore/site.ts";
import { decodeSource } from "../../src/text/decode.ts";
import { type Library, messageOf, type NamedBytes, type SourceText } from "../protocol.ts";
import { decodeLink, encodeLink, MAX_LINKED_LIBRARY_BYTES } from "../state/link.ts";
import { readSetting, writeSetting } from "../state/storage.ts";
import { jobOf, sourceText, workspaceOf } from "../state/workspace.ts";
import type { App } from "./app.ts";
import { html } from "./dom.ts";
import { complain, notify } from "./notices.ts";

const MAX_FILE_BYTES: number = 256 * 1024 * 1024;

async function attempt(failure: string, action: () => void | Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error: unknown) {
    complain(`${failure}: ${messageOf(error)}.`);
  }
}

function withSuffix(files: readonly NamedBytes[], suffix: string): NamedBytes[] {
  return files.filter(({ name }: NamedBytes): boolean => name.endsWith(suffix));
}

function sourcesIn(files: readonly NamedBytes[]): SourceText[] {
  const decode = ({ name, bytes }: NamedBytes): SourceText => sourceText(name, decodeSource(name, bytes, "utf-8").text);
  return withSuffix(files, ".java").map(decode);
}

/** With `browses`, each library is opened as it arrives. */
async function addLibraries(app: App, files: readonly NamedBytes[], browses: boolean): Promise<void> {
  const add = (name: string, bytes: Uint8Array): void => {
    app.putLibrary({ name, bytes, isOnClassPath: true });
    const needsSource = ["desugared", "notes", "compare"].includes(app.workspace.view);
    if (browses) app.update({ subject: name, className: "", view: needsSource ? "decompiled" : app.workspace.view });
  };
  for (const jar of withSuffix(files, ".jar")) {
    await attempt("The jar cannot be opened", async (): Promise<void> => {
      await app.engine.call("countClasses", jar);
      add(jar.name, jar.bytes);
    });
  }
  const classes = withSuffix(files, ".class");
  if (classes.length === 0) return;
  const name = classes.length === 1 ? classes[0].name : `${classes[0].name} +${classes.length - 1}`;
  await attempt(
    "The class cannot be opened",
    async (): Promise<void> => add(name, await app.engine.call("packClasses", classes)),
  );
}

export async function openFiles(app: App, dropped: readonly File[]): Promise<void> {
  const files: NamedBytes[] = [];
  for (const file of dropped) {
    await attempt(`${file.name} cannot be opened`, async (): Promise<void> => {
      if (!/\.(?:java|class|jar)$/.test(file.name)) throw new Error("it is not a .java, .class or .jar file");
      if (file.size > MAX_FILE_BYTES) throw new Error("it is larger than 256 MiB");
      files.push({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    });
  }
  const sources = sourcesIn(files);
  if (sources.length > 0) {
    const before = app.workspace.files;
    const kept = before.filter(
      (file: SourceText): boolean => !sources.some(({ name }: SourceText): boolean => name === file.name),
    );
    app.edit({ files: [...kept, ...sources], subject: sources[0].name });
    if (kept.length < before.length)
      notify("A file of the same name was replaced.", (): void => app.edit({ files: before }));
  }
  await addLibraries(app, files, sources.length === 0);
}

/** Opens the files named to `cortado explore`, but only once: a reload keeps the edits, unless a file has changed. */
export async function openServedFiles(app: App): Promise<void> {
  const list: OpenedFiles | null = await fetch(OPENED_LIST)
    .then((response: Response): Promise<OpenedFiles> => response.json())
    .catch((): null => null);
  if (!list?.names?.length || list.stamp === readSetting("opened")) return;
  await attempt("The files cannot be opened", async (): Promise<void> => {
    const load = async (name: string, index: number): Promise<NamedBytes> => {
      const response = await fetch(`opened/${index}`);
      if (!response.ok) throw new Error(`${name} can no longer be read`);
      return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
    };
    const files = await Promise.all(list.names.map(load));
    const sources = sourcesIn(files);
    if (sources.length > 0) app.replace(workspaceOf(sources));
    await addLibraries(app, files, sources.length === 0);
    writeSetting("opened", list.stamp);
  });
}

export function openLink(app: App, fragment: string): Promise<void> {
  return attempt("This link cannot be opened", (): void => {
    const { workspace, libraries } = decodeLink(fragment);
    for (const library of libraries) app.putLibrary(library);
    app.replace(workspace);
  });
}

export function share(app: App): Promise<void> {
  return attempt("There is no link", async (): Promise<void> => {
    const all = app.engine.libraries;
    const fits =
      all.reduce((sum: number, { bytes }: Library): number => sum + bytes.length, 0) <= MAX_LINKED_LIBRARY_BYTES;
    history.replaceState(null, "", encodeLink({ workspace: app.workspace, libraries: fits ? all : [] }));
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      (): boolean => true,
      (): boolean => false,
    );
    const omission = fits ? "" : " The jars are too large for it, and were left out.";
    notify(`${isCopied ? "The link is copied." : "The link is in the address bar."}${omission}`);
  });
}

export function downloadJar(app: App): Promise<void> {
  return attempt("There is no jar", async (): Promise<void> => {
    const bytes = await app.engine.call("makeJar", jobOf(app.workspace));
    const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: "application/java-archive" }));
    html("a", { href, download: `${app.workspace.files[0].name.replace(/^.*\/|\.java$/g, "")}.jar` }).click();
    setTimeout((): void => URL.revokeObjectURL(href), 60_000);
  });
}
