// Compiles decompiled sources against the original classes, with the options that those seem to have been compiled with.

import { ClassFile } from "../../classfile/reader.ts";
import type { FileStatus, Host, PackPart, RandomAccessFile } from "../../classpath/host.ts";
import { MemoryHost } from "../../classpath/memory-host.ts";
import type { Platform } from "../../classpath/platform.ts";
import { Compilation } from "../../compiler/compilation.ts";
import { CommandLine } from "../../compiler/options/command-line.ts";
import { bareEnvironment, NEWEST_RELEASE, OLDEST_RELEASE } from "../../compiler/options/options.ts";
import { resolveOptions } from "../../compiler/options/resolve.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { SourceFile } from "../../text/source-file.ts";
import { hasLineNumbers } from "../classes/model.ts";
import { hasCode, sourceReleaseOf, usesPreview } from "../foreign/compilers.ts";

/** The folder in which the compiler finds the classes being decompiled. It is on no disk. */
const INPUTS: string = "/<decompiled>";

/** A host with the inputs laid over it. */
class InputHost implements Host {
  private readonly memory: MemoryHost;

  constructor(
    private readonly host: Host,
    inputs: ReadonlyMap<string, ClassFile>,
  ) {
    const files = [...inputs].filter(([name]: [string, ClassFile]): boolean => name !== "module-info");
    const entry = ([name, file]: [string, ClassFile]): [string, Uint8Array] => [`${INPUTS}/${name}.class`, file.bytes];
    this.memory = new MemoryHost(new Map(files.map(entry)), (part: PackPart): RandomAccessFile => host.openPack(part));
  }

  status(path: string): FileStatus | null {
    return this.hostOf(path).status(path);
  }

  list(folder: string): readonly string[] | null {
    return this.hostOf(folder).list(folder);
  }

  readFile(path: string): Uint8Array {
    return this.hostOf(path).readFile(path);
  }

  open(path: string): RandomAccessFile {
    return this.hostOf(path).open(path);
  }

  canonicalPath(path: string): string {
    return this.hostOf(path).canonicalPath(path);
  }

  inflate(data: Uint8Array, size: number): Uint8Array {
    return this.host.inflate(data, size);
  }

  decodeBytewise(bytes: Uint8Array): string {
    return this.host.decodeBytewise(bytes);
  }

  openPack(part: PackPart): RandomAccessFile {
    return this.host.openPack(part);
  }

  private hostOf(path: string): Host {
    return path.startsWith(INPUTS) ? this.memory : this.host;
  }
}

export interface Source {
  /** The top-level class's internal name. */
  readonly name: string;
  readonly text: string;
}

export interface Outcome {
  readonly classes: ClassFile[];
  readonly errors: Diagnostic[];
}

export class Recompiler {
  private readonly host: Host;

  constructor(
    host: Host,
    private readonly platform: Platform,
    private readonly classPath: readonly string[],
    inputs: ReadonlyMap<string, ClassFile>,
  ) {
    this.host = new InputHost(host, inputs);
  }

  /** The options for the classes of one source file. Without line numbers, javac merges lambdas that are alike. */
  optionsFor(files: readonly ClassFile[]): string[] {
    const [top] = files;
    const release = `${sourceReleaseOf(top)}`;
    const options = ["-source", release, "-target", release, "-nowarn", "-Xlint:none", "-implicit:none"];
    options.push(!files.some(hasCode) || files.some(hasLineNumbers) ? "-g" : "-g:none");
    if (usesPreview(top) && release === `${NEWEST_RELEASE}`) options.push("--enable-preview");
    const [module] =
      release === `${OLDEST_RELEASE}`
        ? []
        : this.platform.modulesWithPackage(top.name.slice(0, Math.max(top.name.lastIndexOf("/"), 0)));
    return module === undefined || !top.name.includes("/")
      ? options
      : [...options, "--patch-module", `${module}=${INPUTS}`];
  }

  /** Each source is compiled as far as its own errors allow. */
  compile(sources: readonly Source[], args: readonly string[]): Outcome[] {
    const { host, platform } = this;
    const resolved = resolveOptions(new CommandLine(args), bareEnvironment(host));
    const search = {
      ...resolved.search,
      classPath: [INPUTS, ...this.classPath],
      sourcePath: [],
      bootPrepend: [INPUTS],
    };
    const compilation = new Compilation({ options: { ...resolved, search }, host, platform, keepGoing: true });
    const outcomes = new Map<string, Outcome>();
    for (const { name, text } of sources) {
      const file = new SourceFile(`${INPUTS}/${name}.java`, text);
      outcomes.set(file.path, { classes: [], errors: [] });
      compilation.addFile(file);
    }
    const errors = (): Diagnostic[] =>
      compilation.log.entries.filter((entry: Diagnostic): boolean => entry.severity === "error");
    const unparsed = new Set(errors().map((error: Diagnostic): string | undefined => error.file?.path));
    const parsed = compilation.units.filter((unit: CompilationUnit): boolean => !unparsed.has(unit.file.path));
    compilation.units.splice(0, compilation.units.length, ...parsed);
    const syntaxErrors = compilation.log.takeSince(0);
    compilation.run();
    compilation.log.restore(syntaxErrors);
    for (const error of errors()) outcomes.get(error.file?.path ?? "")?.errors.push(error);
    for (const { source, bytes } of compilation.outputs) outcomes.get(source)?.classes.push(new ClassFile(bytes));
    return [...outcomes.values()];
  }
}
