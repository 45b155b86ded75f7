// Compilers number local and anonymous classes differently. In the source that is checked, each has a constant that names
// the class that it came from, so that the compiled classes can be given their old names before they are compared.

import { readIndex } from "../../classfile/attributes.ts";
import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import type { Member } from "../../classfile/class-file.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";

export const ORIGIN_FIELD: string = "cortado$origin";

function originOf(file: ClassFile): string | null {
  const field = file.fields.find((it: Member): boolean => file.pool.utf8(it.nameIndex) === ORIGIN_FIELD);
  const constant = field && file.attribute("ConstantValue", field.attributes);
  return constant === undefined ? null : file.pool.string(readIndex(constant));
}

function renamed(file: ClassFile, rename: (text: string) => string): ClassFile {
  const { pool, bytes } = file;
  const strings = new Set<number>();
  for (let i = 1; i < pool.count; i++) if (pool.tag(i) === PoolTag.String) strings.add(pool.first(i));
  const entries = new ByteBuffer();
  pool.writeTo(entries);
  const whole = entries.toBytes();
  const out = new ByteBuffer();
  let copied = 0;
  for (let i = 1; i < pool.count; i++) {
    const text = pool.tag(i) === PoolTag.Utf8 && !strings.has(i) ? pool.utf8(i) : "";
    if (rename(text) === text) continue;
    const start = pool.offset(i) + 1;
    out.append(whole.subarray(copied, start - pool.start));
    out.utf8(rename(text));
    copied = start - pool.start + 2 + ((bytes[start] << 8) | bytes[start + 1]);
  }
  out.append(whole.subarray(copied));
  return new ClassFile(
    writeClassFile({
      ...file,
      fields: file.fields,
      methods: file.methods,
      pool: { writeTo: (target: ByteBuffer): void => target.appendBuffer(out) },
    }),
  );
}

export interface Copies {
  readonly files: readonly ClassFile[];
  /** The old names of those that the compiler has named otherwise. */
  readonly renumbered: readonly string[];
}

export function underOldNames(files: readonly ClassFile[]): Copies {
  const names = new Map<string, string>();
  for (const file of files) {
    const origin = originOf(file);
    if (origin !== null && ![...names.values()].includes(origin)) names.set(file.name, origin);
  }
  const taken = new Set(names.values());
  for (const { name } of files) if (taken.has(name) && !names.has(name)) names.set(name, `${name}$other`);
  for (const [name, origin] of names) if (name === origin) names.delete(name);
  if (names.size === 0) return { files, renumbered: [] };
  const rename = (text: string): string =>
    names.get(text) ??
    text.replace(
      /(?<=[([;)<>]|^)([BCDFIJSZ]*L)([^;<()]+)/g,
      (_: string, start: string, name: string): string => start + (names.get(name) ?? name),
    );
  return { files: files.map((file: ClassFile): ClassFile => renamed(file, rename)), renumbered: [...names.values()] };
}
