// Finds packages and classes for one compilation, and keeps one symbol for each class.

import type { ClassFinder, ModuleSymbol, PackageSymbol } from "../model/packages.ts";
import { ClassSymbol, Nesting } from "../model/symbols.ts";
import type { ClassType } from "../model/types.ts";
import type { Name, Span } from "../text/source-file.ts";
import type { FoundFile } from "./containers.ts";
import { joinPath } from "./host.ts";
import { JAVA_BASE } from "./modules/descriptors.ts";
import type { Definition, Module } from "./modules/module.ts";
import { ModuleGraph } from "./modules/module-graph.ts";
import { staleSources } from "./modules/module-source-path.ts";
import { ModuleTable } from "./modules/module-table.ts";
import { ANY_CLASS } from "./options.ts";
import type { FinderSetup, SourceLoader } from "./setup.ts";
import { ALL_CLASS_PARTS, ClassLoader, type ClassSources } from "./symbols/class-loader.ts";
import type { NameResolver } from "./symbols/signatures.ts";

export type { FinderSetup, SourceLoader };

function folderOfClass(binaryName: string): string {
  return binaryName.slice(0, Math.max(binaryName.lastIndexOf("/"), 0));
}

/** What names mean in one module: packages in its sources, and binary names in its class files. */
class ModuleNames implements NameResolver {
  readonly visible: Map<string, PackageSymbol> = new Map();
  /** The module's own classes, by binary name. */
  readonly declared: Map<string, ClassSymbol> = new Map();
  /** Those that its class files have named so far. */
  readonly classes: Map<string, ClassSymbol> = new Map();
  private readonly packages: Map<string, PackageSymbol> = new Map();

  constructor(
    private readonly finder: Finder,
    private readonly module: ModuleSymbol,
  ) {}

  get object(): ClassType {
    return this.finder.object.erasure;
  }

  get wantsParameterNames(): boolean {
    return this.finder.setup.settings.parameterNames;
  }

  classNamed(binaryName: string): ClassSymbol {
    let cls = this.classes.get(binaryName);
    if (cls === undefined) {
      const folder = folderOfClass(binaryName);
      const container =
        this.packages.get(folder) ?? this.finder.referencedPackage(this.module, folder.replaceAll("/", "."));
      this.packages.set(folder, container);
      cls = this.finder.classSymbol(container, binaryName);
      this.classes.set(binaryName, cls);
    }
    return cls;
  }
}

export class Finder implements ClassFinder, ClassSources {
  readonly table: ModuleTable;
  readonly graph: ModuleGraph;
  readonly object: ClassSymbol;
  place: Span | null = null;
  private readonly base: ModuleSymbol;
  private readonly loader: ClassLoader;
  private readonly names: Map<ModuleSymbol, ModuleNames> = new Map();
  private hasReadSearchedSource: boolean = false;
  private readonly enteredPaths: Set<string> = new Set();
  /** Making a path canonical costs a system call, so it waits until a look-up finds a source. */
  private readonly givenPaths: string[] = [];
  private readonly canonicalGivenPaths: Set<string> = new Set();

  constructor(readonly setup: FinderSetup) {
    this.table = new ModuleTable(setup, this);
    this.graph = new ModuleGraph(setup, this.table);
    this.loader = new ClassLoader(this, setup.log, setup.settings);
    this.base = this.table.symbol(this.table.isModular ? JAVA_BASE : "");
    this.object = this.platformClass("java/lang/Object");
  }

  /** Each module's classes are written to a folder of its name. */
  get isMultiModule(): boolean {
    return this.table.isMultiModule;
  }

  /** The files that `--module` compiles; null if the module source path has no such module. */
  staleSourcesOf(moduleName: string): string[] | null {
    const output = joinPath(this.setup.search.outputFolder ?? "", moduleName);
    const folders = this.table.sourceFolders.get(moduleName);
    return folders?.flatMap((folder: string): string[] => staleSources(this.setup.host, folder, output)) ?? null;
  }

  visiblePackage(from: ModuleSymbol, name: string): PackageSymbol {
    const visible = this.namesIn(from).visible;
    let found = visible.get(name);
    if (found === undefined) {
      found = (this.supplierOf(from, name)?.symbol ?? from).ownPackage(name);
      visible.set(name, found);
    }
    return found;
  }

  hiddenPackage(from: ModuleSymbol, name: string): PackageSymbol | null {
    if (!this.table.isModular || name === "") return null;
    const seen = this.visiblePackage(from, name).module;
    const holder = this.graph.holders(name).find((module: Module): boolean => module.symbol !== seen);
    return holder?.symbol.ownPackage(name) ?? null;
  }

  /** A class file may name a class that its module does not see, such as the supertype of one that it does. */
  referencedPackage(from: ModuleSymbol, name: string): PackageSymbol {
    const module = this.table.find(from.name);
    if (module === null || !this.table.isModular) return from.ownPackage(name);
    if (module !== this.table.unnamed && module.hasPackage(name)) return from.ownPackage(name);
    const holder = module.isPlainSystem ? this.graph.systemHolders(name).at(0) : undefined;
    if (holder !== undefined) return holder.symbol.ownPackage(name);
    const visible = this.visiblePackage(from, name);
    return visible.exists ? visible : (this.hiddenPackage(from, name) ?? visible);
  }

  loadClass(container: PackageSymbol, name: Name): ClassSymbol | null {
    const folder = container.name.replaceAll(".", "/");
    const definition = this.definitionIn(container, folder, name);
    if (definition === null) return null;
    const cls = this.classSymbol(container, joinPath(folder, name));
    if (cls.completer === this.loader) this.loader.load(cls, definition);
    // The file of a nested class has a name that could be an identifier too.
    return name.includes("$") && cls.nesting !== Nesting.TopLevel ? null : cls;
  }

  packageExists(container: PackageSymbol): boolean {
    return this.table.find(container.module.name)?.hasPackage(container.name) ?? false;
  }

  platformClass(binaryName: string): ClassSymbol {
    const known = this.namesIn(this.base).declared.get(binaryName);
    return known ?? this.classSymbol(this.base.ownPackage(folderOfClass(binaryName).replaceAll("/", ".")), binaryName);
  }

  classSymbol(container: PackageSymbol, binaryName: string): ClassSymbol {
    const declared = this.namesIn(container.module).declared;
    let cls = declared.get(binaryName);
    if (cls === undefined) {
      cls = new ClassSymbol(binaryName.slice(binaryName.lastIndexOf("/") + 1), binaryName, container, container);
      cls.pending = ALL_CLASS_PARTS;
      cls.completer = this.loader;
      declared.set(binaryName, cls);
    }
    return cls;
  }

  definitionOf(cls: ClassSymbol): Definition | null {
    const folder = folderOfClass(cls.binaryName);
    const name = cls.binaryName.slice(cls.binaryName.lastIndexOf("/") + 1);
    // A nested class comes from the source of its top-level class, if that is preferred to its class file.
    const dollar = name.indexOf("$", 1);
    const outermost = dollar < 0 ? null : this.definitionIn(cls.package, folder, name.slice(0, dollar));
    if (outermost?.isSource && !this.enteredPaths.has(outermost.file.path)) return outermost;
    return this.definitionIn(cls.package, folder, name);
  }

  namesIn(module: ModuleSymbol): ModuleNames {
    let names = this.names.get(module);
    if (names === undefined) {
      names = new ModuleNames(this, module);
      this.names.set(module, names);
    }
    return names;
  }

  /**
   * The classes, other than the platform's, that the class files read so far refer to. If sources were read from a search
   * path, which may refer to any class, it includes `ANY_CLASS`.
   */
  referencedClasses(): string[] {
    const found = this.hasReadSearchedSource ? [ANY_CLASS] : [];
    for (const { classes } of this.names.values()) {
      for (const [name, cls] of classes) if (!this.table.find(cls.package.module.name)?.isPlainSystem) found.push(name);
    }
    return found;
  }

  /** Keeps a given file from being entered again when a look-up finds it on a search path. */
  noteGivenSource(path: string): void {
    this.givenPaths.push(path);
  }

  enterSource(file: FoundFile, module: ModuleSymbol): void {
    if (this.enteredPaths.has(file.path)) return;
    this.enteredPaths.add(file.path);
    const host = this.setup.host;
    for (const path of this.givenPaths.splice(0)) this.canonicalGivenPaths.add(host.canonicalPath(path));
    if (this.canonicalGivenPaths.has(host.canonicalPath(file.path))) return;
    if (file.isSettled !== true) this.hasReadSearchedSource = true;
    const unit = this.setup.sources.parse(file.path, file.read(), file.isSettled !== true);
    unit.module = module;
    this.setup.sources.enter(unit, file.isSettled !== true);
  }

  private definitionIn(container: PackageSymbol, folder: string, name: string): Definition | null {
    return this.table.find(container.module.name)?.find(folder, name, this.setup.search.preferSource) ?? null;
  }

  /** The other module whose package of that name `from` sees, if there is one. */
  private supplierOf(from: ModuleSymbol, name: string): Module | null {
    const { table, graph } = this;
    const reader = table.isModular && name !== "" ? table.find(from.name) : null;
    if (reader === null) return null;
    const exporter = graph.exportersTo(reader, name).at(0);
    if (exporter !== undefined) return exporter;
    if (reader === table.unnamed || !graph.reads(reader, table.unnamed) || reader.hasPackage(name)) return null;
    return table.unnamed.hasPackage(name) ? table.unnamed : null;
  }
}
