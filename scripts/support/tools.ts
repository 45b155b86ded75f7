// Finds the outside tools that tests, benchmarks and conformance runs use: JDK 25, Maven, Ant and Chromium.

import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder: string): boolean => folder !== "");
  const candidates = names.flatMap((name: string): string[] => folders.map((at: string): string => join(at, name)));
  return candidates.find(existsSync);
}

/** `JAVA25_HOME`, `JAVA_HOME`, the JDK on `PATH`, or one that is installed beside either of those. */
export function findJdk25(): string | undefined {
  const javac = findOnPath("javac", "javac.exe");
  const homes = [process.env.JAVA25_HOME, process.env.JAVA_HOME, javac && dirname(dirname(realpathSync(javac)))];
  const named = homes.filter((home: string | undefined): home is string => home !== undefined && existsSync(home));
  const siblings = named.flatMap((home: string): string[] =>
    readdirSync(dirname(home)).map((name: string): string => join(dirname(home), name)),
  );
  return [...named, ...siblings].find(isJdk25);
}

export function requireJdk25(): string {
  const home = findJdk25();
  if (home === undefined) throw new Error("JDK 25 was not found: set JAVA25_HOME");
  return home;
}

function isJdk25(home: string): boolean {
  const release = join(home, "release");
  if (!existsSync(release) || !existsSync(join(home, "lib", "ct.sym"))) return false;
  return /^JAVA_VERSION="25[."]/m.test(readFileSync(release, "utf8"));
}
