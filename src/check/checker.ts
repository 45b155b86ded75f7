// The state that entering and attribution keep for one compilation.

import type { Log } from "../diagnostics/log.ts";
import type { Context, Note, Settings } from "../model/context.ts";
import { Flag } from "../model/flags.ts";
import type { KnownClasses } from "../model/known.ts";
import type { ClassFinder } from "../model/packages.ts";
import { type ClassSymbol, type MethodSymbol, Role, VariableSymbol } from "../model/symbols.ts";
import { INT } from "../model/types.ts";
import type { MemberDeclaration, MethodDeclaration } from "../syntax/tree.ts";
import { AssignmentDemand, type Demand } from "./calls/demands.ts";
import type { SourceClass } from "./declarations/source-class.ts";
import { DeclarationState } from "./declarations/state.ts";
import type { ScopeContext } from "./scope.ts";

export class Checker implements ScopeContext {
  readonly settings: Settings;
  readonly log: Log;
  readonly finder: ClassFinder;
  readonly known: KnownClasses;
  readonly notes: Note[] | null;
  readonly arrayLength: VariableSymbol;
  readonly assignment: Demand = new AssignmentDemand(this);
  /** Local and anonymous classes that await a binary name, in the order in which javac numbers them. */
  readonly unnamedClasses: ClassSymbol[] = [];
  readonly declarations: DeclarationState = new DeclarationState();
  /** The trees of the methods that source declares, but for those of anonymous classes, which go with their bodies. */
  readonly methodTrees: Map<MethodSymbol, MethodDeclaration> = new Map();
  /** A public class may be in a file of any name, as when a source file is run. */
  allowsAnyFileName = false;
  /** No class is attributed ahead of its file, so the order of diagnostics is the same however workers share the files. */
  keepsFilesApart: boolean = false;
  readonly packageNames: Set<string> = new Set();
  ignoresSymbolFile = false;
  /** For the service: the members that the walk over a class leaves out, to be attributed one by one. */
  leavesForLater: ((source: SourceClass, member: MemberDeclaration) => boolean) | null = null;
  onUnresolved: ScopeContext["onUnresolved"] = null;

  constructor(context: Context) {
    this.settings = context.settings;
    this.log = context.log;
    this.finder = context.finder;
    this.known = context.known;
    this.notes = context.notes;
    this.arrayLength = new VariableSymbol(
      Flag.Public | Flag.Final,
      "length",
      INT,
      Role.Field,
      this.known.object.symbol,
    );
  }
}
