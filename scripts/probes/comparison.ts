// Compiles probes with both compilers, and groups those that differ.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { describeDifference } from "../conformance/class-diff.ts";
import { Findings } from "../conformance/findings.ts";
import { expectedClassesFolder, type Job, readVerdict, runOracle } from "../conformance/oracle.ts";
import type { OurCompiler } from "../conformance/our-side.ts";
import { refusalsOf, type Batch as VerifierBatch } from "../conformance/verifier.ts";
import { cacheFolder, listFiles, writeFile } from "../support/files.ts";
import { digestOf, indexOf, isError, OPTIONS, PRELUDES, sourceOf, verdictsOf } from "./batch.ts";

export const TIME_LIMIT_SECONDS: number = 120;

export interface Batch extends Job {
  readonly probes: readonly string[];
}

/** A probe with the classes that javac made of it. */
interface Accepted {
  readonly probe: string;
  readonly folder: string;
  readonly classes: ClassOutput[];
}

export function writeBatch(probes: readonly string[]): Batch {
  const source = sourceOf(probes);
  const preludes = PRELUDES.map((path: string): string => readFileSync(path, "utf8"));
  const key = createHash("sha1").update(`${OPTIONS}${source}${preludes}`).digest("hex");
  const folder = join(cacheFolder(), "probes", key.slice(0, 16));
  const file = join(folder, "Probes.java");
  writeFile(file, source);
  return { probes, folder, options: OPTIONS, files: [...PRELUDES, file] };
}

export function chunks(probes: readonly string[], size: number): string[][] {
  const found: string[][] = [];
  for (let i = 0; i < probes.length; i += size) found.push(probes.slice(i, i + size));
  return found;
}

export class Comparison {
  /** Examples, by the kind of difference. */
  readonly differences: Map<string, Set<string>> = new Map();
  /** The key of javac's first error, or the digest of its classes. A probe that crashes javac has none. */
  readonly outcomes: Map<string, string> = new Map();
  /** The probes that only one compiler accepts, or whose classes differ. */
  readonly wrong: Set<string> = new Set();
  private readonly accepted: Map<string, Accepted> = new Map();

  constructor(private readonly compiler: OurCompiler) {}

  /** An error hides later phases, so the probes without one are compiled again until classes come out. */
  run(probes: readonly string[], batchSize: number): void {
    for (let groups = chunks(probes, batchSize); groups.length > 0; ) {
      const batches = groups.map(writeBatch);
      runOracle(batches);
      groups = batches.flatMap((batch: Batch): string[][] => this.compare(batch));
    }
    this.setAsideUnverifiable();
  }

  /** Leaves out the differences where the JVM refuses javac's classes. */
  private setAsideUnverifiable(): void {
    const suspects = [...this.wrong].flatMap((probe: string): Accepted | [] => this.accepted.get(probe) ?? []);
    const batches = suspects.map(
      ({ folder, classes }: Accepted): VerifierBatch => ({ scratch: folder, against: folder, classes }),
    );
    for (const { batch } of refusalsOf(new Findings(), batches)) {
      const { probe } = suspects[batches.indexOf(batch)];
      this.wrong.delete(probe);
      this.outcomes.delete(probe);
      for (const examples of this.differences.values())
        for (const example of examples) if (example.startsWith(probe)) examples.delete(example);
    }
  }

  private note(kind: string, example: string): void {
    this.differences.set(kind, (this.differences.get(kind) ?? new Set<string>()).add(example));
  }

  /** Gives the groups of probes that need another compilation. */
  private compare(batch: Batch): string[][] {
    const { probes } = batch;
    const { status, output } = readVerdict(batch);
    // Above 1, javac crashed: splitting the batch finds the probe to leave out.
    if (status > 1) return probes.length === 1 ? [] : chunks(probes, Math.ceil(probes.length / 4));
    const expected = verdictsOf(probes, output);
    // After some cycles javac finds fault with `Object` itself, in every other probe.
    const cyclic = probes.filter((_: string, i: number): boolean => expected[i] === "err.cyclic.inheritance");
    if (cyclic.length > 0 && cyclic.length < probes.length)
      return [cyclic, probes.filter((probe: string): boolean => !cyclic.includes(probe))];
    const ours = this.compiler.compile(batch.options, batch.files, { keepGoing: true }, TIME_LIMIT_SECONDS);
    const actual = verdictsOf(probes, formatReport(ours.report(), "raw"));
    if (ours.hasSyntaxErrors && probes.length > 1) {
      // A syntax error hides all others, and may run on into the next line.
      const alone = probes.filter((_: string, i: number): boolean => isError(actual[i]));
      const others = probes.filter((probe: string): boolean => !alone.includes(probe));
      return alone.length === 0
        ? chunks(probes, Math.ceil(probes.length / 4))
        : [...chunks(alone, 1), ...chunks(others, others.length)];
    }
    for (const { place, cause } of ours.failures) {
      const index = Number(/\d+$/.exec(place)?.[0]) - 2;
      // With `keepGoing`, a class goes on after an error in its declarations, as it never does for a user.
      if (!isError(actual[index] ?? "")) actual[index] = `crash: ${cause}`;
    }
    const rest = probes.filter((probe: string, i: number): boolean => {
      if (status !== 0 && !isError(expected[i])) return true;
      if (expected[i] !== actual[i]) this.note(`javac ${expected[i]}, ours ${actual[i]}`, probe);
      if (isError(expected[i]) !== isError(actual[i]) || actual[i].startsWith("crash")) this.wrong.add(probe);
      this.outcomes.set(probe, expected[i]);
      return false;
    });
    if (status === 0) this.compareClasses(batch, ours.outputs);
    else if (rest.length === probes.length) throw new Error(`javac rejects the prelude:\n${output}`);
    // An error after flow analysis hides all later ones, so a lone error may be the first of many.
    return chunks(rest, rest.length === probes.length - 1 ? Math.ceil(rest.length / 8) : rest.length);
  }

  private compareClasses(batch: Batch, outputs: readonly ClassOutput[]): void {
    const folder = expectedClassesFolder(batch);
    const classes = new Map<string, Uint8Array>();
    for (const file of listFiles(folder, ".class"))
      classes.set(file.slice(0, -".class".length), new Uint8Array(readFileSync(join(folder, file))));
    for (const [i, probe] of batch.probes.entries()) this.outcomes.set(probe, digestOf(classes, i));
    for (const probe of batch.probes) this.accepted.set(probe, { probe, folder, classes: [] });
    for (const [binaryName, bytes] of classes)
      this.accepted
        .get(batch.probes[indexOf(binaryName)])
        ?.classes.push({ binaryName, bytes, source: "", module: null });
    const differ = (name: string, cause: string, detail: string = ""): void => {
      const probe = batch.probes[indexOf(name)] ?? name;
      this.note(`classes: ${cause}`, probe + detail.replace(/^.*/, ""));
      this.wrong.add(probe);
    };
    for (const { binaryName, bytes } of outputs) {
      const expected = classes.get(binaryName);
      classes.delete(binaryName);
      if (expected === undefined) differ(binaryName, "an extra one");
      else if (Buffer.compare(expected, bytes) !== 0) {
        const { cause, detail } = describeDifference(expected, bytes);
        differ(binaryName, cause, detail);
      }
    }
    for (const name of classes.keys()) if (!this.wrong.has(batch.probes[indexOf(name)])) differ(name, "a missing one");
  }
}
