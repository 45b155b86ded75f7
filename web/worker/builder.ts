// Runs the compiler on the page's files, and remembers which source each instruction comes from.

import { ClassFile } from "../../src/classfile/reader.ts";
import type { MethodOrigins, Origin } from "../../src/codegen/index.ts";
import type { ClassOutput, CompilationSetup } from "../../src/compiler/compilation.ts";
import type { PackOpener } from "../../src/compiler/in-memory.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { MemoryCompiler } from "../../src/compiler/library/compiler.ts";
import type { Files } from "../../src/compiler/library/types.ts";
import { type DiagnosticRecord, toRecord } from "../../src/diagnostics/format/structured.ts";
import type { ClassDeclaration, CompilationUnit } from "../../src/syntax/tree.ts";
import type { SourceFile } from "../../src/text/source-file.ts";
import type { Anchor, Job, Library, Place } from "../protocol.ts";
import { labelOfRow, outlineSwitches, type SwitchOutline } from "./case-labels.ts";

/** The two sides of a comparison. */
const REMEMBERED_JOBS: number = 2;

/** What the compiler makes up has only a position, and gets the word or the character there. */
export function placeIn(file: SourceFile, start: number, end: number): Place {
  const wordEnd = end > start ? end : start + (/^[\w$]+/.exec(file.text.slice(start, start + 80))?.[0].length ?? 1);
  return { file: file.path, start, end: wordEnd, line: file.lineOf(start) };
}

/** A class file and, if it was compiled here, its source. */
export class ShownClass {
  private readonly origins: (readonly Origin[] | undefined)[] = [];

  constructor(
    readonly file: ClassFile,
    readonly source: SourceFile | null = null,
    private readonly methods: readonly MethodOrigins[] = [],
    private readonly switches: readonly SwitchOutline[] = [],
  ) {}

  /** The method's name and descriptor. */
  keyOf(method: number): string {
    const { nameIndex, descriptorIndex } = this.file.methods[method];
    return this.file.pool.utf8(nameIndex) + this.file.pool.utf8(descriptorIndex);
  }

  anchorOf(method: number, pc: number): Anchor {
    const origin = this.originsOf(method).findLast((entry: Origin): boolean => entry.pc <= pc);
    const isKnown = this.source !== null && origin !== undefined && origin.start >= 0;
    return {
      place: isKnown ? placeIn(this.source, origin.start, origin.end) : null,
      instruction: { className: this.file.name, method, pc },
    };
  }

  /** Of the row `key: target` in the table of the switch at `pc`. `rank` counts the earlier rows with that target. */
  anchorOfRow(method: number, pc: number, row: { key: string; target: number; rank: number }): Anchor | undefined {
    const instruction = this.anchorOf(method, pc).place;
    const target = this.anchorOf(method, row.target).place;
    const label = instruction && target && labelOfRow(this.switches, instruction, { ...row, target });
    return label && this.source
      ? { place: placeIn(this.source, label.start, label.end), instruction: null }
      : undefined;
  }

  private originsOf(method: number): readonly Origin[] {
    const known = this.origins[method];
    if (known !== undefined) return known;
    const key = this.keyOf(method);
    const found = this.methods.find(({ name, descriptor }: MethodOrigins): boolean => name + descriptor === key);
    this.origins[method] = found?.origins ?? [];
    return found?.origins ?? [];
  }
}

/** Holds no trees or symbols: keeping those alive from edit to edit would slow the garbage collector. */
export interface Build {
  readonly outputs: readonly ClassOutput[];
  readonly diagnostics: readonly DiagnosticRecord[];
  readonly succeeded: boolean;
  /** Some class has got as far as the checker. */
  readonly isParsed: boolean;
  readonly classes: readonly ShownClass[];
}

export class Builder {
  libraries: readonly Library[] = [];
  private readonly compiler: MemoryCompiler;
  private readonly builds: Map<string, Build> = new Map();

  constructor(readonly openPack: PackOpener) {
    this.compiler = new MemoryCompiler(openPack);
  }

  forget(): void {
    this.builds.clear();
  }

  /** The jars by their paths in memory. A jar's own name could hold a path separator. */
  jars(isWanted: (library: Library) => boolean): Map<string, Uint8Array> {
    const entry = ({ bytes }: Library, index: number): [string, Uint8Array] => [`/.libraries/${index}.jar`, bytes];
    return new Map(this.libraries.filter(isWanted).map(entry));
  }

  /** As the library's functions take them. */
  inputsOf(job: Job): { files: Files; args: string[] } {
    const jars = this.jars((library: Library): boolean => library.isOnClassPath);
    const files: Record<string, string | Uint8Array> = Object.fromEntries(jars);
    for (const { name, text } of job.files) files[name] = text;
    const classPath = jars.size === 0 ? [] : ["-cp", [...jars.keys()].join(":")];
    // Nothing is written, but the options for modules insist on a folder.
    return { files, args: ["-d", "/.classes", ...classPath, ...job.args] };
  }

  /** Throws `UsageError`. */
  prepare(job: Job): { setup: CompilationSetup; paths: readonly string[] } {
    const { files, args } = this.inputsOf(job);
    return this.compiler.prepare(files, args);
  }

  build(job: Job): Build {
    const key = JSON.stringify(job);
    const build = this.builds.get(key) ?? this.compile(job);
    this.builds.delete(key);
    this.builds.set(key, build);
    for (const old of [...this.builds.keys()].slice(0, -REMEMBERED_JOBS)) this.builds.delete(old);
    return build;
  }

  private compile(job: Job): Build {
    const { setup, paths } = this.prepare(job);
    const origins = new Map<string, readonly MethodOrigins[]>();
    const generated = (unit: CompilationUnit, name: string, methods: readonly MethodOrigins[]): void =>
      void origins.set(`${unit.file.path}:${name}`, methods);
    const switches = new Map<string, SwitchOutline[]>();
    let isParsed = false;
    const checked = (_: unknown, { file }: CompilationUnit, tree: ClassDeclaration): void => {
      isParsed = true;
      if (file.text.includes("switch"))
        switches.set(file.path, [...(switches.get(file.path) ?? []), ...outlineSwitches(tree)]);
    };
    const compilation = compilePaths({ ...setup, observer: { checked, generated } }, paths);
    const { diagnostics, errorCount } = compilation.report();
    const shown = ({ bytes, source, binaryName }: ClassOutput): ShownClass => {
      const unit = compilation.units.find(({ file }: CompilationUnit): boolean => file.path === source);
      return new ShownClass(
        new ClassFile(bytes),
        unit?.file,
        origins.get(`${source}:${binaryName}`),
        switches.get(source),
      );
    };
    const succeeded = errorCount === 0;
    const classes = succeeded ? compilation.outputs.map(shown) : [];
    return {
      outputs: compilation.outputs,
      diagnostics: diagnostics.map(toRecord),
      succeeded,
      isParsed: isParsed || succeeded,
      classes,
    };
  }
}
