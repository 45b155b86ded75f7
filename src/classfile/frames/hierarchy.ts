// The class hierarchy as the verifier sees it (JVMS 4.10.1.2): interfaces count as Object.

import { Access } from "../access-flags.ts";
import { descriptorToClassName } from "../descriptors.ts";
import { BytecodeError, ClassFormatError } from "../errors.ts";
import { ClassFile } from "../reader.ts";
import { isClassOrArray, OBJECT, unresolved, type ValueType } from "./value-types.ts";

/** Gives the bytes of the class with an internal name, or undefined if there is none. */
export type ClassFinder = (name: string) => Uint8Array | undefined;

export interface ClassHeader {
  readonly name: string;
  readonly superName: string | undefined;
  readonly accessFlags: number;
}

export class MissingClassError extends BytecodeError {
  readonly className: string;

  constructor(className: string) {
    super(`class ${className.replaceAll("/", ".")} is needed but is not on the class path`);
    this.className = className;
  }
}

const OBJECT_HEADER: ClassHeader = { name: "java/lang/Object", superName: undefined, accessFlags: Access.Public };

/** The classes that a finder gives, each read once. */
export class ClassCache {
  private readonly finder: ClassFinder;
  private readonly files: Map<string, ClassFile | undefined> = new Map();

  constructor(finder: ClassFinder) {
    this.finder = finder;
  }

  find(name: string): ClassFile | undefined {
    if (!this.files.has(name)) this.files.set(name, this.read(name));
    return this.files.get(name);
  }

  private read(name: string): ClassFile | undefined {
    const bytes = this.finder(name);
    try {
      const file = bytes === undefined ? undefined : new ClassFile(bytes);
      return file?.name === name ? file : undefined;
    } catch (error) {
      if (!(error instanceof ClassFormatError)) throw error;
      throw new BytecodeError(`class ${name.replaceAll("/", ".")} is needed but is corrupt: ${error.message}`);
    }
  }
}

/** Where classes come from: a `ClassCache`, or anything else that knows their headers. */
export interface HeaderSource {
  find(name: string): ClassHeader | undefined;
}

/** The hierarchy around one class, which need not be among those of the source. */
export class Hierarchy {
  private readonly own: ClassHeader;
  private readonly source: HeaderSource;

  constructor(own: ClassHeader, source: HeaderSource) {
    this.own = own;
    this.source = source;
  }

  /** A hierarchy in which every class extends Object, for analyses that do not care which class a value has. */
  static flat(): Hierarchy {
    const find = (name: string): ClassHeader => ({ name, superName: OBJECT_HEADER.name, accessFlags: 0 });
    return new Hierarchy(OBJECT_HEADER, { find });
  }

  /** Throws `MissingClassError`. */
  header(name: string): ClassHeader {
    const header =
      name === this.own.name ? this.own : name === OBJECT_HEADER.name ? OBJECT_HEADER : this.source.find(name);
    if (header === undefined) throw new MissingClassError(name);
    return header;
  }

  isInterface(name: string): boolean {
    return (this.header(name).accessFlags & Access.Interface) !== 0;
  }

  /** The class and its superclasses, nearest first. */
  superclasses(name: string): string[] {
    const chain: string[] = [];
    for (let at: string | undefined = name; at !== undefined; at = this.header(at).superName) {
      if (chain.includes(at)) throw new BytecodeError(`class ${at.replaceAll("/", ".")} is its own superclass`);
      chain.push(at);
    }
    return chain;
  }

  /** For two class or array descriptors. */
  isAssignable(from: ValueType, to: ValueType): boolean {
    if (from === to || to === OBJECT) return true;
    if (to[0] === "[") {
      if (from[0] !== "[") return false;
      const [source, target] = [from.slice(1), to.slice(1)];
      return isClassOrArray(source) && isClassOrArray(target) && this.isAssignable(source, target);
    }
    if (from[0] === "[") return to === "Ljava/lang/Cloneable;" || to === "Ljava/io/Serializable;";
    const target = descriptorToClassName(to);
    return this.isInterface(target) || this.superclasses(descriptorToClassName(from)).includes(target);
  }

  /** For two class or array descriptors. The result is `unresolved` if it takes a class that cannot be found. */
  commonSupertype(a: ValueType, b: ValueType): ValueType {
    try {
      return this.join(a, b);
    } catch (error) {
      if (error instanceof MissingClassError) return unresolved(error.className);
      throw error;
    }
  }

  private join(a: ValueType, b: ValueType): ValueType {
    if (a === b) return a;
    if (a === OBJECT || b === OBJECT || a[0] !== b[0]) return OBJECT;
    if (a[0] === "[") {
      const [left, right] = [a.slice(1), b.slice(1)];
      return isClassOrArray(left) && isClassOrArray(right) ? `[${this.join(left, right)}` : OBJECT;
    }
    const others = this.superclasses(descriptorToClassName(b));
    const common = this.superclasses(descriptorToClassName(a)).find((name: string): boolean => others.includes(name));
    return common === undefined ? OBJECT : `L${common};`;
  }
}
