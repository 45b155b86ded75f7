// The call sites that `LambdaMetafactory` links.
//
//   (Runnable) A::f                 → metafactory(()V, A.f, ()V)
//   (Runnable & Serializable) A::f  → altMetafactory(()V, A.f, ()V, flags, …)

import { erasedSignature, eraseMethodType, erasure } from "../../model/erasure.ts";
import { Flag } from "../../model/flags.ts";
import { interfacesLastFirst } from "../../model/functional.ts";
import { methodTypeIn } from "../../model/members.ts";
import { isSubsignature } from "../../model/signatures.ts";
import { isObject, isSubtype } from "../../model/subtyping.ts";
import { componentsOf, isSubclass } from "../../model/supertypes.ts";
import { type ClassSymbol, MethodSymbol, Special } from "../../model/symbols.ts";
import { INT, MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import {
  type BootstrapArgument,
  type DynamicCall,
  HandleKind,
  type MethodHandleConstant,
} from "../../syntax/lowered.ts";
import { type Expression, Kind, type Lambda, type MethodReference } from "../../syntax/tree.ts";
import { bridgesOf, hasSameDescriptor } from "../1-erasure/bridges.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";
import { functionalInterfaceOf } from "../shared/queries.ts";

const SERIALIZABLE = 1;
const MARKERS = 2;
const BRIDGES = 4;

export function isSerializable({ known }: Lowering, target: Type): boolean {
  return isSubtype(target, known.serializable);
}

export function handleKindOf({ settings }: Lowering, method: MethodSymbol): HandleKind {
  if (method.isConstructor) return HandleKind.NewInvokeSpecial;
  if (method.flags & Flag.Static) return HandleKind.InvokeStatic;
  if (method.flags & Flag.Private && settings.target < 15) return HandleKind.InvokeSpecial;
  return method.declaringClass.isInterface ? HandleKind.InvokeInterface : HandleKind.InvokeVirtual;
}

export function linkFunction(
  lowering: Lowering,
  node: Lambda | MethodReference,
  method: MethodSymbol,
  args: readonly Expression[],
): DynamicCall {
  const { known } = lowering;
  const functional = present(node.functionalMethod);
  const interfaces = componentsOf(node.type).filter((type: Type): boolean => !isObject(type));
  const constants: BootstrapArgument[] = [
    { kind: "methodType", type: erasedSignature(functional) },
    node.kind === Kind.MethodReference && method.flags & Flag.SignaturePolymorphic
      ? polymorphicHandle(lowering, node, method)
      : handleOf(lowering, node, method),
    { kind: "methodType", type: eraseMethodType(present(node.functionType)) },
  ];
  const implemented = functionalInterfaceOf(node);
  const markers = interfaces.filter(
    (type: Type): boolean => type !== known.serializable && erasure(type) !== implemented,
  );
  const bridges = otherDescriptors(lowering, node.type, interfaces, functional);
  const canSerialize = isSerializable(lowering, node.type);
  const isPlain = !canSerialize && node.type.kind !== TypeKind.Intersection && bridges.length === 0;
  if (!isPlain) {
    const count = (value: number): BootstrapArgument => ({ kind: "constant", type: INT, value });
    constants.push(count(BRIDGES | (canSerialize ? SERIALIZABLE : 0) | (markers.length > 0 ? MARKERS : 0)));
    if (markers.length > 0) constants.push(count(markers.length));
    for (const marker of markers) constants.push({ kind: "class", type: erasure(marker) });
    constants.push(count(bridges.length));
    for (const bridge of bridges) constants.push({ kind: "methodType", type: erasedSignature(bridge) });
  }
  const factory = known.symbol("java/lang/invoke/LambdaMetafactory");
  const captured = args.map(({ type }: Expression): Type => erasure(type));
  const call = lowering.build
    .atStart(node)
    .dynamicCall(
      declaredMethod(factory, isPlain ? "metafactory" : "altMetafactory"),
      constants,
      functional.name,
      new MethodType(NO_TYPES, captured, implemented, NO_TYPES),
      args,
    );
  call.function = node;
  return call;
}

/** JLS 15.13.2: a signature polymorphic method takes its descriptor from the function type. */
function polymorphicHandle(lowering: Lowering, node: MethodReference, method: MethodSymbol): MethodHandleConstant {
  const { parameters, result, thrown } = present(node.methodType);
  // `stream.map(handle::get)`: a result that is still being inferred counts as its bound, and gets a constant of its own.
  const isOpen = result.kind === TypeKind.Inference;
  const type = eraseMethodType(new MethodType(NO_TYPES, parameters, isOpen ? result.parameter : result, thrown));
  const handle = handleOf(lowering, node, new MethodSymbol(method.flags, method.name, type, method.declaringClass));
  return isOpen ? { ...handle, poolCopy: lowering.quirks.newPoolCopy() } : handle;
}

/** A method of `Object` that is reached through an interface is named as the interface's. */
function handleOf(lowering: Lowering, node: Lambda | MethodReference, member: MethodSymbol): MethodHandleConstant {
  const site =
    node.kind === Kind.MethodReference && !lowering.referencesOnIntersections.has(node) ? node.receiver.type : null;
  if (member.declaringClass.special === Special.Object && site?.kind === TypeKind.Class && site.symbol.isInterface) {
    const poolCopy = lowering.quirks.newPoolCopy();
    return { kind: "handle", handleKind: HandleKind.InvokeInterface, owner: site, member, poolCopy };
  }
  const poolCopy = node.kind === Kind.MethodReference && node.hasMergedThrows ? lowering.quirks.newPoolCopy() : 0;
  const owner = member.declaringClass.erasure;
  return { kind: "handle", handleKind: handleKindOf(lowering, member), owner, member, poolCopy };
}

/** The other methods that the function implements, unless the interface of one that comes first has a bridge. */
function otherDescriptors(
  { members }: Lowering,
  target: Type,
  interfaces: readonly Type[],
  functional: MethodSymbol,
): MethodSymbol[] {
  const owners = new Set<ClassSymbol>();
  for (const type of interfaces.toReversed())
    if (type.kind === TypeKind.Class) interfacesLastFirst(type.symbol, owners);
  if (owners.size === 1 && functional.declaringClass.methodsNamed(functional.name).length === 1) return [];
  const found: MethodSymbol[] = [];
  const wanted = methodTypeIn(target, functional);
  for (const owner of owners) {
    for (const method of owner.methodsNamed(functional.name)) {
      if (method.flags & (Flag.Static | Flag.Private) || !isSubsignature(wanted, methodTypeIn(target, method)))
        continue;
      const isSame = (other: MethodSymbol): boolean => other.name === method.name && hasSameDescriptor(other, method);
      const covers = (earlier: MethodSymbol): boolean =>
        isSame(earlier) ||
        (isSubclass(earlier.declaringClass, owner) && bridgesOf(members, earlier.declaringClass).some(isSame));
      if (!found.some(covers)) found.push(method);
    }
  }
  return found.filter((method: MethodSymbol): boolean => !hasSameDescriptor(method, functional));
}
