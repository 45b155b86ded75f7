// The rounds of processing. Each is a fresh compilation of the declarations: the given files and all generated so far.

import type { ModulePaths, SearchOptions } from "../classpath/options.ts";
import type { Platform } from "../classpath/platform.ts";
import { Compilation } from "../compiler/compilation.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { ProcessingOptions } from "../compiler/options/processing.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { type Expose, Filer, type GeneratedFile } from "./filer.ts";
import { classKey } from "./keys.ts";
import { ProcessorLog } from "./messages.ts";
import { Model } from "./model.ts";
import type { OverlayHost } from "./overlay.ts";
import type { Wire } from "./wire.ts";

/** The errors that generated code may cure. */
const UNRESOLVED: RegExp =
  /^(cant\.resolve|doesnt\.exist|cant\.access|import\.|package\.(not|empty)|not\.def\.|ref\.ambiguous|report\.access)/;

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function isUnresolved(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) && UNRESOLVED.test(diagnostic.key);
}

export class Rounds {
  readonly log: ProcessorLog;
  readonly filer: Filer;
  /** The given files, and then the generated ones. */
  readonly paths: string[];
  /** For the next compilation: without processing, and with the generated files on its search paths. */
  options: CompilerOptions;
  model: Model;
  /** The sources have errors that no generated code can cure. */
  isHopeless: boolean;
  private latest: Compilation;
  /** The diagnostics of the latest declarations, without those of files that only a processor looked into. */
  private declared: readonly Diagnostic[] = [];
  private state: "ready" | "running" | "over" = "ready";
  private firstRoots: string[] = [];

  /** Reads and declares the given files. */
  constructor(
    private readonly host: OverlayHost,
    private readonly platform: Platform,
    options: CompilerOptions,
    private readonly processing: ProcessingOptions,
    paths: readonly string[],
    expose: Expose,
  ) {
    this.options = { ...options, processing: undefined };
    this.log = new ProcessorLog(options.report);
    this.filer = new Filer(host, options, processing, this.log, expose);
    this.paths = [...paths];
    // Bodies are parsed this once, since a syntax error anywhere keeps the processors from running.
    this.latest = new Compilation({ options: this.options, host, platform });
    this.log.adopt(this.latest.log, this.latest.log.takeSince(0));
    this.options = { ...this.options, warnings: [] };
    this.latest.addPaths(paths);
    const units = [...this.latest.units];
    this.isHopeless = !this.declare(this.latest) || this.log.log.errorCount > 0;
    this.model = new Model(this.latest);
    if (!this.isHopeless) this.noteInputs(units);
  }

  private declare(compilation: Compilation): boolean {
    const isDeclared = compilation.declare();
    this.declared = [...compilation.log.entries];
    if (!isDeclared) return false;
    // A name that is not resolved may cause other errors, which go with it.
    return compilation.log.errorCount === 0 || compilation.log.entries.some(isUnresolved);
  }

  private noteInputs(units: readonly CompilationUnit[]): void {
    const named = this.processing.classNames.flatMap((name: string): ClassSymbol[] => {
      const found = this.model.classNamed(name);
      if (found === null) this.log.report("error", "proc.cant.find.class", [name]);
      return found === null ? [] : [found];
    });
    this.isHopeless = named.length < this.processing.classNames.length;
    this.firstRoots = [...named.map(classKey), ...this.model.rootsOf(units)];
    for (const { file } of units) this.filer.inputs.add(this.host.keyOf(file.path));
    for (const key of this.firstRoots) {
      const name = key.includes("/") ? key.replace(" /", " ").replaceAll("/", ".") : `${key}.package-info`;
      this.filer.inputs.add(name);
    }
  }

  /** Whether the round is the last, whether an error was raised, whether it follows another, and the roots. Null at the end. */
  next(): Wire {
    if (this.state === "over") {
      this.warnOfUnclosed();
      return null;
    }
    if (this.state === "ready") {
      this.state = "running";
      return [false, false, false, this.firstRoots];
    }
    const fresh = this.filer.takeFinished();
    const roots = this.takeIn(fresh);
    const hasFailed = this.isHopeless || this.log.hasFailed;
    const isLast = hasFailed || fresh.length === 0;
    if (isLast) {
      this.state = "over";
      this.filer.isLastRound = true;
    }
    return [isLast, hasFailed, true, isLast ? [] : roots];
  }

  private warnOfUnclosed(): void {
    const { log, filer } = this;
    const unclosed = [...filer.created.values()].filter(
      ({ kind, isClosed }: GeneratedFile): boolean => kind !== "resource" && !isClosed,
    );
    if (unclosed.length > 0) {
      log.report("warning", "proc.unclosed.type.files", [
        unclosed.map(({ name }: GeneratedFile): string => name).join(","),
      ]);
    }
  }

  /** Compiles the declarations again with these files. Returns the new roots. */
  private takeIn(fresh: readonly GeneratedFile[]): string[] {
    if (fresh.length === 0) return [];
    const sources = this.add(fresh);
    const { options, host, platform } = this;
    this.latest = new Compilation({ options, host, platform, deferBodies: true });
    this.latest.addPaths(this.paths);
    const units = this.latest.units.filter((unit: CompilationUnit): boolean => sources.has(unit.file.path));
    this.isHopeless = !this.declare(this.latest);
    if (this.latest.hasSyntaxErrors) return [];
    this.model = new Model(this.latest);
    const classes = fresh.flatMap(({ kind, module, name }: GeneratedFile): string | [] => {
      if (kind !== "class") return [];
      return name.endsWith("package-info")
        ? `${module} ${name.slice(0, -".package-info".length)}`
        : `${module} /${name.replaceAll(".", "/")}`;
    });
    return [...this.model.rootsOf(units), ...classes];
  }

  /** Returns the paths of the sources among them. */
  private add(files: readonly GeneratedFile[]): Set<string> {
    const sources = new Set(
      files.flatMap(({ kind, path }: GeneratedFile): string | [] => (kind === "source" ? path : [])),
    );
    this.paths.push(...sources);
    this.options = { ...this.options, search: files.reduce(this.searching, this.options.search) };
    return sources;
  }

  /** A class file must be on the class path. A source of a named module must lie in that module's folders. */
  private readonly searching = (search: SearchOptions, { path, kind, module, name }: GeneratedFile): SearchOptions => {
    const root =
      path.slice(0, Math.max(path.length - name.length - (kind === "class" ? ".class" : ".java").length - 1, 0)) || ".";
    const including = (paths: readonly string[]): readonly string[] =>
      paths.includes(root) ? paths : [...paths, root];
    const extend = (entry: ModulePaths): ModulePaths =>
      entry.module === module ? { module, paths: including(entry.paths) } : entry;
    if (module === "") return kind === "class" ? { ...search, classPath: including(search.classPath) } : search;
    if (kind === "class") return search;
    const folders = this.latest.finder.table.sourceFolders.get(module);
    if (folders === undefined) {
      return {
        ...search,
        sourcePath: search.sourcePath && including(search.sourcePath),
        patches: search.patches.map(extend),
      };
    }
    const others = search.moduleSourcePaths.filter((entry: ModulePaths): boolean => entry.module !== module);
    return { ...search, moduleSourcePaths: [...others, { module, paths: including(folders) }] };
  };

  /** After the last round, or in place of the first. Returns whether the sources are now to be compiled. */
  conclude(): boolean {
    const { log, filer, processing } = this;
    const late = filer.takeFinished();
    const compiles = !processing.isOnly && !log.hasFailed;
    if (compiles) {
      this.add(late);
      return true;
    }
    this.takeIn(late);
    const entries = this.declared;
    const hasImplicit = this.latest.units.some(({ file }: CompilationUnit): boolean => !this.paths.includes(file.path));
    if (hasImplicit && processing.warnsOfImplicit && !log.hasFailed && !entries.some(isError))
      log.report("warning", "proc.use.implicit", []);
    log.adopt(this.latest.log, log.hasFailed && !this.isHopeless ? entries.filter(isError) : entries);
    return false;
  }
}
