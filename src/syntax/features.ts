// Language features by the release that brought them, and the errors for using one too early.

import type { FragmentKey } from "../diagnostics/catalogue.ts";
import { fragment } from "../diagnostics/diagnostic.ts";
import type { Log, Place } from "../diagnostics/log.ts";
import type { Settings } from "../model/context.ts";

export const enum Feature {
  Modules,
  DiamondWithAnonymous,
  PrivateInterfaceMethods,
  PrivateSafeVarargs,
  VariablesAsResources,
  LocalTypeInference,
  VarLambdaParameters,
  MultipleCaseLabels,
  SwitchRules,
  SwitchExpressions,
  TextBlocks,
  PatternInstanceof,
  ReifiableInstanceof,
  Records,
  SealedClasses,
  PatternSwitch,
  CaseNull,
  UnconditionalPatternInInstanceof,
  RecordPatterns,
  UnnamedVariables,
  ImplicitClasses,
  FlexibleConstructors,
  ModuleImports,
  TransitiveJavaBase,
  PrimitivePatterns,
}

const LATEST = 25;
/** In place of a release: the feature is a preview in the latest one. */
const PREVIEW = 99;

type Description = readonly [since: number, name: FragmentKey, isPlural: boolean];

/** Indexed by feature. */
const FEATURES: readonly Description[] = [
  [9, "feature.modules", true],
  [9, "feature.diamond.and.anon.class", false],
  [9, "feature.private.intf.methods", true],
  [9, "feature.private.safe.varargs", true],
  [9, "feature.var.in.try.with.resources", true],
  [10, "feature.local.var.type.inference", false],
  [11, "feature.var.syntax.in.implicit.lambdas", true],
  [14, "feature.multiple.case.labels", true],
  [14, "feature.switch.rules", true],
  [14, "feature.switch.expressions", true],
  [15, "feature.text.blocks", true],
  [16, "feature.pattern.matching.instanceof", false],
  [16, "feature.reifiable.types.instanceof", true],
  [16, "feature.records", true],
  [17, "feature.sealed.classes", true],
  [21, "feature.pattern.switch", true],
  [21, "feature.case.null", false],
  [21, "feature.unconditional.patterns.in.instanceof", true],
  [21, "feature.deconstruction.patterns", true],
  [22, "feature.unnamed.variables", true],
  [25, "feature.implicit.classes", true],
  [25, "feature.flexible.constructors", false],
  [25, "feature.module.imports", true],
  [25, "feature.java.base.transitive", true],
  [PREVIEW, "feature.primitive.patterns", true],
];

export function hasFeature(settings: Settings, feature: Feature): boolean {
  const since = FEATURES[feature][0];
  return since === PREVIEW ? settings.enablePreview && settings.source >= LATEST : settings.source >= since;
}

/** Reports a feature that is not available (shown once for each file), and marks a unit that uses a preview. */
export function requireFeature(
  context: { readonly log: Log; readonly settings: Settings },
  unit: { usesPreview: boolean } | null,
  at: Place,
  feature: Feature,
): boolean {
  const { log, settings } = context;
  if (settings.source >= FEATURES[feature][0]) return true;
  const [since, key, isPlural] = FEATURES[feature];
  const name = fragment(key);
  if (since !== PREVIEW) {
    const errorKey = isPlural ? "feature.not.supported.in.source.plural" : "feature.not.supported.in.source";
    log.error(at, errorKey, name, settings.source, since).withHelp(fragment("help.raise.release", since));
    return false;
  }
  if (!hasFeature(settings, feature)) {
    log.error(at, "preview.feature.disabled.plural", name).withHelp(fragment("help.enable.preview", LATEST));
    return false;
  }
  if (unit !== null) unit.usesPreview = true;
  log.lint("preview", at, "preview.feature.use.plural", name);
  return true;
}
