// Import declarations (JLS 7.5): what each one names, and its errors.

import { dottedName } from "../../classpath/modules/descriptors.ts";
import { fragment } from "../../diagnostics/diagnostic.ts";
import { PackageSymbol } from "../../model/packages.ts";
import { type ClassSymbol, SymbolKind } from "../../model/symbols.ts";
import { NO_TYPES, TypeKind } from "../../model/types.ts";
import { Erroneous, type Expression, type FieldAccess, Import, Kind } from "../../syntax/tree.ts";
import type { Name } from "../../text/source-file.ts";
import type { Env } from "../env.ts";
import { packagesImportedBy, packagesImportedFromBase, reportHiddenPackage } from "../modules/index.ts";
import { resolveType, resolveTypeOrPackage } from "../type-names.ts";
import { completing } from "./source-class.ts";
import type { SourceUnit } from "./source-unit.ts";

const DEPRECATION: readonly string[] = ["deprecation", "removal"];

export class ImportEntry {
  /** The last name: `*` for an import on demand. */
  readonly name: Name;
  /** A single-type import of a class that exists, but in a package that this module cannot see. */
  namesHiddenClass = false;
  private isResolved = false;
  private named: ClassSymbol | PackageSymbol | null = null;
  private exported: readonly PackageSymbol[] = NO_TYPES;

  constructor(
    private readonly env: Env,
    readonly tree: Import,
  ) {
    this.name = tree.name.kind === Kind.FieldAccess ? tree.name.name : "";
  }

  /** The class of a single-type import; otherwise the class or package before the last dot. */
  get target(): ClassSymbol | PackageSymbol | null {
    this.resolve();
    return this.named;
  }

  /** For a module import. */
  get packages(): readonly PackageSymbol[] {
    this.resolve();
    return this.exported;
  }

  resolve(): void {
    if (this.isResolved) return;
    this.isResolved = true;
    completing(this.env, null, (): void => {
      const { name, form } = this.tree;
      if (form === "module" && name.kind === Kind.Erroneous) this.exported = packagesImportedFromBase(this.env);
      else if (form === "module") this.exported = packagesImportedBy(this.env, this.tree);
      else if (name.kind === Kind.FieldAccess) this.resolveName(name);
    });
  }

  private resolveName(name: FieldAccess): void {
    const { env, tree } = this;
    const isSingleType = tree.form === "type" && this.name !== "*";
    const path = isSingleType ? name : name.receiver;
    const found = isSingleType || tree.form === "static" ? resolveType(env, path) : resolveTypeOrPackage(env, path);
    if (found instanceof PackageSymbol) {
      const hidden = found.exists ? null : env.checker.finder.hiddenPackage(env.unit.module, found.name);
      if (hidden !== null) reportHiddenPackage(env, path, hidden);
      this.named = hidden ?? found;
    } else if (found.kind === TypeKind.Class) {
      this.named = found.symbol;
      if (isSingleType || this.name === "*") checkCanonical(env, path);
    } else if (isSingleType) {
      this.namesHiddenClass = isHiddenClass(env, name);
    } else if (tree.form === "static" && this.name !== "*") {
      env.checker.log.error(tree, "static.imp.only.classes.and.interfaces");
    }
  }
}

function isHiddenClass(env: Env, name: FieldAccess): boolean {
  return Boolean(env.checker.finder.hiddenPackage(env.unit.module, dottedName(name.receiver))?.findClass(name.name));
}

/** A compact source file imports java.base without naming it (JLS 7.3). */
export function implicitModuleImport(pos: number): Import {
  return new Import(pos, "module", new Erroneous(pos));
}

function checkCanonical(env: Env, path: Expression): void {
  for (let step = path; step.kind === Kind.FieldAccess; step = step.receiver) {
    const { symbol, receiver } = step;
    if (symbol?.kind !== SymbolKind.Class || receiver.type.kind !== TypeKind.Class) return;
    if (symbol.rawOwner !== receiver.type.symbol) {
      env.checker.log.error(path, "import.requires.canonical", symbol);
      return;
    }
  }
}

export function resolveImports(unit: SourceUnit): void {
  if (unit.hasResolvedImports) return;
  unit.hasResolvedImports = true;
  const { declarations, log, settings } = unit.env.checker;
  const { file, imports } = unit.tree;
  for (const { form, name, start, end } of settings.source > 8 ? imports : NO_TYPES) {
    // JLS 9.6.4.6 spares the imported class, but javac does not spare those that qualify a name.
    if (form === "type") log.suppress(file, name.pos, name.pos + 1, DEPRECATION);
    if (settings.enablePreview) log.suppress(file, start, end, ["preview"]);
  }
  completing(unit.env, null, (): void => checkPackageName(unit));
  const wasResolving = declarations.isResolvingImports;
  declarations.isResolvingImports = true;
  for (const entry of unit.imports) entry.resolve();
  declarations.isResolvingImports = wasResolving;
}

/** JLS 7.1. Only a name that looks like a class's is worth a search of the class path. */
function checkPackageName(unit: SourceUnit): void {
  const declaration = unit.tree.packageDeclaration;
  if (declaration === null) return;
  const { finder } = unit.env.checker;
  let name = unit.package.name;
  for (let dot = name.lastIndexOf("."); dot >= 0; dot = name.lastIndexOf(".")) {
    const parent = name.slice(0, dot);
    const last = name.slice(dot + 1);
    const isClass = /^[A-Z]/.test(last)
      ? finder.visiblePackage(unit.module, parent).findClass(last)
      : unit.module.ownPackage(parent).classes.get(last);
    if (isClass) {
      unit.env.checker.log.error(declaration, "pkg.clashes.with.class.of.same.name", name);
    }
    name = parent;
  }
}

/** The checks that need the members of the imported classes. */
export function checkImports(unit: SourceUnit): void {
  if (unit.hasCheckedImports) return;
  unit.hasCheckedImports = true;
  resolveImports(unit);
  completing(unit.env, null, (): void => {
    checkImportsDistinct(unit);
    for (const entry of unit.imports) checkStaticImport(unit, entry);
    for (const entry of unit.imports) checkImportedPackage(unit, entry);
  });
}

function checkImportsDistinct(unit: SourceUnit): void {
  const log = unit.env.checker.log;
  const seen = new Map<Name, { readonly cls: ClassSymbol; readonly tree: Import }>();
  for (const entry of unit.imports) {
    if (entry.name === "*" || entry.tree.form === "module") continue;
    for (const cls of unit.importedTypes(entry, entry.name)) {
      const earlier = seen.get(entry.name);
      const declared = unit.package.classes.get(entry.name);
      // To javac, two static imports only make the name ambiguous.
      const areStatic = earlier?.tree.form === "static" && entry.tree.form === "static";
      if (earlier !== undefined && earlier.cls !== cls && !areStatic) {
        const isMixed = earlier.tree.form === "static" && entry.tree.form !== "static";
        const key = isMixed ? "already.defined.static.single.import" : "already.defined.single.import";
        log.error(entry.tree, key, earlier.cls).withRelated(earlier.tree, fragment("earlier.import"));
      } else if (declared && declared !== cls && declared.sourceFile === unit.tree.file) {
        log.error(entry.tree, "already.defined.this.unit", declared);
      } else {
        seen.set(entry.name, { cls, tree: entry.tree });
      }
    }
  }
}

function checkStaticImport(unit: SourceUnit, entry: ImportEntry): void {
  if (entry.tree.form !== "static" || entry.name === "*" || entry.target === null) return;
  if (unit.importsAnyMember(entry)) return;
  unit.env.checker.log.error(entry.tree, "cant.resolve.location", "static member", entry.name, "", entry.target);
}

function checkImportedPackage(unit: SourceUnit, entry: ImportEntry): void {
  const { target, tree } = entry;
  if (target?.kind !== SymbolKind.Package || target.exists || tree.name.kind !== Kind.FieldAccess) return;
  const { packageNames, log, settings } = unit.env.checker;
  // Before modules, a package that only has subpackages could be imported too.
  if (settings.source <= 8 && (/^javax?$/.test(target.name) || packageNames.has(target.name))) return;
  log.error(tree.name.receiver, "doesnt.exist", target);
}
