// Small preferences. A browser may refuse storage altogether, and the page must still work.

/** `current` is the open workspace, and `opened` the stamp of the files that `cortado explore` was given. */
type Key = "theme" | "current" | "opened";

export type Scope = "tab" | "browser";

export function storageOf(scope: Scope): Storage | null {
  try {
    return scope === "tab" ? sessionStorage : localStorage;
  } catch {
    return null;
  }
}

/** Each tab has its own value; a new tab starts from the one that was written last. */
export function readSetting(key: Key, scopes: readonly Scope[] = ["tab", "browser"]): string | null {
  for (const scope of scopes) {
    const value = storageOf(scope)?.getItem(`cortado.${key}`);
    if (typeof value === "string") return value;
  }
  return null;
}

export function writeSetting(key: Key, value: string): void {
  try {
    for (const scope of ["tab", "browser"] as const) storageOf(scope)?.setItem(`cortado.${key}`, value);
  } catch {
    // The storage is full, which the saving of the work reports.
  }
}
