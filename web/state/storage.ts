// Keeps work across reloads. A browser may refuse storage altogether, and the page must still work.

import type { Library } from "../protocol.ts";
import { fromStored, toStored, type Workspace } from "./workspace.ts";

/** `earlier` is the user's own work that an example or a link took the place of. */
type Key = "workspace" | "earlier" | "edited" | "theme" | "opened";

const STORE: string = "libraries";

/** Each tab has its own value; a new tab starts from the one that was written last. */
export function readSetting(key: Key): string | null {
  try {
    return sessionStorage.getItem(`cortado.${key}`) ?? localStorage.getItem(`cortado.${key}`);
  } catch {
    return null;
  }
}

/** False if the browser refuses. */
export function writeSetting(key: Key, value: string): boolean {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(`cortado.${key}`, value);
    return true;
  } catch {
    return false;
  }
}

export function readWorkspace(key: "workspace" | "earlier"): Workspace | null {
  try {
    return fromStored(JSON.parse(readSetting(key) ?? ""));
  } catch {
    return null;
  }
}

export function writeWorkspace(key: "workspace" | "earlier", workspace: Workspace): boolean {
  return writeSetting(key, JSON.stringify(toStored(workspace)));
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

export function readLibraries(): Promise<Library[]> {
  return inStore("readonly", (store: IDBObjectStore): IDBRequest<Library[]> => store.getAll()).catch((): [] => []);
}

export async function writeLibrary(library: Library): Promise<void> {
  await inStore("readwrite", (store: IDBObjectStore): IDBRequest<IDBValidKey> => store.put(library));
}

export function deleteLibrary(name: string): Promise<undefined> {
  return inStore("readwrite", (store: IDBObjectStore): IDBRequest<undefined> => store.delete(name));
}
