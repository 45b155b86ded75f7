// Fills the code cache of the javac bundle by compiling the files in the arguments. It must run in a Node without flags.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type * as Javac from "../../src/cli/commands/javac.ts";
import { loadBundle } from "../../src/node/code-cache.ts";

const WARM_UP: string = "--interrupt-budget-factor-for-feedback-allocation";
const HAS_WARM_UP: boolean = process.versions.v8.startsWith("11.");

// The cache notes which functions got warm, and V8 then turns them into machine code at their first call. A small job
// never earns that back, so here none gets warm.
if (HAS_WARM_UP) setFlagsFromString(`${WARM_UP}=400000`);
const bundle = loadBundle<typeof Javac>(resolve("dist/javac.cjs"), createRequire(import.meta.url));
await bundle.exports.run(process.argv.slice(2));
if (HAS_WARM_UP) setFlagsFromString(`${WARM_UP}=8`);
bundle.saveCache();
