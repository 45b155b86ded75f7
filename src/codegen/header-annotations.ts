// The type annotations in the headers of classes, fields and methods, in the order in which javac lists them.

import { TypeTarget } from "../classfile/annotations.ts";
import type { MemberTable } from "../lower/shared/member-table.ts";
import { appliesToTypes } from "../lower/shared/queries.ts";
import type { ClassQuirks } from "../lower/shared/quirks.ts";
import { Flag } from "../model/flags.ts";
import type { MethodSymbol } from "../model/symbols.ts";
import {
  type ClassDeclaration,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  type TypeParameter,
  type TypeTree,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import type { AttributeList } from "./attribute-list.ts";
import { variableOf } from "./emitter.ts";
import { isInterface } from "./pool.ts";
import { hasAnnotations, nestedPath, type Target, TypeAnnotations, u2Bytes } from "./type-annotations.ts";

export function mayHaveTypeAnnotations(tree: VariableDeclaration): boolean {
  return tree.modifiers.annotations.some(appliesToTypes) || hasAnnotations(tree.typeTree);
}

export function isInFieldInitializer(member: MemberDeclaration, pos: number): boolean {
  if (member.kind !== Kind.VariableDeclaration || variableOf(member).flags & Flag.Synthetic) return false;
  return member.pos <= pos && pos < member.end;
}

/** Whether a variable at `pos` needs `addRepeated`: it is in an initializer block, or in a lambda of a field. */
export function repeatsAnnotations(members: readonly MemberDeclaration[], pos: number, isInLambda: boolean): boolean {
  return members.some((member: MemberDeclaration): boolean =>
    member.kind === Kind.Initializer
      ? member.body.start <= pos && pos < member.body.end
      : isInLambda && isInFieldInitializer(member, pos),
  );
}

function isAnnotatedParameter(tree: TypeParameter): boolean {
  return tree.annotations.length > 0 || tree.bounds.some(hasAnnotations);
}

export function writeClassTypeAnnotations(list: AttributeList, tree: ClassDeclaration): void {
  const found = new TypeAnnotations();
  if (hasAnnotations(tree.superclass)) found.addWithin([TypeTarget.Supertype, ...u2Bytes(-1)], tree.superclass);
  addIndexed(found, TypeTarget.Supertype, tree.interfaces);
  if (hasAnnotations(tree.createdType)) {
    found.addWithin([TypeTarget.Supertype, ...u2Bytes(tree.symbol?.interfaces.length ? 0 : -1)], tree.createdType);
  }
  addTypeParameters(found, tree.typeParameters, TypeTarget.ClassTypeParameter, TypeTarget.ClassTypeParameterBound);
  found.write(list);
}

/** For a field or record component; with `TypeTarget.Return`, for the component's implicit accessor. */
export function writeVariableTypeAnnotations(list: AttributeList, tree: VariableDeclaration, type: TypeTarget): void {
  if (!mayHaveTypeAnnotations(tree)) return;
  const found = new TypeAnnotations();
  found.addWithin([type], tree.typeTree);
  found.addFromModifiers([type], tree.modifiers.annotations, tree.typeTree);
  found.write(list);
}

/** A bridge repeats those of the method that it calls. */
export function addMethodTypeAnnotations(
  found: TypeAnnotations,
  members: MemberTable,
  classTree: ClassDeclaration,
  own: MethodDeclaration,
  method: MethodSymbol,
): void {
  if (own.bridged !== null) found.all.push(...own.bridged.storedTypeAnnotations);
  const tree = own.bridged === null ? own : (members.bridgedTrees.get(method) ?? own);
  const { resultType, receiver, modifiers } = tree;
  const isAnnotated =
    receiver !== null ||
    modifiers.annotations.some(appliesToTypes) ||
    hasAnnotations(resultType) ||
    tree.parameters.some(mayHaveTypeAnnotations) ||
    tree.typeParameters.some(isAnnotatedParameter) ||
    tree.thrown.some(hasAnnotations);
  if (!isAnnotated) return;
  const result = [TypeTarget.Return];
  found.addWithin(result, resultType);
  addTypeParameters(found, tree.typeParameters, TypeTarget.MethodTypeParameter, TypeTarget.MethodTypeParameterBound);
  addIndexed(found, TypeTarget.Throws, tree.thrown);
  if (resultType !== null) found.addFromModifiers(result, modifiers.annotations, resultType);
  else found.add(result, nestedPath([], method.declaringClass.erasure), modifiers.annotations.filter(appliesToTypes));
  const variables = asFormalParameters(declaredParameters(tree, method));
  if (receiver !== null) variables.unshift([[TypeTarget.Receiver], receiver.declaration]);
  if (tree.lambda !== null && repeatsAnnotations(classTree.members, tree.lambda.pos, true))
    addRepeatedParameters(found, variables);
  else addParameters(found, variables, (method.flags & Flag.CompactConstructor) !== 0);
}

/** `runsInitializers` tells whether the method holds the code of the class's instance initializers. */
export function addDroppedParameters(
  found: TypeAnnotations,
  quirks: ClassQuirks,
  method: MethodDeclaration,
  runsInitializers: boolean,
): void {
  for (const { member, lambda } of quirks.droppedLambdas) {
    const isStatic = member.kind === Kind.Initializer ? member.isStatic : (member.symbol?.flags ?? 0) & Flag.Static;
    const isInitializing = isStatic ? method.name === "<clinit>" : runsInitializers;
    if (member.kind === Kind.MethodDeclaration ? member !== method : !isInitializing) continue;
    addParameters(found, asFormalParameters(lambda.parameters), false);
  }
}

type Targeted = readonly [Target, VariableDeclaration];

function asFormalParameters(parameters: readonly VariableDeclaration[]): Targeted[] {
  return parameters.map((each: VariableDeclaration, i: number): Targeted => [[TypeTarget.FormalParameter, i], each]);
}

function addParameters(found: TypeAnnotations, variables: readonly Targeted[], isCompact: boolean): void {
  for (const [target, each] of variables) found.addFromModifiers(target, each.modifiers.annotations, each.typeTree);
  // `record R(List<@A T> x) { R {} }`: on the constructor, javac leaves `@A` with the target of a field.
  for (const [target, each] of variables) found.addWithin(isCompact ? [TypeTarget.Field] : target, each.typeTree);
}

function addRepeatedParameters(found: TypeAnnotations, variables: readonly Targeted[]): void {
  const repeated = new TypeAnnotations();
  for (const [target, { modifiers, typeTree }] of variables) {
    const first = found.all.length;
    found.addFromModifiers(target, modifiers.annotations, typeTree);
    const inside = new TypeAnnotations();
    inside.addWithin(target, typeTree);
    repeated.addRepeated(found.all.slice(first), inside.all);
  }
  found.all.push(...repeated.all);
}

function declaredParameters(tree: MethodDeclaration, method: MethodSymbol): readonly VariableDeclaration[] {
  if (tree.lambda !== null) return tree.lambda.parameters;
  if (!method.isConstructor) return tree.parameters;
  return tree.parameters.filter((each: VariableDeclaration): boolean => method.parameters.includes(variableOf(each)));
}

function addIndexed(found: TypeAnnotations, type: TypeTarget, trees: readonly TypeTree[]): void {
  trees.forEach((tree: TypeTree, i: number): void => {
    if (hasAnnotations(tree)) found.addWithin([type, ...u2Bytes(i)], tree);
  });
}

function addTypeParameters(
  found: TypeAnnotations,
  parameters: readonly TypeParameter[],
  parameterType: TypeTarget,
  boundType: TypeTarget,
): void {
  parameters.forEach((parameter: TypeParameter, i: number): void => {
    if (!isAnnotatedParameter(parameter)) return;
    found.add([parameterType, i], [], parameter.annotations);
    // Bound 0 is the class bound, written or not.
    const first = parameter.bounds.length > 0 && isInterface(parameter.bounds[0].type) ? 1 : 0;
    parameter.bounds.forEach((bound: TypeTree, j: number): void => {
      found.addWithin([boundType, i, first + j], bound);
    });
  });
}
