// Writes `new` with or without a class body, and the calls of `this(…)` and `super(…)` (JLS 15.9, 8.8.7.1).

import { erasure, isRaw } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { isObject, isSubtype } from "../../model/subtyping.ts";
import { isSubclass, supertypeWithClass } from "../../model/supertypes.ts";
import { type ClassSymbol, CONSTRUCTOR_NAME, type MethodSymbol } from "../../model/symbols.ts";
import { type ClassType, classType, MethodType, NO_TYPES, type Type, VOID } from "../../model/types.ts";
import {
  ConstructorCall,
  type Expression,
  Identifier,
  New,
  ParameterizedTypeTree,
  type TypeTree,
} from "../../syntax/tree.ts";
import { type CreationExpr, typeOf, Unstructured } from "../ir/expressions.ts";
import { Typing } from "../readings.ts";
import type { Overload } from "../typing/overloads.ts";
import { supertypeAnnotations } from "./annotations.ts";
import { type Arguments, type Invocation, writeArguments } from "./arguments.ts";
import { isVisible, methodTypeOf } from "./calls.ts";
import { classDeclaration } from "./classes.ts";
import { cast, operand } from "./conversions.ts";
import { classOfThis } from "./expressions.ts";
import { implicitOuter, isWritable, typeTree } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

/** Classes that are nested and each created in several places would otherwise be written without bound. */
const MAX_COPIES: number = 32;

/** A constructor's signature as a member of `site`, without the parameters that the compiler added. */
export function declaredSignature(
  out: Writer,
  site: Type,
  method: MethodSymbol,
  descriptor: string | null,
): MethodType {
  const type = methodTypeIn(site, method);
  const cls = out.nest.classes.get(method.declaringClass.binaryName);
  if (cls === undefined || !(cls.symbol.isLocal || cls.isEnum)) return type;
  const { leading, captures } = cls.addedParameters;
  const own =
    descriptor ??
    cls.methods.find((it: { symbol: MethodSymbol | null }): boolean => it.symbol === method)?.descriptor ??
    "()V";
  const all = methodTypeOf(out, own).parameters.length;
  if (type.parameters.length !== all) return type;
  return new MethodType(
    type.typeParameters,
    type.parameters.slice(leading, all - captures.size),
    type.result,
    type.thrown,
  );
}

function overloadIn(out: Writer, site: Type, method: MethodSymbol): Overload {
  const parameters = declaredSignature(out, site, method, null).parameters.map(erasure);
  return {
    parameters,
    isVarargs: (method.flags & Flag.Varargs) !== 0,
    isGeneric: method.type.typeParameters.length > 0,
  };
}

function invocationOf(out: Writer, expr: CreationExpr, site: ClassType, count: number): Invocation {
  const method = out.program.method(expr.member);
  let type =
    method === null
      ? methodTypeOf(out, expr.member.descriptor)
      : declaredSignature(out, site, method, expr.member.descriptor);
  if (type.parameters.length !== count)
    type = new MethodType(NO_TYPES, type.parameters.slice(type.parameters.length - count), VOID, NO_TYPES);
  const chosen = {
    parameters: type.parameters.map(erasure),
    isVarargs: method !== null && (method.flags & Flag.Varargs) !== 0,
    isGeneric: type.typeParameters.length > 0,
  };
  const others =
    method === null
      ? []
      : site.symbol
          .methodsNamed(CONSTRUCTOR_NAME)
          .filter((it: MethodSymbol): boolean => it !== method && isVisible(out, it));
  const rivals = others
    .map((it: MethodSymbol): Overload => overloadIn(out, site, it))
    .filter((it: Overload): boolean => it.isVarargs || chosen.isVarargs || it.parameters.length === count);
  return { type, chosen, rivals, hint: null, isTarget: false };
}

/** The enclosing instance, if it must be written. */
function outerOf(out: Writer, expr: CreationExpr, cls: ClassSymbol): Expression | null {
  const [source] = expr.operands;
  const owner = cls.enclosingClass;
  if (!expr.hasOuter || owner === null || cls.isLocal) return null;
  if (source.kind === "this") {
    const implied = out.classes.findLast(
      (it: ClassSymbol): boolean => isSubclass(it, owner) && (expr.kind === "new" || it !== out.currentClass),
    );
    if (
      implied === undefined ||
      implied === classOfThis(out, source) ||
      !isSubclass(classOfThis(out, source), owner) ||
      cls === out.currentClass
    )
      return null;
  }
  // The constructor of an anonymous subclass checks it once more.
  let instance = source;
  while (instance.kind === "nullCheck") instance = instance.operands[0];
  return operand(
    out,
    instance,
    isSubtype(out.program.typeOf(typeOf(instance)), owner.erasure)
      ? out.program.typeOf(typeOf(instance))
      : owner.erasure,
  );
}

function explicitArguments(out: Writer, args: Arguments, from: number): TypeTree[] {
  return args.needsExplicit ? args.typeArguments.slice(from).map((type: Type): TypeTree => typeTree(out, type)) : [];
}

/** After `outer.new`, the class goes by its simple name. */
function createdTypeTree(out: Writer, type: ClassType, isQualified: boolean, isDiamond: boolean): TypeTree {
  const { symbol } = type;
  const base = isQualified ? new Identifier(0, symbol.name) : out.classNames.nameOf(symbol, out, false);
  if (isDiamond) return new ParameterizedTypeTree(0, base, []);
  return type.typeArguments.length === 0
    ? base
    : new ParameterizedTypeTree(
        0,
        base,
        type.typeArguments.map((it: Type): TypeTree => typeTree(out, it)),
      );
}

function genericCreation(
  out: Writer,
  expr: CreationExpr,
  site: ClassType,
  outer: Expression | null,
  hint: Type | null,
  isTarget: boolean,
): Expression {
  const { symbol } = site;
  const operands = expr.operands.slice(expr.hasOuter ? 1 : 0);
  const own = invocationOf(out, expr, site, operands.length);
  const count = symbol.typeParameters.length;
  const type = new MethodType(
    [...symbol.typeParameters, ...own.type.typeParameters],
    own.type.parameters,
    site,
    NO_TYPES,
  );
  const args = writeArguments(out, { ...own, type, hint, isTarget }, operands);
  const chosen = args.typeArguments.slice(0, count);
  const isUnknown = !isTarget && args.isFlexible && chosen.every(isObject) && operands.length <= 1;
  const created = isUnknown ? symbol.erasure : classType(symbol, chosen, site.outer);
  const isDiamond = !isUnknown && !args.needsExplicit;
  const tree = new New(
    0,
    outer,
    explicitArguments(out, args, count),
    createdTypeTree(out, created, outer !== null, isDiamond),
    args.trees,
    null,
  );
  if (isDiamond && args.isFlexible) out.flexible.add(tree);
  return typed(tree, isDiamond && args.result === symbol.erasure ? args.result : created);
}

export function creation(out: Writer, expr: CreationExpr, hint: Type | null, isTarget: boolean): Expression {
  const cls = out.program.classNamed(expr.member.owner);
  const operands = expr.operands.slice(expr.hasOuter ? 1 : 0);
  const outer = outerOf(out, expr, cls);
  const made = expr.kind === "construct" ? out.currentClass : out.program.classNamed(expr.type.slice(1, -1));
  if (made !== cls || expr.kind === "construct") {
    const site = supertypeWithClass(made.type, cls) ?? cls.erasure;
    const args = writeArguments(out, invocationOf(out, expr, site, operands.length), operands);
    const body = expr.kind === "new" ? out.nest.classes.get(made.binaryName) : undefined;
    if (body === undefined)
      return typed(new ConstructorCall(0, made !== cls, outer, explicitArguments(out, args, 0), 0, args.trees), VOID);
    const copies = (out.copies.get(body) ?? 0) + 1;
    out.copies.set(body, copies);
    if (copies > MAX_COPIES || out.classes.includes(made))
      throw new Unstructured("it creates an anonymous class that is created elsewhere too");
    const supertype = made.interfaces[0] ?? site;
    const written = isWritable(out, supertype) ? supertype : null;
    const isDiamond = written === null && supertype.typeArguments.length > 0;
    const name =
      written === null || outer !== null || supertype.symbol.hasEnclosingInstance
        ? createdTypeTree(out, supertype, outer !== null, isDiamond)
        : typeTree(out, written, supertypeAnnotations(out, body, made.interfaces.length - 1));
    return typed(
      new New(0, outer, explicitArguments(out, args, 0), name, args.trees, classDeclaration(out, body)),
      made.erasure,
    );
  }
  const owner = cls.enclosingClass;
  const outerType =
    outer === null || owner === null
      ? cls.hasEnclosingInstance
        ? implicitOuter(out, cls)
        : null
      : owner.isGeneric
        ? supertypeWithClass(outer.type, owner)
        : null;
  const isOuterRaw = outerType !== null && outerType === outerType.symbol.erasure;
  const wantsRaw = out.place.typing === Typing.Raw || isOuterRaw || (hint !== null && isTarget && isRaw(hint));
  if (cls.typeParameters.length > 0 && !wantsRaw)
    return genericCreation(out, expr, classType(cls, cls.typeParameters, outerType), outer, hint, isTarget);
  const site = cls.typeParameters.length > 0 || isOuterRaw ? cls.erasure : classType(cls, NO_TYPES, outerType);
  const args = writeArguments(out, invocationOf(out, expr, site, operands.length), operands);
  // A raw class cannot be a member of a parameterized one (JLS 4.8).
  const needsRawOuter = outer !== null && outerType !== null && !isOuterRaw && cls.typeParameters.length > 0;
  return typed(
    new New(
      0,
      needsRawOuter ? cast(out, outer, outerType.symbol.erasure) : outer,
      explicitArguments(out, args, 0),
      createdTypeTree(out, site, outer !== null, false),
      args.trees,
      null,
    ),
    site,
  );
}
