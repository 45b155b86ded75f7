// Puts lowered classes back together as declarations that javac accepts.

import { isSuperCall } from "../lower/3-simplify/inner-classes.ts";
import { present } from "../lower/shared/lowering.ts";
import { Sugar } from "../lower/shared/sugar.ts";
import { targetsOf } from "../model/annotations.ts";
import { erasedSignature } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import { isObject, isSameTypes, isSubtype } from "../model/subtyping.ts";
import { componentsOf, supertypeTable } from "../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Nesting, Special, type VariableSymbol } from "../model/symbols.ts";
import { type ClassType, type Type, TypeKind, type TypeVariable } from "../model/types.ts";
import { TypeParameter } from "../syntax/tree/declarations.ts";
import {
  type Annotation,
  ClassDeclaration,
  type Expression,
  Kind,
  type MemberDeclaration,
  type MethodDeclaration,
  Modifiers,
  NO_NODES,
  type Statement,
  type TypeTree,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import { CodeWriter } from "./code.ts";
import type { Draft } from "./draft.ts";
import { moveInitializers } from "./initializers.ts";
import { mergingBridges } from "./merged-methods.ts";
import { Spelling } from "./passes.ts";
import { typedRoute } from "./raw-view.ts";
import { nameVariables } from "./variable-names.ts";

export const LAMBDA_HOLDER: string = "Lambdas$";

/** `classes` is what lowering gave. The result is the top-level class with the others in it, or for `--all` all of them. */
export function writeClasses(draft: Draft, classes: readonly ClassDeclaration[]): ClassDeclaration[] {
  const { top } = draft.lowering;
  const others = classes
    .filter((tree: ClassDeclaration): boolean => tree !== top)
    .sort((a: ClassDeclaration, b: ClassDeclaration): number => a.pos - b.pos);
  if (!draft.isLegal) {
    for (const tree of classes) writeClass(draft, tree);
    return [top, ...others];
  }
  draft.droppedConditions = classes
    .flatMap((tree: ClassDeclaration): Expression[] => draft.lowering.quirks.of(tree).droppedConstants)
    .filter(({ constant }: Expression): boolean => typeof constant === "boolean");
  const hosts = new Map<ClassSymbol | null, ClassDeclaration>();
  for (const tree of classes) hosts.set(tree.symbol, tree);
  for (const tree of others) {
    const cls = present(tree.symbol);
    if (cls.nesting === Nesting.Anonymous && cls.flags & Flag.Enum) draft.enumBodies.set(cls, tree);
    else {
      const host = cls.isLocal ? top : present(hosts.get(cls.enclosingClass));
      host.members = [...host.members, tree];
    }
  }
  writeClass(draft, top);
  // A record prints its simple name, so a local one keeps that, inside a class with its binary name.
  top.members = top.members.map((member: MemberDeclaration): MemberDeclaration => {
    if (member.kind !== Kind.ClassDeclaration || member.symbol === null || !draft.names.hasHolder(member.symbol))
      return member;
    member.name = member.symbol.name;
    return holderOf(draft.names.declared(member.symbol), [member]);
  });
  top.members = [...top.members, ...draft.helpers.values()];
  return [top];
}

export function writeClass(draft: Draft, tree: ClassDeclaration): void {
  const cls = present(tree.symbol);
  const isBody = cls.nesting === Nesting.Anonymous && !draft.isDenotable(cls.erasure);
  if (!isBody) writeHeader(draft, tree, cls);
  tree.members = tree.members.filter((member: MemberDeclaration): boolean => isWritten(draft, tree, member, isBody));
  const moved = draft.undoes(Spelling.Initializers) ? moveInitializers(draft, tree) : new Set<VariableSymbol>();
  for (const member of tree.members) {
    if (member.kind === Kind.MethodDeclaration) callSuperFirst(draft, member);
    if (member.kind === Kind.ClassDeclaration) {
      writeClass(draft, member);
      continue;
    }
    if (member.kind === Kind.MethodDeclaration) writeSignature(draft, member);
    new CodeWriter(draft, cls).member(member);
    // The members of a class that is still in a method are named with that method.
    nameVariables(member, moved, draft.variableNames);
  }
  tree.members = [...tree.members, ...mergingBridges(draft, cls)];
  if (cls.flags & Flag.Annotation && draft.isLegal) moveLambdaBodies(tree);
}

function holderOf(name: string, members: readonly MemberDeclaration[]): ClassDeclaration {
  const holder = new ClassDeclaration(
    0,
    new Modifiers(0, Flag.Static, NO_NODES),
    name,
    NO_NODES,
    null,
    NO_NODES,
    NO_NODES,
  );
  holder.members = members;
  return holder;
}

/** An annotation interface may declare no method with a body. */
function moveLambdaBodies(tree: ClassDeclaration): void {
  const hasBody = (member: MemberDeclaration): boolean =>
    member.kind === Kind.MethodDeclaration && member.body !== null;
  if (!tree.members.some(hasBody)) return;
  const holder = holderOf(LAMBDA_HOLDER, tree.members.filter(hasBody));
  tree.members = [...tree.members.filter((member: MemberDeclaration): boolean => !hasBody(member)), holder];
}

/** Before Java 25 nothing may precede `super()`. `Object`'s constructor cannot tell when `this$0` is stored. */
function callSuperFirst(draft: Draft, { body, symbol }: MethodDeclaration): void {
  const call = body?.statements.find(isSuperCall);
  if (body === null || call === undefined || !draft.isLegal || draft.lowering.settings.source >= 25) return;
  if (symbol?.declaringClass.superclass !== draft.known.object) return;
  body.statements = [call, ...body.statements.filter((statement: Statement): boolean => statement !== call)];
}

function writeHeader(draft: Draft, tree: ClassDeclaration, cls: ClassSymbol): void {
  let flags = tree.modifiers.flags;
  tree.name = draft.names.declared(cls);
  const isPlainClass = !(cls.flags & (Flag.Interface | Flag.Enum | Flag.Record));
  if (!draft.isLegal) flags = cls.flags & ~(Flag.Enum | Flag.Record | Flag.Static | Flag.Private | Flag.Protected);
  else if (draft.isFlattened && cls.nesting !== Nesting.TopLevel && isPlainClass) flags |= Flag.Static;
  tree.modifiers = new Modifiers(tree.pos, flags, tree.modifiers.annotations);
  if (!draft.isErased) return;
  tree.modifiers = writtenModifiers(draft, tree.modifiers);
  const { keptArguments, build } = draft;
  const isKept = draft.isLegal && keptArguments.has(cls);
  const typed = (type: Type): TypeTree => build.typeTree(keptArguments.written(type));
  tree.typeParameters = !isKept
    ? NO_NODES
    : cls.typeParameters.map(
        ({ name, upperBound }: TypeVariable): TypeParameter =>
          new TypeParameter(
            tree.pos,
            NO_NODES,
            name,
            isObject(upperBound) ? NO_NODES : componentsOf(upperBound).map(typed),
          ),
      );
  const keeps = ({ type }: TypeTree): boolean =>
    isKept && type.kind === TypeKind.Class && keptArguments.keeps(cls, type.symbol);
  for (const component of tree.components) writeVariableType(draft, component);
  // Member classes are not in scope in the header of their own class, so there the written names are kept.
  const keepsNames = cls.nesting === Nesting.TopLevel && draft.isLegal;
  const raw = (written: TypeTree): TypeTree => {
    if (keeps(written))
      return keepsNames && keptArguments.written(written.type).toString() === written.type.toString()
        ? written
        : typed(written.type);
    return keepsNames ? withoutArguments(written) : draft.typeTree(written);
  };
  const { superclass } = cls;
  if (cls.nesting === Nesting.Anonymous || !draft.isLegal) {
    tree.superclass =
      superclass === null || superclass.symbol.special === Special.Object ? null : draft.typeName(superclass.symbol);
    tree.interfaces = cls.interfaces.map(({ symbol }: ClassType): TypeTree => draft.typeName(symbol));
  } else {
    tree.superclass &&= raw(tree.superclass);
    // A class cannot have both the raw and a parameterized form of an interface.
    const isRaw = (written: TypeTree): boolean =>
      keeps(written) || written.type.kind !== TypeKind.Class || typedRoute(draft, cls, written.type.symbol) === null;
    tree.interfaces = tree.interfaces.filter(isRaw).map(raw);
  }
  tree.permitted = tree.permitted.map(raw);
}

function withoutArguments(written: TypeTree): TypeTree {
  if (written.kind === Kind.ParameterizedTypeTree) return withoutArguments(written.base);
  if (written.kind === Kind.AnnotatedTypeTree) return withoutArguments(written.underlying);
  if (written.kind === Kind.FieldAccess) written.receiver = withoutArguments(written.receiver);
  return written;
}

/** Erasure takes type annotations with it, and an erased method may override only through its bridge. */
function writtenModifiers(draft: Draft, modifiers: Modifiers): Modifiers {
  const isKept = ({ typeTree: { type } }: Annotation): boolean => {
    if (!draft.isErased || type.kind !== TypeKind.Class) return true;
    return type.symbol.binaryName !== "java/lang/Override" && !targetsOf(type.symbol)?.every(isTypeTarget);
  };
  return new Modifiers(modifiers.pos, modifiers.flags, modifiers.annotations.filter(isKept));
}

function isTypeTarget(target: string): boolean {
  return target === "TYPE_USE" || target === "TYPE_PARAMETER";
}

export function writeVariableType(draft: Draft, node: VariableDeclaration): void {
  const { typeTree } = node;
  const { type, flags } = present(node.symbol);
  node.modifiers = writtenModifiers(draft, node.modifiers);
  if (flags & Flag.Record && !draft.isLegal) node.modifiers.flags = Flag.Private | Flag.Final;
  if (typeTree.kind !== Kind.InferredTypeTree || !typeTree.isVar) node.typeTree = draft.typeTree(typeTree, type);
  else if (
    draft.isErased
      ? draft.isDenotable(draft.typeTree(typeTree, type).type)
      : draft.undoes(Spelling.Var) && draft.isDenotable(type)
  ) {
    node.typeTree = draft.typeTree(draft.build.at(typeTree).typeTree(type));
  }
}

function isWritten(draft: Draft, tree: ClassDeclaration, member: MemberDeclaration, isBody: boolean): boolean {
  const cls = present(tree.symbol);
  if (!draft.isLegal) return true;
  if (member.kind === Kind.Initializer) return !cls.isInterface;
  if (member.kind !== Kind.MethodDeclaration) return true;
  const method = present(member.symbol);
  if (method.isConstructor && method.flags & Flag.Generated) {
    const isNeeded =
      draft.isFlattened && (member.parameters.length > 0 || cls.nesting === Nesting.Anonymous || hasArguments(member));
    return !isBody && !(cls.flags & Flag.Record) && (isNeeded || draft.undoes(Spelling.Initializers));
  }
  if (member.bridged === null || canDeclareBridge(draft, cls, method, member.bridged)) return true;
  const { result, parameters } = method.type;
  draft.remarkInside(
    tree,
    `javac adds a bridge that source cannot declare: ${result} ${method.name}(${parameters.join(", ")})`,
  );
  return false;
}

function hasArguments(method: MethodDeclaration): boolean {
  const first = method.body?.statements[0];
  return (
    first?.kind === Kind.ExpressionStatement &&
    first.expression.kind === Kind.ConstructorCall &&
    first.expression.args.length > 0
  );
}

/** JLS 8.4.2, 8.4.8.3: not if it differs only in its result, or would clash with a method that is still generic. */
function canDeclareBridge(draft: Draft, cls: ClassSymbol, bridge: MethodSymbol, target: MethodSymbol): boolean {
  const { parameters, result } = bridge.type;
  const isAlike = (other: MethodSymbol): boolean =>
    other.name === bridge.name && isSameTypes(erasedSignature(other).parameters, parameters);
  if (isAlike(target)) return target.declaringClass !== cls && isSubtype(result, erasedSignature(target).result);
  for (const owner of supertypeTable(cls).keys()) {
    for (const other of owner.methodsNamed(bridge.name).filter(isAlike)) {
      if (typedRoute(draft, cls, owner) !== null) return false;
      if (!(other.flags & (Flag.Private | Flag.Static)) && !isSubtype(result, erasedSignature(other).result))
        return false;
    }
  }
  return true;
}

function writeSignature(draft: Draft, node: MethodDeclaration): void {
  const method = present(node.symbol);
  const isInterface = method.declaringClass.isInterface;
  node.modifiers = writtenModifiers(draft, node.modifiers);
  if (node.bridged !== null) draft.remark(node, "bridge");
  else if (method.flags & Flag.Synthetic && draft.isLegal) {
    node.name = writtenName(draft, method);
    // Private, so that no subclass hides or overrides it by chance.
    if (draft.lowering.settings.target >= 11)
      node.modifiers.flags = (node.modifiers.flags & ~Flag.Access) | Flag.Private;
    if (isSuperAccessor(method)) {
      draft.remark(node, "static in the class file, where a static method can make a super call");
      node.modifiers.flags &= ~Flag.Static;
      node.parameters = node.parameters.slice(1);
    }
  }
  if (isInterface && node.bridged !== null) node.modifiers.flags = Flag.Default;
  if (!draft.isLegal) node.modifiers.flags &= ~Flag.CompactConstructor;
  for (const parameter of node.parameters.slice(0, -1)) {
    if (parameter.modifiers.flags & Flag.Varargs) {
      parameter.modifiers = new Modifiers(parameter.pos, parameter.modifiers.flags & ~Flag.Varargs, NO_NODES);
      node.modifiers.annotations = NO_NODES;
    }
  }
  if (!draft.undoes(Sugar.Erasure)) return;
  const { result, thrown } = erasedSignature(method);
  node.typeParameters = NO_NODES;
  node.receiver = null;
  node.resultType &&= draft.typeTree(node.resultType, result);
  // A method of a class that keeps its parameters must still give the `T` that a library's interface promises.
  const declared = method.type.result;
  if (
    draft.isLegal &&
    declared.kind === TypeKind.Variable &&
    declared.owner === method.declaringClass &&
    draft.keptArguments.has(method.declaringClass)
  ) {
    node.resultType = draft.build.typeTree(declared);
    draft.keptResults.add(node);
  }
  node.thrown = thrown.map((type: Type): TypeTree => draft.build.typeTree(type));
}

/** javac names the bodies of the forwarding lambdas `lambda$…` again, and does not notice when that name is taken. */
export function writtenName(draft: Draft, method: MethodSymbol): string {
  const isBody = draft.isLegal && method.flags & Flag.Synthetic && method.name.startsWith("lambda$");
  return isBody ? `${method.name}$body` : method.name;
}

/** `access$…` methods with an odd code. */
export function isSuperAccessor(method: MethodSymbol): boolean {
  return (
    (method.flags & Flag.Synthetic) !== 0 &&
    /^access\$\d*[13579]$/.test(method.name) &&
    method.type.parameters[0] === method.declaringClass.erasure
  );
}
