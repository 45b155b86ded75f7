// `op=`, `++` and `--` as a read and a store (JLS 15.14.2, 15.15.1, 15.26.2). The variable is named twice, so first its
// operands are pinned: put where they give the same value each time. test/codegen/rules/updates.txt has the rules.
//
//   f().box += 2;  → T $0 = f(); $0.box = $0.box + 2;
//   boxes[i]++     → Integer[] $0 = boxes; int $1 = i; Integer $2 = $0[$1]; $0[$1] += 1; and the value is $2

import { promote, unboxedOrSame } from "../../model/conversions.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, Role, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, isReference, type Type } from "../../model/types.ts";
import {
  type CompoundAssignment,
  type Expression,
  isDecrement,
  isPostfixOperator,
  Kind,
  type Node,
  Operator,
  type Statement,
  skipParentheses,
  type Unary,
} from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { newLocal, type TreeBuilder, variableOf } from "../shared/builder.ts";
import { copyNode } from "../shared/copy.ts";
import type { Lowering } from "../shared/lowering.ts";
import { isTypeName } from "../shared/queries.ts";
import { Sugar } from "../shared/sugar.ts";

/** An expansion under way: the declarations that run before its value. */
interface Prelude {
  readonly build: TreeBuilder;
  readonly owner: ClassSymbol;
  readonly statements: Statement[];
}

/** The result is not lowered yet: that will box and unbox. */
export function expandCompound(lowering: Lowering, owner: ClassSymbol, node: CompoundAssignment): Expression {
  const build = lowering.build.atStart(node);
  const prelude: Prelude = { build, owner, statements: [] };
  const variable = pinned(prelude, node.target);
  const operation = build.binary(
    node.operator,
    read(build, variable, node.type),
    node.value,
    node.leftType,
    node.leftType,
  );
  operation.rightType = node.rightType;
  const unboxed = unboxedOrSame(node.type);
  const isForJvm = lowering.undoes(Sugar.Linkage);
  // A cast that converts nothing still puts the boxing on the line where the update starts.
  const value =
    isPrimitive(unboxed) && (isForJvm || unboxed !== operation.type) ? build.cast(unboxed, operation) : operation;
  const store = build.typed(build.assign(variable, value), node.type);
  // The JVM knows what was stored in a generic field, but Java needs `(Integer) (cell.value = …)`.
  return after(prelude, variable.type === node.type || isForJvm ? store : build.cast(node.type, store));
}

/** The operand is a box. The result is not lowered yet, and holds an `op=`. */
export function expandIncrement(lowering: Lowering, owner: ClassSymbol, node: Unary): Expression {
  const build = lowering.build.atStart(node);
  const { type } = node.operand;
  const operator = isDecrement(node.operator) ? Operator.Subtract : Operator.Add;
  const promoted = promote(unboxedOrSame(type), INT);
  const step = (variable: Expression): Expression =>
    build.typed(build.compound(operator, variable, build.int(1), promoted, promoted), type);
  if (!isPostfixOperator(node.operator)) return step(node.operand);
  const prelude: Prelude = { build, owner, statements: [] };
  const variable = pinned(prelude, node.operand);
  const old = saved(prelude, read(build, variable, type), type);
  prelude.statements.push(build.statement(step(variable)));
  return after(prelude, old);
}

/** Without parentheses, and without the cast that erasure puts on a generic one. */
function variableIn(operand: Expression): Expression {
  const bare = skipParentheses(operand);
  return bare.kind === Kind.Cast ? variableIn(bare.expression) : bare;
}

/** The variable, changed so that naming it has no effect and always means the same. */
function pinned(prelude: Prelude, operand: Expression): Expression {
  const { build } = prelude;
  const variable = variableIn(operand);
  if (variable.kind === Kind.FieldAccess && !isTypeName(variable.receiver)) {
    variable.receiver = steady(prelude, variable.receiver, variable.receiver.type);
  } else if (variable.kind === Kind.ArrayAccess) {
    variable.array = steady(prelude, variable.array, variable.array.type);
    const index = skipParentheses(variable.index);
    const isBoxed = isReference(index.type) && !isSteady(index);
    variable.index = steady(prelude, isBoxed ? build.atStart(index).cast(INT, index) : index, INT);
  } else return variable;
  // The read and the store count as being on the line where the update starts.
  variable.pos = build.pos;
  return variable;
}

function steady(prelude: Prelude, operand: Expression, type: Type): Expression {
  const bare = skipParentheses(operand);
  return isSteady(bare) ? bare : saved(prelude, bare, type);
}

/** javac trusts only what it sees at a glance: not a constant field, `1 + 1`, or a local that is effectively final. */
function isSteady(node: Expression): boolean {
  if (node.kind === Kind.This || node.kind === Kind.Super) return true;
  if (node.kind !== Kind.Identifier || node.symbol?.kind !== SymbolKind.Variable) return node.kind === Kind.Literal;
  return node.symbol.role !== Role.Field && (node.symbol.flags & Flag.Final) !== 0;
}

function saved({ build, owner, statements }: Prelude, value: Expression, type: Type): Expression {
  const temporary = newLocal(`$${statements.length}`, type, owner, Flag.Synthetic | Flag.Final);
  statements.push(build.declare(temporary, value));
  return build.variable(temporary);
}

function read(build: TreeBuilder, variable: Expression, type: Type): Expression {
  const copy = copyNode(variable);
  return variable.type === type ? copy : build.cast(type, copy);
}

function after({ build, statements }: Prelude, value: Expression): Expression {
  return statements.length === 0 ? value : build.sequence(statements, value);
}

/** `k += k++`, and even `k += -k`: javac spells these out although the JVM's order of evaluation would do. */
export function touchesOwnTarget({ target, value }: CompoundAssignment): boolean {
  if (value.kind === Kind.Identifier || value.constant !== null) return false;
  const variable = variableOf(target);
  if (variable === null) return false;
  let isTouched = false;
  walkTree(value, (node: Node): boolean => {
    isTouched ||= operatedOnBy(node) === variable;
    const isConstant = "constant" in node && node.constant !== null;
    return !isTouched && !isConstant;
  });
  return isTouched;
}

function operatedOnBy(node: Node): VariableSymbol | null {
  if (node.kind === Kind.CompoundAssignment) return variableOf(node.target);
  return node.kind === Kind.Unary || node.kind === Kind.NullCheck ? variableOf(node.operand) : null;
}
