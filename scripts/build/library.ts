// Builds the package's entries for `import`, with their types.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { listFiles } from "../support/files.ts";

const TYPES_FOLDER: string = "dist/types";

/** They share their code through chunks, and a tool's own chunk is loaded on its first use. */
const ENTRIES: Record<string, string> = {
  index: "src/index.ts",
  "index.node": "src/node/library.ts",
  tools: "src/tools/index.ts",
  "tools.node": "src/node/tools.ts",
  service: "src/service/index.ts",
  "service.node": "src/node/service.ts",
  vm: "src/runner/index.ts",
  "vm.node": "src/node/runner.ts",
};

/** All that the entries' types name. */
const PUBLIC_TYPES: readonly string[] = [
  "src/index.ts",
  "src/compiler/library/types.ts",
  "src/tools/index.ts",
  "src/tools/types.ts",
  "src/service/index.ts",
  "src/service/types.ts",
  "src/runner/index.ts",
  "src/runner/types.ts",
];

export async function buildLibrary(): Promise<void> {
  const library: BuildOptions = { bundle: true, format: "esm", minify: true, target: "es2022", logLevel: "warning" };
  // Chunks stay in dist/ itself, because the data is found relative to them.
  await build({ ...library, entryPoints: ENTRIES, outdir: "dist", splitting: true, external: ["node:*"] });
  await build({ ...library, entryPoints: ["src/classfile/index.ts"], outfile: "dist/classfile.js", minify: false });
  // Without `--noResolve`, the types of the whole compiler would ship.
  emitTypes("--noResolve", ...PUBLIC_TYPES);
  emitTypes("--stripInternal", "src/classfile/index.ts");
  for (const name of listFiles(TYPES_FOLDER, ".d.ts")) {
    // The enums exist at run time, and projects that compile file by file cannot use ambient const enums.
    const file = `${TYPES_FOLDER}/${name}`;
    writeFileSync(file, readFileSync(file, "utf8").replaceAll("declare const enum", "declare enum"));
  }
}

function emitTypes(...args: string[]): void {
  const flags = [
    "--ignoreConfig",
    "--declaration",
    "--emitDeclarationOnly",
    "--noCheck",
    "--allowImportingTsExtensions",
  ];
  const folders = ["--rootDir", "src", "--outDir", TYPES_FOLDER];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, ...folders, ...args], {
    stdio: "inherit",
  });
}
