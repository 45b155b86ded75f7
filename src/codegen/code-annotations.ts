// The type annotations inside one method's code (JVMS 4.7.20.1, targets 0x40 to 0x4B).

import { TypeTarget } from "../classfile/annotations.ts";
import type { ClassQuirks } from "../lower/shared/quirks.ts";
import type { PlacedAnnotation } from "../model/annotations.ts";
import { Flag } from "../model/flags.ts";
import { CONSTRUCTOR_NAME, Nesting, Role } from "../model/symbols.ts";
import { TypeKind } from "../model/types.ts";
import {
  type Annotation,
  type Call,
  type Catch,
  type ClassDeclaration,
  type Expression,
  isPattern,
  Kind,
  type Lambda,
  type MemberDeclaration,
  type New,
  type NewArray,
  type TypeTree,
  type VariableDeclaration,
} from "../syntax/tree.ts";
import type { Span } from "../text/source-file.ts";
import type { Code, Handler } from "./code.ts";
import { variableOf } from "./emitter.ts";
import { isInFieldInitializer, mayHaveTypeAnnotations, repeatsAnnotations } from "./header-annotations.ts";
import type { VariableRange } from "./locals.ts";
import {
  elementPath,
  hasAnnotations,
  INNER_PATH,
  nestedPath,
  type Target,
  TypeAnnotations,
  u2Bytes,
} from "./type-annotations.ts";

/** A variable's range is its start, length and slot. */
const ROW_BYTES = 6;

interface VariableSite {
  /** A catch parameter's entries in the exception table of the method being compiled. */
  handlers: readonly Handler[] | null;
  /** For each alternative of a catch parameter, the index of its last entry. */
  indices: readonly number[];
  readonly ranges: VariableRange[];
}

/**
 * Those of one body, or of all the instance initializers of a class. Code that is compiled several times, as a finalizer
 * or an initializer is, keeps the address of its last copy, and the ranges of all.
 */
export class CodeAnnotations {
  private expressions: Set<Expression> | null = null;
  /** By source position. `Object o = (@A int) x;`: the call that boxes has the position of the cast, and takes over `@A`. */
  private addresses: Map<number, number> | null = null;
  private variables: Map<VariableDeclaration, VariableSite> | null = null;

  /** Call it where the expression's instruction goes. */
  noteExpression(tree: Expression, code: Code): void {
    if (isAnnotated(tree)) {
      this.expressions ??= new Set();
      this.expressions.add(tree);
      this.addresses ??= new Map();
    }
    this.addresses?.set(tree.pos, code.provisionalAddress);
  }

  /** Call it before the receiver. */
  noteCall(tree: Call, code: Code): void {
    if (tree.typeArguments.length > 0 || this.addresses !== null) this.noteExpression(tree, code);
    // A constant cast has no instruction, but the call that boxes it has its position.
    const operand = tree.args.length === 1 ? tree.args[0] : null;
    if (operand?.pos === tree.pos && operand.constant !== null) this.noteExpression(operand, code);
  }

  /** Returns true if the variable's ranges will be needed. */
  noteVariable(tree: VariableDeclaration): boolean {
    if (!mayHaveTypeAnnotations(tree)) return false;
    const { role } = variableOf(tree);
    if (role === Role.Parameter || role === Role.CatchParameter || role === Role.MultiCatchParameter) return false;
    this.siteOf(tree);
    return true;
  }

  noteCatch(clause: Catch, handlers: readonly Handler[]): void {
    // `catch (@A Error _)`: javac loses `@A`.
    if (clause.parameter.name !== "" && mayHaveTypeAnnotations(clause.parameter))
      this.siteOf(clause.parameter).handlers = handlers;
  }

  private siteOf(tree: VariableDeclaration): VariableSite {
    this.variables ??= new Map();
    const site = this.variables.get(tree) ?? { handlers: null, indices: [], ranges: [] };
    this.variables.set(tree, site);
    return site;
  }

  /** Call it when a method's code is complete. */
  settle(ranges: readonly VariableRange[], table: readonly Handler[]): void {
    if (this.variables === null) return;
    for (const [tree, site] of this.variables) {
      const symbol = variableOf(tree);
      if (site.handlers !== null) site.indices = lastEntries(site.handlers, alternativesOf(tree).length, table);
      else
        site.ranges.push(
          ...ranges.filter((range: VariableRange): boolean => range.symbol === symbol && range.length > 0),
        );
    }
  }

  /**
   * javac lists those of each field's initializer together, and then the others. Declarations follow expressions, except
   * in a field's lambda.
   */
  addTo(found: TypeAnnotations, { members }: ClassDeclaration, quirks: ClassQuirks, lambda: Lambda | null): void {
    if (this.expressions === null && this.variables === null) return;
    const isLambda = lambda !== null;
    const expressions = isLambda && quirks.unannotatedLambdas.includes(lambda) ? null : this.expressions;
    const entries: Entry[] = [];
    const enter = ({ pos, end }: Span, isDeclaration: boolean, order: number, add: () => void): void => {
      const field = members.findIndex((member: MemberDeclaration): boolean => isInFieldInitializer(member, pos));
      const isLate = isDeclaration !== (isLambda && field >= 0);
      entries.push({ keys: [field < 0 ? members.length : field, Number(isLate), order, -end], add });
    };
    for (const tree of expressions ?? []) {
      const pc = u2Bytes(this.addresses?.get(tree.pos) ?? 0);
      enter(tree, false, orderOf(tree), (): void => addExpression(found, tree, pc));
      // `() -> new @A T() {}`: in a lambda, javac loses `@A`.
      if (tree.kind === Kind.New && isAnonymous(tree) && !isLambda)
        enter(tree, true, tree.pos, (): void => addAnonymous(found, tree, pc));
    }
    for (const [tree, site] of this.variables ?? []) {
      enter(tree, true, variableOf(tree).pos, (): void => {
        addCatchParameter(found, tree, site.indices);
        addVariable(found, tree, site.ranges, repeatsAnnotations(members, tree.pos, isLambda));
      });
    }
    for (const { add } of entries.sort((a: Entry, b: Entry): number => compareKeys(a.keys, b.keys))) add();
    // `static Object f = (@A T) x; static { List<@A T> v; … }`: after such a field, javac lists the block's only once.
    const first = members[entries[0]?.keys[0] ?? members.length];
    if (!isLambda && first?.kind === Kind.VariableDeclaration && variableOf(first).flags & Flag.Static)
      found.dropRepeats();
  }

  /** `new <@A T>C() {}`: javac puts `@A` on the method, as if on a supertype. */
  addMisplaced(found: TypeAnnotations): void {
    if (this.expressions === null) return;
    for (const tree of this.expressions) {
      if (tree.kind !== Kind.New || !isAnonymous(tree)) continue;
      for (const argument of tree.typeArguments) found.addWithin([TypeTarget.Supertype, ...u2Bytes(-1)], argument);
    }
  }
}

interface Entry {
  readonly keys: readonly number[];
  readonly add: () => void;
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  return a.map((key: number, i: number): number => key - b[i]).find(Boolean) ?? 0;
}

/**
 * `handlers` takes the alternatives in turn; its empty ranges are not in the table. javac looks the last range up by its
 * start and type, and so can find the entry of an inner `try`.
 */
function lastEntries(handlers: readonly Handler[], alternatives: number, table: readonly Handler[]): number[] {
  const last = handlers.filter((handler: Handler): boolean => table.includes(handler)).slice(-alternatives);
  return last.map(({ start, catchType }: Handler): number =>
    table.findIndex((entry: Handler): boolean => entry.start === start && entry.catchType === catchType),
  );
}

function alternativesOf({ typeTree }: VariableDeclaration): readonly TypeTree[] {
  return typeTree.kind === Kind.UnionTypeTree ? typeTree.alternatives : [typeTree];
}

function isAnnotated(tree: Expression): boolean {
  switch (tree.kind) {
    case Kind.Cast:
      return hasAnnotations(tree.typeTree);
    case Kind.InstanceOf:
      return !isPattern(tree.test) && hasAnnotations(tree.test);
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
  if (tree.kind === Kind.MethodReference) return tree.receiver.end;
  if (tree.kind === Kind.New) return tree.pos;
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
      if (isAnonymous(tree)) break;
      addEach(TypeTarget.ConstructorCallTypeArgument, tree.typeArguments);
      found.addWithin([TypeTarget.New, ...pc], tree.typeTree);
      break;
    case Kind.NewArray:
      addArrayCreation(found, tree, pc);
      break;
    case Kind.Call:
      addEach(TypeTarget.MethodCallTypeArgument, tree.typeArguments);
      break;
    case Kind.ConstructorCall:
      addEach(TypeTarget.ConstructorCallTypeArgument, tree.typeArguments);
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
  addElementType(found, target, tree.elementType, Math.max(1, tree.dimensions.length));
}

/** `new List<@A ?>[1]`: javac loses all that is inside a parameterized type here. */
function addElementType(found: TypeAnnotations, target: Target, tree: TypeTree | null, depth: number): void {
  if (tree?.kind === Kind.ArrayTypeTree) addElementType(found, target, tree.element, depth + 1);
  else if (tree?.kind === Kind.FieldAccess) addElementType(found, target, tree.receiver, depth);
  else if (tree?.kind === Kind.AnnotatedTypeTree) {
    found.add(target, nestedPath(elementPath(depth), tree.underlying.type), tree.annotations);
    addElementType(found, target, tree.underlying, depth);
  }
}

/** Only the annotations on the supertype's name are repeated for the creation; the class has them all. */
function addAnonymous(found: TypeAnnotations, tree: New, pc: readonly number[]): void {
  const name = tree.typeTree.kind === Kind.ParameterizedTypeTree ? tree.typeTree.base : tree.typeTree;
  if (name.kind !== Kind.AnnotatedTypeTree) return;
  // The path steps into the class even where that is static.
  const path = nestedPath([], tree.type);
  found.add([TypeTarget.New, ...pc], path.length > 0 ? path : INNER_PATH, name.annotations);
}

function addVariable(
  found: TypeAnnotations,
  tree: VariableDeclaration,
  ranges: readonly VariableRange[],
  isOutsideMethod: boolean,
): void {
  if (ranges.length === 0) return;
  const written = new TypeAnnotations();
  written.addFromModifiers([], tree.modifiers.annotations, tree.typeTree);
  const ofModifiers = written.all.length;
  written.addWithin([], tree.typeTree);
  const type = variableOf(tree).role === Role.Resource ? TypeTarget.ResourceVariable : TypeTarget.LocalVariable;
  const placed = written.all.map(({ path, value }: PlacedAnnotation, index: number): PlacedAnnotation => {
    // `@A @B int x`: javac lists each range of `x` twice for both, once for every annotation in that place.
    const alike = written.all.filter((other: PlacedAnnotation): boolean => other.path.join() === path.join());
    const rows = ranges.flatMap(({ start, length, slot }: VariableRange): number[][] =>
      alike.map((): number[] => [start, length, slot].flatMap(u2Bytes)),
    );
    // The variables of one declaration share the entries for what is inside its type.
    const shared = found.all.find((other: PlacedAnnotation): boolean => index >= ofModifiers && other.value === value);
    const table = shared === undefined ? rows : [...rowsOf(shared.target), ...rows].sort(compareKeys);
    return { target: [type, ...u2Bytes(table.length), ...table.flat()], path, value };
  });
  const inside = placed.splice(ofModifiers);
  let isListed = false;
  for (const [i, { value }] of found.all.entries()) {
    const widened = inside.find((other: PlacedAnnotation): boolean => other.value === value);
    if (widened !== undefined) found.all[i] = widened;
    isListed ||= widened !== undefined;
  }
  found.all.push(...placed);
  if (isOutsideMethod) found.addRepeated(placed, inside);
  else if (!isListed) found.all.push(...inside);
}

function rowsOf(target: Target): Target[] {
  const rows: Target[] = [];
  for (let at = 3; at < target.length; at += ROW_BYTES) rows.push(target.slice(at, at + ROW_BYTES));
  return rows;
}

function addCatchParameter(found: TypeAnnotations, tree: VariableDeclaration, indices: readonly number[]): void {
  const alternatives = alternativesOf(tree);
  const targets = indices.map((index: number): number[] => [TypeTarget.ExceptionParameter, ...u2Bytes(index)]);
  targets.forEach((target: number[], i: number): void => {
    if (i === 0) found.addFromModifiers(target, tree.modifiers.annotations, alternatives[i]);
    // In `catch (Error | @A Outer.Inner e)`, javac puts `@A` on the first alternative.
    found.addWithin(target, alternatives[i], [], targets[0]);
  });
}
