// Outside tools for tests. Without one its tests are skipped, and say so; in CI they fail instead.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "vitest";
import { findJdk25, findOnPath } from "../../scripts/support/tools.ts";
import { PROJECT_ROOT, tempFolder } from "./files.ts";

const found = {
  jdk: findJdk25(),
  maven: findOnPath("mvn"),
  gradle: findOnPath("gradle"),
  ant: findOnPath("ant"),
  bazel: process.env.BAZEL ?? findOnPath("bazel"),
  git: findOnPath("git"),
  firefox: process.env.FIREFOX ?? findOnPath("firefox-esr", "firefox"),
  chromium: process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome"),
};

export type Tool = keyof typeof found;

/** JDK 25's home folder, or the tool's executable. For use inside `describeWith`. */
export function toolPath(tool: Tool): string {
  const path = found[tool];
  if (path === undefined) throw new Error(`${tool} is not installed`);
  return path;
}

/** `describe`, for tests that need outside tools: `describeWith("jdk", "against javap", () => …)`. */
export function describeWith(tools: Tool | Tool[], name: string, body: () => void): void {
  const missing = [tools].flat().find((tool) => found[tool] === undefined);
  if (missing === undefined) describe(name, body);
  else if (process.env.CI) it(name, () => void toolPath(missing));
  else it.skip(`${name} (needs ${missing === "jdk" ? "JDK 25: set JAVA25_HOME" : missing})`, () => {});
}

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  input?: string;
  timeout?: number;
}

export function runProgram(program: string, args: readonly string[], options: RunOptions = {}): Finished {
  const env = { ...process.env, ...options.env };
  const result = spawnSync(program, args, { ...options, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (result.error) throw result.error;
  return { status: result.status, stdout: result.stdout, stderr: result.stderr };
}

/** Runs a tool of JDK 25, tuned to start fast. */
export function runJdk(
  tool: "java" | "javac" | "javap" | "jar",
  args: readonly string[],
  options?: RunOptions,
): Finished {
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"].map((flag) => (tool === "java" ? flag : `-J${flag}`));
  return runProgram(join(toolPath("jdk"), "bin", tool), [...flags, ...args], options);
}

export interface Program {
  /** By internal binary name. */
  classes: ReadonlyMap<string, Uint8Array>;
  main: string;
}

/** What each program prints. They share one JVM, which verifies their classes. */
export function runAll(programs: readonly Program[]): string[] {
  const files = programs.flatMap(({ classes }, i) =>
    [...classes].map(([name, bytes]) => [`${i}/${name}.class`, bytes]),
  );
  const jobs = programs.map(({ main }, i) => `${i}\t${main}`).join("\n");
  const cwd = tempFolder({ ...Object.fromEntries(files), jobs });
  const { status, stderr } = runJdk("java", [join(PROJECT_ROOT, "scripts/desugar/Runner.java"), "jobs"], { cwd });
  if (status !== 0) throw new Error(stderr);
  return programs.map((_, i) => readFileSync(join(cwd, `${i}`, "output.txt"), "utf8"));
}
