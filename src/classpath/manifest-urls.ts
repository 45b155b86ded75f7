// The entries of a manifest's `Class-Path`, which are URLs relative to the jar.

import { folderOf, InputError, joinPath } from "./host.ts";

/** Java knows these, and a compiler reads nothing from them. */
const OTHER_SCHEMES: readonly string[] = ["ftp", "http", "https", "jar", "jmod", "jrt", "mailto"];

/** By the text alone, so `nope/../a.jar` needs no folder `nope`. */
function withoutDots(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && !["", ".."].includes(names.at(-1) ?? "")) names.pop();
    else if (name !== ".") names.push(name);
  }
  return names.join("/");
}

/** The files that `line` names. Throws `InputError` for a URL that javac refuses. */
export function manifestClassPath(jarPath: string, line: string): string[] {
  return (line.match(/\S+/g) ?? []).flatMap((url: string): string[] => {
    const refuse = (why: string): never => {
      throw new InputError(jarPath, `the Class-Path entry ${url} ${why}`);
    };
    const [, scheme = "file", host = "", rest] = /^(?:([A-Za-z][\w+.-]+):)?(?:\/\/([^/]*))?(.*)$/s.exec(url) ?? [];
    if (OTHER_SCHEMES.includes(scheme.toLowerCase())) return [];
    if (scheme.toLowerCase() !== "file") refuse("has an unknown scheme");
    if (host !== "") refuse("names a host");
    if (/[?#]/.test(rest)) refuse("has a query or a fragment");
    let path = withoutDots(rest).replace(/^\/(?=[A-Za-z]:)/, "");
    try {
      path = decodeURIComponent(path);
    } catch {
      refuse("has a malformed escape");
    }
    return [/^(\/|[A-Za-z]:)/.test(path) ? path : joinPath(folderOf(jarPath), path)];
  });
}
