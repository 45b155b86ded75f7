// What the writers of one top-level class share.

import type { TreeBuilder } from "../lower/shared/builder.ts";
import type { Lowering } from "../lower/shared/lowering.ts";
import { Sugar } from "../lower/shared/sugar.ts";
import { erasure } from "../model/erasure.ts";
import { Flag } from "../model/flags.ts";
import type { KnownClasses } from "../model/known.ts";
import { type ClassSymbol, Nesting, type VariableSymbol } from "../model/symbols.ts";
import { type Type, TypeKind } from "../model/types.ts";
import type { Comment } from "../syntax/printer/index.ts";
import {
  type ClassDeclaration,
  type Expression,
  Kind,
  type MethodDeclaration,
  type Node,
  type TypeTree,
} from "../syntax/tree.ts";
import type { SourceFile } from "../text/source-file.ts";
import type { KeptArguments } from "./kept-arguments.ts";
import type { Spelling } from "./passes.ts";
import type { TypeNames } from "./type-names.ts";

export class Draft {
  readonly build: TreeBuilder;
  readonly known: KnownClasses;
  /** The result must compile. Otherwise it shows things as the class file has them. */
  readonly isLegal: boolean;
  readonly isErased: boolean;
  readonly isFlattened: boolean;
  /** Methods, by name, that stand in for what has no source form. They go into the top-level class. */
  readonly helpers: Map<string, MethodDeclaration> = new Map();
  /** The bodies of enum constants, which must go back to their constants. */
  readonly enumBodies: Map<ClassSymbol, ClassDeclaration> = new Map();
  /** The methods whose result is still a type variable: see `KeptArguments`. */
  readonly keptResults: Set<MethodDeclaration> = new Set();
  /** The constant conditions that lowering dropped, each with the branch that it rules out. */
  droppedConditions: readonly Expression[] = [];

  constructor(
    readonly lowering: Lowering,
    private readonly mask: number,
    private readonly rewritten: ReadonlySet<SourceFile>,
    readonly keptArguments: KeptArguments,
    readonly names: TypeNames,
    private readonly comments: Map<Node, Comment>,
    readonly variableNames: Map<VariableSymbol, string>,
  ) {
    this.build = lowering.build;
    this.known = lowering.known;
    this.isLegal = !this.undoes(Sugar.Linkage);
    this.isErased = this.undoes(Sugar.Erasure);
    this.isFlattened = this.undoes(Sugar.InnerClasses);
  }

  undoes(sugar: Sugar | Spelling): boolean {
    return (this.mask & sugar) !== 0;
  }

  isRewritten(cls: ClassSymbol): boolean {
    return cls.sourceFile !== null && this.rewritten.has(cls.sourceFile);
  }

  /** A line above a statement or member, or a remark before an expression. */
  remark<N extends Node>(node: N, text: string): N {
    const comment = this.comments.get(node);
    this.comments.set(node, { ...comment, before: [...(comment?.before ?? []), text] });
    return node;
  }

  remarkInside(node: Node, text: string): void {
    const comment = this.comments.get(node);
    this.comments.set(node, { ...comment, inside: [...(comment?.inside ?? []), text] });
  }

  /** The tree to print for a type that the source may have written as `written`. */
  typeTree(written: TypeTree, type: Type = written.type): TypeTree {
    if (!this.isErased) return written;
    if (written.kind === Kind.UnionTypeTree) {
      written.alternatives = written.alternatives.map((alternative: TypeTree): TypeTree => this.typeTree(alternative));
      return written;
    }
    return this.build.at(written).typeTree(erasure(type));
  }

  typeName(cls: ClassSymbol): Expression {
    return this.build.typeTree(cls.erasure);
  }

  /** Whether source can name the type. */
  isDenotable(type: Type): boolean {
    switch (type.kind) {
      case TypeKind.Class: {
        const { symbol } = type;
        const isForeign = symbol.package !== this.lowering.unit.package;
        if (this.isLegal && isForeign && !(symbol.flags & (Flag.Public | Flag.Protected))) return false;
        if (this.isLegal && symbol.flags & Flag.Private && symbol.outermostClass !== this.lowering.top.symbol)
          return false;
        const isUnnamed = symbol.nesting === Nesting.Anonymous && !(symbol.flags & Flag.Synthetic);
        if (isUnnamed && this.isLegal && (!this.isFlattened || symbol.flags & Flag.Enum)) return false;
        return type.typeArguments.every((argument: Type): boolean => this.isDenotable(argument));
      }
      case TypeKind.Array:
        return this.isDenotable(type.element);
      case TypeKind.Wildcard:
        return this.isDenotable(type.bound);
      case TypeKind.Variable:
        return type.owner !== null;
      default:
        return type.kind !== TypeKind.Intersection && type.kind !== TypeKind.Null;
    }
  }
}
