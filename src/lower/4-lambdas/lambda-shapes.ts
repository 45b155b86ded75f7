// A text that two lambda bodies share exactly if they are the same code, up to positions and the names of locals.

import { Flag } from "../../model/flags.ts";
import { ClassSymbol, MethodSymbol, Role, VariableSymbol } from "../../model/symbols.ts";
import { isNode, Kind, type MethodDeclaration, type Node } from "../../syntax/tree.ts";
import { present } from "../shared/lowering.ts";

const IGNORED: ReadonlySet<string> = new Set(
  "pos start end namePos name modifiers origin function introduced enclosingClass".split(" "),
);

/** `identities` numbers the members and classes that are mentioned; it must be shared by the shapes compared. */
export function shapeOf(
  method: MethodDeclaration,
  identities: Map<object, number>,
  unshared: ReadonlySet<Node>,
): string {
  const own = new Map<object, number>();
  const numberIn = (table: Map<object, number>, key: object): number => {
    if (!table.has(key)) table.set(key, table.size);
    return present(table.get(key));
  };
  const describe = (value: unknown): string => {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (Array.isArray(value)) return `[${value.map(describe).join()}]`;
    if (value instanceof VariableSymbol && value.role !== Role.Field) return `v${numberIn(own, value)}`;
    if (value instanceof VariableSymbol && value.name === "length") return "length";
    if (value instanceof VariableSymbol || value instanceof MethodSymbol || value instanceof ClassSymbol) {
      return `s${numberIn(identities, value)}`;
    }
    if (isNode(value)) return describeNode(value);
    return Object.getPrototypeOf(value) === Object.prototype ? describe(Object.values(value)) : value.toString();
  };
  const describeNode = (node: Node): string => {
    // javac finds no empty statement equal to another.
    if (unshared.has(node) || node.kind === Kind.Empty) return `u${numberIn(identities, node)}`;
    if (own.has(node)) return `n${own.get(node)}`;
    numberIn(own, node);
    if (node.kind === Kind.Parenthesized && node.constant === null) return `(${describe(node.expression)})`;
    if (node.kind === Kind.ParameterizedTypeTree) return describe(node.base);
    if ("constant" in node && node.constant !== null) return `${node.type} ${describe(node.constant)}`;
    const parts = Object.entries(node).filter(([key]: [string, unknown]): boolean => !IGNORED.has(key));
    const name = node.kind === Kind.DynamicCall ? node.name : "";
    return `{${name}${parts.map(([, part]: [string, unknown]): string => describe(part)).join()}}`;
  };
  const symbol = present(method.symbol);
  return `${symbol.flags & Flag.Static} ${symbol.type} ${describe(symbol.parameters)} ${describe(method.body)}`;
}
