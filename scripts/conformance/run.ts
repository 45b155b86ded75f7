// What the comparisons of one conformance run share.

import type { CompilationSetup } from "../../src/compiler/compilation.ts";
import type { Findings } from "./findings.ts";
import type { OurCompiler } from "./our-side.ts";

export interface Run {
  readonly compiler: OurCompiler;
  readonly findings: Findings;
  readonly stopAfter: CompilationSetup["stopAfter"];
  readonly showsDiffs: boolean;
  readonly verifies: boolean;
  /** Of a folder of programs, only those with this verdict from javac. */
  readonly verdict: "accepted" | "rejected" | null;
}

export interface Outcome {
  readonly summary: string;
  /** The source files that did not match javac. */
  readonly failed: ReadonlySet<string>;
}

export function share(part: number, whole: number): string {
  // Rounded down, so that 100% means all.
  return `${part}/${whole} (${whole === 0 ? "-" : (Math.floor((part / whole) * 10000) / 100).toFixed(2)}%)`;
}
