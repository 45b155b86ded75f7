// Method invocation expressions (JLS 15.12).

import { type Fragment, fragment } from "../../diagnostics/diagnostic.ts";
import { capture } from "../../model/capture.ts";
import { erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isMemberOf } from "../../model/members.ts";
import { methodsInHierarchy, methodsOfType, withoutOverridden } from "../../model/method-lookup.ts";
import { overrides } from "../../model/overriding.ts";
import { isObject } from "../../model/subtyping.ts";
import { isSubclass } from "../../model/supertypes.ts";
import { type MethodSymbol, Role, Special, VariableSymbol } from "../../model/symbols.ts";
import {
  ClassType,
  ERROR,
  MethodType,
  NO_TYPE,
  NO_TYPES,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "../../model/types.ts";
import { type Call, type Expression, Kind, skipParentheses } from "../../syntax/tree.ts";
import type { Span } from "../../text/source-file.ts";
import { noteUse } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeReceiver, checkQualifiedUse, denotesType, siteOf } from "../expressions/names.ts";
import { checkInstanceUse } from "../expressions/self.ts";
import type { ImportedMember } from "../scope.ts";
import { checkReference } from "../type-names.ts";
import { prepareArguments, resolveTypeArguments } from "./arguments.ts";
import type { Demand } from "./demands.ts";
import { checkInvocation, Invocation } from "./invocations.ts";
import { isErroneous, type Operand, StandaloneOperand } from "./operands.ts";
import { recoverOperands, reportArgumentMismatch, reportFailedCall, selectMethod } from "./overload-errors.ts";
import { type Choice, Query } from "./overloads.ts";

class MethodInvocation extends Invocation {
  constructor(
    private readonly call: Call,
    query: Query,
    choice: Choice,
  ) {
    super(call, query, choice);
  }

  protected override record(type: MethodType, varargsElement: Type | null): Type {
    return recordCall(this.call, this.query, this.choice.method, type, varargsElement);
  }

  protected override recordProvisional(type: MethodType): void {
    this.call.methodType = type;
    this.call.type = type.result;
  }

  protected override failAfterInference(argument: Span, reason: Fragment): void {
    reportArgumentMismatch(this.query, namePlace(this.call), this.choice.method, argument, reason);
  }

  /** Null if it needs no target, and so is completed at once. */
  orComplete(): Invocation | null {
    if (this.isPoly) return this;
    this.completeAlone();
    return null;
  }
}

/** A call with an error in an argument. Its type is an error too, yet javac still infers it against its target. */
class ErroneousInvocation extends MethodInvocation {
  override get standaloneType(): Type {
    return ERROR;
  }

  override provisionalType(): Type {
    return ERROR;
  }

  protected override match(target: Type, demand: Demand): boolean {
    return !demand.isFinal || super.match(target, demand);
  }

  protected override record(): Type {
    return ERROR;
  }

  protected override recordProvisional(): void {}
}

/** Null if the call's type does not depend on a target, and so is already set. */
export function prepareCall(env: Env, tree: Call): Operand | null {
  const operands = prepareArguments(env, tree.args);
  if (tree.receiver?.kind !== Kind.Call)
    return resolveCall(env, tree, operands, tree.receiver === null ? null : attributeReceiver(env, tree.receiver));
  // A chain is walked in a loop. javac takes a call's arguments before its receiver, so from the right.
  const chain = [tree];
  const argumentLists = [operands];
  let head: Expression | null = tree.receiver;
  for (; head?.kind === Kind.Call; head = head.receiver) {
    chain.push(head);
    argumentLists.push(prepareArguments(env, head.args));
  }
  let receiver = head === null ? null : attributeReceiver(env, head);
  for (let i = chain.length - 1; i > 0; i--) {
    resolveCall(env, chain[i], argumentLists[i], receiver)?.completeAlone();
    receiver = chain[i].type;
  }
  return resolveCall(env, tree, operands, receiver);
}

function resolveCall(env: Env, tree: Call, operands: readonly Operand[], receiver: Type | null): Invocation | null {
  const typeArguments = resolveTypeArguments(env, tree.typeArguments, true);
  tree.type = ERROR;
  env.checker.finder.place = tree;
  if (receiver === null || tree.receiver === null) return resolveUnqualified(env, tree, typeArguments, operands);
  const at = namePlace(tree);
  const site = siteOf(env, at, receiver);
  const query = new Query(env, site, typeArguments, operands);
  if (site.kind === TypeKind.Error) {
    recoverOperands(query);
    checkTypeArguments(env, tree);
    return null;
  }
  query.viaSuper = tree.receiver.kind === Kind.Super;
  const candidates = methodsOfType(env.checker.known, site, tree.name);
  const choice = select(tree, at, query, candidates);
  checkTypeArguments(env, tree);
  if (choice === null) return null;
  checkQualifiedUse(env, at, tree.receiver, choice.method);
  checkReceiverForm(env, tree, tree.receiver, choice.method);
  return invoke(tree, query, choice);
}

/** javac first finds that a primitive type argument makes a generic method inapplicable. */
function checkTypeArguments(env: Env, { typeArguments }: Call): void {
  for (const argument of typeArguments) checkReference(env, argument, argument.type);
}

function namePlace(tree: Call): Span {
  return { pos: tree.namePos, start: tree.receiver === null ? tree.namePos : tree.namePos + 1, end: tree.pos };
}

function select(tree: Call, at: Span, query: Query, candidates: readonly MethodSymbol[]): Choice | null {
  const choice = selectMethod(query, at, candidates);
  if (choice === null) reportFailedCall(query, { at, name: tree.name, candidates, receiver: tree.receiver });
  return choice;
}

/** JLS 15.12.1: the innermost class with a method of that name is searched, and no other. */
function resolveUnqualified(
  env: Env,
  tree: Call,
  typeArguments: readonly Type[],
  operands: readonly Operand[],
): Invocation | null {
  const at = namePlace(tree);
  for (let level: Env | null = env; level !== null && level.cls !== null; level = level.outer) {
    const candidates = level.isInHeader ? NO_TYPES : methodsInHierarchy(level.cls, tree.name);
    if (candidates.length === 0) continue;
    const query = new Query(env, level.cls.type, typeArguments, operands);
    const choice = select(tree, at, query, candidates);
    if (choice === null) return null;
    const holder = level.isInPrologue && level !== env ? (nextHolder(level, choice.method) ?? level) : level;
    tree.enclosingClass = holder.cls;
    if (!(choice.method.flags & Flag.Static)) checkInstanceUse(env, holder, at, choice.method);
    return invoke(tree, query, choice);
  }
  const single = env.unit.staticMethods(tree.name, false);
  const imported = single.length > 0 ? single : env.unit.staticMethods(tree.name, true);
  const all = imported.map(({ member }: ImportedMember<MethodSymbol>): MethodSymbol => member);
  const candidates = all.length > 1 ? withoutOverridden(NO_TYPE, all) : all;
  const query = new Query(env, null, typeArguments, operands);
  const choice = select(tree, at, query, candidates);
  if (choice === null) return null;
  tree.importedFrom = imported[all.indexOf(choice.method)].from;
  return invoke(tree, query, choice);
}

/** A class in a constructor's prologue has no instance around it. javac calls the method on one further out that has it. */
function nextHolder(level: Env, method: MethodSymbol): Env | null {
  if (method.flags & Flag.Static) return null;
  let outer = level.outer;
  while (outer?.cls && !isMemberOf(method, outer.cls)) outer = outer.outer;
  return outer?.cls ? outer : null;
}

function checkReceiverForm(env: Env, tree: Call, receiver: Expression, method: MethodSymbol): void {
  const log = env.checker.log;
  if (method.flags & Flag.Static) {
    if (method.declaringClass.isInterface && !denotesType(receiver))
      log.error(tree, "illegal.static.intf.meth.call", receiver.type);
  } else if (receiver.kind === Kind.Super) {
    checkSuperMethod(env, namePlace(tree), tree, receiver.type, method);
  } else if (tree.name === "close" && tree.args.length === 0 && isResource(receiver)) {
    log.lint("try", { pos: tree.namePos, start: tree.start, end: tree.end }, "try.explicit.close.call");
  }
}

function isResource(tree: Expression): boolean {
  return tree.kind === Kind.Identifier && tree.symbol instanceof VariableSymbol && tree.symbol.role === Role.Resource;
}

/** JLS 15.12.3, for `super.m` and `Interface.super.m`. */
export function checkSuperMethod(env: Env, at: Span, call: Span, site: Type, method: MethodSymbol): void {
  const log = env.checker.log;
  if (method.flags & Flag.Abstract) log.error(at, "abstract.cant.be.accessed.directly", method, method.declaringClass);
  const cls = env.cls;
  if (cls === null || site.kind !== TypeKind.Class || !site.symbol.isInterface) return;
  // `Face.super.hashCode()` may skip the superclass's.
  if (!method.declaringClass.isInterface) return;
  for (const other of [cls.superclass, ...cls.interfaces]) {
    if (other === null || other.symbol === site.symbol || !isSubclass(other.symbol, method.declaringClass)) continue;
    const overrider = methodsInHierarchy(other.symbol, method.name).find(
      (candidate: MethodSymbol): boolean => candidate !== method && overrides(candidate, method, cls),
    );
    if (overrider !== undefined)
      log.error(call, "illegal.default.super.call", site, fragment("overridden.default", method, other));
  }
}

function invoke(tree: Call, query: Query, choice: Choice): Invocation | null {
  const method = choice.method;
  tree.method = method;
  tree.hasMergedThrows = choice.hasMergedThrows;
  noteUse(query.env, namePlace(tree), method);
  if (query.operands.some(isErroneous)) return new ErroneousInvocation(tree, query, choice).orComplete();
  if (choice.type.typeParameters.length === 0 && !choice.isUnchecked && query.operands.every(isSettled)) {
    recordCall(tree, query, method, choice.type, checkInvocation(query, choice, tree, choice.type, false));
    return null;
  }
  return new MethodInvocation(tree, query, choice).orComplete();
}

/** Overload resolution has done all that there is to do for it. */
function isSettled(operand: Operand): boolean {
  return operand instanceof StandaloneOperand && operand.effects === null;
}

function recordCall(
  tree: Call,
  query: Query,
  method: MethodSymbol,
  type: MethodType,
  varargsElement: Type | null,
): Type {
  const isPolymorphic = (method.flags & Flag.SignaturePolymorphic) !== 0;
  const methodType = isPolymorphic
    ? callSiteType(query.env, tree, type)
    : adjustResult(query.env, query.site, method, type);
  tree.methodType = methodType;
  tree.varargsElement = isPolymorphic ? null : varargsElement;
  tree.type = capture(methodType.result);
  return tree.type;
}

/** The special result types of `getClass` (JLS 4.3.2) and of an array's `clone` (JLS 10.7). */
export function adjustResult(env: Env, site: Type | null, method: MethodSymbol, type: MethodType): MethodType {
  if (site === null || method.declaringClass.special !== Special.Object) return type;
  if (method.name === "clone" && site.kind === TypeKind.Array)
    return new MethodType(NO_TYPES, NO_TYPES, site, NO_TYPES);
  if (method.name !== "getClass") return type;
  const result = new ClassType(
    env.checker.known.class.symbol,
    [new WildcardType(Variance.Extends, erasure(site))],
    null,
  );
  return new MethodType(NO_TYPES, NO_TYPES, result, NO_TYPES);
}

/** JLS 15.12.3: a signature polymorphic method takes its parameter types from the arguments. */
function callSiteType(env: Env, tree: Call, type: MethodType): MethodType {
  const parameters = tree.args.map(
    (argument: Expression): Type =>
      argument.type.kind === TypeKind.Null ? env.checker.known.type("java/lang/Void") : erasure(argument.type),
  );
  return new MethodType(NO_TYPES, parameters, type.result, type.thrown);
}

/** Such a method takes its result type from a cast around it, and returns nothing as a statement. */
export function setPolymorphicResult(expression: Expression, result: Type): void {
  const call = skipParentheses(expression);
  if (call.kind !== Kind.Call || call.method === null || call.methodType === null) return;
  if (!(call.method.flags & Flag.SignaturePolymorphic) || !isObject(call.method.type.result)) return;
  call.methodType = new MethodType(NO_TYPES, call.methodType.parameters, erasure(result), call.methodType.thrown);
  for (let tree = expression; ; tree = tree.expression) {
    tree.type = call.methodType.result;
    if (tree.kind !== Kind.Parenthesized) break;
  }
}
