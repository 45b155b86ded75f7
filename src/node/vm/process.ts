// Runs a program as this process: on its files and streams, with its signals.

import { createVm, type Program, runProgram } from "../../vm/boot/program.ts";
import { deliverSignal } from "../../vm/boot/signals.ts";
import type { ClassLibrary } from "../../vm/host/host.ts";
import type { VmOptions } from "../../vm/launcher/options.ts";
import { settingsOf } from "../../vm/launcher/settings.ts";
import { builtin } from "../builtins.ts";
import { printOut } from "../output.ts";
import { useAotCache } from "./aot-files.ts";
import { createNodeHost } from "./host.ts";

const SIGNALS: Readonly<Record<string, number>> = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

/** Gives the exit status. Threads may still wait for input then, so the caller ends the process. */
export async function runAsProcess(library: ClassLibrary, options: VmOptions, program: Program): Promise<number> {
  const host = createNodeHost(library);
  const settings = settingsOf(options, { print: printOut, elapsed: host.clock.elapsed });
  // Objects take about three times HotSpot's bytes here, and a full JavaScript heap cannot be caught.
  const heapBytes = options.maxHeapBytes ?? Math.floor(builtin("node:v8").getHeapStatistics().heap_size_limit / 3);
  const vm = await createVm(host, { ...settings, heapBytes });
  for (const [name, number] of Object.entries(SIGNALS)) {
    process.on(name, (): void => void (deliverSignal(vm, number) || process.exit(128 + number)));
  }
  const saveCache = useAotCache(vm);
  const { exitCode } = await runProgram(vm, program);
  saveCache();
  return exitCode;
}
