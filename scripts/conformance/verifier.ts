// Has the JVM verify the classes that differ from javac's. The identical ones need no second opinion.

import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import type { ClassOutput } from "../../src/compiler/compilation.ts";
import { writeFile } from "../support/files.ts";
import { requireJdk25 } from "../support/tools.ts";
import type { Findings } from "./findings.ts";

export interface Batch {
  /** Our classes are in its folder `classes`. */
  readonly scratch: string;
  /** The class path of the other classes, or `module=…` for a module of the JDK. */
  readonly against: string;
  readonly classes: readonly ClassOutput[];
}

export interface Refusal {
  readonly batch: Batch;
  readonly name: string;
  readonly message: string;
}

export function verifyClasses(findings: Findings, batches: readonly Batch[]): void {
  for (const { name, message } of refusalsOf(findings, batches)) {
    findings.unverified.add(
      message.replace(/ Exception Details.*|\d+/g, "").slice(0, 80),
      `${name}: ${message.slice(0, 400)}`,
    );
  }
}

export function refusalsOf(findings: Findings, all: readonly Batch[]): Refusal[] {
  const batches = all.filter(({ classes }: Batch): boolean => classes.length > 0);
  if (batches.length === 0) return [];
  const flags = ["-Xverify:all", "--enable-preview", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
  const lines = batches.map(({ scratch, against, classes }: Batch): string => {
    const ours = join(scratch, "classes");
    const module = /^((?:java|jdk)\.[\w.]+)=/.exec(against)?.[1];
    if (module !== undefined) flags.push(`--patch-module=${module}=${ours}`, `--add-modules=ALL-DEFAULT,${module}`);
    const names = classes.map(({ binaryName }: ClassOutput): string => binaryName.replaceAll("/", "."));
    return [ours + delimiter + against, ...names.filter((name: string): boolean => name !== "module-info")].join("\t");
  });
  const list = join(batches[0].scratch, "verify.txt");
  writeFile(list, lines.join("\n"));
  const java = join(requireJdk25(), "bin", "java");
  const { status, stdout, stderr } = spawnSync(java, [...flags, "scripts/conformance/Link.java", list], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== 0) findings.unverified.add("the JVM failed", (stdout + stderr).slice(0, 600));
  return Array.from(
    stdout.matchAll(/^(\d+)\t(\S+)\t(.*)$/gm),
    ([, line, name, message]: RegExpMatchArray): Refusal => ({ batch: batches[Number(line)], name, message }),
  );
}
