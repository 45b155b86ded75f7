// Bazel's persistent worker, with its JSON protocol: a request on standard input, a response on standard output.

import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { printError, printOut } from "../../node/output.ts";
import { run } from "../commands/javac.ts";
import { FLAG_FILE_PREFIX } from "./choice.ts";
import { runResident } from "./job.ts";

interface WorkRequest {
  readonly arguments?: readonly string[];
  readonly requestId?: number;
  readonly cancel?: boolean;
}

/** Bazel writes a request on one line, but the protocol allows any layout. Throws `SyntaxError` at the end of a bad one. */
async function* requests(): AsyncGenerator<WorkRequest> {
  let text = "";
  let depth = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    let start = 0;
    for (const { 0: token, index } of line.matchAll(/"(?:[^"\\]+|\\.)*"|[{}]/g)) {
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      if (token !== "}" || depth > 0) continue;
      yield JSON.parse(text + line.slice(start, index + 1));
      [text, start] = ["", index + 1];
    }
    text += line.slice(start);
  }
  if (text.trim() !== "") yield JSON.parse(text);
}

/** Each line of such a file is one argument, with no quoting. One that cannot be read stays, as an unknown option. */
function withFlagFiles(args: readonly string[]): string[] {
  return args.flatMap((argument: string): string[] => {
    const path = argument.slice(FLAG_FILE_PREFIX.length);
    return argument.startsWith(FLAG_FILE_PREFIX) && existsSync(path)
      ? readFileSync(path, "utf8").replace(/\n$/, "").split("\n")
      : [argument];
  });
}

/** `common` are the arguments that the worker was started with. Resolves when Bazel closes the stream. */
export async function serveBazel(common: readonly string[]): Promise<number> {
  try {
    for await (const { arguments: args = [], requestId = 0, cancel } of requests()) {
      // Requests are done one by one, so the one to cancel has been answered already.
      if (cancel) continue;
      const chunks: Uint8Array[] = [];
      const write = (_: number, bytes: Uint8Array): void => void chunks.push(bytes.slice());
      const exitCode = await runResident(withFlagFiles([...common, ...args]), {
        isOnTerminal: false,
        write,
        checkWanted: (): void => {},
      });
      printOut(`${JSON.stringify({ exitCode, output: Buffer.concat(chunks).toString(), requestId })}\n`);
    }
    return 0;
  } catch (error: unknown) {
    if (!(error instanceof SyntaxError)) throw error;
    printError(`error: a work request is not JSON: ${error.message}\n`);
    return 2;
  }
}

/** The same action without a worker, as in a sandbox or on a remote machine. */
export function runOnce(args: readonly string[]): Promise<number> {
  return run(withFlagFiles(args));
}
