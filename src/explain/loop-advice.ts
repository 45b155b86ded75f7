// Advice on a variable that a loop builds up, where each pass makes a new object: a string, or a box.

import { unboxedType } from "../model/conversions.ts";
import { isString } from "../model/subtyping.ts";
import { Role, type VariableSymbol } from "../model/symbols.ts";
import { isSmallerThanInt, TypeKind } from "../model/types.ts";
import {
  type Expression,
  isLoopStatement,
  isStepOperator,
  Kind,
  type Node,
  Operator,
  type Statement,
  skipParentheses,
} from "../syntax/tree.ts";
import { brief } from "./sentences.ts";
import { type TreeWalk, variableOf } from "./tree-walk.ts";

/** Whether the new value holds all of the old one: `s + x`, `x + s`, `s.concat(x)`, or for a number any arithmetic on it. */
function growsFrom(value: Expression, variable: VariableSymbol): boolean {
  const parts = [skipParentheses(value)];
  for (const part of parts) {
    if (part.kind === Kind.Binary && (part.operator === Operator.Add || !isString(variable.type)))
      parts.push(skipParentheses(part.left), skipParentheses(part.right));
    else if (
      part.kind === Kind.Call &&
      part.name === "concat" &&
      part.receiver !== null &&
      isString(part.receiver.type)
    )
      parts.push(skipParentheses(part.receiver), ...part.args.map(skipParentheses));
  }
  return parts.slice(1).some((part: Expression): boolean => variableOf(part) === variable);
}

function updatedVariable(node: Node): VariableSymbol | null {
  if (node.kind === Kind.Unary) return isStepOperator(node.operator) ? variableOf(node.operand) : null;
  if (node.kind !== Kind.Assignment && node.kind !== Kind.CompoundAssignment) return null;
  const variable = variableOf(node.target);
  return variable !== null && (node.kind === Kind.CompoundAssignment || growsFrom(node.value, variable))
    ? variable
    : null;
}

function statementsIn(node: Node): readonly Statement[] {
  return node.kind === Kind.Block || node.kind === Kind.Case ? node.statements : [];
}

/** What control goes on after, if the statements that follow `child` end in a `break`; null if they leave the method. */
function exitAfter(walk: TreeWalk, child: Node, parent: Node): Node | null | undefined {
  const statements: readonly Node[] = statementsIn(parent);
  const rest = statements.slice(statements.indexOf(child) + 1);
  const last = rest.at(-1);
  const mayContinue = (): boolean =>
    rest.some((it: Node): boolean => walk.nodesOf(it).some(({ kind }: Node): boolean => kind === Kind.Continue));
  if (!statements.includes(child) || last === undefined) return undefined;
  if (last.kind === Kind.Break) return mayContinue() ? undefined : (last.target ?? undefined);
  return (last.kind === Kind.Return || last.kind === Kind.Throw) && !mayContinue() ? null : undefined;
}

/** The innermost loop that can run the node a second time. `s += "!"; break;` runs once. */
function repeatingLoop(walk: TreeWalk, node: Node): Node | null {
  let child = node;
  for (let parent = walk.parentOf(child); parent !== null; parent = walk.parentOf(child)) {
    const { kind } = parent;
    if (kind === Kind.Lambda || kind === Kind.ClassDeclaration || kind === Kind.Return || kind === Kind.Throw)
      return null;
    const runsOnce =
      (parent.kind === Kind.For && parent.initializers.some((it: Node): boolean => it === child)) ||
      (parent.kind === Kind.ForEach && parent.iterable === child);
    if (isLoopStatement(parent) && !runsOnce) return parent;
    const exit = exitAfter(walk, child, parent);
    if (exit === null) return null;
    child = exit ?? parent;
  }
  return null;
}

/** Declared in the loop, or set there on every pass to something that does not grow from it. */
function startsAfresh(loop: Node, variable: VariableSymbol): boolean {
  const isReset = (it: Statement): boolean =>
    it.kind === Kind.ExpressionStatement &&
    it.expression.kind === Kind.Assignment &&
    variableOf(it.expression.target) === variable &&
    updatedVariable(it.expression) === null;
  const body =
    loop.kind === Kind.While || loop.kind === Kind.Do || loop.kind === Kind.For || loop.kind === Kind.ForEach
      ? loop.body
      : loop;
  const start = loop.kind === Kind.For ? body.start : loop.start;
  return (variable.role !== Role.Field && variable.pos > start) || statementsIn(body).some(isReset);
}

export function adviseOnGrowth(walk: TreeWalk, node: Node): void {
  const variable = updatedVariable(node);
  if (variable === null) return;
  const { name, type } = variable;
  const primitive = type.kind === TypeKind.Class ? unboxedType(type) : null;
  // Every `Boolean` and `Byte` comes from a cache.
  const isBox = primitive !== null && !isSmallerThanInt(primitive);
  const loop = isString(type) || isBox ? repeatingLoop(walk, node) : null;
  if (loop === null || startsAfresh(loop, variable)) return;
  if (isBox)
    walk.remark("boxing-in-loop", node, {
      text: `each pass may put ${name} into a new ${brief(type)}; add up in ${primitive.kind === TypeKind.Int ? "an" : "a"} ${primitive}`,
    });
  else
    walk.remark("concatenation-in-loop", node, {
      text: `each pass copies all of ${name}; collect it in a StringBuilder`,
    });
}
