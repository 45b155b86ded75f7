// Explicit constructor invocations: `this(…)` and `super(…)` (JLS 8.8.7.1).

import { Flag } from "../../model/flags.ts";
import { enclosingTypeOf } from "../../model/supertypes.ts";
import { CONSTRUCTOR_NAME, Special, SymbolKind } from "../../model/symbols.ts";
import { type ClassType, ERROR, MethodType, NO_TYPES, type Type, VOID } from "../../model/types.ts";
import type { ConstructorCall } from "../../syntax/tree.ts";
import { noteUse } from "../declarations/index.ts";
import type { Env } from "../env.ts";
import { attributeExpression, checkExpression } from "../expressions/attribute.ts";
import { checkEnclosingInstance } from "../expressions/self.ts";
import { checkObject } from "../type-names.ts";
import { prepareArguments, resolveTypeArguments } from "./arguments.ts";
import { Invocation } from "./invocations.ts";
import { recoverOperands, reportFailedCall, selectMethod } from "./overload-errors.ts";
import { type Choice, Query } from "./overloads.ts";

class ConstructorInvocation extends Invocation {
  constructor(
    private readonly call: ConstructorCall,
    query: Query,
    choice: Choice,
  ) {
    super(call, query, choice);
  }

  protected override record(type: MethodType, varargsElement: Type | null): Type {
    this.call.methodType = type;
    this.call.varargsElement = varargsElement;
    return VOID;
  }
}

/** Ends the prologue in `env`. */
export function attributeConstructorCall(env: Env, tree: ConstructorCall): Type {
  const { log, known } = env.checker;
  const { cls, owner } = env;
  const inner = env.copy();
  inner.isInPrologue = true;
  const operands = prepareArguments(inner, tree.args);
  const site = cls === null ? null : tree.isSuper ? cls.superclass : cls.type;
  const query = new Query(inner, site ?? ERROR, resolveTypeArguments(inner, tree.typeArguments), operands);
  const isRepeated = env.constructorCall?.isImplicit === false && !env.isInPrologue;
  const isInConstructor = owner?.kind === SymbolKind.Method && owner.isConstructor && !env.isInLambda;
  if (!isInConstructor && site !== null && tree.qualifier !== null) checkQualifier(env, tree, site);
  if (!isInConstructor) log.error(tree, "call.must.only.appear.in.ctor");
  else if (site === null) log.error(tree.namePos, "no.superclass", known.object);
  else if (tree === env.constructorCall) env.isInPrologue = false;
  else log.error(tree, isRepeated ? "redundant.superclass.init" : "ctor.calls.not.allowed.here");
  if (
    cls === null ||
    site === null ||
    !isInConstructor ||
    (tree.isSuper && cls.hasBadSupertype && site.symbol.special === Special.Object)
  ) {
    recoverOperands(query);
    return VOID;
  }
  if (tree.isSuper) checkQualifier(inner, tree, site);
  const candidates = site.symbol.methodsNamed(CONSTRUCTOR_NAME);
  if (tree.isSuper && site.symbol === known.enum.symbol && cls.flags & Flag.Enum) {
    if (!tree.isImplicit) log.error(tree.namePos, "call.to.super.not.allowed.in.enum.ctor");
    // The name and ordinal that `Enum` wants are added by lowering.
    tree.method = candidates[0] ?? null;
    tree.methodType = new MethodType(NO_TYPES, NO_TYPES, VOID, NO_TYPES);
    recoverOperands(query);
    return VOID;
  }
  query.viaSuper = true;
  const at = { pos: tree.qualifier === null ? tree.start : tree.namePos, start: tree.start, end: tree.end };
  const choice = selectMethod(query, at, candidates);
  if (choice !== null) {
    tree.method = choice.method;
    noteUse(env, { pos: tree.namePos, start: tree.start, end: tree.end }, choice.method);
    new ConstructorInvocation(tree, query, choice).completeAlone();
  } else {
    reportFailedCall(query, { at, name: site.symbol.name, candidates });
  }
  return VOID;
}

function checkQualifier(env: Env, tree: ConstructorCall, superclass: ClassType): void {
  if (tree.qualifier === null) {
    checkEnclosingInstance(env, { pos: tree.namePos, start: tree.start, end: tree.end }, superclass.symbol, true);
    return;
  }
  const outer = enclosingTypeOf(superclass);
  if (outer !== null) {
    checkObject(env, tree.qualifier, checkExpression(env, tree.qualifier, outer));
  } else {
    env.checker.log.error(tree.namePos, "illegal.qual.not.icls", superclass.symbol);
    attributeExpression(env, tree.qualifier);
  }
}
