// Lambda expressions (JLS 15.27). A body is attributed once, whatever the number of overloads around it.

import { fragment } from "../../diagnostics/diagnostic.ts";
import { isSameTypes, isSubtypeUncaptured } from "../../model/subtyping.ts";
import { Role } from "../../model/symbols.ts";
import { ERROR, type MethodType, NO_TYPE, type Type, TypeKind } from "../../model/types.ts";
import type { MethodReference } from "../../syntax/tree/expressions.ts";
import {
  type Expression,
  isStatementExpression,
  Kind,
  type Lambda,
  skipParentheses,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { Conversion, type Demand, NestedDemand, RecoveryDemand } from "../calls/demands.ts";
import { Operand } from "../calls/operands.ts";
import { prefersResult } from "../calls/specificity.ts";
import type { Env, ResultSink } from "../env.ts";
import { canCompleteNormally, thrownByLambda } from "../flow/index.ts";
import { findVariablesInAll, instantiate, type Variable } from "../infer/variables.ts";
import { declareVariable, resolveVariableType } from "../statements/locals.ts";
import { attributeStatements } from "../statements/statements.ts";
import { prepareOperand } from "./attribute.ts";
import { addOwnInputs, constrainThrown, FunctionTarget, functionTarget, recordTarget } from "./function-targets.ts";
import { isExplicit, returnedFunctions, type Shape, shapeOf } from "./lambda-shapes.ts";
import { CollectedResults } from "./results.ts";

export function prepareLambda(env: Env, tree: Lambda): Operand {
  const inner = env.copy();
  inner.isInLambda = true;
  if (env.jumps !== null) inner.jumps = { tree, yields: null, next: env.jumps };
  const declared = isExplicit(tree)
    ? tree.parameters.map((parameter: VariableDeclaration): Type => resolveVariableType(inner, parameter))
    : null;
  return new LambdaOperand(tree, inner, declared);
}

class LambdaOperand extends Operand {
  /** Set if overload resolution needed the results of an explicit lambda. */
  private collected: CollectedResults | null = null;
  private shape: Shape | null = null;
  private returned: readonly (Lambda | MethodReference)[] | null = null;

  constructor(
    private readonly lambda: Lambda,
    private readonly env: Env,
    private readonly declared: readonly Type[] | null,
  ) {
    super(lambda);
  }

  override get isFunctional(): boolean {
    return true;
  }

  override get isPertinent(): boolean {
    return (
      this.declared !== null &&
      this.results(this.declared).operands.every((result: Operand): boolean => result.isPertinent)
    );
  }

  override addInputs(target: Type, found: Set<Variable>): void {
    const result = addOwnInputs(target, this.declared === null, found);
    if (result === null) return;
    this.returned ??= returnedFunctions(this.lambda);
    if (this.returned.length === 0) return;
    if (this.declared === null) for (const tree of this.returned) addWrittenInputs(tree, result, found);
    else for (const operand of this.results(this.declared).operands) operand.addInputs(result, found);
  }

  override fitsShape(target: Type, demand: Demand): boolean {
    if (target.kind === TypeKind.Inference || target.kind === TypeKind.Error) return true;
    const found = functionTarget(target, null);
    if (!(found instanceof FunctionTarget)) return demand.fail(this.lambda, found);
    const type = found.functionType;
    if (type.parameters.length === this.lambda.parameters.length) return this.bodyFits(type, demand);
    return demand.fail(this.lambda, fragment("incompatible.arg.types.in.lambda", type.parameters));
  }

  override toString(): string {
    return `(${this.lambda.parameters.map((parameter: VariableDeclaration): string => parameter.name || "_").join(", ")}) -> …`;
  }

  protected override match(wanted: Type, demand: Demand): boolean {
    const target = instantiate(wanted);
    const at = this.lambda;
    if (target.kind === TypeKind.Inference) return true;
    if (target.kind === TypeKind.None) this.env.checker.log.error(at, "unexpected.lambda");
    if (target.kind === TypeKind.None || target.kind === TypeKind.Error) return this.giveUp(demand, null) || true;
    const found = functionTarget(target, this.declared, !demand.isFinal);
    if (!(found instanceof FunctionTarget)) return demand.fail(at, found) || this.giveUp(demand, null);
    const type = found.functionType;
    if (type.typeParameters.length > 0)
      return demand.fail(at, fragment("invalid.generic.lambda.target", found.method)) || this.giveUp(demand, null);
    const parametersFit =
      this.declared === null
        ? type.parameters.length === this.lambda.parameters.length
        : isSameTypes(this.declared, type.parameters);
    if (!parametersFit) {
      const reason = fragment("incompatible.arg.types.in.lambda", type.parameters);
      // Unless it runs out of types for the parameters, javac compares them only after the body.
      if (this.declared === null && type.parameters.length < this.lambda.parameters.length)
        return demand.fail(at, reason) || this.giveUp(demand, type);
      return this.giveUp(demand, type, demand.inference === null) || demand.fail(at, reason);
    }
    if (!demand.isFinal) return this.test(type, demand);
    recordTarget(this.env, this.lambda, found, demand);
    return this.complete(type, demand);
  }

  /** Attributes the body for the errors in it. Gives false. */
  private giveUp(demand: Demand, type: MethodType | null, checksResults: boolean = false): boolean {
    if (!demand.isFinal) return false;
    this.lambda.type = ERROR;
    const parameters = this.lambda.parameters.map((_: VariableDeclaration, i: number): Type => {
      const known = type?.parameters[i];
      return known === undefined || findVariablesInAll([known], null) ? ERROR : known;
    });
    const results =
      checksResults && type !== null
        ? new LambdaResults(type.result, demand)
        : new LambdaResults(ERROR, new RecoveryDemand(demand.checker));
    this.checkBody(parameters, results);
    return false;
  }

  private bodyFits(type: MethodType, demand: Demand): boolean {
    if (this.shape === null) {
      if (this.declared !== null) this.results(this.declared);
      this.shape = shapeOf(this.lambda, this.declared === null ? this.env : null);
      if (this.declared === null && !this.shape.isVoidCompatible && !this.shape.isValueCompatible) {
        demand.checker.log.error(this.lambda.body, "lambda.body.neither.value.nor.void.compatible");
      }
    }
    if (type.result.kind === TypeKind.Void)
      return this.shape.isVoidCompatible || demand.fail(this.lambda, fragment("unexpected.ret.val"));
    return this.shape.isValueCompatible || demand.fail(this.lambda, fragment("missing.ret.val", type.result));
  }

  private test(type: MethodType, demand: Demand): boolean {
    if (!this.bodyFits(type, demand)) return false;
    if (this.declared === null || type.result.kind === TypeKind.Void) return true;
    const nested = resultDemand(demand);
    return this.results(this.declared).operands.every((result: Operand): boolean =>
      result.constrain(type.result, nested),
    );
  }

  private results(declared: readonly Type[]): CollectedResults {
    if (this.collected === null) {
      this.collected = new CollectedResults(this.env.checker);
      this.attributeBody(declared, this.collected);
      this.collected.close();
    }
    return this.collected;
  }

  private attributeBody(parameters: readonly Type[], results: ResultSink): void {
    const { env, lambda } = this;
    for (const [i, parameter] of lambda.parameters.entries()) {
      const type = instantiate(parameters[i]);
      if (this.declared === null) parameter.typeTree.type = type;
      declareVariable(env, parameter, type, Role.Parameter);
    }
    env.results = results;
    if (lambda.body.kind === Kind.Block) attributeStatements(env, lambda.body.statements);
    else results.accept(env, lambda.body, lambda.body);
  }

  private checkBody(parameters: readonly Type[], results: LambdaResults): void {
    const body = this.lambda.body;
    if (this.collected === null) {
      this.attributeBody(this.declared ?? parameters, results);
      return;
    }
    for (const operand of this.collected.operands) results.check(operand, operand.tree === body);
    for (const statement of this.collected.bareReturns) results.accept(this.env, null, statement);
    this.collected.release();
  }

  private complete(type: MethodType, demand: Demand): boolean {
    const { env, lambda } = this;
    const checker = env.checker;
    const results = new LambdaResults(type.result, demand);
    this.checkBody(type.parameters, results);
    const body = lambda.body;
    if (body.kind === Kind.Block && type.result.kind !== TypeKind.Void && canCompleteNormally(body.statements)) {
      results.fits = resultDemand(demand).fail(lambda, fragment("missing.ret.val", type.result));
    }
    if (findVariablesInAll(type.thrown, null)) constrainThrown(env, thrownByLambda(checker, lambda), type.thrown);
    return results.fits;
  }

  override prefersFunction(a: MethodType, b: MethodType): boolean | null {
    if (this.declared === null || !this.isPertinent) return null;
    if (b.result.kind === TypeKind.Void || a.result.kind === TypeKind.Void) return b.result.kind === TypeKind.Void;
    const results = this.results(this.declared).operands;
    if (results.length === 0) return isSubtypeUncaptured(a.result, b.result);
    return results.every((result: Operand): boolean => prefersResult(result, a.result, b.result));
  }
}

/** In a body that is not attributed yet, every method reference counts as inexact. */
function addWrittenInputs(tree: Lambda | MethodReference, target: Type, found: Set<Variable>): void {
  const result = addOwnInputs(target, tree.kind !== Kind.Lambda || !isExplicit(tree), found);
  if (result === null || tree.kind !== Kind.Lambda) return;
  for (const returned of returnedFunctions(tree)) addWrittenInputs(returned, result, found);
}

function resultDemand(demand: Demand): Demand {
  return new NestedDemand(demand, "incompatible.ret.type.in.lambda", Conversion.Assignment);
}

/** Checks each result against the function type as the body is attributed. */
class LambdaResults implements ResultSink {
  fits = true;
  private readonly nested: Demand;

  constructor(
    private readonly target: Type,
    private readonly demand: Demand,
  ) {
    this.nested = resultDemand(demand);
  }

  accept(env: Env, value: Expression | null, statement: Span): void {
    if (value !== null) this.check(prepareOperand(env, value), value === statement);
    else if (this.target.kind !== TypeKind.Void && this.target.kind !== TypeKind.Error)
      this.fits = this.nested.fail(statement, fragment("missing.ret.val", this.target));
  }

  check(result: Operand, isWholeBody: boolean): void {
    const tree = result.tree;
    if (this.target.kind === TypeKind.Error) {
      result.recover(this.demand.checker);
    } else if (this.target.kind !== TypeKind.Void) {
      if (!result.constrain(this.target, this.nested)) this.fits = false;
    } else if (isWholeBody && isStatementExpression(tree)) {
      result.constrain(NO_TYPE, this.demand.inference === null ? this.demand.checker.assignment : this.nested);
    } else {
      this.fits = isWholeBody
        ? this.demand.fail(skipParentheses(tree), fragment("stat.expr.expected"))
        : this.nested.fail(tree, fragment("unexpected.ret.val"));
      result.recover(this.demand.checker);
    }
  }
}
