// The page's side of the worker: one call at a time, and a fresh worker after one that runs too long.

import type { CallMessage, CallName, InputOf, Library, ResultOf, WorkerMessage } from "../protocol.ts";

const TIME_LIMIT_SECONDS: number = 15;

export class Engine {
  private libraries: Promise<readonly Library[]> = Promise.resolve([]);
  private librariesIdentity: string = "";
  private worker: Worker | null = null;
  private sentLibraries: readonly Library[] | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  /** For the calls from now on. `load` is called only if `identity` is new. */
  useLibraries(identity: string, load: () => Promise<readonly Library[]>): void {
    if (identity !== this.librariesIdentity) this.libraries = load();
    this.librariesIdentity = identity;
  }

  call<K extends CallName>(name: K, input: InputOf<K>): Promise<ResultOf<K>> {
    const { libraries } = this;
    const result = this.queue.then(async (): Promise<ResultOf<K>> => this.send(name, input, await libraries));
    this.queue = result.catch((): null => null);
    return result;
  }

  private send<K extends CallName>(name: K, input: InputOf<K>, wanted: readonly Library[]): Promise<ResultOf<K>> {
    const worker = this.worker ?? new Worker("worker.js", { type: "module" });
    const libraries = this.sentLibraries === wanted ? null : wanted;
    this.worker = worker;
    this.sentLibraries = wanted;
    return new Promise((done: (result: ResultOf<K>) => void, fail: (error: Error) => void): void => {
      let timer = 0;
      const abandon = (reason: string): void => {
        clearTimeout(timer);
        worker.terminate();
        this.worker = null;
        this.sentLibraries = null;
        fail(new Error(reason));
      };
      const overrun = (): void =>
        abandon(`the compiler ran for more than ${TIME_LIMIT_SECONDS} seconds, and was stopped`);
      worker.onerror = (): void => abandon("the compiler could not be started");
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage<K>>): void => {
        clearTimeout(timer);
        if (data.kind === "working") timer = window.setTimeout(overrun, TIME_LIMIT_SECONDS * 1000);
        else if (data.kind === "done") done(data.result);
        else if (data.kind === "failed") fail(new Error(data.message));
      };
      worker.postMessage({ name, input, libraries } satisfies CallMessage<K>);
    });
  }
}
