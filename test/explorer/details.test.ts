// What the page shows is true, and it is usable in the small things too. In real Chromium.

import { expect, it } from "vitest";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";
import { drop, jarOf, linkTo, output, PATIENCE, pointAt, settled, textOf, type, useChromium, view } from "./support.ts";

const SWITCHES = `class Main {
    static int f(int n, String s) {
        switch (n) {
            case 1:
            case 2:
                n = n * 7;
        }
        switch (s) {
            case "a": return 10;
            default: return 20;
        }
    }
}`;

describeWith("chromium", "the explorer's details", () => {
  const { visit } = useChromium();

  it("draws an edge from a block to itself as a loop around that block", async () => {
    const page = await visit(linkTo("class Main { void f(int n) { do { n--; } while (n > 0); } }", { view: "graph" }));
    const block = await page.locator(".block").first().boundingBox();
    const loop = await page.locator(".when-true path").boundingBox();
    expect([loop.x < block.x, loop.y < block.y, loop.y + loop.height > block.y + block.height]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it("compares truly, and links each side to its source", async () => {
    const page = await visit("");
    expect(await view(page, "Compare")).toContain("static String Main.report(List)");
    await page.fill("#options", "--release 17");
    await page.keyboard.press("Enter");
    await textOf(page, ".comparison th").toBe("Java 17\nJava 8");
    await textOf(page, "td.added").toContain("StringBuilder");
    expect(await page.inputValue("#release")).toBe("17");
    await type(page, "class Main {\n void f() { var x = 1; } }");
    expect(await output(page)).toContain("Java 8 does not compile. Main.java:2:");
    await textOf(page, "#source .problems").toMatch(/Main\.java:2\s+in Java 8/);

    const version = (date: string, last: number) =>
      `class Main { Object f(int n) { switch (n) { case 1: case 2: case ${last}: n = 5; } return new ${date}(n); } }`;
    await type(page, version("java.util.Date", 3));
    await page.selectOption("#against", "source");
    await type(page, version("java.sql.Date", 300), "#other-source");
    await textOf(page, "td.removed").toMatch(/tableswitch[\s\S]*new java\/util\/Date/);
    await textOf(page, "td.added").toMatch(/lookupswitch[\s\S]*new java\/sql\/Date/);
    await page.locator("td", { hasText: "iconst_5" }).last().hover();
    await textOf(page, "#other-source .linked").toBe("5");
    expect(await page.locator("#source .linked").count()).toBe(0);
    await pointAt(page, "#source", "5;");
    await textOf(page, "td.linked").toMatch(/^ *iconst_5$/);
  });

  it("takes --enable-preview, and opens files as they were meant", async () => {
    const page = await visit(
      linkTo("class Main { boolean f(int n) { return n instanceof byte; } }", { options: "--enable-preview" }),
    );
    expect(await output(page)).toContain("isIntToByteExact");
    const { classes } = compile("public class Lib {} class Good {}");
    await drop(page, {
      "Latin.java": Buffer.from('class Latin { String s = "café"; }', "latin1"),
      "UP.JAR": jarOf(classes),
      "Good.class": classes.get("Good"),
      "Bad.class": "no class",
    });
    await textOf(page, "#source [role=tab]").toBe("Main.java\nLatin.java\nUP.JAR\nGood.class");
    await textOf(page, "#source .cm-content").toContain("café");
    await textOf(page, ".notice.error").toMatch(/Bad\.class[\s\S]*Latin\.java is not UTF-8/);
  });

  it("finds a pasted message in the catalogue, and says which examples give no error here", async () => {
    const page = await visit("");
    await page.click("#show-catalogue");
    const best = "#catalogue details[open]";
    await page.fill("#catalogue-search", "Main.java:3: error: cannot find symbol");
    await textOf(page, best).toContain("compiler.err.cant.resolve");
    await page.fill("#catalogue-search", "locn.cant.read.file");
    await textOf(page, best).toContain("does not give its message in the page");
    await page.fill("#catalogue-search", "limit.parameters");
    await page.getByRole("button", { name: "Open in the editor" }).click();
    await expect
      .poll(() => page.getByRole("button", { name: "Why?" }).getAttribute("title"), PATIENCE)
      .toContain("limit.parameters");
  });

  it("lights labels, whole lines and decompiled statements, and says what is lit out of sight", async () => {
    const page = await visit(linkTo(SWITCHES));
    await pointAt(page, "#source", "case 2");
    await textOf(page, "#output .linked").toMatch(/^ *2: \d+$/);
    await pointAt(page, "#source", 'case "a"');
    await textOf(page, "#output .linked").toMatch(/^ *0: \d+$/);
    const wholeLine = /iload_0\n.*bipush +7\n.*imul\n.*istore_0$/;
    await pointAt(page, "#source", "     n = n * 7");
    await textOf(page, "#output .linked").toMatch(wholeLine);
    await pointAt(page, "#source", "return 20");
    await page.locator("#source .cm-line", { hasText: "n * 7" }).hover({ position: { x: 500, y: 8 } });
    await textOf(page, "#output .linked").toMatch(wholeLine);
    await page.setViewportSize({ width: 1400, height: 460 });
    await pointAt(page, "#source", "return 20");
    await textOf(page, "#lit-below").toBe("↓ 2 below");

    await view(page, "Decompiled");
    await pointAt(page, "#output", "return 10");
    await textOf(page, "#source .linked").toBe("return 10;");
    await pointAt(page, "#source", "* 7");
    await textOf(page, "#output .linked").toMatch(/\* 7;|\*= 7;/);
  });

  it("searches, closes tooltips and tells the way out by keyboard, legibly in the dark", async () => {
    const page = await visit(linkTo(SWITCHES), { colorScheme: "dark" });
    await page.locator("#output .cm-line", { hasText: "imul" }).click({ position: { x: 60, y: 8 } });
    await textOf(page, ".instruction-card:visible").toContain("imul");
    await page.keyboard.press("Escape");
    await textOf(page, ".instruction-card:visible").toBe("");
    await page.keyboard.press("ControlOrMeta+f");
    await page.keyboard.type("iload");
    const hit = await page
      .locator(".cm-searchMatch")
      .first()
      .evaluate((match) => getComputedStyle(match).backgroundColor);
    expect(Number(/\/ ([\d.]+)/.exec(hit)?.[1])).toBeLessThan(0.3);

    await pointAt(page, "#source", "tring s");
    await textOf(page, ".name-card").toContain("class String");
    await page.locator("#source .cm-content").press("Escape");
    await textOf(page, ".name-card").toBe("");
    await page.locator("#source .enlarge").press("Tab");
    await textOf(page, ".hint:visible").toContain("Esc and then Tab");
    for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
    expect(await page.evaluate(() => document.activeElement.id)).toBe("release");
  });

  it("leaves room for the editor on a phone, and lets each pane grow", async () => {
    const page = await visit(linkTo("class Main { int count; int f() { return cuont; } }"), {
      viewport: { width: 375, height: 600 },
    });
    const heightOf = async (selector: string) => (await page.locator(selector).boundingBox()).height;
    expect(await heightOf("#source .editor")).toBeGreaterThan(120);
    await page.locator("#divider").hover();
    await page.mouse.down();
    await page.mouse.move(180, 500);
    await page.mouse.up();
    expect(await heightOf("#source .editor")).toBeGreaterThan(230);
    await page.locator("[aria-label=Result] .enlarge").click();
    expect(await heightOf("#output")).toBeGreaterThan(400);
  });

  it("names enums' pass, sizes the pool, and underlines an unreachable statement's first line", async () => {
    const page = await visit(linkTo("enum Size { SMALL }", { view: "desugared" }));
    await page.getByRole("checkbox", { name: "enums" }).check();
    expect(await output(page)).toContain("$VALUES");
    expect(await view(page, "Bytes")).toMatch(/constant_pool +\d+ bytes/);
    await type(page, "class Main { void f(int n) { return;\nif (n > 0) {\nn++; } } }");
    await textOf(page, ".cm-lintRange-error").toMatch(/^if\s*\(n\s*>\s*0\s*\)\s*\{$/);
  });

  it("keeps a file's folder, its × in sight, and its name apart from the others", async () => {
    const files = ["Main", "p/Wrong", ...Array.from({ length: 8 }, (_, i) => `LongerName${i}`)].map((name) => ({
      name: `${name}.java`,
      text: name === "p/Wrong" ? "package p; public class Right {}" : "",
    }));
    const page = await visit(linkTo("", { files, subject: "LongerName7.java" }));
    const close = await page.locator(".file > .icon").boundingBox();
    const tabs = await page.locator("#source .tabs").boundingBox();
    expect(close.x + close.width).toBeLessThanOrEqual(tabs.x + tabs.width + 1);
    await page.getByRole("button", { name: "Rename the file" }).click();
    await settled(page);
    await page.getByRole("tab", { name: "p/Right.java" }).press("F2");
    await page.getByRole("textbox", { name: "File name" }).fill("./Main.java");
    await page.keyboard.press("Enter");
    await textOf(page, "#notices").toContain("There is already a file named Main.java");
  });
});
