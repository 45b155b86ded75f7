import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cortado } from "../../support/cli.ts";
import { PROJECT_ROOT, tempFolder } from "../../support/files.ts";
import { describeWithLibrary } from "../support.ts";

const MAIN = `public class Main {
  static int twice(Cell cell) { return cell.get() + cell.value * Cell.SCALE; }
  public static void main(String[] args) {
    int sum = 0;
    for (int i = 0; i < 1000; i++) sum += twice(new Cell());
    System.out.println(sum);
  }
}`;

function cell({ fields = "", value = 1, get = "value" } = {}): string {
  return `final class Cell { ${fields} int value = ${value}; static final int SCALE = Integer.getInteger("scale", 1); int get() { return ${get}; } }`;
}

function recorded() {
  const cwd = tempFolder({ "Main.java": MAIN, "Cell.java": cell() });
  const java = (...flags: string[]) => cortado(["java", ...flags, "Main.java"], { cwd });
  expect(java("-XX:AOTCacheOutput=app.aot").stdout).toBe("2000\n");
  return { cwd, java, cache: join(cwd, "app.aot") };
}

describeWithLibrary("the AOT cache", () => {
  it("serves compiled code and verdicts, but none that a change has made wrong", () => {
    const { cwd, java } = recorded();
    const cached = (...flags: string[]) => java("-XX:AOTCache=app.aot", "-XX:+PrintAOT", ...flags).stdout;
    expect(cached()).toMatch(/Main is already verified[\s\S]*Main::twice is already compiled[\s\S]*^2000$/m);
    expect(cached("-Dscale=3")).toMatch(/^4000$/m);
    for (const [changed, sum] of [
      [{ fields: "long before;" }, 2000],
      [{ get: "value + 1" }, 3000],
    ] as const) {
      writeFileSync(join(cwd, "Cell.java"), cell(changed));
      const output = cached();
      expect(output).toContain("Cell has changed");
      expect(output).not.toContain("Main::twice is already compiled");
      expect(output).toMatch(new RegExp(`^${sum}$`, "m"));
    }
  });

  it("ignores a damaged, foreign or missing cache with a warning", () => {
    const { java, cache } = recorded();
    const good = readFileSync(cache);
    const flipped = (at: number) => good.map((byte, index) => (index === at ? byte ^ 2 : byte));
    for (const [bytes, reason] of [
      [flipped(good.length >> 1), "is damaged"],
      [good.subarray(0, 100), "is damaged"],
      [flipped(4), "has format 3, and this cortado reads format 1"],
      [Buffer.from("text"), "is not an AOT cache of cortado"],
    ] as const) {
      writeFileSync(cache, bytes);
      expect(java("-XX:AOTCache=app.aot")).toMatchObject({
        status: 0,
        stdout: "2000\n",
        stderr: `warning: app.aot ${reason}; running without it\n`,
      });
    }
    expect(java("-XX:AOTCache=none.aot").stderr).toContain("none.aot cannot be read");
    expect(java("-XX:AOTCache=none.aot", "-XX:AOTMode=on")).toMatchObject({ status: 1, stdout: "" });
  });

  // `npx vitest run test/vm/jit/aot.test.ts --update` rewrites the outputs in the guide.
  it("behaves as the guide shows", async () => {
    const path = join(PROJECT_ROOT, "docs", "guide.md");
    const cwd = tempFolder();
    let commands = 0;
    const blocks = /^```(?:java (\w+\.java)\n([\s\S]*?)|console vm\n\$ cortado (.*)\n[\s\S]*?)^```/gm;
    const fresh = readFileSync(path, "utf8").replace(blocks, (block, name, source, command) => {
      if (name !== undefined) writeFileSync(join(cwd, name), source);
      if (command === undefined) return block;
      commands++;
      const { stdout, stderr } = cortado(command.replaceAll("'", "").split(" "), { cwd });
      // The first column is the time.
      return `\`\`\`console vm\n$ cortado ${command}\n${(stdout + stderr).replace(/^ +\d+(?= +\d+ )/gm, "    …  ")}\`\`\``;
    });
    expect(commands).toBeGreaterThan(3);
    await expect(fresh).toMatchFileSnapshot(path);
  });
});
