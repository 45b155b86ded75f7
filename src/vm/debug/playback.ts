// One run of a program from its start, which can be held before any of the program's instructions.

import type { Frame } from "../execution/frame.ts";
import { GIVE_WAY } from "../execution/interpreter.ts";
import type { Observer, Vm } from "../vm.ts";
import type { Footprint } from "./trace.ts";
import { type WatchedClasses, Watcher } from "./watcher.ts";

/** Runs the program in a fresh VM, the same way each time, and gives its exit status. `attach` comes before any code. */
export type Launcher = (attach: (vm: Vm) => void, signal: AbortSignal) => Promise<number>;

/** Asked before each instruction whether to hold the program there. */
export type Condition = (time: number, footprint: Footprint) => boolean;

/** Threads take turns of up to this many of the program's instructions, so that races show within a few steps. */
const LONGEST_TURN: number = 24;

export class Playback {
  /** The time of the instruction that it is held at, or the number of all instructions once it has ended. */
  time: number = -1;
  exitCode: number | null = null;
  watcher: Watcher | null = null;
  private readonly controller: AbortController = new AbortController();
  private condition: Condition = (): boolean => true;
  private outcome: { resolve(): void; reject(error: unknown): void } | null = null;
  private release: (() => void) | null = null;
  private turnLeft: number = LONGEST_TURN;
  private random: number = 1;

  constructor(
    private readonly launch: Launcher,
    private readonly classes: WatchedClasses,
  ) {}

  /** Settles when the condition holds, or the program has ended. */
  runUntil(condition: Condition): Promise<void> {
    if (this.exitCode !== null) return Promise.resolve();
    this.condition = condition;
    return new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
      this.outcome = { resolve, reject };
      if (this.release === null) this.start();
      else this.release();
    });
  }

  abort(): void {
    this.controller.abort();
  }

  private start(): void {
    const attach = (vm: Vm): void => {
      const watcher = new Watcher(vm, this.classes);
      this.watcher = watcher;
      vm.observer = (frame: Frame): ReturnType<Observer> => this.observe(watcher, frame);
    };
    const ended = (exitCode: number): void => {
      this.exitCode = exitCode;
      this.time++;
      this.outcome?.resolve();
    };
    this.launch(attach, this.controller.signal).then(ended, (error: unknown): void => this.outcome?.reject(error));
  }

  private observe(watcher: Watcher, frame: Frame): ReturnType<Observer> {
    const method = watcher.methodOf(frame);
    if (method === null) return undefined;
    if (--this.turnLeft < 0) {
      this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
      this.turnLeft = 2 + ((this.random >>> 8) % LONGEST_TURN);
      if (watcher.vm.scheduler.hasReadyThread) return GIVE_WAY;
    }
    if (!this.condition(++this.time, watcher.enter(frame, method))) return undefined;
    // Whoever waits goes on only after the stack has unwound.
    this.outcome?.resolve();
    return new Promise<void>((release: () => void): void => {
      this.release = release;
    });
  }
}
