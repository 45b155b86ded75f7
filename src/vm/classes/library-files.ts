// The library's class files, read once for all the VMs that use one library. They hold nothing that a run changes.

import { ClassFile } from "../../classfile/reader.ts";
import type { ClassLibrary } from "../host/host.ts";

const FILES: WeakMap<ClassLibrary, Map<string, ClassFile>> = new WeakMap();

/** It may throw `NotYetLoaded`. */
export function libraryFile(library: ClassLibrary, module: string, name: string): ClassFile | null {
  let files = FILES.get(library);
  if (files === undefined) {
    files = new Map();
    FILES.set(library, files);
  }
  const known = files.get(name);
  if (known !== undefined) return known;
  const bytes = library.read(module, `${name}.class`);
  if (bytes === null) return null;
  const file = new ClassFile(bytes);
  files.set(name, file);
  return file;
}
