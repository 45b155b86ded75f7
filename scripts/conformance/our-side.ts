// Compiles a job with cortado in this process, keeping platforms open between jobs.

import { type Context, createContext, runInContext } from "node:vm";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { Compilation, CompilationSetup } from "../../src/compiler/compilation.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { CommandLine } from "../../src/compiler/options/command-line.ts";
import type { Environment } from "../../src/compiler/options/options.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { jdkAt } from "../../src/node/jdk.ts";
import { requireJdk25 } from "../support/tools.ts";

export class OurCompiler {
  private readonly environment: Environment;
  private readonly platforms: Map<string, Platform> = new Map();
  /** A script with a timeout is the one way to stop synchronous code that hangs. */
  private readonly sandbox: Context = createContext();

  constructor(usesPack: boolean) {
    this.environment = { ...nodeEnvironment(), jdk: usesPack ? null : jdkAt(requireJdk25()) };
  }

  /** Throws if it takes more than `seconds`. */
  compile(
    args: readonly string[],
    files: readonly string[],
    extra: Partial<CompilationSetup>,
    seconds: number,
  ): Compilation {
    const options = resolveOptions(new CommandLine(args), this.environment);
    const { host } = this.environment;
    const identity = JSON.stringify(options.platform);
    const platform = this.platforms.get(identity) ?? openPlatform(host, options.platform);
    this.platforms.set(identity, platform);
    this.sandbox.work = (): Compilation => compilePaths({ ...extra, options, host, platform }, files);
    return runInContext("work()", this.sandbox, { timeout: seconds * 1000 });
  }
}
