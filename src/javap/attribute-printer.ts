// Attributes in a listing.

import { Access } from "../classfile/access-flags.ts";
import {
  readAnnotationDefault,
  readAnnotations,
  readParameterAnnotations,
  readTypeAnnotations,
} from "../classfile/annotations.ts";
import {
  type InnerClassEntry,
  readBootstrapMethods,
  readCode,
  readEnclosingMethod,
  readIndex,
  readIndexList,
  readInnerClasses,
  readMethodParameters,
  readModule,
  readRecord,
} from "../classfile/attributes.ts";
import type { Attribute } from "../classfile/class-file.ts";
import { parseMethodDescriptor } from "../classfile/descriptors.ts";
import { contentOf } from "../classfile/reader.ts";
import { printAnnotations, printDefaultValue } from "./annotation-printer.ts";
import {
  printCharacterRanges,
  printExceptionTable,
  printLineNumbers,
  printLocalVariables,
  printStackMap,
} from "./code-tables.ts";
import type { PrintContext } from "./context.ts";
import { classNames, dotted, modifiers, variableDeclaration } from "./declarations.ts";
import { printInstructions } from "./instruction-printer.ts";
import { printModule, printModuleHashes, printModuleResolution } from "./module-printer.ts";
import { isVisible } from "./options.ts";

type Printer = (context: PrintContext, attribute: Attribute, name: string) => void;

const BYTES_PER_LINE: number = 16;

/** A printer for an attribute that shows its name and then, further in, what `print` writes. */
function section(print: Printer): Printer {
  return (context: PrintContext, attribute: Attribute, name: string): void => {
    const out = context.out;
    out.begin().text(name).text(":").end();
    out.indent++;
    print(context, attribute, name);
    out.indent--;
  };
}

function printFlag({ out }: PrintContext, _attribute: Attribute, name: string): void {
  out.line(`${name}: true`);
}

function printOperand({ out, constants }: PrintContext, attribute: Attribute, name: string): void {
  out.begin().text(`${name}: `);
  constants.operand(readIndex(attribute)).end();
}

/** javap gives these neither a name nor an end of line. */
function printIdentifier({ out, constants }: PrintContext, attribute: Attribute): void {
  if (out.column === 0) out.begin();
  constants.operand(readIndex(attribute));
}

function printSourceFile({ out, pool }: PrintContext, attribute: Attribute): void {
  out.line(`SourceFile: "${pool.utf8(readIndex(attribute))}"`);
}

function printSignature({ out, pool }: PrintContext, attribute: Attribute): void {
  const index = readIndex(attribute);
  out.begin().text("Signature: ").index(index).comment().text(pool.utf8(index)).end();
}

function printMainClass({ out, pool }: PrintContext, attribute: Attribute): void {
  const index = readIndex(attribute);
  out
    .begin()
    .text("ModuleMainClass: ")
    .index(index)
    .comment()
    .text(dotted(pool.className(index)))
    .end();
}

function printEnclosingMethod({ out, pool }: PrintContext, attribute: Attribute): void {
  const { classIndex, nameAndType } = readEnclosingMethod(attribute);
  out
    .begin()
    .text(`EnclosingMethod: #${classIndex}.#${nameAndType}`)
    .comment()
    .text(dotted(pool.className(classIndex)));
  out.text(nameAndType === 0 ? "" : `.${pool.nameOf(nameAndType)}`).end();
}

function printExceptions({ out, pool }: PrintContext, attribute: Attribute): void {
  out.line(`throws ${classNames(pool, readIndexList(attribute)).join(", ")}`);
}

function printClassList({ out, constants }: PrintContext, attribute: Attribute): void {
  for (const index of readIndexList(attribute)) {
    out.begin();
    constants.value(index).end();
  }
}

function printPackages({ out, pool }: PrintContext, attribute: Attribute): void {
  for (const index of readIndexList(attribute))
    out
      .begin()
      .index(index)
      .comment()
      .text(dotted(pool.packageName(index)))
      .end();
}

function printTarget({ out, pool }: PrintContext, attribute: Attribute): void {
  const index = readIndex(attribute);
  out.begin().text("target_platform: ").index(index);
  (index === 0 ? out : out.comment().text(pool.utf8(index))).end();
}

function printDebugExtension({ out }: PrintContext, { bytes, start, end }: Attribute): void {
  const lines = new TextDecoder().decode(bytes.subarray(start, end)).split(/[\r\n]+/);
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  for (const line of lines) out.line(line);
}

function printParameters({ out, pool }: PrintContext, attribute: Attribute): void {
  out.line(`${"Name".padEnd(30)} Flags`);
  for (const { nameIndex, accessFlags } of readMethodParameters(attribute)) {
    out.begin().text((nameIndex === 0 ? "<no name>" : pool.utf8(nameIndex)).padEnd(31));
    if (accessFlags & Access.Final) out.text("final ");
    if (accessFlags & Access.Mandated) out.text("mandated ");
    out.text(accessFlags & Access.Synthetic ? "synthetic" : "").end();
  }
}

function printInnerClasses({ out, pool, constants, options }: PrintContext, attribute: Attribute): void {
  const isShown = (entry: InnerClassEntry): boolean => isVisible(entry.accessFlags, options.visibility);
  const entries = readInnerClasses(attribute).filter(isShown);
  if (entries.length > 0) out.line("InnerClasses:");
  out.indent++;
  for (const { innerClass, outerClass, nameIndex, accessFlags } of entries) {
    out.begin().text(modifiers(accessFlags, "inner"));
    if (nameIndex !== 0) out.index(nameIndex).text("= ");
    out
      .index(innerClass)
      .text(outerClass === 0 ? ";" : ` of #${outerClass};`)
      .comment();
    if (nameIndex !== 0) out.text(pool.utf8(nameIndex)).text("=");
    constants.operand(innerClass);
    if (outerClass !== 0) {
      out.text(" of ");
      constants.operand(outerClass);
    }
    out.end();
  }
  out.indent--;
}

function printBootstrapMethods({ out, constants }: PrintContext, attribute: Attribute): void {
  for (const [position, { handle, args }] of readBootstrapMethods(attribute).entries()) {
    out.begin().text(`${position}: #${handle} `);
    constants.value(handle).end();
    out.line("  Method arguments:");
    for (const argument of args) {
      out.begin().text(`    #${argument} `);
      constants.value(argument).end();
    }
  }
}

function printRecord(context: PrintContext, attribute: Attribute): void {
  const { out, pool, file } = context;
  for (const component of readRecord(attribute)) {
    out.line(`${variableDeclaration(file, component)};`);
    out.indent++;
    out.line(`descriptor: ${pool.utf8(component.descriptorIndex)}`);
    printAttributes(context, component.attributes);
    out.indent--;
    out.end();
  }
}

function printParameterAnnotations(context: PrintContext, attribute: Attribute): void {
  for (const [position, annotations] of readParameterAnnotations(attribute).entries()) {
    context.out.line(`parameter ${position}:`);
    printAnnotations(context, annotations);
  }
}

function printDeclarationAnnotations(context: PrintContext, attribute: Attribute, name: string): void {
  context.out.line(`${name}:`);
  printAnnotations(context, name.includes("Type") ? readTypeAnnotations(attribute) : readAnnotations(attribute));
}

function printUnknown({ out }: PrintContext, { bytes, start, end }: Attribute, name: string): void {
  const hex = (value: number): string => value.toString(16).toUpperCase();
  out.line(`  ${name}: length = 0x${hex(end - start)} (unknown attribute)`);
  for (let line = start; line <= end; line += BYTES_PER_LINE) {
    out.begin().spaces(2);
    for (const byte of bytes.subarray(line, Math.min(line + BYTES_PER_LINE, end)))
      out.text(byte < 16 ? " 0" : " ").text(hex(byte));
    out.end();
  }
}

function printCode(context: PrintContext, attribute: Attribute, name: string): void {
  const { out, pool, options, method } = context;
  if (method === undefined) {
    printUnknown(context, attribute, name);
    return;
  }
  const body = readCode(attribute);
  out.line("Code:");
  out.indent++;
  if (options.verbose) {
    const receivers = method.accessFlags & Access.Static ? 0 : 1;
    const count = parseMethodDescriptor(pool.utf8(method.descriptorIndex)).parameters.length + receivers;
    out
      .begin()
      .text("stack=")
      .int(body.maxStack)
      .text(", locals=")
      .int(body.maxLocals)
      .text(", args_size=")
      .int(count)
      .end();
  }
  context.attempt((): void => printInstructions(context, body));
  printExceptionTable(context, body);
  // Code cannot nest.
  context.method = undefined;
  if (options.verbose) printAttributes(context, body.attributes);
  for (const table of options.lines && !options.verbose ? ["LineNumberTable", "LocalVariableTable"] : []) {
    const found = context.file.attribute(table, body.attributes);
    if (found !== undefined) printAttributes(context, [found]);
  }
  out.indent--;
}

const PRINTERS: ReadonlyMap<string, Printer> = new Map<string, Printer>([
  ["Code", printCode],
  ["LineNumberTable", section(printLineNumbers)],
  ["LocalVariableTable", section(printLocalVariables)],
  ["LocalVariableTypeTable", section(printLocalVariables)],
  ["CharacterRangeTable", section(printCharacterRanges)],
  ["StackMapTable", printStackMap],
  ["ConstantValue", printOperand],
  ["NestHost", printOperand],
  ["CompilationID", printIdentifier],
  ["SourceID", printIdentifier],
  ["Deprecated", printFlag],
  ["Synthetic", printFlag],
  ["SourceFile", printSourceFile],
  ["SourceDebugExtension", section(printDebugExtension)],
  ["Signature", printSignature],
  ["EnclosingMethod", printEnclosingMethod],
  ["Exceptions", section(printExceptions)],
  ["MethodParameters", section(printParameters)],
  ["NestMembers", section(printClassList)],
  ["PermittedSubclasses", section(printClassList)],
  ["InnerClasses", printInnerClasses],
  ["BootstrapMethods", section(printBootstrapMethods)],
  ["Record", section(printRecord)],
  ["RuntimeVisibleAnnotations", printDeclarationAnnotations],
  ["RuntimeInvisibleAnnotations", printDeclarationAnnotations],
  ["RuntimeVisibleTypeAnnotations", printDeclarationAnnotations],
  ["RuntimeInvisibleTypeAnnotations", printDeclarationAnnotations],
  ["RuntimeVisibleParameterAnnotations", section(printParameterAnnotations)],
  ["RuntimeInvisibleParameterAnnotations", section(printParameterAnnotations)],
  [
    "AnnotationDefault",
    section((context: PrintContext, attribute: Attribute): void =>
      printDefaultValue(context, readAnnotationDefault(attribute)),
    ),
  ],
  [
    "Module",
    section((context: PrintContext, attribute: Attribute): void => printModule(context, readModule(attribute))),
  ],
  [
    "ModuleHashes",
    section((context: PrintContext, attribute: Attribute): void => printModuleHashes(context, contentOf(attribute))),
  ],
  [
    "ModuleResolution",
    section(({ out }: PrintContext, attribute: Attribute): void => printModuleResolution(out, readIndex(attribute))),
  ],
  ["ModuleMainClass", printMainClass],
  ["ModulePackages", section(printPackages)],
  ["ModuleTarget", section(printTarget)],
]);

/** Deeper than any real listing; a corrupt class can nest records within records. */
const MAX_INDENT: number = 32;

export function printAttributes(context: PrintContext, attributes: readonly Attribute[]): void {
  const indent = context.out.indent;
  for (const attribute of attributes) {
    try {
      const name = context.pool.utf8(attribute.nameIndex);
      ((indent < MAX_INDENT && PRINTERS.get(name)) || printUnknown)(context, attribute, name);
    } catch (error) {
      context.recover(error, indent);
    }
  }
}
