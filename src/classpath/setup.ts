// What a finder is made from.

import type { Log } from "../diagnostics/log.ts";
import type { Settings } from "../model/context.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { Host } from "./host.ts";
import type { SearchOptions } from "./options.ts";
import type { Platform } from "./platform/system.ts";

/**
 * How the finder hands over a source file that a look-up has found. It sets `unit.module` between the two calls.
 * With `mayCompile` false the unit only supplies declarations, whatever `-implicit` says, so its bodies can be skipped.
 */
export interface SourceLoader {
  parse(path: string, bytes: Uint8Array, mayCompile: boolean): CompilationUnit;
  enter(unit: CompilationUnit, mayCompile: boolean): void;
}

export interface FinderSetup {
  readonly host: Host;
  readonly platform: Platform;
  readonly search: SearchOptions;
  readonly settings: Settings;
  readonly log: Log;
  readonly sources: SourceLoader;
}
