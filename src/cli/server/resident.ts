// The bundle of the processes that stay: `cortado javac` with one of the flags of choice.ts as its last argument.

import { runOnce, serveBazel } from "./bazel-worker.ts";
import { BAZEL_WORKER_FLAG, SERVER_WORKER_FLAG } from "./choice.ts";
import { serveServer } from "./worker.ts";

export function run(args: string[], saveCache: () => void): Promise<number> {
  const [flag, others] = [args[args.length - 1], args.slice(0, -1)];
  if (flag === BAZEL_WORKER_FLAG) return serveBazel(others);
  if (flag !== SERVER_WORKER_FLAG) return runOnce(args);
  let isSaved = false;
  return serveServer(others[0], (): void => {
    if (!isSaved) setImmediate(saveCache);
    isSaved = true;
  });
}
