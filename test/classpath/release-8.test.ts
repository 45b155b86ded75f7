import { utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { tempFolder, writeFile } from "../support/files.ts";

it("at release 8 too, prefers a class file to an older source", () => {
  const cwd = tempFolder({ "src/L.java": "class L {}", "A.java": "class A extends L {}" });
  expect(cortado(["javac", "-d", "lib", "src/L.java"], { cwd }).status).toBe(0);
  writeFile(join(cwd, "src/L.java"), "not Java");
  utimesSync(join(cwd, "src/L.java"), 1, 1);
  expect(cortado(["javac", "--release", "8", "-cp", "lib", "-sourcepath", "src", "A.java"], { cwd }).status).toBe(0);
});
