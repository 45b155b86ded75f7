// Pairs a method with its twin among the classes that were compiled again, and says which parameters correspond.
// Compilers differ in which values a lambda or a local class captures, and in their order.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { methodKey } from "./instruction-key.ts";
import type { Knowledge } from "./knowledge.ts";
import type { Action, Method } from "./machine.ts";
import type { Members } from "./members.ts";
import type { Value } from "./values.ts";

/** What a method finds in one slot when it starts. */
export interface Input {
  /** The name of a `Value`, or `#` and a number that is the same in both methods for the same argument. */
  readonly name: string;
  readonly type: string;
}

export interface Twins {
  /** Both as `methodKey` gives them. */
  readonly key: string;
  readonly twin: string;
  /** For each of the two: the names of the first slots, which the caller fills. Null if the same slots correspond. */
  readonly captures: readonly (readonly string[])[] | null;
}

type Signature = Pick<MemberReference, "owner" | "name" | "descriptor">;

function slotTypes({ owner, descriptor }: Signature, hasThis: boolean): string[] {
  const types = [...(hasThis ? [`L${owner};`] : []), ...parseMethodDescriptor(descriptor).parameters];
  return types.flatMap((type: string): string[] => new Array<string>(slotSize(type)).fill(type));
}

/** `given` are the names of the first slots. */
export function inputsOf(method: Signature, hasThis: boolean, given: readonly (string | null)[]): Input[] {
  return slotTypes(method, hasThis)
    .map((type: string, slot: number, types: string[]): Input => {
      const name = hasThis && slot === 0 ? `this ${method.owner}` : given[slot];
      return { name: name ?? `#${slot - types.length}`, type };
    })
    .map(withWholeWides());
}

/** The two slots of a `long` or `double` hold one value. */
function withWholeWides(): (input: Input) => Input {
  let half: Input | null = null;
  return (input: Input): Input => {
    const whole = half ?? input;
    half = half === null && slotSize(input.type) === 2 ? input : null;
    return whole;
  };
}

/** The names of a constructor's slots where no caller tells: what either class stores in a field of the compiler's. */
export function addedInputs(method: Signature, members: readonly Members[]): (string | null)[][] {
  if (method.name !== "<init>") return [[], []];
  const [own, other] = members.map((it: Members): (string | null)[] => [null, ...it.addedParameters(method)]);
  return [
    own.map((it: string | null, i: number): string | null => it ?? other[i]),
    other.map((it: string | null, i: number): string | null => it ?? own[i]),
  ];
}

/** Null if the two pass different values for one captured variable. */
export function calledTwins(
  actions: readonly Action[],
  methods: readonly Method[],
  knowledge: Knowledge,
): Twins | null {
  const [callee, twin] = actions.map((action: Action): MemberReference | null => action.callee);
  if (callee === null || twin === null) return null;
  const isConstructor = callee.name === "<init>";
  const operands = actions.map((action: Action): Value[] => action.operands.map(knowledge.resolve, knowledge));
  const added = [callee, twin].map((member: MemberReference, side: number): (string | null)[] =>
    isConstructor ? methods[side].members.addedParameters(member) : [],
  );
  const captured = new Map<string, Value>();
  for (const [side, names] of added.entries()) {
    for (const [slot, name] of names.entries()) {
      if (name === null) continue;
      if ((captured.get(name) ?? operands[side][slot]) !== operands[side][slot]) return null;
      captured.set(name, operands[side][slot]);
    }
  }
  const declared = operands.map((all: Value[], side: number): Value[] =>
    all.filter((_: Value, slot: number): boolean => !added[side][slot]),
  );
  const nameOf = (value: Value): string => {
    const isKept = isConstructor
      ? /^this /.test(value.name ?? "") && value.name !== `this ${callee.owner}`
      : /^(?:this|val) /.test(value.name ?? "");
    if (isKept && value.name !== null) return value.name;
    const isDeclared = declared.every((all: Value[]): boolean => all.includes(value));
    const capture = isDeclared ? undefined : [...captured].find(([, it]: [string, Value]): boolean => it === value);
    return capture?.[0] ?? `#${declared.flat().indexOf(value)}`;
  };
  const captures = operands.map((all: Value[], side: number): string[] => [
    ...(isConstructor ? [`this ${callee.owner}`] : []),
    ...all.map((value: Value, slot: number): string => added[side][slot] ?? nameOf(value)),
  ]);
  return { key: methodKey(callee), twin: methodKey(twin), captures };
}
