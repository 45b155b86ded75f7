// Builds dist/explorer: the page as a folder that any static host can serve.

import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, type BuildResult, build, transform } from "esbuild";
import { CONTENT_SECURITY_POLICY, NO_OPENED_FILES, OPENED_LIST } from "../../src/cli/explore/site.ts";
import { BUILT_PACK } from "../../src/node/vm/find-library.ts";
import { linkPack } from "./runtime.ts";
import { streamline } from "./streamline.ts";

const FOLDER: string = "dist/explorer";
const COPIED: readonly string[] = [
  "web/icon.svg",
  "data/platform-base.pack",
  "data/platform-rest.pack",
  "data/platform-charsets.pack",
  "dist/diagnostics.json",
];

/** The bundled libraries ask that their licences go with them. */
function licencesOf(results: readonly BuildResult[]): string {
  const inputs = results.flatMap(({ metafile }: BuildResult): string[] => Object.keys(metafile?.inputs ?? {}));
  const folders = inputs.flatMap((input: string): string[] => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const texts = [...new Set(folders)].sort().flatMap((folder: string): string[] => {
    const file = readdirSync(folder).find((name: string): boolean => /^licen[cs]e/i.test(name));
    const title = folder.replace(/^.*node_modules\//, "");
    return file === undefined ? [] : [`${title}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`];
  });
  return [readFileSync("LICENSE", "utf8"), readFileSync("NOTICE", "utf8"), ...texts].join(`\n${"-".repeat(80)}\n`);
}

export async function buildExplorer(dev: boolean): Promise<void> {
  rmSync(FOLDER, { recursive: true, force: true });
  const shared: BuildOptions = {
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    minify: !dev,
    metafile: true,
    outdir: FOLDER,
    chunkNames: "[name]-[hash]",
    legalComments: "none",
    logLevel: "warning",
  };
  const results = await Promise.all([
    build({ ...shared, entryPoints: { page: "web/main.ts", style: "web/styles/index.css" } }),
    build({ ...shared, minify: false, entryPoints: { worker: "web/worker/main.ts" } }),
    build({ ...shared, entryPoints: { runner: "web/runner/main.ts" } }),
  ]);
  for (const path of dev ? [] : Object.keys(results[1].metafile?.outputs ?? {})) {
    const source = streamline(readFileSync(path, "utf8"), "module");
    writeFileSync(path, (await transform(source, { minify: true, format: "esm", target: "es2022" })).code);
  }
  for (const path of COPIED) copyFileSync(path, `${FOLDER}/${path.replace(/^.*\//, "")}`);
  if (existsSync(BUILT_PACK)) linkPack(BUILT_PACK, `${FOLDER}/runtime`);
  const html = readFileSync("web/index.html", "utf8").replace("%POLICY%", CONTENT_SECURITY_POLICY);
  writeFileSync(`${FOLDER}/index.html`, html);
  writeFileSync(`${FOLDER}/${OPENED_LIST}`, JSON.stringify(NO_OPENED_FILES));
  writeFileSync(`${FOLDER}/licences.txt`, licencesOf(results));
}
