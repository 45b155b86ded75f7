// Shows that two methods do the same although their instructions differ: they take the same actions in the same order,
// on the same values, with the same handlers. It runs both side by side until what is known at each pair of places
// stops changing (translation validation). Where it cannot tell, the answer is no.

import type { Code } from "../../classfile/code.ts";
import { CAST, Knowledge, type Test } from "./knowledge.ts";
import { isLive, liveSlots } from "./liveness.ts";
import { type Action, isTest, type Method, Run, type Stop } from "./machine.ts";
import { type Catch, FUNCTION, type Members } from "./members.ts";
import { copyOf, type Frame, meet, type State } from "./states.ts";
import { calledTwins, type Input, type Twins } from "./twins.ts";
import { intOf, ofType, type Value, Values } from "./values.ts";

/** How many actions and tests may be run for each instruction. */
const EFFORT: number = 60;

export interface Side {
  /** The class that has the method. */
  readonly owner: string;
  readonly code: Code;
  readonly isInitializer: boolean;
  readonly members: Members;
  /** By slot. */
  readonly inputs: readonly Input[];
}

export interface Verdict {
  /** The lambdas and constructors that must match too; null if the methods are not shown to be equivalent. */
  readonly callees: readonly Twins[] | null;
  /** The offset in the first method at which they part; -1 if there is none. */
  readonly offset: number;
  /** How they part. */
  readonly conflict: string;
}

/** Both methods have come to a stop. */
interface Position extends State {
  readonly stops: readonly Stop[];
  readonly haveBothMoved: boolean;
}

function needsTwins(a: Action, b: Action): boolean {
  return a.callee !== null && b.callee !== null;
}

function haveSameOperands(a: Action, b: Action, knowledge: Knowledge): boolean {
  if (needsTwins(a, b)) return true;
  const [own, other] = [a.forwarding ?? a, b.forwarding ?? b];
  const agree = (value: Value, i: number): boolean => knowledge.resolve(value) === knowledge.resolve(other.operands[i]);
  const isOpaque = own === a && a.key.startsWith(FUNCTION);
  return (
    !isOpaque && own.key === other.key && own.operands.length === other.operands.length && own.operands.every(agree)
  );
}

function isSameAction(a: Action, b: Action, knowledge: Knowledge): boolean {
  const isCaughtAlike =
    a.catches.length === b.catches.length &&
    a.catches.every(({ type }: Catch, i: number): boolean => type === b.catches[i].type);
  const seesNoClass = (value: Value, i: number): boolean =>
    !value.isEitherBuilder || (i === 0 && /^(?:append |virtual toString\(\))/.test(a.key));
  return a.key === b.key && haveSameOperands(a, b, knowledge) && isCaughtAlike && a.operands.every(seesNoClass);
}

/** Not one that is known to fail. What tests have shown does not count: they may come after it. */
function isHarmlessCast({ key, operands }: Action, members: Members): boolean {
  const isApart = (type: string): boolean => members.areApart(type, key.slice(CAST.length));
  return key.startsWith(CAST) && !operands[0].types.some(isApart);
}

function conflictOf([a, b]: readonly Stop[]): string {
  if (a.key !== b.key) return `${a.key.trim()} becomes ${b.key.trim()}`;
  const [own, other] = [a, b].map((it: Stop): string =>
    isTest(it) ? "" : it.catches.map(({ type }: Catch): string => type ?? "any").join(),
  );
  return `${a.key.trim()} gets other ${own === other ? "operands" : "handlers"}`;
}

class Walk {
  private readonly states: Map<string, State> = new Map();
  /** The keys of the states that are to be run again, each with the place of the first method. */
  private readonly open: Map<string, number> = new Map();
  private readonly callees: Map<string, Twins> = new Map();
  private fuel: number;

  constructor(private readonly methods: readonly Method[]) {
    this.fuel = EFFORT * methods[0].steps.length;
  }

  run(start: State): Verdict {
    this.arrive(this.advance(start));
    while (this.open.size > 0) {
      // The earliest place first, so that most ways into a place are seen before it is left.
      const [key] = [...this.open].reduce((best: [string, number], it: [string, number]): [string, number] =>
        it[1] < best[1] ? it : best,
      );
      this.open.delete(key);
      const work = [this.advance(copyOf(this.states.get(key) ?? start))];
      for (let position = work.pop(); position !== undefined; position = work.pop()) {
        if (this.fuel-- > 0 && this.leave(position, work)) continue;
        const { offset } = this.methods[0].steps[position.frames[0].at];
        return { callees: null, offset, conflict: this.fuel < 0 ? "the check gave up" : conflictOf(position.stops) };
      }
    }
    return { callees: [...this.callees.values()], offset: -1, conflict: "" };
  }

  private runOf({ frames, knowledge }: State, side: number): Run {
    return new Run(this.methods[side], frames[side], knowledge);
  }

  private advance(state: State): Position {
    const [[a, hasFirstMoved], [b, hasSecondMoved]] = [this.runOf(state, 0).advance(), this.runOf(state, 1).advance()];
    return { ...state, stops: [a, b], haveBothMoved: hasFirstMoved && hasSecondMoved };
  }

  /** Where a switch on patterns starts its search is a part of the place. */
  private keyOf({ frames }: State): string {
    const placeOf = ({ at, stack }: Frame, side: number): string =>
      `${at}:${this.methods[side].steps[at].isCaseChoice ? intOf(stack.at(-1)) : ""}`;
    return frames.map(placeOf).join();
  }

  private arrive(arriving: State): void {
    const key = this.keyOf(arriving);
    const known = this.states.get(key);
    for (const [side, { at, locals }] of arriving.frames.entries()) {
      const live = this.methods[side].live[at];
      for (let slot = 0; slot < locals.length; slot++)
        if (locals[slot] !== undefined && !isLive(live, slot)) locals[slot] = undefined;
    }
    const { state, isChanged } = meet(known ?? arriving, arriving);
    if (known !== undefined && !isChanged) return;
    this.states.set(key, state);
    this.open.set(key, state.frames[0].at);
  }

  /** Returns whether the two methods go on alike. Adds to `work` the positions at which only one of them has. */
  private leave(position: Position, work: Position[]): boolean {
    const [a, b] = position.stops;
    if (isTest(a)) this.fork(position, a, work);
    else if (isTest(b)) this.fork(position, b, work);
    else if (isSameAction(a, b, position.knowledge)) return this.act(position, a, b);
    else if (!this.methods[1].isRough || !isHarmlessCast(b, position.knowledge.members)) return false;
    else {
      b.finish?.(this.runOf(position, 1), b.operands[0]);
      work.push(this.advance(position));
    }
    return true;
  }

  private fork(position: Position, test: Test, work: Position[]): void {
    for (const outcome of [true, false]) {
      const state = outcome ? copyOf(position) : position;
      state.knowledge.assume(test, outcome);
      const next = this.advance(state);
      if (next.haveBothMoved) this.arrive(next);
      else work.push(next);
    }
  }

  private act(position: Position, a: Action, b: Action): boolean {
    const { values } = position.knowledge;
    const actions = [a, b];
    if (needsTwins(a, b)) {
      const twins = calledTwins(actions, this.methods, position.knowledge);
      if (twins === null) return false;
      this.callees.set(`${this.keyOf(position)} ${JSON.stringify(twins)}`, twins);
    }
    for (const [i, { type }] of a.catches.entries()) {
      const state = copyOf(position);
      const thrown = values.fresh(ofType(`L${type ?? "java/lang/Throwable"};`, true));
      for (const [side, frame] of state.frames.entries())
        Object.assign(frame, { at: actions[side].catches[i].entry, stack: [thrown] });
      this.arrive(this.advance(state));
    }
    if (a.finish === null) return true;
    const isEitherBuilder = a.key.startsWith("new builder") && a.result.types[0] !== b.result.types[0];
    const types = isEitherBuilder ? [] : [...new Set([...a.result.types, ...b.result.types])];
    const result = values.fresh({ isPresent: a.result.isPresent, types, isEitherBuilder });
    for (const [side, { finish }] of actions.entries()) finish?.(this.runOf(position, side), result);
    this.arrive(this.advance(position));
    return true;
  }
}

/**
 * `isRough`: it does not matter when the outer instance is stored (after `super(…)` before Java 1.4), when a
 * concatenation turns an object into text (after the last operand from Java 9 to 18), whether `new` initializes its class
 * before the arguments, or that the second method has a cast more. Throws `Unstructured` or `ClassFormatError`.
 */
export function showEquivalent(sides: readonly Side[], isRough: boolean): Verdict {
  const values = new Values();
  const parameters = new Map<string, Value>();
  const valueFor = ({ name, type }: Input): Value => {
    if (name[0] !== "#") return values.named(name, ofType(type, name.startsWith("this ")));
    const value = parameters.get(name) ?? values.fresh(ofType(type));
    parameters.set(name, value);
    return value;
  };
  const frames = sides.map(({ inputs }: Side): Frame => ({ at: 0, locals: inputs.map(valueFor), stack: [] }));
  const methods = sides.map(({ owner, code, isInitializer, members, inputs }: Side): Method => {
    const steps = members.stepsOf(code, inputs.length);
    return { owner, steps, live: liveSlots(steps), members, isInitializer, isRough };
  });
  return new Walk(methods).run({ frames, knowledge: new Knowledge(values, sides[0].members) });
}
