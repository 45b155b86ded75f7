// Links the `toString`, `hashCode` and `equals` of a record, as `ObjectMethods` is specified to.

import { Access } from "../../classfile/access-flags.ts";
import { PoolTag, ReferenceKind } from "../../classfile/constant-pool.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Field } from "../classes/members.ts";
import { resolveClass, resolveField } from "../classes/resolution.ts";
import { type CallLink, directCall } from "../execution/linking.ts";
import { WRAPPERS } from "../heap/boxes.ts";
import { Kind } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import type { Site } from "./bootstraps.ts";
import { ClassSpinner } from "./spinner.ts";

const OBJECT: string = "Ljava/lang/Object;";
const BUILDER: string = "java/lang/StringBuilder";

export function linkRecordMethod(vm: Vm, { caller, name, descriptor, args }: Site): CallLink | null {
  const { pool } = caller.file as ClassFile;
  const [typeIndex = 0, namesIndex = 0, ...getters] = args;
  const isGetter = (index: number): boolean =>
    pool.tag(index) === PoolTag.MethodHandle && pool.handleKind(index) === ReferenceKind.GetField;
  if (pool.tag(typeIndex) !== PoolTag.Class || pool.tag(namesIndex) !== PoolTag.String || !getters.every(isGetter))
    return null;
  const record = resolveClass(vm, caller, typeIndex);
  const fields = getters.map((index) => resolveField(vm, caller, pool.handleTarget(index)));
  const names = pool.string(namesIndex).split(";").filter(Boolean);
  if (names.length !== fields.length || fields.some((field) => field.owner !== record || field.isStatic)) return null;
  const spinner = new ClassSpinner(`${caller.name.replace(".", "_")}$$Record`);
  const write = new Map([
    [`toString(${record.descriptor})Ljava/lang/String;`, () => writeToString(spinner, record, fields, names)],
    [`hashCode(${record.descriptor})I`, () => writeHashCode(spinner, fields)],
    [`equals(${record.descriptor}${OBJECT})Z`, () => writeEquals(spinner, record, fields)],
  ]).get(name + descriptor);
  if (write === undefined) return null;
  spinner.addMethod(Access.Static, name, descriptor, write);
  return directCall(vm, spinner.define(vm, caller, caller, []).methods[0], false);
}

function loadField(spinner: ClassSpinner, slot: number, field: Field): void {
  spinner.load(OBJECT, slot);
  spinner.withField(Op.getfield, field);
}

function writeToString(
  spinner: ClassSpinner,
  record: JavaClass,
  fields: readonly Field[],
  names: readonly string[],
): void {
  const append = (type: string): void =>
    spinner.invokeLibrary(Op.invokevirtual, BUILDER, `append(${type})L${BUILDER};`);
  const appendText = (text: string): void => {
    spinner.pushString(text);
    append("Ljava/lang/String;");
  };
  spinner.emit(Op.new, spinner.pool.class(BUILDER));
  spinner.emit(Op.dup);
  spinner.withClass(Op.ldc_w, record);
  spinner.invokeLibrary(Op.invokevirtual, "java/lang/Class", "getSimpleName()Ljava/lang/String;");
  spinner.invokeLibrary(Op.invokespecial, BUILDER, "<init>(Ljava/lang/String;)V");
  appendText("[");
  for (const [index, field] of fields.entries()) {
    appendText(`${index === 0 ? "" : ", "}${names[index]}=`);
    loadField(spinner, 0, field);
    append(field.kind === Kind.Reference ? OBJECT : field.descriptor.replace(/[BS]/, "I"));
  }
  appendText("]");
  spinner.invokeLibrary(Op.invokevirtual, BUILDER, "toString()Ljava/lang/String;");
  spinner.return(OBJECT);
}

/** `(a * 31 + b) * 31 + c`, over the hash of each component. */
function writeHashCode(spinner: ClassSpinner, fields: readonly Field[]): void {
  spinner.emit(Op.iconst_0);
  for (const field of fields) {
    const { kind, descriptor } = field;
    spinner.emit(Op.sipush, 31);
    spinner.emit(Op.imul);
    loadField(spinner, 0, field);
    if (kind === Kind.Reference) spinner.invokeLibrary(Op.invokestatic, "java/util/Objects", `hashCode(${OBJECT})I`);
    else if (!"BCSI".includes(descriptor))
      spinner.invokeLibrary(Op.invokestatic, WRAPPERS[descriptor], `hashCode(${descriptor})I`);
    spinner.emit(Op.iadd);
  }
  spinner.return("I");
}

function writeEquals(spinner: ClassSpinner, record: JavaClass, fields: readonly Field[]): void {
  spinner.load(OBJECT, 0);
  spinner.load(OBJECT, 1);
  spinner.returnUnless(Op.if_acmpne, 1);
  spinner.load(OBJECT, 1);
  spinner.withClass(Op.instanceof, record);
  spinner.returnUnless(Op.ifne, 0);
  // The library compares the last component first, which a component's own `equals` can see.
  for (const field of fields.toReversed()) {
    const { kind, descriptor } = field;
    loadField(spinner, 0, field);
    loadField(spinner, 1, field);
    if (kind === Kind.Reference)
      spinner.invokeLibrary(Op.invokestatic, "java/util/Objects", `equals(${OBJECT}${OBJECT})Z`);
    else if (kind === Kind.Long) spinner.emit(Op.lcmp);
    else if (kind !== Kind.Int)
      spinner.invokeLibrary(Op.invokestatic, WRAPPERS[descriptor], `compare(${descriptor}${descriptor})I`);
    spinner.returnUnless(kind === Kind.Reference ? Op.ifne : kind === Kind.Int ? Op.if_icmpeq : Op.ifeq, 0);
  }
  spinner.emit(Op.iconst_1);
  spinner.return("Z");
}
