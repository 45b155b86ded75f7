// The classes that the decompiler can see, as symbols. Unlike the compiler, it knows no modules and no access rules.

import { type InnerClassEntry, readEnclosingMethod, readInnerClasses } from "../classfile/attributes.ts";
import type { Member } from "../classfile/class-file.ts";
import type { MemberReference } from "../classfile/constant-pool.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import { classNameToDescriptor } from "../classfile/descriptors.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { Container } from "../classpath/containers.ts";
import { InputError } from "../classpath/host.ts";
import { ALL_CLASS_PARTS } from "../classpath/symbols/class-loader.ts";
import { ClassReader } from "../classpath/symbols/class-reader.ts";
import { type NameResolver, SignatureReader } from "../classpath/symbols/signatures.ts";
import { Flag } from "../model/flags.ts";
import { KnownClasses } from "../model/known.ts";
import { type ClassFinder, ModuleSymbol, type PackageSymbol } from "../model/packages.ts";
import { supertypeTable } from "../model/supertypes.ts";
import {
  ClassSymbol,
  type Completer,
  type MethodSymbol,
  Nesting,
  Part,
  SymbolKind,
  type VariableSymbol,
} from "../model/symbols.ts";
import { type ClassType, NO_TYPES, type Type, type TypeVariable } from "../model/types.ts";
import type { Span } from "../text/source-file.ts";
import { Compiler, compilerOf } from "./foreign/compilers.ts";

function folderOf(binaryName: string): string {
  return binaryName.slice(0, Math.max(binaryName.lastIndexOf("/"), 0));
}

export function isSynthetic(file: ClassFile, member: Member): boolean {
  return (member.accessFlags & Flag.Synthetic) !== 0 || file.attribute("Synthetic", member.attributes) !== undefined;
}

export class Program implements ClassFinder, NameResolver, Completer<ClassSymbol> {
  readonly wantsParameterNames: boolean = false;
  readonly known: KnownClasses;
  place: Span | null = null;
  private readonly module: ModuleSymbol = new ModuleSymbol("", this);
  private readonly symbols: Map<string, ClassSymbol> = new Map();
  private readonly files: Map<string, ClassFile | null> = new Map();
  private readonly types: Map<string, Type> = new Map();
  private readonly methods: Map<MemberReference, MethodSymbol | null> = new Map();
  private readonly earlier: Map<number, Program> = new Map();

  constructor(
    /** The classes to decompile, by internal name. */
    readonly inputs: ReadonlyMap<string, ClassFile>,
    /** The class path, then the platform. */
    private readonly libraries: readonly Container[],
    /** The same with the platform of an earlier release; null if that is the one at hand. */
    private readonly librariesAt: (release: number) => readonly Container[] | null = (): null => null,
  ) {
    this.known = new KnownClasses(this);
  }

  get object(): ClassType {
    return this.known.object;
  }

  /** The same classes on the platform of that release, with symbols of their own. */
  asOf(release: number): Program {
    let program = this.earlier.get(release);
    if (program === undefined) {
      const libraries = this.librariesAt(release);
      program = libraries === null ? this : new Program(this.inputs, libraries);
      this.earlier.set(release, program);
    }
    return program;
  }

  visiblePackage(_from: ModuleSymbol, name: string): PackageSymbol {
    return this.module.ownPackage(name);
  }

  hiddenPackage(): null {
    return null;
  }

  loadClass(container: PackageSymbol, name: string): ClassSymbol | null {
    const binaryName = container.name === "" ? name : `${container.name.replaceAll(".", "/")}/${name}`;
    return this.fileOf(binaryName) === null ? null : this.classNamed(binaryName);
  }

  packageExists(): boolean {
    return true;
  }

  platformClass(binaryName: string): ClassSymbol {
    return this.classNamed(binaryName);
  }

  classSymbol(_container: PackageSymbol, binaryName: string): ClassSymbol {
    return this.classNamed(binaryName);
  }

  classNamed(binaryName: string): ClassSymbol {
    let symbol = this.symbols.get(binaryName);
    if (symbol === undefined) {
      const container = this.module.ownPackage(folderOf(binaryName).replaceAll("/", "."));
      symbol = new ClassSymbol(binaryName.slice(binaryName.lastIndexOf("/") + 1), binaryName, container, container);
      symbol.pending = ALL_CLASS_PARTS;
      symbol.completer = this;
      this.symbols.set(binaryName, symbol);
    }
    return symbol;
  }

  /** Null if it is absent or unreadable. */
  fileOf(binaryName: string): ClassFile | null {
    let file = this.inputs.get(binaryName) ?? this.files.get(binaryName);
    if (file === undefined) {
      file = this.readLibraryClass(binaryName);
      this.files.set(binaryName, file);
    }
    return file;
  }

  complete(symbol: ClassSymbol, part: Part): void {
    const file = this.fileOf(symbol.binaryName);
    if (file === null) {
      symbol.isMissing = true;
      symbol.rawFlags = Flag.Public;
      symbol.rawSuperclass = symbol === this.object.symbol ? null : this.object;
      return;
    }
    symbol.completer = new ClassReader(symbol, file, this, (): void => {});
    symbol.pending |= part;
    symbol.need(Part.Outline);
    if (symbol.rawNesting === Nesting.TopLevel) this.nestByName(symbol, file);
    const outer = symbol.rawOwner.kind === SymbolKind.Class ? symbol.rawOwner : null;
    if (outer !== null && this.inputs.has(symbol.binaryName) && !this.inputs.has(outer.binaryName))
      makeTopLevel(symbol);
    try {
      if (symbol.rawNesting === Nesting.Anonymous && needsName(file)) makeTopLevel(symbol);
      if (symbol.isLocal) this.findOwningMethod(symbol, file);
    } catch (error: unknown) {
      // The class is reported when it is decompiled.
      if (!(error instanceof ClassFormatError)) throw error;
    }
    symbol.need(part);
  }

  /** The inputs by source file, each with its top-level class first. */
  nests(): ClassFile[][] {
    const nests = new Map<ClassSymbol, ClassFile[]>();
    for (const [name, file] of this.inputs) {
      const symbol = this.classNamed(name);
      const nest = nests.get(symbol.outermostClass) ?? [];
      nests.set(symbol.outermostClass, symbol === symbol.outermostClass ? [file, ...nest] : [...nest, file]);
    }
    return [...nests.values()];
  }

  /** The erased type with that descriptor. */
  typeOf(descriptor: string): Type {
    let type = this.types.get(descriptor);
    if (type === undefined) {
      type = this.signatureType(descriptor, this.object.symbol, NO_TYPES);
      this.types.set(descriptor, type);
    }
    return type;
  }

  /** The type that a `CONSTANT_Class` names. */
  typeNamed(name: string): Type {
    return this.typeOf(classNameToDescriptor(name));
  }

  signatureType(signature: string, cls: ClassSymbol, variables: readonly TypeVariable[]): Type {
    return new SignatureReader(this, cls, variables).type(signature);
  }

  declaredMethod(cls: ClassSymbol, name: string, descriptor: string): MethodSymbol | null {
    const overloads = cls.methodsNamed(name);
    const file = overloads.length === 0 ? null : this.fileOf(cls.binaryName);
    let index = 0;
    for (const member of file?.methods ?? []) {
      if (file?.pool.utf8(member.nameIndex) !== name || isSynthetic(file, member)) continue;
      const overload = overloads[index++];
      if (file.pool.utf8(member.descriptorIndex) === descriptor || overload.flags & Flag.SignaturePolymorphic)
        return overload;
    }
    return null;
  }

  /** JVMS 5.4.3.3, passing over bridges. */
  method(member: MemberReference): MethodSymbol | null {
    let found = this.methods.get(member);
    if (found === undefined) {
      found = null;
      const owner = member.owner[0] === "[" ? this.object.symbol : this.classNamed(member.owner);
      const all = member.name === "<init>" ? [owner] : [...supertypeTable(owner).keys()];
      for (const cls of owner.isInterface ? [...all.filter(isInterface), this.object.symbol] : all) {
        const candidate = this.declaredMethod(cls, member.name, member.descriptor);
        const overrides = found?.declaringClass.isInterface && supertypeTable(cls).has(found.declaringClass);
        if (candidate !== null && (found === null || overrides)) found = candidate;
      }
      this.methods.set(member, found);
    }
    return found;
  }

  field(owner: ClassSymbol, name: string): VariableSymbol | null {
    for (const cls of supertypeTable(owner).keys()) {
      const found = cls.field(name);
      if (found !== null) return found;
    }
    return null;
  }

  /** A local class has no `EnclosingMethod` attribute before Java 5, and at times javac still leaves it out. */
  private nestByName(symbol: ClassSymbol, file: ClassFile): void {
    const [, outer, name] = /^(.+)\$\d+\$?([^$]*)$/.exec(symbol.binaryName) ?? [];
    const attribute = outer !== undefined && this.inputs.has(outer) ? file.attribute("InnerClasses") : undefined;
    const isListed = (entry: InnerClassEntry): boolean => file.pool.className(entry.innerClass) === file.name;
    if (attribute === undefined || !readInnerClasses(attribute).some(isListed)) return;
    symbol.rawOwner = this.classNamed(outer);
    symbol.rawName = name;
    symbol.rawNesting = name === "" ? Nesting.Anonymous : Nesting.Local;
  }

  /** Puts the type parameters of the method around a local class in its scope. */
  private findOwningMethod(symbol: ClassSymbol, file: ClassFile): void {
    const attribute = file.attribute("EnclosingMethod");
    const nameAndType = attribute === undefined ? 0 : readEnclosingMethod(attribute).nameAndType;
    const outer = symbol.enclosingClass;
    if (nameAndType === 0 || outer === null) return;
    const { pool } = file;
    symbol.rawOwner = this.declaredMethod(outer, pool.nameOf(nameAndType), pool.descriptorOf(nameAndType)) ?? outer;
  }

  private readLibraryClass(binaryName: string): ClassFile | null {
    const fileName = `${binaryName.slice(binaryName.lastIndexOf("/") + 1)}.class`;
    try {
      for (const container of this.libraries) {
        const found = container.find(folderOf(binaryName), fileName);
        if (found !== null) return new ClassFile(found.read());
      }
    } catch (error: unknown) {
      if (!(error instanceof ClassFormatError || error instanceof InputError)) throw error;
    }
    return null;
  }
}

function isInterface(cls: ClassSymbol): boolean {
  return cls.isInterface;
}

/** The anonymous classes of other languages create themselves, or keep what they capture in fields of their own. */
function needsName(file: ClassFile): boolean {
  if (compilerOf(file) === Compiler.OtherLanguage && !(file.accessFlags & Flag.Enum)) return true;
  const { pool } = file;
  const isCapture = (field: Member): boolean =>
    !(field.accessFlags & Flag.Static) && /^\$|^(?!this\$|val\$).*\$\d+$/.test(pool.utf8(field.nameIndex));
  if (file.fields.some(isCapture)) return true;
  for (let i = 1; i < pool.count && !(file.accessFlags & Flag.Enum); i++) {
    const isOwnMethod = pool.tag(i) === PoolTag.Methodref && pool.className(pool.first(i)) === file.name;
    if (isOwnMethod && pool.nameOf(pool.second(i)) === "<init>") return true;
  }
  return false;
}

/** A class that cannot be written inside the one around it goes under its binary name. */
function makeTopLevel(cls: ClassSymbol): void {
  cls.rawOwner = cls.package;
  cls.rawName = cls.binaryName.slice(cls.binaryName.lastIndexOf("/") + 1);
  cls.rawNesting = Nesting.TopLevel;
  cls.rawHasEnclosingInstance = false;
  cls.rawFlags &= ~(Flag.Static | Flag.Private | Flag.Protected);
}
