// Runs the benchmarks behind the claims of `cortado explain` with JMH on JDK 25. Arguments go to JMH.

import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { cacheFolder } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";

const JARS: readonly string[] = [
  "org.openjdk.jmh:jmh-core:1.37",
  "org.openjdk.jmh:jmh-generator-annprocess:1.37",
  "net.sf.jopt-simple:jopt-simple:5.0.4",
  "org.apache.commons:commons-math3:3.6.1",
];
const DEFAULTS: readonly string[] = ["-f", "2", "-wi", "3", "-w", "1s", "-i", "5", "-r", "1s", "-prof", "gc"];

fetchJars(JARS);
const classes: string = join(cacheFolder(), "explain-claims");
const classPath: string = [classes, ...JARS.map(jarPath)].join(delimiter);
const run = (tool: string, args: readonly string[]): void =>
  void execFileSync(join(requireJdk25(), "bin", tool), ["-cp", classPath, ...args], { stdio: "inherit" });
run("javac", ["-proc:full", "-d", classes, "scripts/explain/Claims.java"]);
run("java", ["org.openjdk.jmh.Main", ...(process.argv.length > 2 ? process.argv.slice(2) : DEFAULTS)]);
