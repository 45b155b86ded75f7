// Writes one compilation unit.

import { type LoweredClasses, lowerClass } from "../lower/index.ts";
import { Lowering, present } from "../lower/shared/lowering.ts";
import { Sugar } from "../lower/shared/sugar.ts";
import type { Context } from "../model/context.ts";
import { Flag } from "../model/flags.ts";
import { type ClassSymbol, Nesting, type VariableSymbol } from "../model/symbols.ts";
import { type Comment, type PrintedJava, printJavaWithRanges } from "../syntax/printer/index.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  FieldAccess,
  Identifier,
  Import,
  type Node,
} from "../syntax/tree.ts";
import type { SourceFile } from "../text/source-file.ts";
import { writeClasses } from "./classes.ts";
import { Draft } from "./draft.ts";
import type { KeptArguments } from "./kept-arguments.ts";
import { TypeNames } from "./type-names.ts";

export type WrittenUnit = PrintedJava;

/** `rewritten` holds the files that are desugared together: the classes of other files keep their form. */
export function writeUnit(
  context: Context,
  unit: CompilationUnit,
  mask: number,
  rewritten: ReadonlySet<SourceFile>,
  keptArguments: KeptArguments,
): WrittenUnit {
  const comments = new Map<Node, Comment>();
  const variableNames = new Map<VariableSymbol, string>();
  const lowered = unit.classes.map(
    (tree: ClassDeclaration): LoweredClasses => lowerClass(context, unit, tree, { sugar: mask & Sugar.All }),
  );
  const isLegal = (mask & Sugar.Linkage) === 0;
  const names = new TypeNames(
    unit,
    lowered.flatMap(({ classes }) => classes),
    (mask & Sugar.InnerClasses) !== 0,
    !isLegal,
  );
  unit.classes = lowered.flatMap(({ classes, tables }: LoweredClasses): ClassDeclaration[] => {
    const top = present(classes.find(({ symbol }: ClassDeclaration): boolean => symbol?.nesting === Nesting.TopLevel));
    const lowering = new Lowering(context, unit, top, mask, tables);
    if (top.modifiers.flags & Flag.ImplicitClass) declareImplicitClass(unit, top);
    return writeClasses(new Draft(lowering, mask, rewritten, keptArguments, names, comments, variableNames), classes);
  });
  if (!isLegal) comments.set(unit, { before: ["Not compilable: this shows the class files as they are."] });
  return printJavaWithRanges(unit, {
    comments,
    rawNames: !isLegal,
    nameClass: (cls: ClassSymbol): string => names.of(cls),
    nameVariable: (variable: VariableSymbol): string | undefined => variableNames.get(variable),
  });
}

/** JLS 7.3, 8.1.8. */
function declareImplicitClass(unit: CompilationUnit, tree: ClassDeclaration): void {
  tree.modifiers.flags = Flag.Final;
  tree.name = tree.symbol?.binaryName ?? tree.name;
  const base = new FieldAccess(tree.pos, new Identifier(tree.pos, "java"), "base");
  unit.imports = [new Import(tree.pos, "module", base), ...unit.imports];
}
