// Puts patterns (JLS 14.30) together again from the tests, accessor calls and stores that they are compiled to.

import { Operator } from "../../syntax/tree.ts";
import { constantKey } from "../check/instruction-key.ts";
import { allOf, and, chainOf, isTruthTest, negate } from "../ir/conditions.ts";
import {
  assign,
  type Expr,
  intConstant,
  isBinary,
  isLocal,
  localOf,
  OBJECT,
  type Pattern,
  plain,
  typeOf,
  Unstructured,
  type Variable,
  withoutCasts,
  zeroOf,
} from "../ir/expressions.ts";
import {
  type CaseLabel,
  localStore,
  localStoreIn,
  type Stmt,
  type SwitchCase,
  type SwitchStmt,
} from "../ir/statements.ts";
import { completes, hasDefault, isJumpedTo, retarget, rewrite } from "../ir/walk.ts";
import { restoreIdleGuards } from "./constant-tests.ts";
import { dropImplicitDefault } from "./switches.ts";

class PatternBuilder {
  /** The pattern that binds each variable. */
  private readonly bound: Map<Variable, Pattern> = new Map();
  /** The pattern for the component that each temporary holds. */
  private readonly parts: Map<Variable, Pattern> = new Map();

  bind(pattern: Pattern, variable: Variable | null): void {
    pattern.variable = variable;
    if (variable !== null) this.bound.set(variable, pattern);
  }

  /** The test of a primitive component is a copy to a temporary, and then `true`. */
  private absorbTrue(): boolean {
    const part = [...this.parts.values()].at(-1);
    if (part !== undefined) Object.assign(part, { variable: null, isTotal: false });
    return part !== undefined;
  }

  /** Makes a condition part of the patterns so far, if it belongs to one. */
  absorb(test: Expr): boolean {
    const [first] = test.operands;
    if (isTruthTest(test)) return this.absorbTrue();
    if (test.kind === "instanceOf") {
      const part = first.kind === "local" ? this.parts.get(first.variable) : undefined;
      if (part === undefined) return false;
      part.type = test.pattern.type;
      part.isTotal = false;
      this.bind(part, test.pattern.variable);
      return true;
    }
    const store = test.kind === "step" ? localStoreIn(first) : null;
    if (store === null) return false;
    const source = withoutCasts(store.value);
    const holder = source.kind === "call" ? withoutCasts(source.operands[0]) : source;
    const pattern =
      holder.kind === "local" ? (source.kind === "call" ? this.bound : this.parts).get(holder.variable) : undefined;
    if (pattern === undefined) return false;
    if (source.kind === "call") {
      const part: Pattern = { type: store.value.type, variable: null, components: null, isTotal: true };
      pattern.components = [...(pattern.components ?? []), part];
      this.parts.set(store.variable, part);
    } else {
      if (!store.variable.isTyped) store.variable.type = pattern.type;
      store.variable.isTyped = true;
      this.bind(pattern, store.variable);
    }
    return true;
  }
}

export function restoreRecordPatterns(statements: Stmt[]): void {
  const builder = new PatternBuilder();
  const expression = (expr: Expr): Expr => {
    if (expr.kind === "instanceOf") builder.bind(expr.pattern, expr.pattern.variable);
    return isBinary(expr, Operator.And) && builder.absorb(expr.operands[1]) ? expr.operands[0] : expr;
  };
  rewrite(statements, { expression });
}

/** One case of the source: the conditions after its first type test, and its statements. */
interface Arm {
  readonly tests: readonly Expr[];
  readonly body: Stmt[];
}

function isRestart(statements: readonly Stmt[]): boolean {
  return statements.length === 1 && statements[0].kind === "restart";
}

function isComponentStore(statement: Stmt | undefined): boolean {
  const store = localStore(statement);
  const source = store === null ? null : withoutCasts(store.value);
  return store?.variable.isComponent === true || (source?.kind === "local" && source.variable.isComponent);
}

/** A selector that is a constant is written again, as a value of the pattern's type. */
function isCopyOfConstant(source: Expr | undefined, selector: Expr | undefined, type: string): boolean {
  if (source?.kind !== "constant" || selector?.kind !== "constant") return false;
  const [own, other] = [source.constant, selector.constant];
  return (
    own.kind === other.kind &&
    constantKey(own) === constantKey(other) &&
    (own.kind === "string" || type === typeOf(source))
  );
}

/** Takes `variable = (Type) selector;` from the start of a case. */
function takeBinding(body: Stmt[], selector: Variable, type: string, value?: Expr): Variable | null {
  let holder = body;
  while (holder[0]?.kind === "block") holder = holder[0].body;
  const store = localStore(holder[0]);
  let source = store?.value;
  while (source !== undefined && source.kind !== "local" && source.kind !== "constant") source = source.operands[0];
  if (store === null || !(isLocal(source, selector) || isCopyOfConstant(source, value, type))) return null;
  holder.shift();
  if (!store.variable.isTyped) store.variable.type = type;
  store.variable.isTyped = true;
  return store.variable;
}

/** Cases that start with the same record are compiled as one, with a switch on the next component inside. */
function nestedArms(inner: SwitchStmt, selector: Variable, outer: SwitchStmt, before: readonly Expr[]): Arm[] {
  const value = localOf(selector);
  const tests = [
    ...before,
    plain("step", "Z", [assign(value, inner.value.kind === "nullCheck" ? inner.value.operands[0] : inner.value)]),
  ];
  retarget([inner], inner, outer);
  return inner.cases.flatMap((group: SwitchCase): Arm[] => {
    if (isRestart(group.body)) return [];
    const label = group.labels.find((it: CaseLabel): boolean => it.kind === "pattern");
    const type = label?.kind === "pattern" ? label.pattern.type : selector.type;
    const variable = takeBinding(group.body, selector, type);
    const takesNull = group.labels.some((it: CaseLabel): boolean => it.kind === "null") || hasDefault(group);
    const isRecord = localStore(group.body[0])?.value.operands.some(
      (it: Expr): boolean => variable !== null && isLocal(it, variable),
    );
    if (!takesNull || (isRecord && isComponentStore(group.body[0]))) {
      const test: Expr = {
        kind: "instanceOf",
        type: "Z",
        operands: [value],
        pattern: { type, variable, components: null },
      };
      return armsOf(group.body, outer, [...tests, test]);
    }
    return armsOf(
      group.body,
      outer,
      variable === null ? tests : [...tests, plain("step", "Z", [assign(localOf(variable), value)])],
    );
  });
}

function armsOf(statements: readonly Stmt[], outer: SwitchStmt, before: readonly Expr[]): Arm[] {
  const [first, ...rest] = statements;
  if (first?.kind === "expression" && isComponentStore(first))
    return armsOf(rest, outer, [...before, plain("step", "Z", [first.value])]);
  if (first?.kind === "switch" && first.selector?.isComponent) {
    const isOnlyEnd = rest.every(
      (it: Stmt): boolean => it.kind === "restart" || (it.kind === "break" && it.target === outer),
    );
    if (!isOnlyEnd && isJumpedTo(first, "break"))
      throw new Unstructured("a switch on patterns is not as javac writes it");
    const arms = nestedArms(first, first.selector, outer, before);
    const last = arms.at(-1)?.body;
    if (last !== undefined && completes(last)) last.push(...rest);
    return arms;
  }
  if (first?.kind !== "if") return [{ tests: before, body: [...statements] }];
  const guarded = (guard: Expr, body: Stmt[]): Arm[] => [{ tests: [...before, ...chainOf(guard, Operator.And)], body }];
  if (isRestart(first.body)) return guarded(negate(first.value), [...first.otherwise, ...rest]);

  // The compiler has dropped the statements of a case whose guard ends in `&& false`.
  if (isRestart(rest) && first.body.length + first.otherwise.length === 0)
    return guarded(and(first.value, intConstant(0)), [{ kind: "throw", at: first.at, value: zeroOf(OBJECT) }]);
  if (isRestart(first.otherwise)) return guarded(first.value, [...first.body, ...rest]);
  if (isRestart(rest) && first.otherwise.length === 0 && !completes(first.body))
    return guarded(first.value, first.body);
  return [{ tests: before, body: [...statements] }];
}

/** Several patterns in one label are tested again, one after the other, in front of the guard. */
function alternativesIn(test: Expr | undefined, selector: Variable): Pattern[] | null {
  const patterns: Pattern[] = [];
  for (const alternative of test === undefined ? [] : chainOf(test, Operator.Or)) {
    const [head, ...steps] = chainOf(alternative, Operator.And);
    if (head.kind !== "instanceOf" || !isLocal(head.operands[0], selector)) return null;
    const builder = new PatternBuilder();
    builder.bind(head.pattern, head.pattern.variable);
    if (!steps.every((step: Expr): boolean => builder.absorb(step))) return null;
    patterns.push(head.pattern);
  }
  return patterns.length > 0 ? patterns : null;
}

function casesOf(group: SwitchCase, statement: SwitchStmt, selector: Variable): SwitchCase[] {
  const labels = group.labels.filter((label: CaseLabel): boolean => label.kind === "pattern");
  const [label] = labels;
  if (label?.kind !== "pattern") return [group];
  const variable = labels.length === 1 ? takeBinding(group.body, selector, label.pattern.type, statement.value) : null;
  const others = group.labels.filter((it: CaseLabel): boolean => it.kind !== "pattern");
  const cases = armsOf(group.body, statement, []).map(({ tests, body }: Arm): SwitchCase => {
    const alternatives = variable === null ? alternativesIn(tests[0], selector) : null;
    if (alternatives !== null || labels.length > 1) {
      const listed = alternatives?.map((pattern: Pattern): CaseLabel => ({ kind: "pattern", key: label.key, pattern }));
      return { labels: listed ?? labels, guard: allOf(tests.slice(alternatives === null ? 0 : 1)), body };
    }
    const pattern: Pattern = { type: label.pattern.type, variable: null, components: null };
    const builder = new PatternBuilder();
    builder.bind(pattern, variable);
    const guard = allOf(tests.filter((test: Expr): boolean => !builder.absorb(test)));
    return { labels: [{ kind: "pattern", key: label.key, pattern }], guard, body };
  });
  return others.length === 0 ? cases : [{ labels: others, guard: null, body: [] }, ...cases];
}

export function restorePatternSwitch(statement: SwitchStmt): void {
  const { selector, value } = statement;
  if (selector === null || selector.isComponent) return;
  if (value.kind === "nullCheck") statement.value = value.operands[0];
  dropImplicitDefault(statement);
  statement.cases = statement.cases.flatMap((group: SwitchCase): SwitchCase[] => casesOf(group, statement, selector));
  restoreIdleGuards(statement.cases);
  const refuse = (): never => {
    throw new Unstructured("a switch on patterns is not as javac writes it");
  };
  const guards = statement.cases.flatMap((group: SwitchCase): Stmt[] =>
    group.guard === null ? [] : [{ kind: "assert", at: 0, value: group.guard, detail: null }],
  );
  rewrite([...guards, ...statement.cases.flatMap((group: SwitchCase): Stmt[] => group.body)], {
    statement: (inner: Stmt): void => void (inner.kind === "restart" && inner.selector === selector && refuse()),
    expression: (expr: Expr): Expr => (isLocal(expr, selector) ? refuse() : expr),
  });
}
