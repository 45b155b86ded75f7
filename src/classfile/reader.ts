// The class-file reader (JVMS 4.1). It checks the outer structure at once and builds members only when asked.

import { ByteReader } from "./byte-reader.ts";
import { type Attribute, type ClassFileParts, MAGIC, type Member } from "./class-file.ts";
import { ConstantPool } from "./constant-pool.ts";
import { ClassFormatError } from "./errors.ts";

/** A count, then that many attributes. */
export function readAttributes(input: ByteReader): Attribute[] {
  const attributes: Attribute[] = [];
  for (let count = input.u2(); count > 0; count--) {
    const nameIndex = input.u2();
    const start = input.skip(input.u4());
    attributes.push({ nameIndex, bytes: input.bytes, start, end: input.position });
  }
  return attributes;
}

function readMember(input: ByteReader): Member {
  return {
    accessFlags: input.u2(),
    nameIndex: input.u2(),
    descriptorIndex: input.u2(),
    attributes: readAttributes(input),
  };
}

/** Passes over a table of members and returns where it starts. */
function skipMembers(input: ByteReader): number {
  const start = input.position;
  for (let members = input.u2(); members > 0; members--) {
    input.skip(6);
    for (let attributes = input.u2(); attributes > 0; attributes--) {
      input.skip(2);
      input.skip(input.u4());
    }
  }
  return start;
}

/** A cursor over an attribute's content. */
export function contentOf(attribute: Attribute): ByteReader {
  return new ByteReader(attribute.bytes, attribute.start, attribute.end);
}

export class ClassFile implements ClassFileParts {
  readonly bytes: Uint8Array;
  readonly minorVersion: number;
  readonly majorVersion: number;
  readonly pool: ConstantPool;
  readonly accessFlags: number;
  readonly thisClass: number;
  readonly superClass: number;
  readonly interfaces: readonly number[];
  readonly attributes: readonly Attribute[];
  /** Where the counts of the fields, methods and attributes are. */
  readonly fieldsOffset: number;
  readonly methodsOffset: number;
  readonly attributesOffset: number;
  /** Where the class ends; anything after that is not part of it. */
  readonly end: number;
  private fieldTable: Member[] | undefined = undefined;
  private methodTable: Member[] | undefined = undefined;

  /** Throws `ClassFormatError`. `bytes` is not copied. */
  constructor(bytes: Uint8Array) {
    const input = new ByteReader(bytes);
    if (input.u4() !== MAGIC) throw new ClassFormatError("not a class file: it does not begin with 0xCAFEBABE", 0);
    this.bytes = bytes;
    this.minorVersion = input.u2();
    this.majorVersion = input.u2();
    this.pool = new ConstantPool(bytes, input.skip(2));
    input.position = this.pool.end;
    this.accessFlags = input.u2();
    this.thisClass = input.u2();
    this.superClass = input.u2();
    this.interfaces = input.u2List();
    this.fieldsOffset = skipMembers(input);
    this.methodsOffset = skipMembers(input);
    this.attributesOffset = input.position;
    this.attributes = readAttributes(input);
    this.end = input.position;
  }

  /** The internal name, such as `java/util/Map$Entry`. */
  get name(): string {
    return this.pool.className(this.thisClass);
  }

  get superName(): string | undefined {
    return this.superClass === 0 ? undefined : this.pool.className(this.superClass);
  }

  get fields(): readonly Member[] {
    this.fieldTable ??= new ByteReader(this.bytes, this.fieldsOffset).list(readMember);
    return this.fieldTable;
  }

  get methods(): readonly Member[] {
    this.methodTable ??= new ByteReader(this.bytes, this.methodsOffset).list(readMember);
    return this.methodTable;
  }

  /** The first attribute called `name` among `attributes`, which are the class's own if not given. */
  attribute(name: string, attributes: readonly Attribute[] = this.attributes): Attribute | undefined {
    for (const attribute of attributes) if (this.pool.utf8(attribute.nameIndex) === name) return attribute;
    return undefined;
  }
}
