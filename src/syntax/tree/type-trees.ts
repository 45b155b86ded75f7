// The syntax of types (JLS 4). A simple or qualified type name is an `Identifier` or a `FieldAccess`.

import type { PrimitiveKind, TypeKind, Variance } from "../../model/types.ts";
import type { Annotation } from "./declarations.ts";
import { BaseExpression, Kind, type TypeTree } from "./node.ts";

export class PrimitiveTypeTree extends BaseExpression {
  readonly kind: Kind.PrimitiveTypeTree = Kind.PrimitiveTypeTree;

  constructor(
    pos: number,
    public typeKind: PrimitiveKind | TypeKind.Void,
  ) {
    super(pos);
  }
}

/** Also for `...`, and for brackets after a declared name. */
export class ArrayTypeTree extends BaseExpression {
  readonly kind: Kind.ArrayTypeTree = Kind.ArrayTypeTree;

  constructor(
    pos: number,
    public element: TypeTree,
  ) {
    super(pos);
  }
}

/** The diamond has no arguments. */
export class ParameterizedTypeTree extends BaseExpression {
  readonly kind: Kind.ParameterizedTypeTree = Kind.ParameterizedTypeTree;

  constructor(
    pos: number,
    public base: TypeTree,
    public typeArguments: readonly TypeTree[],
  ) {
    super(pos);
  }
}

export class WildcardTree extends BaseExpression {
  readonly kind: Kind.WildcardTree = Kind.WildcardTree;

  constructor(
    pos: number,
    public variance: Variance,
    public bound: TypeTree | null,
  ) {
    super(pos);
  }
}

/** Its type is the least upper bound of the alternatives. */
export class UnionTypeTree extends BaseExpression {
  readonly kind: Kind.UnionTypeTree = Kind.UnionTypeTree;

  constructor(
    pos: number,
    public alternatives: readonly TypeTree[],
  ) {
    super(pos);
  }
}

export class IntersectionTypeTree extends BaseExpression {
  readonly kind: Kind.IntersectionTypeTree = Kind.IntersectionTypeTree;

  constructor(
    pos: number,
    public components: readonly TypeTree[],
  ) {
    super(pos);
  }
}

/** The annotations are on the last name in `underlying`, or on its outermost array dimension. */
export class AnnotatedTypeTree extends BaseExpression {
  readonly kind: Kind.AnnotatedTypeTree = Kind.AnnotatedTypeTree;

  constructor(
    pos: number,
    public annotations: readonly Annotation[],
    public underlying: TypeTree,
  ) {
    super(pos);
  }
}

/** A type with no syntax, only a `type`: `var`, an implicit lambda parameter, or one that the compiler adds. */
export class InferredTypeTree extends BaseExpression {
  readonly kind: Kind.InferredTypeTree = Kind.InferredTypeTree;

  constructor(
    pos: number,
    public isVar: boolean,
  ) {
    super(pos);
  }
}

export function isDiamond(tree: TypeTree): boolean {
  if (tree.kind === Kind.AnnotatedTypeTree) return isDiamond(tree.underlying);
  return tree.kind === Kind.ParameterizedTypeTree && tree.typeArguments.length === 0;
}
