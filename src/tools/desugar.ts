// The options of `desugar`, and the run that they ask for.

import type { CompilationSetup } from "../compiler/compilation.ts";
import { UsageError } from "../compiler/options/command-line.ts";
import { type Desugared, desugar, desugarInSteps } from "../desugar/index.ts";
import { CLASS_FILE, LOOPS, PASSES, type Pass, selectPasses } from "../desugar/passes.ts";

export interface DesugarRequest {
  readonly passes: readonly Pass[];
  readonly inSteps: boolean;
  readonly compilerArguments: readonly string[];
}

export function readDesugarRequest(args: readonly string[]): DesugarRequest {
  const flags = new Set<string>();
  const compilerArguments: string[] = [];
  let only: string[] | null = null;
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    if (argument === "--only" || argument.startsWith("--only=")) {
      const names = (argument === "--only" ? (args[++i] ?? "") : argument.slice("--only=".length))
        .split(",")
        .filter(Boolean);
      if (names.length === 0) throw new UsageError("--only needs a list of passes, such as foreach,boxing");
      only = [...(only ?? []), ...names];
    } else if (["--steps", "--java", "--all"].includes(argument)) flags.add(argument);
    else compilerArguments.push(argument);
  }
  if (only !== null && flags.has("--all")) throw new UsageError("--all runs every pass, so it cannot go with --only");
  const passes = only === null ? [...PASSES] : namedPasses(only);
  if (flags.has("--java")) passes.push(LOOPS);
  if (flags.has("--all")) passes.push(CLASS_FILE);
  return { passes, inSteps: flags.has("--steps"), compilerArguments };
}

function namedPasses(names: readonly string[]): Pass[] {
  try {
    return selectPasses(names);
  } catch (error: unknown) {
    if (!(error instanceof RangeError)) throw error;
    throw new UsageError(`${error.message}; the passes are ${PASSES.map(({ name }: Pass): string => name).join(", ")}`);
  }
}

export function desugarFiles(
  { passes, inSteps }: DesugarRequest,
  setup: CompilationSetup,
  paths: readonly string[],
): Desugared {
  return (inSteps ? desugarInSteps : desugar)(setup, paths, passes);
}
