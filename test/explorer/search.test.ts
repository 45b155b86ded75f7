// The search in the catalogue of diagnostics.

import { expect, it } from "vitest";
import { buildExplanations } from "../../scripts/diagnostics/explanations.ts";
import { CatalogueIndex } from "../../web/gallery/search.ts";
import { SEARCH_TERMS } from "../../web/gallery/search-terms.ts";

const entries = buildExplanations();
const index = new CatalogueIndex(entries);
const best = (query: string, count: number) =>
  index
    .search(query)
    .slice(0, count)
    .map(({ key }) => key);

it("has terms only for keys that exist", () => {
  expect(Object.keys(SEARCH_TERMS).filter((key) => !entries.some((entry) => entry.key === `compiler.${key}`))).toEqual(
    [],
  );
});

it("finds each of cortado's own messages, when it is pasted with its arguments", () => {
  const pasted = (message: string) => `A.java:7: error: ${message.replace(/\{\d+[^}]*\}/g, "Foo")}`;
  const worded = entries.filter(({ message }) => /[a-z]{3}/.test(message?.replace(/\{[^}]*\}/g, "") ?? ""));
  const missed = worded.filter(
    ({ message }) => index.search(pasted(message))[0]?.message.replace(/\d/g, "") !== message.replace(/\d/g, ""),
  );
  expect(worded.length).toBeGreaterThan(480);
  expect(missed.filter(({ key, message }) => !best(pasted(message), 3).includes(key)).map(({ key }) => key)).toEqual(
    [],
  );
});

it.each([
  ["cannot find symbol", "err.cant.resolve"],
  ["foo cannot be resolved to a variable", "err.cant.resolve"],
  ["incompatible types String int", "err.prob.found.req"],
  ["missing semicolon", "err.expected"],
  ["non-static method from static context", "err.non-static.cant.be.ref"],
  ["unhandled exception IOException", "err.unreported.exception.need.to.catch.or.throw"],
  ["[ERROR] /src/A.java:[3,9] missing return statement", "err.missing.ret.stmt"],
  ["unchecked cast", "warn.prob.found.req"],
  ["A.java:1:2: compiler.err.not.stmt", "err.not.stmt"],
  ["unreach", "err.unreachable.stmt"],
])("finds %j", (query, key) => {
  expect(best(query, 3)).toContain(`compiler.${key}`);
});
