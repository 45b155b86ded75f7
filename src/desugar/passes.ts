// The passes that `cortado desugar` offers, in the order in which `--steps` shows them.

import { Sugar } from "../lower/shared/sugar.ts";

/** What the code generator does on its way, and so is done here as the source is written. These extend `Sugar`. */
export const enum Spelling {
  Var = 1 << 20,
  Concatenation = 1 << 21,
  Initializers = 1 << 22,
  Loops = 1 << 23,
}

export interface Pass {
  readonly name: string;
  readonly mask: number;
  readonly summary: string;
  /** Passes without which the result would not compile. */
  readonly needs: readonly string[];
}

function pass(name: string, mask: number, summary: string, ...needs: string[]): Pass {
  return { name, mask, summary, needs };
}

export const PASSES: readonly Pass[] = [
  pass("constants", Sugar.Constants, "fold constants and drop dead branches"),
  pass("var", Spelling.Var, "write the inferred type in place of var"),
  pass("foreach", Sugar.ForEach, "enhanced for as an index or an iterator"),
  pass("resources", Sugar.Resources, "try-with-resources as try, catch and close"),
  pass("assert", Sugar.Assert, "assert as a flag, an if and a throw"),
  pass("patterns", Sugar.Patterns, "patterns as type tests and casts"),
  pass("switches", Sugar.Switches, "switches on strings and enums as switches on ints"),
  pass("varargs", Sugar.Varargs, "variable arguments as arrays"),
  pass("boxing", Sugar.Boxing, "boxing and unboxing as calls"),
  pass("concat", Spelling.Concatenation, "string concatenation as calls"),
  pass(
    "erasure",
    Sugar.Erasure | Sugar.Bridges,
    "generics as raw types, casts and bridges",
    "foreach",
    "patterns",
    "varargs",
    "boxing",
  ),
  pass("inner", Sugar.InnerClasses, "inner, local and anonymous classes as static ones", "erasure"),
  pass("lambdas", Sugar.Lambdas, "lambda bodies as methods", "inner"),
  pass("initializers", Spelling.Initializers, "default constructors, super() and initializers spelt out"),
];

/** `--java` adds this one. */
export const LOOPS: Pass = pass("loops", Spelling.Loops, "for and do as while");

/** `--all` adds this one, whose results no Java source can say. */
export const CLASS_FILE: Pass = pass(
  "class-file",
  Sugar.Enums | Sugar.Records | Sugar.Linkage,
  "enums, records, invokedynamic and all bridges as they are",
);

/** The named passes and those that they need, in order. Throws `RangeError` for an unknown name. */
export function selectPasses(names: readonly string[]): Pass[] {
  const chosen = new Set<string>(names);
  // The set grows while it is walked.
  for (const name of chosen) {
    const found = PASSES.find((candidate: Pass): boolean => candidate.name === name);
    if (found === undefined) throw new RangeError(`there is no pass named '${name}'`);
    for (const needed of found.needs) chosen.add(needed);
  }
  return PASSES.filter((candidate: Pass): boolean => chosen.has(candidate.name));
}
