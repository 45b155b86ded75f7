// `cortado javap`: prints class files as JDK 25's javap does, and explains them.

import { isAbsolute, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { joinPath } from "../../classpath/host.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { VERSION } from "../../compiler/version.ts";
import { colorize } from "../../javap/colors.ts";
import { builtin } from "../../node/builtins.ts";
import { nodeEnvironment } from "../../node/environment.ts";
import { printOut, STDOUT } from "../../node/output.ts";
import { isTerminal } from "../../node/terminal.ts";
import { JAVAP_OPTIONS, Javap } from "../../tools/javap.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import type { Faults } from "../../tools/shared/faults.ts";
import { requireInputs, runTool } from "../class-tools/tool.ts";
import { compileSources } from "../javap/compile.ts";

const HELP: string = `Usage: cortado javap [options] CLASS...

CLASS is a class name, a .class file, a jar:, file: or jrt: URL, a folder, a jar,
or a .java file, which is compiled in memory first.

What to show:
  -c                    instructions
  -l                    with -c, line numbers and local variables
  -s                    descriptors
  -constants            the values of constant fields
  -sysinfo              the file's path, date, size and SHA-256
  -v, -verbose          everything, with the constant pool
  -public, -protected, -package, -p, -private
                        the least visible members to show (default: -package)
  -verify               also verify each class

Beyond javap:
  --source              the source lines among the instructions
  --explain             what each instruction does, and the stack after it
  --json                the classes as one JSON array
  --cfg                 each method's control-flow graph, for Graphviz
  --color WHEN          auto, always or never
  --source-path PATH    where --source looks, besides the class's own folder
  --release N, --enable-preview
                        for .java files

Where to look:
  -cp, -classpath, --class-path PATH
  -m, --module NAME     only in this module
  --module-path PATH
  --system JDK
  -bootclasspath PATH
  --multi-release N     the version to take from multi-release jars
`;

function urlPath(path: string, isNormalized: boolean): string {
  const absolute = isNormalized ? resolve(path) : isAbsolute(path) ? path : joinPath(process.cwd(), path);
  return absolute.replaceAll(sep, "/").replace(/^(?!\/)/, "/");
}

function usesColor(when: string = "auto"): boolean {
  if (when === "always" || when === "never") return when === "always";
  if (when !== "auto") throw new UsageError(`--color takes auto, always or never, not '${when}'`);
  return isTerminal(STDOUT) && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

async function main(line: Arguments, faults: Faults): Promise<number | undefined> {
  if (line.has("-version")) {
    printOut(`cortado ${VERSION}\n`);
    if (line.inputs.length === 0) return 0;
  }
  requireInputs(line, "class");
  const environment = nodeEnvironment();
  const isColored = usesColor(line.value("--color")) && !line.has("--json") && !line.has("--cfg");
  const javap = new Javap(line, faults, {
    environment,
    addresses: { urlPath, pathOfUrl: fileURLToPath },
    // Loading the module takes milliseconds, which plain calls are spared.
    sha256: (bytes: Uint8Array): string => builtin("node:crypto").createHash("sha256").update(bytes).digest("hex"),
    write: (bytes: Uint8Array): boolean => printOut(isColored ? colorize(new TextDecoder().decode(bytes)) : bytes),
    writesEachClass: isColored,
  });
  const sources = javap.sources();
  const compiled = sources.length === 0 ? undefined : await compileSources(sources, line);
  await javap.run(compiled?.classes ?? []);
  return compiled?.status || undefined;
}

export function run(args: string[]): Promise<number> {
  // Options for javap's JVM mean nothing here.
  const own = args.filter((argument: string): boolean => !argument.startsWith("-J"));
  return runTool(
    { help: HELP, options: [...JAVAP_OPTIONS, "--color =", "-version -fullversion --version"], text: "java", main },
    own,
  );
}
