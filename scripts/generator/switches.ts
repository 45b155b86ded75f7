// Random switch statements and expressions, and patterns.

import {
  capturing,
  declaring,
  deeper,
  type Generator,
  type JavaType,
  NUMERIC_TYPES,
  type Scope,
  type Variable,
} from "./context.ts";
import { expression, operand } from "./expressions.ts";
import { exitStatement, statements } from "./statements.ts";

/** The text of a pattern or test, and the scope in which its variables can be used. */
type Binder = readonly [text: string, scope: Scope];

interface Selection {
  readonly selector: string;
  /** The labels of each case, with the word `case`. */
  readonly cases: readonly Binder[];
  readonly hasPatterns: boolean;
}

function typePattern(g: Generator, scope: Scope, type: JavaType, written: string = type): Binder {
  if (g.release >= 22 && g.oneIn(6)) return [`${written} _`, scope];
  const name = g.fresh("b");
  return [
    `${g.oneIn(8) ? "final " : ""}${written === "var" ? "" : g.tag()}${written} ${name}`,
    declaring(scope, type === "Shape" ? `((Shape) ${name})` : name, type),
  ];
}

/** A pattern that matches every value of the type. */
function totalPattern(g: Generator, scope: Scope, type: JavaType): Binder {
  return g.release >= 22 && g.oneIn(5) ? ["_", scope] : typePattern(g, scope, type, g.oneIn(3) ? "var" : type);
}

function recordPattern(g: Generator, scope: Scope, record: string, isTotal: boolean): Binder {
  if (record === "Dot") return ["Dot()", scope];
  if (record === "Circle") {
    const [radius, inside] = totalPattern(g, scope, "int");
    return [`Circle(${radius})`, inside];
  }
  const nested = (): Binder => recordPattern(g, scope, g.pick(RECORDS), false);
  const [left, middle] = isTotal || g.oneIn(2) ? totalPattern(g, scope, "Shape") : nested();
  const isAny = isTotal || g.oneIn(2);
  const [right, inside] = isAny ? totalPattern(g, middle, "Object") : typePattern(g, middle, g.pick(TESTED_TYPES));
  return [`Pair(${left}, ${right})`, inside];
}

const RECORDS: readonly string[] = ["Dot", "Circle", "Pair", "Pair"];
const TESTED_TYPES: readonly JavaType[] = ["String", "Integer", "Color", "Long"];

/** An `instanceof`, with a pattern if the release has them. */
export function patternTest(g: Generator, scope: Scope): Binder {
  const type = g.pick(TESTED_TYPES);
  if (g.release < 16) return [`${operand(g, scope, "Object")} instanceof ${g.tag()}${type}`, scope];
  if (g.isPreview && g.oneIn(2)) return primitiveTest(g, scope);
  if (g.release >= 21 && g.oneIn(8)) {
    const box = `new Box<Object>(${expression(g, scope, "Object")}, 1)`;
    const [content, middle] = g.oneIn(2)
      ? typePattern(g, scope, type)
      : recordPattern(g, scope, g.pick(RECORDS), false);
    const [weight, inside] = g.isPreview
      ? typePattern(g, middle, g.pick(NUMERIC_TYPES))
      : totalPattern(g, middle, "long");
    return [`${box} instanceof Box(${content}, ${weight})`, inside];
  }
  const isRecord = g.release >= 21 && g.oneIn(2);
  const subject = operand(g, scope, isRecord ? "Shape" : "Object");
  const [pattern, inside] = isRecord ? recordPattern(g, scope, g.pick(RECORDS), false) : typePattern(g, scope, type);
  return [`${subject} instanceof ${pattern}`, inside];
}

function primitiveTest(g: Generator, scope: Scope): Binder {
  const from = g.pick<JavaType>([...NUMERIC_TYPES, "Integer", "Object"]);
  const to = g.pick<JavaType>(from === "Integer" ? ["int", "long", "float", "double"] : NUMERIC_TYPES);
  const [pattern, inside] = g.oneIn(3) ? [to, scope] : typePattern(g, scope, to);
  return [`${operand(g, scope, from)} instanceof ${pattern}`, inside];
}

function primitiveSelection(g: Generator, scope: Scope): Selection {
  const [type, label] = g.pick<readonly [JavaType, string]>([
    ["int", "3"],
    ["long", "5L"],
    ["float", "2f"],
    ["double", "2.5"],
    ["boolean", "true"],
    ["Long", "3L"],
  ]);
  const cases: Binder[] = g.oneIn(3) ? [] : [[`case ${label}`, scope]];
  if (type !== "boolean" && type !== "Long") cases.push(plain(typePattern(g, scope, g.pick(["byte", "char"]))));
  if (g.oneIn(2)) cases.push(guarded(g, typePattern(g, scope, type === "Long" ? "long" : type)));
  cases.push(g.oneIn(2) ? ["default", scope] : plain(typePattern(g, scope, type)));
  return { selector: expression(g, scope, type), cases, hasPatterns: true };
}

/** Cases that start alike, of which none dominates a later one. */
function pairCases(g: Generator, scope: Scope): Binder[] {
  const lefts = [
    "Dot()",
    "Circle(int @)",
    "Pair(Dot(), var @)",
    "Pair(Circle(var @), Object @)",
    "Pair(Pair @, Long @)",
  ];
  const patterns = lefts.flatMap((left: string): string[] => [`Pair(${left}, String @)`, `Pair(${left}, Integer @)`]);
  const name = (): string => (g.release >= 22 && g.oneIn(4) ? "_" : g.fresh("b"));
  const chosen = g.some(patterns, 4);
  return (g.oneIn(2) ? chosen : chosen.sort()).map((pattern: string): Binder => {
    const binder: Binder = [pattern.replaceAll("@", name), scope];
    return g.oneIn(4) ? guarded(g, binder) : plain(binder);
  });
}

function guarded(g: Generator, [pattern, scope]: Binder): Binder {
  const variables = capturing(scope).variables.map((variable: Variable): Variable => ({ ...variable, role: "fixed" }));
  const guard = `flip() ${g.pick(["&&", "||"])} ${operand(g, { ...scope, variables, isInLambda: true, isInGuard: true }, "boolean")}`;
  return [`case ${pattern} when ${guard}`, scope];
}

function plain([pattern, scope]: Binder): Binder {
  return [`case ${pattern}`, scope];
}

function patternSelection(g: Generator, scope: Scope): Selection {
  const type = g.pick<JavaType>(["Shape", "Shape", "Object", "Object", "Color", "String", "Integer"]);
  const hasNull = g.oneIn(4);
  const cases: Binder[] = hasNull ? [["case null", scope]] : [];
  if (type === "Shape") {
    cases.push(...g.times(0, 3, (): Binder => guarded(g, recordPattern(g, scope, g.pick(RECORDS), false))));
    if (g.oneIn(2)) cases.push(...pairCases(g, scope));
    if (g.release >= 22 && g.oneIn(5)) cases.push(guarded(g, ["Pair(Dot _, Long _), Pair(Circle _, Color _)", scope]));
    const isJoined = g.release >= 22 && g.oneIn(5);
    if (isJoined) cases.push([`case ${g.pick(["Dot _", "Dot()"])}, ${g.pick(["Circle _", "Circle(_)"])}`, scope]);
    for (const record of isJoined ? ["Pair"] : ["Pair", "Dot", "Circle"]) {
      cases.push(plain(g.oneIn(3) ? typePattern(g, scope, "Shape", record) : recordPattern(g, scope, record, true)));
    }
  } else if (type === "Object") {
    cases.push(...g.times(0, 2, (): Binder => guarded(g, typePattern(g, scope, g.pick(TESTED_TYPES)))));
    if (g.oneIn(4)) cases.push(["case Color.BLUE", scope]);
    for (const tested of g.some(TESTED_TYPES, 3)) cases.push(plain(typePattern(g, scope, tested)));
    if (g.oneIn(2)) cases.push(plain(recordPattern(g, scope, "Pair", false)));
    const otherwise = !hasNull && g.oneIn(3) ? "case null, default" : "default";
    cases.push(g.oneIn(2) ? [otherwise, scope] : plain(typePattern(g, scope, type)));
  } else {
    cases.push([`case ${type === "Color" ? "RED" : type === "String" ? '"a", "BB"' : "3"}`, scope]);
    cases.push(guarded(g, typePattern(g, scope, type)), plain(typePattern(g, scope, type)));
  }
  if (hasNull && cases.at(-1)?.[0] !== "default" && g.oneIn(4)) cases.push(...cases.splice(0, 1));
  return { selector: expression(g, scope, type), cases, hasPatterns: true };
}

const CONSTANT_LABELS: readonly (readonly [JavaType, readonly string[]])[] = [
  ["int", ["0", "1", "2", "3", "4", "6"]],
  ["int", ["-1", "0", "7", "100", "40000", "Integer.MIN_VALUE"]],
  ["char", ["'a'", "'b'", "'0'", "'d'"]],
  ["Integer", ["1", "3", "1000"]],
  ["String", ['"Aa"', '"BB"', '"a"', '""', '"two"']],
  ["Color", ["RED", "GREEN", "BLUE"]],
  ["Color", ["SECONDS", "DAYS", "NANOSECONDS", "MICROSECONDS"]],
];

function selection(g: Generator, scope: Scope, isExhaustive: boolean): Selection {
  if (g.isPreview && g.oneIn(4)) return primitiveSelection(g, { ...scope, isInPatternSwitch: true });
  if (g.release >= 21 && g.oneIn(3)) return patternSelection(g, { ...scope, isInPatternSwitch: true });
  const [type, all] = g.pick(CONSTANT_LABELS);
  const labels = g.some(all, 5);
  const isComplete = type === "Color" && labels.length === 3 && all.length === 3;
  if (g.release >= 14 && labels.length > 1 && g.oneIn(2)) labels.push(labels.splice(0, 2).join(", "));
  const cases = labels.map((label: string): Binder => [`case ${label}`, scope]);
  if ((isExhaustive && !isComplete) || g.oneIn(2)) cases.splice(g.below(cases.length + 1), 0, ["default", scope]);
  const isForeign = all[0] === "SECONDS";
  const selector = isForeign ? `TimeUnit.values()[${operand(g, scope, "int")} & 3]` : expression(g, scope, type);
  return { selector, cases, hasPatterns: false };
}

export function switchStatement(g: Generator, outer: Scope): string {
  const scope = deeper({ ...outer, jumps: [...outer.jumps, "break;"] });
  const { selector, cases, hasPatterns } = selection(g, scope, false);
  const isArrow = g.release >= 14 && g.oneIn(2);
  const clauses = cases.map(([label, inside]: Binder): string => {
    const [text] = statements(g, inside);
    const body = isArrow || g.oneIn(2) ? text : `{\n${text}}\n`;
    return isArrow ? `${label} -> {\n${body}}\n` : `${label}:\n${body}${hasPatterns || !g.oneIn(3) ? "break;\n" : ""}`;
  });
  return `switch (${selector}) {\n${clauses.join("")}}`;
}

export function switchExpression(g: Generator, outer: Scope, type: JavaType): string {
  const allowsTry = outer.allowsTry && !outer.hasWideOperand;
  const { selector, cases } = selection(g, { ...outer, jumps: [], exit: ["yield", type], allowsTry }, true);
  const isArrow = !g.oneIn(4);
  const clauses = cases.map(([label, inside]: Binder, i: number): string => {
    const start = `${label}${isArrow ? " ->" : ":"}`;
    if (i > 0 && g.oneIn(16)) return `${start} throw new IllegalStateException();\n`;
    if (isArrow && !g.oneIn(3)) return `${start} ${expression(g, inside, type)};\n`;
    const [body, after] = statements(g, inside);
    const result = `${exitStatement(g, after)}\n`;
    if (!allowsTry || !g.oneIn(3)) return `${start} {\n${body}${result}}\n`;
    return `${start} {\ntry {\n${body}${result}} finally {\n${statements(g, deeper(inside))[0]}}\n}\n`;
  });
  // The cast keeps the type from depending on the place where the switch stands.
  return `(${type}) switch (${selector}) {\n${clauses.join("")}}`.slice(
    type === "int" || type === "boolean" ? type.length + 3 : 0,
  );
}
