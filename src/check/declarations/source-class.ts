// What is kept about a class declared in source, so that each of its parts can be completed on first use.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, type Completer, Nesting, Part, SymbolKind } from "../../model/symbols.ts";
import { type ClassDeclaration, NO_NODES, type Node } from "../../syntax/tree.ts";
import { annotateClass } from "../annotations/attach.ts";
import type { Checker } from "../checker.ts";
import { Env } from "../env.ts";
import { completeHeader, noteMention } from "./completion.ts";
import { declareMembers } from "./members.ts";
import { inferPermitted } from "./sealed.ts";
import type { SourceUnit } from "./source-unit.ts";

export const enum Stage {
  Entered,
  /** An import mentions it; its supertypes are named next. */
  Queued,
  Naming,
  HeaderResolved,
}

export class SourceClass implements Completer<ClassSymbol> {
  /** For the class body. */
  readonly env: Env;
  stage: Stage = Stage.Entered;
  /** This compilation checks it. The members of any other class get their types only when they are used. */
  isChecked = false;
  /** Its members' types are resolved and duplicates reported. */
  hasCheckedMembers = false;
  /** It has been put among those whose annotations are to be checked. A look-up may declare its members before that. */
  isScheduled = false;
  isAttributed = false;
  /** An annotation interface that the search for cyclic elements has been through. */
  hasSearchedElements = false;
  /** An enum that is abstract if it leaves an interface method to its constants. */
  mayBeAbstractEnum = false;
  /** The source classes that it depends on directly (JLS 8.1.4). */
  readonly dependencies: SourceClass[] = [];

  constructor(
    readonly symbol: ClassSymbol,
    readonly tree: ClassDeclaration,
    readonly unit: SourceUnit,
    outer: Env,
  ) {
    this.env = new Env(outer.checker, unit, symbol, outer);
  }

  get checker(): Checker {
    return this.env.checker;
  }

  get isRecord(): boolean {
    return (this.symbol.rawFlags & Flag.Record) !== 0;
  }

  headerEnv(): Env {
    const env = this.env.copy();
    env.isInHeader = true;
    return env;
  }

  complete(_symbol: ClassSymbol, part: Part): void {
    switch (part) {
      case Part.Outline:
        noteMention(this);
        break;
      case Part.Header:
        completeHeader(this);
        break;
      case Part.Members:
        declareMembers(this);
        break;
      case Part.Permits:
        inferPermitted(this);
        break;
      default:
        annotateClass(this);
    }
  }
}

/** A local or anonymous class, or a member of one. */
export function isInCode(cls: ClassSymbol): boolean {
  if (cls.rawNesting !== Nesting.Member) return cls.rawNesting !== Nesting.TopLevel;
  return cls.rawOwner.kind === SymbolKind.Class && isInCode(cls.rawOwner);
}

export function sourceOf(symbol: ClassSymbol): SourceClass | null {
  return symbol.completer instanceof SourceClass ? symbol.completer : null;
}

/**
 * Runs one step of completion, which may have been set off from any other file. Its lint warnings are held for
 * `declaration`, if there is one.
 */
export function completing(env: Env, declaration: Node | null, step: () => void): void {
  const { log, declarations } = env.checker;
  const file = log.file;
  const mark = log.entries.length;
  log.file = env.unit.tree.file;
  declarations.depth++;
  step();
  declarations.depth--;
  log.file = file;
  if (declaration !== null && log.entries.length > mark) holdWarnings(env.checker, declaration, mark);
}

function holdWarnings(checker: Checker, declaration: Node, mark: number): void {
  const { log, declarations } = checker;
  const held = declarations.heldWarnings.get(declaration) ?? [];
  for (const entry of log.takeSince(mark)) {
    if (entry.category === null) log.restore([entry]);
    else held.push(entry);
  }
  if (held.length > 0) declarations.heldWarnings.set(declaration, held);
}

/** Those about the `parameters` come last. */
export function releaseWarnings(checker: Checker, declaration: Node, parameters: readonly Node[] = NO_NODES): void {
  const { heldWarnings } = checker.declarations;
  const held = heldWarnings.size === 0 ? undefined : heldWarnings.get(declaration);
  if (held === undefined) return;
  heldWarnings.delete(declaration);
  const rank = ({ span }: Diagnostic): number =>
    parameters.findIndex(({ start, end }: Node): boolean => span !== null && start <= span.pos && span.pos < end);
  checker.log.restore(held.sort((a: Diagnostic, b: Diagnostic): number => rank(a) - rank(b)));
}
