// Packages and modules: their descriptions, what they hold, and the look-up of names in them.

import { type ProvidesEntry, readModule } from "../classfile/attributes.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { Finder } from "../classpath/finder.ts";
import { joinPath } from "../classpath/host.ts";
import { dottedName } from "../classpath/modules/descriptors.ts";
import type { Module } from "../classpath/modules/module.ts";
import type { Compilation } from "../compiler/compilation.ts";
import type { ModuleSymbol, PackageGrant, PackageSymbol, Requires } from "../model/packages.ts";
import { type ClassSymbol, Nesting } from "../model/symbols.ts";
import type { CompilationUnit, Directive, Expression } from "../syntax/tree.ts";
import { NO_POSITION } from "../text/source-file.ts";
import { describeWritten } from "./descriptions.ts";
import { classKey, packageKey } from "./keys.ts";
import { describeStored } from "./stored-declarations.ts";
import type { Wire } from "./wire.ts";

const PACKAGE_INFO: string = "package-info";

export function isPackageInfo(unit: CompilationUnit): boolean {
  return unit.packageDeclaration !== null && unit.file.baseName === `${PACKAGE_INFO}.java`;
}

export class Namespaces {
  private readonly finder: Finder;

  constructor(private readonly compilation: Compilation) {
    this.finder = compilation.finder;
  }

  /** The modules that are being compiled. */
  get roots(): readonly Module[] {
    const { graph, table } = this.finder;
    return graph.roots.length > 0 ? graph.roots : [table.unnamed];
  }

  allModules(): Module[] {
    const { graph, table, setup } = this.finder;
    if (!table.isModular) return [];
    const system = setup.platform.moduleNames().flatMap((name: string): Module | [] => graph.find(name) ?? []);
    return [...new Set([...this.roots, ...graph.explicit, ...system.filter(graph.isResolved, graph), table.unnamed])];
  }

  /** The packages of that name that `module` sees. With no module: those that the roots see, or else any. */
  private candidates(module: string | null, name: string): PackageSymbol[][] {
    const { finder } = this;
    const seenBy = (from: ModuleSymbol): PackageSymbol => finder.visiblePackage(from, name);
    if (module !== null) return [[seenBy(finder.table.symbol(module))]];
    const holders = finder.table.isModular
      ? finder.graph.holders(name).filter(finder.graph.isResolved, finder.graph)
      : [];
    return [
      this.roots.map(({ symbol }: Module): PackageSymbol => seenBy(symbol)),
      holders.map(({ symbol }: Module): PackageSymbol => symbol.ownPackage(name)),
    ];
  }

  findPackages(module: string | null, name: string): PackageSymbol[] {
    const [seen, others = []] = this.candidates(module, name);
    const existing = (all: PackageSymbol[]): PackageSymbol[] => [
      ...new Set(all.filter((one: PackageSymbol): boolean => one.exists)),
    ];
    const found = existing(seen).length > 0 ? existing(seen) : existing(others);
    // The unnamed package always exists, and so does one that only has subpackages.
    const isImplied =
      name === "" ||
      this.compilation.units.some((unit: CompilationUnit): boolean => `${unit.package?.name}.`.startsWith(`${name}.`));
    return found.length === 0 && isImplied ? seen.slice(0, 1) : found;
  }

  /** By canonical name. Any of its dots may be the one after the package. */
  findClasses(module: string | null, name: string): ClassSymbol[] {
    const names = name.split(".");
    if (
      !names.every((part: string): boolean => /^[\p{L}\p{Sc}\p{Pc}\p{Nl}][\p{L}\p{Sc}\p{Pc}\p{N}\p{M}]*$/u.test(part))
    )
      return [];
    for (let split = names.length - 1; split >= 0; split--) {
      const [outermost, ...members] = names.slice(split);
      const descend = (container: PackageSymbol): ClassSymbol | [] =>
        members.reduce(
          (cls: ClassSymbol | null, member: string): ClassSymbol | null => cls?.memberClass(member) ?? null,
          container.findClass(outermost),
        ) ?? [];
      for (const containers of this.candidates(module, names.slice(0, split).join("."))) {
        const found = containers.flatMap(descend).filter((cls: ClassSymbol): boolean => !cls.isMissing);
        if (found.length > 0) return [...new Set(found)];
      }
    }
    return [];
  }

  classesIn(container: PackageSymbol): ClassSymbol[] {
    const entered = this.compilation.units.flatMap((unit: CompilationUnit): string[] =>
      unit.package === container ? unit.classes.map(({ name }: { name: string }): string => name) : [],
    );
    const stored =
      this.finder.table.find(container.module.name)?.classNamesIn(container.name.replaceAll(".", "/")) ?? [];
    return [...new Set([...entered, ...stored])]
      .flatMap((name: string): ClassSymbol | [] => (name.includes("-") ? [] : (container.findClass(name) ?? [])))
      .filter((cls: ClassSymbol): boolean => cls.nesting === Nesting.TopLevel && !cls.isMissing);
  }

  /** Those that have sources in this compilation, or that the module exports. */
  packagesIn(module: Module): PackageSymbol[] {
    const { exports, opens } = module.descriptor;
    const granted = [...exports, ...opens].map((grant: PackageGrant): string => grant.package);
    return [...new Set([...module.sourcePackages, ...granted])].map(
      (name: string): PackageSymbol => module.symbol.ownPackage(name),
    );
  }

  /** Position, annotations, flags, start, path. */
  describePackage(container: PackageSymbol): Wire[] {
    const unitOf = (): CompilationUnit | undefined =>
      [...this.compilation.checker.declarations.units.keys()].find(
        (unit: CompilationUnit): boolean => unit.package === container && isPackageInfo(unit),
      );
    const stored = unitOf() === undefined ? this.loadPackageInfo(container) : null;
    const unit = unitOf();
    const tree = unit?.packageDeclaration;
    if (!unit || !tree)
      return [NO_POSITION, describeStored(stored?.annotations ?? []), stored?.flags ?? 0, NO_POSITION, null];
    this.compilation.completeUnit(unit);
    return [tree.pos, describeWritten(tree.annotations, container.annotations), 0, tree.start, unit.file.path];
  }

  /** Null if there is none, or if it is a source file, which is then entered. */
  private loadPackageInfo(container: PackageSymbol): ClassSymbol | null {
    const cls = this.packageInfoOf(container);
    const definition = this.finder.definitionOf(cls);
    if (definition?.isSource) this.finder.enterSource(definition.file, container.module);
    return definition === null || definition.isSource ? null : cls;
  }

  packageInfoOf(container: PackageSymbol): ClassSymbol {
    return this.finder.classSymbol(container, joinPath(container.name.replaceAll(".", "/"), PACKAGE_INFO));
  }

  /** As a package's, and then whether it is open, whether it is automatic, and its directives. */
  describeModule(module: Module): Wire {
    const { symbol, descriptor } = module;
    const tree = module.unit?.moduleDeclaration;
    const opening: Wire[] = tree
      ? [
          tree.pos,
          describeWritten(tree.modifiers.annotations, symbol.annotations),
          symbol.flags,
          tree.start,
          module.unit?.file.path ?? null,
        ]
      : [NO_POSITION, [], symbol.flags, NO_POSITION, null];
    return [...opening, descriptor.isOpen, descriptor.isAutomatic, module.name === "" ? [] : this.directivesOf(module)];
  }

  private directivesOf(module: Module): Wire[] {
    const { requires, exports, opens } = module.descriptor;
    const grants = (keyword: string, all: readonly PackageGrant[]): Wire[] =>
      all.map(
        (grant: PackageGrant): Wire => [keyword, packageKey(module.symbol.ownPackage(grant.package)), grant.targets],
      );
    return [
      ...requires.map(({ name, flags }: Requires): Wire => ["requires", name, flags]),
      ...grants("exports", exports),
      ...grants("opens", opens),
      ...(module.unit === null ? this.storedServices(module) : this.writtenServices(module, module.unit)),
    ];
  }

  private writtenServices(module: Module, unit: CompilationUnit): Wire[] {
    const keyOf = (name: Expression): string => {
      const imported = unit.imports.map((tree: { name: Expression }): string => dottedName(tree.name));
      const [first, ...rest] = dottedName(name).split(".");
      const prefixes = imported.flatMap((one: string): string | [] =>
        one.endsWith(`.${first}`) ? one : one.endsWith(".*") ? one.slice(0, -1) + first : [],
      );
      const found = [...prefixes, first, `java.lang.${first}`].flatMap((prefix: string): ClassSymbol[] =>
        this.findClasses(module.name, [prefix, ...rest].join(".")),
      );
      return found.length > 0 ? classKey(found[0]) : `${module.name} /${dottedName(name).replaceAll(".", "/")}`;
    };
    return (unit.moduleDeclaration?.directives ?? [])
      .filter(({ form }: Directive): boolean => form === "uses" || form === "provides")
      .map(({ form, name, targets }: Directive): Wire => [form, keyOf(name), targets.map(keyOf)]);
  }

  private storedServices(module: Module): Wire[] {
    const definition = module.find("", "module-info", false);
    const file = definition === null || definition.isSource ? null : new ClassFile(definition.file.read());
    const attribute = file?.attribute("Module");
    if (!file || !attribute) return [];
    const keyOf = (index: number): string =>
      classKey(this.finder.namesIn(module.symbol).classNamed(file.pool.className(index)));
    const { uses, provides } = readModule(attribute);
    return [
      ...uses.map((index: number): Wire => ["uses", keyOf(index), []]),
      ...provides.map(
        (entry: ProvidesEntry): Wire => ["provides", keyOf(entry.service), entry.implementations.map(keyOf)],
      ),
    ];
  }
}
