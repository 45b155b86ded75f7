// Reads the jars that users drop, and writes those that they download. Loaded on first use.

import { zipSync } from "fflate";
import { ZipArchive, type ZipEntry } from "../../src/archives/zip.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { joinPath } from "../../src/classpath/host.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import type { PackOpener } from "../../src/compiler/in-memory.ts";
import { mainClassesOf } from "../../src/compiler/main-classes.ts";
import { messageOf, type NamedBytes, type PackedClasses } from "../protocol.ts";

const SUFFIX: string = ".class";
const MAX_MANIFEST_LINE: number = 72;

export class Jar {
  /** The paths of its class files without the suffix, sorted. */
  readonly classNames: readonly string[];
  private readonly archive: ZipArchive;

  /** Throws `InputError`. */
  constructor({ name, bytes }: NamedBytes, openPack: PackOpener) {
    const archive = new ZipArchive(new MemoryHost(new Map([[name, bytes]]), openPack), name);
    const paths = archive.entries().map((entry: ZipEntry): string => archive.nameOf(entry));
    this.archive = archive;
    this.classNames = paths
      .filter((path: string): boolean => path.endsWith(SUFFIX))
      .map((path: string): string => path.slice(0, -SUFFIX.length))
      .sort();
  }

  read(className: string): ClassFile {
    const entry = this.archive.find(className + SUFFIX);
    if (entry === undefined) throw new Error(`${this.archive.path} has no class ${className}`);
    return parseClass({ name: className + SUFFIX, bytes: this.archive.read(entry) });
  }

  /** The top-level class around the named one, and all that is nested in it. */
  readNest(className: string): ClassFile[] {
    const isIn = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(`${outer}$`);
    const top = this.classNames.find((name: string): boolean => isIn(className, name)) ?? className;
    return this.classNames
      .filter((name: string): boolean => isIn(name, top))
      .map((name: string): ClassFile => this.read(name));
  }
}

function parseClass({ name, bytes }: NamedBytes): ClassFile {
  try {
    return new ClassFile(bytes);
  } catch (error: unknown) {
    throw new Error(`${name}: ${messageOf(error)}`);
  }
}

/** Each class goes to the folder of its package, so that the jar works on a class path. */
export function packClasses(files: readonly NamedBytes[]): PackedClasses {
  const entries = new Map<string, NamedBytes>();
  const problems: string[] = [];
  for (const file of files) {
    try {
      const { name } = parseClass(file);
      if (entries.has(name)) throw new Error(`${file.name}: another of these files already holds the class ${name}`);
      entries.set(name, file);
    } catch (error: unknown) {
      problems.push(messageOf(error));
    }
  }
  const jar = zipSync(Object.fromEntries([...entries].map(([name, { bytes }]) => [name + SUFFIX, bytes])));
  return { jar, packed: [...entries.values()].map(({ name }: NamedBytes): string => name), problems };
}

/** If just one class has a `main` method, `java -jar` starts it. */
export function makeJar(outputs: readonly ClassOutput[]): Uint8Array {
  const encoder = new TextEncoder();
  const mains = mainClassesOf(outputs.map(({ bytes }: ClassOutput): Uint8Array => bytes));
  const header = mains.length === 1 ? `Main-Class: ${mains[0]}` : "";
  const lines = ["Manifest-Version: 1.0", ""];
  for (const character of header) {
    if (encoder.encode(lines.at(-1) + character).length > MAX_MANIFEST_LINE) lines.push(" ");
    lines[lines.length - 1] += character;
  }
  const entries: Record<string, Uint8Array> = { "META-INF/MANIFEST.MF": encoder.encode(`${lines.join("\r\n")}\r\n`) };
  for (const { module, binaryName, bytes } of outputs) entries[joinPath(module ?? "", binaryName + SUFFIX)] = bytes;
  return zipSync(entries);
}
