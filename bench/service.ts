// The service with Guava open: how long an answer takes after an edit, and whether memory stays flat.

import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { pick, seeded } from "../scripts/class-tools/mutators.ts";
import { bodiesIn, lineEnd, loadProject, type Selection, selectionsIn } from "../scripts/service/projects.ts";
import type * as Entry from "../src/node/service.ts";
import type { Span } from "../src/text/source-file.ts";
import { type BenchOptions, printHeading, printRow } from "./measure.ts";

/** In milliseconds. */
interface Sample {
  readonly wall: number;
  readonly cpu: number;
}

async function timed(samples: Sample[], work: () => Promise<unknown>): Promise<void> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(used);
  samples.push({ wall: performance.now() - started, cpu: (user + system) / 1000 });
}

function printTimes(name: string, samples: readonly Sample[]): void {
  const at = (share: number, field: keyof Sample): string => {
    const sorted = samples.map((sample: Sample): number => sample[field]).sort((a: number, b: number): number => a - b);
    return `${sorted[Math.floor(sorted.length * share)].toFixed(1)} ms`;
  };
  printRow(name, String(samples.length), at(0.5, "wall"), at(0.9, "wall"), at(0.5, "cpu"), at(0.9, "cpu"));
}

function liveMegabytes(): string {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc(); gc()");
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return `${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)} MB`;
}

export async function benchService({ quick }: BenchOptions): Promise<void> {
  const { createService }: typeof Entry = await import(pathToFileURL("dist/service.node.js").href);
  const { files, sources, args } = loadProject("guava");
  // Each place is a dot in a method, so a file is edited as often as it has code.
  const places = Object.entries(sources).flatMap(([path, text]): Selection[] => {
    const bodies = bodiesIn(path, text);
    return selectionsIn(path, text).filter(({ offset }: Selection): boolean =>
      bodies.some(({ start, end }: Span): boolean => start < offset && offset < end),
    );
  });
  const random = seeded(1);
  const [opening, afterEdit, afterCut, completing, afterDeclaration]: Sample[][] = [[], [], [], [], []];
  const service = await createService(files, { args });
  await timed(opening, (): Promise<unknown> => service.diagnostics());
  const check = (path: string, text: string) => async (): Promise<unknown> => {
    await service.update({ [path]: text });
    return service.diagnostics();
  };
  const memory: string[][] = [];
  const edits = quick ? 600 : 5000;
  for (let edit = 0; edit < edits; edit += 4) {
    const { path, offset, name } = pick(places, random);
    const text = sources[path];
    const [before, after] = [text.slice(0, offset), text.slice(lineEnd(text, offset))];
    await timed(afterEdit, check(path, `${before}typo${edit}${text.slice(offset)}`));
    await timed(afterCut, check(path, before + after));
    await timed(completing, async (): Promise<unknown> => {
      await service.update({ [path]: before + name[0] + after });
      return service.completions(path, offset + 1);
    });
    await timed(afterEdit, check(path, text));
    if ((edit + 4) % (edits / 5) === 0) memory.push([String(edit + 4), liveMegabytes()]);
  }
  for (let edit = 0; edit < (quick ? 5 : 20); edit++) {
    const { path } = pick(places, random);
    const text = sources[path];
    const end = text.lastIndexOf("}");
    await timed(afterDeclaration, check(path, `${text.slice(0, end)}  private static void added() {}\n}\n`));
    await timed(afterDeclaration, check(path, text));
  }
  printHeading(
    "The service, with Guava open",
    "answer",
    "calls",
    "median",
    "90th percentile",
    "CPU: median",
    "90th percentile",
  );
  printTimes("all diagnostics, the first time", opening);
  printTimes("all diagnostics, after an edit in a method", afterEdit);
  printTimes("all diagnostics, after a line is cut off", afterCut);
  printTimes("completions, after a letter is typed there", completing);
  printTimes("all diagnostics, after a method is added or removed", afterDeclaration);
  printHeading("Its memory", "edits", "live after a collection");
  for (const row of memory) printRow(...row);
}
