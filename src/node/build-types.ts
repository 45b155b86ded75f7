// What a build is asked for, and what it gives back.

import type { Host } from "../classpath/host.ts";
import type { Platform } from "../classpath/platform.ts";
import type { ClassOutput } from "../compiler/compilation.ts";
import type { NativeHeader } from "../compiler/native-headers.ts";
import type { CompilerOptions } from "../compiler/options/options.ts";
import type { Timings } from "../compiler/timings.ts";
import type { Report } from "../diagnostics/finish.ts";
import type { Overlay } from "../processing/overlay.ts";

export interface BuildRequest {
  readonly options: CompilerOptions;
  readonly host: Host;
  /** One that is already open, for a job that is small enough to stay on this thread. */
  readonly platform?: Platform;
  /** Each file once. */
  readonly paths: readonly string[];
  /** What `host` shows in place of the files on disk, so that workers can do the same. */
  readonly overlay?: Overlay;
  /** The number of worker threads, which may be 0; by default it follows the size of the job. */
  readonly jobs?: number;
  readonly timings?: Timings;
  /** Called now and then during a long build. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface BuildResult {
  /** If it has errors, nothing is to be written. */
  readonly report: Report;
  readonly classes: readonly ClassOutput[];
  readonly headers: readonly NativeHeader[];
  /** For an incremental build: see `Finder.referencedClasses`. */
  readonly referenced?: readonly string[];
}
