// The lint checks that walk the attributed bodies of a top-level class. None runs unless it is asked for.

import type { Context } from "../../model/context.ts";
import type { ClassDeclaration } from "../../syntax/tree.ts";
import { lintExports } from "./exports.ts";
import { lintThisEscape } from "./this-escape.ts";

export function lintClass(checker: Context, tree: ClassDeclaration): void {
  const { log } = checker;
  if (!tree.symbol?.sourceFile) return;
  if (log.isLintOn("exports")) lintExports(checker, tree);
  if (log.isLintOn("this-escape")) lintThisEscape(checker, tree);
}
