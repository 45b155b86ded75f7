// Tunes V8 for a process that runs a large program once. Measured on Node 20; later versions keep their defaults.

import { builtin } from "./builtins.ts";

const LITTLE_INLINING: string = "--max-inlined-bytecode-size-cumulative=0";
const DEFAULT_INLINING: string = "--max-inlined-bytecode-size-cumulative=920";

/**
 * When only tiny functions are inlined, each function is optimized in a fraction of the time. Far more of the compiler then leaves the
 * slow tiers before the job ends, and the optimizer's threads take about half the CPU.
 *
 * The flag holds for all threads. Turn it off again after the work: a code cache is valid only under the flags that it
 * was saved with. The optimizer reads this one once for each function. Do not add `--max-inlined-bytecode-size`: it
 * reads that one twice, and aborts the process if the value has dropped in between.
 */
export function tuneEngine(isOn: boolean): void {
  if (!process.versions.v8.startsWith("11.")) return;
  builtin("node:v8").setFlagsFromString(isOn ? LITTLE_INLINING : DEFAULT_INLINING);
}
