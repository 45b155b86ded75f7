// The symbols of a project, for as long as no declaration changes. They are completed when something needs them.

import type { Checker } from "../../check/checker.ts";
import { completeUnits, enterUnits } from "../../check/declarations/index.ts";
import { isInCode } from "../../check/declarations/source-class.ts";
import { resolveModules } from "../../check/modules/index.ts";
import type { Finder } from "../../classpath/finder.ts";
import { InputError } from "../../classpath/host.ts";
import { Compilation, type CompilationSetup } from "../../compiler/compilation.ts";
import { InternalFailure } from "../../compiler/failures.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import { type PackedDiagnostic, packDiagnostic } from "../../diagnostics/transport.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { isStackOverflow } from "../../text/stack-overflow.ts";
import type { Grammar } from "../repair/lexemes.ts";
import { DeclaredFile } from "./declared-file.ts";
import type { Document } from "./document.ts";

export class Declarations {
  readonly checker: Checker;
  readonly finder: Finder;
  readonly log: Log;
  readonly files: Map<string, DeclaredFile> = new Map();
  /** Those about no source file, such as warnings about options. By their JSON, which keeps out repeats. */
  readonly general: Map<string, PackedDiagnostic> = new Map();
  /** False if the modules are too broken for anything to be checked. */
  readonly areEntered: boolean;
  /** Checking was cut short, and may have left symbols half completed. */
  isSpoilt: boolean = false;
  /** A class file is missing or corrupt. That is reported at its first use only, so code cannot be checked a second time. */
  hasMissedClass: boolean = false;

  constructor(
    setup: CompilationSetup,
    documents: Iterable<Document>,
    readonly grammar: Grammar,
  ) {
    ({ checker: this.checker, finder: this.finder, log: this.log } = new Compilation(setup));
    for (const document of documents) this.files.set(document.path, new DeclaredFile(this, document));
    const units = Array.from(this.files.values(), ({ unit }: DeclaredFile): CompilationUnit => unit);
    this.areEntered = resolveModules(this.checker, units);
    if (this.areEntered) enterUnits(this.checker, units);
    this.collect(null);
  }

  /** Completes the files' declarations together, which gives errors the compiler's order. */
  complete(files: readonly DeclaredFile[]): void {
    const units = files.map(({ unit }: DeclaredFile): CompilationUnit => unit);
    this.run(null, null, (): void => completeUnits(this.checker, units));
  }

  /**
   * Runs the checker, and gives what it reports about `file`. What it reports about other files on the way, as it
   * completes their symbols, is kept for those. Throws `InternalFailure`, unless the code is unfinished.
   */
  run(
    file: DeclaredFile | null,
    at: Span | null,
    action: () => void,
    isUnfinished: boolean = Boolean(file?.document.shadow.patches.length),
  ): Diagnostic[] {
    const { log, checker } = this;
    log.file = file?.unit.file ?? null;
    try {
      action();
    } catch (error: unknown) {
      this.isSpoilt = true;
      log.file = file?.unit.file ?? null;
      if (error instanceof InputError) throw error;
      if (isStackOverflow(error)) log.error(at, "limit.recursion");
      else if (!isUnfinished) throw new InternalFailure(file?.document.path ?? "cortado", error);
    }
    // The local classes of this run are garbage once its trees are.
    if (checker.unnamedClasses.length > 0) {
      for (const cls of checker.unnamedClasses.splice(0)) file?.noteSupertypes(cls);
      const { openMethodNames } = checker.declarations;
      for (const cls of openMethodNames.keys()) if (isInCode(cls)) openMethodNames.delete(cls);
    }
    return this.collect(file);
  }

  private collect(current: DeclaredFile | null): Diagnostic[] {
    const own: Diagnostic[] = [];
    for (const entry of this.log.takeSince(0)) {
      this.hasMissedClass ||= entry.key === "cant.access";
      const file = entry.file === null ? undefined : this.files.get(entry.file.path);
      if (file === current) own.push(entry);
      else if (file !== undefined) file.reportedEarly.push(entry);
      else {
        const packed = { ...packDiagnostic(entry), path: null, span: null };
        this.general.set(JSON.stringify(packed), packed);
      }
    }
    return own;
  }
}
