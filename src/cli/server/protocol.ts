// What passes between a client, the server and its workers. On the socket, each message is one line of JSON.

import type { Socket } from "node:net";

/** One call of `cortado javac`, with all that its meaning depends on. */
export interface Job {
  readonly args: readonly string[];
  readonly folder: string;
  /** The folder's device and inode. In a sandbox, the same path may be another folder. */
  readonly folderIdentity: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly umask: number;
  readonly isOnTerminal: boolean;
}

export type Request =
  { readonly kind: "job"; readonly job: Job } | { readonly kind: "status" } | { readonly kind: "stop" };

/** The bytes are in `text`, one a character. */
export interface Output {
  readonly stream: number;
  readonly text: string;
}

export interface WorkerStatus {
  readonly pid: number;
  readonly jobs: number;
  readonly megabytes: number;
  readonly isBusy: boolean;
}

export interface ServerStatus {
  readonly pid: number;
  readonly version: string;
  readonly seconds: number;
  readonly jobs: number;
  readonly waiting: number;
  readonly megabytes: number;
  readonly workers: readonly WorkerStatus[];
}

export type Reply =
  /** Sent every second, so that a client can tell a long job from a server that hangs. */
  | { readonly kind: "alive" }
  /** Only for a terminal. Other output waits for the end, so that a client that takes over prints nothing twice. */
  | { readonly kind: "output"; readonly output: readonly Output[] }
  | { readonly kind: "done"; readonly output: readonly Output[]; readonly status: number }
  /** The client is to do the job itself. */
  | { readonly kind: "declined" }
  | { readonly kind: "status"; readonly status: ServerStatus };

export interface WorkerReply {
  readonly reply: Reply;
  readonly megabytes: number;
}

export const HEARTBEAT_MS: number = 1000;

/** The worker stops its job when this file is there. It cannot be told by a message, since it computes without a pause. */
export function cancellationPath(socket: string, workerPid: number): string {
  return `${socket}.cancel-${workerPid}`;
}

export function send(socket: Socket, message: Request | Reply): void {
  socket.write(`${JSON.stringify(message)}\n`);
}

/** A line that is no JSON ends the connection. */
export function receive<Message>(socket: Socket, take: (message: Message) => void): void {
  let pending: Buffer[] = [];
  socket.on("data", (data: Buffer): void => {
    let rest = data;
    for (let end = rest.indexOf("\n"); end >= 0 && !socket.destroyed; end = rest.indexOf("\n")) {
      const line = Buffer.concat([...pending, rest.subarray(0, end)]).toString();
      pending = [];
      rest = rest.subarray(end + 1);
      let message: Message;
      try {
        message = JSON.parse(line);
      } catch {
        socket.destroy();
        return;
      }
      take(message);
    }
    pending.push(rest);
  });
}
