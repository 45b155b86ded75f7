// Moves through a run in both directions. Time is the number of the program's own instructions that have run.
//
// A run is repeatable, so going back is running again from the start. The trace tells beforehand where a step back
// ends, and the moments shortly before that are kept on the way, so most steps back need no run at all.

import { Inspector } from "./inspection.ts";
import { type Launcher, Playback } from "./playback.ts";
import { type Footprint, type Goal, goalOf, Mark, Trace } from "./trace.ts";
import type { Breakpoint, MethodCounts, Moment, Move } from "./types.ts";
import type { WatchedClasses } from "./watcher.ts";

const MOST_MOMENTS: number = 600;
/** How many instructions, and how many lines, before its target a repeated run keeps. */
const LOOK_BACK: number = 30;

export interface Ending {
  readonly time: number;
  readonly exitCode: number;
  readonly counts: readonly MethodCounts[];
}

export class Debugger {
  private playback: Playback;
  private readonly inspector: Inspector = new Inspector();
  private readonly trace: Trace = new Trace();
  private readonly moments: Map<number, Moment> = new Map();
  private ending: Ending | null = null;
  /** The time that is shown. The playback may be elsewhere. */
  private time: number = -1;
  /** The horizon before the trace was last made again. */
  private reached: number = 0;
  private mustPause: boolean = false;

  constructor(
    private readonly launch: Launcher,
    private readonly classes: WatchedClasses,
  ) {
    this.playback = new Playback(launch, classes);
  }

  /** The latest time that has been reached. */
  get horizon(): number {
    return this.ending?.time ?? Math.max(this.reached, this.trace.end - 1);
  }

  /** The time of the instruction that is running. */
  get runningTime(): number {
    return this.playback.time;
  }

  /** The first move starts the program. One at a time. */
  async move(move: Move, breakpoints: readonly Breakpoint[]): Promise<Moment | Ending> {
    const lines = new Set(
      breakpoints.map(({ className, line }: Breakpoint) => this.classes.lineNumber(className, line)),
    );
    this.mustPause = false;
    const goal = goalOf(move, await this.footprintAt(this.time), lines);
    return this.seek(move.isBackward ? await this.searchBack(goal) : await this.searchOn(goal));
  }

  async seek(wanted: number): Promise<Moment | Ending> {
    const time = Math.max(0, Math.min(wanted, this.horizon));
    if (time !== this.ending?.time && !this.moments.has(time)) {
      for (const earlier of time < this.playback.time ? this.timesBefore(time) : []) await this.capture(earlier);
      await this.capture(time);
    }
    this.time = time;
    return this.moments.get(time) ?? (this.ending as Ending);
  }

  /** Ends a move forward at the program's next instruction. */
  pause(): void {
    this.mustPause = true;
  }

  close(): void {
    this.playback.abort();
  }

  /** Runs on, or else again, until `holds`, but at least up to `time`. */
  private async play(time: number, holds: Goal): Promise<void> {
    if (time <= this.playback.time) {
      this.playback.abort();
      this.playback = new Playback(this.launch, this.classes);
    }
    const { playback, trace } = this;
    await playback.runUntil((now: number, footprint: Footprint): boolean => {
      if (now === trace.end) trace.add(footprint);
      return now >= time && holds(footprint);
    });
    const { exitCode, watcher } = playback;
    if (exitCode !== null) this.ending ??= { time: playback.time, exitCode, counts: watcher?.counts() ?? [] };
  }

  private async capture(time: number): Promise<void> {
    if (time !== this.playback.time) await this.play(time, (): boolean => true);
    const { watcher, exitCode } = this.playback;
    if (watcher === null || exitCode !== null) return;
    if (this.moments.size === MOST_MOMENTS) this.moments.delete(this.moments.keys().next().value as number);
    this.moments.set(time, this.inspector.inspect(watcher, time));
  }

  private timesBefore(time: number): number[] {
    const times: number[] = [];
    let lineCount = 0;
    for (let earlier = time - 1; earlier >= this.trace.start && lineCount < LOOK_BACK; earlier--) {
      const isLine = ((this.trace.at(earlier)?.marks ?? 0) & Mark.ReachesLine) !== 0;
      if (isLine) lineCount++;
      if ((isLine || earlier >= time - LOOK_BACK) && !this.moments.has(earlier)) times.push(earlier);
    }
    return times.reverse();
  }

  /** Null before the start and after the end. */
  private async footprintAt(time: number): Promise<Footprint | null> {
    if (time < 0 || time === this.ending?.time) return null;
    if (this.trace.at(time) === null) await this.retrace(time);
    return this.trace.at(time);
  }

  /** The trace has forgotten that time, so it is made again up to there. */
  private async retrace(time: number): Promise<void> {
    this.reached = this.horizon;
    this.trace.end = 0;
    this.playback.abort();
    this.playback = new Playback(this.launch, this.classes);
    await this.play(time, (): boolean => true);
  }

  private async searchBack(goal: Goal): Promise<number> {
    for (let time = this.time - 1; time > 0; time--) {
      if (this.mustPause) return time;
      const footprint = this.trace.at(time) ?? (await this.footprintAt(time));
      if (footprint !== null && goal(footprint)) return time;
    }
    return 0;
  }

  private async searchOn(goal: Goal): Promise<number> {
    const { trace, ending } = this;
    for (let time = this.time + 1; time < trace.end; time++) if (goal(trace.at(time) as Footprint)) return time;
    if (ending !== null && trace.end === ending.time) return ending.time;
    await this.play(
      Math.max(trace.end, this.time + 1),
      (footprint: Footprint): boolean => this.mustPause || goal(footprint),
    );
    return this.playback.time;
  }
}
