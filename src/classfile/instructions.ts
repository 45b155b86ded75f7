// Normalised instructions (JVMS 6.5): one class for each shape of operand, with no trace of how it was encoded.

import type { MemberReference } from "./constant-pool.ts";
import { type CallSite, type Constant, constantType } from "./constants.ts";
import {
  arrayDimensions,
  isFieldDescriptor,
  parameterSlots,
  parseMethodDescriptor,
  slotSize,
  tryParseMethodDescriptor,
} from "./descriptors.ts";
import { BytecodeError } from "./errors.ts";
import { describeInstruction } from "./instruction-descriptions.ts";
import { OPCODES, Op, Operands, slotsOf } from "./opcodes.ts";

type OpNamed<Pattern extends string> = (typeof Op)[Extract<keyof typeof Op, Pattern>];
type Letter = "i" | "l" | "f" | "d" | "a";

export type LocalOp = OpNamed<`${Letter}${"load" | "store"}` | "ret">;
export type JumpOp = OpNamed<`if${string}` | "goto" | "jsr">;
export type FieldOp = OpNamed<`${"get" | "put"}${string}`>;
export type InvokeOp = OpNamed<`invoke${"virtual" | "special" | "static" | "interface"}`>;
export type TypeOp = Op.new | Op.checkcast | Op.instanceof;
/** The opcodes that have no operand, even an implied one. */
export type SimpleOp = Exclude<
  Op,
  | LocalOp
  | JumpOp
  | FieldOp
  | InvokeOp
  | TypeOp
  | OpNamed<`${Letter}${"const" | "load" | "store"}_${string}` | `${string}${"push" | "_w" | "switch" | "newarray"}`>
  | OpNamed<"ldc" | "iinc" | "invokedynamic" | "wide">
>;

/** A place in a method's code. It stands in the list of elements, before the instruction that it marks. */
export class Label {
  readonly kind: "label" = "label";
  /** Where it was in the code that was read; -1 for a new label. */
  readonly offset: number;

  constructor(offset: number = -1) {
    this.offset = offset;
  }
}

/** A variable of the source program, from the debugging tables. */
export interface LocalVariable {
  name: string;
  descriptor: string;
  /** The generic signature, if the type has one. */
  signature?: string;
  local: number;
  start: Label;
  end: Label;
}

/** A member, where `isInterface` may be left out: it is then true for `invokeinterface` alone. */
export type MemberName = Omit<MemberReference, "isInterface"> & { readonly isInterface?: boolean };

export interface SwitchCase {
  readonly value: number;
  readonly target: Label;
}

function demand(condition: boolean, op: Op, problem: string): void {
  if (!condition) throw new BytecodeError(`${OPCODES[op]?.mnemonic ?? `opcode ${op}`} ${problem}`);
}

function isIntegerIn(value: number, low: number, high: number): boolean {
  return Number.isInteger(value) && value >= low && value <= high;
}

function isInt(value: number): boolean {
  return isIntegerIn(value, -0x80000000, 0x7fffffff);
}

function isMember(member: MemberName): boolean {
  return typeof member?.owner === "string" && typeof member.name === "string" && typeof member.descriptor === "string";
}

function completed(member: MemberName, op: Op): MemberReference {
  if (member.isInterface !== undefined) return member as MemberReference;
  return { ...member, isInterface: op === Op.invokeinterface };
}

function isConstant(constant: Constant): boolean {
  switch (constant?.kind) {
    case "null":
      return true;
    case "int":
      return isInt(constant.value);
    case "float":
    case "double":
      return typeof constant.value === "number";
    case "long":
      return typeof constant.value === "bigint" && BigInt.asIntN(64, constant.value) === constant.value;
    case "string":
    case "class":
    case "methodType":
      return typeof constant.value === "string";
    case "methodHandle":
      return isIntegerIn(constant.referenceKind, 1, 9) && isMember(constant.member);
    case "dynamic":
      return isCallSite(constant.site) && isFieldDescriptor(constant.site.descriptor);
    default:
      return false;
  }
}

function isCallSite(site: CallSite): boolean {
  const hasText = typeof site?.name === "string" && typeof site.descriptor === "string";
  return hasText && site.bootstrap?.kind === "methodHandle" && Array.isArray(site.args);
}

abstract class AnyInstruction<Opcode extends Op> {
  readonly op: Opcode;
  /** Where it was in the code that was read; -1 for a new instruction. */
  offset: number = -1;
  /** The source line. A new instruction without one belongs to the line before it. */
  line: number | undefined = undefined;

  constructor(op: Opcode) {
    this.op = op;
  }

  get mnemonic(): string {
    return OPCODES[this.op].mnemonic;
  }

  /** The stack slots that it takes; a long or a double is two. */
  get pops(): number {
    return slotsOf(OPCODES[this.op].pops);
  }

  /** The stack slots that it leaves. */
  get pushes(): number {
    return slotsOf(OPCODES[this.op].pushes);
  }

  /** Whether it writes a local variable. */
  get isStore(): boolean {
    const op: Op = this.op;
    return (op >= Op.istore && op <= Op.astore) || op === Op.iinc;
  }

  /** Whether control never goes straight on to the next instruction: goto, jsr, ret, a switch, a return, athrow. */
  get alwaysJumps(): boolean {
    const op: Op = this.op;
    return (op >= Op.goto && op <= Op.return) || op === Op.athrow;
  }

  /** What it does, in a few words. */
  get description(): string {
    return describeInstruction(this as unknown as Instruction);
  }
}

export class SimpleInstruction extends AnyInstruction<SimpleOp> {
  readonly kind: "simple" = "simple";

  constructor(op: SimpleOp) {
    super(op);
    demand(isSimpleOp(op), op, "is not an instruction without operands");
  }
}

export function isSimpleOp(op: Op): op is SimpleOp {
  const impliesOperand =
    (op >= Op.aconst_null && op <= Op.aload_3) || (op >= Op.istore_0 && op <= Op.astore_3) || !(op in OPCODES);
  return !impliesOperand && OPCODES[op].operands === Operands.None;
}

/** Every constant push: `ldc2_w` for a long or a double, `ldc` for the rest, `null` among them. */
export class ConstantInstruction extends AnyInstruction<Op.ldc | Op.ldc2_w> {
  readonly kind: "constant" = "constant";
  readonly constant: Constant;

  constructor(constant: Constant) {
    demand(isConstant(constant), Op.ldc, 'needs a constant, such as { kind: "int", value: 1 }');
    super(slotSize(constantType(constant)) === 2 ? Op.ldc2_w : Op.ldc);
    this.constant = constant;
  }

  override get pushes(): number {
    return this.op === Op.ldc2_w ? 2 : 1;
  }
}

/** A load, a store or `ret`. */
export class LocalInstruction extends AnyInstruction<LocalOp> {
  readonly kind: "local" = "local";
  readonly local: number;
  /** The source variable, if the class that was read names it. */
  variable: LocalVariable | undefined = undefined;

  constructor(op: LocalOp, local: number) {
    super(op);
    demand(OPCODES[op]?.operands === Operands.Local, op, "does not take a local variable");
    demand(isIntegerIn(local, 0, 0xffff), op, "needs a local variable from 0 to 65535");
    this.local = local;
  }
}

export class IncrementInstruction extends AnyInstruction<Op.iinc> {
  readonly kind: "increment" = "increment";
  readonly local: number;
  readonly increment: number;
  /** The source variable, if the class that was read names it. */
  variable: LocalVariable | undefined = undefined;

  constructor(local: number, increment: number) {
    super(Op.iinc);
    demand(isIntegerIn(local, 0, 0xffff), Op.iinc, "needs a local variable from 0 to 65535");
    demand(isIntegerIn(increment, -0x8000, 0x7fff), Op.iinc, "needs an increment from -32768 to 32767");
    this.local = local;
    this.increment = increment;
  }
}

export class JumpInstruction extends AnyInstruction<JumpOp> {
  readonly kind: "jump" = "jump";
  readonly target: Label;

  constructor(op: JumpOp, target: Label) {
    super(op);
    demand(OPCODES[op]?.operands === Operands.Jump, op, "does not take a label");
    demand(target instanceof Label, op, "needs a label");
    this.target = target;
  }
}

/** Both switches. Its opcode is `lookupswitch`; the writer picks the shorter encoding. */
export class SwitchInstruction extends AnyInstruction<Op.lookupswitch> {
  readonly kind: "switch" = "switch";
  /** In ascending order of value. The gaps of a `tableswitch` are cases that go to the default. */
  readonly cases: readonly SwitchCase[];
  readonly defaultTarget: Label;

  constructor(cases: readonly SwitchCase[], defaultTarget: Label) {
    super(Op.lookupswitch);
    demand(Array.isArray(cases) && defaultTarget instanceof Label, this.op, "needs cases and a default label");
    this.cases = cases.toSorted((a: SwitchCase, b: SwitchCase): number => a.value - b.value);
    this.defaultTarget = defaultTarget;
    this.cases.forEach(({ value, target }: SwitchCase, i: number): void => {
      demand(isInt(value) && target instanceof Label, this.op, "needs an int and a label for each case");
      if (i > 0 && value === this.cases[i - 1].value) demand(false, this.op, `has two cases for ${value}`);
    });
  }
}

export class FieldInstruction extends AnyInstruction<FieldOp> {
  readonly kind: "field" = "field";
  readonly member: MemberReference;

  constructor(op: FieldOp, member: MemberName) {
    super(op);
    demand(OPCODES[op]?.operands === Operands.Field, op, "does not take a field");
    demand(isMember(member) && isFieldDescriptor(member.descriptor), op, "needs a field with a valid descriptor");
    this.member = completed(member, op);
  }

  override get pops(): number {
    const isPut = this.op === Op.putfield || this.op === Op.putstatic;
    return (this.op >= Op.getfield ? 1 : 0) + (isPut ? slotSize(this.member.descriptor) : 0);
  }

  override get pushes(): number {
    return this.op === Op.getfield || this.op === Op.getstatic ? slotSize(this.member.descriptor) : 0;
  }
}

export class InvokeInstruction extends AnyInstruction<InvokeOp> {
  readonly kind: "invoke" = "invoke";
  readonly member: MemberReference;

  constructor(op: InvokeOp, member: MemberName) {
    super(op);
    demand(op >= Op.invokevirtual && op <= Op.invokeinterface, op, "does not take a method");
    const isValid = isMember(member) && tryParseMethodDescriptor(member.descriptor) !== undefined;
    demand(isValid, op, "needs a method with a valid descriptor");
    demand(op !== Op.invokeinterface || member.isInterface !== false, op, "needs a method of an interface");
    demand(op !== Op.invokevirtual || member.isInterface !== true, op, "needs a method of a class");
    this.member = completed(member, op);
  }

  override get pops(): number {
    return parameterSlots(this.member.descriptor) + (this.op === Op.invokestatic ? 0 : 1);
  }

  override get pushes(): number {
    return slotSize(parseMethodDescriptor(this.member.descriptor).result);
  }
}

export class InvokeDynamicInstruction extends AnyInstruction<Op.invokedynamic> {
  readonly kind: "invokedynamic" = "invokedynamic";
  readonly site: CallSite;

  constructor(site: CallSite) {
    super(Op.invokedynamic);
    const isValid = isCallSite(site) && tryParseMethodDescriptor(site.descriptor) !== undefined;
    demand(isValid, this.op, "needs a call site with a valid descriptor");
    this.site = site;
  }

  override get pops(): number {
    return parameterSlots(this.site.descriptor);
  }

  override get pushes(): number {
    return slotSize(parseMethodDescriptor(this.site.descriptor).result);
  }
}

/** `new`, `checkcast` or `instanceof`. */
export class TypeInstruction extends AnyInstruction<TypeOp> {
  readonly kind: "type" = "type";
  /** An internal name, or an array descriptor. */
  readonly type: string;

  constructor(op: TypeOp, type: string) {
    super(op);
    demand(op === Op.new || op === Op.checkcast || op === Op.instanceof, op, "does not take a class");
    demand(typeof type === "string" && type !== "", op, "needs a class name");
    demand(op !== Op.new || type[0] !== "[", op, "cannot create an array");
    this.type = type;
  }
}

/** All three array allocations. Its opcode is `newarray`. */
export class NewArrayInstruction extends AnyInstruction<Op.newarray> {
  readonly kind: "newarray" = "newarray";
  /** The descriptor of the array itself, such as `[[I`. */
  readonly type: string;
  /** How many lengths it takes from the stack. */
  readonly dimensions: number;

  constructor(type: string, dimensions: number = 1) {
    super(Op.newarray);
    const depth = typeof type === "string" && isFieldDescriptor(type) ? arrayDimensions(type) : 0;
    demand(depth >= 1 && depth <= 255, this.op, "needs an array descriptor of at most 255 dimensions");
    demand(isIntegerIn(dimensions, 1, depth), this.op, "needs at least one length, and at most one a dimension");
    this.type = type;
    this.dimensions = dimensions;
  }

  override get pops(): number {
    return this.dimensions;
  }
}

export type Instruction =
  | SimpleInstruction
  | ConstantInstruction
  | LocalInstruction
  | IncrementInstruction
  | JumpInstruction
  | SwitchInstruction
  | FieldInstruction
  | InvokeInstruction
  | InvokeDynamicInstruction
  | TypeInstruction
  | NewArrayInstruction;

/** The labels that an instruction can jump to. */
export function jumpTargets(instruction: Instruction): Label[] {
  if (instruction.kind === "jump") return [instruction.target];
  if (instruction.kind !== "switch") return [];
  return [...instruction.cases.map((entry: SwitchCase): Label => entry.target), instruction.defaultTarget];
}

/** Makes an operand that a class lacks throw, so that untyped callers get an error instead of `undefined`. */
function refuseOtherOperands(classes: readonly (readonly [{ prototype: object }, string])[]): void {
  const operands = new Set(classes.flatMap(([, own]: readonly [object, string]): string[] => own.split(" ")));
  operands.delete("");
  for (const [type, own] of classes) {
    for (const operand of operands) {
      if (own.split(" ").includes(operand)) continue;
      Object.defineProperty(type.prototype, operand, {
        get(this: Instruction): never {
          throw new BytecodeError(`${this.mnemonic} has no operand "${operand}"`);
        },
      });
    }
  }
}

refuseOtherOperands([
  [SimpleInstruction, ""],
  [ConstantInstruction, "constant"],
  [LocalInstruction, "local"],
  [IncrementInstruction, "local increment"],
  [JumpInstruction, "target"],
  [SwitchInstruction, "cases defaultTarget"],
  [FieldInstruction, "member"],
  [InvokeInstruction, "member"],
  [InvokeDynamicInstruction, "site"],
  [TypeInstruction, "type"],
  [NewArrayInstruction, "type dimensions"],
]);
