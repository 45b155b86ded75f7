// Starts a program in a fresh VM, with the page as its host: files in memory, and the console for its streams.
// The sandbox would not do: it keeps all output, and its input cannot be read twice.

import { createVm, type Outcome, runProgram } from "../../src/vm/boot/program.ts";
import type { ClassLibrary, StandardInput, VmHost } from "../../src/vm/host/host.ts";
import { MemoryFileSystem } from "../../src/vm/host/memory-file-system.ts";
import { mountLibrary } from "../../src/vm/host/mounts.ts";
import { defaultOptions } from "../../src/vm/launcher/options.ts";
import { randomSource } from "../../src/vm/sandbox/randomness.ts";
import { DEFAULT_SETTINGS, type VmSettings } from "../../src/vm/settings.ts";
import type { Vm } from "../../src/vm/vm.ts";
import type { Launch, Piece } from "./protocol.ts";

const HEAP_BYTES: number = 256 * 1024 * 1024;
const FILE_BYTES: number = 64 * 1024 * 1024;
/** How long a command from the page may have to wait. */
const TURN_MS: number = 100;
const WORKING_FOLDER: string = "/work";

/** What all runs of one launch have in common, so that they can repeat each other. */
export interface Circumstances {
  readonly library: ClassLibrary;
  readonly launch: Launch;
  readonly seed: number;
  readonly startedAt: number;
}

export interface Wiring {
  readonly stdin: StandardInput;
  readonly settings: Partial<VmSettings>;
  readonly signal: AbortSignal;
  write(stream: Piece["stream"], text: string): void;
  /** Before any code runs. */
  attach(vm: Vm): void;
}

function jarPath(index: number): string {
  return `/lib/${index}.jar`;
}

function hostOf({ library, launch, seed, startedAt }: Circumstances, { stdin, write, settings }: Wiring): VmHost {
  const isRepeatable = typeof settings.fixedTime === "number";
  const fillRandom = randomSource(isRepeatable ? seed : null);
  const files = new MemoryFileSystem({ quota: FILE_BYTES, now: isRepeatable ? (): number => startedAt : Date.now });
  for (const folder of [WORKING_FOLDER, "/tmp"]) files.addFolder(folder);
  for (const [index, jar] of launch.program.jars.entries()) files.addFile(jarPath(index), jar);
  const decoders = { 1: new TextDecoder(), 2: new TextDecoder() };
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return {
    library,
    files: mountLibrary(files, library, fillRandom),
    stdin,
    write: (stream: 1 | 2, bytes: Uint8Array): void =>
      write(stream === 1 ? "out" : "err", decoders[stream].decode(bytes, { stream: true })),
    isTerminal: (): boolean => false,
    clock: { now: Date.now, elapsed: (): number => performance.now() },
    fillRandom,
    environment: new Map(),
    user: {
      workingFolder: WORKING_FOLDER,
      homeFolder: WORKING_FOLDER,
      temporaryFolder: "/tmp",
      name: "user",
      language: "en",
      country: "US",
      timeZone,
    },
  };
}

export async function runInVm(circumstances: Circumstances, wiring: Wiring): Promise<Outcome> {
  const { program, args } = circumstances.launch;
  const options = defaultOptions();
  options.enablesPreview = program.usesPreview;
  options.userAssertions = true;
  options.properties.set(
    "java.class.path",
    program.jars.map((_: Uint8Array, index: number) => jarPath(index)).join(":"),
  );
  const vm = await createVm(hostOf(circumstances, wiring), {
    ...DEFAULT_SETTINGS,
    options,
    heapBytes: HEAP_BYTES,
    turnMilliseconds: TURN_MS,
    stopsAtDeadlock: true,
    ...wiring.settings,
  });
  wiring.signal.throwIfAborted();
  wiring.signal.addEventListener("abort", (): void => vm.scheduler.requestStop("abort"));
  wiring.attach(vm);
  const outcome = await runProgram(vm, { kind: "class", name: program.mainClass, classes: program.classes, args });
  if (outcome.stoppedBy === "deadlock")
    wiring.write("note", "Every thread waits for another, so the program was stopped.\n");
  return outcome;
}
