// Takes field initializers and initializer blocks back out of `<clinit>` and the constructors (JLS 12.4.2, 12.5).
// Statements keep their order: a store becomes a field's initializer only where the field's place allows it.

import type { Member } from "../../classfile/class-file.ts";
import { Flag } from "../../model/flags.ts";
import { type Expr, isAssertionSwitch, isConstant, Variable } from "../ir/expressions.ts";
import type { Stmt } from "../ir/statements.ts";
import { anyExpression, contains, forEachBinding, hasReturn, mentions, rewrite } from "../ir/walk.ts";
import type { Body } from "./bodies.ts";
import type { ClassModel, MethodModel } from "./model.ts";

/** A field's initializer, or an initializer block. */
export interface Initializer {
  /** The index of the field; a block stands before the field with that index. */
  readonly position: number;
  readonly value: Expr | null;
  readonly statements: Stmt[];
  /** Where the code was. */
  readonly body: Body;
  readonly line: number;
}

export function constructorCallIn(statement: Stmt): Expr | null {
  return statement.kind === "expression" && statement.value.kind === "construct" ? statement.value : null;
}

/** The index of the class's own field that the statement stores to, or -1. */
function storedField(statement: Stmt, cls: ClassModel, isStatic: boolean): number {
  if (statement.kind !== "expression" || statement.value.kind !== "assign") return -1;
  const [target] = statement.value.operands;
  if (target.kind !== "field" || target.member.owner !== cls.name || target.isStatic !== isStatic) return -1;
  if (
    isStatic
      ? target.operands.length > 0
      : target.operands[0].kind !== "this" || target.operands[0].type !== cls.descriptor
  )
    return -1;
  return cls.file.fields.findIndex(
    (field: Member): boolean => cls.file.pool.utf8(field.nameIndex) === target.member.name,
  );
}

function hasConstantValue(cls: ClassModel, index: number): boolean {
  return index >= 0 && cls.file.attribute("ConstantValue", cls.file.fields[index].attributes) !== undefined;
}

/** The field that the statement can be the initializer of, or -1. */
function initializedField(statement: Stmt, cls: ClassModel, isStatic: boolean): number {
  const index = storedField(statement, cls, isStatic);
  if (index < 0 || statement.kind !== "expression") return -1;
  // That would make a constant variable of it, whose uses are compiled differently.
  const { accessFlags, descriptorIndex } = cls.file.fields[index];
  const type = cls.file.pool.utf8(descriptorIndex);
  const mayBeConstant = accessFlags & Flag.Final && (type.length === 1 || type === "Ljava/lang/String;");
  return mayBeConstant &&
    isConstant(statement.value.operands[1]) &&
    !hasConstantValue(cls, index) &&
    !cls.symbol.isInterface
    ? -1
    : index;
}

/** For each statement, the last one that uses something that it or an earlier one declares. */
function reaches(statements: readonly Stmt[]): number[] {
  let reach = -1;
  return statements.map((statement: Stmt, i: number): number => {
    const variables: Variable[] = statement.kind === "declare" ? [statement.variable] : [];
    anyExpression(
      [statement],
      (expr: Expr): boolean =>
        expr.kind === "instanceOf" &&
        expr.pattern.variable?.outlivesStatement === true &&
        variables.push(expr.pattern.variable) < 0,
    );
    for (const variable of variables)
      reach = Math.max(
        reach,
        statements.findLastIndex(
          (it: Stmt): boolean => mentions([it], variable) || (variable.isCaptured && it.kind === "class"),
        ),
      );
    if (statement.kind === "class")
      reach = Math.max(
        reach,
        statements.findLastIndex((it: Stmt): boolean => shapeOf(it).includes(statement.name)),
      );
    return Math.max(reach, i);
  });
}

/** The longest run of stores whose fields are in order, as indexes of statements. */
function orderedStores(fields: readonly number[], isRequired: (field: number) => boolean): Set<number> {
  const candidates = [...fields.keys()].filter((i: number): boolean => fields[i] >= 0);
  const lengths: number[] = [];
  const previous: number[] = [];
  for (const [n, i] of candidates.entries()) {
    let best = -1;
    for (let m = n - 1; m >= Math.max(n - 200, 0); m--)
      if (fields[candidates[m]] < fields[i] && (best < 0 || lengths[m] >= lengths[best])) best = m;
    previous.push(best);
    lengths.push((lengths[best] ?? 0) + (isRequired(fields[i]) ? fields.length : 1));
  }
  const chosen = new Set<number>();
  for (let n = lengths.indexOf(Math.max(...lengths)); n >= 0; n = previous[n]) chosen.add(candidates[n]);
  return chosen;
}

function split(statements: readonly Stmt[], body: Body, isStatic: boolean): Initializer[] {
  const cls = body.method.owner;
  const reach = reaches(statements);
  const fields = statements.map((it: Stmt, i: number): number =>
    i > 0 && reach[i - 1] >= i ? -1 : initializedField(it, cls, isStatic),
  );
  const chosen = orderedStores(
    fields,
    (field: number): boolean => hasConstantValue(cls, field) || (cls.file.fields[field].accessFlags & Flag.Enum) !== 0,
  );
  const found: Initializer[] = [];
  for (const [i, statement] of statements.entries()) {
    const line = body.lines[statement.at] ?? 0;
    const last = found.at(-1);
    if (chosen.has(i) && statement.kind === "expression") {
      found.push({ position: fields[i], value: statement.value.operands[1], statements: [statement], body, line });
    } else if (last?.value === null) {
      last.statements.push(statement);
    } else {
      const next = [...chosen].filter((index: number): boolean => index > i);
      const position = next.length === 0 ? cls.file.fields.length : fields[Math.min(...next)];
      found.push({ position, value: null, statements: [statement], body, line });
    }
  }
  return found;
}

function isGenerated(statement: Stmt, cls: ClassModel, keepsAssertionSwitch: boolean): boolean {
  const field = cls.file.fields[storedField(statement, cls, true)];
  if (statement.kind === "if")
    return statement.body.length + statement.otherwise.length === 0 && contains(statement.value, isAssertionSwitch);
  if (field === undefined || statement.kind !== "expression") return false;
  if (isAssertionSwitch(statement.value.operands[0])) return !keepsAssertionSwitch;
  return (
    cls.isEnum &&
    (field.accessFlags & Flag.Synthetic) !== 0 &&
    cls.file.pool.utf8(field.descriptorIndex) === `[${cls.descriptor}`
  );
}

export function staticInitializers(body: Body, keepsAssertionSwitch: boolean): Initializer[] {
  const cls = body.method.owner;
  return split(
    body.statements.filter((statement: Stmt): boolean => !isGenerated(statement, cls, keepsAssertionSwitch)),
    body,
    true,
  );
}

/** Equal for statements that came from the same source. */
function shapeOf(statement: Stmt): string {
  return JSON.stringify(statement, (key: string, value: unknown): unknown => {
    if (key === "at" || key === "method" || (key === "target" && value instanceof Object && "kind" in value))
      return undefined;
    if (value instanceof Variable) return `${value.name} ${value.type}`;
    return typeof value === "bigint" || typeof value === "number"
      ? `${Object.is(value, -0) ? "-" : ""}${value}`
      : value;
  });
}

/** The parameters, and the variables of the statements before `super(…)`. */
function prologueVariables({ parameters, statements }: Body): Variable[] {
  const variables = [...parameters];
  const end = statements.findIndex((it: Stmt): boolean => constructorCallIn(it) !== null);
  const expression = (expr: Expr): Expr => {
    if (expr.kind === "instanceOf") forEachBinding(expr.pattern, (it: Variable): void => void variables.push(it));
    return expr;
  };
  const statement = (it: Stmt): void => void (it.kind === "declare" && variables.push(it.variable));
  rewrite(statements.slice(0, Math.max(end, 0)), { expression, statement });
  return variables;
}

function staysInConstructor(statement: Stmt, body: Body): boolean {
  const variables = prologueVariables(body);
  const captured: Variable[] = [];
  let declaresOwnClass = false;
  const visit = (inner: Stmt): void => {
    const cls = inner.kind === "class" ? body.method.owner.nest.classes.get(inner.name) : undefined;
    declaresOwnClass ||= cls !== undefined && cls.symbol.owner === body.method.symbol;
    for (const standIn of cls?.addedParameters.captures.values() ?? []) captured.push(standIn.original);
  };
  rewrite([statement], { statement: visit, entersLambdas: true });
  return (
    hasReturn(statement) ||
    declaresOwnClass ||
    captured.some((variable: Variable): boolean => variables.includes(variable)) ||
    variables.some((variable: Variable): boolean => mentions([statement], variable))
  );
}

/** A default constructor spans the lines of the whole class; in older compilers it has no line for its `return`. */
function wasDefaultConstructor({ method, parameters, lines }: Body, first: number, last: number): boolean {
  const isSpanned = (other: MethodModel): boolean => {
    const line = other.isSynthetic || other.name[0] === "<" ? undefined : other.code?.instructions[0]?.line;
    return line !== undefined && line > first && line < last;
  };
  return parameters.length === 0 && (last === lines.at(-2) || method.owner.methods.some(isSpanned));
}

/** Whether the statement has to be an initializer, or its line says that it was. */
function wasInitializer(statement: Stmt, body: Body, superCall: Stmt, isShared: boolean): boolean {
  const cls = body.method.owner;
  if (hasConstantValue(cls, storedField(statement, cls, false))) return true;
  const makesCode = (expr: Expr): boolean =>
    expr.kind === "lambda" ||
    (expr.kind === "new" && cls.nest.classes.get(expr.type.slice(1, -1))?.isAnonymous === true);
  if (isShared && (statement.kind === "class" || anyExpression([statement], makesCode))) return true;
  const line = body.lines[statement.at] ?? 0;
  const [first, last] = [body.lines[superCall.at], body.lines[body.lines.length - 1]];
  if (first !== last && !isShared && wasDefaultConstructor(body, first, last)) return true;
  if (line !== 0 && first !== last) return line < first || line > last;
  return line !== first || initializedField(statement, cls, false) >= 0;
}

/** Removes what all the constructors do after `super(…)`, and gives it as initializers. */
export function instanceInitializers(constructors: readonly Body[]): Initializer[] {
  const startOf = (body: Body): number =>
    body.statements.findIndex((statement: Stmt): boolean => constructorCallIn(statement) !== null) + 1;
  const bodies = constructors.filter((body: Body): boolean => {
    const call = startOf(body) === 0 ? null : constructorCallIn(body.statements[startOf(body) - 1]);
    return call?.kind === "construct" && call.member.owner !== body.method.owner.name;
  });
  if (bodies.length === 0) return [];
  const [first, ...others] = bodies;
  const start = startOf(first);
  const rest = first.statements.slice(start);
  let count = 0;
  for (; count < rest.length && !staysInConstructor(rest[count], first); count++) {
    const shape = others.length === 0 ? "" : shapeOf(rest[count]);
    const isSameIn = (body: Body): boolean => {
      const statement = body.statements[startOf(body) + count];
      return statement !== undefined && shapeOf(statement) === shape && !staysInConstructor(statement, body);
    };
    if (!others.every(isSameIn)) break;
  }
  if (!first.method.owner.isAnonymous) {
    const reach = reaches(rest);
    const superCall = first.statements[start - 1];
    let wanted = count;
    while (wanted > 0 && !wasInitializer(rest[wanted - 1], first, superCall, others.length > 0)) wanted--;
    if (wanted > 0 && reach[wanted - 1] < count) wanted = reach[wanted - 1] + 1;
    while (wanted > 0 && reach[wanted - 1] >= wanted) wanted--;
    count = wanted;
  }
  for (const body of bodies) body.statements.splice(startOf(body), count);
  return split(rest.slice(0, count), first, false);
}
