// `npm run probes`: compares the two compilers on tiny random classes, valid or not, that grammars describe.

import { join } from "node:path";
import { parseArgs } from "node:util";
import { OurCompiler } from "../conformance/our-side.ts";
import { share } from "../conformance/run.ts";
import { Generator } from "../generator/context.ts";
import { listFiles, writeFile } from "../support/files.ts";
import { isError, type RecordedProbe, readProbes } from "./batch.ts";
import { Comparison } from "./comparison.ts";
import { Grammar } from "./grammar.ts";
import { sift } from "./sieve.ts";

const HOME: string = "scripts/probes";
const BATCH_SIZE: number = 500;
/** A switch over a class of the grammar `sealed` whose `permits` clause may form a cycle. */
const HANGS_JAVAC: RegExp = /(?:interface H<X> permits H|class U<X> implements H<X> permits (?:SELF\.)?[UH])\b.*switch/;
const FAMILIES: readonly string[] = listFiles(join(HOME, "grammars"), ".txt").map((file: string): string =>
  file.slice(0, -".txt".length),
);

const USAGE: string = `Usage: npm run probes -- [options] FAMILY...

A family is one of ${FAMILIES.join(", ")};
or all; or a file with one class body on each line.

  --seed N       (default 1)
  --count N      probes of each family (default 2000)
  --sift N       make N times as many, and compare those in which cortado finds one error or none
  --examples N   the shortest examples to show for each kind of difference (default 3)
  --grep REGEX   show only the differences that match
  --record       write javac's outcome before each line of the file, for the tests
`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "2000" },
    sift: { type: "string", default: "0" },
    examples: { type: "string", default: "3" },
    grep: { type: "string", default: "" },
    record: { type: "boolean", default: false },
  },
});

function generate(compiler: OurCompiler, family: string): string[] {
  const grammar = new Grammar([join(HOME, "types.txt"), join(HOME, "grammars", `${family}.txt`)]);
  const random = new Generator(Number(values.seed), 25);
  const count = Number(values.count) * (Number(values.sift) || 1);
  const probes = new Set<string>();
  for (let i = 0; probes.size < count && i < 10 * count; i++) probes.add(grammar.probe(random, 2 + random.below(6)));
  const usable = [...probes].filter((probe: string): boolean => !HANGS_JAVAC.test(probe));
  return Number(values.sift) > 0 ? sift(compiler, usable, Number(values.count)) : usable;
}

function report(family: string, { differences, outcomes, wrong }: Comparison): void {
  const rejected = [...outcomes.values()].filter(isError).length;
  const same = share(outcomes.size - wrong.size, outcomes.size);
  console.log(`${family}: the same verdict and classes for ${same}; javac accepts ${outcomes.size - rejected}`);
  const pattern = new RegExp(values.grep);
  for (const [kind, examples] of [...differences].sort()) {
    const shown = [...examples].filter((example: string): boolean => pattern.test(`${kind} ${example}`));
    if (shown.length > 0) console.log(`${String(shown.length).padStart(5)}  ${kind}`);
    shown.sort((a: string, b: string): number => a.length - b.length);
    for (const example of shown.slice(0, Number(values.examples))) console.log(`         ${example}`);
  }
}

function compare(compiler: OurCompiler, family: string): boolean {
  const isFile = !FAMILIES.includes(family);
  const probes = isFile
    ? readProbes(family).map(({ probe }: RecordedProbe): string => probe)
    : generate(compiler, family);
  const comparison = new Comparison(compiler);
  // A digest depends on the probe's place in its batch.
  comparison.run(probes, values.record ? probes.length : BATCH_SIZE);
  report(family, comparison);
  if (isFile && values.record)
    writeFile(family, probes.map((probe: string): string => `${comparison.outcomes.get(probe)}\t${probe}\n`).join(""));
  return comparison.wrong.size === 0;
}

function main(): number {
  if (positionals.length === 0) {
    console.log(USAGE);
    return 2;
  }
  const compiler = new OurCompiler(false);
  const families = positionals.includes("all") ? FAMILIES : positionals;
  return families.map((family: string): boolean => compare(compiler, family)).includes(false) ? 1 : 0;
}

process.exitCode = main();
