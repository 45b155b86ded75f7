// Node's modules that take milliseconds to load, for code that seldom needs them. `import()` would do, but it is
// asynchronous, and one of our own modules makes the bundler wrap all that it shares in lazy initializers.

import type * as ChildProcess from "node:child_process";
import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";
import type * as Os from "node:os";
import type * as Timers from "node:timers/promises";
import type * as Tty from "node:tty";
import type * as V8 from "node:v8";
import type * as WorkerThreads from "node:worker_threads";
import type * as Zlib from "node:zlib";

interface Builtins {
  "node:child_process": typeof ChildProcess;
  "node:crypto": typeof Crypto;
  "node:os": typeof Os;
  "node:timers/promises": typeof Timers;
  "node:tty": typeof Tty;
  "node:v8": typeof V8;
  "node:worker_threads": typeof WorkerThreads;
  "node:zlib": typeof Zlib;
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(import.meta.url)(name);
}
