// Joins nested regions into one `try` statement (JLS 14.20), and drops the temporaries of `return` inside it.

import { type Expr, isLocal, isNull, isStatementExpression, type Variable, withoutCasts } from "../ir/expressions.ts";
import { type CatchClause, isTemporary, localStore, type Stmt, type TryStmt } from "../ir/statements.ts";
import { blocksOf, forEachExpression, rewrite } from "../ir/walk.ts";

/** While a finalizer runs, the value to be returned or yielded waits in a variable. */
export function inlineResults(block: Stmt[], kind: "return" | "yield"): void {
  for (let i = 0; i < block.length; i++) {
    const statement = block[i];
    const store = localStore(block[i - 1]);
    if (
      store !== null &&
      statement.kind === kind &&
      isTemporary(store.variable, 1) &&
      isLocal(statement.value ?? undefined, store.variable)
    ) {
      statement.value = store.value;
      block.splice(--i, 1);
    }
    for (const inner of blocksOf(statement)) inlineResults(inner, kind);
  }
}

export function hasHandlers(statement: Stmt): boolean {
  let isFound = false;
  const note = ({ kind }: Stmt): void => {
    isFound ||= kind === "try" || kind === "synchronized";
  };
  rewrite([statement], { statement: note });
  return isFound;
}

export function mergeTries(outer: TryStmt): void {
  if (outer.catches.length === 0) inlineResults(outer.body, "return");
  const [inner] = outer.body;
  if (outer.body.length !== 1 || inner.kind !== "try" || inner.finalizer !== null) return;
  if (inner.catches.length > 0) {
    if (outer.finalizer === null || inner.hasOwnEnd) return;
    outer.catches = inner.catches;
  }
  outer.resources.push(...inner.resources);
  outer.body = inner.body;
}

/** Whether the statements are `catch (Throwable e) { primary = e; throw e; }`. */
function keepsException({ variable, body }: CatchClause, primary: Variable): boolean {
  const [store, rethrow] = [localStore(body[0]), body[1]];
  const isKept = store?.variable === primary && isLocal(store.value, variable);
  return isKept && body.length === 2 && rethrow.kind === "throw" && isLocal(rethrow.value, variable);
}

/** Whether the statements close the resource, with `addSuppressed` on `primary`, and call nothing else. */
function closes(finalizer: Stmt[], resource: Variable, primary: Variable): boolean {
  const calls: string[] = [];
  forEachExpression(finalizer, (expr: Expr): void => {
    if (!isStatementExpression(expr)) return;
    const receiver = expr.kind === "call" && expr.hasReceiver ? withoutCasts(expr.operands[0]) : undefined;
    const isOwn = expr.kind === "call" && isLocal(receiver, expr.member.name === "close" ? resource : primary);
    calls.push(isOwn ? expr.member.name : "");
  });
  return finalizer.length === 1 && calls.join() === "close,addSuppressed,close";
}

/** javac 7 and 8 compile a resource just as JLS 14.20.3.1 translates it. */
export function restoreOldResources(block: Stmt[]): void {
  for (let i = 2; i < block.length; i++) {
    const outer = block[i];
    if (outer.kind !== "try" || outer.finalizer === null) continue;
    const [resource, primary] = [localStore(block[i - 2]), localStore(block[i - 1])];
    const inner = outer.catches.length === 0 && outer.body.length === 1 ? outer.body[0] : outer;
    if (resource === null || primary === null || !isNull(primary.value) || primary.variable.name !== null) continue;
    if (inner.kind !== "try" || inner.catches.length !== 1 || inner.catches[0].types.join() !== "java/lang/Throwable")
      continue;
    if (
      !keepsException(inner.catches[0], primary.variable) ||
      !closes(outer.finalizer, resource.variable, primary.variable)
    )
      continue;
    if (
      resource.variable.stores !== 1 ||
      resource.variable.isParameter ||
      (inner !== outer && inner.finalizer !== null)
    )
      continue;
    const resources = [block[i - 2], ...inner.resources];
    inlineResults(inner.body, "return");
    i -= 2;
    block.splice(i, 3, { ...outer, resources, body: inner.body, catches: [], finalizer: null });
  }
}
