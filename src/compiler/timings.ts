// Adds up the time of each phase, for `--timings`.

export type Phase = "process" | "read" | "parse" | "declare" | "check" | "flow" | "lower" | "generate" | "write";

const PHASES: readonly Phase[] = ["read", "parse", "declare", "check", "flow", "lower", "generate", "write"];

export class Timings {
  readonly milliseconds: Map<Phase, number> = new Map();
  private current: Phase | null = null;
  private since: number = 0;

  /** Ends the running phase and starts another, or none. */
  switchTo(phase: Phase | null): void {
    const now = performance.now();
    if (this.current !== null) this.add(this.current, now - this.since);
    this.current = phase;
    this.since = now;
  }

  add(phase: Phase, milliseconds: number): void {
    this.milliseconds.set(phase, (this.milliseconds.get(phase) ?? 0) + milliseconds);
  }

  /** The phases are summed over the threads, so they can exceed `elapsed`. */
  format(elapsed: number): string {
    const row = (name: string, spent: number = 0): string => `${name.padEnd(9)}${spent.toFixed(0).padStart(7)} ms\n`;
    const phases: readonly Phase[] = this.milliseconds.has("process") ? ["process", ...PHASES] : PHASES;
    return (
      phases.map((phase: Phase): string => row(phase, this.milliseconds.get(phase))).join("") + row("elapsed", elapsed)
    );
  }
}
