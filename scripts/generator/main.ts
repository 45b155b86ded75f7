// Writes generated programs to a folder: npm run generate -- FOLDER FIRST_SEED COUNT [--vary | --flow]

import { join } from "node:path";
import { writeFile } from "../support/files.ts";
import { generateControlFlow } from "./control-flow.ts";
import { generateProgram } from "./program.ts";

const [folder, first, count, option] = process.argv.slice(2);
if (
  !/^\d+$/.test(first ?? "") ||
  !/^\d+$/.test(count ?? "") ||
  (option !== undefined && option !== "--vary" && option !== "--flow")
) {
  console.error("usage: npm run generate -- FOLDER FIRST_SEED COUNT [--vary | --flow]");
  console.error("  --vary  let each seed pick a release and options, named in its first line");
  console.error("  --flow  write small methods of nothing but jumps, loops and handlers");
  process.exit(2);
}
for (let seed = Number(first); seed < Number(first) + Number(count); seed++) {
  const { className, source } =
    option === "--flow" ? generateControlFlow(seed, 32) : generateProgram(seed, option === "--vary");
  writeFile(join(folder, `${className}.java`), source);
}
