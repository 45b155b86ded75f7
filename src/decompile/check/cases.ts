// Runs the bootstrap of a switch on patterns as the tests that it makes.

import type { CallSite } from "../../classfile/constants.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { OPCODES, Op } from "../../classfile/opcodes.ts";
import { labelsOf } from "../flow/case-choice.ts";
import { primitiveIn, unboxerOf } from "../ir/boxing.ts";
import { isReferenceType } from "../ir/expressions.ts";
import type { LabelValue } from "../ir/statements.ts";
import { fold, numberIn } from "./folding.ts";
import { EQUALS, INSTANCE_OF, type Test } from "./knowledge.ts";
import type { Run, Stop } from "./machine.ts";
import { intOf, ofType, type Value } from "./values.ts";

const NAMES: Readonly<Record<string, string>> = {
  B: "Byte",
  S: "Short",
  C: "Char",
  I: "Int",
  J: "Long",
  F: "Float",
  D: "Double",
};
/** The types that hold every value of each (JLS 5.7.2). */
const EXACT_TARGETS: Readonly<Record<string, string>> = {
  Z: "Z",
  B: "BSIJFD",
  S: "SIJFD",
  C: "CIJFD",
  I: "IJD",
  J: "J",
  F: "FD",
  D: "D",
};
const COMPARISONS: Readonly<Record<string, Op>> = { J: Op.lcmp, F: Op.fcmpl, D: Op.dcmpl };

function slotsOf(value: Value, type: string): Value[] {
  return type === "J" || type === "D" ? [value, value] : [value];
}

function holds(run: Run, key: string, operands: readonly Value[]): boolean | Test {
  const isFalse = run.compare(run.knowledge.compute(key, operands, ofType("Z")), run.values.false);
  return typeof isFalse === "boolean" ? !isFalse : isFalse;
}

/** `value` has the primitive `type`. */
function matchesPrimitive(run: Run, label: LabelValue, value: Value, type: string): boolean | Test | null {
  const { knowledge, values } = run;
  if (label.kind === "pattern") {
    const target = label.pattern.type;
    if (EXACT_TARGETS[type]?.includes(target)) return true;
    if (isReferenceType(target)) return null;
    return holds(run, `is${NAMES["BSC".includes(type) ? "I" : type]}To${NAMES[target]}Exact`, slotsOf(value, type));
  }
  if (label.kind !== "constant" || label.value.kind !== "constant") return null;
  const constant = values.of(label.value.constant);
  const op = COMPARISONS[type];
  if (op === undefined) return intOf(constant) === null ? null : run.compare(value, constant);
  // Unlike `==`, a case tells the two zeros apart, and matches NaN.
  if (label.value.type !== type || (type !== "J" && !numberIn(constant.constant))) return null;
  const folded = fold(op, [value.constant, constant.constant]);
  const operands = [...slotsOf(value, type), ...slotsOf(constant, type)];
  const order = folded === null ? knowledge.compute(OPCODES[op].mnemonic, operands, ofType("I")) : values.of(folded);
  return run.compare(order, values.false);
}

/** Null for a label that only the bootstrap can match. */
function matches(run: Run, label: LabelValue, selector: Value, type: string): boolean | Test | null {
  const { knowledge, values } = run;
  if (!isReferenceType(type)) return matchesPrimitive(run, label, selector, type);
  if (label.kind === "pattern" && isReferenceType(label.pattern.type))
    return holds(run, INSTANCE_OF + label.pattern.type, [selector]);
  if (label.kind === "enum") {
    const owner = label.owner ?? type.slice(1, -1);
    const ordinal = run.method.members.ordinalOf({ owner, name: label.name });
    return ordinal < 0 ? null : run.compare(selector, values.enumConstant(owner, ordinal));
  }
  const constant = label.kind === "constant" && label.value.kind === "constant" ? label.value.constant : null;
  if (constant?.kind === "string") return holds(run, EQUALS, [selector, values.of(constant)]);
  // The source allows a constant only for a selector that is a box, and a pattern tests what that holds.
  const held =
    primitiveIn(type.slice(1, -1)) ??
    (constant === null ? null : knowledge.suits(selector, "Ljava/lang/Character;") ? "C" : "I");
  if (held === null) return null;
  const getter = label.kind === "constant" && "BS".includes(held) ? "intValue" : unboxerOf(held);
  return matchesPrimitive(run, label, knowledge.compute(getter, [selector], ofType(held)), held);
}

/** The first label from the given index on that matches. */
export function chooseCase(run: Run, site: CallSite): Stop | null {
  const [type] = parseMethodDescriptor(site.descriptor).parameters;
  const operands = run.peek();
  const [selector] = operands;
  const start = intOf(operands.at(-1));
  if (start === null) return run.action();
  const isNull = isReferenceType(type) && run.compare(selector, run.values.null);
  if (isNull !== false) return isNull === true ? run.yield(run.values.int(-1)) : isNull;
  const labels = labelsOf(site);
  for (let index = start; index < labels.length; index++) {
    const outcome = matches(run, labels[index], selector, type) ?? run.action();
    if (outcome !== false) return outcome === true ? run.yield(run.values.int(index)) : outcome;
  }
  return run.yield(run.values.int(labels.length));
}
