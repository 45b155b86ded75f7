// The program always sees Linux's paths. On Windows, `C:\Users` is `/C:/Users` to it.

import { resolve } from "node:path";

const IS_WINDOWS: boolean = process.platform === "win32";

/** Makes a path of this machine absolute, in the program's form. */
export function programPath(path: string): string {
  return IS_WINDOWS ? `/${resolve(path).replaceAll("\\", "/")}`.replace(/^\/{3}/, "//") : resolve(path);
}

export function machinePath(path: string): string {
  return IS_WINDOWS ? path.replace(/^.*\/([A-Za-z]:)(?:[/\\]|$)/, "$1/") : path;
}
