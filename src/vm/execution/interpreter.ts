// Runs the bytecode of one frame. Every exception that an instruction can throw is thrown here: compiled code that
// meets one hands its frame over, and the instruction runs again.
//
// V8 throws its optimized version of `execute` away whenever a case runs for the first time. So the cases are few, and
// what is rare or comes in many variants goes through a table or a function.

import { s2At } from "../../classfile/byte-reader.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import type { Constant } from "../classes/constants.ts";
import { ensureInitialized } from "../classes/initialization.ts";
import { ClassState, isSubtype, type JavaClass } from "../classes/java-class.ts";
import type { Field, Method } from "../classes/members.ts";
import { selectMethod } from "../classes/selection.ts";
import { fieldsOf } from "../heap/fields.ts";
import { wide } from "../heap/longs.ts";
import { newObject } from "../heap/shapes.ts";
import {
  type ByteArray,
  type JavaArray,
  Kind,
  type LongArray,
  type NumberArray,
  narrow,
  type Reference,
  type ReferenceArray,
  slotsOfKind,
  type Value,
} from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { type Body, weightOf } from "./body.ts";
import { invoke } from "./calls.ts";
import { canStore, castFailure, checkedArray, newCheckedArray } from "./checks.ts";
import { failure, nonNull } from "./failures.ts";
import { DETAILS, FORMS, Form } from "./forms.ts";
import { type Frame, Resumption } from "./frame.ts";
import { type CallLink, linkInstruction } from "./linking.ts";
import { OPERATIONS, type Operation } from "./operations.ts";
import { executeRare } from "./rare-instructions.ts";

/** The frame has jumped back, and the scheduler or the JIT must have a look before it goes on. */
export const AT_LOOP: unique symbol = Symbol("at a loop");
/** Compiled code has handed the frame back, for the interpreter to go on. */
export const PROCEED: unique symbol = Symbol("proceed");

/** How a stretch of a frame's work has ended: with what `Code` gives, or with one of the two above. */
export type Signal = Value | undefined | typeof AT_LOOP | typeof PROCEED;

/** See `Observer`. */
export const GIVE_WAY: unique symbol = Symbol("give way");

/** It may throw what a native may. */
export function execute(vm: Vm, frame: Frame, room: number): Signal {
  const method = frame.method as Method;
  const { code, links } = method.body as Body;
  const { slots: s } = frame;
  const { observer } = vm;
  let { pc, sp } = frame;
  for (;;) {
    frame.pc = pc;
    frame.sp = sp;
    if (observer !== null && isHeldByObserver(vm, frame)) return undefined;
    const opcode = code[pc];
    const detail = DETAILS[opcode];
    let jumps = true;
    switch (FORMS[opcode]) {
      case Form.Constant:
        s[sp++] = opcode === Op.aconst_null ? null : detail;
        pc++;
        continue;
      case Form.WideConstant:
        s[sp++] = detail;
        s[sp++] = 0;
        pc++;
        continue;
      case Form.PushByte:
        s[sp++] = (code[pc + 1] << 24) >> 24;
        pc += 2;
        continue;
      case Form.PushShort:
        s[sp++] = s2At(code, pc + 1);
        pc += 3;
        continue;
      case Form.LoadConstant: {
        const constant = (links[pc] ?? linkInstruction(vm, method, pc)) as Constant;
        s[sp] = constant.value;
        s[sp + 1] = constant.high;
        sp += slotsOfKind(constant.kind);
        pc += detail;
        continue;
      }
      case Form.Load:
        s[sp++] = s[detail < 0 ? code[++pc] : detail];
        pc++;
        continue;
      case Form.LoadWide: {
        const local = detail < 0 ? code[++pc] : detail;
        s[sp++] = s[local];
        s[sp++] = s[local + 1];
        pc++;
        continue;
      }
      case Form.Store:
        s[detail < 0 ? code[++pc] : detail] = s[--sp];
        pc++;
        continue;
      case Form.StoreWide: {
        const local = detail < 0 ? code[++pc] : detail;
        s[local + 1] = s[--sp];
        s[local] = s[--sp];
        pc++;
        continue;
      }
      case Form.Increment:
        s[code[pc + 1]] = ((s[code[pc + 1]] as number) + ((code[pc + 2] << 24) >> 24)) | 0;
        pc += 3;
        continue;
      case Form.LoadElement:
        sp = loadElement(opcode, s, sp - 2);
        pc++;
        continue;
      case Form.StoreElement:
        sp -= detail;
        storeElement(opcode, s, sp);
        pc++;
        continue;
      case Form.Pop:
        sp -= detail;
        pc++;
        continue;
      case Form.Duplicate:
        s[sp] = s[sp - 1];
        sp++;
        pc++;
        continue;
      case Form.Operation:
        sp = operate(opcode, s as number[], sp - detail);
        pc++;
        continue;
      case Form.CompareWithZero:
        jumps = (detail & outcome(s[--sp] as number, 0)) !== 0;
        break;
      case Form.Compare:
        sp -= 2;
        jumps = (detail & outcome(s[sp] as number, s[sp + 1] as number)) !== 0;
        break;
      case Form.CompareReferences:
        sp -= 2;
        jumps = (s[sp] === s[sp + 1]) === (opcode === Op.if_acmpeq);
        break;
      case Form.CompareWithNull:
        jumps = (s[--sp] === null) === (opcode === Op.ifnull);
        break;
      case Form.Goto:
        break;
      case Form.Return:
        if (opcode === Op.lreturn) wide.high = s[sp - 1] as number;
        if (opcode === Op.ireturn && !method.owner.isTrusted)
          return narrow(method.descriptor.at(-1) as string, s[sp - 1] as number);
        return detail === 0 ? 0 : s[sp - detail];
      case Form.Static: {
        const field = (links[pc] ?? linkInstruction(vm, method, pc)) as Field;
        if (field.owner.state !== ClassState.Initialized) ensureInitialized(vm, field.owner);
        if (opcode === Op.getstatic) {
          s[sp] = field.cell.v;
          s[sp + 1] = field.cell.w;
          sp += slotsOfKind(field.kind);
        } else {
          sp -= slotsOfKind(field.kind);
          field.cell.v = field.kind === Kind.Int ? narrow(field.descriptor, s[sp] as number) : s[sp];
          if (field.kind === Kind.Long) field.cell.w = s[sp + 1] as number;
        }
        pc += 3;
        continue;
      }
      case Form.GetField: {
        const field = (links[pc] ?? linkInstruction(vm, method, pc)) as Field;
        const values = fieldsOf(nonNull(s[sp - 1] as Reference));
        s[sp - 1] = values[field.key];
        if (field.kind >= Kind.Long) s[sp++] = field.kind === Kind.Long ? values[field.highKey] : 0;
        pc += 3;
        continue;
      }
      case Form.PutField: {
        const field = (links[pc] ?? linkInstruction(vm, method, pc)) as Field;
        sp -= slotsOfKind(field.kind) + 1;
        const values = fieldsOf(nonNull(s[sp] as Reference));
        values[field.key] = field.kind === Kind.Int ? narrow(field.descriptor, s[sp + 1] as number) : s[sp + 1];
        if (field.kind === Kind.Long) values[field.highKey] = s[sp + 2];
        pc += 3;
        continue;
      }
      case Form.Call: {
        const link = (links[pc] ?? linkInstruction(vm, method, pc)) as CallLink;
        let callee = link.method;
        const kind = callee.result;
        if (link.initializes !== null && link.initializes.state !== ClassState.Initialized) {
          ensureInitialized(vm, link.initializes);
        }
        if (link.appendix !== null) s[sp++] = link.appendix;
        sp -= callee.argumentSlots;
        if (link.hasReceiver) {
          const receiver = nonNull(s[sp] as Reference);
          if (link.isVirtual) callee = selectMethod(receiver.c, callee);
        }
        const result = invoke(vm, callee, s, sp, room);
        if (result === undefined) {
          frame.sp = sp;
          frame.resumption = kind;
          return undefined;
        }
        s[sp] = result;
        s[sp + 1] = kind === Kind.Long ? wide.high : 0;
        sp += slotsOfKind(kind);
        pc += detail;
        continue;
      }
      case Form.New: {
        const type = (links[pc] ?? linkInstruction(vm, method, pc)) as JavaClass;
        if (opcode === Op.new) {
          if (type.state !== ClassState.Initialized) ensureInitialized(vm, type);
          s[sp++] = newObject(vm, type);
        } else s[sp - 1] = newCheckedArray(vm, type, s[sp - 1] as number);
        pc += detail;
        continue;
      }
      case Form.Length:
        s[sp - 1] = nonNull(s[sp - 1] as JavaArray | null).length;
        pc++;
        continue;
      case Form.TypeTest: {
        const object = s[sp - 1] as Reference;
        let passes = false;
        if (object !== null) {
          const type = (links[pc] ?? linkInstruction(vm, method, pc)) as JavaClass;
          passes = isSubtype(object.c, type);
          if (!passes && opcode === Op.checkcast) throw castFailure(vm, object.c, type);
        }
        if (opcode === Op.instanceof) s[sp - 1] = passes ? 1 : 0;
        pc += 3;
        continue;
      }
      default:
        if (opcode === Op.athrow) {
          vm.exception = nonNull(s[sp - 1] as Reference);
          return undefined;
        }
        executeRare(vm, frame, code, opcode);
        if (frame.pc <= pc && reachesLoop(vm, method, pc - frame.pc)) return AT_LOOP;
        ({ pc, sp } = frame);
        continue;
    }
    const offset = jumps ? s2At(code, pc + 1) : 3;
    pc += offset;
    if (offset <= 0 && reachesLoop(vm, method, -offset)) {
      frame.pc = pc;
      frame.sp = sp;
      return AT_LOOP;
    }
  }
}

/** After a jump back by `distance` bytes. */
function reachesLoop(vm: Vm, method: Method, distance: number): boolean {
  vm.fuel -= weightOf(distance);
  return ++method.heat >= vm.jit.hot || vm.fuel < 0;
}

function outcome(a: number, b: number): number {
  return a < b ? 0b001 : a === b ? 0b010 : 0b100;
}

function isHeldByObserver(vm: Vm, frame: Frame): boolean {
  const isSeen = frame.resumption === Resumption.Repeat;
  frame.resumption = Resumption.Proceed;
  const pause = isSeen ? undefined : vm.observer?.(frame);
  if (pause === undefined) return false;
  if (pause === GIVE_WAY) vm.scheduler.preempt();
  else {
    vm.scheduler.standStill(pause);
    frame.resumption = Resumption.Repeat;
  }
  vm.unwinding = true;
  return true;
}

/** The operands start at `at`. It gives the new top of the stack. */
function operate(opcode: Op, s: number[], at: number): number {
  if (opcode >= Op.idiv && opcode <= Op.lrem) {
    const isZero =
      opcode === Op.idiv || opcode === Op.irem
        ? s[at + 1] === 0
        : (opcode === Op.ldiv || opcode === Op.lrem) && (s[at + 2] | s[at + 3]) === 0;
    if (isZero) throw failure("ArithmeticException", "/ by zero");
  }
  s[at] = (OPERATIONS[opcode] as Operation).run(s[at], s[at + 1], s[at + 2], s[at + 3]);
  const { pushes } = OPCODES[opcode];
  if (pushes !== "J" && pushes !== "D") return at + 1;
  s[at + 1] = pushes === "J" ? wide.high : 0;
  return at + 2;
}

function loadElement(opcode: Op, s: Value[], at: number): number {
  const index = s[at + 1] as number;
  const array = checkedArray(s[at], index);
  if (opcode === Op.laload) {
    s[at] = (array as LongArray).d[2 * index];
    s[at + 1] = (array as LongArray).d[2 * index + 1];
    return at + 2;
  }
  s[at] = opcode === Op.aaload ? (array as ReferenceArray).d[index] : (array as NumberArray)[index];
  s[at + 1] = 0;
  return opcode === Op.daload ? at + 2 : at + 1;
}

function storeElement(opcode: Op, s: Value[], at: number): void {
  const index = s[at + 1] as number;
  const array = checkedArray(s[at], index);
  const value = s[at + 2];
  if (opcode === Op.aastore) {
    const object = value as Reference;
    if (object !== null && !canStore(array as ReferenceArray, object))
      throw failure("ArrayStoreException", object.c.javaName);
    (array as ReferenceArray).d[index] = object;
  } else if (opcode === Op.lastore) {
    (array as LongArray).d[2 * index] = value as number;
    (array as LongArray).d[2 * index + 1] = s[at + 3] as number;
  } else if (opcode === Op.bastore) (array as ByteArray)[index] = (value as number) & (array as ByteArray).k;
  else (array as NumberArray)[index] = value as number;
}
