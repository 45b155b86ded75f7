// A class that can be edited: names in place of pool indices, and method bodies as instructions.

import { Access } from "./access-flags.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { type Attribute, attributeOf, type Member, NEWEST_MAJOR_VERSION } from "./class-file.ts";
import type { Code } from "./code.ts";
import { decodeMethod } from "./code-decoder.ts";
import { encodeCode } from "./code-encoder.ts";
import { ConstantResolver } from "./constants.ts";
import { isFieldDescriptor, tryParseMethodDescriptor } from "./descriptors.ts";
import { BytecodeError } from "./errors.ts";
import { ClassCache, type ClassFinder, Hierarchy } from "./frames/hierarchy.ts";
import { PoolBuilder } from "./pool-builder.ts";
import { ClassFile } from "./reader.ts";
import { writeClassFile } from "./writer.ts";

/** An attribute that is carried along undecoded. Its content may hold indices into its class's constant pool. */
export interface OpaqueAttribute {
  readonly name: string;
  readonly content: Uint8Array;
}

/** An attribute that was read, whose indices mean nothing in another class. */
class ReadAttribute implements OpaqueAttribute {
  readonly name: string;
  readonly content: Uint8Array;
  readonly origin: ClassFile;

  constructor(origin: ClassFile, attribute: Attribute) {
    this.name = origin.pool.utf8(attribute.nameIndex);
    this.content = attribute.bytes.subarray(attribute.start, attribute.end);
    this.origin = origin;
  }
}

export class FieldDefinition {
  accessFlags: number;
  name: string;
  descriptor: string;
  attributes: OpaqueAttribute[] = [];

  constructor(accessFlags: number, name: string, descriptor: string) {
    this.accessFlags = accessFlags;
    this.name = name;
    this.descriptor = descriptor;
  }
}

/** A method of a class that was read, until its code is first asked for. */
interface UnreadBody {
  readonly constants: ConstantResolver;
  readonly member: Member;
}

export class MethodDefinition {
  accessFlags: number;
  name: string;
  descriptor: string;
  /** All but Code. */
  attributes: OpaqueAttribute[] = [];
  /** @internal */
  unread: UnreadBody | undefined = undefined;
  private body: Code | undefined;

  constructor(accessFlags: number, name: string, descriptor: string, code?: Code) {
    this.accessFlags = accessFlags;
    this.name = name;
    this.descriptor = descriptor;
    this.body = code;
  }

  /** Undefined for an abstract or native method. Code that is never asked for is written back as it was. */
  get code(): Code | undefined {
    if (this.unread !== undefined) this.code = decodeMethod(this.unread.constants, this.unread.member);
    return this.body;
  }

  set code(code: Code | undefined) {
    this.unread = undefined;
    this.body = code;
  }
}

export class ClassDefinition {
  majorVersion: number = NEWEST_MAJOR_VERSION;
  minorVersion: number = 0;
  accessFlags: number = Access.Public | Access.Super;
  /** An internal name, such as `java/util/Map$Entry`, as are `superName` and `interfaces`. */
  name: string;
  superName: string | undefined = "java/lang/Object";
  interfaces: string[] = [];
  fields: FieldDefinition[] = [];
  methods: MethodDefinition[] = [];
  /** All but BootstrapMethods, which the writer makes. */
  attributes: OpaqueAttribute[] = [];
  /** @internal The class that was read; its pool is kept. */
  source: ConstantResolver | undefined = undefined;

  constructor(name: string) {
    this.name = name;
  }
}

/** Throws `ClassFormatError`. `bytes` is not copied, and must not change while the result is in use. */
export function readClass(bytes: Uint8Array): ClassDefinition {
  const file = new ClassFile(bytes);
  const pool = file.pool;
  const constants = new ConstantResolver(file);
  const opaque = (attributes: readonly Attribute[], except: string): OpaqueAttribute[] =>
    attributes
      .map((attribute: Attribute): OpaqueAttribute => new ReadAttribute(file, attribute))
      .filter((attribute: OpaqueAttribute): boolean => attribute.name !== except);
  const definition = new ClassDefinition(file.name);
  definition.source = constants;
  definition.majorVersion = file.majorVersion;
  definition.minorVersion = file.minorVersion;
  definition.accessFlags = file.accessFlags;
  definition.superName = file.superName;
  definition.interfaces = file.interfaces.map((index: number): string => pool.className(index));
  definition.attributes = opaque(file.attributes, "BootstrapMethods");
  for (const member of file.fields) {
    const field = new FieldDefinition(
      member.accessFlags,
      pool.utf8(member.nameIndex),
      pool.utf8(member.descriptorIndex),
    );
    field.attributes = opaque(member.attributes, "Code");
    definition.fields.push(field);
  }
  for (const member of file.methods) {
    const method = new MethodDefinition(
      member.accessFlags,
      pool.utf8(member.nameIndex),
      pool.utf8(member.descriptorIndex),
    );
    method.attributes = opaque(member.attributes, "Code");
    method.unread = { constants, member };
    definition.methods.push(method);
  }
  return definition;
}

export interface WriteOptions {
  /** Gives the classes that computing frames needs: where two classes meet, their common superclass must be found. */
  readonly findClass?: ClassFinder;
}

class ClassEncoder {
  private readonly definition: ClassDefinition;
  private readonly origin: ClassFile | undefined;
  private readonly pool: PoolBuilder = new PoolBuilder();
  private readonly hierarchy: Hierarchy;

  constructor(definition: ClassDefinition, findClass: ClassFinder) {
    const source = definition.source;
    this.definition = definition;
    this.origin = source?.file;
    this.hierarchy = new Hierarchy(definition, new ClassCache(findClass));
    if (source !== undefined) this.pool.adopt(source.file.pool, source.bootstrapMethods);
  }

  encode(): Uint8Array {
    const { definition, pool } = this;
    const parts = {
      minorVersion: definition.minorVersion,
      majorVersion: definition.majorVersion,
      pool,
      accessFlags: definition.accessFlags,
      thisClass: pool.class(definition.name),
      superClass: definition.superName === undefined ? 0 : pool.class(definition.superName),
      interfaces: definition.interfaces.map((name: string): number => pool.class(name)),
      fields: definition.fields.map(
        (field: FieldDefinition): Member => this.member(field, isFieldDescriptor(field.descriptor), []),
      ),
      methods: definition.methods.map((method: MethodDefinition): Member => this.method(method)),
      attributes: this.attributes(definition.attributes),
    };
    if (pool.bootstrapMethods.length > 0) {
      const content = new ByteBuffer();
      pool.writeBootstrapMethods(content);
      parts.attributes.push(attributeOf(pool.utf8("BootstrapMethods"), content));
    }
    return writeClassFile(parts);
  }

  private member(member: FieldDefinition, isWellFormed: boolean, first: Attribute[]): Member {
    if (!isWellFormed) throw new BytecodeError(`${member.name} has the malformed descriptor "${member.descriptor}"`);
    return {
      accessFlags: member.accessFlags,
      nameIndex: this.pool.utf8(member.name),
      descriptorIndex: this.pool.utf8(member.descriptor),
      attributes: [...first, ...this.attributes(member.attributes)],
    };
  }

  private method(method: MethodDefinition): Member {
    const isWellFormed = tryParseMethodDescriptor(method.descriptor) !== undefined;
    const code = isWellFormed ? this.code(method) : undefined;
    return this.member(method, isWellFormed, code === undefined ? [] : [code]);
  }

  private code(method: MethodDefinition): Attribute | undefined {
    const { definition, origin, pool, hierarchy } = this;
    const { accessFlags, name, descriptor, unread } = method;
    if (origin !== undefined && unread?.constants.file === origin) {
      // The frames that it has depend on all of these.
      const isSameClass = definition.name === origin.name && definition.majorVersion === origin.majorVersion;
      const isSameHead =
        descriptor === origin.pool.utf8(unread.member.descriptorIndex) &&
        !((accessFlags ^ unread.member.accessFlags) & Access.Static);
      if (isSameClass && isSameHead) return origin.attribute("Code", unread.member.attributes);
    }
    const code = method.code;
    if (code === undefined) return undefined;
    for (const annotation of code.annotations) this.checkOrigin(annotation.origin, annotation.attributeName);
    const context = { className: definition.name, accessFlags, name, descriptor };
    return encodeCode(code, { pool, hierarchy, majorVersion: definition.majorVersion, method: context });
  }

  private attributes(attributes: readonly OpaqueAttribute[]): Attribute[] {
    return attributes.map((attribute: OpaqueAttribute): Attribute => {
      if (attribute instanceof ReadAttribute) this.checkOrigin(attribute.origin, attribute.name);
      return {
        nameIndex: this.pool.utf8(attribute.name),
        bytes: attribute.content,
        start: 0,
        end: attribute.content.length,
      };
    });
  }

  private checkOrigin(origin: ClassFile, name: string): void {
    if (origin === this.origin) return;
    throw new BytecodeError(`the attribute ${name} refers to the constant pool of ${origin.name}, and cannot be moved`);
  }
}

/** Throws `BytecodeError` if the class cannot be written. */
export function writeClass(definition: ClassDefinition, options: WriteOptions = {}): Uint8Array {
  return new ClassEncoder(definition, options.findClass ?? ((): undefined => undefined)).encode();
}
