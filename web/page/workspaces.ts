// What the user can do to workspaces. Whatever takes something away first sets a copy aside.

import { STARTER } from "../gallery/starter.ts";
import type { SourceText } from "../protocol.ts";
import { Desk, hasSameContent } from "../state/desk.ts";
import { freeName } from "../state/file-names.ts";
import { JarStore } from "../state/jar-store.ts";
import { migrate } from "../state/migration.ts";
import { readSetting, storageOf, writeSetting } from "../state/settings.ts";
import { type Entry, type JarReference, newId, Shelf, type Work, workOf } from "../state/shelf.ts";
import { complain, notify } from "./notices.ts";

const FIRST_WORK: Work = workOf(STARTER.workspace, STARTER.title, { kind: "example" });

function namesIn(items: readonly { readonly name: string }[]): string[] {
  return items.map(({ name }) => name);
}

/** Makes the settings agree with the files. */
function settled(work: Work): Partial<Work> {
  const { files, jars, subject, compareWith, otherFiles } = work;
  return {
    subject: namesIn([...files, ...jars]).includes(subject) ? subject : files[0].name,
    otherFiles: compareWith === "source" && otherFiles.length === 0 ? files : otherFiles,
  };
}

export class Workspaces {
  /** Counts the workspaces that were opened, whose output has nothing to do with the next one's. */
  generation: number = 0;
  private readonly desk: Desk;
  private readonly listeners: (() => void)[] = [];
  private wasSaved: boolean = true;

  private constructor(
    readonly shelf: Shelf,
    readonly jars: JarStore,
    first: Entry,
  ) {
    this.desk = new Desk(shelf, first, (title: string): void =>
      complain(`Another tab changed this workspace at the same time. Your version is kept as “${title}”.`),
    );
    const follow = (): void => {
      if (this.desk.follow()) this.update({}, false);
    };
    for (const type of ["storage", "pageshow", "focus"]) addEventListener(type, follow);
    addEventListener("beforeunload", (event: BeforeUnloadEvent): void => {
      if (shelf.hasUnsavedWork) event.preventDefault();
    });
  }

  /** Opens what this tab had open, or else what any tab opened last. */
  static async restore(): Promise<Workspaces> {
    const shelf = new Shelf(storageOf("browser"));
    const jars = new JarStore(complain);
    const migrated = await migrate(shelf, () => jars.ofFormat1());
    const [id, key] = readSetting("current")?.split(" ") ?? [""];
    const versions = shelf.entries(id);
    const last = versions.find((entry: Entry): boolean => entry.key === key) ?? versions[0];
    const own = (): Entry | undefined => shelf.entries().find(({ work }: Entry): boolean => work.kind === "own");
    return new Workspaces(shelf, jars, migrated ?? last ?? own() ?? shelf.write(newId(), FIRST_WORK));
  }

  get work(): Work {
    return this.desk.work;
  }

  get id(): string {
    return this.desk.entry.id;
  }

  listen(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Without `saves`, it saves only if the settings have to be mended. */
  update(change: Partial<Work>, saves: boolean = true): void {
    const { desk, shelf } = this;
    if (saves) desk.change({ ...change, ...settled({ ...this.work, ...change }) });
    const mended = settled(this.work);
    if (mended.subject !== this.work.subject || mended.otherFiles !== this.work.otherFiles) desk.change(mended);
    writeSetting("current", `${desk.entry.id} ${desk.entry.key}`);
    if (shelf.hasUnsavedWork && this.wasSaved)
      complain(
        "The browser refuses to save this work, so it will not survive a reload. Deleting other work makes room.",
      );
    this.wasSaved = !shelf.hasUnsavedWork;
    // The link in the address bar no longer says what the page shows.
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
    for (const listener of this.listeners) listener();
  }

  open(entry: Entry): void {
    this.switching((): void => this.desk.open(entry));
  }

  /** Opens a new workspace, or one that already holds just the same. */
  create(work: Work): void {
    const isTwin = ({ work: other }: Entry): boolean =>
      work.kind === "own" &&
      other.kind === "own" &&
      other.title === work.title &&
      hasSameContent(other, work) &&
      (["release", "options", "programArguments", "origin"] as const).every((field) => other[field] === work[field]);
    const twin = this.shelf.entries().find(isTwin);
    const left = this.desk.entry;
    this.switching((): void => {
      if (twin === undefined) this.desk.create(work);
      else {
        this.desk.open(twin);
        this.desk.change(work);
      }
    });
    if (left.work.kind === "own" && left.id !== this.id)
      notify(`“${left.work.title}” is kept under Workspaces.`, { label: "Go back", run: (): void => this.open(left) });
  }

  duplicate({ work }: Entry): void {
    this.switching((): void => this.desk.create({ ...work, kind: "own", origin: "" }));
  }

  rename(entry: Entry, wanted: string): void {
    const title = this.shelf.freeTitle(wanted);
    this.changeEntry(entry, { title });
  }

  /** It can still be opened, until it is erased. */
  discard(entry: Entry): void {
    this.changeEntry(entry, { kind: "spare" });
    if (entry.id !== this.id) return;
    const next = this.shelf.entries().find(({ work }: Entry): boolean => work.kind === "own");
    if (next === undefined) this.create(FIRST_WORK);
    else this.open(next);
  }

  /** For good, with the jars that no other workspace has. */
  erase(entries: readonly Entry[]): void {
    for (const { key } of entries) this.shelf.remove(key);
    const jarsOf = (all: readonly Entry[]): string[] => all.flatMap(({ work }) => work.jars.map(({ id }) => id));
    const used = jarsOf([...this.shelf.entries(), this.desk.entry]);
    for (const id of jarsOf(entries)) if (!used.includes(id)) void this.jars.remove(id);
    this.update({});
  }

  /** Makes a change that takes something away, as `event` says. */
  replace(event: string, change: Partial<Work>): void {
    const copy = this.desk.keepCopy(event);
    this.update(change);
    notify(`${event}. The earlier state is kept under Workspaces.`, { label: "Open it", run: () => this.open(copy) });
  }

  /** `name` may also be a jar's. Undoing puts it back beside whatever has been written since. */
  removeFile(field: "files" | "otherFiles", name: string): void {
    const { id } = this;
    const isNamed = (item: SourceText | JarReference): boolean => item.name === name;
    const file = this.work[field].find(isNamed);
    const jar = file === undefined ? this.work.jars.find(isNamed) : undefined;
    const copy = this.desk.keepCopy(`${name} was removed`);
    if (jar === undefined) this.update({ [field]: this.work[field].filter((other) => other !== file) });
    else this.update({ jars: this.work.jars.filter((other) => other !== jar) });
    const undo = (): void => {
      const { work } = this;
      const subject = freeName(name, namesIn([...work[field], ...work.jars]));
      if (this.id !== id) this.open(copy);
      else if (jar !== undefined) this.update({ jars: [...work.jars, { ...jar, name: subject }], subject });
      else if (file !== undefined) this.update({ [field]: [...work[field], { ...file, name: subject }], subject });
      if (this.id === id) this.shelf.remove(copy.key);
    };
    notify(`${name} was removed.`, { label: "Undo", run: undo });
  }

  private changeEntry(entry: Entry, change: Partial<Work>): void {
    if (entry.id === this.id) this.update(change);
    else new Desk(this.shelf, entry, (): void => undefined).change(change);
  }

  private switching(action: () => void): void {
    action();
    this.generation++;
    this.update({}, false);
  }
}
