// The selector, labels and cases of a switch statement or expression (JLS 14.11, 15.28).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { isUnconditionallyExact, unboxedOrSame } from "../../model/conversions.ts";
import { Flag } from "../../model/flags.ts";
import { isString } from "../../model/subtyping.ts";
import { readSupertypes } from "../../model/supertypes.ts";
import { type ClassSymbol, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { type Constant, isIntegral, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { Feature, hasFeature, requireFeature } from "../../syntax/features.ts";
import { skipParentheses } from "../../syntax/tree/node.ts";
import {
  type Case,
  type CaseLabel,
  type Conditional,
  type Expression,
  isPattern,
  Kind,
  type Pattern,
  type Switch,
  type SwitchExpression,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { noteUse } from "../declarations/index.ts";
import type { Env, ResultSink } from "../env.ts";
import { attributeExpression, checkExpression, checkValue } from "../expressions/attribute.ts";
import { checkCondition } from "../expressions/conditions.ts";
import { attributeName, denotesType, Meaning } from "../expressions/names.ts";
import { canCompleteNormally } from "../flow/index.ts";
import { checkDominance, checkLabelCombinations, isNullLabel } from "./case-labels.ts";
import { attributePattern, checkApplicable } from "./patterns.ts";
import { attributeStatements, introduce } from "./statements.ts";

/** `yields` is given for a switch expression. */
export function attributeSwitch(env: Env, tree: Switch, yields: ResultSink | null): void {
  const { locals, jumps } = env;
  const labels = new SwitchLabels(env, tree, attributeExpression(env, tree.selector));
  env.jumps = { tree, yields, next: jumps };
  let hasMixedForms = false;
  for (const clause of tree.cases) {
    if (clause.isArrow !== tree.cases[0].isArrow && !hasMixedForms) {
      env.checker.log.error(clause, "switch.mixing.case.types");
      hasMixedForms = true;
    }
    const before = env.locals;
    labels.attribute(clause);
    attributeStatements(env, clause.statements);
    clause.completesNormally = canCompleteNormally(clause.statements);
    env.locals = before;
    // Later cases see the local variables of this one, but not its pattern variables or classes.
    for (const statement of clause.statements) {
      if (statement.kind === Kind.VariableDeclaration && statement.symbol !== null && statement.name !== "")
        env.declare(statement.name, statement.symbol);
    }
  }
  env.locals = locals;
  env.jumps = jumps;
  labels.finish();
}

/** Whether a switch on that type is an enhanced one (JLS 14.11.2), whatever its labels. */
export function needsPatterns(selector: Type): boolean {
  if (selector.kind === TypeKind.Error || isString(selector)) return false;
  if (selector.kind === TypeKind.Class && selector.symbol.flags & Flag.Enum) return false;
  const unboxed = unboxedOrSame(selector);
  return !isIntegral(unboxed) || unboxed.kind === TypeKind.Long;
}

class SwitchLabels {
  private readonly enumClass: ClassSymbol | null;
  private readonly isIntegral: boolean;
  private readonly seen: Map<Constant | VariableSymbol | null, Span> = new Map();
  private hasDefault = false;
  private hasUnconditionalPattern = false;

  constructor(
    private readonly env: Env,
    private readonly tree: Switch,
    private readonly type: Type,
  ) {
    // No constant is assignable to a type variable, declared or captured, whatever its bound.
    const unboxed = unboxedOrSame(type);
    this.enumClass = type.kind === TypeKind.Class && type.symbol.flags & Flag.Enum ? type.symbol : null;
    this.isIntegral = isIntegral(unboxed) && unboxed.kind !== TypeKind.Long;
    const isClassic = !needsPatterns(type);
    tree.hasPatterns = !isClassic || tree.cases.some((clause: Case): boolean => clause.labels.some(isPattern));
    if (type.kind === TypeKind.Void) env.checker.log.error(tree.selector, "void.not.allowed.here");
    else if (!isClassic)
      requireFeature(
        env.checker,
        env.unit.tree,
        tree.selector,
        isPrimitive(type) ? Feature.PrimitivePatterns : Feature.PatternSwitch,
      );
  }

  /** Leaves the case's pattern variables in scope. */
  attribute(clause: Case): void {
    const patterns = clause.labels.filter(isPattern);
    for (const label of clause.labels) {
      if (label.kind === Kind.DefaultLabel) this.addDefault(label);
      else if (isPattern(label)) this.addPattern(clause, label, label === patterns[patterns.length - 1]);
      else this.addConstant(clause, label);
    }
    // Unlike the JLS, javac allows `case (State.NEW)`.
    if (clause.labels.some(({ kind }: CaseLabel): boolean => kind === Kind.Parenthesized))
      clause.labels = clause.labels.map(withoutParentheses);
  }

  finish(): void {
    const { env, tree } = this;
    tree.hasUnconditionalLabel = this.hasDefault || this.hasUnconditionalPattern;
    checkLabelCombinations(env, tree.cases);
    if (tree.hasPatterns || this.seen.has(null)) checkDominance(env, tree.cases);
  }

  private addDefault(label: CaseLabel): void {
    const log = this.env.checker.log;
    if (this.hasDefault) log.error(label, "duplicate.default.label");
    else if (this.hasUnconditionalPattern) log.error(label, "unconditional.pattern.and.default");
    else if (this.hasBothBooleans) log.error(label, "default.and.both.boolean.values");
    this.hasDefault = true;
  }

  private get hasBothBooleans(): boolean {
    return this.seen.has(true) && this.seen.has(false);
  }

  private addPattern(clause: Case, label: Pattern, isLast: boolean): void {
    const { env, type } = this;
    const { log, known } = env.checker;
    attributePattern(env, label, type, []);
    if (isPrimitive(label.type)) requireFeature(env.checker, env.unit.tree, label, Feature.PrimitivePatterns);
    checkApplicable(env, label, type, label.type);
    readSupertypes(label.type, true);
    const guard = clause.guard;
    if (guard !== null && isLast) {
      introduce(env, checkCondition(env, guard).whenTrue);
      if (guard.constant === false) log.error(guard, "guard.has.constant.expression.false");
    }
    const isUnguarded = guard === null || guard.constant === true;
    const isErroneous = type.kind === TypeKind.Error || label.type.kind === TypeKind.Error;
    if (
      !isUnguarded ||
      isErroneous ||
      label.kind === Kind.RecordPattern ||
      !isUnconditionallyExact(known, type, label.type)
    )
      return;
    if (this.hasDefault) log.error(label, "unconditional.pattern.and.default");
    else if (this.hasUnconditionalPattern) log.error(label, "duplicate.unconditional.pattern");
    else if (this.hasBothBooleans) log.error(label, "unconditional.pattern.and.both.boolean.values");
    this.hasUnconditionalPattern = true;
  }

  private addConstant(clause: Case, label: Expression): void {
    const { env, type } = this;
    const checker = env.checker;
    if (isNullLabel(label)) {
      requireFeature(checker, env.unit.tree, label, Feature.CaseNull);
      this.add(label, null);
      attributeExpression(env, label);
      checkValue(env, label, type);
    } else if (type.kind === TypeKind.Error) {
      if (label.kind !== Kind.Identifier) attributeName(env, label, Meaning.ValueOrType);
    } else if (this.enumClass !== null) {
      this.addEnumConstant(label, this.enumClass);
    } else if (this.tree.selector.constant !== null && isChoice(skipParentheses(label))) {
      // javac gives a poly expression the type of a constant selector, value and all: `switch (1) { case switch … }`.
      if (checkExpression(env, label, type).kind === TypeKind.Error) return;
      const bare = skipParentheses(label);
      if (isChoice(bare) && bare.isPoly) label.constant ??= this.tree.selector.constant;
      this.addValue(clause, label);
    } else if (attributeName(env, label, Meaning.ValueOrType).kind !== TypeKind.Error && checkValue(env, label, type)) {
      this.addValue(clause, label);
    }
  }

  private addEnumConstant(label: Expression, enumClass: ClassSymbol): void {
    const env = this.env;
    const checker = env.checker;
    const named = label.kind === Kind.Identifier ? enumClass.field(label.name) : null;
    if (label.kind === Kind.Identifier && named !== null && named.flags & Flag.Enum) {
      label.symbol = named;
      label.type = enumClass.type;
      noteUse(env, label, named);
      this.add(label, named);
    } else if (!hasFeature(checker.settings, Feature.PatternSwitch)) {
      checker.log.error(label, "enum.label.must.be.unqualified.enum");
    } else if (
      attributeName(env, label, Meaning.ValueOrType).kind !== TypeKind.Error &&
      checkValue(env, label, enumClass.type)
    ) {
      const constant = enumConstantOf(label);
      if (constant === null) checker.log.error(label, "enum.label.must.be.enum.constant");
      else this.add(label, constant);
    }
  }

  private addValue(clause: Case, label: Expression): void {
    const { env, type } = this;
    const log = env.checker.log;
    const isStringSwitch = isString(type);
    if (label.constant === null) {
      const constant = enumConstantOf(label);
      if (constant !== null) this.add(label, constant, clause);
      else if (denotesType(label)) log.error(label, "pattern.expected");
      else
        log.error(
          label,
          isStringSwitch ? "string.const.req" : this.isIntegral ? "const.expr.req" : "pattern.or.enum.req",
        );
    } else if (isStringSwitch || this.isIntegral || label.type === unboxedOrSame(type)) {
      if (!isStringSwitch && !this.isIntegral)
        requireFeature(env.checker, env.unit.tree, label, Feature.PrimitivePatterns);
      // A set would take -0.0 for 0.0.
      this.add(label, Object.is(label.constant, -0) ? "-0" : label.constant, clause);
      if (this.hasBothBooleans && this.hasDefault) log.error(label, "default.and.both.boolean.values");
    } else {
      log.error(label, "constant.label.not.compatible", label.type, type);
    }
  }

  private add(label: Span, value: Constant | VariableSymbol | null, at: Span = label): void {
    const earlier = this.seen.get(value);
    if (earlier === undefined) this.seen.set(value, label);
    else {
      const span = { pos: at.pos, start: at.start, end: label.end };
      this.env.checker.log.error(span, "duplicate.case.label").withRelated(earlier, fragment("earlier.label"));
    }
  }
}

function withoutParentheses(label: CaseLabel): CaseLabel {
  return label.kind === Kind.Parenthesized && enumConstantOf(label) !== null ? skipParentheses(label) : label;
}

function enumConstantOf(written: Expression): VariableSymbol | null {
  const label = skipParentheses(written);
  const symbol = label.kind === Kind.Identifier || label.kind === Kind.FieldAccess ? label.symbol : null;
  return symbol?.kind === SymbolKind.Variable && symbol.flags & Flag.Enum ? symbol : null;
}

function isChoice(tree: Expression): tree is Conditional | SwitchExpression {
  return tree.kind === Kind.SwitchExpression || tree.kind === Kind.Conditional;
}
