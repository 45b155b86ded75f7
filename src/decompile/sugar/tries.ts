// Joins nested regions into one `try` statement (JLS 14.20), and drops the temporaries of `return` inside it.

import { isLocal } from "../ir/expressions.ts";
import { isTemporary, localStore, type Stmt, type TryStmt } from "../ir/statements.ts";
import { blocksOf, rewrite } from "../ir/walk.ts";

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
