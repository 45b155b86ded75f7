// Turns the flat list into nested statements. javac lays code out in source order, so each statement is a range of the
// list, and the order is never changed. A jump that no statement accounts for becomes a `break` out of a labelled block.

import { negate } from "../ir/conditions.ts";
import { Unstructured } from "../ir/expressions.ts";
import {
  type BlockStmt,
  type CaseLabel,
  type CatchClause,
  type JumpStmt,
  type LoopStmt,
  localStore,
  type Stmt,
  type SwitchStmt,
  type TryStmt,
} from "../ir/statements.ts";
import { completes, isJumpedTo } from "../ir/walk.ts";
import { CodeMap, LONG_TAIL, type Range } from "./code-map.ts";
import { type BranchNode, type FlatNode, fallsThrough, type SwitchNode, statementIn } from "./flat.ts";
import { endlessLoopEnd, endsDoLoop, innerLoopLast, splitUpdates } from "./loop-shapes.ts";
import type { Region } from "./regions.ts";

interface JumpTarget {
  readonly destination: number;
  readonly kind: "break" | "continue";
  readonly statement: Stmt;
}

/** A forward jump that waits for the place that it goes to. */
interface PendingJump {
  readonly position: number;
  readonly jump: JumpStmt;
  /** The index, in the list being built, of the statement that holds it. */
  holder: number;
}

/** What follows a `finally` block that cannot complete: each way out of it must be written. */
const NOWHERE: number = -1;
const MAX_NESTING: number = 1500;

class Structurer {
  private readonly map: CodeMap;
  /** By head: the last node of a loop that shares its head with the loop around it. */
  private readonly innerLoops: Map<number, number> = new Map();
  private readonly enclosing: JumpTarget[] = [];
  private pending: PendingJump[] = [];
  /** The targets of the jumps that stand for the end of a statement, not for a `break` or `continue` out of more. */
  private readonly endings: number[] = [];
  /** Where `super(…)` or `this(…)` is, which no statement before it may take in; or -1. */
  private prologueEnd: number;
  private depth = 0;

  constructor(
    private readonly nodes: readonly FlatNode[],
    private readonly isSwitchExpression: boolean,
    private readonly threadedBlocks: Set<Stmt[]>,
  ) {
    this.map = new CodeMap(nodes);
    this.prologueEnd = nodes.findIndex((node: FlatNode): boolean => {
      const statement = statementIn(node);
      return statement?.kind === "expression" && statement.value.kind === "construct";
    });
    while (nodes[this.prologueEnd - 1]?.kind === "label") this.prologueEnd--;
  }

  run(): Stmt[] {
    const statements = this.range(0, { end: this.nodes.length, follow: this.nodes.length });
    if (this.pending.length > 0) throw new Unstructured("a jump goes into the middle of a statement");
    return statements;
  }

  private enclosingTarget(position: number, from: number = -1): JumpTarget | undefined {
    const destination = this.map.destination(position);
    const targets = this.enclosing.filter((target: JumpTarget): boolean => target.destination === destination);
    const inner = targets.at(-1);
    if (inner?.statement.kind !== "switch" || inner.statement.selector !== null) return inner;
    // javac drops a `break` that ends a switch, so a `goto` that is left there was for a statement further out.
    const isKept = position === from + 1 && this.nodes[from]?.kind === "goto" && !this.map.isSwitchTarget(position);
    if (isKept && targets.length > 1) return targets.at(-2);
    if (from >= 0) this.endings.push(position);
    return inner;
  }

  private jumpTo(position: number, from: number, out: Stmt[]): void {
    if (!completes(out) && this.pending.length === 0) return;
    const at = this.nodes[Math.min(from, this.nodes.length - 1)].at;
    const target = this.enclosingTarget(position, from);
    const jump: JumpStmt = { kind: target?.kind ?? "break", at, target: target?.statement ?? null };
    if (target === undefined) this.pending.push({ position, jump, holder: -1 });
    if (target === undefined || completes(out)) out.push(jump);
  }

  /** Ends the labelled block whose `break`s go to `position`. */
  private land(position: number, open: PendingJump[], out: Stmt[], isEnd: boolean): void {
    const arriving = open.filter((it: PendingJump): boolean =>
      isEnd ? this.map.destination(it.position) === position : it.position === position,
    );
    if (arriving.length === 0) return;
    const start = Math.min(...arriving.map((it: PendingJump): number => it.holder));
    const block: BlockStmt = { kind: "block", at: arriving[0].jump.at, body: out.splice(start) };
    out.push(block);
    for (const it of arriving) it.jump.target = block;
    const rest = open.filter((it: PendingJump): boolean => !arriving.includes(it));
    for (const it of rest) it.holder = Math.min(it.holder, start);
    open.splice(0, open.length, ...rest);
  }

  private range(start: number, range: Range, keepsLastJump: boolean = false): Stmt[] {
    if (this.depth++ > MAX_NESTING) throw new Unstructured("its statements nest too deeply");
    const outerPending = this.pending;
    const open: PendingJump[] = [];
    const out: Stmt[] = [];
    let runsOn = true;
    const firstEnding = this.endings.length;
    let ownEnding = -1;
    for (let i = start; i < range.end; ) {
      let end = range.end;
      if (open.length > 0) this.land(i, open, out, false);
      for (const { position } of open) if (position > i && position < end) end = position;
      if (i < this.prologueEnd && this.prologueEnd < end) end = this.prologueEnd;
      this.pending = [];
      const holder = out.length;
      const node = this.nodes[i];
      const isOwnJump =
        node.kind === "goto" && i + 1 === end && this.map.destination(i) === this.map.upTo(end, range).follow;
      const goesToNext = node.kind === "goto" && this.map.jumps[i][0] === i + 1;
      const isIdle = goesToNext && i + 1 < range.end;
      // javac drops the `goto` at the end of a branch if it goes nowhere, but not that of a `continue`.
      const isContinue = goesToNext && this.enclosingTarget(i + 1)?.kind === "continue";
      const isImplied = !isContinue && (isIdle || (isOwnJump && !(keepsLastJump && end === range.end)));
      if (isImplied) ownEnding = this.map.jumps[i][0];
      const next = isImplied ? i + 1 : this.statement(i, this.map.upTo(end, range), out);
      runsOn = node.kind === "statement" ? fallsThrough(node) : node.kind === "label" && next === i + 1;
      for (const it of this.pending) it.holder = Math.min(holder, out.length - 1);
      open.push(...this.pending);
      i = next;
    }
    this.pending = [];
    if (runsOn && this.map.destination(range.end) !== range.follow) this.jumpTo(range.end, range.end - 1, out);
    for (const it of this.pending) open.push({ ...it, holder: out.length - 1 });
    if (open.length > 0) this.land(range.follow, open, out, true);
    this.pending = [...outerPending, ...open];
    const passing = this.endings
      .splice(firstEnding)
      .filter((target: number): boolean => target < start || target > range.end);
    if (passing.some((target: number): boolean => this.map.destination(target) === range.follow))
      this.threadedBlocks.add(out);
    this.endings.push(...new Set(passing));
    if (ownEnding >= 0) this.endings.push(ownEnding);
    this.depth--;
    return out;
  }

  /** Adds the statement that starts at `index`, and returns where it ends. */
  private statement(index: number, range: Range, out: Stmt[]): number {
    const node = this.nodes[index];
    switch (node.kind) {
      case "label":
        return node.isLoopHead ? this.loop(index, range, out) : index + 1;
      case "statement":
        out.push(node.statement);
        return index + 1;
      case "goto":
        this.jumpTo(this.map.jumps[index][0], index, out);
        return index + 1;
      case "branch":
        return this.conditional(index, node, range, out);
      case "switch":
        return this.switchStatement(index, node, range, out);
      case "region":
        if (node.region !== null) return this.region(index, node.region, range, out);
    }
    throw new Unstructured("its exception handlers do not nest with its jumps");
  }

  private conditional(index: number, node: BranchNode, range: Range, out: Stmt[]): number {
    const { at, condition: value } = node;
    const target = this.map.jumps[index][0];
    const landing = this.map.landing(index, target, range);
    if (landing < 0) {
      // The jump was meant for a `break` or `continue` after the `if`, or in its `else`, and goes straight on from there.
      const last = range.end - 1;
      const ending = fallsThrough(this.nodes[last]) ? range.end : this.nodes[last].kind === "goto" ? last : -1;
      const follow = this.map.destination(target);
      const isAfter =
        ending < 0 ? this.map.firstExit(index, range.end, range) < 0 : this.map.destination(ending) === follow;
      const body = this.range(index + 1, isAfter ? { end: range.end, follow } : range);
      const otherwise: Stmt[] = [];
      out.push({ kind: "if", at, value, body, otherwise });
      this.jumpTo(target, index, isAfter ? out : otherwise);
      return range.end;
    }
    const end = this.elseEnd(index, landing, range);
    const whole = this.map.upTo(end, range);
    const body = this.range(index + 1, { end: landing, follow: whole.follow });
    this.endings.push(target);
    out.push({ kind: "if", at, value, body, otherwise: end > landing ? this.range(landing, whole) : [] });
    return end;
  }

  /** Where the `else` that starts at `start` ends; `start` if there is none. */
  private elseEnd(index: number, start: number, range: Range): number {
    const last = this.nodes[start - 1];
    if (start === range.end || fallsThrough(last)) return start;
    const end = this.map.firstExit(index + 1, start, range);
    if (end < 0) return start;
    // A `break` or `continue` takes the jumps before it along, and never stops at another `goto`.
    const isDirect =
      last.kind === "goto" &&
      this.nodes[this.map.jumps[start - 1][0] + 1]?.kind !== "goto" &&
      this.nodes[start - 2].kind !== "label";
    const hasTarget = this.enclosingTarget(start - 1) !== undefined;
    const isAlone = start === index + 2;
    const isJump = isDirect && (isAlone ? last.isWritten || hasTarget : last.isWritten && hasTarget);
    return isJump && this.map.firstExit(index + 1, start, range, "branch") < 0 ? start : end;
  }

  private loop(head: number, range: Range, out: Stmt[]): number {
    const last = this.innerLoops.get(head) ?? this.map.loopLast(head, range.end);
    this.innerLoops.delete(head);
    if (last < 0) return head + 1;
    if (last >= range.end) throw new Unstructured("a jump goes into the middle of a loop");
    const { at } = this.nodes[this.nodes[head + 1].kind === "branch" ? head + 1 : last];
    const loop: LoopStmt = {
      kind: "loop",
      at,
      form: "while",
      value: null,
      initializers: [],
      updates: [],
      body: [],
      each: null,
    };
    const test = this.nodes[head + 1];
    const tail = this.nodes[last];
    const exit = test.kind === "branch" ? this.map.jumps[head + 1][0] : head;
    let start = head + 1;
    let whole: Range;
    let body: Range;
    if (test.kind === "branch" && (exit > last || exit < head)) {
      loop.value = test.condition;
      start++;
      whole = { end: exit > last ? Math.min(exit, range.end) : range.end, follow: this.map.destination(exit) };
      body = splitUpdates(this.map, loop, head, whole.end, test.line);
    } else if (
      tail.kind === "branch" &&
      this.map.jumps[last][0] === head &&
      endsDoLoop(this.map, head, last, tail.condition, range)
    ) {
      loop.form = "do";
      loop.value = negate(tail.condition);
      start = head;
      whole = { end: last + 1, follow: this.map.destination(last + 1) };
      body = { end: last, follow: last };
    } else {
      whole = this.map.upTo(endlessLoopEnd(this.map, head, last, range), range);
      const inner = innerLoopLast(this.map, head, last);
      body = inner < 0 ? splitUpdates(this.map, loop, head, whole.end, 0) : { end: whole.end, follow: head };
      if (inner >= 0) {
        this.innerLoops.set(head, inner);
        start = head;
      }
    }
    this.enclosing.push({ destination: whole.follow, kind: "break", statement: loop });
    this.enclosing.push({ destination: body.follow, kind: "continue", statement: loop });
    const firstEnding = this.endings.length;
    loop.body = this.range(start, body);
    this.enclosing.length -= 2;
    this.endings.splice(firstEnding);
    if (loop.form === "while" && loop.value !== null) this.endings.push(exit);
    out.push(loop);
    if (whole.end === range.end && whole.follow !== range.follow)
      this.jumpTo(loop.form === "do" ? last + 1 : exit, last, out);
    return whole.end;
  }

  private switchStatement(index: number, node: SwitchNode, range: Range, out: Stmt[]): number {
    const groups = new Map<number, CaseLabel[]>();
    for (const [i, { label }] of node.arms.entries()) {
      const position = this.map.jumps[index][i];
      const group = groups.get(position) ?? [];
      group.push(label);
      groups.set(position, group);
    }
    const all = [...groups.keys()].sort((a: number, b: number): number => a - b);
    const starts = all.filter((position: number): boolean => position > index && position < range.end);
    const end =
      this.isSwitchExpression && index === 0
        ? range.end
        : this.beforeSideEntries(starts, this.switchEnd(index, node, starts, groups, range));
    const onward = this.jumpAfterSwitch(index, all, end, range);
    const whole = onward < 0 ? this.map.upTo(end, range) : { end, follow: this.map.destination(onward) };
    const { at, value, selector } = node;
    const statement: SwitchStmt = { kind: "switch", at, value, cases: [], selector, isExhaustive: false };
    this.enclosing.push({ destination: whole.follow, kind: "break", statement });
    const inside = starts.filter((position: number): boolean => position < end);
    for (const position of inside) this.map.caseStarts.add(position);
    for (const [i, position] of inside.entries()) {
      const next = inside[i + 1];
      const body = this.range(
        position,
        next === undefined ? whole : { end: next, follow: this.map.destination(next) },
        next !== undefined || onward < 0,
      );
      statement.cases.push({ labels: groups.get(position) ?? [], guard: null, body });
    }
    for (const position of all.filter((it: number): boolean => !inside.includes(it))) {
      const labels = groups.get(position) ?? [];
      const leaves = this.map.destination(position) !== whole.follow;
      const isImplied = labels.length === 1 && labels[0].kind === "default" && selector === null;
      // javac drops only the last `break`, so if the case before still has its own, the default had one too.
      const hadBreak = position === end && this.nodes[end - 1].kind === "goto" && this.map.jumps[end - 1][0] === end;
      if (isImplied && !leaves && !hadBreak) continue;
      const body: Stmt[] = hadBreak && !leaves ? [{ kind: "break", at, target: statement }] : [];
      const previous = statement.cases.at(-1)?.body;
      if (leaves && previous !== undefined && completes(previous))
        previous.push({ kind: "break", at, target: statement });
      if (leaves) this.jumpTo(position, index, body);
      statement.cases.push({ labels, guard: null, body });
    }
    this.enclosing.pop();
    out.push(statement);
    if (onward >= 0) this.jumpTo(onward, end - 1, out);
    return end;
  }

  /** No jump can go into the middle of a case, so the switch must end before such a place. */
  private beforeSideEntries(starts: readonly number[], given: number): number {
    let end = given;
    for (const [n, start] of starts.entries()) {
      const next = starts[n + 1] ?? end;
      for (let i = start; i < Math.min(next, end); i++) {
        for (const target of this.map.jumps[i]) {
          if (target > next && target < end && this.map.destination(target) !== this.map.destination(given))
            end = target;
        }
      }
    }
    return end;
  }

  /** The cases of a switch may all jump straight to where a `break` after it goes. Gives that place, or -1. */
  private jumpAfterSwitch(index: number, targets: readonly number[], end: number, range: Range): number {
    const isOpen = end === range.end && this.nodes[end - 1].kind === "goto" && Math.max(...targets) < end;
    if (!isOpen || this.map.firstExit(index, end, range) >= 0) return -1;
    const [target] = this.map.jumps[end - 1];
    return this.enclosingTarget(target)?.statement.kind === "switch" ? target : -1;
  }

  private switchEnd(
    index: number,
    node: SwitchNode,
    starts: number[],
    groups: Map<number, CaseLabel[]>,
    range: Range,
  ): number {
    const last = starts.at(-1);
    if (last === undefined || groups.has(range.end)) return range.end;
    const exit = this.map.firstExit(index + 1, last, range);
    // The case before the last may fall into it with a jump, too.
    const fallsIn = exit === last && this.map.firstExit(index + 1, starts.at(-2) ?? last, range) !== last;
    const afterBreak = fallsIn ? this.map.firstExit(index + 1, last, range, "goto") : -1;
    if (exit >= 0) return afterBreak > last && afterBreak < range.end ? afterBreak : exit;
    const isDefault = groups.get(last)?.every((label: CaseLabel): boolean => label.kind === "default");
    // With no `break`, a last default and the code after the switch look alike.
    if (isDefault && node.selector === null && (fallsThrough(this.nodes[last - 1]) || range.end - last > LONG_TAIL))
      return last;
    return range.end;
  }

  private region(index: number, region: Region, range: Range, out: Stmt[]): number {
    const starts = this.map.handlers.get(region) ?? [];
    const last = this.map.regionLast(region);
    if (starts.length === 0 || last >= range.end) throw new Unstructured("a jump goes into the middle of a try block");
    const { at } = this.nodes[index];
    const { role } = region.handlers[0];
    const isClosed = this.nodes[last].kind === "endHandler";
    const exit = isClosed ? last + 1 : this.map.firstExit(index, last, range);
    const end = exit > last ? exit : this.catchEnd(last, range);
    const whole = this.map.upTo(end, range);
    const isAbandoned = role === "finally" && !isClosed;
    const body = this.range(index + 1, { end: starts[0], follow: isAbandoned ? starts[0] : whole.follow });
    if (role === "lock") {
      const lock = out.pop();
      if (lock?.kind !== "lock") throw new Unstructured("its monitors are not used as synchronized uses them");
      out.push({ kind: "synchronized", at: lock.at, value: lock.value, body });
      return end;
    }
    const statement: TryStmt = {
      kind: "try",
      at,
      resources: [],
      body,
      catches: [],
      finalizer: null,
      hasOwnEnd: end < range.end,
    };
    if (role === "resource") {
      const resource = out.pop();
      if (resource === undefined || localStore(resource)?.variable !== region.resource) {
        throw new Unstructured("a resource is not opened where its block starts");
      }
      statement.resources.push(resource);
    } else if (role === "finally") {
      statement.finalizer = this.range(
        starts[0] + 1,
        isClosed ? { end: last, follow: last } : { end, follow: NOWHERE },
      );
    } else {
      statement.catches = starts.map((start: number, i: number): CatchClause => {
        const clause = this.range(start + 1, { end: starts[i + 1] ?? end, follow: whole.follow });
        return catchClause(region.handlers[i].types, clause);
      });
    }
    out.push(statement);
    return end;
  }

  /** Where the last `catch` ends if nothing jumps over it: with the scope of its parameter, if that is known. */
  private catchEnd(handler: number, range: Range): number {
    const scopeEnd = localStore(statementIn(this.nodes[handler + 1]))?.variable.scopeEnd ?? -1;
    const parameter = localStore(statementIn(this.nodes[handler + 1]))?.variable;
    if (parameter === undefined || (scopeEnd < 0 && parameter.loads > 0)) return range.end;
    let end = handler + 2;
    while (end < range.end && this.nodes[end].at < scopeEnd) end++;
    if (scopeEnd < 0 && range.end - end <= LONG_TAIL && this.nodes[end]?.kind !== "label") return range.end;
    for (let i = handler; i < end; i++) {
      const node = this.nodes[i];
      const isCut =
        node.kind === "region"
          ? this.map.regionLast(node.region) >= end
          : node.kind === "label" && node.isLoopHead && this.map.loopLast(i, range.end) >= end;
      if (isCut || this.map.jumps[i].some((target: number): boolean => target > end && target < range.end))
        return range.end;
    }
    return end;
  }
}

function catchClause(types: readonly string[], body: Stmt[]): CatchClause {
  let holder = body;
  while (holder[0]?.kind === "block") holder = holder[0].body;
  const store = localStore(holder[0]);
  if (store?.value.kind !== "caught") throw new Unstructured("a handler does not start by storing its exception");
  holder.shift();
  const caught = types.length === 0 ? ["java/lang/Throwable"] : types;
  const variable = store.variable;
  if (!variable.isTyped) variable.type = caught.length === 1 ? `L${caught[0]};` : "Ljava/lang/Throwable;";
  variable.isTyped = true;
  return { types: caught, variable, body };
}

/**
 * In a switch expression, the first node is the switch, and it takes in all the others. `threadedBlocks` gets the
 * blocks whose end a jump passes without stopping, which javac does only if they declare no variable.
 */
export function structure(
  nodes: readonly FlatNode[],
  isSwitchExpression: boolean,
  threadedBlocks: Set<Stmt[]>,
): Stmt[] {
  return new Structurer(nodes, isSwitchExpression, threadedBlocks).run();
}

/** Null if the nodes are a switch statement and more. */
export function asSwitchExpression(nodes: readonly FlatNode[]): SwitchStmt | null {
  try {
    const [statement, ...rest] = structure(nodes, true, new Set());
    return statement.kind === "switch" && rest.length === 0 && !isJumpedTo(statement, "break") ? statement : null;
  } catch (error: unknown) {
    if (error instanceof Unstructured) return null;
    throw error;
  }
}
