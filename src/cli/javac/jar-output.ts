// `-d out.jar` and `--api-jar`: a build's files as jars.

import { createRequire } from "node:module";
import { relative, sep } from "node:path";
import { joinPath } from "../../classpath/host.ts";
import type { ClassOutput } from "../../compiler/compilation.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import { outputJarOf } from "../../compiler/options/jars.ts";
import type { BuildResult } from "../../node/build-types.ts";
import type * as Jars from "../../node/jars.ts";
import { packageFile } from "../../node/package-files.ts";
import type { OutputFile } from "../../node/write-files.ts";
import type { Invocation } from "./invocation.ts";

function jarAt(path: string, make: (jars: typeof Jars) => Uint8Array | null): OutputFile {
  const bytes = make(createRequire(import.meta.url)(packageFile("dist/jars.cjs")));
  if (bytes === null) throw new SystemFailure(`cannot write ${path}: a jar can have at most 65,535 entries`);
  return { path, bytes };
}

/** The files that would lie under `-d` go into the jar of that name. After errors no jar is written. */
export function withJars(
  { line, host }: Invocation,
  { report, classes }: BuildResult,
  files: readonly OutputFile[],
): readonly OutputFile[] {
  const [jar, api] = [outputJarOf(line, host), line.last("--api-jar")];
  if (jar === null && api === null) return files;
  const inside = new Map<string, Uint8Array>();
  const written: OutputFile[] = [];
  for (const file of files) {
    const name = jar === null ? null : relative(jar, file.path);
    if (name === null || name.startsWith(`..${sep}`)) written.push(file);
    else inside.set(name.replaceAll(sep, "/"), file.bytes);
  }
  if (report.errorCount > 0) return written;
  const entry = ({ module, binaryName, bytes }: ClassOutput): [string, Uint8Array] => [
    joinPath(module ?? "", `${binaryName}.class`),
    bytes,
  ];
  if (jar !== null) written.push(jarAt(jar, ({ jarOf }): Uint8Array | null => jarOf(inside)));
  if (api !== null)
    written.push(jarAt(api, ({ apiJarOf }): Uint8Array | null => apiJarOf(new Map(classes.map(entry)))));
  return written;
}
