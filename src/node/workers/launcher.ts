// The entry of a worker thread: loads the worker's bundle through the code cache.

import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { loadBundle } from "../code-cache.ts";
import type * as Worker from "./worker.ts";

const bundle = loadBundle<typeof Worker>(join(__dirname, "worker.cjs"), require);
const reply = bundle.exports.perform(workerData);
if (reply.kind === "done") bundle.saveCache();
parentPort?.postMessage(reply, reply.kind === "done" ? [reply.bytes.buffer] : []);
