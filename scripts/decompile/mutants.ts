// Tests the self-check: changes one thing in a method, and keeps the mutants that the check takes for the original.

import { assemble } from "../../src/assembler/assembler.ts";
import { disassemble } from "../../src/assembler/disassembler.ts";
import { AssemblyError } from "../../src/assembler/tokens.ts";
import { ClassCache } from "../../src/classfile/frames/hierarchy.ts";
import { ClassFile } from "../../src/classfile/reader.ts";
import { SystemContainer } from "../../src/classpath/platform/system.ts";
import type { Platform } from "../../src/classpath/platform.ts";
import { type Comparison, compareClasses, Match } from "../../src/decompile/check/compare.ts";
import { Program } from "../../src/decompile/program.ts";
import { verifyClass } from "../../src/verify/verifier.ts";
import { Random } from "../diagnostics/mutator.ts";

interface Mutation {
  /** What it changes in a class's assembly text, whose lines are trimmed. */
  readonly pattern: RegExp;
  readonly replace: (groups: RegExpExecArray) => string;
}

const LOAD: string = String.raw`(?:[ilfda]load \d+|ldc .*|getstatic .*)`;
/** Up to eight instructions that end a statement. */
const STATEMENT: string = String.raw`(?:[a-z].*\n){0,7}?(?:[ilfda]store \d+|iinc .*|put.*|pop2?|invoke.*\)V)\n`;
const JUMPS: Record<string, string> = { eq: "ne", ne: "eq", lt: "le", le: "lt", gt: "ge", ge: "gt" };

function mutation(pattern: string, replace: Mutation["replace"]): Mutation {
  return { pattern: new RegExp(`^${pattern}`, "gm"), replace };
}

function swapped([, first, second]: RegExpExecArray): string {
  return second + first;
}

function raised([, head, number]: RegExpExecArray): string {
  return `${head}${Number(number) + 1}`;
}

export const MUTATIONS: Readonly<Record<string, Mutation>> = {
  number: mutation(String.raw`(ldc |iinc \d+ |)(-?\d+)(?=L?$| L\d+$)`, raised),
  string: mutation('ldc "', (): string => 'ldc "x'),
  variable: mutation(String.raw`([ilfda](?:load|store) )(\d+)$`, raised),
  operands: mutation(String.raw`(${LOAD}\n)(${LOAD}\n)`, swapped),
  test: mutation(
    "(if(?:_[ia]cmp)?)(eq|ne|lt|le|gt|ge)",
    ([, head, test]: RegExpExecArray): string => head + JUMPS[test],
  ),
  order: mutation(String.raw`line \d+\n(${STATEMENT})line \d+\n(${STATEMENT})`, swapped),
  removal: mutation(String.raw`line \d+\n${STATEMENT}|(?:checkcast|goto|i2[bcs]).*\n`, (): string => ""),
  label: mutation(String.raw`(L\d+:\n)(${STATEMENT})`, swapped),
  "handler's type": mutation(String.raw`catch \S+`, (): string => "catch java/lang/RuntimeException"),
  "handler's place": mutation(String.raw`(catch .*\n)(catch .*\n)`, swapped),
  "handler's removal": mutation(String.raw`catch .*\n`, (): string => ""),
};

export interface Mutant {
  /** A key of `MUTATIONS`. */
  readonly kind: string;
  readonly description: string;
  readonly file: ClassFile;
  /** The check finds every method to be the same as in the original, or equivalent. */
  readonly isAccepted: boolean;
}

/** Makes `attempts` changes, each to one class, and gives those that verify. `classes` are those of one program. */
export function mutantsOf(classes: readonly ClassFile[], platform: Platform, seed: number, attempts: number): Mutant[] {
  const inputs = new Map(classes.map((file: ClassFile): [string, ClassFile] => [file.name, file]));
  const program = new Program(inputs, [new SystemContainer(platform, null)]);
  const headers = new ClassCache((name: string): Uint8Array | undefined => program.fileOf(name)?.bytes);
  const texts = classes.map((file: ClassFile): string => disassemble(file.bytes).replace(/^ +/gm, ""));
  const sites = Object.entries(MUTATIONS)
    .map(([kind, { pattern }]: [string, Mutation]): [string, number, RegExpExecArray][] =>
      texts.flatMap((text: string, i: number): [string, number, RegExpExecArray][] =>
        [...text.matchAll(pattern)].map((site: RegExpExecArray): [string, number, RegExpExecArray] => [kind, i, site]),
      ),
    )
    .filter((all: unknown[]): boolean => all.length > 0);
  const random = new Random(seed);
  const mutants = new Map<string, Mutant>();
  for (let n = 0; n < attempts; n++) {
    const [kind, i, site] = random.pick(random.pick(sites));
    const replacement = MUTATIONS[kind].replace(site);
    const description = `${classes[i].name} at ${site.index}: ${JSON.stringify(site[0])} to ${JSON.stringify(replacement)}`;
    if (replacement === site[0] || mutants.has(description)) continue;
    const file = verified(
      texts[i].slice(0, site.index) + replacement + texts[i].slice(site.index + site[0].length),
      headers,
    );
    if (file === null) continue;
    const comparisons = [...compareClasses(classes, classes.with(i, file), program).values()];
    const isAccepted = comparisons.every(({ match }: Comparison): boolean => match >= Match.Rearranged);
    mutants.set(description, { kind, description, file, isAccepted });
  }
  return [...mutants.values()];
}

function verified(text: string, headers: ClassCache): ClassFile | null {
  try {
    const [{ bytes }] = assemble(text, headers);
    return verifyClass(bytes, headers).failures.length > 0 ? null : new ClassFile(bytes);
  } catch (error: unknown) {
    if (error instanceof AssemblyError) return null;
    throw error;
  }
}
