// Schedules the completion of source classes: supertypes by name, then whole headers, members and annotations.
// A class that is to be checked starts as soon as another mentions it, which gives errors javac's order.

import { Flag } from "../../model/flags.ts";
import { Nesting, Part } from "../../model/symbols.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { checkAnnotationsOf } from "../annotations/attach.ts";
import type { Checker } from "../checker.ts";
import { nameSupertypes, resolveHeader } from "./headers.ts";
import { checkImports, resolveImports } from "./imports.ts";
import { findUnimplemented } from "./inheritance.ts";
import { checkMembers } from "./members.ts";
import { type SourceClass, Stage } from "./source-class.ts";
import type { SourceUnit } from "./source-unit.ts";
import { annotateUnit } from "./units.ts";

/** A unit that a look-up found is completed when it comes to be compiled. */
export function completeUnits(checker: Checker, trees: readonly CompilationUnit[]): void {
  const units: SourceUnit[] = [];
  for (const tree of trees) {
    const unit = checker.declarations.units.get(tree);
    if (unit === undefined || unit.isCompleted) continue;
    unit.isCompleted = true;
    units.push(unit);
  }
  completeDeclarations(units.flatMap((unit: SourceUnit): SourceClass[] => unit.classes));
  for (const unit of units) checkImports(unit);
  for (const unit of units) annotateUnit(unit);
  checkAnnotationsOf(checker, units);
}

/** Everything but annotations, which are left in `awaitingAnnotations`. */
export function completeDeclarations(classes: readonly SourceClass[]): void {
  for (const source of classes) {
    source.isChecked = true;
    if (source.stage === Stage.Entered) source.symbol.pending |= Part.Outline;
  }
  for (const source of classes) {
    completeHeader(source);
    if (source.isScheduled) continue;
    resolveImports(source.unit);
    completeMembers([source]);
  }
}

/** Called when a class's flags or member classes are first asked for. */
export function noteMention(source: SourceClass): void {
  const state = source.checker.declarations;
  if (source.isChecked && source.stage === Stage.Entered) {
    if (state.isResolvingImports && state.naming.length > 0) {
      source.stage = Stage.Queued;
      state.naming.push(source);
    } else {
      completeHeader(source);
    }
  }
  if (source.mayBeAbstractEnum) markAbstractEnum(source);
}

/** Class files show whether such an enum is abstract, but that can be told only once no header is incomplete. */
function markAbstractEnum(source: SourceClass): void {
  const { symbol } = source;
  if (source.checker.declarations.depth > 0) {
    symbol.pending |= Part.Outline;
    return;
  }
  source.mayBeAbstractEnum = false;
  if (findUnimplemented(symbol) !== null) symbol.rawFlags |= Flag.Abstract;
}

/** While other classes' supertypes are being named, this only names those of `source`; the outermost call goes on. */
export function completeHeader(source: SourceClass): void {
  if (source.stage >= Stage.Naming) return;
  const state = source.checker.declarations;
  const isOutermost = state.naming.length === 0;
  if (source.stage === Stage.Entered) state.naming.push(source);
  startNaming(source);
  if (!isOutermost) return;
  for (const queued of state.naming) if (queued.stage === Stage.Queued) startNaming(queued);
  const named = state.naming;
  state.naming = [];
  resolveHeaders(named);
}

function startNaming(source: SourceClass): void {
  source.stage = Stage.Naming;
  source.symbol.pending &= ~Part.Header;
  source.symbol.isResolvingHeader = true;
  if (source.isChecked) resolveImports(source.unit);
  const state = source.checker.declarations;
  const wasResolving = state.isResolvingImports;
  state.isResolvingImports = false;
  nameSupertypes(source);
  state.isResolvingImports = wasResolving;
}

function resolveHeaders(classes: readonly SourceClass[]): void {
  const state = classes[0].checker.declarations;
  const isOutermost = state.heading.length === 0;
  for (const source of classes) state.heading.push(source);
  for (const source of classes) resolveHeader(source);
  if (!isOutermost) return;
  const resolved = state.heading;
  state.heading = [];
  for (const source of resolved) {
    const { symbol } = source;
    source.stage = Stage.HeaderResolved;
    // What was derived in the meantime may have come from erased supertypes.
    symbol.isResolvingHeader = false;
    symbol.supertypeCache = null;
    symbol.erasure.supertypes = null;
    symbol.type.supertypes = null;
  }
  completeMembers(resolved);
}

/** A class that a signature mentions comes next, the last one first. */
function completeMembers(classes: readonly SourceClass[]): void {
  const state = classes[0].checker.declarations;
  if (state.awaitingMembers !== null) {
    for (const source of classes) state.awaitingMembers.push(source);
    return;
  }
  const stack: SourceClass[] = [];
  const units: SourceUnit[] = [];
  state.awaitingMembers = stack;
  for (const source of classes) {
    for (let next: SourceClass | undefined = source; next !== undefined; next = stack.pop()) {
      if (!next.isChecked || next.isScheduled) continue;
      next.isScheduled = true;
      state.awaitingAnnotations.push(next);
      checkMembers(next);
      if (next.symbol.rawNesting === Nesting.TopLevel) units.push(next.unit);
    }
  }
  state.awaitingMembers = null;
  for (const unit of units) checkImports(unit);
}
