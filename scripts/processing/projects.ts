// The projects in test/processing/projects, each with the processor that it is for, and their builds compared.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { cacheFolder, listFiles, writeFile } from "../support/files.ts";
import { artifactTags } from "../support/maven.ts";

export interface Project {
  /** With all that they depend on, they are both the class path and the processor path. */
  readonly artifacts: readonly string[];
  readonly options?: readonly string[];
}

export const PROJECTS: Readonly<Record<string, Project>> = {
  mapstruct: { artifacts: ["org.mapstruct:mapstruct:1.6.3", "org.mapstruct:mapstruct-processor:1.6.3"] },
  autovalue: {
    artifacts: ["com.google.auto.value:auto-value:1.11.0", "com.google.auto.value:auto-value-annotations:1.11.0"],
  },
  dagger: { artifacts: ["com.google.dagger:dagger-compiler:2.56.2"] },
  jmh: { artifacts: ["org.openjdk.jmh:jmh-generator-annprocess:1.37"] },
  hibernate: { artifacts: ["org.hibernate.orm:hibernate-jpamodelgen:6.6.13.Final"] },
  picocli: { artifacts: ["info.picocli:picocli-codegen:4.7.7"], options: ["-Aproject=example/tool"] },
  log4j: { artifacts: ["org.apache.logging.log4j:log4j-core:2.24.3"] },
  autoservice: { artifacts: ["com.google.auto.service:auto-service:1.1.1"] },
  recordbuilder: { artifacts: ["io.soabase.record-builder:record-builder-processor:47"] },
  querydsl: {
    artifacts: ["com.querydsl:querydsl-apt:5.1.0:jakarta", "jakarta.persistence:jakarta.persistence-api:3.1.0"],
  },
  avaje: { artifacts: ["io.avaje:avaje-jsonb-generator:3.4", "io.avaje:avaje-jsonb:3.4"] },
  micronaut: { artifacts: ["io.micronaut:micronaut-inject-java:4.8.11"] },
};

/** Fetches the jars if need be. */
export function jarsOf(name: string): string[] {
  const folder = join(cacheFolder(), "processors", name);
  if (!existsSync(join(folder, "lib"))) {
    const dependencies = PROJECTS[name].artifacts.map(
      (one: string): string => `<dependency>${artifactTags(one)}</dependency>`,
    );
    writeFile(
      join(folder, "pom.xml"),
      `<project><modelVersion>4.0.0</modelVersion><groupId>cortado</groupId><artifactId>${name}</artifactId>
<version>1</version><dependencies>${dependencies.join("")}</dependencies></project>`,
    );
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    execFileSync("mvn", ["-q", "-B", goal, "-DoutputDirectory=lib", "-DincludeScope=runtime"], {
      cwd: folder,
      stdio: "inherit",
    });
  }
  return listFiles(join(folder, "lib"), ".jar").map((jar: string): string => resolve(folder, "lib", jar));
}

/** The arguments of its build, but for the output folders. */
export function argumentsOf(name: string): string[] {
  const folder = resolve("test/processing/projects", name);
  const sources = listFiles(folder, ".java").map((file: string): string => join(folder, file));
  return [
    "-proc:full",
    "-g",
    "-parameters",
    "-cp",
    jarsOf(name).join(delimiter),
    ...(PROJECTS[name].options ?? []),
    ...sources,
  ];
}

/** What a build gave: each file, and under `(status)` and `(messages)` how it ended and what it printed. */
export type Outcome = Map<string, string>;

const DATE: RegExp =
  /\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)?|\w{3} \d+, \d{4} [\d:]+\s[AP]M|\w{3} \w{3} \d\d \d\d:\d\d:\d\d \w+ \d{4}/g;

export function withoutDates(text: string): string {
  return text.replace(DATE, "DATE");
}

/** Runs a compiler in `folder`, which it empties first. */
export function outcomeOf(command: readonly string[], folder: string, env: NodeJS.ProcessEnv = {}): Outcome {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const [program, ...args] = [...command, "-XDrawDiagnostics", "-d", "classes", "-s", "generated"];
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  // The compilers' own messages have the same keys and places, but other arguments.
  const messages = (stdout + stderr)
    .replace(/(compiler\.\w+\.(?!proc\.)[\w.-]+): .*/g, "$1")
    .replaceAll(resolve(folder), "");
  const outcome: Outcome = new Map([
    ["(status)", String(status)],
    ["(messages)", withoutDates(messages)],
  ]);
  for (const file of listFiles(folder, "")) outcome.set(file, withoutDates(readFileSync(join(folder, file), "latin1")));
  return outcome;
}

/** The names under which two outcomes differ. */
export function differences(a: Outcome, b: Outcome): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((name: string): boolean => a.get(name) !== b.get(name));
}
