// Finds the modules on --module-path and --upgrade-module-path (JEP 261): exploded, modular and automatic.

import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { fragment } from "../../diagnostics/diagnostic.ts";
import type { ModuleDescriptor } from "../../model/packages.ts";
import { isWord } from "../../text/characters.ts";
import type { Container, JarContainer } from "../containers.ts";
import { fileNameOf, InputError, joinPath } from "../host.ts";
import type { PathOpener } from "../search-path.ts";
import { automaticDescriptor, readDescriptor } from "./descriptors.ts";

export interface CompiledModule {
  readonly container: Container;
  readonly descriptor: ModuleDescriptor;
}

const MODULE_FILE: RegExp = /\.(jar|jmod)$/;
const RESERVED_WORDS: string =
  " _ abstract assert boolean break byte case catch char class const continue default do double else enum extends false final finally float for goto if implements import instanceof int interface long native new null package private protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while ";

function isQualifiedName(name: string): boolean {
  return name.split(".").every((part: string): boolean => isWord(part, true) && !RESERVED_WORDS.includes(` ${part} `));
}

/** The rule of `java.lang.module.ModuleFinder.of`. */
export function automaticModuleName(jarName: string): string {
  const stem = jarName.replace(/\.jar$/, "").replace(/-\d+(\..*)?$/, "");
  return stem.replace(/[^A-Za-z0-9]+/g, ".").replace(/^\.|\.$/g, "");
}

function automaticModule(opener: PathOpener, jar: JarContainer, path: string): CompiledModule | null {
  const declared = jar.manifest.get("automatic-module-name");
  const name = declared ?? automaticModuleName(fileNameOf(path));
  if (declared === undefined ? name === "" : !isQualifiedName(declared)) {
    opener.log.error(null, "locn.cant.get.module.name.for.jar", path);
    return null;
  }
  const packages = [...jar.folders()]
    .filter((folder: string): boolean => folder !== "" && !folder.startsWith("META-INF") && jar.hasPackage(folder))
    .map((folder: string): string => folder.replaceAll("/", "."));
  return { container: jar, descriptor: automaticDescriptor(name, packages) };
}

function explicitModule(container: Container): CompiledModule | null {
  const file = container.find("", "module-info.class");
  return file === null ? null : { container, descriptor: readDescriptor(new ClassFile(file.read())) };
}

function moduleAt(opener: PathOpener, path: string): CompiledModule | null {
  try {
    if (opener.host.status(path)?.isFolder) return explicitModule(opener.openFolder(path));
    if (!MODULE_FILE.test(path)) return null;
    const jar = opener.openJar(path);
    return explicitModule(jar) ?? automaticModule(opener, jar, path);
  } catch (error: unknown) {
    if (error instanceof InputError) opener.log.error(null, "locn.cant.read.file", path, error.reason);
    else if (error instanceof ClassFormatError)
      opener.log.error(null, "cant.access", "module-info", fragment("bad.class.file.header", path, error.message));
    else throw error;
    return null;
  }
}

/** An entry is a module or a folder of modules. Of two modules with one name, the earlier entry's counts. */
export function scanModulePath(opener: PathOpener, entries: readonly string[]): Map<string, CompiledModule> {
  const modules = new Map<string, CompiledModule>();
  for (const entry of entries) {
    opener.visited.add(entry);
    if (opener.host.status(entry) === null) {
      opener.log.lint("path", null, "path.element.not.found", entry);
      continue;
    }
    const names = opener.host.list(entry);
    if (names === null && !MODULE_FILE.test(entry)) {
      opener.log.error(null, "illegal.argument.for.option", "--module-path", entry);
      continue;
    }
    const isOneModule = names === null || names.includes("module-info.class");
    const paths = isOneModule ? [entry] : names.toSorted().map((name: string): string => joinPath(entry, name));
    const namesInEntry = new Set<string>();
    for (const path of paths) {
      const module = moduleAt(opener, path);
      if (module === null) continue;
      const name = module.descriptor.name;
      if (namesInEntry.has(name)) opener.log.error(null, "duplicate.module.on.path", entry, name);
      namesInEntry.add(name);
      if (!modules.has(name)) modules.set(name, module);
    }
  }
  return modules;
}
