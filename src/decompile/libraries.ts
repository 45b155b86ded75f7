// Opens the platform and the class path for some classes.

import type { ClassFile } from "../classfile/reader.ts";
import type { Container } from "../classpath/containers.ts";
import type { Host } from "../classpath/host.ts";
import type { Jdk } from "../classpath/options.ts";
import { SystemContainer } from "../classpath/platform/system.ts";
import { openPlatform, type Platform } from "../classpath/platform.ts";
import { PathOpener } from "../classpath/search-path.ts";
import { NEWEST_RELEASE, OLDEST_RELEASE } from "../compiler/options/options.ts";
import { Log } from "../diagnostics/log.ts";
import { releaseOf } from "./foreign/compilers.ts";

export interface LibrarySetup {
  readonly host: Host;
  /** The folders and jars of the libraries that the classes use. */
  readonly classPath: readonly string[];
  readonly jdk: Jdk | null;
}

export interface Libraries {
  readonly platform: Platform;
  readonly containers: readonly Container[];
  /** The same with the platform of an earlier release; null if that is the one at hand. */
  readonly at: (release: number) => Container[] | null;
}

export function packedPlatform(host: Host, release: number): Platform {
  return openPlatform(host, { jdk: null, release: Math.max(release, OLDEST_RELEASE), noSystem: false });
}

/** Throws `InputError` if the platform cannot be read. */
export function openLibraries(files: readonly ClassFile[], { host, jdk, classPath }: LibrarySetup): Libraries {
  const open = (system: Jdk | null): Platform => openPlatform(host, { jdk: system, release: null, noSystem: false });
  // An older JDK lacks part of the API that the classes may use, but unlike the pack it has the internal classes.
  const isOlder =
    jdk !== null &&
    files.some((file: ClassFile): boolean => releaseOf(file) > jdk.version && jdk.version < NEWEST_RELEASE);
  const platform = open(isOlder ? null : jdk);
  const path = new PathOpener(host, new Log(new Set()), NEWEST_RELEASE).openClassPath(classPath);
  const containers: Container[] = [new SystemContainer(platform, null), path];
  if (isOlder) containers.push(new SystemContainer(open(jdk), null));
  const at = (release: number): Container[] | null =>
    release >= NEWEST_RELEASE ? null : [new SystemContainer(packedPlatform(host, release), null), path];
  return { platform, containers, at };
}
