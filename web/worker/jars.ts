// Reads the jars that users drop, and writes those that they download.

import { zipSync } from "fflate";
import { ZipArchive, type ZipEntry } from "../../src/archives/zip.ts";
import type { Member } from "../../src/classfile/class-file.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { joinPath } from "../../src/classpath/host.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import type { PackOpener } from "../../src/compiler/in-memory.ts";
import { messageOf, type NamedBytes } from "../protocol.ts";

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
export function packClasses(files: readonly NamedBytes[]): Uint8Array {
  const entry = (file: NamedBytes): [string, Uint8Array] => [parseClass(file).name + SUFFIX, file.bytes];
  return zipSync(Object.fromEntries(files.map(entry)));
}

function hasMain({ bytes }: ClassOutput): boolean {
  const { methods, pool } = new ClassFile(bytes);
  return methods.some((method: Member): boolean => pool.utf8(method.nameIndex) === "main");
}

/** If just one class has a `main` method, `java -jar` starts it. */
export function makeJar(outputs: readonly ClassOutput[]): Uint8Array {
  const encoder = new TextEncoder();
  const mains = outputs.filter(hasMain);
  const header = mains.length === 1 ? `Main-Class: ${mains[0].binaryName.replaceAll("/", ".")}` : "";
  const lines = ["Manifest-Version: 1.0", ""];
  for (const character of header) {
    if (encoder.encode(lines.at(-1) + character).length > MAX_MANIFEST_LINE) lines.push(" ");
    lines[lines.length - 1] += character;
  }
  const entries: Record<string, Uint8Array> = { "META-INF/MANIFEST.MF": encoder.encode(`${lines.join("\r\n")}\r\n`) };
  for (const { module, binaryName, bytes } of outputs) entries[joinPath(module ?? "", binaryName + SUFFIX)] = bytes;
  return zipSync(entries);
}
