// The desugarings, which `cortado desugar` can pick one by one.

import type { MethodSymbol } from "../../model/symbols.ts";
import type { MethodDeclaration } from "../../syntax/tree.ts";

export const enum Sugar {
  Erasure = 1 << 0,
  Bridges = 1 << 1,
  Patterns = 1 << 2,
  ForEach = 1 << 3,
  Resources = 1 << 4,
  Assert = 1 << 5,
  Switches = 1 << 6,
  Varargs = 1 << 7,
  Boxing = 1 << 8,
  Constants = 1 << 9,
  Enums = 1 << 10,
  Records = 1 << 11,
  InnerClasses = 1 << 12,
  Lambdas = 1 << 13,
  /** What only a class file needs: accessors, `int.class` as a field, `$deserializeLambda$`, names in the pool. */
  Linkage = 1 << 14,

  All = (1 << 15) - 1,
}

export type MethodTrees = ReadonlyMap<MethodSymbol, MethodDeclaration>;

export interface LowerOptions {
  /** The `Sugar`s to undo. Types are erased in any case; without `Erasure` no casts are added. */
  readonly sugar?: number;
  /** A bridge repeats the type annotations in the tree of the method that it calls. */
  readonly methodTrees?: MethodTrees;
}
