// The compiler puts a constant variable's value in place of its name (JLS 13.1). Where a value is unlikely to be
// the same by chance, this puts the name back. Either way the instructions are the same.

import type { Constant } from "../../classfile/constants.ts";
import { Flag } from "../../model/flags.ts";
import { type ClassSymbol, Nesting, SymbolKind, type VariableSymbol } from "../../model/symbols.ts";
import { type Expr, type FieldExpr, intValue } from "../ir/expressions.ts";
import { descriptorOfType } from "../typing/locals.ts";

const SHORTEST_TEXT: number = 4;
const SMALLEST_NUMBER: number = 300;
const ROUND_NUMBERS: ReadonlySet<number> = new Set([1000, 1024, 0xffff, 1000000]);
const FEWEST_LABELS: number = 3;

function isDistinctive(constant: Constant): boolean {
  if (constant.kind === "string") return constant.value.length >= SHORTEST_TEXT;
  if (constant.kind === "float" || constant.kind === "double")
    return Number.isFinite(constant.value) && !Number.isInteger(constant.value * 4);
  if (constant.kind !== "int" && constant.kind !== "long") return false;
  const size = Math.abs(Number(constant.value));
  const isExtreme = size === 2 ** 31 - 1 || size === 2 ** 31 || size === 2 ** 63;
  return size >= SMALLEST_NUMBER && !ROUND_NUMBERS.has(size) && !isExtreme;
}

function useOf(field: VariableSymbol, cls: ClassSymbol): FieldExpr {
  const descriptor = descriptorOfType(field.type);
  const member = { owner: cls.binaryName, name: field.name, descriptor, isInterface: false };
  return { kind: "field", type: descriptor, operands: [], member, isStatic: true };
}

/** The `MODE_` of `MODE_READ`; empty if the name is one word. */
function familyOf({ member: { name } }: FieldExpr): string {
  return name.slice(0, name.indexOf("_") + 1);
}

export class NamedConstants {
  /** For each class: its constants by their descriptor and value. */
  private readonly tables: Map<ClassSymbol, Map<string, FieldExpr[]>> = new Map();

  /** The one constant of the classes around the code that has the value. */
  nameOf(expr: Expr, classes: readonly ClassSymbol[]): FieldExpr | null {
    if (expr.kind !== "constant" || !isDistinctive(expr.constant)) return null;
    const found = this.withValue(expr, classes);
    return found.length === 1 ? found[0] : null;
  }

  /** Names for all the labels of a switch on numbers, if just one family of constants has one for each. */
  namesOfLabels(labels: readonly Expr[], classes: readonly ClassSymbol[]): Map<Expr, FieldExpr> | null {
    if (labels.length < FEWEST_LABELS || intValue(labels[0]) === null) return null;
    const choices = labels.map((label: Expr): FieldExpr[] => this.withValue(label, classes));
    const membersOf = (family: string): FieldExpr[][] =>
      choices.map((fields: FieldExpr[]): FieldExpr[] =>
        fields.filter((field: FieldExpr): boolean => familyOf(field) === family),
      );
    const complete = choices[0]
      .map(familyOf)
      .filter((family: string): boolean => family !== "")
      .map(membersOf)
      .filter((members: FieldExpr[][]): boolean => members.every((it: FieldExpr[]): boolean => it.length === 1));
    if (complete.length !== 1) return null;
    return new Map(labels.map((label: Expr, i: number): [Expr, FieldExpr] => [label, complete[0][i][0]]));
  }

  private withValue(expr: Expr, classes: readonly ClassSymbol[]): FieldExpr[] {
    if (expr.kind !== "constant" || !("value" in expr.constant)) return [];
    const key = `${expr.type}${expr.constant.value}`;
    return classes.flatMap((cls: ClassSymbol): FieldExpr[] => this.tableOf(cls).get(key) ?? []);
  }

  private tableOf(cls: ClassSymbol): Map<string, FieldExpr[]> {
    let table = this.tables.get(cls);
    if (table !== undefined) return table;
    table = new Map();
    this.tables.set(cls, table);
    for (const member of cls.nesting === Nesting.Anonymous ? [] : cls.members) {
      if (member.kind !== SymbolKind.Variable || !(member.flags & Flag.Static) || member.constant === null) continue;
      if (!(member.flags & Flag.Final) || member.name === "serialVersionUID") continue;
      const use = useOf(member, cls);
      const key = `${use.type}${member.constant}`;
      table.set(key, [...(table.get(key) ?? []), use]);
    }
    return table;
  }
}
