// Links a lambda or method reference as `LambdaMetafactory` is specified to, without the cost of method handles.
//
//   Function<String, Integer> f = s -> s.length() + n;
//
//   final class Main$$Lambda implements Function {
//     private final int arg$1;
//     public Object apply(Object s) { return Integer.valueOf(Main.lambda$main$0(arg$1, (String) s)); }
//   }

import { Access } from "../../classfile/access-flags.ts";
import { PoolTag, ReferenceKind } from "../../classfile/constant-pool.ts";
import { PRIMITIVE_NAMES, parseMethodDescriptor, slotSize } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { nestHostOf } from "../classes/access.ts";
import { ensureInitialized, initializedBefore } from "../classes/initialization.ts";
import { isInSamePackage, isSubtype, type JavaClass } from "../classes/java-class.ts";
import type { Method } from "../classes/members.ts";
import { isPolymorphic, resolveClass, resolveMethod, resolveOwner } from "../classes/resolution.ts";
import { type CallLink, directCall } from "../execution/linking.ts";
import { WRAPPERS, widensTo, wrappedType } from "../heap/boxes.ts";
import { newObject } from "../heap/shapes.ts";
import type { Vm } from "../vm.ts";
import { bootstrapName, type Site } from "./bootstraps.ts";
import { ClassSpinner } from "./spinner.ts";

interface Signature {
  readonly descriptor: string;
  readonly parameters: readonly JavaClass[];
  readonly result: JavaClass;
}

interface Lambda {
  readonly site: Site;
  /** From the captured values to the functional interface. */
  readonly factory: Signature;
  /** The interface's method as erased, and then its bridges. */
  readonly methods: readonly Signature[];
  /** The same with the type arguments put in. */
  readonly instantiated: Signature;
  readonly kind: ReferenceKind;
  readonly named: JavaClass;
  readonly target: Method;
  /** With the receiver as the first parameter, and a constructor's class as the result. */
  readonly implementation: Signature;
  readonly interfaces: readonly JavaClass[];
  readonly isSerializable: boolean;
}

/** The flags of `altMetafactory`. */
const SERIALIZABLE: number = 1;
const MARKERS: number = 2;
const BRIDGES: number = 4;
/** Reflection does not show a method whose name is in brackets. */
const FACTORY: string = "<new>";
const OBJECT: string = "Ljava/lang/Object;";

/** Thrown for arguments that javac would not write, for which the library has the right error. */
class Unusual {}

function demand(condition: boolean): void {
  if (!condition) throw new Unusual();
}

export function linkLambda(vm: Vm, site: Site): CallLink | null {
  try {
    const lambda = readLambda(vm, site);
    const { caller } = site;
    const nestHost = nestHostOf(vm, caller);
    for (const supertype of initializedBefore(lambda.interfaces)) ensureInitialized(vm, supertype);
    const type = spin(vm, lambda).define(vm, caller, nestHost, lambda.interfaces);
    // A lambda that captures nothing is one object, which its factory only passes on.
    const only = lambda.factory.parameters.length === 0 ? newObject(vm, type) : null;
    caller.heldObjects.push(only);
    return directCall(vm, type.methodsNamed(FACTORY)[0], false, only);
  } catch (error) {
    if (error instanceof Unusual) return null;
    throw error;
  }
}

function readLambda(vm: Vm, site: Site): Lambda {
  const { caller } = site;
  const { pool } = caller.file as ClassFile;
  const args = site.args.slice();
  const next = (tag: PoolTag): number => {
    demand(args.length > 0 && pool.tag(args[0]) === tag);
    return args.shift() as number;
  };
  const signatureOf = (descriptor: string): Signature => {
    const { parameters, result } = parseMethodDescriptor(descriptor);
    const typeOf = (type: string): JavaClass => vm.classes.requireType(caller.loader, type);
    return { descriptor, parameters: parameters.map(typeOf), result: typeOf(result) };
  };
  const nextSignature = (): Signature => signatureOf(pool.text(next(PoolTag.MethodType), PoolTag.MethodType));
  const list = <T>(isThere: number, read: () => T): T[] => {
    const count = isThere ? pool.integer(next(PoolTag.Integer)) : 0;
    demand(count >= 0 && count <= args.length);
    return Array.from({ length: count }, read);
  };

  const factory = signatureOf(site.descriptor);
  const erased = nextSignature();
  const handle = next(PoolTag.MethodHandle);
  const instantiated = nextSignature();
  const flags = bootstrapName(site).endsWith(".altMetafactory") ? pool.integer(next(PoolTag.Integer)) : 0;
  const markers = list(flags & MARKERS, () => resolveClass(vm, caller, next(PoolTag.Class)));
  const bridges = list(flags & BRIDGES, nextSignature);
  const kind = pool.handleKind(handle);
  demand(args.length === 0 && kind >= ReferenceKind.InvokeVirtual && !/[<>]/.test(site.name));
  const target = resolveMethod(vm, caller, pool.handleTarget(handle));
  const named = resolveOwner(vm, caller, pool.handleTarget(handle));
  const isForeignProtected = target.flags & Access.Protected && !isInSamePackage(caller, target.owner);
  demand(!isPolymorphic(target) && !isForeignProtected && target.isStatic === (kind === ReferenceKind.InvokeStatic));
  demand(kind !== ReferenceKind.InvokeSpecial || target.isPrivate);
  const declared = signatureOf(target.descriptor);
  const isNew = kind === ReferenceKind.NewInvokeSpecial;
  const implementation = {
    descriptor: target.descriptor,
    parameters: isNew || target.isStatic ? declared.parameters : [named, ...declared.parameters],
    result: isNew ? named : declared.result,
  };

  const interfaces = new Set([factory.result, ...markers]);
  const serializable = vm.classes.boot("java/io/Serializable");
  const isSerializable = (flags & SERIALIZABLE) !== 0;
  const extendsSerializable = [...interfaces].some((type) => isSubtype(type, serializable));
  demand(
    [...interfaces].every((type) => type.isInterface && type.file?.attribute("PermittedSubclasses") === undefined),
  );
  demand(isSerializable || !extendsSerializable);
  if (isSerializable && !extendsSerializable) interfaces.add(serializable);
  const methods = [erased, ...bridges];
  demand(new Set(methods.map(({ descriptor }) => descriptor)).size === methods.length);
  return {
    site,
    factory,
    methods,
    instantiated,
    kind,
    named,
    target,
    implementation,
    interfaces: [...interfaces],
    isSerializable,
  };
}

function spin(vm: Vm, lambda: Lambda): ClassSpinner {
  const { site, factory } = lambda;
  const spinner = new ClassSpinner(`${site.caller.name.replace(".", "_")}$$Lambda`);
  const captured = factory.parameters.map(({ descriptor }) => descriptor);
  for (const [index, type] of captured.entries())
    spinner.addField(Access.Private | Access.Final, fieldName(index), type);
  const descriptor = `(${captured.length === 0 ? OBJECT : captured.join("")})${OBJECT}`;
  spinner.addMethod(Access.Private | Access.Static, FACTORY, descriptor, (): void => {
    if (captured.length === 0) spinner.load(OBJECT, 0);
    else spinner.emit(Op.new, spinner.pool.class(spinner.name));
    let slot = 0;
    for (const [index, type] of captured.entries()) {
      spinner.emit(Op.dup);
      slot = spinner.load(type, slot);
      spinner.withOwnField(Op.putfield, fieldName(index), type);
    }
    spinner.return(OBJECT);
  });
  for (const method of lambda.methods) {
    spinner.addMethod(
      Access.Public,
      site.name,
      method.descriptor,
      () => forward(vm, spinner, lambda, method),
      2 * captured.length,
    );
  }
  if (lambda.isSerializable) {
    spinner.addMethod(Access.Private | Access.Final, "writeReplace", `()${OBJECT}`, () =>
      writeReplace(spinner, lambda),
    );
  }
  return spinner;
}

function fieldName(index: number): string {
  return `arg$${index + 1}`;
}

function loadCaptured(spinner: ClassSpinner, index: number, { descriptor }: JavaClass): void {
  spinner.load(OBJECT, 0);
  spinner.withOwnField(Op.getfield, fieldName(index), descriptor);
}

function forward(vm: Vm, spinner: ClassSpinner, lambda: Lambda, method: Signature): void {
  const { factory, instantiated, implementation, kind, named, target } = lambda;
  const wanted = implementation.parameters;
  const capturedCount = factory.parameters.length;
  demand(capturedCount + method.parameters.length === wanted.length);
  demand(method.parameters.length === instantiated.parameters.length);
  const isNew = kind === ReferenceKind.NewInvokeSpecial;
  if (isNew) {
    spinner.withClass(Op.new, named);
    spinner.emit(Op.dup);
  }
  for (const [index, type] of factory.parameters.entries()) {
    demand(isSubtype(type, wanted[index]));
    loadCaptured(spinner, index, type);
  }
  let slot = 1;
  for (const [index, type] of method.parameters.entries()) {
    const actual = instantiated.parameters[index];
    demand(isSubtype(actual, type));
    slot = spinner.load(type.descriptor, slot);
    if (actual !== type) spinner.withClass(Op.checkcast, actual);
    adapt(vm, spinner, actual, wanted[capturedCount + index], false);
  }
  const virtualCall = named.isInterface ? Op.invokeinterface : Op.invokevirtual;
  spinner.invoke(isNew ? Op.invokespecial : target.isStatic ? Op.invokestatic : virtualCall, named, target);
  const size = slotSize(implementation.result.descriptor);
  if (method.result.descriptor !== "V") adapt(vm, spinner, implementation.result, method.result, true);
  else if (size > 0) spinner.emit(size === 2 ? Op.pop2 : Op.pop);
  spinner.return(method.result.descriptor);
}

const WIDENINGS: Readonly<Record<string, Op | undefined>> = {
  IJ: Op.i2l,
  IF: Op.i2f,
  ID: Op.i2d,
  JF: Op.l2f,
  JD: Op.l2d,
  FD: Op.f2d,
};

/** Converts the value on the stack. A result may be cast where an argument may not. */
function adapt(vm: Vm, spinner: ClassSpinner, from: JavaClass, to: JavaClass, mayCast: boolean): void {
  if (isSubtype(from, to)) return;
  demand(from.descriptor !== "V");
  if (!to.isPrimitive) {
    demand(from.isPrimitive ? isSubtype(vm.classes.boot(WRAPPERS[from.descriptor]), to) : mayCast);
    if (from.isPrimitive) spinner.box(from.descriptor);
    else spinner.withClass(Op.checkcast, to);
    return;
  }
  let primitive = from.isPrimitive ? from.descriptor : wrappedType(from.name);
  if (!from.isPrimitive) {
    demand(primitive !== null || mayCast);
    const holder =
      primitive === null && !"ZC".includes(to.descriptor) ? "java/lang/Number" : WRAPPERS[primitive ?? to.descriptor];
    if (primitive === null) spinner.withClass(Op.checkcast, vm.classes.boot(holder));
    primitive ??= to.descriptor;
    spinner.invokeLibrary(Op.invokevirtual, holder, `${PRIMITIVE_NAMES[primitive]}Value()${primitive}`);
  }
  demand(widensTo(primitive as string, to.descriptor));
  const widening = WIDENINGS[(primitive as string).replace(/[BCS]/, "I") + to.descriptor];
  if (widening !== undefined) spinner.emit(widening);
}

function writeReplace(spinner: ClassSpinner, lambda: Lambda): void {
  const { site, factory, target } = lambda;
  const serialized = "java/lang/invoke/SerializedLambda";
  spinner.emit(Op.new, spinner.pool.class(serialized));
  spinner.emit(Op.dup);
  spinner.withClass(Op.ldc_w, site.caller);
  for (const text of [factory.result.name, site.name, lambda.methods[0].descriptor]) spinner.pushString(text);
  // As the handle would report itself: with the class that declares the method, unless a class has it from an interface.
  const owner = target.owner.isInterface && !lambda.named.isInterface ? lambda.named : target.owner;
  spinner.emit(
    Op.sipush,
    lambda.kind === ReferenceKind.InvokeInterface && !owner.isInterface ? ReferenceKind.InvokeVirtual : lambda.kind,
  );
  for (const text of [owner.name, target.name, target.descriptor, lambda.instantiated.descriptor])
    spinner.pushString(text);
  spinner.emit(Op.sipush, factory.parameters.length);
  spinner.emit(Op.anewarray, spinner.pool.class("java/lang/Object"));
  for (const [index, type] of factory.parameters.entries()) {
    spinner.emit(Op.dup);
    spinner.emit(Op.sipush, index);
    loadCaptured(spinner, index, type);
    spinner.box(type.descriptor);
    spinner.emit(Op.aastore);
  }
  const string = "Ljava/lang/String;";
  spinner.invokeLibrary(
    Op.invokespecial,
    serialized,
    `<init>(Ljava/lang/Class;${string.repeat(3)}I${string.repeat(4)}[${OBJECT})V`,
  );
  spinner.return(OBJECT);
}
