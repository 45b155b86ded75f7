// Whether a switch covers its selector's type (JLS 14.11.1.1), and which cases it lacks. The labels form a matrix
// that is split column by column, as in Maranget, "Warnings for pattern matching" (2007).

import { fragment } from "../../diagnostics/diagnostic.ts";
import { hasWildcards } from "../../model/capture.ts";
import { isCastable } from "../../model/casts.ts";
import type { Context } from "../../model/context.ts";
import { isUnconditionallyExact, unboxedOrSame } from "../../model/conversions.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import type { KnownClasses } from "../../model/known.ts";
import { isCaptured } from "../../model/projection.ts";
import { containsError } from "../../model/substitution.ts";
import { componentsOf, supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, type Member, SymbolKind } from "../../model/symbols.ts";
import { BOOLEAN, isPrimitive, type Type, TypeKind } from "../../model/types.ts";
import { type CaseLabel, isPattern, Kind, type Switch, skipParentheses } from "../../syntax/tree.ts";
import { inferRecordType } from "../infer/record-patterns.ts";

/** A label or nested pattern; null matches anything. */
type Cell = CaseLabel | null;
type Row = readonly Cell[];
/** Values that no row matches, one for each column, as source text. */
type Gap = readonly string[];

const MAX_GAPS = 6;

export function checkExhaustive(context: Context, tree: Switch): void {
  tree.isExhaustive = true;
  if (tree.hasUnconditionalLabel || containsError(tree.selector.type)) return;
  const rows: Row[] = [];
  for (const { guard, labels } of tree.cases) {
    if (guard === null || guard.constant === true) for (const label of labels) rows.push([label]);
  }
  const gaps = new Coverage(context.known, tree.selector.type).gaps(rows, [tree.selector.type]);
  if (gaps.length === 0) return;
  tree.isExhaustive = false;
  const span = { pos: tree.pos, start: tree.start, end: tree.selector.end };
  const error = context.log.error(
    span,
    tree.kind === Kind.SwitchExpression ? "not.exhaustive" : "not.exhaustive.statement",
  );
  const cases = gaps.slice(0, MAX_GAPS - 1).map((gap: Gap): string => gap[0]);
  if (gaps.length >= MAX_GAPS) cases.push("…");
  error.withHelp(cases[0] === "_" ? fragment("help.add.default") : fragment("help.add.cases", cases));
}

/** Unlike the JLS, javac asks for no `Wrap<X> implements Shape<List<X>>` under a `Shape<T>`, although it can be one. */
function isOverlooked(known: KnownClasses, selector: Type, subclass: ClassSymbol): boolean {
  if (subclass.typeParameters.length === 0 || selector.kind !== TypeKind.Class) return false;
  if (hasWildcards(selector) || selector.typeArguments.some(isCaptured)) return false;
  return inferRecordType(known, selector, subclass) === null;
}

function constantName(cell: Cell): string | null {
  if (cell === null || isPattern(cell) || cell.kind === Kind.DefaultLabel) return null;
  const label = skipParentheses(cell);
  if (typeof label.constant === "boolean") return String(label.constant);
  return label.kind === Kind.Identifier || label.kind === Kind.FieldAccess ? label.name : null;
}

function isConstantOf(cell: Cell, cls: ClassSymbol): boolean {
  if (cell?.kind !== Kind.Identifier && cell?.kind !== Kind.FieldAccess) return false;
  return cell.symbol?.kind === SymbolKind.Variable && cell.symbol.declaringClass === cls;
}

function isBelow(cell: Cell, cls: ClassSymbol): boolean {
  return cell === null || cell.kind === Kind.DefaultLabel || supertypeWithClass(cell.type, cls) !== null;
}

function enumConstants(cls: ClassSymbol): string[] {
  return cls.members.flatMap((member: Member): string[] => ((member.flags & Flag.Enum) === 0 ? [] : [member.name]));
}

function prefixed(first: string, gaps: readonly Gap[]): Gap[] {
  return gaps.map((gap: Gap): Gap => [first, ...gap]);
}

function tails(rows: readonly Row[], test: (first: Cell) => boolean): Row[] {
  return rows.filter((row: Row): boolean => test(row[0])).map((row: Row): Row => row.slice(1));
}

class Coverage {
  constructor(
    private readonly known: KnownClasses,
    private readonly selectorType: Type,
  ) {}

  gaps(rows: readonly Row[], columns: readonly Type[]): Gap[] {
    if (rows.length === 0 && columns.length === 0) return [[]];
    if (
      rows.some((row: Row): boolean => row.every((cell: Cell, i: number): boolean => this.isTotal(cell, columns[i])))
    ) {
      return [];
    }
    const [declared, ...rest] = columns;
    const simplified = this.simplify(rows, declared);
    let best: Gap[] | null = null;
    // An intersection is covered if any of its components is.
    for (const component of componentsOf(upperBoundOf(declared))) {
      const gaps = this.split(simplified, upperBoundOf(component), declared, rest, "_");
      if (gaps.length === 0) return gaps;
      if (best === null || best[0][0] === "_") best = gaps;
    }
    return best ?? [];
  }

  private isTotal(cell: Cell, type: Type): boolean {
    if (cell === null || cell.kind === Kind.AnyPattern || cell.kind === Kind.DefaultLabel) return true;
    if (cell.kind !== Kind.TypePattern) return false;
    const tested = cell.variable.symbol?.type ?? cell.type;
    const covers = (part: Type): boolean =>
      isUnconditionallyExact(this.known, isPrimitive(tested) ? unboxedOrSame(part) : part, tested);
    return containsError(tested) || containsError(type) || componentsOf(upperBoundOf(type)).some(covers);
  }

  /** Turns the first cells that match all of `type` into nulls. */
  private simplify(rows: readonly Row[], type: Type): Row[] {
    return rows.map((row: Row): Row => (row[0] !== null && this.isTotal(row[0], type) ? [null, ...row.slice(1)] : row));
  }

  /** The gaps among the values of `type`, a part of the `declared` type of the first column. `shown` names it. */
  private split(rows: readonly Row[], type: Type, declared: Type, rest: readonly Type[], shown: string): Gap[] {
    const isSpecific = rows.some((row: Row): boolean => row[0] !== null);
    if (isSpecific || (rows.length === 0 && declared === this.selectorType)) {
      if (unboxedOrSame(type) === BOOLEAN) return this.splitConstants(rows, ["true", "false"], null, "", rest);
      const gaps = type.kind === TypeKind.Class ? this.splitClass(rows, type.symbol, declared, rest) : null;
      if (gaps !== null) return gaps;
    }
    const matchingAll = tails(rows, (first: Cell): boolean => first === null);
    return prefixed(shown, this.gaps(matchingAll, rest).slice(0, 1));
  }

  private splitClass(rows: readonly Row[], cls: ClassSymbol, declared: Type, rest: readonly Type[]): Gap[] | null {
    const flags = cls.flags;
    if ((flags & Flag.Enum) !== 0) {
      const names = enumConstants(cls);
      const qualifier = declared.kind === TypeKind.Class && declared.symbol === cls ? "" : `${cls.name}.`;
      const isNamed = rows.some((row: Row): boolean => isConstantOf(row[0], cls));
      return isNamed ? this.splitConstants(rows, names, cls, qualifier, rest) : null;
    }
    if ((flags & Flag.Record) !== 0) return this.splitRecord(rows, cls, rest);
    if ((flags & Flag.Sealed) === 0 || (flags & (Flag.Abstract | Flag.Interface)) === 0) return null;
    // javac looks at a sealed type only if some label is below it: a common supertype of its subclasses is not enough.
    const isOwn = componentsOf(upperBoundOf(declared)).some((part: Type): boolean => erasure(part) === cls.erasure);
    if (isOwn && rows.length > 0 && !rows.some(([first]: Row): boolean => isBelow(first, cls))) return null;
    const gaps: Gap[] = [];
    for (const subclass of cls.permitted) {
      if (gaps.length >= MAX_GAPS) break;
      if (!isCastable(this.known, declared, subclass.type)) continue;
      if (isOverlooked(this.known, declared, subclass)) continue;
      const relevant = this.simplify(rows, subclass.erasure);
      gaps.push(...this.split(relevant, subclass.erasure, declared, rest, `${subclass.name} _`));
    }
    return gaps;
  }

  private splitConstants(
    rows: readonly Row[],
    names: readonly string[],
    cls: ClassSymbol | null,
    qualifier: string,
    rest: readonly Type[],
  ): Gap[] {
    const gapsOfOthers = this.gaps(
      tails(rows, (first: Cell): boolean => first === null),
      rest,
    );
    // Constants occur only at the top, where there is no other column.
    const named = new Set(
      rows.map(([first]: Row): string | null =>
        cls === null || isConstantOf(first, cls) ? constantName(first) : null,
      ),
    );
    const missing = names.filter((name: string): boolean => !named.has(name)).slice(0, MAX_GAPS);
    return missing.flatMap((name: string): Gap[] => prefixed(qualifier + name, gapsOfOthers.slice(0, 1)));
  }

  private splitRecord(rows: readonly Row[], cls: ClassSymbol, rest: readonly Type[]): Gap[] | null {
    const count = cls.components.length;
    const expanded: Row[] = [];
    let types: readonly Type[] | null = null;
    for (const [first, ...others] of rows) {
      if (first === null) expanded.push([...new Array<Cell>(count).fill(null), ...others]);
      else if (first.kind === Kind.RecordPattern && first.record === cls && first.components.length === count) {
        expanded.push([...first.components, ...others]);
        types ??= first.componentTypes;
      }
    }
    if (types?.length !== count) return null;
    const gaps = this.gaps(expanded, [...types, ...rest]);
    return gaps.map((gap: Gap): Gap => [`${cls.name}(${gap.slice(0, count).join(", ")})`, ...gap.slice(count)]);
  }
}
