// Writes the heap of a VM that has booted, and whose threads are at rest, as a snapshot.

import type { ClassFile } from "../../classfile/reader.ts";
import { ClassState, extendsClass, type JavaClass } from "../classes/java-class.ts";
import type { Field, Method } from "../classes/members.ts";
import { bytesOf, isReferenceArray } from "../heap/arrays.ts";
import { fieldsOf } from "../heap/fields.ts";
import { doubleToWords, floatToWord } from "../heap/floats.ts";
import { wide } from "../heap/longs.ts";
import {
  type JavaArray,
  type JavaObject,
  Kind,
  type Reference,
  type ReferenceArray,
  type Value,
} from "../heap/values.ts";
import { ThreadRegistry } from "../threads/lifecycle.ts";
import type { Vm } from "../vm.ts";
import { type ClassRecord, encodeSnapshot, FORM_BITS, Form, type ModuleRecord, SNAPSHOT_VERSION } from "./format.ts";

/** What these find as they are initialized differs from run to run, and nothing else keeps it. */
const INITIALIZED_AFRESH: ReadonlySet<string> = new Set([
  "jdk/internal/util/StaticProperty",
  "jdk/internal/misc/PreviewFeatures",
  "java/util/concurrent/ThreadLocalRandom",
]);

/** What these find differs too, and the warm-up must not have reached them. */
const FORBIDDEN: ReadonlySet<string> = new Set([
  "java/lang/ProcessEnvironment",
  "java/lang/Math$RandomNumberGeneratorHolder",
  "java/security/SecureRandom",
  "java/lang/reflect/Proxy$ProxyBuilder",
  "java/util/SplittableRandom",
  "java/io/File$TempDirectory",
  "java/nio/file/TempFileHelper",
  "jdk/internal/jimage/ImageReaderFactory",
]);

/** Caches that would tie many classes to a `Class` object, all of which would be restored with it. */
const DROPPED_FIELDS: ReadonlySet<string> = new Set([
  "reflectionData",
  "annotationData",
  "cachedConstructor",
  "genericInfo",
]);

/** A word that is to hold a reference. */
type Patch = readonly [at: number, target: JavaObject];

class SnapshotWriter {
  /** No record is at 0. */
  private readonly words: number[] = [0];
  private readonly offsets: Map<JavaObject, number> = new Map();
  private readonly strongPatches: Patch[] = [];
  private readonly weakPatches: Patch[] = [];
  private readonly classIndex: Map<JavaClass, number> = new Map();
  private readonly classes: ClassRecord[] = [];
  private readonly members: [number, string, string][] = [];
  private readonly interned: ReadonlySet<JavaObject>;

  constructor(private readonly vm: Vm) {
    this.interned = new Set(vm.interned.values());
  }

  write(): Uint8Array {
    const { vm } = this;
    for (const type of vm.classes.all) {
      if (!type.isFromLibrary || type.state !== ClassState.Initialized) continue;
      if (FORBIDDEN.has(type.name)) throw new Error(`${type.javaName} must not be initialized in a snapshot`);
      this.indexOf(type);
    }
    const roots = {
      modules: this.modules(),
      bootUnnamedModule: this.reference(vm.classes.bootLoader.unnamedModule),
      mainThread: this.reference(vm.thread.object),
      dormantThreads: vm.state(ThreadRegistry).dormant.map(({ object }) => this.reference(object)),
      blocks: vm.memory.blocks.flatMap((block, number) =>
        block ? [[number, this.addBytes(block.bytes)] as const] : [],
      ),
    };
    for (
      const unwritten = this.classIndex.keys();
      this.strongPatches.length > 0 || this.classes.length < this.classIndex.size;
    ) {
      const patch = this.strongPatches.pop();
      if (patch !== undefined) this.words[patch[0]] = this.reference(patch[1]);
      else this.classes.push(this.describe(unwritten.next().value as JavaClass));
    }
    for (const [at, referent] of this.weakPatches) this.words[at] = this.offsets.get(referent) ?? 0;
    const { classes, members } = this;
    const state = {
      processors: vm.settings.processors,
      hashState: vm.hashes.state,
      hiddenCount: vm.classes.hiddenCount,
    };
    return encodeSnapshot(
      { version: SNAPSHOT_VERSION, classes, members, ...roots, ...state },
      Int32Array.from(this.words),
    );
  }

  private modules(): ModuleRecord[] {
    return this.vm.classes.loaders.flatMap((loader) => {
      const packages = new Map<JavaObject, string[]>();
      for (const [name, module] of loader.modules) packages.set(module, [...(packages.get(module) ?? []), name]);
      return [...packages].map(([module, names]) => ({
        module: this.reference(module),
        loader: this.reference(loader.object),
        version: this.vm.modules.versions.get(module) ?? null,
        packages: names.join(" "),
      }));
    });
  }

  private indexOf(type: JavaClass): number {
    const { element } = type;
    if (element.file !== null && !element.isFromLibrary && element.loader.object !== null) {
      throw new Error(`the library has kept hold of ${type.javaName}, which cannot be in a snapshot`);
    }
    if (!this.classIndex.has(type)) this.classIndex.set(type, this.classIndex.size);
    return this.classIndex.get(type) as number;
  }

  private describe(type: JavaClass): ClassRecord {
    const name = type.isPrimitive ? type.descriptor : type.name;
    const [loader, mirror] = [this.reference(type.loader.object), this.reference(type.mirror)];
    if (type.component !== null) this.indexOf(type.component);
    const isKept = type.file !== null && type.state === ClassState.Initialized && !INITIALIZED_AFRESH.has(name);
    const statics = isKept ? this.words.length : 0;
    for (const field of isKept ? type.fields : [])
      if (field.isStatic) this.addValue(field.kind, field.cell.v, field.cell.w);
    if (type.file === null || type.isFromLibrary) return [name, loader, mirror, statics];
    return [
      name,
      loader,
      mirror,
      statics,
      this.addBytes((type.file as ClassFile).bytes),
      this.indexOf(type.nestHost ?? type),
    ];
  }

  private reference(object: Reference): number {
    if (object === null) return 0;
    if (!this.offsets.has(object)) this.addRecord(object);
    return this.offsets.get(object) as number;
  }

  private addRecord(object: JavaObject): void {
    const { vm, words } = this;
    const type = object.c;
    const begin = (described: JavaClass, form: Form): void => {
      this.offsets.set(object, words.length);
      words.push((this.indexOf(described) << FORM_BITS) | form, vm.hashes.peek(object));
    };
    if (type.name === "java/lang/invoke/ResolvedMethodName") {
      const { owner, name, descriptor } = object.x as Field | Method;
      begin(type, Form.Holder);
      words.push(this.members.push([this.indexOf(owner), name, descriptor]) - 1);
    } else if (type.component === null) {
      if (type === vm.core.class) begin(object.x as JavaClass, Form.Mirror);
      else begin(type, this.interned.has(object) ? Form.Interned : Form.Plain);
      for (const [slot, field] of type.layout.entries()) if (field.slot === slot) this.addField(object, field);
    } else {
      begin(type, Form.Plain);
      const array = object as JavaArray;
      if (!isReferenceArray(type)) this.addBytes(bytesOf(array), array.length);
      else {
        words.push(array.length);
        for (const element of (array as ReferenceArray).d) this.addValue(Kind.Reference, element, 0);
      }
    }
  }

  private addField(object: JavaObject, { owner, name, kind, key, highKey }: Field): void {
    const { core } = this.vm;
    const value = fieldsOf(object)[key];
    const isWeak =
      owner.name === "java/lang/ref/Reference" &&
      name === "referent" &&
      object.c.ancestors[2].name !== "java/lang/ref/SoftReference";
    // A throwable's frames are not kept.
    const isDropped =
      owner === core.class ? DROPPED_FIELDS.has(name) : name === "depth" && extendsClass(object.c, core.throwable);
    if (isWeak && value !== null) this.weakPatches.push([this.words.length, value as JavaObject]);
    if (isWeak || isDropped) this.words.push(0);
    else this.addValue(kind, value, fieldsOf(object)[highKey] as number);
  }

  private addValue(kind: Kind, value: Value, high: number): void {
    const { words } = this;
    if (kind === Kind.Reference) {
      if (value !== null) this.strongPatches.push([words.length, value as JavaObject]);
      words.push(0);
    } else if (kind === Kind.Double) words.push(doubleToWords(value as number), wide.high);
    else if (kind === Kind.Long) words.push(value as number, high);
    else words.push(kind === Kind.Float ? floatToWord(value as number) : (value as number));
  }

  /** As an array's length and elements. It gives where they are. */
  private addBytes(bytes: Uint8Array, length: number = bytes.length): number {
    const start = this.words.push(length) - 1;
    const padded = new Uint8Array((bytes.length + 3) & ~3);
    padded.set(bytes);
    for (const word of new Int32Array(padded.buffer)) this.words.push(word);
    return start;
  }
}

export function writeSnapshot(vm: Vm): Uint8Array {
  return new SnapshotWriter(vm).write();
}
