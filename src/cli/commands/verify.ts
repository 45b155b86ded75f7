// `cortado verify`: the JVM's format checks and verification, without a JVM.

import { nodeEnvironment } from "../../node/environment.ts";
import { printOut } from "../../node/output.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { VERIFY_OPTIONS, verifyInputs } from "../../tools/verify.ts";
import { requireInputs, runTool } from "../class-tools/tool.ts";

const HELP: string = `Usage: cortado verify [-cp PATH] [--strict] INPUT...

Checks class files as the JVM does when it loads and links them. INPUT is a class file,
a folder or a jar. The exit status is 0 if all pass, and 1 if any fails.

  -cp PATH  where to find the other classes that the inputs use
  --strict  fail if a class that is needed cannot be found (default: warn, and skip what depends on it)
`;

function main(line: Arguments, faults: Faults): undefined {
  requireInputs(line, "class file, folder or jar");
  const { checked, failed } = verifyInputs(line, nodeEnvironment(), faults);
  printOut(`${checked} ${checked === 1 ? "class" : "classes"} checked, ${failed} failed\n`);
}

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: VERIFY_OPTIONS, main }, args);
}
