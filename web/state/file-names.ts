// The names of a workspace's files.

/** `./p\\Main` is `p/Main.java`. Null if no name is left. */
export function sourceName(typed: string): string | null {
  const parts: string[] = [];
  for (const part of typed.trim().split(/[\\/]/)) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  const stem = parts.join("/").replace(/\.java$/i, "");
  return stem === "" || stem.endsWith("/") ? null : `${stem}.java`;
}

export function isTaken(name: string, names: readonly string[]): boolean {
  return names.some((other: string): boolean => other === name || sourceName(other) === name);
}

/** A source file keeps its own name, which a public class needs, and gets a folder: `2/Main.java`, but `lib (2).jar`. */
export function freeName(wanted: string, names: readonly string[]): string {
  let name = wanted;
  for (let number = 2; isTaken(name, names); number++)
    name = wanted.endsWith(".java") ? `${number}/${wanted}` : wanted.replace(/(?=\.\w+$|$)/, ` (${number})`);
  return name;
}

/** `name` in the folder of `path`. */
export function besides(path: string, name: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1) + name;
}
