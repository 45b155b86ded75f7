// Remarks on what attribution decided: overloads, inferred types and inlined constants.

import { Flag } from "../model/flags.ts";
import { methodsOfType } from "../model/method-lookup.ts";
import { type MethodSymbol, Role, SymbolKind } from "../model/symbols.ts";
import { type MethodType, type Type, TypeKind, type TypeVariable } from "../model/types.ts";
import { type Call, Kind, type New, type Node } from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import { brief } from "./sentences.ts";
import type { TreeWalk } from "./tree-walk.ts";

export function remarkOnTyping(walk: TreeWalk, node: Node): void {
  switch (node.kind) {
    case Kind.Call:
      remarkOnCall(walk, node);
      break;
    case Kind.New:
      remarkOnCreation(walk, node);
      break;
    case Kind.Lambda:
    case Kind.MethodReference: {
      const referent =
        node.kind === Kind.MethodReference && node.method !== null ? `, and refers to ${brief(node.method)}` : "";
      walk.remark("function-type", node, { text: `implements ${brief(node.type)}${referent}` });
      break;
    }
    case Kind.VariableDeclaration:
      if (node.typeTree.kind === Kind.InferredTypeTree && node.typeTree.isVar && node.name !== "") {
        walk.remark("var", node, { text: `${node.name} is ${brief(node.typeTree.type)}` });
      }
      break;
    case Kind.Identifier:
    case Kind.FieldAccess:
      if (node.constant !== null && node.symbol?.kind === SymbolKind.Variable && node.symbol.role === Role.Field) {
        walk.remark("inline", node, { name: node.name, value: String(node.constant), type: String(node.type) });
      }
      break;
  }
}

function remarkOnCall(walk: TreeWalk, call: Call): void {
  const { method, methodType } = call;
  if (method === null || methodType === null) return;
  const site = call.receiver?.type ?? (call.enclosingClass ?? method.declaringClass).type;
  const at = { pos: call.namePos, start: call.receiver === null ? call.namePos : call.namePos + 1, end: call.end };
  remarkOnOverload(walk, at, method, methodsOfType(walk.checker.known, site, call.name).length);
  if (call.typeArguments.length > 0 || method.flags & Flag.SignaturePolymorphic) return;
  const inferred = inferredArguments(method.type, methodType);
  if (inferred.length > 0) walk.remark("inference", at, { text: `${call.name} infers ${inferred.join(", ")}` });
}

function remarkOnCreation(walk: TreeWalk, creation: New): void {
  const { method, typeTree } = creation;
  if (method === null || creation.end === creation.start) return;
  if (creation.body === null)
    remarkOnOverload(walk, creation, method, method.declaringClass.methodsNamed(method.name).length);
  if (typeTree.kind === Kind.ParameterizedTypeTree && typeTree.typeArguments.length === 0) {
    walk.remark("inference", typeTree, { text: `the diamond infers ${brief(typeTree.type)}` });
  }
}

function remarkOnOverload(walk: TreeWalk, at: Span, method: MethodSymbol, count: number): void {
  if (count > 1) walk.remark("overload", at, { text: `calls ${brief(method)}, one of ${count} overloads` });
}

/** Reads the type arguments back, by laying the declared signature over the inferred one. */
function inferredArguments(declared: MethodType, inferred: MethodType): string[] {
  const found = new Map<Type, Type>();
  const matchAll = (patterns: readonly Type[], actuals: readonly Type[]): void => {
    for (let i = 0; i < Math.min(patterns.length, actuals.length); i++) match(patterns[i], actuals[i]);
  };
  const match = (pattern: Type, actual: Type): void => {
    if (pattern.kind === TypeKind.Variable) found.set(pattern, found.get(pattern) ?? actual);
    else if (pattern.kind === TypeKind.Class && actual.kind === TypeKind.Class)
      matchAll(pattern.typeArguments, actual.typeArguments);
    else if (pattern.kind === TypeKind.Array && actual.kind === TypeKind.Array) match(pattern.element, actual.element);
    else if (pattern.kind === TypeKind.Wildcard && actual.kind === TypeKind.Wildcard)
      match(pattern.bound, actual.bound);
  };
  matchAll(
    [...declared.parameters, declared.result, ...declared.thrown],
    [...inferred.parameters, inferred.result, ...inferred.thrown],
  );
  return declared.typeParameters.flatMap((parameter: TypeVariable): string[] => {
    const type = found.get(parameter);
    return type === undefined ? [] : [`${parameter.name} = ${brief(type)}`];
  });
}
