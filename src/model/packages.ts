// Modules and packages (JLS 7), and the interface through which their classes are found.

import type { Name, Span } from "../text/source-file.ts";
import { type AnnotationValue, NO_ANNOTATIONS } from "./annotations.ts";
import { type ClassSymbol, SymbolKind } from "./symbols.ts";

export interface ClassFinder {
  /** The code in `log.file` that is being checked. A class that turns out to be missing or corrupt is reported there. */
  place: Span | null;
  /** The package that `name` means in `from`: one that it declares or can see, or else an empty one of its own. */
  visiblePackage(from: ModuleSymbol, name: string): PackageSymbol;
  /** A package of that name that exists in some module but that `from` cannot see, for a better error. */
  hiddenPackage(from: ModuleSymbol, name: string): PackageSymbol | null;
  /** Looks on the search paths for a top-level class that is not yet in `container.classes`. */
  loadClass(container: PackageSymbol, name: Name): ClassSymbol | null;
  /** It holds a class or source file. */
  packageExists(container: PackageSymbol): boolean;
  /** A class of java.base by internal binary name. If it is not there, the symbol `isMissing`. */
  platformClass(binaryName: string): ClassSymbol;
  /** The one symbol for that internal binary name in `container`, made if need be. It reads nothing. */
  classSymbol(container: PackageSymbol, binaryName: string): ClassSymbol;
}

export interface Requires {
  readonly name: string;
  /** As in the class file: transitive, static phase, mandated. */
  readonly flags: number;
}

/** An `exports` or `opens` directive. */
export interface PackageGrant {
  /** With dots. */
  readonly package: string;
  /** Empty if it is to all modules. */
  readonly targets: readonly string[];
}

/** What a module declares, by name and in the order of its Module attribute. The implicit java.base is there too. */
export interface ModuleDescriptor {
  readonly name: string;
  readonly isOpen: boolean;
  readonly isAutomatic: boolean;
  readonly version: string | null;
  /** The flags of the ModuleResolution attribute. */
  readonly resolution: number;
  readonly requires: readonly Requires[];
  readonly exports: readonly PackageGrant[];
  readonly opens: readonly PackageGrant[];
}

export interface Provides {
  readonly service: ClassSymbol;
  readonly implementations: readonly ClassSymbol[];
}

/** The rest of a source module's Module attribute, known once its declaration has been checked. */
export interface CheckedModule {
  readonly descriptor: ModuleDescriptor;
  /** The version of each required module that has one. */
  readonly requiredVersions: ReadonlyMap<string, string>;
  readonly uses: readonly ClassSymbol[];
  readonly provides: readonly Provides[];
}

export class ModuleSymbol {
  readonly kind: SymbolKind.Module = SymbolKind.Module;
  flags = 0;
  annotations: readonly AnnotationValue[] = NO_ANNOTATIONS;
  /** Set by `checkModuleDeclaration`. */
  checked: CheckedModule | null = null;
  private readonly packages: Map<string, PackageSymbol> = new Map();

  constructor(
    /** Empty for the unnamed module. */
    readonly name: string,
    readonly finder: ClassFinder,
  ) {}

  /** The package of that dotted name in this very module, made if need be. */
  ownPackage(name: string): PackageSymbol {
    let found = this.packages.get(name);
    if (found === undefined) {
      found = new PackageSymbol(name, this);
      this.packages.set(name, found);
    }
    return found;
  }

  toString(): string {
    return this.name === "" ? "the unnamed module" : this.name;
  }
}

export class PackageSymbol {
  readonly kind: SymbolKind.Package = SymbolKind.Package;
  flags = 0;
  annotations: readonly AnnotationValue[] = NO_ANNOTATIONS;
  /** Top-level classes by simple name; null records a search that failed. */
  readonly classes: Map<Name, ClassSymbol | null> = new Map();
  /** A compilation unit that has been entered declares it. */
  hasSource = false;

  constructor(
    /** With dots; empty for the unnamed package. */
    readonly name: string,
    readonly module: ModuleSymbol,
  ) {}

  findClass(name: Name): ClassSymbol | null {
    let found = this.classes.get(name);
    if (found === undefined) {
      found = this.module.finder.loadClass(this, name);
      this.classes.set(name, found);
    }
    return found;
  }

  get exists(): boolean {
    return this.hasSource || this.module.finder.packageExists(this);
  }

  toString(): string {
    return this.name === "" ? "the unnamed package" : this.name;
  }
}
