// Sorts the opcodes into the few cases of the interpreter.

import { OPCODES, Op, slotsOf } from "../../classfile/opcodes.ts";
import { callLength } from "./body.ts";
import { localAccessOf } from "./instruction-facts.ts";

/** The cases of the interpreter's switch. */
export const enum Form {
  Constant,
  WideConstant,
  PushByte,
  PushShort,
  LoadConstant,
  Load,
  LoadWide,
  Store,
  StoreWide,
  Increment,
  LoadElement,
  StoreElement,
  Pop,
  Duplicate,
  Operation,
  CompareWithZero,
  Compare,
  CompareReferences,
  CompareWithNull,
  Goto,
  Return,
  Static,
  GetField,
  PutField,
  Call,
  New,
  Length,
  TypeTest,
  Rare,
}

/** By opcode: its form, and a number that the form needs. */
export const FORMS: Uint8Array = new Uint8Array(256).fill(Form.Rare);
export const DETAILS: Int8Array = new Int8Array(256);

function assign(first: Op, last: Op, form: Form, detail: (step: number, opcode: Op) => number = () => 0): void {
  for (let opcode = first; opcode <= last; opcode++) {
    FORMS[opcode] = form;
    DETAILS[opcode] = detail(opcode - first, opcode);
  }
}

/** The detail of a load or store is its local, or -1 where an operand gives that. */
function assignLocals(first: Op, last: Op, narrowForm: Form, wideForm: Form): void {
  for (let opcode = first; opcode <= last; opcode++) {
    const { local, size } = localAccessOf(opcode, -1);
    assign(opcode, opcode, size === 2 ? wideForm : narrowForm, () => local);
  }
}

/** For the outcomes less, equal and greater, whether `ifeq` to `ifle` jump: one bit each. */
const JUMPS_WHEN: readonly number[] = [0b010, 0b101, 0b001, 0b110, 0b100, 0b011];

assign(Op.iconst_m1, Op.iconst_5, Form.Constant, (step) => step - 1);
assign(Op.fconst_0, Op.fconst_2, Form.Constant, (step) => step);
assign(Op.lconst_0, Op.lconst_1, Form.WideConstant, (step) => step);
assign(Op.dconst_0, Op.dconst_1, Form.WideConstant, (step) => step);
assign(Op.aconst_null, Op.aconst_null, Form.Constant);
assign(Op.bipush, Op.bipush, Form.PushByte);
assign(Op.sipush, Op.sipush, Form.PushShort);
assign(Op.ldc, Op.ldc2_w, Form.LoadConstant, (step) => (step === 0 ? 2 : 3));
assignLocals(Op.iload, Op.aload_3, Form.Load, Form.LoadWide);
assignLocals(Op.istore, Op.astore_3, Form.Store, Form.StoreWide);
assign(Op.iaload, Op.saload, Form.LoadElement);
assign(Op.iastore, Op.sastore, Form.StoreElement, (_, opcode) => slotsOf(OPCODES[opcode].pops));
assign(Op.pop, Op.pop2, Form.Pop, (step) => step + 1);
assign(Op.dup, Op.dup, Form.Duplicate);
assign(Op.iadd, Op.dcmpg, Form.Operation, (_, opcode) => slotsOf(OPCODES[opcode].pops));
assign(Op.iinc, Op.iinc, Form.Increment);
assign(Op.ifeq, Op.ifle, Form.CompareWithZero, (step) => JUMPS_WHEN[step]);
assign(Op.if_icmpeq, Op.if_icmple, Form.Compare, (step) => JUMPS_WHEN[step]);
assign(Op.if_acmpeq, Op.if_acmpne, Form.CompareReferences);
assign(Op.ifnull, Op.ifnonnull, Form.CompareWithNull);
assign(Op.goto, Op.goto, Form.Goto);
assign(Op.ireturn, Op.return, Form.Return, (_, opcode) => slotsOf(OPCODES[opcode].pops));
assign(Op.getstatic, Op.putstatic, Form.Static);
assign(Op.getfield, Op.getfield, Form.GetField);
assign(Op.putfield, Op.putfield, Form.PutField);
assign(Op.invokevirtual, Op.invokedynamic, Form.Call, (_, opcode) => callLength(opcode));
assign(Op.new, Op.anewarray, Form.New, (step) => (step === 1 ? 2 : 3));
assign(Op.arraylength, Op.arraylength, Form.Length);
assign(Op.checkcast, Op.instanceof, Form.TypeTest);
