// `cortado verify`: the JVM's format checks and verification, without a JVM.

import { ClassFormatError } from "../../classfile/errors.ts";
import { ClassCache } from "../../classfile/frames/hierarchy.ts";
import { ClassFile } from "../../classfile/reader.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printOut } from "../../node/output.ts";
import { formatFailure, verifyClass } from "../../verify/verifier.ts";
import { type Arguments, CLASS_PATH_OPTION } from "../class-tools/arguments.ts";
import { ClassLookup } from "../class-tools/class-lookup.ts";
import { expandInputs, versionFolderOf } from "../class-tools/inputs.ts";
import { type Faults, requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado verify [-cp PATH] [--strict] INPUT...

Checks class files as the JVM does when it loads and links them. INPUT is a class file,
a folder or a jar. The exit status is 0 if all pass, and 1 if any fails.

  -cp PATH  where to find the other classes that the inputs use
  --strict  fail if a class that is needed cannot be found (default: warn, and skip what depends on it)
`;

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

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const environment = nodeEnvironment();
  const inputs: Input[] = [];
  for (const { path, read } of expandInputs(environment.host, line.inputs, ".class", faults)) {
    faults.attempt(path, (): number => inputs.push({ path, bytes: read() }));
  }
  const own = byName(inputs);
  const lookup = new ClassLookup(line, environment, faults);
  const classes = new ClassCache((name: string): Uint8Array | undefined => own.get(name) ?? lookup.bytesOf(name));
  const missing = new Set<string>();
  let failed = 0;
  for (const { path, bytes } of inputs) {
    const verdict = verifyClass(bytes, classes);
    for (const failure of verdict.failures) faults.error(`${path}: ${formatFailure(failure)}`);
    for (const name of verdict.missing) missing.add(name);
    if (verdict.failures.length > 0) failed++;
  }
  if (missing.size > 0) faults[line.has("--strict") ? "error" : "warning"](describeMissing(missing));
  printOut(`${inputs.length} ${inputs.length === 1 ? "class" : "classes"} checked, ${failed} failed\n`);
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: [CLASS_PATH_OPTION, "--strict"], main }, args);
}
