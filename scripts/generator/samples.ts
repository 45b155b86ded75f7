// The generated programs that `npm test` compares with javac's classes. On none of them is javac itself wrong.

import { generateControlFlow } from "./control-flow.ts";
import { LINES, SHAPES, VALUES } from "./limits.ts";
import { generateProgram } from "./program.ts";

export interface Sample {
  readonly name: string;
  readonly options: readonly string[];
  /** By path. They are compiled together. */
  files(): Record<string, string>;
}

type Generate = (seed: number) => { className: string; source: string };

function seeded(kind: string, first: number, count: number, options: readonly string[], generate: Generate): Sample {
  const files = (): Record<string, string> => {
    const programs = Array.from({ length: count }, (_, index) => generate(first + index));
    return Object.fromEntries(programs.map(({ className, source }) => [`${className}.java`, source]));
  };
  return { name: `${kind} from seed ${first}`, options, files };
}

function programs(release: number, first: number, ...options: string[]): Sample {
  const generate: Generate = (seed) => generateProgram(seed, false, 3, release);
  return seeded("programs", first, 12, [...options, "--release", String(release)], generate);
}

function limits(debug: string): Sample {
  const files = { "Values.java": VALUES, "Shapes.java": SHAPES, "Lines.java": LINES };
  return { name: "the limits of the encodings", options: [debug], files: () => files };
}

const MODULE: Readonly<Record<string, string>> = {
  "module-info.java": `@Deprecated module m { requires transitive java.sql; requires static java.logging; exports p;
    exports p.q to java.sql, java.logging; opens p; uses Runnable; provides Runnable with p.A, p.A.B; }`,
  "p/A.java": `package p; public class A implements Runnable { public void run() {}
    public static class B { public static Runnable provider() { return null; } } }`,
  "p/q/C.java": "package p.q; public class C {}",
  "p/q/package-info.java": "@Deprecated package p.q;",
};

export const SAMPLES: readonly Sample[] = [
  programs(25, 1, "-g", "-parameters"),
  programs(8, 401, "-g", "-parameters"),
  programs(25, 101, "-g:none", "-XDstringConcat=inline"),
  programs(21, 221, "-g", "-XDstringConcat=indy"),
  programs(17, 301, "-g"),
  { name: "a module", options: ["-g", "--module-version", "1.2"], files: () => MODULE },
  limits("-g"),
  limits("-g:none"),
  seeded("control flow", 1, 100, ["-g"], (seed) => generateControlFlow(seed, 32)),
];
