// Format checking (JVMS 4.8): what the JVM demands of a class file before it looks at any code.

import { Access, type FlagSite, flagNames } from "../classfile/access-flags.ts";
import { type CodeAttribute, readCode, readIndex, readInnerClasses } from "../classfile/attributes.ts";
import {
  type Attribute,
  type Member,
  NEWEST_MAJOR_VERSION,
  OLDEST_MAJOR_VERSION,
  PREVIEW_MINOR_VERSION,
} from "../classfile/class-file.ts";
import { PoolTag } from "../classfile/constant-pool.ts";
import type { ConstantResolver } from "../classfile/constants.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { type FieldValue, LAYOUTS, readLayout } from "../classfile/layouts.ts";
import type { ClassFile } from "../classfile/reader.ts";
import { checkDebuggingTables } from "./debugging-tables.ts";
import { areClassFlagsLegal, areFieldFlagsLegal, areMethodFlagsLegal } from "./flag-checks.ts";
import { methodTypeSlots } from "./names.ts";
import { checkPool, memberProblem } from "./pool-checks.ts";

/** By attribute name, the first version in which the JVM reads it. It passes over all others. */
type Recognised = Readonly<Record<string, number>>;

const EVERYWHERE: Recognised = {
  ...{ Synthetic: 45, Deprecated: 45, Signature: 49, RuntimeVisibleAnnotations: 49, RuntimeInvisibleAnnotations: 49 },
  ...{ RuntimeVisibleTypeAnnotations: 49, RuntimeInvisibleTypeAnnotations: 49 },
};
const OF_CLASS: Recognised = {
  ...EVERYWHERE,
  ...{ SourceFile: 45, InnerClasses: 45, EnclosingMethod: 49, BootstrapMethods: 51, Module: 53, ModulePackages: 53 },
  ...{ NestHost: 55, NestMembers: 55, Record: 60, PermittedSubclasses: 61, SourceDebugExtension: 45 },
};
const OF_STATIC_FIELD: Recognised = { ...EVERYWHERE, ConstantValue: 45 };
const OF_METHOD: Recognised = {
  ...EVERYWHERE,
  Code: 45,
  Exceptions: 45,
  MethodParameters: 45,
  ...{ AnnotationDefault: 49, RuntimeVisibleParameterAnnotations: 49, RuntimeInvisibleParameterAnnotations: 49 },
};
const OF_CODE: Recognised = {
  LineNumberTable: 45,
  LocalVariableTable: 45,
  LocalVariableTypeTable: 49,
  StackMapTable: 50,
};
const OF_COMPONENT: Recognised = { Signature: 60 };
const REPEATABLE: RegExp = /^(?:Synthetic|Deprecated|LineNumberTable|LocalVariable.*)$/;

const CONSTANT_TAGS: Readonly<Record<string, PoolTag | undefined>> = {
  ...{ B: PoolTag.Integer, C: PoolTag.Integer, S: PoolTag.Integer, Z: PoolTag.Integer, I: PoolTag.Integer },
  ...{ J: PoolTag.Long, F: PoolTag.Float, D: PoolTag.Double, "Ljava/lang/String;": PoolTag.String },
};

const FIRST_VERSION_WITH_PREVIEW: number = 56;
const MAX_PARAMETER_SLOTS: number = 255;

function demand(condition: boolean, reason: string, offset: number): void {
  if (!condition) throw new ClassFormatError(reason, offset);
}

function illegalFlags(flags: number, site: FlagSite): string {
  return `the flags (${flagNames(flags, site).join(" ") || "none"}) are not a legal combination here`;
}

/** Each check throws `ClassFormatError` for the first fault. */
export class FormatChecker {
  private readonly constants: ConstantResolver;
  private readonly file: ClassFile;
  private readonly isInterface: boolean;
  private readonly members: Set<string> = new Set();

  constructor(constants: ConstantResolver) {
    this.constants = constants;
    this.file = constants.file;
    this.isInterface = (this.file.accessFlags & Access.Interface) !== 0;
  }

  /** All but the members. */
  checkClass(): void {
    const file = this.file;
    const { majorVersion: major, minorVersion: minor, pool } = file;
    const isPreview = minor === PREVIEW_MINOR_VERSION && major === NEWEST_MAJOR_VERSION;
    const isKnown = major >= OLDEST_MAJOR_VERSION && major <= NEWEST_MAJOR_VERSION;
    demand(
      isKnown && (major < FIRST_VERSION_WITH_PREVIEW || minor === 0 || isPreview),
      `unsupported version ${major}.${minor}`,
      4,
    );
    demand(file.end === file.bytes.length, "there are extra bytes after the class", file.end);
    checkPool(this.constants);
    this.checkAttributes(file.attributes, OF_CLASS);
    if (file.accessFlags & Access.Module && major >= 53) {
      demand(file.name === "module-info", "only module-info can have the module flag", pool.end);
      demand(file.attribute("Module") !== undefined, "a module declaration needs a Module attribute", pool.end);
      return;
    }
    demand(areClassFlagsLegal(file.accessFlags, major), illegalFlags(file.accessFlags, "class"), pool.end);
    const interfaces = file.interfaces.map((index: number): string => pool.className(index));
    for (const name of [file.name, file.superName ?? "", ...interfaces]) {
      demand(name[0] !== "[", `the array type ${name} cannot be declared, extended or implemented`, pool.end + 2);
    }
    demand(
      file.superName !== undefined || file.name === "java/lang/Object",
      "the class has no superclass",
      pool.end + 4,
    );
    demand(!this.isInterface || file.superName === "java/lang/Object", "an interface must extend Object", pool.end + 4);
    demand(new Set(interfaces).size === interfaces.length, "an interface is listed twice", pool.end + 6);
    const innerClasses = file.attribute("InnerClasses");
    if (innerClasses !== undefined) this.checkInnerClasses(innerClasses);
    const isNestedBothWays = major >= 55 && file.attribute("NestHost") && file.attribute("NestMembers");
    demand(!isNestedBothWays, "a class cannot have both NestHost and NestMembers", file.attributesOffset);
    const isSealedAndFinal = major >= 61 && file.accessFlags & Access.Final && file.attribute("PermittedSubclasses");
    demand(!isSealedAndFinal, "a final class cannot have PermittedSubclasses", file.attributesOffset);
  }

  checkField(field: Member): void {
    const { file } = this;
    const { accessFlags, attributes } = field;
    const descriptor = this.checkDeclaration(field, false, file.fieldsOffset);
    demand(
      areFieldFlagsLegal(accessFlags, this.isInterface, file.majorVersion),
      illegalFlags(accessFlags, "field"),
      -1,
    );
    this.checkAttributes(attributes, accessFlags & Access.Static ? OF_STATIC_FIELD : EVERYWHERE);
    const value = accessFlags & Access.Static ? file.attribute("ConstantValue", attributes) : undefined;
    if (value === undefined) return;
    demand(
      file.pool.tag(readIndex(value)) === CONSTANT_TAGS[descriptor],
      "the constant does not fit the field's type",
      value.start,
    );
  }

  /** Returns the method's code, if it has any. */
  checkMethod(method: Member): CodeAttribute | undefined {
    const { file } = this;
    const { accessFlags, attributes } = method;
    const descriptor = this.checkDeclaration(method, true, file.methodsOffset);
    const name = file.pool.utf8(method.nameIndex);
    const isInitializer = name === "<clinit>";
    demand(
      areMethodFlagsLegal(accessFlags, name, this.isInterface, file.majorVersion),
      illegalFlags(accessFlags, "method"),
      -1,
    );
    demand(!isInitializer || descriptor === "()V" || file.majorVersion < 51, "<clinit> cannot have parameters", -1);
    const slots = methodTypeSlots(descriptor) + (accessFlags & Access.Static || isInitializer ? 0 : 1);
    demand(slots <= MAX_PARAMETER_SLOTS, `the parameters take ${slots} slots; 255 are allowed`, -1);
    this.checkAttributes(attributes, OF_METHOD);
    const attribute = file.attribute("Code", attributes);
    const needsCode = isInitializer || !(accessFlags & (Access.Abstract | Access.Native));
    if (attribute === undefined) {
      demand(!needsCode, "the method has no code, but is neither abstract nor native", -1);
      return undefined;
    }
    demand(needsCode, "an abstract or native method cannot have code", attribute.start);
    const body = readCode(attribute);
    const end = body.attributes.at(-1)?.end ?? body.codeOffset + body.code.length + 4 + 8 * body.exceptionTable.length;
    demand(end === attribute.end, "the Code attribute is longer than its content", end);
    demand(body.code.length > 0 && body.code.length <= 0xffff, "code must have 1 to 65535 bytes", attribute.start + 4);
    demand(
      slots <= body.maxLocals,
      `the parameters take ${slots} slots, but max_locals is ${body.maxLocals}`,
      attribute.start + 2,
    );
    this.checkAttributes(body.attributes, OF_CODE);
    checkDebuggingTables(file, body);
    return body;
  }

  private checkInnerClasses(attribute: Attribute): void {
    const { pool, majorVersion } = this.file;
    const seen = new Set<string>();
    for (const entry of readInnerClasses(attribute)) {
      const { innerClass, outerClass, accessFlags } = entry;
      const demandOfEntry = (condition: boolean, reason: string): void =>
        demand(condition, `the InnerClasses entry for ${pool.className(innerClass)}: ${reason}`, attribute.start);
      demandOfEntry(innerClass !== outerClass, "it is its own outer class");
      demandOfEntry(outerClass === 0 || pool.className(outerClass)[0] !== "[", "its outer class is an array");
      const isModule = majorVersion >= 53 && accessFlags & Access.Module;
      demandOfEntry(areClassFlagsLegal(accessFlags, majorVersion) && !isModule, illegalFlags(accessFlags, "inner"));
      demandOfEntry(majorVersion < 49 || !seen.has(Object.values(entry).join()), "it is there twice");
      seen.add(Object.values(entry).join());
    }
  }

  private checkDeclaration(member: Member, isMethod: boolean, tableOffset: number): string {
    const pool = this.file.pool;
    const [name, descriptor] = [pool.utf8(member.nameIndex), pool.utf8(member.descriptorIndex)];
    const problem = memberProblem(name, descriptor, isMethod, this.file.majorVersion);
    if (problem !== undefined) throw new ClassFormatError(problem, tableOffset);
    const key = `${name}.${descriptor}`;
    demand(!this.members.has(key), "it is declared twice", tableOffset);
    this.members.add(key);
    return descriptor;
  }

  private checkAttributes(attributes: readonly Attribute[], recognised: Recognised): void {
    const seen: string[] = [];
    for (const attribute of attributes) {
      const name = this.file.pool.utf8(attribute.nameIndex);
      if (!Object.hasOwn(recognised, name) || this.file.majorVersion < recognised[name]) continue;
      if (!seen.includes(name)) seen.push(name);
      else demand(REPEATABLE.test(name), `there is more than one ${name} attribute`, attribute.start);
      const layout = LAYOUTS.get(name);
      // The JVM leaves annotations, and the names of parameters, to reflection.
      if (layout === undefined || name.includes("Annotation")) continue;
      const values = readLayout(attribute, layout);
      if (name !== "MethodParameters") this.checkIndices(values);
    }
  }

  private checkIndices(values: readonly FieldValue[]): void {
    for (const { field, value, rows, attributes } of values) {
      if (field.kind === "index" && !(field.isOptional && value === 0)) {
        if (field.tag !== PoolTag.None) this.file.pool.content(value, field.tag);
        else if (this.file.pool.tag(value) !== PoolTag.Dynamic) this.constants.constant(value);
      }
      for (const row of rows) this.checkIndices(row);
      if (attributes.length > 0) this.checkAttributes(attributes, OF_COMPONENT);
    }
  }
}
