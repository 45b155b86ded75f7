// Bundled with one mutant of the compiler. It compiles stage after stage, cheapest first, until an output is not the
// recorded one, and prints a verdict. With no record yet, it makes one.
// Arguments: the record's path, then the wider corpora.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadCorpora } from "../conformance/corpora.ts";
import { OurCompiler } from "../conformance/our-side.ts";
import { SAMPLES } from "../generator/samples.ts";
import { digest, loadCases } from "../support/cases.ts";
import { writeFile } from "../support/files.ts";

interface Work {
  readonly name: string;
  readonly options: readonly string[];
  readonly files: readonly string[];
}

/** Far more than any job takes, even on a busy machine. */
const SECONDS: number = 600;
const [recordPath, ...wider] = process.argv.slice(2);

function* cases(): Generator<Work> {
  for (const { name, path, releases, options } of [...loadCases("run"), ...loadCases("compile")]) {
    for (const release of releases)
      yield { name: `${name} ${release}`, options: [...options, "--release", `${release}`], files: [path] };
  }
}

function* samples(): Generator<Work> {
  for (const [index, { name, options, files }] of SAMPLES.entries()) {
    const sources = Object.entries(files()).map(([path, text]) => [
      join(`${recordPath}.samples`, `${index}`, path),
      text,
    ]);
    for (const [path, text] of sources) if (!existsSync(path)) writeFile(path, text);
    yield { name: `${name} ${options}`, options, files: sources.map(([path]) => path) };
  }
}

function* corpus(name: string): Generator<Work> {
  for (const each of loadCorpora([name])) {
    if (each.kind === "project") yield each;
    else for (const job of each.jobs) yield { ...job, name: job.files[0] };
  }
}

const compiler = new OurCompiler(false);

/** Null if there is no output. */
function digestOf({ options, files }: Work): string | null {
  try {
    const { outputs, succeeded } = compiler.compile(options, files, { deferBodies: files.length > 200 }, SECONDS);
    return succeeded && outputs.length > 0
      ? digest(new Map(outputs.map(({ binaryName, bytes }) => [binaryName, bytes])))
      : null;
  } catch {
    return null;
  }
}

const isRecording: boolean = !existsSync(recordPath);
const record: Record<string, string | null> = isRecording ? {} : JSON.parse(readFileSync(recordPath, "utf8"));

/** The name of the first work whose output has changed. */
function firstChange(...stages: Iterable<Work>[]): string | null {
  for (const works of stages) {
    for (const work of works) {
      if (isRecording) record[work.name] = digestOf(work);
      else if (record[work.name] !== null && record[work.name] !== digestOf(work)) return work.name;
    }
  }
  return null;
}

/** java.base is slow, so it is asked only about a mutant that is known to change something. */
function verdict(): string {
  const inSamples = firstChange(cases(), samples());
  if (inSamples !== null) return `caught by ${inSamples}`;
  const elsewhere = firstChange(...wider.map(corpus));
  if (elsewhere === null && !isRecording) return "no change";
  return firstChange(corpus("java.base")) === null ? `MISSED: it changes ${elsewhere}` : "caught by java.base";
}

console.log(verdict());
if (isRecording) writeFile(recordPath, JSON.stringify(record));
