// `cortado explore`: what it serves, and what it refuses.

import { readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { cortado } from "../support/cli.ts";
import { tempFolder } from "../support/files.ts";
import { explore, SITE } from "./support.ts";

/** Unlike `fetch`, this sends the path as it is written. */
function statusOf(url: string, path: string, options = {}): Promise<number | undefined> {
  return new Promise((done, fail) => {
    request(url, { path, ...options }, (response) => done(response.resume().statusCode))
      .on("error", fail)
      .end();
  });
}

it("serves its own files and the named ones, and no other", async () => {
  const folder = tempFolder({ "a/A.java": "class A {}", "b/A.java": "", "B.java": "", "Other.java": "" });
  const { url, stop } = await explore(["a/A.java", "b/A.java", "B.java"], folder);
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(url);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
  expect((await (await fetch(`${url}opened.json`)).json()).names).toEqual(["a/A.java", "b/A.java", "B.java"]);
  expect(await (await fetch(`${url}opened/0`)).text()).toBe("class A {}");
  for (const path of ["/Other.java", "/opened/3", "/opened/../Other.java", "/../explore.cjs", "/%2e%2e/explore.cjs"])
    expect(await statusOf(url, path), path).toBe(404);
  expect(await statusOf(url, "/", { method: "POST" })).toBe(405);
  expect(await statusOf(url, "/opened/0", { headers: { host: "elsewhere.invalid" } })).toBe(403);
  rmSync(join(folder, "B.java"));
  expect(await statusOf(url, "/opened/2")).toBe(404);

  const second = cortado(["explore", "--port", new URL(url).port]);
  expect([second.status, second.stderr]).toEqual([3, `error: port ${new URL(url).port} is in use\n`]);
});

it.each([
  [["Missing.java"], "Missing.java: no such file"],
  [["notes.txt"], "notes.txt is not a .java, .class or .jar file"],
  [["--port", "70000"], "--port needs a number from 0 to 65535"],
])("refuses %j", (args, message) => {
  const { status, stderr } = cortado(["explore", ...args], { cwd: tempFolder() });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

it("leaves a folder for a static host, with the policy in the page and only relative addresses", () => {
  const html = readFileSync(join(SITE, "index.html"), "utf8");
  expect(html).toMatch(/http-equiv="Content-Security-Policy" content="default-src 'none'/);
  for (const [, address] of html.matchAll(/(?:src|href)="([^"]*)"/g))
    expect(readFileSync(join(SITE, address)).length, address).toBeGreaterThan(0);
});
