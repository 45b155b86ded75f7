// What the docs promise of the library, tried in a folder where the package is installed.

import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build, preview } from "vite";
import { expect, onTestFinished } from "vitest";
import { NO_JDK } from "../support/cli.ts";
import { writeFile } from "../support/files.ts";
import { runProgram, toolPath } from "../support/tools.ts";

/** Each must print the comments that follow its statements. One that follows a blank line is only a comment. */
export function runExamplesOfDocs(home: string): void {
  const javac = join(home, "node_modules/cortado/bin/cortado-javac.cjs");
  writeFile(join(home, "Hello.java"), "class Hello {}");
  runProgram(process.execPath, [javac, "Hello.java"], { cwd: home, env: NO_JDK });
  for (const page of ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
    path.endsWith(".md"),
  )) {
    for (const [, code] of readFileSync(page, "utf8").matchAll(/^```js\n(.*?)^```/gms)) {
      writeFile(join(home, "example.mjs"), code);
      const stdout = [...code.matchAll(/(?<=.\n)\/\/ ?(.*\n)/g)].map((match) => match[1]).join("");
      const finished = runProgram(process.execPath, ["example.mjs"], {
        cwd: home,
        env: { ...NO_JDK, FORCE_COLOR: "0" },
      });
      expect(finished, `${page}:\n${code}`).toEqual({ status: 0, stdout, stderr: "" });
    }
  }
}

const PAGE = `import { compile } from "cortado";
import { readClass } from "cortado/classfile";
import { createService } from "cortado/service";
import { decompile, javap } from "cortado/tools";
import { run } from "cortado/vm";

const text = "class A { public static void main(String[] args) { System.out.print(6 * 7); } }";
const files = { "A.java": text };
window.outcome = async () => {
  const { classes, mainClasses } = await compile(files);
  const service = await createService(files);
  return {
    mainClasses,
    name: readClass(classes.get("A.class")).name,
    listing: (await javap(classes, { args: ["-v"] })).text,
    source: (await decompile(classes)).files.get("A.java"),
    completion: (await service.completions("A.java", text.indexOf("rint")))[0].name,
    definition: (await service.definition("A.java", text.indexOf("out"))).file,
    stdout: (await run(files, { libraryUrl: new URL("/runtime/", location).href })).stdout,
  };
};`;

/** Builds a page that uses every entry with Vite, and opens it. */
export async function usePageBuiltWithVite(home: string): Promise<void> {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const entry of Object.keys(exports))
    if (typeof exports[entry] === "object") expect(PAGE).toContain(`"cortado${entry.slice(1)}"`);
  writeFile(join(home, "index.html"), '<!doctype html><script type="module" src="./page.js"></script>');
  writeFile(join(home, "page.js"), PAGE);
  // The class library has many chunks, so a page serves their folder itself.
  cpSync(join(home, "node_modules/cortado/dist/runtime"), join(home, "public/runtime"), { recursive: true });
  const settings = { root: home, configFile: false, logLevel: "error" } as const;
  await build(settings);
  const server = await preview({ ...settings, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const browser = await chromium.launch({ executablePath: toolPath("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(server.resolvedUrls?.local[0] as string);
  expect(fetched.filter((url) => /decompile|javap/.test(url))).toEqual([]);
  expect(await page.evaluate("outcome()")).toEqual({
    mainClasses: ["A"],
    name: "A",
    listing: expect.stringMatching(/SHA-256 checksum \w{64}.*bipush +42/s),
    source: expect.stringContaining("System.out.print(42);"),
    completion: "print",
    definition: "/modules/java.base/java/lang/System.java",
    stdout: "42",
  });
  expect(fetched.filter((url) => /desugar|explain/.test(url))).toEqual([]);
}
