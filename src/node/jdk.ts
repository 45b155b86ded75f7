// Finds the user's JDK by looking at files alone: starting a JVM would take longer than most compilations.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Jdk } from "../classpath/options.ts";

/** The JDK or runtime whose home folder that is, or null if it is none. */
export function jdkAt(home: string): Jdk | null {
  let release: string;
  try {
    release = readFileSync(join(home, "release"), "latin1");
  } catch {
    return null;
  }
  const version = Number(/^JAVA_VERSION="?(?:1\.)?(\d+)/m.exec(release)?.[1] ?? 0);
  if (version < 8 || (version > 8 && !existsSync(join(home, "lib", "modules")))) return null;
  return { home, version };
}

/** The one that `JAVA_HOME` names, or else the one that the first `java` on `PATH` belongs to. */
export function findJdk(env: Readonly<Record<string, string | undefined>>): Jdk | null {
  const named = env.JAVA_HOME ? jdkAt(env.JAVA_HOME) : null;
  if (named !== null) return named;
  const program = process.platform === "win32" ? "java.exe" : "java";
  for (const folder of (env.PATH ?? env.Path ?? "").split(delimiter)) {
    if (folder === "" || !existsSync(join(folder, program))) continue;
    const home = dirname(dirname(realpathSync.native(join(folder, program))));
    // Java 8 keeps its launcher in the JDK's jre folder.
    return jdkAt(home) ?? jdkAt(dirname(home));
  }
  return null;
}
