// What ten times the input costs, along each way in which an input can grow.

import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { writeFile } from "../scripts/support/files.ts";
import {
  type BenchOptions,
  type Contender,
  cortado,
  OUTPUT,
  printHeading,
  printRow,
  race,
  SCRATCH,
} from "./measure.ts";
import { argumentFile } from "./workloads.ts";

interface Dimension {
  readonly name: string;
  readonly small: number;
  /** Writes an input of size `n` into `folder`, and gives the arguments that compile it. */
  make(n: number, folder: string): string[];
}

function times(n: number, text: (i: number) => string): string[] {
  return Array.from({ length: n }, (_: unknown, i: number): string => text(i));
}

function put(folder: string, name: string, content: string | Uint8Array): string {
  writeFile(join(folder, name), content);
  return join(folder, name);
}

const DIMENSIONS: readonly Dimension[] = [
  {
    name: "files",
    small: 1000,
    make: (n: number, folder: string): string[] =>
      times(n, (i: number): string =>
        put(folder, `C${i}.java`, `class C${i} { int f(C${(i + 1) % n} next) { return next.f(null) + ${i}; } }`),
      ),
  },
  {
    name: "methods in a class",
    small: 1500,
    make: (n: number, folder: string): string[] => {
      const methods = times(
        n,
        (i: number): string => `int m${i}(int x) { return x > 0 ? m${(i + 1) % n}(x - 1) : 0; }`,
      );
      return [put(folder, "A.java", `class A {\n${methods.join("\n")}\n}`)];
    },
  },
  {
    name: "statements in a method",
    small: 300,
    make: (n: number, folder: string): string[] => {
      const body = times(n, (i: number): string => `int v${i} = x; if (v${i} > 0) x++;`).join("\n");
      return [put(folder, "A.java", `class A { void f(int x) {\n${body}\n} }`)];
    },
  },
  {
    name: "jars on the class path",
    small: 200,
    make: (n: number, folder: string): string[] => {
      const jars = times(n, (i: number): string => {
        const source = new TextEncoder().encode(`package p${i}; public class C {}`);
        return put(folder, `${i}.jar`, zipSync({ [`p${i}/C.java`]: source }));
      });
      const fields = times(n, (i: number): string => `p${i}.C f${i};`).join("\n");
      return ["-implicit:none", "-cp", jars.join(delimiter), put(folder, "A.java", `class A {\n${fields}\n}`)];
    },
  },
];

export function benchScaling({ quick, only }: BenchOptions): void {
  printHeading("Ten times the input", "more", "size", "time", "size", "time", "ratio");
  for (const { name, small, make } of DIMENSIONS) {
    if (!only.test(name)) continue;
    const sized = (n: number): Contender => {
      const label = `scaling-${name.split(" ")[0]}-${n}`;
      return {
        name: label,
        command: cortado("javac", "-d", OUTPUT, argumentFile(label, make(n, join(SCRATCH, label)))),
      };
    };
    const [a, b] = race([sized(small), sized(small * 10)], quick ? 1 : 3);
    if (a === null || b === null) printRow(name, String(small), "failed", "", "", "");
    else
      printRow(
        name,
        String(small),
        `${a.seconds.toFixed(2)} s`,
        String(small * 10),
        `${b.seconds.toFixed(2)} s`,
        (b.seconds / a.seconds).toFixed(1),
      );
  }
}
