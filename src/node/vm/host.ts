// The host of `cortado java`: this process's files, streams, clock and environment.

import { readlinkSync } from "node:fs";
import type { ClassLibrary, Clock, UserSettings, VmHost } from "../../vm/host/host.ts";
import { mountLibrary } from "../../vm/host/mounts.ts";
import { builtin } from "../builtins.ts";
import { writeStream } from "../output.ts";
import { isTerminal } from "../terminal.ts";
import { DiskFileSystem } from "./disk-file-system.ts";
import { programPath } from "./paths.ts";
import { ProcessInput } from "./standard-input.ts";

type Variables = Readonly<Record<string, string | undefined>>;

export function createNodeHost(library: ClassLibrary, env: Variables = process.env): VmHost {
  const fillRandom = (bytes: Uint8Array): void => void builtin("node:crypto").randomFillSync(bytes);
  return {
    library,
    files: mountLibrary(new DiskFileSystem(), library, fillRandom),
    stdin: new ProcessInput(),
    write: (stream: 1 | 2, bytes: Uint8Array): void => void writeStream(stream, bytes),
    isTerminal,
    clock: processClock(),
    fillRandom,
    environment: new Map(Object.entries(env as Record<string, string>)),
    user: userSettings(env),
  };
}

function processClock(): Clock {
  // `performance` would load a module of its own.
  const elapsed = (): number => process.uptime() * 1000;
  let origin = Date.now() - elapsed();
  const now = (): number => {
    // The fraction comes from the fine clock, which is set again when the wall clock has moved away from it.
    const [coarse, fine] = [Date.now(), elapsed()];
    if (origin + fine < coarse || origin + fine >= coarse + 2) origin = coarse - fine;
    return origin + fine;
  };
  return { now, elapsed };
}

function userSettings(env: Variables): UserSettings {
  const locale = /^([a-z]{2,3})(?:_([A-Z]{2}))?(?:[.@]|$)/.exec(env.LC_ALL || env.LC_MESSAGES || env.LANG || "");
  const isBareC = /^C\./.test(env.LC_ALL || env.LC_MESSAGES || env.LANG || "");
  return {
    workingFolder: programPath("."),
    homeFolder: programPath(env.HOME || env.USERPROFILE || "/"),
    temporaryFolder: process.platform === "win32" ? programPath(builtin("node:os").tmpdir()) : "/tmp",
    name: env.USER || env.LOGNAME || env.USERNAME || accountName(),
    language: locale?.[1] ?? "en",
    country: locale === null ? (isBareC ? "" : "US") : (locale[2] ?? ""),
    processId: process.pid,
    get timeZone(): string {
      return timeZone(env);
    },
  };
}

function accountName(): string {
  if (process.getuid?.() === 0) return "root";
  try {
    return builtin("node:os").userInfo().username;
  } catch {
    return "?";
  }
}

/** `Intl` takes tens of milliseconds to start, so it is the last resort. */
function timeZone(env: Variables): string {
  if (env.TZ) return env.TZ.replace(/^:/, "").replace(/^(?:.*\/zoneinfo\/)?(?:posix\/)?/, "");
  try {
    const zone = /zoneinfo\/(?:posix\/)?(.+)$/.exec(readlinkSync("/etc/localtime"))?.[1];
    if (zone !== undefined) return zone;
  } catch {
    // It is no link.
  }
  return Intl.DateTimeFormat().resolvedOptions().timeZone ?? "GMT";
}
