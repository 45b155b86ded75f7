// `cortado disasm`: class files to assembly text.

import { ASSEMBLY_SUFFIX } from "../../assembler/tokens.ts";
import { NodeHost } from "../../node/file-system.ts";
import { printOut } from "../../node/output.ts";
import { DISASSEMBLE_OPTIONS, disassembleInputs } from "../../tools/disassemble.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { OutputFolder } from "../class-tools/output-folder.ts";
import { requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado disasm [--exact] [-d DIR] INPUT...

Turns class files into assembly text. INPUT is a class file, a folder or a jar.

  -d DIR   write one ${ASSEMBLY_SUFFIX} file for each class, in package folders (default: print)
  --exact  keep the constant pool, the encodings and the frames, so that asm gives the same bytes
`;

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const path = line.value("-d");
  const folder = path === undefined ? undefined : new OutputFolder(path, faults);
  for (const { origin, name, text } of disassembleInputs(line, new NodeHost(), faults)) {
    if (folder !== undefined) folder.write(origin, name, ASSEMBLY_SUFFIX, Buffer.from(text));
    else if (!printOut(text)) break;
  }
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", ...DISASSEMBLE_OPTIONS], main }, args);
}
