// Turns assembly text into class files. docs/assembly.md describes the format.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { type Attribute, attributeOf, type Member } from "../classfile/class-file.ts";
import { type ConstantPool, PoolTag } from "../classfile/constant-pool.ts";
import { BytecodeError, ClassFormatError } from "../classfile/errors.ts";
import { type ClassHeader, type HeaderSource, Hierarchy } from "../classfile/frames/hierarchy.ts";
import { writeClassFile } from "../classfile/writer.ts";
import { AttributeParser } from "./attribute-parser.ts";
import { parseCode } from "./code-parser.ts";
import { parseExactCode } from "./exact-code-parser.ts";
import { OperandParser } from "./operand-parser.ts";
import { parsePool } from "./pool-text.ts";
import { FORMAT_NAME, FORMAT_VERSION, Tokens } from "./tokens.ts";

export interface AssembledClass {
  /** The internal name. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A name, with its index in the pool. */
interface Named {
  readonly text: string;
  readonly index: number;
}

/** What comes before a class's opening brace. */
interface Heading extends ClassHeader {
  readonly majorVersion: number;
  readonly minorVersion: number;
  readonly thisClass: number;
  readonly superClass: number;
  readonly interfaces: number[];
}

/** Part of format 1: it must not follow the newest version, or old texts would change their meaning. */
const DEFAULT_MAJOR_VERSION: number = 52;
const NO_CLASSES: HeaderSource = { find: (): undefined => undefined };

class ClassParser {
  private readonly tokens: Tokens;
  private readonly operands: OperandParser;
  private readonly tables: AttributeParser;
  private pinned: ConstantPool | undefined = undefined;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.operands = new OperandParser(tokens);
    this.tables = new AttributeParser(this.operands);
  }

  heading(): Heading {
    const { tokens, operands } = this;
    if (tokens.accept("pool")) this.pinned = parsePool(operands);
    tokens.expect("class");
    const accessFlags = operands.modifiers("class");
    const own = this.named(PoolTag.Class, "the class's name");
    let superclass: Named | undefined;
    if (!tokens.accept("extends"))
      superclass = { text: "java/lang/Object", index: operands.pool.class("java/lang/Object") };
    else if (!tokens.accept("none")) superclass = this.named(PoolTag.Class, "the superclass");
    const interfaces: number[] = [];
    if (tokens.accept("implements"))
      tokens.block((): void => void interfaces.push(operands.index(PoolTag.Class, "an interface")));
    const hasVersion = tokens.accept("version");
    const majorVersion = hasVersion ? tokens.integer("the major version", 0, 0xffff) : DEFAULT_MAJOR_VERSION;
    const minorVersion = hasVersion && tokens.word !== "{" ? tokens.integer("the minor version", 0, 0xffff) : 0;
    const names = {
      name: own.text,
      thisClass: own.index,
      superName: superclass?.text,
      superClass: superclass?.index ?? 0,
    };
    return { ...names, accessFlags, interfaces, majorVersion, minorVersion };
  }

  assemble(classes: HeaderSource): AssembledClass {
    const { tokens } = this;
    const pool = this.operands.pool;
    const heading = this.heading();
    const hierarchy = new Hierarchy(heading, classes);
    const fields: Member[] = [];
    const methods: Member[] = [];
    const attributes: Attribute[] = [];
    let bootstrapPosition: number | undefined;
    tokens.block((): void => {
      if (tokens.accept("field")) fields.push(this.member("field", heading, hierarchy));
      else if (tokens.accept("method")) methods.push(this.member("method", heading, hierarchy));
      else if (tokens.accept("BootstrapMethods")) bootstrapPosition = attributes.length;
      else if (this.tables.isAtAttribute) attributes.push(this.tables.attribute());
      else throw tokens.expected("field, method or an attribute");
    });
    if (bootstrapPosition !== undefined || pool.bootstrapMethods.length > 0) {
      const content = new ByteBuffer();
      pool.writeBootstrapMethods(content);
      attributes.splice(bootstrapPosition ?? attributes.length, 0, attributeOf(pool.utf8("BootstrapMethods"), content));
    }
    return { name: heading.name, bytes: writeClassFile({ ...heading, pool, fields, methods, attributes }) };
  }

  private named(tag: PoolTag.Class | PoolTag.Utf8, what: string): Named {
    const { tokens, pinned } = this;
    const start = tokens.position;
    const written = tokens.quoted ?? tokens.word;
    const isIndex = tokens.word[0] === "#";
    const index = this.operands.index(tag, what);
    if (!isIndex) return { text: written, index };
    if (pinned?.tag(index) !== tag) throw tokens.error(`the pool block has no fitting constant #${index}`, start);
    return { text: tag === PoolTag.Class ? pinned.className(index) : pinned.utf8(index), index };
  }

  private member(site: "field" | "method", heading: Heading, hierarchy: Hierarchy): Member {
    const { tokens, operands } = this;
    const accessFlags = operands.modifiers(site);
    const name = this.named(PoolTag.Utf8, `the ${site}'s name`);
    const start = tokens.position;
    if (tokens.word[0] !== "#") {
      operands.descriptor(site === "field");
      tokens.seek(start);
    }
    const descriptor = this.named(PoolTag.Utf8, "a descriptor");
    const method = { className: heading.name, accessFlags, name: name.text, descriptor: descriptor.text };
    const target = { pool: operands.pool, majorVersion: heading.majorVersion, hierarchy, method };
    const attributes: Attribute[] = [];
    const attribute = (): void => {
      if (site === "method" && tokens.accept("code")) attributes.push(parseCode(operands, target));
      else if (site === "method" && tokens.accept("Code")) attributes.push(parseExactCode(operands));
      else if (site === "method" && !this.tables.isAtAttribute) throw tokens.expected("code or an attribute");
      else attributes.push(this.tables.attribute());
    };
    if (tokens.word === "{") tokens.block(attribute);
    return { accessFlags, nameIndex: name.index, descriptorIndex: descriptor.index, attributes };
  }
}

/** Calls `read` for each class. Texts can be joined, so the format's line may stand before any of them. */
function readClasses<T>(text: string, read: (parser: ClassParser, tokens: Tokens) => T): T[] {
  const tokens = new Tokens(text);
  const results: T[] = [];
  if (tokens.word !== FORMAT_NAME) throw tokens.expected(`"${FORMAT_NAME} ${FORMAT_VERSION}" at the start`);
  while (!tokens.atEnd) {
    const start = tokens.position;
    if (tokens.accept(FORMAT_NAME)) {
      const version = tokens.integer("the format's version", 1, Number.MAX_SAFE_INTEGER);
      if (version > FORMAT_VERSION)
        throw tokens.error(`format version ${version} needs a later release of cortado`, start);
      continue;
    }
    try {
      results.push(read(new ClassParser(tokens), tokens));
    } catch (error) {
      if (error instanceof ClassFormatError) throw tokens.error(error.reason, start);
      throw error instanceof BytecodeError ? tokens.error(error.message, start) : error;
    }
  }
  return results;
}

/** The classes that a text declares, without assembling them. Throws `AssemblyError`. */
export function readHeaders(text: string): ClassHeader[] {
  return readClasses(text, (parser: ClassParser, tokens: Tokens): ClassHeader => {
    const { name, superName, accessFlags } = parser.heading();
    const start = tokens.position;
    tokens.expect("{");
    for (let depth = 1; depth > 0; tokens.next()) {
      if (tokens.atEnd) throw tokens.error("this brace is never closed", start);
      depth += tokens.word === "{" ? 1 : tokens.word === "}" ? -1 : 0;
    }
    return { name, superName, accessFlags };
  });
}

/** `classes` gives the superclasses of those that frames have to merge. Throws `AssemblyError`. */
export function assemble(text: string, classes: HeaderSource = NO_CLASSES): AssembledClass[] {
  let own: Map<string, ClassHeader> | undefined;
  const find = (name: string): ClassHeader | undefined => {
    own ??= new Map(readHeaders(text).map((header: ClassHeader): [string, ClassHeader] => [header.name, header]));
    return own.get(name) ?? classes.find(name);
  };
  return readClasses(text, (parser: ClassParser): AssembledClass => parser.assemble({ find }));
}
