import { readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { HASH_LENGTH, loadBundle } from "../../src/node/code-cache.ts";
import { listFiles, tempFolder } from "../support/files.ts";

const bundleOf = (digit: number) => `module.exports = () => ${digit};//${String(digit).repeat(HASH_LENGTH)}`;

function run(folder: string, isForLargeJob = false) {
  const bundle = loadBundle<() => number>(join(folder, "a.cjs"), createRequire(import.meta.url), isForLargeJob);
  const result = bundle.exports();
  bundle.saveCache();
  return result;
}

function cached() {
  const folder = tempFolder({ "a.cjs": bundleOf(1) });
  expect(run(folder)).toBe(1);
  return { folder, cache: join(folder, listFiles(folder, ".cache")[0]) };
}

afterEach(() => vi.unstubAllEnvs());

it("writes the cache once", () => {
  const { folder, cache } = cached();
  const { ino } = statSync(cache);
  expect(run(folder)).toBe(1);
  expect(statSync(cache).ino).toBe(ino);
});

it("lets a large job write a cache of its own, though a small one came first", () => {
  const { folder } = cached();
  expect(run(folder, true)).toBe(1);
  expect(listFiles(folder, ".cache")).toHaveLength(2);
});

it("does not use the cache of another bundle of the same length", () => {
  const { folder } = cached();
  writeFileSync(join(folder, "a.cjs"), bundleOf(2));
  expect(run(folder)).toBe(2);
});

it.each([
  ["empty", () => Buffer.alloc(0)],
  ["truncated", (bytes: Buffer) => bytes.subarray(0, -40)],
  ["zeroed", (bytes: Buffer) => bytes.fill(0, 40)],
])("replaces a cache that is %s", (_, damage) => {
  const { folder, cache } = cached();
  const damaged = damage(readFileSync(cache));
  writeFileSync(cache, damaged);
  expect(run(folder)).toBe(1);
  expect(readFileSync(cache)).not.toEqual(damaged);
});

it("falls back on the user's cache folder, and does without any", () => {
  const folder = tempFolder({ "a.cjs": bundleOf(1), cache: "a file in the way" });
  vi.stubEnv("XDG_CACHE_HOME", join(folder, "cache"));
  expect(run(folder)).toBe(1);
  expect(listFiles(folder, ".cache")).toEqual([]);
  vi.stubEnv("XDG_CACHE_HOME", join(folder, "own"));
  expect(run(folder)).toBe(1);
  expect(listFiles(join(folder, "own", "cortado"), ".cache")).toHaveLength(1);
});
