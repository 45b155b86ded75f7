// The type annotations inside one method's code (JVMS 4.7.20.1, targets 0x40 to 0x4B).

import { TypeTarget } from "../classfile/annotations.ts";
import { CONSTRUCTOR_NAME, Nesting, Role } from "../model/symbols.ts";
import { TypeKind } from "../model/types.ts";
import {
  type Annotation,
  type Catch,
  type Expression,
  Kind,
  type New,
  type NewArray,
  type TypeTree,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import type { AttributeList } from "./attribute-list.ts";
import type { Code, Handler } from "./code.ts";
import { variableOf } from "./emitter.ts";
import { mayHaveTypeAnnotations } from "./header-annotations.ts";
import type { VariableRange } from "./locals.ts";
import { elementPath, hasAnnotations, nestedPath, TypeAnnotations, u2Bytes } from "./type-annotations.ts";

/** A tree that is compiled several times, as a finalizer is, keeps the address of its last copy. */
export class CodeAnnotations {
  private expressions: Map<Expression, number> | null = null;
  /** A catch parameter has its entries in the exception table. */
  private variables: Map<VariableDeclaration, readonly Handler[] | null> | null = null;

  /** Call it where the expression's instruction goes. */
  noteExpression(tree: Expression, code: Code): void {
    if (isAnnotated(tree)) {
      this.expressions ??= new Map();
      this.expressions.set(tree, code.out.length);
    } else if (this.expressions !== null && tree.kind === Kind.Cast) {
      // javac goes by position, so a cast that erasure adds takes over the annotations of its operand.
      const operand = tree.expression;
      if (operand.pos === tree.pos && this.expressions.has(operand)) this.expressions.set(operand, code.out.length);
    }
  }

  /** Returns true if the variable's ranges will be needed. */
  noteVariable(tree: VariableDeclaration): boolean {
    if (!mayHaveTypeAnnotations(tree)) return false;
    const { role } = variableOf(tree);
    if (role === Role.Parameter || role === Role.CatchParameter || role === Role.MultiCatchParameter) return false;
    this.variables ??= new Map();
    this.variables.set(tree, null);
    return true;
  }

  noteCatch(clause: Catch, handlers: readonly Handler[]): void {
    if (!mayHaveTypeAnnotations(clause.parameter)) return;
    this.variables ??= new Map();
    this.variables.set(clause.parameter, handlers);
  }

  /** `bodyStart` and `bodyEnd` are the extent of the method's own source: initializers come after it. */
  write(
    list: AttributeList,
    ranges: readonly VariableRange[],
    table: readonly Handler[],
    bodyStart: number,
    bodyEnd: number,
  ): void {
    if (this.expressions === null && this.variables === null) return;
    const found = new TypeAnnotations();
    const expressions = [...(this.expressions ?? [])].sort(
      ([a]: [Expression, number], [b]: [Expression, number]): number => orderOf(a) - orderOf(b) || b.end - a.end,
    );
    // The annotations of declarations come after those of expressions.
    const declarations: [pos: number, add: () => void][] = [];
    for (const [tree, handlers] of this.variables ?? []) {
      const add = (): void =>
        handlers === null ? addVariable(found, tree, ranges) : addCatchParameter(found, tree, handlers, table);
      declarations.push([tree.pos, add]);
    }
    for (const [tree, pc] of expressions) {
      if (tree.kind !== Kind.New || !isAnonymous(tree)) continue;
      declarations.push([tree.pos, (): void => addAnonymous(found, tree, u2Bytes(pc))]);
    }
    declarations.sort(([a]: [number, unknown], [b]: [number, unknown]): number => a - b);
    for (const isOwn of [true, false]) {
      const belongs = (pos: number): boolean => (pos >= bodyStart && pos <= bodyEnd) === isOwn;
      for (const [tree, pc] of expressions) if (belongs(tree.pos)) addExpression(found, tree, u2Bytes(pc));
      for (const [pos, add] of declarations) if (belongs(pos)) add();
    }
    found.write(list);
  }
}

function isAnnotated(tree: Expression): boolean {
  switch (tree.kind) {
    case Kind.Cast:
      return hasAnnotations(tree.typeTree);
    case Kind.InstanceOf:
      return tree.test.kind < Kind.TypePattern && hasAnnotations(tree.test as TypeTree);
    case Kind.New:
      return hasAnnotations(tree.typeTree) || tree.typeArguments.some(hasAnnotations);
    case Kind.NewArray:
      return hasAnnotations(tree.elementType) || tree.annotations.length > 0 || tree.dimensionAnnotations.length > 0;
    case Kind.Call:
    case Kind.ConstructorCall:
      return tree.typeArguments.some(hasAnnotations);
    case Kind.MethodReference:
      return hasAnnotations(tree.receiver) || tree.typeArguments.some(hasAnnotations);
    default:
      return false;
  }
}

function orderOf(tree: Expression): number {
  return tree.kind === Kind.InstanceOf ? tree.test.start : tree.start;
}

function isAnonymous(tree: New): boolean {
  return tree.type.kind === TypeKind.Class && tree.type.symbol.nesting === Nesting.Anonymous;
}

function addExpression(found: TypeAnnotations, tree: Expression, pc: readonly number[]): void {
  const addEach = (type: TypeTarget, trees: readonly TypeTree[]): void => {
    for (let i = 0; i < trees.length; i++) found.addWithin([type, ...pc, i], trees[i]);
  };
  switch (tree.kind) {
    case Kind.Cast:
      addEach(
        TypeTarget.Cast,
        tree.typeTree.kind === Kind.IntersectionTypeTree ? tree.typeTree.components : [tree.typeTree],
      );
      break;
    case Kind.InstanceOf:
      found.addWithin([TypeTarget.Instanceof, ...pc], tree.test as TypeTree);
      break;
    case Kind.New:
      addEach(TypeTarget.ConstructorCallTypeArgument, tree.typeArguments);
      if (!isAnonymous(tree)) found.addWithin([TypeTarget.New, ...pc], tree.typeTree);
      break;
    case Kind.NewArray:
      addArrayCreation(found, tree, pc);
      break;
    case Kind.Call:
    case Kind.ConstructorCall:
      addEach(TypeTarget.MethodCallTypeArgument, tree.typeArguments);
      break;
    case Kind.MethodReference: {
      const isNew = tree.name === CONSTRUCTOR_NAME;
      found.addWithin([isNew ? TypeTarget.ConstructorReference : TypeTarget.MethodReference, ...pc], tree.receiver);
      addEach(
        isNew ? TypeTarget.ConstructorReferenceTypeArgument : TypeTarget.MethodReferenceTypeArgument,
        tree.typeArguments,
      );
      break;
    }
  }
}

function addArrayCreation(found: TypeAnnotations, tree: NewArray, pc: readonly number[]): void {
  const target = [TypeTarget.New, ...pc];
  found.add(target, [], tree.annotations);
  tree.dimensionAnnotations.forEach((annotations: readonly Annotation[], i: number): void => {
    found.add(target, elementPath(i), annotations);
  });
  found.addWithin(target, tree.elementType, elementPath(Math.max(1, tree.dimensions.length)));
}

/** Only the annotations on the supertype's name are repeated for the creation; the class has them all. */
function addAnonymous(found: TypeAnnotations, tree: New, pc: readonly number[]): void {
  const name = tree.typeTree.kind === Kind.ParameterizedTypeTree ? tree.typeTree.base : tree.typeTree;
  if (name.kind === Kind.AnnotatedTypeTree)
    found.add([TypeTarget.New, ...pc], nestedPath([], tree.type), name.annotations);
}

function addVariable(found: TypeAnnotations, tree: VariableDeclaration, ranges: readonly VariableRange[]): void {
  const symbol = variableOf(tree);
  const own = ranges.filter((range: VariableRange): boolean => range.symbol === symbol && range.length > 0);
  if (own.length === 0) return;
  const target = [
    symbol.role === Role.Resource ? TypeTarget.ResourceVariable : TypeTarget.LocalVariable,
    ...u2Bytes(own.length),
  ];
  for (const { start, length, slot } of own) target.push(...u2Bytes(start), ...u2Bytes(length), ...u2Bytes(slot));
  found.addFromModifiers(target, tree.modifiers.annotations, tree.typeTree);
  found.addWithin(target, tree.typeTree);
}

function addCatchParameter(
  found: TypeAnnotations,
  { typeTree, modifiers }: VariableDeclaration,
  handlers: readonly Handler[],
  table: readonly Handler[],
): void {
  const alternatives = typeTree.kind === Kind.UnionTypeTree ? typeTree.alternatives : [typeTree];
  alternatives.forEach((alternative: TypeTree, i: number): void => {
    const index = table.indexOf(handlers[handlers.length - alternatives.length + i]);
    if (index < 0) return;
    const target = [TypeTarget.ExceptionParameter, ...u2Bytes(index)];
    if (i === 0) found.addFromModifiers(target, modifiers.annotations, alternative);
    found.addWithin(target, alternative);
  });
}
