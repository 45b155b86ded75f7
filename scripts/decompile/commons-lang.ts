// Decompiles Commons Lang's published jar, compiles the result with javac 25, and runs its published tests on that.

import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { listFiles } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";
import { classesInJar } from "./published.ts";
import { decompileTo, emptiedFolder, JVM_FLAGS, runJavac } from "./support.ts";

export const LIBRARY: string = "org.apache.commons:commons-lang3:3.17.0";
const TESTS: string = `${LIBRARY}:tests`;
export const TEST_LIBRARIES: readonly string[] = [
  "org.junit.platform:junit-platform-console-standalone:1.11.4",
  "org.junit-pioneer:junit-pioneer:1.9.1",
  "org.easymock:easymock:5.4.0",
  "org.objenesis:objenesis:3.4",
  "net.bytebuddy:byte-buddy:1.15.11",
  "org.apache.commons:commons-text:1.12.0",
  "org.hamcrest:hamcrest:2.2",
  "org.openjdk.jmh:jmh-core:1.37",
];
/** These two try every locale with every time zone, which takes half an hour. */
const SLOW_TESTS: string = ".*\\.FastDateParser(_TimeZoneStrategy)?Test";
/** As in the library's own build. */
export const OPENS: readonly string[] = [
  "java.lang",
  "java.lang.reflect",
  "java.util",
  "java.time",
  "java.time.chrono",
].flatMap((name: string): string[] => ["--add-opens", `java.base/${name}=ALL-UNNAMED`]);

interface TestRun {
  readonly passed: number;
  /** As `class#method`, once for each run of a method. */
  readonly failed: readonly string[];
}

function runTests(library: string, selection: readonly string[], folder: string): TestRun {
  const path = [library, ...[TESTS, ...TEST_LIBRARIES].map(jarPath)].join(delimiter);
  const launcher = [
    "org.junit.platform.console.ConsoleLauncher",
    "execute",
    "--details=summary",
    "--disable-ansi-colors",
  ];
  const args = [...JVM_FLAGS, ...OPENS, "-Dnet.bytebuddy.experimental=true", "-cp", path, ...launcher, ...selection];
  const { stdout } = spawnSync(join(requireJdk25(), "bin", "java"), args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const failures = stdout.matchAll(/MethodSource \[className = '(.*?)', methodName = '(.*?)'/g);
  const passed = /(\d+) tests successful/.exec(stdout);
  if (passed === null) throw new Error(`the tests did not run: ${stdout.slice(-500)}`);
  return {
    passed: Number(passed[1]),
    failed: [...failures].map((match: RegExpMatchArray): string => `${match[1]}#${match[2]}`),
  };
}

export function measureCommonsLang(): void {
  fetchJars([LIBRARY, TESTS, ...TEST_LIBRARIES]);
  const folder = emptiedFolder("commons-lang-tests");
  const [sources, target] = [join(folder, "src"), join(folder, "classes")];
  decompileTo(sources, classesInJar(jarPath(LIBRARY)), [], {});
  const files = listFiles(sources, ".java").map((file: string): string => join(sources, file));
  const [errors] = runJavac([{ target, args: ["-g", "--release", "8", ...files] }], folder);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  const { passed, failed } = runTests(
    target,
    ["--scan-classpath", jarPath(TESTS), "--exclude-classname", SLOW_TESTS],
    folder,
  );
  const failingClasses = [...new Set(failed.map((test: string): string => test.split("#")[0]))];
  const selection = failingClasses.flatMap((name: string): string[] => ["--select-class", name]);
  const baseline = failed.length === 0 ? [] : runTests(jarPath(LIBRARY), selection, folder).failed;
  const own = failed.filter((test: string): boolean => !baseline.includes(test));
  for (const test of own) console.log(`fails only after the round trip: ${test}`);
  console.log(
    `Commons Lang: ${passed} tests pass; ${failed.length - own.length} fail with the published jar too; ${own.length} fail only after the round trip`,
  );
}
