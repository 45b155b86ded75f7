// The decompiler's working form of statements.

import type { Expr, Pattern, Variable } from "./expressions.ts";

interface Base<K extends string> {
  readonly kind: K;
  /** The index of an operation in it, which names it from one reading of the method to the next. */
  readonly at: number;
}

/** A `lock` is the head of a `synchronized` whose body is not yet known. */
export interface SimpleStmt extends Base<"expression" | "throw" | "yield" | "lock"> {
  value: Expr;
}

export interface ReturnStmt extends Base<"return"> {
  value: Expr | null;
}

export interface DeclareStmt extends Base<"declare"> {
  readonly variable: Variable;
  value: Expr | null;
}

export interface IfStmt extends Base<"if"> {
  value: Expr;
  body: Stmt[];
  otherwise: Stmt[];
}

/** `value` is the condition, or what an enhanced `for` goes through. */
export interface LoopStmt extends Base<"loop"> {
  form: "while" | "do" | "each";
  value: Expr | null;
  initializers: Stmt[];
  updates: Stmt[];
  body: Stmt[];
  /** Of an enhanced `for`: its variable, the class named in the call of `iterator`, and the element's erased type. */
  each: { readonly variable: Variable; readonly owner: string | null; readonly element: string | null } | null;
}

export type LabelValue =
  | { readonly kind: "default" | "null" }
  | { readonly kind: "constant"; readonly value: Expr }
  | { readonly kind: "enum"; readonly owner: string | null; readonly name: string }
  | { readonly kind: "pattern"; readonly pattern: Pattern };

/** `key` is the number that the switch instruction tests. */
export type CaseLabel = LabelValue & { readonly key: number };

export interface SwitchCase {
  labels: CaseLabel[];
  guard: Expr | null;
  body: Stmt[];
}

export interface SwitchStmt extends Base<"switch"> {
  value: Expr;
  cases: SwitchCase[];
  /** Set if a bootstrap method picks the case: the variable that holds the selector. */
  readonly selector: Variable | null;
  /** The compiler's own default, which throws, has been taken out. */
  isExhaustive: boolean;
}

export interface CatchClause {
  readonly types: readonly string[];
  variable: Variable;
  body: Stmt[];
}

export interface TryStmt extends Base<"try"> {
  /** Declarations, or expression statements for variables that exist already. */
  resources: Stmt[];
  body: Stmt[];
  catches: CatchClause[];
  finalizer: Stmt[] | null;
  /** Its parts meet again before the statement around it goes on, so a `finally` around it is not its own. */
  readonly hasOwnEnd: boolean;
}

export interface SynchronizedStmt extends Base<"synchronized"> {
  value: Expr;
  body: Stmt[];
}

export interface AssertStmt extends Base<"assert"> {
  value: Expr;
  detail: Expr | null;
}

export interface BlockStmt extends Base<"block"> {
  body: Stmt[];
}

export interface JumpStmt extends Base<"break" | "continue"> {
  target: Stmt | null;
}

/** A guard or nested pattern has failed, and the switch on `selector` tries its next case. */
export interface RestartStmt extends Base<"restart"> {
  readonly selector: Variable;
}

export interface ClassStmt extends Base<"class"> {
  readonly name: string;
}

export type Stmt =
  | SimpleStmt
  | ReturnStmt
  | DeclareStmt
  | IfStmt
  | LoopStmt
  | SwitchStmt
  | TryStmt
  | SynchronizedStmt
  | AssertStmt
  | BlockStmt
  | JumpStmt
  | RestartStmt
  | ClassStmt;

export interface LocalStore {
  readonly variable: Variable;
  readonly value: Expr;
}

export function localStoreIn(expr: Expr): LocalStore | null {
  if (expr.kind !== "assign") return null;
  const [target, value] = expr.operands;
  return target.kind === "local" ? { variable: target.variable, value } : null;
}

/** The parts of `variable = value;`. */
export function localStore(statement: Stmt | undefined): LocalStore | null {
  return statement?.kind === "expression" ? localStoreIn(statement.value) : null;
}

/** Whether a variable could be one that the compiler made: unnamed, stored once and loaded that many times. */
export function isTemporary(variable: Variable, loads: number): boolean {
  return variable.name === null && !variable.isParameter && variable.stores === 1 && variable.loads === loads;
}
