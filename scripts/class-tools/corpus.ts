// The classes that the class-file tools are measured on: two JDK modules and ten jars, unpacked in the cache.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "fflate";
import type { ClassFinder } from "../../src/classfile/frames/hierarchy.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { jdkAt } from "../../src/node/jdk.ts";
import { cacheFolder, listFiles, writeFile } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";

const MODULES: readonly string[] = ["java.base", "java.desktop"];

/** The first five are older than frames, and some have subroutines. The last four are not Java. */
const JARS: readonly string[] = [
  "junit:junit:3.8.1",
  "dom4j:dom4j:1.1",
  "oro:oro:2.0.8",
  "commons-collections:commons-collections:3.2.1",
  "org.apache.velocity:velocity:1.5",
  "com.google.guava:guava:33.4.8-jre",
  "org.jetbrains.kotlin:kotlin-stdlib:2.1.0",
  "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.7.3",
  "org.scala-lang:scala-library:2.13.15",
  "org.clojure:clojure:1.12.0",
];

/** Only on the class path. */
const DEPENDENCIES: readonly string[] = ["com.google.guava:failureaccess:1.0.3"];

export interface Subject {
  readonly name: string;
  readonly folder: string;
  readonly isModule: boolean;
  /** Relative to `folder`. */
  readonly files: readonly string[];
}

export interface Corpus {
  readonly subjects: readonly Subject[];
  /** The folders of all the jars. */
  readonly classPath: readonly string[];
  readonly findClass: ClassFinder;
  readonly scratch: string;
}

export function readBytes(path: string): Uint8Array {
  return new Uint8Array(readFileSync(path));
}

/** Whether a class loader can be asked for the file by its name. */
export function isLoadable(file: string): boolean {
  return !file.startsWith("META-INF/") && file !== "module-info.class";
}

function unpackJar(coordinates: string, root: string): string {
  const folder = join(root, basename(jarPath(coordinates), ".jar"));
  if (existsSync(folder)) return folder;
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(jarPath(coordinates))))) {
    if (name.endsWith(".class") && !name.includes("..")) writeFile(join(folder, name), bytes);
  }
  return folder;
}

function unpackModule(module: string, root: string, jdk: string): string {
  const args = ["extract", "--dir", root, "--include", `regex:/${module}/.*`, join(jdk, "lib", "modules")];
  if (!existsSync(join(root, module))) execFileSync(join(jdk, "bin", "jimage"), args);
  return join(root, module);
}

export function openCorpus(): Corpus {
  const root = join(cacheFolder(), "class-tools");
  const jdk = requireJdk25();
  fetchJars([...JARS, ...DEPENDENCIES]);
  const classPath = [...JARS, ...DEPENDENCIES].map((coordinates: string): string => unpackJar(coordinates, root));
  const folders = [
    ...MODULES.map((module: string): string => unpackModule(module, root, jdk)),
    ...classPath.slice(0, JARS.length),
  ];
  const subjects = folders.map(
    (folder: string, i: number): Subject => ({
      name: basename(folder),
      folder,
      isModule: i < MODULES.length,
      files: listFiles(folder, ".class"),
    }),
  );
  const platform = openPlatform(new NodeHost(), { jdk: jdkAt(jdk), release: null, noSystem: false });
  const findClass = (name: string): Uint8Array | undefined => {
    const packageFolder = name.slice(0, Math.max(name.lastIndexOf("/"), 0));
    for (const module of platform.modulesWithPackage(packageFolder)) {
      const found = platform.findClass(module, packageFolder, basename(name));
      if (found !== null) return found.read();
    }
    const path = classPath.map((folder: string): string => join(folder, `${name}.class`)).find(existsSync);
    return path === undefined ? undefined : readBytes(path);
  };
  return { subjects, classPath, findClass, scratch: join(root, "scratch") };
}
