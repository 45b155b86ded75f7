// A class as lines of text that hold no pool index, offset or debug data, so that two can be compared.

import { type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { readCode, readIndex } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import type { Code } from "../classfile/code.ts";
import { decodeCode } from "../classfile/code-decoder.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import { descriptorToClassName, descriptorToJava, parseMethodDescriptor } from "../classfile/descriptors.ts";
import { formatConstant, formatInstruction, formatName } from "../classfile/instruction-text.ts";
import type { Instruction, Label } from "../classfile/instructions.ts";
import { OPCODES, Op, Operands } from "../classfile/opcodes.ts";
import { mnemonicAt } from "../classfile/raw-instructions.ts";
import { ClassFile } from "../classfile/reader.ts";

export interface InstructionPlace {
  readonly className: string;
  /** The index among the class's methods. */
  readonly method: number;
  readonly pc: number;
}

export interface Line {
  readonly text: string;
  /** What is compared. `ldc_w` has the key of `ldc`, since only the pool index picks between them. */
  readonly key: string;
  readonly at: InstructionPlace | null;
}

export interface MethodListing {
  readonly name: string;
  readonly descriptor: string;
  readonly heading: Line;
  readonly code: readonly Line[];
}

export interface ClassListing {
  readonly name: string;
  /** The class and its fields. */
  readonly header: readonly Line[];
  readonly methods: readonly MethodListing[];
}

export function listClass(bytes: Uint8Array): ClassListing {
  const file = new ClassFile(bytes);
  const constants = new ConstantResolver(file);
  return {
    name: file.name,
    header: [classLine(file), ...file.fields.map((field: Member): Line => fieldLine(constants, field))],
    methods: file.methods.map((_: Member, index: number): MethodListing => listMethod(constants, index)),
  };
}

function words(...parts: string[]): string {
  return parts.filter(Boolean).join(" ");
}

function flags(bits: number, site: FlagSite): string {
  return flagNames(bits, site).join(" ");
}

function dotted(name: string): string {
  return name.replaceAll("/", ".");
}

/** Every class that javac writes has the flag `super`, so only the key holds it. */
function classLine({ name, accessFlags, superName = "", interfaces, pool }: ClassFile): Line {
  const implemented = interfaces.map((index: number): string => pool.className(index));
  const shown = flagNames(accessFlags, "class").filter((flag: string): boolean => flag !== "super");
  const isInterface = shown.includes("interface");
  const text = words(
    ...shown.filter((flag: string): boolean => flag !== "interface"),
    isInterface ? "interface" : "class",
    dotted(name),
    superName === "" || superName === "java/lang/Object" ? "" : `extends ${dotted(superName)}`,
    implemented.length === 0 ? "" : `${isInterface ? "extends" : "implements"} ${dotted(implemented.join(", "))}`,
  );
  return { text, key: words("class", `#${accessFlags}`, name, superName, ...implemented), at: null };
}

function fieldLine(constants: ConstantResolver, { accessFlags, nameIndex, descriptorIndex, attributes }: Member): Line {
  const { file } = constants;
  const name = file.pool.utf8(nameIndex);
  const descriptor = file.pool.utf8(descriptorIndex);
  const attribute = file.attribute("ConstantValue", attributes);
  const value = attribute === undefined ? "" : `= ${formatConstant(constants.constant(readIndex(attribute)))}`;
  return {
    text: `  ${words(flags(accessFlags, "field"), descriptorToJava(descriptor), name, value)}`,
    key: words("field", `#${accessFlags}`, `${name}:(${descriptor})`, value),
    at: null,
  };
}

function listMethod(constants: ConstantResolver, method: number): MethodListing {
  const { file } = constants;
  const { accessFlags, nameIndex, descriptorIndex, attributes } = file.methods[method];
  const name = file.pool.utf8(nameIndex);
  const descriptor = file.pool.utf8(descriptorIndex);
  const { parameters, result } = parseMethodDescriptor(descriptor);
  const signature = `${file.name.replace(/^.*\//, "")}.${name}(${parameters.map(descriptorToJava).join(", ")})`;
  const heading: Line = {
    text: words(flags(accessFlags, "method"), name.startsWith("<") ? "" : descriptorToJava(result), signature),
    key: `method #${accessFlags} ${name}${descriptor}`,
    at: null,
  };
  const attribute = file.attribute("Code", attributes);
  if (attribute === undefined) return { name, descriptor, heading, code: [] };
  const body = readCode(attribute);
  const placeOf = (pc: number): InstructionPlace => ({ className: file.name, method, pc });
  return { name, descriptor, heading, code: codeLines(decodeCode(constants, body), body.code, placeOf) };
}

/** A decoded instruction has lost its encoding, so the opcode is taken from the bytes. */
function instructionText(instruction: Instruction, bytes: Uint8Array, labelName: (label: Label) => string): string {
  const op: Op = bytes[instruction.offset];
  const mnemonic = mnemonicAt(bytes, instruction.offset);
  if (OPCODES[op].operands === Operands.None) return mnemonic;
  if (instruction.kind === "newarray" && op !== Op.multianewarray) {
    const element = instruction.type.slice(1);
    return `${mnemonic} ${op === Op.newarray ? descriptorToJava(element) : formatName(descriptorToClassName(element))}`;
  }
  if (instruction.kind === "newarray") return `${mnemonic} ${formatName(instruction.type)} ${instruction.dimensions}`;
  const text = formatInstruction(instruction, labelName).replace(/^\S+/, mnemonic);
  if (instruction.kind !== "invokedynamic") return text;
  // The descriptor of a bootstrap method is long, and follows from its name in all that javac writes.
  const { owner, name, descriptor } = instruction.site.bootstrap.member;
  return text.replace(
    `invokeStatic ${owner} ${name} ${descriptor}`,
    (): string => `by ${owner.replace(/^.*\//, "")}.${name}`,
  );
}

/** Labels are numbered in order, and those that only debug tables use are left out. */
function codeLines(code: Code, bytes: Uint8Array, placeOf: (pc: number) => InstructionPlace): Line[] {
  const names = new Map<Label, string>();
  const used = new Set<Label>();
  const use = (label: Label): string => {
    used.add(label);
    return names.get(label) ?? "";
  };
  const render = (): Line[] => {
    const lines: Line[] = [];
    const add = (text: string, at: InstructionPlace | null = null): void =>
      void lines.push({ text, key: text.replace(/^ {2}ldc_w /, "  ldc "), at });
    for (const element of code.elements) {
      if (element.kind !== "label")
        for (const text of instructionText(element, bytes, use).split("\n")) add(`  ${text}`, placeOf(element.offset));
      else if (names.has(element)) add(`${names.get(element)}:`);
    }
    for (const { start, end, handler, catchType } of code.handlers)
      add(`  catch ${catchType ?? "any"} from ${use(start)} to ${use(end)} at ${use(handler)}`);
    return lines;
  };
  render();
  for (const element of code.elements)
    if (element.kind === "label" && used.has(element)) names.set(element, `L${names.size + 1}`);
  return render();
}
