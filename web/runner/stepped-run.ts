// A run under the debugger.

import { Debugger, type Ending } from "../../src/vm/debug/debugger.ts";
import type { Moment } from "../../src/vm/debug/types.ts";
import { WatchedClasses } from "../../src/vm/debug/watcher.ts";
import { DEFAULT_THRESHOLD } from "../../src/vm/settings.ts";
import type { Vm } from "../../src/vm/vm.ts";
import { runInVm } from "./machine.ts";
import type { Command, Piece } from "./protocol.ts";
import { Run } from "./run.ts";

/** A shorter step is not announced as running, which would only flicker. */
const QUIET_MS: number = 200;
/** Of a key that is held down, so that the steps end soon after it is let go. */
const MOST_QUEUED: number = 8;

type Travel = Extract<Command, { kind: "move" | "seek" }>;

export class SteppedRun extends Run {
  private readonly classes: WatchedClasses = new WatchedClasses(this.context.launch.program.classes.keys());
  private readonly debugger: Debugger = new Debugger((attach, signal) => this.launch(attach, signal), this.classes);
  private queue: Travel[] = [];
  private wake: () => void = (): void => undefined;
  /** How many writes the transcript has. A repeated run makes them again. */
  private writeCount: number = 0;

  async start(): Promise<void> {
    const { launch, signal } = this.context;
    const depth = launch.mode === "step" ? "into" : "breakpoint";
    this.queue.unshift({
      kind: "move",
      move: { depth, unit: "instruction", isBackward: false },
      breakpoints: launch.breakpoints,
    });
    signal.addEventListener("abort", (): void => {
      this.debugger.close();
      this.wake();
    });
    while (!signal.aborted) {
      const travel = this.queue.shift();
      if (travel !== undefined) await this.travel(travel);
      else await this.nextCommand();
    }
  }

  override obey(command: Command): void {
    super.obey(command);
    if (command.kind === "seek") this.queue = [command];
    else if (command.kind === "move" && this.queue.length < MOST_QUEUED) this.queue.push(command);
    else if (command.kind === "pause") {
      this.queue = [];
      this.debugger.pause();
    }
    this.wake();
  }

  private nextCommand(): Promise<void> {
    return new Promise<void>((wake: () => void): void => {
      this.wake = wake;
    });
  }

  private async travel(travel: Travel): Promise<void> {
    const { report } = this.context;
    const timer = setTimeout((): void => this.reportRunning(), QUIET_MS);
    const going =
      travel.kind === "seek" ? this.debugger.seek(travel.time) : this.debugger.move(travel.move, travel.breakpoints);
    const place: Moment | Ending = await going.finally((): void => clearTimeout(timer));
    const { horizon } = this.debugger;
    this.transcript.rewindTo(place.time);
    if ("exitCode" in place) {
      report({ kind: "ended", exitCode: place.exitCode, milliseconds: 0, horizon });
      report({ kind: "profile", counts: place.counts, compiled: [], caveat: "" });
    } else report({ kind: "paused", moment: place, horizon });
  }

  private async launch(attach: (vm: Vm) => void, signal: AbortSignal): Promise<number> {
    const { context, classes } = this;
    let writes = 0;
    const write = (stream: Piece["stream"], text: string): void => {
      if (signal.aborted || ++writes <= this.writeCount) return;
      this.writeCount = writes;
      this.transcript.add(stream, text, this.debugger.runningTime);
    };
    const { exitCode } = await runInVm(context, {
      stdin: this.stdin(true, (): number => this.debugger.runningTime),
      settings: {
        fixedTime: context.startedAt,
        jit: { threshold: DEFAULT_THRESHOLD, excludes: ({ owner }): boolean => classes.has(owner) },
      },
      signal,
      write,
      attach,
    });
    return exitCode;
  }
}
