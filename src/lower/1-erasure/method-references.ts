// Rewrites as lambdas the method references that a method handle cannot express (JLS 15.13.3).
//
//   int[]::new       → x$0 -> new int[x$0]
//   super::toString  → () -> super.toString()
//   Arrays::asList   → (xva$0, xva$1) -> Arrays.asList(xva$0, xva$1)

import { erasedSignature, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { isSubclass, upperBoundOf } from "../../model/supertypes.ts";
import { type ClassSymbol, type MethodSymbol, Special, type VariableSymbol } from "../../model/symbols.ts";
import { type Type, TypeKind, VOID } from "../../model/types.ts";
import { type Expression, Kind, Lambda, type MethodReference, ReferenceForm } from "../../syntax/tree.ts";
import { newLocal, newParameter } from "../shared/builder.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { isInLocalClass } from "../shared/queries.ts";
import { Sugar } from "../shared/sugar.ts";

export function needsLambda(lowering: Lowering, current: ClassSymbol, node: MethodReference): boolean {
  const method = node.method;
  if (method !== null && node.form === ReferenceForm.Constructor) {
    const created = method.declaringClass;
    if ((created.hasEnclosingInstance || isInLocalClass(created)) && lowering.undoes(Sugar.InnerClasses)) return true;
  }
  // In erased source, a reference that stays would no longer fit its raw interface.
  if (!lowering.undoes(Sugar.Lambdas)) return lowering.undoes(Sugar.Erasure);
  if (method === null || node.form === ReferenceForm.Super || node.varargsElement !== null) return true;
  if (present(node.functionType).parameters.some(isIntersection)) return true;
  if (node.receiver.type.kind === TypeKind.Array && method.name === "clone") return true;
  const owner = method.declaringClass;
  if (method.flags & Flag.Private) return owner !== current && lowering.settings.target < 15;
  if (method.flags & Flag.Protected && owner.package !== current.package) return true;
  return !isAccessible(owner, current);
}

export function isAccessible(cls: ClassSymbol, from: ClassSymbol): boolean {
  if (cls.flags & Flag.Private) return cls.outermostClass === from.outermostClass;
  if (cls.flags & Flag.Public || cls.package === from.package) return true;
  if (!(cls.flags & Flag.Protected)) return false;
  const owner = present(cls.enclosingClass);
  for (let step: ClassSymbol | null = from; step !== null; step = step.enclosingClass) {
    if (isSubclass(step, owner)) return true;
  }
  return false;
}

function isIntersection(type: Type): boolean {
  return upperBoundOf(type).kind === TypeKind.Intersection;
}

/** The result is attributed, but not yet erased. */
export function referenceAsLambda(lowering: Lowering, current: ClassSymbol, node: MethodReference): Expression {
  const build = lowering.build.atStart(node);
  const given = present(node.functionType).parameters;
  const skipped = node.form === ReferenceForm.Unbound ? 1 : 0;
  const fixed = node.varargsElement === null ? given.length : present(node.method).type.parameters.length - 1;
  const parameters = given.map((type: Type, index: number): VariableSymbol => {
    const place = index - skipped;
    if (place < 0) return newParameter("rec$", type, current, 0);
    if (place >= fixed) return newParameter(`xva$${place}`, present(node.varargsElement), current, 0);
    return newParameter(`x$${place}`, type, current, 0);
  });
  const values = parameters.map((parameter: VariableSymbol): Expression => typedVariable(lowering, parameter));
  const bound = node.form === ReferenceForm.Bound ? newLocal("rec$", node.receiver.type, current) : null;
  const receiver =
    bound !== null
      ? typedVariable(lowering, bound)
      : skipped > 0
        ? asReceiver(lowering, node, values[0])
        : node.receiver;
  const body = invocation(lowering, node, receiver, values.slice(skipped));
  const lambda = build.typed(new Lambda(node.pos, build.declareAll(parameters), body), node.type);
  lambda.start = node.start;
  lambda.functionalMethod = node.functionalMethod;
  lambda.functionType = node.functionType;
  lambda.reference = node;
  if (bound === null) return lambda;
  return build.at(node).sequence([build.declare(bound, build.nullChecked(savedReceiver(lowering, node)))], lambda);
}

/** `t::m` as a lambda, for `T extends A & B`, saves `(A) t` with a `checkcast` that cannot fail. */
function savedReceiver(lowering: Lowering, { receiver }: MethodReference): Expression {
  if (!isIntersection(receiver.type) || !lowering.undoes(Sugar.Linkage)) return receiver;
  const { build, known } = lowering;
  return build.cast(erasure(receiver.type), build.cast(known.object, receiver));
}

/** Of an intersection, the type before `::` is the one through which a method of `Object` is called. */
function asReceiver(lowering: Lowering, node: MethodReference, value: Expression): Expression {
  const isOfObject = present(node.method).declaringClass.special === Special.Object;
  return isOfObject && isIntersection(value.type) ? lowering.build.cast(erasure(node.receiver.type), value) : value;
}

function typedVariable(lowering: Lowering, symbol: VariableSymbol): Expression {
  return lowering.build.typed(lowering.build.variable(symbol), symbol.type);
}

function invocation(lowering: Lowering, node: MethodReference, receiver: Expression, args: Expression[]): Expression {
  const build = lowering.build;
  const created = erasure(node.receiver.type);
  if (node.method === null && created.kind === TypeKind.Array) return build.arrayOfLength(created, args[0]);
  const method: MethodSymbol = present(node.method);
  const call = method.isConstructor ? build.construct(method, args) : build.call(receiver, method, args);
  const methodType = node.methodType ?? erasedSignature(method);
  call.start = build.pos;
  call.methodType = method.isConstructor ? erasedSignature(method) : methodType;
  call.varargsElement = node.varargsElement;
  if (call.kind === Kind.Call && call.type !== VOID) call.type = methodType.result;
  return call;
}
