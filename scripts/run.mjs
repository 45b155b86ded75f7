// Runs a TypeScript script on any supported Node: `node scripts/run.mjs SCRIPT.ts [ARGS]`.

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { buildSync } from "esbuild";

const [script, ...args] = process.argv.slice(2);
const outfile = `.cache/scripts/${process.pid}.mjs`;
buildSync({
  entryPoints: [script],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
  sourcemap: "linked",
  sourcesContent: false,
});
const flags = ["--enable-source-maps", "--stack-size=3900", "--max-semi-space-size=64"];
// In a conformance run or a benchmark, javac must never answer for us.
const env = { ...process.env, CORTADO_HANDOVER: "never" };
const { status } = spawnSync(process.execPath, [...flags, outfile, ...args], { stdio: "inherit", env });
rmSync(outfile);
rmSync(`${outfile}.map`);
process.exit(status ?? 1);
