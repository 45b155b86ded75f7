// `cortado asm`: assembly text to class files.

import type { AssembledClass } from "../../assembler/assembler.ts";
import { ASSEMBLY_SUFFIX } from "../../assembler/tokens.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { ASSEMBLE_OPTIONS, assembleInputs } from "../../tools/assemble.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { OutputFolder } from "../class-tools/output-folder.ts";
import { requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado asm [-d DIR] [-cp PATH] INPUT...

Turns assembly text into class files. INPUT is a text file, or a folder or jar of ${ASSEMBLY_SUFFIX} files.

  -d DIR    where the classes go, in package folders (default: the current folder)
  -cp PATH  where to find other classes, whose superclasses computing frames may need
`;

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "assembly file or folder");
  const folder = new OutputFolder(line.value("-d") ?? ".", faults);
  assembleInputs(line, nodeEnvironment(), faults, (origin: string, { name, bytes }: AssembledClass): void =>
    folder.write(origin, name, ".class", bytes),
  );
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", ...ASSEMBLE_OPTIONS], text: "assembly", main }, args);
}
