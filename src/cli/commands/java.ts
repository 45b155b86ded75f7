// `cortado java`: the `java` launcher's command line, on cortado's virtual machine.

import { InputError } from "../../archives/input.ts";
import { SystemFailure } from "../../compiler/failures.ts";
import { printError, printOut } from "../../node/output.ts";
import { findLibrary } from "../../node/vm/find-library.ts";
import { programPath } from "../../node/vm/paths.ts";
import { runAsProcess } from "../../node/vm/process.ts";
import type { Program } from "../../vm/boot/program.ts";
import { LaunchError } from "../../vm/launcher/options.ts";
import { type JavaCommand, readJavaCommand } from "../java/command-line.ts";
import { HELP, versionText } from "../java/help.ts";
import type * as SourcePrograms from "../java/source-program.ts";
import { withBundle } from "../other-bundles.ts";

export { countWork } from "../java/work-count.ts";

/** As with `java`, every failure to start has this status. */
const CANNOT_START: number = 1;

export async function run(args: string[]): Promise<number> {
  try {
    const command = readJavaCommand(args, process.env);
    for (const note of command.notes) printError(`${note}\n`);
    return await obey(command);
  } catch (error: unknown) {
    if (!(error instanceof LaunchError || error instanceof SystemFailure || error instanceof InputError)) throw error;
    printError(`error: ${error.message}\n`);
    return error instanceof LaunchError ? CANNOT_START : 3;
  }
}

async function obey(command: JavaCommand): Promise<number> {
  const { main, options, requests } = command;
  for (const option of requests.keys()) {
    // With two dashes the answer goes to standard output.
    const print = option.startsWith("--") ? printOut : printError;
    if (/^(?:--?help.*|-[h?X])$/.test(option)) print(HELP);
    else if (option.endsWith("version")) print(versionText(findLibrary(), options, option));
    else continue;
    if (!option.includes("show") && !requests.has("-XshowSettings")) return 0;
  }
  if (main === null && !["--list-modules", "--describe-module", "-XshowSettings"].some((name) => requests.has(name))) {
    printError(HELP);
    return CANNOT_START;
  }
  const library = findLibrary();
  const program = await programOf(command);
  return typeof program === "number" ? program : runAsProcess(library, options, { ...program, requests });
}

/** Or the exit status, if its source does not compile. */
async function programOf(command: JavaCommand): Promise<Program | number> {
  const { main, args, options } = command;
  if (main?.kind !== "source") return { kind: main?.kind ?? "class", name: main?.name ?? "", args };
  // The compiler lies in another bundle, so that a program of classes does not wait for it to load.
  const compiled = await withBundle("run", (compiler: typeof SourcePrograms) =>
    compiler.compileSourceProgram(command, main.name),
  );
  if (typeof compiled === "number") return compiled;
  const { properties } = options;
  properties.set("jdk.launcher.sourcefile", programPath(main.name));
  // The program's resources lie beside its sources.
  if (programPath(compiled.root) !== programPath(".") || properties.get("java.class.path") !== ".") {
    properties.set("java.class.path", `${programPath(compiled.root)}:${properties.get("java.class.path")}`);
  }
  return { kind: "class", name: compiled.mainClass, classes: compiled.classes, args };
}
