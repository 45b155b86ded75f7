// JavaScript's collector frees the memory. This one only marks what Java can reach, for the two things that the other
// does not tell: how much is alive, and which weak references to clear. It runs with every frame on the heap.

import type { JavaClass } from "../classes/java-class.ts";
import { slotKey } from "../classes/members.ts";
import { failure } from "../execution/failures.ts";
import { bytesOfFrames } from "../execution/frame.ts";
import { PAUSE, Retry, type Task } from "../execution/tasks.ts";
import { wakeDormantThreads } from "../threads/lifecycle.ts";
import type { Vm } from "../vm.ts";
import { bytesOfArray, numbersOf } from "./arrays.ts";
import { fieldNamed, fieldsOf, getReference, setField } from "./fields.ts";
import { MARK_MASK } from "./identity.ts";
import { type JavaArray, type JavaObject, Kind, NO_HEADER, type Reference, type ReferenceArray } from "./values.ts";

const enum Strength {
  Strong,
  Soft,
  Weak,
  Phantom,
}

const STRENGTHS: Readonly<Record<string, Strength | undefined>> = {
  "java/lang/ref/SoftReference": Strength.Soft,
  "java/lang/ref/WeakReference": Strength.Weak,
  "java/lang/ref/PhantomReference": Strength.Phantom,
};

/** Where `SoftReference` and its like stand among a class's ancestors: below `Object` and `Reference`. */
const STRENGTH_DEPTH: number = 2;
/** A smaller array is made without asking, and is noticed at the next safepoint. */
export const SMALL_ARRAY_LENGTH: number = 8192;
const LONGEST_ARRAY: number = 0x7ffffffd;
/** The most that `vm.allocated` counts up to, so that it stays a small integer. */
const LARGEST_ALLOWANCE: number = 1 << 28;
/** A `Set` holds at most 2²⁴ members. */
const SET_CAPACITY: number = 1 << 23;

/** How many times HotSpot's bytes the heap may take in JavaScript without counting for more. */
const USUAL_OVERHEAD: number = 4;

/** Were a full heap to keep all its garbage for finalizers, it would stay full. The JLS promises no finalizer. */
const FINALIZERS_IN_FULL_HEAP: number = 1000;

interface ClassPlan {
  readonly keys: readonly string[];
  readonly strength: Strength;
}

function strengthOf({ ancestors }: JavaClass): Strength {
  return STRENGTHS[ancestors[STRENGTH_DEPTH]?.name] ?? Strength.Strong;
}

class Marking {
  bytes: number = 0;
  /** The references that were met, and do not keep their referents alive. */
  readonly references: JavaObject[] = [];
  private readonly pending: JavaObject[] = [];
  private readonly typedArrays: Set<JavaObject>[] = [new Set()];
  private readonly slabs: Set<ArrayBufferLike> = new Set();
  private slabBytes: number = 0;
  private readonly plans: (ClassPlan | undefined)[] = [];

  constructor(
    private readonly epoch: number,
    private readonly keepsSoft: boolean,
  ) {}

  isMarked(object: JavaObject): boolean {
    if (object.h !== NO_HEADER) return (object.h & MARK_MASK) === this.epoch;
    for (const set of this.typedArrays) if (set.has(object)) return true;
    return false;
  }

  /** Takes any value, and passes over those that are no objects. */
  add(value: unknown): void {
    const object = value as Reference;
    if (typeof object !== "object" || object === null || this.isMarked(object)) return;
    if (object.h === NO_HEADER) {
      if (this.typedArrays[0].size === SET_CAPACITY) this.typedArrays.unshift(new Set());
      this.typedArrays[0].add(object);
      this.bytes += bytesOfArray(object.c, (object as JavaArray).length);
      this.addStorage(object as JavaArray);
    } else {
      object.h = (object.h & ~MARK_MASK) | this.epoch;
      this.pending.push(object);
    }
  }

  drain(): void {
    for (let object = this.pending.pop(); object !== undefined; object = this.pending.pop()) {
      const type = object.c;
      if (type.component !== null) {
        this.bytes += bytesOfArray(type, (object as JavaArray).length);
        if (type.component.isPrimitive) this.addStorage(object as JavaArray);
        else for (const element of (object as ReferenceArray).d) this.add(element);
        continue;
      }
      this.bytes += type.instanceBytes;
      const { keys, strength } = this.plans[type.id] ?? this.plan(type);
      for (const key of keys) this.add(fieldsOf(object)[key]);
      if (strength !== Strength.Strong) this.references.push(object);
    }
  }

  /** A few survivors may each keep a slab that is many times their size. What goes beyond the usual counts. */
  get wastedBytes(): number {
    return Math.max(this.slabBytes / USUAL_OVERHEAD - this.bytes, 0);
  }

  private addStorage(array: JavaArray): void {
    const { buffer, byteLength } = numbersOf(array);
    if (buffer.byteLength === byteLength || this.slabs.has(buffer)) return;
    this.slabs.add(buffer);
    this.slabBytes += buffer.byteLength;
  }

  private plan(type: JavaClass): ClassPlan {
    let strength = strengthOf(type);
    if (strength === Strength.Soft && this.keepsSoft) strength = Strength.Strong;
    const referent = strength === Strength.Strong ? null : fieldNamed(type, "referent");
    const keys = type.layout.flatMap((field, slot) =>
      field.kind === Kind.Reference && field !== referent ? [slotKey(slot)] : [],
    );
    const plan = { keys, strength };
    this.plans[type.id] = plan;
    return plan;
  }
}

export class Collector {
  /** What was alive at the last marking, and all that has been made since, less `vm.allocated`. */
  private counted: number = 0;
  /** The count at which to mark again. */
  private threshold: number;
  private epoch: number = 1;
  /** The cleared references that the library's Reference Handler has yet to take, linked by `discovered`. */
  pendingReferences: Reference = null;
  /** The objects with a finalizer that were reachable at the last marking, or have been made since. */
  finalizable: JavaObject[] = [];
  /** Those that are not, and that the Reference Handler has yet to take. */
  readonly doomed: JavaObject[] = [];

  constructor(
    private readonly vm: Vm,
    readonly limit: number,
  ) {
    this.threshold = limit;
  }

  get used(): number {
    return this.counted + this.vm.allocated;
  }

  /** Takes over `vm.allocated`, and says whether it is time to mark. */
  isDue(): boolean {
    this.counted = this.used;
    this.vm.allocated = 0;
    this.vm.allowance = Math.min(Math.max(this.threshold - this.counted, 0), LARGEST_ALLOWANCE);
    return this.counted > this.threshold;
  }

  hasRoom(bytes: number): boolean {
    return this.used + bytes <= this.limit;
  }

  hasRoomFor(type: JavaClass, length: number): boolean {
    return length <= LONGEST_ARRAY && this.hasRoom(bytesOfArray(type, length));
  }

  get hasWorkForHandler(): boolean {
    return this.pendingReferences !== null || this.doomed.length > 0;
  }

  /** Whether `bytes` more fit afterwards. Soft references are cleared only if they would not. */
  collect(bytes: number = 0, finalizers: number = FINALIZERS_IN_FULL_HEAP): boolean {
    this.mark(true, finalizers);
    if (!this.hasRoom(bytes)) this.mark(false, 0);
    return this.hasRoom(bytes);
  }

  /** Before an array of a length that Java chose is made. It throws `Retry` to find room, or an `OutOfMemoryError`. */
  reserve(type: JavaClass, length: number): void {
    if (length <= SMALL_ARRAY_LENGTH) return;
    if (length > LONGEST_ARRAY && !this.vm.settings.stopsAtMemoryLimit) {
      throw failure("OutOfMemoryError", "Requested array size exceeds VM limit");
    }
    this.reserveBytes(bytesOfArray(type, length));
  }

  reserveBytes(bytes: number): void {
    if (!this.hasRoom(bytes)) throw new Retry(this.findRoom(bytes));
  }

  /** What the running thread gets when the heap is full. */
  exhausted(): unknown {
    if (this.vm.settings.stopsAtMemoryLimit) this.vm.stop("memory");
    return failure("OutOfMemoryError", "Java heap space");
  }

  private *findRoom(bytes: number): Task {
    yield PAUSE;
    if (bytes > this.limit || !this.collect(bytes)) throw this.exhausted();
  }

  private mark(keepsSoft: boolean, finalizers: number): void {
    this.epoch = 3 - this.epoch;
    const marking = new Marking(this.epoch, keepsSoft);
    this.addRoots(marking);
    marking.drain();
    this.clear(marking, false);
    this.counted = marking.bytes + marking.wastedBytes + this.vm.classBytes;
    this.doom(marking, finalizers);
    this.clear(marking, true);
    this.vm.allocated = 0;
    // A heap that is nearly full would otherwise be marked for each few objects.
    this.threshold = Math.max(this.limit, this.counted + this.limit / 8);
    this.isDue();
    if (!this.hasWorkForHandler) return;
    wakeDormantThreads(this.vm);
    this.vm.scheduler.wakeAll(this);
  }

  private addRoots(marking: Marking): void {
    const { vm } = this;
    const add = (value: unknown): void => marking.add(value);
    for (const thread of vm.scheduler.threads) {
      thread.visitValues(add);
      marking.bytes += bytesOfFrames(thread.frames);
    }
    for (const string of vm.interned.values()) add(string);
    for (const type of vm.classes.all) type.visitValues(add);
    for (const loader of vm.classes.loaders) add(loader.object);
    vm.snapshot?.visitValues(add);
    add(this.pendingReferences);
    for (const object of this.doomed) add(object);
  }

  /** Up to `count` objects come back to life, with all that they reach, until their finalizers have run. */
  private doom(marking: Marking, count: number): void {
    const unreachable = this.finalizable.filter((object: JavaObject): boolean => !marking.isMarked(object));
    this.finalizable = this.finalizable.filter((object: JavaObject): boolean => marking.isMarked(object));
    for (const object of unreachable.slice(0, count)) {
      this.doomed.push(object);
      marking.add(object);
    }
    marking.drain();
  }

  /** A weak reference is cleared before the finalizer of its referent runs, and a phantom one afterwards. */
  private clear(marking: Marking, clearsPhantom: boolean): void {
    for (const reference of marking.references) {
      if (!clearsPhantom && strengthOf(reference.c) === Strength.Phantom) continue;
      const referent = getReference(reference, "referent");
      if (referent === null || marking.isMarked(referent)) continue;
      setField(reference, "referent", null);
      this.addPending(reference);
    }
  }

  addPending(reference: JavaObject): void {
    setField(reference, "discovered", this.pendingReferences);
    this.pendingReferences = reference;
  }
}
