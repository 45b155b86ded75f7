// `cortado repack`: a copy of a jar, with some of its classes replaced.

import { UsageError } from "../../compiler/options/command-line.ts";
import { NodeHost } from "../../node/file-system.ts";
import { printOut } from "../../node/output.ts";
import { writeFiles } from "../../node/write-files.ts";
import { repack } from "../../tools/repack.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { printable, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado repack -o NEW.jar OLD.jar INPUT...

Writes a copy of OLD.jar in which the classes of each INPUT, a class file or a folder, replace those of
the same name or are added. Local and anonymous classes that are no longer used go, and so does a signature.

  -o FILE   the jar to write, which cannot be OLD.jar
  --force   take a class even if it has a method that decompile gave a body that throws
`;

function main(line: Arguments, faults: Faults): undefined {
  const [jar, ...inputs] = line.inputs;
  const output = line.value("-o");
  if (output === undefined || inputs.length === 0)
    throw new UsageError("repack needs -o NEW.jar, the old jar, and the classes to put into it");
  const host = new NodeHost();
  if (host.canonicalPath(output) === host.canonicalPath(jar))
    throw new UsageError(`${output} is the old jar, which is never changed`);
  const repacked = repack(host, jar, inputs, faults, line.has("--force"));
  if (repacked === null) return;
  const { bytes, replaced, added, removed } = repacked;
  writeFiles([{ path: output, bytes }]);
  printOut(`${printable(output)}: ${replaced.length} replaced, ${added.length} added, ${removed.length} removed\n`);
  for (const name of added) printOut(`  added ${printable(name)}\n`);
  for (const name of removed) printOut(`  removed ${printable(name)}\n`);
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-o =", "--force"], main }, args);
}
