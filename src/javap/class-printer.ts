// A class in the format of JDK 25's javap.

import { Access, type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { type ModuleAttribute, readIndex, readModule } from "../classfile/attributes.ts";
import { ByteBuffer } from "../classfile/byte-buffer.ts";
import type { Member } from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import type { ClassFormatError } from "../classfile/errors.ts";
import { ClassFile } from "../classfile/reader.ts";
import { printAttributes } from "./attribute-printer.ts";
import { PrintContext } from "./context.ts";
import {
  classDeclaration,
  fieldLiteral,
  methodDeclaration,
  methodFlags,
  modifiers,
  variableDeclaration,
} from "./declarations.ts";
import { Listing } from "./listing.ts";
import { moduleDeclaration, printDirectives } from "./module-printer.ts";
import { isVisible, type JavapOptions } from "./options.ts";

const MONTHS: string = "JanFebMarAprMayJunJulAugSepOctNovDec";

/** `shown` are the flags that are named. Only a class shows the bits that have no name. */
function flagsLine(flags: number, shown: number, site: FlagSite): string {
  const names: string[] = [];
  const unnamed: string[] = [];
  for (const name of flagNames(shown, site)) {
    if (!name.startsWith("0x")) names.push(`ACC_${name.toUpperCase()}`);
    else if (site === "class") unnamed.unshift(name);
  }
  return `flags: (0x${flags.toString(16).padStart(4, "0")}) ${names.concat(unnamed).join(", ")}`;
}

export function sourceFileOf(file: ClassFile): string | undefined {
  const attribute = file.attribute("SourceFile");
  return attribute === undefined ? undefined : file.pool.utf8(readIndex(attribute));
}

function printOrigin({ out, file, options: { facts } }: PrintContext): void {
  if (facts !== undefined) {
    const { modified } = facts;
    const month = MONTHS.slice(modified.getMonth() * 3, modified.getMonth() * 3 + 3);
    out.line(`Classfile ${facts.location}`);
    out.line(
      `  Last modified ${month} ${modified.getDate()}, ${modified.getFullYear()}; size ${file.bytes.length} bytes`,
    );
    out.line(`  SHA-256 checksum ${facts.sha256}`);
  }
  const source = sourceFileOf(file);
  if (source !== undefined) out.line(`${facts === undefined ? "" : "  "}Compiled from "${source}"`);
}

function printSummary({ out, file }: PrintContext): void {
  out.indent++;
  out.line(`minor version: ${file.minorVersion}`);
  out.line(`major version: ${file.majorVersion}`);
  out.line(flagsLine(file.accessFlags, file.accessFlags, "class"));
  for (const [name, index] of Object.entries({ this_class: file.thisClass, super_class: file.superClass })) {
    out.begin().text(`${name}: #${index}`);
    if (index !== 0) out.comment().text(file.pool.className(index));
    out.end();
  }
  const members = `fields: ${file.fields.length}, methods: ${file.methods.length}`;
  out.line(`interfaces: ${file.interfaces.length}, ${members}, attributes: ${file.attributes.length}`);
  out.indent--;
}

function printPool(context: PrintContext): void {
  const { out, pool, constants } = context;
  out.line("Constant pool:");
  out.indent = 1;
  for (let index = 1; index < pool.count; index++) {
    try {
      if (pool.tag(index) !== PoolTag.None) constants.entry(index);
    } catch (error) {
      context.recover(error, 1);
    }
  }
  out.indent = 0;
}

function printField(context: PrintContext, field: Member): void {
  const { out, file, pool, options, constants } = context;
  const descriptor = pool.utf8(field.descriptorIndex);
  out.begin().text(modifiers(field.accessFlags, "field")).text(variableDeclaration(file, field));
  const value = options.constants ? file.attribute("ConstantValue", field.attributes) : undefined;
  if (value !== undefined) {
    const literal = fieldLiteral(pool, descriptor, readIndex(value));
    out.text(` = ${literal ?? ""}`);
    if (literal === undefined) constants.value(readIndex(value));
  }
  out.text(";").end();
  out.indent++;
  if (options.verbose || options.descriptors) out.line(`descriptor: ${descriptor}`);
  if (options.verbose) {
    out.line(flagsLine(field.accessFlags, field.accessFlags, "field"));
    printAttributes(context, field.attributes);
  }
  out.indent--;
  if (options.verbose || options.code || options.lines) out.end();
}

function printMethod(context: PrintContext, method: Member): void {
  const { out, file, pool, options } = context;
  out
    .begin()
    .text(methodDeclaration(file, method, options.verbose === true))
    .text(";")
    .end();
  out.indent++;
  context.method = method;
  if (options.verbose || options.descriptors)
    out.begin().text("descriptor: ").text(pool.utf8(method.descriptorIndex)).end();
  if (options.verbose) {
    out.line(flagsLine(method.accessFlags, methodFlags(file, method), "method"));
    printAttributes(context, method.attributes);
  } else if (options.code) {
    const code = file.attribute("Code", method.attributes);
    if (code !== undefined) printAttributes(context, [code]);
  }
  context.method = undefined;
  out.indent--;
}

function printMembers(context: PrintContext): void {
  const { out, file, options } = context;
  const isShown = (member: Member): boolean => isVisible(member.accessFlags, options.visibility);
  for (const field of file.fields.filter(isShown)) context.attempt((): void => printField(context, field));
  const isSpaced = options.verbose || options.code || options.lines || options.descriptors;
  for (const [position, method] of file.methods.filter(isShown).entries()) {
    if (isSpaced && position > 0) out.end();
    context.attempt((): void => printMethod(context, method));
  }
}

function printClass(context: PrintContext): void {
  const { out, file, pool } = context;
  const isVerbose = context.options.verbose === true;
  let module: ModuleAttribute | undefined;
  context.attempt((): void => printOrigin(context));
  context.attempt((): void => {
    const attribute = file.accessFlags & Access.Module ? file.attribute("Module") : undefined;
    module = attribute === undefined ? undefined : readModule(attribute);
    const declaration = module === undefined ? classDeclaration(file, isVerbose) : moduleDeclaration(pool, module);
    out.line(isVerbose ? declaration : `${declaration} {`);
  });
  if (isVerbose) {
    context.attempt((): void => printSummary(context));
    printPool(context);
    out.line("{");
  }
  out.indent++;
  context.attempt((): void => {
    if (module !== undefined && !isVerbose) printDirectives(context, module);
  });
  printMembers(context);
  out.indent--;
  out.line("}");
  if (isVerbose) printAttributes(context, file.attributes);
  out.finish();
}

/** Appends the listing to `target` as UTF-8, and returns the faults in the class that it had to pass over. */
export function writeListing(file: ClassFile, options: JavapOptions, target: ByteBuffer): ClassFormatError[] {
  const context = new PrintContext(new Listing(target), file, options);
  printClass(context);
  return context.problems;
}

/** The listing as text. Throws `ClassFormatError` for the first fault. */
export function javapText(bytes: Uint8Array, options: JavapOptions = {}): string {
  const target = new ByteBuffer(bytes.length * 8);
  const [problem] = writeListing(new ClassFile(bytes), options, target);
  if (problem !== undefined) throw problem;
  return new TextDecoder().decode(target.bytes.subarray(0, target.length));
}
