// Values as text, and the objects that they reach.

import { Access } from "../../classfile/access-flags.ts";
import { escapeChar } from "../../classfile/java-literals.ts";
import { javaDoubleToString, javaFloatToString } from "../../text/java-numbers.ts";
import { ClassState, type JavaClass } from "../classes/java-class.ts";
import type { Field } from "../classes/members.ts";
import { fieldsOf, getNumber, getReference } from "../heap/fields.ts";
import { longToBigInt } from "../heap/longs.ts";
import { type JavaString, textOf } from "../heap/strings.ts";
import type {
  ByteArray,
  JavaArray,
  JavaObject,
  LongArray,
  NumberArray,
  ReferenceArray,
  Value,
} from "../heap/values.ts";
import { shortName, shortType } from "./names.ts";
import type { ObjectState, Variable } from "./types.ts";

const MOST_OBJECTS: number = 150;
const MOST_PARTS: number = 40;
const LONGEST_STRING: number = 200;
const BOX: RegExp = /^java\/lang\/(?:Boolean|Byte|Character|Short|Integer|Long|Float|Double)$/;
/** The library's classes whose fields are worth seeing. The others would lead to all of its insides. */
const TRANSPARENT: RegExp =
  /^java\/(?:util\/(?!Scanner|Formatter|Locale|Timer)[^/]*|util\/concurrent\/(?:atomic\/.*|ConcurrentHashMap.*)|math\/.*|time\/[^/]*)$/;

function quoted(text: string, quote: string): string {
  const shown = text
    .slice(0, LONGEST_STRING)
    .replace(quote === '"' ? /["\\\p{C}]/gu : /['\\\p{C}]/gu, (odd: string): string =>
      odd.split("").map(escapeChar).join(""),
    );
  return `${quote}${shown}${text.length > LONGEST_STRING ? "…" : ""}${quote}`;
}

function primitiveText(type: string, value: number, high: number): string {
  switch (type) {
    case "boolean":
      return String(value !== 0);
    case "char":
      return quoted(String.fromCharCode(value), "'");
    case "long":
      return String(longToBigInt(value, high));
    case "float":
      return javaFloatToString(value);
    case "double":
      return javaDoubleToString(value);
    default:
      return String(value);
  }
}

/** Only as much as is shown, since the string may be huge. */
function contentOf(bytes: ByteArray, coder: number, length: number): string {
  const f0 = bytes.subarray(0, Math.min(length, LONGEST_STRING + 1) << coder);
  return quoted(textOf({ f0, f1: coder } as JavaString), '"');
}

/** Gives each object that is shown a small number, which stays when the program is run again. */
export class ObjectNumbers {
  private readonly byKey: Map<string, number> = new Map();

  of(key: string): number {
    if (!this.byKey.has(key)) this.byKey.set(key, this.byKey.size + 1);
    return this.byKey.get(key) as number;
  }
}

/** Collects the objects that the variables of one moment reach. */
export class ObjectGraph {
  private readonly ids: Map<JavaObject, number> = new Map();

  constructor(
    private readonly numbers: ObjectNumbers,
    private readonly serials: WeakMap<JavaObject, number>,
  ) {}

  /** `owner` tells the variable from others of its name. `high` is a long's high word. */
  variable(owner: string, name: string, type: string, value: Value, high: Value = 0): Variable {
    if (typeof value === "number")
      return { name, type, text: primitiveText(type, value, high as number), object: null };
    const text = value === null ? "null" : this.summaryOf(value);
    if (value === null || text !== null) return { name, type, text: text ?? "", object: null };
    // An object that the program has never held is known by the way to it.
    const id =
      this.ids.get(value) ??
      this.numbers.of(String(this.serials.get(value) ?? `${owner}.${name} ${this.typeOf(value)}`));
    this.ids.set(value, id);
    return { name, type, text: this.typeOf(value), object: id };
  }

  staticField({ owner, name, descriptor, cell }: Field, label: string): Variable {
    return { ...this.variable(owner.name, name, shortType(descriptor), cell.v, cell.w), name: label };
  }

  /** The nearest first. */
  objects(): ObjectState[] {
    const states: ObjectState[] = [];
    for (const [object, id] of this.ids) {
      if (states.length === MOST_OBJECTS) break;
      const type = this.typeOf(object);
      const parts = object.c.component === null ? this.fields(object, id) : this.elements(object as JavaArray, id);
      const count = object.c.component === null ? parts.length : (object as JavaArray).length;
      if (count > 0 || object.c.component !== null || !object.c.isFromLibrary)
        states.push({ id, type, parts: parts.slice(0, MOST_PARTS), omittedParts: Math.max(0, count - MOST_PARTS) });
    }
    return states;
  }

  private typeOf(object: JavaObject): string {
    const name = shortName(object.c);
    return object.c.component === null ? name : name.replace("[]", `[${(object as JavaArray).length}]`);
  }

  /** For an object that reads best as one value; otherwise null. Before its constructor has run, it has no content. */
  private summaryOf(object: JavaObject): string | null {
    const { name, layout, superclass } = object.c;
    if (name === "java/lang/String") {
      const { f0, f1 } = object as JavaString;
      return f0 === null ? null : contentOf(f0, f1, f0.length >> f1);
    }
    if (BOX.test(name)) return `${shortName(object.c)} ${this.field(object, 0, layout[0]).text}`;
    if (name === "java/lang/Class") return object.x ? `${shortName(object.x as JavaClass)}.class` : null;
    const constant =
      superclass?.name === "java/lang/Enum" &&
      layout.length === superclass.layout.length &&
      getReference(object, "name");
    return constant ? `${shortName(object.c)}.${textOf(constant)}` : null;
  }

  private field(object: JavaObject, id: number, { name, descriptor, key, highKey }: Field): Variable {
    return this.variable(String(id), name, shortType(descriptor), fieldsOf(object)[key], fieldsOf(object)[highKey]);
  }

  private fields(object: JavaObject, id: number): Variable[] {
    const bytes =
      object.c.superclass?.name === "java/lang/AbstractStringBuilder" &&
      getReference<ByteArray | null>(object, "value");
    if (bytes) {
      const text = contentOf(bytes, getNumber(object, "coder"), getNumber(object, "count"));
      return [{ name: "value", type: "byte[]", text, object: null }];
    }
    const isShown = ({ owner, name }: Field): boolean =>
      !owner.isFromLibrary ||
      TRANSPARENT.test(owner.name) ||
      ["java/lang/Throwable.detailMessage", "java/lang/Enum.name", "java/lang/Thread.name"].includes(
        `${owner.name}.${name}`,
      );
    return [...new Set(object.c.layout)].filter(isShown).map((field: Field): Variable => this.field(object, id, field));
  }

  private elements(array: JavaArray, id: number): Variable[] {
    const component = array.c.component as JavaClass;
    const type = shortName(component);
    return Array.from({ length: Math.min(array.length, MOST_PARTS) }, (_: unknown, index: number): Variable => {
      const element = (value: Value, high?: number): Variable =>
        this.variable(String(id), String(index), type, value, high);
      if (!component.isPrimitive) return element((array as ReferenceArray).d[index]);
      if (type === "long") return element((array as LongArray).d[2 * index], (array as LongArray).d[2 * index + 1]);
      return element((array as NumberArray)[index]);
    });
  }
}

/** Without those that the compiler has made up, and the constants of an enum. */
export function staticFieldsOf({ fields, state }: JavaClass): Field[] {
  const isShown = ({ isStatic, flags }: Field): boolean => isStatic && (flags & (Access.Synthetic | Access.Enum)) === 0;
  return state >= ClassState.Initializing ? fields.filter(isShown) : [];
}
