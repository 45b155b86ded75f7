// `cortado javap`: prints class files as JDK 25's javap does, and explains them.

import type * as Crypto from "node:crypto";
import { ByteBuffer } from "../../classfile/byte-buffer.ts";
import { ClassCache } from "../../classfile/frames/hierarchy.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import type { Environment } from "../../compiler/options/options.ts";
import { splitPath } from "../../compiler/options/search.ts";
import { VERSION } from "../../compiler/version.ts";
import { sourceFileOf, writeListing } from "../../javap/class-printer.ts";
import { describeClass, graphsOf } from "../../javap/class-summary.ts";
import { colorize } from "../../javap/colors.ts";
import type { FileFacts, JavapOptions, Visibility } from "../../javap/options.ts";
import { builtin } from "../../node/builtins.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printOut, STDOUT } from "../../node/output.ts";
import { isTerminal } from "../../node/terminal.ts";
import { decode } from "../../text/decode.ts";
import { formatFailure, verifyClass } from "../../verify/verifier.ts";
import { type Arguments, CLASS_PATH_OPTION } from "../class-tools/arguments.ts";
import { ClassLookup, MissingModuleError } from "../class-tools/class-lookup.ts";
import { type Faults, requireInputs, runTool } from "../class-tools/tool.ts";
import { compileSources } from "../javap/compile.ts";
import { type Target, TargetResolver } from "../javap/targets.ts";

const HELP: string = `Usage: cortado javap [options] CLASS...

CLASS is a class name, a .class file, a jar:, file: or jrt: URL, a folder, a jar,
or a .java file, which is compiled in memory first.

What to show:
  -c                    instructions
  -l                    with -c, line numbers and local variables
  -s                    descriptors
  -constants            the values of constant fields
  -sysinfo              the file's path, date, size and SHA-256
  -v, -verbose          everything, with the constant pool
  -public, -protected, -package, -p, -private
                        the least visible members to show (default: -package)
  -verify               also verify each class

Beyond javap:
  --source              the source lines among the instructions
  --explain             what each instruction does, and the stack after it
  --json                the classes as one JSON array
  --cfg                 each method's control-flow graph, for Graphviz
  --color WHEN          auto, always or never
  --source-path PATH    where --source looks, besides the class's own folder
  --release N, --enable-preview
                        for .java files

Where to look:
  -cp, -classpath, --class-path PATH
  -m, --module NAME     only in this module
  --module-path PATH
  --system JDK
  -bootclasspath PATH
  --multi-release N     the version to take from multi-release jars
`;

const OPTIONS: readonly string[] = [
  ...["-c", "-l", "-s", "-constants", "-sysinfo", "-v -verbose", "-verify", "-version -fullversion --version"],
  ...["-public", "-protected", "-package", "-private -p", "--source", "--explain", "--json", "--cfg", "--color ="],
  ...[CLASS_PATH_OPTION, "--module -m =", "--module-path =", "--system =", "-bootclasspath =", "--multi-release ="],
  ...["--source-path -sourcepath =", "--release =", "--enable-preview"],
];

const VISIBILITIES: readonly Visibility[] = ["public", "protected", "package", "private"];
/** Output is written in pieces of about this size. */
const FLUSH_SIZE: number = 1 << 16;

function usesColor(when: string = "auto"): boolean {
  if (when === "always" || when === "never") return when === "always";
  if (when !== "auto") throw new UsageError(`--color takes auto, always or never, not '${when}'`);
  return isTerminal(STDOUT) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

function listingOptions(line: Arguments, faults: Faults): JavapOptions {
  const visibilities = VISIBILITIES.filter((visibility: Visibility): boolean => line.has(`-${visibility}`));
  if (visibilities.length > 1) throw new UsageError(`-${visibilities.join(" and -")} cannot be used together`);
  if (line.has("--json") && line.has("--cfg")) throw new UsageError("--json and --cfg cannot be used together");
  const code = line.has("-c") || line.has("--source") || line.has("--explain");
  if (line.has("-l") && !code && !line.has("-v")) faults.warning("-l shows its tables only together with -c");
  return {
    verbose: line.has("-v"),
    code,
    lines: line.has("-l"),
    descriptors: line.has("-s"),
    constants: line.has("-constants"),
    visibility: visibilities[0],
    explain: line.has("--explain"),
  };
}

class Javap {
  private readonly line: Arguments;
  private readonly faults: Faults;
  private readonly environment: Environment = nodeEnvironment();
  private readonly resolver: TargetResolver;
  private readonly options: JavapOptions;
  private readonly isColored: boolean;
  private readonly out: ByteBuffer = new ByteBuffer(4 * FLUSH_SIZE);
  private readonly classes: ClassCache;
  private openLookup: ClassLookup | undefined = undefined;
  private crypto: typeof Crypto | undefined = undefined;
  private printed: number = 0;
  private hasNotedPack: boolean = false;
  /** False once the reader has closed the pipe. */
  private isRead: boolean = true;

  constructor(line: Arguments, faults: Faults) {
    const findClass = (name: string): Uint8Array | undefined => this.lookup().bytesOf(name);
    this.line = line;
    this.faults = faults;
    this.resolver = new TargetResolver(this.environment.host, (): ClassLookup => this.lookup());
    this.options = { ...listingOptions(line, faults), findClass };
    this.isColored = usesColor(line.value("--color")) && !line.has("--json") && !line.has("--cfg");
    this.classes = new ClassCache(findClass);
  }

  async run(): Promise<number | undefined> {
    const { line, faults } = this;
    const isSource = (input: string): boolean =>
      input.endsWith(".java") && this.environment.host.status(input) !== null;
    const sources = line.inputs.filter(isSource);
    const compiled = sources.length === 0 ? undefined : await compileSources(sources, line);
    for (const input of line.inputs) {
      const own = (target: Target): boolean => target.sourcePath === input;
      const targets = sources.includes(input)
        ? compiled?.targets.filter(own)
        : faults.attempt(input, (): Target[] => this.resolver.resolve(input));
      for (const target of targets ?? []) {
        faults.attempt(target.path, (): void => this.print(target));
        if (this.out.length >= FLUSH_SIZE || this.isColored) this.flush();
        if (!this.isRead) return undefined;
      }
    }
    if (line.has("--json")) this.write(this.printed === 0 ? "[]\n" : "\n]\n");
    this.flush();
    return compiled?.status || undefined;
  }

  private lookup(): ClassLookup {
    this.openLookup ??= new ClassLookup(this.line, this.environment, this.faults);
    return this.openLookup;
  }

  private write(text: string): void {
    this.out.append(Buffer.from(text));
  }

  private flush(): void {
    const bytes = this.out.bytes.subarray(0, this.out.length);
    this.isRead &&= printOut(this.isColored ? colorize(new TextDecoder().decode(bytes)) : bytes);
    this.out.length = 0;
  }

  private print(target: Target): void {
    const { line, faults } = this;
    const file = new ClassFile(target.read());
    if (target.isPlatform) this.noteIfFromPack();
    if (line.has("--json")) {
      const json = JSON.stringify(describeClass(file, this.options), undefined, 2);
      this.write(`${this.printed === 0 ? "[" : ","}\n${json}`);
    } else if (line.has("--cfg")) {
      this.write(graphsOf(file, this.options).join(""));
    } else {
      const facts = line.has("-v") || line.has("-sysinfo") ? this.factsOf(target, file) : undefined;
      const source = line.has("--source") ? this.sourceOf(target, file) : undefined;
      const [problem] = writeListing(file, { ...this.options, facts, source }, this.out);
      if (problem !== undefined) faults.error(`${target.path}: ${problem.message}`);
    }
    this.printed++;
    if (!line.has("-verify")) return;
    for (const failure of verifyClass(file.bytes, this.classes).failures) faults.error(formatFailure(failure));
  }

  private noteIfFromPack(): void {
    if (this.hasNotedPack || (this.lookup().jdk?.version ?? 0) > 8) return;
    this.hasNotedPack = true;
    this.faults.warning("no JDK 9 or later was found, so platform classes show their public signatures and no code");
  }

  private factsOf(target: Target, file: ClassFile): FileFacts {
    // Loading it takes milliseconds, which plain calls are spared.
    this.crypto ??= builtin("node:crypto");
    const sha256 = this.crypto.createHash("sha256").update(file.bytes).digest("hex");
    return { location: target.location, modified: new Date(target.modified()), sha256 };
  }

  private sourceOf(target: Target, file: ClassFile): string[] | undefined {
    const roots = splitPath(this.line.value("--source-path") ?? null, this.environment);
    const found = this.resolver.findSource(target, file.name, sourceFileOf(file) ?? "", roots);
    if (found === undefined)
      this.faults.warning(`no source was found for ${file.name}; --source-path says where to look`);
    return found === undefined ? undefined : decode(found.read()).text.split(/\r\n?|\n/);
  }
}

async function main(line: Arguments, faults: Faults): Promise<number | undefined> {
  if (line.has("-version")) {
    printOut(`cortado ${VERSION}\n`);
    if (line.inputs.length === 0) return 0;
  }
  requireInputs(line, "class");
  try {
    return await new Javap(line, faults).run();
  } catch (error) {
    if (!(error instanceof MissingModuleError)) throw error;
    faults.error(error.message);
    return undefined;
  }
}

export function run(args: string[]): Promise<number> {
  // Options for javap's JVM mean nothing here.
  const own = args.filter((argument: string): boolean => !argument.startsWith("-J"));
  return runTool({ help: HELP, options: OPTIONS, main }, own);
}
