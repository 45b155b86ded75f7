// The library's compiler: in memory, against the embedded pack, and open to cancellation.

import { fileOfBytes, joinPath, type PackPart, type RandomAccessFile } from "../../classpath/host.ts";
import { MemoryHost } from "../../classpath/memory-host.ts";
import { openPlatform, type Platform } from "../../classpath/platform.ts";
import { toRecord } from "../../diagnostics/format/structured.ts";
import { type ClassOutput, Compilation } from "../compilation.ts";
import { type PackOpener, prepareInMemory } from "../in-memory.ts";
import type { CompilerOptions } from "../options/options.ts";
import type { CompileOptions, CompileResult, Compiler, Files } from "./types.ts";

export type DataLoader = (name: string) => Promise<Uint8Array>;

/** How long the compiler may keep the thread before it lets a cancellation through. */
const SLICE_MS: number = 20;

export function openCompiler(load: DataLoader): Compiler {
  let pack: Promise<PackOpener> | null = null;
  const platforms = new Map<string, Platform>();
  const platformFor = (options: CompilerOptions, openPack: PackOpener): Platform => {
    const identity = JSON.stringify(options.platform);
    const platform = platforms.get(identity) ?? openPlatform(new MemoryHost(new Map(), openPack), options.platform);
    platforms.set(identity, platform);
    return platform;
  };
  return {
    async compile(files: Files, { args = [], signal }: CompileOptions = {}): Promise<CompileResult> {
      checkArguments(files, args);
      signal?.throwIfAborted();
      pack ??= loadPack(load);
      const openPack = await pack.catch((error: unknown): never => {
        // A later call tries again.
        pack = null;
        throw error;
      });
      const { options, host, paths } = prepareInMemory(files, args, openPack);
      return finish(new Compilation({ options, host, platform: platformFor(options, openPack) }), paths, signal);
    },
  };
}

function checkArguments(files: unknown, args: unknown): void {
  const isContent = (content: unknown): boolean => typeof content === "string" || ArrayBuffer.isView(content);
  const isRecord = typeof files === "object" && files !== null && !(Symbol.iterator in files);
  if (!isRecord || !Object.values(files).every(isContent)) {
    throw new TypeError("files must be an object from paths to strings or Uint8Arrays");
  }
  if (!Array.isArray(args) || !args.every((argument: unknown): boolean => typeof argument === "string")) {
    throw new TypeError("args must be an array of strings");
  }
}

async function loadPack(load: DataLoader): Promise<PackOpener> {
  const [base, rest] = await Promise.all([load("platform-base.pack"), load("platform-rest.pack")]);
  return (part: PackPart): RandomAccessFile => fileOfBytes(part === "base" ? base : rest);
}

async function finish(
  compilation: Compilation,
  paths: readonly string[],
  signal?: AbortSignal,
): Promise<CompileResult> {
  let sliceEnd = Date.now() + SLICE_MS;
  const pause = async (): Promise<void> => {
    if (signal !== undefined && Date.now() >= sliceEnd) {
      await new Promise((resume: (value: unknown) => void): void => void setTimeout(resume));
      sliceEnd = Date.now() + SLICE_MS;
    }
    signal?.throwIfAborted();
  };
  for (const path of new Set([...paths, ...compilation.staleModuleSources()])) {
    await pause();
    compilation.addPath(path);
  }
  for (const unit of compilation.declare() ? compilation.units : []) {
    await pause();
    compilation.compileUnit(unit);
  }
  const { diagnostics, errorCount } = compilation.report();
  const entry = ({ module, binaryName, bytes }: ClassOutput): [string, Uint8Array] => [
    joinPath(module ?? "", `${binaryName}.class`),
    bytes,
  ];
  const success = errorCount === 0;
  return {
    success,
    classes: new Map(success ? compilation.outputs.map(entry) : []),
    diagnostics: diagnostics.map(toRecord),
  };
}
