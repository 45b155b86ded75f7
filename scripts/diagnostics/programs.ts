// A folder of independent programs, each with javac's verdict in the cache.

import { loadCorpora } from "../conformance/corpora.ts";
import { type Job, readVerdict, runOracle } from "../conformance/oracle.ts";

const TOOL_OPTION: RegExp =
  /^(--debug|-XDfind|--should-stop|--diags|-doe|-proc:only|-processor|-Xplugin|-profile|-Xdoclint)/;

/** Left out are the programs that crash javac, and those that need processors, plugins, doclint or its debugging options. */
function isComparable(job: Job): boolean {
  const { status, output } = readVerdict(job);
  return (
    status <= 1 &&
    !output.includes("compiler.err.proc.") &&
    !job.options.some((option: string): boolean => TOOL_OPTION.test(option))
  );
}

export function judgedPrograms(folder: string): readonly Job[] {
  const [corpus] = loadCorpora([folder]);
  if (corpus.kind !== "programs") throw new Error(`${folder} is not a folder of programs`);
  runOracle(corpus.jobs);
  return corpus.jobs.filter(isComparable);
}
