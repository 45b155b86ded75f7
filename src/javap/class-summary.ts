// A class as plain data, for `javap --json`, and as control-flow graphs, for `javap --cfg`.

import { flagNames } from "../classfile/access-flags.ts";
import { type ExceptionTableEntry, readCode, readIndex, readIndexList } from "../classfile/attributes.ts";
import type { Attribute, Member } from "../classfile/class-file.ts";
import { decodeMethod } from "../classfile/code-decoder.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import { ControlFlowGraph } from "../classfile/control-flow.ts";
import { toGraphviz } from "../classfile/graphviz.ts";
import { formatConstant } from "../classfile/instruction-text.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { sourceFileOf } from "./class-printer.ts";
import { classDeclaration, methodDeclaration, modifiers, signatureOf, variableDeclaration } from "./declarations.ts";
import { ClassExplainer, type Step } from "./method-steps.ts";
import { isVisible, type JavapOptions } from "./options.ts";

/** Raised only if a property changes its meaning; new properties can come at any time. */
const SUMMARY_FORMAT: number = 1;

interface Declared {
  readonly name: string;
  /** As the listing has it. */
  readonly declaration: string;
  readonly flags: readonly string[];
  readonly signature: string | undefined;
  /** The names of its attributes. */
  readonly attributes: readonly string[];
}

export interface FieldSummary extends Declared {
  readonly descriptor: string;
  /** In the notation of the assembly format, because JSON has no 64-bit integers and no NaN. */
  readonly value: string | undefined;
}

export interface HandlerSummary {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  readonly catchType: string | undefined;
}

export interface CodeSummary {
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly length: number;
  readonly instructions: readonly Step[];
  readonly handlers: readonly HandlerSummary[];
}

export interface MethodSummary extends Declared {
  readonly descriptor: string;
  readonly exceptions: readonly string[];
  readonly code: CodeSummary | undefined;
}

export interface ClassSummary extends Declared {
  readonly format: number;
  readonly majorVersion: number;
  readonly minorVersion: number;
  readonly superName: string | undefined;
  readonly interfaces: readonly string[];
  readonly sourceFile: string | undefined;
  readonly fields: readonly FieldSummary[];
  readonly methods: readonly MethodSummary[];
}

function shown(members: readonly Member[], options: JavapOptions): Member[] {
  return members.filter((member: Member): boolean => isVisible(member.accessFlags, options.visibility));
}

function describeCode(file: ClassFile, explainer: ClassExplainer, method: Member): CodeSummary | undefined {
  const attribute = file.attribute("Code", method.attributes);
  if (attribute === undefined) return undefined;
  const { maxStack, maxLocals, code, exceptionTable } = readCode(attribute);
  const handlers = exceptionTable.map(
    ({ startPc, endPc, handlerPc, catchType }: ExceptionTableEntry): HandlerSummary => ({
      start: startPc,
      end: endPc,
      handler: handlerPc,
      catchType: catchType === 0 ? undefined : file.pool.className(catchType),
    }),
  );
  return { maxStack, maxLocals, length: code.length, instructions: explainer.steps(method), handlers };
}

/** Methods have their code only if `options` asks for instructions. Throws `ClassFormatError`. */
export function describeClass(file: ClassFile, options: JavapOptions): ClassSummary {
  const pool = file.pool;
  const explainer = new ClassExplainer(file, options.findClass);
  const classNames = (indices: readonly number[]): string[] =>
    indices.map((index: number): string => pool.className(index));
  const declared = (
    name: string,
    declaration: string,
    flags: string[],
    attributes: readonly Attribute[],
  ): Declared => ({
    name,
    declaration,
    flags,
    signature: signatureOf(file, attributes),
    attributes: attributes.map((attribute: Attribute): string => pool.utf8(attribute.nameIndex)),
  });
  const describeField = (field: Member): FieldSummary => {
    const declaration = modifiers(field.accessFlags, "field") + variableDeclaration(file, field);
    const value = file.attribute("ConstantValue", field.attributes);
    return {
      ...declared(pool.utf8(field.nameIndex), declaration, flagNames(field.accessFlags, "field"), field.attributes),
      descriptor: pool.utf8(field.descriptorIndex),
      value: value === undefined ? undefined : formatConstant(explainer.constants.constant(readIndex(value))),
    };
  };
  const describeMethod = (method: Member): MethodSummary => {
    const declaration = methodDeclaration(file, method, false);
    const exceptions = file.attribute("Exceptions", method.attributes);
    return {
      ...declared(pool.utf8(method.nameIndex), declaration, flagNames(method.accessFlags, "method"), method.attributes),
      descriptor: pool.utf8(method.descriptorIndex),
      exceptions: exceptions === undefined ? [] : classNames(readIndexList(exceptions)),
      code: options.code || options.verbose ? describeCode(file, explainer, method) : undefined,
    };
  };
  return {
    format: SUMMARY_FORMAT,
    ...declared(file.name, classDeclaration(file, false), flagNames(file.accessFlags, "class"), file.attributes),
    majorVersion: file.majorVersion,
    minorVersion: file.minorVersion,
    superName: file.superName,
    interfaces: classNames(file.interfaces),
    sourceFile: sourceFileOf(file),
    fields: shown(file.fields, options).map(describeField),
    methods: shown(file.methods, options).map(describeMethod),
  };
}

/** A Graphviz graph for each method that has code. Throws `ClassFormatError`. */
export function graphsOf(file: ClassFile, options: JavapOptions): string[] {
  const constants = new ConstantResolver(file);
  return shown(file.methods, options).flatMap((method: Member): string[] => {
    const code = decodeMethod(constants, method);
    const title = `${file.name}.${file.pool.utf8(method.nameIndex)}${file.pool.utf8(method.descriptorIndex)}`;
    return code === undefined ? [] : [toGraphviz(new ControlFlowGraph(code), title)];
  });
}
