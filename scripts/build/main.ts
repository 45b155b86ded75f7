// Builds dist/: one bundle for each command, the launcher that picks among them, and the library.
// `--dev` keeps names, adds source maps and skips the slow extras; command names after it limit the build to those.
// `--profile` is the usual build, but with the names that a profiler shows.
// `--without-loops` and `--without-literals` leave out a rewrite of streamline.ts, to measure it.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import {
  type BuildOptions,
  build,
  type OnLoadResult,
  type OnResolveResult,
  type Plugin,
  type PluginBuild,
  transform,
} from "esbuild";
import { NEWEST_RELEASE } from "../../src/compiler/options/options.ts";
import { HASH_LENGTH } from "../../src/node/code-cache.ts";
import { buildExplanations } from "../diagnostics/explanations.ts";
import { listFiles } from "../support/files.ts";
import { buildExplorer } from "./explorer.ts";
import { buildLibrary } from "./library.ts";
import { buildProcessingJar } from "./processing.ts";
import { buildRuntime } from "./runtime.ts";
import { REWRITES, streamline } from "./streamline.ts";

const COMMANDS_FOLDER: string = "src/cli/commands";
const RUNTIME_USERS: readonly string[] = ["java", "run", "runtime", "explore"];
const TRAINER: string = ".cache/train.mjs";
const TRAINING_FOLDER: string = "test/cases/run";

/** A bundle has a `require` already, and `node:module` takes milliseconds to load. */
const OWN_REQUIRE: Plugin = {
  name: "own-require",
  setup(bundler: PluginBuild): void {
    bundler.onResolve({ filter: /^node:module$/ }, (): OnResolveResult => ({ path: "module", namespace: "own" }));
    const contents = "export const createRequire = () => require;";
    bundler.onLoad({ filter: /./, namespace: "own" }, (): OnLoadResult => ({ contents }));
  },
};

function nodeBundle(dev: boolean): BuildOptions {
  return {
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    sourcemap: dev,
    legalComments: "none",
    logLevel: "warning",
    logLimit: 3,
    // The code cache loads bundles as plain scripts, which have no `import()` and no `import.meta`.
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";var bundleUrl=require("node:url").pathToFileURL(__filename).href;' },
    plugins: [OWN_REQUIRE],
  };
}

async function optimize(file: string, args: readonly string[]): Promise<void> {
  const rewrites = REWRITES.filter((rewrite) => !args.includes(`--without-${rewrite}`));
  const source = streamline(readFileSync(file, "utf8"), "script", rewrites);
  const { code } = await transform(source, { minify: !args.includes("--profile"), format: "cjs", target: "node20" });
  writeFileSync(file, code);
}

function appendHash(file: string): void {
  appendFileSync(file, `//${createHash("sha1").update(readFileSync(file)).digest("hex").slice(0, HASH_LENGTH)}`);
}

/** Fills the code cache of the main thread and of the workers, so that even the first call starts fast. */
async function trainCodeCache(): Promise<void> {
  const sample = listFiles(TRAINING_FOLDER, ".java").map((file: string): string => `${TRAINING_FOLDER}/${file}`);
  // Without a release the language is that of the machine's JDK, and an old one would end the job at the parser.
  const args = ["--release", String(NEWEST_RELEASE), "-g", "-d", ".cache/training", ...sample];
  await build({
    entryPoints: ["scripts/build/train.ts"],
    outfile: TRAINER,
    bundle: true,
    platform: "node",
    format: "esm",
  });
  const env = { ...process.env, CORTADO_SERVER: "0" };
  for (const command of [
    [TRAINER, "small"],
    [TRAINER, "large"],
    ["bin/cortado-javac.cjs", "--jobs", "1"],
  ]) {
    const { status, stderr } = spawnSync(process.execPath, [...command, ...args], { env, encoding: "utf8" });
    if (status !== 0) throw new Error(`the programs that fill the code cache do not compile:\n${stderr}`);
  }
}

async function main(args: readonly string[]): Promise<void> {
  const dev = args.includes("--dev");
  const commands = readdirSync(COMMANDS_FOLDER).map((file: string): string => basename(file, ".ts"));
  const chosen = commands.filter((name: string): boolean => args.includes(name));
  const bundles: Record<string, string> = {};
  for (const name of chosen.length > 0 ? chosen : commands) bundles[name] = `${COMMANDS_FOLDER}/${name}.ts`;
  // Each of these two loads the other: `java` to compile, and `run` where the user has no java.
  const pair = ["java", "run"];
  if (pair.some((name: string): boolean => name in bundles))
    for (const name of pair) bundles[name] = `${COMMANDS_FOLDER}/${name}.ts`;
  if ("javac" in bundles || "run" in bundles) bundles.worker = "src/node/workers/worker.ts";
  if ("javac" in bundles) Object.assign(bundles, { resident: "src/cli/server/resident.ts", jars: "src/node/jars.ts" });
  rmSync(dev ? "dist/cache" : "dist", { recursive: true, force: true });
  const results = await Promise.allSettled(
    Object.entries(bundles).map(async ([name, entry]: [string, string]): Promise<void> => {
      await build({ ...nodeBundle(dev), entryPoints: { [name]: entry } });
      if (!dev) await optimize(`dist/${name}.cjs`, args);
      appendHash(`dist/${name}.cjs`);
    }),
  );
  // During development one broken command should not keep the others from being tried. esbuild has said what is wrong.
  for (const result of dev ? [] : results) if (result.status === "rejected") throw result.reason;
  await build({
    ...nodeBundle(dev),
    entryPoints: {
      launcher: "src/cli/launcher.ts",
      client: "src/cli/server/client.ts",
      "worker-launcher": "src/node/workers/launcher.ts",
    },
    banner: {},
    minify: !dev,
    define: { COMMANDS: JSON.stringify(commands) },
  });
  writeFileSync("dist/diagnostics.json", JSON.stringify(buildExplanations()));
  if ("javac" in bundles) await buildProcessingJar();
  if (RUNTIME_USERS.some((name: string): boolean => name in bundles)) await buildRuntime();
  if ("explore" in bundles) await buildExplorer(dev);
  if (dev) return;
  await buildLibrary();
  await trainCodeCache();
}

await main(process.argv.slice(2));
