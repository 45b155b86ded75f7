// The compile server: takes jobs from its socket, hands them to workers, and leaves when it is idle. It compiles nothing.

import { linkSync, lstatSync, rmSync } from "node:fs";
import { createServer, type Server, type Socket } from "node:net";
import { availableParallelism, totalmem } from "node:os";
import { VERSION } from "../../compiler/version.ts";
import { printOut } from "../../node/output.ts";
import { HEARTBEAT_MS, type Job, type Reply, type Request, receive, type ServerStatus, send } from "./protocol.ts";
import { type Limits, type Ticket, WorkerPool } from "./workers.ts";

const MEBIBYTE: number = 1024 * 1024;
const DEFAULT_IDLE_SECONDS: number = 30 * 60;
const DEFAULT_MEGABYTES: number = 1024;
const MAX_WORKERS: number = 8;

function setting(name: string, fallback: number): number {
  const value = Number(process.env[name]);
  return value > 0 ? value : fallback;
}

/** Two workers even on one core, so that a small job need not wait for a large one. Half the memory at most. */
function limits(): Limits {
  const megabytes = setting("CORTADO_SERVER_MEMORY", DEFAULT_MEGABYTES);
  const fitting = Math.floor(
    Math.min(totalmem(), process.constrainedMemory() || totalmem()) / MEBIBYTE / 2 / megabytes,
  );
  const workers = Math.max(2, Math.min(availableParallelism(), fitting, MAX_WORKERS));
  return { megabytes, workers: setting("CORTADO_SERVER_WORKERS", workers) };
}

class CompileServer {
  private readonly pool: WorkerPool;
  private readonly clients: Set<Socket> = new Set();
  private readonly inode: number;
  private readonly ticker: NodeJS.Timeout = setInterval((): void => this.tick(), HEARTBEAT_MS);
  private readonly idleMs: number = 1000 * setting("CORTADO_SERVER_IDLE", DEFAULT_IDLE_SECONDS);
  private lastUsed: number = performance.now();
  private jobs: number = 0;

  constructor(
    private readonly listener: Server,
    private readonly path: string,
  ) {
    this.inode = lstatSync(path).ino;
    this.pool = new WorkerPool(path, limits());
    listener.on("connection", (socket: Socket): void => this.accept(socket));
    for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, (): void => this.stop());
  }

  /** False if the socket was removed, or is another server's by now. */
  private get isReachable(): boolean {
    return lstatSync(this.path, { throwIfNoEntry: false })?.ino === this.inode;
  }

  private accept(socket: Socket): void {
    // A client may go at any time, and `close` follows.
    socket.on("error", (): void => {});
    receive(socket, (request: Request | null): void => {
      if (request?.kind === "job" && !this.clients.has(socket) && this.listener.listening)
        this.take(socket, request.job);
      else {
        if (request?.kind === "stop") this.stop();
        send(socket, { kind: "status", status: this.status() });
        socket.destroySoon();
      }
    });
  }

  private take(socket: Socket, job: Job): void {
    const ticket: Ticket = { job, answer: (reply: Reply): void => send(socket, reply) };
    this.jobs++;
    this.clients.add(socket);
    socket.on("close", (): void => {
      this.clients.delete(socket);
      this.lastUsed = performance.now();
      this.pool.cancel(ticket);
    });
    this.pool.submit(ticket);
  }

  private tick(): void {
    for (const socket of this.clients) send(socket, { kind: "alive" });
    if (this.clients.size === 0 && (performance.now() - this.lastUsed > this.idleMs || !this.isReachable)) this.stop();
  }

  private status(): ServerStatus {
    const { jobs, pool } = this;
    const megabytes = Math.round(process.memoryUsage.rss() / MEBIBYTE);
    return {
      pid: process.pid,
      version: VERSION,
      seconds: Math.round(process.uptime()),
      jobs,
      waiting: pool.waiting.length,
      megabytes,
      workers: pool.statuses,
    };
  }

  /** The clients of the jobs that are under way then do those themselves. */
  private stop(): void {
    if (this.isReachable) rmSync(this.path, { force: true });
    clearInterval(this.ticker);
    this.listener.close();
    this.pool.close();
  }
}

/** Resolves once it listens at `path`, or another server does. It says so on standard output, for the client that waits. */
export function serve(path: string): Promise<void> {
  // A link either makes the socket appear whole or fails. Of several servers that start at once, one wins.
  const draft = `${path}.${process.pid}`;
  const listener = createServer();
  return new Promise((resolve: () => void, reject: (error: Error) => void): void => {
    rmSync(draft, { force: true });
    listener.once("error", reject).listen(draft, (): void => {
      let isFirst = true;
      try {
        linkSync(draft, path);
      } catch {
        isFirst = false;
      }
      rmSync(draft, { force: true });
      printOut("\n");
      if (isFirst) new CompileServer(listener, path);
      else listener.close();
      resolve();
    });
  });
}
