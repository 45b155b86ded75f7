// Gives classes other names, wherever a class file names them.

import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import { PoolTag } from "../../classfile/constant-pool.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { writeClassFile } from "../../classfile/writer.ts";
import { identifierText } from "../../syntax/printer/lexical.ts";

/** `names` has the new internal name for each old one. */
export function withClassNames(file: ClassFile, names: ReadonlyMap<string, string>): ClassFile {
  const rename = (text: string): string =>
    names.get(text) ??
    text.replace(
      /(?<=[([;)<>]|^)([BCDFIJSZ]*L)([^;<()]+)/g,
      (_: string, start: string, name: string): string => start + (names.get(name) ?? name),
    );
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

/** The path of a top-level class's source. A name that no class may have stays as it is, and is refused as a path. */
export function sourceNameOf(name: string): string {
  const parts = name.split("/");
  const isKept =
    /(?:^|\/)(?:package|module)-info$/.test(name) || parts.some((part: string): boolean => /^$|[.\\]/.test(part));
  return isKept ? name : parts.map(identifierText).join("/");
}

/** With the names that their sources will give them, so that each source finds the others. A corrupt class stays as it is. */
export function withSourceNames(files: readonly ClassFile[]): readonly ClassFile[] {
  const names = new Map(files.map(({ name }: ClassFile): [string, string] => [name, sourceNameOf(name)]));
  for (const [name, written] of names) if (name === written || names.has(written)) names.delete(name);
  if (names.size === 0) return files;
  return files.map((file: ClassFile): ClassFile => {
    try {
      return withClassNames(file, names);
    } catch (error: unknown) {
      if (error instanceof ClassFormatError) return file;
      throw error;
    }
  });
}
