// `cortado/vm` in real Chromium, from a plain static host.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { describeWith, toolPath } from "../support/tools.ts";
import { STUDENTS } from "./support.ts";

describeWith(["jdk", "chromium"], "in a browser", () => {
  it("runs the students' programs, fetches little at first, and keeps what it fetched", {
    timeout: 600_000,
  }, async () => {
    let libraryBytes = 0;
    const server = createServer(({ url = "" }, response) => {
      const isFile = /^\/(?:dist|data)\/[\w/-]+(?:\.\w+)+$/.test(url) && existsSync(`.${url}`);
      const body = isFile ? readFileSync(`.${url}`) : "";
      if (url.startsWith("/dist/runtime/")) libraryBytes += body.length;
      response
        .writeHead(isFile || url === "/" ? 200 : 404, { "Content-Type": url === "/" ? "text/html" : "text/javascript" })
        .end(body);
    });
    await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
    const browser = await chromium.launch({ executablePath: toolPath("chromium") });
    onTestFinished(() => browser.close().then(() => void server.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const runInPage = ({ files, stdin }: (typeof STUDENTS)[number]) =>
      page.evaluate(`import("/dist/vm.js")
        .then(({ run }) => run(${JSON.stringify(files)}, { stdin: ${JSON.stringify(stdin)}, limits: { milliseconds: Infinity } }))
        .then(({ stdout, stderr, exitCode }) => ({ stdout, stderr, status: exitCode }))`);
    const [first] = STUDENTS.filter(({ name }) => name === "Average");

    await runInPage(first);
    console.log(`the first run fetched ${libraryBytes} bytes of the class library`);
    expect(libraryBytes).toBeLessThan(4e6);
    for (const student of STUDENTS) expect.soft(await runInPage(student), student.name).toEqual(student.expected);
    await page.reload();
    libraryBytes = 0;
    expect(await runInPage(first)).toEqual(first.expected);
    expect(libraryBytes).toBe(readFileSync("dist/runtime/pack.json").length);
  });
});
