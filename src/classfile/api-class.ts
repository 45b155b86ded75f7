// A class with only what a compiler needs to compile against it. Its bytes do not change when a body does, nor with a
// private member, so a build can tell from them that dependents need no work. It cannot be run.

import { Access } from "./access-flags.ts";
import { type InnerClassEntry, readInnerClasses } from "./attributes.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { type Attribute, attributeOf, type Member } from "./class-file.ts";
import { PoolTag } from "./constant-pool.ts";
import { ConstantResolver, constantEntry } from "./constants.ts";
import { type FieldValue, LAYOUTS, readLayout } from "./layouts.ts";
import { PoolBuilder } from "./pool-builder.ts";
import { ClassFile } from "./reader.ts";
import { writeClassFile } from "./writer.ts";

const KEPT: RegExp =
  /^(?:ConstantValue|Exceptions|Signature|Deprecated|MethodParameters|PermittedSubclasses|Record|AnnotationDefault|Runtime\w+Annotations)$/;

class ApiWriter {
  private readonly pool: PoolBuilder = new PoolBuilder();
  private readonly constants: ConstantResolver;
  /** The names, descriptors and signatures that have been kept. */
  private mentioned: string = "";

  constructor(private readonly file: ClassFile) {
    this.constants = new ConstantResolver(file);
  }

  write(nested: readonly InnerClassEntry[]): Uint8Array {
    const { file, pool } = this;
    const parts = {
      minorVersion: file.minorVersion,
      majorVersion: file.majorVersion,
      pool,
      accessFlags: file.accessFlags,
      thisClass: this.copy(file.thisClass),
      superClass: this.copy(file.superClass),
      interfaces: file.interfaces.map((index: number): number => this.copy(index)),
      fields: this.members(file.fields),
      methods: this.members(file.methods),
      attributes: this.attributes(file.attributes),
    };
    const inner = this.innerClasses(nested);
    return writeClassFile({ ...parts, attributes: [...parts.attributes, ...inner] });
  }

  private copy(index: number): number {
    const { file, pool } = this;
    if (index === 0) return 0;
    const tag = file.pool.tag(index);
    if (tag !== PoolTag.Utf8 && tag !== PoolTag.Class)
      return pool.index(constantEntry(pool, this.constants.constant(index)));
    const text = tag === PoolTag.Utf8 ? file.pool.utf8(index) : file.pool.className(index);
    this.mentioned += tag === PoolTag.Utf8 ? text : `L${text};`;
    return tag === PoolTag.Utf8 ? pool.utf8(text) : pool.class(text);
  }

  /** A subclass's compiler looks at bridges, to know which it must write itself. */
  private members(members: readonly Member[]): Member[] {
    const isApi = ({ accessFlags, nameIndex }: Member): boolean =>
      !(accessFlags & Access.Private) &&
      (!(accessFlags & Access.Synthetic) || (accessFlags & Access.Bridge) !== 0) &&
      this.file.pool.utf8(nameIndex) !== "<clinit>";
    return members.filter(isApi).map(
      ({ accessFlags, nameIndex, descriptorIndex, attributes }: Member): Member => ({
        accessFlags,
        nameIndex: this.copy(nameIndex),
        descriptorIndex: this.copy(descriptorIndex),
        attributes: this.attributes(attributes),
      }),
    );
  }

  private attributes(attributes: readonly Attribute[]): Attribute[] {
    return attributes.flatMap((attribute: Attribute): Attribute[] => {
      const name = this.file.pool.utf8(attribute.nameIndex);
      // What an enum permits are the anonymous classes of its constants, which are left out.
      if (!KEPT.test(name) || (name === "PermittedSubclasses" && this.file.accessFlags & Access.Enum)) return [];
      const bytes = attribute.bytes.slice(attribute.start, attribute.end);
      this.renumber(attribute, name, bytes, attribute.start);
      return [{ nameIndex: this.pool.utf8(name), bytes, start: 0, end: bytes.length }];
    });
  }

  /** `bytes` is a copy of the file from `base` on. Pool indexes are all two bytes long, so nothing moves. */
  private renumber(attribute: Attribute, name: string, bytes: Uint8Array, base: number): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const visit = ({ field, start, value, rows, attributes }: FieldValue): void => {
      if (field.kind === "index") view.setUint16(start - base, this.copy(value));
      for (const row of rows) row.forEach(visit);
      // Those of a record's components. Each starts with its name and its length.
      for (const inner of attributes) {
        view.setUint16(inner.start - 6 - base, this.copy(inner.nameIndex));
        this.renumber(inner, this.file.pool.utf8(inner.nameIndex), bytes, base);
      }
    };
    readLayout(attribute, LAYOUTS.get(name) ?? []).forEach(visit);
  }

  /** The original also lists the classes that code uses, in the order of their first use. */
  private innerClasses(nested: readonly InnerClassEntry[]): Attribute[] {
    const { file, mentioned } = this;
    const nameOf = ({ innerClass }: InnerClassEntry): string => file.pool.className(innerClass);
    const isNeeded = (entry: InnerClassEntry): boolean =>
      entry.outerClass !== 0 &&
      (file.pool.className(entry.outerClass) === file.name ||
        [";", "<", "$", "."].some((next: string): boolean => mentioned.includes(`L${nameOf(entry)}${next}`)));
    const entries = nested
      .filter(isNeeded)
      .sort((a: InnerClassEntry, b: InnerClassEntry): number => (nameOf(a) < nameOf(b) ? -1 : 1));
    if (entries.length === 0) return [];
    const content = new ByteBuffer();
    content.u2(entries.length);
    for (const { innerClass, outerClass, nameIndex, accessFlags } of entries) {
      for (const index of [innerClass, outerClass, nameIndex]) content.u2(this.copy(index));
      content.u2(accessFlags);
    }
    return [attributeOf(this.pool.utf8("InnerClasses"), content)];
  }
}

/** Null for a class that no other source can name: a local, anonymous or synthetic one, or a member of one. */
export function apiClassOf(bytes: Uint8Array): Uint8Array | null {
  const file = new ClassFile(bytes);
  if (file.accessFlags & Access.Module) return bytes;
  const attribute = file.attribute("InnerClasses");
  const nested = attribute === undefined ? [] : readInnerClasses(attribute);
  const isInCode = ({ innerClass, outerClass }: InnerClassEntry): boolean =>
    outerClass === 0 && `${file.name}$`.startsWith(`${file.pool.className(innerClass)}$`);
  return nested.some(isInCode) ? null : new ApiWriter(file).write(nested);
}
