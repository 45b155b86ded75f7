// What must hold of the catalogue. Each check gives a list of problems.

import { ERROR_TABLES, WARNING_TABLES } from "../../src/diagnostics/catalogue.ts";
import { type ExampleRunner, isSimulated, keysIn } from "./example-runner.ts";
import type { Example } from "./examples.ts";

export function allKeys(): string[] {
  return [
    ...ERROR_TABLES.flatMap(Object.keys).map((key: string): string => `compiler.err.${key}`),
    ...WARNING_TABLES.flatMap(Object.keys).map((key: string): string => `compiler.warn.${key}`),
  ];
}

export function coverageProblems(
  examples: readonly Example[],
  notYet: readonly string[],
  keys: readonly string[],
): string[] {
  const covered = new Set(examples.flatMap((example: Example): readonly string[] => example.keys));
  const problems: string[] = [];
  for (const key of keys) if (!covered.has(key) && !notYet.includes(key)) problems.push(`${key} has no example`);
  for (const key of notYet) {
    if (covered.has(key)) problems.push(`${key} has an example, but is on the not-yet list`);
    else if (!keys.includes(key)) problems.push(`${key} is on the not-yet list, but is not a key`);
  }
  for (const { name, rule } of examples) if (rule === "") problems.push(`${name} has no "// rule:" line`);
  return problems;
}

function keyProblems(example: Example, compiler: string, output: string): string[] {
  const found = keysIn(output, example).join(" ");
  const declared = [...new Set(example.keys)].sort().join(" ");
  return found === declared
    ? []
    : [`${example.name} declares ${declared}; ${compiler} gives ${found || output.trim() || "nothing"}`];
}

export function cortadoProblems(runner: ExampleRunner, examples: readonly Example[]): string[] {
  return examples.flatMap((example: Example): string[] => {
    try {
      return keyProblems(example, "cortado", runner.run(example, "raw"));
    } catch (error: unknown) {
      return [`${example.name}: ${error}`];
    }
  });
}

export function javacProblems(runner: ExampleRunner, examples: readonly Example[]): string[] {
  const comparable = examples.filter(
    (example: Example): boolean => example.unlikeJavac === null && !isSimulated(example),
  );
  return runner
    .runJavac(comparable)
    .flatMap((output: string, i: number): string[] => keyProblems(comparable[i], "javac", output));
}
