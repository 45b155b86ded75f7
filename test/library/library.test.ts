import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { compile, createCompiler } from "../../src/node/library.ts";
import { describeWith, toolPath } from "../support/tools.ts";

it("rejects a bad call", async () => {
  await expect(compile({}, { args: ["-foo"] })).rejects.toMatchObject({ name: "UsageError" });
  await expect(compile(new Map() as never)).rejects.toThrow(TypeError);
  await expect(compile({}, { args: "-g" as never })).rejects.toThrow(TypeError);
});

it("leaks nothing from one call into the next", async () => {
  const compiler = createCompiler();
  expect((await compiler.compile({ "A.java": "class A {}" })).success).toBe(true);
  expect(await compiler.compile({ "B.java": "class B extends A {}" })).toMatchObject({
    success: false,
    classes: new Map(),
  });
});

it("names the classes that java can start", async () => {
  const files = {
    "p/Classic.java":
      "package p; public class Classic { public static void main(String... a) {} static class Heir extends Classic {} }",
    "Compact.java": "void main() {}",
    "Others.java": `class Hidden { private static void main() {} } class Wrong { static int main() { return 0; } }
      abstract class Base { void main() {} } class Derived extends Base {} class NoConstructor { NoConstructor(int i) {} void main() {} }
      interface Static { static void main() {} } class NotInherited implements Static {}`,
  };
  expect((await compile(files)).mainClasses).toEqual(["Compact", "Derived", "Static", "p.Classic", "p.Classic$Heir"]);
  const older = await compile(files, { args: ["--release", "17", "p/Classic.java", "Others.java"] });
  expect(older.mainClasses).toEqual(["p.Classic", "p.Classic$Heir"]);
});

it("stops a compilation that is under way", async () => {
  const compiler = createCompiler();
  await compiler.compile({});
  const files = Array.from({ length: 20_000 }, (_, i) => [`C${i}.java`, `class C${i} {}`]);
  const pending = compiler.compile(Object.fromEntries(files), { signal: AbortSignal.timeout(1) });
  await expect(pending).rejects.toMatchObject({ name: "TimeoutError" });
});

describeWith("chromium", "in a browser", () => {
  it("gives the same bytes as in Node", async () => {
    const [bundle] = buildSync({
      entryPoints: ["src/index.ts"],
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles;
    const server = createServer(({ url = "" }, response) => {
      if (/^\/data\/[-a-z]+\.pack$/.test(url)) response.end(readFileSync(`.${url}`));
      else if (url === "/dist/index.js") response.setHeader("content-type", "text/javascript").end(bundle.contents);
      else response.setHeader("content-type", "text/html").end("<!doctype html>");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const browser = await chromium.launch({ executablePath: toolPath("chromium") });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const files = { "Hello.java": readFileSync("test/cases/Hello.java", "utf8") };
    const bytes = await page.evaluate(`import("/dist/index.js")
      .then(({ compile }) => compile(${JSON.stringify(files)}))
      .then(({ classes }) => [...classes.get("Hello.class")])`);
    expect(new Uint8Array(bytes as number[])).toEqual((await compile(files)).classes.get("Hello.class"));
  });
});
