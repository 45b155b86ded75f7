// What the VM knows of a class loader.

import type { JavaObject, Reference } from "../heap/values.ts";
import type { JavaClass } from "./java-class.ts";

export class Loader {
  /** By internal name: the classes that it has defined, and those that it has been seen to give. */
  readonly classes: Map<string, JavaClass> = new Map();
  /** The `Module` of each package that lies in a named module. */
  readonly modules: Map<string, JavaObject> = new Map();
  /** The names of the classes that are being defined, to notice a class that is its own supertype. */
  readonly defining: Map<string, Set<unknown>> = new Map();
  /** The class files of a program that was compiled in memory, which the application's loader finds before any other. */
  given: ReadonlyMap<string, Uint8Array> | null = null;
  /** Set for the boot loader alone. Each `ClassLoader` has its own in a field. */
  unnamedModule: Reference = null;

  /** `object` is the `ClassLoader`, or null for the boot loader. */
  constructor(readonly object: Reference) {}
}
