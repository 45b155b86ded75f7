// The pipeline: parse, enter and complete every file, then take one top-level class at a time from checking to bytes.

import { Checker } from "../check/checker.ts";
import { attributeTopLevel, attributeUnitExtras, completeUnits, enterUnits } from "../check/declarations/index.ts";
import { analyzeFlow } from "../check/flow/index.ts";
import { lintClass } from "../check/lint/index.ts";
import { resolveModules } from "../check/modules/index.ts";
import { findCharset } from "../classpath/charsets.ts";
import { Finder, type SourceLoader } from "../classpath/finder.ts";
import { type Host, InputError } from "../classpath/host.ts";
import { openPlatform, type Platform } from "../classpath/platform.ts";
import {
  ClassBuffers,
  generateClass,
  generateModuleInfo,
  generatePackageInfo,
  type MethodOrigins,
} from "../codegen/index.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { fragment } from "../diagnostics/diagnostic.ts";
import { finishDiagnostics, type Report } from "../diagnostics/finish.ts";
import { Log } from "../diagnostics/log.ts";
import { lowerClass } from "../lower/index.ts";
import { MissingMethod } from "../lower/shared/lookup.ts";
import { type AnnotationValue, retentionOf } from "../model/annotations.ts";
import type { Note } from "../model/context.ts";
import { KnownClasses } from "../model/known.ts";
import { NameTable, type ParseContext, parseBodies, parseUnit } from "../syntax/parser.ts";
import { type ClassDeclaration, type CompilationUnit, Kind, NO_NODES } from "../syntax/tree.ts";
import { UTF_8 } from "../text/charsets/built-in.ts";
import type { Charset } from "../text/charsets/charset.ts";
import { decodeSource } from "../text/decode.ts";
import type { SourceFile, Span } from "../text/source-file.ts";
import { isStackOverflow } from "../text/stack-overflow.ts";
import { InternalFailure } from "./failures.ts";
import { type NativeHeader, nativeHeaders } from "./native-headers.ts";
import { UsageError } from "./options/command-line.ts";
import type { CompilerOptions } from "./options/options.ts";
import type { Timings } from "./timings.ts";

const MAX_SOURCE_BYTES: number = 256 * 1024 * 1024;

export interface ClassOutput {
  /** In internal form: `java/util/Map$Entry`. */
  readonly binaryName: string;
  readonly bytes: Uint8Array;
  /** The path of its source file. */
  readonly source: string;
  /** Set when each module has an output folder of its own. */
  readonly module: string | null;
}

/** Lets a tool look at each top-level class between the phases. */
export interface Observer {
  checked?(checker: Checker, unit: CompilationUnit, tree: ClassDeclaration): void;
  lowered?(checker: Checker, unit: CompilationUnit, classes: readonly ClassDeclaration[]): void;
  /** If this is present, the code generator records which source each instruction comes from. */
  generated?(unit: CompilationUnit, binaryName: string, methods: readonly MethodOrigins[]): void;
}

export interface CompilationSetup {
  readonly options: CompilerOptions;
  readonly host: Host;
  /** One that is already open for `options.platform`. */
  readonly platform?: Platform;
  readonly notes?: Note[];
  readonly observer?: Observer;
  readonly stopAfter?: "check" | "lower";
  /** Parse bodies class by class, and drop them afterwards. Syntax errors then come out of order: see `hasSyntaxErrors`. */
  readonly deferBodies?: boolean;
  /** Complete a file's declarations only when they are needed. Their diagnostics then come out of order, or not at all. */
  readonly deferDeclarations?: boolean;
  /** Compile every class that has no error of its own, and collect internal failures rather than throw the first. */
  readonly keepGoing?: boolean;
  readonly timings?: Timings;
  /** Called before the bodies of each file are compiled. */
  readonly onUnit?: () => void;
}

/** The constructor throws `InputError` if the platform cannot be read; the phases throw `InternalFailure`. */
export class Compilation {
  readonly log: Log;
  readonly checker: Checker;
  readonly finder: Finder;
  /** The files that were added, then those that look-ups found and that are to be compiled. */
  readonly units: CompilationUnit[] = [];
  readonly outputs: ClassOutput[] = [];
  readonly headers: NativeHeader[] = [];
  /** Only with `keepGoing`. */
  readonly failures: InternalFailure[] = [];
  hasSyntaxErrors: boolean = false;
  private readonly options: CompilerOptions;
  private readonly encoding: Charset;
  private readonly parseContext: ParseContext;
  private readonly buffers: ClassBuffers = new ClassBuffers();
  /** With `keepGoing`, the errors that belong to earlier classes. */
  private toleratedErrors: number = 0;

  constructor(private readonly setup: CompilationSetup) {
    const { options, host } = setup;
    const { settings, search } = options;
    if (options.processing !== undefined) {
      throw new UsageError("this job has annotation processors, which only compiling runs: pass -proc:none");
    }
    const log = new Log(new Set(options.report.lint));
    for (const { key, args, category = "options" } of options.warnings)
      log.warning(null, key, ...args).category = category;
    const sources: SourceLoader = {
      parse: (path: string, bytes: Uint8Array, mayCompile: boolean): CompilationUnit =>
        this.parse(decodeSource(path, bytes, this.encoding), !(mayCompile && options.implicitClasses)),
      enter: (unit: CompilationUnit, mayCompile: boolean): void => {
        enterUnits(this.checker, [unit]);
        if (mayCompile && options.implicitClasses) this.units.push(unit);
      },
    };
    this.options = options;
    this.log = log;
    const encoding = findCharset(host, options.encoding);
    if (encoding === null) log.error(null, "unsupported.encoding", options.encoding);
    this.encoding = encoding ?? UTF_8;
    this.parseContext = { log, settings, names: new NameTable() };
    const platform = setup.platform ?? openPlatform(host, options.platform);
    const finder = new Finder({ host, platform, search, settings, log, sources });
    this.finder = finder;
    this.checker = new Checker({ settings, log, finder, known: new KnownClasses(finder), notes: setup.notes ?? null });
    this.checker.ignoresSymbolFile = options.ignoresSymbolFile;
    this.checker.allowsAnyFileName = options.allowsAnyFileName;
    this.checker.keepsFilesApart = setup.deferBodies === true;
  }

  addPath(path: string): void {
    this.setup.timings?.switchTo("read");
    try {
      const bytes = this.setup.host.readFile(path);
      if (bytes.length > MAX_SOURCE_BYTES) throw new InputError(path, "a source file may have at most 256 MiB");
      this.addFile(decodeSource(path, bytes, this.encoding));
    } catch (error: unknown) {
      if (!(error instanceof InputError)) throw error;
      this.log.error(null, "error.reading.file", path, error.reason);
    }
  }

  /** These files, and the sources that `--module` asks for. */
  addPaths(paths: readonly string[]): void {
    for (const path of new Set([...paths, ...this.staleModuleSources()])) this.addPath(path);
  }

  addFile(file: SourceFile): void {
    this.setup.timings?.switchTo("parse");
    this.units.push(this.parse(file, false));
  }

  /** The sources that `--module` asks for. */
  private staleModuleSources(): string[] {
    return this.options.modules.flatMap((name: string): string[] => {
      const paths = this.finder.staleSourcesOf(name);
      if (paths === null) this.log.error(null, "module.not.found.in.module.source.path", name);
      return paths ?? [];
    });
  }

  /**
   * The whole job, with a pause before each file is read and before each is compiled. `paths` join the files that were
   * added already. `order` is walked only if the declarations are sound; the default grows while it is walked.
   */
  *steps(paths: readonly string[], order: Iterable<CompilationUnit> = this.units): Generator<void> {
    for (const path of new Set([...paths, ...this.staleModuleSources()])) {
      yield;
      this.addPath(path);
    }
    for (const unit of this.declare() ? order : []) {
      yield;
      this.compileUnit(unit);
    }
    this.setup.timings?.switchTo(null);
  }

  /** `steps`, without the pauses. */
  run(paths: readonly string[] = [], order?: Iterable<CompilationUnit>): void {
    const steps = this.steps(paths, order);
    while (!steps.next().done);
  }

  /** Enters the files and completes their declarations. False if they are too broken for their bodies to be checked. */
  declare(): boolean {
    if (this.log.errorCount > 0) return false;
    this.setup.timings?.switchTo("declare");
    const units = this.units.slice();
    let isDeclared = false;
    this.guarded(null, (): void => {
      if (!resolveModules(this.checker, units)) return;
      enterUnits(this.checker, units);
      completeUnits(this.checker, this.setup.deferDeclarations ? units.filter(isInfoFile) : units);
      isDeclared = true;
    });
    return isDeclared;
  }

  /** Completes the declarations of a file that a look-up found. */
  completeUnit(unit: CompilationUnit): void {
    this.guarded(null, (): void => completeUnits(this.checker, [unit]));
  }

  compileUnit(unit: CompilationUnit): void {
    this.setup.onUnit?.();
    this.work(unit, unit.moduleDeclaration ?? unit.packageDeclaration, (): void => this.compileExtras(unit));
    for (const tree of unit.classes) this.work(unit, tree, (): void => this.compileClass(unit, tree));
  }

  /** The diagnostics in the order and number in which they are shown. */
  report(): Report {
    return finishDiagnostics(this.log, this.options.report);
  }

  diagnostics(): readonly Diagnostic[] {
    return this.report().diagnostics;
  }

  /** Some code was too deep for the stack. A thread with a larger one may succeed. */
  get ranOutOfStack(): boolean {
    return this.log.entries.some(
      ({ key }: Diagnostic): boolean => key === "limit.recursion" || key === "limit.nesting",
    );
  }

  get succeeded(): boolean {
    return this.report().errorCount === 0;
  }

  private parse(file: SourceFile, isForDeclarations: boolean): CompilationUnit {
    const before = this.log.errorCount;
    const unit = parseUnit(file, this.parseContext, isForDeclarations || this.setup.deferBodies === true);
    if (this.log.errorCount > before) this.hasSyntaxErrors = true;
    return unit;
  }

  /** After an error javac still checks every class, but takes none of them further. */
  private get isClean(): boolean {
    return this.log.errorCount === this.toleratedErrors;
  }

  private compileClass(unit: CompilationUnit, tree: ClassDeclaration): void {
    const { checker } = this;
    const { timings, observer, stopAfter, deferBodies } = this.setup;
    if (deferBodies && !this.parseDeferred(unit, tree)) return;
    timings?.switchTo("check");
    attributeTopLevel(checker, tree);
    if (!this.isClean && !this.options.flowAfterErrors) return;
    timings?.switchTo("flow");
    analyzeFlow(checker, tree);
    lintClass(checker, tree);
    if (!this.isClean) return;
    observer?.checked?.(checker, unit, tree);
    if (stopAfter === "check") return;
    if (this.options.headerFolder !== null) this.headers.push(...nativeHeaders(checker, tree, this.moduleFolder(unit)));
    timings?.switchTo("lower");
    const { classes, tables } = lowerClass(checker, unit, tree, { methodTrees: checker.methodTrees });
    if (!this.isClean) return;
    observer?.lowered?.(checker, unit, classes);
    if (stopAfter === "lower") return;
    timings?.switchTo("generate");
    for (const lowered of classes) {
      const generated = generateClass(checker, unit, lowered, tables, observer?.generated !== undefined, this.buffers);
      if (generated !== null) observer?.generated?.(unit, generated.binaryName, generated.methods);
      this.emit(unit, generated);
    }
    if (deferBodies) for (const lowered of classes) dropBodies(lowered);
  }

  private parseDeferred(unit: CompilationUnit, tree: ClassDeclaration): boolean {
    this.setup.timings?.switchTo("parse");
    const before = this.log.errorCount;
    parseBodies(unit, tree, this.parseContext);
    if (this.log.errorCount === before) return true;
    this.hasSyntaxErrors = true;
    return false;
  }

  /** The module or package declaration, and its class file if it gets one. */
  private compileExtras(unit: CompilationUnit): void {
    attributeUnitExtras(this.checker, unit);
    if (!this.isClean || this.setup.stopAfter !== undefined) return;
    if (unit.moduleDeclaration !== null) this.emit(unit, generateModuleInfo(this.checker, unit));
    else if (needsPackageInfo(unit, this.options)) this.emit(unit, generatePackageInfo(this.checker, unit));
  }

  private emit(unit: CompilationUnit, generated: { binaryName: string; bytes: Uint8Array } | null): void {
    if (generated === null) return;
    const { binaryName, bytes } = generated;
    this.outputs.push({ binaryName, bytes, source: unit.file.path, module: this.moduleFolder(unit) });
  }

  private moduleFolder(unit: CompilationUnit): string | null {
    return this.finder.isMultiModule ? (unit.module?.name ?? null) : null;
  }

  private work(unit: CompilationUnit, at: Span | null, action: () => void): void {
    this.log.file = unit.file;
    if (this.setup.keepGoing) this.toleratedErrors = this.log.errorCount;
    this.guarded(at, action);
  }

  private guarded(at: Span | null, action: () => void): void {
    const start = this.log.file;
    const mark = this.log.entries.length;
    try {
      action();
    } catch (error: unknown) {
      if (error instanceof InputError) throw error;
      const file = start ?? this.log.file;
      this.log.file = file;
      if (isStackOverflow(error) && !this.setup.keepGoing) {
        this.log.error(at, "limit.recursion");
        return;
      }
      if (error instanceof MissingMethod && error.owner.sourceFile === null) {
        const path = this.finder.definitionOf(error.owner)?.file.path ?? `${error.owner.binaryName}.class`;
        this.log.error(at, "cant.access", error.owner, fragment("bad.class.file.header", path, error.message));
      }
      // A class file is read in parts, so damage in it can show in a phase that expects no errors. That has been reported.
      if (this.log.entries.slice(mark).some(({ key }: Diagnostic): boolean => key === "cant.access")) return;
      const place = file === null ? "cortado" : at === null ? file.path : `${file.path}:${file.lineOf(at.pos)}`;
      const failure = new InternalFailure(place, error);
      if (!this.setup.keepGoing) throw failure;
      this.failures.push(failure);
    }
  }
}

/** The annotations of a package or a module are not found by any look-up. */
function isInfoFile({ file, moduleDeclaration }: CompilationUnit): boolean {
  return moduleDeclaration !== null || file.baseName === "package-info.java";
}

function needsPackageInfo(unit: CompilationUnit, { packageInfo }: CompilerOptions): boolean {
  if (unit.packageDeclaration === null || unit.file.baseName !== "package-info.java") return false;
  if (packageInfo !== "nonempty") return packageInfo === "always" || unit.packageDeclaration.annotations.length > 0;
  return (unit.package?.annotations ?? []).some(({ type }: AnnotationValue): boolean => retentionOf(type) !== "SOURCE");
}

/** Memory then follows the declarations, not the bodies. */
function dropBodies(lowered: ClassDeclaration): void {
  for (const member of lowered.members) {
    if (member.kind === Kind.MethodDeclaration && member.body !== null) member.body.statements = NO_NODES;
  }
  lowered.members = NO_NODES;
}
