// The virtual machine beside HotSpot 25 and its interpreter: whole processes, on the programs in bench/vm.

import { join } from "node:path";
import { applicationJob } from "../scripts/vm/applications.ts";
import { compileProgram } from "../scripts/vm/programs.ts";
import {
  type BenchOptions,
  type Contender,
  cortado,
  jdkTool,
  type Measurement,
  measure,
  OUTPUT,
  printHeading,
  printRace,
  printRaceHeading,
  printRow,
  race,
  SCRATCH,
} from "./measure.ts";
import { benchSubmissions } from "./vm-submissions.ts";

/** For each program, the size at which HotSpot takes about a second. */
const SIZES: Readonly<Record<string, number>> = {
  ArrayLoops: 220,
  BigNumbers: 700,
  BoxedCollections: 50,
  Exceptions: 3500,
  Formatting: 40,
  LongArithmetic: 2000,
  PatternSwitches: 5000,
  Recursion: 170,
  Regexes: 180,
  SmallObjects: 5000,
  Streams: 700,
  Strings: 450,
  Threads: 2500,
  VirtualCalls: 800,
};

function programArguments(name: string, size: number): string[] {
  return ["-cp", compileProgram(`bench/vm/${name}.java`, []).folder, name, String(Math.ceil(size))];
}

function bothMachines(args: readonly string[]): Contender[] {
  return [
    { name: "HotSpot", command: jdkTool("java", ...args) },
    { name: "cortado", command: cortado("java", ...args) },
  ];
}

function seconds(measurement: Measurement | null): string {
  return measurement === null ? "failed" : `${measurement.seconds.toFixed(2)} s`;
}

function ratio(a: Measurement | null, b: Measurement | null, field: keyof Measurement = "seconds"): number {
  return a === null || b === null ? Number.NaN : a[field] / b[field];
}

function benchPrograms(names: readonly string[], quick: boolean): void {
  printHeading(
    "VM: programs",
    "program",
    "HotSpot",
    "-Xint",
    "cortado",
    "of HotSpot's time",
    "of its CPU",
    "peak memory",
  );
  const ratios = names.map((name: string): number => {
    const args = programArguments(name, SIZES[name]);
    const [hotSpot, ours] = race(bothMachines(args), quick ? 1 : 3);
    const interpreter = quick ? "" : seconds(measure(jdkTool("java", "-Xint", ...args)));
    const [wall, cpu] = [ratio(ours, hotSpot), ratio(ours, hotSpot, "cpuSeconds")];
    const memory = `${ours?.megabytes.toFixed(0)} MB`;
    printRow(name, seconds(hotSpot), interpreter, seconds(ours), `${wall.toFixed(1)}×`, `${cpu.toFixed(1)}×`, memory);
    return wall;
  });
  const mean = ratios.reduce((product: number, one: number): number => product * one, 1) ** (1 / ratios.length);
  printRow("geometric mean", "", "", "", `${mean.toFixed(1)}×`, "", "");
}

function benchGrowth(names: readonly string[]): void {
  printHeading("VM: ten times the work", "program", "time", "peak memory");
  for (const name of names) {
    const [small, large] = [0.2, 2].map((scale: number): Measurement | null =>
      measure(cortado("java", ...programArguments(name, SIZES[name] * scale))),
    );
    printRow(name, `${ratio(large, small).toFixed(1)}×`, `${ratio(large, small, "megabytes").toFixed(1)}×`);
  }
}

function benchEcj(runs: number): void {
  const args = applicationJob("ecj").args.map((argument: string): string =>
    argument === "classes" ? OUTPUT : argument,
  );
  const cache = join(SCRATCH, "ecj.aot");
  measure(cortado("java", `-XX:AOTCacheOutput=${cache}`, ...args));
  const cached = { name: "cortado, AOT cache", command: cortado("java", `-XX:AOTCache=${cache}`, ...args) };
  printRace("ECJ on Commons Lang", [...bothMachines(args), cached], runs);
}

export async function benchVm({ quick, only }: BenchOptions): Promise<void> {
  const names = Object.keys(SIZES).filter((name: string): boolean => only.test(name));
  if (names.length > 0) benchPrograms(names, quick);
  if (only.test("growth")) benchGrowth(["BoxedCollections", "SmallObjects", "Strings"]);
  printRaceHeading("VM: cold programs");
  if (only.test("Hello")) printRace("Hello.java", bothMachines(["test/cases/Hello.java"]), quick ? 3 : 9);
  if (only.test("ECJ")) benchEcj(quick ? 1 : 3);
  if (only.test("submissions")) await benchSubmissions(quick);
}
