// How the class-file tools have their `.java` inputs compiled.

import type { Arguments } from "./arguments.ts";

/** The options that go on to the compiler. */
const COMPILER_OPTIONS: readonly string[] = [
  "-cp",
  "--module-path",
  "--source-path",
  "--system",
  "--release",
  "--enable-preview",
];

export function compilerArguments(line: Arguments): string[] {
  const options = COMPILER_OPTIONS.flatMap((name: string): string[] => {
    const value = line.value(name);
    return value === undefined ? [] : value === "" ? [name] : [name, value];
  });
  return ["-g", "-implicit:none", ...options];
}
