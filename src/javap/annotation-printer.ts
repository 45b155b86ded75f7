// Annotations in a verbose listing: first as pool indices, then resolved.

import {
  type Annotation,
  type AnnotationElement,
  type ElementValue,
  isVariableTarget,
  type TypeAnnotation,
  type TypePathStep,
} from "../classfile/annotations.ts";
import { descriptorToJava } from "../classfile/descriptors.ts";
import type { PrintContext } from "./context.ts";

/** By `TypeTarget`: javap's name for the target, then those of the numbers that go with it. */
const TARGET_NAMES: Readonly<Record<number, string>> = {
  0: "CLASS_TYPE_PARAMETER param_index",
  1: "METHOD_TYPE_PARAMETER param_index",
  16: "CLASS_EXTENDS type_index",
  17: "CLASS_TYPE_PARAMETER_BOUND param_index bound_index",
  18: "METHOD_TYPE_PARAMETER_BOUND param_index bound_index",
  19: "FIELD",
  20: "METHOD_RETURN",
  21: "METHOD_RECEIVER",
  22: "METHOD_FORMAL_PARAMETER param_index",
  23: "THROWS type_index",
  64: "LOCAL_VARIABLE",
  65: "RESOURCE_VARIABLE",
  66: "EXCEPTION_PARAMETER exception_index",
  67: "INSTANCEOF offset",
  68: "NEW offset",
  69: "CONSTRUCTOR_REFERENCE offset",
  70: "METHOD_REFERENCE offset",
  71: "CAST offset type_index",
  72: "CONSTRUCTOR_INVOCATION_TYPE_ARGUMENT offset type_index",
  73: "METHOD_INVOCATION_TYPE_ARGUMENT offset type_index",
  74: "CONSTRUCTOR_REFERENCE_TYPE_ARGUMENT offset type_index",
  75: "METHOD_REFERENCE_TYPE_ARGUMENT offset type_index",
};

function rawValue(value: ElementValue): string {
  if (value.tag === "e") return `e#${value.typeIndex}.#${value.nameIndex}`;
  if (value.tag === "@") return `@${rawAnnotation(value.annotation)}`;
  return value.tag === "[" ? `[${value.values.map(rawValue).join(",")}]` : `${value.tag}#${value.index}`;
}

function rawAnnotation({ typeIndex, elements }: Annotation): string {
  const pairs = elements.map(({ nameIndex, value }: AnnotationElement): string => `#${nameIndex}=${rawValue(value)}`);
  return `#${typeIndex}(${pairs.join(",")})`;
}

function pathStep({ kind, argument }: TypePathStep): string {
  return ["ARRAY", "INNER_TYPE", "WILDCARD"][kind] ?? `TYPE_ARGUMENT(${argument})`;
}

function position({ target, info, path }: TypeAnnotation): string {
  const parts = TARGET_NAMES[target]
    .split(" ")
    .map((name: string, i: number): string => (i === 0 ? name : `${name}=${info[i - 1]}`));
  if (isVariableTarget(target)) {
    const ranges: string[] = [];
    for (let i = 0; i < info.length; i += 3)
      ranges.push(`start_pc=${info[i]}, length=${info[i + 1]}, index=${info[i + 2]}`);
    parts.push(`{${ranges.join("; ")}}`);
  }
  if (path.length > 0) parts.push(`location=[${path.map(pathStep).join(", ")}]`);
  return parts.join(", ");
}

function resolvedValue(context: PrintContext, value: ElementValue): void {
  const { out, pool, constants } = context;
  switch (value.tag) {
    case "e":
      constants.utf8(value.typeIndex).text(".");
      constants.utf8(value.nameIndex);
      break;
    case "@":
      out.text("@");
      resolvedAnnotation(context, value.annotation);
      break;
    case "[":
      out.text("[");
      value.values.forEach((element: ElementValue, i: number): void => {
        if (i > 0) out.text(",");
        resolvedValue(context, element);
      });
      out.text("]");
      break;
    case "Z":
      out.text(String(pool.integer(value.index) !== 0));
      break;
    case "C": {
      const char = String.fromCharCode(pool.integer(value.index));
      out.text("'");
      if (char === "\n") out.end();
      (char === "\n" ? out.begin() : out.text(char)).text("'");
      break;
    }
    default:
      out.text({ B: "(byte) ", S: "(short) ", c: "class ", s: '"' }[value.tag as string] ?? "");
      constants.value(value.index).text(value.tag === "s" ? '"' : "");
  }
}

function resolvedAnnotation(context: PrintContext, { typeIndex, elements }: Annotation): void {
  const { out, pool, constants } = context;
  out.text(descriptorToJava(pool.utf8(typeIndex)));
  if (elements.length === 0) return;
  out.text("(").end();
  out.indent++;
  for (const { nameIndex, value } of elements) {
    out.begin();
    constants.utf8(nameIndex).text("=");
    resolvedValue(context, value);
    out.end();
  }
  out.indent--;
  out.begin().text(")");
}

export function printAnnotations(context: PrintContext, entries: readonly (Annotation | TypeAnnotation)[]): void {
  const out = context.out;
  out.indent++;
  entries.forEach((entry: Annotation | TypeAnnotation, i: number): void => {
    const annotation = "target" in entry ? entry.annotation : entry;
    out.line(`${i}: ${rawAnnotation(annotation)}${"target" in entry ? `: ${position(entry)}` : ""}`);
    out.indent++;
    out.begin();
    resolvedAnnotation(context, annotation);
    out.end();
    out.indent--;
  });
  out.indent--;
}

export function printDefaultValue(context: PrintContext, value: ElementValue): void {
  const out = context.out;
  out.line(`default_value: ${rawValue(value)}`);
  out.indent++;
  out.begin();
  resolvedValue(context, value);
  out.end();
  out.indent--;
}
