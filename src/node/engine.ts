// Tunes V8 for a process that runs a large program once. Measured on Node 20; later versions have a cheaper middle
// tier, and keep their defaults.

import { builtin } from "./builtins.ts";

/** Below this much source, the compilation is over before the optimizer matters. */
const SMALLEST_TUNED_BYTES: number = 30_000;

/**
 * Without inlining, each function is optimized in a fraction of the time. Far more of the compiler then leaves the
 * slow tiers before the job ends, and the optimizer's threads take less than half the CPU.
 */
export function withTunedEngine<T>(sourceBytes: number, work: () => T): T {
  if (sourceBytes < SMALLEST_TUNED_BYTES || !process.versions.v8.startsWith("11.")) return work();
  const v8 = builtin("node:v8");
  v8.setFlagsFromString("--no-turbo-inlining");
  try {
    return work();
  } finally {
    // A code cache is valid only for the flags under which it is saved.
    v8.setFlagsFromString("--turbo-inlining");
  }
}
