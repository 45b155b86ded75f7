// Resolves the module graph (JEP 261), and answers what a module reads and which packages it sees (JLS 7.3).
// The platform's default roots are taken in only as far as a question needs them.

import { Access } from "../../classfile/access-flags.ts";
import type { PackageGrant } from "../../model/packages.ts";
import type { AddedExport } from "../options.ts";
import type { FinderSetup } from "../setup.ts";
import { JAVA_BASE, Resolution } from "./descriptors.ts";
import type { Module } from "./module.ts";
import type { ModuleTable } from "./module-table.ts";

export const ALL_UNNAMED: string = "ALL-UNNAMED";
export const ALL_SYSTEM: string = "ALL-SYSTEM";
export const ALL_MODULE_PATH: string = "ALL-MODULE-PATH";

export class ModuleGraph {
  /** What the compiled modules, `--add-modules` and any changed default roots need, in the order found. */
  readonly explicit: Set<Module> = new Set();
  /** The modules that are being compiled. */
  roots: readonly Module[] = [];
  private hasDefaultRoots = true;
  /** Null without `--limit-modules`. */
  private observable: Set<Module> | null = null;
  private everything: Set<Module> | null = null;
  /** The exporters of each package, among the modules that the platform's index does not cover. */
  private readonly userExporters: Map<string, Module[]> = new Map();
  private contested: readonly string[] | null = null;
  private readonly readSets: Map<Module, ReadonlySet<Module>> = new Map();

  constructor(
    private readonly setup: FinderSetup,
    private readonly table: ModuleTable,
  ) {}

  resolve(roots: readonly Module[]): void {
    this.roots = roots;
    const { addModules, limitModules } = this.setup.search;
    const named = roots.filter((root: Module): boolean => root !== this.table.unnamed);
    this.hasDefaultRoots = named.length < roots.length;
    if (limitModules.length > 0) {
      const limit = this.close(new Set(), this.findAll([JAVA_BASE, ...limitModules]));
      this.observable = new Set([...limit, ...named, ...this.findAll(addModules)]);
    }
    const added = this.findAll(addModules.flatMap((name: string): readonly string[] => this.expand(name)));
    const changed = this.hasDefaultRoots ? this.findAll(this.table.userModuleNames()) : [];
    this.close(this.explicit, [
      ...named,
      ...added,
      ...changed.filter((module: Module): boolean => this.isDefaultRoot(module)),
    ]);
    for (const module of this.explicit) {
      if (module.isPlainSystem) continue;
      for (const grant of module.descriptor.exports) {
        this.userExporters.set(grant.package, [...(this.userExporters.get(grant.package) ?? []), module]);
      }
    }
  }

  /** The observable module of that name. */
  find(name: string): Module | null {
    const module = this.table.find(name);
    return module !== null && this.isObservable(module) ? module : null;
  }

  isResolved(module: Module): boolean {
    if (this.explicit.has(module) || module.name === JAVA_BASE || module === this.table.unnamed) return true;
    return this.hasDefaultRoots && (this.isDefaultRoot(module) || this.allResolved().has(module));
  }

  reads(reader: Module, module: Module): boolean {
    if (reader === module) return true;
    if (reader === this.table.unnamed || reader.descriptor.isAutomatic) return this.isResolved(module);
    return this.readBy(reader).has(module);
  }

  /** For an explicit module: what it requires, what those pass on, and what `--add-reads` gives it. */
  readBy(reader: Module): ReadonlySet<Module> {
    const known = this.readSets.get(reader);
    if (known !== undefined) return known;
    const read = new Set<Module>();
    for (const requires of reader.descriptor.requires) this.addWithTransitive(read, this.find(requires.name));
    for (const { module, targets } of this.setup.search.addReads) {
      if (module !== reader.name) continue;
      for (const target of targets) {
        const added = target === ALL_UNNAMED ? this.table.unnamed : this.find(target);
        if (added !== null && this.isResolved(added)) this.addWithTransitive(read, added);
      }
    }
    this.readSets.set(reader, read);
    return read;
  }

  /** Adds `module` and all that it requires transitively. */
  addWithTransitive(modules: Set<Module>, module: Module | null): void {
    if (module === null || modules.has(module)) return;
    modules.add(module);
    for (const { name, flags } of module.descriptor.requires) {
      if (flags & Access.Transitive) this.addWithTransitive(modules, this.find(name));
    }
    if (module.descriptor.isAutomatic) for (const other of this.automaticModules()) modules.add(other);
  }

  exportsTo(module: Module, packageName: string, reader: Module): boolean {
    const grant = module.exportOf(packageName);
    if (grant !== undefined && (grant.targets.length === 0 || grant.targets.includes(reader.name))) return true;
    const target = reader === this.table.unnamed ? ALL_UNNAMED : reader.name;
    return this.setup.search.addExports.some(
      (added: AddedExport): boolean =>
        added.module === module.name && added.package === packageName && added.targets.includes(target),
    );
  }

  /** The other modules that export the package to `reader` and that it reads. More than one is an error. */
  exportersTo(reader: Module, packageName: string): Module[] {
    const candidates = new Set([...this.systemHolders(packageName), ...(this.userExporters.get(packageName) ?? [])]);
    for (const added of this.setup.search.addExports) {
      const module = added.package === packageName ? this.find(added.module) : null;
      if (module !== null) candidates.add(module);
    }
    return [...candidates].filter(
      (module: Module): boolean =>
        module !== reader && this.exportsTo(module, packageName, reader) && this.reads(reader, module),
    );
  }

  /** The packages that more than one module may export. The platform's own modules never clash. */
  contestedPackages(): readonly string[] {
    this.contested ??= [...this.userExporters]
      .filter(
        ([name, exporters]: [string, Module[]]): boolean =>
          new Set([...exporters, ...this.systemHolders(name)]).size > 1,
      )
      .map(([name]: [string, Module[]]): string => name);
    return this.contested;
  }

  /** The platform's modules that have the package, exported or not. */
  systemHolders(packageName: string): Module[] {
    return this.findAll(this.setup.platform.modulesWithPackage(packageName.replaceAll(".", "/")));
  }

  /** Every module that has the package, whether or not anyone can see it. */
  holders(packageName: string): Module[] {
    const others = [...this.explicit, ...this.findAll(this.table.userModuleNames()), this.table.unnamed];
    return [...this.systemHolders(packageName), ...others].filter((module: Module): boolean =>
      module.hasPackage(packageName),
    );
  }

  private isObservable(module: Module): boolean {
    return this.observable === null || this.observable.has(module) || module === this.table.unnamed;
  }

  private findAll(names: Iterable<string>): Module[] {
    return [...names].flatMap((name: string): Module | [] => this.table.find(name) ?? []);
  }

  private expand(name: string): readonly string[] {
    if (name === ALL_MODULE_PATH) return [...this.table.onModulePath.keys(), ...this.table.sourceFolders.keys()];
    return name === ALL_SYSTEM ? [...this.setup.platform.moduleNames(), ...this.table.upgraded.keys()] : [name];
  }

  private automaticModules(): Module[] {
    return this.findAll([...this.table.upgraded.keys(), ...this.table.onModulePath.keys()]).filter(
      (module: Module): boolean =>
        this.isObservable(module) && module.origin !== "system" && module.descriptor.isAutomatic,
    );
  }

  private isDefaultRoot(module: Module): boolean {
    if ((module.origin !== "system" && module.origin !== "upgrade") || !this.isObservable(module)) return false;
    if (!isResolvedByDefault(module)) return false;
    // Before Java 11, java.se stood for all the java.* roots, which kept the Java EE modules out.
    if (this.setup.settings.target < 11 && module.name.startsWith("java.") && this.find("java.se") !== null) {
      return module.name === "java.se";
    }
    return module.descriptor.exports.some((grant: PackageGrant): boolean => grant.targets.length === 0);
  }

  private allResolved(): ReadonlySet<Module> {
    this.everything ??= this.close(
      new Set(this.explicit),
      this.findAll(this.setup.platform.moduleNames()).filter((module: Module): boolean => this.isDefaultRoot(module)),
    );
    return this.everything;
  }

  /** Adds `roots` and what they require. At compile time a `requires static` counts too, if its module is there. */
  private close(resolved: Set<Module>, roots: readonly Module[]): Set<Module> {
    const waiting = [...roots];
    let hasAutomatic = false;
    for (const module of waiting) {
      if (resolved.has(module) || !this.isObservable(module)) continue;
      resolved.add(module);
      for (const { name } of module.descriptor.requires) {
        const required = this.table.find(name);
        if (required !== null) waiting.push(required);
      }
      if (module.descriptor.isAutomatic && !hasAutomatic) waiting.push(...this.automaticModules());
      hasAutomatic ||= module.descriptor.isAutomatic;
    }
    return resolved;
  }
}

function isResolvedByDefault(module: Module): boolean {
  return (module.descriptor.resolution & Resolution.NotByDefault) === 0;
}
