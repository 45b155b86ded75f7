// A class as lines of text that hold no pool index, offset or debug data, so that two can be compared.

import { formatFlags } from "../assembler/operand-printer.ts";
import {
  type ClassDefinition,
  type FieldDefinition,
  type MethodDefinition,
  type OpaqueAttribute,
  readClass,
} from "../classfile/class-definition.ts";
import type { Code } from "../classfile/code.ts";
import { formatConstant, formatInstruction } from "../classfile/instruction-text.ts";
import { type Instruction, InvokeDynamicInstruction, type Label } from "../classfile/instructions.ts";

export interface MethodListing {
  readonly name: string;
  readonly descriptor: string;
  readonly heading: string;
  readonly code: readonly string[];
}

export interface ClassListing {
  readonly name: string;
  /** The class and its fields. */
  readonly header: readonly string[];
  readonly methods: readonly MethodListing[];
}

export function listClass(bytes: Uint8Array): ClassListing {
  const definition = readClass(bytes);
  const { name, accessFlags, superName, interfaces, fields, methods } = definition;
  const supertypes = [superName ?? "", ...interfaces].join(" ");
  return {
    name,
    header: [
      words("class", formatFlags(accessFlags, "class"), name, ":", supertypes),
      ...fields.map((field: FieldDefinition): string => fieldLine(definition, field)),
    ],
    methods: methods.map(listMethod),
  };
}

function words(...parts: string[]): string {
  return parts
    .map((part: string): string => part.trim())
    .filter(Boolean)
    .join(" ");
}

function fieldLine(
  { source }: ClassDefinition,
  { accessFlags, name, descriptor, attributes }: FieldDefinition,
): string {
  const content = attributes.find((attribute: OpaqueAttribute): boolean => attribute.name === "ConstantValue")?.content;
  const value =
    content === undefined || source === undefined
      ? ""
      : `= ${formatConstant(source.constant((content[0] << 8) | content[1]))}`;
  return words("field", formatFlags(accessFlags, "field"), name, descriptor, value);
}

function listMethod({ accessFlags, name, descriptor, code }: MethodDefinition): MethodListing {
  return {
    name,
    descriptor,
    heading: words("method", formatFlags(accessFlags, "method"), name + descriptor),
    code: code === undefined ? [] : codeLines(code),
  };
}

/** The descriptor of a bootstrap method is long, and follows from its name in all that javac writes. */
function instructionLines(instruction: Instruction, labelName: (label: Label) => string): string[] {
  let text = formatInstruction(instruction, labelName);
  if (instruction instanceof InvokeDynamicInstruction) {
    const { owner, name, descriptor } = instruction.site.bootstrap.member;
    text = text.replace(
      `invokeStatic ${owner} ${name} ${descriptor}`,
      (): string => `by ${owner.replace(/^.*\//, "")}.${name}`,
    );
  }
  return text.split("\n").map((line: string): string => `  ${line}`);
}

/** Labels are numbered in order, and those that only debug tables use are left out. */
function codeLines(code: Code): string[] {
  const names = new Map<Label, string>();
  const used = new Set<Label>();
  const use = (label: Label): string => {
    used.add(label);
    return names.get(label) ?? "";
  };
  const render = (): string[] => {
    const lines: string[] = [];
    for (const element of code.elements) {
      if (element.kind !== "label") lines.push(...instructionLines(element, use));
      else if (names.has(element)) lines.push(`${names.get(element)}:`);
    }
    for (const { start, end, handler, catchType } of code.handlers)
      lines.push(`  catch ${catchType ?? "any"} ${use(start)} ${use(end)} ${use(handler)}`);
    return lines;
  };
  render();
  for (const element of code.elements)
    if (element.kind === "label" && used.has(element)) names.set(element, `L${names.size + 1}`);
  return render();
}
