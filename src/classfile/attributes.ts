// Decoders for the table-like attributes (JVMS 4.7). Results hold pool indices; 0 means absent.

import type { ByteReader } from "./byte-reader.ts";
import type { Attribute } from "./class-file.ts";
import { contentOf, readAttributes } from "./reader.ts";

/** The one index in ConstantValue, Signature, SourceFile, NestHost, ModuleMainClass and the like. */
export function readIndex(attribute: Attribute): number {
  return contentOf(attribute).u2();
}

/** The indices in Exceptions, NestMembers, PermittedSubclasses and ModulePackages. */
export function readIndexList(attribute: Attribute): number[] {
  return contentOf(attribute).u2List();
}

export interface ExceptionTableEntry {
  readonly startPc: number;
  readonly endPc: number;
  readonly handlerPc: number;
  readonly catchType: number;
}

export interface CodeAttribute {
  readonly maxStack: number;
  readonly maxLocals: number;
  /** A view of the instructions, which start at `codeOffset` in the file. */
  readonly code: Uint8Array;
  readonly codeOffset: number;
  readonly exceptionTable: readonly ExceptionTableEntry[];
  readonly attributes: readonly Attribute[];
}

function exceptionTableEntry(input: ByteReader): ExceptionTableEntry {
  return { startPc: input.u2(), endPc: input.u2(), handlerPc: input.u2(), catchType: input.u2() };
}

export function readCode(attribute: Attribute): CodeAttribute {
  const input = contentOf(attribute);
  const maxStack = input.u2();
  const maxLocals = input.u2();
  const codeOffset = input.skip(input.u4());
  const code = attribute.bytes.subarray(codeOffset, input.position);
  const exceptionTable = input.list(exceptionTableEntry);
  return { maxStack, maxLocals, code, codeOffset, exceptionTable, attributes: readAttributes(input) };
}

export interface LineNumberEntry {
  readonly startPc: number;
  readonly line: number;
}

export function readLineNumbers(attribute: Attribute): LineNumberEntry[] {
  return contentOf(attribute).list((input: ByteReader): LineNumberEntry => ({ startPc: input.u2(), line: input.u2() }));
}

export interface LocalVariableEntry {
  readonly startPc: number;
  readonly length: number;
  readonly nameIndex: number;
  /** A descriptor in a LocalVariableTable, a signature in a LocalVariableTypeTable. */
  readonly typeIndex: number;
  readonly slot: number;
}

export function readLocalVariables(attribute: Attribute): LocalVariableEntry[] {
  return contentOf(attribute).list(
    (input: ByteReader): LocalVariableEntry => ({
      startPc: input.u2(),
      length: input.u2(),
      nameIndex: input.u2(),
      typeIndex: input.u2(),
      slot: input.u2(),
    }),
  );
}

export interface InnerClassEntry {
  readonly innerClass: number;
  readonly outerClass: number;
  readonly nameIndex: number;
  readonly accessFlags: number;
}

export function readInnerClasses(attribute: Attribute): InnerClassEntry[] {
  return contentOf(attribute).list(
    (input: ByteReader): InnerClassEntry => ({
      innerClass: input.u2(),
      outerClass: input.u2(),
      nameIndex: input.u2(),
      accessFlags: input.u2(),
    }),
  );
}

export interface EnclosingMethod {
  readonly classIndex: number;
  readonly nameAndType: number;
}

export function readEnclosingMethod(attribute: Attribute): EnclosingMethod {
  const input = contentOf(attribute);
  return { classIndex: input.u2(), nameAndType: input.u2() };
}

export interface BootstrapMethodEntry {
  readonly handle: number;
  readonly args: readonly number[];
}

export function readBootstrapMethods(attribute: Attribute): BootstrapMethodEntry[] {
  return contentOf(attribute).list(
    (input: ByteReader): BootstrapMethodEntry => ({ handle: input.u2(), args: input.u2List() }),
  );
}

export interface MethodParameterEntry {
  readonly nameIndex: number;
  readonly accessFlags: number;
}

export function readMethodParameters(attribute: Attribute): MethodParameterEntry[] {
  const content = contentOf(attribute);
  return content.list(
    (input: ByteReader): MethodParameterEntry => ({ nameIndex: input.u2(), accessFlags: input.u2() }),
    content.u1(),
  );
}

export interface RecordComponentEntry {
  readonly nameIndex: number;
  readonly descriptorIndex: number;
  readonly attributes: readonly Attribute[];
}

export function readRecord(attribute: Attribute): RecordComponentEntry[] {
  return contentOf(attribute).list(
    (input: ByteReader): RecordComponentEntry => ({
      nameIndex: input.u2(),
      descriptorIndex: input.u2(),
      attributes: readAttributes(input),
    }),
  );
}

/** The head of a Module attribute, or one of its `requires`. */
export interface ModuleEntry {
  readonly module: number;
  readonly flags: number;
  readonly versionIndex: number;
}

/** One `exports` or `opens`. */
export interface PackageGrant {
  readonly package: number;
  readonly flags: number;
  readonly to: readonly number[];
}

export interface ProvidesEntry {
  readonly service: number;
  readonly implementations: readonly number[];
}

export interface ModuleAttribute extends ModuleEntry {
  readonly requires: readonly ModuleEntry[];
  readonly exports: readonly PackageGrant[];
  readonly opens: readonly PackageGrant[];
  readonly uses: readonly number[];
  readonly provides: readonly ProvidesEntry[];
}

function moduleEntry(input: ByteReader): ModuleEntry {
  return { module: input.u2(), flags: input.u2(), versionIndex: input.u2() };
}

function packageGrant(input: ByteReader): PackageGrant {
  return { package: input.u2(), flags: input.u2(), to: input.u2List() };
}

function providesEntry(input: ByteReader): ProvidesEntry {
  return { service: input.u2(), implementations: input.u2List() };
}

export function readModule(attribute: Attribute): ModuleAttribute {
  const input = contentOf(attribute);
  return {
    ...moduleEntry(input),
    requires: input.list(moduleEntry),
    exports: input.list(packageGrant),
    opens: input.list(packageGrant),
    uses: input.u2List(),
    provides: input.list(providesEntry),
  };
}
