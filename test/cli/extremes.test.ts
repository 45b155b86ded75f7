// Generated code compiles, and what is past a limit gets a diagnostic. Each case runs under a cap on memory and time.

import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { tempFolder } from "../support/files.ts";

const times = (n: number, text: (i: number) => string) => Array.from({ length: n }, (_, i) => text(i)).join("");
const method = (body: string) => `class T { static <A> A id(java.util.function.Supplier<A> s) { return s.get(); }
  Object f(String s, int x) { ${body} } }`;

function javac(source: string) {
  const env = { NODE_OPTIONS: "--max-old-space-size=512" };
  return cortado(["javac", "-XDrawDiagnostics", "T.java"], {
    cwd: tempFolder({ "T.java": source }),
    env,
    timeout: 60_000,
  });
}

it.each([
  ["a concatenation of 3,000 terms", method(`return s${times(3000, (i) => (i % 2 ? " + x" : ` + "${i}"`))};`)],
  ["2,000 else if", method(`${times(2000, (i) => `if (x == ${i}) return s; else `)} return null;`)],
  ["a chain of 3,000 calls", method(`return new StringBuilder()${".append(x)".repeat(3000)};`)],
  ["25 nested generic lambdas", method(`return ${"id(() -> ".repeat(25)}s${")".repeat(25)};`)],
  [
    "25 nested implicit lambdas",
    method(
      `return ${times(25, (i) => `java.util.Optional.of(s).flatMap(v${i} -> `)}java.util.Optional.of(x)${")".repeat(25)};`,
    ),
  ],
  ["400 nested blocks", method(`${"{".repeat(400)} x++; ${"}".repeat(400)} return s;`)],
])("compiles %s", (_, source) => expect(javac(source)).toMatchObject({ status: 0, stderr: "" }));

it.each([
  ["200,000 nested parentheses", method(`return ${"(".repeat(200_000)}x${")".repeat(200_000)};`), "limit.nesting"],
  ["200,000 nested blocks", method(`${"{".repeat(200_000)}${"}".repeat(200_000)} return s;`), "limit.nesting"],
  [
    "200,000 nested type arguments",
    `class T<A> { ${"T<".repeat(200_000)}A${">".repeat(200_000)} t; }`,
    "limit.nesting",
  ],
  ["a sum of 100,000 terms", method(`return x${" + x".repeat(100_000)};`), "limit."],
  [
    "an endlessly expanding subtype check",
    "interface N<Z> {} class T<X> implements N<N<? super T<T<X>>>> { N<? super T<Byte>> n = new T<Byte>(); }",
    "",
  ],
])("reports %s", (_, source, key) => {
  expect(javac(source)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`^T.java:\\d+:\\d+: compiler.err.${key}`),
  });
});
