// Lowering: from an attributed class to the simple, erased classes that syntax/lowered.ts describes.
//
//   1-erasure   generics and bridges         3-simplify  inner classes, boxing, loops, switches, enums, records, …
//   2-patterns  patterns and their switches  4-lambdas   lambdas and method references
//   5-checks    clashes with what was added  shared      the tree builder, the walk, and the back end's tables

import type { Context } from "../model/context.ts";
import { Flag } from "../model/flags.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import type { ClassDeclaration, CompilationUnit } from "../syntax/tree.ts";
import { numberArrayClones } from "./1-erasure/array-clones.ts";
import { Eraser } from "./1-erasure/erasure.ts";
import { PatternPass } from "./2-patterns/patterns.ts";
import { Simplifier } from "./3-simplify/simplifier.ts";
import { lowerLambdas } from "./4-lambdas/lambdas.ts";
import { reportNameClashes } from "./5-checks/name-clashes.ts";
import { Lowering, layoutOf } from "./shared/lowering.ts";
import { type LowerOptions, Sugar } from "./shared/sugar.ts";
import { newTables, type Tables } from "./shared/tables.ts";

export interface LoweredClasses {
  /** The classes that came out of the top-level class, and then that class. */
  readonly classes: ClassDeclaration[];
  readonly tables: Tables;
}

/** Rewrites the tree of a top-level class in place. Its symbols stay as they are. */
export function lowerClass(
  context: Context,
  unit: CompilationUnit,
  tree: ClassDeclaration,
  options?: LowerOptions,
): LoweredClasses {
  const tables = newTables(context.known);
  const lowering = new Lowering(context, unit, tree, options?.sugar ?? Sugar.All, tables);
  const eraser = new Eraser(lowering, options?.methodTrees ?? null);
  eraser.class(tree);
  numberArrayClones(lowering, eraser.arrayClones);
  if (lowering.withPatterns.has(tree) && lowering.undoes(Sugar.Patterns)) new PatternPass(lowering).class(tree);
  new Simplifier(lowering).run();
  if (lowering.undoes(Sugar.Lambdas)) {
    for (const cls of lowering.output) if (lowering.withLambdas.has(cls)) lowerLambdas(lowering, cls);
  }
  if (lowering.undoes(Sugar.Linkage)) for (const cls of lowering.output) reportNameClashes(lowering, cls);
  addNestMembers(lowering, tree, layoutOf(tree).nestMembers);
  // Helper classes are written just before the top-level class.
  const rank = (cls: ClassDeclaration): number => (cls === tree ? 2 : cls.modifiers.flags & Flag.Synthetic ? 1 : 0);
  return { classes: lowering.output.sort((a, b) => rank(a) - rank(b)), tables };
}

function addNestMembers(lowering: Lowering, tree: ClassDeclaration, nest: ClassSymbol[]): void {
  const { memberClasses, localClasses } = layoutOf(tree);
  for (const cls of [...localClasses, ...memberClasses].reverse()) {
    nest.push(cls);
    const inner = lowering.trees.get(cls);
    if (inner !== undefined) addNestMembers(lowering, inner, nest);
  }
}
