// Advice, given only for shapes of code in which it is sure to hold.

import { unboxedType } from "../model/conversions.ts";
import { Flag } from "../model/flags.ts";
import { isString } from "../model/subtyping.ts";
import { Role, type VariableSymbol } from "../model/symbols.ts";
import { BOOLEAN, isIntegral, type Type, TypeKind } from "../model/types.ts";
import {
  type Binary,
  type Conditional,
  type Expression,
  type If,
  Kind,
  type Node,
  Operator,
  type Statement,
  skipParentheses,
} from "../syntax/tree.ts";
import { adviseOnGrowth } from "./loop-advice.ts";
import { brief } from "./sentences.ts";
import { type TreeWalk, variableOf } from "./tree-walk.ts";

const MIN_SWITCH_TESTS = 3;

export function advise(walk: TreeWalk, node: Node): void {
  adviseOnGrowth(walk, node);
  if (node.kind === Kind.If || node.kind === Kind.Conditional) adviseOnChain(walk, node);
  if (node.kind === Kind.If) adviseOnLocking(walk, node);
  if (node.kind === Kind.Binary) adviseOnIdentity(walk, node);
}

function adviseOnChain(walk: TreeWalk, first: If | Conditional): void {
  const parent = walk.parentOf(first);
  if ((parent?.kind === Kind.If || parent?.kind === Kind.Conditional) && parent.whenFalse === first) return;
  const subjects = new Set<VariableSymbol>();
  const values = new Set<unknown>();
  let count = 0;
  let link: Node | null = first;
  for (; link?.kind === Kind.If || link?.kind === Kind.Conditional; link = link.whenFalse) {
    const before = values.size;
    if (!addTests(link.condition, subjects, values) || subjects.size > 1 || values.size === before) break;
    count++;
  }
  if (count < MIN_SWITCH_TESTS) return;
  const [subject] = subjects;
  walk.remark("chain-could-be-switch", first, {
    text: `${count} tests in a row compare ${subject.name} with constants; a switch says that more plainly`,
  });
}

/** False unless the condition only compares a variable with labels that a switch would take. */
function addTests(condition: Expression, subjects: Set<VariableSymbol>, values: Set<unknown>): boolean {
  const test = skipParentheses(condition);
  if (test.kind === Kind.Binary && test.operator === Operator.Or)
    return addTests(test.left, subjects, values) && addTests(test.right, subjects, values);
  const isEquals = test.kind === Kind.Call && test.name === "equals" && test.args.length === 1;
  const sides =
    isEquals && test.receiver !== null
      ? [test.receiver, test.args[0]]
      : test.kind === Kind.Binary && test.operator === Operator.Equal
        ? [test.left, test.right]
        : [];
  for (const [subject, label] of sides.length === 0 ? [] : [sides, [sides[1], sides[0]]]) {
    const variable = variableOf(subject);
    const constant = variableOf(label);
    const value = label.constant ?? (constant !== null && constant.flags & Flag.Enum ? constant : null);
    if (
      variable === null ||
      value === null ||
      variable.flags & Flag.Volatile ||
      !isSwitchable(variable.type, label.type, isEquals)
    )
      continue;
    // `"a".equals(s)` accepts a null that a switch would throw on.
    if (isEquals && subject !== sides[0]) continue;
    subjects.add(variable);
    values.add(value);
    return true;
  }
  return false;
}

function isSwitchable(subject: Type, label: Type, byEquals: boolean): boolean {
  if (byEquals) return isString(subject) && isString(label);
  if (subject.kind === TypeKind.Class) return (subject.symbol.flags & Flag.Enum) !== 0;
  return isIntegral(subject) && isIntegral(label) && subject.kind !== TypeKind.Long && label.kind !== TypeKind.Long;
}

function nullTested(tree: If): VariableSymbol | null {
  const test = skipParentheses(tree.condition);
  if (test.kind !== Kind.Binary || test.operator !== Operator.Equal) return null;
  if (test.right.type.kind === TypeKind.Null) return variableOf(test.left);
  return test.left.type.kind === TypeKind.Null ? variableOf(test.right) : null;
}

function statementsOf(statement: Statement): readonly Statement[] {
  return statement.kind === Kind.Block ? statement.statements : [statement];
}

function adviseOnLocking(walk: TreeWalk, outer: If): void {
  const field = nullTested(outer);
  if (field?.role !== Role.Field || field.flags & Flag.Volatile) return;
  // Strings and boxes have only final fields, which are safe to publish in a race (JLS 17.5).
  if (isString(field.type) || unboxedType(field.type) !== null) return;
  const assigns = (statement: Statement): boolean =>
    statement.kind === Kind.ExpressionStatement &&
    statement.expression.kind === Kind.Assignment &&
    variableOf(statement.expression.target) === field;
  const checksAgain = (statement: Statement): boolean =>
    statement.kind === Kind.If && nullTested(statement) === field && statementsOf(statement.whenTrue).some(assigns);
  const isDoubleChecked = statementsOf(outer.whenTrue).some(
    (statement: Statement): boolean =>
      statement.kind === Kind.Synchronized && statement.body.statements.some(checksAgain),
  );
  if (isDoubleChecked)
    walk.remark("double-checked-locking", outer.condition, {
      text: `${field.name} is read outside the lock; declare it volatile`,
    });
}

function adviseOnIdentity(walk: TreeWalk, node: Binary): void {
  if ((node.operator !== Operator.Equal && node.operator !== Operator.NotEqual) || node.constant !== null) return;
  const isValue = (type: Type): boolean => isString(type) || (unboxedType(type) ?? BOOLEAN) !== BOOLEAN;
  if (!isValue(node.left.type) || !isValue(node.right.type)) return;
  walk.remark("identity-comparison", node, {
    text: `two equal ${brief(node.left.type)} values may be different objects; use equals`,
  });
}
