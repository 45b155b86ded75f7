// Builds the module graph before any class is entered, and checks it and the options that shape it (JLS 7.3, 7.7).

import { Access } from "../../classfile/access-flags.ts";
import type { Finder } from "../../classpath/finder.ts";
import { folderOf, joinPath } from "../../classpath/host.ts";
import { dottedName, JAVA_BASE, Resolution } from "../../classpath/modules/descriptors.ts";
import type { Module } from "../../classpath/modules/module.ts";
import { ALL_MODULE_PATH, ALL_SYSTEM, ALL_UNNAMED } from "../../classpath/modules/module-graph.ts";
import type { ModulePaths } from "../../classpath/options.ts";
import type { Context } from "../../model/context.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { assignModules } from "./assignment.ts";
import { checkDirectives } from "./directives.ts";
import { finderOf, inUnit } from "./support.ts";

function checkRootOptions(finder: Finder, roots: readonly Module[]): void {
  const { log, search } = finder.setup;
  const isUnnamed = roots.includes(finder.table.unnamed);
  const patched = search.patches.map((patch: ModulePaths): string => patch.module);
  for (const name of [...search.addModules, ...search.limitModules, ...patched]) {
    if (name === ALL_MODULE_PATH) {
      const isAutomatic = roots.every((root: Module): boolean => root.descriptor.isAutomatic);
      if (!isUnnamed && !isAutomatic) log.error(null, "addmods.all.module.path.invalid");
    } else if (name !== ALL_SYSTEM && name !== "ALL-DEFAULT" && finder.table.find(name) === null) {
      log.error(null, "module.not.found", name);
    }
  }
}

function checkOutputFolder({ setup, isMultiModule }: Finder): void {
  const { host, log, search } = setup;
  const output = search.outputFolder;
  if (output === null) return;
  const isModule = (folder: string): boolean => host.status(joinPath(folder, "module-info.class")) !== null;
  if (isMultiModule && isModule(output)) log.error(null, "multi-module.outdir.cannot.be.exploded.module", output);
  if (!isMultiModule && log.isLintOn("path") && isModule(folderOf(output))) {
    log.lint("path", null, "outdir.is.in.exploded.module", output);
  }
}

/** Warns about the names in `--add-exports` or `--add-reads` that are not in the graph. */
function checkAddition(finder: Finder, option: string, name: string, targets: readonly string[]): Module | null {
  const resolved = (moduleName: string): Module | null => {
    const module = finder.graph.find(moduleName);
    if (module !== null && finder.graph.isResolved(module)) return module;
    finder.setup.log.lint("options", null, "module.for.option.not.found", option, moduleName);
    return null;
  };
  const module = resolved(name);
  if (module !== null) for (const target of targets) if (target !== ALL_UNNAMED) resolved(target);
  return module;
}

function checkAdditions(finder: Finder): void {
  const { log, search, platform } = finder.setup;
  for (const { module, targets } of search.addReads) {
    const isSystem = checkAddition(finder, "--add-reads", module, targets)?.origin === "system";
    if (isSystem && platform.isForRelease) log.error(null, "add.reads.with.release", module);
  }
  for (const { module, targets } of search.addExports) {
    const isSystem = checkAddition(finder, "--add-exports", module, targets)?.origin === "system";
    if (isSystem && platform.isForRelease) log.error(null, "add.exports.with.release", module);
  }
}

function checkCompiledRequires(finder: Finder, module: Module, reported: Set<string>): void {
  for (const { name, flags } of module.descriptor.requires) {
    const isOptional = (flags & (Access.StaticPhase | Access.Transitive)) === Access.StaticPhase;
    if (isOptional || reported.has(name) || finder.graph.find(name) !== null) continue;
    reported.add(name);
    finder.setup.log.error(null, "module.not.found", name);
  }
}

function checkPackageClashes(finder: Finder, reader: Module): void {
  const { graph, table, setup } = finder;
  for (const name of graph.contestedPackages()) {
    const [first, second] = graph.exportersTo(reader, name);
    if (second === undefined) continue;
    if (reader === table.unnamed)
      setup.log.error(null, "package.clash.from.requires.in.unnamed", name, first.name, second.name);
    else
      setup.log.error(
        reader.unit?.moduleDeclaration ?? null,
        "package.clash.from.requires",
        reader.name,
        name,
        first.name,
        second.name,
      );
  }
}

function checkGraph(finder: Finder, roots: readonly Module[]): void {
  const { graph, setup } = finder;
  const log = setup.log;
  const reported = new Set<string>();
  const incubating: string[] = [];
  for (const module of graph.explicit) {
    const tree = module.unit?.moduleDeclaration ?? null;
    if (tree !== null) inUnit(log, module.unit, (): void => checkDirectives(finder, module, tree));
    else if (module.origin !== "system") checkCompiledRequires(finder, module, reported);
    if (module.descriptor.resolution & Resolution.WarnIncubating) incubating.push(module.name);
  }
  for (const module of new Set([...roots, ...graph.explicit])) {
    if (!module.isPlainSystem) inUnit(log, module.unit, (): void => checkPackageClashes(finder, module));
  }
  if (incubating.length > 0) log.lint("incubating", null, "incubating.modules", incubating);
}

/** Errors that javac finds only while it enters classes, so that they do not end the compilation at once. */
function checkPackage(finder: Finder, unit: CompilationUnit): void {
  const log = finder.setup.log;
  const tree = unit.packageDeclaration;
  if (unit.module === null) return;
  if (tree === null) {
    if (finder.isMultiModule && unit.classes.length > 0) log.error(unit, "unnamed.pkg.not.allowed.named.modules");
    return;
  }
  if (unit.file.baseName === "module-info.java") log.error(tree, "no.pkg.in.module-info.java");
  const seen = finder.visiblePackage(unit.module, dottedName(tree.name)).module;
  if (seen !== unit.module && seen.name !== "") log.error(tree, "package.in.other.module", seen.name);
}

/** Sets `module` on each unit. False means that errors have been reported, and nothing can be entered. */
export function resolveModules(context: Context, units: readonly CompilationUnit[]): boolean {
  const finder = finderOf(context);
  const log = context.log;
  const errorsBefore = log.errorCount;
  checkOutputFolder(finder);
  const roots = assignModules(finder, units);
  if (finder.table.isModular && log.errorCount === errorsBefore) {
    finder.graph.resolve(roots);
    checkRootOptions(finder, roots);
    checkAdditions(finder);
    checkGraph(finder, roots);
  }
  if (log.errorCount > errorsBefore) return false;
  const base = finder.table.find(finder.table.isModular ? JAVA_BASE : "");
  if (!base?.hasPackage("java.lang")) {
    log.error(null, "no.java.lang");
    return false;
  }
  for (const unit of units) inUnit(log, unit, (): void => checkPackage(finder, unit));
  return true;
}
