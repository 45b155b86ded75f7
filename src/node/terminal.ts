// Tells a terminal from a file or pipe.

import { fstatSync } from "node:fs";
import { builtin } from "./builtins.ts";
import { residentJob } from "./resident.ts";

/** Node's module for terminals takes milliseconds to load, so ask only when the answer matters. */
export function isTerminal(stream: number): boolean {
  try {
    return residentJob()?.isOnTerminal ?? (fstatSync(stream).isCharacterDevice() && builtin("node:tty").isatty(stream));
  } catch {
    return false;
  }
}
