// The state of the definite assignment analysis (JLS 16), and what reading and writing a variable do to it.

import { fragment } from "../../diagnostics/diagnostic.ts";
import type { Log } from "../../diagnostics/log.ts";
import { Flag } from "../../model/flags.ts";
import { Role, type VariableSymbol } from "../../model/symbols.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { ALL, type Bits, has, intersect, NONE, single, subtract, unite } from "./bits.ts";
import { type Captor, Captures } from "./captures.ts";

/**
 * Only variables that can be unassigned have an index. This one stands for all others: like them, it is definitely
 * unassigned only in code that never runs.
 */
const INITIALIZED = 0;

/** A jump on its way to its target, with the state that it carries. */
export class Exit {
  /** For a `yield` of a boolean, the states above are those when it is true. */
  assignedIfFalse: Bits = ALL;
  unassignedIfFalse: Bits = ALL;

  constructor(
    readonly jump: Node,
    public assigned: Bits,
    public unassigned: Bits,
  ) {}
}

export function nameSpan(variable: VariableSymbol): Span {
  return { pos: variable.pos, start: variable.pos, end: variable.pos + variable.name.length };
}

export class AssignmentState {
  readonly captures: Captures;
  /** The variables that are definitely assigned, and definitely unassigned; after a condition, when it is true. */
  protected assigned: Bits = ALL;
  protected unassigned: Bits = NONE;
  protected assignedIfFalse: Bits = ALL;
  protected unassignedIfFalse: Bits = NONE;
  /** The variables that no assignment in the innermost `try` block may have reached. */
  protected untouchedInTry: Bits = ALL;
  protected nextIndex = INITIALIZED + 1;
  /** Fields with a lower index belong to code that runs at another time. */
  protected firstField = INITIALIZED + 1;
  /** In the second pass over a loop, which sees the effects of the first. */
  protected isRepeating = false;
  /** Locals declared before this offset are outside the innermost lambda, class or guard. */
  protected captorStart = -1;
  protected captor: Captor = "lambda";
  protected readonly exits: Exit[] = [];

  constructor(protected readonly log: Log) {
    this.captures = new Captures(log);
  }

  protected track(variable: VariableSymbol): void {
    variable.flowIndex = this.nextIndex++;
    const bit = single(variable.flowIndex);
    this.assigned = subtract(this.assigned, bit);
    this.unassigned = unite(this.unassigned, bit);
    this.untouchedInTry = unite(this.untouchedInTry, bit);
  }

  protected isTracked(variable: VariableSymbol): boolean {
    return variable.flowIndex >= (variable.role === Role.Field ? this.firstField : 0);
  }

  protected markAssigned(variable: VariableSymbol): void {
    const bit = single(variable.flowIndex);
    if (!has(this.assigned, variable.flowIndex)) this.untouchedInTry = subtract(this.untouchedInTry, bit);
    this.assigned = unite(this.assigned, bit);
    this.unassigned = subtract(this.unassigned, bit);
  }

  /** After a jump, everything holds vacuously. */
  protected markDead(): void {
    this.assigned = this.unassigned = ALL;
  }

  /** Joins another path to the current one. */
  protected join(assigned: Bits, unassigned: Bits): void {
    this.assigned = intersect(this.assigned, assigned);
    this.unassigned = intersect(this.unassigned, unassigned);
  }

  protected joinIfFalse(assigned: Bits, unassigned: Bits): void {
    this.assignedIfFalse = intersect(this.assignedIfFalse, assigned);
    this.unassignedIfFalse = intersect(this.unassignedIfFalse, unassigned);
  }

  protected swapOutcomes(): void {
    const { assigned, unassigned } = this;
    this.assigned = this.assignedIfFalse;
    this.unassigned = this.unassignedIfFalse;
    this.assignedIfFalse = assigned;
    this.unassignedIfFalse = unassigned;
  }

  protected read(at: Expression, variable: VariableSymbol): void {
    if (variable.flowIndex >= 0 && this.isTracked(variable)) this.requireAssigned(at, variable);
    if (variable.pos < this.captorStart && variable.role !== Role.Field) this.captures.add(at, variable, this.captor);
  }

  protected requireAssigned(at: Span, variable: VariableSymbol): void {
    if (has(this.assigned, variable.flowIndex)) return;
    const error = this.log.error(at, "var.might.not.have.been.initialized", variable);
    if (at.pos !== variable.pos) error.withRelated(nameSpan(variable), fragment("declared.without.value"));
    this.assigned = unite(this.assigned, single(variable.flowIndex));
  }

  protected write(at: Expression, variable: VariableSymbol): void {
    const isTracked = this.isTracked(variable);
    const isLocal = variable.role !== Role.Field;
    if (isLocal && variable.pos < this.captorStart) {
      this.captures.add(at, variable, this.captor === "guard" ? "guard.assignment" : this.captor);
    }
    const isFirst = (isTracked || isLocal) && has(this.unassigned, isTracked ? variable.flowIndex : INITIALIZED);
    if ((variable.flags & Flag.Final) === 0) {
      if (!isFirst) this.captures.reassigned(at, variable);
    } else if (variable.role === Role.MultiCatchParameter) {
      this.log.error(at, "multicatch.parameter.may.not.be.assigned", variable);
    } else if (variable.role === Role.Parameter || variable.role === Role.CatchParameter) {
      this.log.error(at, "final.parameter.may.not.be.assigned", variable);
    } else if (!isFirst) {
      this.log.error(
        at,
        this.isRepeating ? "var.might.be.assigned.in.loop" : "var.might.already.be.assigned",
        variable,
      );
    }
    if (isTracked) this.markAssigned(variable);
  }

  protected exit(jump: Node): Exit {
    const exit = new Exit(jump, this.assigned, this.unassigned);
    this.exits.push(exit);
    this.markDead();
    return exit;
  }

  /** Joins the jumps of one kind to `target`, made since there were `mark` exits, to the current path. */
  protected land(mark: number, kind: Node["kind"], target: Node): void {
    const exits = this.exits;
    if (exits.length === mark) return;
    let kept = mark;
    for (let i = mark; i < exits.length; i++) {
      const exit = exits[i];
      if (exit.jump.kind === kind && "target" in exit.jump && exit.jump.target === target) {
        this.join(exit.assigned, exit.unassigned);
        this.joinIfFalse(exit.assignedIfFalse, exit.unassignedIfFalse);
      } else {
        exits[kept++] = exit;
      }
    }
    exits.length = kept;
  }
}
