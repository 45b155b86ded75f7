// Checks the reachability of bodies that nest. Each is checked alone, but the errors of a member come in the order of the source:
//
//     void m() { return; first(); run(() -> { return; second(); }); return; third(); }

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Context } from "../../model/context.ts";
import { TypeKind } from "../../model/types.ts";
import {
  type ClassDeclaration,
  type Initializer,
  Kind,
  type Lambda,
  type MethodDeclaration,
  type SwitchExpression,
} from "../../syntax/tree.ts";
import { isConstructor } from "./members.ts";
import { Reachability } from "./reachability.ts";

type Nest = ClassDeclaration | MethodDeclaration | Initializer | Lambda | SwitchExpression;

export class NestedReachability {
  private readonly reachability: Reachability;
  /** For each nest that was entered and not left: its errors that are not reported yet. */
  private readonly held: (Diagnostic[] | null)[] = [];
  /** The depths in `held` at which the latest initializer cannot complete normally. */
  private readonly deadEnds: number[] = [];

  constructor(private readonly context: Context) {
    this.reachability = new Reachability(context);
  }

  enter(nest: Nest): void {
    const { log } = this.context;
    const outer = this.held.length === 0 ? null : this.held[this.held.length - 1];
    while (outer !== null && outer.length > 0 && placeOf(outer[0]) <= nest.start) log.restore(outer.splice(0, 1));
    const mark = log.entries.length;
    this.check(nest);
    this.held.push(log.entries.length === mark ? null : log.takeSince(mark));
  }

  leave(): void {
    if (this.deadEnds.length > 0 && this.deadEnds.at(-1) === this.held.length) this.deadEnds.pop();
    const rest = this.held.pop();
    if (rest) this.context.log.restore(rest);
  }

  private check(nest: Nest): void {
    const { reachability, deadEnds } = this;
    if (nest.kind === Kind.SwitchExpression) {
      reachability.checkSwitchExpression(nest);
    } else if (nest.kind === Kind.Initializer) {
      const depth = this.held.length;
      const isAfterDeadEnd = deadEnds.at(-1) === depth;
      if (isAfterDeadEnd) deadEnds.pop();
      if (!reachability.checkInitializer(nest.body, isAfterDeadEnd)) deadEnds.push(depth);
    } else if (nest.kind !== Kind.ClassDeclaration && nest.body?.kind === Kind.Block) {
      reachability.checkBody(nest.body, nest.kind === Kind.MethodDeclaration && returnsValue(nest));
    }
  }
}

function returnsValue(method: MethodDeclaration): boolean {
  return !isConstructor(method) && method.symbol?.type.result.kind !== TypeKind.Void;
}

/** A switch is found to lack cases only after its last one. */
function placeOf({ key, span }: Diagnostic): number {
  return span === null ? 0 : key.startsWith("not.exhaustive") ? span.end : span.pos;
}
