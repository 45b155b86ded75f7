// `javap -v -p` on one class and on a whole module.

import { join } from "node:path";
import { loadCorpora } from "../scripts/conformance/corpora.ts";
import { expectedClassesFolder, runOracle } from "../scripts/conformance/oracle.ts";
import { listFiles } from "../scripts/support/files.ts";
import { type BenchOptions, cortado, jdkTool, printRace, printRaceHeading } from "./measure.ts";

function classFilesOf(module: string): string[] {
  const [corpus] = loadCorpora([module]);
  if (corpus.kind !== "project") return [];
  runOracle([corpus]);
  const folder = expectedClassesFolder(corpus);
  return listFiles(folder, ".class").map((file: string): string => join(folder, file));
}

export function benchJavap({ quick, only }: BenchOptions): void {
  printRaceHeading("javap -v -p");
  for (const name of ["java.lang.String", "java.xml"]) {
    if (!only.test(name)) continue;
    const args = ["-v", "-p", ...(name === "java.xml" ? classFilesOf(name) : [name])];
    const contenders = [
      { name: "javap", command: jdkTool("javap", ...args) },
      { name: "cortado", command: cortado("javap", ...args) },
    ];
    printRace(name, contenders, quick ? 1 : 5);
  }
}
