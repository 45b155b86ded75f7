// The effect of each instruction on a frame's types (JVMS 4.10.1.9). This class checks only what needs no class
// hierarchy, which is enough to compute frames; the verifier's subclass adds the rest.

import { constantType } from "../constants.ts";
import { classNameToDescriptor, parseMethodDescriptor } from "../descriptors.ts";
import type {
  FieldInstruction,
  Instruction,
  InvokeInstruction,
  LocalInstruction,
  TypeInstruction,
} from "../instructions.ts";
import { OPCODES, Op } from "../opcodes.ts";
import { type Frame, type MethodContext, type Subroutine, TypeRuleError } from "./frame.ts";
import { MissingClassError } from "./hierarchy.ts";
import {
  classBeingCreated,
  formatType,
  INT,
  isClassOrArray,
  isObject,
  isReference,
  isReturnAddress,
  isUninitialized,
  isUnresolved,
  isWide,
  NULL,
  OBJECT,
  THROWABLE,
  TOP,
  typeOfDescriptor,
  UNINITIALIZED_THIS,
  uninitialized,
  type ValueType,
} from "./value-types.ts";

/** The element descriptors for `iaload` to `saload`, and likewise for the stores; `A` is any reference. */
const ARRAY_ELEMENTS: string = "IJFDABCS";
const WRONG_ON_STACK: string = "wrong type on the stack";

export function mismatch(reason: string, expected: string, found: ValueType): TypeRuleError {
  return new TypeRuleError(reason, expected, formatType(found));
}

export class Interpreter {
  readonly method: MethodContext;
  /** The deepest stack and the most locals so far. */
  stackUsed: number = 0;
  localsUsed: number = 0;
  protected readonly thisType: ValueType;
  private readonly resultType: ValueType;

  constructor(method: MethodContext) {
    this.method = method;
    this.thisType = `L${method.className};`;
    this.resultType = typeOfDescriptor(parseMethodDescriptor(method.descriptor).result);
  }

  /** Changes `frame` as the instruction at `offset` does. The return address of a `jsr` is left to the caller. */
  execute(frame: Frame, instruction: Instruction, offset: number): void {
    switch (instruction.kind) {
      case "simple":
        this.simple(frame, instruction.op);
        break;
      case "constant":
        frame.push(instruction.constant.kind === "null" ? NULL : typeOfDescriptor(constantType(instruction.constant)));
        break;
      case "local":
        this.local(frame, instruction);
        break;
      case "increment":
        this.load(frame, instruction.local, INT);
        break;
      case "jump":
      case "switch":
        this.popLetters(frame, OPCODES[instruction.op].pops);
        break;
      case "field":
        this.field(frame, instruction);
        break;
      case "invoke":
        this.call(frame, instruction.member.descriptor, instruction);
        break;
      case "invokedynamic":
        this.call(frame, instruction.site.descriptor, undefined);
        break;
      case "type":
        this.type(frame, instruction, offset);
        break;
      case "newarray":
        this.popLetters(frame, INT.repeat(instruction.dimensions));
        frame.push(instruction.type);
    }
    this.measure(frame);
  }

  /** Notes the room that a frame needs. */
  measure(frame: Frame): void {
    if (frame.depth > this.stackUsed) this.stackUsed = frame.depth;
    if (frame.locals.length > this.localsUsed) this.localsUsed = frame.locals.length;
  }

  isAssignable(from: ValueType, to: ValueType): boolean {
    if (from === to || to === TOP) return true;
    if (!isClassOrArray(to) || !isObject(from)) return false;
    return from === NULL || this.isSubtype(from, to);
  }

  /** For two different classes or arrays. */
  protected isSubtype(_from: ValueType, _to: ValueType): boolean {
    return true;
  }

  /** Called with the receiver of an instance field or method, once its type fits the member's class. */
  protected checkReceiver(_instruction: FieldInstruction | InvokeInstruction, _receiver: ValueType): void {}

  private pop(frame: Frame, expected: string): ValueType {
    const type = frame.stack.pop();
    if (type === undefined) throw new TypeRuleError("too few values on the stack", expected, "an empty stack");
    frame.depth -= isWide(type) ? 2 : 1;
    return type;
  }

  private popAs(frame: Frame, expected: ValueType): ValueType {
    const type = this.pop(frame, frame.stack.length === 0 ? formatType(expected) : "");
    if (!this.isAssignable(type, expected)) throw mismatch(WRONG_ON_STACK, formatType(expected), type);
    return type;
  }

  private popReference(frame: Frame): ValueType {
    const type = this.pop(frame, "a reference");
    if (!isReference(type)) throw mismatch(WRONG_ON_STACK, "a reference", type);
    return type;
  }

  /** `letters` are as in the opcode table. */
  private popLetters(frame: Frame, letters: string): void {
    for (let i = letters.length - 1; i >= 0; i--) {
      if (letters[i] === "A") this.popReference(frame);
      else this.popAs(frame, letters[i]);
    }
  }

  /** Pops the values that make up exactly `count` slots, and returns them deepest first. */
  private popSlots(frame: Frame, count: number): ValueType[] {
    const values: ValueType[] = [];
    const depth = frame.depth - count;
    while (frame.depth > depth) {
      const type = this.pop(frame, "a value");
      if (frame.depth < depth || type === TOP) throw mismatch(WRONG_ON_STACK, "a one-slot value", type);
      values.unshift(type);
    }
    return values;
  }

  private simple(frame: Frame, op: Op): void {
    if (op >= Op.iaload && op <= Op.saload) {
      this.popAs(frame, INT);
      frame.push(this.popArray(frame, ARRAY_ELEMENTS[op - Op.iaload]));
    } else if (op >= Op.iastore && op <= Op.sastore) {
      const element = ARRAY_ELEMENTS[op - Op.iastore];
      this.popAs(frame, element === "A" ? OBJECT : typeOfDescriptor(element));
      this.popAs(frame, INT);
      this.popArray(frame, element);
    } else if (op >= Op.pop && op <= Op.swap) {
      this.shuffle(frame, op);
    } else if (op >= Op.ireturn && op <= Op.return) {
      this.leave(frame, op);
    } else if (op === Op.athrow) {
      this.popAs(frame, THROWABLE);
    } else if (op === Op.arraylength) {
      const type = this.pop(frame, "an array");
      if (type !== NULL && type[0] !== "[") throw mismatch(WRONG_ON_STACK, "an array", type);
      frame.push(INT);
    } else {
      const { pops, pushes } = OPCODES[op];
      this.popLetters(frame, pops);
      if (pushes !== "") frame.push(pushes);
    }
  }

  /** Returns the type of the array's elements. */
  private popArray(frame: Frame, element: string): ValueType {
    const type = this.pop(frame, "an array");
    if (element !== "A") {
      if (type === NULL || type === `[${element}` || (element === "B" && type === "[Z"))
        return typeOfDescriptor(element);
      throw mismatch(WRONG_ON_STACK, element === "B" ? "byte[] or boolean[]" : formatType(`[${element}`), type);
    }
    if (type === NULL) return NULL;
    if (type[0] === "[" && isClassOrArray(type.slice(1))) return type.slice(1);
    throw mismatch(WRONG_ON_STACK, "an array of references", type);
  }

  private shuffle(frame: Frame, op: Op): void {
    const isDouble = op === Op.pop2 || (op >= Op.dup2 && op <= Op.dup2_x2);
    const top = this.popSlots(frame, isDouble ? 2 : 1);
    if (op <= Op.pop2) return;
    const under = this.popSlots(frame, op === Op.swap ? 1 : (op - Op.dup) % 3);
    for (const type of top) frame.push(type);
    for (const type of under) frame.push(type);
    if (op !== Op.swap) for (const type of top) frame.push(type);
  }

  private leave(frame: Frame, op: Op): void {
    const letter = OPCODES[op].pops || "V";
    const fits = letter === "A" ? isClassOrArray(this.resultType) : letter === this.resultType;
    if (!fits) {
      const found = letter === "A" ? "a reference" : formatType(letter);
      throw new TypeRuleError("wrong return instruction for the method's result", formatType(this.resultType), found);
    }
    if (op !== Op.return) this.popAs(frame, this.resultType);
    if (frame.isThisUninitialized && this.method.name === "<init>") {
      throw new TypeRuleError("the constructor returns before it has called super(…) or this(…)");
    }
  }

  private local(frame: Frame, { op, local }: LocalInstruction): void {
    if (op === Op.ret) {
      this.load(frame, local, "R");
    } else if (op < Op.istore) {
      frame.push(this.load(frame, local, OPCODES[op].pushes));
    } else if (op !== Op.astore) {
      this.store(frame, local, this.popAs(frame, OPCODES[op].pops));
    } else {
      const isAddress = isReturnAddress(frame.stack.at(-1) ?? TOP);
      this.store(frame, local, isAddress ? this.pop(frame, "") : this.popReference(frame));
    }
  }

  private load(frame: Frame, slot: number, letter: string): ValueType {
    const type = frame.local(slot);
    if (letter === "A" ? !isReference(type) : type[0] !== letter) {
      const expected = letter === "A" ? "a reference" : formatType(letter);
      throw mismatch(`wrong type in local ${slot}`, expected, type);
    }
    if (isUnresolved(type)) throw new MissingClassError(type.slice(1));
    markUsed(frame, slot, type);
    return type;
  }

  private store(frame: Frame, slot: number, type: ValueType): void {
    const locals = frame.locals;
    while (locals.length < slot) locals.push(TOP);
    if (slot > 0 && isWide(locals[slot - 1])) locals[slot - 1] = TOP;
    locals[slot] = type;
    if (isWide(type)) locals[slot + 1] = TOP;
    markUsed(frame, slot, type);
  }

  private field(frame: Frame, instruction: FieldInstruction): void {
    const { op, member } = instruction;
    const type = typeOfDescriptor(member.descriptor);
    if (op === Op.putfield || op === Op.putstatic) this.popAs(frame, type);
    if (op >= Op.getfield) {
      const isEarlyStore =
        op === Op.putfield && frame.stack.at(-1) === UNINITIALIZED_THIS && member.owner === this.method.className;
      this.checkReceiver(instruction, isEarlyStore ? this.pop(frame, "") : this.popAs(frame, `L${member.owner};`));
    }
    if (op === Op.getfield || op === Op.getstatic) frame.push(type);
  }

  private call(frame: Frame, descriptor: string, instruction: InvokeInstruction | undefined): void {
    const { parameters, result } = parseMethodDescriptor(descriptor);
    for (let i = parameters.length - 1; i >= 0; i--) this.popAs(frame, typeOfDescriptor(parameters[i]));
    if (instruction !== undefined && instruction.op !== Op.invokestatic) {
      const { op, member } = instruction;
      const owner = op === Op.invokespecial ? this.thisType : classNameToDescriptor(member.owner);
      this.checkReceiver(instruction, member.name === "<init>" ? this.initialize(frame) : this.popAs(frame, owner));
    }
    if (result !== "V") frame.push(typeOfDescriptor(result));
  }

  /** Pops an uninitialized object and makes every copy of it ready for use. */
  private initialize(frame: Frame): ValueType {
    const unborn = this.pop(frame, "an uninitialized object");
    if (!isUninitialized(unborn)) throw mismatch(WRONG_ON_STACK, "an uninitialized object", unborn);
    const type = unborn === UNINITIALIZED_THIS ? this.thisType : `L${classBeingCreated(unborn)};`;
    for (let i = 0; i < frame.stack.length; i++) if (frame.stack[i] === unborn) frame.stack[i] = type;
    for (let slot = 0; slot < frame.locals.length; slot++)
      if (frame.locals[slot] === unborn) this.store(frame, slot, type);
    if (unborn === UNINITIALIZED_THIS) frame.isThisUninitialized = false;
    return unborn;
  }

  private type(frame: Frame, { op, type }: TypeInstruction, offset: number): void {
    if (op === Op.new) {
      frame.push(uninitialized(offset, type));
    } else {
      this.popAs(frame, OBJECT);
      frame.push(op === Op.checkcast ? classNameToDescriptor(type) : INT);
    }
  }
}

function markUsed(frame: Frame, slot: number, type: ValueType): void {
  if (frame.subroutines.length === 0) return;
  const last = isWide(type) ? slot + 1 : slot;
  frame.subroutines = frame.subroutines.map((subroutine: Subroutine): Subroutine => {
    if (subroutine.used.has(slot) && subroutine.used.has(last)) return subroutine;
    return { offset: subroutine.offset, used: new Set(subroutine.used).add(slot).add(last) };
  });
}
