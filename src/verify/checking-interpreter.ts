// The verifier's rules for each instruction (JVMS 4.10.1.9): the interpreter, with subtyping and access added.

import { descriptorToClassName } from "../classfile/descriptors.ts";
import { type Frame, type MethodContext, TypeRuleError } from "../classfile/frames/frame.ts";
import { Interpreter, mismatch } from "../classfile/frames/interpreter.ts";
import {
  classBeingCreated,
  formatType,
  NULL,
  OBJECT,
  UNINITIALIZED_THIS,
  type ValueType,
} from "../classfile/frames/value-types.ts";
import type { FieldInstruction, InvokeInstruction } from "../classfile/instructions.ts";
import { Op } from "../classfile/opcodes.ts";
import type { ClassRules } from "./class-rules.ts";

export class CheckingInterpreter extends Interpreter {
  private readonly rules: ClassRules;
  private readonly maxStack: number;

  constructor(method: MethodContext, rules: ClassRules, maxStack: number) {
    super(method);
    this.rules = rules;
    this.maxStack = maxStack;
  }

  override measure(frame: Frame): void {
    if (frame.depth <= this.maxStack) return;
    throw new TypeRuleError("the stack outgrows max_stack", `at most ${this.maxStack} slots`, String(frame.depth));
  }

  protected override isSubtype(from: ValueType, to: ValueType): boolean {
    return this.rules.holds((): boolean => this.rules.hierarchy.isAssignable(from, to));
  }

  protected override checkReceiver(instruction: FieldInstruction | InvokeInstruction, receiver: ValueType): void {
    const { op, member } = instruction;
    if (op === Op.invokespecial) {
      if (member.name === "<init>") this.checkConstructorCall(instruction, receiver);
      else this.checkSpecialCall(instruction);
    } else if (receiver === UNINITIALIZED_THIS) {
      if (this.rules.declaresField(member)) return;
      throw mismatch("only a field that the class declares can be set this early", formatType(this.thisType), receiver);
    } else if (op !== Op.invokeinterface) {
      const isArrayClone = receiver[0] === "[" && member.name === "clone" && member.owner === "java/lang/Object";
      if (!isArrayClone) this.checkProtected(instruction, receiver);
    }
  }

  private checkProtected({ member }: FieldInstruction | InvokeInstruction, receiver: ValueType): void {
    if (receiver === this.thisType || receiver === NULL || !this.rules.isForeignProtected(member)) return;
    if (receiver !== OBJECT && this.isAssignable(receiver, this.thisType)) return;
    throw mismatch(
      `the protected member ${member.name} is used on an object of another class`,
      formatType(this.thisType),
      receiver,
    );
  }

  private checkConstructorCall(instruction: FieldInstruction | InvokeInstruction, receiver: ValueType): void {
    const owner = instruction.member.owner;
    const { name, superName } = this.rules.file;
    const candidates = receiver === UNINITIALIZED_THIS ? [name, superName ?? name] : [classBeingCreated(receiver)];
    if (!candidates.includes(owner)) {
      const expected = candidates.map((candidate: string): string => formatType(`L${candidate};`)).join(" or ");
      throw mismatch("the constructor belongs to another class", expected, `L${owner};`);
    }
    if (receiver !== UNINITIALIZED_THIS) this.checkProtected(instruction, `L${owner};`);
  }

  private checkSpecialCall({ member }: FieldInstruction | InvokeInstruction): void {
    const { owner, isInterface } = member;
    const isDirect = owner === descriptorToClassName(this.thisType) || owner === this.rules.file.superName;
    if (isDirect || this.rules.interfaceNames.includes(owner)) return;
    if (!isInterface && owner[0] !== "[" && this.isSubtype(this.thisType, `L${owner};`)) return;
    throw mismatch(
      "invokespecial names an unrelated class",
      "this class, a superclass or a direct interface",
      `L${owner};`,
    );
  }
}
