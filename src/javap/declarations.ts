// The Java-like declarations of classes and members in a listing.

import { Access, type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { readIndex, readIndexList } from "../classfile/attributes.ts";
import type { Attribute, Member } from "../classfile/class-file.ts";
import { type ConstantPool, PoolTag } from "../classfile/constant-pool.ts";
import { descriptorToJava, parseMethodDescriptor } from "../classfile/descriptors.ts";
import { escapeChar, quoteString } from "../classfile/java-literals.ts";
import type { ClassFile } from "../classfile/reader.ts";
import {
  parseClassSignature,
  parseMethodSignature,
  parseTypeSignature,
  type TypeArgument,
  type TypeParameterSignature,
  type TypeSignature,
} from "../classfile/signatures.ts";

const OBJECT: string = "java.lang.Object";
const ACCESS_BITS: number = Access.Public | Access.Private | Access.Protected | Access.Static | Access.Final;

/** The flags that are shown as modifiers. */
const MODIFIER_BITS: Readonly<Partial<Record<FlagSite, number>>> = {
  class: Access.Public | Access.Final | Access.Abstract,
  inner: ACCESS_BITS | Access.Abstract,
  field: ACCESS_BITS | Access.Volatile | Access.Transient,
  method: ACCESS_BITS | Access.Synchronized | Access.Native | Access.Abstract | Access.Strict,
};

export function dotted(internalName: string): string {
  return internalName.replaceAll("/", ".");
}

/** Each modifier with a space after it. */
export function modifiers(flags: number, site: FlagSite): string {
  const isInterface = (site === "class" || site === "inner") && flags & Access.Interface;
  const shown = flags & (MODIFIER_BITS[site] ?? 0) & (isInterface ? ~Access.Abstract : -1);
  let text = "";
  for (const name of flagNames(shown, site)) text += name === "strict" ? "strictfp " : `${name} `;
  return text;
}

/** A method's flags without the strict bit, where the version gives it no meaning. */
export function methodFlags(file: ClassFile, method: Member): number {
  const hasStrict = file.majorVersion >= 46 && file.majorVersion <= 60;
  return hasStrict ? method.accessFlags : method.accessFlags & ~Access.Strict;
}

function typeText(type: TypeArgument): string {
  switch (type.kind) {
    case "primitive":
      return type.keyword;
    case "variable":
      return type.name;
    case "array":
      return `${typeText(type.component)}[]`;
    case "any":
      return "?";
    case "extends":
    case "super":
      return `? ${type.kind} ${typeText(type.bound)}`;
    case "class": {
      const outer = type.outer === undefined ? "" : `${typeText(type.outer)}.`;
      return outer + dotted(type.name) + (type.args.length === 0 ? "" : `<${typeList(type.args)}>`);
    }
  }
}

function typeList(types: readonly TypeArgument[]): string {
  return types.map(typeText).join(", ");
}

function typeParameters(parameters: readonly TypeParameterSignature[], showsObject: boolean): string {
  const texts = parameters.map(({ name, classBound, interfaceBounds }: TypeParameterSignature): string => {
    const bounds = interfaceBounds.map(typeText);
    if (classBound !== undefined && (showsObject || typeText(classBound) !== OBJECT))
      bounds.unshift(typeText(classBound));
    return bounds.length === 0 ? name : `${name} extends ${bounds.join(" & ")}`;
  });
  return texts.length === 0 ? "" : `<${texts.join(", ")}>`;
}

export function signatureOf(file: ClassFile, attributes: readonly Attribute[]): string | undefined {
  const attribute = file.attribute("Signature", attributes);
  return attribute === undefined ? undefined : file.pool.utf8(readIndex(attribute));
}

export function classNames(pool: ConstantPool, indices: readonly number[]): string[] {
  return indices.map((index: number): string => dotted(pool.className(index)));
}

export function classDeclaration(file: ClassFile, isVerbose: boolean): string {
  const isInterface = (file.accessFlags & Access.Interface) !== 0;
  let text = `${modifiers(file.accessFlags, "class")}${isInterface ? "interface" : "class"} ${dotted(file.name)}`;
  let superclass = dotted(file.superName ?? OBJECT);
  let interfaces = classNames(file.pool, file.interfaces).join(",");
  const signature = signatureOf(file, file.attributes);
  if (signature !== undefined) {
    const parsed = parseClassSignature(signature);
    text += typeParameters(parsed.typeParameters, isVerbose);
    superclass = typeText(parsed.superclass);
    interfaces = typeList(parsed.interfaces);
  }
  const showsObject = isVerbose && signature !== undefined;
  if (!isInterface && (showsObject || superclass !== OBJECT)) text += ` extends ${superclass}`;
  return interfaces === "" ? text : `${text} ${isInterface ? "extends" : "implements"} ${interfaces}`;
}

/** The type and name of a field or a record component. */
export function variableDeclaration(file: ClassFile, variable: Omit<Member, "accessFlags">): string {
  const signature = signatureOf(file, variable.attributes);
  const type: TypeSignature = parseTypeSignature(signature ?? file.pool.utf8(variable.descriptorIndex));
  return `${typeText(type)} ${file.pool.utf8(variable.nameIndex)}`;
}

/** A constant field's value where it differs from the pool's notation. */
export function fieldLiteral(pool: ConstantPool, descriptor: string, index: number): string | undefined {
  if (pool.tag(index) === PoolTag.String) return quoteString(pool.string(index));
  if (descriptor === "Z") return String(pool.integer(index) === 1);
  if (descriptor !== "C") return undefined;
  return `'${String.fromCharCode(pool.integer(index)).replace(/[^ -&(-[\]-~]/, escapeChar)}'`;
}

export function methodDeclaration(file: ClassFile, method: Member, isVerbose: boolean): string {
  const pool = file.pool;
  const flags = methodFlags(file, method);
  const name = pool.utf8(method.nameIndex);
  let text = modifiers(flags, "method");
  if (name === "<clinit>") return `${text}{}`;
  const hasDefaults = file.accessFlags & Access.Interface && file.majorVersion >= 52;
  if (hasDefaults && !(flags & (Access.Abstract | Access.Static | Access.Private))) text += "default ";
  const signature = signatureOf(file, method.attributes);
  let parameters: string;
  let result: string;
  let thrown = "";
  if (signature === undefined) {
    const parsed = parseMethodDescriptor(pool.utf8(method.descriptorIndex));
    parameters = parsed.parameters.map(descriptorToJava).join(", ");
    result = descriptorToJava(parsed.result);
  } else {
    const parsed = parseMethodSignature(signature);
    if (parsed.typeParameters.length > 0) text += `${typeParameters(parsed.typeParameters, isVerbose)} `;
    parameters = typeList(parsed.parameters);
    result = typeText(parsed.result);
    thrown = typeList(parsed.thrown);
  }
  if (flags & Access.Varargs) parameters = parameters.replace(/\[\](?!.*\[\])/, "...");
  text += `${name === "<init>" ? dotted(file.name) : `${result} ${name}`}(${parameters})`;
  const exceptions = file.attribute("Exceptions", method.attributes);
  if (exceptions === undefined) return text;
  return `${text} throws ${thrown || classNames(pool, readIndexList(exceptions)).join(", ")}`;
}
