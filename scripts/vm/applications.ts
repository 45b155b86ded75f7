// Published applications, each with a real job.

import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cacheFolder, unpackSources, writeFile } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { compileProgram } from "./programs.ts";
import { digestOf, fileDigests, type Job } from "./runs.ts";

interface Application {
  readonly jars: readonly string[];
  /** A main class with its arguments, or a program in jobs/ that uses the jars. */
  readonly start: string | (() => string[]);
}

const LANG_SOURCES: string = "org.apache.commons:commons-lang3:3.17.0:sources";

/** A copy of a file in jobs/, in a folder that is named by its content. */
function input(name: string): string {
  const bytes = readFileSync(join("scripts/vm/jobs", name));
  const path = join(cacheFolder(), "vm", "inputs", digestOf(bytes), name);
  writeFile(path, bytes);
  return path;
}

function commonsLangSources(): string {
  const folder = join(cacheFolder(), "vm", "commons-lang-3.17.0");
  fetchJars([LANG_SOURCES]);
  if (!existsSync(folder)) unpackSources(jarPath(LANG_SOURCES), "", folder);
  return folder;
}

export const APPLICATIONS: Readonly<Record<string, Application>> = {
  ecj: {
    jars: ["org.eclipse.jdt:ecj:3.43.0"],
    start: (): string[] => [
      "org.eclipse.jdt.internal.compiler.batch.Main",
      ..."-21 -g -nowarn -proc:none -encoding UTF-8 -d classes".split(" "),
      commonsLangSources(),
    ],
  },
  rhino: {
    jars: ["org.mozilla:rhino:1.7.15"],
    start: (): string[] => ["org.mozilla.javascript.tools.shell.Main", "-version", "200", input("sudoku.js")],
  },
  groovy: {
    jars: ["org.apache.groovy:groovy:4.0.28"],
    start: (): string[] => ["groovy.ui.GroovyMain", input("ledger.groovy")],
  },
  jackson: {
    jars: ["databind", "core", "annotations"].map(
      (name: string): string => `com.fasterxml.jackson.core:jackson-${name}:2.18.2`,
    ),
    start: "JsonOrders.java",
  },
  kotlin: {
    jars: ["org.jetbrains:markdown-jvm:0.7.3", "org.jetbrains.kotlin:kotlin-stdlib:2.1.0"],
    start: "MarkdownPage.java",
  },
  h2: {
    jars: ["com.h2database:h2:2.3.232"],
    start: (): string[] => [
      ..."org.h2.tools.RunScript -url jdbc:h2:mem: -showResults -script".split(" "),
      input("shop.sql"),
    ],
  },
  clojure: {
    jars: ["org.clojure:clojure:1.12.0", "org.clojure:spec.alpha:0.5.238", "org.clojure:core.specs.alpha:0.4.74"],
    start: (): string[] => ["clojure.main", input("words.clj")],
  },
  antlr: {
    jars: ["org.antlr:antlr4:4.13.2:complete"],
    start: (): string[] => ["org.antlr.v4.Tool", "-visitor", "-Xexact-output-dir", "-o", ".", input("Sums.g4")],
  },
  lucene: { jars: ["org.apache.lucene:lucene-core:9.12.1"], start: "SearchIndex.java" },
  saxon: {
    jars: ["net.sf.saxon:Saxon-HE:10.9"],
    start: (): string[] => ["net.sf.saxon.Transform", "-it", `-xsl:${input("calendar.xsl")}`],
  },
};

export function applicationJob(name: string): Job {
  const { jars, start } = APPLICATIONS[name];
  fetchJars(jars);
  const path = jars.map(jarPath).join(delimiter);
  const job = { name, seconds: 1800, summarize: fileDigests };
  if (typeof start !== "string") return { ...job, args: ["-cp", path, ...start()] };
  const { folder, mainClasses } = compileProgram(input(start), ["-cp", path]);
  if (mainClasses.length === 0) throw new Error(`${start} does not compile`);
  return { ...job, args: ["-cp", folder + delimiter + path, mainClasses[0]] };
}
