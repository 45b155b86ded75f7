// Turns a Code attribute (JVMS 4.7.3) into normalised instructions and labels.

import { isVariableTarget, readTypeAnnotations, TypeTarget } from "./annotations.ts";
import { type CodeAttribute, readCode, readLineNumbers, readLocalVariables } from "./attributes.ts";
import { s2At, s4At, u2At } from "./byte-reader.ts";
import type { Attribute, Member } from "./class-file.ts";
import { Code } from "./code.ts";
import { type ConstantPool, PoolTag } from "./constant-pool.ts";
import type { Constant, ConstantResolver } from "./constants.ts";
import { classNameToDescriptor } from "./descriptors.ts";
import { BytecodeError, ClassFormatError } from "./errors.ts";
import {
  ConstantInstruction,
  FieldInstruction,
  type FieldOp,
  IncrementInstruction,
  type Instruction,
  InvokeDynamicInstruction,
  InvokeInstruction,
  type InvokeOp,
  isSimpleOp,
  JumpInstruction,
  type JumpOp,
  Label,
  LocalInstruction,
  type LocalOp,
  type LocalVariable,
  NewArrayInstruction,
  SimpleInstruction,
  type SwitchCase,
  SwitchInstruction,
  TypeInstruction,
  type TypeOp,
} from "./instructions.ts";
import { ARRAY_TYPES, FIRST_ARRAY_TYPE, OPCODES, Op, Operands } from "./opcodes.ts";
import { CodeFormatError, instructionLength, readSwitch } from "./raw-instructions.ts";

/** The instruction that an opcode without operands stands for. */
export function instructionOf(op: Op): Instruction {
  if (isSimpleOp(op)) return new SimpleInstruction(op);
  if (op >= Op.istore_0) return new LocalInstruction(Op.istore + ((op - Op.istore_0) >> 2), (op - Op.istore_0) & 3);
  if (op >= Op.iload_0) return new LocalInstruction(Op.iload + ((op - Op.iload_0) >> 2), (op - Op.iload_0) & 3);
  return new ConstantInstruction(impliedConstant(op));
}

function impliedConstant(op: Op): Constant {
  if (op >= Op.dconst_0) return { kind: "double", value: op - Op.dconst_0 };
  if (op >= Op.fconst_0) return { kind: "float", value: op - Op.fconst_0 };
  if (op >= Op.lconst_0) return { kind: "long", value: BigInt(op - Op.lconst_0) };
  return op === Op.aconst_null ? { kind: "null" } : { kind: "int", value: op - Op.iconst_0 };
}

class CodeDecoder {
  private readonly constants: ConstantResolver;
  private readonly pool: ConstantPool;
  private readonly body: CodeAttribute;
  private readonly code: Code = new Code();
  private readonly instructions: Instruction[] = [];
  /** The offsets of the instructions, and the end. */
  private readonly starts: number[] = [];
  /** By offset: whether an instruction, or the end, is there. */
  private readonly isBoundary: Uint8Array;
  private readonly labels: Map<number, Label> = new Map();

  constructor(constants: ConstantResolver, body: CodeAttribute) {
    this.constants = constants;
    this.pool = constants.file.pool;
    this.body = body;
    this.isBoundary = new Uint8Array(body.code.length + 1);
  }

  decode(): Code {
    const { body, code, starts } = this;
    for (let pc = 0; pc < body.code.length; pc += instructionLength(body, pc)) starts.push(pc);
    starts.push(body.code.length);
    for (const pc of starts) this.isBoundary[pc] = 1;
    for (let i = 0; i < starts.length - 1; i++) this.instructions.push(this.instructionAt(starts[i]));
    this.decodeHandlers();
    this.decodeLines();
    this.decodeVariables();
    this.decodeAnnotations("RuntimeVisibleTypeAnnotations");
    this.decodeAnnotations("RuntimeInvisibleTypeAnnotations");
    for (let i = 0; i < starts.length; i++) {
      const label = this.labels.get(starts[i]);
      if (label !== undefined) code.elements.push(label);
      if (i < this.instructions.length) code.elements.push(this.instructions[i]);
    }
    return code;
  }

  private label(offset: number): Label {
    let label = this.labels.get(offset);
    if (label === undefined) {
      label = new Label(offset);
      this.labels.set(offset, label);
    }
    return label;
  }

  private target(offset: number): Label {
    if (this.isBoundary[offset] !== 1 || offset === this.body.code.length) {
      throw new BytecodeError(`the jump goes to ${offset}, where no instruction starts`);
    }
    return this.label(offset);
  }

  private instructionAt(pc: number): Instruction {
    try {
      const instruction = this.decodeInstruction(this.body.code, pc);
      instruction.offset = pc;
      return instruction;
    } catch (error) {
      if (error instanceof ClassFormatError) throw new CodeFormatError(error.reason, pc, this.body.codeOffset);
      if (error instanceof BytecodeError) throw new CodeFormatError(error.message, pc, this.body.codeOffset);
      throw error;
    }
  }

  private decodeInstruction(code: Uint8Array, pc: number): Instruction {
    const op: Op = code[pc];
    const operands = OPCODES[op].operands;
    if (operands === Operands.None) return instructionOf(op);
    const index = u2At(code, pc + 1);
    switch (operands) {
      case Operands.Byte:
        return new ConstantInstruction({ kind: "int", value: (code[pc + 1] << 24) >> 24 });
      case Operands.Short:
        return new ConstantInstruction({ kind: "int", value: s2At(code, pc + 1) });
      case Operands.NarrowConstant:
        return this.constant(op, code[pc + 1]);
      case Operands.Constant:
        return this.constant(op, index);
      case Operands.Local:
        return new LocalInstruction(op as LocalOp, code[pc + 1]);
      case Operands.Increment:
        return new IncrementInstruction(code[pc + 1], (code[pc + 2] << 24) >> 24);
      case Operands.Wide:
        if (code[pc + 1] === Op.iinc) return new IncrementInstruction(u2At(code, pc + 2), s2At(code, pc + 4));
        return new LocalInstruction(code[pc + 1], u2At(code, pc + 2));
      case Operands.Field:
        this.pool.content(index, PoolTag.Fieldref);
        return new FieldInstruction(op as FieldOp, this.constants.member(index));
      case Operands.Method:
      case Operands.InterfaceMethod:
        if (this.pool.tag(index) === PoolTag.Fieldref) throw this.pool.mismatch(index, "a method");
        return new InvokeInstruction(op as InvokeOp, this.constants.member(index));
      case Operands.CallSite:
        return new InvokeDynamicInstruction(this.constants.callSite(index));
      case Operands.Class:
        if (op !== Op.anewarray) return new TypeInstruction(op as TypeOp, this.pool.className(index));
        return new NewArrayInstruction(`[${classNameToDescriptor(this.pool.className(index))}`);
      case Operands.PrimitiveArray: {
        const element = ARRAY_TYPES[code[pc + 1] - FIRST_ARRAY_TYPE];
        if (element === undefined) throw new BytecodeError(`${code[pc + 1]} is not the code of an element type`);
        return new NewArrayInstruction(`[${element}`);
      }
      case Operands.MultiArray:
        return new NewArrayInstruction(this.pool.className(index), code[pc + 3]);
      case Operands.Jump:
        return new JumpInstruction(op as JumpOp, this.target(pc + s2At(code, pc + 1)));
      case Operands.WideJump:
        return new JumpInstruction(op === Op.goto_w ? Op.goto : Op.jsr, this.target(pc + s4At(code, pc + 1)));
      case Operands.TableSwitch:
      case Operands.LookupSwitch: {
        const { values, targets, defaultTarget } = readSwitch(code, pc);
        const cases = values.map(
          (value: number, i: number): SwitchCase => ({ value, target: this.target(targets[i]) }),
        );
        return new SwitchInstruction(cases, this.target(defaultTarget));
      }
    }
  }

  private constant(op: Op, index: number): Instruction {
    const instruction = new ConstantInstruction(this.constants.constant(index));
    if ((instruction.op === Op.ldc2_w) !== (op === Op.ldc2_w)) {
      throw this.pool.mismatch(index, op === Op.ldc2_w ? "a long or a double" : "a one-slot constant");
    }
    return instruction;
  }

  private decodeHandlers(): void {
    const { code, codeOffset, exceptionTable } = this.body;
    for (const { startPc, endPc, handlerPc, catchType } of exceptionTable) {
      const onInstructions = this.isBoundary[startPc] && this.isBoundary[endPc] && this.isBoundary[handlerPc];
      if (!onInstructions || startPc >= endPc || handlerPc === code.length) {
        const reason = `the exception handler at ${handlerPc} for ${startPc} to ${endPc} does not lie on instructions`;
        throw new ClassFormatError(reason, codeOffset + code.length);
      }
      this.code.handlers.push({
        start: this.label(startPc),
        end: this.label(endPc),
        handler: this.label(handlerPc),
        catchType: catchType === 0 ? undefined : this.pool.className(catchType),
      });
    }
  }

  private attributes(name: string): Attribute[] {
    return this.body.attributes.filter((attribute: Attribute): boolean => this.pool.utf8(attribute.nameIndex) === name);
  }

  private decodeLines(): void {
    const lines = new Map<number, number>();
    for (const entry of this.attributes("LineNumberTable").flatMap(readLineNumbers))
      lines.set(entry.startPc, entry.line);
    let line: number | undefined;
    for (const instruction of this.instructions) {
      line = lines.get(instruction.offset) ?? line;
      instruction.line = line;
    }
  }

  /** Entries that do not lie on instructions are passed over: the JVM too lets most of them through. */
  private decodeVariables(): void {
    const bySlot = new Map<number, LocalVariable[]>();
    for (const entry of this.attributes("LocalVariableTable").flatMap(readLocalVariables)) {
      if (!this.isBoundary[entry.startPc] || !this.isBoundary[entry.startPc + entry.length]) continue;
      const variable: LocalVariable = {
        name: this.pool.utf8(entry.nameIndex),
        descriptor: this.pool.utf8(entry.typeIndex),
        signature: undefined,
        local: entry.slot,
        start: this.label(entry.startPc),
        end: this.label(entry.startPc + entry.length),
      };
      this.code.variables.push(variable);
      const sameSlot = bySlot.get(entry.slot);
      if (sameSlot === undefined) bySlot.set(entry.slot, [variable]);
      else sameSlot.push(variable);
    }
    if (bySlot.size === 0) return;
    for (const entry of this.attributes("LocalVariableTypeTable").flatMap(readLocalVariables)) {
      for (const variable of bySlot.get(entry.slot) ?? []) {
        if (variable.start.offset === entry.startPc) variable.signature = this.pool.utf8(entry.typeIndex);
      }
    }
    this.instructions.forEach((instruction: Instruction, i: number): void => {
      if (instruction.kind !== "local" && instruction.kind !== "increment") return;
      const candidates = bySlot.get(instruction.local) ?? [];
      // A variable's range starts after the store that first assigns it.
      if (instruction.isStore) instruction.variable = variableAt(candidates, this.starts[i + 1]);
      instruction.variable ??= variableAt(candidates, instruction.offset);
    });
  }

  private decodeAnnotations(attributeName: string): void {
    for (const annotation of this.attributes(attributeName).flatMap(readTypeAnnotations)) {
      const { target, info } = annotation;
      const offsets: number[] = target >= TypeTarget.Instanceof ? [info[0]] : [];
      if (isVariableTarget(target))
        for (let i = 0; i < info.length; i += 3) offsets.push(info[i], info[i] + info[i + 1]);
      if (!offsets.every((offset: number): boolean => this.isBoundary[offset] === 1)) continue;
      this.code.annotations.push({
        origin: this.constants.file,
        attributeName,
        annotation,
        labels: offsets.map((offset: number): Label => this.label(offset)),
        handler: target === TypeTarget.ExceptionParameter ? this.code.handlers[info[0]] : undefined,
      });
    }
  }
}

function variableAt(candidates: readonly LocalVariable[], offset: number): LocalVariable | undefined {
  for (const variable of candidates) {
    const { start, end } = variable;
    if (start.offset === offset || (start.offset < offset && offset < end.offset)) return variable;
  }
  return undefined;
}

/** Throws `ClassFormatError`; a `CodeFormatError` if one instruction is at fault. */
export function decodeCode(constants: ConstantResolver, body: CodeAttribute): Code {
  return new CodeDecoder(constants, body).decode();
}

/** The body of a method of `constants.file`; undefined if it is abstract or native. */
export function decodeMethod(constants: ConstantResolver, method: Member): Code | undefined {
  const attribute = constants.file.attribute("Code", method.attributes);
  return attribute === undefined ? undefined : decodeCode(constants, readCode(attribute));
}
