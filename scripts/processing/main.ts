// `npm run processors -- [--no-jdk] [NAME…]`: compares annotation processing with javac's.
// A name is a project of projects.ts, or a library whose model is printed by Dump.java, from source and from classes.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { LIBRARIES } from "../conformance/libraries.ts";
import { cacheFolder, listFiles, unpackSources, writeFile } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";
import { argumentsOf, differences, type Outcome, outcomeOf, PROJECTS } from "./projects.ts";

const MODELS: readonly string[] = ["guava", "jsoup", "jackson-databind"];
const WORK: string = resolve(cacheFolder(), "processing");
const CORTADO: readonly string[] = [process.execPath, resolve("bin/cortado-javac.cjs")];
const JAVAC: readonly string[] = [
  join(requireJdk25(), "bin", "javac"),
  "-J-XX:TieredStopAtLevel=1",
  "-J-XX:+UseSerialGC",
];

/** javac's outcome is kept until the arguments or the sources change. */
function expected(name: string, args: readonly string[]): Outcome {
  const path = join(WORK, `${name}.json`);
  const inputs = args.map((arg: string): string => (arg.endsWith(".java") ? readFileSync(arg, "utf8") : arg));
  const key = [...inputs, readFileSync("scripts/processing/Dump.java", "utf8")].join("\0");
  const kept = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : null;
  if (kept?.key === key) return new Map(kept.outcome);
  const outcome = outcomeOf([...JAVAC, ...args], join(WORK, name, "javac"));
  writeFileSync(path, JSON.stringify({ key, outcome: [...outcome] }));
  return outcome;
}

function compare(name: string, args: readonly string[], hasJdk: boolean): boolean {
  const theirs = expected(name, args);
  const environment = hasJdk ? { JAVA_HOME: requireJdk25() } : { JAVA_HOME: undefined, PATH: "" };
  const ours = outcomeOf([...CORTADO, ...args], join(WORK, name, "cortado"), environment);
  const differing = differences(theirs, ours);
  const lines = theirs.get("classes/dump.txt")?.split("\n").length;
  const size = lines === undefined ? `${theirs.size - 2} files` : `${lines} lines`;
  console.log(
    `${name}: status ${theirs.get("(status)")}, ${size}, ${differing.length === 0 ? "identical" : `differs in ${differing.slice(0, 5).join(" ")}`}`,
  );
  writeFile(join(WORK, name, "javac.txt"), theirs.get("(messages)") ?? "");
  writeFile(join(WORK, name, "cortado.txt"), ours.get("(messages)") ?? "");
  return differing.length === 0;
}

/** The jobs that print a library's model. */
function modelJobs(name: string): [string, string[]][] {
  const { artifact, dependencies = [] } = LIBRARIES[name];
  fetchJars([artifact, `${artifact}:sources`, ...dependencies]);
  const folder = join(WORK, "sources", name);
  if (!existsSync(folder)) unpackSources(jarPath(`${artifact}:sources`), "", folder);
  const files = listFiles(folder, ".java").filter((file: string): boolean => !/module-info|^META-INF/.test(file));
  outcomeOf([...CORTADO, "--release", "17", resolve("scripts/processing/Dump.java")], join(WORK, "dump"));
  const dump = [
    "-proc:only",
    "-Xlint:none",
    "-XDignore.symbol.file",
    "-processorpath",
    join(WORK, "dump", "classes"),
    "-processor",
    "Dump",
    "-cp",
  ];
  const path = (all: readonly string[]): string =>
    all.map((one: string): string => resolve(jarPath(one))).join(delimiter);
  const classes = files
    .filter((file: string): boolean => !file.includes("-"))
    .map((file: string): string => file.slice(0, -5).replaceAll("/", "."));
  return [
    [`${name}-source`, [...dump, path(dependencies), ...files.map((file: string): string => join(folder, file))]],
    [`${name}-jar`, [...dump, path([artifact, ...dependencies]), ...classes]],
  ];
}

const given = process.argv.slice(2).filter((arg: string): boolean => arg !== "--no-jdk");
const names = given.length > 0 ? given : [...Object.keys(PROJECTS), ...MODELS];
for (const name of names) {
  const jobs: [string, string[]][] = name in PROJECTS ? [[name, argumentsOf(name)]] : modelJobs(name);
  for (const [job, args] of jobs) if (!compare(job, args, !process.argv.includes("--no-jdk"))) process.exitCode = 1;
}
