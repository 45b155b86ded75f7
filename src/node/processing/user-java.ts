// Runs the processors in the user's `java`, as a child process.

import { join } from "node:path";
import type { Jdk } from "../../classpath/options.ts";
import { type JavaLink, type JavaListener, MAIN_CLASS } from "../../processing/session.ts";
import { builtin } from "../builtins.ts";
import { packageFile } from "../package-files.ts";

/** The classes in processing.jar are of this release. */
export const OLDEST_JAVA: number = 17;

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

export function startUserJava(jdk: Jdk, jvmOptions: readonly string[], listener: JavaListener): JavaLink {
  const java = join(jdk.home, "bin", process.platform === "win32" ? "java.exe" : "java");
  const args = [
    "-XX:+IgnoreUnrecognizedVMOptions",
    ...tuning(jvmOptions),
    ...jvmOptions,
    "-cp",
    packageFile("dist/processing.jar"),
    MAIN_CLASS,
  ];
  // That variable is meant for `java`, and javac's JVM would not see it.
  const child = builtin("node:child_process").spawn(java, args, {
    env: { ...process.env, JDK_JAVA_OPTIONS: undefined },
  });
  child.stdout.on("data", (bytes: Uint8Array): void => listener.onOutput(bytes));
  child.stderr.on("data", (bytes: Uint8Array): void => listener.onErrorOutput(bytes));
  // If it has gone, `close` says so.
  child.stdin.on("error", (): void => {});
  child.on("error", (error: Error): void => listener.onEnd(`could not be started (${error.message})`));
  child.on("close", (status: number | null, signal: string | null): void =>
    listener.onEnd(status === null ? `was ended by ${signal}` : `exited with status ${status}`),
  );
  return {
    write: (bytes: Uint8Array): void => void child.stdin.write(bytes),
    close(isSound: boolean): void {
      // A sound one leaves by itself, and so flushes the files that a processor wrote on its own.
      child.stdin.end();
      if (!isSound) child.kill("SIGKILL");
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      child.unref();
    },
  };
}
