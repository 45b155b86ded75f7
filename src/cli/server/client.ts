// The thin client: gives a job to the server, which it starts if need be. It is a bundle of its own, and loads little.

import type * as ChildProcess from "node:child_process";
import { fstatSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import type * as Tty from "node:tty";
import { errorCode, STDERR, writeStream } from "../../node/output.ts";
import { folderIdentity, socketPath } from "./address.ts";
import { HEARTBEAT_MS, type Job, type Reply, receive, send } from "./protocol.ts";

/** A server that says nothing for this long is taken to hang. A busy machine may well hold it up for some seconds. */
const PATIENCE_MS: number = 10 * HEARTBEAT_MS;

/** The exit status; or there is no server; or the client must do the job. */
type Outcome = number | "absent" | "failed";

function describeJob(args: readonly string[]): Job {
  const umask = process.umask(0o077);
  process.umask(umask);
  const isOnTerminal = fstatSync(STDERR).isCharacterDevice() && (require("node:tty") as typeof Tty).isatty(STDERR);
  return { args, folder: process.cwd(), folderIdentity: folderIdentity("."), env: process.env, umask, isOnTerminal };
}

/** Ctrl-C ends this process, and the closed socket tells the server. */
function submit(path: string, job: Job): Promise<Outcome> {
  return new Promise((resolve: (outcome: Outcome) => void): void => {
    const socket = connect(path);
    const finish = (outcome: Outcome): void => {
      resolve(outcome);
      socket.destroy();
    };
    socket.setTimeout(PATIENCE_MS, (): void => {
      // The next client then starts a new server, and this one leaves if it ever wakes.
      rmSync(path, { force: true });
      finish("failed");
    });
    socket.on("error", (error: Error): void => {
      // A server that was killed has left its socket behind.
      if (errorCode(error) === "ECONNREFUSED") rmSync(path, { force: true });
      finish(errorCode(error) === "ECONNREFUSED" || errorCode(error) === "ENOENT" ? "absent" : "failed");
    });
    socket.on("close", (): void => finish("failed"));
    receive(socket, (reply: Reply): void => {
      if (reply.kind === "output" || reply.kind === "done")
        for (const { stream, text } of reply.output) writeStream(stream, Buffer.from(text, "latin1"));
      if (reply.kind === "done") finish(reply.status);
      else if (reply.kind === "declined") finish("failed");
    });
    send(socket, { kind: "job", job });
  });
}

/** Resolves when the server listens, has found another one there, or has failed. */
function startServer(path: string): Promise<void> {
  const { spawn }: typeof ChildProcess = require("node:child_process");
  return new Promise((resolve: () => void): void => {
    // It holds none of our streams, or a build tool that reads them to their end would wait for it.
    const server = spawn(process.execPath, [join(__dirname, "../bin/cortado.cjs"), "server", "--listen", path], {
      cwd: "/",
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const finish = (): void => {
      clearTimeout(timer);
      server.stdout.destroy();
      server.unref();
      resolve();
    };
    const timer = setTimeout(finish, PATIENCE_MS);
    server.on("error", finish);
    server.stdout.on("data", finish).on("end", finish);
  });
}

/** The exit status, or null if the caller must compile by itself. */
export async function compileOnServer(args: readonly string[]): Promise<number | null> {
  try {
    const path = socketPath(join(__dirname, "resident.cjs"));
    if (path === null) return null;
    const job = describeJob(args);
    let outcome = await submit(path, job);
    if (outcome === "absent") {
      await startServer(path);
      outcome = await submit(path, job);
    }
    return typeof outcome === "number" ? outcome : null;
  } catch (error: unknown) {
    if (errorCode(error) === undefined) throw error;
    return null;
  }
}
