// Says how a run on cortado differs from HotSpot's, in words that are the same for runs with the same cause.

import type { Result } from "./runs.ts";

export interface Difference {
  readonly cause: string;
  readonly detail: string;
}

/** Identity hash codes, and the addresses in the names of hidden classes, are each machine's own. */
function linesOf(text: string): string[] {
  return text.replace(/\/0x[0-9a-f]+|@[0-9a-f]{5,8}\b/g, "@").split("\n");
}

function firstOdd(expected: readonly string[], actual: readonly string[]): [string, string] | null {
  for (let i = 0; i < Math.max(expected.length, actual.length); i++) {
    if (expected[i] !== actual[i]) return [expected[i] ?? "(the end)", actual[i] ?? "(the end)"];
  }
  return null;
}

export function general(line: string): string {
  return line.replace(/\d+/g, "N").slice(0, 160);
}

export function differenceOf(expected: Result, actual: Result): Difference | null {
  if (actual.status === null) return { cause: "the time limit, or a signal", detail: actual.stderr.slice(0, 200) };
  const parts: [string, [string, string] | null][] = [
    ["standard error", firstOdd(linesOf(expected.stderr), linesOf(actual.stderr))],
    ["standard output", firstOdd(linesOf(expected.stdout), linesOf(actual.stdout))],
    ["files", firstOdd(expected.summary, actual.summary)],
    ["exit status", firstOdd([String(expected.status)], [String(actual.status)])],
  ];
  for (const [part, odd] of parts) {
    if (odd === null) continue;
    const cause = part === "standard error" ? `${part}: ${general(odd[1])}` : part;
    return { cause, detail: `HotSpot: ${odd[0].slice(0, 200)} | ours: ${odd[1].slice(0, 200)}` };
  }
  return null;
}

/** The tests that pass on HotSpot alone, each with what JUnit says about it. */
export function failedTests(expected: Result, actual: Result): Difference[] {
  const passed = new Map<string, number>();
  for (const test of actual.summary) passed.set(test, (passed.get(test) ?? 0) + 1);
  const reasons = new Map<string, string>();
  const reports = actual.stdout.matchAll(/className = '(.*?)', methodName = '(.*?)'.*\n\s*=> (.*)/g);
  for (const [, owner, method, reason] of reports) reasons.set(`${owner}#${method}`, reason);
  const fallback = actual.summary.length > 0 ? "not run" : `the run ended: ${actual.stderr.trim().split("\n").at(-1)}`;
  return expected.summary.flatMap((test: string): Difference[] => {
    const left = passed.get(test) ?? 0;
    passed.set(test, left - 1);
    return left > 0 ? [] : [{ cause: general(reasons.get(test) ?? fallback), detail: test }];
  });
}
