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

/** The places of a class's methods in its file, by their name. */
export type MethodIndex = ReadonlyMap<string, readonly number[]>;

const METHOD_INDICES: WeakMap<ClassFile, MethodIndex> = new WeakMap();

export function methodIndexOf(file: ClassFile): MethodIndex {
  const known = METHOD_INDICES.get(file);
  if (known !== undefined) return known;
  const index = new Map<string, number[]>();
  const { methods, pool } = file;
  for (let place = 0; place < methods.length; place++) {
    const name = pool.utf8(methods[place].nameIndex);
    const namesakes = index.get(name);
    if (namesakes === undefined) index.set(name, [place]);
    else namesakes.push(place);
  }
  METHOD_INDICES.set(file, index);
  return index;
}
