// Method invocation and instance creation (JLS 15.9.4, 15.12.4; JVMS 3.7, 3.8).

import { Op } from "../classfile/opcodes.ts";
import { Flag } from "../model/flags.ts";
import { type MethodSymbol, SymbolKind } from "../model/symbols.ts";
import { type MethodType, type Type, VOID } from "../model/types.ts";
import type { DynamicCall } from "../syntax/lowered.ts";
import { type Call, type ConstructorCall, type FieldAccess, isTypeSyntax, Kind, type New } from "../syntax/tree.ts";
import { wordsOfAll } from "./descriptors.ts";
import { type Emitter, present } from "./emitter.ts";
import { compileMatchHandler } from "./exceptions.ts";
import { pushArguments } from "./expressions.ts";
import { UNINITIALIZED, Uninitialized } from "./frames.ts";
import { isInterface } from "./pool.ts";

/** From this target on, classes have nests, and private methods are called like others. */
export const FIRST_TARGET_WITH_NESTS = 11;

/** The receiver is an expression: not the name of a type, as `super` is before a static member. */
export function hasValueReceiver(tree: Call | FieldAccess): boolean {
  const receiver = tree.receiver;
  if (receiver === null) return false;
  if (receiver.kind === Kind.Super) {
    const member = tree.kind === Kind.Call ? tree.method : tree.symbol;
    return member?.kind !== SymbolKind.Package && ((member?.flags ?? 0) & Flag.Static) === 0;
  }
  if (receiver.kind === Kind.Identifier || receiver.kind === Kind.FieldAccess) {
    return receiver.symbol?.kind === SymbolKind.Variable;
  }
  return !isTypeSyntax(receiver);
}

/** For a call with no expression before its name. */
export function pushReceiver(e: Emitter, tree: Call): void {
  e.annotations.noteCall(tree, e.code);
  if ((present(tree.method, "a method").flags & Flag.Static) === 0) e.code.load(e.code.locals.at(0));
}

/** The receiver, if the method needs one, is on the stack. */
export function callMethod(e: Emitter, tree: Call): void {
  const code = e.code;
  const method = present(tree.method, "a method");
  const type = present(tree.methodType, "a descriptor");
  const owner = tree.qualifyingType ?? method.declaringClass.erasure;
  pushArguments(e, tree.args, type.parameters);
  code.markLine(tree.pos);
  const guard = tree.isComponentAccess ? e.matchGuard : null;
  guard?.ranges.push(code.here());
  const opcode = invokeOpcode(e, tree, method, owner);
  const words = wordsOfAll(type.parameters) + (opcode === Op.invokestatic ? 0 : 1);
  if (code.op(opcode, words)) {
    code.out.u2(e.pool.method(owner, method, type, e.owner.quirks.poolCopyOf(tree)));
    if (opcode === Op.invokeinterface) code.out.u2(words << 8);
    code.push(type.result);
  }
  guard?.ranges.push(code.here());
}

function invokeOpcode(e: Emitter, tree: Call, method: MethodSymbol, owner: Type): Op {
  if (method.flags & Flag.Static) return Op.invokestatic;
  if (tree.receiver?.kind === Kind.Super) return Op.invokespecial;
  if (method.flags & Flag.Private && e.context.settings.target < FIRST_TARGET_WITH_NESTS) return Op.invokespecial;
  return isInterface(owner) ? Op.invokeinterface : Op.invokevirtual;
}

export function callDynamic(e: Emitter, tree: DynamicCall): void {
  if (tree.origin !== null) e.annotations.noteExpression(tree.origin, e.code);
  const type = tree.methodType;
  pushArguments(e, tree.args, type.parameters);
  if (!e.code.isReachable) return;
  const bootstrap = e.pool.bootstrapMethod(tree.bootstrap);
  invokeCallSite(e, e.pool.callSite(bootstrap, tree.bootstrapArguments, tree.name, type), type);
}

export function invokeCallSite(e: Emitter, index: number, type: MethodType): void {
  const code = e.code;
  if (!code.op(Op.invokedynamic, wordsOfAll(type.parameters))) return;
  code.out.u4(index << 16);
  code.push(type.result);
}

export function construct(e: Emitter, tree: New): void {
  const method = present(tree.method, "a constructor");
  const type = present(tree.methodType, "a descriptor");
  e.annotations.noteExpression(tree, e.code);
  allocate(e, method.declaringClass.erasure);
  pushArguments(e, tree.args, type.parameters);
  initialize(e, method, type);
}

/** Pushes a new object twice. */
export function allocate(e: Emitter, type: Type): void {
  const code = e.code;
  const index = e.pool.type(type);
  if (!code.op(Op.new, 0)) return;
  code.push(new Uninitialized(type, code.out.length - 1));
  code.out.u2(index);
  code.duplicate(1, 0);
}

export function invokeConstructor(e: Emitter, tree: ConstructorCall): void {
  const code = e.code;
  const type = present(tree.methodType, "a descriptor");
  e.annotations.noteExpression(tree, code);
  code.load(code.locals.at(0));
  pushArguments(e, tree.args, type.parameters);
  code.markLine(tree.pos);
  // One handler cannot serve code on both sides of the point where `this` is initialized.
  const guard = e.matchGuard;
  if (guard !== null) compileMatchHandler(e, guard);
  initialize(e, present(tree.method, "a constructor"), type);
  if (guard !== null) guard.state = code.snapshot();
}

function initialize(e: Emitter, method: MethodSymbol, type: MethodType): void {
  if (!e.code.isReachable) return;
  invokeInitializer(e, e.pool.method(method.declaringClass.erasure, method, type), wordsOfAll(type.parameters));
}

export function invokeInitializer(e: Emitter, index: number, argumentWords: number): void {
  const code = e.code;
  if (!code.op(Op.invokespecial, argumentWords)) return;
  code.out.u2(index);
  const object = code.peek(0);
  code.depth--;
  if (object.kind === UNINITIALIZED) code.markInitialized(object);
}

/** Pops a reference, and throws if it is null. */
export function checkNotNull(e: Emitter, position: number): void {
  if (!e.code.isReachable) return;
  const descriptor = "(Ljava/lang/Object;)Ljava/lang/Object;";
  const index = e.pool.builder.method("java/util/Objects", "requireNonNull", descriptor, false);
  e.code.markLine(position);
  e.code.compute2(Op.invokestatic, index, 0, VOID);
  e.code.pop(1);
}
