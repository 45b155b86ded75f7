// Files that come into the page: dropped, picked, or named to `cortado explore`.

import { OPENED_LIST, type OpenedFiles } from "../../src/cli/explore/site.ts";
import { decode, decodeLeniently } from "../../src/text/decode.ts";
import type { NamedBytes, SourceText } from "../protocol.ts";
import { freeName, sourceName } from "../state/file-names.ts";
import { readSetting, writeSetting } from "../state/settings.ts";
import { type Entry, type JarReference, type Work, workOf } from "../state/shelf.ts";
import { sourceText, titleOf, workspaceOf } from "../state/workspace.ts";
import type { Engine } from "./engine.ts";
import { attempt, complain, notify } from "./notices.ts";
import type { Workspaces } from "./workspaces.ts";

const MAX_FILE_BYTES: number = 256 * 1024 * 1024;

interface Incoming {
  readonly name: string;
  read(): Promise<ArrayBuffer>;
}

interface Selection {
  readonly sources: readonly SourceText[];
  readonly jars: readonly JarReference[];
}

function withSuffix(files: readonly NamedBytes[], suffix: string): NamedBytes[] {
  return files.filter(({ name }: NamedBytes): boolean => name.toLowerCase().endsWith(suffix));
}

function decodeSource({ name, bytes }: NamedBytes): SourceText {
  const isUtf8 = decode(bytes).undecodable.length === 0;
  if (!isUtf8) complain(`${name} is not UTF-8, so it was read as Latin-1. Check its accented letters.`);
  return sourceText(sourceName(name) ?? name, decodeLeniently(bytes));
}

/** Of two files with one name, the second gets another. */
function withOwnNames<T extends { readonly name: string }>(files: readonly T[]): T[] {
  const names: string[] = [];
  return files.map((file: T): T => {
    const name = freeName(file.name, names);
    if (name !== file.name) notify(`Two files are named ${file.name}. The second is opened as ${name}.`);
    names.push(name);
    return { ...file, name };
  });
}

function overlaid<T extends { readonly name: string }>(old: readonly T[], added: readonly T[]): T[] {
  return [...new Map([...old, ...added].map((file: T): [string, T] => [file.name, file])).values()];
}

export class Opener {
  constructor(
    private readonly engine: Engine,
    private readonly workspaces: Workspaces,
  ) {}

  async openDropped(dropped: readonly File[]): Promise<void> {
    const read = (file: File): Promise<ArrayBuffer> => {
      if (!/\.(?:java|class|jar)$/i.test(file.name)) throw new Error("it is not a .java, .class or .jar file");
      if (file.size > MAX_FILE_BYTES) throw new Error("it is larger than 256 MiB");
      return file.arrayBuffer();
    };
    const selection = await this.read(dropped.map((file: File) => ({ name: file.name, read: () => read(file) })));
    // An example that is still untouched would only be in the way of the user's sources.
    if (this.workspaces.work.kind === "example" && selection.sources.length > 0) this.create(selection, "");
    else this.add(selection);
  }

  /** Opens the files named to `cortado explore`, but only once: their workspace keeps the edits, until a file changes. */
  async openServed(): Promise<void> {
    const list: OpenedFiles | null = await fetch(OPENED_LIST)
      .then((response: Response): Promise<OpenedFiles> => response.json())
      .catch((): null => null);
    if (!list?.names?.length || list.stamp === readSetting("opened", ["tab"])) return;
    const { workspaces } = this;
    const known = workspaces.shelf
      .entries()
      .find(({ work }: Entry) => work.origin === list.stamp && work.kind === "own");
    const read = async (index: number): Promise<ArrayBuffer> => {
      const response = await fetch(`opened/${index}`);
      if (!response.ok) throw new Error("it can no longer be read");
      return response.arrayBuffer();
    };
    if (known !== undefined) workspaces.open(known);
    else this.create(await this.read(list.names.map((name, index) => ({ name, read: () => read(index) }))), list.stamp);
    writeSetting("opened", list.stamp);
  }

  /** A file that cannot be opened is reported, and left out. */
  private async read(incoming: readonly Incoming[]): Promise<Selection> {
    const files: NamedBytes[] = [];
    for (const { name, read } of incoming)
      await attempt(
        `${name} cannot be opened`,
        async () => void files.push({ name, bytes: new Uint8Array(await read()) }),
      );
    const jars: NamedBytes[] = [];
    for (const jar of withSuffix(files, ".jar")) {
      await attempt("The jar cannot be opened", async (): Promise<void> => {
        await this.engine.call("countClasses", jar);
        jars.push(jar);
      });
    }
    const classes = withSuffix(files, ".class");
    if (classes.length > 0) {
      await attempt("The classes cannot be opened", async (): Promise<void> => {
        const { jar, packed, problems } = await this.engine.call("packClasses", classes);
        if (problems.length > 0) complain(`A class cannot be opened. ${problems.slice(0, 3).join("; ")}.`);
        if (packed.length > 0)
          jars.push({ name: packed[0] + (packed.length > 1 ? ` +${packed.length - 1}` : ""), bytes: jar });
      });
    }
    const stored = withOwnNames(jars).map((jar: NamedBytes) =>
      this.workspaces.jars.add({ ...jar, isOnClassPath: true }),
    );
    return { sources: withOwnNames(withSuffix(files, ".java").map(decodeSource)), jars: await Promise.all(stored) };
  }

  private create({ sources, jars }: Selection, origin: string): void {
    if (sources.length + jars.length === 0) return;
    const files = sources.length > 0 ? sources : [{ name: "Main.java", text: "class Main {\n}\n" }];
    const subject = (sources[0] ?? jars[0]).name;
    const title = sources.length > 0 ? titleOf(sources) : subject;
    this.workspaces.create(workOf(workspaceOf(files, { subject }), title, { jars, origin }));
  }

  private add({ sources, jars }: Selection): void {
    if (sources.length + jars.length === 0) return;
    const { work } = this.workspaces;
    const needsSource = sources.length === 0 && ["desugared", "notes", "compare"].includes(work.view);
    const change: Partial<Work> = {
      files: overlaid(work.files, sources),
      jars: overlaid(work.jars, jars),
      subject: (sources[0] ?? jars[jars.length - 1]).name,
      className: "",
      view: needsSource ? "decompiled" : work.view,
    };
    const replaced = [
      ...work.files.filter((old) => sources.some(({ name, text }) => name === old.name && text !== old.text)),
      ...work.jars.filter((old) => jars.some(({ name }) => name === old.name)),
    ];
    if (replaced.length === 0) this.workspaces.update(change);
    else
      this.workspaces.replace(
        `${replaced.length === 1 ? `${replaced[0].name} was` : `${replaced.length} files were`} replaced`,
        change,
      );
  }
}
