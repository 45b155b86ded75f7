// The threads that wait for a time, as a binary heap.

import type { JavaThread } from "./java-thread.ts";

interface Timer {
  readonly deadline: number;
  readonly thread: JavaThread;
  /** The thread's `wakings` when it began to wait. If they have grown, the timer is stale. */
  readonly wakings: number;
}

/** Stale timers stay until their time comes, or until there are this many more than threads. */
const SLACK: number = 1024;

function isStale({ thread, wakings }: Timer): boolean {
  return thread.wakings !== wakings;
}

export class Timers {
  private heap: Timer[] = [];

  /** `threadCount` bounds the timers that are not stale. */
  add(thread: JavaThread, deadline: number, threadCount: number): void {
    if (this.heap.length > 2 * threadCount + SLACK) {
      this.heap = this.heap.filter((timer) => !isStale(timer)).sort((a, b) => a.deadline - b.deadline);
    }
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].deadline > deadline; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = { deadline, thread, wakings: thread.wakings };
  }

  /** `Infinity` if no thread waits. */
  get nextDeadline(): number {
    while (this.heap.length > 0 && isStale(this.heap[0])) this.removeFirst();
    return this.heap.length === 0 ? Number.POSITIVE_INFINITY : this.heap[0].deadline;
  }

  /** The thread of `nextDeadline`. */
  removeFirst(): JavaThread {
    const { heap } = this;
    const { thread } = heap[0];
    const last = heap.pop() as Timer;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && heap[child + 1].deadline < heap[child].deadline) child++;
      if (heap[child].deadline >= last.deadline) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = last;
    return thread;
  }
}
