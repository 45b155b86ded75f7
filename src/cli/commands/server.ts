// `cortado server`: shows or stops this user's compile servers. A client starts one with `--listen`.

import { readdirSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { errorCode, printError, printOut } from "../../node/output.ts";
import { SOCKET_SUFFIX, serverFolder } from "../server/address.ts";
import { type Reply, type Request, receive, type ServerStatus, send, type WorkerStatus } from "../server/protocol.ts";
import { serve } from "../server/server.ts";

const HELP: string = `Usage: cortado server status [--json]
       cortado server stop

A compile server starts with the first \`cortado javac --server\`, and leaves when it has been idle for half an hour.
There is one for each installed version of cortado that is in use.

  status   show them; the exit status is 1 if none is running
  stop     end them; jobs that are under way are then done by their clients
`;

const PATIENCE_MS: number = 5000;

/** Null if no server answers there. */
function ask(path: string, request: Request): Promise<ServerStatus | null> {
  return new Promise((resolve: (status: ServerStatus | null) => void): void => {
    const socket = connect(path);
    socket.setTimeout(PATIENCE_MS, (): void => {
      printError(`warning: the server at ${path} does not answer\n`);
      if (request.kind === "stop") rmSync(path, { force: true });
      socket.destroy();
    });
    socket.on("error", (error: Error): void => {
      if (errorCode(error) === "ECONNREFUSED") rmSync(path, { force: true });
    });
    socket.on("close", (): void => resolve(null));
    receive(socket, (reply: Reply): void => resolve(reply.kind === "status" ? reply.status : null));
    send(socket, request);
  });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function describe({ pid, version, seconds, jobs, waiting, megabytes, workers }: ServerStatus): string {
  const age = seconds < 120 ? counted(seconds, "second") : counted(Math.round(seconds / 60), "minute");
  const lines = workers.map(
    (worker: WorkerStatus): string =>
      `  worker ${worker.pid}: ${worker.isBusy ? "busy" : "idle"}, ${counted(worker.jobs, "job")}, ${worker.megabytes} MB\n`,
  );
  return `server ${pid}: cortado ${version}, running for ${age}, ${counted(jobs, "job")}${waiting > 0 ? ` (${waiting} waiting)` : ""}, ${megabytes} MB\n${lines.join("")}`;
}

export async function run(args: string[]): Promise<number> {
  const call = args.join(" ");
  if (args.length === 2 && args[0] === "--listen") return serve(args[1]).then((): number => 0);
  if (!["status", "status --json", "stop"].includes(call)) {
    const isHelp = args.includes("--help") || args.includes("-h");
    (isHelp ? printOut : printError)(HELP);
    return isHelp ? 0 : 2;
  }
  const folder = serverFolder();
  const sockets = (folder === null ? [] : readdirSync(folder)).filter((name: string): boolean =>
    name.endsWith(SOCKET_SUFFIX),
  );
  const answers = await Promise.all(
    sockets.map((name: string) => ask(join(folder ?? "", name), { kind: call === "stop" ? "stop" : "status" })),
  );
  const servers = answers.filter((status: ServerStatus | null): status is ServerStatus => status !== null);
  if (call === "status --json") printOut(`${JSON.stringify({ version: 1, servers }, null, 2)}\n`);
  else if (servers.length === 0) printOut("No server is running.\n");
  else
    printOut(
      servers.map(call === "stop" ? ({ pid }: ServerStatus): string => `stopped server ${pid}\n` : describe).join(""),
    );
  if (folder === null)
    printError("warning: there can be no server here: it needs Linux or macOS, and a folder that only you can open\n");
  return call === "stop" || servers.length > 0 ? 0 : 1;
}
