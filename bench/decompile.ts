// `cortado decompile` beside Vineflower: time, files that javac 25 compiles again, and methods that come back the same.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { loadCorpora } from "../scripts/conformance/corpora.ts";
import { expectedClassesFolder, runOracle } from "../scripts/conformance/oracle.ts";
import { judge } from "../scripts/decompile/libraries.ts";
import { emptiedFolder } from "../scripts/decompile/support.ts";
import { fetchJars, jarPath } from "../scripts/support/maven.ts";
import {
  type BenchOptions,
  type Contender,
  cortado,
  jdkTool,
  type Measurement,
  measure,
  OUTPUT,
  printHeading,
  printRow,
  race,
} from "./measure.ts";

const VINEFLOWER: string = "org.vineflower:vineflower:1.12.0";

export function benchDecompile({ quick, only }: BenchOptions): void {
  printHeading(
    "Decompiling",
    "work",
    "tool",
    "wall",
    "CPU",
    "peak memory",
    "speed",
    "files recompile",
    "methods the same",
  );
  fetchJars([VINEFLOWER]);
  const names = quick ? ["java.net.http"] : ["java.net.http", "java.xml"];
  for (const project of loadCorpora(names.filter((name: string): boolean => only.test(name)))) {
    if (project.kind !== "project") continue;
    runOracle([project]);
    const classes = expectedClassesFolder(project);
    const contenders: Contender[] = [
      { name: "Vineflower", command: jdkTool("java", "-jar", jarPath(VINEFLOWER), "--silent", classes, OUTPUT) },
      { name: "cortado --no-check", command: cortado("decompile", "--no-check", "-d", OUTPUT, classes) },
      { name: "cortado", command: cortado("decompile", "-d", OUTPUT, classes) },
    ];
    const medians = quick ? null : race(contenders, 3);
    let peer: Measurement | null = null;
    for (const [i, { name, command }] of contenders.entries()) {
      const once = measure(command);
      const result = medians === null ? once : medians[i];
      if (result === null) throw new Error(`${name} failed on ${project.name}`);
      peer ??= result;
      const folder = emptiedFolder("bench");
      cpSync(OUTPUT, join(folder, "src"), { recursive: true });
      const { files, methods } = judge(project, join(folder, "src"), folder);
      const costs = [
        `${result.seconds.toFixed(2)} s`,
        `${result.cpuSeconds.toFixed(2)} s`,
        `${result.megabytes.toFixed(0)} MB`,
      ];
      printRow(project.name, name, ...costs, `${(peer.seconds / result.seconds).toFixed(2)}×`, files, methods);
    }
  }
}
