// Decides which module each given source file belongs to (JLS 7.2, 7.3).

import type { Finder } from "../../classpath/finder.ts";
import { fileNameOf, folderOf, type Host } from "../../classpath/host.ts";
import { dottedName } from "../../classpath/modules/descriptors.ts";
import type { Module } from "../../classpath/modules/module.ts";
import type { ModulePaths } from "../../classpath/options.ts";
import type { CompilationUnit, ModuleDeclaration } from "../../syntax/tree.ts";
import { inUnit } from "./support.ts";

const MODULE_INFO_FILE: string = "module-info.java";

/** Tells which module's folders a file lies in. */
class FolderOwners {
  private readonly roots: { readonly module: string; readonly prefix: string }[] = [];
  private readonly byFolder: Map<string, string | null> = new Map();

  constructor(
    private readonly host: Host,
    owners: readonly ModulePaths[],
  ) {
    for (const { module, paths } of owners) {
      for (const path of paths) this.roots.push({ module, prefix: host.canonicalPath(path).replace(/\/?$/, "/") });
    }
  }

  ownerOf(unit: CompilationUnit): string | null {
    if (this.roots.length === 0) return null;
    const folder = folderOf(unit.file.path);
    let owner = this.byFolder.get(folder);
    if (owner === undefined) {
      const canonical = `${this.host.canonicalPath(folder)}/`;
      owner = this.roots.find((root: { prefix: string }): boolean => canonical.startsWith(root.prefix))?.module ?? null;
      this.byFolder.set(folder, owner);
    }
    return owner;
  }
}

function assign(unit: CompilationUnit, module: Module): void {
  unit.module = module.symbol;
  if (unit.moduleDeclaration !== null) unit.moduleDeclaration.symbol = module.symbol;
  if (unit.classes.length === 0) return;
  module.sourcePackages.add(unit.packageDeclaration === null ? "" : dottedName(unit.packageDeclaration.name));
}

function declare(finder: Finder, unit: CompilationUnit, tree: ModuleDeclaration, module: Module): void {
  const log = finder.setup.log;
  if (fileNameOf(unit.file.path) !== MODULE_INFO_FILE) log.error(tree, "module.decl.sb.in.module-info.java");
  if (module.unit !== null) log.error(tree, "duplicate.module", module.name);
  else module.unit = unit;
}

function assignOnModuleSourcePath(finder: Finder, units: readonly CompilationUnit[], patches: FolderOwners): Module[] {
  const { table, setup } = finder;
  const log = setup.log;
  const folders = [...table.sourceFolders].map(
    ([module, paths]: [string, readonly string[]]): ModulePaths => ({ module, paths }),
  );
  const sources = new FolderOwners(setup.host, folders);
  const roots = new Set<Module>();
  for (const unit of units) {
    inUnit(log, unit, (): void => {
      const [patched, owner] = [patches.ownerOf(unit), sources.ownerOf(unit)];
      const name = patched ?? owner;
      const module = name === null ? null : table.find(name);
      const tree = unit.moduleDeclaration;
      assign(unit, module ?? table.unnamed);
      if (patched !== null && owner !== null && patched !== owner) {
        log.error(unit, "file.patched.and.msp", patched, owner);
      } else if (module === null) {
        log.error(
          unit,
          tree === null ? "not.in.module.on.module.source.path" : "module.not.found.on.module.source.path",
        );
      } else if (tree !== null && dottedName(tree.name) !== name) {
        log.error(tree.name, "module.name.mismatch", dottedName(tree.name), module.name);
      } else {
        if (tree !== null) declare(finder, unit, tree, module);
        else if (fileNameOf(unit.file.path) === MODULE_INFO_FILE) log.error(unit, "expected.module");
        roots.add(module);
      }
    });
  }
  return [...roots];
}

function declaredModule(finder: Finder, units: readonly CompilationUnit[]): Module | null {
  const log = finder.setup.log;
  let module: Module | null = null;
  for (const unit of units) {
    const tree = unit.moduleDeclaration;
    if (tree === null) continue;
    const name = dottedName(tree.name);
    const first: Module = module ?? finder.table.defineSingle(name);
    module = first;
    inUnit(log, unit, (): void => {
      if (name === first.name) declare(finder, unit, tree, first);
      else log.error(tree, "too.many.modules");
    });
  }
  return module;
}

function patchedModule(finder: Finder, units: readonly CompilationUnit[], patches: FolderOwners): Module | null {
  const names = [...new Set(units.flatMap((unit: CompilationUnit): string | [] => patches.ownerOf(unit) ?? []))];
  if (names.length > 1) finder.setup.log.error(null, "too.many.patched.modules", names);
  return names.length === 1 ? finder.table.patchSingle(names[0]) : null;
}

function assignToOneModule(finder: Finder, units: readonly CompilationUnit[], patches: FolderOwners): Module {
  const { table, setup } = finder;
  const { log, search } = setup;
  const module =
    declaredModule(finder, units) ??
    patchedModule(finder, units, patches) ??
    table.findUndeclaredSingle() ??
    table.unnamed;
  for (const unit of units) assign(unit, module);
  table.addSettledSources(module);
  if (module.origin !== "source" || search.sourcePath === null) return module;
  const sources = new FolderOwners(setup.host, [{ module: module.name, paths: search.sourcePath }]);
  for (const unit of units) {
    if (sources.ownerOf(unit) !== null || patches.ownerOf(unit) === module.name) continue;
    inUnit(log, unit, (): void => void log.error(unit, "file.sb.on.source.or.patch.path.for.module"));
  }
  return module;
}

/** Sets `module` on every unit, and returns the modules that are being compiled. */
export function assignModules(finder: Finder, units: readonly CompilationUnit[]): Module[] {
  const { table, setup } = finder;
  for (const unit of units) finder.noteGivenSource(unit.file.path);
  if (!table.isModular) {
    for (const unit of units) assign(unit, table.unnamed);
    table.addSettledSources(table.unnamed);
    return [table.unnamed];
  }
  const patches = new FolderOwners(setup.host, setup.search.patches);
  return table.isMultiModule
    ? assignOnModuleSourcePath(finder, units, patches)
    : [assignToOneModule(finder, units, patches)];
}
