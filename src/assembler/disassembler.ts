// Turns a class file into assembly text. docs/assembly.md describes the format.

import { type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { readRecord } from "../classfile/attributes.ts";
import type { Attribute, Member } from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { ConstantResolver } from "../classfile/constants.ts";
import { BytecodeError, ClassFormatError } from "../classfile/errors.ts";
import { LAYOUTS, readLayout } from "../classfile/layouts.ts";
import { ClassFile } from "../classfile/reader.ts";
import { AttributePrinter, block } from "./attribute-printer.ts";
import { exactCode, plainCode } from "./code-printer.ts";
import { flagBits } from "./operand-parser.ts";
import { isDescriptor, OperandPrinter } from "./operand-printer.ts";
import { poolLines } from "./pool-text.ts";
import { FORMAT_NAME, FORMAT_VERSION } from "./tokens.ts";

/** An unknown attribute may hold pool indices, which stay valid only if the pool is kept as it is. */
function hasUnknownContent(file: ClassFile): boolean {
  const record = file.attribute("Record");
  const holders = [file, ...file.fields, ...file.methods, ...(record === undefined ? [] : readRecord(record))];
  for (const { attributes } of holders) {
    for (const { nameIndex, start, end } of attributes) {
      const name = file.pool.utf8(nameIndex);
      if (end > start && name !== "Code" && !LAYOUTS.has(name)) return true;
    }
  }
  return false;
}

class Disassembler {
  private readonly file: ClassFile;
  private readonly isExact: boolean;
  private readonly operands: OperandPrinter;
  private readonly tables: AttributePrinter;

  constructor(file: ClassFile, isExact: boolean) {
    this.file = file;
    this.isExact = isExact;
    this.operands = new OperandPrinter(new ConstantResolver(file), isExact || hasUnknownContent(file));
    this.tables = new AttributePrinter(this.operands);
  }

  print(): string {
    const { file, operands } = this;
    const sections = [`${FORMAT_NAME} ${FORMAT_VERSION}`];
    if (operands.isPinned) sections.push(`pool ${block(poolLines(file.pool, operands.constants.bootstrapMethods))}`);
    const groups = [
      file.fields.map((field: Member): string => this.member(field, "field")).join("\n"),
      ...file.methods.map((method: Member): string => this.member(method, "method")),
      file.attributes.flatMap((attribute: Attribute): string[] => this.classAttribute(attribute)).join("\n"),
    ];
    const body = groups.filter((group: string): boolean => group !== "").join("\n\n");
    sections.push(`${this.heading()} ${block(body === "" ? [] : [body])}`);
    return `${sections.join("\n\n")}\n`;
  }

  private heading(): string {
    const { file, operands } = this;
    const className = (index: number): string => operands.index(index, PoolTag.Class);
    const words = [this.declaration("class", file.accessFlags, file.name, className(file.thisClass))];
    words.push("extends", file.superName === undefined ? "none" : className(file.superClass));
    if (file.interfaces.length > 0) words.push("implements {", ...file.interfaces.map(className), "}");
    words.push(`version ${file.majorVersion}${file.minorVersion === 0 ? "" : ` ${file.minorVersion}`}`);
    return words.join(" ");
  }

  /** A name that reads like a flag goes in quotes. */
  private declaration(site: FlagSite, flags: number, name: string, written: string): string {
    const isFlag = written === name && flagBits(name, site) !== 0;
    return [site, ...flagNames(flags, site), isFlag ? `"${name}"` : written].join(" ");
  }

  private member({ accessFlags, nameIndex, descriptorIndex, attributes }: Member, site: "field" | "method"): string {
    const { operands, tables } = this;
    const pool = this.file.pool;
    const isRegular = isDescriptor(pool.utf8(descriptorIndex), site === "field");
    if (!isRegular && !operands.isPinned)
      throw new ClassFormatError("a descriptor is malformed", pool.offset(descriptorIndex));
    const name = this.declaration(site, accessFlags, pool.utf8(nameIndex), operands.index(nameIndex, PoolTag.Utf8));
    const head = `${name} ${isRegular ? operands.index(descriptorIndex, PoolTag.Utf8) : `#${descriptorIndex}`}`;
    const items = attributes.map((attribute: Attribute): string => {
      if (site === "field" || pool.utf8(attribute.nameIndex) !== "Code") return tables.attribute(attribute);
      return this.isExact
        ? tables.orBytes(attribute, (): string => exactCode(operands, attribute))
        : plainCode(operands, attribute);
    });
    return items.length === 0 ? head : `${head} ${block(items)}`;
  }

  /** The assembler makes BootstrapMethods from the constants; the bare word only says where it goes. */
  private classAttribute(attribute: Attribute): string[] {
    if (attribute !== this.file.attribute("BootstrapMethods")) return [this.tables.attribute(attribute)];
    if (!this.isExact) return [];
    readLayout(attribute, LAYOUTS.get("BootstrapMethods") ?? []);
    if (this.operands.index(attribute.nameIndex, PoolTag.Utf8)[0] !== "#") return ["BootstrapMethods"];
    throw new ClassFormatError("the name of the BootstrapMethods attribute is in the pool twice", attribute.start);
  }
}

/** With `isExact`, assembling the text gives the same bytes. Throws `ClassFormatError`. */
export function disassemble(bytes: Uint8Array, isExact: boolean = false): string {
  const file = new ClassFile(bytes);
  if (file.end < bytes.length) throw new ClassFormatError("there are extra bytes after the class", file.end);
  if (file.pool.count === 0) throw new ClassFormatError("the constant pool's count is zero", file.pool.start);
  try {
    return new Disassembler(file, isExact).print();
  } catch (error) {
    throw error instanceof BytecodeError ? new ClassFormatError(error.message, file.pool.start) : error;
  }
}
