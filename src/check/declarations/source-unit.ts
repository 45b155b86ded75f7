// The scope of a compilation unit (JLS 6.3, 6.4.1, 7.5). An import is resolved when a name first needs it.

import { Flag } from "../../model/flags.ts";
import { isInheritedIn } from "../../model/members.ts";
import type { ModuleSymbol, PackageSymbol } from "../../model/packages.ts";
import { supertypeTable } from "../../model/supertypes.ts";
import { ClassSymbol, type Member, type MethodSymbol, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { NO_TYPES } from "../../model/types.ts";
import type { Annotation, CompilationUnit } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import type { Checker } from "../checker.ts";
import { Env } from "../env.ts";
import { memberTypesNamed } from "../lookup/types.ts";
import type { ImportedMember, UnitScope } from "../scope.ts";
import { ImportEntry, implicitModuleImport } from "./imports.ts";
import type { SourceClass } from "./source-class.ts";

export interface PendingAnnotations {
  readonly env: Env;
  readonly annotations: readonly Annotation[];
  readonly targets: number;
}

export class SourceUnit implements UnitScope {
  readonly package: PackageSymbol;
  readonly env: Env;
  /** Its top-level and member classes, in source order. */
  readonly classes: SourceClass[] = [];
  /** Type annotations that were met while a header or signature was being resolved. */
  pendingTypeAnnotations: PendingAnnotations[] = [];
  isCompleted = false;
  hasResolvedImports = false;
  hasCheckedImports = false;
  readonly imports: ImportEntry[] = [];
  private readonly singleImports: Map<Name, ImportEntry[]> = new Map();
  private readonly onDemandImports: ImportEntry[] = [];
  private readonly moduleImports: ImportEntry[] = [];
  private readonly types: Map<Name, readonly ClassSymbol[]> = new Map();
  private readonly fieldsOnDemand: Map<Name, readonly ImportedMember<VariableSymbol>[]> = new Map();
  private readonly methodsOnDemand: Map<Name, readonly ImportedMember<MethodSymbol>[]> = new Map();
  private readonly singleFields: Map<Name, readonly ImportedMember<VariableSymbol>[]> = new Map();
  private readonly singleMethods: Map<Name, readonly ImportedMember<MethodSymbol>[]> = new Map();
  private hasStaticImports = false;

  constructor(
    checker: Checker,
    readonly tree: CompilationUnit,
    readonly module: ModuleSymbol,
    container: PackageSymbol,
  ) {
    this.package = container;
    this.env = new Env(checker, this, null, null);
    const importEnv = new Env(checker, new EmptyScope(tree, module, container), null, null);
    for (const declaration of tree.imports) this.addImport(new ImportEntry(importEnv, declaration));
    const first = tree.classes.at(0);
    if (first !== undefined && first.modifiers.flags & Flag.ImplicitClass) {
      this.moduleImports.push(new ImportEntry(importEnv, implicitModuleImport(first.pos)));
    }
  }

  typesNamed(name: Name): readonly ClassSymbol[] {
    const cached = this.types.get(name);
    if (cached !== undefined) return cached;
    const found = this.findTypes(name);
    // Inherited member classes may still be missing while supertypes are being named.
    if (!this.hasStaticImports || this.env.checker.declarations.naming.length === 0) this.types.set(name, found);
    return found;
  }

  staticFields(name: Name, onDemand: boolean): readonly ImportedMember<VariableSymbol>[] {
    return this.staticMembers(name, onDemand, onDemand ? this.fieldsOnDemand : this.singleFields, fieldsNamed);
  }

  staticMethods(name: Name, onDemand: boolean): readonly ImportedMember<MethodSymbol>[] {
    return this.staticMembers(name, onDemand, onDemand ? this.methodsOnDemand : this.singleMethods, methodsNamed);
  }

  /** The classes that one import brings in under that name. */
  importedTypes(entry: ImportEntry, name: Name): readonly ClassSymbol[] {
    const target = entry.target;
    if (target === null) return NO_TYPES;
    if (entry.tree.form === "static") {
      const members = target.kind === SymbolKind.Class ? memberTypesNamed(target, name) : NO_TYPES;
      return members.filter((member: ClassSymbol): boolean => this.canImportStatically(member));
    }
    if (target.kind === SymbolKind.Class && entry.name !== "*") return [target];
    const found = target.kind === SymbolKind.Class ? target.memberClass(name) : target.findClass(name);
    const isPrivate =
      found !== null && target.kind === SymbolKind.Class && !this.isAccessible(found.flags, found.package);
    return found === null || isPrivate ? NO_TYPES : [found];
  }

  /** Whether a single static import finds a field, method or class. */
  importsAnyMember(entry: ImportEntry): boolean {
    return (
      this.membersImportedBy([entry], entry.name, fieldsNamed).length > 0 ||
      this.membersImportedBy([entry], entry.name, methodsNamed).length > 0 ||
      this.importedTypes(entry, entry.name).length > 0
    );
  }

  private addImport(entry: ImportEntry): void {
    this.imports.push(entry);
    if (entry.tree.form === "static") this.hasStaticImports = true;
    if (entry.tree.form === "module") this.moduleImports.push(entry);
    else if (entry.name === "*") this.onDemandImports.push(entry);
    else this.singleImports.set(entry.name, [...(this.singleImports.get(entry.name) ?? NO_TYPES), entry]);
  }

  private findTypes(name: Name): readonly ClassSymbol[] {
    const found: ClassSymbol[] = [];
    for (const entry of this.singleImports.get(name) ?? NO_TYPES) {
      for (const imported of this.importedTypes(entry, name)) addOnce(found, imported);
      if (entry.namesHiddenClass && found.length === 0) return [this.erroneousClass(name)];
    }
    if (found.length > 0) return found;
    const inPackage = this.package.findClass(name);
    if (inPackage !== null && !isHiddenImplicitClass(inPackage)) return [inPackage];
    addOnce(found, this.env.checker.known.object.symbol.package.findClass(name));
    for (const entry of this.onDemandImports) {
      for (const imported of this.importedTypes(entry, name)) addOnce(found, imported);
    }
    let accessible = this.accessibleAmong(found);
    if (accessible.length === 0 && this.moduleImports.length > 0) {
      for (const entry of this.moduleImports) for (const from of entry.packages) addOnce(found, from.findClass(name));
      accessible = this.accessibleAmong(found);
    }
    // An inaccessible class makes for a better error than none.
    return accessible.length > 0 ? accessible : found.slice(0, 1);
  }

  private accessibleAmong(classes: readonly ClassSymbol[]): ClassSymbol[] {
    return classes.filter((cls: ClassSymbol): boolean => this.isAccessible(cls.flags, cls.package));
  }

  private erroneousClass(name: Name): ClassSymbol {
    const symbol = new ClassSymbol(name, name, this.package, this.package);
    symbol.rawFlags = Flag.Public;
    symbol.rawSuperclass = this.env.checker.known.object;
    symbol.isErroneous = true;
    return symbol;
  }

  private isAccessible(flags: number, from: PackageSymbol): boolean {
    return (flags & Flag.Public) !== 0 || (!(flags & Flag.Private) && from === this.package);
  }

  private canImportStatically(member: Member): boolean {
    const owner = member.kind === SymbolKind.Class ? member : member.declaringClass;
    return (member.flags & Flag.Static) !== 0 && this.isAccessible(member.flags, owner.package);
  }

  private staticMembers<S extends Member>(
    name: Name,
    onDemand: boolean,
    cache: Map<Name, readonly ImportedMember<S>[]>,
    declared: (cls: ClassSymbol, name: Name) => readonly S[],
  ): readonly ImportedMember<S>[] {
    if (!this.hasStaticImports) return NO_TYPES;
    const entries = onDemand ? this.onDemandImports : this.singleImports.get(name);
    if (entries === undefined) return NO_TYPES;
    const found = cache.get(name) ?? this.membersImportedBy(entries, name, declared);
    cache.set(name, found);
    return found;
  }

  private membersImportedBy<S extends Member>(
    entries: readonly ImportEntry[],
    name: Name,
    declared: (cls: ClassSymbol, name: Name) => readonly S[],
  ): ImportedMember<S>[] {
    const found: ImportedMember<S>[] = [];
    for (const entry of entries) {
      const from = entry.tree.form === "static" ? entry.target : null;
      if (from?.kind !== SymbolKind.Class) continue;
      for (const owner of supertypeTable(from).keys()) {
        for (const member of declared(owner, name)) {
          if (!this.canImportStatically(member) || !isInheritedIn(member, from) || isHiddenIn(member, from)) continue;
          const index = found.findIndex((other: ImportedMember<S>): boolean => other.member === member);
          // Code names the class of the first single import, but of the last import on demand.
          if (index < 0) found.push({ member, from });
          else if (entry.name === "*") found[index] = { member, from };
        }
      }
    }
    return found;
  }
}

/** The first name of an import is always a package (JLS 7.5). */
class EmptyScope implements UnitScope {
  readonly package: PackageSymbol;

  constructor(
    readonly tree: CompilationUnit,
    readonly module: ModuleSymbol,
    container: PackageSymbol,
  ) {
    this.package = container;
  }

  typesNamed(): readonly never[] {
    return NO_TYPES;
  }

  staticFields(): readonly never[] {
    return NO_TYPES;
  }

  staticMethods(): readonly never[] {
    return NO_TYPES;
  }
}

function fieldsNamed(cls: ClassSymbol, name: Name): readonly VariableSymbol[] {
  const field = cls.field(name);
  return field === null ? NO_TYPES : [field];
}

function methodsNamed(cls: ClassSymbol, name: Name): readonly MethodSymbol[] {
  return cls.methodsNamed(name);
}

/** Whether a field nearer to `from` hides this one. Overload resolution sorts out hidden methods. */
function isHiddenIn(member: Member, from: ClassSymbol): boolean {
  if (member.kind !== SymbolKind.Variable) return false;
  const owner = member.declaringClass;
  for (const cls of supertypeTable(from).keys()) {
    if (cls !== owner && cls.field(member.name) !== null && supertypeTable(cls).has(owner)) return true;
  }
  return false;
}

/** The class of a compact source file has no name that code can use (JLS 8.1.8). */
function isHiddenImplicitClass(cls: ClassSymbol): boolean {
  return (cls.rawFlags & Flag.ImplicitClass) !== 0;
}

function addOnce(classes: ClassSymbol[], cls: ClassSymbol | null): void {
  if (cls !== null && !classes.includes(cls)) classes.push(cls);
}
