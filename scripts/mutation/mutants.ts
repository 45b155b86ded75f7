// One-token changes to the source of the back end, in an order that a seed decides.

import { readFileSync } from "node:fs";
import { Generator } from "../generator/context.ts";
import { listFiles } from "../support/files.ts";

export interface Mutant {
  readonly file: string;
  readonly line: number;
  readonly offset: number;
  readonly from: string;
  readonly to: string;
}

const FOLDERS: readonly string[] = ["src/codegen", "src/lower"];
const SWAPS: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
  "&&": "||",
  "||": "&&",
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "+": "-",
  "-": "+",
  "|": "&",
  true: "false",
  false: "true",
  "!": "",
};
/** Comments, strings and imports are matched so as to be passed over. The formatter puts spaces around operators. */
const TOKEN: RegExp =
  /(\/\/.*|\/\*[\s\S]*?\*\/|"[^"\n]*"|`[^`]*`|^import [^;]*;)|(?<= )(?:[=!]==|&&|\|\||[<>]=?|[+-])(?=\s)|(?<= )\|(?= Flag)|!(?=[\w(])|\b(?:true|false|0x[\da-f]+|\d+n?|(?:Op|Flag|Operator|Kind|TypeKind|Role)\.\w+)\b/gm;

/** A number grows by one, and a member of an enum becomes another that the same file names. */
function replacement(token: string, text: string, random: Generator): string | undefined {
  if (/^\d/.test(token)) return token.endsWith("n") ? `${BigInt(token.slice(0, -1)) + 1n}n` : String(Number(token) + 1);
  if (!token.includes(".")) return SWAPS[token];
  const others = new Set(text.match(new RegExp(`\\b${token.split(".")[0]}\\.\\w+`, "g")));
  others.delete(token);
  return others.size === 0 ? undefined : random.pick([...others]);
}

export function shuffledMutants(seed: number): Mutant[] {
  const random = new Generator(seed, 25);
  const mutants: Mutant[] = [];
  for (const file of FOLDERS.flatMap((folder) => listFiles(folder, ".ts").map((name) => `${folder}/${name}`))) {
    const text = readFileSync(file, "utf8");
    for (const { 0: from, 1: skipped, index: offset } of text.matchAll(TOKEN)) {
      const to = skipped === undefined ? replacement(from, text, random) : undefined;
      if (to !== undefined) mutants.push({ file, line: text.slice(0, offset).split("\n").length, offset, from, to });
    }
  }
  return mutants
    .map((mutant) => ({ mutant, rank: random.below(2 ** 31) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ mutant }) => mutant);
}
