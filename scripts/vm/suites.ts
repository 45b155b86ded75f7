// Published test suites under JUnit's console launcher, a few classes in each process.

import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { LIBRARY, OPENS, TEST_LIBRARIES } from "../decompile/commons-lang.ts";
import { listFiles } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import type { Job } from "./runs.ts";

export const SUITES: Readonly<Record<string, string>> = {
  "commons-lang": LIBRARY,
  "commons-collections": "org.apache.commons:commons-collections4:4.4",
};

/** These take minutes on HotSpot: they try every locale with every time zone. */
const SLOW_CLASSES: readonly string[] = ["FastDateParserTest", "FastDateParser_TimeZoneStrategyTest"];
const CLASSES_PER_JOB: number = 20;

/** Each test that passed, as `class#name`. */
function passedTests(folder: string): string[] {
  const reports = listFiles(folder, ".xml").map((name: string): string => readFileSync(join(folder, name), "utf8"));
  const cases = reports.join("").matchAll(/<testcase name="([^"([]*)[^"]*" classname="([^"]*)"[^>]*>\s*(<\w+)?/g);
  return [...cases].flatMap(([, name, owner, first]: string[]): string[] =>
    ["<skipped", "<failure", "<error"].includes(first) ? [] : [`${owner}#${name}`],
  );
}

function testClasses(jar: string): string[] {
  const names: string[] = [];
  const filter = ({ name }: UnzipFileInfo): boolean => {
    const simpleName = /\/(\w+Test)\.class$/.exec(name)?.[1];
    if (simpleName && !SLOW_CLASSES.includes(simpleName)) names.push(name.slice(0, -6).replaceAll("/", "."));
    return false;
  };
  unzipSync(readFileSync(jar), { filter });
  return names.sort();
}

export function suiteJobs(name: string): Job[] {
  const jars = [SUITES[name], `${SUITES[name]}:tests`, ...TEST_LIBRARIES];
  fetchJars(jars);
  const classes = testClasses(jarPath(jars[1]));
  const launcher = [
    ...[...OPENS, "-Dnet.bytebuddy.experimental=true", "-cp", jars.map(jarPath).join(delimiter)],
    ..."org.junit.platform.console.ConsoleLauncher execute --details=summary --disable-ansi-colors".split(" "),
    "--reports-dir=.",
  ];
  const jobs: Job[] = [];
  for (let at = 0; at < classes.length; at += CLASSES_PER_JOB) {
    const selection = classes.slice(at, at + CLASSES_PER_JOB).map((test: string): string => `--select-class=${test}`);
    const args = [...launcher, ...selection];
    jobs.push({ name: `${name} ${at / CLASSES_PER_JOB + 1}`, args, seconds: 1800, summarize: passedTests });
  }
  return jobs;
}
