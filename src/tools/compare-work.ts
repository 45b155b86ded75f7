// `compare --run`: which of two programs does more work. It says what is to be run, and words the counts.

import type { Member } from "../classfile/class-file.ts";
import { ClassFile } from "../classfile/reader.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import { printable } from "../explain/annotated-source.ts";
import { methodNamed } from "../explain/compare.ts";

export interface WorkRequest {
  /** By internal name. */
  readonly classes: ReadonlyMap<string, Uint8Array>;
  /** With dots. */
  readonly mainClass: string;
  /** Count only within this method, such as `p/Main.sum(I)J`; null for the whole program. */
  readonly method: string | null;
  readonly classPath: readonly string[];
  readonly enablesPreview: boolean;
}

export interface Work {
  /** Instructions in the program's classes, and in those of libraries. */
  readonly own: number;
  readonly library: number;
  readonly allocations: number;
  readonly bytes: number;
  readonly exitCode: number;
  readonly stoppedBy: string | null;
  readonly stdout: string;
  readonly stderr: string;
}

const NOT_TIMES: string = `These are counts, not times: a JIT makes some instructions nearly free and removes some allocations,
and one instruction that copies an array or joins strings may do much work. Loading and linking are left out.`;

function hasMain({ methods, pool }: ClassFile): boolean {
  return methods.some(
    ({ nameIndex, descriptorIndex }: Member): boolean =>
      pool.utf8(nameIndex) === "main" && /^\((?:\[Ljava\/lang\/String;)?\)V$/.test(pool.utf8(descriptorIndex)),
  );
}

/** Throws `UsageError`. */
export function programOf(
  title: string,
  compiled: readonly Uint8Array[],
  method: string | null,
): Omit<WorkRequest, "classPath" | "enablesPreview"> {
  const files = compiled.map((bytes: Uint8Array): ClassFile => new ClassFile(bytes));
  const mains = files.filter(hasMain).map(({ name }: ClassFile): string => name.replaceAll("/", "."));
  if (mains.length !== 1)
    throw new UsageError(
      printable(
        `--run needs one class with a main method, and ${title} has ${mains.length === 0 ? "none" : mains.join(" and ")}`,
      ),
    );
  const classes = new Map(files.map(({ name, bytes }: ClassFile): [string, Uint8Array] => [name, bytes]));
  try {
    return { classes, mainClass: mains[0], method: method === null ? null : methodNamed(compiled, method) };
  } catch (error: unknown) {
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
}

function ratioOf(first: number, second: number): string {
  if (first === second) return "the same";
  const ratio = Math.max(first, second) / Math.min(first, second);
  const side = first > second ? "first" : "second";
  if (!Number.isFinite(ratio)) return `only in the ${side}`;
  return ratio < 1.05
    ? `slightly more in the ${side}`
    : `${ratio.toFixed(ratio < 10 ? 1 : 0)} times as many in the ${side}`;
}

function troubleIn(title: string, { exitCode, stoppedBy, stderr, own }: Work): string[] {
  if (stoppedBy !== null) return [`${title} was stopped (${stoppedBy}), so its counts are too low.`];
  if (exitCode !== 0)
    return [`${title} ended with status ${exitCode}${stderr === "" ? "." : `: ${stderr.split("\n")[0]}`}`];
  return own === 0 ? [`${title} was never called.`] : [];
}

/** `isSound`: both ran to their end, and printed the same. */
export function describeWork(titles: readonly string[], works: readonly Work[]): { text: string; isSound: boolean } {
  const measures: [string, (work: Work) => number][] = [
    ["instructions executed", ({ own, library }: Work): number => own + library],
    ["  in its own classes", ({ own }: Work): number => own],
    ["  in libraries", ({ library }: Work): number => library],
    ["objects allocated", ({ allocations }: Work): number => allocations],
    ["bytes allocated", ({ bytes }: Work): number => bytes],
  ];
  const rows = [
    ["", ...titles, ""],
    ...measures.map(([name, count]: [string, (work: Work) => number]): string[] => {
      const [first, second] = works.map(count);
      return [name, first.toLocaleString("en-US"), second.toLocaleString("en-US"), ratioOf(first, second)];
    }),
  ];
  const widths = [0, 1, 2].map((column: number): number =>
    Math.max(...rows.map((row: string[]): number => row[column].length)),
  );
  const table = rows.map(([name, first, second, ratio]: string[]): string =>
    `${name.padEnd(widths[0])}  ${first.padStart(widths[1])}  ${second.padStart(widths[2])}  ${ratio}`.trimEnd(),
  );
  const troubles = works.flatMap((work: Work, side: number): string[] => troubleIn(titles[side], work));
  if (works[0].stdout !== works[1].stdout)
    troubles.push("The two print different output, so they may not do the same job.");
  return {
    text: `${[...table, "", ...troubles].map(printable).join("\n")}\n${NOT_TIMES}\n`,
    isSound: troubles.length === 0,
  };
}
