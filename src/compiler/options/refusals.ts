// Options that need javac itself: its plugins, and checks that cortado lacks. None is skipped in silence.

import { type CommandLine, NeedsJavac } from "./command-line.ts";

const REFUSED: Readonly<Record<string, string>> = {
  "-Xplugin:": "compiler plugins work on javac's own trees",
  "-profile": "cortado does not check compact profiles",
};

export function enablesDoclint(line: CommandLine): boolean {
  return line.has("-Xdoclint") || line.list("-Xdoclint:").some((group: string): boolean => !/^(none|-)/.test(group));
}

/** Throws `NeedsJavac`. */
export function refuseUnsupported(line: CommandLine): void {
  for (const [option, reason] of Object.entries(REFUSED)) {
    const name = option.replace(":", "");
    if (line.has(option)) throw new NeedsJavac(`${name} is not supported: ${reason}`);
  }
}
