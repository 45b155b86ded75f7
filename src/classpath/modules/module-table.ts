// The observable modules (JLS 7.7.6). Each is set up when it is first named.

import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { fragment } from "../../diagnostics/diagnostic.ts";
import { type ClassFinder, type ModuleDescriptor, ModuleSymbol } from "../../model/packages.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Container } from "../containers.ts";
import { SettledContainer, staleFiles } from "../earlier-build.ts";
import { InputError, joinPath } from "../host.ts";
import type { ModulePaths } from "../options.ts";
import { SystemContainer } from "../platform/system.ts";
import { PathOpener, SearchPath } from "../search-path.ts";
import type { FinderSetup } from "../setup.ts";
import { flagsOfAttributes } from "../symbols/annotations.ts";
import { declaredDescriptor, emptyDescriptor, readDescriptor } from "./descriptors.ts";
import { type Layer, Module, type ModuleOrigin } from "./module.ts";
import { type CompiledModule, scanModulePath } from "./module-path.ts";
import { moduleSourceFolders } from "./module-source-path.ts";

const MODULE_INFO: string = "module-info";

export class ModuleTable {
  /** Below source level 9 there are no modules, and everything is in the unnamed one. */
  readonly isModular: boolean;
  readonly isMultiModule: boolean;
  readonly opener: PathOpener;
  readonly unnamed: Module;
  /** The source folders of each module on the module source path. */
  readonly sourceFolders: ReadonlyMap<string, readonly string[]>;
  readonly onModulePath: ReadonlyMap<string, CompiledModule>;
  readonly upgraded: ReadonlyMap<string, CompiledModule>;
  private readonly symbols: Map<string, ModuleSymbol> = new Map();
  private readonly modules: Map<string, Module | null> = new Map();

  constructor(
    private readonly setup: FinderSetup,
    private readonly finder: ClassFinder,
  ) {
    const { host, search, settings } = setup;
    this.isModular = settings.source > 8;
    this.isMultiModule = search.moduleSourcePatterns.length + search.moduleSourcePaths.length > 0;
    const stale = search.earlierBuild && staleFiles(host, search.earlierBuild, search.outputFolder ?? ".");
    this.opener = new PathOpener(host, setup.log, settings.target, stale);
    this.sourceFolders = moduleSourceFolders(host, search);
    this.upgraded = scanModulePath(this.opener, search.upgradeModulePath);
    this.onModulePath = scanModulePath(this.opener, search.modulePath);
    this.unnamed = new Module(
      this.symbol(""),
      "unnamed",
      this.unnamedLayers(),
      (): ModuleDescriptor => emptyDescriptor(""),
    );
    this.modules.set("", this.unnamed);
  }

  /** The symbol exists before the module is looked for, so that java.base can turn out to be in the sources. */
  symbol(name: string): ModuleSymbol {
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      symbol = new ModuleSymbol(name, this.finder);
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  find(name: string): Module | null {
    let module = this.modules.get(name);
    if (module === undefined) {
      module = this.isModular ? this.locate(name) : null;
      this.modules.set(name, module);
      if (module !== null && this.isMultiModule && (module.origin === "source" || module.layers.length > 1))
        this.addSettledSources(module);
    }
    return module;
  }

  /** The names of the modules that are not in the platform, or not as they are stored there. */
  userModuleNames(): string[] {
    const patched = this.setup.search.patches.map((patch: ModulePaths): string => patch.module);
    return [...this.sourceFolders.keys(), ...this.upgraded.keys(), ...this.onModulePath.keys(), ...patched];
  }

  /** Makes the one module that is compiled without a module source path. It hides any other of that name. */
  defineSingle(name: string): Module {
    const { outputFolder, sourcePath } = this.setup.search;
    if (this.patchOf(name).length > 0) {
      const patched = this.patchSingle(name);
      if (patched !== null) return patched;
    }
    const sources = sourcePath === null ? null : this.opener.openPath(sourcePath);
    const module = this.create(name, "source", { classes: this.folder(outputFolder), sources, isSystem: false }, null);
    this.modules.set(name, module);
    return module;
  }

  /** Takes the given sources as a patch to a module, whose earlier output then ranks with the patch. */
  patchSingle(name: string): Module | null {
    const module = this.find(name);
    if (module !== null)
      module.layers = [this.patchLayer(name, this.setup.search.outputFolder), ...module.layers.slice(1)];
    return module;
  }

  /** In an incremental build, puts the module's settled sources before all else, as given sources are. */
  addSettledSources(module: Module): void {
    const { host, search } = this.setup;
    if (search.earlierBuild === undefined) return;
    const sources = new SettledContainer(host, search.earlierBuild, this.isMultiModule ? `${module.name}/` : "");
    module.layers = [{ classes: null, sources, isSystem: false }, ...module.layers];
  }

  /** The module that the source path or the output folder declares, when no given file does. */
  findUndeclaredSingle(): Module | null {
    const { outputFolder, sourcePath } = this.setup.search;
    const source =
      sourcePath === null ? null : (this.unnamed.layers[0].sources?.find("", `${MODULE_INFO}.java`) ?? null);
    const compiled = this.folder(outputFolder)?.find("", `${MODULE_INFO}.class`) ?? null;
    if (source !== null && (compiled === null || source.modified() > compiled.modified())) {
      const unit = this.setup.sources.parse(source.path, source.read(), true);
      if (unit.moduleDeclaration === null) return null;
      const module = this.defineSingle(declaredDescriptor(unit.moduleDeclaration).name);
      this.enterDeclaration(module, unit);
      return module;
    }
    if (compiled === null) return null;
    const name = this.guarded(compiled.path, (): string => readDescriptor(new ClassFile(compiled.read())).name);
    return name === null ? null : this.defineSingle(name);
  }

  private unnamedLayers(): Layer[] {
    const { search, platform } = this.setup;
    const opener = this.opener;
    const classes = opener.openClassPath(search.classPath);
    const sources = search.sourcePath === null ? classes : opener.openPath(search.sourcePath);
    const user = { classes, sources, isSystem: false };
    if (this.isModular) return [user];
    const system =
      search.bootClassPath === null ? new SystemContainer(platform, null) : opener.openPath(search.bootClassPath);
    const boot = new SearchPath([opener.openPath(search.bootPrepend), system, opener.openPath(search.bootAppend)]);
    // javac lets a source on the search paths replace a platform class, but not a class file there.
    return [{ classes: boot, sources, isSystem: true }, user];
  }

  private locate(name: string): Module | null {
    const folders = this.sourceFolders.get(name);
    if (folders !== undefined) {
      const layer = {
        classes: this.folder(this.outputOf(name)),
        sources: this.opener.openPath(folders),
        isSystem: false,
      };
      return this.create(name, "source", layer, null);
    }
    const upgraded = this.upgraded.get(name);
    if (upgraded === undefined && this.setup.platform.hasModule(name)) {
      const classes = new SystemContainer(this.setup.platform, name);
      return this.create(name, "system", { classes, sources: null, isSystem: true }, null);
    }
    const compiled = upgraded ?? this.onModulePath.get(name);
    if (compiled === undefined) return null;
    const layer = { classes: compiled.container, sources: null, isSystem: false };
    return this.create(name, upgraded === undefined ? "path" : "upgrade", layer, compiled.descriptor);
  }

  private create(name: string, origin: ModuleOrigin, layer: Layer, known: ModuleDescriptor | null): Module {
    const layers = this.patchOf(name).length === 0 ? [layer] : [this.patchLayer(name, this.outputOf(name)), layer];
    return new Module(
      this.symbol(name),
      origin,
      layers,
      (module: Module): ModuleDescriptor => this.describe(module) ?? known ?? emptyDescriptor(name),
    );
  }

  private patchOf(name: string): readonly string[] {
    return this.setup.search.patches.find((patch: ModulePaths): boolean => patch.module === name)?.paths ?? [];
  }

  private patchLayer(name: string, output: string | null): Layer {
    const patch = this.opener.openPath(this.patchOf(name));
    const earlierOutput = this.folder(output);
    return {
      classes: earlierOutput === null ? patch : new SearchPath([earlierOutput, patch]),
      sources: patch,
      isSystem: false,
    };
  }

  private outputOf(name: string): string | null {
    const output = this.setup.search.outputFolder;
    return output !== null && this.isMultiModule ? joinPath(output, name) : null;
  }

  private folder(path: string | null): Container | null {
    return path === null ? null : this.opener.openFolder(path);
  }

  private describe(module: Module): ModuleDescriptor | null {
    const { search, sources } = this.setup;
    const definition = module.unit === null ? module.find("", MODULE_INFO, search.preferSource) : null;
    if (definition === null) {
      const tree = module.unit?.moduleDeclaration ?? null;
      return tree === null ? null : declaredDescriptor(tree);
    }
    const { file, isSource } = definition;
    return this.guarded(file.path, (): ModuleDescriptor => {
      if (!isSource) {
        const classFile = new ClassFile(file.read());
        module.symbol.flags = flagsOfAttributes(classFile.pool, classFile.attributes);
        return readDescriptor(classFile);
      }
      const unit = sources.parse(file.path, file.read(), true);
      if (unit.moduleDeclaration === null) throw new InputError(file.path, "it declares no module");
      this.enterDeclaration(module, unit);
      return declaredDescriptor(unit.moduleDeclaration);
    });
  }

  private enterDeclaration(module: Module, unit: CompilationUnit): void {
    module.unit = unit;
    unit.module = module.symbol;
    if (unit.moduleDeclaration !== null) unit.moduleDeclaration.symbol = module.symbol;
    this.setup.sources.enter(unit, true);
  }

  private guarded<T>(path: string, read: () => T): T | null {
    try {
      return read();
    } catch (error: unknown) {
      if (!(error instanceof ClassFormatError || error instanceof InputError)) throw error;
      const header = path.endsWith(".java") ? "bad.source.file.header" : "bad.class.file.header";
      const reason = error instanceof InputError ? error.reason : error.message;
      this.setup.log.error(null, "cant.access", MODULE_INFO, fragment(header, path, reason));
      return null;
    }
  }
}
