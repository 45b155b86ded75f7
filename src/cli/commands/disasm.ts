// `cortado disasm`: class files to assembly text.

import { disassemble } from "../../assembler/disassembler.ts";
import { ASSEMBLY_SUFFIX } from "../../assembler/tokens.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { NodeHost } from "../../node/file-system.ts";
import { printOut } from "../../node/output.ts";
import type { Arguments } from "../class-tools/arguments.ts";
import { expandInputs, OutputFolder } from "../class-tools/inputs.ts";
import { type Faults, requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado disasm [--exact] [-d DIR] INPUT...

Turns class files into assembly text. INPUT is a class file, a folder or a jar.

  -d DIR   write one ${ASSEMBLY_SUFFIX} file for each class, in package folders (default: print)
  --exact  keep the constant pool, the encodings and the frames, so that asm gives the same bytes
`;

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const path = line.value("-d");
  const folder = path === undefined ? undefined : new OutputFolder(path, faults);
  for (const input of expandInputs(new NodeHost(), line.inputs, ".class", faults)) {
    const isRead = faults.attempt(input.path, (): boolean => {
      const bytes = input.read();
      const text = disassemble(bytes, line.has("--exact"));
      folder?.write(input.path, new ClassFile(bytes).name, ASSEMBLY_SUFFIX, Buffer.from(text));
      return folder !== undefined || printOut(text);
    });
    if (isRead === false) break;
  }
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", "--exact"], main }, args);
}
