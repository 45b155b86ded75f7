// One virtual machine: its parts, and the few registers that running code shares.
//
// A method that does not return gives `undefined`, for one of two reasons. Either `exception` is on its way to a handler;
// or `unwinding` is set, and each frame saves itself in `unwound` as it leaves JavaScript's stack, to go on later in the
// interpreter. That is how a thread blocks, is preempted, looks at its own stack, or recurses deeper than JavaScript can.

import type { AotCache } from "./aot/cache.ts";
import { ClassTable } from "./classes/class-table.ts";
import type { Constraints } from "./classes/constraints.ts";
import type { JavaClass } from "./classes/java-class.ts";
import { Modules } from "./classes/modules.ts";
import { Stop, type StopReason } from "./execution/failures.ts";
import type { Frame } from "./execution/frame.ts";
import type { GIVE_WAY } from "./execution/interpreter.ts";
import { ArrayFactory } from "./heap/arrays.ts";
import { Collector } from "./heap/collector.ts";
import { IdentityHashes } from "./heap/identity.ts";
import { NativeMemory } from "./heap/native-memory.ts";
import { checkStringLayout } from "./heap/strings.ts";
import type { JavaObject, Reference } from "./heap/values.ts";
import type { VmHost } from "./host/host.ts";
import { Dispatch } from "./jit/dispatch.ts";
import { Jit } from "./jit/jit.ts";
import type { VmSettings } from "./settings.ts";
import type { Snapshot } from "./snapshot/snapshot.ts";
import { JavaThread } from "./threads/java-thread.ts";
import { Monitors } from "./threads/monitors.ts";
import { Scheduler } from "./threads/scheduler.ts";

/** The classes that are there from the start. */
export interface CoreClasses {
  readonly object: JavaClass;
  readonly class: JavaClass;
  readonly string: JavaClass;
  readonly throwable: JavaClass;
  readonly objectArray: JavaClass;
  readonly byteArray: JavaClass;
}

/**
 * Sees each instruction just before the interpreter runs it; `frame` is up to date. If it gives a promise, the stack
 * unwinds, so that the thread's `frames` are complete, and the whole VM waits for it. If it gives
 * `GIVE_WAY`, the thread's turn ends, and the observer sees the instruction again in its next turn.
 */
export type Observer = (frame: Frame) => Promise<void> | typeof GIVE_WAY | undefined;

export class Vm {
  /** Calls and loops use it up, and the scheduler is asked for more. Both tiers take the same amounts. */
  fuel: number = 0;
  /** Bytes that the collector has yet to hear of, and how many of those may pass before it must. */
  allocated: number = 0;
  allowance: number = 0;
  exception: Reference = null;
  unwinding: boolean = false;
  /** Innermost first. */
  readonly unwound: Frame[] = [];
  /** Whether the stack unwinds because it is full. */
  overflowed: boolean = false;
  thread: JavaThread;
  observer: Observer | null = null;

  /** Tells this VM's generated functions from another's. */
  readonly serial: number = Math.floor(Math.random() * 2 ** 48);
  readonly canGenerateCode: boolean = allowsGeneratedCode();
  readonly interned: Map<string, JavaObject> = new Map();
  readonly constraints: Constraints = new Map();
  /** What the user's classes take, which counts against the heap's limit. */
  classBytes: number = 0;
  readonly hashes: IdentityHashes = new IdentityHashes();
  readonly memory: NativeMemory;
  readonly collector: Collector;
  readonly arrays: ArrayFactory;
  readonly classes: ClassTable;
  readonly modules: Modules;
  readonly scheduler: Scheduler;
  readonly monitors: Monitors;
  readonly dispatch: Dispatch;
  readonly jit: Jit;
  readonly snapshot: Snapshot | null;
  aot: AotCache | null = null;
  readonly core: CoreClasses;
  private readonly states: Map<unknown, unknown> = new Map();

  /** It may throw `NotYetLoaded`. */
  constructor(
    readonly host: VmHost,
    readonly settings: VmSettings,
    openSnapshot: (vm: Vm) => Snapshot | null = (): null => null,
  ) {
    this.thread = new JavaThread(settings.stackBytes);
    this.collector = new Collector(this, settings.heapBytes);
    this.memory = new NativeMemory((): number => settings.heapBytes);
    this.arrays = new ArrayFactory(this);
    this.classes = new ClassTable(this);
    this.modules = new Modules(this);
    this.scheduler = new Scheduler(this);
    this.monitors = new Monitors(this);
    this.dispatch = new Dispatch(this);
    this.jit = new Jit(this);
    this.snapshot = openSnapshot(this);
    const { classes } = this;
    const object = classes.boot("java/lang/Object");
    this.core = {
      object,
      class: classes.boot("java/lang/Class"),
      string: classes.boot("java/lang/String"),
      throwable: classes.boot("java/lang/Throwable"),
      objectArray: classes.arrayOf(object),
      byteArray: classes.arrayOf(classes.primitive("B")),
    };
    this.arrays.registerReferenceArrays(this.core.objectArray);
    checkStringLayout(this);
    this.collector.isDue();
    if (!this.canGenerateCode && settings.jit.threshold !== Number.POSITIVE_INFINITY) {
      console.warn("note: generated code is forbidden here, so Java is only interpreted");
    }
  }

  /** Counts the bytes of a new array. */
  count(bytes: number): void {
    this.allocated += bytes;
    if (this.allocated > this.allowance) this.scheduler.interrupt();
  }

  /** This VM's one object of a class, in which a group of natives keeps what it must remember. */
  state<T>(type: new (vm: Vm) => T): T {
    if (!this.states.has(type)) this.states.set(type, new type(this));
    return this.states.get(type) as T;
  }

  /** Ends the run at once. No Java code can catch that. */
  stop(reason: StopReason | null, exitCode: number = 1): never {
    throw new Stop(reason, exitCode);
  }
}

function allowsGeneratedCode(): boolean {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}
