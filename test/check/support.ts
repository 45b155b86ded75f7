import { expect } from "vitest";
import { compile } from "../support/compile.ts";

const IMPORTS = "import java.util.*; import java.util.function.*; import java.util.stream.*; import java.io.*;";

function wrap(members: string, body: string): string {
  return `${IMPORTS} class Test { ${members} void test() throws Exception { ${body} } }`;
}

/** The error keys of statements in a method of a class with the given members. */
export function keysOf(body: string, members = ""): string[] {
  return compile(wrap(members, body)).keys;
}

/** The static type of an expression, read from the error that assigning it to an unrelated class gives. */
export function typeOf(expression: string, members = ""): string {
  const { diagnostics } = compile(wrap(members, `var value = ${expression}; value.noSuchMethod();`));
  const errors = diagnostics.filter((entry) => entry.severity === "error");
  expect(errors).toHaveLength(1);
  return String(errors[0].args.at(-1)).replace(/java\.(\w+\.)+/g, "");
}
