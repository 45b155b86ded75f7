// The library's compiler: in memory, against the embedded pack, and open to cancellation.

import { joinPath } from "../../classpath/host.ts";
import { MemoryHost } from "../../classpath/memory-host.ts";
import { openPlatform, type Platform } from "../../classpath/platform.ts";
import type { Report } from "../../diagnostics/finish.ts";
import { toRecord } from "../../diagnostics/format/structured.ts";
import { type ClassOutput, Compilation, type CompilationSetup } from "../compilation.ts";
import { type PackOpener, prepareInMemory } from "../in-memory.ts";
import { mainClassesOf } from "../main-classes.ts";
import type { ProcessingOptions } from "../options/processing.ts";
import { checkCall } from "./calls.ts";
import { type DataLoader, packLoader } from "./data.ts";
import type { CompileOptions, CompileResult, Compiler, Files } from "./types.ts";

export type { DataLoader };

/** How long the compiler may keep the thread before it lets a cancellation through. */
const SLICE_MS: number = 20;

/** Sets up compilations of files in memory, and keeps the platforms that they open. */
export class MemoryCompiler {
  private readonly platforms: Map<string, Platform> = new Map();

  constructor(private readonly openPack: PackOpener) {}

  /** Throws `UsageError`. */
  prepare(files: Files, args: readonly string[]): { setup: CompilationSetup; paths: readonly string[] } {
    const { options, host, paths } = prepareInMemory(files, args, this.openPack);
    const identity = JSON.stringify(options.platform);
    // Its host is its own, so that it keeps none of these files alive.
    const platform =
      this.platforms.get(identity) ?? openPlatform(new MemoryHost(new Map(), this.openPack), options.platform);
    this.platforms.set(identity, platform);
    return { setup: { options, host, platform }, paths };
  }

  async compile(files: Files, args: readonly string[], signal?: AbortSignal): Promise<Compilation> {
    const { setup, paths } = this.prepare(files, args);
    return compileSteps(setup, paths, signal);
  }
}

async function compileSteps(
  setup: CompilationSetup,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<Compilation> {
  const compilation = new Compilation(setup);
  await runSteps(compilation.steps(paths), signal);
  return compilation;
}

/** With a signal, the event loop gets a turn now and then between the steps. */
export async function runSteps(steps: Iterator<void>, signal?: AbortSignal): Promise<void> {
  let sliceEnd = Date.now() + SLICE_MS;
  while (!steps.next().done) {
    if (signal !== undefined && Date.now() >= sliceEnd) {
      await new Promise((resume: (value: unknown) => void): void => void setTimeout(resume));
      sliceEnd = Date.now() + SLICE_MS;
    }
    signal?.throwIfAborted();
  }
}

/** A job whose processors are to run. `compile` does the compilation that follows them. */
export interface ProcessorJob {
  readonly setup: CompilationSetup;
  readonly processing: ProcessingOptions;
  readonly paths: readonly string[];
  /** Of all the given files. */
  readonly filePaths: readonly string[];
  readonly signal?: AbortSignal;
  compile(setup: CompilationSetup, paths: readonly string[]): Promise<Compilation>;
}

export interface ProcessedInMemory {
  readonly report: Report;
  readonly outputs: readonly ClassOutput[];
  readonly generated: ReadonlyMap<string, Uint8Array>;
  readonly printed: string;
}

/** Without `runProcessors`, a job that has processors is refused. */
export function openCompiler(
  load: DataLoader,
  runProcessors?: (job: ProcessorJob) => Promise<ProcessedInMemory>,
): Compiler {
  const loadPack = packLoader(load);
  let compiler: MemoryCompiler | null = null;
  return {
    async compile(files: Files, { args = [], signal }: CompileOptions = {}): Promise<CompileResult> {
      checkCall(files, args);
      signal?.throwIfAborted();
      const openPack = await loadPack(args);
      compiler ??= new MemoryCompiler(openPack);
      const { setup, paths } = compiler.prepare(files, args);
      const { processing } = setup.options;
      const compile = (given: CompilationSetup, sources: readonly string[]): Promise<Compilation> =>
        compileSteps(given, sources, signal);
      if (processing !== undefined && runProcessors !== undefined) {
        return resultOf(
          await runProcessors({ setup, processing, paths, filePaths: Object.keys(files), signal, compile }),
        );
      }
      const compilation = await compile(setup, paths);
      return resultOf({
        report: compilation.report(),
        outputs: compilation.outputs,
        generated: new Map(),
        printed: "",
      });
    },
  };
}

function resultOf({ report, outputs, generated, printed }: ProcessedInMemory): CompileResult {
  const entry = ({ module, binaryName, bytes }: ClassOutput): [string, Uint8Array] => [
    joinPath(module ?? "", `${binaryName}.class`),
    bytes,
  ];
  const success = report.errorCount === 0;
  const generatedClasses = [...generated].filter(([path]: [string, Uint8Array]): boolean => path.endsWith(".class"));
  const classes = new Map(success ? [...generatedClasses, ...outputs.map(entry)] : []);
  return {
    success,
    classes,
    mainClasses: mainClassesOf(classes.values()),
    diagnostics: report.diagnostics.map(toRecord),
    generated,
    processorOutput: printed,
  };
}
