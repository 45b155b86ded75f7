// Cuts lines off after a dot, as if they were being typed, and asks the service about the broken file.

import type { Diagnostic } from "../../src/compiler/library/types.ts";
import type { Completion, Service } from "../../src/service/types.ts";
import type { Span } from "../../src/text/source-file.ts";
import { pick, type Random } from "../class-tools/mutators.ts";
import { bodiesIn, lineEnd, type MemoryProject, type Selection, selectionsIn } from "./projects.ts";

const PLANTED: string = " int planted = true;";

export class CutTally {
  places: number = 0;
  crashes: number = 0;
  offered: number = 0;
  planted: number = 0;
  reported: number = 0;
  /** Cuts in a method's body, and those of them after which no error but the planted one lies outside that body. */
  inBodies: number = 0;
  contained: number = 0;
}

export async function measureCuts(
  service: Service,
  { sources }: MemoryProject,
  count: number,
  random: Random,
  tally: CutTally,
): Promise<void> {
  const all = Object.entries(sources).flatMap(([path, text]): Selection[] => selectionsIn(path, text));
  for (let i = 0; i < count; i++) {
    const selection = pick(all, random);
    const text = sources[selection.path];
    const complain = (what: string): void => {
      const line = text.slice(text.lastIndexOf("\n", selection.offset) + 1, selection.offset).trim();
      console.log(
        `${what}: ${selection.path}:${text.slice(0, selection.offset).split("\n").length}: ${line}▮${text.slice(selection.offset, lineEnd(text, selection.offset))}`,
      );
    };
    tally.places++;
    try {
      await measureCut(service, text, selection, random, tally, complain);
    } catch (error: unknown) {
      tally.crashes++;
      complain(`crash (${error instanceof Error ? ((error.cause as Error | undefined) ?? error).stack : error})`);
    }
    await service.update({ [selection.path]: text });
  }
}

async function measureCut(
  service: Service,
  text: string,
  { path, offset, name }: Selection,
  random: Random,
  tally: CutTally,
  complain: (what: string) => void,
): Promise<void> {
  const end = lineEnd(text, offset);
  const bodies = bodiesIn(path, text);
  const others = bodies.filter((body: Span): boolean => body.end <= offset || body.start > end);
  const plantAt = others.length === 0 ? -1 : pick(others, random).start + 1;
  /** From an offset outside the cut to the same place in the changed text. */
  const moved = (at: number): number =>
    at + (plantAt >= 0 && at > plantAt ? PLANTED.length : 0) - (at >= end ? end - offset : 0);
  const cut = text.slice(0, offset) + text.slice(end);
  const inCut = plantAt > offset ? plantAt - (end - offset) : plantAt;
  await service.update({ [path]: plantAt < 0 ? cut : cut.slice(0, inCut) + PLANTED + cut.slice(inCut) });
  const completions = await service.completions(path, moved(offset));
  if (completions.some((item: Completion): boolean => item.name === name)) tally.offered++;
  else complain(`not offered among ${completions.length}`);
  const errors = (await service.diagnostics(path)).filter(({ severity }: Diagnostic): boolean => severity === "error");
  const isPlanted = ({ key, location }: Diagnostic): boolean =>
    key === "compiler.err.prob.found.req" && location?.caret.offset === inCut + PLANTED.indexOf("true");
  if (plantAt >= 0) {
    tally.planted++;
    if (errors.some(isPlanted)) tally.reported++;
    else complain("planted error not reported");
  }
  const home = bodies.find((body: Span): boolean => body.start < offset && end < body.end);
  if (home === undefined) return;
  tally.inBodies++;
  const stray = errors.find((error: Diagnostic): boolean => {
    const at = error.location?.caret.offset ?? 0;
    return !isPlanted(error) && (at < moved(home.start) || at > moved(home.end));
  });
  if (stray === undefined) tally.contained++;
  else complain(`stray ${stray.key} in line ${stray.location?.caret.line}`);
}
