// `cortado runtime`: installs the class library that the virtual machine runs on, and says which one is in use.

import { SystemFailure } from "../../compiler/failures.ts";
import { UsageError } from "../../compiler/options/command-line.ts";
import { findJdk } from "../../node/jdk.ts";
import { printOut } from "../../node/output.ts";
import { findLibrary, findPackFolder, installedPackFolder, vmStamp } from "../../node/vm/find-library.ts";
import { unfitReason } from "../../node/vm/jdk-library.ts";
import { installPack } from "../../node/vm/pack/install.ts";
import { writeExtras } from "../../node/vm/pack/maker.ts";
import { readPackManifest } from "../../node/vm/pack/stored.ts";
import type { Arguments } from "../../tools/shared/arguments.ts";
import { runTool } from "../class-tools/tool.ts";
import { Progress } from "../runtime/progress.ts";

const DOWNLOAD_URL: string =
  "https://github.com/adoptium/temurin25-binaries/releases/download/jdk-25.0.3%2B9/OpenJDK25U-jdk_x64_linux_hotspot_25.0.3_9.tar.gz";

const HELP: string = `Usage: cortado runtime install [--sha256 HEX] [FROM]
       cortado runtime status | prepare

cortado's virtual machine runs OpenJDK's own class library.

  install   packs the library into your cache, or into the folder that CORTADO_RUNTIME names. FROM is a JDK 25 for
            Linux, on every system: its folder, its .tar.gz or .zip, or the URL of one. The default is your own JDK
            if it is such a one, and otherwise a download of Eclipse Temurin (about 140 MB; 20 MB are kept).
  status    says which library is in use
  prepare   makes the fast start again, after cortado has been upgraded

  --sha256 HEX   the archive's checksum (default for a URL: the one at URL.sha256.txt)
`;

export function run(args: string[]): Promise<number> {
  return runTool({ help: HELP, options: ["--sha256 ="], main }, args);
}

async function main(line: Arguments): Promise<undefined> {
  const [action, ...rest] = line.inputs;
  if (action === "install" && rest.length <= 1) await install(rest[0] ?? defaultSource(), line.value("--sha256"));
  else if (action === "status" && rest.length === 0) printStatus();
  else if (action === "prepare" && rest.length === 0) await prepare();
  else throw new UsageError("usage: cortado runtime install [FROM] | status | prepare");
}

function defaultSource(): string {
  const home = findJdk(process.env)?.home;
  return home !== undefined && unfitReason(home) === null ? home : DOWNLOAD_URL;
}

async function install(from: string, sha256: string | undefined): Promise<void> {
  if (sha256 !== undefined && !/^[0-9a-f]{64}$/i.test(sha256)) throw new UsageError("--sha256 needs 64 hex digits");
  const target = installedPackFolder(process.env)?.replace(/(?<=.)[/\\]+$/, "");
  if (!target) throw new SystemFailure("there is no cache folder: set HOME or CORTADO_RUNTIME");
  // Through `exit`, the files that are half made are removed.
  process.once("SIGINT", (): never => process.exit(130)).once("SIGTERM", (): never => process.exit(143));
  const progress = new Progress();
  try {
    await installPack({ from, sha256: sha256 ?? null, target, onProgress: progress.show.bind(progress) });
  } finally {
    progress.end();
  }
  printOut(`Installed the class library of OpenJDK ${readPackManifest(target).version} in ${target}\n`);
}

async function prepare(): Promise<void> {
  const folder = findPackFolder();
  if (folder === null) throw new SystemFailure("no class library is installed: get it with `cortado runtime install`");
  await writeExtras(folder, vmStamp());
  printOut(`Prepared the class library in ${folder}\n`);
}

function printStatus(): void {
  const library = findLibrary();
  const folder = findPackFolder();
  printOut(`OpenJDK ${library.version}, from ${folder ?? "your JDK"}\n`);
  printOut(`Modules: ${library.isComplete ? "all" : `${library.modules.join(", ")}; a JDK 25 adds the others`}\n`);
  if (folder === null) printOut("Programs start faster after `cortado runtime install`.\n");
  else if (readPackManifest(folder).vmStamp !== vmStamp()) {
    printOut("Another version of cortado installed it. Programs start faster after `cortado runtime prepare`.\n");
  }
}
