// The files that processors make and read. What they write stays in memory until the build has come to its end.

import { ZipArchive } from "../archives/zip.ts";
import { fileNameOf, InputError, joinPath } from "../classpath/host.ts";
import type { Module } from "../classpath/modules/module.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { ProcessingOptions } from "../compiler/options/processing.ts";
import type { ProcessorLog } from "./messages.ts";
import type { Model } from "./model.ts";
import type { OverlayHost } from "./overlay.ts";
import { joinBytes, type Wire } from "./wire.ts";

export interface GeneratedFile {
  readonly path: string;
  readonly kind: "source" | "class" | "resource";
  /** The module that it belongs to; empty for the unnamed one. */
  readonly module: string;
  /** Of a source or class: the name that it was created with. */
  readonly name: string;
  /** Null until it is opened. */
  bytes: Uint8Array | null;
  isClosed: boolean;
}

/** Makes a file, or with null only its folder, visible to the processors' own file operations. */
export type Expose = (path: string, bytes: Uint8Array | null) => void;

/** What `FilerException` is to say. Processors look into these texts, so they are javac's. */
function refusal(message: string): Wire {
  return [null, message];
}

export class Filer {
  /** By the overlay's key. */
  readonly created: Map<string, GeneratedFile> = new Map();
  /** The qualified names of the top-level classes that were given, and the keys of the given files. */
  readonly inputs: Set<string> = new Set();
  isLastRound: boolean = false;
  private isExposing: boolean = false;
  private finished: GeneratedFile[] = [];

  constructor(
    private readonly host: OverlayHost,
    private readonly options: CompilerOptions,
    private readonly processing: ProcessingOptions,
    private readonly log: ProcessorLog,
    private readonly expose: Expose,
  ) {}

  /** The sources and classes that have been closed since the last call. */
  takeFinished(): GeneratedFile[] {
    return this.finished.splice(0);
  }

  /** Undefined if the request is not about files. */
  answer(model: Model, [request, ...args]: readonly Wire[]): Wire | undefined {
    const [first, second, third] = args as string[];
    switch (request) {
      case "createType":
        return this.createType(model, first, second, args[2] === true);
      case "createResource":
        return this.createResource(model, first, second, third);
      case "findResource":
        return this.findResource(model, first, second, third);
      case "read":
        return this.read(first);
      case "write":
        return this.write(first, args[1] as Uint8Array, args[2] === true);
      case "absolute":
        this.startExposing();
        return this.host.keyOf(first);
      default:
        return undefined;
    }
  }

  /** A processor that has a file's address may go on with `java.nio`, and expects to find there what was generated. */
  private startExposing(): void {
    if (this.isExposing) return;
    this.isExposing = true;
    for (const file of this.created.values()) this.exposeIfAsked(file);
  }

  private exposeIfAsked({ path, bytes, isClosed }: GeneratedFile): void {
    if (this.isExposing) this.expose(path, isClosed ? bytes : null);
  }

  private write(path: string, more: Uint8Array, isClosed: boolean): null {
    const key = this.host.keyOf(path);
    const file = this.created.get(key) as GeneratedFile;
    file.bytes = file.bytes?.length ? joinBytes([file.bytes, more]) : more;
    file.isClosed = isClosed;
    this.host.files.set(key, file.bytes);
    if (isClosed && file.kind !== "resource") this.finished.push(file);
    this.exposeIfAsked(file);
    return null;
  }

  /** The module that a new file belongs to, or why that cannot be told. */
  private moduleFor({ namespaces, compilation }: Model, named: string | null, packageName: string): string | Wire {
    const { roots } = namespaces;
    const { isMultiModule, table } = compilation.finder;
    const holders = roots.filter((root: Module): boolean => root.hasPackage(packageName));
    const inferred = isMultiModule
      ? holders.length === 1
        ? holders[0].name
        : this.processing.defaultModule
      : roots[0].name;
    const module = named ?? inferred ?? (roots.length === 1 ? roots[0].name : null);
    if (module === null)
      return refusal(
        "Cannot determine target module. Please specify the module as a prefix of the name, or with --default-module-for-created-files.",
      );
    if (table.find(module) === null) return refusal(`Module: ${module} does not exist.`);
    const isWritable = isMultiModule ? table.sourceFolders.has(module) : module === roots[0].name;
    return isWritable ? module : refusal(`Cannot write to the given module: ${module}`);
  }

  /** With no output folder, a file goes into the current folder whatever its package. */
  private outputPath(model: Model, location: string, module: string, relative: string): string {
    const { sourceFolder, classFolder } = this.processing;
    const own =
      location === "SOURCE_OUTPUT"
        ? sourceFolder
        : location === "NATIVE_HEADER_OUTPUT"
          ? this.options.headerFolder
          : null;
    const folder = own ?? classFolder;
    if (folder === null) return fileNameOf(relative);
    return joinPath(joinPath(folder, model.compilation.finder.isMultiModule ? module : ""), relative);
  }

  private createType(model: Model, named: string | null, name: string, isSource: boolean): Wire {
    const module = this.moduleFor(model, named, name.slice(0, Math.max(name.lastIndexOf("."), 0)));
    if (typeof module !== "string") return module;
    const isNamesake = (file: GeneratedFile): boolean => file.name === name && file.module === module && file.isClosed;
    if (this.inputs.has(`${module} ${name}`) || [...this.created.values()].some(isNamesake)) {
      this.log.report("lint", "proc.type.recreate", [name]);
      return refusal(`Attempt to recreate a type ${name}`);
    }
    if (this.log.isLintOn && model.namespaces.findClasses(module, name).length > 0) {
      this.log.report("lint", "proc.type.already.exists", [name]);
    }
    const relative = name.replaceAll(".", "/") + (isSource ? ".java" : ".class");
    const path = this.outputPath(model, isSource ? "SOURCE_OUTPUT" : "CLASS_OUTPUT", module, relative);
    const answer = this.create({
      path,
      kind: isSource ? "source" : "class",
      module,
      name,
      bytes: null,
      isClosed: false,
    });
    if (this.isLastRound && (answer as Wire[])[0] !== null)
      this.log.report("warning", "proc.file.create.last.round", [name]);
    return answer;
  }

  private createResource(model: Model, location: string, named: string | null, relative: string): Wire {
    const module = this.moduleFor(model, named, packageOf(relative));
    if (typeof module !== "string") return module;
    const path = this.outputPath(model, location, module, relative);
    return this.create({ path, kind: "resource", module, name: "", bytes: null, isClosed: false });
  }

  private create(file: GeneratedFile): Wire {
    const key = this.host.keyOf(file.path);
    if (this.isTaken(key)) return this.refuseAgain(file.path, key);
    this.created.set(key, file);
    this.exposeIfAsked(file);
    return [file.path];
  }

  /** A file that was created but never opened may be created again. */
  private isTaken(key: string): boolean {
    return this.inputs.has(key) || (this.created.get(key)?.bytes ?? null) !== null;
  }

  private refuseAgain(path: string, key: string): Wire {
    this.log.report("lint", "proc.file.reopening", [path]);
    return refusal(`Attempt to reopen for writing ${key}`);
  }

  private findResource(model: Model, location: string, named: string | null, relative: string): Wire {
    if (location.endsWith("_OUTPUT")) {
      const module = this.moduleFor(model, named, packageOf(relative));
      if (typeof module !== "string") return module;
      const path = this.outputPath(model, location, module, relative);
      const key = this.host.keyOf(path);
      return this.isTaken(key) ? this.refuseAgain(path, key) : [path];
    }
    for (const root of this.searchPath(model, location, named)) {
      const path = this.host.status(root)?.isFolder ? joinPath(root, relative) : `${root}!/${relative}`;
      if (this.read(path) !== null) return [path];
    }
    return null;
  }

  private searchPath({ compilation }: Model, location: string, module: string | null): readonly string[] {
    const { search } = this.options;
    if (location === "CLASS_PATH") return search.classPath;
    if (location === "SOURCE_PATH") return search.sourcePath ?? [];
    if (location === "MODULE_SOURCE_PATH") return compilation.finder.table.sourceFolders.get(module ?? "") ?? [];
    return location.startsWith("ANNOTATION_PROCESSOR") ? this.processing.path : [];
  }

  /** Null if there is no such file. Within an archive the path is `archive!/entry`. */
  private read(path: string): Uint8Array | null {
    const [outer, entryName] = this.host.status(path) === null ? path.split(/!\/(?!.*!\/)/) : [path];
    try {
      if (entryName === undefined) return this.host.readFile(path);
      const archive = new ZipArchive(this.host, outer);
      const entry = archive.find(entryName);
      return entry === undefined ? null : archive.read(entry);
    } catch (error: unknown) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }
}

function packageOf(relative: string): string {
  return relative.split("/").slice(0, -1).join(".");
}
