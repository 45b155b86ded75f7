// The workspace that one tab has open, kept in step with the shelf that all tabs share.

import { type Entry, newId, type Shelf, type Work } from "./shelf.ts";

type Field = keyof Work;

/** What a person would miss. Two tabs that both change one of these cannot be merged. */
const CONTENT: readonly Field[] = ["files", "otherFiles", "jars"];
/** Each tab looks at what it likes. */
const POSITION: readonly Field[] = ["subject", "view", "className", "method", "passes"];

function isSame(a: Work, b: Work, field: Field): boolean {
  return a[field] === b[field] || JSON.stringify(a[field]) === JSON.stringify(b[field]);
}

export function hasSameContent(a: Work, b: Work): boolean {
  return CONTENT.every((field: Field): boolean => isSame(a, b, field));
}

/** Null if both have changed the content. */
function merge(base: Work, mine: Work, theirs: Work): Work | null {
  const isContested = (field: Field): boolean =>
    !isSame(base, mine, field) && !isSame(base, theirs, field) && !isSame(mine, theirs, field);
  if (CONTENT.some(isContested)) return null;
  const taken = (Object.keys(theirs) as Field[]).filter(
    (field: Field): boolean => !POSITION.includes(field) && isSame(base, mine, field) && !isSame(base, theirs, field),
  );
  return { ...mine, ...Object.fromEntries(taken.map((field: Field) => [field, theirs[field]])) };
}

export class Desk {
  constructor(
    readonly shelf: Shelf,
    public entry: Entry,
    /** Told when this tab's work had to become a workspace of its own. */
    private readonly forked: (title: string) => void,
  ) {}

  get work(): Work {
    return this.entry.work;
  }

  /** Saves at once. The result may also hold what another tab has changed meanwhile. */
  change(change: Partial<Work>): void {
    const { shelf, entry } = this;
    const changed = { ...entry.work, ...change };
    const isUntouched = changed.title === entry.work.title && hasSameContent(changed, entry.work);
    const mine: Work = isUntouched || changed.kind === "own" ? changed : this.adopted(changed);
    const keys = shelf.keys(entry.id);
    const rival = keys.length === 1 && keys[0] === entry.key ? undefined : this.successor();
    if (rival === undefined) {
      this.entry = shelf.write(entry.id, mine, entry.key);
      return;
    }
    const merged = keys.includes(entry.key) ? null : merge(entry.work, mine, rival.work);
    if (merged !== null) {
      this.entry = shelf.write(entry.id, merged, rival.key);
      return;
    }
    this.entry = shelf.write(newId(), { ...mine, kind: "own", title: shelf.freeTitle(mine.title) }, entry.key);
    this.forked(this.work.title);
  }

  /** Takes over what another tab has saved. False if there is nothing new. */
  follow(): boolean {
    const { entry } = this;
    const newer = this.shelf.keys(entry.id).includes(entry.key) ? undefined : this.successor();
    if (newer === undefined) return false;
    this.entry = { ...newer, work: merge(entry.work, entry.work, newer.work) ?? newer.work };
    return true;
  }

  /** Opens a saved workspace, in its newest version. */
  open(wanted: Entry): void {
    const entry = this.shelf.read(wanted.key) ?? this.shelf.entries(wanted.id)[0] ?? wanted;
    if (this.work.kind === "example" && entry.id !== this.entry.id) this.shelf.remove(this.entry.key);
    this.entry = entry.work.kind === "spare" ? this.shelf.write(entry.id, this.adopted(entry.work), entry.key) : entry;
  }

  /** Opens `work` as a new workspace. */
  create(work: Work): void {
    const title = work.kind === "own" ? this.shelf.freeTitle(work.title) : work.title;
    this.open(this.shelf.write(newId(), { ...work, title }));
  }

  /** Sets a copy aside, before `event` takes something from the workspace. */
  keepCopy(event: string): Entry {
    const title = `${this.work.title}, before ${event}`;
    return this.shelf.write(newId(), { ...this.work, title, kind: "spare", origin: "" });
  }

  private adopted(work: Work): Work {
    return { ...work, kind: "own", title: this.shelf.freeTitle(work.title) };
  }

  private successor(): Entry | undefined {
    return this.shelf.entries(this.entry.id).find(({ key }: Entry): boolean => key !== this.entry.key);
  }
}
