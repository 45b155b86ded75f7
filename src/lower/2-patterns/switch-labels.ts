// Case labels as the constants that `SwitchBootstraps` takes.
//
//   case String s → String.class     case 'a' → 97     case RED → "RED", or EnumDesc.of(ClassDesc.of("Color"), "RED")

import type { MethodSymbol } from "../../model/symbols.ts";
import { INT, isPrimitive, isSmallerThanInt, type Type } from "../../model/types.ts";
import { type BootstrapArgument, HandleKind } from "../../syntax/lowered.ts";
import type { Expression } from "../../syntax/tree.ts";
import { variableOf } from "../shared/builder.ts";
import { declaredMethod } from "../shared/lookup.ts";
import { type Lowering, present } from "../shared/lowering.ts";

export function typeConstant(lowering: Lowering, type: Type): BootstrapArgument {
  if (!isPrimitive(type)) return { kind: "class", type };
  return dynamicConstant(lowering, "primitiveClass", type.descriptor, lowering.known.class, []);
}

export function labelConstant(lowering: Lowering, label: Expression, isOnEnum: boolean): BootstrapArgument {
  const constant = constantFor(lowering, label, isOnEnum);
  return constant.kind === "dynamic" ? { ...constant, meaning: label } : constant;
}

function constantFor(lowering: Lowering, label: Expression, isOnEnum: boolean): BootstrapArgument {
  const { known } = lowering;
  const text = (value: string): BootstrapArgument => ({ kind: "constant", type: known.string, value });
  const { constant, type } = label;
  if (typeof constant === "boolean" && isPrimitive(type)) {
    return dynamicConstant(lowering, "getStaticFinal", constant ? "TRUE" : "FALSE", known.box(type), []);
  }
  if (constant !== null) return { kind: "constant", type: isSmallerThanInt(type) ? INT : type, value: constant };
  const member = present(variableOf(label));
  if (isOnEnum) return text(member.name);
  const classOf = declaredMethod(known.symbol("java/lang/constant/ClassDesc"), "of", [known.string]);
  const enumClass = resultOf(lowering, classOf, [text(member.declaringClass.binaryName.replaceAll("/", "."))]);
  return resultOf(lowering, declaredMethod(known.symbol("java/lang/Enum$EnumDesc"), "of"), [
    enumClass,
    text(member.name),
  ]);
}

/** What a static factory of the type's own class gives. */
function resultOf(lowering: Lowering, member: MethodSymbol, args: readonly BootstrapArgument[]): BootstrapArgument {
  const owner = member.declaringClass.erasure;
  const handle: BootstrapArgument = { kind: "handle", handleKind: HandleKind.InvokeStatic, owner, member };
  return dynamicConstant(lowering, "invoke", "invoke", owner, [handle, ...args]);
}

function dynamicConstant(
  { known }: Lowering,
  bootstrapName: string,
  name: string,
  type: Type,
  bootstrapArguments: readonly BootstrapArgument[],
): BootstrapArgument {
  const overloads = known.symbol("java/lang/invoke/ConstantBootstraps").methodsNamed(bootstrapName);
  const bootstrap = overloads.reduce(
    (a: MethodSymbol, b: MethodSymbol): MethodSymbol => (b.type.parameters.length < a.type.parameters.length ? b : a),
  );
  return { kind: "dynamic", bootstrap, bootstrapArguments, name, type };
}
