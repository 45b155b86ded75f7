import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { type Case, EXPECTATIONS_FILE, loadCases } from "../../scripts/support/cases.ts";
import { compile } from "../support/compile.ts";
import { describeWith, runAll } from "../support/tools.ts";
import { roundTrip } from "./round-trip.ts";

const expected = JSON.parse(readFileSync(EXPECTATIONS_FILE, "utf8"));
/** By options and program, the only methods that may stay unconfirmed. */
const UNCONFIRMED = JSON.parse(readFileSync("test/decompile/unconfirmed.json", "utf8"));
/** Decompiled code has lines of its own. */
const PRINTS_LINES = /getStackTrace/;
/** Its `try {} finally {}` leaves no instruction, but adds two exceptions to a constructor. */
const DIFFER = ["AnonymousThrows"];

describe.each([
  ["-g", 25],
  ["-g:none", 25],
  ["-g:none", 8],
])("the shared programs with %s at release %d", (debug, release) => {
  const cases = loadCases("run").filter(({ releases }) => releases.includes(release));
  const args = [debug, "--release", `${release}`];
  const results = new Map();

  function rebuilt({ name, text }: Case) {
    if (!results.has(name)) {
      const { files, doubts, differences } = roundTrip({ [`${name}.java`]: text }, args);
      const sources = Object.fromEntries(files.map((file) => [`${file.name}.java`, file.text ?? ""]));
      const { errors, classes } = compile(sources, ...args);
      results.set(name, { doubts, differences, errors, classes });
    }
    return results.get(name);
  }

  it.each(cases)("$name comes back whole, and compiles", (program) => {
    const { doubts, differences, errors } = rebuilt(program);
    expect(differences.filter((doubt) => !doubt.includes("it compiles to other"))).toEqual([]);
    const allowed = UNCONFIRMED[args.join(" ")][program.name] ?? [];
    expect(doubts.filter((doubt) => !allowed.includes(doubt.slice(0, doubt.indexOf(": "))))).toEqual([]);
    expect(errors).toEqual([]);
  });

  describeWith("jdk", "compiled again", () => {
    it("print what they printed before", () => {
      const programs = cases.filter(({ name, text }) => !PRINTS_LINES.test(text) && !DIFFER.includes(name));
      const printed = runAll(programs.map((program) => ({ classes: rebuilt(program).classes, main: program.name })));
      expect(Object.fromEntries(programs.map(({ name }, i) => [name, printed[i]]))).toEqual(
        Object.fromEntries(programs.map(({ name }) => [name, expected[name].output])),
      );
    });
  });
});
