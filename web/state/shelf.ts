// The saved workspaces. Tabs share one storage and have no lock, so an entry is never overwritten: a save writes a
// new key and then removes the one that it was made from. If two tabs save at once, both results stay.

import { fromStored, isRecord, toStored, type Workspace } from "./workspace.ts";

const PREFIX: string = "cortado.work.";
const FORMAT: number = 2;

export interface JarReference {
  /** Its key in the jar store. The bytes under a key never change. */
  readonly id: string;
  readonly name: string;
  readonly isOnClassPath: boolean;
}

/** An `example` is still as the gallery has it. A `spare` was deleted, or is a copy made before something was lost. */
export type WorkKind = "own" | "example" | "spare";

export interface Work extends Workspace {
  readonly title: string;
  readonly jars: readonly JarReference[];
  readonly kind: WorkKind;
  /** The stamp of the files on the command line that it was made from; otherwise empty. */
  readonly origin: string;
}

export interface Entry {
  /** The same for every version of a workspace. */
  readonly id: string;
  readonly key: string;
  readonly savedAt: number;
  readonly work: Work;
}

export type KeyedStorage = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part: number): string => part.toString(36)).join("");
}

export function workOf(workspace: Workspace, title: string, rest: Partial<Work> = {}): Work {
  return { ...workspace, title, jars: [], kind: "own", origin: "", ...rest };
}

function readJar(value: unknown): JarReference | [] {
  if (!isRecord(value) || typeof value.id !== "string" || typeof value.name !== "string") return [];
  return { id: value.id, name: value.name, isOnClassPath: value.isOnClassPath === true };
}

function parseEntry(key: string, text: string): Entry | null {
  try {
    const { format, savedAt, title, jars, kind, origin, workspace } = JSON.parse(text);
    if (format !== FORMAT) return null;
    const work = workOf(fromStored(workspace), String(title), {
      jars: jars.flatMap(readJar),
      kind: kind === "example" || kind === "spare" ? kind : "own",
      origin: String(origin),
    });
    return { id: key.slice(PREFIX.length, key.lastIndexOf(".")), key, savedAt: Number(savedAt), work };
  } catch {
    return null;
  }
}

export class Shelf {
  /** What the browser refused to store, so that it lasts at least as long as the page. */
  private readonly unsaved: Map<string, Entry> = new Map();
  /** The stored entry that an unsaved one is to replace, once there is room. */
  private readonly superseded: Map<string, string> = new Map();

  constructor(private readonly storage: KeyedStorage | null) {}

  get hasUnsavedWork(): boolean {
    return [...this.unsaved.values()].some(({ work }: Entry): boolean => work.kind !== "example");
  }

  /** The newest first. An entry that this version cannot read is left alone. */
  entries(id: string | null = null): Entry[] {
    const all = this.keys(id).flatMap((key: string): Entry | [] => this.read(key) ?? []);
    return all.sort((a: Entry, b: Entry): number => b.savedAt - a.savedAt);
  }

  keys(id: string | null): string[] {
    const { storage } = this;
    const stored = Array.from({ length: storage?.length ?? 0 }, (_: unknown, i: number) => storage?.key(i) ?? "");
    const hidden = [...this.superseded.values()];
    const prefix = id === null ? PREFIX : `${PREFIX}${id}.`;
    return [...stored, ...this.unsaved.keys()].filter((key) => key.startsWith(prefix) && !hidden.includes(key));
  }

  read(key: string): Entry | null {
    return this.unsaved.get(key) ?? parseEntry(key, this.storage?.getItem(key) ?? "");
  }

  /** `replaces` is the key of the version that `work` was made from. */
  write(id: string, work: Work, replaces: string | null = null): Entry {
    const entry: Entry = { id, key: `${PREFIX}${id}.${newId()}`, savedAt: Date.now(), work };
    const { title, jars, kind, origin } = work;
    const stored = { format: FORMAT, savedAt: entry.savedAt, title, jars, kind, origin, workspace: toStored(work) };
    const old = replaces !== null && this.unsaved.delete(replaces) ? (this.superseded.get(replaces) ?? null) : replaces;
    if (replaces !== null) this.superseded.delete(replaces);
    if (this.store(entry.key, JSON.stringify(stored), old)) return entry;
    this.unsaved.set(entry.key, entry);
    if (old !== null) this.superseded.set(entry.key, old);
    return entry;
  }

  remove(key: string): void {
    this.storage?.removeItem(this.superseded.get(key) ?? key);
    this.unsaved.delete(key);
    this.superseded.delete(key);
  }

  /** `Main`, or else `Main 2`, `Main 3`… */
  freeTitle(wanted: string): string {
    const taken = this.entries().flatMap(({ work }: Entry): string | [] => (work.kind === "own" ? work.title : []));
    let title = wanted;
    for (let number = 2; taken.includes(title); number++) title = `${wanted.replace(/ \d{1,2}$/, "")} ${number}`;
    return title;
  }

  private store(key: string, text: string, old: string | null): boolean {
    const set = (name: string, value: string): boolean => {
      try {
        this.storage?.setItem(name, value);
        return this.storage !== null;
      } catch {
        return false;
      }
    };
    const isStored = set(key, text);
    if (old === null) return isStored;
    const oldText = isStored ? null : (this.storage?.getItem(old) ?? null);
    this.storage?.removeItem(old);
    // There may be room for one version but not for two.
    if (isStored || set(key, text)) return true;
    if (oldText !== null) set(old, oldText);
    return false;
  }
}
