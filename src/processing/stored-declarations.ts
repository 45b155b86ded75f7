// Describes a class from a class file. The symbols lack parameter names and type annotations, so those are read here.

import { NO_PARAMETERS } from "../check/declarations/members.ts";
import { type RecordComponentEntry, readRecord } from "../classfile/attributes.ts";
import type { Attribute, Member } from "../classfile/class-file.ts";
import type { ClassFile } from "../classfile/reader.ts";
import type { Finder } from "../classpath/finder.ts";
import { AnnotationReader, flagsOfAttributes } from "../classpath/symbols/annotations.ts";
import { ClassReader } from "../classpath/symbols/class-reader.ts";
import { type StoredParameter, storedParameters } from "../classpath/symbols/parameter-names.ts";
import { SignatureReader } from "../classpath/symbols/signatures.ts";
import type { AnnotationValue, PlacedAnnotation } from "../model/annotations.ts";
import { Flag } from "../model/flags.ts";
import { componentsOf } from "../model/supertypes.ts";
import { type ClassSymbol, MethodSymbol, Part, type VariableSymbol } from "../model/symbols.ts";
import { type Type, TypeKind, type TypeVariable } from "../model/types.ts";
import { NO_POSITION } from "../text/source-file.ts";
import { type Declared, type Opening, receiverClassOf, type Signature } from "./declarations.ts";
import { describeAnnotation, describeType, describeValue } from "./descriptions.ts";
import type { Wire } from "./wire.ts";

/** JVMS 4.7.20.1. */
const enum TargetType {
  ClassTypeParameter = 0x00,
  MethodTypeParameter = 0x01,
  Supertype = 0x10,
  ClassBound = 0x11,
  MethodBound = 0x12,
  Field = 0x13,
  Result = 0x14,
  Receiver = 0x15,
  Parameter = 0x16,
  Thrown = 0x17,
}

const STATIC_INITIALIZER: string = "<clinit>";

function at(placed: readonly PlacedAnnotation[], ...target: number[]): readonly PlacedAnnotation[] {
  return placed.length === 0
    ? placed
    : placed.filter((one: PlacedAnnotation): boolean => `${one.target}` === `${target}`);
}

export function describeStored(annotations: readonly AnnotationValue[]): Wire[] {
  return annotations.map((annotation: AnnotationValue): Wire => describeAnnotation(annotation));
}

function openingOf(name: string, annotations: readonly AnnotationValue[], flags: number): Opening {
  return [name, NO_POSITION, describeStored(annotations), flags, NO_POSITION];
}

function describeVariables(
  variables: readonly TypeVariable[],
  placed: readonly PlacedAnnotation[],
  isOfMethod: boolean,
): Wire[] {
  return variables.map(({ name, upperBound }: TypeVariable, i: number): Wire => {
    const own = at(placed, isOfMethod ? TargetType.MethodTypeParameter : TargetType.ClassTypeParameter, i);
    const bounds = upperBound.kind === TypeKind.Intersection ? componentsOf(upperBound) : [upperBound];
    // The first place is that of the class among the bounds, even if there is none.
    const first = placed.length > 0 && bounds[0].kind === TypeKind.Class && bounds[0].symbol.isInterface ? 1 : 0;
    const target = isOfMethod ? TargetType.MethodBound : TargetType.ClassBound;
    return [
      name,
      NO_POSITION,
      describeStored(own.map(({ value }: PlacedAnnotation): AnnotationValue => value)),
      bounds.map((bound: Type, j: number): Wire => describeType(bound, at(placed, target, i, first + j))),
    ];
  });
}

export class StoredDeclarations implements Declared {
  /** Null for a missing class. */
  private readonly file: ClassFile | null;
  private readonly placed: readonly PlacedAnnotation[];
  private readonly bySymbol: Map<MethodSymbol | VariableSymbol, Member> = new Map();

  constructor(
    private readonly cls: ClassSymbol,
    private readonly finder: Finder,
  ) {
    this.file = cls.completer instanceof ClassReader ? cls.completer.file : null;
    this.placed = this.placedIn(this.file?.attributes);
  }

  opening(): Opening {
    const { cls } = this;
    return openingOf(cls.name, cls.annotations, cls.flags);
  }

  typeParameters(): Wire[] {
    return describeVariables(this.cls.typeParameters, this.placed, false);
  }

  superclass(): Wire {
    const { superclass } = this.cls;
    return superclass && describeType(superclass, at(this.placed, TargetType.Supertype, 0xff, 0xff));
  }

  interfaces(): Wire[] {
    if (this.cls.isMissing) return [];
    return this.cls.interfaces.map(
      (type: Type, i: number): Wire => describeType(type, at(this.placed, TargetType.Supertype, i >> 8, i & 0xff)),
    );
  }

  /** As the file has them, with its static initializer. */
  members(): readonly (ClassSymbol | MethodSymbol | VariableSymbol)[] {
    return [...this.cls.memberClasses, ...this.entries().keys()];
  }

  component(index: number): [Opening, Wire] {
    const { name, annotations, type } = this.cls.components[index];
    const record = this.file?.attribute("Record");
    const entry: RecordComponentEntry | undefined = record && readRecord(record)[index];
    return [openingOf(name, annotations, 0), describeType(type, this.placedIn(entry?.attributes))];
  }

  field(field: VariableSymbol): [Opening, Wire] {
    const placed = at(this.placedIn(this.entries().get(field)?.attributes), TargetType.Field);
    return [openingOf(field.name, field.annotations, field.flags), describeType(field.type, placed)];
  }

  method(method: MethodSymbol): [Opening, Signature] {
    const { type, annotations } = method;
    method.need(Part.Annotations);
    const entry = this.entries().get(method);
    const placed = this.placedIn(entry?.attributes);
    const stored: StoredParameter[] = this.file && entry ? storedParameters(this.file, entry) : [];
    const parameters = method.parameters.map((parameter: VariableSymbol, i: number): Wire => {
      const { name, flags } = stored.at(i - type.parameters.length) ?? { name: null, flags: 0 };
      const described = describeType(parameter.type, at(placed, TargetType.Parameter, i));
      return [...openingOf(name ?? `arg${i}`, parameter.annotations, flags), described, null];
    });
    const receiver = at(placed, TargetType.Receiver).length === 0 ? null : receiverClassOf(method);
    const signature: Signature = {
      typeParameters: describeVariables(type.typeParameters, placed, true),
      parameters,
      result: describeType(type.result, method.isConstructor ? [] : at(placed, TargetType.Result)),
      thrown: type.thrown.map(
        (thrown: Type, i: number): Wire => describeType(thrown, at(placed, TargetType.Thrown, i >> 8, i & 0xff)),
      ),
      receiver: receiver && describeType(receiver.type, at(placed, TargetType.Receiver)),
      defaultValue: method.defaultValue && describeValue(method.defaultValue, null),
    };
    return [openingOf(method.name, annotations, method.flags), signature];
  }

  private placedIn(attributes: readonly Attribute[] | undefined): readonly PlacedAnnotation[] {
    if (this.file === null || attributes === undefined) return [];
    const names = this.finder.namesIn(this.cls.package.module);
    const typeOf = (descriptor: string): Type => new SignatureReader(names, this.cls).type(descriptor);
    return new AnnotationReader(this.file.pool, typeOf).onTypes(attributes);
  }

  /** The symbols are in the order of the file, less what is synthetic and the static initializer. */
  private entries(): Map<MethodSymbol | VariableSymbol, Member> {
    const { file, cls } = this;
    if (this.bySymbol.size > 0 || file === null) return this.bySymbol;
    let next = 0;
    for (const entry of [...file.fields, ...file.methods]) {
      if ((entry.accessFlags | flagsOfAttributes(file.pool, entry.attributes)) & Flag.Synthetic) continue;
      const isInitializer = file.pool.utf8(entry.nameIndex) === STATIC_INITIALIZER;
      const symbol = isInitializer
        ? new MethodSymbol(Flag.Static, STATIC_INITIALIZER, NO_PARAMETERS, cls)
        : cls.members[next++];
      this.bySymbol.set(symbol, entry);
    }
    return this.bySymbol;
  }
}
