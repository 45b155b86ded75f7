// `-XX:AOTCache` and `-XX:AOTCacheOutput`: the cache's file, and V8's own compiled form of the functions in it.

import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import { AotCache, type AotOptions } from "../../vm/aot/cache.ts";
import { decodeCache, encodeCache, UnusableCache } from "../../vm/aot/format.ts";
import type { Factory } from "../../vm/jit/jit.ts";
import { LaunchError, type VmOptions } from "../../vm/launcher/options.ts";
import type { Vm } from "../../vm/vm.ts";
import { errorCode, printError, printOut } from "../output.ts";
import { vmStamp } from "./find-library.ts";
import { replaceFile } from "./pack/stored.ts";

function fileOf({ flags }: VmOptions, flag: string): string | null {
  const value = flags.get(flag);
  return typeof value === "string" && value !== "" ? value : null;
}

function originOf({ host }: Vm): string {
  return `${vmStamp()} ${host.library.version}`;
}

/** Before the VM runs. It gives what to call after the run. Throws `LaunchError`. */
export function useAotCache(vm: Vm): () => void {
  const { options, jit } = vm.settings;
  const [input, output] = [fileOf(options, "AOTCache"), fileOf(options, "AOTCacheOutput")];
  if (input !== null && output !== null)
    throw new LaunchError("-XX:AOTCache and -XX:AOTCacheOutput exclude each other");
  if ((input ?? output) === null || options.flags.get("AOTMode") === "off") return (): void => {};
  const print =
    options.flags.get("PrintAOT") === true ? (line: string): void => void printOut(`[aot] ${line}\n`) : undefined;
  const stored = input === null || jit.threshold === Number.POSITIVE_INFINITY ? null : readCache(vm, input);
  const cache = new AotCache(vm, { input: stored, isRecording: output !== null, print });
  vm.aot = cache;
  return (): void => {
    if (output === null) return;
    const { catalogue, script } = cache.finish(originOf(vm));
    try {
      replaceFile(output, encodeCache({ catalogue, script, engineData: new Script(script).createCachedData() }));
      print?.(`wrote ${output}`);
    } catch (error: unknown) {
      if (errorCode(error) === undefined) throw error;
      printError(`warning: the AOT cache ${output} cannot be written (${errorCode(error)})\n`);
    }
  };
}

function readCache(vm: Vm, path: string): AotOptions["input"] {
  try {
    const { catalogue, script, engineData } = decodeCache(readFileSync(path), originOf(vm));
    // Another V8 rejects the data, and reads the script.
    const factories: Factory[] = new Script(script, { cachedData: engineData }).runInThisContext();
    return { catalogue, factories };
  } catch (error: unknown) {
    if (!(error instanceof UnusableCache) && errorCode(error) === undefined) throw error;
    const reason = error instanceof UnusableCache ? error.message : `cannot be read (${errorCode(error)})`;
    if (vm.settings.options.flags.get("AOTMode") === "on") throw new LaunchError(`${path} ${reason}`);
    printError(`warning: ${path} ${reason}; running without it\n`);
    return null;
  }
}
