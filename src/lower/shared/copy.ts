// Copies code that is needed in two places, since passes rewrite trees in place.

import { type Expression, Kind, type Node, type Statement } from "../../syntax/tree.ts";
import type { Quirks } from "./quirks.ts";

/** Symbols, types and type trees are shared, and so are classes, which the original goes on declaring. */
export function copyNode<N extends Expression | Statement>(node: N, quirks: Quirks | null = null): N {
  return new Copier(quirks).one(node);
}

class Copier {
  private readonly copies: Map<Node, Node> = new Map();

  constructor(private readonly quirks: Quirks | null) {}

  one<N extends Node>(node: N): N {
    const copy = { ...node };
    this.copies.set(node, copy);
    this.quirks?.noteCopy(node, copy);
    this.replaceParts(copy);
    return copy;
  }

  private optional<N extends Node>(node: N | null): N | null {
    return node === null ? null : this.one(node);
  }

  private all<N extends Node>(nodes: readonly N[]): N[] {
    return nodes.filter((node) => node.kind !== Kind.ClassDeclaration).map((node) => this.one(node));
  }

  /** A jump to a statement that was copied goes to the copy. */
  private target<N extends Node>(node: N | null): N | null {
    return node === null ? null : ((this.copies.get(node) as N | undefined) ?? node);
  }

  private replaceParts(node: Node): void {
    switch (node.kind) {
      case Kind.FieldAccess:
      case Kind.MethodReference:
        node.receiver = this.one(node.receiver);
        break;
      case Kind.ArrayAccess:
        node.array = this.one(node.array);
        node.index = this.one(node.index);
        break;
      case Kind.Call:
        node.receiver = this.optional(node.receiver);
        node.args = this.all(node.args);
        break;
      case Kind.ConstructorCall:
        node.qualifier = this.optional(node.qualifier);
        node.args = this.all(node.args);
        break;
      case Kind.New:
        node.outer = this.optional(node.outer);
        node.args = this.all(node.args);
        node.body = null;
        break;
      case Kind.DynamicCall:
        node.args = this.all(node.args);
        break;
      case Kind.NewArray:
        node.dimensions = this.all(node.dimensions);
        node.elements &&= this.all(node.elements);
        break;
      case Kind.Parenthesized:
      case Kind.Cast:
      case Kind.ExpressionStatement:
        node.expression = this.one(node.expression);
        break;
      case Kind.InstanceOf:
        node.expression = this.one(node.expression);
        node.test = this.one(node.test);
        break;
      case Kind.Unary:
      case Kind.NullCheck:
        node.operand = this.one(node.operand);
        break;
      case Kind.Binary:
        node.left = this.one(node.left);
        node.right = this.one(node.right);
        break;
      case Kind.Assignment:
      case Kind.CompoundAssignment:
        node.target = this.one(node.target);
        node.value = this.one(node.value);
        break;
      case Kind.Conditional:
      case Kind.If:
        node.condition = this.one(node.condition);
        node.whenTrue = this.one(node.whenTrue);
        node.whenFalse = this.optional(node.whenFalse);
        break;
      case Kind.Lambda:
        node.parameters = this.all(node.parameters);
        node.body = this.one(node.body);
        break;
      case Kind.SwitchExpression:
      case Kind.SwitchStatement:
        node.selector = this.one(node.selector);
        node.cases = this.all(node.cases);
        break;
      case Kind.Case:
        node.labels = this.all(node.labels);
        node.guard = this.optional(node.guard);
        node.statements = this.all(node.statements);
        break;
      case Kind.Sequence:
        node.statements = this.all(node.statements);
        node.value = this.one(node.value);
        break;
      case Kind.TypePattern:
        node.variable = this.one(node.variable);
        break;
      case Kind.RecordPattern:
        node.components = this.all(node.components);
        break;
      case Kind.Block:
        node.statements = this.all(node.statements);
        node.matchHandler = this.optional(node.matchHandler);
        break;
      case Kind.While:
      case Kind.Do:
        node.condition = this.one(node.condition);
        node.body = this.one(node.body);
        break;
      case Kind.For:
        node.initializers = this.all(node.initializers);
        node.condition = this.optional(node.condition);
        node.updates = this.all(node.updates);
        node.body = this.one(node.body);
        break;
      case Kind.ForEach:
        node.variable = this.one(node.variable);
        node.iterable = this.one(node.iterable);
        node.body = this.one(node.body);
        break;
      case Kind.Labeled:
        node.body = this.one(node.body);
        break;
      case Kind.Break:
      case Kind.Continue:
        node.target = this.target(node.target);
        break;
      case Kind.Yield:
        node.target = this.target(node.target);
        node.value = this.one(node.value);
        break;
      case Kind.Return:
        node.value = this.optional(node.value);
        break;
      case Kind.Throw:
        node.exception = this.one(node.exception);
        break;
      case Kind.Try:
        node.resources = this.all(node.resources);
        node.body = this.one(node.body);
        node.catches = this.all(node.catches);
        node.finalizer = this.optional(node.finalizer);
        break;
      case Kind.Catch:
        node.parameter = this.one(node.parameter);
        node.body = this.one(node.body);
        break;
      case Kind.Synchronized:
        node.lock = this.one(node.lock);
        node.body = this.one(node.body);
        break;
      case Kind.Assert:
        node.condition = this.one(node.condition);
        node.detail = this.optional(node.detail);
        break;
      case Kind.VariableDeclaration:
        node.modifiers = this.one(node.modifiers);
        node.initializer = this.optional(node.initializer);
        break;
      default:
    }
  }
}
