// `try` statements (JLS 14.20).

import { lub } from "../../model/bounds.ts";
import { Flag } from "../../model/flags.ts";
import { isSubtype } from "../../model/subtyping.ts";
import { componentsOf } from "../../model/supertypes.ts";
import { Role } from "../../model/symbols.ts";
import { ERROR, type Type, TypeKind } from "../../model/types.ts";
import {
  type Catch,
  type Expression,
  Kind,
  type Try,
  type TypeTree,
  type UnionTypeTree,
  type VariableDeclaration,
} from "../../syntax/tree.ts";
import { Conversion, NestedDemand } from "../calls/demands.ts";
import { validateType } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression } from "../expressions/attribute.ts";
import { checkImplicitCall } from "../lookup/access.ts";
import { resolveNonVoidType, wrongSortOfType } from "../type-names.ts";
import { attributeLocal, declareVariable } from "./locals.ts";
import { attributeStatement } from "./statements.ts";

export function attributeTry(env: Env, tree: Try): void {
  const locals = env.locals;
  for (const resource of tree.resources) attributeResource(env, resource);
  attributeStatement(env, tree.body);
  env.locals = locals;
  for (const clause of tree.catches) {
    attributeCatch(env, clause);
    env.locals = locals;
  }
  if (tree.finalizer !== null) attributeStatement(env, tree.finalizer);
}

function attributeResource(env: Env, resource: VariableDeclaration | Expression): void {
  const checker = env.checker;
  if (resource.kind === Kind.VariableDeclaration) attributeLocal(env, resource, Role.Resource);
  const type =
    resource.kind === Kind.VariableDeclaration ? (resource.symbol?.type ?? ERROR) : attributeExpression(env, resource);
  const demand = new NestedDemand(checker.assignment, "try.not.applicable.to.type", Conversion.Assignment);
  if (demand.accepts(resource, type, null, checker.known.type("java/lang/AutoCloseable")))
    checkImplicitCall(env, resource, componentsOf(type)[0], "close");
}

function attributeCatch(env: Env, { parameter, body }: Catch): void {
  const typeTree = parameter.typeTree;
  const isUnion = typeTree.kind === Kind.UnionTypeTree;
  typeTree.type = isUnion ? unionType(env, typeTree) : exceptionType(env, typeTree);
  const variable = declareVariable(
    env,
    parameter,
    typeTree.type,
    isUnion ? Role.MultiCatchParameter : Role.CatchParameter,
  );
  if (isUnion) variable.flags |= Flag.Final;
  attributeStatement(env, body);
}

function exceptionType(env: Env, tree: TypeTree): Type {
  const checker = env.checker;
  const type = resolveNonVoidType(env, tree);
  validateType(env, tree);
  if (type.kind !== TypeKind.Class) return wrongSortOfType(env, tree, type, "a class");
  checker.assignment.accepts(tree, type, null, checker.known.throwable);
  return type;
}

function unionType(env: Env, tree: UnionTypeTree): Type {
  const { known, log } = env.checker;
  const types: Type[] = [];
  for (const alternative of tree.alternatives) {
    const type = exceptionType(env, alternative);
    if (type.kind === TypeKind.Error || !isSubtype(type, known.throwable)) continue;
    const related = types.find((other: Type): boolean => isSubtype(type, other) || isSubtype(other, type));
    if (related !== undefined) log.error(alternative, "multicatch.types.must.be.disjoint", type, related);
    types.push(type);
  }
  return types.length === 0 ? ERROR : lub(known, types);
}
