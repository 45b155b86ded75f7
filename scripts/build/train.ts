// Fills a code cache of the javac bundle: `train small|large FILE…`. It must run in a Node without flags.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type * as Javac from "../../src/cli/commands/javac.ts";
import { loadBundle } from "../../src/node/code-cache.ts";

const WARM_UP: string = "--interrupt-budget-factor-for-feedback-allocation";
const ARGUMENT_FILE: string = ".cache/training.txt";
/** Enough for the functions that a large job keeps calling to get warm. */
const LARGE_ROUNDS: number = 3;

const [size, ...args] = process.argv.slice(2);
const isLarge = size === "large";
const staysCold = !isLarge && process.versions.v8.startsWith("11.");

if (staysCold) setFlagsFromString(`${WARM_UP}=400000`);
const bundle = loadBundle<typeof Javac>(resolve("dist/javac.cjs"), createRequire(import.meta.url), isLarge);
writeFileSync(ARGUMENT_FILE, args.join("\n"));
for (let round = 0; round < (isLarge ? LARGE_ROUNDS : 1); round++)
  if ((await bundle.exports.run(["--jobs", "0", `@${ARGUMENT_FILE}`])) !== 0) process.exit(1);
// Without a release, this reads the machine's JDK, if it has one.
await bundle.exports.run(["-d", ".cache/training", "test/cases/Hello.java"]);
if (staysCold) setFlagsFromString(`${WARM_UP}=8`);
bundle.saveCache();
