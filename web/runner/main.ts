// The entry of the worker that runs programs. It keeps the class library from run to run, and nothing else.

import type { ClassLibrary } from "../../src/vm/host/host.ts";
import { fetchLibrary } from "../../src/vm/host/pack/fetched.ts";
import { messageOf } from "../protocol.ts";
import { PlainRun } from "./plain-run.ts";
import type { Command, Launch, Numbered, Report } from "./protocol.ts";
import type { Run, RunContext } from "./run.ts";
import { SteppedRun } from "./stepped-run.ts";
import { TypedInput } from "./typed-input.ts";

const NO_LIBRARY: string = "this site has no class library. Its owner can add one with cortado runtime install";

interface Current {
  readonly controller: AbortController;
  readonly input: TypedInput;
  run: Run | null;
  report(report: Report): void;
}

function serve(): void {
  let library: Promise<ClassLibrary> | null = null;
  let current: Current | null = null;
  const onProgress = (loaded: number, total: number): void => current?.report({ kind: "loading", loaded, total });

  const start = async (own: Current, launch: Launch): Promise<void> => {
    library ??= fetchLibrary(new URL("runtime", location.href).href, { onProgress }).catch((error: unknown): never => {
      library = null;
      throw /pack\.json.*status 404/.test(messageOf(error)) ? new Error(NO_LIBRARY) : error;
    });
    const { controller, input, report } = own;
    const seed = Math.floor(Math.random() * 2 ** 31);
    const context: RunContext = {
      library: await library,
      launch,
      input,
      report,
      seed,
      startedAt: Date.now(),
      signal: controller.signal,
    };
    controller.signal.throwIfAborted();
    own.run = launch.mode === "run" ? new PlainRun(context) : new SteppedRun(context);
    await own.run.start();
  };

  addEventListener("message", ({ data }: MessageEvent<Numbered<Command>>): void => {
    const report = (news: Report): void => postMessage({ ...news, run: data.run } satisfies Numbered<Report>);
    if (data.kind === "start" || data.kind === "stop") {
      current?.controller.abort();
      current = null;
    }
    if (data.kind === "stop") report({ kind: "stopped" });
    else if (data.kind === "start") {
      current = { controller: new AbortController(), input: new TypedInput(), run: null, report };
      start(current, data).catch((error: unknown): void => report({ kind: "failed", message: messageOf(error) }));
    } else {
      if (data.kind === "input") current?.input.add(data.text);
      current?.run?.obey(data);
    }
  });
}

serve();
