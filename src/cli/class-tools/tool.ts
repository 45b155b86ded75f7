// What the class-file commands share: usage, the report of faults, and the exit status.

import { ClassFormatError } from "../../classfile/errors.ts";
import { InputError } from "../../classpath/host.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { printError, printOut } from "../../node/output.ts";
import { Arguments, HELP_OPTION, type OptionTable } from "./arguments.ts";

/** Names in a class file are anyone's text, so no control character reaches the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** The faults of one run. One bad input does not stop the others. */
export class Faults {
  count: number = 0;

  error(message: string): void {
    this.count++;
    printError(`error: ${printable(message)}\n`);
  }

  /** An error that editors can jump to. */
  errorAt(path: string, line: number, column: number, message: string): void {
    this.count++;
    printError(printable(`${path}:${line}:${column}: error: ${message}`).concat("\n"));
  }

  warning(message: string): void {
    printError(`warning: ${printable(message)}\n`);
  }

  /** Runs `work` on the input at `path`, and reports it if that cannot be read or is corrupt. */
  attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError) this.error(error.message);
      else if (error instanceof ClassFormatError) this.error(`${path}: ${error.message}`);
      else throw error;
      return undefined;
    }
  }
}

export interface Tool {
  readonly help: string;
  readonly options: OptionTable;
  /** Otherwise a call without arguments prints the help. */
  readonly needsNoArguments?: boolean;
  /** May return an exit status, which then replaces the one that follows from `faults`. */
  main(line: Arguments, faults: Faults): undefined | number | Promise<undefined | number>;
}

/** The exit status is 0, 1 for faults in the input, 2 for a bad call, or 3 if a file cannot be written. */
export async function runTool(tool: Tool, args: readonly string[]): Promise<number> {
  const faults = new Faults();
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
