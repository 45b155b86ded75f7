// `npm run measure-service`: the service on real libraries, with lines cut off, and against the compiler's symbols.

import { parseArgs } from "node:util";
import { createService } from "../../src/node/service.ts";
import { seeded } from "../class-tools/mutators.ts";
import { CutTally, measureCuts } from "./cuts.ts";
import { DefinitionTally, measureDefinitions } from "./definitions.ts";
import { loadProject } from "./projects.ts";

const USAGE: string = "Usage: npm run measure-service -- [--places N] [--seed N] [--stride N] [LIBRARY]...";
const LIBRARIES: readonly string[] = ["guava", "commons-lang", "jsoup", "vavr", "gson"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    places: { type: "string", default: "2000" },
    seed: { type: "string", default: "1" },
    /** Compare the definition of every Nth name; of none with 0. */
    stride: { type: "string", default: "1" },
    help: { type: "boolean" },
  },
});
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}

const names = positionals.length > 0 ? positionals : LIBRARIES;
const random = seeded(Number(values.seed));
const cuts = new CutTally();
const definitions = new DefinitionTally();
for (const name of names) {
  const project = loadProject(name);
  const service = await createService(project.files, { args: project.args });
  for (const { severity, location, message } of await service.diagnostics())
    if (severity === "error") console.log(`false error: ${location?.file}:${location?.caret.line}: ${message}`);
  await measureCuts(service, project, Math.ceil(Number(values.places) / names.length), random, cuts);
  if (values.stride !== "0") await measureDefinitions(service, project, Number(values.stride), definitions);
}
const share = (part: number, whole: number): string =>
  `${part} of ${whole} (${((100 * part) / Math.max(whole, 1)).toFixed(2)}%)`;
console.log(`crashes: ${cuts.crashes}`);
console.log(`the name is offered: ${share(cuts.offered, cuts.places)}`);
console.log(`the planted error is reported: ${share(cuts.reported, cuts.planted)}`);
console.log(`no other error outside the cut method: ${share(cuts.contained, cuts.inBodies)}`);
console.log(
  `right definitions: ${share(definitions.right, definitions.names)}, ${definitions.inLibraries} in decompiled source`,
);
