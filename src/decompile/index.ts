// The decompiler: class files to Java source, which it checks by compiling it again. It does no I/O of its own.

import type { Member } from "../classfile/class-file.ts";
import { ClassFormatError } from "../classfile/errors.ts";
import { ClassFile } from "../classfile/reader.ts";
import { MemoryHost } from "../classpath/memory-host.ts";
import type { PackOpener } from "../compiler/in-memory.ts";
import { NEWEST_RELEASE, OLDEST_RELEASE } from "../compiler/options/options.ts";
import { Match } from "./check/compare.ts";
import { methodKey } from "./check/instruction-key.ts";
import { Recompiler } from "./check/recompile.ts";
import { Check, runChecks } from "./check/self-check.ts";
import { reasonOf } from "./classes/class-plan.ts";
import { hasLineNumbers } from "./classes/model.ts";
import { withOwnBridges } from "./foreign/bridges.ts";
import { withSourceNames } from "./foreign/class-names.ts";
import { releaseOf, sourceReleaseOf, usesPreview } from "./foreign/compilers.ts";
import { withoutNamesakes } from "./foreign/namesakes.ts";
import { type LibrarySetup, openLibraries, packedPlatform } from "./libraries.ts";
import { classesNamedIn } from "./needs.ts";
import { Program } from "./program.ts";
import { type PrintedStatement, SourceUnit } from "./source-unit.ts";

export interface DecompileOptions {
  /** Compile each method again and compare it with the original. True by default. */
  readonly check?: boolean;
  /** Put back the enhanced `for`, string switches, `assert`, boxing, varargs and the like. True by default. */
  readonly sugar?: boolean;
  /**
   * Keep the best reading of a method that does not compile, or is not shown to do what the original does. By default
   * such a method gets its bytecode in a comment and a body that throws.
   */
  readonly keepDoubtful?: boolean;
}

export interface DecompileSetup extends DecompileOptions, LibrarySetup {
  /** Give each file its `statements`. */
  readonly locates?: boolean;
}

/**
 * `confirmed`: it compiles to the same instructions. `unconfirmed`: it does not, or the check could not tell.
 * `failed`: it has no body in the output. `unchecked`: the check was off.
 */
export type MethodStatus = "confirmed" | "unconfirmed" | "failed" | "unchecked";

export interface MethodReport {
  /** Such as `java/util/List.get(I)Ljava/lang/Object;`. */
  readonly method: string;
  readonly status: MethodStatus;
  /** It is not confirmed, as its instructions differ, but they are shown to do the same. */
  readonly isEquivalent?: true;
  readonly reason: string | null;
}

export interface DecompiledFile {
  /** The file's path without `.java`: the internal name of the top-level class, escaped where that is no identifier. */
  readonly name: string;
  /** Null if the class is too corrupt to be written at all. */
  readonly text: string | null;
  readonly problem: string | null;
  /** Every method with code, lambda bodies and others that the compiler makes included. */
  readonly methods: readonly MethodReport[];
  readonly statements?: readonly PrintedStatement[];
}

/** The files of one compilation in the self-check. More would hold more trees, and fewer would read the libraries more often. */
const BATCH_SIZE: number = 200;

const CLASHES: RegExp = /^(?:types\.incompatible|override\.|name\.clash|does\.not\.override)/;

function methodsWithCode(file: ClassFile): string[] {
  const methods = file.methods.filter(
    (method: Member): boolean => file.attribute("Code", method.attributes) !== undefined,
  );
  return methods.map((method: Member): string =>
    methodKey({
      owner: file.name,
      name: file.pool.utf8(method.nameIndex),
      descriptor: file.pool.utf8(method.descriptorIndex),
    }),
  );
}

function reportOn(check: Check, method: string, isChecked: boolean): MethodReport {
  const failure = check.draft.failures.get(method);
  if (failure !== undefined) return { method, status: "failed", reason: failure };
  if (!isChecked) return { method, status: "unchecked", reason: null };
  const error = check.errors.get(method);
  const comparison = check.comparisons.get(method);
  if (error === undefined && comparison !== undefined && comparison.match >= Match.Equivalent)
    return { method, status: "confirmed", reason: null };
  if (error === undefined && comparison?.match === Match.Rearranged)
    return { method, status: "unconfirmed", isEquivalent: true, reason: "it compiles to equivalent instructions" };
  let reason = `the file does not compile: ${check.fileError?.text}`;
  if (error !== undefined) reason = `it does not compile: ${error.text}`;
  else if (comparison?.match === Match.Alike) reason = "it compiles to nearly equivalent instructions";
  else if (comparison?.match === Match.Different)
    reason = `it compiles to other ${comparison.detail === undefined ? "jumps or handlers" : `instructions from ${comparison.detail}`}`;
  else if (comparison !== undefined) reason = "the compiler does not write it again";
  else if (check.fileError?.key === "internal" || check.fileError === null) reason = "the check could not be completed";
  if (comparison?.conflict && error === undefined) reason += ` (${comparison.conflict})`;
  return { method, status: "unconfirmed", reason };
}

function finish(check: Check, isChecked: boolean, { locates }: DecompileSetup): DecompiledFile {
  const methods = check.unit.files
    .flatMap(methodsWithCode)
    .map((method: string): MethodReport => reportOn(check, method, isChecked));
  // A lambda that is lost with the method around it needs no comment of its own.
  const isEcho = ({ method }: MethodReport): boolean =>
    method.includes(".lambda$") && (check.comparisons.get(method)?.match ?? Match.Absent) === Match.Absent;
  const doubtful = methods.filter(
    (report: MethodReport): boolean => report.status === "unconfirmed" && !isEcho(report),
  );
  check.draft.remark(
    new Map(
      doubtful.map((report: MethodReport): [string, string] => [report.method, `Not confirmed: ${report.reason}.`]),
    ),
  );
  const file = {
    name: check.unit.path,
    text: check.draft.finalText(),
    problem: null,
    methods,
  };
  return locates ? { ...file, statements: check.draft.statements() } : file;
}

function failedFile(name: string, error: unknown): DecompiledFile {
  return {
    name,
    text: null,
    problem: error instanceof ClassFormatError ? error.reason : reasonOf(error),
    methods: [],
  };
}

function orFailure(name: string, make: () => DecompiledFile): DecompiledFile {
  try {
    return make();
  } catch (error: unknown) {
    return failedFile(name, error);
  }
}

export class Decompiler {
  private readonly program: Program;
  private readonly recompiler: Recompiler | null;

  /** Throws `InputError` if the platform cannot be read. Of two classes with one name, the first counts. */
  constructor(
    files: readonly ClassFile[],
    private readonly setup: DecompileSetup,
  ) {
    const { host, classPath } = setup;
    const inputs = new Map<string, ClassFile>();
    for (const file of withSourceNames(files)) if (!inputs.has(file.name)) inputs.set(file.name, withOwnBridges(file));
    const { platform, containers: libraries, at: librariesAt } = openLibraries(files, setup);
    const program = new Program(inputs, libraries, librariesAt);
    const renamed = withoutNamesakes(program);
    this.program = renamed === null ? program : new Program(renamed, libraries, librariesAt);
    this.recompiler = setup.check === false ? null : new Recompiler(host, platform, classPath, this.program.inputs);
  }

  /** How many files `run` will give. */
  get fileCount(): number {
    return this.program.nests().length;
  }

  /** The classes that the inputs name and that are nowhere. A module declaration is not compiled, so it needs none. */
  missingClasses(): string[] {
    return this.namedClasses().filter((name: string): boolean => this.program.fileOf(name) === null);
  }

  /** Those with which `cortado javac` compiles the sources. */
  compilerOptions(): string[] {
    const files = this.compiledInputs();
    const release = files.reduce(
      (most: number, file: ClassFile): number => Math.max(most, sourceReleaseOf(file)),
      OLDEST_RELEASE,
    );
    const published = this.program.asOf(release);
    const isInternal = (name: string): boolean => published.fileOf(name) === null && this.program.fileOf(name) !== null;
    const level = this.namedClasses().some(isInternal)
      ? ["-source", `${release}`, "-target", `${release}`]
      : ["--release", `${release}`];
    const preview = release === NEWEST_RELEASE && files.some(usesPreview) ? ["--enable-preview"] : [];
    return [files.some(hasLineNumbers) ? "-g" : "-g:none", "-nowarn", ...level, ...preview];
  }

  private compiledInputs(): ClassFile[] {
    return [...this.program.inputs.values()].filter(({ name }: ClassFile): boolean => name !== "module-info");
  }

  private namedClasses(): string[] {
    return [...new Set(this.compiledInputs().flatMap(classesNamedIn))];
  }

  /** A later release may have added a method that clashes with one of the file's, so its own release gets a try. */
  private withOwnRelease(check: Check, options: readonly string[]): Check {
    const release = releaseOf(check.unit.files[0]);
    if (!CLASHES.test(check.fileError?.key ?? "") || release >= NEWEST_RELEASE || options.includes("--patch-module"))
      return check;
    const { host, classPath } = this.setup;
    const platform = packedPlatform(host, release);
    const again = new Check(check.unit, this.setup.keepDoubtful === true);
    runChecks(new Recompiler(host, platform, classPath, this.program.inputs), [again], options);
    return again.fileError === null ? again : check;
  }

  /** Gives each file as soon as it is done. */
  run(deliver: (file: DecompiledFile) => void): void {
    const batches = new Map<string, Check[]>();
    const flush = (options: string, checks: readonly Check[]): void => {
      batches.delete(options);
      if (this.recompiler !== null) runChecks(this.recompiler, checks, JSON.parse(options));
      for (const check of checks) {
        const done = (): DecompiledFile => finish(this.withOwnRelease(check, JSON.parse(options)), true, this.setup);
        deliver(orFailure(check.unit.name, done));
      }
    };
    for (const files of this.program.nests()) {
      const { name } = files[0];
      let check: Check;
      let options: string;
      try {
        check = new Check(
          new SourceUnit(this.program, files, this.setup.sugar !== false),
          this.setup.keepDoubtful === true,
        );
        options = JSON.stringify(this.recompiler?.optionsFor(files) ?? []);
      } catch (error: unknown) {
        deliver(failedFile(name, error));
        continue;
      }
      if (this.recompiler === null || name === "module-info") {
        deliver(orFailure(name, (): DecompiledFile => finish(check, false, this.setup)));
        continue;
      }
      const batch = [...(batches.get(options) ?? []), check];
      batches.set(options, batch);
      if (batch.length >= BATCH_SIZE) flush(options, batch);
    }
    for (const [options, checks] of batches) flush(options, checks);
  }
}

/** For a browser: the classes are given as bytes, and the platform is the embedded pack. Throws `ClassFormatError`. */
export function decompileInMemory(
  classes: readonly Uint8Array[],
  openPack: PackOpener,
  options: DecompileOptions = {},
): DecompiledFile[] {
  const setup = { ...options, host: new MemoryHost(new Map(), openPack), classPath: [], jdk: null };
  const files: DecompiledFile[] = [];
  new Decompiler(
    classes.map((bytes: Uint8Array): ClassFile => new ClassFile(bytes)),
    setup,
  ).run((file: DecompiledFile): void => void files.push(file));
  return files;
}
