// Runs many javac command lines in this process, against the embedded pack or a JDK that is opened once.

import { delimiter } from "node:path";
import type { Host } from "../../src/classpath/host.ts";
import type { Jdk } from "../../src/classpath/options.ts";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { Compilation } from "../../src/compiler/compilation.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { CommandLine } from "../../src/compiler/options/command-line.ts";
import { resolveOptions } from "../../src/compiler/options/resolve.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { jdkAt } from "../../src/node/jdk.ts";

export class WarmCompiler {
  private readonly disk: NodeHost = new NodeHost();
  private readonly platforms: Map<string, Platform> = new Map();
  private readonly jdk: Jdk | null;

  constructor(jdkHome: string | null = null) {
    this.jdk = jdkHome === null ? null : jdkAt(jdkHome);
  }

  /** Writes nothing. Throws `UsageError` and `InternalFailure`. */
  compile(args: readonly string[], host: Host = this.disk): Compilation {
    const line = new CommandLine(args);
    const options = resolveOptions(line, { host, pathSeparator: delimiter, classPath: null, jdk: this.jdk, jdkAt });
    const identity = JSON.stringify(options.platform);
    const platform = this.platforms.get(identity) ?? openPlatform(this.disk, options.platform);
    this.platforms.set(identity, platform);
    return compilePaths({ options, host, platform }, line.files);
  }
}
