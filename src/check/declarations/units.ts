// The annotations of package and module declarations (JLS 7.4.1, 7.7).

import { Flag } from "../../model/flags.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { annotateDeclaration } from "../annotations/attach.ts";
import { deprecationFlags } from "../annotations/deprecation.ts";
import { Target } from "../annotations/targets.ts";
import { validateAnnotations } from "../annotations/validate.ts";
import type { Checker } from "../checker.ts";
import { isMarkedDeprecated } from "../lint/declarations.ts";
import { completeUnits } from "./completion.ts";
import { checkModuleDeclaration } from "./module-declaration.ts";
import { completing } from "./source-class.ts";
import type { SourceUnit } from "./source-unit.ts";

export function annotateUnit({ env, tree, package: container }: SourceUnit): void {
  const { packageDeclaration, moduleDeclaration } = tree;
  const { log } = env.checker;
  if (packageDeclaration !== null && tree.file.baseName === "package-info.java") {
    completing(env, null, (): void => {
      container.annotations = annotateDeclaration(env, tree, packageDeclaration.annotations, Target.Package);
      validateAnnotations(env, packageDeclaration.annotations, Target.Package);
      if (log.isLintOn("deprecation") && isMarkedDeprecated(container))
        log.lint("deprecation", packageDeclaration.name, "deprecated.annotation.has.no.effect");
    });
  }
  const module = moduleDeclaration?.symbol ?? null;
  if (moduleDeclaration === null || module === null) return;
  completing(env, null, (): void => {
    const { modifiers } = moduleDeclaration;
    module.flags |= deprecationFlags(modifiers);
    module.annotations = annotateDeclaration(env, moduleDeclaration, modifiers.annotations, Target.Module);
    validateAnnotations(env, modifiers.annotations, Target.Module);
    if (modifiers.flags & Flag.Deprecated && !isMarkedDeprecated(module)) {
      log.lint("dep-ann", moduleDeclaration, "missing.deprecated.annotation");
    }
  });
}

export function attributeUnitExtras(checker: Checker, tree: CompilationUnit): void {
  completeUnits(checker, [tree]);
  const unit = checker.declarations.units.get(tree);
  if (unit !== undefined && tree.moduleDeclaration !== null) checkModuleDeclaration(unit.env, tree.moduleDeclaration);
}
