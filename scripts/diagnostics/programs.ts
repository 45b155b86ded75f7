// A folder of independent programs, each with javac's verdict in the cache.

import { loadCorpora } from "../conformance/corpora.ts";
import { type Job, runOracle } from "../conformance/oracle.ts";

export function judgedPrograms(folder: string): readonly Job[] {
  const [corpus] = loadCorpora([folder]);
  if (corpus.kind !== "programs") throw new Error(`${folder} is not a folder of programs`);
  runOracle(corpus.jobs);
  return corpus.jobs;
}
