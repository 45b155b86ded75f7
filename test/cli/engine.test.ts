import { availableParallelism } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { engineFlags } from "../../src/node/engine.ts";
import { PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { runProgram } from "../support/tools.ts";

const NODE_20 = { versions: { v8: "11.3.244.8-node.38" }, execArgv: [], env: {} };
const INLINING = "--max-inlined-bytecode-size-cumulative";

it("sets two flags, and resets them", () => {
  expect(engineFlags(NODE_20, true)).toEqual([`${INLINING}=0`, "--no-allocation-site-pretenuring"]);
  expect(engineFlags(NODE_20, false)).toEqual([`${INLINING}=920`, "--allocation-site-pretenuring"]);
});

it.each([
  ["an engine that was not measured", { versions: { v8: "14.1.146" } }],
  ["CORTADO_TUNING=off", { env: { CORTADO_TUNING: "off" } }],
  ["both flags given", { execArgv: ["--max_inlined_bytecode_size_cumulative=5", "--noallocation-site-pretenuring"] }],
])("touches nothing with %s", (_, setting) => {
  for (const isOn of [true, false]) expect(engineFlags({ ...NODE_20, ...setting }, isOn)).toEqual([]);
});

it("leaves the user's own flag alone, and sets the other", () => {
  const setting = { ...NODE_20, execArgv: [`${INLINING}=100`] };
  expect(engineFlags(setting, true)).toEqual(["--no-allocation-site-pretenuring"]);
  expect(engineFlags(setting, false)).toEqual(["--allocation-site-pretenuring"]);
});

describe("in a process", () => {
  const PROBE = `import { putMainThreadFirst, tuneEngine } from "./src/node/engine.ts";
    const { cachedDataVersionTag } = require("node:v8"), os = require("node:os"), fs = require("node:fs");
    const before = cachedDataVersionTag();
    tuneEngine(true);
    const changesFlags = cachedDataVersionTag() !== before;
    tuneEngine(false);
    const restoresFlags = cachedDataVersionTag() === before;
    const own = os.getPriority();
    putMainThreadFirst();
    const threads = process.platform === "linux" ? fs.readdirSync("/proc/self/task").map(Number) : [];
    const canLower = threads.includes(process.pid) && own < 19;
    const lowers = canLower && threads.some((thread) => os.getPriority(thread) > own);
    console.log(JSON.stringify({ changesFlags, restoresFlags, canLower, lowers, keepsOwn: os.getPriority() === own }));`;

  function probe(tuning: string | undefined) {
    const outfile = join(tempFolder(), "probe.cjs");
    const define = { "import.meta.url": "__filename" };
    buildSync({
      stdin: { contents: PROBE, resolveDir: PROJECT_ROOT },
      bundle: true,
      platform: "node",
      outfile,
      define,
    });
    return JSON.parse(runProgram(process.execPath, [outfile], { env: { CORTADO_TUNING: tuning } }).stdout);
  }

  // The code cache is valid only under the flags that it was saved with.
  it("ends with the engine's own flags, and lowers only the other threads", () => {
    const seen = probe(undefined);
    const changesFlags = engineFlags({ ...NODE_20, versions: process.versions }, true).length > 0;
    const lowers = seen.canLower && availableParallelism() <= 4;
    expect(seen).toMatchObject({ changesFlags, restoresFlags: true, lowers, keepsOwn: true });
  });

  it("changes nothing when switched off", () => {
    expect(probe("off")).toMatchObject({ changesFlags: false, lowers: false });
  });
});
