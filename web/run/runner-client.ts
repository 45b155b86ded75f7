// The page's side of the worker that runs programs. The worker stays, with the class library, from run to run.

import { RUNNER } from "../../src/cli/explore/site.ts";
import type { Command, Launch, Numbered, Report } from "../runner/protocol.ts";

/** A worker that has not answered `stop` by then is stuck, and is replaced. */
const PATIENCE_MS: number = 1000;

export class RunnerClient {
  private worker: Worker | null = null;
  private run: number = 0;
  /** Settles when the worker is free of the last run. */
  private idle: Promise<void> = Promise.resolve();
  private stopped: (() => void) | null = null;
  private isActive: boolean = false;

  constructor(private readonly report: (report: Report) => void) {}

  start(launch: Launch): void {
    this.stop();
    this.isActive = true;
    this.send({ kind: "start", ...launch });
  }

  send(command: Command): void {
    const { run } = this;
    void this.idle.then((): void => {
      if (run === this.run) this.connect().postMessage({ ...command, run } satisfies Numbered<Command>);
    });
  }

  stop(): void {
    const { worker, run, isActive } = this;
    this.run++;
    this.isActive = false;
    if (worker === null || !isActive || this.stopped !== null) return;
    this.idle = new Promise((done: () => void): void => {
      const timer = setTimeout((): void => this.discard(), PATIENCE_MS);
      this.stopped = (): void => {
        clearTimeout(timer);
        this.stopped = null;
        done();
      };
    });
    worker.postMessage({ kind: "stop", run } satisfies Numbered<Command>);
  }

  private discard(): void {
    this.worker?.terminate();
    this.worker = null;
    this.stopped?.();
  }

  private connect(): Worker {
    if (this.worker !== null) return this.worker;
    const worker = new Worker(RUNNER, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Numbered<Report>>): void => {
      if (data.kind === "stopped") this.stopped?.();
      else if (data.run === this.run) this.report(data);
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      this.discard();
      this.report({ kind: "failed", message: event.message || "the virtual machine could not be loaded" });
    };
    this.worker = worker;
    return worker;
  }
}
