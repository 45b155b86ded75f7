// The server's workers. Each is a process that does one job at a time, so a job has a folder and an environment of its
// own, and one that runs out of memory or hangs costs only its worker.

import { type ChildProcess, spawn } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { engineFlags } from "../../node/engine.ts";
import { packageFile } from "../../node/package-files.ts";
import { SERVER_WORKER_FLAG } from "./choice.ts";
import { cancellationPath, type Job, type Reply, type WorkerReply, type WorkerStatus } from "./protocol.ts";

/** With a cold job's flags, a worker is warm after half as many jobs. There are none for an engine that was not measured. */
const COLD_FLAGS: readonly string[] = engineFlags({ versions: process.versions, execArgv: [], env: process.env }, true);
/** Most trees die young if they are given the room. Left alone, V8 drops code and shrinks the heap between two builds. */
export const WORKER_FLAGS: readonly string[] = [
  "--min-semi-space-size=32",
  "--max-semi-space-size=64",
  ...(COLD_FLAGS.length === 0 ? [] : [...COLD_FLAGS, "--no-memory-reducer", "--no-flush-bytecode"]),
];
/** A worker that has not dropped a cancelled job by then is asked to end, and after as long again it is killed. */
const GRACE_MS: number = 2000;
/** All but the warmest worker leave after this long without a job. */
const SPARE_MS: number = 5 * 60 * 1000;

export interface Limits {
  readonly workers: number;
  /** A worker that holds more after a job is replaced. */
  readonly megabytes: number;
}

/** A job, from when it arrives until it is answered or cancelled. */
export interface Ticket {
  readonly job: Job;
  answer(reply: Reply): void;
}

class Worker {
  jobs: number = 0;
  /** How long it has worked, which is how warm it is. */
  workedMs: number = 0;
  megabytes: number = 0;
  ticket: Ticket | null = null;
  private since: number = 0;
  private timer: NodeJS.Timeout | undefined = undefined;
  private readonly child: ChildProcess;

  constructor(
    private readonly socket: string,
    onFree: () => void,
    onGone: () => void,
  ) {
    const args = [...WORKER_FLAGS, packageFile("bin/cortado-javac.cjs"), socket, SERVER_WORKER_FLAG];
    // In a process group of its own, so that a javac or a processor's JVM ends with it.
    this.child = spawn(process.execPath, args, { detached: true, stdio: ["ignore", "ignore", "ignore", "ipc"] });
    this.child.on("message", ({ reply, megabytes }: WorkerReply): void => {
      this.megabytes = megabytes;
      if (reply.kind === "output") this.ticket?.answer(reply);
      else {
        this.finish(reply);
        onFree();
      }
    });
    const end = (): void => {
      this.finish({ kind: "declined" });
      this.signal("SIGKILL");
      onGone();
    };
    this.child.on("error", end).on("exit", end);
  }

  get status(): WorkerStatus {
    return { pid: this.child.pid ?? 0, jobs: this.jobs, megabytes: this.megabytes, isBusy: this.ticket !== null };
  }

  start(ticket: Ticket): void {
    clearTimeout(this.timer);
    this.ticket = ticket;
    this.since = performance.now();
    this.child.send(ticket.job);
  }

  cancel(): void {
    try {
      writeFileSync(cancellationPath(this.socket, this.status.pid), "");
    } catch {
      // The folder is gone. A signal will do.
    }
    this.after(GRACE_MS, (): void => this.end());
  }

  /** It finishes writing its files first. */
  end(): void {
    this.signal("SIGTERM");
    this.after(GRACE_MS, (): void => this.signal("SIGKILL"));
  }

  after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }

  private finish(reply: Reply): void {
    const { ticket } = this;
    clearTimeout(this.timer);
    if (ticket === null) return;
    this.ticket = null;
    ticket.answer(reply);
    this.jobs++;
    this.workedMs += performance.now() - this.since;
    rmSync(cancellationPath(this.socket, this.status.pid), { force: true });
  }

  private signal(name: NodeJS.Signals): void {
    try {
      if (this.child.pid !== undefined) process.kill(-this.child.pid, name);
    } catch {
      // The group has ended.
    }
  }
}

export class WorkerPool {
  readonly waiting: Ticket[] = [];
  private workers: Worker[] = [];

  constructor(
    private readonly socket: string,
    private readonly limits: Limits,
  ) {
    // The first job is on its way.
    this.addWorker();
  }

  get statuses(): WorkerStatus[] {
    return this.workers.map(({ status }: Worker): WorkerStatus => status);
  }

  submit(ticket: Ticket): void {
    this.waiting.push(ticket);
    this.dispatch();
  }

  /** Does nothing for one that has been answered. */
  cancel(ticket: Ticket): void {
    if (this.waiting.includes(ticket)) this.waiting.splice(this.waiting.indexOf(ticket), 1);
    this.workers.find((worker: Worker): boolean => worker.ticket === ticket)?.cancel();
  }

  /** The process ends once they all have. */
  close(): void {
    for (const ticket of this.waiting.splice(0)) ticket.answer({ kind: "declined" });
    for (const worker of this.workers) this.retire(worker);
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const free = this.workers.find(({ ticket }: Worker): boolean => ticket === null);
      if (free === undefined && this.workers.length >= this.limits.workers) return;
      (free ?? this.addWorker()).start(this.waiting.shift() as Ticket);
    }
  }

  private addWorker(): Worker {
    const onFree = (): void => {
      this.workers.sort((a: Worker, b: Worker): number => b.workedMs - a.workedMs);
      if (worker.megabytes > this.limits.megabytes || !this.workers.includes(worker)) this.retire(worker);
      else worker.after(SPARE_MS, (): void => void (worker !== this.workers[0] && this.retire(worker)));
      this.dispatch();
    };
    const onGone = (): void => {
      this.remove(worker);
      this.dispatch();
    };
    const worker: Worker = new Worker(this.socket, onFree, onGone);
    this.workers.push(worker);
    return worker;
  }

  private retire(worker: Worker): void {
    this.remove(worker);
    worker.end();
  }

  private remove(worker: Worker): void {
    this.workers = this.workers.filter((other: Worker): boolean => other !== worker);
  }
}
