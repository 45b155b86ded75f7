// The checks on a module declaration that need its classes (JLS 7.7.2 to 7.7.4), and its warnings.

import type { Finder } from "../../classpath/finder.ts";
import { dottedName } from "../../classpath/modules/descriptors.ts";
import type { Module } from "../../classpath/modules/module.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import type { Provides } from "../../model/packages.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, type MethodSymbol } from "../../model/symbols.ts";
import { TypeKind } from "../../model/types.ts";
import { type Directive, type Expression, Kind, type ModuleDeclaration } from "../../syntax/tree.ts";
import type { Env } from "../env.ts";
import { finderOf } from "../modules/index.ts";
import { resolveType } from "../type-names.ts";

function resolveClass(env: Env, tree: Expression): ClassSymbol | null {
  const type = resolveType(env, tree);
  return type.kind === TypeKind.Class ? type.symbol : null;
}

/** A provider that is not public gets an error of its own, in place of the general one about access. */
function resolveProvider(env: Env, tree: Expression): ClassSymbol | null {
  const log = env.checker.log;
  const mark = log.entries.length;
  const provider = resolveClass(env, tree);
  if (provider === null || provider.flags & Flag.Public) return provider;
  log.restore(log.takeSince(mark).filter(({ key }: Diagnostic): boolean => key !== "not.def.public.cant.access"));
  return provider;
}

function checkName(env: Env, name: Expression): void {
  if (name.kind !== Kind.FieldAccess && name.kind !== Kind.Identifier) return;
  if (/\d$/.test(name.name)) env.checker.log.lint("module", name, "poor.choice.for.module.name", name.name);
  if (name.kind === Kind.FieldAccess) checkName(env, name.receiver);
}

function warnOfRequired(env: Env, module: Module, directive: Directive, required: Module): void {
  const log = env.checker.log;
  const flags = required.symbol.flags;
  if (flags & Flag.ForRemoval) {
    log.lint("removal", directive.name, "has.been.deprecated.for.removal.module", required.name);
  } else if (flags & Flag.Deprecated && (module.symbol.flags & Flag.Deprecated) === 0) {
    log.lint("deprecation", directive.name, "has.been.deprecated.module", required.name);
  }
  if (!required.descriptor.isAutomatic) return;
  if (directive.isTransitive && log.isLintOn("requires-transitive-automatic")) {
    log.lint("requires-transitive-automatic", directive.name, "requires.transitive.automatic", required.name);
  } else {
    log.lint("requires-automatic", directive.name, "requires.automatic", required.name);
  }
}

function checkGrant(env: Env, module: Module, directive: Directive): void {
  const log = env.checker.log;
  const name = dottedName(directive.name);
  if (!module.hasPackage(name)) {
    if (directive.form === "exports") log.error(directive.name, "package.empty.or.not.found", name);
    else log.lint("opens", directive.name, "package.empty.or.not.found", name);
  }
  for (const tree of directive.targets) {
    const target = dottedName(tree);
    if (finderOf(env.checker).table.find(target) === null) log.lint("module", tree, "module.not.found", target);
  }
}

function withoutParameters(cls: ClassSymbol, name: string): MethodSymbol | undefined {
  return cls.methodsNamed(name).find((method: MethodSymbol): boolean => method.type.parameters.length === 0);
}

function checkProvider(env: Env, at: Expression, service: ClassSymbol, provider: ClassSymbol): void {
  const log = env.checker.log;
  const factory = withoutParameters(provider, "provider");
  if ((provider.flags & Flag.Public) === 0) {
    log.error(at, "not.def.public", provider, provider.owner);
  } else if (factory !== undefined && factory.flags & Flag.Static && factory.flags & Flag.Public) {
    if (isSubtype(factory.type.result, service.erasure)) return;
    log.error(at, "service.implementation.provider.return.must.be.subtype.of.service.interface", provider, service);
  } else if (!isSubtype(provider.erasure, service.erasure)) {
    log.error(at, "service.implementation.must.be.subtype.of.service.interface", provider, service);
  } else if (provider.flags & (Flag.Abstract | Flag.Interface)) {
    log.error(at, "service.implementation.is.abstract", provider);
  } else if (provider.hasEnclosingInstance) {
    log.error(at, "service.implementation.is.inner", provider);
  } else {
    const flags = withoutParameters(provider, CONSTRUCTOR_NAME)?.flags;
    if (flags === undefined) log.error(at, "service.implementation.doesnt.have.a.no.args.constructor", provider);
    else if ((flags & Flag.Public) === 0)
      log.error(at, "service.implementation.no.args.constructor.not.public", provider);
  }
}

function checkProvides(env: Env, directive: Directive, provided: Map<Directive, Provides>): void {
  const log = env.checker.log;
  const service = resolveClass(env, directive.name);
  if (service !== null && [...provided.values()].some((earlier: Provides): boolean => earlier.service === service)) {
    log.error(directive.name, "repeated.provides.for.service", service);
  }
  const implementations: ClassSymbol[] = [];
  for (const tree of directive.targets) {
    const provider = resolveProvider(env, tree);
    if (service === null || provider === null) continue;
    checkProvider(env, tree, service, provider);
    if (implementations.includes(provider)) log.error(tree, "duplicate.provides", service, provider);
    else implementations.push(provider);
  }
  if (service !== null) provided.set(directive, { service, implementations });
}

function checkUses(env: Env, directive: Directive, uses: ClassSymbol[]): void {
  const service = resolveClass(env, directive.name);
  if (service === null) return;
  if (service.flags & Flag.Enum) env.checker.log.error(directive.name, "service.definition.is.enum", service);
  else if (uses.includes(service)) env.checker.log.error(directive, "duplicate.uses", service);
  else uses.push(service);
}

function checkOwnership(
  env: Env,
  module: Module,
  provided: ReadonlyMap<Directive, Provides>,
  uses: readonly ClassSymbol[],
): void {
  const log = env.checker.log;
  for (const [directive, { service, implementations }] of provided) {
    for (const provider of implementations) {
      if (provider.package.module === module.symbol) continue;
      log.error(directive, "service.implementation.not.in.right.module", provider.package.module, provider);
    }
    const isPrivate = service.package.module === module.symbol && module.exportOf(service.package.name) === undefined;
    if (isPrivate && !uses.includes(service))
      log.warning(directive, "service.provided.but.not.exported.or.used", service);
  }
}

/** `--module-version` is not for the modules that are compiled only because another needs them. */
function versionOf({ graph, setup }: Finder, module: Module): string | null {
  return module.unit !== null && graph.roots.includes(module) ? setup.search.moduleVersion : module.descriptor.version;
}

/** Also records on the module's symbol what its class file needs. */
export function checkModuleDeclaration(env: Env, tree: ModuleDeclaration): void {
  const finder = finderOf(env.checker);
  const module = tree.symbol === null ? null : finder.table.find(tree.symbol.name);
  if (module === null) return;
  const uses: ClassSymbol[] = [];
  const provided = new Map<Directive, Provides>();
  checkName(env, tree.name);
  for (const directive of tree.directives) {
    if (directive.form === "uses") checkUses(env, directive, uses);
    else if (directive.form === "provides") checkProvides(env, directive, provided);
    else if (directive.form === "requires") {
      const required = finder.table.find(dottedName(directive.name));
      if (required !== null) warnOfRequired(env, module, directive, required);
    } else checkGrant(env, module, directive);
  }
  checkOwnership(env, module, provided, uses);
  const requiredVersions = new Map<string, string>();
  for (const { name } of module.descriptor.requires) {
    const required = finder.table.find(name);
    const version = required === null ? null : versionOf(finder, required);
    if (version !== null) requiredVersions.set(name, version);
  }
  const descriptor = { ...module.descriptor, version: versionOf(finder, module) };
  module.symbol.checked = { descriptor, requiredVersions, uses, provides: [...provided.values()] };
}
