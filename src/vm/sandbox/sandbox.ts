// Runs a program in a fresh VM whose whole world is what the request gives it: files in memory, input, and limits.

import { InputError } from "../../archives/input.ts";
import { createVm, type Program, runProgram } from "../boot/program.ts";
import type { StopReason } from "../execution/failures.ts";
import type { ClassLibrary, VmHost } from "../host/host.ts";
import { MemoryFileSystem } from "../host/memory-file-system.ts";
import { mountLibrary } from "../host/mounts.ts";
import type { VmOptions } from "../launcher/options.ts";
import { settingsOf } from "../launcher/settings.ts";
import type { VmSettings } from "../settings.ts";
import type { Vm } from "../vm.ts";
import { randomSource } from "./randomness.ts";
import { CapturedOutput, type InputSource, SuppliedInput } from "./streams.ts";

export interface SandboxLimits {
  readonly milliseconds: number;
  readonly instructions: number;
  readonly memoryBytes: number;
  readonly threads: number;
  readonly outputBytes: number;
  readonly fileBytes: number;
}

export interface SandboxRequest {
  readonly program: Program;
  readonly options: VmOptions;
  /** By absolute path. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
  readonly limits?: Partial<SandboxLimits>;
  readonly stdin?: InputSource;
  readonly environment?: Readonly<Record<string, string>>;
  readonly timeZone?: string;
  readonly seed?: number;
  /** Milliseconds since 1970. */
  readonly fixedTime?: number;
  readonly signal?: AbortSignal;
  onStdout?(text: string): void;
  onStderr?(text: string): void;
  /** Takes the output as it is written, in place of the two above and outside the limit. */
  onBytes?(stream: 1 | 2, bytes: Uint8Array): void;
  /** For a caller that adds files while the program runs. */
  onFileSystem?(files: MemoryFileSystem): void;
  /** For tools that watch the machine: the first may change its settings, and the second sees it before it runs. */
  adjust?(settings: VmSettings): VmSettings;
  onCreated?(vm: Vm): void;
}

export interface SandboxResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  readonly stoppedBy: StopReason | "fault" | null;
  /** What the program wrote under its working folder, by the path from there. */
  readonly files: Map<string, Uint8Array>;
  readonly instructions: number;
}

export const WORKING_FOLDER: string = "/work";

export const DEFAULT_LIMITS: SandboxLimits = {
  milliseconds: 10_000,
  instructions: Number.POSITIVE_INFINITY,
  memoryBytes: 256 << 20,
  threads: 20_000,
  outputBytes: 8 << 20,
  fileBytes: 64 << 20,
};

const HOME_FOLDER: string = "/home/user";
const TURN_MILLISECONDS: number = 10;
const FAULT_STATUS: number = 4;

/** It rejects with what a callback or the input has thrown, and with an `InputError` if the library cannot be read. */
export function runSandboxed(library: ClassLibrary, request: SandboxRequest): Promise<SandboxResult> {
  return new Sandbox(library, request).run();
}

class Sandbox {
  private readonly limits: SandboxLimits;
  private readonly files: MemoryFileSystem;
  private readonly stdin: SuppliedInput;
  private readonly outputs: readonly CapturedOutput[];
  private outputBytes: number = 0;
  private vm: Vm | null = null;
  /** What the caller's own code has thrown. */
  private readonly callerErrors: unknown[] = [];

  constructor(
    private readonly library: ClassLibrary,
    private readonly request: SandboxRequest,
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...request.limits };
    this.files = new MemoryFileSystem({
      quota: this.limits.fileBytes,
      now: (): number => this.vm?.scheduler.now ?? request.fixedTime ?? Date.now(),
      onFull: (): void => this.vm?.stop("files"),
    });
    for (const folder of [WORKING_FOLDER, HOME_FOLDER, "/tmp"]) this.files.addFolder(folder);
    for (const [path, bytes] of request.files ?? []) this.files.addFile(path, bytes);
    request.onFileSystem?.(this.files);
    this.stdin = new SuppliedInput(request.stdin ?? "", (error: unknown): void => {
      this.callerErrors.push(error);
      this.vm?.scheduler.requestStop("abort");
    });
    this.outputs = [new CapturedOutput(request.onStdout), new CapturedOutput(request.onStderr)];
  }

  async run(): Promise<SandboxResult> {
    const { signal, program, onCreated } = this.request;
    const [stdout, stderr] = this.outputs;
    const settings = this.settings();
    const abort = (): void => this.vm?.scheduler.requestStop("abort");
    let outcome: Pick<SandboxResult, "exitCode" | "stoppedBy"> = { exitCode: 1, stoppedBy: "abort" };
    signal?.addEventListener("abort", abort);
    try {
      this.vm = await createVm(this.host(), settings);
      onCreated?.(this.vm);
      if (!signal?.aborted) outcome = await runProgram(this.vm, program);
    } catch (error: unknown) {
      if (error instanceof InputError) throw error;
      const detail = error instanceof Error ? error.message : String(error);
      stderr.add(new TextEncoder().encode(`error: internal failure of cortado's virtual machine: ${detail}\n`));
      outcome = { exitCode: FAULT_STATUS, stoppedBy: "fault" };
    } finally {
      signal?.removeEventListener("abort", abort);
      this.stdin.close();
    }
    if (this.callerErrors.length > 0) throw this.callerErrors[0];
    for (const output of this.outputs) output.end();
    const files = this.files.writtenFiles(WORKING_FOLDER);
    return { ...outcome, stdout: stdout.text, stderr: stderr.text, files, instructions: this.vm?.scheduler.work ?? 0 };
  }

  private settings(): VmSettings {
    const { limits, request } = this;
    const { options, seed = 0, fixedTime = null } = request;
    const start = performance.now();
    const print = (text: string): void => this.write(1, new TextEncoder().encode(text));
    // A smaller `-Xmx` is the program's own heap: when that is full it gets an `OutOfMemoryError`.
    const hasOwnHeap = options.maxHeapBytes !== null && options.maxHeapBytes < limits.memoryBytes;
    const settings: VmSettings = {
      ...settingsOf(options, { print, elapsed: (): number => performance.now() - start }),
      heapBytes: Math.min(options.maxHeapBytes ?? Number.MAX_SAFE_INTEGER, limits.memoryBytes),
      stopsAtMemoryLimit: !hasOwnHeap,
      milliseconds: limits.milliseconds,
      instructions: limits.instructions,
      threads: limits.threads,
      turnMilliseconds: TURN_MILLISECONDS,
      stopsAtDeadlock: true,
      fixedTime,
      seed,
    };
    return request.adjust?.(settings) ?? settings;
  }

  private host(): VmHost {
    const { library, request } = this;
    const fillRandom = randomSource(request.seed ?? null);
    const folders = { workingFolder: WORKING_FOLDER, homeFolder: HOME_FOLDER, temporaryFolder: "/tmp" };
    return {
      library,
      files: mountLibrary(this.files, library, fillRandom),
      stdin: this.stdin,
      write: request.onBytes ?? ((stream: 1 | 2, bytes: Uint8Array): void => this.write(stream, bytes)),
      isTerminal: (): boolean => false,
      clock: { now: Date.now, elapsed: (): number => performance.now() },
      fillRandom,
      environment: new Map(Object.entries(request.environment ?? {})),
      user: { ...folders, name: "user", language: "en", country: "US", timeZone: request.timeZone ?? "UTC" },
    };
  }

  private write(stream: 1 | 2, bytes: Uint8Array): void {
    const room = Math.max(this.limits.outputBytes - this.outputBytes, 0);
    this.outputBytes += bytes.length;
    try {
      this.outputs[stream - 1].add(bytes.length > room ? bytes.subarray(0, room) : bytes);
    } catch (error: unknown) {
      this.callerErrors.push(error);
    }
    if (this.callerErrors.length > 0 || this.request.signal?.aborted) this.vm?.stop("abort");
    if (bytes.length > room) this.vm?.stop("output");
  }
}
