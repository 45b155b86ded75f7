// Reads string concatenation (JLS 15.18.1), whether it goes through `invokedynamic` or a `StringBuilder`.

import type { CallSite } from "../../classfile/constants.ts";
import { parseMethodDescriptor } from "../../classfile/descriptors.ts";
import { constantOf, type Expr, isCallTo, isConstant, OBJECT, plain, STRING, Unstructured } from "../ir/expressions.ts";

/** How a compiler concatenates without `invokedynamic`. */
export interface Builders {
  readonly name: string;
  /** The first operand may go to the constructor, as a string. */
  readonly takesFirstPart: boolean;
}

const APPENDED_TYPES: ReadonlySet<string> = new Set(["Z", "C", "I", "J", "F", "D", STRING, OBJECT]);

/** The instructions do not tell a `char` or `boolean` from an `int`, so the descriptor's word is kept. */
function typed(value: Expr, type: string): Expr {
  return "JFD".includes(type) ? value : plain("part", type, [value]);
}

function text(value: string): Expr {
  return constantOf({ kind: "string", value });
}

export function isConcatenation(site: CallSite): boolean {
  return site.bootstrap.member.owner === "java/lang/invoke/StringConcatFactory";
}

export function dynamicConcatenation(site: CallSite, args: readonly Expr[]): Expr {
  const types = parseMethodDescriptor(site.descriptor).parameters;
  const values = args.map((value: Expr, i: number): Expr => {
    const isConversion =
      isCallTo(value, "java/lang/String", "valueOf") && value.member.descriptor.startsWith(`(${OBJECT}`);
    return isConversion ? plain("part", OBJECT, [value.operands[0]]) : typed(value, types[i]);
  });
  const [recipe, ...constants] = site.args;
  if (recipe?.kind !== "string") return plain("concat", STRING, values);
  // Only `null` makes a concatenation without variables anything but a constant.
  const [before, ...after] = recipe.value.split("null");
  if (values.length + constants.length === 0 && after.length > 0) {
    return plain("concat", STRING, [text(before), constantOf({ kind: "null" }), text(after.join("null"))]);
  }
  const parts: Expr[] = [];
  for (const piece of recipe.value.split(new RegExp(`([${String.fromCharCode(1, 2)}])`))) {
    if (piece === "") continue;
    const constant = piece === "\u0002" ? constants.shift() : undefined;
    const part =
      piece === "\u0001" ? values.shift() : piece === "\u0002" ? constant && constantOf(constant) : text(piece);
    if (part === undefined) throw new Unstructured("a concatenation's recipe does not fit its arguments");
    parts.push(part);
  }
  if (values.length > 0) throw new Unstructured("a concatenation's recipe does not fit its arguments");
  return plain("concat", STRING, parts);
}

/** The operand that the argument of a builder's constructor stands for, if it is sure to be no null. */
function firstPart(argument: Expr): Expr | null {
  if (argument.kind === "constant") return argument.constant.kind === "string" ? argument : null;
  if (!isCallTo(argument, "java/lang/String", "valueOf")) return null;
  const [type] = parseMethodDescriptor(argument.member.descriptor).parameters;
  return APPENDED_TYPES.has(type) ? typed(argument.operands[0], type) : null;
}

/** The concatenation that `builder.toString()` is, if the builder is made and filled as the compiler does it. */
export function builderConcatenation(builder: Expr, builders: Builders | null): Expr | null {
  if (builders === null) return null;
  const parts: Expr[] = [];
  let link = builder;
  for (; isCallTo(link, builders.name, "append"); link = link.operands[0]) {
    const { parameters } = parseMethodDescriptor(link.member.descriptor);
    if (parameters.length !== 1 || !APPENDED_TYPES.has(parameters[0])) return null;
    parts.push(typed(link.operands[1], parameters[0]));
  }
  if (link.kind !== "new" || link.member.owner !== builders.name) return null;
  const first =
    builders.takesFirstPart && link.member.descriptor === `(${STRING})V` ? firstPart(link.operands[0]) : null;
  if (first !== null) parts.push(first);
  if ((first === null && link.operands.length > 0) || parts.length < 2) return null;
  // `+` joins only if an operand is a string, so such a chain was written out.
  if (first === null && !parts.some((part: Expr): boolean => part.type === STRING)) return null;
  // Constants alone would be folded, and so give an interned string.
  return parts.every(isConstant) ? null : plain("concat", STRING, parts.reverse());
}
