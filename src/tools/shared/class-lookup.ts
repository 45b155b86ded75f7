// Finds classes by name for the class-file tools: in the platform, in modules and on a class path.

import type { Container, FoundFile } from "../../classpath/containers.ts";
import { scanModulePath } from "../../classpath/modules/module-path.ts";
import type { Jdk } from "../../classpath/options.ts";
import { SystemContainer } from "../../classpath/platform/system.ts";
import { openPlatform, type Platform } from "../../classpath/platform.ts";
import { PathOpener } from "../../classpath/search-path.ts";
import { CommandLine, UsageError } from "../../compiler/options/command-line.ts";
import type { Environment } from "../../compiler/options/options.ts";
import { resolveSearchOptions, splitPath } from "../../compiler/options/search.ts";
import { Log } from "../../diagnostics/log.ts";
import type { Arguments } from "./arguments.ts";
import type { Faults } from "./faults.ts";

/** Which of a multi-release jar's versions are used unless an option says otherwise: none. */
const BASE_RELEASE: number = 8;

/** Reads the options `-cp`, `-bootclasspath`, `--module`, `--module-path`, `--system` and `--multi-release`. */
export class ClassLookup {
  readonly jdk: Jdk | null;
  private readonly line: Arguments;
  private readonly environment: Environment;
  private readonly faults: Faults;
  private readonly opener: PathOpener;
  private readonly platform: Platform;
  private system: Container | undefined = undefined;
  private user: Container | undefined = undefined;

  constructor(line: Arguments, environment: Environment, faults: Faults) {
    const home = line.value("--system");
    const release = line.value("--multi-release") ?? String(BASE_RELEASE);
    this.jdk = home === undefined ? environment.jdk : environment.jdkAt(home);
    if (home !== undefined && home !== "none" && this.jdk === null)
      throw new UsageError(`--system: ${home} is not a JDK`);
    if (!/^\d+$/.test(release)) throw new UsageError(`--multi-release takes a release number, not '${release}'`);
    this.line = line;
    this.environment = environment;
    this.faults = faults;
    this.opener = new PathOpener(environment.host, new Log(new Set()), Number(release));
    this.opener.checksEntries = true;
    this.platform = openPlatform(environment.host, { jdk: this.jdk, release: null, noSystem: home === "none" });
  }

  /** `name` is an internal name. With `--module`, only that module is searched. */
  find(name: string): FoundFile | null {
    const slash = name.lastIndexOf("/");
    const [folder, fileName] = [name.slice(0, Math.max(slash, 0)), `${name.slice(slash + 1)}.class`];
    this.system ??= this.openSystem();
    const found = this.system.find(folder, fileName);
    if (found !== null || this.line.has("--module")) return found;
    this.user ??= this.opened(this.opener.openClassPath(this.classPath()));
    return this.user.find(folder, fileName);
  }

  /** Whether `find` took the file from the platform, where files have no path of their own. */
  isPlatformFile(file: FoundFile): boolean {
    return this.system instanceof SystemContainer && file.modified() === 0;
  }

  /** A class of a system module. */
  findInModule(module: string, name: string): FoundFile | null {
    const slash = name.lastIndexOf("/");
    return this.platform.findClass(module, name.slice(0, Math.max(slash, 0)), name.slice(slash + 1));
  }

  /** As a `ClassFinder`: a class that cannot be read is reported, and counts as missing. */
  bytesOf(name: string): Uint8Array | undefined {
    return this.faults.attempt(name, (): Uint8Array | undefined => this.find(name)?.read());
  }

  /** As for the compiler: `CLASSPATH` or the current folder by default, and `lib/*` for every jar. */
  private classPath(): readonly string[] {
    const path = this.line.value("-cp");
    return resolveSearchOptions(new CommandLine(path === undefined ? [] : ["-cp", path]), this.environment).classPath;
  }

  private openSystem(): Container {
    const { line, environment, opener } = this;
    const module = line.value("--module");
    const bootPath = line.value("-bootclasspath");
    if (module === undefined) {
      if (bootPath === undefined) return new SystemContainer(this.platform, null);
      return this.opened(opener.openPath(splitPath(bootPath, environment)));
    }
    if (this.platform.hasModule(module)) return new SystemContainer(this.platform, module);
    const found = this.opened(scanModulePath(opener, splitPath(line.value("--module-path") ?? null, environment))).get(
      module,
    );
    if (found === undefined) throw new MissingModuleError(`there is no module named ${module}`);
    return found.container;
  }

  /** Reports the entries of a path that could not be opened. */
  private opened<T>(result: T): T {
    for (const { severity, args } of this.opener.log.takeSince(0))
      if (severity === "error") this.faults.error(args.join(": "));
    return result;
  }
}

export class MissingModuleError extends Error {}
