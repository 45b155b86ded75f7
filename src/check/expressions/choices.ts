// Conditional and switch expressions (JLS 15.25, 15.28), which choose among several results.

import type { FragmentKey } from "../../diagnostics/catalogue.ts";
import { lub } from "../../model/bounds.ts";
import { convertConstant } from "../../model/constants.ts";
import { boxedType, isAssignable, narrowsTo, unboxedOrSame } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { isSameType, isString, isSubtype } from "../../model/subtyping.ts";
import { readSupertypes } from "../../model/supertypes.ts";
import type { VariableSymbol } from "../../model/symbols.ts";
import { ERROR, isPrimitive, isSmallerThanInt, NO_TYPE, PRIMITIVES, type Type, TypeKind } from "../../model/types.ts";
import {
  type Conditional,
  type Expression,
  Kind,
  type Node,
  type SwitchExpression,
  skipParentheses,
} from "../../syntax/tree.ts";
import { walkTree } from "../../syntax/walk.ts";
import { type Demand, NestedDemand } from "../calls/demands.ts";
import { adoptTarget, Operand } from "../calls/operands.ts";
import type { Checker } from "../checker.ts";
import type { Env } from "../env.ts";
import { fieldsNamed } from "../lookup/fields.ts";
import { attributeSwitch } from "../statements/switches.ts";
import { attributeExpression } from "./attribute.ts";
import { checkBranchBindings, checkCondition, withBindings } from "./conditions.ts";
import { CollectedResults } from "./results.ts";

class ChoiceOperand extends Operand {
  constructor(
    private readonly choice: Conditional | SwitchExpression,
    private readonly results: CollectedResults,
    private readonly checker: Checker,
  ) {
    super(choice);
  }

  protected override match(target: Type, demand: Demand): boolean {
    const label: FragmentKey =
      this.choice.kind === Kind.Conditional ? "incompatible.type.in.conditional" : "incompatible.type.in.switch.expr";
    const nested = new NestedDemand(demand, label, demand.conversion);
    let fits = true;
    for (const operand of this.results.operands) {
      if (!operand.constrain(target, nested)) fits = false;
      if (!fits && !demand.isFinal) return false;
    }
    if (!demand.isFinal) return true;
    this.results.release();
    if (target.kind === TypeKind.None) {
      finishStandalone(
        this.checker,
        this.choice,
        this.results.operands.map((operand: Operand): Expression => operand.tree),
      );
    } else {
      this.choice.isPoly = true;
      adoptTarget(this.choice, target, demand);
      if (this.choice.kind === Kind.Conditional && isString(target)) foldConditional(this.choice);
    }
    return fits;
  }

  override provisionalType(): Type | null {
    const types = this.results.operands.map(
      (operand: Operand): Type => operand.provisionalType() ?? this.checker.known.object,
    );
    return commonType(
      this.checker,
      types,
      this.results.operands.map((operand: Operand): Expression => operand.tree),
    );
  }

  override get isFunctional(): boolean {
    return this.results.operands.some((operand: Operand): boolean => operand.isFunctional);
  }

  override get alternatives(): readonly Operand[] {
    return this.results.operands;
  }
}

export function prepareConditional(env: Env, tree: Conditional, hasTarget: boolean): Operand | null {
  const checker = env.checker;
  const bindings = checkCondition(env, tree.condition);
  const trueEnv = withBindings(env, bindings.whenTrue);
  const falseEnv = withBindings(env, bindings.whenFalse);
  if (!hasTarget) {
    attributeExpression(trueEnv, tree.whenTrue);
    attributeExpression(falseEnv, tree.whenFalse);
    checkBranchBindings(env, tree, bindings);
    finishStandalone(checker, tree, [tree.whenTrue, tree.whenFalse]);
    return null;
  }
  const results = new CollectedResults(checker);
  results.accept(trueEnv, tree.whenTrue, tree);
  results.accept(falseEnv, tree.whenFalse, tree);
  checkBranchBindings(env, tree, bindings);
  const operand = new ChoiceOperand(tree, results, checker);
  if (!results.operands.every(isBooleanOrNumeric)) return operand;
  const unseen = (variables: readonly VariableSymbol[]): readonly VariableSymbol[] =>
    variables.length === 0
      ? variables
      : variables.filter((variable: VariableSymbol): boolean => !hidesAlike(env, variable));
  if (
    takesTypeFrom(tree.whenTrue, unseen(bindings.whenTrue), true) ||
    takesTypeFrom(tree.whenFalse, unseen(bindings.whenFalse), true)
  )
    return operand;
  operand.constrain(NO_TYPE, checker.assignment);
  return null;
}

function resultsOf(tree: SwitchExpression): Expression[] {
  const results: Expression[] = [];
  walkTree(tree, (node: Node): boolean => {
    if (node.kind === Kind.Yield && node.target === tree) results.push(node.value);
    return true;
  });
  return results;
}

/**
 * javac classifies the operands before the condition's pattern variables are in scope. So it finds no type for an
 * operand that needs one of them, and takes the whole for a reference conditional.
 * Of a call that is the whole operand it only looks up the method, for which the arguments need no types.
 */
function takesTypeFrom(tree: Expression | null, variables: readonly VariableSymbol[], isWhole: boolean): boolean {
  if (tree === null || variables.length === 0) return false;
  const lacksType = (part: Expression | null): boolean => takesTypeFrom(part, variables, false);
  switch (tree.kind) {
    case Kind.Identifier:
      return variables.some((variable: VariableSymbol): boolean => variable === tree.symbol);
    case Kind.Parenthesized:
      return takesTypeFrom(tree.expression, variables, isWhole);
    case Kind.FieldAccess:
    case Kind.MethodReference:
      return lacksType(tree.receiver);
    case Kind.Lambda:
      return tree.body.kind !== Kind.Block && lacksType(tree.body);
    case Kind.Call: {
      const spoilsCall = (argument: Expression): boolean =>
        skipParentheses(argument).kind !== Kind.Conditional && lacksType(argument);
      return lacksType(tree.receiver) || (!isWhole && tree.args.some(spoilsCall));
    }
    case Kind.ArrayAccess:
      return lacksType(tree.array);
    case Kind.Unary:
      return lacksType(tree.operand);
    case Kind.Binary:
      return lacksType(tree.right) || lacksType(tree.left);
    case Kind.Conditional:
      return takesTypeFrom(tree.whenTrue, variables, isWhole) || takesTypeFrom(tree.whenFalse, variables, isWhole);
    case Kind.SwitchExpression: {
      // A result without a type counts as having the first result's.
      const results = resultsOf(tree);
      const typed = results.filter((result: Expression): boolean => !lacksType(result));
      const isUniform = typed.every((result: Expression): boolean => isSameType(result.type, results[0].type));
      return typed.length < results.length && (typed[0] !== results[0] || !isUniform);
    }
    default:
      return false;
  }
}

/** Whether javac finds, in place of the pattern variable, a field that gives an operand the same kind of type. */
function hidesAlike(env: Env, { name, type }: VariableSymbol): boolean {
  for (let level: Env | null = env; level !== null && level.cls !== null; level = level.outer) {
    const field = fieldsNamed(level.cls, name).at(0);
    if (field === undefined) continue;
    return (
      erasure(field.type) === erasure(type) ||
      (isPrimitive(unboxedOrSame(field.type)) && isPrimitive(unboxedOrSame(type)))
    );
  }
  return false;
}

/** JLS 15.25. In javac, `null` counts too. */
function isBooleanOrNumeric(operand: Operand): boolean {
  const tree = skipParentheses(operand.tree);
  if (tree.kind === Kind.Literal) return tree.typeKind !== TypeKind.Class;
  if (tree.kind === Kind.Call && tree.typeArguments.length > 0 && tree.method?.type.result.kind === TypeKind.Variable)
    return false;
  const type =
    tree.kind === Kind.SwitchExpression && !operand.isFunctional ? operand.provisionalType() : operand.standaloneType;
  readSupertypes(type ?? NO_TYPE, false);
  return type !== null && type.kind !== TypeKind.Variable && isPrimitive(unboxedOrSame(type));
}

export function prepareSwitchExpression(env: Env, tree: SwitchExpression, hasTarget: boolean): Operand | null {
  const checker = env.checker;
  const results = new CollectedResults(checker);
  attributeSwitch(env, tree, results);
  if (tree.cases.length === 0) checker.log.error(tree, "switch.expression.empty");
  else if (results.operands.length === 0) checker.log.error(tree, "switch.expression.no.result.expressions");
  results.close();
  const operand = new ChoiceOperand(tree, results, checker);
  if (hasTarget) return operand;
  operand.constrain(NO_TYPE, checker.assignment);
  return null;
}

function finishStandalone(
  checker: Checker,
  tree: Conditional | SwitchExpression,
  results: readonly Expression[],
): void {
  const types = results.map((result: Expression): Type => {
    if (result.type.kind !== TypeKind.Void) return result.type;
    checker.log.error(result, "void.not.allowed.here");
    return ERROR;
  });
  tree.type = commonType(checker, types, results);
  if (tree.kind === Kind.Conditional) foldConditional(tree);
}

function foldConditional(tree: Conditional): void {
  const { condition, whenTrue, whenFalse } = tree;
  const chosen = condition.constant === true ? whenTrue : whenFalse;
  if (
    condition.constant === null ||
    whenTrue.constant === null ||
    whenFalse.constant === null ||
    chosen.constant === null
  )
    return;
  if (isPrimitive(tree.type) || isString(tree.type))
    tree.constant = convertConstant(chosen.constant, chosen.type, tree.type);
}

/** The type of a standalone choice. */
function commonType({ known }: Checker, types: readonly Type[], results: readonly Expression[]): Type {
  if (types.length === 0) return known.object;
  if (types.some((type: Type): boolean => type.kind === TypeKind.Error)) return ERROR;
  if (types.every((type: Type): boolean => isSameType(type, types[0]))) return types[0];
  const unboxed = types.map(unboxedOrSame);
  if (unboxed.every(isPrimitive)) {
    for (const candidate of [...unboxed.filter(isSmallerThanInt), ...PRIMITIVES]) {
      const takes = (type: Type, i: number): boolean =>
        isSubtype(type, candidate) ||
        (unboxed.includes(candidate) && type.kind === TypeKind.Int && narrowsTo(results[i].constant, type, candidate));
      if (unboxed.every(takes)) return candidate;
    }
  }
  const boxed = types.map((type: Type): Type => boxedType(known, type));
  for (const candidate of boxed) {
    if (boxed.every((type: Type): boolean => isAssignable(known, type, candidate))) return candidate;
  }
  return lub(known, boxed);
}
