// Which process does a call of `cortado javac`. Every call passes through here, so it loads nothing.

import { readFileSync, statSync } from "node:fs";

export const SERVER_WORKER_FLAG: string = "--server-worker";
export const BAZEL_WORKER_FLAG: string = "--persistent_worker";
export const FLAG_FILE_PREFIX: string = "--flagfile=";

/** A path that means something only to the process that was given it, as in `@<(find …)`. */
export function isOwnStream(argument: string): boolean {
  return /^-$|^@?\/(?:dev\/(?:fd\/|std|tty)|proc\/)/.test(argument);
}

export function isForResident(args: readonly string[]): boolean {
  const last = args.at(-1);
  return last === SERVER_WORKER_FLAG || last === BAZEL_WORKER_FLAG || last?.startsWith(FLAG_FILE_PREFIX) === true;
}

/** Maven and Gradle put every option into an argument file. A named pipe must not be read twice. */
function asksForServer(argument: string): boolean {
  if (!argument.startsWith("@")) return argument === "--server";
  try {
    const path = argument.slice(1);
    return statSync(path).isFile() && /(?:^|\s)["']?--server["']?(?:\s|$)/.test(readFileSync(path, "latin1"));
  } catch {
    return false;
  }
}

export function isForServer(args: readonly string[]): boolean {
  const setting = process.env.CORTADO_SERVER;
  if (setting === "0" || args.some(isOwnStream)) return false;
  return setting === "1" || args.some(asksForServer);
}
