// Runs one method on symbolic values, from one action to the next. An action is an instruction that computes, decides
// or has an effect; those that only move values or jump are passed over.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { type Constant, constantType } from "../../classfile/constants.ts";
import { classNameToDescriptor, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { Instruction, InvokeInstruction, SwitchCase } from "../../classfile/instructions.ts";
import { Op } from "../../classfile/opcodes.ts";
import { OBJECT, STRING, Unstructured } from "../ir/expressions.ts";
import { constantKey } from "./instruction-key.ts";
import type { Catch, Members, Step } from "./members.ts";
import { isDynamicConcatenation, lambdaBodyOf } from "./members.ts";

/** Two values are known to be equal if they are the same object. */
export interface Value {
  readonly constant: Constant | null;
  /** It is not null. */
  readonly isPresent: boolean;
  /** A descriptor of a type that it is known to have; empty if none is. */
  readonly type: string;
  /** It is a `StringBuffer` in one method and a `StringBuilder` in the other. */
  readonly isEitherBuilder?: boolean;
  /** If it is the array of a switch on an enum: the ordinal for each number in it. */
  readonly ordinals?: ReadonlyMap<number, number>;
}

/** By slot: a `long` or `double` fills two with the same value. */
export interface Frame {
  at: number;
  readonly locals: (Value | undefined)[];
  readonly stack: (Value | undefined)[];
}

export interface Action {
  /** Equal for actions that do the same to the same operands. */
  readonly key: string;
  readonly operands: readonly (Value | undefined)[];
  /** Where it goes on: by the value that it switches on, by `true` and `false`, or under `null` in any other case. */
  readonly exits: ReadonlyMap<number | boolean | null, number>;
  /** The handlers that may get what it throws, in order. */
  readonly catches: readonly Catch[];
  /** Puts its result in the frame, given a new value. */
  readonly finish: (frame: Frame, result: Value) => void;
  /** What is known of that new value. */
  readonly result: Value;
  /** If it makes a lambda: the method with the body, whose first parameters get the operands. */
  readonly body?: MemberReference | null;
}

export const UNKNOWN: Value = { constant: null, isPresent: false, type: "" };
export const THROWN: Value = { constant: null, isPresent: true, type: "Ljava/lang/Throwable;" };
const BUILDERS: RegExp = /^java\/lang\/StringBu(?:ilder|ffer)$/;
const NO_CATCHES: readonly Catch[] = [];

/** Gives the one value for each constant, to both methods. */
export class Constants {
  private readonly values: Map<string, Value> = new Map();

  of(constant: Constant): Value {
    const key = constantKey(constant);
    const value = this.values.get(key) ?? {
      constant,
      isPresent: constant.kind !== "null",
      type: constantType(constant),
    };
    this.values.set(key, value);
    return value;
  }

  int(value: number): Value {
    return this.of({ kind: "int", value });
  }
}

function intOf(value: Value | undefined): number | null {
  return value?.constant?.kind === "int" ? value.constant.value : null;
}

function stringOf(constant: Constant | null | undefined): string | null {
  return constant?.kind === "string" ? constant.value : null;
}

function isNull(value: Value | undefined): boolean {
  return value?.constant?.kind === "null";
}

function take({ stack }: Frame, slots: number): (Value | undefined)[] {
  if (slots > stack.length) throw new Unstructured("it takes a value from an empty stack");
  return stack.splice(stack.length - slots);
}

function pushing(slots: number): Action["finish"] {
  return ({ stack }: Frame, result: Value): void => void stack.push(...new Array<Value>(slots).fill(result));
}

function resultOf(instruction: Instruction): Value {
  switch (instruction.kind) {
    case "field":
      return { ...UNKNOWN, type: instruction.member.descriptor };
    case "invoke":
      return { ...UNKNOWN, type: parseMethodDescriptor(instruction.member.descriptor).result };
    case "newarray":
      return { constant: null, isPresent: true, type: instruction.type };
    case "type":
      return instruction.op === Op.new
        ? { constant: null, isPresent: true, type: classNameToDescriptor(instruction.type) }
        : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** Whether it can throw nothing, apart from errors of the JVM itself and monitors that are not held. */
function isSafe({ op }: Instruction): boolean {
  const divides = op === Op.idiv || op === Op.ldiv || op === Op.irem || op === Op.lrem;
  return (op >= Op.iadd && op <= Op.return && !divides) || op === Op.instanceof || op === Op.monitorexit;
}

export class Machine {
  constructor(
    private readonly steps: readonly Step[],
    private readonly constants: Constants,
    private readonly members: Members,
    private readonly isRough: boolean,
  ) {}

  private get hasDynamicConcatenation(): boolean {
    return this.steps.some(({ instruction }: Step): boolean => isDynamicConcatenation(instruction));
  }

  /** Runs up to the next action, and takes its operands from the frame. Throws `Unstructured`. */
  next(frame: Frame): Action {
    for (let fuel = 4 * this.steps.length; fuel > 0; fuel--) {
      const step = this.steps[frame.at];
      if (step === undefined) break;
      const action = this.execute(frame, step);
      if (action !== null) return action;
    }
    throw new Unstructured("it comes to no action");
  }

  /** Null if it is no action; the frame has then moved on. */
  private execute(frame: Frame, step: Step): Action | null {
    const { instruction } = step;
    if (instruction.kind === "jump") return this.jump(frame, step);
    if (instruction.kind === "switch") return this.select(frame, step, instruction.cases, null);
    const top = frame.stack.at(-1);
    if (instruction.op === Op.athrow && top?.isPresent && step.catches[0]?.type === null) {
      frame.stack.splice(0, frame.stack.length, top);
      frame.at = step.catches[0].entry;
      return null;
    }
    if (this.move(frame, step)) {
      frame.at++;
      return null;
    }
    const ordinals = instruction.op === Op.iaload ? frame.stack.at(-2)?.ordinals : undefined;
    const following = this.steps[frame.at + 1];
    if (ordinals !== undefined && following?.instruction.kind === "switch") {
      frame.stack.splice(-2, 1);
      return this.select(frame, following, following.instruction.cases, ordinals);
    }
    if (instruction.kind === "invoke") return this.call(frame, step, instruction);
    if (instruction.kind === "increment") {
      const slot = step.base + instruction.local;
      const finish = ({ locals }: Frame, result: Value): void => {
        locals[slot] = result;
      };
      return {
        ...this.action(frame, step, "iadd", [frame.locals[slot], this.constants.int(instruction.increment)]),
        finish,
      };
    }
    const operands = take(frame, instruction.pops);
    const number = intOf(top);
    if (instruction.op === Op.iadd) return this.action(frame, step, "iadd", operands);
    if (instruction.op === Op.isub && number !== null)
      return this.action(frame, step, "iadd", [operands[0], this.constants.int(-number | 0)]);
    const key = this.members.keyOf(instruction);
    if (this.isRough && isDynamicConcatenation(instruction))
      return this.action(
        frame,
        step,
        key.replace(/\(\S*/, (types: string): string => types.replace(/\[*L[^;]*;|\[+./g, "L")),
        operands,
      );
    if (instruction.op !== Op.checkcast) return this.action(frame, step, key, operands);
    // A cast gives the very value that it has checked. Older versions of javac check an array twice.
    const isRepeated = following !== undefined && this.members.keyOf(following.instruction) === key;
    const finish = ({ stack }: Frame): void => void stack.push(top);
    return { ...this.action(frame, step, key, operands, isRepeated ? 2 : 1), finish };
  }

  private action(
    frame: Frame,
    { instruction, catches }: Step,
    key: string,
    operands: Action["operands"],
    length: number = 1,
  ): Action {
    return {
      key,
      operands,
      exits: new Map(instruction.alwaysJumps ? [] : [[null, frame.at + length]]),
      catches: isSafe(instruction) ? NO_CATCHES : catches,
      finish: pushing(instruction.pushes),
      result: resultOf(instruction),
      body: lambdaBodyOf(instruction),
    };
  }

  /** Returns whether the instruction only moves values, and if so does that. */
  private move(frame: Frame, { instruction, base }: Step): boolean {
    const { stack, locals } = frame;
    const { op } = instruction;
    if (instruction.kind === "constant" && instruction.constant.kind !== "dynamic") {
      pushing(instruction.pushes)(frame, this.constants.of(instruction.constant));
    } else if (instruction.kind === "local") {
      const slot = base + instruction.local;
      for (const [i, value] of take(frame, instruction.pops).entries()) locals[slot + i] = value;
      for (let i = 0; i < instruction.pushes; i++) stack.push(locals[slot + i]);
    } else if (op === Op.pop || op === Op.pop2) {
      take(frame, instruction.pops);
    } else if (op >= Op.dup && op <= Op.swap) {
      const moved = take(frame, op === Op.swap || op < Op.dup2 ? 1 : 2);
      const under = take(frame, op === Op.swap ? 1 : (op - Op.dup) % 3);
      stack.push(...moved, ...under, ...(op === Op.swap ? [] : moved));
    } else if (instruction.op === Op.getstatic) {
      const table = this.members.switchTable(instruction.member);
      if (table !== null) stack.push(table);
      return table !== null;
    } else if (instruction.op === Op.checkcast) {
      return (
        isNull(stack.at(-1)) || this.members.isBelow(stack.at(-1)?.type ?? "", classNameToDescriptor(instruction.type))
      );
    } else {
      return op === Op.nop;
    }
    return true;
  }

  private jump(frame: Frame, { instruction: { op, pops }, targets: [target] }: Step): Action | null {
    const operands = take(frame, pops);
    if (pops === 1) operands.push(op >= Op.ifnull ? this.constants.of({ kind: "null" }) : this.constants.int(0));
    // The tests come in the order ==, !=, <, >=, >, <=.
    const test = op >= Op.ifnull ? op - Op.ifnull : (op - Op.ifeq) % 6;
    if (test >= 4) operands.reverse();
    const [whenTrue, whenFalse] = test % 2 === 0 ? [target, frame.at + 1] : [frame.at + 1, target];
    const outcome = op === Op.goto ? null : outcomeOf(test < 2, operands[0], operands[1]);
    if (op === Op.goto || outcome !== null) {
      frame.at = op === Op.goto ? target : outcome ? whenTrue : whenFalse;
      return null;
    }
    const exits = new Map([
      [true, whenTrue],
      [false, whenFalse],
    ]);
    return { key: test < 2 ? "==" : "<", operands, exits, catches: NO_CATCHES, finish: pushing(0), result: UNKNOWN };
  }

  private select(
    frame: Frame,
    { targets }: Step,
    cases: readonly SwitchCase[],
    ordinals: ReadonlyMap<number, number> | null,
  ): Action | null {
    const operands = take(frame, 1);
    const otherwise = targets[targets.length - 1];
    const exits = new Map<number | null, number>([[null, otherwise]]);
    for (const [i, { value }] of cases.entries()) {
      const key = ordinals === null ? value : ordinals.get(value);
      if (key !== undefined && targets[i] !== otherwise) exits.set(key, targets[i]);
    }
    const number = intOf(operands[0]);
    if (number === null && exits.size > 1)
      return { key: "switch", operands, exits, catches: NO_CATCHES, finish: pushing(0), result: UNKNOWN };
    frame.at = exits.get(number) ?? otherwise;
    return null;
  }

  private call(frame: Frame, step: Step, instruction: InvokeInstruction): Action | null {
    const { owner, name, descriptor } = instruction.member;
    if (
      this.isRough &&
      owner === "java/lang/String" &&
      name === "valueOf" &&
      descriptor.startsWith(`(${OBJECT}`) &&
      this.hasDynamicConcatenation
    ) {
      frame.at++;
      return null;
    }
    const operands = take(frame, instruction.pops);
    const following = this.steps[frame.at + 1]?.instruction;
    const isNullCheck =
      (owner === "java/util/Objects" && name === "requireNonNull" && operands.length === 1) ||
      (name === "getClass" &&
        descriptor === "()Ljava/lang/Class;" &&
        instruction.op !== Op.invokestatic &&
        following?.op === Op.pop);
    if (isNullCheck) {
      frame.stack.push(operands[0]);
      if (!operands[0]?.isPresent) return { ...this.action(frame, step, "null check", operands), finish: pushing(0) };
      frame.at++;
      return null;
    }
    return this.build(frame, step, instruction, operands);
  }

  /** Any call but a null check. Those on a builder are brought into one form. */
  private build(
    frame: Frame,
    step: Step,
    instruction: InvokeInstruction,
    operands: (Value | undefined)[],
  ): Action | null {
    const { owner, name, descriptor } = instruction.member;
    const following = this.steps[frame.at + 1]?.instruction;
    // Compilers start a concatenation with an empty builder, or with one that holds its first operand as a string.
    const startsBuilder =
      following?.kind === "invoke" && BUILDERS.test(following.member.owner) && following.member.name === "<init>";
    if (
      owner === "java/lang/String" &&
      name === "valueOf" &&
      startsBuilder &&
      following.member.descriptor === `(${STRING})V`
    ) {
      const appended = [...take(frame, 1), ...operands];
      return { ...this.action(frame, step, appendKey(descriptor), appended, 2), finish: pushing(0) };
    }
    if (BUILDERS.test(owner) && name === "<init>" && descriptor === "()V") {
      frame.at++;
      return null;
    }
    const isFirst = name === "<init>" && descriptor === `(${STRING})V` && operands[1]?.isPresent;
    if (!BUILDERS.test(owner) || !(isFirst || name === "append"))
      return this.action(frame, step, this.members.keyOf(instruction), operands);
    const finish = ({ stack }: Frame): void => void (isFirst || stack.push(operands[0]));
    // javac joins adjacent constants, and ECJ does not.
    let length = 1;
    for (let text = operands.length === 2 ? stringOf(operands[1]?.constant) : null; text !== null; length += 2) {
      const [constant, append] = this.steps
        .slice(frame.at + length, frame.at + length + 2)
        .map((it: Step): Instruction => it.instruction);
      const more = constant?.kind === "constant" ? stringOf(constant.constant) : null;
      if (
        more === null ||
        append?.kind !== "invoke" ||
        append.member.owner !== owner ||
        append.member.name !== "append" ||
        append.pops !== 2
      )
        break;
      text += more;
      operands[1] = this.constants.of({ kind: "string", value: text });
    }
    return { ...this.action(frame, step, appendKey(descriptor), operands, length), finish };
  }
}

/** A string or a builder is appended as any other object is. */
function appendKey(descriptor: string): string {
  return `append ${descriptor.slice(0, descriptor.indexOf(")")).replace(/^\(Ljava\/lang\/String(?:Buffer)?;$/, `(${OBJECT}`)}`;
}

/** Null if it is not known. */
function outcomeOf(isEquality: boolean, left: Value | undefined, right: Value | undefined): boolean | null {
  const [a, b] = [intOf(left), intOf(right)];
  if (a !== null && b !== null) return isEquality ? a === b : a < b;
  if (isNull(right) && (isNull(left) || left?.isPresent)) return isNull(left);
  return isNull(left) && right?.isPresent ? false : null;
}
