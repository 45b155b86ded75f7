// What the class-file commands share: usage, the report of faults, and the exit status.

import { InputError } from "../../classpath/host.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { printError, printOut } from "../../node/output.ts";
import { type PipedText, readStandardInput } from "../../node/standard-input.ts";
import { Arguments, HELP_OPTION, type OptionTable } from "../../tools/shared/arguments.ts";
import { type Fault, Faults } from "../../tools/shared/faults.ts";

/** Names in a class file are anyone's text, so no control character reaches the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** One line, in a form that editors can jump to if the fault has a place. */
function printFault({ severity, message, place }: Fault): void {
  const prefix = place === null ? "" : `${place.path}:${place.line}:${place.column}: `;
  printError(`${printable(`${prefix}${severity}: ${message}`)}\n`);
}

export interface Tool {
  readonly help: string;
  readonly options: OptionTable;
  /** What standard input holds, if it is neither a class file nor a jar. By default, a corrupt class file. */
  readonly text?: PipedText;
  /** Otherwise a call without arguments prints the help. */
  readonly needsNoArguments?: boolean;
  /** May return an exit status, which then replaces the one that follows from `faults`. */
  main(line: Arguments, faults: Faults): undefined | number | Promise<undefined | number>;
}

/** The exit status is 0, 1 for faults in the input, 2 for a bad call, or 3 if a file cannot be written. */
export async function runTool(tool: Tool, args: readonly string[]): Promise<number> {
  const faults = new Faults(printFault);
  try {
    const line = new Arguments(args, [HELP_OPTION, ...tool.options]);
    if (line.has("--help")) {
      printOut(tool.help);
      return 0;
    }
    if (args.length === 0 && !tool.needsNoArguments) {
      printError(tool.help);
      return 2;
    }
    const piped = line.inputs.indexOf("-");
    if (piped >= 0) line.inputs[piped] = readStandardInput(tool.text ?? "class");
    return (await tool.main(line, faults)) ?? (faults.count === 0 ? 0 : 1);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof SystemFailure || error instanceof InputError)) throw error;
    faults.error(error.message);
    return error instanceof UsageError ? 2 : 3;
  }
}

export function requireInputs(line: Arguments, what: string): void {
  if (line.inputs.length === 0) throw new UsageError(`no ${what} was given`);
}
