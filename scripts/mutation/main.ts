// `npm run mutants -- SEED COUNT CORPUS…`: how many one-token changes to `codegen` and `lower` does `npm test` catch?
// A mutant is caught if it changes a class that the tests compare with javac's. It is missed if it changes none of those,
// but one of the given corpora. Mutants that change nothing are not counted. The source files are not touched.

import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { type Mutant, shuffledMutants } from "./mutants.ts";

const FOLDER: string = `.cache/mutants/${process.pid}`;
const [seed, count, ...corpora] = process.argv.slice(2);

function applying({ file, offset, from, to }: Mutant): Plugin {
  const text = readFileSync(file, "utf8");
  const contents = text.slice(0, offset) + to + text.slice(offset + from.length);
  return {
    name: "mutant",
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (path === resolve(file) ? { contents, loader: "ts" } : null)),
  };
}

async function verdictOn(mutant: Mutant | null): Promise<string> {
  const outfile = `${FOLDER}/outputs.mjs`;
  const plugins = mutant === null ? [] : [applying(mutant)];
  const entryPoints = ["scripts/mutation/outputs.ts"];
  try {
    await build({
      entryPoints,
      outfile,
      plugins,
      bundle: true,
      platform: "node",
      format: "esm",
      packages: "external",
      logLevel: "silent",
    });
  } catch (error: unknown) {
    if (mutant === null) throw error;
    return "does not build";
  }
  const args = ["--stack-size=3900", "--max-semi-space-size=64", outfile, `${FOLDER}/record.json`, ...corpora];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0 && mutant === null) throw new Error(stderr);
  return status === 0 ? stdout.trim() : "crashes: judge it by `npm test`";
}

async function main(): Promise<number> {
  if (!/^\d+$/.test(seed ?? "") || !/^\d+$/.test(count ?? "") || corpora.length === 0) {
    console.error("usage: npm run mutants -- SEED COUNT CORPUS...");
    return 2;
  }
  await verdictOn(null);
  let caught = 0;
  let missed = 0;
  for (const mutant of shuffledMutants(Number(seed))) {
    if (caught + missed === Number(count)) break;
    const verdict = await verdictOn(mutant);
    if (verdict.startsWith("caught")) caught++;
    else if (verdict.startsWith("MISSED")) missed++;
    console.log(`${mutant.file}:${mutant.line}  ${mutant.from} → ${mutant.to}  ${verdict}`);
  }
  rmSync(FOLDER, { recursive: true });
  console.log(`${caught} of ${caught + missed} caught`);
  return missed === 0 ? 0 : 1;
}

process.exitCode = await main();
