// Links `invokedynamic`, dynamic constants, and the constants and calls of method handles (JVMS 5.4.3.5, 5.4.3.6).
// The bootstraps that javac emits are linked in the VM where their arguments are plain; all else goes to the library.

import { readBootstrapMethods } from "../../classfile/attributes.ts";
import type { Attribute } from "../../classfile/class-file.ts";
import { PoolTag, ReferenceKind } from "../../classfile/constant-pool.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { type Constant, kindOfConstant, resolveConstant } from "../classes/constants.ts";
import type { JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { mirrorOf, newMirrorArray } from "../classes/mirrors.ts";
import { resolveField, resolveMethod, resolveOwner } from "../classes/resolution.ts";
import { failure } from "../execution/failures.ts";
import { type CallLink, directCall } from "../execution/linking.ts";
import { attempt, callStatic, type Task } from "../execution/tasks.ts";
import { newReferenceArray } from "../heap/arrays.ts";
import { box, unbox } from "../heap/boxes.ts";
import { intern } from "../heap/strings.ts";
import { type JavaObject, Kind, type Reference, type Value } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { linkConcatenation } from "./concatenation.ts";
import { linkLambda } from "./lambdas.ts";
import { memberOf } from "./member-names.ts";
import { linkRecordMethod } from "./records.ts";
import { linkSwitch } from "./switches.ts";

/** A dynamic call site or constant. */
export interface Site {
  readonly caller: JavaClass;
  readonly name: string;
  readonly descriptor: string;
  /** The pool indices of the bootstrap method's handle, and of its arguments. */
  readonly handle: number;
  readonly args: readonly number[];
}

/** It gives null for a site that is better left to the library, as for its errors. It may throw `Retry`. */
type Linker = (vm: Vm, site: Site) => CallLink | null;

/** `Lookup, String, …` as a descriptor. Its short names are in `java.lang`, and those after a dot in `java.lang.invoke`. */
function bootstrapType(parameters: string, result: string = ".CallSite"): string {
  const typeOf = (name: string): string => name.replace(/^(\[?)(.*)$/, "$1Ljava/lang/$2;").replace(".", "invoke/");
  return `(${[".MethodHandles$Lookup", "String", ...parameters.split(" ")].map(typeOf).join("")})${typeOf(result)}`;
}

const WITH_ANY_ARGUMENTS: string = bootstrapType(".MethodType [Object");

/** By the method's name and descriptor. With any other descriptor there is no such method, which the usual way reports. */
const LINKERS: ReadonlyMap<string, Linker> = new Map([
  [
    `java/lang/invoke/LambdaMetafactory.metafactory${bootstrapType(".MethodType .MethodType .MethodHandle .MethodType")}`,
    linkLambda,
  ],
  [`java/lang/invoke/LambdaMetafactory.altMetafactory${WITH_ANY_ARGUMENTS}`, linkLambda],
  [
    `java/lang/invoke/StringConcatFactory.makeConcatWithConstants${bootstrapType(".MethodType String [Object")}`,
    linkConcatenation,
  ],
  [
    `java/lang/runtime/ObjectMethods.bootstrap${bootstrapType(".TypeDescriptor Class String [.MethodHandle", "Object")}`,
    linkRecordMethod,
  ],
  [`java/lang/runtime/SwitchBootstraps.typeSwitch${WITH_ANY_ARGUMENTS}`, linkSwitch],
  [`java/lang/runtime/SwitchBootstraps.enumSwitch${WITH_ANY_ARGUMENTS}`, linkSwitch],
]);

const NATIVES: string = "java/lang/invoke/MethodHandleNatives";
const [OBJECT, CLASS, STRING] = ["Ljava/lang/Object;", "Ljava/lang/Class;", "Ljava/lang/String;"];
const MEMBER_NAME: string = "Ljava/lang/invoke/MemberName;";
const BOXED_AS: Readonly<Partial<Record<PoolTag, string>>> = {
  [PoolTag.Integer]: "I",
  [PoolTag.Float]: "F",
  [PoolTag.Long]: "J",
  [PoolTag.Double]: "D",
};
/** Constants may depend on each other, but a chain this long is a cycle. */
const DEEPEST_CONSTANT: number = 200;

class ConstantsUnderWay {
  readonly depths: Map<unknown, number> = new Map();
}

function siteAt(caller: JavaClass, index: number): Site {
  const file = caller.file as ClassFile;
  const { pool } = file;
  caller.bootstrapMethods ??= readBootstrapMethods(file.attribute("BootstrapMethods") as Attribute);
  const nameAndType = pool.second(index);
  const { handle, args } = caller.bootstrapMethods[pool.first(index)];
  return { caller, name: pool.nameOf(nameAndType), descriptor: pool.descriptorOf(nameAndType), handle, args };
}

export function bootstrapName({ caller, handle }: Site): string {
  const { pool } = caller.file as ClassFile;
  const { owner, name } = pool.member(pool.handleTarget(handle));
  return `${owner}.${name}`;
}

export function* linkCallSite(vm: Vm, { owner }: Method, index: number): Task<CallLink> {
  const site = siteAt(owner, index);
  const { pool } = owner.file as ClassFile;
  const linker = LINKERS.get(bootstrapName(site) + pool.member(pool.handleTarget(site.handle)).descriptor);
  const own = linker === undefined ? null : yield* attempt(() => linker(vm, site));
  if (own !== null) return own;
  const appendix = newReferenceArray(vm, vm.core.object, [null]);
  const args = yield* bootstrapArguments(vm, site, () => methodType(vm, owner, site.descriptor));
  const invoker = yield* callStatic(
    vm,
    NATIVES,
    `linkCallSite(${OBJECT.repeat(5)}[${OBJECT})${MEMBER_NAME}`,
    ...args,
    appendix,
  );
  return invokerCall(vm, owner, invoker, appendix.d[0], false);
}

/** A call of `invokeExact`, of `invoke`, or of an access mode of a `VarHandle`. */
export function* linkPolymorphicCall(vm: Vm, caller: JavaClass, method: Method): Task<CallLink> {
  const appendix = newReferenceArray(vm, vm.core.object, [null]);
  const type = yield* methodType(vm, caller, method.descriptor);
  const invoker = yield* callStatic(
    vm,
    NATIVES,
    `linkMethod(${CLASS}I${CLASS}${STRING}${OBJECT}[${OBJECT})${MEMBER_NAME}`,
    mirrorOf(vm, caller),
    ReferenceKind.InvokeVirtual,
    mirrorOf(vm, method.owner),
    intern(vm, method.name),
    type,
    appendix,
  );
  return invokerCall(vm, caller, invoker, appendix.d[0], true);
}

function invokerCall(vm: Vm, caller: JavaClass, invoker: Value, appendix: Reference, hasReceiver: boolean): CallLink {
  const method = memberOf(invoker as JavaObject) as Method;
  caller.heldObjects.push(appendix);
  return directCall(vm, method, hasReceiver, appendix, method.owner);
}

/** A method type, a method handle or a dynamic constant. */
export function* linkConstant(vm: Vm, from: JavaClass, index: number): Task<Constant> {
  const { pool } = from.file as ClassFile;
  const tag = pool.tag(index);
  let object: Reference;
  if (tag === PoolTag.MethodType) object = yield* methodType(vm, from, pool.text(index, tag));
  else
    object = yield* tag === PoolTag.MethodHandle
      ? methodHandle(vm, from, index)
      : dynamicConstant(vm, siteAt(from, index));
  from.heldObjects.push(object);
  const kind = kindOfConstant(pool, index);
  if (kind === Kind.Reference) return { kind, value: object, high: 0 };
  const [value, high = 0] = unbox(object, pool.descriptorOf(pool.second(index)));
  return { kind, value, high };
}

function* dynamicConstant(vm: Vm, site: Site): Task<Reference> {
  const { depths } = vm.state(ConstantsUnderWay);
  const { thread } = vm;
  const depth = depths.get(thread) ?? 0;
  if (depth > DEEPEST_CONSTANT) throw failure("StackOverflowError");
  depths.set(thread, depth + 1);
  try {
    const args = yield* bootstrapArguments(vm, site, () => typeMirror(vm, site.caller, site.descriptor));
    return (yield* callStatic(vm, NATIVES, `linkDynamicConstant(${OBJECT.repeat(5)})${OBJECT}`, ...args)) as Reference;
  } finally {
    if (depth === 0) depths.delete(thread);
    else depths.set(thread, depth);
  }
}

/** The caller, the bootstrap method, the name, the type and the static arguments, as the library takes them. */
function* bootstrapArguments(vm: Vm, site: Site, resolveType: () => Task<JavaObject>): Task<Value[]> {
  const { caller } = site;
  const handle = yield* boxedConstant(vm, caller, site.handle);
  const type = yield* resolveType();
  const values: Reference[] = [];
  for (const index of site.args) values.push(yield* boxedConstant(vm, caller, index));
  const args = values.length === 0 ? null : newReferenceArray(vm, vm.core.object, values);
  return [mirrorOf(vm, caller), handle, intern(vm, site.name), type, args];
}

function* boxedConstant(vm: Vm, from: JavaClass, index: number): Task<Reference> {
  const { pool } = from.file as ClassFile;
  const tag = pool.tag(index);
  const { value, high } = yield* attempt(() => resolveConstant(vm, from, index));
  return yield* box(
    vm,
    tag === PoolTag.Dynamic ? pool.descriptorOf(pool.second(index)) : (BOXED_AS[tag] ?? OBJECT),
    value,
    high,
  );
}

function* typeMirror(vm: Vm, from: JavaClass, descriptor: string): Task<JavaObject> {
  return mirrorOf(vm, yield* attempt(() => vm.classes.requireType(from.loader, descriptor)));
}

function* methodType(vm: Vm, from: JavaClass, descriptor: string): Task<JavaObject> {
  const { parameters, result } = parseMethodDescriptor(descriptor);
  const types = yield* attempt(() => parameters.map((type) => vm.classes.requireType(from.loader, type)));
  const signature = `findMethodHandleType(${CLASS}[${CLASS})Ljava/lang/invoke/MethodType;`;
  return (yield* callStatic(
    vm,
    NATIVES,
    signature,
    yield* typeMirror(vm, from, result),
    newMirrorArray(vm, types),
  )) as JavaObject;
}

function* methodHandle(vm: Vm, from: JavaClass, index: number): Task<JavaObject> {
  const { pool } = from.file as ClassFile;
  const [kind, target] = [pool.handleKind(index), pool.handleTarget(index)];
  const { name, descriptor } = pool.member(target);
  const isField = kind <= ReferenceKind.PutStatic;
  yield* attempt(() => (isField ? resolveField(vm, from, target) : resolveMethod(vm, from, target)));
  const type = yield* isField ? typeMirror(vm, from, descriptor) : methodType(vm, from, descriptor);
  const owner = mirrorOf(vm, resolveOwner(vm, from, target));
  const signature = `linkMethodHandleConstant(${CLASS}I${CLASS}${STRING}${OBJECT})Ljava/lang/invoke/MethodHandle;`;
  return (yield* callStatic(
    vm,
    NATIVES,
    signature,
    mirrorOf(vm, from),
    kind,
    owner,
    intern(vm, name),
    type,
  )) as JavaObject;
}
