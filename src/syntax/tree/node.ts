// What all tree nodes share, and the unions of them.

import { type Constant, NO_TYPE, type Type } from "../../model/types.ts";
import type { LoweredExpression } from "../lowered.ts";
import type * as D from "./declarations.ts";
import type * as E from "./expressions.ts";
import type * as S from "./statements.ts";
import type * as T from "./type-trees.ts";

/** Only the ranges at the end of this file may rely on the order. */
export const enum Kind {
  Literal,
  Identifier,
  FieldAccess,
  This,
  Super,
  ClassLiteral,
  ArrayAccess,
  Call,
  ConstructorCall,
  New,
  NewArray,
  Parenthesized,
  Unary,
  Binary,
  Assignment,
  CompoundAssignment,
  Conditional,
  Cast,
  InstanceOf,
  Lambda,
  MethodReference,
  SwitchExpression,
  Annotation,
  Erroneous,

  PrimitiveTypeTree,
  ArrayTypeTree,
  ParameterizedTypeTree,
  WildcardTree,
  UnionTypeTree,
  IntersectionTypeTree,
  AnnotatedTypeTree,
  InferredTypeTree,

  // Only lowering makes these.
  Sequence,
  DynamicCall,
  NullCheck,

  TypePattern,
  RecordPattern,
  AnyPattern,
  DefaultLabel,

  Block,
  Empty,
  ExpressionStatement,
  If,
  While,
  Do,
  For,
  ForEach,
  Labeled,
  SwitchStatement,
  Case,
  Break,
  Continue,
  Yield,
  Return,
  Throw,
  Try,
  Catch,
  Synchronized,
  Assert,

  VariableDeclaration,
  MethodDeclaration,
  Initializer,
  ClassDeclaration,
  TypeParameter,
  Modifiers,
  Import,
  PackageDeclaration,
  ModuleDeclaration,
  Directive,
  CompilationUnit,
}

/** Shared by every empty list in a tree, so lists are replaced, never changed in place. */
export const NO_NODES: readonly never[] = [];

export abstract class BaseNode {
  /** The whole extent. Whoever makes the node widens it from `pos`. */
  start: number;
  end: number;

  /** `pos` is where javac points its caret, and the position whose line it records. */
  constructor(public pos: number) {
    this.start = pos;
    this.end = pos;
  }
}

export abstract class BaseExpression extends BaseNode {
  /** Generic, and after capture conversion where JLS 15 applies it. For a type tree, the type that it denotes. */
  type: Type = NO_TYPE;
  /** The value of a constant expression (JLS 15.29), already converted to `type`. */
  constant: Constant | null = null;
}

/** Type trees are expressions, because only attribution can tell what `a.b` names. */
export type Expression =
  | E.Literal
  | E.Identifier
  | E.FieldAccess
  | E.This
  | E.Super
  | E.ClassLiteral
  | E.ArrayAccess
  | E.Call
  | E.ConstructorCall
  | E.New
  | E.NewArray
  | E.Parenthesized
  | E.Unary
  | E.Binary
  | E.Assignment
  | E.CompoundAssignment
  | E.Conditional
  | E.Cast
  | E.InstanceOf
  | E.Lambda
  | E.MethodReference
  | E.SwitchExpression
  | E.Erroneous
  | D.Annotation
  | T.PrimitiveTypeTree
  | T.ArrayTypeTree
  | T.ParameterizedTypeTree
  | T.WildcardTree
  | T.UnionTypeTree
  | T.IntersectionTypeTree
  | T.AnnotatedTypeTree
  | T.InferredTypeTree
  | LoweredExpression;

export type TypeTree = Expression;

export type Pattern = S.TypePattern | S.RecordPattern | S.AnyPattern;

export type Statement =
  | S.Block
  | S.Empty
  | S.ExpressionStatement
  | S.If
  | S.While
  | S.Do
  | S.For
  | S.ForEach
  | S.Labeled
  | S.SwitchStatement
  | S.Break
  | S.Continue
  | S.Yield
  | S.Return
  | S.Throw
  | S.Try
  | S.Synchronized
  | S.Assert
  | D.VariableDeclaration
  | D.ClassDeclaration;

export type MemberDeclaration = D.VariableDeclaration | D.MethodDeclaration | D.Initializer | D.ClassDeclaration;

export type Node =
  | Expression
  | Statement
  | Pattern
  | MemberDeclaration
  | S.DefaultLabel
  | S.Case
  | S.Catch
  | D.TypeParameter
  | D.Modifiers
  | D.Import
  | D.PackageDeclaration
  | D.ModuleDeclaration
  | D.Directive
  | D.CompilationUnit;

/** An expression that the parser can make, other than the syntax of a type. */
export function isWrittenExpression(node: Node): boolean {
  return node.kind <= Kind.Erroneous;
}

/** What can only be a type, unlike a name. */
export function isTypeSyntax(node: Node): boolean {
  return node.kind >= Kind.PrimitiveTypeTree && node.kind <= Kind.InferredTypeTree;
}

/** A statement that declares nothing, or a `case` or `catch`. */
export function isStatementPart(node: Node): boolean {
  return node.kind >= Kind.Block && node.kind <= Kind.Assert;
}

/** A variable, method, initializer or class. */
export function isMemberDeclaration(node: Node): node is MemberDeclaration {
  return node.kind >= Kind.VariableDeclaration && node.kind <= Kind.ClassDeclaration;
}

export function isLoopStatement(node: Node): node is S.Loop {
  return node.kind >= Kind.While && node.kind <= Kind.ForEach;
}

export function isPattern(node: Node): node is Pattern {
  return node.kind >= Kind.TypePattern && node.kind <= Kind.AnyPattern;
}

export function skipParentheses(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === Kind.Parenthesized) inner = inner.expression;
  return inner;
}
