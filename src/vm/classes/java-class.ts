// A class, interface, array class or primitive type at run time.

import { Access } from "../../classfile/access-flags.ts";
import type { BootstrapMethodEntry } from "../../classfile/attributes.ts";
import { descriptorToJava } from "../../classfile/descriptors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import type { ArrayMaker } from "../heap/arrays.ts";
import type { Shape } from "../heap/shapes.ts";
import { Kind, type Reference, sizeOfType } from "../heap/values.ts";
import type { JavaThread } from "../threads/java-thread.ts";
import { type MethodIndex, methodIndexOf } from "./library-files.ts";
import type { Loader } from "./loader.ts";
import { Field, Method } from "./members.ts";

export const enum ClassState {
  Loaded,
  Linked,
  /** It was initialized when the snapshot was made, and its static fields are still there. */
  Archived,
  Initializing,
  Failed,
  Initialized,
}

export interface ClassDeclaration {
  /** Counts the classes of one VM from 0. */
  readonly id: number;
  /** The internal name; an array's descriptor; a primitive type's keyword. */
  readonly name: string;
  readonly descriptor: string;
  readonly loader: Loader;
  readonly flags: number;
  readonly file: ClassFile | null;
  readonly superclass: JavaClass | null;
  readonly interfaces: readonly JavaClass[];
  readonly component: JavaClass | null;
  /** Counts the interfaces of one VM from 0; -1 for a class. */
  readonly interfaceNumber: number;
}

const OBJECT_HEADER_BYTES: number = 12;
/** Bits in a word of `interfaceBits`, which stays a small integer in every engine. */
const BITS_IN_WORD: number = 30;

export class JavaClass {
  readonly id: number;
  readonly name: string;
  readonly descriptor: string;
  readonly loader: Loader;
  readonly flags: number;
  readonly file: ClassFile | null;
  readonly superclass: JavaClass | null;
  readonly interfaces: readonly JavaClass[];
  readonly component: JavaClass | null;
  readonly isInterface: boolean;
  readonly isPrimitive: boolean;

  /** The superclasses from `Object` down, and the class itself at `depth`. */
  readonly ancestors: readonly JavaClass[];
  readonly depth: number;
  /** Every interface that it is a subtype of, itself included, and the same as a set of bits. */
  readonly allInterfaces: readonly JavaClass[];
  readonly interfaceBits: readonly number[];
  /** Where an interface has its bit. */
  readonly interfaceWord: number;
  readonly interfaceMask: number;

  /** Those that it declares. */
  readonly fields: readonly Field[];
  /** The field in each slot of an instance, inherited ones first. A long has two. */
  readonly layout: readonly Field[];
  readonly instanceBytes: number;
  private readonly fieldBytes: number;

  state: ClassState = ClassState.Loaded;
  initializer: JavaThread | null = null;
  /** What a failed initialization threw, as `toString` would give it, and in which thread. */
  initializationFailure: string | null = null;
  /** A class of the library, or one that it or the VM has made: it is neither verified nor checked for access. */
  isTrusted: boolean = false;
  isHidden: boolean = false;
  /** Whether it was read from the library, where it can be found again. */
  isFromLibrary: boolean = false;
  mirror: Reference = null;
  nestHost: JavaClass | null = null;
  arrayClass: JavaClass | null = null;
  shape: Shape | null = null;
  arrayMaker: ArrayMaker | null = null;
  fieldsByName: Map<string, Field> | null = null;
  bootstrapMethods: readonly BootstrapMethodEntry[] | null = null;
  /** What the entries of its constant pool have resolved to. */
  readonly resolved: Map<number, unknown> = new Map();
  /** Objects that its call sites and constants hold. */
  readonly heldObjects: Reference[] = [];
  /** For a method that a call names, the one that runs on an object of this class. */
  selected: Map<Method, Method> | null = null;

  /** By their places in the class file. Most are never named, so each is made when it is first asked for. */
  private readonly declaredMethods: (Method | undefined)[] = [];
  private methodIndex: MethodIndex | null = null;

  constructor(declaration: ClassDeclaration) {
    const { superclass, interfaces, interfaceNumber, file } = declaration;
    this.id = declaration.id;
    this.name = declaration.name;
    this.descriptor = declaration.descriptor;
    this.loader = declaration.loader;
    this.flags = declaration.flags;
    this.file = file;
    this.superclass = superclass;
    this.interfaces = interfaces;
    this.component = declaration.component;
    this.isInterface = interfaceNumber >= 0;
    this.isPrimitive = declaration.descriptor.length === 1;
    this.ancestors = superclass === null ? [this] : superclass.ancestors.concat(this);
    this.depth = this.ancestors.length - 1;
    this.interfaceWord = this.isInterface ? Math.floor(interfaceNumber / BITS_IN_WORD) : 0;
    this.interfaceMask = this.isInterface ? 1 << (interfaceNumber % BITS_IN_WORD) : 0;
    const inheritsAll = superclass !== null && interfaces.length === 0 && !this.isInterface;
    this.allInterfaces = inheritsAll ? superclass.allInterfaces : this.collectInterfaces();
    this.interfaceBits = inheritsAll ? superclass.interfaceBits : bitsOf(this.allInterfaces);

    const layout = superclass === null ? [] : superclass.layout.slice();
    const fields: Field[] = [];
    let bytes = superclass?.fieldBytes ?? OBJECT_HEADER_BYTES;
    for (const member of file?.fields ?? []) {
      const field = new Field(this, member, fields.length, layout.length);
      fields.push(field);
      if (field.isStatic) continue;
      layout.push(field);
      if (field.kind === Kind.Long) layout.push(field);
      bytes += sizeOfType(field.descriptor);
    }
    this.fields = fields;
    this.layout = layout;
    this.fieldBytes = bytes;
    this.instanceBytes = (bytes + 7) & ~7;
  }

  /** As `Class.getName` gives it. A hidden class's name has a dot where Java shows the slash before its suffix. */
  get javaName(): string {
    return this.name.replace(/[./]/g, (mark: string): string => (mark === "/" ? "." : "/"));
  }

  /** As in source: `int[]`. */
  get typeName(): string {
    return this.component !== null ? `${this.component.typeName}[]` : this.javaName;
  }

  /** With slashes. An array has that of its elements. */
  get packageName(): string {
    if (this.component !== null) return this.component.packageName;
    return this.isPrimitive ? "java/lang" : packageOf(this.name);
  }

  get element(): JavaClass {
    return this.component === null ? this : this.component.element;
  }

  get isFinal(): boolean {
    return (this.flags & Access.Final) !== 0;
  }

  get isAbstract(): boolean {
    return (this.flags & (Access.Abstract | Access.Interface)) !== 0;
  }

  /** Those that it declares. */
  get methods(): readonly Method[] {
    return (this.file?.methods ?? []).map((_, index) => this.methodAt(index));
  }

  methodAt(index: number): Method {
    if (this.declaredMethods.length === 0) this.declaredMethods.length = (this.file as ClassFile).methods.length;
    this.declaredMethods[index] ??= Method.declared(this, (this.file as ClassFile).methods[index], index);
    return this.declaredMethods[index];
  }

  methodsNamed(name: string): readonly Method[] {
    return this.indicesOf(name).map((index) => this.methodAt(index));
  }

  declaredMethod(name: string, descriptor: string): Method | null {
    const file = this.file as ClassFile;
    for (const index of this.indicesOf(name)) {
      if (file.pool.utf8(file.methods[index].descriptorIndex) === descriptor) return this.methodAt(index);
    }
    return null;
  }

  private indicesOf(name: string): readonly number[] {
    if (this.file === null) return NO_METHODS;
    this.methodIndex ??= methodIndexOf(this.file);
    return this.methodIndex.get(name) ?? NO_METHODS;
  }

  /** Calls `visit` with each value that the class keeps alive. */
  visitValues(visit: (value: unknown) => void): void {
    visit(this.mirror);
    for (const field of this.fields) if (field.isStatic) visit(field.cell.v);
    for (const object of this.heldObjects) visit(object);
  }

  private collectInterfaces(): JavaClass[] {
    const found = new Set(this.superclass?.allInterfaces);
    if (this.isInterface) found.add(this);
    for (const direct of this.interfaces) for (const inherited of direct.allInterfaces) found.add(inherited);
    return [...found];
  }
}

const NO_METHODS: readonly number[] = [];

function bitsOf(interfaces: readonly JavaClass[]): number[] {
  const bits: number[] = [];
  for (const { interfaceWord, interfaceMask } of interfaces) {
    while (bits.length <= interfaceWord) bits.push(0);
    bits[interfaceWord] |= interfaceMask;
  }
  return bits;
}

export function packageOf(className: string): string {
  return className.slice(0, Math.max(className.lastIndexOf("/"), 0));
}

export function extendsClass(type: JavaClass, target: JavaClass): boolean {
  return type.depth >= target.depth && type.ancestors[target.depth] === target;
}

export function implementsInterface(type: JavaClass, target: JavaClass): boolean {
  const bits = type.interfaceBits;
  return target.interfaceWord < bits.length && (bits[target.interfaceWord] & target.interfaceMask) !== 0;
}

export function isSubtype(type: JavaClass, target: JavaClass): boolean {
  if (type === target) return true;
  if (target.isInterface) return implementsInterface(type, target);
  if (target.component === null) return extendsClass(type, target);
  return type.component !== null && isSubtype(type.component, target.component);
}

export function isInSamePackage(a: JavaClass, b: JavaClass): boolean {
  return a.loader === b.loader && a.packageName === b.packageName;
}

/** `(I[J)V` and a name as HotSpot's messages give them: `void A.m(int, long[])`. */
export function signatureText(qualifiedName: string, descriptor: string): string {
  const end = descriptor.lastIndexOf(")");
  const parameters = descriptor.slice(1, end).match(/\[*(?:L[^;]*;|.)/g) ?? [];
  return `${descriptorToJava(descriptor.slice(end + 1))} ${qualifiedName}(${parameters.map(descriptorToJava).join(", ")})`;
}
