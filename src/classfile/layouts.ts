// The layout of each table-like attribute (JVMS 4.7) as data. The assembly format, the format checks and the view of a
// file's bytes are all driven by it. Code and StackMapTable are not tables of this kind, and have their own readers.

import type { FlagSite } from "./access-flags.ts";
import { TypeTarget } from "./annotations.ts";
import type { ByteReader } from "./byte-reader.ts";
import type { Attribute } from "./class-file.ts";
import { PoolTag } from "./constant-pool.ts";
import { ClassFormatError } from "./errors.ts";
import { contentOf, readAttributes } from "./reader.ts";

export interface Variant {
  readonly keyword: string;
  readonly fields: readonly Field[];
}

export type Field = { readonly name: string } & (
  | { readonly kind: "number"; readonly width: 1 | 2 | 4 }
  | { readonly kind: "flags"; readonly site: FlagSite }
  /** A pool index; `PoolTag.None` stands for any loadable constant. */
  | { readonly kind: "index"; readonly tag: PoolTag; readonly isOptional: boolean }
  /** An offset in the code, and the length of the range that starts at the offset before it. */
  | { readonly kind: "offset" | "length" }
  /** In assembly text, a named list is introduced by its name, and is left out if it is empty. */
  | { readonly kind: "list"; readonly width: 1 | 2; readonly row: readonly Field[]; readonly isNamed: boolean }
  /** A tag byte, and the fields that go with it. */
  | { readonly kind: "choice"; readonly variants: ReadonlyMap<number, Variant> }
  | { readonly kind: "attributes" }
  /** The rest of the attribute. */
  | { readonly kind: "bytes" }
);

/** A field as it is in a file. */
export interface FieldValue {
  readonly field: Field;
  readonly start: number;
  readonly end: number;
  /** The number, the index, the count of a list or the tag of a choice. */
  readonly value: number;
  /** The rows of a list; for a choice, one row. */
  readonly rows: readonly (readonly FieldValue[])[];
  readonly attributes: readonly Attribute[];
}

/** Deeper than any source nests annotations; it keeps a corrupt file from exhausting the stack. */
export const MAX_LAYOUT_NESTING: number = 512;

function number(name: string, width: 1 | 2 | 4 = 2): Field {
  return { kind: "number", name, width };
}

function flags(site: FlagSite): Field {
  return { kind: "flags", name: "flags", site };
}

function index(name: string, tag: PoolTag = PoolTag.Utf8): Field {
  return { kind: "index", name, tag, isOptional: false };
}

function optional(name: string, tag: PoolTag = PoolTag.Utf8): Field {
  return { kind: "index", name, tag, isOptional: true };
}

function list(name: string, row: readonly Field[], width: 1 | 2 = 2): Field {
  return { kind: "list", name, width, row, isNamed: false };
}

function namedList(name: string, row: readonly Field[], width: 1 | 2 = 2): Field {
  return { kind: "list", name, width, row, isNamed: true };
}

function choice(name: string, variants: Map<number, Variant>): Field {
  return { kind: "choice", name, variants };
}

const OFFSET: Field = { kind: "offset", name: "offset" };
const RANGE: readonly Field[] = [OFFSET, { kind: "length", name: "length" }];
const CLASS: Field = index("class", PoolTag.Class);
const MODULE: Field = index("module", PoolTag.Module);
const PACKAGE: Field = index("package", PoolTag.Package);

function annotationLayouts(): [string, readonly Field[]][] {
  const values = new Map<number, Variant>();
  const value = choice("value", values);
  const annotation = [index("type"), list("elements", [index("name"), value])];
  const addValue = (tag: string, keyword: string, ...fields: Field[]): void => {
    values.set(tag.charCodeAt(0), { keyword, fields });
  };
  for (const [tag, keyword] of Object.entries({ B: "byte", C: "char", I: "int", S: "short", Z: "boolean" })) {
    addValue(tag, keyword, index("constant", PoolTag.Integer));
  }
  addValue("J", "long", index("constant", PoolTag.Long));
  addValue("F", "float", index("constant", PoolTag.Float));
  addValue("D", "double", index("constant", PoolTag.Double));
  addValue("s", "string", index("text"));
  addValue("e", "enum", index("type"), index("name"));
  addValue("c", "class", index("type"));
  addValue("@", "annotation", ...annotation);
  addValue("[", "array", list("values", [value]));
  const path = namedList("path", [number("kind", 1), number("argument", 1)], 1);
  const annotations = list("annotations", annotation);
  const typeAnnotations = list("annotations", [typeTarget(), path, ...annotation]);
  return [
    ["AnnotationDefault", [value]],
    ...["RuntimeVisible", "RuntimeInvisible"].flatMap((prefix: string): [string, Field[]][] => [
      [`${prefix}Annotations`, [annotations]],
      [`${prefix}ParameterAnnotations`, [list("parameters", [annotations], 1)]],
      [`${prefix}TypeAnnotations`, [typeAnnotations]],
    ]),
  ];
}

function typeTarget(): Field {
  const position = number("position", 1);
  const ranges = list("ranges", [...RANGE, number("slot")]);
  const targets: [TypeTarget, string, ...Field[]][] = [
    [TypeTarget.ClassTypeParameter, "class_type_parameter", position],
    [TypeTarget.MethodTypeParameter, "method_type_parameter", position],
    [TypeTarget.Supertype, "supertype", number("position")],
    [TypeTarget.ClassTypeParameterBound, "class_type_parameter_bound", position, number("bound", 1)],
    [TypeTarget.MethodTypeParameterBound, "method_type_parameter_bound", position, number("bound", 1)],
    [TypeTarget.Field, "field"],
    [TypeTarget.Return, "result"],
    [TypeTarget.Receiver, "receiver"],
    [TypeTarget.FormalParameter, "parameter", position],
    [TypeTarget.Throws, "throws", number("position")],
    [TypeTarget.LocalVariable, "local", ranges],
    [TypeTarget.ResourceVariable, "resource", ranges],
    [TypeTarget.ExceptionParameter, "catch", number("handler")],
    [TypeTarget.Instanceof, "instanceof", OFFSET],
    [TypeTarget.New, "new", OFFSET],
    [TypeTarget.ConstructorReference, "constructor_reference", OFFSET],
    [TypeTarget.MethodReference, "method_reference", OFFSET],
    [TypeTarget.Cast, "cast", OFFSET, position],
    [TypeTarget.ConstructorCallTypeArgument, "constructor_call_argument", OFFSET, position],
    [TypeTarget.MethodCallTypeArgument, "method_call_argument", OFFSET, position],
    [TypeTarget.ConstructorReferenceTypeArgument, "constructor_reference_argument", OFFSET, position],
    [TypeTarget.MethodReferenceTypeArgument, "method_reference_argument", OFFSET, position],
  ];
  const variants = new Map<number, Variant>();
  for (const [target, keyword, ...fields] of targets) variants.set(target, { keyword, fields });
  return choice("target", variants);
}

function moduleLayout(): Field[] {
  const grant = [PACKAGE, flags("exports"), namedList("to", [MODULE])];
  return [
    ...[MODULE, flags("module"), optional("version")],
    namedList("requires", [MODULE, flags("requires"), optional("version")]),
    namedList("exports", grant),
    namedList("opens", grant),
    namedList("uses", [CLASS]),
    namedList("provides", [CLASS, namedList("with", [CLASS])]),
  ];
}

export const LAYOUTS: ReadonlyMap<string, readonly Field[]> = new Map<string, readonly Field[]>([
  ["ConstantValue", [index("value", PoolTag.None)]],
  ["Exceptions", [list("classes", [CLASS])]],
  ["InnerClasses", [list("classes", [CLASS, optional("outer", PoolTag.Class), optional("name"), flags("inner")])]],
  ["EnclosingMethod", [CLASS, optional("method", PoolTag.NameAndType)]],
  ["Synthetic", []],
  ["Deprecated", []],
  ["Signature", [index("signature")]],
  ["SourceFile", [index("name")]],
  ["SourceDebugExtension", [{ kind: "bytes", name: "text" }]],
  ["LineNumberTable", [list("lines", [OFFSET, number("line")])]],
  ["LocalVariableTable", [list("variables", [...RANGE, index("name"), index("descriptor"), number("slot")])]],
  ["LocalVariableTypeTable", [list("variables", [...RANGE, index("name"), index("signature"), number("slot")])]],
  [
    "BootstrapMethods",
    [list("methods", [index("handle", PoolTag.MethodHandle), list("arguments", [index("value", PoolTag.None)])])],
  ],
  ["MethodParameters", [list("parameters", [optional("name"), flags("parameter")], 1)]],
  ["NestHost", [CLASS]],
  ["NestMembers", [list("classes", [CLASS])]],
  ["PermittedSubclasses", [list("classes", [CLASS])]],
  ["Record", [list("components", [index("name"), index("descriptor"), { kind: "attributes", name: "attributes" }])]],
  ["Module", moduleLayout()],
  ["ModulePackages", [list("packages", [PACKAGE])]],
  ["ModuleMainClass", [CLASS]],
  ["ModuleTarget", [optional("platform")]],
  ["ModuleResolution", [number("flags")]],
  ...annotationLayouts(),
]);

const NONE: readonly never[] = [];

function readField(input: ByteReader, field: Field, depth: number): FieldValue {
  const start = input.position;
  if (depth > MAX_LAYOUT_NESTING) throw new ClassFormatError("an attribute is nested too deeply", start);
  let value = 0;
  let rows: readonly FieldValue[][] = NONE;
  let attributes: readonly Attribute[] = NONE;
  if (field.kind === "attributes") {
    attributes = readAttributes(input);
  } else if (field.kind === "bytes") {
    input.position = input.end;
  } else if (field.kind === "choice") {
    value = input.u1();
    const variant = field.variants.get(value);
    if (variant === undefined) throw new ClassFormatError(`unknown annotation ${field.name} tag ${value}`, start);
    rows = [readRow(input, variant.fields, depth + 1)];
  } else {
    const width = field.kind === "number" || field.kind === "list" ? field.width : 2;
    value = width === 1 ? input.u1() : width === 2 ? input.u2() : input.u4();
    if (field.kind === "list") rows = input.list((): FieldValue[] => readRow(input, field.row, depth + 1), value);
  }
  return { field, start, end: input.position, value, rows, attributes };
}

function readRow(input: ByteReader, fields: readonly Field[], depth: number): FieldValue[] {
  return fields.map((field: Field): FieldValue => readField(input, field, depth));
}

/** Throws `ClassFormatError` unless the fields fill the attribute exactly. */
export function readLayout(attribute: Attribute, fields: readonly Field[]): FieldValue[] {
  const input = contentOf(attribute);
  const values = readRow(input, fields, 0);
  if (input.position < input.end) throw new ClassFormatError("an attribute is longer than its content", input.position);
  return values;
}
