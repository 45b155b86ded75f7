// A switch with patterns or `null` (JLS 14.11). `SwitchBootstraps` finds the first label, from a given index on, that
// the selector's value fits; a case whose guard or components then fail starts the search again after itself.
//
//   switch (o) { case String s when s.isEmpty() -> A; default -> B; }
//   → Object selector = requireNonNull(o); int index = 0;
//     again: switch (typeSwitch(selector, index)) {
//       case 0: String s = (String) selector; if (!s.isEmpty()) { index = 1; continue again; } A; break;
//       default: B;
//     }

import { isUnconditionallyExact, unboxedOrSame } from "../../model/conversions.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { isSameType, isSubtype } from "../../model/subtyping.ts";
import type { VariableSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import type { BootstrapArgument } from "../../syntax/lowered.ts";
import type { Pattern } from "../../syntax/tree.ts";
import {
  type Case,
  type CaseLabel,
  Continue,
  type Expression,
  isPattern,
  Kind,
  type Statement,
  type Switch,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { newLocal, type TreeBuilder } from "../shared/builder.ts";
import { copyNode } from "../shared/copy.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { present } from "../shared/lowering.ts";
import { closingPosition, hasLabel, isDefaultLabel, isNullLiteral } from "../shared/queries.ts";
import { Sugar } from "../shared/sugar.ts";
import type { PatternPass } from "./patterns.ts";
import { type Binding, type ComponentTest, type FlatPattern, flatten } from "./record-patterns.ts";
import { labelConstant, typeConstant } from "./switch-labels.ts";

/** A case while it is being rewritten. */
interface Arm {
  readonly clause: Case;
  /** One for each label that is a pattern. */
  readonly patterns: readonly FlatPattern[];
  /** Where the code that restarts the search stands. */
  readonly place: Span;
  /** If set, the arm's code is a switch on one component, between these arms. */
  readonly merged: Merged | null;
}

interface Merged {
  readonly test: ComponentTest;
  readonly arms: readonly Arm[];
}

/** Changes `node`, and gives the declarations that must come before it. */
export function lowerPatternSwitch(pass: PatternPass, node: Switch): Statement[] {
  const { lowering } = pass;
  const arms = node.cases.map((clause: Case): Arm => {
    const patterns = clause.labels.filter(isPattern).map((label: Pattern): FlatPattern => flatten(pass, label));
    return { clause, patterns, place: clause.labels.find(isPattern) ?? clause, merged: null };
  });
  copyFallThrough(pass, node, arms);
  endLastCase(pass, node);
  const merged = merge(pass, arms);
  const isTotal = node.hasUnconditionalLabel && !hasLabel(node, isDefaultLabel);
  const declarations = new SwitchWriter(pass, node, node).write(merged, isTotal, null);
  lowering.note?.("pattern-switch", node, { cases: arms.length });
  return declarations;
}

function fallsThrough({ clause }: Arm): boolean {
  return !clause.isArrow && clause.completesNormally;
}

function isConditional({ clause, patterns }: Arm): boolean {
  return clause.guard !== null || patterns.some(({ tests }: FlatPattern): boolean => tests.length > 0);
}

/** Code that falls into a case must not meet that case's test, so it gets a copy of what follows instead. */
function copyFallThrough(pass: PatternPass, node: Switch, arms: readonly Arm[]): void {
  const build = pass.lowering.build;
  arms.forEach(({ clause }: Arm, index: number): void => {
    if (clause.isArrow || !clause.completesNormally || index + 1 === arms.length) return;
    if (!isConditional(arms[index + 1])) return;
    const statements = [...clause.statements];
    for (const { clause: next } of arms.slice(index + 1)) {
      statements.push(...copyNode(build.block(next.statements), pass.lowering.quirks).statements);
      clause.completesNormally = next.completesNormally;
      if (!next.completesNormally) break;
    }
    if (clause.completesNormally && node.kind === Kind.SwitchStatement) {
      statements.push(atEndOf(build, arms[arms.length - 1].clause).break(node));
    }
    clause.statements = statements;
    clause.completesNormally = false;
  });
}

/** javac ends the last case with a `break`, which only jumps to the next instruction, or in an expression is dead. */
function endLastCase({ lowering: { build } }: PatternPass, node: Switch): void {
  const last = node.cases.at(-1);
  const isStatement = node.kind === Kind.SwitchStatement;
  if (last === undefined || !(last.completesNormally || (last.isArrow && !isStatement))) return;
  atEndOf(build, last);
  if (isStatement && !last.isArrow) last.statements = [...last.statements, build.break(node)];
}

function atEndOf(build: TreeBuilder, clause: Case): TreeBuilder {
  const ending = clause.statements.at(-1);
  return build.at(ending ?? clause, ending === undefined ? clause.pos : closingPosition(ending));
}

/** The first component test of an arm that could share it with its neighbours. */
function sharedTest({ clause, patterns }: Arm): ComponentTest | null {
  if (clause.labels.length !== 1 || patterns.length !== 1 || clause.completesNormally) return null;
  const test: ComponentTest | undefined = patterns[0].tests[0];
  return test === undefined || test.matchesNull ? null : test;
}

/** Whether a primitive pattern fits every value of a primitive type or its box. */
function takesEveryValue(known: KnownClasses, type: Type, pattern: Type): boolean {
  const value = unboxedOrSame(type);
  return isPrimitive(value) && isPrimitive(pattern) && isUnconditionallyExact(known, value, pattern);
}

function variableOf({ declaration }: Binding): VariableSymbol | null {
  return declaration?.symbol ?? null;
}

function isUnnamed({ declaration }: Binding): boolean {
  return declaration === null || declaration.name === "";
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
  if (!isPrimitive(a.type) && takesEveryValue(pass.lowering.known, a.type, a.binding.type)) return false;
  const ours = first.patterns[0].binding;
  const theirs = other.patterns[0].binding;
  if (!isSameType(ours.type, theirs.type) || isUnnamed(ours) !== isUnnamed(theirs)) return false;
  if (a.record === variableOf(ours)) return b.record === variableOf(theirs);
  return pass.resolve(a.record) === pass.resolve(b.record);
}

function mergeRun(pass: PatternPass, run: readonly Arm[]): Arm {
  const build = pass.lowering.build;
  const { binding, tests } = run[0].patterns[0];
  const place = build.here();
  const arms = run.map(({ clause, patterns: [pattern] }: Arm): Arm => {
    const variable = variableOf(pattern.binding);
    if (variable !== null && pattern.binding !== binding) pass.aliases.set(variable, present(variableOf(binding)));
    const [first, ...rest] = pattern.tests;
    return { clause, patterns: [{ binding: first.binding, tests: rest }], place, merged: null };
  });
  const clause = build.case(run[0].clause.labels[0], []);
  clause.completesNormally = false;
  return { clause, patterns: [{ binding, tests: [] }], place: run[0].place, merged: { test: tests[0], arms } };
}

function sourceSelector(pass: PatternPass, node: Switch): Expression {
  const selector = pass.expression(node.selector);
  const mayBeNull = isPrimitive(selector.type) || hasLabel(node, isNullLiteral);
  return mayBeNull ? selector : pass.lowering.build.nullChecked(selector);
}

class SwitchWriter {
  private readonly value: VariableSymbol;
  private readonly selector: Expression;
  private readonly restart: VariableSymbol;
  private readonly constants: BootstrapArgument[] = [];
  private readonly isOnEnum: boolean;

  /** `source` is the switch that the cases come from; `node` is that or one nested in it. */
  constructor(
    private readonly pass: PatternPass,
    private readonly source: Switch,
    private readonly node: Switch,
  ) {
    const name = `selector${pass.serial++}$temp`;
    const selector = node === source ? sourceSelector(pass, node) : node.selector;
    this.selector = selector;
    const type = selector.type.kind === TypeKind.Null ? pass.lowering.known.object : selector.type;
    const isEnum = type.kind === TypeKind.Class && (type.symbol.flags & Flag.Enum) !== 0;
    this.isOnEnum = isEnum && (pass.lowering.settings.target >= 23 || !pass.lowering.undoes(Sugar.Linkage));
    // Before release 23 `typeSwitch` takes only an `Object`.
    const { lowering } = pass;
    const isWidened = !this.isOnEnum && lowering.settings.target < 23 && lowering.undoes(Sugar.Linkage);
    this.value = newLocal(name, isWidened ? lowering.known.object : type, pass.owner);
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
        this.arm(arm, isTotal && index === arms.length - 1, index > 0 && fallsThrough(arms[index - 1])),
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
    clause.labels = labels;
    if (isDefault && patterns.length > 0) {
      clause.labels = this.node === this.source ? [build.defaultLabel()] : [build.int(-1), build.defaultLabel()];
    }
    const resume = this.constants.length;
    if (patterns.length === 0 || isFallenInto) clause.statements = pass.statements(clause.statements);
    else this.testAndRun(arm, resume);
    clause.guard = null;
    return clause;
  }

  /** If the arm's test fails, the search goes on from the label `resume`. */
  private testAndRun(arm: Arm, resume: number): void {
    const { pass } = this;
    const { clause, merged } = arm;
    const build = pass.lowering.build;
    if (merged !== null) build.at(clause);
    const otherwise = merged === null ? [] : this.retry(resume);
    const hoisted = pass.hoisting((): void => {
      const test = this.test(arm);
      clause.statements = merged === null ? pass.statements(clause.statements) : this.nested(clause, merged, otherwise);
      build.at(arm.place);
      clause.statements = [build.if(build.not(test), build.block(this.retry(resume))), ...clause.statements];
    });
    clause.statements = [...pass.declareAt(clause.pos, hoisted), ...clause.statements];
    if (hoisted.length > 0) build.at(clause);
    if (merged !== null) otherwise[0].pos = build.pos;
  }

  private patternConstant(type: Type): BootstrapArgument {
    const { lowering } = this.pass;
    const selectorType = this.value.type;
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
    // Where all have one type, the search has tested it.
    const isTested = patterns.every(({ binding }: FlatPattern): boolean =>
      isSameType(binding.type, patterns[0].binding.type),
    );
    const alternatives = patterns.map(({ binding, tests }: FlatPattern): Expression => {
      const fits = isTested
        ? pass.bind(value, binding)
        : pass.match(build.variable(value), binding, false, binding.place, []);
      return both(fits, pass.conjunction(tests, null));
    });
    const any = alternatives.reduce((left: Expression, right: Expression): Expression => build.or(left, right));
    return both(any, pass.conjunction([], clause.guard));
  }

  private retry(index: number): Statement[] {
    const build = this.pass.lowering.build;
    const again = build.placed(new Continue(build.pos, null));
    again.target = this.node;
    return [build.store(this.restart, build.int(index)), again];
  }

  /** `retry` runs if no arm fits. */
  private nested(place: Span, { test, arms: unmerged }: Merged, retry: readonly Statement[]): Statement[] {
    const { pass } = this;
    const last = unmerged[unmerged.length - 1];
    const takesAll =
      isPrimitive(test.type) && takesEveryValue(pass.lowering.known, test.type, last.patterns[0].binding.type);
    // `case P(int x, A a)`, `case P(long y, B b)`: a last arm that every `int` fits is not merged with those before it.
    const arms = takesAll ? [...merge(pass, unmerged.slice(0, -1)), last] : merge(pass, unmerged);
    const build = pass.lowering.build.at(place);
    const selector = pass.component(test);
    const node = build.switch(selector, []);
    const isTotal = takesAll && !isConditional(last);
    const otherwise = isTotal ? null : build.case(build.defaultLabel(), retry);
    if (otherwise !== null && !takesAll) otherwise.labels = [build.int(-1), ...otherwise.labels];
    const declarations = new SwitchWriter(pass, this.source, node).write(arms, isTotal, otherwise);
    return [build.block([...declarations, node])];
  }
}
