// Compiles the examples of the catalogue, with cortado or with javac.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { InputError } from "../../src/classpath/host.ts";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import { SystemFailure } from "../../src/compiler/failures.ts";
import { UsageError } from "../../src/compiler/options/command-line.ts";
import { expanded } from "../../src/diagnostics/explanation.ts";
import { type DiagnosticFormat, formatReport } from "../../src/diagnostics/format/index.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { type OutputFile, writeFiles } from "../../src/node/write-files.ts";
import { type Job, readVerdict, runOracle } from "../conformance/oracle.ts";
import { writeFile } from "../support/files.ts";
import type { Example } from "./examples.ts";
import { WarmCompiler } from "./warm-compiler.ts";

const SIMULATED: RegExp = /^-cant(Read|Write):(.*)/;
const PATH_FOLDERS: RegExp = /^(sourcepath|classpath|modulepath)\//;

/** The keys of the errors and warnings in raw output, each once, sorted. Notes count only if they are declared. */
export function keysIn(output: string, example: Example): string[] {
  const keys = output.match(/(?<=^(?:-|\S+:) )compiler\.(?:err|warn|note)\.[\w.-]*\w/gm) ?? [];
  const counts = (key: string): boolean => !key.startsWith("compiler.note.") || example.keys.includes(key);
  return [...new Set(keys)].filter(counts).sort();
}

export function isSimulated(example: Example): boolean {
  return example.options.some((option: string): boolean => SIMULATED.test(option));
}

function simulatedPattern(example: Example, kind: "Read" | "Write"): RegExp | null {
  const option = example.options.find((candidate: string): boolean => candidate.startsWith(`-cant${kind}:`));
  return option === undefined ? null : new RegExp(option.slice(option.indexOf(":") + 1));
}

class FailingHost extends NodeHost {
  constructor(private readonly unreadable: RegExp) {
    super();
  }

  override readFile(path: string): Uint8Array {
    if (this.unreadable.test(basename(path))) throw new InputError(path, "permission denied");
    return super.readFile(path);
  }
}

interface Step {
  readonly options: readonly string[];
  readonly files: readonly string[];
}

/** The compilations of `classpath/` and `modulepath/`, and that of the example, which needs their output folders. */
function plan(example: Example, folder: string, outputOf: (step: string) => string): Map<string, Step> {
  const absolute = (path: string): string => join(folder, path);
  const paths = [...example.files.keys()];
  const under = (name: string): string[] =>
    paths.filter((path: string): boolean => path.startsWith(`${name}/`)).map(absolute);
  const options = example.options
    .filter((option: string): boolean => !SIMULATED.test(option))
    .map((option: string): string =>
      option.replace(/[^=:]+/g, (part: string): string => (existsSync(absolute(part)) ? absolute(part) : part)),
    );
  const steps = new Map<string, Step>();
  if (under("classpath").length > 0) {
    // Only classes that use a preview feature are marked by this.
    steps.set("classpath", { options: ["--enable-preview", "-source", "25"], files: under("classpath") });
  }
  if (!options.some((option: string): boolean => /^(-cp|-classpath|--class-path)$/.test(option))) {
    mkdirSync(outputOf("classpath"), { recursive: true });
    options.push("-cp", outputOf("classpath"));
  }
  if (under("modulepath").length > 0) {
    steps.set("modulepath", { options: ["--module-source-path", absolute("modulepath")], files: under("modulepath") });
    options.push("--module-path", outputOf("modulepath"));
  }
  if (under("sourcepath").length > 0) options.push("-sourcepath", absolute("sourcepath"));
  return steps.set("main", {
    options,
    files: paths.filter((path: string): boolean => !PATH_FOLDERS.test(path)).map(absolute),
  });
}

export class ExampleRunner {
  private readonly compiler: WarmCompiler = new WarmCompiler();

  /** Output goes under the folder `scratch`. */
  constructor(private readonly scratch: string) {}

  /** The folder of the example, or of a copy in which the lines after `// repeat:` are written out. */
  private sourcesOf({ name, folder, files }: Example): string {
    if (![...files.values()].some((text: string): boolean => expanded(text) !== text)) return folder;
    const copy = join(this.scratch, "expanded", name);
    for (const [path, text] of files) writeFile(join(copy, path), expanded(text));
    return copy;
  }

  /** What cortado prints for the example. */
  run(example: Example, format: DiagnosticFormat): string {
    const outputOf = (step: string): string => join(this.scratch, "cortado", example.name, step);
    const folder = this.sourcesOf(example);
    let output = "";
    for (const [name, { options, files }] of plan(example, folder, outputOf)) {
      const args = ["-d", outputOf(name), ...options, ...files];
      const isCommand = name === "main" && example.run === "cli";
      output += isCommand
        ? runCommand(args, format)
        : this.runInProcess(example, args, format, name === "main" ? null : outputOf(name), outputOf(name));
    }
    return output.replaceAll(folder + sep, "");
  }

  private runInProcess(
    example: Example,
    args: readonly string[],
    format: DiagnosticFormat,
    library: string | null,
    out: string,
  ): string {
    const unreadable = library === null ? simulatedPattern(example, "Read") : null;
    const unwritable = library === null ? simulatedPattern(example, "Write") : null;
    try {
      const compilation = this.compiler.compile(args, unreadable === null ? undefined : new FailingHost(unreadable));
      const report = compilation.report();
      if (library !== null || unwritable !== null) {
        const files = compilation.outputs.map(
          ({ binaryName, bytes, module }: ClassOutput): OutputFile => ({
            path: join(out, module ?? "", `${binaryName}.class`),
            bytes,
          }),
        );
        // A folder in a file's place makes the write fail for real, whoever runs it.
        for (const { path } of files) if (unwritable?.test(basename(path))) mkdirSync(path, { recursive: true });
        writeFiles(files);
      }
      return library !== null && report.errorCount === 0 ? "" : formatReport(report, format);
    } catch (error: unknown) {
      if (!(error instanceof UsageError || error instanceof SystemFailure)) throw error;
      const key = error instanceof UsageError ? error.key : "class.cant.write";
      return `${format === "raw" && key !== null ? `- compiler.err.${key}` : "error"}: ${error.message}\n`;
    }
  }

  /** What javac prints under -XDrawDiagnostics, for each example. */
  runJavac(examples: readonly Example[]): string[] {
    const libraries: Job[] = [];
    const mains: Job[] = [];
    for (const example of examples) {
      const folderOf = (step: string): string => join(this.scratch, "javac", example.name, step);
      for (const [name, step] of plan(example, this.sourcesOf(example), (step: string): string =>
        join(folderOf(step), "javac"),
      )) {
        (name === "main" ? mains : libraries).push({ folder: folderOf(name), ...step });
      }
    }
    runOracle(libraries);
    runOracle(mains);
    return mains.map((job: Job): string => readVerdict(job).output);
  }
}

function runCommand(args: readonly string[], format: DiagnosticFormat): string {
  const command = ["bin/cortado.cjs", "javac", `--diagnostics=${format}`, ...args];
  const env = { ...process.env, JAVA_HOME: undefined, PATH: "" };
  return spawnSync(process.execPath, command, { encoding: "utf8", env }).stderr;
}
