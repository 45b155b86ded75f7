// Tells from the layout of a loop's jumps which form it had, where it ends, and which statements are its updates.

import { type Expr, isAssertionSwitch, isStore } from "../ir/expressions.ts";
import type { LoopStmt, Stmt } from "../ir/statements.ts";
import { contains, refersTo } from "../ir/walk.ts";
import { type CodeMap, LONG_TAIL, type Range } from "./code-map.ts";
import { type FlatNode, fallsThrough, statementIn } from "./flat.ts";

/** Whether the test at `last` stands outside every statement of the body. */
export function endsDoLoop(map: CodeMap, head: number, last: number, condition: Expr, range: Range): boolean {
  if (contains(condition, isAssertionSwitch) || breakAfter(map, head, last, range) >= 0) return false;
  for (let i = head + 1; i < last; i++) {
    const node = map.nodes[i];
    if (node.kind === "switch" && map.jumps[i].some((target: number): boolean => target > last)) return false;
    if (node.kind === "label" && node.isLoopHead && map.jumps[last].includes(i)) return false;
  }
  return true;
}

/** Where the loop ends if its body goes on after its last jump back, and a `break` shows how far; else -1. */
function breakAfter(map: CodeMap, head: number, last: number, range: Range): number {
  for (let end = last + 1; end < range.end; end++) {
    const node = map.nodes[end];
    if (node.kind === "switch" || node.kind === "region" || (node.kind === "label" && node.isLoopHead)) break;
    // Only at the end of a loop does javac keep a `goto` to the next instruction.
    if (node.kind === "goto" && map.jumps[end][0] === end + 1) return end + 1;
  }
  const exit = map.firstExit(head, last + 1, range, "goto");
  const isEnd = exit > last + 1 && exit < range.end && !fallsThrough(map.nodes[exit - 1]);
  return isEnd ? exit : -1;
}

export function endlessLoopEnd(map: CodeMap, head: number, last: number, range: Range): number {
  const tail = map.nodes[last];
  const afterTest = map.firstExit(head, last + 1, range, "branch");
  const isOwnJump = tail.kind === "goto" && map.nodes[last - 1].kind === "label";
  const goesOn = tail.kind === "branch" || (afterTest >= 0 && !isOwnJump);
  const known = goesOn ? breakAfter(map, head, last, range) : -1;
  if (known >= 0) return known;
  if (isOwnJump && afterTest === last + 1) return afterTest;
  const afterBreak = map.firstExit(head, last + 1, range, "goto");
  const isInHandler = tail.kind === "handler" && afterBreak === last + 1;
  if (afterBreak >= 0 && afterBreak < range.end && !isInHandler) return afterBreak;
  const isLeft = tail.kind === "goto" && afterTest === last + 1;
  return isLeft && afterBreak < 0 && range.end - last - 2 > LONG_TAIL ? last + 1 : range.end;
}

/** The jump back of a loop that starts the body of the one at `head`, and so has the same head; -1 if there is none. */
export function innerLoopLast(map: CodeMap, head: number, last: number): number {
  const test = map.nodes[head + 1];
  for (let i = last - 1; i > head; i--) {
    const [node, after] = [map.nodes[i], map.nodes[i + 1]];
    if (node.kind !== "goto" || map.jumps[i][0] !== head || after.kind !== "label") continue;
    const isWhile = test.kind === "branch" && test.target === after && test.line > 0 && node.line === test.line;
    const isEndless =
      map.nodes[i - 1].kind === "label" && after.sources.every((it: FlatNode): boolean => it.kind === "goto");
    const isWhole =
      map.firstExit(head, i, { end: last + 1, follow: -1 }, "branch") <= i + 1 && map.loopLast(head, i + 1) === i;
    if ((isWhile || isEndless) && isWhole) return i;
  }
  return -1;
}

/** Takes the updates of a `for` from the end of the loop, and gives the range of what is left. */
export function splitUpdates(map: CodeMap, loop: LoopStmt, head: number, end: number, line: number): Range {
  const whole = { end, follow: head };
  const back = end - 1;
  if (map.nodes[back].kind !== "goto" || map.jumps[back][0] !== head) return whole;
  for (let i = head; i < back; i++) if (map.jumps[i].includes(head)) return whole;
  let first = back;
  while (statementIn(map.nodes[first - 1])?.kind === "expression") first--;
  if (map.nodes[first - 1].kind === "handler") return whole;
  let start = back;
  let latestLine = 0;
  for (let i = head; i < first; i++) {
    const node = map.nodes[i];
    if (node.kind === "statement" || node.kind === "branch") latestLine = Math.max(latestLine, node.line);
  }
  for (let i = first; i < back && start === back; i++) {
    const node = map.nodes[i];
    if (node.kind !== "statement") continue;
    if (node.line < latestLine && node.line <= (line === 0 ? latestLine : line + 2)) start = i;
    latestLine = Math.max(latestLine, node.line);
  }
  if (start === back && first < back) {
    const label = map.nodes[first - 1];
    if (updatesCondition(map.nodes[back - 1], loop.value, line)) start = back - 1;
    if (label.kind === "label" && isContinued(map, head, first - 1)) start = first;
  }
  if (start === back) return whole;
  loop.updates = map.nodes
    .slice(start, back)
    .flatMap((node: FlatNode): Stmt[] => (node.kind === "statement" ? [node.statement] : []));
  return { end: start, follow: start };
}

/** Whether a `continue` seems to go to `position`: a jump that is all of an `if`, on a line of its own if there are lines. */
function isContinued(map: CodeMap, head: number, position: number): boolean {
  for (let i = head; i < position; i++) {
    const node = map.nodes[i];
    if (
      node.kind === "goto" &&
      (node.isWritten || node.line === 0) &&
      map.jumps[i][0] === position &&
      map.nodes[i - 1].kind === "branch"
    )
      return true;
  }
  return false;
}

function updatesCondition(node: FlatNode, condition: Expr | null, line: number): boolean {
  if (node.kind !== "statement" || node.statement.kind !== "expression" || condition === null || node.line > line)
    return false;
  const { value } = node.statement;
  const target = value.operands[0];
  return (
    isStore(value) &&
    target.kind === "local" &&
    contains(condition, (expr: Expr): boolean => refersTo(expr, target.variable))
  );
}
