// One incremental build: compiles what changed, then whatever a changed API can affect, until nothing more changes.
// The other files are read as sources, never as their class files, so the result is that of a clean build.

import { ClassFile } from "../../classfile/reader.ts";
import { type FileStatus, fileNameOf, folderOf, type Host, joinPath } from "../../classpath/host.ts";
import { ANY_CLASS, type EarlierBuild, type SettledSource } from "../../classpath/options.ts";
import type { CompilerOptions } from "../options/options.ts";
import { VERSION } from "../version.ts";
import { apiText, type ClassLinks, changedConstants, linksOf } from "./class-api.ts";
import { DependencyGraph } from "./dependents.ts";
import { type BuildState, type OutputRecord, outputsOf, type SourceRecord } from "./state.ts";
import { describeSearched, searchedPaths } from "./surroundings.ts";

/** A file that was saved this shortly before a build may be saved again with the same time stamp. */
const CLOCK_GRAIN_MS: number = 2000;

export interface CompiledClass {
  readonly source: string;
  /** Its path within the output folder. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Round {
  readonly classes: readonly CompiledClass[];
  /** See `Finder.referencedClasses`. */
  readonly referenced: readonly string[];
}

export interface BuildTools {
  readonly host: Host;
  readonly options: CompilerOptions;
  /** Changes when the platform's classes or the meaning of relative paths do. */
  readonly environment: string;
  /** May answer from memory for a class file that is known not to have been touched. */
  readonly outputStatus?: (path: string) => FileStatus | null;
  digest(data: Uint8Array | string): string;
  identifiersIn(path: string): ReadonlySet<string>;
  hasIdentifierIn(path: string, wanted: readonly string[]): boolean;
  packageIn(path: string, content: Uint8Array): string;
  /** Reports its diagnostics and writes nothing. Null if there are errors. */
  compile(paths: readonly string[], earlier: EarlierBuild): Promise<Round | null>;
}

interface ApiChanges {
  /** Those that are new, gone, or different to other files. */
  readonly classes: ReadonlySet<string>;
  /** If nothing but the values of constants has changed, their names: only a file that has one can be affected. */
  readonly onlyConstants: readonly string[] | null;
}

type SourceStamp = Omit<SourceRecord, "outputs">;

function isModuleInfo(path: string): boolean {
  return fileNameOf(path) === "module-info.java";
}

function packagesOf(sources: readonly SourceStamp[]): string {
  // An editor's new, empty file is in the unnamed package, which is always there.
  return [...new Set(["", ...sources.map((source: SourceStamp): string | undefined => source.package)])].sort().join();
}

function namesOf(outputs: readonly OutputRecord[]): string[] {
  return outputs.map((output: OutputRecord): string => output[0]);
}

export class IncrementalBuild {
  /** The classes of each source that this build has compiled, whether given or found on a search path. */
  readonly compiled: Map<string, readonly CompiledClass[]> = new Map();
  private readonly started: number = Date.now();
  private readonly host: Host;
  private readonly outputFolder: string;
  private readonly configuration: string;
  private readonly earlier: Map<string, SourceRecord> = new Map();
  private readonly earlierOutputs: string[];
  private readonly stamps: Map<string, SourceStamp> = new Map();
  /** The sources whose earlier class files are still as they were written. */
  private readonly intact: Set<string> = new Set();
  private isFull = false;
  private referenced: Set<string> = new Set();
  private searched: readonly string[] = [];
  /** As they were before anything was compiled, so that a change during the build is noticed by the next. */
  private searchedFiles: ReadonlyMap<string, string> = new Map();

  /** `strays` are the class files of earlier builds that the state may not know of. */
  constructor(
    private readonly tools: BuildTools,
    private readonly paths: readonly string[],
    private readonly previous: BuildState | null,
    strays: readonly string[],
  ) {
    this.host = tools.host;
    this.outputFolder = tools.options.search.outputFolder ?? ".";
    this.configuration = tools.digest(JSON.stringify([VERSION, tools.environment, tools.options]));
    for (const record of previous?.sources ?? []) this.earlier.set(record.path, record);
    this.earlierOutputs = [...new Set([...(previous === null ? [] : outputsOf(previous)), ...strays])];
  }

  /** False if there were errors. Throws `InputError` if a source cannot be read. */
  async run(): Promise<boolean> {
    let due = this.paths.filter((path: string): boolean => !this.isUpToDate(path));
    let gone = [...this.earlier.keys()].filter((path: string): boolean => !this.stamps.has(path));
    this.isFull = this.needsFullBuild([...due, ...gone]);
    if (this.isFull) return this.compileAll();
    this.referenced = new Set(this.previous?.referenced);
    while (due.length + gone.length > 0) {
      const batch = new Set([...due, ...this.companions()]);
      if (!(await this.compile(this.paths.filter((path: string): boolean => batch.has(path))))) return false;
      const rivals = this.rivalDeclarations();
      if (rivals.length > 0 && !(await this.compile(rivals))) return false;
      due = this.dependentsOf([...due, ...gone]);
      gone = [];
    }
    return true;
  }

  private compileAll(): Promise<boolean> {
    const searched = searchedPaths(this.host, this.tools.options);
    if (searched.join("\0") !== this.searched.join("\0")) this.lookAt(searched);
    return this.compile(this.paths);
  }

  /** The files that go with every compilation: a module's declaration, and all that a package without classes has. */
  private companions(): string[] {
    const packageOf = (path: string): string | undefined => this.stamps.get(path)?.package;
    const withClasses = new Set(
      this.paths.filter((path: string): boolean => this.outputsOf(path).length > 0).map(packageOf),
    );
    return this.paths.filter((path: string): boolean => isModuleInfo(path) || !withClasses.has(packageOf(path)));
  }

  /** The class files that there are after this build. */
  currentOutputs(): Set<string> {
    const current = new Set([...this.paths, ...this.compiled.keys()].flatMap(this.outputsOf, this));
    if (!this.isFull) for (const name of namesOf(this.previous?.implicitOutputs ?? [])) current.add(name);
    return current;
  }

  /** The class files of earlier builds that no source gives any more. */
  obsoleteOutputs(): string[] {
    const current = this.currentOutputs();
    return this.earlierOutputs.filter((name: string): boolean => !current.has(name));
  }

  /** The state for the next build. The class files must have been written. */
  finish(): BuildState {
    const written = (path: string): OutputRecord[] =>
      this.outputsOf(path).map((name: string): OutputRecord => {
        const status = this.host.status(joinPath(this.outputFolder, name));
        return [name, status?.size ?? -1, status?.modified ?? 0];
      });
    const sources = [...this.stamps].map(([path, stamp]: [string, SourceStamp]): SourceRecord => {
      return { ...stamp, outputs: this.compiled.has(path) ? written(path) : (this.earlier.get(path)?.outputs ?? []) };
    });
    const implicitOutputs = [...this.compiled.keys()]
      .filter((path: string): boolean => !this.stamps.has(path))
      .flatMap(written);
    const { configuration, started, searched } = this;
    const kept = this.isFull ? [] : (this.previous?.implicitOutputs ?? []);
    return {
      configuration,
      searched,
      searchedDigest: this.digestSearched(),
      started,
      sources,
      implicitOutputs: [...kept, ...implicitOutputs],
      referenced: [...this.referenced],
    };
  }

  private isUpToDate(path: string): boolean {
    const { size, modified, version } = this.host.status(path) ?? { size: -1, modified: 0 };
    const record = this.earlier.get(path);
    const isSettled = modified < (this.previous?.started ?? 0) - CLOCK_GRAIN_MS;
    const looksSame = isSettled && record?.size === size && record.modified === modified && record.version === version;
    const content = looksSame ? null : this.host.readFile(path);
    const hash = content === null ? (record?.hash ?? "") : this.tools.digest(content);
    const known = hash === record?.hash ? record.package : undefined;
    const declared = known ?? this.tools.packageIn(path, content ?? this.host.readFile(path));
    this.stamps.set(path, { path, size, modified, version, hash, package: declared });
    if (record === undefined || !this.areIntact(record.outputs)) return false;
    this.intact.add(path);
    return hash === record.hash;
  }

  private areIntact(outputs: readonly OutputRecord[]): boolean {
    return outputs.every(([name, size, modified]: OutputRecord): boolean => {
      const path = joinPath(this.outputFolder, name);
      const status = this.tools.outputStatus ? this.tools.outputStatus(path) : this.host.status(path);
      return status?.size === size && status.modified === modified;
    });
  }

  private needsFullBuild(changed: readonly string[]): boolean {
    const previous = this.previous;
    if (previous?.configuration !== this.configuration || previous.referenced === undefined) return true;
    if (changed.some(isModuleInfo)) return true;
    // A package that comes or goes can matter to any file: to an import on demand, to `exports`, to a class of its name.
    if (packagesOf(previous.sources) !== packagesOf([...this.stamps.values()])) return true;
    // What a source from a search path depends on, and whether anything still needs it, is not tracked.
    if (previous.implicitOutputs.length > 0 && (changed.length > 0 || !this.areIntact(previous.implicitOutputs)))
      return true;
    this.lookAt(previous.searched);
    return this.digestSearched() !== previous.searchedDigest;
  }

  private inOutputFolder(names: Iterable<string>): Set<string> {
    const output = this.host.canonicalPath(this.outputFolder);
    return new Set(Array.from(names, (name: string): string => joinPath(output, name)));
  }

  private lookAt(searched: readonly string[]): void {
    const folders = new Map<string, string>();
    const own = this.inOutputFolder(this.earlierOutputs);
    for (const path of this.paths) {
      const folder = folders.get(folderOf(path)) ?? this.host.canonicalPath(folderOf(path));
      folders.set(folderOf(path), folder);
      own.add(joinPath(folder, fileNameOf(path)));
    }
    this.searched = searched;
    this.searchedFiles = describeSearched(this.host, searched, own, this.tools.digest);
  }

  /** A class file that this build has written over is no longer a part of the surroundings. */
  private digestSearched(): string {
    const own = this.inOutputFolder([...this.compiled.keys()].flatMap(this.outputsOf, this));
    const lines = [...this.searchedFiles].flatMap(([path, text]: [string, string]): string[] =>
      own.has(path) ? [] : [`${path} ${text}`],
    );
    return this.tools.digest(lines.sort().join("\n"));
  }

  private async compile(paths: readonly string[]): Promise<boolean> {
    if (paths.length === 0) return true;
    const batch = new Set(paths);
    const settled = this.paths.filter((path: string): boolean => !batch.has(path));
    const sources = settled.map((path: string): SettledSource => ({ path, outputs: this.outputsOf(path) }));
    const round = await this.tools.compile(paths, { sources, outputs: this.earlierOutputs });
    if (round === null) return false;
    for (const name of round.referenced) this.referenced.add(name);
    const bySource = new Map(paths.map((path: string): [string, CompiledClass[]] => [path, []]));
    for (const one of round.classes) bySource.set(one.source, [...(bySource.get(one.source) ?? []), one]);
    for (const [path, list] of bySource) this.compiled.set(path, list);
    return true;
  }

  private outputsOf(path: string): string[] {
    return (
      this.compiled.get(path)?.map((one: CompiledClass): string => one.name) ??
      namesOf(this.earlier.get(path)?.outputs ?? [])
    );
  }

  /** Sources that give the same class file, or a class `a.b` and a package `a.b.c`. Compiling them together reports it. */
  private rivalDeclarations(): string[] {
    const owners = new Map<string, string>();
    const rivals = new Set<string>();
    for (const path of this.paths) {
      for (const name of this.outputsOf(path)) {
        const owner = owners.get(name) ?? path;
        owners.set(name, owner);
        if (owner !== path) rivals.add(owner).add(path);
      }
    }
    const classes = new Map(
      [...owners].map(([name, path]: [string, string]): [string, string] => [this.classNameOf(name), path]),
    );
    for (const [path, stamp] of this.stamps) {
      // A class of the unnamed package clashes with none.
      for (let folder = (stamp.package ?? "").replaceAll(".", "/"); folder.includes("/"); folder = folderOf(folder)) {
        const owner = classes.get(folder);
        if (owner !== undefined) rivals.add(owner).add(path);
      }
    }
    return this.paths.filter((path: string): boolean => rivals.has(path) || (rivals.size > 0 && isModuleInfo(path)));
  }

  private earlierClass(name: string): ClassFile {
    return new ClassFile(this.host.readFile(joinPath(this.outputFolder, name)));
  }

  private classNameOf(output: string): string {
    const { moduleSourcePatterns, moduleSourcePaths } = this.tools.options.search;
    const hasModuleFolder = moduleSourcePatterns.length + moduleSourcePaths.length > 0;
    return output.slice(hasModuleFolder ? output.indexOf("/") + 1 : 0, -".class".length);
  }

  private changesIn(sources: readonly string[]): ApiChanges {
    const [reshaped, revalued, constants]: string[][] = [[], [], []];
    for (const path of sources) {
      const before = new Map<string, ClassFile | null>();
      for (const name of namesOf(this.earlier.get(path)?.outputs ?? []))
        before.set(name, this.intact.has(path) ? this.earlierClass(name) : null);
      const earlierApi = (file: ClassFile | null | undefined): string | null =>
        file === undefined ? null : file === null ? "unknown" : apiText(file);
      for (const { name, bytes } of this.compiled.get(path) ?? []) {
        const [old, fresh] = [before.get(name), new ClassFile(bytes)];
        before.delete(name);
        const api = apiText(fresh);
        if (api !== earlierApi(old)) reshaped.push(name);
        else if (old && api !== null) {
          const changed = changedConstants(old, fresh);
          if (changed.length > 0) revalued.push(name);
          constants.push(...changed);
        }
      }
      for (const [name, old] of before) if (earlierApi(old) !== null) reshaped.push(name);
    }
    const classes = new Set([...reshaped, ...revalued].map(this.classNameOf, this));
    return { classes, onlyConstants: reshaped.length === 0 ? constants : null };
  }

  private dependentsOf(sources: readonly string[]): string[] {
    const { classes: changed, onlyConstants } = this.changesIn(sources);
    if (changed.size === 0) return [];
    const remaining = this.paths.filter(
      (path: string): boolean =>
        !this.compiled.has(path) && (onlyConstants === null || this.tools.hasIdentifierIn(path, onlyConstants)),
    );
    if (remaining.length === 0) return [];
    if (this.referenced.has(ANY_CLASS)) return remaining;
    const links = new Map<string, ClassLinks>();
    for (const path of this.paths) {
      const fresh = this.compiled.get(path)?.map(({ bytes }: CompiledClass): ClassFile => new ClassFile(bytes));
      for (const file of fresh ?? this.outputsOf(path).map((name: string): ClassFile => this.earlierClass(name))) {
        // Two modules may each have a class of one name.
        const [found, namesake] = [linksOf(file), links.get(file.name)];
        links.set(file.name, namesake === undefined ? found : mergeLinks(found, namesake));
      }
    }
    const graph = new DependencyGraph(links, changed);
    // A library that refers back to a class lets any file reach it, and inherit from it.
    const exposed = [...this.referenced].filter((name: string): boolean => links.has(name) || changed.has(name));
    return remaining.filter((path: string): boolean => {
      const own = this.outputsOf(path).map((name: string): string => this.classNameOf(name));
      return graph.isAffected(this.tools.identifiersIn(path), [...own, ...exposed]);
    });
  }
}

function mergeLinks(a: ClassLinks, b: ClassLinks): ClassLinks {
  return {
    supertypes: [...a.supertypes, ...b.supertypes],
    header: [...a.header, ...b.header],
    members: [...a.members, ...b.members],
  };
}
