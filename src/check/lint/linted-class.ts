import type { Context } from "../../model/context.ts";
import type { ClassSymbol } from "../../model/symbols.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";

/** A class declared in source, as lint sees it. */
export interface LintedClass {
  readonly checker: Context;
  readonly symbol: ClassSymbol;
  readonly tree: ClassDeclaration;
}
