// The disassembler, over class files, folders and jars.

import { disassemble } from "../assembler/disassembler.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { Host } from "../classpath/host.ts";
import type { Arguments, OptionTable } from "./shared/arguments.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs } from "./shared/inputs.ts";

export { ASSEMBLY_SUFFIX } from "../assembler/tokens.ts";

export const DISASSEMBLE_OPTIONS: OptionTable = ["--exact"];

export interface Disassembled {
  /** The input's path. */
  readonly origin: string;
  readonly name: string;
  readonly text: string;
}

export function* disassembleInputs(line: Arguments, host: Host, faults: Faults): Generator<Disassembled> {
  for (const { path, read } of expandInputs(host, line.inputs, ".class", faults)) {
    const one = faults.attempt(path, (): Disassembled => {
      const bytes = read();
      return { origin: path, text: disassemble(bytes, line.has("--exact")), name: new ClassFile(bytes).name };
    });
    if (one !== undefined) yield one;
  }
}
