// Restores a snapshot as it is needed. A class in it counts as initialized. A reference in a field, static or not, becomes an
// object only when something first uses that field, so a run restores little more than it touches.

import { descriptorToClassName } from "../../classfile/descriptors.ts";
import { bitsToFloat } from "../../classfile/float-bits.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { supertypeNames } from "../classes/class-table.ts";
import { ClassState, extendsClass, type JavaClass, packageOf } from "../classes/java-class.ts";
import type { Loader } from "../classes/loader.ts";
import type { Field } from "../classes/members.ts";
import { mirrorOf } from "../classes/mirrors.ts";
import { findMethod, requireField } from "../classes/resolution.ts";
import type { Backtrace } from "../execution/stack-traces.ts";
import { bytesOf, isReferenceArray, newArray } from "../heap/arrays.ts";
import { fieldsOf } from "../heap/fields.ts";
import { wordsToDouble } from "../heap/floats.ts";
import { newObject } from "../heap/shapes.ts";
import { intern, type JavaString, textOf } from "../heap/strings.ts";
import {
  type ByteArray,
  type FieldValues,
  type JavaObject,
  Kind,
  type Reference,
  type ReferenceArray,
  type Value,
} from "../heap/values.ts";
import { newMemberHolder } from "../invoke/member-names.ts";
import type { Vm } from "../vm.ts";
import { adjustClass, adjustObject } from "./adjustments.ts";
import {
  FORM_BITS,
  Form,
  type ModuleRecord,
  RECORD_HEADER_WORDS,
  type SnapshotData,
  type SnapshotHeader,
} from "./format.ts";

const FORM_MASK: number = (1 << FORM_BITS) - 1;
const NO_FRAMES: Backtrace = { positions: [], startsHidden: false };

export class Snapshot {
  readonly header: SnapshotHeader;
  private readonly words: Int32Array;
  private readonly classes: (JavaClass | undefined)[];
  /** By the offset of the record. */
  private readonly objects: Map<number, JavaObject> = new Map();
  /** The objects whose fields have yet to be filled in, and the offsets of their records. */
  private readonly unfilled: JavaObject[] = [];
  private readonly unfilledOffsets: number[] = [];
  /** For each field that is not yet in use: what has it, and the offset of its value. */
  private readonly postponed: Map<Field, Map<FieldValues, number>> = new Map();
  private isFilling: boolean = false;

  constructor(
    private readonly vm: Vm,
    private readonly data: SnapshotData,
  ) {
    this.header = data.header;
    this.words = data.words;
    this.classes = new Array(data.header.classes.length);
  }

  restore(offset: number): Reference {
    return this.filled(() => this.objectAt(offset));
  }

  /** `define` gets each module and its loader before their fields are there, since those need the modules' classes. */
  restoreModules(define: (module: JavaObject, loader: Reference, record: ModuleRecord) => void): void {
    this.filled((): void => {
      for (const record of this.header.modules)
        define(this.objectAt(record.module) as JavaObject, this.objectAt(record.loader), record);
    });
  }

  bytesAt(offset: number): Uint8Array {
    const { buffer, byteOffset } = this.data.bytes;
    return new Uint8Array(buffer, byteOffset + 4 * (offset + 1), this.words[offset]);
  }

  /** A class that has just been read from the library. */
  noteLoaded(type: JavaClass): void {
    const index = this.data.classIndex.get(type.name);
    if (index === undefined) return;
    this.classes[index] = type;
    if (this.header.classes[index][3] !== 0) type.state = ClassState.Archived;
  }

  /** A class that the loader had defined when the snapshot was made, other than from the boot loader's modules. */
  findClass(loader: Loader, name: string): JavaClass | null {
    const index = this.data.classIndex.get(name);
    if (index === undefined) return null;
    const [, loaderOffset, , , file] = this.header.classes[index];
    const isOwn =
      loaderOffset === 0
        ? loader.object === null && file !== undefined
        : this.objects.get(loaderOffset) === loader.object;
    return isOwn ? this.filled(() => this.classAt(index)) : null;
  }

  restoreStatics(type: JavaClass): void {
    type.state = ClassState.Initialized;
    this.filled((): void => {
      let at = this.header.classes[this.data.classIndex.get(type.name) as number][3];
      for (const field of type.fields) {
        const { isStatic, kind, cell } = field;
        if (!isStatic) continue;
        if (!this.postpones(field, cell, at)) cell.v = this.valueAt(kind, at);
        if (kind === Kind.Long) cell.w = this.words[at + 1];
        at += kind >= Kind.Long ? 2 : 1;
      }
    });
    adjustClass(this.vm, type);
  }

  /** Fills in a new `Class` object, if the snapshot has it. */
  restoreMirror(type: JavaClass, mirror: JavaObject): boolean {
    const index = this.data.classIndex.get(type.isPrimitive ? type.descriptor : type.name);
    const offset = index === undefined ? 0 : this.header.classes[index][2];
    // A user's class may have the name of one of the platform loader's.
    if (offset === 0 || !(type.element.isTrusted || type.element.isPrimitive)) return false;
    this.filled(() => this.register(mirror, offset, true));
    return true;
  }

  /** A class that is restored later must find the very objects that were restored before. */
  visitValues(visit: (value: unknown) => void): void {
    for (const object of this.objects.values()) visit(object);
  }

  /** Objects are made empty and filled in afterwards, so that neither a cycle nor a long list recurses. */
  private filled<T>(begin: () => T): T {
    if (this.isFilling) return begin();
    this.isFilling = true;
    try {
      const result = begin();
      const { unfilled, unfilledOffsets } = this;
      while (unfilled.length > 0)
        this.fill(unfilled.pop() as JavaObject, (unfilledOffsets.pop() as number) + RECORD_HEADER_WORDS);
      return result;
    } finally {
      this.isFilling = false;
    }
  }

  private objectAt(offset: number): Reference {
    return offset === 0 ? null : (this.objects.get(offset) ?? this.create(offset));
  }

  private create(offset: number): JavaObject {
    const { vm, words } = this;
    const index = words[offset] >> FORM_BITS;
    const type = this.classes[index] ?? this.classAt(index);
    const content = offset + RECORD_HEADER_WORDS;
    switch ((words[offset] & FORM_MASK) as Form) {
      case Form.Mirror:
        return mirrorOf(vm, type);
      case Form.Holder: {
        const [owner, name, descriptor] = this.header.members[words[content]];
        const method = descriptor[0] === "(" ? findMethod(this.classAt(owner), name, descriptor) : null;
        return this.register(
          newMemberHolder(vm, method ?? requireField(this.classAt(owner), name, descriptor)),
          offset,
          false,
        );
      }
      case Form.Interned: {
        const string = newObject(vm, type) as JavaString;
        this.fill(string, content);
        return this.register(intern(vm, textOf(string), string), offset, false);
      }
      default:
        if (type.component === null) return this.register(newObject(vm, type), offset, true);
        return this.register(this.createArray(type, content), offset, isReferenceArray(type));
    }
  }

  private createArray(type: JavaClass, at: number): JavaObject {
    const length = this.words[at];
    const array = newArray(this.vm, type, length);
    const { bytes } = this.data;
    const start = 4 * (at + 1);
    if (type === this.vm.core.byteArray && length <= 64) {
      for (let i = 0; i < length; i++) (array as ByteArray)[i] = bytes[start + i];
    } else if (!isReferenceArray(type)) {
      const target = bytesOf(array);
      target.set(bytes.subarray(start, start + target.length));
    }
    return array;
  }

  private register(object: JavaObject, offset: number, hasReferences: boolean): JavaObject {
    const hash = this.words[offset + 1];
    if (hash !== 0) this.vm.hashes.restore(object, hash);
    this.objects.set(offset, object);
    if (hasReferences) {
      this.unfilled.push(object);
      this.unfilledOffsets.push(offset);
    }
    return object;
  }

  private fill(object: JavaObject, start: number): void {
    const { words } = this;
    const type = object.c;
    if (type.component !== null) {
      const { d } = object as ReferenceArray;
      for (let i = 0; i < d.length; i++) d[i] = this.objectAt(words[start + 1 + i]);
      return;
    }
    const { layout } = type;
    const values = fieldsOf(object);
    for (let slot = 0, at = start; slot < layout.length; slot++, at++) {
      const { kind, key, highKey } = layout[slot];
      const isZero = words[at] === 0 && kind !== Kind.Double;
      if (!isZero && !this.postpones(layout[slot], values, at)) values[key] = this.valueAt(kind, at);
      if (kind >= Kind.Long) at++;
      if (kind === Kind.Long) {
        values[highKey] = words[at];
        slot++;
      }
    }
    if (extendsClass(type, this.vm.core.throwable)) object.x = NO_FRAMES;
    if (type.depth > 1) adjustObject(this.vm, object);
  }

  /** Whether the word at `at` can wait. `holder` is the object, or the field's cell. */
  private postpones(field: Field, holder: object, at: number): boolean {
    if (field.isUsed || field.kind !== Kind.Reference) return false;
    let waiting = this.postponed.get(field);
    if (waiting === undefined) {
      waiting = new Map();
      this.postponed.set(field, waiting);
      field.onFirstUse = (): void => this.filled(() => this.fillPostponed(field));
    }
    waiting.set(holder as FieldValues, this.words[at]);
    return true;
  }

  private fillPostponed(field: Field): void {
    const key = field.isStatic ? "v" : field.key;
    for (const [holder, offset] of this.postponed.get(field) ?? []) holder[key] = this.objectAt(offset);
    this.postponed.delete(field);
  }

  private valueAt(kind: Kind, at: number): Value {
    const word = this.words[at];
    if (kind === Kind.Reference) return this.objectAt(word);
    return kind === Kind.Double
      ? wordsToDouble(word, this.words[at + 1])
      : kind === Kind.Float
        ? bitsToFloat(word)
        : word;
  }

  private classAt(index: number): JavaClass {
    this.classes[index] ??= this.loadClass(index);
    return this.classes[index];
  }

  private loadClass(index: number): JavaClass {
    const { classes, host } = this.vm;
    const [name, loaderOffset, , , fileOffset, nestHost] = this.header.classes[index];
    if (name.length === 1) return classes.primitive(name);
    if (name[0] === "[") return classes.arrayOf(this.classNamed(descriptorToClassName(name.slice(1))));
    if (loaderOffset === 0 && fileOffset === undefined) return classes.boot(name);
    const loader = classes.loaderOf(this.objectAt(loaderOffset));
    const module = host.library.moduleOf(packageOf(name)) as string;
    const file = new ClassFile(
      fileOffset === undefined ? (host.library.read(module, `${name}.class`) as Uint8Array) : this.bytesAt(fileOffset),
    );
    const supertypes = supertypeNames(file).map((supertype) => this.classNamed(supertype));
    const type = classes.derive(loader, file, name, supertypes);
    type.isTrusted = true;
    type.isFromLibrary = fileOffset === undefined;
    type.isHidden = name !== file.name;
    if (!type.isHidden) loader.classes.set(name, type);
    this.noteLoaded(type);
    if (nestHost !== undefined) type.nestHost = this.classAt(nestHost);
    return type;
  }

  private classNamed(name: string): JavaClass {
    const index = this.data.classIndex.get(name);
    return index === undefined ? this.vm.classes.boot(name) : this.classAt(index);
  }
}
