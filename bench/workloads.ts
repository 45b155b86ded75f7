// The code that the benchmarks compile.

import { join } from "node:path";
import { loadCorpora } from "../scripts/conformance/corpora.ts";
import { writeFile } from "../scripts/support/files.ts";
import { OUTPUT, SCRATCH } from "./measure.ts";

export const HELLO: string = "Hello.java";

export interface Workload {
  readonly options: readonly string[];
  readonly files: readonly string[];
  /** A whole command line, which writes to `OUTPUT`. */
  readonly args: readonly string[];
}

/** `HELLO`, or a JDK module or library of the conformance corpus. */
export function workload(name: string): Workload {
  if (name === HELLO)
    return { options: [], files: ["test/cases/Hello.java"], args: ["-d", OUTPUT, "test/cases/Hello.java"] };
  const [corpus] = loadCorpora([name]);
  if (corpus.kind !== "project") throw new Error(`${name} is not compiled as a whole`);
  const { options, files } = corpus;
  return { options, files, args: [...options, "-d", OUTPUT, argumentFile(name, files)] };
}

export function argumentFile(name: string, files: readonly string[]): string {
  const path = join(SCRATCH, `${name}.txt`);
  writeFile(path, files.map((file: string): string => JSON.stringify(file)).join("\n"));
  return `@${path}`;
}
