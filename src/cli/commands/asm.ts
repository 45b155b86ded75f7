// `cortado asm`: assembly text to class files.

import { type AssembledClass, assemble, readHeaders } from "../../assembler/assembler.ts";
import { ASSEMBLY_SUFFIX, AssemblyError } from "../../assembler/tokens.ts";
import { ClassCache, type ClassHeader, type HeaderSource } from "../../classfile/frames/hierarchy.ts";
import type { FoundFile } from "../../classpath/containers.ts";
import { InputError } from "../../classpath/host.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { type Arguments, CLASS_PATH_OPTION } from "../class-tools/arguments.ts";
import { ClassLookup } from "../class-tools/class-lookup.ts";
import { expandInputs, OutputFolder } from "../class-tools/inputs.ts";
import { type Faults, requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado asm [-d DIR] [-cp PATH] INPUT...

Turns assembly text into class files. INPUT is a text file, or a folder or jar of ${ASSEMBLY_SUFFIX} files.

  -d DIR    where the classes go, in package folders (default: the current folder)
  -cp PATH  where to find other classes, whose superclasses computing frames may need
`;

function textOf(file: FoundFile): string {
  return new TextDecoder().decode(file.read());
}

/** A text with a fault declares nothing here; the fault is reported when the text is assembled. */
function declaredClasses(files: readonly FoundFile[]): Map<string, ClassHeader> {
  const headers = new Map<string, ClassHeader>();
  for (const file of files) {
    try {
      for (const header of readHeaders(textOf(file))) headers.set(header.name, header);
    } catch (error) {
      if (!(error instanceof AssemblyError || error instanceof InputError)) throw error;
    }
  }
  return headers;
}

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "assembly file or folder");
  const environment = nodeEnvironment();
  const files = expandInputs(environment.host, line.inputs, ASSEMBLY_SUFFIX, faults);
  const folder = new OutputFolder(line.value("-d") ?? ".", faults);
  const lookup = new ClassLookup(line, environment, faults);
  const others = new ClassCache((name: string): Uint8Array | undefined => lookup.bytesOf(name));
  let declared: Map<string, ClassHeader> | undefined;
  const classes: HeaderSource = {
    find(name: string): ClassHeader | undefined {
      declared ??= declaredClasses(files);
      return declared.get(name) ?? others.find(name);
    },
  };
  for (const file of files) {
    try {
      const assembled = faults.attempt(file.path, (): AssembledClass[] => assemble(textOf(file), classes));
      for (const { name, bytes } of assembled ?? []) folder.write(file.path, name, ".class", bytes);
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      faults.errorAt(file.path, error.line, error.column, error.reason);
    }
  }
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["-d =", CLASS_PATH_OPTION], main }, args);
}
