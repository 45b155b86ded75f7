// Function objects. Source has no `invokedynamic`; the nearest form is a lambda that only casts and forwards.

import { newParameter } from "../lower/shared/builder.ts";
import { declaredMethod } from "../lower/shared/lookup.ts";
import { present } from "../lower/shared/lowering.ts";
import { localOf } from "../lower/shared/queries.ts";
import { unboxedType } from "../model/conversions.ts";
import { erasedSignature, eraseMethodType, erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isSubtype } from "../model/subtyping.ts";
import { componentsOf } from "../model/supertypes.ts";
import { type MethodSymbol, Role, SymbolKind, type VariableSymbol } from "../model/symbols.ts";
import { CHAR, isNumeric, isPrimitive, isReference, type Type, TypeKind, VOID } from "../model/types.ts";
import type { DynamicCall } from "../syntax/lowered.ts";
import {
  type Expression,
  IntersectionTypeTree,
  Kind,
  Lambda,
  type MethodReference,
  type Statement,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";
import { newHelper, rethrowingUnchecked } from "./helpers.ts";
import { rawMethodType } from "./raw-view.ts";
import { nameVariables } from "./variable-names.ts";

export function writeLinkedFunction(code: CodeWriter, node: DynamicCall, source: Lambda | MethodReference): Expression {
  const { draft } = code;
  const { build } = draft;
  if (node.args.every(staysUnchanged)) return forwarder(code, node, source, node.args);
  // A lambda can capture only variables that never change, so a method takes the values first.
  const parameters = node.methodType.parameters.map(
    (type: Type, index: number): VariableSymbol => newParameter(`captured${index}`, type, code.cls, 0),
  );
  const symbol = newHelper(draft, "link$", parameters, node.type);
  const method = draft.remark(build.at(node).method(symbol, []), "not in the class file: stands for an invokedynamic");
  draft.helpers.set(symbol.name, method);
  const writer = new CodeWriter(draft, symbol.declaringClass);
  method.body = build.block([build.return(forwarder(writer, node, source, build.variables(parameters)))]);
  nameVariables(method, new Set(), draft.variableNames);
  return build.at(node).call(null, symbol, code.expressions(node.args));
}

function staysUnchanged(argument: Expression): boolean {
  const local = localOf(argument);
  return (
    argument.kind === Kind.This ||
    (local !== null && local.role !== Role.Binding && (local.flags & (Flag.Final | Flag.EffectivelyFinal)) !== 0)
  );
}

function forwarder(
  code: CodeWriter,
  node: DynamicCall,
  source: Lambda | MethodReference,
  captured: readonly Expression[],
): Expression {
  const { draft } = code;
  const build = draft.build.at(node);
  const handle = node.bootstrapArguments[1];
  const target = present(handle.kind === "handle" && handle.member.kind === SymbolKind.Method ? handle.member : null);
  const functional = present(source.functionalMethod);
  if (
    functional.type.typeParameters.length > 0 &&
    !draft.isRewritten(functional.declaringClass) &&
    source.kind === Kind.MethodReference
  ) {
    source.receiver = captured[0] ?? draft.typeTree(source.receiver);
    source.typeArguments = [];
    return asTarget(draft, source);
  }
  const actual = eraseMethodType(present(source.functionType));
  const parameters = rawParameters(
    code,
    source,
    actual.parameters.map((_: Type, index: number): string => `p${index}$`),
  );
  const values = [
    ...captured,
    ...parameters.map(
      (each: VariableSymbol, index: number): Expression => narrowed(draft, each, actual.parameters[index]),
    ),
  ];
  let body: Expression = invocation(code, target, values);
  const { result } = actual;
  if (
    isPrimitive(result) &&
    isNumeric(result) &&
    result !== CHAR &&
    isReference(body.type) &&
    unboxedType(body.type) === null
  ) {
    // The metafactory takes any `Number`.
    const number = draft.known.type("java/lang/Number");
    body = build.call(build.cast(number, body), declaredMethod(number.symbol, `${result.name}Value`));
  } else if (result !== VOID && isReference(body.type) && !isSubtype(body.type, result))
    body = build.cast(result, body);
  const lambda = build.typed(new Lambda(node.pos, build.declareAll(parameters), body), source.type);
  lambda.functionalMethod = functional;
  lambda.functionType = actual;
  writeBody(code, lambda);
  return draft.remark(asTarget(draft, lambda), "invokedynamic");
}

function invocation({ draft: { build } }: CodeWriter, target: MethodSymbol, values: Expression[]): Expression {
  if (target.isConstructor) return build.construct(target, values);
  return target.flags & Flag.Static ? build.call(null, target, values) : build.call(values[0], target, values.slice(1));
}

/** Parameters of the types that the raw interface gives. */
function rawParameters(
  { draft, cls }: CodeWriter,
  node: Lambda | MethodReference,
  names: readonly string[],
): VariableSymbol[] {
  const functional = present(node.functionalMethod);
  const site = erasure(node.type);
  const { parameters } =
    site.kind === TypeKind.Class ? rawMethodType(draft, site.symbol, functional) : erasedSignature(functional);
  return parameters.map((type: Type, index: number): VariableSymbol => newParameter(names[index], type, cls, 0));
}

function narrowed({ build }: Draft, parameter: VariableSymbol, type: Type): Expression {
  const value = build.variable(parameter);
  return isSubtype(value.type, type) ? value : build.cast(type, value);
}

/** The cast gives the function its type wherever it stands. */
function asTarget(draft: Draft, node: Lambda | MethodReference): Expression {
  const { build } = draft;
  const cast = build.at(node).cast(erasure(node.type), node);
  const types = componentsOf(node.type).map((type: Type): Expression => build.typeTree(erasure(type)));
  if (types.length > 1) cast.typeTree = new IntersectionTypeTree(build.pos, types);
  return cast;
}

/** A lambda of the source that stays where it is. */
export function writeLambda(code: CodeWriter, node: Lambda): Expression {
  const { draft } = code;
  const { build } = draft;
  if (!draft.isErased) {
    if (node.reference !== null)
      node.parameters = node.parameters.map(
        (each: VariableDeclaration): VariableDeclaration => build.declare(present(each.symbol), null),
      );
    writeBody(code, node);
    return node;
  }
  const raw = rawParameters(
    code,
    node,
    node.parameters.map(({ name }: VariableDeclaration): string => `${name}$`),
  );
  const casts: Statement[] = [];
  node.parameters = node.parameters.map((parameter: VariableDeclaration, index: number): VariableDeclaration => {
    const symbol = present(parameter.symbol);
    if (symbol.name === "" || isSubtype(raw[index].type, erasure(symbol.type)))
      return build.at(parameter).declare(symbol, null);
    casts.push(build.at(parameter).declare(symbol, narrowed(draft, raw[index], erasure(symbol.type))));
    return build.declare(raw[index], null);
  });
  if (casts.length > 0) {
    const result = present(node.functionType).result;
    node.body = build.block([
      ...casts,
      ...(node.body.kind === Kind.Block ? node.body.statements : [build.finish(node.body, result)]),
    ]);
  }
  writeBody(code, node);
  return asTarget(draft, node);
}

/** An expression stays one unless it needs statements. */
function writeBody(outer: CodeWriter, node: Lambda): void {
  const { draft } = outer;
  const code = new CodeWriter(draft, outer.cls);
  const { result } = present(node.functionType);
  const wasExpression = node.body.kind !== Kind.Block;
  const body =
    node.body.kind === Kind.Block
      ? node.body
      : draft.build.at(node.body).block([draft.build.finish(node.body, result)]);
  for (const parameter of node.parameters)
    if (parameter.typeTree.kind !== Kind.InferredTypeTree || parameter.typeTree.isVar) code.variable(parameter);
  code.block(body);
  rethrowingUnchecked(code, body, erasedSignature(present(node.functionalMethod)).thrown);
  const only = wasExpression && body.statements.length === 1 ? body.statements[0] : null;
  if (only?.kind === Kind.ExpressionStatement) node.body = only.expression;
  else node.body = (only?.kind === Kind.Return ? only.value : null) ?? body;
}
