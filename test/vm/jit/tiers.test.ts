import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { assemble } from "../../../src/assembler/assembler.ts";
import { cortado } from "../../support/cli.ts";
import { tempFolder } from "../../support/files.ts";
import { describeWithLibrary, runMain } from "../support.ts";
import { randomClass } from "./random-code.ts";

const TIERS = ["-Xcomp", "-XX:CompileThreshold=2"];
const METHODS = 120;

describeWithLibrary("both tiers", () => {
  it.each([1, 2, 3].map((seed) => seed + Number(process.env.CORTADO_SEED ?? 0)))(
    "agree on random bytecode %i",
    async (seed) => {
      const [{ bytes }] = assemble(randomClass(seed, METHODS));
      const calls = Array.from({ length: METHODS }, (_, index) => `Random::m${index}`);
      const body = `interface Subject { long run(int a, int b, int c, long d); }
      for (Subject subject : new Subject[] {${calls}}) {
        long digest = 0;
        for (int i = -20; i < 20; i++) digest = digest * 31 + subject.run(i, i * 0x9e3779b9, 7 - i, i * 0x123456789abcdL);
        IO.println(digest);
      }`;
      const outcome = async (flag: string) => {
        const { stdout, stderr } = await runMain(body, { vmArgs: [flag] }, { "Random.class": bytes });
        return stdout + stderr;
      };
      const interpreted = await outcome("-Xint");
      expect(interpreted).toMatch(new RegExp(`^(-?\\d+\n){${METHODS}}$`));
      for (const flag of TIERS) expect(await outcome(flag)).toBe(interpreted);
    },
  );

  // Tiers.out is HotSpot's output.
  it.each(["-Xint", "-Xmixed", ...TIERS])("throw, overflow, lock and load late as HotSpot does, under %s", (flag) => {
    const program = join(import.meta.dirname, "Tiers");
    const { stdout, stderr } = cortado(["java", flag, `${program}.java`]);
    expect(stdout + stderr).toBe(readFileSync(`${program}.out`, "utf8"));
  });

  it("give threads the same turns, and count the same work", async () => {
    const body = `var log = new StringBuffer();
      Runnable work = () -> { long sum = 0; for (int i = 0; i < 400_000; i++) { sum += Integer.bitCount(i); if (i % 20_000 == 0) log.append(Thread.currentThread().getName()); } };
      var threads = Stream.of("a", "b", "c").map(name -> Thread.ofPlatform().name(name).start(work)).toList();
      for (var thread : threads) thread.join();
      IO.println(log);`;
    const outcome = async (flag: string) => {
      const { stdout, instructions } = await runMain(body, { vmArgs: [flag], seed: 7, clock: 0 });
      return { stdout, instructions };
    };
    const interpreted = await outcome("-Xint");
    expect(interpreted.stdout).not.toMatch(/^a+b+c+$/m);
    for (const flag of TIERS) expect(await outcome(flag)).toEqual(interpreted);
  });

  it("interprets where generated code is forbidden", () => {
    const cwd = tempFolder({
      "Main.java": "void main() { IO.println(IntStream.range(0, 50_000).boxed().reduce(0, Integer::sum)); }",
    });
    const env = { NODE_OPTIONS: "--disallow-code-generation-from-strings" };
    const { stdout, stderr } = cortado(["java", "-XX:+PrintCompilation", "Main.java"], { cwd, env });
    expect(stdout).toBe("1249975000\n");
    expect(stderr).toMatch(/^note: .*interpreted\n$/);
  });
});
