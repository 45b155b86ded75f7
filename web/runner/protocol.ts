// What the page and the worker that runs programs say to each other.

import type { Breakpoint, CompiledMethod, MethodCounts, Moment, Move } from "../../src/vm/debug/types.ts";
import type { Program } from "../protocol.ts";

/** The console keeps this many of the last characters. */
export const CONSOLE_CAPACITY: number = 400_000;

export interface Launch {
  readonly program: Program;
  readonly args: readonly string[];
  /** `step` stops before `main`, and `break` at the first breakpoint. */
  readonly mode: "run" | "step" | "break";
  readonly breakpoints: readonly Breakpoint[];
}

export type Command =
  | ({ readonly kind: "start" } & Launch)
  /** Null ends the input. */
  | { readonly kind: "input"; readonly text: string | null }
  | { readonly kind: "move"; readonly move: Move; readonly breakpoints: readonly Breakpoint[] }
  | { readonly kind: "seek"; readonly time: number }
  | { readonly kind: "pause" | "stop" };

export interface Piece {
  readonly stream: "out" | "err" | "in" | "note";
  readonly text: string;
}

export interface Profile {
  /** Null until they are known. */
  readonly counts: readonly MethodCounts[] | null;
  /** How they were got, unless in the run itself. */
  readonly caveat: string;
  readonly compiled: readonly CompiledMethod[];
}

export type Report =
  | { readonly kind: "loading"; readonly loaded: number; readonly total: number }
  /** `waiting` is for input. */
  | { readonly kind: "running" | "waiting" | "stopped" }
  /** With `replaces`, the pieces are all that the console holds. */
  | { readonly kind: "output"; readonly pieces: readonly Piece[]; readonly replaces: boolean }
  /** `horizon` is the latest time that has been reached. */
  | { readonly kind: "paused"; readonly moment: Moment; readonly horizon: number }
  | { readonly kind: "ended"; readonly exitCode: number; readonly milliseconds: number; readonly horizon: number }
  | ({ readonly kind: "profile" } & Profile)
  | { readonly kind: "failed"; readonly message: string };

/** `run` counts the starts, so that nothing of an old run is taken for the new one's. */
export type Numbered<T> = T & { readonly run: number };
