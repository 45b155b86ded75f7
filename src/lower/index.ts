// Lowering: from an attributed class to the simple, erased classes that syntax/lowered.ts describes.

import type { Context } from "../model/context.ts";
import type { ClassDeclaration, CompilationUnit } from "../syntax/tree.ts";
import { Eraser } from "./erasure.ts";
import { lowerLambdas } from "./lambdas.ts";
import { Lowering } from "./lowering.ts";
import { PatternPass } from "./patterns.ts";
import { Simplifier } from "./simplifier.ts";
import { type LowerOptions, Sugar } from "./sugar.ts";

/** Rewrites a top-level class in place, and gives the classes that came out of it, and then itself. */
export function lowerClass(
  context: Context,
  unit: CompilationUnit,
  tree: ClassDeclaration,
  options?: LowerOptions,
): ClassDeclaration[] {
  const lowering = new Lowering(context, unit, tree, options?.sugar ?? Sugar.All);
  new Eraser(lowering).class(tree);
  if (lowering.withPatterns.has(tree) && lowering.undoes(Sugar.Patterns)) new PatternPass(lowering).class(tree);
  new Simplifier(lowering).run();
  if (lowering.undoes(Sugar.Lambdas)) {
    for (const cls of lowering.output) if (lowering.withLambdas.has(cls)) lowerLambdas(lowering, cls);
  }
  return lowering.output;
}
