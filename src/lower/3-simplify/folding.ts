// Constant expressions (JLS 15.29), and the branches that a known condition drops.
//
//   int n = 60 * SECONDS;         → int n = 3600;
//   if (DEBUG) A; else B;         → B;
//   x = DEBUG && f() ? a : b;     → x = b;

import { convertConstant } from "../../model/constants.ts";
import { isString } from "../../model/subtyping.ts";
import { Role } from "../../model/symbols.ts";
import { BOOLEAN, isPrimitive, TypeKind } from "../../model/types.ts";
import {
  type Conditional,
  type Expression,
  type If,
  isShortCircuitOperator,
  Kind,
  Operator,
  type Statement,
  skipParentheses,
} from "../../syntax/tree.ts";
import { variableOf } from "../shared/builder.ts";
import { present } from "../shared/lowering.ts";
import { Sugar } from "../shared/sugar.ts";
import { expressionDeclaresClass, knownTruth, lambdasIn, statementDeclaresClass } from "./dead-code.ts";
import { lowerConstantName } from "./member-uses.ts";
import type { Simplifier } from "./simplifier.ts";

/** The code generator loads the value; the names in the tree only decide which classes the pool mentions. */
export function lowerConstant(pass: Simplifier, node: Expression, isWhole: boolean): Expression {
  pass.lowering.build.latest = node.start;
  if (node.kind === Kind.Literal || !pass.lowering.undoes(Sugar.Constants)) return node;
  if (isWhole) pass.lowering.note?.("fold", node, { value: String(node.constant), type: node.type.toString() });
  switch (node.kind) {
    case Kind.Identifier:
    case Kind.FieldAccess:
      return lowerConstantName(pass, node);
    case Kind.Parenthesized: {
      const inner = lowerConstant(pass, node.expression, false);
      return inner === node.expression ? node : inner;
    }
    case Kind.Cast:
      node.expression = lowerConstant(pass, node.expression, false);
      break;
    case Kind.Unary:
      node.operand = lowerConstant(pass, node.operand, false);
      break;
    case Kind.Binary: {
      if (isShortCircuitOperator(node.operator)) {
        const isDecided = node.left.constant === (node.operator === Operator.Or);
        const left = lowerConstant(pass, node.left, false);
        return isDecided ? left : lowerConstant(pass, node.right, false);
      }
      const links = [node];
      for (let left = node.left; left.kind === Kind.Binary; left = left.left) links.push(left);
      const first = links[links.length - 1];
      first.left = lowerConstant(pass, first.left, false);
      for (const link of links.reverse()) link.right = lowerConstant(pass, link.right, false);
      break;
    }
    case Kind.Conditional:
      return lowerConditional(pass, node);
    default:
  }
  return node;
}

export function lowerConditional(pass: Simplifier, node: Conditional): Expression {
  node.condition = pass.convert(node.condition, BOOLEAN);
  const truth = truthOf(pass, node.condition);
  const dead = truth ? node.whenFalse : node.whenTrue;
  if (truth === null || expressionDeclaresClass(dead)) {
    node.whenTrue = pass.convert(node.whenTrue, node.type);
    node.whenFalse = pass.convert(node.whenFalse, node.type);
    return node;
  }
  const changesString = !truth && isCompiledString(node.whenTrue) !== isCompiledString(node.whenFalse);
  const live = pass.convert(truth ? node.whenTrue : node.whenFalse, node.type);
  dropBranch(pass, node.condition, dead, truth);
  // `true ? 1 : f()` → `(int) 1`, placed where the arm starts.
  const isPlain = (live.constant === null && !changesString) || node.constant !== null;
  if ((live.type === node.type && isPlain) || live.type.kind === TypeKind.Null) return live;
  const cast = pass.lowering.build.atStart(live).cast(node.type, live);
  const keepsValue = live.constant !== null && (isPrimitive(node.type) || isString(node.type));
  cast.constant = keepsValue ? convertConstant(present(live.constant), live.type, node.type) : null;
  return cast;
}

/** To javac, the `String` in a class file's descriptors is another type object than the one in source. */
function isCompiledString(tree: Expression): boolean {
  const use = skipParentheses(tree);
  const method = use.kind === Kind.Call ? use.method : null;
  const field = use.constant === null ? variableOf(use) : null;
  const type = method?.type.result ?? (field?.role === Role.Field ? field.type : null);
  return type !== null && isString(type) && (method ?? field)?.declaringClass.sourceFile === null;
}

export function lowerIf(pass: Simplifier, first: If): Statement {
  let previous: If | null = null;
  let node = first;
  for (;;) {
    node.condition = pass.convert(node.condition, BOOLEAN);
    const truth = truthOf(pass, node.condition);
    const dead = truth ? node.whenFalse : node.whenTrue;
    if (truth !== null && !statementDeclaresClass(dead)) {
      const live = truth ? node.whenTrue : node.whenFalse;
      const result = live === null ? pass.lowering.build.atLatest(node).empty() : pass.statement(live);
      dropBranch(pass, node.condition, dead, truth);
      if (previous === null) return result;
      previous.whenFalse = result;
      return first;
    }
    node.whenTrue = pass.statement(node.whenTrue);
    if (node.whenFalse?.kind !== Kind.If) break;
    previous = node;
    node = node.whenFalse;
  }
  if (node.whenFalse !== null) node.whenFalse = pass.statement(node.whenFalse);
  return first;
}

export function truthOf({ lowering }: Simplifier, condition: Expression): boolean | null {
  return lowering.undoes(Sugar.Constants) ? knownTruth(condition) : null;
}

function dropBranch(
  pass: Simplifier,
  condition: Expression,
  dead: Expression | Statement | null,
  truth: boolean,
): void {
  pass.lowering.quirks.of(pass.scope.tree).droppedConstants.push(condition);
  if (dead !== null) discard(pass, dead, truth);
}

export function discard(pass: Simplifier, dead: Expression | Statement, truth: boolean): void {
  pass.lowering.note?.("dead-branch", dead, { condition: truth });
  dropLambdas(pass, dead);
}

export function dropLambdas({ scope, lowering }: Simplifier, dead: Expression | Statement): void {
  const member = present(scope.member);
  for (const lambda of lambdasIn(dead)) lowering.quirks.of(scope.tree).droppedLambdas.push({ member, lambda });
}
