// Runs the processors of a job in memory, for `compile`: on cortado's VM, in a sandbox that holds only the given files.

import type { ProcessedInMemory, ProcessorJob } from "../compiler/library/compiler.ts";
import type { ClassLibrary } from "../vm/host/host.ts";
import type { MemoryFileSystem } from "../vm/host/memory-file-system.ts";
import { applyOption, defaultOptions } from "../vm/launcher/options.ts";
import { runSandboxed, type SandboxResult } from "../vm/sandbox/sandbox.ts";
import type { GeneratedFile } from "./filer.ts";
import { joinReports, reportOnImplicit } from "./messages.ts";
import { OverlayHost } from "./overlay.ts";
import { type JavaLink, type JavaListener, MAIN_CLASS, type Printed, runProcessors } from "./session.ts";
import { joinBytes } from "./wire.ts";

const JAR_PATH: string = "/cortado/processing.jar";
const UNLIMITED: number = Number.POSITIVE_INFINITY;
const HEAP_BYTES: number = 1 << 30;

/** What is written to a program's standard input, until it asks for it. */
class Inbox implements AsyncIterable<Uint8Array> {
  private readonly pieces: Uint8Array[] = [];
  private wake: (() => void) | null = null;

  add(bytes: Uint8Array): void {
    this.pieces.push(bytes);
    this.wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    for (;;) {
      yield* this.pieces.splice(0);
      if (this.pieces.length > 0) continue;
      await new Promise<void>((resolve: () => void): void => {
        this.wake = resolve;
      });
    }
  }
}

class SandboxedJava {
  /** Such as a class library that cannot be fetched. */
  failure: unknown = null;
  private fileSystem: MemoryFileSystem | null = null;

  constructor(
    private readonly library: ClassLibrary,
    private readonly files: ReadonlyMap<string, Uint8Array>,
    private readonly jvmOptions: readonly string[],
  ) {}

  start(listener: JavaListener): JavaLink {
    const [stdin, stop, options] = [new Inbox(), new AbortController(), defaultOptions()];
    for (const option of this.jvmOptions) applyOption(options, option);
    options.properties.set("java.class.path", JAR_PATH);
    runSandboxed(this.library, {
      program: { kind: "class", name: MAIN_CLASS, args: [] },
      options,
      files: this.files,
      limits: { milliseconds: UNLIMITED, memoryBytes: HEAP_BYTES },
      stdin,
      signal: stop.signal,
      onBytes: (stream: 1 | 2, bytes: Uint8Array): void =>
        stream === 1 ? listener.onOutput(bytes.slice()) : listener.onErrorOutput(bytes.slice()),
      onFileSystem: (fileSystem: MemoryFileSystem): void => {
        this.fileSystem = fileSystem;
      },
    }).then(
      ({ exitCode, stoppedBy, stderr }: SandboxResult): void =>
        listener.onEnd(stoppedBy === null ? `exited with status ${exitCode}` : `was stopped (${stoppedBy}) ${stderr}`),
      (error: unknown): void => {
        this.failure = error;
        listener.onEnd("failed");
      },
    );
    return { write: (bytes: Uint8Array): void => stdin.add(bytes), close: (): void => stop.abort() };
  }

  expose(path: string, bytes: Uint8Array | null): void {
    if (bytes === null) this.fileSystem?.addFolder(path.slice(0, path.lastIndexOf("/")) || "/");
    else this.fileSystem?.addFile(path, bytes);
  }
}

export async function processInMemory(
  job: ProcessorJob,
  library: ClassLibrary,
  jar: Uint8Array,
): Promise<ProcessedInMemory> {
  const { setup, paths, signal } = job;
  const { host } = setup;
  // Generated files are named from the root, as the classes are.
  const processing = { ...job.processing, classFolder: "" };
  const given = job.filePaths.map((path: string): [string, Uint8Array] => [
    host.canonicalPath(path),
    host.readFile(path),
  ]);
  const java = new SandboxedJava(library, new Map([...given, [JAR_PATH, jar]]), processing.jvmOptions);
  const { report, printed, generated, next } = await runProcessors({
    ...setup,
    processing,
    paths,
    signal,
    startJava: (listener: JavaListener): JavaLink => java.start(listener),
    expose: (path: string, bytes: Uint8Array | null): void => java.expose(host.canonicalPath(path), bytes),
  });
  if (java.failure !== null) throw java.failure;
  const compilation =
    next && (await job.compile({ ...setup, ...next, host: new OverlayHost(host, next.overlay) }, next.paths));
  const later =
    compilation === null || next === null
      ? []
      : [reportOnImplicit(next.options.report, processing, next.paths, compilation.outputs), compilation.report()];
  return {
    report: later.reduce(joinReports, report),
    outputs: compilation?.outputs ?? [],
    generated: new Map(
      generated.map(({ path, bytes }: GeneratedFile): [string, Uint8Array] => [path, bytes as Uint8Array]),
    ),
    printed: new TextDecoder().decode(joinBytes(printed.map(({ bytes }: Printed): Uint8Array => bytes))),
  };
}
