// `cortado compare`: whether two compilations give the same bytecode, and where they differ.

import { type ArrayChange, diffArrays } from "diff";
import { type ClassListing, listClass, type MethodListing } from "./listings.ts";

export interface Row {
  readonly left: string | null;
  readonly right: string | null;
  readonly isSame: boolean;
}

/** A class header or a method that differs. */
export interface Difference {
  readonly rows: readonly Row[];
}

/** The names of classes are not part of the comparison if each side has one top-level class. */
export function compareClasses(left: readonly Uint8Array[], right: readonly Uint8Array[]): Difference[] {
  return alignClasses(left, right).flatMap(differenceIn);
}

/** The rows of every class header and method, whether it differs or not. */
export function alignClasses(left: readonly Uint8Array[], right: readonly Uint8Array[]): Row[][] {
  const first = left.map(listClass);
  const second = withNamesOf(first, right.map(listClass));
  const sections = (classes: readonly ClassListing[]): Map<string, readonly string[]> =>
    new Map(
      classes.flatMap((cls: ClassListing): [string, readonly string[]][] => [
        [cls.name, cls.header],
        ...cls.methods.map(({ name, descriptor, heading, code }: MethodListing): [string, readonly string[]] => [
          `${cls.name}.${name}${descriptor}`,
          [`${heading} in ${cls.name}`, ...code],
        ]),
      ]),
    );
  const a = sections(first);
  const b = sections(second);
  return [...new Set([...a.keys(), ...b.keys()])].map((key: string): Row[] =>
    alignLines(a.get(key) ?? [], b.get(key) ?? []),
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

/** A lambda's body counts as part of its method, whose name it no longer carries. */
function methodWithLambdas(classes: readonly ClassListing[], wanted: string): string[] {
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
  const [cls, method] = matches[0];
  const lambdas: string[] = [];
  const numbered = (line: string): string =>
    isStringConstant(line)
      ? line
      : line.replace(
          /lambda\$[\w$]+/g,
          (name: string): string => `lambda#${lambdas.includes(name) ? lambdas.indexOf(name) + 1 : lambdas.push(name)}`,
        );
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

function isStringConstant(line: string): boolean {
  return line.startsWith('  ldc "');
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
  const rename = (line: string): string => (isStringConstant(line) ? line : line.replace(pattern, (): string => to));
  const renameHeader = (line: string): string =>
    line.replace(
      /^field (.*) ([BCDFIJSZ])( = .*)?$|^.*$/,
      (all: string, isPrimitiveField: string | undefined): string =>
        isPrimitiveField === undefined ? rename(all) : all,
    );
  return classes.map(
    ({ name, header, methods }: ClassListing): ClassListing => ({
      name: rename(name),
      header: header.map(renameHeader),
      methods: methods.map(
        (method: MethodListing): MethodListing => ({
          name: method.name,
          descriptor: rename(method.descriptor),
          heading: rename(method.heading),
          code: method.code.map(rename),
        }),
      ),
    }),
  );
}

function differenceOf(left: readonly string[], right: readonly string[]): Difference[] {
  return differenceIn(alignLines(left, right));
}

function differenceIn(rows: readonly Row[]): Difference[] {
  return rows.every((row: Row): boolean => row.isSame) ? [] : [{ rows }];
}

/** Lines that were replaced stand beside their replacements. */
export function alignLines(left: readonly string[], right: readonly string[]): Row[] {
  const rows: Row[] = [];
  let removed: readonly string[] = [];
  const flush = (added: readonly string[]): void => {
    for (let i = 0; i < Math.max(removed.length, added.length); i++)
      rows.push({ left: removed[i] ?? null, right: added[i] ?? null, isSame: false });
    removed = [];
  };
  const changes: ArrayChange<string>[] = diffArrays([...left], [...right]);
  for (const change of changes) {
    if (change.removed) {
      removed = change.value;
      continue;
    }
    flush(change.added ? change.value : []);
    if (!change.added) for (const line of change.value) rows.push({ left: line, right: line, isSame: true });
  }
  flush([]);
  return rows;
}
