// `cortado compare`: whether two compilations give the same bytecode, and where they differ.

import { type ArrayChange, diffArrays } from "diff";
import { type ClassListing, type InstructionPlace, type Line, listClass, type MethodListing } from "./listings.ts";

export interface Row {
  readonly left: string | null;
  readonly right: string | null;
  readonly isSame: boolean;
  /** Where the instruction on each side is, if the line shows one. */
  readonly leftAt?: InstructionPlace | null;
  readonly rightAt?: InstructionPlace | null;
}

/** A class header or a method that differs. */
export interface Difference {
  readonly rows: readonly Row[];
}

/** The names of classes are not part of the comparison if each side has one top-level class. */
export function compareClasses(left: readonly Uint8Array[], right: readonly Uint8Array[]): Difference[] {
  return alignClasses(left, right).flatMap(differenceIn);
}

/** A class header or a method, on both sides. */
export interface Section {
  readonly className: string;
  /** Its name and descriptor; null for the header. */
  readonly method: string | null;
  readonly rows: Row[];
}

/** The rows of every class header and method, whether it differs or not. */
export function alignClasses(left: readonly Uint8Array[], right: readonly Uint8Array[]): Row[][] {
  return alignSections(left, right).map(({ rows }: Section): Row[] => rows);
}

export function alignSections(left: readonly Uint8Array[], right: readonly Uint8Array[]): Section[] {
  const first = left.map(listClass);
  const sections = new Map<string, { className: string; method: string | null; sides: (readonly Line[])[] }>();
  for (const [side, classes] of [first, withNamesOf(first, right.map(listClass))].entries()) {
    const add = (className: string, method: string | null, lines: readonly Line[]): void => {
      const section = sections.get(`${className}.${method}`) ?? { className, method, sides: [[], []] };
      section.sides[side] = lines;
      sections.set(`${className}.${method}`, section);
    };
    for (const cls of classes) {
      add(cls.name, null, cls.header);
      for (const { name, descriptor, heading, code } of cls.methods)
        add(cls.name, name + descriptor, [heading, ...code]);
    }
  }
  return Array.from(
    sections.values(),
    ({ className, method, sides }): Section => ({ className, method, rows: alignLines(sides[0], sides[1]) }),
  );
}

/** A method is `name`, or `name(descriptor` for an overload, with `Class.` in front if need be. Throws `RangeError`. */
export function compareMethods(
  left: readonly Uint8Array[],
  leftName: string,
  right: readonly Uint8Array[],
  rightName: string,
): Difference[] {
  const first = left.map(listClass);
  return differenceOf(
    methodWithLambdas(first, leftName),
    methodWithLambdas(withNamesOf(first, right.map(listClass)), rightName),
  );
}

/** Such as `p/Main.sum(I)J`. Throws `RangeError`. */
export function methodNamed(classes: readonly Uint8Array[], wanted: string): string {
  const [cls, { name, descriptor }] = findMethod(classes.map(listClass), wanted);
  return `${cls.name}.${name}${descriptor}`;
}

function findMethod(classes: readonly ClassListing[], wanted: string): [ClassListing, MethodListing] {
  const matches = classes.flatMap((cls: ClassListing): [ClassListing, MethodListing][] =>
    cls.methods
      .filter((method: MethodListing): boolean => isNamed(cls, method, wanted))
      .map((method: MethodListing): [ClassListing, MethodListing] => [cls, method]),
  );
  if (matches.length === 0) throw new RangeError(`there is no method ${wanted}`);
  if (matches.length > 1) {
    const names = matches.map(
      ([cls, { name, descriptor }]: [ClassListing, MethodListing]): string =>
        `${cls.name.replace(/^.*\//, "")}.${name}${descriptor}`,
    );
    throw new RangeError(`${wanted} could mean ${names.join(" or ")}`);
  }
  return matches[0];
}

/** A lambda's body counts as part of its method, whose name it no longer carries. */
function methodWithLambdas(classes: readonly ClassListing[], wanted: string): Line[] {
  const [cls, method] = findMethod(classes, wanted);
  const lambdas: string[] = [];
  const numberOf = (name: string): string =>
    `lambda#${lambdas.includes(name) ? lambdas.indexOf(name) + 1 : lambdas.push(name)}`;
  const numbered = (line: Line): Line => withKey(line, /lambda\$[\w$]+/g, numberOf);
  const lines = method.code.map(numbered);
  for (const name of lambdas) {
    const body = cls.methods.find((candidate: MethodListing): boolean => candidate.name === name);
    if (body !== undefined) lines.push(...[body.heading, ...body.code].map(numbered));
  }
  return lines;
}

function isNamed(cls: ClassListing, { name, descriptor }: MethodListing, wanted: string): boolean {
  const prefix = wanted.includes("(") ? wanted : `${wanted}(`;
  return (
    `${name}${descriptor}`.startsWith(prefix) ||
    `${cls.name.replace(/^.*\//, "")}.${name}${descriptor}`.startsWith(prefix)
  );
}

/** Rewrites the names in what is compared. A string constant holds no names, and the text that is shown stays true. */
function withKey(line: Line, pattern: RegExp, replace: (name: string) => string): Line {
  const end = line.key.search(/(?<=^ {2}ldc |^field .* = )"|$/);
  return { ...line, key: line.key.slice(0, end).replace(pattern, replace) + line.key.slice(end) };
}

function withNamesOf(model: readonly ClassListing[], classes: readonly ClassListing[]): readonly ClassListing[] {
  const topLevel = (all: readonly ClassListing[]): string[] =>
    all.map(({ name }: ClassListing): string => name).filter((name: string): boolean => !name.includes("$"));
  const [to, ...otherTargets] = topLevel(model);
  const [from, ...otherSources] = topLevel(classes);
  if (from === undefined || to === undefined || from === to || otherTargets.length + otherSources.length > 0)
    return classes;
  // A class name stands alone, or between `L` and `;` in a descriptor, where it could be one letter such as `B`.
  const pattern = new RegExp(`(?<=^|\\s)${from}(?=[\\s$.]|$)|(?<=[\\s()[;][BCDFIJSZ[]*L)${from}(?=[;$])`, "g");
  const rename = (name: string): string => name.replace(pattern, (): string => to);
  const renameIn = (line: Line): Line => withKey(line, pattern, (): string => to);
  return classes.map(
    ({ name, header, methods }: ClassListing): ClassListing => ({
      name: rename(name),
      header: header.map(renameIn),
      methods: methods.map(
        (method: MethodListing): MethodListing => ({
          name: method.name,
          descriptor: rename(method.descriptor),
          heading: renameIn(method.heading),
          code: method.code.map(renameIn),
        }),
      ),
    }),
  );
}

function differenceOf(left: readonly Line[], right: readonly Line[]): Difference[] {
  return differenceIn(alignLines(left, right));
}

function differenceIn(rows: readonly Row[]): Difference[] {
  return rows.every((row: Row): boolean => row.isSame) ? [] : [{ rows }];
}

/** Lines that were replaced stand beside their replacements. */
function alignLines(left: readonly Line[], right: readonly Line[]): Row[] {
  const rows: Row[] = [];
  const next = { left: 0, right: 0 };
  const take = (leftCount: number, rightCount: number, isSame: boolean): void => {
    for (let i = 0; i < Math.max(leftCount, rightCount); i++) {
      const a = i < leftCount ? left[next.left++] : null;
      const b = i < rightCount ? right[next.right++] : null;
      rows.push({ left: a?.text ?? null, right: b?.text ?? null, isSame, leftAt: a?.at, rightAt: b?.at });
    }
  };
  const keysOf = (lines: readonly Line[]): string[] => lines.map(({ key }: Line): string => key);
  const changes: ArrayChange<string>[] = diffArrays(keysOf(left), keysOf(right));
  let removedCount = 0;
  for (const { added, removed, count } of changes) {
    if (!removed) take(removedCount, added ? count : 0, false);
    if (!removed && !added) take(count, count, true);
    removedCount = removed ? count : 0;
  }
  take(removedCount, 0, false);
  return rows;
}
