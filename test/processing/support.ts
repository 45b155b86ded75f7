// The test processors, compiled once, and a small project for them.

import { join } from "node:path";
import { cortado } from "../support/cli.ts";
import { PROJECT_ROOT, tempFolder, writeFile } from "../support/files.ts";

export const SOURCES = {
  "src/p/Old.java": "package p;\n\n@Deprecated\nclass Old {}\n",
  "src/p/User.java": `package p;

@SuppressWarnings({"all", "unused"})
class User<T> {
  @SuppressWarnings("all") OldTwin twin;
  enum Kind { A }
  record Pair(@Deprecated(since = "1") int left) {}
  User(int x) {}
}
`,
};

/** A folder with `Scripted` and `Dump`, whose service file names `Scripted`. */
export function compileProcessors(): string {
  const folder = tempFolder();
  const sources = ["test/processing/processors/Scripted.java", "scripts/processing/Dump.java"];
  const { status, stderr } = cortado(["javac", "--release", "17", "-d", folder, ...sources], { cwd: PROJECT_ROOT });
  if (status !== 0) throw new Error(stderr);
  writeFile(join(folder, "META-INF/services/javax.annotation.processing.Processor"), "Scripted\n");
  return folder;
}
