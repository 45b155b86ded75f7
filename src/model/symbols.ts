// Packages, classes, methods and variables. Their parts are filled in on first use, from source or a class file.
// After checking they are read-only: what the back end learns about them is in lower/shared/tables.ts.

import { type Name, NO_POSITION, type SourceFile } from "../text/source-file.ts";
import { type AnnotationValue, type ElementValue, NO_ANNOTATIONS, type PlacedAnnotation } from "./annotations.ts";
import { Flag } from "./flags.ts";
import type { ModuleSymbol, PackageSymbol } from "./packages.ts";
import { ClassType, type Constant, type MethodType, NO_TYPES, type Type, type TypeVariable } from "./types.ts";

export const enum SymbolKind {
  Module,
  Package,
  Class,
  Method,
  Variable,
}

export type JavaSymbol = ModuleSymbol | PackageSymbol | ClassSymbol | MethodSymbol | VariableSymbol;
export type Member = ClassSymbol | MethodSymbol | VariableSymbol;

/** The parts of a symbol that are completed separately. */
export const enum Part {
  /** Class: flags, name, owner, type parameters (bounds may be lazy), member classes. */
  Outline = 1,
  /** Class: superclass and interfaces. Method or field: its type. */
  Header = 2,
  /** Class: fields, methods, record components. */
  Members = 4,
  /** Class: permitted subclasses. */
  Permits = 8,
  /** Annotations, and an annotation element's default value. */
  Annotations = 16,
  /** Variable: its constant value. */
  Constant = 32,
}

/** Is asked at most once for each part. While it works, the symbol's getters give what has been set so far. */
export interface Completer<S> {
  complete(symbol: S, part: Part): void;
}

export const enum Nesting {
  TopLevel,
  Member,
  Local,
  Anonymous,
}

/** Classes that the type relations must recognise without a look-up. Boxes have the value of their `TypeKind`. */
export const enum Special {
  None = -1,
  LastBox = 7,
  Object = 8,
  String,
  Serializable,
  Cloneable,
}

export interface RecordComponent {
  readonly name: Name;
  readonly type: Type;
  readonly accessor: MethodSymbol | null;
  annotations: readonly AnnotationValue[];
}

export const NO_METHODS: readonly MethodSymbol[] = [];

/**
 * Completers write the `raw…` fields; everyone else reads the getters. These test `pending` themselves, because they
 * are among the most frequent calls and mostly run before V8 inlines anything.
 */
export class ClassSymbol {
  readonly kind: SymbolKind.Class = SymbolKind.Class;
  readonly erasure: ClassType = new ClassType(this, NO_TYPES, null);
  readonly package: PackageSymbol;
  special: Special = Special.None;
  /** The `Part`s that `completer` has yet to supply. */
  pending = 0;
  completer: Completer<ClassSymbol> | null = null;
  /** True while the header is being completed: what is derived from the supertypes must not be cached yet. */
  isResolvingHeader = false;
  /** Null for a class that was read from a class file. */
  sourceFile: SourceFile | null = null;
  pos: number = NO_POSITION;
  /** A class file names it, but it cannot be found or read. */
  isMissing = false;

  rawFlags = 0;
  rawNesting: Nesting = Nesting.TopLevel;
  /** The class is inner and was declared outside a static context. In a constructor's prologue it is still true. */
  rawHasEnclosingInstance = false;
  rawTypeParameters: readonly TypeVariable[] = NO_TYPES;
  rawSuperclass: ClassType | null = null;
  rawInterfaces: readonly ClassType[] = NO_TYPES;
  rawPermitted: readonly ClassSymbol[] = NO_TYPES;
  rawComponents: readonly RecordComponent[] = NO_TYPES;
  rawAnnotations: readonly AnnotationValue[] = NO_ANNOTATIONS;
  /** The bridge methods of a class that was read from a class file, once its members are complete. */
  bridges: readonly MethodSymbol[] = NO_METHODS;
  /** Declared in the prologue of a constructor of its enclosing class, so it has no instance of that class. */
  isInPrologue = false;
  /** A supertype could not be resolved; missing members are then not worth reporting. */
  hasBadSupertype = false;
  /** Its own `extends` clause is in error. `Object` stands in, but as in javac nothing is inherited from it. */
  hasBadSuperclass = false;
  /** It is imported from a hidden package, or inherits from itself: a name that means it has no type, and gets no error. */
  isErroneous = false;

  /** Caches of `supertypeTable`, `functionalMethod` and `methodsInHierarchy`. */
  supertypeCache: Map<ClassSymbol, ClassType> | null = null;
  /** It holds while `table` is the `supertypeCache`. */
  ancestorCache: { readonly table: object; readonly ancestors: readonly ClassSymbol[] } | null = null;
  functionalCache: readonly MethodSymbol[] | null = null;
  methodCache: Map<Name, readonly MethodSymbol[]> | null = null;
  /** Cache of `foreignSuperclass`. */
  foreignSuperclassCache: ClassSymbol | null | undefined = undefined;
  /** The names in `methodCache` whose methods depend on the type arguments. */
  erasedOverriderCache: Set<Name> | null = null;
  /** Caches of `fieldsNamed` and `memberTypeTable`. */
  fieldCache: Map<Name, readonly VariableSymbol[]> | null = null;
  memberTypeCache: ReadonlyMap<Name, readonly ClassSymbol[]> | null = null;

  /** Cache of `typeDescriptor`. */
  descriptorText: string | null = null;

  private declaredType: ClassType | null = null;
  private readonly memberList: (MethodSymbol | VariableSymbol)[] = [];
  private classTable: Map<Name, ClassSymbol> | null = null;
  private fieldTable: Map<Name, VariableSymbol> | null = null;
  private methodTable: Map<Name, MethodSymbol[]> | null = null;

  constructor(
    /** Empty for an anonymous class. */
    public rawName: Name,
    /** In internal form: `java/util/Map$Entry`. A local class gets it when its top-level class is attributed. */
    public binaryName: string,
    /** For a local class: the method, initializer or field in whose code it stands (never a lambda or a local). */
    public rawOwner: PackageSymbol | Member,
    containingPackage: PackageSymbol,
  ) {
    this.package = containingPackage;
  }

  need(part: Part): void {
    if ((this.pending & part) === 0) return;
    this.pending &= ~part;
    if (part === Part.Header) this.isResolvingHeader = true;
    this.completer?.complete(this, part);
    if (part === Part.Header) this.isResolvingHeader = false;
  }

  get flags(): number {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawFlags;
  }

  get name(): Name {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawName;
  }

  get owner(): PackageSymbol | Member {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawOwner;
  }

  get nesting(): Nesting {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawNesting;
  }

  get hasEnclosingInstance(): boolean {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawHasEnclosingInstance;
  }

  get typeParameters(): readonly TypeVariable[] {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.rawTypeParameters;
  }

  /** `Object` for an interface; null only for `Object` itself. */
  get superclass(): ClassType | null {
    if (this.pending & Part.Header) this.need(Part.Header);
    return this.rawSuperclass;
  }

  get interfaces(): readonly ClassType[] {
    if (this.pending & Part.Header) this.need(Part.Header);
    return this.rawInterfaces;
  }

  get permitted(): readonly ClassSymbol[] {
    if (this.pending & Part.Permits) this.need(Part.Permits);
    return this.rawPermitted;
  }

  get components(): readonly RecordComponent[] {
    if (this.pending & Part.Members) this.need(Part.Members);
    return this.rawComponents;
  }

  get annotations(): readonly AnnotationValue[] {
    if (this.pending & Part.Annotations) this.need(Part.Annotations);
    return this.rawAnnotations;
  }

  /** The type of `this`: the class applied to its own type parameters. It is `erasure` unless the class is generic. */
  get type(): ClassType {
    if (this.declaredType === null) {
      const enclosing = this.hasEnclosingInstance ? this.enclosingClass : null;
      const outer = enclosing?.isGeneric ? enclosing.type : null;
      const parameters = this.typeParameters;
      const isPlain = outer === null && parameters.length === 0;
      this.declaredType = isPlain ? this.erasure : new ClassType(this, parameters, outer);
    }
    return this.declaredType;
  }

  /** It has type parameters, or is an inner class of a class that has. */
  get isGeneric(): boolean {
    return (this.declaredType ?? this.type) !== this.erasure;
  }

  get isInterface(): boolean {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return (this.rawFlags & Flag.Interface) !== 0;
  }

  /** False for most top-level classes, whose class files this does not read. */
  get mayBeNested(): boolean {
    return (
      (this.rawNesting !== Nesting.TopLevel || (this.pending & Part.Outline) !== 0) && this.binaryName.includes("$")
    );
  }

  /** Local or anonymous. */
  get isLocal(): boolean {
    return this.nesting >= Nesting.Local;
  }

  get enclosingClass(): ClassSymbol | null {
    const owner = this.owner;
    return owner.kind === SymbolKind.Package ? null : owner.kind === SymbolKind.Class ? owner : owner.declaringClass;
  }

  get outermostClass(): ClassSymbol {
    return this.enclosingClass?.outermostClass ?? this;
  }

  /** Fields, methods and constructors, in the order in which they were added. */
  get members(): readonly (MethodSymbol | VariableSymbol)[] {
    if (this.pending & Part.Members) this.need(Part.Members);
    return this.memberList;
  }

  get memberClasses(): ClassSymbol[] {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.classTable === null ? [] : [...this.classTable.values()];
  }

  get memberClassesByName(): Iterable<[Name, ClassSymbol]> {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.classTable ?? NO_TYPES;
  }

  /** Declared here, not inherited; likewise `field` and `methodsNamed`. */
  memberClass(name: Name): ClassSymbol | null {
    if (this.pending & Part.Outline) this.need(Part.Outline);
    return this.classTable?.get(name) ?? null;
  }

  field(name: Name): VariableSymbol | null {
    if (this.pending & Part.Members) this.need(Part.Members);
    return this.fieldTable?.get(name) ?? null;
  }

  /** Constructors are named `<init>`. */
  methodsNamed(name: Name): readonly MethodSymbol[] {
    if (this.pending & Part.Members) this.need(Part.Members);
    return this.methodTable?.get(name) ?? NO_METHODS;
  }

  addMemberClass(name: Name, member: ClassSymbol): void {
    this.classTable ??= new Map();
    this.classTable.set(name, member);
  }

  addField(field: VariableSymbol): void {
    this.memberList.push(field);
    this.fieldTable ??= new Map();
    this.fieldTable.set(field.name, field);
  }

  addMethod(method: MethodSymbol): void {
    this.memberList.push(method);
    this.methodTable ??= new Map();
    const overloads = this.methodTable.get(method.name);
    if (overloads === undefined) this.methodTable.set(method.name, [method]);
    else overloads.push(method);
  }

  /** The fully qualified name, where there is one. */
  toString(): string {
    if (this.nesting === Nesting.Anonymous) return `<anonymous ${this.interfaces[0] ?? this.superclass}>`;
    if (this.nesting === Nesting.Local) return this.name;
    return this.nesting === Nesting.Member ? `${this.owner}.${this.name}` : this.binaryName.replaceAll("/", ".");
  }
}

export const CONSTRUCTOR_NAME: Name = "<init>";
/** Names the stand-in method that owns the code of an initializer block. */
export const INITIALIZER_NAME: Name = "";

export class MethodSymbol {
  readonly kind: SymbolKind.Method = SymbolKind.Method;
  pending = 0;
  completer: Completer<MethodSymbol> | null = null;
  pos: number = NO_POSITION;
  /** A method from a class file has them only after `need(Part.Annotations)`. */
  parameters: readonly VariableSymbol[] = NO_TYPES;
  rawAnnotations: readonly AnnotationValue[] = NO_ANNOTATIONS;
  /** Those in the header of a method from a class file, after `need(Part.Annotations)`. */
  storedTypeAnnotations: readonly PlacedAnnotation[] = NO_TYPES;
  rawDefaultValue: ElementValue | null = null;
  /** Cache of `erasedSignature`. */
  erasureCache: MethodType | null = null;

  constructor(
    public flags: number,
    public name: Name,
    public rawType: MethodType,
    readonly declaringClass: ClassSymbol,
  ) {}

  need(part: Part): void {
    if ((this.pending & part) === 0) return;
    this.pending &= ~part;
    this.completer?.complete(this, part);
  }

  /** As declared: a constructor's has no enclosing instance, enum name or captured variable. */
  get type(): MethodType {
    if (this.pending & Part.Header) this.need(Part.Header);
    return this.rawType;
  }

  get annotations(): readonly AnnotationValue[] {
    if (this.pending & Part.Annotations) this.need(Part.Annotations);
    return this.rawAnnotations;
  }

  get defaultValue(): ElementValue | null {
    if (this.pending & Part.Annotations) this.need(Part.Annotations);
    return this.rawDefaultValue;
  }

  get isConstructor(): boolean {
    return this.name === CONSTRUCTOR_NAME;
  }

  toString(): string {
    const parameters = this.type.parameters.join(",");
    const shown = this.flags & Flag.Varargs ? parameters.replace(/\[\]$/, "...") : parameters;
    return `${this.isConstructor ? this.declaringClass.name : this.name}(${shown})`;
  }
}

export const enum Role {
  Field,
  Parameter,
  Local,
  Resource,
  CatchParameter,
  MultiCatchParameter,
  Binding,
}

export class VariableSymbol {
  readonly kind: SymbolKind.Variable = SymbolKind.Variable;
  pending = 0;
  completer: Completer<VariableSymbol> | null = null;
  /** The position of its name. */
  pos: number = NO_POSITION;
  rawConstant: Constant | null = null;
  rawAnnotations: readonly AnnotationValue[] = NO_ANNOTATIONS;

  constructor(
    public flags: number,
    /** Empty for the unnamed variable `_`. */
    public name: Name,
    public rawType: Type,
    readonly role: Role,
    /** For a local: the innermost class around it. */
    readonly declaringClass: ClassSymbol,
  ) {}

  need(part: Part): void {
    if ((this.pending & part) === 0) return;
    this.pending &= ~part;
    this.completer?.complete(this, part);
  }

  get type(): Type {
    if (this.pending & Part.Header) this.need(Part.Header);
    return this.rawType;
  }

  /** The value of a constant variable (JLS 4.12.4). */
  get constant(): Constant | null {
    if (this.pending & Part.Constant) this.need(Part.Constant);
    return this.rawConstant;
  }

  get annotations(): readonly AnnotationValue[] {
    if (this.pending & Part.Annotations) this.need(Part.Annotations);
    return this.rawAnnotations;
  }

  toString(): string {
    return this.name;
  }
}
