// The command lines of the class-file tools.

import { UsageError } from "../../compiler/options/command-line.ts";

/** Each option as its spellings with spaces between them, the first being its name. A final `=` means it takes a value. */
export type OptionTable = readonly string[];

export class Arguments {
  /** What is not an option, `-` included. */
  readonly inputs: string[] = [];
  private readonly values: Map<string, string> = new Map();

  /** Throws `UsageError`. */
  constructor(args: readonly string[], table: OptionTable) {
    for (let i = 0; i < args.length; i++) {
      const argument = args[i];
      if (argument === "-" || !argument.startsWith("-")) {
        this.inputs.push(argument);
        continue;
      }
      const equals = argument.startsWith("--") ? argument.indexOf("=") : -1;
      const spelling = equals < 0 ? argument : argument.slice(0, equals);
      const option = table
        .map((entry: string): string[] => entry.split(" "))
        .find((words: string[]): boolean => words.includes(spelling));
      if (option === undefined) throw new UsageError(`unknown option ${spelling} (--help lists the options)`);
      const takesValue = option.at(-1) === "=";
      if (!takesValue && equals >= 0) throw new UsageError(`${spelling} takes no value`);
      const value = !takesValue ? "" : equals < 0 ? args[++i] : argument.slice(equals + 1);
      if (value === undefined) throw new UsageError(`${spelling} needs a value`);
      this.values.set(option[0], value);
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  value(name: string): string | undefined {
    return this.values.get(name);
  }
}

export const HELP_OPTION: string = "--help -help -h -?";
export const CLASS_PATH_OPTION: string = "-cp -classpath --class-path =";
