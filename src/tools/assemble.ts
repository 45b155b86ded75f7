// The assembler, over files, folders and jars of assembly text.

import { type AssembledClass, assemble, readHeaders } from "../assembler/assembler.ts";
import { ASSEMBLY_SUFFIX, AssemblyError } from "../assembler/tokens.ts";
import { ClassCache, type ClassHeader, type HeaderSource } from "../classfile/frames/hierarchy.ts";
import type { FoundFile } from "../classpath/containers.ts";
import { InputError } from "../classpath/host.ts";
import type { Environment } from "../compiler/options/options.ts";
import { decode } from "../text/decode.ts";
import { type Arguments, CLASS_PATH_OPTION, type OptionTable } from "./shared/arguments.ts";
import { ClassLookup } from "./shared/class-lookup.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs } from "./shared/inputs.ts";

export const ASSEMBLE_OPTIONS: OptionTable = [CLASS_PATH_OPTION];

function textOf(file: FoundFile): string {
  return decode(file.read()).text;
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

export function assembleInputs(
  line: Arguments,
  environment: Environment,
  faults: Faults,
  deliver: (origin: string, assembled: AssembledClass) => void,
): void {
  const files = expandInputs(environment.host, line.inputs, ASSEMBLY_SUFFIX, faults);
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
      for (const one of assembled ?? []) deliver(file.path, one);
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      faults.error(error.reason, { path: file.path, line: error.line, column: error.column });
    }
  }
}
