// What a module import brings in (JLS 7.5.5), and why a package that exists cannot be seen (JLS 7.4.3).

import type { Finder } from "../../classpath/finder.ts";
import { dottedName, JAVA_BASE } from "../../classpath/modules/descriptors.ts";
import type { Module } from "../../classpath/modules/module.ts";
import { type Diagnostic, type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import type { Place } from "../../diagnostics/log.ts";
import type { PackageSymbol } from "../../model/packages.ts";
import type { ClassSymbol, Member } from "../../model/symbols.ts";
import type { Import } from "../../syntax/tree.ts";
import type { Scope } from "../scope.ts";
import { finderOf } from "./support.ts";

function currentModule(finder: Finder, env: Scope): Module {
  return finder.table.find(env.unit.module.name) ?? finder.table.unnamed;
}

function exportedPackages(finder: Finder, imported: Module | null, reader: Module): PackageSymbol[] {
  const modules = new Set<Module>();
  finder.graph.addWithTransitive(modules, imported);
  const packages: PackageSymbol[] = [];
  for (const module of modules) {
    for (const grant of module.descriptor.exports) {
      if (grant.targets.length === 0 || grant.targets.includes(reader.name))
        packages.push(module.symbol.ownPackage(grant.package));
    }
  }
  return packages;
}

export function packagesImportedBy(env: Scope, tree: Import): PackageSymbol[] {
  const log = env.checker.log;
  const finder = finderOf(env.checker);
  const name = dottedName(tree.name);
  const reader = currentModule(finder, env);
  const imported = finder.table.find(name);
  if (imported === null) log.error(tree, "import.module.not.found", name);
  else if (finder.graph.reads(reader, imported)) return exportedPackages(finder, imported, reader);
  else if (reader === finder.table.unnamed) log.error(tree, "import.module.does.not.read.unnamed", name);
  else log.error(tree, "import.module.does.not.read", reader.name, name);
  return [];
}

/** What a compact source file imports implicitly (JLS 7.3). */
export function packagesImportedFromBase(env: Scope): PackageSymbol[] {
  const finder = finderOf(env.checker);
  return exportedPackages(finder, finder.table.find(JAVA_BASE), currentModule(finder, env));
}

/** JLS 6.6.1: a public class is accessible only where its package is exported to. */
export function isPackageAccessible(env: Scope, container: PackageSymbol): boolean {
  const module = env.unit.module;
  return container.module === module || env.checker.finder.visiblePackage(module, container.name) === container;
}

export function reportHiddenPackage(env: Scope, at: Place, hidden: PackageSymbol): void {
  const [reason, help] = whyHidden(env, hidden);
  env.checker.log.error(at, "package.not.visible", hidden, reason).withHelp(help);
}

/** For a member that is reached through an expression of the class `site`, whose package is not accessible. */
export function reportHiddenMember(env: Scope, at: Place, member: Member, site: ClassSymbol): void {
  const isAboutPackage = ({ key, args }: Diagnostic): boolean =>
    key === "package.not.visible" && args[0] === site.package;
  if (env.checker.log.entries.some(isAboutPackage)) return;
  const [reason, help] = whyHidden(env, site.package);
  env.checker.log
    .error(at, "not.def.access.class.intf.cant.access.reason", member, site, site.package, reason)
    .withHelp(help);
}

function whyHidden(env: Scope, hidden: PackageSymbol): [reason: Fragment, help: Fragment] {
  const finder = finderOf(env.checker);
  const { graph, table } = finder;
  const reader = currentModule(finder, env);
  const holder = table.find(hidden.module.name) ?? table.unnamed;
  const target = reader === table.unnamed ? "ALL-UNNAMED" : reader.name;
  let reason = fragment("not.def.access.not.exported", hidden, holder.name, reader.symbol);
  let help = fragment("help.add.exports", holder.name, hidden, target);
  if (holder === table.unnamed) {
    reason = fragment("not.def.access.does.not.read.unnamed", hidden, reader.name);
    help = fragment("help.use.module.path");
  } else if (!graph.reads(reader, holder) && reader === table.unnamed) {
    reason = fragment("not.def.access.does.not.read.from.unnamed", hidden, holder.name);
    help = fragment("help.add.modules", holder.name);
  } else if (!graph.reads(reader, holder)) {
    reason = fragment("not.def.access.does.not.read", reader.name, hidden, holder.name);
    help = fragment("help.add.requires", holder.name);
  }
  return [reason, help];
}
