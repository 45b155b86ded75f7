// Builds dist/: one bundle for each command, and the launcher that picks among them.
// `--dev` keeps names, adds source maps and skips the slow extras; command names after it limit the build to those.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { type BuildOptions, build } from "esbuild";

const COMMANDS_FOLDER: string = "src/cli/commands";

function nodeBundle(dev: boolean): BuildOptions {
  return {
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    minify: !dev,
    sourcemap: dev,
    legalComments: "none",
    logLevel: "warning",
    // The code cache loads bundles as plain scripts, which have no `import()` and no `import.meta`.
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";var bundleUrl=require("node:url").pathToFileURL(__filename).href;' },
  };
}

function bundleHashes(commands: readonly string[]): Record<string, string> {
  const hashes: Record<string, string> = {};
  for (const name of commands) {
    const file = `dist/${name}.cjs`;
    if (existsSync(file)) hashes[name] = createHash("sha1").update(readFileSync(file)).digest("hex").slice(0, 12);
  }
  return hashes;
}

async function main(args: readonly string[]): Promise<void> {
  const dev = args.includes("--dev");
  const files = existsSync(COMMANDS_FOLDER) ? readdirSync(COMMANDS_FOLDER) : [];
  const commands = files.map((file: string): string => basename(file, ".ts"));
  const chosen = commands.filter((name: string): boolean => args.includes(name));
  const names = chosen.length > 0 ? chosen : commands;
  rmSync(dev ? "dist/cache" : "dist", { recursive: true, force: true });
  await build({
    ...nodeBundle(dev),
    entryPoints: names.map((name: string): string => `${COMMANDS_FOLDER}/${name}.ts`),
  });
  await build({
    ...nodeBundle(dev),
    entryPoints: ["src/cli/launcher.ts"],
    banner: {},
    define: { BUNDLE_HASHES: JSON.stringify(bundleHashes(commands)) },
  });
}

await main(process.argv.slice(2));
