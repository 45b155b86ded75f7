// Compares the two compilers on small programs, valid or not, that are compiled one by one.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import type { ClassOutput, Compilation } from "../../src/compiler/compilation.ts";
import { InternalFailure } from "../../src/compiler/failures.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { listFiles } from "../support/files.ts";
import { describeError } from "./findings.ts";
import { expectedClassesFolder, type Job, readVerdict } from "./oracle.ts";
import { keepDifferent } from "./projects.ts";
import { type Outcome, type Run, share } from "./run.ts";
import { type Batch, refusalsOf, verifyClasses } from "./verifier.ts";

const INTERNAL_ERROR: number = 4;
const TIME_LIMIT_SECONDS: number = 20;

interface RawDiagnostic {
  readonly line: string;
  readonly column: string;
  /** `err.expected` */
  readonly key: string;
}

function parseRaw(output: string): RawDiagnostic[] {
  return [...output.matchAll(/^(?:\S+?:(\d+):(\d+):|\S+:-:-:|-) compiler\.((?:err|warn|note)\.[-\w.]+)/gm)].map(
    ([, line = "", column = "", key]: RegExpMatchArray): RawDiagnostic => ({ line, column, key }),
  );
}

function isError({ key }: RawDiagnostic): boolean {
  return key.startsWith("err.");
}

function show(diagnostic: RawDiagnostic | undefined): string {
  return diagnostic === undefined ? "nothing" : `${diagnostic.line}:${diagnostic.column} ${diagnostic.key}`;
}

/** The first place where two lists differ, as a cause and an example. */
function firstOdd(expected: readonly RawDiagnostic[], actual: readonly RawDiagnostic[]): [string, string] | null {
  for (let i = 0; i < Math.max(expected.length, actual.length); i++) {
    if (show(expected[i]) === show(actual[i])) continue;
    const cause = expected[i]?.key ?? `only ours: ${actual[i].key}`;
    return [cause, `javac ${show(expected[i])}, ours ${show(actual[i])}`];
  }
  return null;
}

/** A program, with all our classes for it. */
interface Differing extends Batch {
  readonly file: string;
}

export class ProgramComparison {
  private readonly failed: Set<string> = new Set();
  private readonly differing: Differing[] = [];
  private readonly crashedJavac: string[] = [];
  private valid: number = 0;
  private accepted: number = 0;
  private identical: number = 0;
  private invalid: number = 0;
  private rejected: number = 0;
  private sameFirst: number = 0;
  private sameErrors: number = 0;
  private sameWarnings: number = 0;

  constructor(
    private readonly run: Run,
    private readonly scratch: string,
  ) {}

  compare(jobs: readonly Job[]): Outcome {
    for (const job of jobs) this.compareOne(job);
    const unsound = this.reportDiffering();
    const { valid, invalid } = this;
    const summary = [
      `valid: accepted ${share(this.accepted, valid)}, identical ${share(this.identical, valid - unsound.length)}, ` +
        `same warnings ${share(this.sameWarnings, valid)}`,
      `invalid: rejected ${share(this.rejected, invalid)}, same first line and key ${share(this.sameFirst, invalid)}, ` +
        `all errors the same ${share(this.sameErrors, invalid)}`,
    ];
    if (this.crashedJavac.length > 0) summary.push(`not compared, as javac crashes: ${this.crashedJavac.join(" ")}`);
    if (unsound.length > 0) summary.push(`not compared, as the JVM refuses javac's classes: ${unsound.join(" ")}`);
    return { summary: `\n  ${summary.join("\n  ")}`, failed: this.failed };
  }

  private compareOne(job: Job): void {
    const { status, output } = readVerdict(job);
    const [file] = job.files;
    // Above 1, javac itself refused the call or crashed.
    if (status === INTERNAL_ERROR) this.crashedJavac.push(basename(file));
    if (status > 1 || this.run.verdict === (status === 0 ? "rejected" : "accepted")) return;
    if (status === 0) this.valid++;
    else this.invalid++;
    try {
      const compilation = this.run.compiler.compile(
        job.options,
        job.files,
        { stopAfter: this.run.stopAfter },
        TIME_LIMIT_SECONDS,
      );
      const ours = formatReport(compilation.report(), "raw");
      const [expected, actual] = [parseRaw(output), parseRaw(ours)];
      const isSame =
        status === 0
          ? this.compareValid(job, compilation, expected, actual)
          : this.compareInvalid(file, expected.filter(isError), actual.filter(isError));
      if (isSame) return;
      if (this.run.showsDiffs && output + ours !== "") console.log(`\n${file}\n-- javac\n${output}-- ours\n${ours}`);
    } catch (error: unknown) {
      this.run.findings.addCrash(error instanceof InternalFailure ? error : new InternalFailure(file, error));
    }
    this.failed.add(file);
  }

  private compareValid(
    job: Job,
    compilation: Compilation,
    expected: RawDiagnostic[],
    actual: RawDiagnostic[],
  ): boolean {
    const { findings, stopAfter } = this.run;
    const [file] = job.files;
    const error = compilation.diagnostics().find(({ severity }: Diagnostic): boolean => severity === "error");
    if (error !== undefined) {
      findings.falseErrors.add(error.key, error.file === null ? file : describeError(error));
      return false;
    }
    this.accepted++;
    const odd = firstOdd(expected, actual);
    if (odd === null) this.sameWarnings++;
    else findings.warnings.add(odd[0], `${file}: ${odd[1]}`);
    if (stopAfter !== undefined) return odd === null;

    const folder = expectedClassesFolder(job);
    const { outputs } = compilation;
    const isIdentical = ({ binaryName, bytes }: ClassOutput): boolean => {
      const path = join(folder, `${binaryName}.class`);
      return existsSync(path) && readFileSync(path).equals(bytes);
    };
    if (outputs.every(isIdentical) && listFiles(folder, ".class").length === outputs.length) {
      this.identical++;
      return odd === null;
    }
    const scratch = join(this.scratch, `${basename(file, ".java")}-${basename(job.folder).slice(0, 4)}`);
    this.differing.push({ file, scratch, against: folder, classes: outputs });
    return false;
  }

  /** Gives the names of the programs whose bytes must differ, because javac's do not verify. */
  private reportDiffering(): string[] {
    const { findings, verifies } = this.run;
    // With none of our classes in its scratch folder, a batch is javac's alone.
    for (const { scratch } of this.differing) rmSync(scratch, { recursive: true, force: true });
    const unsound = new Set<Batch>();
    for (const { batch, message } of refusalsOf(findings, this.differing)) {
      if (message.startsWith("java.lang.VerifyError")) unsound.add(batch);
    }
    for (const program of this.differing) {
      const { file, scratch, against, classes } = program;
      // Classes of one program must be verified together: synthetic names may differ between the compilers.
      if (unsound.has(program)) {
        keepDifferent({ ...this.run, showsDiffs: false }, classes, against, scratch);
        continue;
      }
      const label = ({ binaryName }: ClassOutput): string => `${file} ${binaryName}`;
      const { different } = findings.compareClasses(classes, against, label);
      const produced = classes.map(({ binaryName }: ClassOutput): string => `${binaryName}.class`);
      const missing = listFiles(against, ".class").filter((name: string): boolean => !produced.includes(name));
      if (missing.length > 0) findings.classes.add("missing class", `${file} ${missing.join(" ")}`);
      keepDifferent(this.run, verifies ? classes : different, against, scratch);
    }
    verifyClasses(findings, verifies ? this.differing : [...unsound]);
    return this.differing
      .filter((program: Batch): boolean => unsound.has(program))
      .map(({ file }: Differing): string => basename(file));
  }

  private compareInvalid(file: string, expected: RawDiagnostic[], actual: RawDiagnostic[]): boolean {
    const { findings } = this.run;
    const first = expected.at(0);
    const key = first?.key ?? "unknown";
    if (actual.length === 0) {
      findings.missedErrors.add(key, `${file}:${first?.line}`);
      return false;
    }
    this.rejected++;
    if (actual[0].key !== key || actual[0].line !== first?.line) {
      findings.otherErrors.add(key, `${file}: javac ${show(first)}, ours ${show(actual[0])}`);
      return false;
    }
    this.sameFirst++;
    const odd = firstOdd(expected, actual);
    if (odd === null) this.sameErrors++;
    else findings.laterErrors.add(odd[0], `${file}: ${odd[1]}`);
    return odd === null;
  }
}
