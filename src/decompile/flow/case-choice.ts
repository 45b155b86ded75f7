// The bootstrap methods that pick the case of a switch on patterns (`java.lang.runtime.SwitchBootstraps`).

import type { CallSite, Constant } from "../../classfile/constants.ts";
import { classNameToDescriptor, parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { Op } from "../../classfile/opcodes.ts";
import { Operator } from "../../syntax/tree.ts";
import { primitiveIn, unboxerOf } from "../ir/boxing.ts";
import { and, or } from "../ir/conditions.ts";
import {
  binary,
  constantOf,
  type Expr,
  intConstant,
  isReferenceType,
  OBJECT,
  plain,
  STRING,
  Unstructured,
  zeroOf,
} from "../ir/expressions.ts";
import type { LabelValue } from "../ir/statements.ts";

export function isCaseChoice(site: CallSite): boolean {
  return site.bootstrap.member.owner === "java/lang/runtime/SwitchBootstraps";
}

function bootstrapLabel(constant: Constant, isEnumSwitch: boolean): LabelValue {
  if (constant.kind === "class") {
    return {
      kind: "pattern",
      pattern: { type: classNameToDescriptor(constant.value), variable: null, components: null },
    };
  }
  if (constant.kind === "string" && isEnumSwitch) return { kind: "enum", owner: null, name: constant.value };
  if (constant.kind !== "dynamic") return { kind: "constant", value: constantOf(constant) };
  const { site } = constant;
  if (site.bootstrap.member.name === "primitiveClass") {
    return { kind: "pattern", pattern: { type: site.name, variable: null, components: null } };
  }
  if (site.name === "TRUE" || site.name === "FALSE") {
    return { kind: "constant", value: constantOf({ kind: "int", value: site.name === "TRUE" ? 1 : 0 }) };
  }
  const [, description, name] = site.args;
  const owner = description?.kind === "dynamic" ? description.site.args[1] : undefined;
  if (owner?.kind !== "string" || name?.kind !== "string") throw new Unstructured("a case label is a dynamic constant");
  return { kind: "enum", owner: owner.value.replaceAll(".", "/"), name: name.value };
}

export function labelsOf(site: CallSite): LabelValue[] {
  return site.args.map(
    (constant: Constant): LabelValue => bootstrapLabel(constant, site.bootstrap.member.name === "enumSwitch"),
  );
}

function call(owner: string, name: string, descriptor: string, operands: Expr[]): Expr {
  const { result } = parseMethodDescriptor(descriptor);
  const member = { owner, name, descriptor, isInterface: false };
  return {
    kind: "call",
    type: result,
    operands,
    member,
    op: Op.invokevirtual,
    hasReceiver: true,
    isDeconstruction: false,
  };
}

function testOf(label: LabelValue, selector: Expr, type: string): Expr | null {
  if (label.kind === "pattern" && label.pattern.type === type && !isReferenceType(type)) return null;
  if (label.kind === "pattern") {
    return { kind: "instanceOf", type: "Z", operands: [selector], pattern: label.pattern };
  }

  if (label.kind === "enum") {
    const owner = label.owner ?? type.slice(1, -1);
    const member = { owner, name: label.name, descriptor: `L${owner};`, isInterface: false };
    return binary(Operator.Equal, "Z", selector, {
      kind: "field",
      type: member.descriptor,
      operands: [],
      member,
      isStatic: true,
    });
  }
  if (label.kind !== "constant") throw new Unstructured("a switch on patterns is not as javac writes it");
  if (label.value.type === STRING) return call("java/lang/String", "equals", `(${OBJECT})Z`, [label.value, selector]);
  if (!isReferenceType(type)) return binary(Operator.Equal, "Z", selector, label.value);
  const testAs = (owner: string, name: string, result: string): Expr => {
    const isOne: Expr = {
      kind: "instanceOf",
      type: "Z",
      operands: [selector],
      pattern: { type: `L${owner};`, variable: null, components: null },
    };
    return and(isOne, binary(Operator.Equal, "Z", call(owner, name, `()${result}`, [selector]), label.value));
  };
  const held = primitiveIn(type.slice(1, -1));
  if (held !== null && "ZJFD".includes(held))
    return binary(Operator.Equal, "Z", call(type.slice(1, -1), unboxerOf(held), `()${held}`, [selector]), label.value);
  return or(testAs("java/lang/Number", "intValue", "I"), testAs("java/lang/Character", "charValue", "C"));
}

/** What the call computes, as a chain of tests: the first case from `restart` on that matches. */
export function caseChoice(site: CallSite, [selector, restart]: readonly Expr[]): Expr {
  if ((selector?.kind !== "local" && selector?.kind !== "constant") || restart?.kind !== "local")
    throw new Unstructured("a switch on patterns is not as javac writes it");
  const [type] = parseMethodDescriptor(site.descriptor).parameters;
  if (selector.kind === "local" && !selector.variable.isTyped) {
    selector.variable.type = type;
    selector.variable.isTyped = true;
  }
  const labels = labelsOf(site);
  let choice: Expr = intConstant(labels.length);
  for (let key = labels.length - 1; key >= 0; key--) {
    const test = testOf(labels[key], selector, type);
    const isDue = binary(Operator.LessEqual, "Z", restart, intConstant(key));
    choice = plain("conditional", "I", [test === null ? isDue : and(isDue, test), intConstant(key), choice]);
  }
  return isReferenceType(type) && selector.kind === "local"
    ? plain("conditional", "I", [binary(Operator.Equal, "Z", selector, zeroOf(type)), intConstant(-1), choice])
    : choice;
}
