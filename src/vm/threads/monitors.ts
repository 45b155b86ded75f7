// Monitors. Only one thread runs at a time, so it takes a free one by noting it in its own `locks`, and objects need no
// lock word. Those locks are made known to the others when the thread loses its turn.

import { failure } from "../execution/failures.ts";
import type { Task } from "../execution/tasks.ts";
import type { JavaObject } from "../heap/values.ts";
import type { Vm } from "../vm.ts";
import { type JavaThread, ThreadStatus } from "./java-thread.ts";

type Queues = Map<JavaObject, Set<JavaThread>>;

function join(queues: Queues, object: JavaObject, thread: JavaThread): void {
  queues.set(object, (queues.get(object) ?? new Set<JavaThread>()).add(thread));
}

function withdraw(queues: Queues, object: JavaObject, thread: JavaThread): boolean {
  const queue = queues.get(object);
  const wasThere = queue?.delete(thread) ?? false;
  if (queue?.size === 0) queues.delete(object);
  return wasThere;
}

export class Monitors {
  /** The monitors of the threads that are not running, and those that have been promised to one. */
  private readonly owners: Map<JavaObject, JavaThread> = new Map();
  private readonly entrants: Queues = new Map();
  private readonly waiters: Queues = new Map();

  constructor(private readonly vm: Vm) {}

  tryEnter(object: JavaObject): boolean {
    if (this.owners.size !== 0 && this.owners.has(object)) return false;
    this.vm.thread.locks.push(object);
    return true;
  }

  /** False if the running thread does not hold it. */
  release(object: JavaObject): boolean {
    const { locks } = this.vm.thread;
    if (locks.length > 0 && locks[locks.length - 1] === object) locks.pop();
    else if (locks.includes(object)) locks.splice(locks.lastIndexOf(object), 1);
    else return false;
    if (this.entrants.size !== 0 && !locks.includes(object)) this.admitNext(object);
    return true;
  }

  holds(object: JavaObject): boolean {
    return this.vm.thread.locks.includes(object);
  }

  ownerOf(object: JavaObject): JavaThread | null {
    return this.holds(object) ? this.vm.thread : (this.owners.get(object) ?? null);
  }

  /** The monitor that a thread waits to enter, or waits on. */
  awaitedBy(thread: JavaThread): JavaObject | null {
    return [...this.entrants, ...this.waiters].find(([, queue]) => queue.has(thread))?.[0] ?? null;
  }

  /** Afterwards `tryEnter` succeeds. */
  *awaitRelease(object: JavaObject): Task {
    const { thread, scheduler } = this.vm;
    while ((this.owners.get(object) ?? thread) !== thread) {
      join(this.entrants, object, thread);
      yield* scheduler.block(ThreadStatus.Blocked);
      thread.wasOvertaken = true;
    }
    thread.wasOvertaken = false;
    this.owners.delete(object);
  }

  *enter(object: JavaObject): Task {
    yield* this.awaitRelease(object);
    this.tryEnter(object);
  }

  /** `Object.wait`. It says whether the thread was notified. */
  *wait(object: JavaObject, milliseconds: number): Task<boolean> {
    const { thread, scheduler } = this.vm;
    this.checkOwner(object);
    if (thread.isInterrupted) return false;
    const held = thread.locks;
    thread.locks = held.filter((lock) => lock !== object);
    this.admitNext(object);
    join(this.waiters, object, thread);
    const isTimed = milliseconds > 0;
    const deadline = isTimed ? scheduler.time + milliseconds : undefined;
    yield* scheduler.block(isTimed ? ThreadStatus.WaitingTimed : ThreadStatus.Waiting, deadline, true);
    const wasNotified = !withdraw(this.waiters, object, thread);
    yield* this.awaitRelease(object);
    thread.locks = held;
    return wasNotified;
  }

  notify(object: JavaObject, all: boolean): void {
    this.checkOwner(object);
    for (const thread of this.waiters.get(object) ?? []) {
      // One that has timed out or been interrupted would use the notification up.
      if (!thread.isBlocked) continue;
      withdraw(this.waiters, object, thread);
      join(this.entrants, object, thread);
      this.vm.scheduler.keepBlocked(thread, ThreadStatus.Blocked);
      if (!all) return;
    }
  }

  /** For a thread that has ended. */
  releaseAll(): void {
    const { locks } = this.vm.thread;
    while (locks.length > 0) this.release(locks[locks.length - 1]);
  }

  switchThreads(from: JavaThread, to: JavaThread): void {
    for (const lock of from.locks) this.owners.set(lock, from);
    for (const lock of to.locks) this.owners.delete(lock);
  }

  private checkOwner(object: JavaObject): void {
    if (!this.holds(object)) throw failure("IllegalMonitorStateException", "current thread is not owner");
  }

  /** The running thread may take the monitor again first, which spares a switch; but not twice, or the other starves. */
  private admitNext(object: JavaObject): void {
    const [thread] = this.entrants.get(object) ?? [];
    if (thread === undefined) return;
    withdraw(this.entrants, object, thread);
    if (thread.wasOvertaken) this.owners.set(object, thread);
    this.vm.scheduler.wake(thread);
  }
}
