import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";

it("prints the package's version", () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(cortado(["--version"])).toEqual({ status: 0, stdout: `cortado ${version}\n`, stderr: "" });
});

it("lists the commands", () => {
  expect(cortado(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("javac ARGS") });
  expect(cortado([])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage") });
});

it.each(["nothing", "toString", "launcher"])("refuses the unknown command %s", (name) => {
  expect(cortado([name])).toMatchObject({ status: 2, stderr: expect.stringContaining(`unknown command: ${name}`) });
});
