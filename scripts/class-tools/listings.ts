// Compares `cortado javap` with the JDK's javap, as whole processes.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { requireJdk25 } from "../support/tools.ts";
import type { Subject } from "./corpus.ts";

const SAMPLED_OPTIONS: readonly string[] = [
  ...["", "-p", "-c", "-s", "-l", "-c -l -p", "-s -p -constants", "-public -sysinfo", "-protected -c -s"],
  ...["-package -v", "-public -v -constants"],
];
const SAMPLE_SIZE: number = 60;
/** javap prints complaints about unusual flags among its output; cortado does not repeat them. */
const FLAG_COMPLAINT: RegExp = /^Error: .*\n/gm;

function runJavap(isOurs: boolean, args: readonly string[], cwd: string): Buffer {
  const home = requireJdk25();
  const [program, ...first] = isOurs
    ? [process.execPath, join(process.cwd(), "bin", "cortado-javap.cjs")]
    : [join(home, "bin", "javap")];
  const { stdout, status } = spawnSync(program, [...first, ...args], {
    cwd,
    env: { ...process.env, JAVA_HOME: home, LC_ALL: "C.UTF-8" },
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 1 << 30,
  });
  if (isOurs && status !== 0)
    throw new Error(`cortado javap ${args.slice(0, 4).join(" ")} ended with status ${status}`);
  return stdout;
}

function listings(isOurs: boolean, subject: Subject): string[] {
  return runJavap(isOurs, ["-v", "-p", ...subject.files], subject.folder)
    .toString("latin1")
    .split(/^(?=Classfile \/)/m);
}

export function compareVerbose(subject: Subject): string {
  const [ours, theirs] = [listings(true, subject), listings(false, subject)];
  const different = subject.files.filter((_: string, i: number): boolean => ours[i] !== theirs[i]);
  const unexplained = subject.files.filter(
    (_: string, i: number): boolean => ours[i] !== theirs[i] && ours[i] !== theirs[i]?.replace(FLAG_COMPLAINT, ""),
  );
  const rest = `${different.length - unexplained.length} differ only by javap's error lines; ${unexplained.slice(0, 3).join(" ")}`;
  return `${subject.files.length - different.length} of ${subject.files.length} equal${different.length === 0 ? "" : `; ${rest}`}`;
}

/** One run for each set of options, over classes spread evenly through all subjects, and over platform classes by name. */
export function compareOptions(subjects: readonly Subject[]): string {
  const sample = subjects.flatMap(({ folder, files }: Subject): string[] => {
    const step = Math.ceil(files.length / SAMPLE_SIZE);
    return files
      .filter((file: string, i: number): boolean => i % step === 0 || file === "module-info.class")
      .map((file: string): string => join(folder, file));
  });
  sample.push("java.lang.String", "java.util.Map.Entry", "javax.swing.JButton");
  const different = SAMPLED_OPTIONS.filter((options: string): boolean => {
    const args = [...options.split(" ").filter(Boolean), ...sample];
    return !runJavap(true, args, ".").equals(runJavap(false, args, "."));
  });
  const equal = SAMPLED_OPTIONS.length - different.length;
  return `${equal} of ${SAMPLED_OPTIONS.length} sets of options equal on ${sample.length} classes ${JSON.stringify(different)}`;
}
