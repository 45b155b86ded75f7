// One call of a tool through the library: its files as a host, its inputs, and what goes wrong as diagnostics.

import { InputError, joinPath } from "../../classpath/host.ts";
import type { MemoryHost } from "../../classpath/memory-host.ts";
import type { ClassOutput, Compilation } from "../../compiler/compilation.ts";
import type { PackOpener } from "../../compiler/in-memory.ts";
import type { MemoryCompiler } from "../../compiler/library/compiler.ts";
import type { Diagnostic, Files, Location } from "../../compiler/library/types.ts";
import { hostOf } from "../../compiler/memory-files.ts";
import { CommandLine, UsageError } from "../../compiler/options/command-line.ts";
import { bareEnvironment, type Environment } from "../../compiler/options/options.ts";
import { resolveSearchOptions } from "../../compiler/options/search.ts";
import { toRecord } from "../../diagnostics/format/structured.ts";
import { SourceFile } from "../../text/source-file.ts";
import { Arguments, type OptionTable } from "../shared/arguments.ts";
import { compilerArguments } from "../shared/compiler-arguments.ts";
import { type Fault, Faults } from "../shared/faults.ts";
import { ARCHIVE_NAME } from "../shared/inputs.ts";
import type { ToolResult } from "../types.ts";

/** What the calls of one `Tools` share. */
export interface Kit {
  readonly openPack: PackOpener;
  /** Its code is loaded by the first call that has a source to compile. */
  compiler(): Promise<MemoryCompiler>;
}

export function isSource(path: string): boolean {
  return path.endsWith(".java");
}

export function classPathOf({ module, binaryName }: ClassOutput): string {
  return joinPath(module ?? "", `${binaryName}.class`);
}

export class Call {
  readonly faults: Faults = new Faults((fault: Fault): void => void this.diagnostics.push(this.diagnosticFor(fault)));
  private readonly diagnostics: Diagnostic[] = [];
  private host: MemoryHost;

  constructor(
    readonly kit: Kit,
    readonly files: Files,
    readonly args: readonly string[],
    private readonly signal: AbortSignal | undefined,
  ) {
    this.host = hostOf(files, kit.openPack);
  }

  get environment(): Environment {
    return bareEnvironment(this.host);
  }

  result(): ToolResult {
    const { diagnostics } = this;
    return { success: !diagnostics.some(({ severity }: Diagnostic): boolean => severity === "error"), diagnostics };
  }

  report(compilation: Compilation): void {
    this.diagnostics.push(...compilation.diagnostics().map(toRecord));
  }

  /** The arguments of a class-file tool. If they name no input, the inputs are the files that fit and are on no path. */
  read(table: OptionTable, fits: (path: string) => boolean): Arguments {
    const line = new Arguments(this.args, table);
    if (line.inputs.length === 0) line.inputs.push(...this.ownFiles(line).filter(fits));
    if (line.inputs.length === 0) throw new UsageError("none of the files is an input for this tool");
    return line;
  }

  /** As `read`, for a tool that takes class files, jars, and sources that are not there as class files too. */
  readClassInputs(table: OptionTable): Arguments {
    return this.read([...table, "--release =", "--enable-preview"], (path: string): boolean =>
      isSource(path)
        ? !Object.hasOwn(this.files, path.replace(/java$/, "class"))
        : path.endsWith(".class") || ARCHIVE_NAME.test(path),
    );
  }

  /**
   * Compiles the sources among the inputs, or every source if an input is not there, which may then be one of their
   * classes. The class files join the files. Null after errors.
   */
  async compileInputs(line: Arguments): Promise<readonly ClassOutput[] | null> {
    const isThere = (input: string): boolean => this.host.status(input) !== null;
    const sources = (line.inputs.every(isThere) ? line.inputs : this.ownFiles(line)).filter(isSource);
    if (sources.length === 0) return [];
    const compiler = await this.kit.compiler();
    const compilation: Compilation = await compiler.compile(
      this.files,
      [...compilerArguments(line), ...sources],
      this.signal,
    );
    this.report(compilation);
    if (!compilation.succeeded) return null;
    const classes = compilation.outputs.map((output: ClassOutput): [string, Uint8Array] => [
      classPathOf(output),
      output.bytes,
    ]);
    this.host = hostOf({ ...this.files, ...Object.fromEntries(classes) }, this.kit.openPack);
    return compilation.outputs;
  }

  /** As `readClassInputs`, with each source replaced by its class files. After errors there are no inputs. */
  async readCompiledInputs(table: OptionTable): Promise<Arguments> {
    const line = this.readClassInputs(table);
    const compiled = await this.compileInputs(line);
    const classesOf = (input: string): string[] =>
      (compiled ?? [])
        .filter(({ source }: ClassOutput): boolean => source === input)
        .map(classPathOf)
        .sort();
    const inputs = line.inputs.splice(0);
    for (const input of compiled === null ? [] : inputs)
      line.inputs.push(...(isSource(input) && this.host.status(input) !== null ? classesOf(input) : [input]));
    return line;
  }

  private ownFiles(line: Arguments): string[] {
    const { host } = this;
    const paths = ["-cp", "--module-path", "--source-path", "-bootclasspath"].flatMap(
      (option: string): string | [] => line.value(option) ?? [],
    );
    const entries =
      paths.length === 0
        ? []
        : resolveSearchOptions(new CommandLine(["-cp", paths.join(":")]), this.environment).classPath;
    // The root holds every file, so it sets none apart.
    const roots = entries
      .map((entry: string): string => `${host.canonicalPath(entry)}/`)
      .filter((root: string): boolean => root !== "//");
    return Object.keys(this.files).filter(
      (path: string): boolean =>
        !roots.some((root: string): boolean => `${host.canonicalPath(path)}/`.startsWith(root)),
    );
  }

  private diagnosticFor({ severity, message, place }: Fault): Diagnostic {
    const key = severity === "error" ? "cortado.err.input" : "cortado.warn.input";
    const location = place === null ? null : this.locationOf(place);
    return { severity, key, category: null, message, location, details: [], related: [], help: [] };
  }

  private locationOf({ path, line, column }: NonNullable<Fault["place"]>): Location {
    let lineStart = 0;
    try {
      lineStart = new SourceFile(path, new TextDecoder().decode(this.host.readFile(path))).lineStart(line);
    } catch (error: unknown) {
      // The text is inside a jar: its line and column still hold.
      if (!(error instanceof InputError)) throw error;
    }
    const position = { line, column, offset: lineStart + column - 1 };
    return { file: path, caret: position, start: position, end: position };
  }
}
