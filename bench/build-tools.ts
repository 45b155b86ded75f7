// Gradle and Maven with their own compilers, and after `cortado setup`. Only the time of the compile steps counts.

import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadCorpora } from "../scripts/conformance/corpora.ts";
import { listFiles, unpackSources, writeFile } from "../scripts/support/files.ts";
import { fetchJars, jarPath } from "../scripts/support/maven.ts";
import { withOwnServer } from "../scripts/support/server.ts";
import { findOnPath, requireJdk25 } from "../scripts/support/tools.ts";
import { type BenchOptions, cortado, median, printHeading, printRow, SCRATCH } from "./measure.ts";

const TIMER: string = `def started = 0
gradle.taskGraph.beforeTask { started = System.nanoTime() }
gradle.taskGraph.afterTask { if (it.name == "compileJava" && it.didWork) println "compiled in \${(System.nanoTime() - started) / 1e6}" }
`;
const EDITED: string = "src/main/java/org/apache/commons/lang3/time/DurationFormatUtils.java";

const JETTY_VERSION: string = "12.0.36";
/** Each depends on the one before it. */
const JETTY_MODULES: readonly string[] = ["jetty-util", "jetty-io", "jetty-http", "jetty-server"];

function run([program, ...args]: readonly string[], cwd: string): string {
  const env = { ...process.env, JAVA_HOME: requireJdk25() };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(`${program} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** Two copies of a project: as it is, and set up for cortado. */
function twins(tool: string, write: (folder: string) => void): string[] {
  const folders = ["javac", "cortado"].map((name: string): string => join(SCRATCH, `${tool}-${name}`));
  for (const folder of folders) {
    rmSync(folder, { recursive: true, force: true });
    write(folder);
  }
  run(cortado("setup", tool), folders[1]);
  return folders;
}

/** The two take turns. `build` gives milliseconds. The first half of the rounds only warms them. */
function printDuel(
  name: string,
  folders: readonly string[],
  rounds: number,
  build: (folder: string, round: number) => number,
): void {
  const times = Array.from({ length: rounds }, (_: unknown, round: number): number[] =>
    folders.map((folder: string): number => build(folder, round)),
  );
  const [theirs, ours] = [0, 1].map((side: number): number =>
    median(times.slice(rounds >> 1).map((pair: number[]): number => pair[side])),
  );
  printRow(name, `${theirs.toFixed(0)} ms`, `${ours.toFixed(0)} ms`, `${(theirs / ours).toFixed(2)}×`);
}

export async function benchGradle({ quick }: BenchOptions): Promise<void> {
  const gradle = findOnPath("gradle");
  printHeading("Gradle's compileJava on Commons Lang, with a warm daemon", "change", "javac", "cortado", "speed");
  if (gradle === undefined) {
    printRow("needs gradle on PATH", "", "", "");
    return;
  }
  const [{ sources }] = loadCorpora(["commons-lang"]);
  const folders = twins("gradle", (folder: string): void => {
    cpSync(sources, join(folder, "src/main/java"), { recursive: true });
    writeFile(join(folder, "settings.gradle"), 'rootProject.name = "lang"\n');
    writeFile(join(folder, "build.gradle"), 'plugins { id "java-library" }\n');
    writeFile(join(folder, "timer.gradle"), TIMER);
  });
  const command = [gradle, "--gradle-user-home", join(SCRATCH, "gradle-home")];
  const compile = (folder: string, ...before: string[]): number =>
    Number(
      /compiled in ([\d.]+)/.exec(
        run([...command, "--offline", "-I", "timer.gradle", ...before, "compileJava"], folder),
      )?.[1],
    );
  const editing =
    (pattern: RegExp) =>
    (folder: string, round: number): number => {
      const path = join(folder, EDITED);
      writeFile(path, readFileSync(path, "utf8").replace(pattern, `$1${round}`));
      return compile(folder);
    };
  const rounds = quick ? 6 : 16;
  await withOwnServer((): void => {
    try {
      printDuel("everything, after clean", folders, rounds, (folder: string): number => compile(folder, "clean"));
      printDuel("an edited method", folders, rounds, editing(/(durationMillis, "HH:mm:ss\.SSS)\d*/));
      printDuel("a changed constant", folders, rounds, editing(/(String ISO_EXTENDED_FORMAT_PATTERN = ")\d*/));
    } finally {
      run([...command, "--stop"], SCRATCH);
    }
  });
}

function writeJetty(folder: string): void {
  const coordinates = (name: string): string =>
    `<groupId>bench</groupId><artifactId>${name}</artifactId><version>1</version>`;
  const pom = (content: string): string => `<project><modelVersion>4.0.0</modelVersion>${content}</project>`;
  const modules = JETTY_MODULES.map((name: string): string => `<module>${name}</module>`).join("");
  writeFile(
    join(folder, "pom.xml"),
    pom(`${coordinates("jetty")}<packaging>pom</packaging><modules>${modules}</modules>
<properties><maven.compiler.release>17</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
<dependencies><dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>2.0.16</version></dependency></dependencies>
<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin></plugins></build>`),
  );
  for (const [i, name] of JETTY_MODULES.entries()) {
    const sources = join(folder, name, "src/main/java");
    const dependencies =
      i === 0 ? "" : `<dependencies><dependency>${coordinates(JETTY_MODULES[i - 1])}</dependency></dependencies>`;
    unpackSources(jarPath(`org.eclipse.jetty:${name}:${JETTY_VERSION}:sources`), "", sources);
    rmSync(join(sources, "module-info.java"), { force: true });
    // These need an optional dependency.
    for (const file of listFiles(sources, ".java")) if (file.includes("/jmx/")) rmSync(join(sources, file));
    writeFile(
      join(folder, name, "pom.xml"),
      pom(`<parent>${coordinates("jetty")}</parent><artifactId>${name}</artifactId>${dependencies}`),
    );
  }
}

/** From each line that announces the compiler plugin to the next step. Lines start with the milliseconds since Maven did. */
function compilePhases(log: string): number {
  const steps = [...log.matchAll(/^(\d+) \[INFO\] (--.*)/gm)];
  return steps.reduce(
    (sum: number, [, time, title], i: number): number =>
      /compiler.*:compile/.test(title) ? sum + Number(steps[i + 1][1]) - Number(time) : sum,
    0,
  );
}

export function benchMaven({ quick }: BenchOptions): Promise<void> {
  fetchJars(JETTY_MODULES.map((name: string): string => `org.eclipse.jetty:${name}:${JETTY_VERSION}:sources`));
  const folders = twins("maven", writeJetty);
  printHeading("Maven's compile phases", "project", "javac", "cortado", "speed");
  return withOwnServer((): void =>
    printDuel("four modules of Jetty", folders, quick ? 2 : 6, (folder: string): number => {
      for (const name of JETTY_MODULES) rmSync(join(folder, name, "target"), { recursive: true, force: true });
      return compilePhases(run(["mvn", "-B", "-Dorg.slf4j.simpleLogger.showDateTime=true", "compile"], folder));
    }),
  );
}
