// Runs the processors in a child process: the user's `java`, or else `cortado java`.

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { type JavaLink, type JavaListener, MAIN_CLASS } from "../../processing/session.ts";
import { builtin } from "../builtins.ts";
import { findJdk } from "../jdk.ts";
import { packageFile } from "../package-files.ts";
import { residentJob } from "../resident.ts";

/** The classes in processing.jar are of this release. */
export const OLDEST_JAVA: number = 17;

const MAX_IDLE_JVMS: number = 2;
/** Processors leave threads and class loaders behind. */
const MAX_JOBS_PER_JVM: number = 100;

/** In a process that stays: the JVMs that wait for another job, the least lately used first. */
const idle: Map<string, Jvm> = new Map();

/** A run is short, so the second compiler and a concurrent collector would cost more than they give. */
function tuning(given: readonly string[]): string[] {
  const { JAVA_TOOL_OPTIONS = "", _JAVA_OPTIONS = "" } = process.env;
  const choosesCollector = /-XX:\+Use\w+GC/.test([...given, JAVA_TOOL_OPTIONS, _JAVA_OPTIONS].join(" "));
  return [
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-Xshare:auto",
    ...(choosesCollector ? [] : ["-XX:+UseSerialGC"]),
  ];
}

function javaCommand(jvmOptions: readonly string[]): string[] {
  const jdk = findJdk(process.env);
  if (jdk === null || jdk.version < OLDEST_JAVA) return [process.execPath, packageFile("bin/cortado.cjs"), "java"];
  const java = join(jdk.home, "bin", process.platform === "win32" ? "java.exe" : "java");
  return [java, "-XX:+IgnoreUnrecognizedVMOptions", ...tuning(jvmOptions)];
}

export function startJavaProcess(jvmOptions: readonly string[], listener: JavaListener): JavaLink {
  const [program, ...args] = [
    ...javaCommand(jvmOptions),
    ...jvmOptions,
    "-cp",
    packageFile("data/processing.jar"),
    MAIN_CLASS,
  ];
  // That variable is meant for `java`, and javac's JVM would not see it. The others differ from one shell to the next.
  const env = { ...process.env, JDK_JAVA_OPTIONS: undefined };
  const surroundings = [process.cwd(), statSync(".").ino, { ...env, _: "", OLDPWD: "", SHLVL: "" }];
  const identity = residentJob() === null ? null : JSON.stringify([program, args, ...surroundings]);
  const jvm = (identity === null ? undefined : idle.get(identity)) ?? new Jvm(program, args, env, identity);
  return jvm.serve(listener);
}

class Jvm {
  private readonly child: ChildProcessWithoutNullStreams;
  private listener: JavaListener | null = null;
  private jobs: number = 0;

  /** `identity` is all that a later job must have in common with the first. Null if there will be none. */
  constructor(
    java: string,
    args: readonly string[],
    env: NodeJS.ProcessEnv,
    private readonly identity: string | null,
  ) {
    this.child = builtin("node:child_process").spawn(java, args, { env });
    const end = (cause: string): void => {
      if (identity !== null && idle.get(identity) === this) idle.delete(identity);
      this.listener?.onEnd(cause);
    };
    this.child.stdout.on("data", (bytes: Uint8Array): void => this.listener?.onOutput(bytes));
    this.child.stderr.on("data", (bytes: Uint8Array): void => this.listener?.onErrorOutput(bytes));
    // If it has gone, `close` says so.
    this.child.stdin.on("error", (): void => {});
    this.child.on("error", (error: Error): void => end(`could not be started (${error.message})`));
    this.child.on("close", (status: number | null, signal: string | null): void =>
      end(status === null ? `was ended by ${signal}` : `exited with status ${status}`),
    );
  }

  serve(listener: JavaListener): JavaLink {
    if (this.identity !== null) idle.delete(this.identity);
    this.listener = listener;
    this.jobs++;
    return {
      write: (bytes: Uint8Array): void => void this.child.stdin.write(bytes),
      close: (isSound: boolean): void => this.release(isSound),
    };
  }

  private release(isSound: boolean): void {
    this.listener = null;
    if (this.identity === null || !isSound || this.jobs >= MAX_JOBS_PER_JVM) {
      this.end(isSound);
      return;
    }
    idle.set(this.identity, this);
    for (const [identity, oldest] of [...idle].slice(0, -MAX_IDLE_JVMS)) {
      idle.delete(identity);
      oldest.end(true);
    }
  }

  /** A sound one leaves by itself, and so flushes the files that a processor wrote on its own. */
  private end(isSound: boolean): void {
    const { child } = this;
    child.stdin.end();
    if (!isSound) child.kill("SIGKILL");
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    child.unref();
  }
}
