// The main paths of the page in Firefox. Playwright drives only its own build of it, hence Puppeteer.

import { type Browser, launch, type Page } from "puppeteer-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { describeWith, toolPath } from "../support/tools.ts";
import { explore, linkTo, PATIENCE, type Served } from "./support.ts";

const PROGRAM = `class Main {
    static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }
    public static void main(String[] args) {
        int n = 5000;
        System.out.println("depth " + depth(n));
    }
}`;

describeWith(["firefox", "jdk"], "the explorer in Firefox", () => {
  let browser: Browser;
  let served: Served;
  let page: Page;
  const faults: string[] = [];
  beforeAll(async () => {
    served = await explore();
    browser = await launch({ browser: "firefox", executablePath: toolPath("firefox"), ...PATIENCE });
    page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(String(error)));
    await page.setViewport({ width: 1400, height: 1000 });
  });
  afterAll(async () => {
    served?.stop();
    await browser?.close();
  });

  const textOf = (selector: string) =>
    expect.poll(() => page.$$eval(selector, (all) => all.map((element) => element.textContent).join("\n")), PATIENCE);
  const choose = (view: string) => page.click(`#views ::-p-text(${view})`);

  it("opens a link, follows the typing, shows the views, and keeps the work", async () => {
    await page.goto(served.url + linkTo(PROGRAM));
    await textOf("#output").toMatch(/sipush +5000/);
    await page.click("#source .cm-content");
    await page.keyboard.type(" class Typed {}");
    await textOf("#class").toContain("Typed");
    await page.reload();
    await textOf("#source").toContain("class Typed");
    await choose("Decompiled");
    await textOf("#status").toContain("4 of 4 methods confirmed");
    await choose("Graph");
    await textOf(".edge").toMatch(/true/);
    await choose("Compare");
    await textOf("td.added").toContain("StringBuilder");
    expect(faults).toEqual([]);
  });

  it("runs and steps", async () => {
    await page.goto(served.url + linkTo(PROGRAM));
    await textOf("#output").toMatch(/sipush +5000/);
    await page.click("#run");
    await textOf("#console").toContain("depth 5000");
    await page.click("#step");
    await textOf("#source .cm-line.position").toContain("int n = 5000");
    await page.click('[aria-label="Step over"]');
    await textOf("#machine").toContain("1 n5000");
    await page.click('[aria-label="Step back"]');
    await textOf("#source .cm-line.position").toContain("int n = 5000");
    expect(faults).toEqual([]);
  });

  it("reports source that nests deeper than its stack allows as an error", async () => {
    await page.goto(served.url + linkTo(`class Main { int n = ${"(".repeat(20_000)}1${")".repeat(20_000)}; }`));
    await textOf("#source .problems").toContain("nest");
    expect(faults).toEqual([]);
  });
});
