import { describe, expect, it } from "vitest";
import { loadCases } from "../../scripts/support/cases.ts";
import { compile } from "../support/compile.ts";
import { roundTrip } from "./round-trip.ts";

describe.each([
  ["-g", 25],
  ["-g:none", 25],
  ["-g:none", 8],
])("the shared programs with %s at release %d", (debug, release) => {
  const cases = loadCases("run").filter(({ releases }) => releases.includes(release));

  it.each(cases)("$name comes back whole, and compiles", ({ name, text }) => {
    const args = [debug, "--release", `${release}`];
    const { files, differences } = roundTrip({ [`${name}.java`]: text }, args);
    expect(differences.filter((doubt) => !doubt.includes("it compiles to other"))).toEqual([]);
    expect(
      compile(Object.fromEntries(files.map((file) => [`${file.name}.java`, file.text ?? ""])), ...args).errors,
    ).toEqual([]);
  });
});
