// The checks on requires, exports and opens that need only the names of modules (JLS 7.7.1, 7.7.2).

import type { Finder } from "../../classpath/finder.ts";
import { dottedName, JAVA_BASE } from "../../classpath/modules/descriptors.ts";
import type { Module } from "../../classpath/modules/module.ts";
import type { Requires } from "../../model/packages.ts";
import { Feature, requireFeature } from "../../syntax/features.ts";
import type { Directive, ModuleDeclaration } from "../../syntax/tree.ts";

function dependsOn(finder: Finder, start: Module, target: Module): boolean {
  const reached = new Set([start]);
  for (const module of reached) {
    if (module.isPlainSystem && target.origin !== "system") continue;
    const required = module.descriptor.requires.map((entry: Requires): Module | null => finder.graph.find(entry.name));
    for (const next of required) if (next !== null) reached.add(next);
  }
  return reached.has(target);
}

function checkRequires(finder: Finder, module: Module, directive: Directive, seen: Set<string>): void {
  const { log, settings } = finder.setup;
  const name = dottedName(directive.name);
  const required = finder.graph.find(name);
  if (required === null) {
    log.error(directive.name, "module.not.found", name);
  } else if (seen.has(name)) {
    log.error(directive.name, "duplicate.requires", name);
  } else if (dependsOn(finder, required, module)) {
    log.error(directive.name, "cyclic.requires", name);
  } else if (name === JAVA_BASE && settings.source >= 10) {
    if (directive.isTransitive) requireFeature(finder.setup, module.unit, directive, Feature.TransitiveJavaBase);
    if (directive.isStatic) log.error(directive, "mod.not.allowed.here", "static");
  }
  seen.add(name);
}

/** `granted` has the targets so far of each package in directives of this form. */
function checkGrant(finder: Finder, directive: Directive, granted: Map<string, Set<string>>): void {
  const log = finder.setup.log;
  const isExport = directive.form === "exports";
  const name = dottedName(directive.name);
  if (granted.has(name)) log.error(directive.name, isExport ? "conflicting.exports" : "conflicting.opens", name);
  const targets = granted.get(name) ?? new Set();
  granted.set(name, targets);
  for (const tree of directive.targets) {
    const target = dottedName(tree);
    if (targets.has(target))
      log.error(tree, isExport ? "conflicting.exports.to.module" : "conflicting.opens.to.module", target);
    targets.add(target);
  }
}

export function checkDirectives(finder: Finder, module: Module, tree: ModuleDeclaration): void {
  const required = new Set<string>();
  const exported = new Map<string, Set<string>>();
  const opened = new Map<string, Set<string>>();
  for (const directive of tree.directives) {
    if (directive.form === "requires") checkRequires(finder, module, directive, required);
    else if (directive.form === "exports") checkGrant(finder, directive, exported);
    else if (directive.form === "opens") {
      if (tree.isOpen) finder.setup.log.error(directive, "no.opens.unless.strong");
      checkGrant(finder, directive, opened);
    }
  }
}
