// The options that ask for jars in place of folders.

import type { Host } from "../../classpath/host.ts";
import { type CommandLine, UsageError } from "./command-line.ts";

/** The jar that `-d` names. A folder that has such a name already stays a folder, and so does `-d out.jar/`. */
export function outputJarOf(line: CommandLine, host: Host): string | null {
  const path = line.last("-d");
  return path?.endsWith(".jar") && !host.status(path)?.isFolder ? path : null;
}

export function checkJarOptions(line: CommandLine, host: Host): void {
  const jar = outputJarOf(line, host);
  const rebuilding = ["--incremental", "--watch", "--cache-dir"].find((option: string): boolean => line.has(option));
  if (rebuilding !== undefined && (jar !== null || line.has("--api-jar")))
    throw new UsageError(`${rebuilding} needs a folder for -d, and writes no jar`);
  if (jar !== null && jar === line.last("--api-jar")) throw new UsageError(`-d and --api-jar both name ${jar}`);
}
