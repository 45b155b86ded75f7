// A worker of the compile server: takes on each job's folder and environment, and sends back what it prints.

import { existsSync, statSync } from "node:fs";
import { NodeHost } from "../../node/file-system.ts";
import { expandArguments } from "../javac/invocation.ts";
import { folderIdentity } from "./address.ts";
import { isOwnStream } from "./choice.ts";
import { JobDropped, runResident } from "./job.ts";
import { cancellationPath, type Job, type Output, type Reply, type WorkerReply } from "./protocol.ts";

const CHECK_INTERVAL_MS: number = 50;
const MEBIBYTE: number = 1024 * 1024;

function reply(message: Reply): void {
  const sent: WorkerReply = { reply: message, megabytes: Math.round(process.memoryUsage.rss() / MEBIBYTE) };
  // If the server is gone, `disconnect` follows.
  process.send?.(sent, undefined, undefined, (): void => {});
}

/** False if this process cannot stand in for the client. */
function become({ folder, folderIdentity: identity, env, umask, args }: Job): boolean {
  for (const name of Object.keys(process.env)) if (!Object.hasOwn(env, name)) delete process.env[name];
  for (const [name, value] of Object.entries(env)) if (process.env[name] !== value) process.env[name] = value;
  process.umask(umask);
  try {
    process.chdir(folder);
    const isPipe = (argument: string): boolean => argument.startsWith("@") && !statSync(argument.slice(1)).isFile();
    if (folderIdentity(".") !== identity || args.some(isPipe)) return false;
    return !expandArguments(args, new NodeHost()).some(
      (argument: string): boolean => argument === "--watch" || isOwnStream(argument),
    );
  } catch {
    // The client will meet the same trouble, and say so.
    return false;
  }
}

async function perform(job: Job, isWanted: () => boolean): Promise<Reply> {
  const output: Output[] = [];
  let nextCheck = performance.now() + CHECK_INTERVAL_MS;
  const write = (stream: number, bytes: Uint8Array): void => {
    if (bytes.length > 0) output.push({ stream, text: Buffer.from(bytes).toString("latin1") });
    if (job.isOnTerminal && output.length > 0) reply({ kind: "output", output: output.splice(0) });
  };
  const checkWanted = (isLastChance: boolean = false): void => {
    if (!isLastChance && performance.now() < nextCheck) return;
    nextCheck = performance.now() + CHECK_INTERVAL_MS;
    if (!isWanted()) throw new JobDropped();
  };
  try {
    if (!become(job)) return { kind: "declined" };
    return {
      kind: "done",
      status: await runResident(job.args, { isOnTerminal: job.isOnTerminal, write, checkWanted }),
      output,
    };
  } catch (error: unknown) {
    if (!(error instanceof JobDropped)) throw error;
    return { kind: "declined" };
  } finally {
    // The folder may be about to be removed or unmounted.
    process.chdir("/");
  }
}

/** Resolves when the server has gone. */
export function serveServer(socket: string, onJobDone: () => void): Promise<number> {
  const server = process.ppid;
  const cancellation = cancellationPath(socket, process.pid);
  // If the server is killed, the client does the job itself, and this copy of it must write nothing.
  const isWanted = (): boolean => process.ppid === server && !existsSync(cancellation);
  let current: Promise<void> = Promise.resolve();
  process.on("message", (job: Job): void => {
    current = perform(job, isWanted).then((result: Reply): void => {
      reply(result);
      if (result.kind === "done" && result.status === 0) onJobDone();
    });
  });
  return new Promise((resolve: (status: number) => void): void => {
    process.on("disconnect", (): void => void current.then((): void => resolve(0)));
  });
}
