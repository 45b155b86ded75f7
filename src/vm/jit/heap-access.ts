// Translates the instructions that touch constants, fields, arrays, classes and monitors.

import { Op } from "../../classfile/opcodes.ts";
import type { Constant } from "../classes/constants.ts";
import { implementsInterface, isSubtype, type JavaClass } from "../classes/java-class.ts";
import type { Field } from "../classes/members.ts";
import { canStore, newArrayIfRoom, newMultiArrayIfRoom } from "../execution/checks.ts";
import { Kind, slotsOfKind, type Value } from "../heap/values.ts";
import { isConstant, Role } from "./bindings.ts";
import { guardInitialized, linkIfPossible, linkOrEnd } from "./links.ts";
import { atom, expression, listOf, literal, NULL, type Operand, ZERO } from "./operands.ts";
import type { Translation } from "./translation.ts";
import { ExitKind } from "./unit.ts";

export function translateHeapAccess(to: Translation, opcode: Op): void {
  if (opcode >= Op.iaload && opcode <= Op.saload) loadElement(to, opcode);
  else if (opcode >= Op.iastore && opcode <= Op.sastore) storeElement(to, opcode);
  else if (opcode === Op.checkcast || opcode === Op.instanceof) testType(to, opcode);
  else if (opcode === Op.arraylength) {
    const [array] = to.peek(1);
    to.guard(to.nullTest(array));
    to.replace(1, expression(`${array.text}.length`, [array]));
  } else if (opcode === Op.monitorenter || opcode === Op.monitorexit) {
    const [object] = to.peek(1);
    to.guard(
      to.nullTest(object),
      `!vm.monitors.${opcode === Op.monitorenter ? "tryEnter" : "release"}(${object.text})`,
    );
    to.replace(1);
    to.hasEffect = true;
  } else {
    const link = linkOrEnd(to);
    if (link === null) return;
    if (opcode <= Op.ldc2_w) pushConstant(to, link as Constant);
    else if (opcode <= Op.putstatic) accessStatic(to, link as Field, opcode === Op.putstatic);
    else if (opcode <= Op.putfield) accessField(to, link as Field, opcode === Op.putfield);
    else allocate(to, opcode);
  }
}

/** `value` is the constant of the instruction's link. */
export function constantOperand(to: Translation, value: Value): Operand {
  if (typeof value === "number") return literal(value);
  if (value === null) return NULL;
  const name = to.linked(Role.Constant);
  to.nonNull.add(name);
  return atom(name);
}

function pushConstant(to: Translation, { kind, value, high }: Constant): void {
  to.stack.push(constantOperand(to, value));
  if (kind >= Kind.Long) to.stack.push(kind === Kind.Long ? literal(high) : ZERO);
}

/** Reads a value of that kind from one or two properties, in place of `count` slots. */
function read(to: Translation, count: number, kind: Kind, low: string, high: string): void {
  const results = [to.assign(low)];
  if (kind >= Kind.Long) results.push(kind === Kind.Long ? to.assign(high) : ZERO);
  to.replace(count, ...results);
}

/** Writes the top of the stack, and pops `count` slots below that as well. */
function write(to: Translation, count: number, { kind, descriptor }: Field, low: string, high: string): void {
  const [value, highWord] = to.peek(slotsOfKind(kind), 0);
  to.emit(`${low}=${to.narrowed(descriptor, value).text};\n`);
  if (kind === Kind.Long) to.emit(`${high}=${highWord.text};\n`);
  to.replace(count + slotsOfKind(kind));
  to.hasEffect = true;
}

function accessStatic(to: Translation, field: Field, isWrite: boolean): void {
  const { kind, cell } = field;
  if (guardInitialized(to) && isConstant(field) && !isWrite) {
    pushConstant(to, { kind, value: cell.v, high: cell.w });
    return;
  }
  const name = to.linked(Role.Cell);
  if (isWrite) write(to, 0, field, `${name}.v`, `${name}.w`);
  else read(to, 0, kind, `${name}.v`, `${name}.w`);
}

function accessField(to: Translation, field: Field, isWrite: boolean): void {
  const [object] = to.peek(isWrite ? 1 + slotsOfKind(field.kind) : 1, 1);
  to.guard(to.nullTest(object));
  const [low, high] = [`${object.text}.${field.key}`, `${object.text}.${field.highKey}`];
  if (isWrite) write(to, 1, field, low, high);
  else read(to, 1, field.kind, low, high);
}

function loadElement(to: Translation, opcode: Op): void {
  const [array, index] = to.peek(2);
  if (opcode === Op.laload) {
    to.guard(to.nullTest(array), `${index.text}>>>0>=${array.text}.length`);
    read(to, 2, Kind.Long, `${array.text}.d[${index.text}<<1]`, `${array.text}.d[${index.text}<<1|1]`);
    return;
  }
  // JavaScript's own check of the bounds serves: beyond them it gives `undefined`.
  const element = to.newVariable();
  to.guard(
    to.nullTest(array),
    `(${element.text}=${array.text}${opcode === Op.aaload ? ".d" : ""}[${index.text}])===void 0`,
  );
  to.replace(2, element);
  if (opcode === Op.daload) to.stack.push(ZERO);
}

function storeElement(to: Translation, opcode: Op): void {
  const count = opcode === Op.lastore || opcode === Op.dastore ? 4 : 3;
  const [array, index, value, high] = to.peek(count, opcode === Op.aastore ? 3 : 2);
  const [a, i, v] = [array.text, index.text, value.text];
  const isOutside = `${i}>>>0>=${a}${opcode === Op.aastore ? ".d" : ""}.length`;
  const { unit } = to;
  const isForeign =
    opcode === Op.aastore && value !== NULL
      ? `${a}.c!==${unit.bind(unit.vm.core.objectArray)}&&${v}!==null&&${v}.c!==${a}.c.component&&!${unit.bind(canStore)}(${a},${v})`
      : "";
  to.guard(to.nullTest(array), isOutside, isForeign);
  if (opcode === Op.aastore) to.emit(`${a}.d[${i}]=${v};\n`);
  else if (opcode === Op.lastore) to.emit(`${a}.d[${i}<<1]=${v};\n${a}.d[${i}<<1|1]=${high.text};\n`);
  else {
    const mayBeWideBoolean =
      opcode === Op.bastore && value.value !== 0 && value.value !== 1 && !to.method.owner.isTrusted;
    to.emit(`${a}[${i}]=${v}${mayBeWideBoolean ? `&${a}.k` : ""};\n`);
  }
  to.replace(count);
  to.hasEffect = true;
}

/** The condition that an object, which is not null, is of that type. */
export function instanceTest(to: Translation, object: string, type: JavaClass, role: Role): string {
  const { unit } = to;
  const name = to.linked(role);
  if (type.isInterface) return `${unit.bind(implementsInterface)}(${object}.c,${name})`;
  const isExact = `${object}.c===${name}`;
  if (type.element.isFinal) return isExact;
  const isBelow =
    type.component === null
      ? `${object}.c.ancestors[${type.depth}]===${name}`
      : `${unit.bind(isSubtype)}(${object}.c,${name})`;
  return type.isAbstract && type.component === null ? isBelow : `(${isExact}||${isBelow})`;
}

function testType(to: Translation, opcode: Op): void {
  const [object] = to.peek(1);
  const type = linkIfPossible<JavaClass>(to);
  const isObject = to.nonNull.has(object.text) ? "" : `${object.text}!==null&&`;
  if (type === null) {
    // Only null has come here, for which the class is not looked up.
    to.emit(`if(${object.text}!==null)${to.trap(ExitKind.Surprise)}`);
    if (opcode === Op.instanceof) to.replace(1, ZERO);
  } else if (opcode === Op.checkcast) to.guard(`${isObject}!(${instanceTest(to, object.text, type, Role.Type)})`);
  else {
    const test = isObject + instanceTest(to, object.text, type, Role.Type);
    const comparison = (operator: string): string =>
      operator === "!==" ? test : operator === "===" ? `!(${test})` : `(${test}?1:0)${operator}0`;
    to.replace(1, expression(`${test}?1:0`, [object], comparison));
  }
}

function allocate(to: Translation, opcode: Op): void {
  const { unit } = to;
  let object: Operand;
  let count = 0;
  if (opcode === Op.new) {
    guardInitialized(to);
    object = to.assign(`${to.linked(Role.Allocator)}()`);
  } else {
    const isMulti = opcode === Op.multianewarray;
    count = isMulti ? to.body.code[to.pc + 3] : 1;
    const lengths = listOf(to.peek(count));
    const maker = isMulti
      ? `${unit.bind(newMultiArrayIfRoom)}(vm,${to.linked(Role.Type)},[${lengths}])`
      : `${unit.bind(newArrayIfRoom)}(vm,${to.linked(Role.Type)},${lengths})`;
    object = to.newVariable();
    to.guard(`(${object.text}=${maker})===void 0`);
  }
  to.nonNull.add(object.text);
  to.replace(count, object);
}
