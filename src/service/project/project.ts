// The files of a project as they change. It keeps the declarations and the findings that a change leaves valid.

import { findCharset } from "../../classpath/charsets.ts";
import type { CompilationSetup } from "../../compiler/compilation.ts";
import type { MemoryCompiler } from "../../compiler/library/compiler.ts";
import { NameTable } from "../../syntax/parser.ts";
import { decodeSource } from "../../text/decode.ts";
import { SourceFile } from "../../text/source-file.ts";
import type { Grammar } from "../repair/lexemes.ts";
import type { Changes } from "../types.ts";
import { type Alignment, align } from "./alignment.ts";
import { Declarations } from "./declarations.ts";
import type { DeclaredFile } from "./declared-file.ts";
import { Document } from "./document.ts";
import { type Finding, Findings, Phase } from "./findings.ts";
import { Impact } from "./impact.ts";

/** Caches in the symbols grow with each name that is typed. Declaring anew now and then keeps memory flat. */
const EDITS_BETWEEN_RENEWALS: number = 1000;

/** An editor wants every error, and the names of parameters from class files. Later options override these. */
const DEFAULT_OPTIONS: readonly string[] = ["-Xmaxerrs", "0", "-Xmaxwarns", "0", "-parameters"];

function isSource(path: string): boolean {
  return path.endsWith(".java");
}

export class Project {
  /** Every file, as it was given. */
  readonly contents: Map<string, string | Uint8Array>;
  /** Replaced when a file is added or removed, or one that is no source changes. */
  setup: CompilationSetup;
  private grammar: Grammar;
  private readonly documents: Map<string, Document> = new Map();
  private readonly findings: Map<string, Findings> = new Map();
  /** The sources whose documents are out of date. */
  private readonly changed: Set<string>;
  private current: Declarations | null = null;
  private edits: number = 0;

  /** Throws `UsageError`. */
  constructor(
    private readonly compiler: MemoryCompiler,
    files: Readonly<Record<string, string | Uint8Array>>,
    private readonly args: readonly string[],
  ) {
    this.contents = new Map(Object.entries(files));
    this.changed = new Set(this.paths());
    this.setup = this.prepare(this.contents);
    this.grammar = { settings: this.setup.options.settings, names: new NameTable() };
  }

  paths(): string[] {
    return [...this.contents.keys()].filter(isSource);
  }

  /** Throws `UsageError`, and then changes nothing. */
  update(changes: Changes): void {
    const entries = Object.entries(changes).filter(
      ([path, content]: [string, Changes[string]]): boolean => content !== (this.contents.get(path) ?? null),
    );
    const applyTo = (contents: Map<string, string | Uint8Array>): typeof contents => {
      for (const [path, content] of entries) {
        if (content === null) contents.delete(path);
        else contents.set(path, content);
      }
      return contents;
    };
    const isEdit = ([path, content]: [string, Changes[string]]): boolean =>
      isSource(path) && content !== null && this.contents.has(path) && !path.endsWith("module-info.java");
    if (!entries.every(isEdit)) {
      this.setup = this.prepare(applyTo(new Map(this.contents)));
      this.current = null;
      this.findings.clear();
    }
    applyTo(this.contents);
    for (const [path] of entries) if (isSource(path)) this.changed.add(path);
  }

  /** Throws `RangeError`. */
  sourceFile(path: string): SourceFile {
    const content = isSource(path) ? this.contents.get(path) : undefined;
    if (content === undefined) throw new RangeError(`${path} is not a source file of the project`);
    const known = this.changed.has(path) ? undefined : this.documents.get(path);
    if (known !== undefined) return known.file;
    if (typeof content !== "string")
      return decodeSource(path, content, findCharset(this.setup.host, this.setup.options.encoding) ?? undefined);
    // A byte-order mark becomes a space, so that offsets stay those of the caller's string.
    return new SourceFile(path, content.startsWith("\ufeff") ? ` ${content.slice(1)}` : content);
  }

  /** Up to date with every change. */
  declarations(): Declarations {
    const impact = this.takeChanges();
    if (this.current !== null && !this.current.isSpoilt && this.edits < EDITS_BETWEEN_RENEWALS) return this.current;
    this.edits = 0;
    this.current = null;
    this.grammar = { ...this.grammar, names: new NameTable() };
    const documents = this.paths().flatMap((path: string): Document | [] => this.documents.get(path) ?? []);
    const current = new Declarations(this.setup, documents, this.grammar);
    impact?.followConstants(current.files.values());
    for (const [path, findings] of impact === null ? [] : this.findings) {
      const document = this.documents.get(path);
      if (document === undefined || impact?.reaches(document, findings, this.grammar)) this.findings.delete(path);
    }
    this.current = current;
    return current;
  }

  /** Throws `RangeError`. */
  file(path: string, declarations: Declarations = this.declarations()): DeclaredFile {
    const file = declarations.files.get(path);
    if (file === undefined) throw new RangeError(`${path} is not a source file of the project`);
    return file;
  }

  isChecked(path: string): boolean {
    return this.findings.get(path)?.all != null;
  }

  /** Checks what has changed since the last call, or may be affected by a change. In the compiler's order. */
  findingsIn(path: string): readonly Finding[] {
    const findings = this.findings.get(path) ?? new Findings();
    this.findings.set(path, findings);
    if (findings.all !== null) return findings.all;
    const file = this.file(path);
    const { lint } = this.setup.options.report;
    const needsWholeTree = lint.includes("this-escape") || lint.includes("exports");
    const declared = file.checkDeclarations().findings;
    for (const index of file.parts.keys()) {
      if (findings.parts[index] !== undefined && !needsWholeTree) continue;
      findings.parts[index] = file.checkPart(index);
      if (!needsWholeTree) file.dropPart(index);
    }
    const all = [...declared, ...findings.known()];
    if (needsWholeTree) {
      const hasErrors = all.some(({ diagnostic }: Finding): boolean => diagnostic.severity === "error");
      if (!hasErrors && file.document.shadow.patches.length === 0) all.push(...file.lintClasses());
      for (const index of file.parts.keys()) file.dropPart(index);
    }
    for (const name of file.supertypes) findings.supertypes.add(name);
    findings.all = all.sort(
      (a: Finding, b: Finding): number => a.phase - b.phase || (a.phase === Phase.Declaring ? 0 : a.anchor - b.anchor),
    );
    return all;
  }

  /** The host shows only the folders of the sources: all of them are given to the checker, and none is to be looked up. */
  private prepare(contents: ReadonlyMap<string, string | Uint8Array>): CompilationSetup {
    const listed = Array.from(contents, ([path, content]): [string, string | Uint8Array] =>
      isSource(path) && !path.endsWith("module-info.java") ? [`${path}.given`, ""] : [path, content],
    );
    return this.compiler.prepare(Object.fromEntries(listed), [...DEFAULT_OPTIONS, ...this.args]).setup;
  }

  /** Null if every declaration is as it was. */
  private takeChanges(): Impact | null {
    let impact: Impact | null = null;
    const aligned: [Document, Alignment][] = [];
    if (this.changed.size > 0 && this.current?.hasMissedClass) this.current = null;
    const lint = new Set(this.setup.options.report.lint);
    for (const path of this.changed) {
      const before = this.documents.get(path);
      const after = this.contents.has(path) ? new Document(this.sourceFile(path), this.grammar, lint, before) : null;
      if (after === null) this.documents.delete(path);
      else this.documents.set(path, after);
      if (before === undefined || after === null) continue;
      const alignment = align(before, after, this.grammar);
      if (alignment !== null) {
        aligned.push([after, alignment]);
        continue;
      }
      impact ??= new Impact();
      impact.add(before, after, this.grammar);
      this.findings.delete(path);
      this.current = null;
    }
    this.changed.clear();
    for (const [document, alignment] of aligned) this.adopt(document, alignment);
    return impact;
  }

  private adopt(document: Document, alignment: Alignment): void {
    this.edits++;
    this.current?.files.get(document.path)?.adopt(document, alignment);
    const own = this.findings.get(document.path);
    if (own !== undefined) {
      own.all = null;
      for (const index of alignment.changedParts) own.parts[index] = undefined;
    }
    for (const findings of this.findings.values()) findings.move(document.path, alignment);
  }
}
