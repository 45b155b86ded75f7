// The variables whose assignment is in question, and the verdicts on each use of a variable (JLS 4.12.4, 16).

import { fragment } from "../../../diagnostics/diagnostic.ts";
import type { Log } from "../../../diagnostics/log.ts";
import { Flag } from "../../../model/flags.ts";
import { Role, type VariableSymbol } from "../../../model/symbols.ts";
import type { ConstructorCall, Expression, Loop, Node } from "../../../syntax/tree.ts";
import type { Span } from "../../../text/source-file.ts";
import { type Bits, has, NONE, single, unite } from "../bits.ts";
import { type Captor, Captures } from "./captures.ts";
import { assigning, both, Facts, forgetting, isVacuous, VACUOUS } from "./facts.ts";

/** An assignment to a variable that has a number. */
export interface Write {
  readonly at: Expression;
  readonly variable: VariableSymbol;
  readonly number: number;
  readonly before: Facts;
  readonly loop: Loop | null;
}

/** The innermost lambda, class body or guard around the code. */
export interface Enclosure {
  readonly captor: Captor;
  /** A local variable that is declared before this offset is from outside. */
  readonly start: number;
}

/** Where a jump leads: a node stands for the point after it, and its position for a second point that it has. */
export type Place = Node | number;

export function nameOf({ pos, name }: VariableSymbol): Span {
  return { pos, start: pos, end: pos + name.length };
}

export class Ledger {
  readonly captures: Captures;
  /**
   * By number: the variables in scope that can lack a value. A parameter never does, nor does `int n = 0;` once its
   * initializer is over, so most methods number nothing. Null is the mark of a loop (see `loops.ts`).
   */
  readonly numbered: (VariableSymbol | null)[] = [];
  /** In the order of evaluation, for the current member. */
  readonly writes: Write[] = [];
  /** For each place that jumps lead to: what holds before every such jump so far. */
  jumps: Map<Place, Facts> = new Map();
  /** The places after boolean switch expressions. */
  readonly outcomePlaces: Set<Place> = new Set();
  /** Whether `return` is such a jump, to a place of its own: in a constructor, each must leave the fields assigned. */
  recordsReturns = false;
  /** The innermost one. */
  loop: Loop | null = null;
  enclosure: Enclosure | null = null;
  /** Fields with lower numbers belong to a class around the code, and count as assigned. */
  firstOwnField = 0;
  /** What `this(…)` and `super(…)` do to the fields, in the current constructor. */
  afterConstructorCall: ((call: ConstructorCall, before: Facts) => Facts) | null = null;
  private readonly deadWrites: Map<VariableSymbol, Facts> = new Map();

  constructor(readonly log: Log) {
    this.captures = new Captures(log);
  }

  declare(variable: VariableSymbol | null, before: Facts): Facts {
    return forgetting(before, this.numbered.push(variable) - 1);
  }

  /** Ends the scope of all but the first `count` variables. */
  release(count: number): void {
    if (this.numbered.length !== count) this.numbered.length = count;
  }

  /** -1 for a variable that has its value. */
  private numberOf(variable: VariableSymbol): number {
    const number = this.numbered.length === 0 ? -1 : this.numbered.lastIndexOf(variable);
    return variable.role === Role.Field && number < this.firstOwnField ? -1 : number;
  }

  read(at: Expression, variable: VariableSymbol, before: Facts): Facts {
    this.noteCapture(at, variable);
    const number = this.numberOf(variable);
    return number < 0 ? before : this.require(at, number, before);
  }

  /** After the error the variable counts as assigned: `int n; f(n, n);` gets one error. */
  require(at: Span, number: number, before: Facts): Facts {
    const variable = this.numbered[number];
    if (variable === null || has(before.surely, number)) return before;
    const error = this.log.error(at, "var.might.not.have.been.initialized", variable);
    if (at.pos !== variable.pos) error.withRelated(nameOf(variable), fragment("declared.without.value"));
    return new Facts(unite(before.surely, single(number)), before.maybe);
  }

  write(at: Expression, variable: VariableSymbol, before: Facts): Facts {
    const number = this.numberOf(variable);
    this.noteChange(at, variable);
    if (variable.role === Role.Field && number < 0) return before;
    if (number < 0 && this.isFirstInDeadCode(variable, before)) return this.afterDeadWrite(variable, before);
    if (number < 0 || has(before.maybe, number)) {
      this.refuseSecondValue(at, variable, false);
    }
    if (number < 0) return before;
    this.writes.push({ at, variable, number, before, loop: this.loop });
    return assigning(before, single(number));
  }

  /** javac takes `n` for effectively final in `int n = 0; if (false) n = 1;`, but not after a second `n = 2` there. */
  private isFirstInDeadCode(variable: VariableSymbol, before: Facts): boolean {
    if (!isVacuous(before) || variable.pos < (this.enclosure?.start ?? 0)) return false;
    return !(variable.flags & Flag.Final) && this.deadWrites.get(variable) !== before;
  }

  private afterDeadWrite(variable: VariableSymbol, { surely, maybe }: Facts): Facts {
    const facts = new Facts(surely, maybe);
    this.deadWrites.set(variable, facts);
    return facts;
  }

  /** An error for a final variable; any other is then not effectively final. */
  refuseSecondValue(at: Expression, variable: VariableSymbol, isByLoop: boolean): void {
    if (!(variable.flags & Flag.Final)) this.captures.reassigned(at, variable);
    else if (variable.role === Role.MultiCatchParameter)
      this.log.error(at, "multicatch.parameter.may.not.be.assigned", variable);
    else if (variable.role === Role.Parameter || variable.role === Role.CatchParameter)
      this.log.error(at, "final.parameter.may.not.be.assigned", variable);
    else this.log.error(at, isByLoop ? "var.might.be.assigned.in.loop" : "var.might.already.be.assigned", variable);
  }

  /** The variables in scope that the writes from `first` on may have assigned. */
  writtenSince(first: number): Bits {
    let written = NONE;
    for (let i = first; i < this.writes.length; i++) {
      const { variable, number, before } = this.writes[i];
      const isInDeadCode = has(before.surely, number) && !has(before.maybe, number);
      if (this.numbered[number] === variable && !isInDeadCode) written = unite(written, single(number));
    }
    return written;
  }

  /** The second point of a loop is where `continue` leads; that of a switch expression is after it, when false. */
  secondPoint(tree: Node): Place {
    return tree.pos;
  }

  jump(place: Place | null, before: Facts): Facts {
    if (place !== null) this.jumps.set(place, both(this.jumps.get(place) ?? VACUOUS, before));
    return VACUOUS;
  }

  /** What holds before every jump to `place`. */
  arrivals(place: Place): Facts {
    const facts = this.jumps.size === 0 ? undefined : this.jumps.get(place);
    if (facts === undefined) return VACUOUS;
    this.jumps.delete(place);
    return facts;
  }

  /** A guard changes no variable from outside, not even a field of another object. */
  noteChange(at: Expression, variable: VariableSymbol): void {
    const { enclosure } = this;
    if (enclosure?.captor !== "guard") this.noteCapture(at, variable);
    else if (variable.role === Role.Field || variable.pos < enclosure.start)
      this.captures.add(at, variable, "guard.assignment");
  }

  private noteCapture(at: Expression, variable: VariableSymbol): void {
    const { enclosure } = this;
    if (enclosure !== null && variable.role !== Role.Field && variable.pos < enclosure.start) {
      this.captures.add(at, variable, enclosure.captor);
    }
  }
}
