// Cold builds with annotation processors, and what handing a job over adds to javac's time.

import { argumentsOf } from "../scripts/processing/projects.ts";
import { requireJdk25 } from "../scripts/support/tools.ts";
import { type BenchOptions, cortado, jdkTool, OUTPUT, printRace, printRaceHeading } from "./measure.ts";
import { HELLO, workload } from "./workloads.ts";

export function benchProcessors({ quick, only }: BenchOptions): void {
  const withJdk = ["env", `JAVA_HOME=${requireJdk25()}`];
  const race = (name: string, args: readonly string[], own: readonly string[] = []): void => {
    const contenders = [
      { name: "javac", command: jdkTool("javac", ...args) },
      { name: "cortado", command: [...withJdk, ...cortado("javac", ...own, ...args)] },
    ];
    if (only.test(name)) printRace(name, contenders, quick ? 3 : 7);
  };
  printRaceHeading("Annotation processors");
  for (const name of ["mapstruct", "dagger"]) race(name, ["-d", OUTPUT, ...argumentsOf(name)]);
  race("hand-over", ["-Xdoclint:reference", ...workload(HELLO).args], ["--handover=auto"]);
}
