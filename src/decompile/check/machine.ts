// Runs one method on symbolic values, up to the next action or open test. An action is an instruction that has an effect,
// may throw, or reads what may change. Those that move values, compute or jump are passed over.

import type { MemberReference } from "../../classfile/constant-pool.ts";
import { classNameToDescriptor, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { FieldInstruction, Instruction, SwitchCase, TypeInstruction } from "../../classfile/instructions.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import { ASSERTION_SWITCH, KEPT_ASSERTION_SWITCH, Unstructured } from "../ir/expressions.ts";
import { assertionsAreOn, call, dynamicCall, isEmptyBuilder } from "./calls.ts";
import { fold, numberIn } from "./folding.ts";
import { CAST, INSTANCE_OF, type Knowledge, type Test } from "./knowledge.ts";
import { isLive } from "./liveness.ts";
import type { Catch, Members, Step } from "./members.ts";
import type { Frame } from "./states.ts";
import { intOf, ofType, type Traits, type Value, type Values } from "./values.ts";

export interface Action {
  /** Equal for actions that do the same to the same operands. */
  readonly key: string;
  readonly operands: readonly Value[];
  /** The handlers that may get what it throws, in order. */
  readonly catches: readonly Catch[];
  /** What is known of its result. */
  readonly result: Traits;
  /** Moves on past it, given a new value. Null if nothing follows it. */
  readonly finish: ((run: Run, result: Value) => void) | null;
  /** The body of a lambda, or the constructor of a local class. Its first parameters get the operands, in an order of the compiler's choice. */
  readonly callee: MemberReference | null;
  /** If it makes a function that only passes on its arguments: the key of the call, and the values that go first. */
  readonly forwarding?: { readonly key: string; readonly operands: readonly Value[] };
}

/** What a method waits for. */
export type Stop = Action | Test;

export interface Method {
  readonly owner: string;
  readonly steps: readonly Step[];
  /** See `liveSlots`. */
  readonly live: readonly bigint[];
  readonly members: Members;
  readonly isInitializer: boolean;
  /** See `showEquivalent`. */
  readonly isRough: boolean;
}

export function isTest(stop: Stop): stop is Test {
  return !("finish" in stop);
}

function resultOf(instruction: Instruction): Traits {
  if (instruction.kind === "field") return ofType(instruction.member.descriptor);
  if (instruction.kind === "invoke") return ofType(parseMethodDescriptor(instruction.member.descriptor).result);
  if (instruction.op >= Op.baload && instruction.op <= Op.saload) return ofType("BCS"[instruction.op - Op.baload]);
  if (instruction.kind === "newarray") return ofType(instruction.type, true);
  return ofType(instruction.kind === "invokedynamic" ? parseMethodDescriptor(instruction.site.descriptor).result : "");
}

/** Whether it can throw nothing, apart from errors of the JVM itself and monitors that are not held. */
function isSafe({ op }: Instruction): boolean {
  return (op >= Op.ireturn && op <= Op.return) || op === Op.monitorexit;
}

/** One method at one place. Each function that gives a `Stop` leaves the frame as it is; one that gives null has moved on. */
export class Run {
  readonly values: Values;
  /** How many slots on top of the stack were pushed as constants. */
  private literals = 0;
  private readonly foldedSteps: Set<number> = new Set();

  constructor(
    readonly method: Method,
    readonly frame: Frame,
    readonly knowledge: Knowledge,
  ) {
    this.values = knowledge.values;
  }

  get step(): Step {
    const step = this.method.steps[this.frame.at];
    if (step === undefined) throw new Unstructured("execution can run off its end");
    return step;
  }

  /** The instruction that many after the current one. */
  ahead(distance: number): Instruction | undefined {
    return this.method.steps[this.frame.at + distance]?.instruction;
  }

  /** Gives where it stops, and whether it has moved at all. Throws `Unstructured`. */
  advance(): [Stop, boolean] {
    for (let count = 0; count < 4 * this.method.steps.length; count++) {
      const stop = this.execute();
      if (stop !== null) return [stop, count > 0];
    }
    throw new Unstructured("it comes to no action");
  }

  peek(slots: number = this.step.instruction.pops): Value[] {
    const { stack } = this.frame;
    const found = stack.slice(Math.max(stack.length - slots, 0)).filter((it: Value | undefined): it is Value => !!it);
    if (found.length < slots) throw new Unstructured("it takes a value from an empty stack");
    return found;
  }

  /** Ends the current instruction with that result. */
  yield(result: Value | null): null {
    const { pops, pushes } = this.step.instruction;
    const { stack } = this.frame;
    stack.length -= pops;
    for (let i = 0; i < pushes && result !== null; i++) stack.push(result);
    this.frame.at++;
    return null;
  }

  replace(old: Value, value: Value): void {
    const replaced = (it: Value | undefined): Value | undefined => (it === old ? value : it);
    this.frame.stack = this.frame.stack.map(replaced);
    this.frame.locals = this.frame.locals.map(replaced);
  }

  /** The current instruction as an action. */
  action(changes: Partial<Action> = {}): Action {
    const { instruction, catches } = this.step;
    const operands = this.peek();
    const { op } = instruction;
    const dereferences = op >= Op.getfield && op <= Op.invokeinterface && op !== Op.invokestatic;
    const finish = (run: Run, result: Value): void => {
      if (dereferences) run.knowledge.learnPresent(operands[0]);
      run.yield(result);
    };
    return {
      key: changes.key ?? this.method.members.keyOf(instruction),
      operands,
      catches: isSafe(instruction) ? [] : catches,
      result: resultOf(instruction),
      finish: instruction.alwaysJumps ? null : finish,
      callee: null,
      ...changes,
    };
  }

  /** The instruction is run again after it. */
  nullCheck(value: Value): Action | null {
    if (this.knowledge.isPresent(value)) return null;
    const isNull = this.knowledge.resolve(value) === this.values.null;
    const finish = (run: Run): void => run.knowledge.learnPresent(value);
    return this.action({ key: "null check", operands: [value], finish: isNull ? null : finish });
  }

  /** Whether the values are equal, or the test that will tell. */
  compare(left: Value, right: Value): boolean | Test {
    const test = { key: "==", operands: [left, right] } as const;
    return this.knowledge.outcomeOf(test) ?? test;
  }

  private execute(): Stop | null {
    const { instruction } = this.step;
    const { literals } = this;
    this.literals = 0;
    switch (instruction.kind) {
      case "constant":
        if (instruction.constant.kind === "dynamic") return this.action();
        this.literals = literals + instruction.pushes;
        return this.yield(this.values.of(instruction.constant));
      case "local":
        return this.accessLocal(this.step.base + instruction.local);
      case "increment": {
        const [slot, { locals }] = [this.step.base + instruction.local, this.frame];
        const old = locals[slot];
        locals[slot] = old && this.result(Op.iadd, [old, this.values.int(instruction.increment)], ofType("I"));
        return this.yield(null);
      }
      case "jump":
        if (instruction.op === Op.goto) this.literals = literals;
        return this.jump();
      case "switch":
        return this.select(instruction.cases);
      case "field":
        return this.accessField(instruction);
      case "type":
        return this.useType(instruction);
      case "invoke":
        return call(this, instruction);
      case "invokedynamic":
        return dynamicCall(this, instruction);
      case "simple":
        return instruction.op >= Op.iadd && instruction.op <= Op.dcmpg ? this.compute(literals) : this.executeSimple();
      default: {
        const [length] = this.peek();
        const finish = (run: Run, array: Value): void => {
          run.knowledge.learn("length", [array], length);
          run.yield(array);
        };
        return this.action({ finish });
      }
    }
  }

  /** `new int[] {0, 1}`: ECJ does not store the zero. */
  private isIdleStore(): boolean {
    const [array, index, { constant }] = this.peek();
    const copy = this.frame.stack.at(-1 - this.step.instruction.pops);
    const length = intOf(this.knowledge.find("length", [array])) ?? 0;
    const isZero = constant?.kind === "null" || Object.is(Number(numberIn(constant) ?? 1), 0);
    const isUnshared = copy === array && !this.frame.locals.includes(array);
    return isZero && isUnshared && (intOf(index) ?? length) >>> 0 < length && this.ahead(-3)?.op === Op.dup;
  }

  /** A builder is made only when something is first done to it. That may be to give it a second name. */
  private sharedBuilder(): Action | null {
    const [top] = this.peek(1);
    if (!isEmptyBuilder(top)) return null;
    const finish = (run: Run, result: Value): void => void run.frame.stack.splice(-1, 1, result);
    return this.action({ key: "new builder", operands: [], result: top, finish });
  }

  private accessLocal(slot: number): Stop | null {
    const { pops, pushes } = this.step.instruction;
    const { locals, stack } = this.frame;
    const held = pushes > 0 ? locals[slot] : undefined;
    if (held !== undefined && isEmptyBuilder(held) && isLive(this.method.live[this.frame.at + 1], slot)) {
      const finish = (run: Run, result: Value): void => void run.frame.locals.splice(slot, 1, result);
      return this.action({ key: "new builder", operands: [], result: held, finish });
    }
    for (const [i, value] of stack.splice(stack.length - pops).entries()) locals[slot + i] = value;
    for (let i = 0; i < pushes; i++) stack.push(locals[slot + i]);
    this.frame.at++;
    return null;
  }

  /**
   * The result of an operation without effects. One on constants from variables is folded only once on the way to a stop,
   * or a counting loop would be run to its end. Its term is noted all the same, for where other values join them.
   */
  private result(op: Op, operands: readonly Value[], traits: Traits): Value {
    const { knowledge, frame, foldedSteps } = this;
    const { mnemonic } = OPCODES[op];
    const folded = foldedSteps.has(frame.at)
      ? null
      : fold(
          op,
          operands.map(({ constant }: Value): Value["constant"] => constant),
        );
    if (folded === null) return knowledge.compute(mnemonic, operands, traits);
    foldedSteps.add(frame.at);
    return knowledge.learn(mnemonic, operands, this.values.of(folded));
  }

  private compute(literals: number): Stop | null {
    const { op, pops, pushes } = this.step.instruction;
    const operands = this.peek();
    const constants = operands.map(({ constant }: Value): Value["constant"] => constant);
    const folded = pops <= literals ? fold(op, constants) : null;
    if (folded !== null) {
      this.literals = literals - pops + pushes;
      return this.yield(this.values.of(folded));
    }
    const last = numberIn(constants[pops - 1]);
    if ((op === Op.idiv || op === Op.ldiv || op === Op.irem || op === Op.lrem) && !last) return this.action();
    const areFlags = operands.every(({ types }: Value): boolean => types.includes("Z"));
    const narrow = op >= Op.i2b && op <= Op.i2s ? "BCS"[op - Op.i2b] : null;
    if (narrow !== null && (operands[0].types.includes(narrow) || areFlags)) return this.yield(operands[0]);
    const traits = ofType(
      areFlags && (op === Op.iand || op === Op.ior || op === Op.ixor) ? "Z" : (narrow ?? OPCODES[op].pushes),
    );
    if (op === Op.isub && last !== null)
      return this.yield(this.result(Op.iadd, [operands[0], this.values.int(-Number(last) | 0)], traits));
    return this.yield(this.result(op, operands, traits));
  }

  private executeSimple(): Stop | null {
    const { instruction, catches } = this.step;
    const { op } = instruction;
    const { frame, knowledge } = this;
    if (op <= Op.pop2 && (op === Op.nop || op >= Op.pop)) return this.yield(null);
    const [first, second] = this.peek();
    if (op >= Op.dup && op <= Op.swap) return this.sharedBuilder() ?? this.duplicate(op);
    if (op === Op.arraylength)
      return this.nullCheck(first) ?? this.yield(knowledge.compute("length", [first], ofType("I")));
    if (op === Op.iaload && first.ordinals !== undefined) return this.lookUpCase(first.ordinals, second);
    if (op >= Op.iastore && op <= Op.sastore && this.isIdleStore()) return this.yield(null);
    if (op === Op.aaload) {
      const arrays = knowledge.typesOf(first).filter((type: string): boolean => type[0] === "[");
      return this.action({ result: { isPresent: false, types: arrays.map((type: string): string => type.slice(1)) } });
    }
    if (op !== Op.athrow || !knowledge.isPresent(first) || catches[0]?.type !== null) return this.action();
    frame.stack = [first];
    frame.at = catches[0].entry;
    return null;
  }

  private duplicate(op: Op): null {
    const { stack } = this.frame;
    const moved = stack.splice(op === Op.swap || op < Op.dup2 ? -1 : -2);
    const under = stack.splice(stack.length - (op === Op.swap ? 1 : (op - Op.dup) % 3));
    stack.push(...moved, ...under, ...(op === Op.swap ? [] : moved));
    this.frame.at++;
    return null;
  }

  private lookUpCase(ordinals: ReadonlyMap<number, number>, given: Value): Stop | null {
    for (const [number, ordinal] of ordinals) {
      const outcome = this.compare(given, this.values.int(ordinal));
      if (outcome !== false) return outcome === true ? this.yield(this.values.int(number)) : outcome;
    }
    return this.yield(this.values.int(0));
  }

  private jump(): Stop | null {
    const { frame, values } = this;
    const { instruction, targets } = this.step;
    const { op, pops } = instruction;
    let isTaken = true;
    if (op !== Op.goto) {
      const [left, right = op >= Op.ifnull ? values.null : values.false] = this.peek();
      // The tests come in the order ==, !=, <, >=, >, <=.
      const index = op >= Op.ifnull ? op - Op.ifnull : (op - Op.ifeq) % 6;
      const test: Test = { key: index < 2 ? "==" : "<", operands: index < 4 ? [left, right] : [right, left] };
      const outcome = this.knowledge.outcomeOf(test);
      if (outcome === null) return test;
      isTaken = outcome === (index % 2 === 0);
    }
    frame.stack.length -= pops;
    frame.at = isTaken ? targets[0] : frame.at + 1;
    return null;
  }

  private select(cases: readonly SwitchCase[]): Stop | null {
    const { targets } = this.step;
    const [given] = this.peek();
    const number = intOf(this.knowledge.resolve(given));
    const otherwise = targets[cases.length];
    let target = otherwise;
    for (let i = 0; i < cases.length && target === otherwise; i++) {
      if (targets[i] === otherwise) continue;
      const outcome =
        number === null ? this.compare(given, this.values.int(cases[i].value)) : number === cases[i].value;
      if (outcome === true) target = targets[i];
      else if (outcome !== false) return outcome;
    }
    this.frame.stack.pop();
    this.frame.at = target;
    return null;
  }

  private accessField({ op, member }: FieldInstruction): Stop | null {
    const { values } = this;
    const { members, owner, isRough } = this.method;
    if (member.name === ASSERTION_SWITCH || member.name === KEPT_ASSERTION_SWITCH) {
      const isOff = op === Op.getstatic && this.compare(assertionsAreOn(values), values.false);
      return typeof isOff === "boolean" ? this.yield(values.int(Number(isOff))) : isOff;
    }
    if (op === Op.getstatic) {
      const table = members.switchTable(member);
      if (table !== null)
        return this.yield(values.named(`table ${[...table]}`, { ...ofType("[I", true), ordinals: table }));
      // While its own class is initialized, a constant may still be null.
      const ordinal = member.owner === owner && this.method.isInitializer ? -1 : members.ordinalOf(member);
      return ordinal < 0 ? this.action() : this.yield(values.enumConstant(member.owner, ordinal));
    }
    const [holder, stored] = this.peek();
    const name = holder.name === `this ${member.owner}` ? members.meaningOf(member) : null;
    if (name === null) return this.action();
    const value = values.named(name, ofType(member.descriptor, name.startsWith("this ")));
    const isImplied = op === Op.getfield || (stored === value && (isRough || !members.storesLate(member.owner)));
    return isImplied ? this.yield(value) : this.action({ key: `putfield ${name}` });
  }

  private useType({ op, type: name }: TypeInstruction): Stop | null {
    const { knowledge, values } = this;
    const { members, owner, isRough } = this.method;
    const type = classNameToDescriptor(name);
    if (op === Op.new) {
      // The object is made by the call of its constructor. All that shows before is that its class is initialized.
      const create = (run: Run): null => run.yield(values.fresh(ofType(type, true)));
      return isRough || !members.mayInitialize(name, owner) ? create(this) : this.action({ finish: create });
    }
    const [value] = this.peek();
    if (op === Op.instanceof) return this.yield(knowledge.compute(INSTANCE_OF + type, [value], ofType("Z")));
    if (knowledge.suits(value, type)) return this.yield(value);
    const finish = (run: Run): void => {
      run.knowledge.learn(CAST + type, [value], values.true);
      run.yield(value);
    };
    return this.action({ key: CAST + type, finish });
  }
}
