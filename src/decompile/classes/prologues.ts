// No statement may stand before the arguments of an enum constant, nor before `super(…)` until Java 25. From Java 14 on
// such statements can go into the arguments:
//
//     int n = …; super(n);   →   super(switch (0) { default -> { int n = …; yield n; } });
//
// Before that, only the tests can that ECJ leaves of a conditional whose outcome it knows:
//
//     if (f()) {} super(n);   →   super(f() && false ? 0 : n);

import { Flag } from "../../model/flags.ts";
import { sourceReleaseOf } from "../foreign/compilers.ts";
import { and } from "../ir/conditions.ts";
import {
  type Expr,
  intConstant,
  isAssertionSwitch,
  isCallTo,
  isConstant,
  isLocal,
  isStore,
  plain,
  typeOf,
  zeroOf,
} from "../ir/expressions.ts";
import { localStore, type Stmt, type SwitchStmt } from "../ir/statements.ts";
import { anyExpression, contains, forEachExpression, mentions, refersTo, rewrite } from "../ir/walk.ts";
import { type Body, SWITCH_EXPRESSION_RELEASE } from "./bodies.ts";

const PROLOGUE_RELEASE: number = 25;

function preceded(value: Expr, statements: readonly Stmt[]): Expr {
  const at = statements[statements.length - 1].at;
  const body: Stmt[] = [...statements, { kind: "yield", at, value }];
  const cases = [{ labels: [{ kind: "default", key: 0 } as const], guard: null, body }];
  const statement: SwitchStmt = {
    kind: "switch",
    at,
    value: intConstant(0),
    cases,
    selector: null,
    isExhaustive: false,
  };
  return { kind: "switch", type: typeOf(value), operands: [], statement };
}

/** Each argument takes the statements up to the last that stores to a variable of its, or into that. Returns whether any took them. */
function moveIntoArguments(statements: readonly Stmt[], { operands }: Expr): boolean {
  const rest = [...statements];
  const written = [...operands.keys()].filter((i: number): boolean => operands[i].kind !== "this");
  const computed = written.filter((i: number): boolean => !isConstant(operands[i]));
  const open = computed.length > 0 ? computed : written.slice(-1);
  for (const i of open) {
    const isUsed = (store: Expr): boolean => {
      if (!isStore(store)) return false;
      const [place] = store.operands;
      const target = place.kind === "element" ? place.operands[0] : place;
      return target.kind === "local" && contains(operands[i], (it: Expr): boolean => refersTo(it, target.variable));
    };
    const count =
      i === open.at(-1) ? rest.length : rest.findLastIndex((it: Stmt): boolean => anyExpression([it], isUsed)) + 1;
    if (count > 0) operands[i] = preceded(operands[i], rest.splice(0, count));
  }
  return open.length > 0;
}

/** Returns whether the statements are all tests without a body, which the first argument has taken. */
function moveTestsIntoArgument(statements: readonly Stmt[], creation: Expr): boolean {
  const index = "hasOuter" in creation && creation.hasOuter ? 1 : 0;
  const tests = statements.flatMap((it: Stmt): Expr | [] =>
    it.kind === "if" && it.body.length + it.otherwise.length === 0 ? it.value : [],
  );
  if (tests.length < statements.length || index >= creation.operands.length) return false;
  creation.operands[index] = tests.reduceRight((value: Expr, test: Expr): Expr => {
    const type = typeOf(value);
    return plain("conditional", type, [and(test, intConstant(0)), zeroOf(type), value]);
  }, creation.operands[index]);
  return true;
}

/** `super(Outer.this.LIMIT)` evaluates `Outer.this`, checks it and drops it, if the field is a constant. */
function dropIdlePrologue(statements: Stmt[]): void {
  const isSelf = (expr: Expr): boolean =>
    expr.kind === "this" ||
    ((expr.kind === "nullCheck" || isCallTo(expr, "java/util/Objects", "requireNonNull")) &&
      expr.operands.length === 1 &&
      isSelf(expr.operands[0]));
  for (let [first, ...rest] = statements; first?.kind === "expression"; [first, ...rest] = statements) {
    const store = localStore(first);
    const value = store?.value ?? first.value;
    if (!isSelf(value) || !anyExpression(rest, (it: Expr): boolean => it.kind === "construct")) return;
    if (store !== null) {
      const { variable } = store;
      if (variable.slot >= 0 || variable.stores > 1 || (value.kind !== "this" && mentions(rest, variable))) return;
      rewrite(rest, { expression: (it: Expr): Expr => (isLocal(it, variable) ? { ...value } : it) });
    }
    statements.shift();
  }
}

/** A value that was put aside only for such a check goes back into the arguments, if it is the first that they evaluate. */
function inlineFirstValue(statements: Stmt[]): void {
  const [first, call, ...rest] = statements;
  const store = localStore(first);
  if (store === null || store.variable.slot >= 0 || call?.kind !== "expression" || call.value.kind !== "construct")
    return;
  const { variable } = store;
  let uses = 0;
  forEachExpression([call, ...rest], (it: Expr): void => {
    uses += Number(refersTo(it, variable));
  });
  let { operands } = call.value;
  let index = operands.findIndex((it: Expr): boolean => !isConstant(it) && it.kind !== "this");
  while (operands[index] !== undefined && !isLocal(operands[index], variable))
    [operands, index] = [operands[index].operands, 0];
  if (uses !== 1 || operands[index] === undefined) return;
  operands[index] = store.value;
  statements.shift();
}

export function movePrologues({ method, statements }: Body): void {
  const { owner } = method;
  if (method.isConstructor && owner.release < PROLOGUE_RELEASE) {
    dropIdlePrologue(statements);
    inlineFirstValue(statements);
  }
  const release = sourceReleaseOf(owner.file);
  const move = release < SWITCH_EXPRESSION_RELEASE ? moveTestsIntoArgument : moveIntoArguments;
  const creationIn = (statement: Stmt): Expr | null => {
    if (statement.kind !== "expression") return null;
    const { value } = statement;
    if (method.isConstructor) return value.kind === "construct" && release < PROLOGUE_RELEASE ? value : null;
    const [target, created] = value.operands;
    const isOwn = value.kind === "assign" && target.kind === "field" && target.member.owner === owner.name;
    return isOwn && (owner.symbol.field(target.member.name)?.flags ?? 0) & Flag.Enum ? created : null;
  };
  if (!method.isConstructor && !(owner.isEnum && method.name === "<clinit>")) return;
  let start = statements.findIndex(
    (it: Stmt): boolean => !(it.kind === "expression" && isAssertionSwitch(it.value.operands[0] ?? it.value)),
  );
  for (let i = Math.max(start, 0); i < statements.length; i++) {
    const creation = creationIn(statements[i]);
    if (creation === null) continue;
    if (i > start && move(statements.slice(start, i), creation)) {
      statements.splice(start, i - start);
      i = start;
    }
    start = i + 1;
  }
}
