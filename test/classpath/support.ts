// A finder over real or in-memory files, without the rest of the compiler.

import { resolveModules } from "../../src/check/modules/resolution.ts";
import { Finder } from "../../src/classpath/finder.ts";
import type { Host } from "../../src/classpath/host.ts";
import { MemoryHost } from "../../src/classpath/memory-host.ts";
import { NO_SEARCH_PATHS, type PlatformOptions, type SearchOptions } from "../../src/classpath/options.ts";
import { openPlatform } from "../../src/classpath/platform.ts";
import { Log } from "../../src/diagnostics/log.ts";
import { KnownClasses } from "../../src/model/known.ts";
import { NodeHost } from "../../src/node/file-system.ts";

export const nodeHost = new NodeHost();

export function memoryHost(files: Record<string, Uint8Array>) {
  return new MemoryHost(new Map(Object.entries(files)), (part) => nodeHost.openPack(part));
}

export function finderFor(
  search: Partial<SearchOptions> = {},
  platform: Partial<PlatformOptions> = {},
  host: Host = nodeHost,
) {
  const level = platform.release ?? 25;
  const settings = { source: level, target: level, enablePreview: false };
  const log = new Log(new Set());
  const finder = new Finder({
    host,
    platform: openPlatform(host, { jdk: null, release: null, noSystem: false, ...platform }),
    search: { ...NO_SEARCH_PATHS, ...search },
    settings,
    log,
    sources: null,
  });
  resolveModules({ settings, log, finder, known: new KnownClasses(finder), notes: null }, []);
  const find = (name: string) => {
    const dot = name.lastIndexOf(".");
    return finder
      .visiblePackage(finder.table.unnamed.symbol, name.slice(0, Math.max(dot, 0)))
      .findClass(name.slice(dot + 1));
  };
  const errors = () => log.entries.filter((entry) => entry.severity === "error").map((entry) => entry.key);
  return { finder, log, find, errors };
}
