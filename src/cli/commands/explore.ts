// `cortado explore`: serves the browser page on loopback.

import { existsSync, statSync } from "node:fs";
import type { Server } from "node:http";
import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { errorCode, printOut } from "../../node/output.ts";
import { packageFile } from "../../node/package-files.ts";
import { pipedFile } from "../../node/standard-input.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import { runTool } from "../class-tools/tool.ts";
import { serveExplorer, urlOf } from "../explore/server.ts";

/** A browser keeps saved work by port, so the port should be the same each time. */
const USUAL_PORT: number = 8025;

const HELP: string = `Usage: cortado explore [--port N] [FILE...]

Serves a page on this machine where you type Java and see what it becomes. Each FILE (.java, .class or .jar) is opened
in it. The compiler runs in the browser, and the files on disk are never changed.

  --port N   the port; 0 for any free one (default: ${USUAL_PORT} if it is free)
`;

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["--port ="], needsNoArguments: true, main }, args);
}

async function main(line: Arguments): Promise<number> {
  const port = line.value("--port");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 0xffff))
    throw new UsageError(`--port needs a number from 0 to 65535, not '${port}'`);
  if (pipedFile() !== null) throw new UsageError("explore opens files, not standard input");
  for (const path of line.inputs) {
    if (!/\.(?:java|class|jar)$/i.test(path)) throw new UsageError(`${path} is not a .java, .class or .jar file`);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`${path}: no such file`);
  }
  const folder = packageFile("dist/explorer");
  if (!existsSync(folder)) throw new SystemFailure("the page has not been built: run npm run build");
  const server = await serveExplorer(folder, line.inputs, Number(port ?? USUAL_PORT)).catch(
    (error: unknown): Promise<Server> => {
      if (errorCode(error) !== "EADDRINUSE") throw error;
      if (port !== undefined) throw new SystemFailure(`port ${port} is in use`);
      return serveExplorer(folder, line.inputs, 0);
    },
  );
  printOut(`The explorer is at ${urlOf(server)} (Ctrl-C stops it)\n`);
  return 0;
}
