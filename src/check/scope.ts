// What is in scope at a piece of code (JLS 6.3): all that look-up, visibility and lint may know of attribution.

import type { Context } from "../model/context.ts";
import type { ModuleSymbol, PackageSymbol } from "../model/packages.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../model/symbols.ts";
import type { TypeVariable } from "../model/types.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { Name } from "../text/source-file.ts";

export interface ScopeContext extends Context {
  /** The packages that have sources, and the packages around those. */
  readonly packageNames: ReadonlySet<string>;
  /** `-XDignore.symbol.file`: no warning for the JDK's internal classes. */
  readonly ignoresSymbolFile: boolean;
  /** For the service, which learns what is in scope at the cursor by putting a name there that means nothing. */
  readonly onUnresolved: ((scope: Scope, name: Name) => void) | null;
}

/** The names that a compilation unit gets from its imports and its package. */
export interface UnitScope {
  readonly tree: CompilationUnit;
  readonly module: ModuleSymbol;
  readonly package: PackageSymbol;
  /** The classes that a simple name can mean, after shadowing (JLS 6.4.1). More than one is an ambiguity. */
  typesNamed(name: Name): readonly ClassSymbol[];
  /** What single static imports, or else those on demand, bring in under that name. */
  staticFields(name: Name, onDemand: boolean): readonly ImportedMember<VariableSymbol>[];
  staticMethods(name: Name, onDemand: boolean): readonly ImportedMember<MethodSymbol>[];
}

export interface ImportedMember<S> {
  readonly member: S;
  /** The class that the import names: the qualifying type in the class file (JLS 13.1). */
  readonly from: ClassSymbol;
}

/** One link of an immutable list of local declarations, innermost first. */
export class Local {
  constructor(
    readonly name: Name,
    readonly meaning: VariableSymbol | ClassSymbol | TypeVariable,
    readonly next: Local | null,
  ) {}
}

/**
 * There is one level for each class around the code, linked by `outer`. A name is looked up in `locals`, then among
 * the type parameters and members of `cls`, then in `outer`, and last in `unit`.
 */
export interface Scope {
  readonly checker: ScopeContext;
  readonly unit: UnitScope;
  /** Null at the level of the compilation unit. */
  readonly cls: ClassSymbol | null;
  /** Where `cls` is declared; for a local class, with the class itself already among the locals. */
  readonly outer: Scope | null;
  /** The method, initializer stand-in or field whose declaration this is in. */
  readonly owner: MethodSymbol | VariableSymbol | null;
  /** The owner's type parameters, parameters, locals and local classes. */
  readonly locals: Local | null;
  readonly isStatic: boolean;
  /** In the annotations, type parameters or supertypes of `cls`: its type parameters are in scope, its members not. */
  readonly isInHeader: boolean;
  readonly isInPermits: boolean;
}
