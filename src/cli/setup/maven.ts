// Maven forks the compiler that two properties name. They go into .mvn/maven.config, so no pom.xml changes.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../../compiler/options/command-line.ts";
import { type BuildTool, type Changes, readText } from "./changes.ts";
import { launcherBatchFile, launcherScript } from "./launcher-script.ts";

const CONFIG: string = ".mvn/maven.config";

function changes(): Changes {
  if (!existsSync("pom.xml")) throw new UsageError("there is no pom.xml in this folder");
  const launcher =
    process.platform === "win32" ? launcherBatchFile(".mvn/cortado-javac.cmd") : launcherScript(".mvn/cortado-javac");
  // Maven 3.8 splits this file at spaces, so the project's own path must stay out of it.
  const lines = [
    "--define=maven.compiler.fork=true",
    `--define=maven.compiler.executable=\${maven.multiModuleProjectDirectory}/${launcher.path}`,
  ];
  return { files: [launcher], additions: [{ path: CONFIG, lines }], leftovers: [] };
}

/** The path and text of a pom.xml and of those of its modules, without comments. */
function poms(path: string, found: Map<string, string> = new Map()): Map<string, string> {
  const text = found.has(path) ? null : readText(path)?.replace(/<!--[\s\S]*?-->/g, "");
  if (text === null || text === undefined) return found;
  found.set(path, text);
  for (const [, module] of text.matchAll(/<module>\s*([^<]*?)\s*<\/module>/g)) {
    poms(join(dirname(path), module, module.endsWith(".xml") ? "" : "pom.xml"), found);
  }
  return found;
}

function notesOn(path: string, pom: string): string[] {
  const plugins = pom.match(/<plugin>[\s\S]*?<\/plugin>/g) ?? [];
  const compiler = plugins.filter((plugin: string): boolean => plugin.includes("maven-compiler-plugin")).join("");
  const own = /<fork>\s*false|<executable>|<compilerId>(?!\s*javac\s*<)/.exec(compiler)?.[0].replace(/>.*/s, ">");
  const notes = own === undefined ? [] : [`${path} sets ${own} for the compiler, which wins over cortado`];
  if (/maven-toolchains-plugin|<jdkToolchain>/.test(pom)) {
    notes.push(`${path} uses toolchains, which Maven ignores for a forked compiler: set JAVA_HOME to that JDK`);
  }
  return notes;
}

function check(): string[] {
  const ours = changes().additions[0].lines;
  const settings = (readText(CONFIG) ?? "").replace(/^#.*/gm, "").split(/\s+/);
  const conflict = settings.find(
    (setting: string): boolean => /maven\.compiler\.(executable|fork=false)/.test(setting) && !ours.includes(setting),
  );
  if (conflict !== undefined) throw new UsageError(`${CONFIG} already has ${conflict}: remove that first`);
  return [...poms("pom.xml")].flatMap(([path, pom]: [string, string]): string[] => notesOn(path, pom));
}

export const MAVEN: BuildTool = { changes, check };
