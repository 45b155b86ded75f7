// Tunes V8 for a process that runs a large program once. Versions that were not measured keep their flags.
// `CORTADO_TUNING=off` leaves the engine alone.

import { readdirSync } from "node:fs";
import { builtin } from "./builtins.ts";
import { residentJob } from "./resident.ts";

interface Tuning {
  /** Matches the flag on a command line, in either sense and either spelling. */
  readonly name: RegExp;
  readonly tuned: string;
  readonly usual: string;
}

/** What the choice of flags depends on. `process` is one. */
export interface EngineSetting {
  readonly versions: { readonly v8: string };
  readonly execArgv: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
}

const TUNINGS: readonly Tuning[] = [
  {
    name: /--max[-_]inlined[-_]bytecode[-_]size[-_]cumulative/,
    tuned: "--max-inlined-bytecode-size-cumulative=0",
    usual: "--max-inlined-bytecode-size-cumulative=920",
  },
  {
    name: /--(no[-_]?)?allocation[-_]site[-_]pretenuring/,
    tuned: "--no-allocation-site-pretenuring",
    usual: "--allocation-site-pretenuring",
  },
];
/** Node gives V8 four threads, however few cores there are. */
const ENGINE_THREADS: number = 4;
/** This much lower, the four together weigh a little less than one thread with Linux's scheduler. */
const PRIORITY_STEP: number = 7;
const LOWEST_PRIORITY: number = 19;
/** Those of Node 20 to 24. */
const MEASURED_ENGINES: RegExp = /^1[123]\./;

/**
 * When only tiny functions are inlined, each function is optimized in a fraction of the time. Far more of the compiler
 * then leaves the slow tiers before the job ends, and the optimizer's threads take about half the CPU. Pretenuring
 * would learn from the declarations that nodes live long, and then fill the old generation with bodies.
 *
 * The flags hold for all threads. Turn them off again after the work: a code cache is valid only under the flags that it
 * was saved with. Do not add `--max-inlined-bytecode-size`: the optimizer reads that one twice for a function, and
 * aborts the process if the value has dropped in between.
 */
export function tuneEngine(isOn: boolean): void {
  const flags = engineFlags(process, isOn);
  if (flags.length > 0 && residentJob() === null) builtin("node:v8").setFlagsFromString(flags.join(" "));
}

/** A flag that the user gave to Node is neither set nor reset. */
export function engineFlags({ versions, execArgv, env }: EngineSetting, isOn: boolean): string[] {
  if (env.CORTADO_TUNING === "off" || !MEASURED_ENGINES.test(versions.v8)) return [];
  const given = `${execArgv.join(" ")} ${env.NODE_OPTIONS ?? ""}`;
  return TUNINGS.filter(({ name }) => !name.test(given)).map(({ tuned, usual }) => (isOn ? tuned : usual));
}

/**
 * On a small machine the threads that optimize code and collect garbage keep the compiling thread waiting for a core
 * for a tenth of its time or more. Only Linux lets a process rank its threads. Call it before any worker starts.
 */
export function putMainThreadFirst(): void {
  if (process.platform !== "linux" || process.env.CORTADO_TUNING === "off" || residentJob() !== null) return;
  const os = builtin("node:os");
  if (os.availableParallelism() > ENGINE_THREADS) return;
  try {
    const threads = readdirSync("/proc/self/task").map(Number);
    // Otherwise /proc counts in another namespace, and its numbers are not ours.
    if (!threads.includes(process.pid)) return;
    const lower = Math.min(os.getPriority() + PRIORITY_STEP, LOWEST_PRIORITY);
    for (const thread of threads) if (thread !== process.pid) os.setPriority(thread, lower);
  } catch {
    // It is only an aid.
  }
}
