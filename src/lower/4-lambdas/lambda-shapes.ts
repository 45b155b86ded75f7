// A text that two lambda bodies share exactly if they are the same code, up to positions and the names of locals:
// with `-g:none`, `x -> x + 1` and `y -> y + 1` become one method.

import { Flag } from "../../model/flags.ts";
import { type JavaSymbol, Role, SymbolKind } from "../../model/symbols.ts";
import type { Constant } from "../../model/types.ts";
import type { BootstrapArgument } from "../../syntax/lowered.ts";
import { Kind, type MethodDeclaration, type Node } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import { present } from "../shared/lowering.ts";
import type { Quirks } from "../shared/quirks.ts";

/** `identities` numbers the members and classes that are mentioned; it must be shared by the shapes compared. */
export function shapeOf(method: MethodDeclaration, identities: Map<object, number>, quirks: Quirks): string {
  const shape = new Shape(identities, quirks);
  const { flags, type, parameters } = present(method.symbol);
  const declared = parameters.map((parameter) => shape.symbol(parameter));
  return `${flags & Flag.Static} ${type} ${declared} ${shape.node(present(method.body))}`;
}

function numberIn(table: Map<object, number>, key: object): number {
  if (!table.has(key)) table.set(key, table.size);
  return present(table.get(key));
}

/** `-0.0` and `0.0` are different constants. */
function constantText(value: Constant): string {
  return typeof value === "string" ? JSON.stringify(value) : Object.is(value, -0) ? "-0" : String(value);
}

class Shape {
  /** Numbers the body's own variables and statements in order of appearance. */
  private readonly own: Map<object, number> = new Map();

  constructor(
    private readonly identities: Map<object, number>,
    private readonly quirks: Quirks,
  ) {}

  symbol(symbol: JavaSymbol | null): string {
    if (symbol === null || symbol.kind === SymbolKind.Package) return `${symbol}`;
    if (symbol.kind === SymbolKind.Variable && symbol.role !== Role.Field) return `v${numberIn(this.own, symbol)}`;
    return `s${numberIn(this.identities, symbol)}`;
  }

  node(node: Node): string {
    // `() -> { ; }` twice gives two methods.
    if (this.quirks.unshared.has(node) || node.kind === Kind.Empty) return `u${numberIn(this.identities, node)}`;
    if (node.kind === Kind.Modifiers) return "";
    if (node.kind === Kind.ParameterizedTypeTree) return this.node(node.base);
    if ("constant" in node && node.constant !== null) return `${node.type} ${constantText(node.constant)}`;
    if (node.kind === Kind.Parenthesized) return `(${this.node(node.expression)})`;
    numberIn(this.own, node);
    let text = `{${node.kind} ${"type" in node ? node.type : ""} ${this.details(node)}`;
    forEachChild(node, (child) => {
      text += `,${this.node(child)}`;
    });
    return `${text}}`;
  }

  /** What a node holds besides its kind, its type and its children. */
  private details(node: Node): string {
    switch (node.kind) {
      case Kind.Identifier:
      case Kind.FieldAccess:
        return `${this.symbol(node.symbol)} ${node.qualifyingType}`;
      case Kind.This:
      case Kind.Super:
      case Kind.VariableDeclaration:
        return this.symbol(node.symbol);
      case Kind.Call: {
        const { method, methodType, qualifyingType, isComponentAccess, typeArguments } = node;
        const reference = `${this.symbol(method)} ${methodType} ${qualifyingType} ${this.quirks.poolCopyOf(node)}`;
        return `${reference} ${isComponentAccess} ${typeArguments.length}`;
      }
      case Kind.New:
        return this.symbol(node.method);
      case Kind.DynamicCall:
        return `${this.symbol(node.bootstrap)} ${node.name} ${node.methodType} ${this.constants(node.bootstrapArguments)}`;
      case Kind.NewArray:
        return `${node.dimensions.length}`;
      case Kind.Unary:
      case Kind.Binary:
      case Kind.CompoundAssignment:
        return `${node.operator}`;
      case Kind.Sequence:
        return `${node.isCondition}`;
      case Kind.Block:
        return node.matchHandler === null ? "" : this.node(node.matchHandler);
      case Kind.For:
        return `${node.initializers.length} ${node.condition === null}`;
      case Kind.Labeled:
        return node.label;
      case Kind.Break:
      case Kind.Continue:
        return `${node.label} ${numberIn(this.own, present(node.target))}`;
      case Kind.Yield:
        return `${node.isImplicit} ${numberIn(this.own, present(node.target))}`;
      case Kind.Try:
        return `${node.isFinallyForBodyOnly}`;
      default:
        return "";
    }
  }

  private constants(list: readonly BootstrapArgument[]): string {
    return `[${list.map((argument) => `${argument.kind} ${this.constant(argument)}`)}]`;
  }

  private constant(argument: BootstrapArgument): string {
    switch (argument.kind) {
      case "constant":
        return `${argument.type} ${constantText(argument.value)}`;
      case "handle":
        return `${argument.handleKind} ${argument.owner} ${this.symbol(argument.member)} ${argument.poolCopy ?? 0}`;
      case "dynamic":
        return `${this.symbol(argument.bootstrap)} ${argument.name} ${this.constants(argument.bootstrapArguments)}`;
      default:
        return `${argument.type}`;
    }
  }
}
