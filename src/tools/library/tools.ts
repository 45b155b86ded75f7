// `cortado/tools`: each tool on files in memory, with its code loaded on first use. The commands run the same tools.

import type { AssembledClass } from "../../assembler/assembler.ts";
import type { PackPart, RandomAccessFile } from "../../classpath/host.ts";
import type { PackOpener } from "../../compiler/in-memory.ts";
import { checkCall } from "../../compiler/library/calls.ts";
import type { MemoryCompiler } from "../../compiler/library/compiler.ts";
import { type DataLoader, packLoader } from "../../compiler/library/data.ts";
import type { Files } from "../../compiler/library/types.ts";
import type { DecompiledFile } from "../../decompile/index.ts";
import { CLASS_PATH_OPTION } from "../shared/arguments.ts";
import { OutputNames } from "../shared/inputs.ts";
import { splitArguments } from "../shared/own-options.ts";
import type {
  AssembleResult,
  CompareResult,
  DecompiledMethod,
  DecompileResult,
  ExplainResult,
  JavapResult,
  TextFilesResult,
  ToolFiles,
  ToolOptions,
  Tools,
  VerifyResult,
} from "../types.ts";
import { Call, isSource, type Kit } from "./call.ts";

export function openTools(load: DataLoader): Tools {
  return toolsOn(packLoader(load));
}

/** For a client that gets the embedded pack in a way of its own. */
export function toolsOn(loadPack: (args: readonly string[]) => Promise<PackOpener>): Tools {
  let pack: PackOpener;
  let compiler: MemoryCompiler | undefined;
  const kit: Kit = {
    openPack: (part: PackPart): RandomAccessFile => pack(part),
    async compiler(): Promise<MemoryCompiler> {
      const { MemoryCompiler } = await import("../../compiler/library/compiler.ts");
      compiler ??= new MemoryCompiler(kit.openPack);
      return compiler;
    },
  };
  const offer =
    <T>(tool: (call: Call) => Promise<T>) =>
    async (given: ToolFiles, { args = [], signal }: ToolOptions = {}): Promise<T> => {
      const files = (given instanceof Map ? Object.fromEntries(given) : given) as Files;
      checkCall(files, args);
      signal?.throwIfAborted();
      pack = await loadPack(args);
      signal?.throwIfAborted();
      return tool(new Call(kit, files, args, signal));
    };
  return {
    javap: offer(javap),
    decompile: offer(decompile),
    desugar: offer(desugar),
    explain: offer(explain),
    compare: offer(compare),
    verify: offer(verify),
    assemble: offer(assemble),
    disassemble: offer(disassemble),
  };
}

/** A page that is not served securely has no `crypto.subtle`. */
async function sha256(bytes: Uint8Array): Promise<string | null> {
  const digest = await globalThis.crypto?.subtle?.digest("SHA-256", bytes.slice());
  if (digest === undefined) return null;
  return Array.from(new Uint8Array(digest), (byte: number): string => byte.toString(16).padStart(2, "0")).join("");
}

async function javap(call: Call): Promise<JavapResult> {
  const { JAVAP_OPTIONS, Javap } = await import("../javap.ts");
  const line = call.readClassInputs(JAVAP_OPTIONS);
  const compiled = await call.compileInputs(line);
  if (compiled === null) return { ...call.result(), text: "" };
  const { environment } = call;
  let text = "";
  const write = (bytes: Uint8Array): boolean => {
    text += new TextDecoder().decode(bytes);
    return true;
  };
  const addresses = {
    urlPath: (path: string): string => environment.host.canonicalPath(path),
    pathOfUrl: (url: string): string => decodeURIComponent(new URL(url).pathname),
  };
  await new Javap(line, call.faults, { environment, addresses, sha256, write }).run(compiled);
  return { ...call.result(), text };
}

async function decompile(call: Call): Promise<DecompileResult> {
  const { DECOMPILE_OPTIONS, DecompileJob } = await import("../decompile.ts");
  const line = await call.readCompiledInputs(DECOMPILE_OPTIONS);
  const names = new OutputNames(call.faults);
  const files = new Map<string, string>();
  const methods: DecompiledMethod[] = [];
  const job = new DecompileJob(line, call.environment, call.faults);
  job.run((origin: string, file: DecompiledFile, text: string): void => {
    const path = names.claim(origin, file.name, ".java");
    if (path !== null) files.set(path, text);
    methods.push(...file.methods);
  });
  return { ...call.result(), files, methods, missingPackages: job.missingPackages() };
}

async function desugar(call: Call): Promise<TextFilesResult> {
  const { desugarFiles, readDesugarRequest } = await import("../desugar.ts");
  const request = readDesugarRequest(call.args);
  const { setup, paths } = (await call.kit.compiler()).prepare(call.files, request.compilerArguments);
  const desugared = desugarFiles(request, setup, paths);
  call.report(desugared.compilation);
  const files = new Map<string, string>();
  for (const { source, text } of desugared.files) files.set(request.inSteps ? `${source}.diff` : source, text);
  return { ...call.result(), files };
}

async function explain(call: Call): Promise<ExplainResult> {
  const { annotatedSources, EXPLAIN_OPTIONS, explainSources, EXPLAIN_FLAGS, remarksOf, selectionOf } = await import(
    "../explain.ts"
  );
  const { own, rest } = splitArguments(call.args, EXPLAIN_FLAGS, EXPLAIN_OPTIONS);
  const selection = selectionOf(own);
  const { setup, paths } = (await call.kit.compiler()).prepare(call.files, rest);
  const explained = explainSources(setup, paths, selection);
  call.report(explained.compilation);
  return { ...call.result(), remarks: remarksOf(explained), text: annotatedSources(explained, selection) };
}

async function compare(call: Call): Promise<CompareResult> {
  const [{ classesOf, compareSides }, { compilePaths }] = await Promise.all([
    import("../compare.ts"),
    import("../../compiler/job.ts"),
  ]);
  const compiler = await call.kit.compiler();
  const compileSide = (args: readonly string[]): Uint8Array[] | null => {
    const { setup, paths } = compiler.prepare(call.files, args);
    const compilation = compilePaths(setup, paths);
    if (compilation.succeeded) return classesOf(compilation, paths);
    call.report(compilation);
    return null;
  };
  const isSide = (path: string): boolean => /\.(?:java|class|jar)$/.test(path);
  const paths = Object.keys(call.files);
  const isNamed = call.args.some(
    (it: string, i: number): boolean => isSource(it) || (isSide(it) && !call.args[i - 1]?.startsWith("-c")),
  );
  const sides = isNamed ? [] : paths.filter(paths.some(isSource) ? isSource : isSide);
  const comparison = call.faults.attempt(
    "",
    (): ReturnType<typeof compareSides> => compareSides([...call.args, ...sides], call.environment, compileSide),
  );
  return { ...call.result(), isSame: false, differences: [], text: "", ...comparison };
}

async function verify(call: Call): Promise<VerifyResult> {
  const { VERIFY_OPTIONS, verifyInputs } = await import("../verify.ts");
  const line = await call.readCompiledInputs(VERIFY_OPTIONS);
  const verdict = verifyInputs(line, call.environment, call.faults);
  return { ...call.result(), ...verdict };
}

async function assemble(call: Call): Promise<AssembleResult> {
  const { ASSEMBLE_OPTIONS, assembleInputs } = await import("../assemble.ts");
  const line = call.read(ASSEMBLE_OPTIONS, (path: string): boolean => !/\.(?:class|java|jar|zip|jmod)$/.test(path));
  const names = new OutputNames(call.faults);
  const classes = new Map<string, Uint8Array>();
  assembleInputs(line, call.environment, call.faults, (origin: string, { name, bytes }: AssembledClass): void => {
    const path = names.claim(origin, name, ".class");
    if (path !== null) classes.set(path, bytes);
  });
  return { ...call.result(), classes };
}

async function disassemble(call: Call): Promise<TextFilesResult> {
  const { ASSEMBLY_SUFFIX, DISASSEMBLE_OPTIONS, disassembleInputs } = await import("../disassemble.ts");
  const line = await call.readCompiledInputs([...DISASSEMBLE_OPTIONS, CLASS_PATH_OPTION]);
  const names = new OutputNames(call.faults);
  const files = new Map<string, string>();
  for (const { origin, name, text } of disassembleInputs(line, call.environment.host, call.faults)) {
    const path = names.claim(origin, name, ASSEMBLY_SUFFIX);
    if (path !== null) files.set(path, text);
  }
  return { ...call.result(), files };
}
