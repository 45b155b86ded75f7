// The verifier, over class files, folders and jars.

import { ClassFormatError } from "../classfile/errors.ts";
import { ClassCache } from "../classfile/frames/hierarchy.ts";
import { ClassFile } from "../classfile/reader.ts";
import type { Environment } from "../compiler/options/options.ts";
import { type Failure, formatFailure, verifyClass } from "../verify/verifier.ts";
import { type Arguments, CLASS_PATH_OPTION, type OptionTable } from "./shared/arguments.ts";
import { ClassLookup } from "./shared/class-lookup.ts";
import type { Faults } from "./shared/faults.ts";
import { expandInputs, versionFolderOf } from "./shared/inputs.ts";
import type { VerifyFailure, VerifyResult } from "./types.ts";

export const VERIFY_OPTIONS: OptionTable = [CLASS_PATH_OPTION, "--strict"];

const MAX_NAMES_SHOWN: number = 5;

interface Input {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** A corrupt input provides no class; verifying it says why. */
function byName(inputs: readonly Input[]): Map<string, Uint8Array> {
  const classes = new Map<string, Uint8Array>();
  for (const { path, bytes } of inputs) {
    try {
      const name = new ClassFile(bytes).name;
      if (versionFolderOf(path) === "" || !classes.has(name)) classes.set(name, bytes);
    } catch (error) {
      if (!(error instanceof ClassFormatError)) throw error;
    }
  }
  return classes;
}

function describeMissing(missing: ReadonlySet<string>): string {
  const names = [...missing].slice(0, MAX_NAMES_SHOWN).join(", ").replaceAll("/", ".");
  const more = missing.size > MAX_NAMES_SHOWN ? ` and ${missing.size - MAX_NAMES_SHOWN} more` : "";
  return `not on the class path (-cp), so what depends on them is unchecked: ${names}${more}`;
}

function failureIn(file: string, failure: Failure): VerifyFailure {
  const { className = null, member = null, offset = null, instruction = null, expected = null, found = null } = failure;
  return { file, className, member, offset, instruction, reason: failure.reason, expected, found };
}

export function verifyInputs(
  line: Arguments,
  environment: Environment,
  faults: Faults,
): Omit<VerifyResult, "success" | "diagnostics"> {
  const inputs: Input[] = [];
  for (const { path, read } of expandInputs(environment.host, line.inputs, ".class", faults)) {
    faults.attempt(path, (): number => inputs.push({ path, bytes: read() }));
  }
  const own = byName(inputs);
  const lookup = new ClassLookup(line, environment, faults);
  const classes = new ClassCache((name: string): Uint8Array | undefined => own.get(name) ?? lookup.bytesOf(name));
  const missing = new Set<string>();
  const failures: VerifyFailure[] = [];
  let failed = 0;
  for (const { path, bytes } of inputs) {
    const verdict = verifyClass(bytes, classes);
    for (const failure of verdict.failures) {
      faults.error(`${path}: ${formatFailure(failure)}`);
      failures.push(failureIn(path, failure));
    }
    for (const name of verdict.missing) missing.add(name);
    if (verdict.failures.length > 0) failed++;
  }
  if (missing.size > 0) faults[line.has("--strict") ? "error" : "warning"](describeMissing(missing));
  return {
    checked: inputs.length,
    failed,
    failures,
    missing: Array.from(missing, (name: string): string => name.replaceAll("/", ".")),
  };
}
