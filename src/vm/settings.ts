// What can be chosen about a VM before it starts.

import type { Method } from "./classes/members.ts";
import type { VmOptions } from "./launcher/options.ts";

export interface JitSettings {
  /** How many calls, or a few times as many rounds of a loop, make a method hot. `Infinity` only interprets. */
  readonly threshold: number;
  readonly excludes?: (method: Method) => boolean;
  readonly onCompiled?: (compilation: Compilation) => void;
  /** Whether `Compilation.source` has the bytecode as comments. */
  readonly annotates?: boolean;
}

export interface Compilation {
  /** Counts from 1. */
  readonly number: number;
  readonly method: Method;
  /** Where a version for a running loop is entered, or -1. */
  readonly loopOffset: number;
  /** Whether it replaces an earlier version, which met code that had not yet run. */
  readonly isRepeated: boolean;
  readonly isFromCache: boolean;
  readonly source: string;
}

export interface VmSettings {
  /** The command line's. Of these the VM reads the properties, the assertions, the preview and the `-XX` flags. */
  readonly options: VmOptions;
  /** Counted as HotSpot would lay the objects out. */
  readonly heapBytes: number;
  /** Whether a full heap ends the run, where it would else throw an `OutOfMemoryError`. */
  readonly stopsAtMemoryLimit: boolean;
  /** As `-Xss`. */
  readonly stackBytes: number;
  /** How much of JavaScript's stack Java's frames may take, in words, before they move to the heap. */
  readonly stackWords: number;
  readonly milliseconds: number;
  readonly instructions: number;
  readonly threads: number;
  /** About how long the VM keeps the host's event loop waiting. */
  readonly turnMilliseconds: number;
  /** If set, the clock starts there and moves only with the work done, and threads take turns in a fixed way. */
  readonly fixedTime: number | null;
  /** Varies the turns of threads where `fixedTime` is set. */
  readonly seed: number;
  /** Whether a program whose threads all wait for each other is ended, where it would else hang. */
  readonly stopsAtDeadlock: boolean;
  readonly processors: number;
  readonly jit: JitSettings;
  readonly onClassLoaded?: (name: string, source: string) => void;
}

export const DEFAULT_THRESHOLD: number = 120;

export const DEFAULT_SETTINGS: Omit<VmSettings, "options"> = {
  heapBytes: 1024 * 1024 * 1024,
  stopsAtMemoryLimit: false,
  stackBytes: 1024 * 1024,
  stackWords: 36_000,
  milliseconds: Number.POSITIVE_INFINITY,
  instructions: Number.POSITIVE_INFINITY,
  threads: Number.POSITIVE_INFINITY,
  turnMilliseconds: 250,
  fixedTime: null,
  seed: 0,
  stopsAtDeadlock: false,
  processors: 2,
  jit: { threshold: DEFAULT_THRESHOLD },
};
