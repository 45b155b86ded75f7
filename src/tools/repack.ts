// Puts class files into a copy of a jar. Every other entry keeps its place, its time and its content.

import { type Zippable, zipSync } from "fflate";
import { ZipArchive, type ZipEntry } from "../archives/zip.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { folderOf, type Host, InputError } from "../classpath/host.ts";
import { releaseOf } from "../decompile/foreign/compilers.ts";
import { classesNamedIn } from "../decompile/needs.ts";
import { hasStandInBody } from "../decompile/stand-ins.ts";
import { outermostName } from "./decompile.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs, versionFolderOf } from "./shared/inputs.ts";

const SIGNATURE_FILE: RegExp = /^META-INF\/(?:[^/]+\.(?:SF|RSA|DSA|EC)|SIG-[^/]+)$/i;
/** Where Spring Boot and web archives keep their classes. */
const CLASS_ROOTS: readonly string[] = ["", "BOOT-INF/classes/", "WEB-INF/classes/"];
/** More would need the zip64 format. */
const MOST_ENTRIES: number = 0xffff;
const [EARLIEST_TIME, LATEST_TIME]: readonly number[] = [new Date(1980, 0, 2).getTime(), new Date(2099, 0).getTime()];

export interface Repacked {
  readonly bytes: Uint8Array;
  /** The names of entries. */
  readonly replaced: readonly string[];
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

function stemOf(entry: string): string {
  return outermostName(entry.slice(0, -".class".length));
}

class Repacker {
  private readonly archive: ZipArchive;
  /** By the name of the entry. */
  private readonly classes: Map<string, { readonly file: ClassFile; readonly origin: string }> = new Map();

  constructor(
    host: Host,
    jar: string,
    private readonly faults: Faults,
    private readonly takesStandIns: boolean,
  ) {
    this.archive = new ZipArchive(host, jar);
  }

  add({ path, read }: FoundFile): void {
    const { archive, faults } = this;
    const file = new ClassFile(read());
    const relative = `${versionFolderOf(path)}${file.name}.class`;
    const holdsPackage = (root: string): boolean => archive.filesIn(folderOf(root + relative)).size > 0;
    const name =
      (CLASS_ROOTS.find((root: string): boolean => archive.find(root + relative) !== undefined) ??
        CLASS_ROOTS.find(holdsPackage) ??
        "") + relative;
    const entry = archive.find(name);
    const old = entry === undefined ? null : new ClassFile(archive.read(entry));
    const earlier = this.classes.get(name);
    if (file.name.split("/").some((part: string): boolean => /^\.{0,2}$|[\\:\0]/.test(part)))
      faults.error(`${path}: the class name "${file.name}" is not a safe file name`);
    else if (earlier !== undefined) faults.error(`${path} and ${earlier.origin} both hold ${name}`);
    else if (!this.takesStandIns && hasStandInBody(file) && !(old !== null && hasStandInBody(old)))
      faults.error(
        `${path} has a method that was not decompiled, and only throws. Write that method, leave out the classes of its file, or pass --force`,
      );
    else if (old !== null && releaseOf(file) > releaseOf(old))
      faults.warning(
        `${name} now needs Java ${releaseOf(file)}; it was for ${releaseOf(old) < 5 ? "1." : ""}${releaseOf(old)}`,
      );
    this.classes.set(name, { file, origin: path });
  }

  finish(): Repacked {
    const { archive, classes } = this;
    const old = archive.entriesWithFolders();
    const isSigned = (entry: ZipEntry): boolean => SIGNATURE_FILE.test(archive.nameOf(entry));
    if (old.some(isSigned))
      this.faults.warning(`${archive.path} is signed, and its copy is not: the signature would no longer hold`);
    const gone = new Set([...this.staleClasses(), ...old.filter(isSigned)]);
    const entries: Zippable = {};
    const put = (name: string, bytes: Uint8Array, time: number, isStored: boolean): void => {
      if (name === "__proto__" || Object.hasOwn(entries, name))
        throw new InputError(archive.path, `its entry ${name} is there twice, or cannot be copied`);
      entries[name] = [bytes, { level: isStored ? 0 : 6, mtime: Math.min(Math.max(time, EARLIEST_TIME), LATEST_TIME) }];
    };
    for (const entry of old.filter((it: ZipEntry): boolean => !gone.has(it))) {
      const name = archive.nameOf(entry);
      put(
        name,
        classes.get(name)?.file.bytes ?? archive.read(entry),
        archive.modifiedTime(entry),
        archive.isStored(entry),
      );
    }
    const added = [...classes.keys()].filter((name: string): boolean => archive.find(name) === undefined);
    const time = old.length === 0 ? EARLIEST_TIME : archive.modifiedTime(old[0]);
    for (const [name, { file }] of classes) if (added.includes(name)) put(name, file.bytes, time, false);
    if (Object.keys(entries).length > MOST_ENTRIES)
      throw new InputError(archive.path, `it has more than ${MOST_ENTRIES} entries`);
    const replaced = [...classes.keys()].filter((name: string): boolean => !added.includes(name));
    return { bytes: zipSync(entries), replaced, added, removed: [...gone].map(archive.nameOf, archive) };
  }

  /** The local and anonymous classes of a replaced class that nothing names any more. */
  private staleClasses(): ZipEntry[] {
    const { archive, classes } = this;
    const related = archive.entries().filter((entry: ZipEntry): boolean => {
      const name = archive.nameOf(entry);
      return name.endsWith(".class") && !classes.has(name) && classes.has(`${stemOf(name)}.class`);
    });
    const stale = new Map(
      related.map((entry: ZipEntry): [ClassFile, ZipEntry] => [new ClassFile(archive.read(entry)), entry]),
    );
    const kept = new Set([...classes.values()].map(({ file }: { file: ClassFile }): ClassFile => file));
    for (const file of stale.keys()) if (!/\$\d[^/]*$/.test(file.name)) kept.add(file);
    for (const user of kept) {
      stale.delete(user);
      const named = new Set(classesNamedIn(user));
      for (const file of stale.keys()) if (named.has(file.name)) kept.add(file);
    }
    return [...stale.values()];
  }
}

/** Null after reporting a fault. `takesStandIns`: a method that was not decompiled is no fault. */
export function repack(
  host: Host,
  jar: string,
  inputs: readonly string[],
  faults: Faults,
  takesStandIns: boolean,
): Repacked | null {
  const repacker = faults.attempt(jar, (): Repacker => new Repacker(host, jar, faults, takesStandIns));
  if (repacker === undefined) return null;
  const found = expandInputs(host, inputs, ".class", faults);
  for (const file of found) faults.attempt(file.path, (): void => repacker.add(file));
  if (found.length === 0 && faults.count === 0) faults.error("there is no class to put into the jar");
  return faults.count > 0 ? null : (faults.attempt(jar, (): Repacked => repacker.finish()) ?? null);
}
