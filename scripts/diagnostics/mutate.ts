// Writes mutants of the programs in a folder that javac accepts, and has javac judge them.
// Usage: mutate.ts PROGRAMS OUT [--count N] [--seed N]

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { type Job, readVerdict } from "../conformance/oracle.ts";
import { writeFile } from "../support/files.ts";
import { mutate, Random } from "./mutator.ts";
import { judgedPrograms } from "./programs.ts";

/** Longer programs cost time and exercise no more rules. */
const MAX_LENGTH = 12_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "1000" }, seed: { type: "string", default: "1" } },
});
const [programs, out] = positionals;
if (out === undefined || existsSync(out)) {
  console.error("usage: mutate PROGRAMS OUT [--count N] [--seed N], where OUT does not exist yet");
  process.exit(2);
}

const originals = judgedPrograms(programs)
  .filter((job: Job): boolean => readVerdict(job).status === 0)
  .map((job: Job): [string, string] => [job.files[0], readFileSync(job.files[0], "utf8")])
  .filter(([, text]: [string, string]): boolean => text.length <= MAX_LENGTH && text.includes("{"));
if (originals.length === 0) throw new Error(`javac accepts no short program in ${programs}`);

const random = new Random(Number(values.seed));
for (let made = 0; made < Number(values.count); ) {
  const [path, text] = random.pick(originals);
  const mutant = mutate(text, random);
  if (mutant === null) continue;
  const folder = join(out, String(made++));
  writeFile(join(folder, basename(path)), mutant.text);
  writeFile(join(folder, "edit.txt"), mutant.description);
}
console.log(`${judgedPrograms(out).length} mutants of ${originals.length} programs are in ${out}`);
