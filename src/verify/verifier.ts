// Verifies a class as the JVM does (JVMS 4.8 to 4.10), and says what is wrong in each of its members.

import type { CodeAttribute } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import type { Code } from "../classfile/code.ts";
import { decodeCode } from "../classfile/code-decoder.ts";
import { FIRST_VERSION_WITH_FRAMES } from "../classfile/code-encoder.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import { ControlFlowGraph } from "../classfile/control-flow.ts";
import { BytecodeError, ClassFormatError } from "../classfile/errors.ts";
import { readDeclaredFrames } from "../classfile/frames/declared-frames.ts";
import { contextOf, TypeRuleError } from "../classfile/frames/frame.ts";
import { type ClassCache, MissingClassError } from "../classfile/frames/hierarchy.ts";
import { caughtType, inferFrames } from "../classfile/frames/inference.ts";
import { mismatch } from "../classfile/frames/interpreter.ts";
import { formatType, THROWABLE, type ValueType } from "../classfile/frames/value-types.ts";
import { formatInstruction } from "../classfile/instruction-text.ts";
import type { Instruction, Label } from "../classfile/instructions.ts";
import { OPCODES } from "../classfile/opcodes.ts";
import { CodeFormatError, mnemonicAt } from "../classfile/raw-instructions.ts";
import { ClassFile } from "../classfile/reader.ts";
import { CheckingInterpreter } from "./checking-interpreter.ts";
import { ClassRules } from "./class-rules.ts";
import { FormatChecker } from "./format-checks.ts";
import { checkStaticConstraints, checkVariableRanges } from "./static-constraints.ts";
import { typeCheck } from "./type-checker.ts";

export interface Failure {
  /** With dots. Undefined if the file is too broken to tell. */
  readonly className: string | undefined;
  /** `name(descriptor)` of a method, `name:descriptor` of a field. */
  readonly member: string | undefined;
  /** The offset in the method's code, and the instruction there. */
  readonly offset: number | undefined;
  readonly instruction: string | undefined;
  readonly reason: string;
  readonly expected: string | undefined;
  readonly found: string | undefined;
}

export interface Verdict {
  /** At most one for the class and one for each member. */
  readonly failures: readonly Failure[];
  /** The internal names of classes that were needed and not found. What depends on them has not been checked. */
  readonly missing: readonly string[];
}

export function formatFailure({ className, member, offset, instruction, reason, expected, found }: Failure): string {
  const owner = [className, member].filter((part: string | undefined): boolean => part !== undefined).join(".");
  const place = offset === undefined ? owner : `${owner}, offset ${offset} (${instruction})`;
  return `${place === "" ? "" : `${place}: `}${reason}${expected === undefined ? "" : `: expected ${expected}, found ${found}`}`;
}

function instructionText(instruction: Instruction, code: Uint8Array): string {
  const mnemonic = mnemonicAt(code, instruction.offset);
  const isImplied = instruction.kind === "simple" || /_(?:m?\d|null)$/.test(mnemonic);
  if (isImplied || instruction.kind === "switch") return mnemonic;
  if (instruction.kind === "invokedynamic")
    return `${mnemonic} ${instruction.site.name} ${instruction.site.descriptor}`;
  return formatInstruction(instruction, (label: Label): string => String(label.offset)).replace(/^\S+/, mnemonic);
}

class ClassVerifier {
  readonly failures: Failure[] = [];
  rules: ClassRules | undefined = undefined;
  /** What is being checked. */
  private className: string | undefined = undefined;
  private member: string | undefined = undefined;
  private body: CodeAttribute | undefined = undefined;

  verify(bytes: Uint8Array, classes: ClassCache): void {
    this.attempt((): void => {
      const file = new ClassFile(bytes);
      this.className = file.name.replaceAll("/", ".");
      const constants = new ConstantResolver(file);
      const format = new FormatChecker(constants);
      format.checkClass();
      const rules = new ClassRules(file, classes);
      this.rules = rules;
      rules.checkSupertypes();
      const pool = file.pool;
      for (const field of file.fields) {
        this.attempt((): void => {
          this.member = `${pool.utf8(field.nameIndex)}:${pool.utf8(field.descriptorIndex)}`;
          format.checkField(field);
        });
      }
      for (const method of file.methods) {
        this.attempt((): void => {
          this.member = pool.utf8(method.nameIndex) + pool.utf8(method.descriptorIndex);
          this.body = format.checkMethod(method);
          rules.checkOverriding(method);
          if (this.body !== undefined) verifyCode(rules, method, this.body, decodeCode(constants, this.body));
        });
      }
    });
  }

  private attempt(check: () => void): void {
    try {
      check();
    } catch (error) {
      if (error instanceof MissingClassError) this.rules?.missing.add(error.className);
      else if (error instanceof ClassFormatError || error instanceof BytecodeError)
        this.failures.push(this.failure(error));
      else throw error;
    }
    this.member = undefined;
    this.body = undefined;
  }

  private failure(error: ClassFormatError | BytecodeError): Failure {
    const { className, member } = this;
    const { expected, found } = error instanceof TypeRuleError ? error : { expected: undefined, found: undefined };
    const failure = {
      className,
      member,
      offset: undefined,
      instruction: undefined,
      reason: error.message,
      expected,
      found,
    };
    const code = this.body?.code;
    if (code === undefined) return failure;
    if (error instanceof CodeFormatError) {
      const instruction = OPCODES[code[error.pc]]?.mnemonic ?? "no instruction";
      return { ...failure, offset: error.pc, instruction, reason: error.reason };
    }
    const instruction = error instanceof BytecodeError ? (error.instruction as Instruction | undefined) : undefined;
    if (instruction === undefined) return failure;
    return { ...failure, offset: instruction.offset, instruction: instructionText(instruction, code) };
  }
}

export function verifyCode(rules: ClassRules, method: Member, body: CodeAttribute, code: Code): void {
  const file = rules.file;
  const instructions = code.instructions;
  const interpreter = new CheckingInterpreter(contextOf(file, method), rules, body.maxStack);
  checkStaticConstraints(instructions, body, file.majorVersion);
  for (const { catchType } of code.handlers) {
    const type = caughtType(catchType);
    if (!interpreter.isAssignable(type, THROWABLE))
      throw mismatch("a handler catches the wrong type", formatType(THROWABLE), type);
  }
  if (file.majorVersion >= FIRST_VERSION_WITH_FRAMES) {
    try {
      checkVariableRanges(file, instructions, body);
      const declared = readDeclaredFrames(file, interpreter.method, body, instructions);
      for (const [offset, frame] of declared) {
        if (frame.locals.length <= body.maxLocals && frame.depth <= body.maxStack) continue;
        throw new TypeRuleError(`the frame at ${offset} exceeds max_locals or max_stack`);
      }
      typeCheck(code, interpreter, declared);
      return;
    } catch (error) {
      // For version 50 alone the JVM falls back on inference.
      const isFault = error instanceof BytecodeError || error instanceof ClassFormatError;
      if (!isFault || file.majorVersion > FIRST_VERSION_WITH_FRAMES) throw error;
    }
  }
  inferFrames({
    graph: new ControlFlowGraph(code),
    interpreter,
    commonSupertype: (a: ValueType, b: ValueType): ValueType => rules.hierarchy.commonSupertype(a, b),
    offsetOf: (instruction: Instruction): number => instruction.offset,
  });
}

/** `classes` gives the other classes, and can serve many calls. */
export function verifyClass(bytes: Uint8Array, classes: ClassCache): Verdict {
  const verifier = new ClassVerifier();
  verifier.verify(bytes, classes);
  return { failures: verifier.failures, missing: [...(verifier.rules?.missing ?? [])] };
}
