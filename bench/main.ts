// `npm run bench`: measures the built package beside its peers, and prints Markdown tables.

import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchGradle, benchMaven } from "./build-tools.ts";
import { benchCold, benchThreads } from "./cold.ts";
import { benchDecompile } from "./decompile.ts";
import { benchExplorer } from "./explorer.ts";
import { benchJavap } from "./javap.ts";
import type { BenchOptions } from "./measure.ts";
import { benchProcessors } from "./processors.ts";
import { benchScaling } from "./scaling.ts";
import { benchServer } from "./server.ts";
import { benchService } from "./service.ts";
import { benchVm } from "./vm.ts";
import { benchWarm } from "./warm.ts";
import { benchWatch } from "./watch.ts";

const SUITES: Readonly<Record<string, (options: BenchOptions) => void | Promise<void>>> = {
  cold: benchCold,
  threads: benchThreads,
  warm: benchWarm,
  processors: benchProcessors,
  scaling: benchScaling,
  javap: benchJavap,
  decompile: benchDecompile,
  watch: benchWatch,
  explorer: benchExplorer,
  vm: benchVm,
  service: benchService,
  server: benchServer,
  gradle: benchGradle,
  maven: benchMaven,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean", default: false },
    only: { type: "string", default: "" },
    help: { type: "boolean" },
  },
});

if (values.help || !positionals.every((name: string): boolean => Object.hasOwn(SUITES, name))) {
  console.log(`Usage: npm run bench -- [--quick] [--only REGEX] [${Object.keys(SUITES).join("|")}]...`);
  process.exit(values.help ? 0 : 2);
}
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores (${cpus()[0]?.model})`);
for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  await SUITES[name]({ quick: values.quick, only: new RegExp(values.only) });
}
