// `run`: compiles the sources among the files, and runs the program in a sandbox.

import { checkCall } from "../compiler/library/calls.ts";
import { type DataLoader, openCompiler } from "../compiler/library/compiler.ts";
import type { CompileResult, Compiler, Files } from "../compiler/library/types.ts";
import type { ClassLibrary } from "../vm/host/host.ts";
import { applyOption, defaultOptions, type VmOptions } from "../vm/launcher/options.ts";
import { DEFAULT_LIMITS, runSandboxed, type SandboxLimits, WORKING_FOLDER } from "../vm/sandbox/sandbox.ts";
import { findStart } from "./main-class.ts";
import type { Limits, RunOptions, RunResult } from "./types.ts";

const CLASSES_FOLDER: string = "/classes";
const NOTHING_COMPILED: CompileResult = {
  success: true,
  classes: new Map(),
  mainClasses: [],
  diagnostics: [],
  generated: new Map(),
  processorOutput: "",
};
const LONGEST_TIMEOUT: number = 2 ** 31 - 1;

/** Between runs it keeps only the compiler's view of the platform, which no program can reach. */
export class Runner {
  private readonly compilers: WeakMap<DataLoader, Compiler> = new WeakMap();

  constructor(
    private readonly loadData: DataLoader,
    private readonly loadLibrary: (options: RunOptions) => Promise<ClassLibrary>,
  ) {}

  async run(files: Files, options: RunOptions): Promise<RunResult> {
    checkCall(files, options.compilerArgs ?? []);
    const limits = checkedLimits(options.limits ?? {});
    const given = new Map(Object.entries(files).map(givenFile));
    const jars = [...given.keys()].filter((path: string): boolean => path.endsWith(".jar"));
    const classPath = options.classPath ?? [".", ...jars];
    const vmOptions = optionsOf(options);
    const [library, compiled] = await Promise.all([
      this.loadLibrary(options),
      this.compile(files, options, classPath, limits),
    ]);
    const diagnostics = typeof compiled === "string" ? [] : compiled.diagnostics;
    const notStarted = {
      exitCode: 1,
      stdout: "",
      stderr: "",
      diagnostics,
      mainClass: null,
      files: new Map(),
      instructions: 0,
    };
    if (typeof compiled === "string") return { ...notStarted, stoppedBy: compiled };
    if (!compiled.success) return { ...notStarted, stoppedBy: null };
    const start = options.mainClass
      ? { mainClass: options.mainClass, jar: null }
      : findStart(compiled.mainClasses, given);
    if (start === null) {
      const stderr = "error: no class has a main method, and no jar has a Main-Class\n";
      options.onStderr?.(stderr);
      return { ...notStarted, stderr, stoppedBy: null };
    }

    const visible = new Map(
      [...given].map(([path, bytes]): [string, Uint8Array] => [`${WORKING_FOLDER}/${path}`, bytes]),
    );
    const classes = new Map<string, Uint8Array>();
    for (const [path, bytes] of compiled.classes) {
      visible.set(`${CLASSES_FOLDER}/${path}`, bytes);
      classes.set(path.slice(0, -".class".length), bytes);
    }
    vmOptions.properties.set(
      "java.class.path",
      [...(classes.size > 0 ? [CLASSES_FOLDER] : []), ...classPath].join(":"),
    );
    const { args = [], clock } = options;
    const result = await runSandboxed(library, {
      program: { kind: start.jar === null ? "class" : "jar", name: start.jar ?? start.mainClass, classes, args },
      options: vmOptions,
      files: visible,
      limits,
      stdin: options.stdin,
      environment: options.env,
      timeZone: options.timeZone,
      seed: options.seed,
      fixedTime: clock === undefined ? undefined : Number(clock),
      signal: options.signal,
      onStdout: options.onStdout,
      onStderr: options.onStderr,
    });
    return { ...result, diagnostics, mainClass: start.mainClass };
  }

  private async compile(
    files: Files,
    options: RunOptions,
    classPath: readonly string[],
    { milliseconds }: SandboxLimits,
  ): Promise<CompileResult | "time" | "abort"> {
    const { signal, compilerArgs = [], vmArgs = [], loadData = this.loadData } = options;
    if (signal?.aborted) return "abort";
    if (!Object.keys(files).some((path: string): boolean => path.endsWith(".java"))) return NOTHING_COMPILED;
    const compiler = this.compilers.get(loadData) ?? (await warmCompiler(loadData));
    this.compilers.set(loadData, compiler);
    const needsPreview = vmArgs.includes("--enable-preview") && !compilerArgs.includes("--enable-preview");
    const preview = needsPreview ? ["--enable-preview", "--release", "25"] : [];
    const stop = new AbortController();
    const abort = (): void => stop.abort("abort");
    const timer = setTimeout((): void => stop.abort("time"), Math.min(milliseconds, LONGEST_TIMEOUT));
    signal?.addEventListener("abort", abort);
    try {
      const args = ["-g", "-proc:none", "-cp", classPath.join(":"), ...preview, ...compilerArgs];
      return await compiler.compile(files, { args, signal: stop.signal });
    } catch (error: unknown) {
      if (error === "time" || error === "abort") return error;
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    }
  }
}

/** Its data is loaded here, so that a slow network does not count against the time limit. */
async function warmCompiler(loadData: DataLoader): Promise<Compiler> {
  const compiler = openCompiler(loadData);
  await compiler.compile({ "Empty.java": "" });
  return compiler;
}

function givenFile([path, content]: [string, string | Uint8Array]): [string, Uint8Array] {
  const names = path.split(/[/\\]/).filter((name: string): boolean => name !== "" && name !== ".");
  if (names.length === 0 || names.includes(".."))
    throw new TypeError(`the path "${path}" leads out of the working folder`);
  return [names.join("/"), typeof content === "string" ? new TextEncoder().encode(content) : content];
}

/** A misspelt limit must not pass for no limit. */
function checkedLimits(limits: Limits): SandboxLimits {
  const chosen = Object.entries(limits).filter(([, value]: [string, unknown]): boolean => value !== undefined);
  for (const [name, value] of chosen) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new TypeError(`there is no limit "${name}"; there are ${Object.keys(DEFAULT_LIMITS).join(", ")}`);
    }
    if (typeof value !== "number" || !(value >= 0)) throw new TypeError(`limits.${name} must be a number, 0 or more`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}

function optionsOf({ vmArgs = [], compilerArgs = [], clock }: RunOptions): VmOptions {
  if (clock !== undefined && !Number.isFinite(Number(clock))) throw new TypeError("clock must be a Date or a number");
  const options = defaultOptions();
  for (const option of vmArgs) applyOption(options, option);
  options.enablesPreview ||= compilerArgs.includes("--enable-preview");
  return options;
}
