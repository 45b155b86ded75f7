// The bytes of jars, in IndexedDB. Workspaces refer to them by key, so a copy of a workspace costs nothing here.

import type { Library } from "../protocol.ts";
import { type JarReference, newId } from "./shelf.ts";

const STORE: string = "libraries";

/** `name` is the key. Format 1 had one set of jars for all work, each under its own name and with `isOnClassPath`. */
interface StoredJar {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isOnClassPath?: boolean;
}

function inStore<T>(mode: IDBTransactionMode, action: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  return new Promise((done: (result: T) => void, fail: (error: unknown) => void): void => {
    const opening = indexedDB.open("cortado", 1);
    opening.onupgradeneeded = (): void => void opening.result.createObjectStore(STORE, { keyPath: "name" });
    opening.onerror = (): void => fail(opening.error);
    opening.onsuccess = (): void => {
      const transaction = opening.result.transaction(STORE, mode);
      const request = action(transaction.objectStore(STORE));
      transaction.oncomplete = (): void => done(request.result);
      transaction.onabort = (): void => fail(transaction.error);
      opening.result.close();
    };
  });
}

export class JarStore {
  private readonly loaded: Map<string, Uint8Array | null> = new Map();

  /** `failed` is given a sentence for the user. */
  constructor(private readonly failed: (problem: string) => void) {}

  async add({ name, bytes, isOnClassPath }: Library): Promise<JarReference> {
    const id = newId();
    this.loaded.set(id, bytes);
    await inStore("readwrite", (store) => store.put({ name: id, bytes } satisfies StoredJar)).catch((): void =>
      this.failed(`${name} could not be saved, and will not survive a reload.`),
    );
    return { id, name, isOnClassPath };
  }

  /** Without those that the browser has lost. */
  async load(jars: readonly JarReference[]): Promise<Library[]> {
    const libraries: Library[] = [];
    for (const { id, name, isOnClassPath } of jars) {
      if (!this.loaded.has(id)) {
        const stored = await inStore<StoredJar | undefined>("readonly", (store) => store.get(id)).catch(() => null);
        this.loaded.set(id, stored?.bytes ?? null);
        if (!stored) this.failed(`The browser no longer has ${name}. Open it again.`);
      }
      const bytes = this.loaded.get(id);
      if (bytes) libraries.push({ name, bytes, isOnClassPath });
    }
    return libraries;
  }

  async remove(id: string): Promise<void> {
    await inStore("readwrite", (store) => store.delete(id)).catch((): null => null);
  }

  async ofFormat1(): Promise<JarReference[]> {
    const all = await inStore<StoredJar[]>("readonly", (store) => store.getAll()).catch((): StoredJar[] => []);
    return all.flatMap(({ name, isOnClassPath }: StoredJar): JarReference | [] =>
      isOnClassPath === undefined ? [] : { id: name, name, isOnClassPath },
    );
  }
}
