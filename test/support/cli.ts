// Runs the built command line as a user would. `npm test` builds first; a lone test file rebuilds when it has to.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { listFiles, PROJECT_ROOT } from "./files.ts";
import { type Finished, type RunOptions, runProgram } from "./tools.ts";

function modified(path: string): number {
  return statSync(join(PROJECT_ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const built = modified("dist/launcher.cjs");
if (listFiles(join(PROJECT_ROOT, "src"), ".ts").some((file) => modified(`src/${file}`) > built)) {
  execFileSync(process.execPath, ["scripts/run.mjs", "scripts/build/main.ts", "--dev"], { cwd: PROJECT_ROOT });
}

export const CORTADO = join(PROJECT_ROOT, "bin", "cortado.cjs");

/** An environment in which no JDK is found, so that the embedded pack is used. */
export const NO_JDK = { JAVA_HOME: undefined, PATH: "", CLASSPATH: undefined, JDK_JAVAC_OPTIONS: undefined };

/** Runs `cortado ARGS` with no JDK, unless `options.env` sets `JAVA_HOME`. */
export function cortado(args: readonly string[], options: RunOptions = {}): Finished {
  return runProgram(process.execPath, [CORTADO, ...args], { ...options, env: { ...NO_JDK, ...options.env } });
}
