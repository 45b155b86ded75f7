// Saved workspaces, without a browser: here the tabs can see each other's writes late, and the storage can be full.

import fc from "fast-check";
import { expect, it } from "vitest";
import { Desk } from "../../web/state/desk.ts";
import { Shelf, workOf } from "../../web/state/shelf.ts";
import { workspaceOf } from "../../web/state/workspace.ts";

/** One tab's view of the storage. Other tabs get its writes when `deliver` is called, as between processes. */
class TabStorage {
  readonly items = new Map<string, string>();
  readonly outbox: [string, string | null][] = [];
  room = Infinity;

  get length() {
    return this.items.size;
  }
  key = (index: number) => [...this.items.keys()][index] ?? null;
  getItem = (key: string) => this.items.get(key) ?? null;
  setItem(key: string, value: string) {
    if ([...this.items.values(), value].join("").length > this.room) throw new Error("full");
    this.items.set(key, value);
    this.outbox.push([key, value]);
  }
  removeItem(key: string) {
    this.items.delete(key);
    this.outbox.push([key, null]);
  }
  deliver(other: TabStorage) {
    for (const [key, value] of this.outbox.splice(0))
      value === null ? other.items.delete(key) : other.items.set(key, value);
  }
}

const files = (text: string) => [{ name: "Main.java", text }];
const workWith = (text: string, rest = {}) => workOf(workspaceOf(files(text)), "Main", rest);
const texts = (storage: TabStorage) => new Shelf(storage).entries().map(({ work }) => work.files[0].text);

it("loses no typed word in any sequence of actions in two tabs", () => {
  const action = fc.constantFrom(
    "type",
    "type",
    "click",
    "example",
    "link",
    "open",
    "delete",
    "deliver",
    "follow",
    "reload",
  );
  const steps = fc.array(fc.tuple(fc.nat(1), action, fc.nat(9)), { maxLength: 40, size: "max" });
  const property = fc.property(steps, (sequence) => {
    const storages = [new TabStorage(), new TabStorage()];
    const first = new Shelf(storages[0]).write("first", workWith("", { kind: "example" }));
    storages[0].deliver(storages[1]);
    const desks = storages.map((storage) => new Desk(new Shelf(storage), first, () => {}));
    const typed: string[] = [];
    for (const [step, [tab, name, pick]] of sequence.entries()) {
      const desk = desks[tab];
      const all = desk.shelf.entries();
      if (name === "type") {
        typed.push(`<${step}>`);
        desk.change({ files: files(`${desk.work.files[0].text}<${step}>`) });
      } else if (name === "click") desk.change({ view: pick % 2 ? "notes" : "graph", release: 17 + (pick % 3) });
      else if (name === "example") desk.create(workWith("example", { kind: "example" }));
      else if (name === "link") desk.create(workWith("link"));
      else if (name === "open" && all.length > 0) desk.open(all[pick % all.length]);
      else if (name === "delete") desk.change({ kind: "spare" });
      else if (name === "deliver") storages[1 - tab].deliver(storages[tab]);
      else if (name === "follow") desk.follow();
      else
        desks[tab] = new Desk(new Shelf(storages[tab]), desk.shelf.entries(desk.entry.id)[0] ?? desk.entry, () => {});
    }
    for (const tab of [0, 1]) storages[tab].deliver(storages[1 - tab]);
    for (const storage of storages) expect(typed.filter((word) => !texts(storage).join().includes(word))).toEqual([]);
  });
  fc.assert(property, { seed: 21, numRuns: 500 });
});

it("merges a setting of one tab with the typing of another, and forks when both type", () => {
  const storage = new TabStorage();
  const shelf = new Shelf(storage);
  const first = shelf.write("first", workWith("a"));
  const forks: string[] = [];
  const [one, two] = [0, 1].map(() => new Desk(shelf, first, (title) => forks.push(title)));
  one.change({ files: files("ab"), view: "graph" });
  two.change({ release: 17 });
  expect(two.work).toMatchObject({ files: files("ab"), release: 17, view: "bytecode" });
  one.change({ files: files("abc") });
  two.change({ files: files("abd") });
  expect([forks, texts(storage).sort()]).toEqual([["Main 2"], ["abc", "abd"]]);
});

it("keeps the last saved version, and the new one in memory, when the storage is full", () => {
  const storage = new TabStorage();
  const shelf = new Shelf(storage);
  storage.room = 2000;
  const desk = new Desk(shelf, shelf.write("first", workWith("a".repeat(1000))), () => {});
  desk.change({ files: files("b".repeat(1000)) });
  expect([shelf.hasUnsavedWork, texts(storage)]).toEqual([false, ["b".repeat(1000)]]);
  for (const letter of "cd") desk.change({ files: files(letter.repeat(3000)) });
  expect([shelf.hasUnsavedWork, texts(storage)]).toEqual([true, ["b".repeat(1000)]]);
  expect(shelf.entries().map(({ work }) => work.files[0].text)).toEqual(["d".repeat(3000)]);
  desk.change({ files: files("e") });
  expect([shelf.hasUnsavedWork, texts(storage)]).toEqual([false, ["e"]]);
});
