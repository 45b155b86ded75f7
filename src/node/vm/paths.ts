// The program always sees Linux's paths. On Windows, `C:\Users` is `/C/Users` to it, since ":" parts a class path.

import { resolve } from "node:path";

const IS_WINDOWS: boolean = process.platform === "win32";

/** Makes a path of this machine absolute, in the program's form. */
export function programPath(path: string): string {
  return IS_WINDOWS
    ? resolve(path)
        .replace(/^([A-Za-z]):/, "/$1")
        .replaceAll("\\", "/")
    : resolve(path);
}

/** A Windows path that the program was given as text looks relative to it: `/C/work/D:\data` means `D:\data`. */
export function machinePath(path: string): string {
  if (!IS_WINDOWS) return path;
  return path.replace(/^.*\/([A-Za-z]:[/\\])/, "$1").replace(/^\/([A-Za-z])(?:\/|$)/, "$1:/");
}
