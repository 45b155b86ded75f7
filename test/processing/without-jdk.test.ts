// Processors on cortado's VM: from the command line where there is no java, and through `compile`.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { compile } from "../../src/node/library.ts";
import { cortado } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith, toolPath } from "../support/tools.ts";
import { compileProcessors, SOURCES } from "./support.ts";

const SLOW = { timeout: 400_000 };
const ARGS = ["-processorpath", "lib", "-processor", "Scripted", "-Ado=twins,index,walk"];

function filesWithProcessor() {
  const folder = compileProcessors();
  const classes = listFiles(folder, ".class").map((name) => [`lib/${name}`, readFileSync(join(folder, name))]);
  return { ...SOURCES, ...Object.fromEntries(classes) };
}

// The build packs the class library from the JDK.
describeWith("jdk", "processors on cortado's VM", () => {
  it("run from the command line", SLOW, () => {
    const cwd = tempFolder(filesWithProcessor());
    const result = cortado(["javac", ...ARGS, "-d", "out", ...Object.keys(SOURCES)], { cwd });
    expect(result).toEqual({ status: 0, stdout: "text\n", stderr: "" });
    expect(readFileSync(join(cwd, "out/META-INF/index"), "utf8")).toBe("[p.Old, p.OldTwin, p.User]");
  });

  it("run through compile", SLOW, async () => {
    const { success, classes, generated, processorOutput } = await compile(filesWithProcessor(), { args: ARGS });
    expect({ success, processorOutput }).toEqual({ success: true, processorOutput: "text\n" });
    expect([...generated.keys()]).toEqual(["p/OldTwin.java", "notes/a", "META-INF/index"]);
    expect([...classes.keys()]).toContain("p/OldTwin.class");
  });

  it("are named when they throw, refused when they need javac, and stopped by the signal", SLOW, async () => {
    const files = filesWithProcessor();
    const doing = (step: string, signal?: AbortSignal) => compile(files, { args: [...ARGS, `-Ado=${step}`], signal });
    expect(await doing("twins,throw")).toMatchObject({
      success: false,
      generated: new Map(),
      diagnostics: [{ message: expect.stringContaining("Scripted threw") }],
    });
    await expect(doing("trees")).rejects.toMatchObject({ name: "UsageError" });
    await expect(doing("hang", AbortSignal.timeout(2000))).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describeWith(["jdk", "chromium"], "processors in a browser", () => {
  it("generate what they do in Node", SLOW, async () => {
    const [bundle] = buildSync({
      entryPoints: ["src/index.ts"],
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles;
    const server = createServer(({ url = "" }, response) => {
      const isServed = /^\/(data|dist\/runtime)\/[-\w.]+$/.test(url) && existsSync(join(PROJECT_ROOT, url));
      if (isServed) response.end(readFileSync(join(PROJECT_ROOT, url)));
      else if (url === "/dist/index.js") response.setHeader("content-type", "text/javascript").end(bundle.contents);
      else response.setHeader("content-type", "text/html").end("<!doctype html>");
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const browser = await chromium.launch({ executablePath: toolPath("chromium") });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const files = Object.entries(filesWithProcessor()).map(([path, content]) => [
      path,
      [...Buffer.from(content as string)],
    ]);
    const index = await page.evaluate(`import("/dist/index.js")
      .then(({ compile }) => compile(
        Object.fromEntries(${JSON.stringify(files)}.map(([path, bytes]) => [path, new Uint8Array(bytes)])),
        { args: ${JSON.stringify(ARGS)} }))
      .then(({ success, generated }) => success && new TextDecoder().decode(generated.get("META-INF/index")))`);
    expect(index).toBe("[p.Old, p.OldTwin, p.User]");
  });
});
