// The types of the local variables and the operand stack at one point in a method (JVMS 4.10.1.3).

import { Access } from "../access-flags.ts";
import type { Member } from "../class-file.ts";
import { parseMethodDescriptor } from "../descriptors.ts";
import { BytecodeError } from "../errors.ts";
import type { Instruction } from "../instructions.ts";
import type { ClassFile } from "../reader.ts";
import { isWide, TOP, typeOfDescriptor, UNINITIALIZED_THIS, type ValueType } from "./value-types.ts";

/** Code that breaks a rule of the verifier. */
export class TypeRuleError extends BytecodeError {
  readonly expected: string | undefined;
  readonly found: string | undefined;

  constructor(reason: string, expected?: string, found?: string) {
    super(reason);
    this.expected = expected;
    this.found = found;
  }

  /** The reason, with the types if it has them. */
  get detail(): string {
    return this.expected === undefined
      ? this.message
      : `${this.message}: expected ${this.expected}, found ${this.found}`;
  }
}

/** Marks a failure with the instruction at which it came up, and returns it. */
export function blame(error: unknown, instruction: Instruction): unknown {
  if (error instanceof BytecodeError) error.instruction ??= instruction;
  return error;
}

/** The method whose code is analysed. */
export interface MethodContext {
  readonly className: string;
  readonly accessFlags: number;
  readonly name: string;
  readonly descriptor: string;
}

export function contextOf(file: ClassFile, method: Member): MethodContext {
  const [name, descriptor] = [file.pool.utf8(method.nameIndex), file.pool.utf8(method.descriptorIndex)];
  return { className: file.name, accessFlags: method.accessFlags, name, descriptor };
}

/** A subroutine that is running, and the locals that it has used so far (JVMS 4.10.2.5). */
export interface Subroutine {
  readonly offset: number;
  readonly used: ReadonlySet<number>;
}

export class Frame {
  /** By slot; the slot after a long or double, and all past the end, hold `TOP`. */
  locals: ValueType[];
  /** One entry a value. */
  stack: ValueType[] = [];
  /** The slots that the stack takes. */
  depth: number = 0;
  /** Whether a constructor has yet to call another. */
  isThisUninitialized: boolean = false;
  /** Outermost first. Frames share the list, so it is replaced, never changed. */
  subroutines: readonly Subroutine[] = [];

  constructor(locals: ValueType[]) {
    this.locals = locals;
  }

  /** A frame from lists with one entry a value, as a StackMapTable has them. */
  static of(values: readonly ValueType[], stack: readonly ValueType[]): Frame {
    const frame = new Frame([]);
    for (const type of values) {
      frame.locals.push(type);
      if (isWide(type)) frame.locals.push(TOP);
    }
    for (const type of stack) frame.push(type);
    frame.isThisUninitialized = values.includes(UNINITIALIZED_THIS);
    return frame;
  }

  push(type: ValueType): void {
    this.stack.push(type);
    this.depth += isWide(type) ? 2 : 1;
  }

  local(slot: number): ValueType {
    return slot < this.locals.length ? this.locals[slot] : TOP;
  }

  /** The locals with one entry a value, and without the unusable ones at the end. */
  localValues(): ValueType[] {
    const values: ValueType[] = [];
    for (let slot = 0; slot < this.locals.length; slot += isWide(this.locals[slot]) ? 2 : 1)
      values.push(this.locals[slot]);
    while (values.at(-1) === TOP) values.pop();
    return values;
  }

  /** A copy, with `stack` in place of this one's if it is given. */
  copy(stack: readonly ValueType[] = this.stack): Frame {
    const frame = new Frame(this.locals.slice());
    for (const type of stack) frame.push(type);
    frame.isThisUninitialized = this.isThisUninitialized;
    frame.subroutines = this.subroutines;
    return frame;
  }
}

/** The types of `this` and the parameters, one entry a value. */
export function entryValues(method: MethodContext): ValueType[] {
  const parameters = parseMethodDescriptor(method.descriptor).parameters.map(typeOfDescriptor);
  if (method.accessFlags & Access.Static || method.name === "<clinit>") return parameters;
  const isUnborn = method.name === "<init>" && method.className !== "java/lang/Object";
  return [isUnborn ? UNINITIALIZED_THIS : `L${method.className};`, ...parameters];
}
