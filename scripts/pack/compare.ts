// Compiles corpora against the embedded pack and against JDK 25's own files, at several releases, and compares the bytes.

import { join } from "node:path";
import { openCtSym } from "../../src/classpath/platform/ct-sym.ts";
import { ImagePlatform } from "../../src/classpath/platform/image.ts";
import { PackPlatform } from "../../src/classpath/platform/pack.ts";
import type { Platform } from "../../src/classpath/platform.ts";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { CommandLine } from "../../src/compiler/options/command-line.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { type Corpus, loadCorpora } from "../conformance/corpora.ts";
import type { Job } from "../conformance/oracle.ts";
import { requireJdk25 } from "../support/tools.ts";

const RELEASES: readonly (number | null)[] = [8, 11, 17, 21, 25, null];
const environment = { ...nodeEnvironment(), jdk: null };
const host = environment.host;

/** A class that does not compile at this release is left out. */
function classesOf(job: Job, release: number | null, platform: Platform): Map<string, Uint8Array> {
  const others = job.options.filter(
    (_: string, i: number): boolean => ![job.options[i], job.options[i - 1]].includes("--release"),
  );
  const line = new CommandLine([...others, "-parameters", ...(release === null ? [] : ["--release", `${release}`])]);
  const { outputs } = compilePaths(
    { options: resolveOptions(line, environment), host, platform, keepGoing: true },
    job.files,
  );
  return new Map(outputs.map(({ binaryName, bytes }: ClassOutput): [string, Uint8Array] => [binaryName, bytes]));
}

function compare(jobs: readonly Job[], release: number | null): boolean {
  const lib = join(requireJdk25(), "lib");
  const installed =
    release === null ? new ImagePlatform(host, join(lib, "modules")) : openCtSym(host, join(lib, "ct.sym"), release);
  if (installed === null) throw new Error(`ct.sym has no release ${release}`);
  const pack = new PackPlatform(host, release);
  const different: string[] = [];
  let total = 0;
  for (const job of jobs) {
    const [expected, actual] = [classesOf(job, release, installed), classesOf(job, release, pack)];
    for (const name of new Set([...expected.keys(), ...actual.keys()])) {
      total++;
      if (Buffer.compare(expected.get(name) ?? Buffer.of(), actual.get(name) ?? Buffer.of()) !== 0)
        different.push(name);
    }
  }
  console.log(
    `release ${release ?? "none"}: ${total - different.length} of ${total} identical`,
    ...different.slice(0, 5),
  );
  return different.length === 0;
}

const jobs = loadCorpora(process.argv.slice(2)).flatMap((corpus: Corpus): readonly Job[] =>
  corpus.kind === "project" ? [corpus] : corpus.jobs,
);
const results = RELEASES.map((release: number | null): boolean => compare(jobs, release));
process.exitCode = results.includes(false) ? 1 : 0;
