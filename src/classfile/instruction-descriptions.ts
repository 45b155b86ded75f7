// What each instruction does, in a few words.

import { javaDoubleToString, javaFloatToString } from "../text/java-numbers.ts";
import type { MemberReference } from "./constant-pool.ts";
import type { Constant } from "./constants.ts";
import { classNameToDescriptor, descriptorToJava, parseMethodDescriptor } from "./descriptors.ts";
import type { IncrementInstruction, Instruction, JumpInstruction, Label, LocalInstruction } from "./instructions.ts";
import { quoteString } from "./java-literals.ts";
import { OPCODES, Op } from "./opcodes.ts";

const TYPE_WORDS: Readonly<Record<string, string>> = {
  i: "int",
  l: "long",
  f: "float",
  d: "double",
  a: "reference",
  b: "byte",
  c: "char",
  s: "short",
};

/** By mnemonic, or by what follows its type letter; `%` stands for the type. */
const PHRASES: Readonly<Record<string, string | undefined>> = {
  nop: "do nothing",
  pop: "drop the top value",
  pop2: "drop the top two slots",
  dup: "copy the top value",
  dup_x1: "copy the top value to below the one under it",
  dup_x2: "copy the top value to below the two slots under it",
  dup2: "copy the top two slots",
  dup2_x1: "copy the top two slots to below the value under them",
  dup2_x2: "copy the top two slots to below the two slots under them",
  swap: "exchange the top two values",
  return: "return from the method",
  arraylength: "push the length of the array",
  athrow: "throw the exception",
  monitorenter: "take the object's lock",
  monitorexit: "release the object's lock",
  baload: "push an element of a byte or boolean array",
  bastore: "store into an element of a byte or boolean array",
  "%aload": "push an element of an array of %s",
  "%astore": "store into an element of an array of %s",
  "%add": "add two %s",
  "%sub": "subtract the top % from the one under it",
  "%mul": "multiply two %s",
  "%div": "divide two %s",
  "%rem": "take the remainder of dividing two %s",
  "%neg": "negate the %",
  "%shl": "shift the % left",
  "%shr": "shift the % right, keeping its sign",
  "%ushr": "shift the % right, filling with zeros",
  "%and": "take the bitwise and of two %s",
  "%or": "take the bitwise or of two %s",
  "%xor": "take the bitwise exclusive or of two %s",
  "%cmp": "compare two %s: push -1, 0 or 1",
  "%cmpl": "compare two %s: push -1, 0 or 1, and -1 for NaN",
  "%cmpg": "compare two %s: push -1, 0 or 1, and 1 for NaN",
  "%return": "return the %",
};

/** In the order of the opcodes `ifeq` to `ifle`. */
const RELATIONS: readonly string[] = ["==", "!=", "<", ">=", ">", "<="];

/** `java/util/Map$Entry` as `Map$Entry`; arrays and primitives as in source. */
function shortType(descriptor: string): string {
  const name = descriptorToJava(descriptor);
  return name.slice(name.lastIndexOf(".") + 1);
}

function shortClass(name: string): string {
  return shortType(classNameToDescriptor(name));
}

function parameterList(descriptor: string): string {
  return `(${parseMethodDescriptor(descriptor).parameters.map(shortType).join(", ")})`;
}

function memberName(member: MemberReference): string {
  return `${shortClass(member.owner)}.${member.name}`;
}

function place(label: Label): string {
  return label.offset < 0 ? "its label" : String(label.offset);
}

function variableName(instruction: LocalInstruction | IncrementInstruction): string {
  const { local, variable } = instruction;
  return variable === undefined ? `local ${local}` : `${variable.name} (local ${local})`;
}

function describeConstant(constant: Constant): string {
  switch (constant.kind) {
    case "null":
      return "null";
    case "int":
    case "long":
      return `the ${constant.kind} ${constant.value}`;
    case "float":
      return `the float ${javaFloatToString(constant.value)}`;
    case "double":
      return `the double ${javaDoubleToString(constant.value)}`;
    case "string":
      return `the string ${quoteString(constant.value)}`;
    case "class":
      return `${shortClass(constant.value)}.class`;
    case "methodType":
      return `the method type ${constant.value}`;
    case "methodHandle":
      return `a method handle for ${memberName(constant.member)}`;
    case "dynamic":
      return `the constant that ${memberName(constant.site.bootstrap.member)} computes on first use`;
  }
}

function describeSimple(mnemonic: string): string {
  const type = TYPE_WORDS[mnemonic[0]];
  const phrase = PHRASES[mnemonic] ?? PHRASES[`%${mnemonic.slice(1)}`]?.replace("%", type);
  return phrase ?? `convert the ${type} to ${TYPE_WORDS[mnemonic[2]]}`;
}

function describeJump({ op, target }: JumpInstruction): string {
  const jump = `jump to ${place(target)}`;
  if (op === Op.goto) return jump;
  if (op === Op.jsr) return `push the return address and ${jump}`;
  if (op >= Op.ifnull) return `${jump} if the reference is ${op === Op.ifnull ? "null" : "not null"}`;
  if (op >= Op.if_acmpeq) return `${jump} if the two references ${op === Op.if_acmpeq ? "are the same" : "differ"}`;
  if (op >= Op.if_icmpeq) return `${jump} if the lower int ${RELATIONS[op - Op.if_icmpeq]} the top int`;
  return `${jump} if the int ${RELATIONS[op - Op.ifeq]} 0`;
}

function describeCall(op: Op, member: MemberReference): string {
  const parameters = parameterList(member.descriptor);
  if (member.name === "<init>") return `run the constructor ${shortClass(member.owner)}${parameters}`;
  const method = memberName(member) + parameters;
  if (op === Op.invokestatic) return `call the static method ${method}`;
  return op === Op.invokespecial ? `call ${method}, ignoring overrides` : `call ${method} on the object`;
}

export function describeInstruction(instruction: Instruction): string {
  const mnemonic = OPCODES[instruction.op].mnemonic;
  switch (instruction.kind) {
    case "simple":
      return describeSimple(mnemonic);
    case "constant":
      return `push ${describeConstant(instruction.constant)}`;
    case "local":
      if (instruction.op === Op.ret) return `jump to the return address in ${variableName(instruction)}`;
      if (instruction.isStore) return `store the ${TYPE_WORDS[mnemonic[0]]} in ${variableName(instruction)}`;
      return `push the ${TYPE_WORDS[mnemonic[0]]} in ${variableName(instruction)}`;
    case "increment":
      return `add ${instruction.increment} to ${variableName(instruction)}`;
    case "jump":
      return describeJump(instruction);
    case "switch":
      return `jump to the case for the int, or to ${place(instruction.defaultTarget)} if there is none`;
    case "field": {
      const field = `${instruction.op <= Op.putstatic ? "static" : "object's"} field ${memberName(instruction.member)}`;
      return mnemonic.startsWith("get") ? `push the ${field}` : `store into the ${field}`;
    }
    case "invoke":
      return describeCall(instruction.op, instruction.member);
    case "invokedynamic": {
      const { name, descriptor, bootstrap } = instruction.site;
      return `call ${name}${parameterList(descriptor)}, linked on first use by ${memberName(bootstrap.member)}`;
    }
    case "type": {
      const type = shortClass(instruction.type);
      if (instruction.op === Op.new) return `allocate a new ${type}, not yet initialised`;
      if (instruction.op === Op.checkcast) return `throw unless the reference is null or of type ${type}`;
      return `push 1 if the reference is of type ${type}, else 0`;
    }
    case "newarray": {
      const lengths = instruction.dimensions === 1 ? "the length" : `the ${instruction.dimensions} lengths`;
      return `allocate a new ${shortType(instruction.type)} of ${lengths} on the stack`;
    }
  }
}
