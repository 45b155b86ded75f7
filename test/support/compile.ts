// Compiles sources in memory, against the embedded pack.

import { openPlatform, type Platform } from "../../src/classpath/platform.ts";
import type { Compilation } from "../../src/compiler/compilation.ts";
import { type ExtraSetup, type MemoryFiles, prepareInMemory } from "../../src/compiler/in-memory.ts";
import { compilePaths } from "../../src/compiler/job.ts";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.ts";
import { formatReport } from "../../src/diagnostics/format/index.ts";
import { NodeHost } from "../../src/node/file-system.ts";

const disk = new NodeHost();
const platforms = new Map<string, Platform>();

export const openPack = disk.openPack.bind(disk);

export interface Compiled {
  /** By internal binary name. */
  classes: Map<string, Uint8Array>;
  /** `line:key`, without the `compiler.err.` prefix. */
  errors: string[];
  warnings: string[];
  /** The keys of the errors alone. */
  keys: string[];
  diagnostics: readonly Diagnostic[];
  /** What the command line would print. */
  text: string;
  compilation: Compilation;
}

/** A lone source is named after its public class, or `Test.java`. */
function filesOf(sources: string | MemoryFiles): MemoryFiles {
  if (typeof sources !== "string") return sources;
  const name =
    /^(?:(?:package|import) [^;]*;\s*)*public\s+(?:[\w-]+\s+)*?(?:class|@?interface|enum|record)\s+(\w+)/m.exec(
      sources,
    )?.[1] ?? "Test";
  return { [`${name}.java`]: sources };
}

export function compileWith(extra: ExtraSetup, sources: string | MemoryFiles, ...args: string[]): Compiled {
  const { options, host, paths } = prepareInMemory(filesOf(sources), args, openPack);
  const identity = JSON.stringify(options.platform);
  const platform = platforms.get(identity) ?? openPlatform(disk, options.platform);
  platforms.set(identity, platform);
  const compilation = compilePaths({ ...extra, options, host, platform }, paths);
  const report = compilation.report();
  const only = (severity: string) => report.diagnostics.filter((entry) => entry.severity === severity);
  const brief = ({ file, span, key }: Diagnostic) => `${file && span ? file.lineOf(span.pos) : 0}:${key}`;
  return {
    classes: new Map(compilation.outputs.map((output) => [output.binaryName, output.bytes])),
    errors: only("error").map(brief),
    warnings: only("warning").map(brief),
    keys: only("error").map((entry) => entry.key),
    diagnostics: report.diagnostics,
    text: formatReport(report, "plain"),
    compilation,
  };
}

export function compile(sources: string | MemoryFiles, ...args: string[]): Compiled {
  return compileWith({}, sources, ...args);
}
