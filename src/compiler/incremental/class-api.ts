// What other source files can learn from a class: as a text to compare, and as the classes that it leads on to.

import { Access } from "../../classfile/access-flags.ts";
import {
  type Annotation,
  type AnnotationElement,
  type ElementValue,
  readAnnotationDefault,
  readAnnotations,
  readParameterAnnotations,
  readTypeAnnotations,
  type TypeAnnotation,
} from "../../classfile/annotations.ts";
import {
  type InnerClassEntry,
  type RecordComponentEntry,
  readIndex,
  readIndexList,
  readInnerClasses,
  readRecord,
} from "../../classfile/attributes.ts";
import type { Attribute, Member } from "../../classfile/class-file.ts";
import { type ConstantPool, PoolTag } from "../../classfile/constant-pool.ts";
import type { ClassFile } from "../../classfile/reader.ts";
import { storedParameters } from "../../classpath/symbols/parameter-names.ts";

/** Members that the language uses without their names being written. */
const IMPLICIT_MEMBERS: readonly string[] = ["<init>", "iterator", "close"];

export interface MemberLinks {
  readonly name: string;
  /** It matters even to code that does not name it. */
  readonly isImplicit: boolean;
  readonly classes: readonly string[];
}

/** Classes are given by binary name, or as `.Name` where a signature has only the simple name of an inner class. */
export interface ClassLinks {
  readonly supertypes: readonly string[];
  readonly header: readonly string[];
  readonly members: readonly MemberLinks[];
}

function constantText(pool: ConstantPool, index: number): string {
  switch (pool.tag(index)) {
    case PoolTag.Utf8:
      return JSON.stringify(pool.utf8(index));
    case PoolTag.String:
      return JSON.stringify(pool.string(index));
    case PoolTag.Class:
      return pool.className(index);
    default: {
      const start = pool.offset(index);
      const isWide = pool.tag(index) === PoolTag.Long || pool.tag(index) === PoolTag.Double;
      return pool.bytes.subarray(start, start + (isWide ? 9 : 5)).join(".");
    }
  }
}

function valueText(pool: ConstantPool, value: ElementValue): string {
  if (value.tag === "@") return annotationText(pool, value.annotation);
  if (value.tag === "[") return `{${value.values.map((item: ElementValue): string => valueText(pool, item))}}`;
  if (value.tag === "e") return pool.utf8(value.typeIndex) + pool.utf8(value.nameIndex);
  return value.tag + constantText(pool, value.index);
}

function annotationText(pool: ConstantPool, { typeIndex, elements }: Annotation): string {
  const values = elements.map(
    (element: AnnotationElement): string => `${pool.utf8(element.nameIndex)}=${valueText(pool, element.value)}`,
  );
  return `@${pool.utf8(typeIndex)}(${values})`;
}

/** Free of pool indices, which move when a body changes. Null for an attribute that only concerns the class itself. */
function attributeText(pool: ConstantPool, attribute: Attribute): string | null {
  const name = pool.utf8(attribute.nameIndex);
  const list = (annotations: readonly Annotation[]): string =>
    annotations.map((one: Annotation): string => annotationText(pool, one)).join();
  switch (name.replace(/^Runtime(V|Inv)isible/, "")) {
    case "Deprecated":
    case "ConstantValue":
      return "";
    case "Signature":
      return constantText(pool, readIndex(attribute));
    case "Exceptions":
    case "PermittedSubclasses":
      return readIndexList(attribute)
        .map((index: number): string => pool.className(index))
        .join();
    case "Annotations":
      return list(readAnnotations(attribute));
    case "ParameterAnnotations":
      return readParameterAnnotations(attribute).map(list).join(";");
    case "TypeAnnotations":
      return readTypeAnnotations(attribute)
        .map((one: TypeAnnotation): string => JSON.stringify([one.target, one.info, one.path]) + list([one.annotation]))
        .join();
    case "AnnotationDefault":
      return valueText(pool, readAnnotationDefault(attribute));
    case "Record":
      return readRecord(attribute)
        .map((component: RecordComponentEntry): string => pool.utf8(component.nameIndex))
        .join();
    default:
      return null;
  }
}

function attributesText(pool: ConstantPool, attributes: readonly Attribute[]): string {
  let text = "";
  for (const attribute of attributes) {
    const content = attributeText(pool, attribute);
    if (content !== null) text += ` ${pool.utf8(attribute.nameIndex)}:${content}`;
  }
  return text;
}

/** A private field can hide an inherited one, but a private method is invisible to every other file. */
function visibleMembers(file: ClassFile): Member[] {
  const fields = file.fields.filter((field: Member): boolean => (field.accessFlags & Access.Synthetic) === 0);
  const methods = file.methods.filter(({ accessFlags, nameIndex }: Member): boolean => {
    const isHelper = (accessFlags & (Access.Synthetic | Access.Bridge)) === Access.Synthetic;
    return !isHelper && (accessFlags & Access.Private) === 0 && file.pool.utf8(nameIndex) !== "<clinit>";
  });
  return [...fields, ...methods];
}

/** The entries for the class itself and for its member classes. */
function ownNesting(file: ClassFile): InnerClassEntry[] {
  const attribute = file.attribute("InnerClasses");
  const entries = attribute === undefined ? [] : readInnerClasses(attribute);
  return entries.filter(
    (entry: InnerClassEntry): boolean => entry.innerClass === file.thisClass || entry.outerClass === file.thisClass,
  );
}

/**
 * Equal for two versions of a class only if no other file's classes can differ between them, but for the values of
 * constants. Null for a local class.
 */
export function apiText(file: ClassFile): string | null {
  const pool = file.pool;
  if (file.attribute("EnclosingMethod") !== undefined || file.accessFlags & (Access.Synthetic | Access.Module))
    return null;
  const lines = [
    `${file.accessFlags} ${supertypesOf(file)}${attributesText(pool, file.attributes)}`,
    ...ownNesting(file)
      .map((entry: InnerClassEntry): string => `${entry.accessFlags} ${pool.className(entry.innerClass)}`)
      .sort(),
  ];
  for (const member of visibleMembers(file)) {
    const [name, descriptor] = [pool.utf8(member.nameIndex), pool.utf8(member.descriptorIndex)];
    // Anonymous subclasses copy the names of a constructor's parameters, and bridges those of a method's.
    const copiesNames = name === "<init>" || file.attribute("MethodParameters", member.attributes) !== undefined;
    const parameters = copiesNames ? JSON.stringify(storedParameters(file, member)) : "";
    lines.push(`${member.accessFlags} ${name} ${descriptor}${parameters}${attributesText(pool, member.attributes)}`);
  }
  return lines.join("\n");
}

/** The names of the constants whose values differ, between two versions of a class that have the same `apiText`. */
export function changedConstants(before: ClassFile, after: ClassFile): string[] {
  const valuesOf = (file: ClassFile): [name: string, value: string][] =>
    file.fields.flatMap(({ nameIndex, attributes }: Member): [string, string][] => {
      const value = file.attribute("ConstantValue", attributes);
      return value === undefined ? [] : [[file.pool.utf8(nameIndex), constantText(file.pool, readIndex(value))]];
    });
  const earlier = new Map(valuesOf(before));
  return valuesOf(after).flatMap(([name, value]): string | [] => (earlier.get(name) === value ? [] : name));
}

function supertypesOf(file: ClassFile): string[] {
  const indices = file.superClass === 0 ? file.interfaces : [file.superClass, ...file.interfaces];
  return indices.map((index: number): string => file.pool.className(index));
}

function classesInSignature(signature: string): string[] {
  const withoutVariables = signature.replace(/(?<=[<;])[^;<>:]+:/g, ":");
  const names = withoutVariables.match(/T[^;]*;|[L.][^;<.]+/g) ?? [];
  return names.flatMap((name: string): string | [] => (name[0] === "T" ? [] : name[0] === "L" ? name.slice(1) : name));
}

function classesInAttributes(file: ClassFile, attributes: readonly Attribute[]): string[] {
  const signature = file.attribute("Signature", attributes);
  const listed = file.attribute("Exceptions", attributes) ?? file.attribute("PermittedSubclasses", attributes);
  return [
    ...(signature === undefined ? [] : classesInSignature(file.pool.utf8(readIndex(signature)))),
    ...(listed === undefined ? [] : readIndexList(listed).map((index: number): string => file.pool.className(index))),
  ];
}

export function linksOf(file: ClassFile): ClassLinks {
  const pool = file.pool;
  const supertypes = supertypesOf(file);
  const header = [...supertypes, ...classesInAttributes(file, file.attributes)];
  for (const entry of ownNesting(file)) if (entry.outerClass !== 0) header.push(pool.className(entry.outerClass));
  // A repeatable annotation brings in its container.
  if (file.accessFlags & Access.Annotation) {
    for (const [, name] of attributesText(pool, file.attributes).matchAll(/c"L([^;]+);"/g)) header.push(name);
  }
  const isRecord = file.attribute("Record") !== undefined;
  const members = visibleMembers(file).map((member: Member): MemberLinks => {
    const name = pool.utf8(member.nameIndex);
    const isImplicit = isRecord || (member.accessFlags & Access.Abstract) !== 0 || IMPLICIT_MEMBERS.includes(name);
    const classes = [
      ...classesInSignature(pool.utf8(member.descriptorIndex)),
      ...classesInAttributes(file, member.attributes),
    ];
    return { name, isImplicit, classes };
  });
  return { supertypes, header, members };
}
