// Most random declarations have several faults, and a rule that is missing hides behind any other. Cortado is quick
// enough to pick out, from many, the probes that have one fault or none.

import { formatReport } from "../../src/diagnostics/format/index.ts";
import type { OurCompiler } from "../conformance/our-side.ts";
import { chunks, TIME_LIMIT_SECONDS, writeBatch } from "./comparison.ts";

const BATCH_SIZE: number = 500;

/** The keys of each probe's errors. Those with a syntax error are left out. */
function errorsOf(compiler: OurCompiler, probes: readonly string[]): [string, string[]][] {
  const { options, files } = writeBatch(probes);
  const ours = compiler.compile(options, files, { keepGoing: true }, TIME_LIMIT_SECONDS);
  const found = probes.map((probe: string): [string, string[]] => [probe, []]);
  for (const [, line, key] of formatReport(ours.report(), "raw").matchAll(
    /^Probes\.java:(\d+):\d+: compiler\.err\.(\S+)/gm,
  ))
    found[Number(line) - 2]?.[1].push(key);
  if (!ours.hasSyntaxErrors) return found;
  const rest = probes.filter((_: string, i: number): boolean => found[i][1].length === 0);
  return rest.length < probes.length ? errorsOf(compiler, rest) : [];
}

/** At most `count`: up to half of them valid, and the others spread evenly over the keys of their one error. */
export function sift(compiler: OurCompiler, probes: readonly string[], count: number): string[] {
  const valid: string[] = [];
  const seen = new Map<string, number>();
  const faulty: [string, number][] = [];
  for (const batch of chunks(probes, BATCH_SIZE)) {
    for (const [probe, keys] of errorsOf(compiler, batch)) {
      if (keys.length === 0) valid.push(probe);
      if (keys.length !== 1) continue;
      const rank = seen.get(keys[0]) ?? 0;
      seen.set(keys[0], rank + 1);
      faulty.push([probe, rank]);
    }
  }
  faulty.sort((a: [string, number], b: [string, number]): number => a[1] - b[1]);
  return [...valid.slice(0, count / 2), ...faulty.map(([probe]: [string, number]): string => probe)].slice(0, count);
}
