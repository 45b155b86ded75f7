// A switch with patterns or `null` (JLS 14.11). `SwitchBootstraps` finds the first label, from a given index on, that
// the selector's value fits; a case whose guard or components then fail starts the search again after itself.

import { unboxedOrSame } from "../model/conversions.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isSameType, isString, isSubtype } from "../model/subtyping.ts";
import type { VariableSymbol } from "../model/symbols.ts";
import { INT, isPrimitive, MethodType, NO_TYPES, type Type, TypeKind } from "../model/types.ts";
import type { BootstrapArgument } from "../syntax/lowered.ts";
import type { Pattern } from "../syntax/tree.ts";
import {
  type Case,
  type CaseLabel,
  Continue,
  type Expression,
  isPattern,
  Kind,
  type Statement,
  type Switch,
} from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import { newLocal } from "./builder.ts";
import { copyNode } from "./copy.ts";
import { declaredMethod } from "./lookup.ts";
import { present } from "./lowering.ts";
import type { PatternPass } from "./patterns.ts";
import { closingPosition, hasLabel, isDefaultLabel, isNullLiteral } from "./queries.ts";
import { type Binding, type ComponentTest, type FlatPattern, flatten } from "./record-patterns.ts";
import { Sugar } from "./sugar.ts";
import { labelConstant, typeConstant } from "./switch-labels.ts";
import { endArrow } from "./switches.ts";

/** A case while it is being rewritten. */
interface Arm {
  readonly clause: Case;
  /** One for each label that is a pattern. */
  readonly patterns: readonly FlatPattern[];
  /** If set, the arm's code is a switch on one component, between these arms. */
  readonly merged: Merged | null;
}

interface Merged {
  readonly test: ComponentTest;
  readonly arms: readonly Arm[];
}

export function isPatternSwitch(node: Switch): boolean {
  if (node.hasPatterns) return true;
  const type = erasure(node.selector.type);
  if (isString(type) || (type.kind === TypeKind.Class && type.symbol.flags & Flag.Enum)) return false;
  const kind = unboxedOrSame(type).kind;
  return kind < TypeKind.Byte || kind > TypeKind.Int;
}

/** Changes `node`, and gives the declarations that must come before it. */
export function lowerPatternSwitch(pass: PatternPass, node: Switch): Statement[] {
  const { lowering } = pass;
  const arms = node.cases.map((clause: Case): Arm => {
    lowering.build.at(clause);
    const patterns = clause.labels.filter(isPattern).map((label: Pattern): FlatPattern => flatten(pass, label));
    return { clause, patterns, merged: null };
  });
  const place = placeOfMergedCode(node);
  copyFallThrough(pass, node, arms);
  endLastCase(pass, node);
  const isTotal = node.hasUnconditionalLabel && !hasLabel(node, isDefaultLabel);
  const selector = pass.expression(node.selector);
  const mayBeNull = isPrimitive(selector.type) || hasLabel(node, isNullLiteral);
  const checked = mayBeNull ? selector : lowering.build.nullChecked(selector);
  const declarations = new SwitchWriter(pass, node, node, checked, null, place, pass.isHoisting).write(
    merge(pass, arms),
    isTotal,
    null,
  );
  lowering.note?.("pattern-switch", node, { cases: arms.length });
  return declarations;
}

/** javac leaves that code wherever it last looked: at the end of the last rule, or at the last record pattern. */
function placeOfMergedCode(node: Switch): Span {
  const last = node.cases.at(-1);
  const ending = last?.isArrow ? last.statements.at(-1) : undefined;
  if (ending !== undefined) return { pos: closingPosition(ending), start: ending.start, end: ending.end };
  const labels = node.cases.flatMap(({ labels }: Case): readonly CaseLabel[] => labels);
  return labels.findLast(({ kind }: CaseLabel): boolean => kind === Kind.RecordPattern) ?? node;
}

function isConditional({ clause, patterns }: Arm): boolean {
  return (
    clause.guard !== null || patterns.length > 1 || patterns.some(({ tests }: FlatPattern): boolean => tests.length > 0)
  );
}

/** Code that falls into a case must not meet that case's test, so it gets a copy of what follows instead. */
function copyFallThrough(pass: PatternPass, node: Switch, arms: readonly Arm[]): void {
  const build = pass.lowering.build;
  arms.forEach(({ clause }: Arm, index: number): void => {
    if (clause.isArrow || !clause.completesNormally || index + 1 === arms.length) return;
    if (!isConditional(arms[index + 1])) return;
    const statements = [...clause.statements];
    for (const { clause: next } of arms.slice(index + 1)) {
      statements.push(...copyNode(build.block(next.statements)).statements);
      clause.completesNormally = next.completesNormally;
      if (!next.completesNormally) break;
    }
    if (clause.completesNormally && node.kind === Kind.SwitchStatement) statements.push(build.break(node));
    clause.statements = statements;
    clause.completesNormally = false;
  });
}

/** If there is a guard, javac ends the last case with a `break` that only jumps to the next instruction. */
function endLastCase({ lowering }: PatternPass, node: Switch): void {
  const last = node.cases.at(-1);
  if (node.kind !== Kind.SwitchStatement || last === undefined || last.isArrow || !last.completesNormally) return;
  if (node.cases.every(({ guard }: Case): boolean => guard === null)) return;
  last.statements = [...last.statements, lowering.build.break(node)];
}

/** The first component test of an arm that could share it with its neighbours. */
function sharedTest({ clause, patterns }: Arm): ComponentTest | null {
  if (clause.labels.length !== 1 || patterns.length !== 1 || clause.completesNormally) return null;
  const test: ComponentTest | undefined = patterns[0].tests[0];
  return test === undefined || test.matchesNull ? null : test;
}

function variableOf({ declaration }: Binding): VariableSymbol | null {
  return declaration?.symbol ?? null;
}

/** Neighbours that start by taking the same component of the same record do that once, and switch on it. */
function merge(pass: PatternPass, arms: readonly Arm[]): Arm[] {
  const result: Arm[] = [];
  for (let start = 0; start < arms.length; ) {
    let end = start + 1;
    while (end < arms.length && startAlike(pass, arms[start], arms[end])) end++;
    result.push(end - start === 1 ? arms[start] : mergeRun(pass, arms.slice(start, end)));
    start = end;
  }
  return result;
}

function startAlike(pass: PatternPass, first: Arm, other: Arm): boolean {
  const a = sharedTest(first);
  const b = sharedTest(other);
  if (a === null || b === null || a.accessor !== b.accessor || !isSameType(a.type, b.type)) return false;
  const ours = first.patterns[0].binding;
  const theirs = other.patterns[0].binding;
  if (!isSameType(ours.type, theirs.type) || (ours.declaration === null) !== (theirs.declaration === null))
    return false;
  if (a.record === variableOf(ours)) return b.record === variableOf(theirs);
  return pass.resolve(a.record) === pass.resolve(b.record);
}

function mergeRun(pass: PatternPass, run: readonly Arm[]): Arm {
  const build = pass.lowering.build;
  const { binding, tests } = run[0].patterns[0];
  const arms = run.map(({ clause, patterns: [pattern] }: Arm): Arm => {
    const variable = variableOf(pattern.binding);
    if (variable !== null && pattern.binding !== binding) pass.aliases.set(variable, present(variableOf(binding)));
    return { clause, patterns: [{ binding: pattern.tests[0].binding, tests: pattern.tests.slice(1) }], merged: null };
  });
  const clause = build.case(run[0].clause.labels[0], []);
  clause.completesNormally = false;
  return { clause, patterns: [{ binding, tests: [] }], merged: { test: tests[0], arms: merge(pass, arms) } };
}

class SwitchWriter {
  private readonly value: VariableSymbol;
  private readonly restart: VariableSymbol;
  private readonly constants: BootstrapArgument[] = [];
  private readonly isOnEnum: boolean;

  /** `source` is the switch that the cases come from; `node` is that or one nested in it. */
  constructor(
    private readonly pass: PatternPass,
    private readonly source: Switch,
    private readonly node: Switch,
    private readonly selector: Expression,
    /** Where the code of a nested switch stands, and where that of the switches nested in this one will. */
    private readonly place: Span | null,
    private readonly nestedPlace: Span,
    /** A construct around `source` declares the variables of its cases. */
    private readonly isInExpression: boolean,
  ) {
    const type = selector.type.kind === TypeKind.Null ? pass.lowering.known.object : selector.type;
    const isEnum = type.kind === TypeKind.Class && (type.symbol.flags & Flag.Enum) !== 0;
    this.isOnEnum = isEnum && (pass.lowering.settings.target >= 23 || !pass.lowering.undoes(Sugar.Linkage));
    // Before release 23 `typeSwitch` takes only an `Object`.
    const { lowering } = pass;
    const isWidened = !this.isOnEnum && lowering.settings.target < 23 && lowering.undoes(Sugar.Linkage);
    this.value = newLocal(`selector${pass.serial++}$temp`, isWidened ? lowering.known.object : type, pass.owner);
    if (!isWidened) pass.constants.set(this.value, selector.constant);
    this.restart = newLocal(`index$${pass.serial++}`, INT, pass.owner);
  }

  /** `otherwise` is what a nested switch does if no arm fits. */
  write(arms: readonly Arm[], isTotal: boolean, otherwise: Case | null): Statement[] {
    const { node, value, restart } = this;
    const { build, known } = this.pass.lowering;
    build.atStart(node);
    const declarations = [build.declare(value, this.selector), build.declare(restart, build.int(0))];

    node.selector = build.dynamicCall(
      declaredMethod(known.symbol("java/lang/runtime/SwitchBootstraps"), this.isOnEnum ? "enumSwitch" : "typeSwitch"),
      this.constants,
      this.isOnEnum ? "enumSwitch" : "typeSwitch",
      new MethodType(NO_TYPES, [value.type, INT], INT, NO_TYPES),
      [this.pass.read(value), build.variable(restart)],
    );
    const cases = arms.map(
      (arm: Arm, index: number): Case =>
        this.arm(arm, isTotal && index === arms.length - 1, index > 0 && arms[index - 1].clause.completesNormally),
    );
    const last = cases[cases.length - 1];
    // Where `otherwise` does not take `null`, the last case does.
    if (otherwise?.labels.length === 1) last.labels = [build.int(-1), ...last.labels];
    node.cases = otherwise === null ? cases : [...cases, otherwise];
    node.hasPatterns = true;
    return declarations;
  }

  /** A case that code falls into has no variables, and so nothing to test or store. */
  private arm(arm: Arm, isDefault: boolean, isFallenInto: boolean): Case {
    const { pass } = this;
    const { clause, patterns } = arm;
    const build = pass.lowering.build;
    let next = 0;
    const labels = clause.labels.map((label: CaseLabel): CaseLabel => {
      if (label.kind === Kind.DefaultLabel) return label;
      if (isNullLiteral(label)) return build.int(-1);
      this.constants.push(
        isPattern(label)
          ? this.patternConstant(patterns[next++].binding.type)
          : labelConstant(pass.lowering, label, this.isOnEnum),
      );
      return build.int(this.constants.length - 1);
    });
    if (isDefault) labels[labels.length - 1] = build.defaultLabel();
    if (isDefault && this.place !== null) labels.unshift(build.int(-1));
    clause.labels = labels;
    const resume = this.constants.length;
    const hoisted = pass.hoisting((): void => {
      const test = patterns.length === 0 || isFallenInto ? null : this.test(arm);
      const body = arm.merged === null ? pass.statements(clause.statements) : this.nested(arm.merged, resume);
      clause.statements = body;
      endArrow(pass.lowering, this.source, clause);
      if (test === null) return;
      build.at(this.place ?? patterns[0].binding.place);
      clause.statements = [build.if(build.not(test), build.block(this.retry(resume))), ...clause.statements];
    });
    clause.statements = [...pass.declareAt(clause.pos, hoisted), ...clause.statements];
    clause.guard = null;
    if (patterns.length > 0) build.at(arm.merged === null ? clause : this.nestedPlace);
    return clause;
  }

  private patternConstant(type: Type): BootstrapArgument {
    const { lowering } = this.pass;
    const selectorType = this.selector.type.kind === TypeKind.Null ? this.value.type : this.selector.type;
    if (isPrimitive(type) && lowering.settings.target < 23) return typeConstant(lowering, lowering.known.box(type));
    return typeConstant(
      lowering,
      !isPrimitive(type) && !isPrimitive(selectorType) && isSubtype(selectorType, type) ? selectorType : type,
    );
  }

  private test({ clause, patterns }: Arm): Expression {
    const { pass, value } = this;
    const build = pass.lowering.build;
    const both = (first: Expression, second: Expression | null): Expression =>
      second === null ? first : build.and(first, second);
    if (patterns.length === 1) {
      return both(pass.bind(value, patterns[0].binding), pass.conjunction(patterns[0].tests, clause.guard));
    }
    const alternatives = patterns.map(
      ({ binding, tests }: FlatPattern): Expression =>
        both(pass.match(build.variable(value), binding, false, binding.place, []), pass.conjunction(tests, null)),
    );
    const any = alternatives.reduce((left: Expression, right: Expression): Expression => build.or(left, right));
    return both(any, pass.conjunction([], clause.guard));
  }

  private retry(index: number): Statement[] {
    const build = this.pass.lowering.build;
    const again = build.placed(new Continue(build.pos, null));
    again.target = this.node;
    return [build.store(this.restart, build.int(index)), again];
  }

  private nested({ test, arms }: Merged, resume: number): Statement[] {
    const { pass } = this;
    const build = pass.lowering.build.at(this.nestedPlace);
    const selector = pass.component(test);
    const node = build.switch(selector, []);
    const [last] = arms[arms.length - 1].patterns;
    const takesAll = arms[arms.length - 1].merged === null && isPrimitive(test.type) && last.binding.type === test.type;
    const isTotal = takesAll && !isConditional(arms[arms.length - 1]);
    const otherwise = isTotal ? null : build.case(build.int(-1), this.retry(resume));
    if (otherwise !== null) {
      otherwise.labels = takesAll ? [build.defaultLabel()] : [build.int(-1), build.defaultLabel()];
      otherwise.statements[0].pos = (this.place ?? (this.isInExpression ? test.place : this.nestedPlace)).pos;
    }
    return [
      build.block([
        ...new SwitchWriter(pass, this.source, node, selector, this.nestedPlace, test.place, false).write(
          arms,
          isTotal,
          otherwise,
        ),
        node,
      ]),
    ];
  }
}
