// Verification by type checking (JVMS 4.10.1): one pass over the code, against the frames that it declares.

import type { Code, ExceptionHandler } from "../classfile/code.ts";
import { blame, entryValues, Frame, TypeRuleError } from "../classfile/frames/frame.ts";
import { caughtType, changesLocals } from "../classfile/frames/inference.ts";
import { type Interpreter, mismatch } from "../classfile/frames/interpreter.ts";
import { formatType, isWide, type ValueType } from "../classfile/frames/value-types.ts";
import { type Instruction, jumpTargets } from "../classfile/instructions.ts";
import { Op } from "../classfile/opcodes.ts";

class TypeChecker {
  private readonly handlers: readonly ExceptionHandler[];
  private readonly interpreter: Interpreter;
  private readonly declared: ReadonlyMap<number, Frame>;
  /** Undefined after an instruction that never falls through. */
  private frame: Frame | undefined;
  /** Whether the handlers that already cover the code have yet to see the present locals. */
  private localsChanged: boolean = true;

  constructor(code: Code, interpreter: Interpreter, declared: ReadonlyMap<number, Frame>) {
    this.handlers = code.handlers;
    this.interpreter = interpreter;
    this.declared = declared;
    this.frame = Frame.of(entryValues(interpreter.method), []);
  }

  step(instruction: Instruction, isLast: boolean): void {
    const offset = instruction.offset;
    const frame = this.frameAt(offset);
    if (instruction.op === Op.jsr || instruction.op === Op.ret) {
      throw new TypeRuleError("subroutines need a class-file version of 50 or less");
    }
    this.checkHandlers(frame, offset);
    const wasUninitialized = frame.isThisUninitialized;
    this.interpreter.execute(frame, instruction, offset);
    this.localsChanged = changesLocals(instruction);
    if (this.localsChanged && instruction.kind === "invoke") {
      // A constructor can throw after it has initialised the object, which then is still not fit for use.
      const thrown = frame.copy();
      thrown.isThisUninitialized = wasUninitialized;
      this.checkHandlers(thrown, offset);
    }
    if (instruction.kind === "jump" || instruction.kind === "switch") {
      for (const target of jumpTargets(instruction))
        this.checkFlow(frame, frame.stack, target.offset, "the jump target");
    }
    if (instruction.alwaysJumps) this.frame = undefined;
    else if (isLast) throw new TypeRuleError("execution runs past the end of the code");
  }

  private frameAt(offset: number): Frame {
    const declared = this.declared.get(offset);
    if (declared !== undefined) {
      if (this.frame !== undefined) this.checkFlow(this.frame, this.frame.stack, offset, "this instruction");
      this.frame = declared.copy();
      this.localsChanged = true;
    }
    if (this.frame === undefined)
      throw new TypeRuleError("no frame is declared after an instruction that always jumps");
    return this.frame;
  }

  private checkHandlers(frame: Frame, offset: number): void {
    for (const { start, end, handler, catchType } of this.handlers) {
      const isCovered = start.offset <= offset && offset < end.offset;
      if (isCovered && (this.localsChanged || offset === start.offset)) {
        this.checkFlow(frame, [caughtType(catchType)], handler.offset, "the exception handler");
      }
    }
  }

  private checkFlow(frame: Frame, stack: readonly ValueType[], offset: number, role: string): void {
    const target = this.declared.get(offset);
    if (target === undefined) throw new TypeRuleError(`no frame is declared for ${role} at ${offset}`);
    const unfit = (part: string): string => `${part} does not fit the frame of ${role} at ${offset}`;
    if (stack.length !== target.stack.length) {
      const list = (types: readonly ValueType[]): string => `[${types.map(formatType).join(", ")}]`;
      throw new TypeRuleError(unfit("the stack"), list(target.stack), list(stack));
    }
    for (let i = 0; i < stack.length; i++) {
      if (!this.interpreter.isAssignable(stack[i], target.stack[i]) || isWide(stack[i]) !== isWide(target.stack[i])) {
        throw mismatch(unfit("the stack"), formatType(target.stack[i]), stack[i]);
      }
    }
    for (let slot = 0; slot < target.locals.length; slot++) {
      if (!this.interpreter.isAssignable(frame.local(slot), target.locals[slot])) {
        throw mismatch(unfit(`local ${slot}`), formatType(target.locals[slot]), frame.local(slot));
      }
    }
    if (frame.isThisUninitialized && !target.isThisUninitialized)
      throw new TypeRuleError(unfit("an uninitialized this"));
  }
}

/** Throws `TypeRuleError`. */
export function typeCheck(code: Code, interpreter: Interpreter, declared: ReadonlyMap<number, Frame>): void {
  const checker = new TypeChecker(code, interpreter, declared);
  const instructions = code.instructions;
  for (let i = 0; i < instructions.length; i++) {
    try {
      checker.step(instructions[i], i === instructions.length - 1);
    } catch (error) {
      throw blame(error, instructions[i]);
    }
  }
}
