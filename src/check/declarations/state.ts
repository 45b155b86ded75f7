// The work lists and caches that entering declarations keeps for one compilation.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import type { CompilationUnit, Node } from "../../syntax/tree.ts";
import type { SourceClass } from "./source-class.ts";
import type { SourceUnit } from "./source-unit.ts";

export class DeclarationState {
  readonly units: Map<CompilationUnit, SourceUnit> = new Map();
  /** How many completions are under way. Annotations wait until there is none. */
  depth = 0;
  /** Classes whose supertypes are being named; only their erasures are known. */
  naming: SourceClass[] = [];
  /** Classes whose supertypes and bounds are being resolved in full. */
  heading: SourceClass[] = [];
  /** Classes that imports mention. They wait in `naming`, so that chains of imports do not nest calls. */
  isResolvingImports = false;
  /** Classes whose members are to be declared, or null while no class's are. */
  awaitingMembers: SourceClass[] | null = null;
  /** Classes whose annotations are yet to be resolved and checked, in javac's order. */
  awaitingAnnotations: SourceClass[] = [];
  /** Lint warnings about a signature, which javac reports when it comes to the declaration's body. */
  readonly heldWarnings: Map<Node, Diagnostic[]> = new Map();
  /** Cache of `openMethodNames`. */
  readonly openMethodNames: Map<ClassSymbol, readonly string[]> = new Map();
  /** Cache of `targetMask`. */
  readonly targets: Map<ClassSymbol, number> = new Map();
}
