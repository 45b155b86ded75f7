// Separates a tool's own options from those that it passes on to the compiler.

import { UsageError } from "../../compiler/options/command-line.ts";

export interface SplitArguments {
  /** A flag has the empty string as its value. */
  readonly own: ReadonlyMap<string, string>;
  readonly rest: readonly string[];
}

/** An option with a value is written `--name value` or `--name=value`. */
export function splitArguments(
  args: readonly string[],
  flags: readonly string[],
  valued: readonly string[],
): SplitArguments {
  const own = new Map<string, string>();
  const rest: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    const name = valued.find((option: string): boolean => argument === option || argument.startsWith(`${option}=`));
    if (name !== undefined) {
      const value = argument === name ? args[++i] : argument.slice(name.length + 1);
      if (!value) throw new UsageError(`${name} needs a value`);
      own.set(name, value);
    } else if (flags.includes(argument)) own.set(argument, "");
    else rest.push(argument);
  }
  return { own, rest };
}
