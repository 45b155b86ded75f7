// Both compilers, warm and in memory, for trying many small programs.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import type { PlatformOptions } from "../../src/classpath/options.ts";
import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { ClassOutput, Observer } from "../../src/compiler/compilation.ts";
import { prepareInMemory } from "../../src/compiler/in-memory.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import { NodeHost } from "../../src/node/file-system.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { requireJdk25 } from "../support/tools.ts";

export interface Program {
  readonly fileName: string;
  readonly text: string;
  readonly options: readonly string[];
}

/** By binary name. Empty if the compiler rejects the program. */
export type Classes = ReadonlyMap<string, Uint8Array>;

export class Compilers {
  private readonly disk: NodeHost = new NodeHost();
  private readonly platforms: Map<string, Platform> = new Map();
  private readonly server: ChildProcessByStdio<Writable, Readable, null>;
  private readonly answers: AsyncIterator<string>;

  constructor() {
    const args = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss16m", "scripts/reduce/Server.java"];
    this.server = spawn(join(requireJdk25(), "bin", "java"), args, { stdio: ["pipe", "pipe", "inherit"] });
    this.answers = createInterface({ input: this.server.stdout })[Symbol.asyncIterator]();
  }

  ours({ fileName, text, options: args }: Program, observer?: Observer): Classes {
    const { options, host, paths } = prepareInMemory({ [fileName]: text }, args, this.disk.openPack.bind(this.disk));
    const platform = this.platformFor(options.platform);
    const { outputs, log } = compilePaths({ options, host, platform, observer }, paths);
    if (log.errorCount > 0) return new Map();
    return new Map(outputs.map(({ binaryName, bytes }: ClassOutput): [string, Uint8Array] => [binaryName, bytes]));
  }

  async javac({ fileName, text, options }: Program): Promise<Classes> {
    // With `--release`, javac would open its API signatures anew for each program.
    const flags = options.join(" ").replace(/--release (\d+)/, "-source $1 -target $1");
    this.server.stdin.write(`${fileName} ${Buffer.from(text).toString("base64")} -proc:none ${flags}\n`);
    const { value, done } = await this.answers.next();
    if (done) throw new Error("javac's process has ended");
    const classes = new Map<string, Uint8Array>();
    for (const [, name, bytes] of value.matchAll(/(\S+):(\S+)/g)) {
      classes.set(name.replaceAll(".", "/"), Buffer.from(bytes, "base64"));
    }
    return classes;
  }

  /** Whether the classes with those names pass our verifier. */
  verifies(classes: Classes, names: readonly string[]): boolean {
    const platform = this.platformFor({ jdk: null, release: null, noSystem: false });
    const cache = new ClassCache((name: string): Uint8Array | undefined => {
      const slash = name.lastIndexOf("/");
      const inPlatform =
        slash < 0 ? null : platform.findClass("java.base", name.slice(0, slash), name.slice(slash + 1));
      return classes.get(name) ?? inPlatform?.read();
    });
    return names.every((name: string): boolean => {
      const bytes = classes.get(name);
      return bytes === undefined || verifyClass(bytes, cache).failures.length === 0;
    });
  }

  private platformFor(options: PlatformOptions): Platform {
    const identity = JSON.stringify(options);
    const platform = this.platforms.get(identity) ?? openPlatform(this.disk, options);
    this.platforms.set(identity, platform);
    return platform;
  }

  close(): void {
    this.server.stdin.end();
  }
}

/** The names of the classes that are not the same on both sides. */
export function differing(expected: Classes, actual: Classes): string[] {
  return [...new Set([...expected.keys(), ...actual.keys()])].filter(
    (name: string): boolean => Buffer.compare(expected.get(name) ?? Buffer.of(), actual.get(name) ?? Buffer.of()) !== 0,
  );
}
