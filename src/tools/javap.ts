// javap over its arguments: which classes they mean, and which form each is shown in.

import { ByteBuffer } from "../classfile/byte-buffer.ts";
import { ClassCache } from "../classfile/frames/hierarchy.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { ClassOutput } from "../compiler/compilation.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import type { Environment } from "../compiler/options/options.ts";
import { splitPath } from "../compiler/options/search.ts";
import { sourceFileOf, writeListing } from "../javap/class-printer.ts";
import { describeClass, graphsOf } from "../javap/class-summary.ts";
import type { FileFacts, JavapOptions, Visibility } from "../javap/options.ts";
import { decode } from "../text/decode.ts";
import { formatFailure, verifyClass } from "../verify/verifier.ts";
import { type Addresses, type Target, TargetResolver } from "./javap-targets.ts";
import { type Arguments, CLASS_PATH_OPTION, type OptionTable } from "./shared/arguments.ts";
import { ClassLookup, MissingModuleError } from "./shared/class-lookup.ts";
import type { Faults } from "./shared/faults.ts";

export const JAVAP_OPTIONS: OptionTable = [
  ...["-c", "-l", "-s", "-constants", "-sysinfo", "-v -verbose", "-verify"],
  ...["-public", "-protected", "-package", "-private -p", "--source", "--explain", "--json", "--cfg"],
  ...[CLASS_PATH_OPTION, "--module -m =", "--module-path =", "--system =", "-bootclasspath =", "--multi-release ="],
  ...["--source-path -sourcepath =", "--release =", "--enable-preview"],
];

const VISIBILITIES: readonly Visibility[] = ["public", "protected", "package", "private"];
/** Output is written in pieces of about this size. */
const FLUSH_SIZE: number = 1 << 16;

export interface JavapSurroundings {
  readonly environment: Environment;
  readonly addresses: Addresses;
  /** In hexadecimal. Null if there is no way to compute it. */
  sha256(bytes: Uint8Array): string | Promise<string | null>;
  /** Takes whole classes, as UTF-8 that is valid only during the call. False once nobody reads any more. */
  write(bytes: Uint8Array): boolean;
  readonly writesEachClass?: boolean;
}

/** The class that encloses others comes first, as in the source. */
function targetsOf(source: string, classes: readonly ClassOutput[]): Target[] {
  return classes
    .filter((output: ClassOutput): boolean => output.source === source)
    .sort((a: ClassOutput, b: ClassOutput): number => (a.binaryName < b.binaryName ? -1 : 1))
    .map(
      ({ binaryName, bytes }: ClassOutput): Target => ({
        path: source,
        location: `${binaryName}.class`,
        isPlatform: false,
        sourcePath: source,
        read: (): Uint8Array => bytes,
        modified: Date.now,
      }),
    );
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

export class Javap {
  private readonly line: Arguments;
  private readonly faults: Faults;
  private readonly environment: Environment;
  private readonly resolver: TargetResolver;
  private readonly options: JavapOptions;
  private readonly out: ByteBuffer = new ByteBuffer(4 * FLUSH_SIZE);
  private readonly classes: ClassCache;
  private openLookup: ClassLookup | undefined = undefined;
  private printed: number = 0;
  private hasNotedPack: boolean = false;
  /** False once the reader has closed the pipe. */
  private isRead: boolean = true;

  constructor(
    line: Arguments,
    faults: Faults,
    private readonly surroundings: JavapSurroundings,
  ) {
    const findClass = (name: string): Uint8Array | undefined => this.lookup().bytesOf(name);
    this.line = line;
    this.faults = faults;
    this.environment = surroundings.environment;
    this.resolver = new TargetResolver(this.environment.host, (): ClassLookup => this.lookup(), surroundings.addresses);
    this.options = { ...listingOptions(line, faults), findClass };
    this.classes = new ClassCache(findClass);
  }

  /** The inputs that have to be compiled first. */
  sources(): string[] {
    return this.line.inputs.filter(
      (input: string): boolean => input.endsWith(".java") && this.environment.host.status(input) !== null,
    );
  }

  /** `compiled` are the classes of `sources`. */
  async run(compiled: readonly ClassOutput[]): Promise<void> {
    try {
      await this.printAll(compiled);
    } catch (error) {
      if (!(error instanceof MissingModuleError)) throw error;
      this.faults.error(error.message);
    }
  }

  private async printAll(compiled: readonly ClassOutput[]): Promise<void> {
    const { line, faults } = this;
    const sources = this.sources();
    const hasFacts = line.has("-v") || line.has("-sysinfo");
    for (const input of line.inputs) {
      const targets = sources.includes(input)
        ? targetsOf(input, compiled)
        : faults.attempt(input, (): Target[] => this.resolver.resolve(input));
      for (const target of targets ?? []) {
        const file = faults.attempt(target.path, (): ClassFile => new ClassFile(target.read()));
        if (file === undefined) continue;
        const facts = hasFacts ? await this.factsOf(target, file) : undefined;
        faults.attempt(target.path, (): void => this.print(target, file, facts));
        if (this.out.length >= FLUSH_SIZE || this.surroundings.writesEachClass) this.flush();
        if (!this.isRead) return;
      }
    }
    if (line.has("--json")) this.write(this.printed === 0 ? "[]\n" : "\n]\n");
    this.flush();
  }

  private lookup(): ClassLookup {
    this.openLookup ??= new ClassLookup(this.line, this.environment, this.faults);
    return this.openLookup;
  }

  private write(text: string): void {
    this.out.append(new TextEncoder().encode(text));
  }

  private flush(): void {
    this.isRead &&= this.surroundings.write(this.out.bytes.subarray(0, this.out.length));
    this.out.length = 0;
  }

  private print(target: Target, file: ClassFile, facts: FileFacts | undefined): void {
    const { line, faults } = this;
    if (target.isPlatform) this.noteIfFromPack();
    if (line.has("--json")) {
      const json = JSON.stringify(describeClass(file, this.options), undefined, 2);
      this.write(`${this.printed === 0 ? "[" : ","}\n${json}`);
    } else if (line.has("--cfg")) {
      this.write(graphsOf(file, this.options).join(""));
    } else {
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

  private async factsOf(target: Target, file: ClassFile): Promise<FileFacts | undefined> {
    const sha256 = await this.surroundings.sha256(file.bytes);
    return sha256 === null ? undefined : { location: target.location, modified: new Date(target.modified()), sha256 };
  }

  private sourceOf(target: Target, file: ClassFile): string[] | undefined {
    const roots = splitPath(this.line.value("--source-path") ?? null, this.environment);
    const found = this.resolver.findSource(target, file.name, sourceFileOf(file) ?? "", roots);
    if (found === undefined)
      this.faults.warning(`no source was found for ${file.name}; --source-path says where to look`);
    return found === undefined ? undefined : decode(found.read()).text.split(/\r\n?|\n/);
  }
}
