// Reads stores: plain and compound assignments, increments, array initializers, and the bindings of patterns.

import { isPostfixOperator, Operator } from "../../syntax/tree.ts";
import { boxedPrimitive, isUnboxing, withoutAnyConversions } from "../ir/boxing.ts";
import { and, isSamePlace } from "../ir/conditions.ts";
import {
  assign,
  compound,
  constantOf,
  type Expr,
  intConstant,
  intValue,
  isBinary,
  isLocal,
  isNumber,
  isReferenceType,
  plain,
  STRING,
  typeOf,
  unary,
  type Variable,
  withoutCasts,
  zeroOf,
} from "../ir/expressions.ts";
import { kindOf } from "../ir/int-kinds.ts";
import { isTemporary, localStore } from "../ir/statements.ts";
import { statementIn } from "./flat.ts";
import type { Entry, Stack } from "./stack.ts";

/** Larger arrays are never written out element by element: the code would not fit in a method. */
const MAX_LITERAL_LENGTH: number = 20000;

/** `target op right`, as the value that a compound assignment stores. */
interface Update {
  readonly operator: Operator;
  /** The load of the target. */
  readonly load: Expr;
  readonly right: Expr;
  readonly isBoxed: boolean;
}

function withoutConversions(expr: Expr): Expr {
  return expr.kind === "convert" ? withoutConversions(expr.operands[0]) : expr;
}

function updateIn(value: Expr): Update | null {
  const joined = withoutCasts(value);
  if (joined.kind === "concat" && joined.operands.length > 1) {
    const [first, ...rest] = joined.operands;
    const load = withoutCasts(first.kind === "part" ? first.operands[0] : first);
    return { operator: Operator.Add, load, right: plain("concat", joined.type, rest), isBoxed: false };
  }
  const isBoxed = boxedPrimitive(value) !== null;
  const operation = withoutConversions(isBoxed ? value.operands[0] : value);
  if (
    operation.kind === "unary" &&
    operation.operator === Operator.Complement &&
    withoutConversions(operation.operands[0]).operands.length > 0 &&
    !isBoxed
  ) {
    const right = operation.type === "J" ? constantOf({ kind: "long", value: -1n }) : intConstant(-1);
    return { operator: Operator.BitXor, load: withoutConversions(operation.operands[0]), right, isBoxed };
  }
  if (operation.kind !== "binary") return null;
  const left = withoutConversions(operation.operands[0]);
  if (isBoxed && !isUnboxing(left)) return null;
  const load = isBoxed ? withoutCasts(left.operands[0]) : left;
  return { operator: operation.operator, load, right: operation.operands[1], isBoxed };
}

/** Whether `load` reads what `target` writes, through the very same operands. */
function isLoadOf(load: Expr, target: Expr): boolean {
  if (load.kind !== target.kind || load.operands.length !== target.operands.length) return false;
  if (load.operands.length === 0) return isSamePlace(load, target);
  // ECJ's accessors may name an inherited field through different classes.
  if (load.kind === "field" && target.kind === "field" && load.member.name !== target.member.name) return false;
  return load.operands.every((operand: Expr, i: number): boolean => operand === target.operands[i]);
}

function incrementOperator(update: Update, isPostfix: boolean): Operator | null {
  if (!isNumber(update.right, 1) || update.right.type !== typeOfOne(update)) return null;
  if (update.operator === Operator.Add) return isPostfix ? Operator.PostIncrement : Operator.PreIncrement;
  if (update.operator === Operator.Subtract) return isPostfix ? Operator.PostDecrement : Operator.PreDecrement;
  return null;
}

/** The type of the 1 that `++` adds to the target. */
function typeOfOne(update: Update): string {
  const type = typeOf(update.load);
  if (update.isBoxed) return update.right.type;
  return type.length > 1 ? "" : "JFD".includes(type) ? type : "I";
}

/** `x = x + 1` on an `int` variable is not `x += 1`, which has an instruction of its own. */
function mustStayPlain(target: Expr, update: Update): boolean {
  if (target.operands.length === 0 && update.right.kind === "concat") return typeOf(target) !== STRING;
  if (target.kind !== "local" || update.isBoxed) return false;
  const isStep = update.operator === Operator.Add || update.operator === Operator.Subtract;
  return isStep && target.variable.type === "I" && intValue(update.right) !== null;
}

/** Whether narrowing the operation's result to the target's type is all that the conversions around it do. */
function convertsOnlyBack(value: Expr, target: Expr, update: Update): boolean {
  if (update.isBoxed || withoutCasts(value).kind === "concat") return true;
  const type = typeOf(target);
  const operation = withoutConversions(value);
  const left = operation.operands[0];
  if (
    left.kind === "convert" &&
    (left.operands[0] !== update.load || "IJFD".indexOf(left.type) <= "IJFD".indexOf(type))
  )
    return false;
  if (value.kind !== "convert") return !"BCS".includes(type) || target.kind === "element";
  const inner = value.operands[0];
  const isRightType = value.type === type || (target.kind === "element" && "BCS".includes(value.type));
  return isRightType && (inner === operation || (inner.type === "I" && inner.operands[0] === operation));
}

/** A store in the middle of an expression is an increment, so its narrowing gives away the variable's type. */
function learnNarrowType(target: Expr, value: Expr, { load, right }: Update, stack: Stack): void {
  if (target.kind !== "local" || target.variable.isTyped || value.kind !== "convert" || !"BCS".includes(value.type))
    return;
  const { top } = stack;
  if (top === undefined || !stack.isFresh(top) || !isLocal(load, target.variable) || intValue(right) !== 1) return;
  target.variable.type = value.type;
  target.variable.isTyped = true;
}

/** Whether it does not matter if the value is computed before or after a field is read. */
function isInert(value: Expr): boolean {
  const source = withoutConversions(value);
  return source.kind === "constant" || (source.kind === "local" && !isReferenceType(source.type));
}

/**
 * Makes the store to `target`, whose operands came from `places`. `isRemote`: it goes through an accessor. For
 * `outer.n += f()` javac would call `f` before it reads `n`, so that stays `outer.n = outer.n + f()`.
 */
export function store(
  stack: Stack,
  target: Expr,
  places: readonly Entry[],
  entry: Entry,
  isRemote: boolean = false,
): void {
  // An accessor narrows the result of `flag &= …` to a byte, which changes nothing.
  const isNarrowedFlag = target.type === "Z" && entry.expr.kind === "convert" && kindOf(entry.expr.operands[0]) === "Z";
  const value = isNarrowedFlag ? entry.expr.operands[0] : entry.expr;
  const top = stack.top;
  const isValueKept = top === entry && entry.duplications.length > 0;
  let result = assign(target, value);
  const found = updateIn(value);
  const update = found !== null && isRemote && !isInert(found.right) ? null : found;
  if (update !== null && top !== entry) learnNarrowType(target, value, update, stack);
  const isShared = places.every((place: Entry): boolean => place.duplications.length > 0);
  if (update !== null && isShared && isLoadOf(update.load, target) && convertsOnlyBack(value, target, update)) {
    const isLoadedTwice =
      top !== undefined &&
      target.kind === "local" &&
      !isValueKept &&
      stack.isFresh(top) &&
      top.duplications.length === 0 &&
      isLocal(top.expr, target.variable);
    const isOldValueKept =
      top !== undefined && (isLoadedTwice || (top.expr === update.load && top.duplications.length > 0));
    const increment = update.isBoxed && !isValueKept ? null : incrementOperator(update, !isValueKept);
    if (isOldValueKept && increment !== null) {
      for (const place of [top, ...places]) stack.account(place);
      top.expr = unary(increment, target.type, target);
      return;
    }
    if (!mustStayPlain(target, update) && !(update.isBoxed && !isValueKept)) {
      for (const place of places) stack.account(place);
      result =
        increment === null ? compound(update.operator, target, update.right) : unary(increment, target.type, target);
    }
  } else if (update?.isBoxed && isValueKept && isSamePlace(update.load, target) && inlineTemporaries(stack, target)) {
    const increment = incrementOperator(update, false);
    result =
      increment === null ? compound(update.operator, target, update.right) : unary(increment, target.type, target);
  }
  if (update?.isBoxed && result.kind !== "assign") result.type = value.type;
  if (isValueKept) {
    stack.account(entry);
    stack.entries.pop();
    stack.push(result);
  } else {
    stack.emitExpression(result);
  }
}

/** An update of a box keeps the operands of its target in temporaries. Puts them back. */
function inlineTemporaries(stack: Stack, target: Expr): boolean {
  let count = 0;
  const operands = [...target.operands];
  for (let i = operands.length - 1; i >= 0; i--) {
    const operand = operands[i];
    if (operand.kind === "constant" || operand.kind === "this") continue;
    const stored = localStore(statementIn(stack.nodes.at(-1 - count++)));
    if (stored === null || !isLocal(operand, stored.variable) || stored.variable.name !== null) return false;
    if (stored.variable.stores > 1 || stored.variable.loads > 3) return false;
    operands[i] = stored.value;
  }
  stack.nodes.length -= count;
  target.operands = operands;
  return true;
}

/** Some updates of a variable store and load again. If the load of `variable` ends one inside an expression, gives it. */
export function reloadedUpdate(stack: Stack, variable: Variable): Expr | null {
  const node = stack.nodes.at(-1);
  const statement = stack.top !== undefined && node?.at === stack.at - 1 ? statementIn(node) : undefined;
  if (statement?.kind !== "expression" || !isLocal(statement.value.operands[0], variable)) return null;
  const { value } = statement;
  const [target, stored] = value.operands;
  const update = value.kind === "assign" && stored.kind === "binary" ? updateIn(stored) : null;
  let result: Expr | null = value.kind === "compound" ? value : null;
  if (value.kind === "unary" && isPostfixOperator(value.operator)) {
    result = unary(
      value.operator === Operator.PostIncrement ? Operator.PreIncrement : Operator.PreDecrement,
      value.type,
      target,
    );
  } else if (update !== null && isLocal(update.load, variable) && Math.abs(intValue(update.right) ?? 0) >= 0x8000) {
    result = compound(update.operator, target, update.right);
  }
  if (result !== null) stack.nodes.pop();
  return result;
}

/** `x++` on a box is `old = x; x = x + 1; old`. If the load of `variable` ends that, gives the increment. */
export function boxedIncrement(stack: Stack, variable: Variable): Expr | null {
  const saved = localStore(statementIn(stack.nodes.at(-2)));
  const statement = statementIn(stack.nodes.at(-1));
  if (saved?.variable !== variable || !isTemporary(variable, 1) || statement?.kind !== "expression") return null;
  if (statement.value.kind !== "assign") return null;
  const [target, value] = statement.value.operands;
  const update = updateIn(value);
  const operator = update?.isBoxed ? incrementOperator(update, true) : null;
  if (operator === null || update === null) return null;
  if (!isSamePlace(update.load, target) || !isSamePlace(withoutCasts(saved.value), target)) return null;
  stack.nodes.length -= 2;
  inlineTemporaries(stack, target);
  return unary(operator, value.type, target);
}

/** A method reference that is compiled as a lambda keeps its receiver in a variable. If that is `variable`, gives the receiver. */
export function boundReceiver(stack: Stack, variable: Variable): Expr | null {
  const node = stack.nodes.at(-1);
  const stored = node?.at === stack.at - 1 ? localStore(statementIn(node)) : null;
  if (stored?.variable !== variable || variable.stores !== 1 || variable.loads !== 1) return null;
  const { kind } = stored.value;
  if (kind !== "nullCheck" && (variable.name !== "rec$" || kind === "local" || kind === "this")) return null;
  stack.nodes.pop();
  return stored.value;
}

/** Adds an element to an array initializer, if the store is part of one. */
export function extendsLiteral(stack: Stack, array: Entry, index: Expr, value: Expr): boolean {
  const position = intValue(index);
  if (position === null || stack.top !== array || array.duplications.length === 0) return false;
  const created = array.expr;
  if (created.kind === "newArray" && created.operands.length === 1) {
    const length = intValue(created.operands[0]) ?? 0;
    if (position < 0 || position >= length || length > MAX_LITERAL_LENGTH) return false;
    array.expr = plain("arrayLiteral", created.type, new Array(length).fill(zeroOf(created.type.slice(1))));
    array.filled = 0;
  }
  const { kind, operands } = array.expr;
  if (kind !== "arrayLiteral" || position < array.filled || position >= operands.length) return false;
  operands[position] = value;
  array.filled = position + 1;
  array.isUsed = false;
  stack.account(array);
  return true;
}

/** The test of the value on the stack. For `Type _` that has been through a variable, unless it was one. */
export function typeTest(stack: Stack, type: string, mayBeUnnamed: boolean): Expr {
  const tested = stack.pop();
  const node = stack.nodes.at(-1);
  const stored = mayBeUnnamed && node?.at === stack.at - 2 ? localStore(statementIn(node)) : null;
  const isUnnamed =
    stored !== null &&
    isLocal(tested, stored.variable) &&
    isTemporary(stored.variable, 1) &&
    !stored.variable.isComponent &&
    stored.value.kind !== "local" &&
    stored.value.kind !== "caught";
  if (isUnnamed) stack.nodes.pop();
  const pattern = { type, variable: null, components: null, isUnnamed };
  return { kind: "instanceOf", type: "Z", operands: [isUnnamed ? stored.value : tested], pattern };
}

function lastTest(condition: Expr): Expr {
  return isBinary(condition, Operator.And) ? condition.operands[1] : condition;
}

/** Makes a store part of the pattern test just before it, if that is what it is. */
export function extendsPattern(stack: Stack, target: Expr, value: Expr, mayBind: boolean): boolean {
  if (target.kind !== "local") return false;
  const { variable } = target;
  const branch = stack.nodes.at(-1);
  const test = branch?.kind === "branch" ? lastTest(branch.condition) : null;
  const isPrimitiveTest =
    test?.kind === "instanceOf" && test.pattern.variable === null && !isReferenceType(test.pattern.type);
  const source = isPrimitiveTest ? withoutAnyConversions(value) : withoutCasts(value);
  variable.isComponent = source.kind === "call" && source.isDeconstruction;
  if (branch?.kind !== "branch" || test === null) return false;
  const isOfComponent = source.kind === "local" && source.variable.isComponent;
  if (test.kind === "instanceOf" && test.pattern.variable === null && isSamePlace(test.operands[0], source)) {
    const isCastRight = value.kind !== "cast" || value.type === test.pattern.type;
    const isPlain = source.kind === "local" || (source.kind === "field" && source.member.name.startsWith("val$"));
    // A cast on a later line is a statement of its own, unless the test is in the middle of a condition or the
    // compiler has made one of the variables.
    const previous = stack.nodes.at(-2);
    const isTestOfTemporary = source.kind === "local" && isTemporary(source.variable, 2);
    const isOnSameLine =
      stack.line <= branch.line ||
      isTestOfTemporary ||
      variable.name === null ||
      stack.entries.length > 0 ||
      (previous?.kind === "branch" && previous.target !== branch.target && previous.line >= branch.line - 1);
    if (
      !isOfComponent &&
      !(mayBind && isCastRight && isPlain && isOnSameLine && variable.stores === 1 && !variable.isParameter)
    )
      return false;
    if (isPrimitiveTest && value !== source) test.pattern.type = value.type;
    if (variable.isTyped && variable.type !== test.pattern.type) return false;
    test.pattern.variable = variable;
    test.pattern.isCast = value.kind === "cast";
    variable.type = test.pattern.type;
    variable.isTyped = true;
    const tested = localStore(statementIn(stack.nodes.at(-2)));
    if (
      tested !== null &&
      test === branch.condition &&
      !isOfComponent &&
      isLocal(source, tested.variable) &&
      isTemporary(tested.variable, 2) &&
      tested.value.kind !== "local"
    ) {
      test.operands[0] = tested.value;
      stack.nodes.splice(-2, 1);
    }
    return true;
  }
  if (!variable.isComponent && !isOfComponent) return false;
  branch.condition = and(branch.condition, plain("step", "Z", [assign(target, value)]));
  return true;
}
