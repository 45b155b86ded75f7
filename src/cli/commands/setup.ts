// `cortado setup`: puts cortado into the build in this folder, or takes it out again.

import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { printError, printOut } from "../../node/output.ts";
import { BAZEL } from "../setup/bazel.ts";
import { applyChanges, type BuildTool, foreignFile, undoChanges } from "../setup/changes.ts";
import { GRADLE } from "../setup/gradle.ts";
import { MAVEN } from "../setup/maven.ts";

const TOOLS: ReadonlyMap<string, BuildTool> = new Map([
  ["maven", MAVEN],
  ["gradle", GRADLE],
  ["bazel", BAZEL],
]);

const HELP: string = `Usage: cortado setup ${[...TOOLS.keys()].join("|")} [--undo]

Makes the build in this folder compile with cortado, and says what it changed. Your own settings stay.

  --undo    take cortado out again
`;

export function run(args: string[]): number {
  if (args.includes("--help")) {
    printOut(HELP);
    return 0;
  }
  try {
    const [name, ...others] = args.filter((arg: string): boolean => arg !== "--undo");
    const tool = TOOLS.get(name);
    if (tool === undefined) throw new UsageError(`name a build tool: ${[...TOOLS.keys()].join(" or ")}`);
    if (others.length > 0) throw new UsageError(`unknown argument: ${others[0]} (--help lists the options)`);
    const lines = args.includes("--undo") ? undo(tool) : setUp(tool, name);
    printOut(lines.map((line: string): string => `${line}\n`).join(""));
    return 0;
  } catch (error: unknown) {
    if (!(error instanceof UsageError || error instanceof SystemFailure)) throw error;
    printError(`error: ${error.message}\n`);
    return error instanceof UsageError ? 2 : 3;
  }
}

function setUp(tool: BuildTool, name: string): string[] {
  const changes = tool.changes();
  const notes = tool.check().map((note: string): string => `note: ${note}`);
  const foreign = foreignFile(changes);
  if (foreign !== undefined) throw new UsageError(`${foreign} exists, and cortado did not write it`);
  const done = applyChanges(changes);
  const summary = `This build ${done.length === 0 ? "already" : "now"} compiles with cortado.`;
  return [...done, ...notes, `${summary} \`cortado setup ${name} --undo\` takes it out.`];
}

function undo(tool: BuildTool): string[] {
  const done = undoChanges(tool.changes());
  return done.length === 0 ? ["cortado is not set up in this build."] : done;
}
