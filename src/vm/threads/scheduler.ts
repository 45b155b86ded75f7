// Gives the threads their turns, keeps the limits on time and work, and lets the host's event loop run in between.

import { resume } from "../execution/activation.ts";
import { Stop, type StopReason } from "../execution/failures.ts";
import { Frame } from "../execution/frame.ts";
import { newBareThrowable } from "../execution/stack-traces.ts";
import { PAUSE, type Task } from "../execution/tasks.ts";
import type { Vm } from "../vm.ts";
import { type JavaThread, ThreadStatus } from "./java-thread.ts";
import { Timers } from "./timers.ts";

/** The fuel of one turn, while other threads are ready. */
const TURN: number = 2_000_000;
/** The bounds of a grant. Compiled code leaves for the interpreter when one is used up, so they should be few. */
const SMALLEST_GRANT: number = 50_000;
const LARGEST_GRANT: number = 1 << 27;
/** Under a fixed clock an instruction takes a nanosecond. */
const FUEL_FOR_A_MILLISECOND: number = 1_000_000;
/** The interpreter is far slower than a grant assumes, so it looks at the clock after this many safepoints. */
const PATIENCE: number = 4096;
const MOST_LOCKS: number = 1 << 23;
const LONGEST_TIMEOUT: number = 2 ** 31 - 1;

export class Scheduler {
  readonly threads: Set<JavaThread> = new Set();
  /** Whether the running thread must hand control back once its stack has unwound. */
  wantsControl: boolean = false;
  private firstReady: JavaThread | null = null;
  private lastReady: JavaThread | null = null;
  private readonly timers: Timers = new Timers();
  private readonly waiting: Map<unknown, JavaThread[]> = new Map();

  /** The fuel used before the current grant, and the size of that. */
  private spent: number = 0;
  private granted: number = 0;
  private grantedAt: number = 0;
  /** The fuel that compiled code is expected to use in a millisecond. */
  private rate: number = 20_000;
  private patience: number = PATIENCE;
  private turnEnd: number = TURN;
  private shuffle: number;
  private mustCollect: boolean = false;

  /** On the host's clock. */
  private startedAt: number;
  private eventLoopAt: number;
  /** How far a fixed clock has jumped while every thread slept. */
  private skipped: number = 0;
  private standingStill: Promise<void> | null = null;
  private hostWaits: number = 0;
  private rouse: () => void = (): void => {};
  private request: Stop | null = null;

  constructor(private readonly vm: Vm) {
    this.startedAt = vm.host.clock.elapsed();
    this.eventLoopAt = this.startedAt;
    this.shuffle = vm.settings.seed | 0;
  }

  /** The fuel used so far: about the number of instructions. */
  get work(): number {
    return this.spent + this.granted - this.vm.fuel;
  }

  /** Milliseconds since some moment, as Java sees them. */
  get time(): number {
    const { host, settings } = this.vm;
    return settings.fixedTime === null ? host.clock.elapsed() : this.work / FUEL_FOR_A_MILLISECOND + this.skipped;
  }

  /** Milliseconds since the VM started, as Java sees them. */
  get uptime(): number {
    return this.vm.settings.fixedTime === null ? this.time - this.startedAt : this.time;
  }

  /** Milliseconds since 1970, as Java sees them. */
  get now(): number {
    const { host, settings } = this.vm;
    return settings.fixedTime === null ? host.clock.now() : settings.fixedTime + this.time;
  }

  /** A dormant thread counts as started, but runs only once it is woken. */
  start(thread: JavaThread, task: Task, isDormant: boolean = false): void {
    thread.frames.push(new Frame(null, [], task));
    thread.isBlocked = true;
    this.threads.add(thread);
    if (!isDormant) this.wake(thread);
  }

  /** The running thread waits until it is woken, or until `time` reaches the deadline. */
  *block(status: ThreadStatus, deadline?: number, isInterruptible: boolean = false): Task {
    const { thread } = this.vm;
    thread.isBlocked = true;
    thread.isInterruptible = isInterruptible;
    thread.setStatus(status);
    if (deadline !== undefined) this.timers.add(thread, deadline, this.threads.size);
    this.wantsControl = true;
    yield PAUSE;
    thread.setStatus(ThreadStatus.Runnable);
  }

  /** A blocked thread now waits for something else, which neither time nor an interrupt ends. */
  keepBlocked(thread: JavaThread, status: ThreadStatus): void {
    thread.wakings++;
    thread.isInterruptible = false;
    thread.setStatus(status);
  }

  wake(thread: JavaThread): void {
    if (!thread.isBlocked) return;
    thread.isBlocked = false;
    thread.wakings++;
    this.enqueue(thread);
    if (this.vm.fuel > TURN) this.limitFuel(TURN);
  }

  /** Blocks until `wakeAll` is called with the same key. */
  *waitFor(key: unknown, status: ThreadStatus): Task {
    this.waiting.set(key, [...(this.waiting.get(key) ?? []), this.vm.thread]);
    yield* this.block(status);
  }

  wakeAll(key: unknown): void {
    for (const thread of this.waiting.get(key) ?? []) this.wake(thread);
    this.waiting.delete(key);
  }

  /** The running thread waits for the host, as for input, while the others go on. */
  *awaitHost(event: Promise<unknown>): Task {
    const { thread } = this.vm;
    const settle = (): void => {
      this.hostWaits--;
      this.wake(thread);
      this.rouse();
    };
    this.hostWaits++;
    event.then(settle, settle);
    yield* this.block(ThreadStatus.Runnable);
  }

  /** Nothing runs until the promise has settled, and that time does not count. The caller unwinds the stack. */
  standStill(until: Promise<void>): void {
    this.standingStill = until;
    this.wantsControl = true;
  }

  /** The running thread gives up its turn at its next safepoint, if another is ready. */
  endTurn(): void {
    this.turnEnd = 0;
    this.interrupt();
  }

  get hasReadyThread(): boolean {
    return this.firstReady !== null;
  }

  /** The running thread's turn ends at once. The caller unwinds the stack. */
  preempt(): void {
    this.turnEnd = -1;
    this.wantsControl = true;
  }

  /** Makes the next safepoint call `isTurnOver`. */
  interrupt(): void {
    if (this.vm.fuel > 0) this.limitFuel(0);
  }

  /** From outside, between turns. */
  requestStop(reason: StopReason): void {
    this.request = new Stop(reason, 1);
    this.rouse();
  }

  /** From outside, between turns: the threads that wait may have something to do. */
  notice(): void {
    this.rouse();
  }

  /** At a safepoint of the interpreter: whether the stack must unwind. */
  isTurnOver(): boolean {
    const { vm } = this;
    if (vm.fuel >= 0 && (--this.patience > 0 || !this.isOverdue())) return false;
    const elapsed = vm.host.clock.elapsed();
    this.measureRate(elapsed);
    this.checkLimits(elapsed);
    this.wakeSleepers();
    this.mustCollect = vm.collector.isDue();
    const isOver = this.firstReady !== null && this.work > this.turnEnd;
    this.wantsControl ||= isOver || this.mustCollect || elapsed - this.eventLoopAt >= vm.settings.turnMilliseconds;
    if (isOver) this.turnEnd = -1;
    this.grant(elapsed);
    return this.wantsControl;
  }

  /** Runs the threads until the VM stops. Any other error is a fault of the VM. */
  async run(): Promise<Stop> {
    try {
      for (let current: JavaThread | null = null; ; ) {
        current = this.runThreads(current);
        await this.pause(current === null && this.firstReady === null);
        if (this.request !== null) return this.request;
      }
    } catch (error) {
      if (error instanceof Stop) return error;
      throw error;
    }
  }

  /** Until the event loop must run. It gives the thread whose turn is not over. */
  private runThreads(unfinished: JavaThread | null): JavaThread | null {
    const { vm } = this;
    for (let current = unfinished; ; ) {
      const elapsed = vm.host.clock.elapsed();
      this.checkLimits(elapsed);
      if (this.standingStill !== null || elapsed - this.eventLoopAt >= vm.settings.turnMilliseconds) return current;
      current ??= this.beginTurn(elapsed);
      if (current === null) return null;
      this.wantsControl = false;
      resume(vm, current);
      if (this.mustCollect) this.collect(current);
      if (current.frames.length === 0) this.threads.delete(current);
      else if (!current.isBlocked && this.turnEnd >= 0) continue;
      else if (!current.isBlocked) this.enqueue(current);
      current = null;
    }
  }

  private beginTurn(elapsed: number): JavaThread | null {
    const { vm } = this;
    this.wakeSleepers();
    const thread = this.firstReady;
    if (thread === null) return null;
    this.firstReady = thread.next;
    thread.next = null;
    if (thread !== vm.thread) vm.monitors.switchThreads(vm.thread, thread);
    vm.thread = thread;
    // With a seed, turns differ in length, so that another seed gives another order.
    this.shuffle = (Math.imul(this.shuffle, 1664525) + 1013904223) | 0;
    this.turnEnd = this.work + (vm.settings.seed === 0 ? TURN : 1 + ((this.shuffle >>> 8) % TURN));
    this.grant(elapsed);
    return thread;
  }

  /** The thread that has filled the heap gets the error, at the safepoint where it stands. */
  private collect(thread: JavaThread): void {
    const { vm } = this;
    this.mustCollect = false;
    if (vm.collector.collect()) return;
    if (vm.settings.stopsAtMemoryLimit) vm.stop("memory");
    vm.exception = newBareThrowable(vm, "java/lang/OutOfMemoryError", "Java heap space");
    this.wantsControl = false;
    resume(vm, thread);
  }

  private enqueue(thread: JavaThread): void {
    if (this.firstReady === null) this.firstReady = thread;
    else (this.lastReady as JavaThread).next = thread;
    this.lastReady = thread;
  }

  private wakeSleepers(): void {
    const { timers } = this;
    if (timers.nextDeadline === Number.POSITIVE_INFINITY) return;
    for (const { time } = this; timers.nextDeadline <= time; ) this.wake(timers.removeFirst());
  }

  private checkLimits(elapsed: number): void {
    const { settings } = this.vm;
    if (elapsed - this.startedAt > settings.milliseconds) this.vm.stop("time");
    // Only a loop that enters a monitor and never leaves it gets this far.
    if (this.vm.thread.locks.length > MOST_LOCKS) this.vm.stop("memory");
    if (this.work > settings.instructions) this.vm.stop("instructions");
  }

  private isOverdue(): boolean {
    this.patience = PATIENCE;
    const { host, settings } = this.vm;
    if (settings.fixedTime !== null) return false;
    const elapsed = host.clock.elapsed();
    return elapsed - this.grantedAt > settings.turnMilliseconds || elapsed >= this.timers.nextDeadline;
  }

  private measureRate(elapsed: number): void {
    const used = this.granted - this.vm.fuel;
    if (used >= SMALLEST_GRANT) this.rate = Math.min(used / (elapsed - this.grantedAt + 0.01), 2 * this.rate);
  }

  /** Enough fuel to last until something is due. Under a fixed clock that must not depend on the host's speed. */
  private grant(elapsed: number): void {
    const { settings } = this.vm;
    const { work } = this;
    let fuel: number;
    if (settings.fixedTime !== null)
      fuel = Math.min(TURN, (this.timers.nextDeadline - this.time) * FUEL_FOR_A_MILLISECOND);
    else {
      const due = Math.min(this.timers.nextDeadline, this.startedAt + settings.milliseconds);
      const milliseconds = Math.min(due - elapsed, settings.turnMilliseconds);
      fuel = Math.min(Math.max(milliseconds * this.rate, SMALLEST_GRANT), LARGEST_GRANT);
    }
    if (this.firstReady !== null) fuel = Math.min(fuel, this.turnEnd - work);
    this.grantedAt = elapsed;
    this.spent = work;
    this.granted = Math.max(Math.min(fuel, settings.instructions - work), 0) | 0;
    this.vm.fuel = this.granted;
  }

  private limitFuel(fuel: number): void {
    this.granted -= this.vm.fuel - fuel;
    this.vm.fuel = fuel;
  }

  private async pause(isIdle: boolean): Promise<void> {
    const { clock } = this.vm.host;
    const { standingStill } = this;
    if (standingStill !== null) {
      const before = clock.elapsed();
      this.standingStill = null;
      await Promise.race([standingStill, this.roused(Number.POSITIVE_INFINITY, true)]);
      this.rouse();
      this.startedAt += clock.elapsed() - before;
    } else if (!isIdle || !(await this.idle())) await nextTurnOfEventLoop();
    this.eventLoopAt = clock.elapsed();
  }

  /** Waits until a thread may be ready, and says whether the event loop has run. */
  private async idle(): Promise<boolean> {
    const { settings, host } = this.vm;
    const delay = this.timers.nextDeadline - this.time;
    const isEndless = delay === Number.POSITIVE_INFINITY;
    if (isEndless && this.hostWaits === 0 && settings.stopsAtDeadlock) this.vm.stop("deadlock");
    if (!isEndless && settings.fixedTime !== null) this.skipped += Math.max(delay, 0) + 1e-6;
    if (!isEndless && (settings.fixedTime !== null || delay < 0.5)) return false;
    await this.roused(Math.min(delay, this.startedAt + settings.milliseconds + 1 - host.clock.elapsed()), false);
    return true;
  }

  /** Settles after that time, or when `rouse` is called: for a stop alone if `awaitsStop`. */
  private roused(milliseconds: number, awaitsStop: boolean): Promise<void> {
    return new Promise((resolve: () => void): void => {
      const timer = awaitsStop ? undefined : setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMEOUT));
      this.rouse = (): void => {
        clearTimeout(timer);
        if (!awaitsStop || this.request !== null) resolve();
      };
    });
  }
}

/** `setTimeout` would take a millisecond or more each time. */
function nextTurnOfEventLoop(): Promise<void> {
  return new Promise((resolve: () => void): void => {
    if (typeof setImmediate === "function") setImmediate(resolve);
    else {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = (): void => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    }
  });
}
