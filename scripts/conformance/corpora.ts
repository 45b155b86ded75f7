// Turns the names on the command line into corpora: JDK modules, libraries, or folders of independent programs.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { cacheFolder, listFiles, unpackSources } from "../support/files.ts";
import { fetchJars, jarPath } from "../support/maven.ts";
import { requireJdk25 } from "../support/tools.ts";
import { LIBRARIES, type Library } from "./libraries.ts";
import { expectedClassesFolder, type Job } from "./oracle.ts";

/** Files that are compiled together. */
export interface Project extends Job {
  readonly kind: "project";
  readonly name: string;
  readonly sources: string;
  /** The options that compile some of the files against the rest. */
  readonly partialOptions: readonly string[];
}

/** Files that are compiled one by one. */
export interface Programs {
  readonly kind: "programs";
  readonly name: string;
  readonly sources: string;
  readonly jobs: readonly Job[];
}

export type Corpus = Project | Programs;

const PROJECT_OPTIONS: readonly string[] = ["-g", "-nowarn", "-proc:none", "-implicit:none"];

export function loadCorpora(requested: readonly string[]): Corpus[] {
  const names = requested.flatMap(expandGroup);
  fetchJars(names.flatMap((name: string): string[] => (name in LIBRARIES ? jarsOf(LIBRARIES[name]) : [])));
  return names.map(loadCorpus);
}

function expandGroup(name: string): string[] {
  const libraries = Object.keys(LIBRARIES);
  if (name === "all") return [...expandGroup("jdk"), ...expandGroup("libraries")];
  if (name === "jdk") return jdkModules();
  if (name === "libraries") return libraries.filter((library: string): boolean => !LIBRARIES[library].heldOut);
  if (name === "held-out") return libraries.filter((library: string): boolean => LIBRARIES[library].heldOut === true);
  return [name];
}

function loadCorpus(name: string): Corpus {
  if (name in LIBRARIES) return loadLibrary(name, LIBRARIES[name]);
  if (/^(java|jdk)\.[\w.]+$/.test(name)) return loadModule(name);
  if (existsSync(name) && statSync(name).isDirectory()) return loadPrograms(resolve(name));
  throw new Error(`${name} is neither a JDK module, a folder, nor one of: ${Object.keys(LIBRARIES).join(", ")}`);
}

function sourceArchive(): string {
  return join(requireJdk25(), "lib", "src.zip");
}

function jdkModules(): string[] {
  const modules = new Set<string>();
  const filter = ({ name }: UnzipFileInfo): boolean => {
    if (name.endsWith(".java") && !isModuleInfo(name)) modules.add(name.slice(0, name.indexOf("/")));
    return false;
  };
  unzipSync(readFileSync(sourceArchive()), { filter });
  return [...modules].sort();
}

function isModuleInfo(path: string): boolean {
  return basename(path) === "module-info.java";
}

function sourceFiles(sources: string, withModuleInfo: boolean): string[] {
  const files = listFiles(sources, ".java").filter((file: string): boolean => withModuleInfo || !isModuleInfo(file));
  return files.map((file: string): string => join(sources, file));
}

function loadModule(name: string): Project {
  const folder = join(cacheFolder(), name);
  const sources = join(folder, "src");
  if (!existsSync(sources)) unpackSources(sourceArchive(), `${name}/`, sources);
  const files = sourceFiles(sources, false);
  if (files.length === 0) throw new Error(`the JDK has no sources for a module ${name}`);
  const options = [...PROJECT_OPTIONS, "--patch-module", `${name}=${sources}`];
  return { kind: "project", name, folder, sources, files, options, partialOptions: options };
}

function jarsOf(library: Library): string[] {
  return [`${library.artifact}:sources`, ...(library.dependencies ?? [])];
}

function loadLibrary(name: string, library: Library): Project {
  const folder = join(cacheFolder(), name);
  const sources = join(folder, "src");
  if (!existsSync(sources)) unpackSources(jarPath(`${library.artifact}:sources`), "", sources);
  const files = sourceFiles(sources, library.modular === true).filter(
    (file: string): boolean => basename(file) !== library.without,
  );
  const jars = (library.dependencies ?? []).map(jarPath);
  const common = [...PROJECT_OPTIONS, ...(library.release ? ["--release", String(library.release)] : [])];
  const pathOption = files.some(isModuleInfo) ? "--module-path" : "-cp";
  const job = { folder, files, options: [...common, pathOption, jars.join(delimiter) || emptyFolder()] };
  const partialOptions = [...common, "-cp", [expectedClassesFolder(job), ...jars].join(delimiter)];
  return { kind: "project", name, sources, partialOptions, ...job };
}

function emptyFolder(): string {
  const folder = join(cacheFolder(), "empty");
  mkdirSync(folder, { recursive: true });
  return folder;
}

function loadPrograms(sources: string): Programs {
  const common = ["-proc:none", "-implicit:none", "-cp", emptyFolder()];
  const jobs = sourceFiles(sources, true).map((file: string): Job => {
    const text = readFileSync(file, "latin1");
    const options = declaredOptions(text);
    // Keyed by content, so that an edited or regenerated program never meets a stale result.
    const key = createHash("sha1")
      .update([basename(file), ...options, text].join("\n"))
      .digest("hex");
    const folder = join(cacheFolder(), "programs", key.slice(0, 2), key.slice(2, 20));
    return { folder, options: [...common, ...options], files: [file] };
  });
  return { kind: "programs", name: basename(sources), sources, jobs };
}

/** The options of an `// options:` line, or the simple ones of the first `@compile` tag; `-g` unless they say otherwise. */
export function declaredOptions(text: string): string[] {
  const own = /^\/\/ options: (.*)$/m.exec(text);
  if (own) return ["-g", ...own[1].trim().split(/\s+/)];
  const tag = /@compile\b.*/.exec(text)?.[0] ?? "";
  const options = tag.match(/(?<= )(-parameters|-Werror|-Xlint[-:,\w]*|-g:[,\w]+)(?=\s)/g) ?? ([] as string[]);
  if (!options.some((option: string): boolean => option.startsWith("-g:"))) options.push("-g");
  if (tag.includes("--enable-preview") || text.includes("@enablePreview")) {
    return [...options, "--enable-preview", "-source", "25"];
  }
  const release = Number(/ --?(?:release|source)[ =](?:1\.)?(\d+)/.exec(tag)?.[1]);
  return release >= 8 && release <= 25 ? [...options, "--release", String(release)] : options;
}
