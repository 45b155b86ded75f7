// Shows that two methods do the same although their instructions differ: they take the same actions in the same order,
// on the same values, with the same handlers. It runs both side by side until what is known at each pair of places
// stops changing (translation validation). Where it cannot tell, the answer is no.

import type { Code } from "../../classfile/code.ts";
import { slotSize } from "../../classfile/descriptors.ts";
import { methodKey } from "./instruction-key.ts";
import { type Action, Constants, type Frame, Machine, THROWN, type Value } from "./machine.ts";
import type { Catch, Members, Step } from "./members.ts";

/** How many actions may be run for each instruction. */
const EFFORT: number = 60;

/** Of a lambda's body: how many slots of the original hold what it captures, and which of them each of the twin's is. */
export interface Captures {
  readonly count: number;
  readonly sources: readonly number[];
}

/** The body of a lambda in the second method, which is still to be compared with that in the first. */
export interface Twins {
  /** Both as `methodKey` gives them. */
  readonly key: string;
  readonly twin: string;
  readonly captures: Captures;
}

type Slots = (Value | undefined)[];
type Pair = readonly [Frame, Frame];

function copyOf({ locals, stack }: Frame, at: number): Frame {
  return { at, locals: [...locals], stack: [...stack] };
}

/** What holds in both: two places have the same value only if they have in each. Null if `known` says no more than that. */
function meet(known: Pair, arriving: Pair): Pair | null {
  const merged = new Map<Value, Map<Value, Value>>();
  let isChanged = false;
  const meetValues = (old: Value | undefined, other: Value | undefined): Value | undefined => {
    if (old === undefined || other === undefined) {
      isChanged ||= old !== undefined;
      return undefined;
    }
    const partners = merged.get(old) ?? new Map<Value, Value>();
    merged.set(old, partners);
    let value = partners.get(other);
    if (value !== undefined) return value;
    const isFixed = old.constant !== null || old.ordinals !== undefined;
    value =
      old === other && isFixed
        ? old
        : {
            constant: null,
            isPresent: old.isPresent && other.isPresent,
            type: old.type === other.type ? old.type : "",
            isEitherBuilder: old.isEitherBuilder || other.isEitherBuilder,
          };
    isChanged ||=
      partners.size > 0 ||
      (isFixed && old !== other) ||
      value.isPresent !== old.isPresent ||
      value.type !== old.type ||
      !value.isEitherBuilder !== !old.isEitherBuilder;
    partners.set(other, value);
    return value;
  };
  const meetSlots = (old: Slots, other: Slots): Slots =>
    Array.from(old, (value: Value | undefined, i: number): Value | undefined => meetValues(value, other[i]));
  const [first, second] = known.map(
    ({ at, locals, stack }: Frame, side: number): Frame => ({
      at,
      locals: meetSlots(locals, arriving[side].locals),
      stack: meetSlots(stack, arriving[side].stack),
    }),
  );
  return isChanged ? [first, second] : null;
}

function haveSameOperands(a: Action, b: Action): boolean {
  // Compilers capture variables in different orders.
  if (a.body)
    return b.operands.every((value: Value | undefined): boolean => value !== undefined && a.operands.includes(value));
  const agree = (operands: Action["operands"]): boolean =>
    operands.length === b.operands.length &&
    operands.every((value: Value | undefined, i: number): boolean => value !== undefined && value === b.operands[i]);
  return agree(a.operands) || (a.key === "==" && agree(a.operands.toReversed()));
}

function isSameAction(a: Action, b: Action): boolean {
  const isCaughtAlike =
    a.catches.length === b.catches.length &&
    a.catches.every(({ type }: Catch, i: number): boolean => type === b.catches[i].type);
  const seesNoClass = (value: Value | undefined, i: number): boolean =>
    !value?.isEitherBuilder || (i === 0 && /^(?:append |virtual toString\(\))/.test(a.key));
  return a.key === b.key && haveSameOperands(a, b) && isCaughtAlike && a.operands.every(seesNoClass);
}

/** The pairs of frames that can follow; null if the next actions differ. */
function successors(machines: readonly Machine[], start: Pair, noteLambda: (twins: Twins) => void): Pair[] | null {
  const frames = start.map((frame: Frame): Frame => copyOf(frame, frame.at));
  const actions = frames.map((frame: Frame, side: number): Action => machines[side].next(frame));
  const [a, b] = actions;
  if (!isSameAction(a, b)) return null;
  if (a.body && b.body) {
    const sources = b.operands.map((value: Value | undefined, i: number): number =>
      a.operands[i] === value ? i : a.operands.indexOf(value),
    );
    noteLambda({ key: methodKey(a.body), twin: methodKey(b.body), captures: { count: a.operands.length, sources } });
  }
  const both = (make: (frame: Frame, action: Action) => Frame): Pair => [make(frames[0], a), make(frames[1], b)];
  const thrown = { ...THROWN };
  const caught = a.catches.map(
    (_: Catch, i: number): Pair =>
      both(({ locals }: Frame, { catches }: Action): Frame => ({ at: catches[i].entry, locals, stack: [thrown] })),
  );
  const isEitherBuilder = a.key.startsWith("new ") && a.result.type !== b.result.type;
  const result = { ...a.result, type: a.result.type === b.result.type ? a.result.type : "", isEitherBuilder };
  const onward = [...new Set([...a.exits.keys(), ...b.exits.keys()])].map(
    (exit: number | boolean | null): Pair =>
      both((frame: Frame, { exits, finish }: Action): Frame => {
        const next = copyOf(frame, exits.get(exit) ?? exits.get(null) ?? -1);
        finish(next, result);
        return next;
      }),
  );
  return [...caught, ...onward];
}

export interface Side {
  readonly code: Code;
  readonly members: Members;
  /**
   * It does not matter when the outer instance is stored (after `super(…)` before Java 1.4), or when a concatenation
   * turns an object into text (after the last operand from Java 9 to 18).
   */
  readonly isRough: boolean;
}

/**
 * If the methods are equivalent, gives their lambdas; else null. `parameters` are descriptors, with that
 * of `this` first if `hasThis`. Throws `Unstructured` or `ClassFormatError`.
 */
export function showEquivalent(
  sides: readonly [Side, Side],
  parameters: readonly string[],
  hasThis: boolean,
  { count, sources }: Captures,
): Twins[] | null {
  const locals = parameters.flatMap((type: string, i: number): Value[] =>
    new Array(slotSize(type)).fill({ constant: null, isPresent: hasThis && i === 0, type }),
  );
  const twinLocals = [...sources.map((slot: number): Value => locals[slot]), ...locals.slice(count)];
  const lambdas = new Map<number, Twins>();
  const constants = new Constants();
  const steps = sides.map(({ code, members, isRough }: Side): Step[] =>
    members.stepsOf(code, Math.max(locals.length, twinLocals.length), isRough),
  );
  const machines = sides.map(
    ({ members, isRough }: Side, side: number): Machine => new Machine(steps[side], constants, members, isRough),
  );
  const start: Pair = [
    { at: 0, locals, stack: [] },
    { at: 0, locals: twinLocals, stack: [] },
  ];
  const states = new Map<number, Pair>([[0, start]]);
  const open = new Set([0]);
  for (let fuel = EFFORT * steps[0].length; open.size > 0; fuel--) {
    // The earliest place first, so that most ways into a place are seen before it is left.
    const place = Math.min(...open);
    open.delete(place);
    const noteLambda = (twins: Twins): void => void lambdas.set(place, twins);
    const next = fuel > 0 ? successors(machines, states.get(place) ?? start, noteLambda) : null;
    if (next === null) return null;
    for (const pair of next) {
      const key = pair[0].at * (steps[1].length + 1) + pair[1].at;
      const known = states.get(key);
      const state = known === undefined ? pair : meet(known, pair);
      if (state === null) continue;
      states.set(key, state);
      open.add(key);
    }
  }
  return [...lambdas.values()];
}
