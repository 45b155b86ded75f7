// Measures javap, the assembler, the instruction API and the verifier against JDK 25. It needs a build, and Maven.
// Usage: node scripts/run.mjs scripts/class-tools/main.ts [STEP...] [--only=NAME] [--seed=N] [--count=N]

import { type Corpus, openCorpus, type Subject } from "./corpus.ts";
import { compareOptions, compareVerbose } from "./listings.ts";
import { compareOnMutants } from "./mutants.ts";
import { type Mutator, mutateByte, mutateInstruction } from "./mutators.ts";
import { exactRoundTrip, plainRoundTrip, rewriteAll, verifyAll } from "./round-trips.ts";

function main(args: readonly string[]): void {
  const option = (name: string): string | undefined =>
    args.find((arg: string): boolean => arg.startsWith(`--${name}=`))?.split("=")[1];
  const corpus = openCorpus();
  const subjects = corpus.subjects.filter(({ name }: Subject): boolean => new RegExp(option("only") ?? "").test(name));
  const forEach =
    (measure: (subject: Subject, corpus: Corpus) => string): (() => void) =>
    (): void => {
      for (const subject of subjects) console.log(`  ${subject.name}: ${measure(subject, corpus)}`);
    };
  const mutants =
    (mutate: Mutator): (() => void) =>
    (): void => {
      console.log(
        `  ${compareOnMutants(subjects, corpus, mutate, Number(option("count") ?? 5000), Number(option("seed") ?? 1))}`,
      );
    };
  const steps: Record<string, () => void> = {
    javap: forEach(compareVerbose),
    options: (): void => console.log(`  ${compareOptions(subjects)}`),
    exact: forEach(exactRoundTrip),
    plain: forEach(plainRoundTrip),
    rewrite: forEach(rewriteAll),
    verify: forEach(verifyAll),
    mutants: mutants(mutateInstruction),
    bits: mutants(mutateByte),
  };
  const chosen = args.filter((arg: string): boolean => !arg.startsWith("--"));
  for (const name of chosen.length > 0 ? chosen : Object.keys(steps)) {
    if (!Object.hasOwn(steps, name))
      throw new Error(`unknown step ${name}; the steps are ${Object.keys(steps).join(", ")}`);
    console.log(name);
    steps[name]();
  }
}

main(process.argv.slice(2));
