// Finds the class library that this machine has.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../archives/input.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import type { ClassLibrary } from "../../vm/host/host.ts";
import type { PackLibrary } from "../../vm/host/pack/library.ts";
import { MANIFEST_FILE } from "../../vm/host/pack/manifest.ts";
import { userCacheFolder } from "../code-cache.ts";
import { findJdk } from "../jdk.ts";
import { packageFile } from "../package-files.ts";
import { CompletedLibrary } from "./completed-library.ts";
import { JAVA_VERSION, libraryOfJdk, unfitReason } from "./jdk-library.ts";
import { openPack, readPackManifest } from "./pack/stored.ts";

type Variables = Readonly<Record<string, string | undefined>>;

/** From the package's root. */
export const BUILT_PACK: string = "dist/runtime";
export const VM_STAMP_FILE: string = "dist/vm-stamp.txt";

const NO_LIBRARY: string = "running Java needs OpenJDK's class library: get it with `cortado runtime install`";

/** Where `cortado runtime install` puts the pack. */
export function installedPackFolder(env: Variables): string | null {
  const cache = userCacheFolder(env);
  return env.CORTADO_RUNTIME || (cache && join(cache, "runtime"));
}

/** Names this build of the VM. */
export function vmStamp(): string {
  const file = packageFile(VM_STAMP_FILE);
  return existsSync(file) ? readFileSync(file, "utf8") : "unbuilt";
}

/** `CORTADO_RUNTIME` alone if it is set. Otherwise the pack that came with cortado, or else the installed one. */
export function findPackFolder(env: Variables = process.env): string | null {
  const folders = env.CORTADO_RUNTIME ? [env.CORTADO_RUNTIME] : [packageFile(BUILT_PACK), installedPackFolder(env)];
  return folders.find((folder: string | null): boolean => !!folder && existsSync(join(folder, MANIFEST_FILE))) ?? null;
}

/** Extras that another build of the VM made are left out, which costs only time. Throws `InputError`. */
export function findPack(env: Variables = process.env): PackLibrary | null {
  const folder = findPackFolder(env);
  if (folder === null) return null;
  const manifest = readPackManifest(folder);
  const cache = userCacheFolder(env);
  const caches = [packageFile("dist/cache/runtime"), ...(cache === null ? [] : [join(cache, "runtime-expanded")])];
  return openPack(folder, manifest.vmStamp === vmStamp() ? manifest : { ...manifest, extras: {} }, caches);
}

/**
 * The pack, completed from the user's JDK if that is a JDK 25; without a pack, a Linux JDK 25 alone.
 * Throws `SystemFailure`, whose message says what to do.
 */
export function findLibrary(env: Variables = process.env): ClassLibrary {
  try {
    const pack = findPack(env);
    const jdk = findJdk(env);
    if (pack !== null) return jdk?.version === JAVA_VERSION ? new CompletedLibrary(pack, libraryOfJdk(jdk.home)) : pack;
    for (const home of [env.CORTADO_RUNTIME, jdk?.home]) if (home && !unfitReason(home)) return libraryOfJdk(home);
  } catch (error: unknown) {
    throw error instanceof InputError ? new SystemFailure(error.message) : error;
  }
  throw new SystemFailure(NO_LIBRARY);
}
