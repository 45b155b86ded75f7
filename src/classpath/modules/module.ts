// One observable module: where its files are, and what it declares.

import type { ModuleDescriptor, ModuleSymbol, PackageGrant } from "../../model/packages.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { Container, FoundFile } from "../containers.ts";
import { SearchPath } from "../search-path.ts";

/** Class files and sources of equal rank: the newer of the two is used. An earlier layer hides a later one. */
export interface Layer {
  readonly classes: Container | null;
  readonly sources: Container | null;
  readonly isSystem: boolean;
}

/** The file that defines a class or module. */
export interface Definition {
  readonly file: FoundFile;
  readonly isSource: boolean;
  readonly isSystem: boolean;
}

export type ModuleOrigin = "unnamed" | "source" | "upgrade" | "system" | "path";

export class Module {
  /** The unit that declares it, if it is read from source. */
  unit: CompilationUnit | null = null;
  /** The packages of the given source files. */
  readonly sourcePackages: Set<string> = new Set();
  private declared: ModuleDescriptor | null = null;
  private exportsByPackage: Map<string, PackageGrant> | null = null;

  constructor(
    readonly symbol: ModuleSymbol,
    readonly origin: ModuleOrigin,
    public layers: readonly Layer[],
    private readonly describe: (module: Module) => ModuleDescriptor,
  ) {}

  get name(): string {
    return this.symbol.name;
  }

  /** Read on first use: most compilations need the descriptors of one or two modules. */
  get descriptor(): ModuleDescriptor {
    this.declared ??= this.describe(this);
    return this.declared;
  }

  /** It is in the platform just as it is stored there, so the platform's index of packages covers it. */
  get isPlainSystem(): boolean {
    return this.origin === "system" && this.layers.length === 1;
  }

  exportOf(packageName: string): PackageGrant | undefined {
    this.exportsByPackage ??= new Map(
      this.descriptor.exports.map((grant: PackageGrant): [string, PackageGrant] => [grant.package, grant]),
    );
    return this.exportsByPackage.get(packageName);
  }

  hasPackage(packageName: string): boolean {
    if (this.sourcePackages.has(packageName)) return true;
    const folder = packageName.replaceAll(".", "/");
    for (const layer of this.layers) {
      if (layer.classes?.hasPackage(folder) || layer.sources?.hasPackage(folder)) return true;
    }
    return false;
  }

  /** The binary names, without their package, of the class and source files in a package. */
  classNamesIn(folder: string): string[] {
    const named = (container: Container | null, extension: string): string[] =>
      (container?.fileNames(folder) ?? []).flatMap((name: string): string | [] =>
        name.endsWith(extension) ? name.slice(0, -extension.length) : [],
      );
    return this.layers.flatMap(({ classes, sources }: Layer): string[] => [
      ...named(classes, ".class"),
      ...named(sources, ".java"),
    ]);
  }

  /** `name` is a binary name without its package. */
  find(folder: string, name: string, preferSource: boolean): Definition | null {
    for (const { classes, sources, isSystem } of this.layers) {
      const compiled = classes?.find(folder, `${name}.class`) ?? null;
      // At source level 8, a source that replaces no platform class competes with the class path, in the next layer.
      if (isSystem && compiled === null) continue;
      const source = sources?.find(folder, `${name}.java`) ?? null;
      if (source !== null) {
        // Times count to the millisecond. In a tie, the one that comes first on a path that has both wins, or else the class.
        const lead =
          compiled === null || preferSource ? 1 : Math.floor(source.modified()) - Math.floor(compiled.modified());
        const isFirst = (): boolean =>
          sources === classes &&
          sources instanceof SearchPath &&
          sources.isBefore(folder, `${name}.java`, `${name}.class`);
        if (lead > 0 || (lead === 0 && isFirst())) return { file: source, isSource: true, isSystem };
      }
      if (compiled !== null) return { file: compiled, isSource: false, isSystem };
    }
    return null;
  }
}
