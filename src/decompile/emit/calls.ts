// Writes method calls (JLS 15.12), with a receiver whose type makes the compiler name the same class again (JLS 13.1).

import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import { capture } from "../../model/capture.ts";
import { erasedSignature, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { methodTypeIn } from "../../model/members.ts";
import { methodsInHierarchy, methodsOfType } from "../../model/method-lookup.ts";
import { isObject, isSubtype } from "../../model/subtyping.ts";
import { isSubclass, supertypeWithClass, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Nesting } from "../../model/symbols.ts";
import {
  classType,
  ERROR,
  isPrimitive,
  MethodType,
  NO_TYPES,
  type Type,
  TypeKind,
  Variance,
  WildcardType,
} from "../../model/types.ts";
import { Call, type Expression, Kind, Super, type TypeTree } from "../../syntax/tree.ts";
import { type CallExpr, type Expr, isNull, typeOf, withoutCasts } from "../ir/expressions.ts";
import { Typing } from "../readings.ts";
import { hasInferredWildcard, Inference } from "../typing/inference.ts";
import { type Overload, overloadOf } from "../typing/overloads.ts";
import { writeArguments } from "./arguments.ts";
import {
  Context,
  cast,
  castExpression,
  convert,
  isDeclaredBelow,
  isSameErasure,
  operand,
  withFurtherBound,
} from "./conversions.ts";
import { classOfThis, superTree, thisTree, value } from "./expressions.ts";
import { memberQualifier, typeTree, writable } from "./types.ts";
import { typed, type Writer } from "./writer.ts";

interface Receiver {
  /** Null if it can be left out. */
  readonly tree: Expression | null;
  readonly site: Type;
  /** Writes it after all, for explicit type arguments. */
  readonly spelledOut?: () => Expression;
}

export function methodTypeOf(out: Writer, descriptor: string): MethodType {
  const { parameters, result } = parseMethodDescriptor(descriptor);
  return new MethodType(
    NO_TYPES,
    parameters.map((it: string): Type => out.program.typeOf(it)),
    out.program.typeOf(result),
    NO_TYPES,
  );
}

export function isVisible(out: Writer, { flags, declaringClass }: MethodSymbol): boolean {
  const top = out.nest.top.symbol;
  if (flags & Flag.Private) return declaringClass.outermostClass === top;
  return (flags & (Flag.Public | Flag.Protected)) !== 0 || declaringClass.package === top.package;
}

/** The other methods that a call with that many arguments might mean. */
export function rivalsOf(out: Writer, site: Type, chosen: MethodSymbol, methods: readonly MethodSymbol[]): Overload[] {
  if (methods.length === 1 && methods[0] === chosen) return [];
  const count = chosen.type.parameters.length;

  const competes = (method: MethodSymbol): boolean =>
    ((method.flags | chosen.flags) & Flag.Varargs) !== 0 || method.type.parameters.length === count;
  const rivals = methods.filter(
    (method: MethodSymbol): boolean => method !== chosen && competes(method) && isVisible(out, method),
  );
  return rivals.map((method: MethodSymbol): Overload => overloadOf(site, method));
}

/** The innermost class around the call that has a method of that name, which is where a simple name is looked up. */
function holderOf(out: Writer, name: string): ClassSymbol | undefined {
  return name === "yield"
    ? undefined
    : out.classes.findLast((cls: ClassSymbol): boolean => methodsInHierarchy(cls, name).length > 0);
}

/** The type that the receiver should have if the result is to be `hint`, and nothing checked is to be thrown. */
function receiverHint(out: Writer, owner: ClassSymbol, method: MethodSymbol | null, hint: Type | null): Type | null {
  if (method === null || owner.typeParameters.length === 0) return null;
  const inference = new Inference(out.known, owner.typeParameters);
  const { result, thrown } = methodTypeIn(owner.type, method);
  if (hint !== null) inference.addTarget(result, hint);
  for (const exception of thrown) inference.addTarget(exception, out.known.runtimeException);
  return inference.apply(owner.type);
}

/** Old compilers name the class that declares a method, and not the receiver's. A virtual call reaches the same method. */
function mayNarrow(out: Writer, { op }: CallExpr, method: MethodSymbol | null): boolean {
  const isVirtual = op === Op.invokevirtual || op === Op.invokeinterface;
  return (
    out.currentModel.isForeign &&
    isVirtual &&
    method !== null &&
    !(method.flags & Flag.Private) &&
    out.place.typing === Typing.Inferred
  );
}

/** `((Task<RuntimeException>) task).perform()`, if a type argument decides what the call throws and nothing catches that. */
function throwingNothing(out: Writer, receiver: Expression, owner: ClassSymbol, method: MethodSymbol): Expression {
  const { thrown } = methodTypeIn(owner.type, method);
  if (receiver.type === ERROR || !owner.typeParameters.some((it: Type): boolean => thrown.includes(it)))
    return receiver;
  const site = capture(upperBoundOf(receiver.type));
  const isCovered = (type: Type): boolean =>
    [out.known.runtimeException, ...out.place.thrown].some((it: Type): boolean => isSubtype(type, it));
  if (methodTypeIn(site, method).thrown.every(isCovered)) return receiver;
  const given = supertypeWithClass(site, owner)?.typeArguments ?? NO_TYPES;
  const args = owner.typeParameters.map(
    (it: Type, i: number): Type =>
      thrown.includes(it) ? out.known.runtimeException : writable(out, given[i] ?? erasure(it)),
  );
  return cast(out, receiver, classType(owner, args, null));
}

function receiverOf(out: Writer, expr: CallExpr, method: MethodSymbol | null, hint: Type | null): Receiver {
  const { name } = expr.member;
  const ownerType = out.program.typeNamed(expr.member.owner);
  const [source] = expr.operands;
  const owner = ownerType.kind === TypeKind.Class ? ownerType.symbol : null;
  const isIdle =
    expr.op === Op.invokestatic &&
    source?.kind === "local" &&
    !isSubtype(out.program.typeOf(typeOf(source)), ownerType);
  if (owner !== null && (!expr.hasReceiver || isIdle)) {
    const isOwn = owner === out.currentClass || method?.declaringClass === owner;
    const spelledOut = (): Expression => memberQualifier(out, owner);
    const isInScope =
      (isOwn && holderOf(out, name) === owner) ||
      owner.nesting === Nesting.Anonymous ||
      (method === null && owner === out.currentClass);
    return { tree: isInScope ? null : spelledOut(), site: ownerType, spelledOut };
  }
  const isOfObject = isObject(ownerType);
  if (owner !== null && source.kind === "this" && expr.op !== Op.invokestatic) {
    const cls = classOfThis(out, source);
    if (expr.op === Op.invokespecial && cls !== owner) {
      const site = supertypeWithClass(cls.type, owner) ?? ownerType;
      return {
        tree: owner.isInterface
          ? typed(new Super(0, out.classNames.nameOf(owner, out, false)), site)
          : superTree(out, source, site),
        site,
      };
    }
    if (
      cls === owner ||
      (mayNarrow(out, expr, method) && isSubclass(cls, owner)) ||
      (isOfObject && inheritsFromObject(out, cls.type, method))
    ) {
      const spelledOut = (): Expression => thisTree(out, cls);
      const isInScope = holderOf(out, name) === cls || (cls.nesting === Nesting.Anonymous && cls !== out.currentClass);
      return { tree: isInScope ? null : spelledOut(), site: cls.type, spelledOut };
    }
  }
  let tree: Expression;
  if (mayNarrow(out, expr, method) && source.kind !== "cast" && isDeclaredBelow(out, source, ownerType)) {
    tree = value(out, source, null, false);
  } else if (isOfObject) {
    tree = source.kind === "cast" ? castExpression(out, source, ERROR, false) : value(out, source, null, false);
    const isErased =
      source.kind === "cast" ||
      (source.kind !== "call" && source.kind !== "field") ||
      isSameErasure(tree.type, out.program.typeOf(source.type));
    if (!isErased || !inheritsFromObject(out, tree.type, method)) tree = cast(out, tree, ownerType);
  } else {
    const bounded = withFurtherBound(out, source);
    if (bounded !== null)
      return { tree: bounded, site: supertypeWithClass(bounded.type, owner ?? out.known.object.symbol) ?? ownerType };
    const isGenericCall = withoutCasts(source).kind === "call" || source.kind === "new";
    tree = operand(
      out,
      source,
      ownerType,
      isGenericCall && owner !== null ? receiverHint(out, owner, method, hint) : null,
    );
  }
  const isRaw =
    out.place.typing === Typing.Raw &&
    owner?.isGeneric &&
    tree.type !== ownerType &&
    owner.nesting !== Nesting.Anonymous;
  if (isRaw) tree = cast(out, tree, ownerType);
  else if (out.place.typing === Typing.Explicit && owner !== null && method !== null)
    tree = throwingNothing(out, tree, owner, method);
  return { tree, site: tree.type === ERROR ? ownerType : capture(upperBoundOf(tree.type)) };
}

/** Whether a call on a value of that type is compiled to a call of `Object`'s method. */
function inheritsFromObject(out: Writer, type: Type, method: MethodSymbol | null): boolean {
  if (method === null || type === ERROR) return true;
  if (type.kind === TypeKind.Null || isPrimitive(type)) return false;
  const bound = erasure(type);
  // From release 18, a method of Object that is called on an interface is named through that interface.
  if (bound.kind === TypeKind.Class && bound.symbol.isInterface) return out.currentModel.release < 18;
  return methodsOfType(out.known, upperBoundOf(type), method.name).includes(method);
}

/** The call site's own signature is the method's (JLS 15.12.3). */
function polymorphicCall(out: Writer, expr: CallExpr, receiver: Expression | null, method: MethodSymbol): Expression {
  const { parameters, result } = methodTypeOf(out, expr.member.descriptor);
  const args = expr.operands.slice(expr.hasReceiver ? 1 : 0).map((argument: Expr, i: number): Expression => {
    if (isNull(argument) && parameters[i].toString() === "java.lang.Void") return value(out, argument, null, false);
    return isPrimitive(parameters[i])
      ? convert(out, argument, parameters[i], Context.Exact)
      : operand(out, argument, parameters[i]);
  });
  const tree = typed(
    new Call(0, receiver, [], expr.member.name, 0, args),
    result.kind === TypeKind.Void ? result : method.type.result,
  );
  return result.kind === TypeKind.Void || isSameErasure(result, tree.type) ? tree : cast(out, tree, result);
}

export function call(out: Writer, expr: CallExpr, hint: Type | null, isTarget: boolean): Expression {
  const { member } = expr;
  const method = out.program.method(member);
  const receiver = receiverOf(out, expr, method, hint);
  const { site } = receiver;
  if (method !== null && method.flags & Flag.SignaturePolymorphic)
    return polymorphicCall(out, expr, receiver.tree, method);
  const type = method === null ? methodTypeOf(out, member.descriptor) : methodTypeIn(site, method);
  const chosen =
    method === null ? { parameters: type.parameters, isVarargs: false, isGeneric: false } : overloadOf(site, method);
  const rivals = method === null ? [] : rivalsOf(out, site, method, methodsOfType(out.known, site, member.name));
  const args = writeArguments(
    out,
    { type, chosen, rivals, hint, isTarget },
    expr.operands.slice(expr.hasReceiver ? 1 : 0),
  );
  if (method !== null && expr.hasReceiver) out.localTypes.noteCall(expr.operands[0], method, args.trees);
  let { tree: qualifier } = receiver;
  let { result } = args;
  let typeArguments: TypeTree[] = [];
  if (args.needsRawReceiver && method !== null && expr.hasReceiver && qualifier?.kind !== Kind.Super) {
    qualifier = cast(
      out,
      qualifier ?? receiver.spelledOut?.() ?? thisTree(out, out.currentClass),
      writable(out, erasure(site)),
    );
    result = erasedSignature(method).result;
  } else if (args.needsExplicit) {
    qualifier ??= receiver.spelledOut?.() ?? null;
    typeArguments = args.typeArguments.map((argument: Type): TypeTree => typeTree(out, argument));
  }
  if (member.name === "clone" && member.owner[0] === "[") result = site;
  if (member.name === "getClass" && member.descriptor.startsWith("()")) {
    result = capture(classType(out.known.class.symbol, [new WildcardType(Variance.Extends, erasure(site))], null));
  }
  const tree = typed(new Call(0, qualifier, typeArguments, member.name, 0, args.trees), result);
  if (args.isFlexible) out.flexible.add(tree);
  if (args.isFlexible && type.result.kind === TypeKind.Variable) out.variableResults.add(tree);
  if (typeArguments.length === 0 && hasInferredWildcard(type)) out.wildcardResults.add(tree);
  return tree;
}
