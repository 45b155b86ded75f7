// Completes the symbols of a class from its class file, one part at a time.

import {
  type InnerClassEntry,
  type RecordComponentEntry,
  readIndex,
  readIndexList,
  readInnerClasses,
  readRecord,
} from "../../classfile/attributes.ts";
import type { Attribute, Member } from "../../classfile/class-file.ts";
import { ClassFormatError } from "../../classfile/errors.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { parseClassSignature } from "../../classfile/signatures.ts";
import { NO_ANNOTATIONS } from "../../model/annotations.ts";
import { Flag } from "../../model/flags.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR_NAME,
  type Completer,
  MethodSymbol,
  Nesting,
  Part,
  type RecordComponent,
  Role,
  SymbolKind,
  VariableSymbol,
} from "../../model/symbols.ts";
import { type ClassType, ERROR, MethodType, NO_TYPES, type Type, TypeKind } from "../../model/types.ts";
import { AnnotationReader, constantAt, flagsOfAttributes } from "./annotations.ts";
import { storedParameters } from "./parameter-names.ts";
import { type NameResolver, SignatureReader } from "./signatures.ts";

const CLASS_FLAGS: number =
  Flag.Access |
  Flag.Static |
  Flag.Final |
  Flag.Interface |
  Flag.Abstract |
  Flag.Synthetic |
  Flag.Annotation |
  Flag.Enum;
/** What a method has until its type is read, and keeps if that fails. */
const UNREAD_METHOD: MethodType = new MethodType(NO_TYPES, NO_TYPES, ERROR, NO_TYPES);

export class ClassReader implements Completer<ClassSymbol> {
  constructor(
    private readonly cls: ClassSymbol,
    readonly file: ClassFile,
    private readonly names: NameResolver,
    /** Told when a part of the file turns out to be corrupt. */
    private readonly onCorrupt: (error: ClassFormatError) => void,
  ) {}

  complete(cls: ClassSymbol, part: Part): void {
    cls.need(Part.Outline);
    try {
      if (part === Part.Outline) this.readOutline();
      else if (part === Part.Header) this.readHeader();
      else if (part === Part.Members) this.readMembers();
      else if (part === Part.Permits) cls.rawPermitted = this.classesIn(this.file.attribute("PermittedSubclasses"));
      else cls.rawAnnotations = this.annotationReader().annotations(this.file.attributes);
    } catch (error: unknown) {
      this.fail(error);
    }
  }

  completeMember(symbol: MethodSymbol | VariableSymbol, member: Member, part: Part): void {
    try {
      if (part === Part.Annotations) symbol.rawAnnotations = this.annotationReader().annotations(member.attributes);
      if (symbol.kind === SymbolKind.Method) this.completeMethod(symbol, member, part);
      else this.completeField(symbol, member, part);
    } catch (error: unknown) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    if (!(error instanceof ClassFormatError)) throw error;
    this.onCorrupt(error);
  }

  private readOutline(): void {
    const { cls, file } = this;
    let flags = file.accessFlags;
    const innerClasses = file.attribute("InnerClasses");
    for (const entry of innerClasses === undefined ? [] : readInnerClasses(innerClasses)) {
      if (this.isThisClass(entry.innerClass)) {
        flags = entry.accessFlags;
        this.readNesting(entry);
      } else if (entry.nameIndex !== 0 && entry.outerClass !== 0 && this.isThisClass(entry.outerClass)) {
        if (entry.accessFlags & Flag.Synthetic) continue;
        cls.addMemberClass(file.pool.utf8(entry.nameIndex), this.classAt(entry.innerClass));
      }
    }
    flags = (flags & CLASS_FLAGS) | flagsOfAttributes(file.pool, file.attributes);
    if (file.attribute("PermittedSubclasses") !== undefined) flags |= Flag.Sealed;
    if (file.attribute("Record") !== undefined) flags |= Flag.Record;
    cls.rawFlags = flags;
    cls.rawHasEnclosingInstance = cls.rawNesting === Nesting.Member && (flags & (Flag.Static | Flag.Interface)) === 0;
    this.readTypeParameters();
  }

  private readNesting(entry: InnerClassEntry): void {
    const { cls, file } = this;
    const enclosingMethod = file.attribute("EnclosingMethod");
    const outer = entry.outerClass || (enclosingMethod === undefined ? 0 : readIndex(enclosingMethod));
    // An owner's name is always the shorter, so a corrupt file cannot make classes enclose each other.
    if (outer === 0 || file.pool.className(outer).length >= cls.binaryName.length) return;
    cls.rawOwner = this.classAt(outer);
    cls.rawName = entry.nameIndex === 0 ? "" : file.pool.utf8(entry.nameIndex);
    if (entry.nameIndex === 0) cls.rawNesting = Nesting.Anonymous;
    else cls.rawNesting = entry.outerClass === 0 ? Nesting.Local : Nesting.Member;
  }

  private readTypeParameters(): void {
    const signature = this.signatureIn(this.file.attributes);
    if (signature === null || !signature.startsWith("<")) return;
    const { typeParameters } = parseClassSignature(signature);
    const variables = this.reader().declare(typeParameters, this.cls);
    const resolveBounds = (): void => {
      try {
        this.reader().readBounds(typeParameters, variables);
      } catch (error: unknown) {
        this.fail(error);
      }
    };
    for (const variable of variables) variable.resolveBound = resolveBounds;
    this.cls.rawTypeParameters = variables;
  }

  private readHeader(): void {
    const { cls, file } = this;
    if (file.superClass === 0) return;
    cls.rawSuperclass = this.names.object;
    const signature = this.signatureIn(file.attributes);
    if (signature === null) {
      cls.rawSuperclass = this.classAt(file.superClass).erasure;
      cls.rawInterfaces = file.interfaces.map((index: number): ClassType => this.classAt(index).erasure);
    } else {
      const { superclass, interfaces } = parseClassSignature(signature);
      const reader = this.reader();
      cls.rawSuperclass = reader.supertype(superclass);
      cls.rawInterfaces = interfaces.map((each) => reader.supertype(each));
    }
    if (!this.closesCycle(cls, new Set())) return;
    cls.rawSuperclass = cls === this.names.object.symbol ? null : this.names.object;
    cls.rawInterfaces = NO_TYPES;
    throw new ClassFormatError("the class is among its own supertypes");
  }

  /** Follows only the headers that were read before, so that nothing is loaded: the last of a cycle finds it. */
  private closesCycle(from: ClassSymbol, visited: Set<ClassSymbol>): boolean {
    if (visited.has(from) || !(from.completer instanceof ClassReader)) return false;
    visited.add(from);
    const leadsBack = ({ symbol }: ClassType): boolean => symbol === this.cls || this.closesCycle(symbol, visited);
    return (from.rawSuperclass !== null && leadsBack(from.rawSuperclass)) || from.rawInterfaces.some(leadsBack);
  }

  private readMembers(): void {
    const { cls, file } = this;
    const pool = file.pool;
    for (const member of file.fields) {
      let flags = member.accessFlags | flagsOfAttributes(pool, member.attributes);
      if (flags & Flag.Synthetic) continue;
      if (cls.rawFlags & Flag.Record && (flags & Flag.Static) === 0) flags |= Flag.Record;
      const field = new VariableSymbol(flags, pool.utf8(member.nameIndex), ERROR, Role.Field, cls);
      field.pending =
        Part.Header | Part.Annotations | (flags & Flag.Final && flags & Flag.HasInitializer ? Part.Constant : 0);
      field.completer = new MemberReader(this, member);
      cls.addField(field);
    }
    const bridges: MethodSymbol[] = [];
    for (const member of file.methods) {
      const flags = member.accessFlags | flagsOfAttributes(pool, member.attributes);
      if (flags & Flag.Synthetic) {
        if (flags & Flag.Bridge && (flags & Flag.Private) === 0) bridges.push(this.method(member, flags));
      } else if (pool.utf8(member.nameIndex) !== "<clinit>") {
        cls.addMethod(this.method(member, flags));
      }
    }
    cls.bridges = bridges;
    const record = file.attribute("Record");
    if (record === undefined) return;
    cls.rawComponents = readRecord(record).map((entry: RecordComponentEntry): RecordComponent => this.component(entry));
  }

  private method(member: Member, storedFlags: number): MethodSymbol {
    let flags = storedFlags;
    if (this.cls.rawFlags & Flag.Interface && (flags & (Flag.Abstract | Flag.Static | Flag.Private)) === 0) {
      flags |= Flag.Default;
    }
    if (flags & Flag.Native && flags & Flag.Varargs && this.isSignaturePolymorphic(member)) {
      flags |= Flag.SignaturePolymorphic;
    }
    const method = new MethodSymbol(flags, this.file.pool.utf8(member.nameIndex), UNREAD_METHOD, this.cls);
    method.pending = Part.Header | Part.Annotations;
    method.completer = new MemberReader(this, member);
    return method;
  }

  /** JVMS 2.9.3 */
  private isSignaturePolymorphic(member: Member): boolean {
    const owner = this.cls.binaryName;
    if (owner !== "java/lang/invoke/MethodHandle" && owner !== "java/lang/invoke/VarHandle") return false;
    return this.file.pool.utf8(member.descriptorIndex).startsWith("([Ljava/lang/Object;)");
  }

  private component(entry: RecordComponentEntry): RecordComponent {
    const name = this.file.pool.utf8(entry.nameIndex);
    const accessors = this.cls.methodsNamed(name);
    return {
      name,
      type: this.reader().type(this.signatureIn(entry.attributes) ?? this.file.pool.utf8(entry.descriptorIndex)),
      accessor: accessors.find((method: MethodSymbol): boolean => method.type.parameters.length === 0) ?? null,
      annotations:
        entry.attributes.length === 0 ? NO_ANNOTATIONS : this.annotationReader().annotations(entry.attributes),
    };
  }

  private completeField(field: VariableSymbol, member: Member, part: Part): void {
    const pool = this.file.pool;
    if (part === Part.Header) {
      field.rawType = this.reader().type(this.signatureIn(member.attributes) ?? pool.utf8(member.descriptorIndex));
    } else if (part === Part.Constant) {
      const attribute = this.file.attribute("ConstantValue", member.attributes);
      if (attribute !== undefined) field.rawConstant = constantAt(pool, readIndex(attribute), field.type);
    }
  }

  private completeMethod(method: MethodSymbol, member: Member, part: Part): void {
    if (part === Part.Annotations) {
      const attribute = this.file.attribute("AnnotationDefault", member.attributes);
      if (attribute !== undefined) method.rawDefaultValue = this.annotationReader().defaultValue(attribute);
      method.parameters = this.parametersOf(method, member);
      method.storedTypeAnnotations = this.annotationReader().onTypes(member.attributes);
      return;
    }
    const exceptions = this.file.attribute("Exceptions", member.attributes);
    const thrown =
      exceptions === undefined ? NO_TYPES : this.classesIn(exceptions).map((cls: ClassSymbol): Type => cls.erasure);
    const signature = this.signatureIn(member.attributes);
    let type = this.reader().methodType(signature ?? this.file.pool.utf8(member.descriptorIndex), method, thrown);
    // A descriptor starts with the enclosing instance; a signature has only what was declared.
    if (signature === null && method.name === CONSTRUCTOR_NAME && this.cls.rawHasEnclosingInstance) {
      type = new MethodType(NO_TYPES, type.parameters.slice(1), type.result, thrown);
    }
    if (method.flags & Flag.Varargs && type.parameters.at(-1)?.kind !== TypeKind.Array) method.flags &= ~Flag.Varargs;
    method.rawType = type;
  }

  private parametersOf(method: MethodSymbol, member: Member): VariableSymbol[] {
    const stored = this.names.wantsParameterNames ? storedParameters(this.file, member) : [];
    const types = method.type.parameters;
    return types.map((type: Type, i: number): VariableSymbol => {
      const { name, flags } = stored.at(i - types.length) ?? { name: null, flags: 0 };
      const parameter = new VariableSymbol(flags, name ?? `arg${i}`, type, Role.Parameter, this.cls);
      parameter.rawAnnotations = this.annotationReader().ofParameter(member.attributes, i - types.length);
      return parameter;
    });
  }

  private isThisClass(index: number): boolean {
    return index === this.file.thisClass || this.file.pool.className(index) === this.cls.binaryName;
  }

  private classAt(index: number): ClassSymbol {
    return this.names.classNamed(this.file.pool.className(index));
  }

  private classesIn(attribute: Attribute | undefined): readonly ClassSymbol[] {
    if (attribute === undefined) return NO_TYPES;
    return readIndexList(attribute).map((index: number): ClassSymbol => this.classAt(index));
  }

  private signatureIn(attributes: readonly Attribute[]): string | null {
    const attribute = this.file.attribute("Signature", attributes);
    return attribute === undefined ? null : this.file.pool.utf8(readIndex(attribute));
  }

  private reader(): SignatureReader {
    return new SignatureReader(this.names, this.cls);
  }

  private annotationReader(): AnnotationReader {
    return new AnnotationReader(this.file.pool, (descriptor: string): Type => this.reader().type(descriptor));
  }
}

class MemberReader implements Completer<MethodSymbol | VariableSymbol> {
  constructor(
    private readonly reader: ClassReader,
    private readonly member: Member,
  ) {}

  complete(symbol: MethodSymbol | VariableSymbol, part: Part): void {
    this.reader.completeMember(symbol, this.member, part);
  }
}
