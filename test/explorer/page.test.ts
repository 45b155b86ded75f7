// The page in real Chromium, served by `cortado explore`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { compile } from "../support/compile.ts";
import { listFiles, PROJECT_ROOT, tempFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { drop, explore, jarOf, linkTo, output, PATIENCE, pointAt, textOf, type, useChromium, view } from "./support.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const SUM = `import java.util.List;
class Main {
    static int sum(List<Integer> numbers, int scale) {
        int total = 60 * 60;
        for (int n : numbers) total += n * scale;
        return total + numbers.get(0);
    }
}`;

describeWith("chromium", "the explorer", () => {
  const { visit } = useChromium();

  it("follows the typing, the options and the files, and keeps them over a reload", async () => {
    const page = await visit("");
    expect(await output(page)).toContain("List.iterator");
    await type(page, 'class Main { String f(int x) { return "n" + x; } }');
    expect(await output(page)).toMatch(/invokedynamic makeConcatWithConstants.*"n\\u0001"/);
    await page.selectOption("#concatenation", "inline");
    expect(await output(page)).toContain("StringBuilder.append");
    await page.getByRole("button", { name: "New file" }).click();
    await type(page, "class Helper { String g(Main m) { return m.f(41); } }");
    await page.selectOption("#release", "11");
    await page.check("#debug");
    await page.reload();
    const listing = await view(page, "javap -v");
    expect(listing).toContain("major version: 55");
    expect(listing).toMatch(/LocalVariableTable[\s\S]*Main\.f/);
    expect(await page.locator("#source [role=tab]").allInnerTexts()).toEqual(["Main.java", "Helper.java"]);
    await page.getByRole("button", { name: "Close Helper.java" }).click();
    await page.getByRole("button", { name: "Undo" }).click();
    await textOf(page, "#source .cm-content").toContain("m.f(41)");
  });

  it("shows errors and warnings with their help and their rule", async () => {
    const page = await visit(linkTo(SUM, { options: "-Xlint:divzero" }));
    await type(page, "class Main {\n  int count;\n  int f() { return cuont; }\n}");
    await textOf(page, ".cm-lintRange-error").toBe("cuont");
    await textOf(page, "#source .problems").toMatch(/Main\.java:3[\s\S]*help.*count/);
    expect(await page.locator("#output.stale").count()).toBe(1);
    await page.getByRole("button", { name: "Why?" }).click();
    await textOf(page, "#catalogue details[open]").toContain("compiler.err.cant.resolve");
    await page.keyboard.press("Escape");

    await type(page, "public class Other { int f() { return 1 / 0; } }");
    await page.getByRole("button", { name: "Rename the file" }).click();
    await textOf(page, "#source .problems").toMatch(/warning\s+Other\.java:1/);
    expect(await output(page)).toContain("idiv");
    await page.fill("#options", "--no-such-option");
    await page.keyboard.press("Enter");
    await textOf(page, "#output .message").toContain("--no-such-option");
  });

  it("has each view", async () => {
    const page = await visit(linkTo(SUM));
    expect(await output(page)).toMatch(/sipush +3600/);
    expect(await view(page, "javap -v")).toContain("Constant pool:");
    expect(await view(page, "Desugared")).toMatch(/hasNext\(\)[\s\S]*intValue\(\)/);
    await page.getByRole("checkbox", { name: "foreach" }).uncheck();
    expect(await output(page)).toContain("for (int n : numbers)");
    expect(await page.getByRole("checkbox", { name: "erasure" }).isChecked()).toBe(false);
    expect(await view(page, "Notes")).toContain("3600");
    expect(await view(page, "Decompiled")).toMatch(/for \(int \w+ : \w+\)/);
    await textOf(page, "#status").toContain("2 of 2 methods confirmed");
    await view(page, "Graph");
    expect([await page.locator(".block").count(), await page.locator(".edge").count()]).toEqual([4, 4]);
    await page.selectOption("#method", { index: 0 });
    await expect.poll(() => page.locator(".block").count(), PATIENCE).toBe(1);
    expect(await view(page, "Bytes")).toMatch(/ca fe ba be +│ +magic/);
  });

  it("links source and output both ways, and explains names and instructions", async () => {
    const page = await visit(linkTo(SUM, { debug: true }));
    await pointAt(page, "#source", "* scale");
    await textOf(page, "#output .linked").toMatch(/^ *\d+: imul$/);
    await textOf(page, "#output .linked-part").toMatch(/^ *\d+: iload +4\n *\d+: iload_1$/);
    await pointAt(page, "#output", "imul");
    await textOf(page, "#source .linked").toBe("n * scale");
    await textOf(page, ".instruction-card").toMatch(
      /imul.*multipl[\s\S]*before\s+int\s+int\s+int\s+stack after\s+int\s+int\s+locals[\s\S]*int scale/i,
    );
    const colourOf = (text: string) =>
      page.locator(".cm-line", { hasText: text }).evaluate((line) => getComputedStyle(line).boxShadow);
    expect(await colourOf("sipush")).toBe(await colourOf("60 * 60"));
    expect(await colourOf("sipush")).not.toBe(await colourOf("ireturn"));

    await pointAt(page, "#source", "et(0)");
    await textOf(page, ".name-card").toMatch(/E get\(int\)\s+here Integer get\(int\)\s+method of java\.util\.List/);
    await view(page, "Desugared");
    await pointAt(page, "#output", "3600");
    await textOf(page, "#source .linked").toBe("60 * 60");
  });

  it("compares two releases, and two versions of the source", async () => {
    const page = await visit(linkTo('class Main { String f(int x) { return "n" + x; } }'));
    expect(await view(page, "Compare")).toContain("differs in 1 place");
    await textOf(page, "td.removed").toContain("invokedynamic");
    await textOf(page, "td.added").toContain("StringBuilder");
    await page.selectOption("#against", "source");
    await type(page, 'class Main { String f(int y) { return ("n") + y; } }', "#other-source");
    expect(await output(page)).toContain("The bytecode is the same.");
    await type(page, "class Main { int f() { } }", "#other-source");
    expect(await output(page)).toContain("Version B does not compile");
  });

  it("shares its whole state in a link, and survives a broken one", async () => {
    const page = await visit("");
    await drop(page, { "lib.jar": jarOf(compile("public class Lib { public static final int N = 77; }").classes) });
    await textOf(page, "#class-list").toContain("Lib");
    await page.getByRole("tab", { name: "Main.java" }).click();
    await type(page, "class Main { int é = Lib.N + 1; }");
    await page.selectOption("#release", "25");
    const listing = await view(page, "Desugared");
    expect(listing).toContain("é = 78");
    await page.click("#share");
    await textOf(page, "#notices").toContain("The link is");
    const link = page.url();
    const friend = await visit(link);
    expect(await output(friend)).toBe(listing);

    await type(friend, "class Mine {}");
    await friend.goto(link.slice(0, -40));
    await textOf(friend, ".notice.error").toContain("This link cannot be opened: it is damaged or cut short");
    expect(await output(friend)).toContain("class Mine");
    await friend.goto(new URL(linkTo("class Theirs {}"), link).href);
    await textOf(friend, "#output").toContain("class Theirs");
    await friend.getByRole("button", { name: "Go back" }).click();
    await textOf(friend, "#source .cm-content").toBe("class Mine {}");
  });

  it("browses a dropped jar or class, compiles against it, and refuses a broken one", async () => {
    const { classes } = compile({
      "p/First.java": "package p; public class First { public static int twice(int x) { return x * 2; } }",
      "p/Second.java": "package p; class Second { class In { int f() { return First.twice(21); } } }",
    });
    const page = await visit(linkTo("class Main { int n = p.First.twice(4); }"));
    await textOf(page, "#status").toBe("1 error");
    await drop(page, { "bad.jar": strToU8("no jar"), "Bad.class": strToU8("no class"), "a.txt": strToU8("") });
    await textOf(page, ".notice.error").toMatch(/a\.txt[\s\S]*bad\.jar[\s\S]*Bad\.class/);
    await drop(page, { "lib.jar": jarOf(new Map([...classes, ["p/Torn", new Uint8Array([0xca, 0xfe])]])) });
    await textOf(page, "#output").toContain("imul");
    await page.selectOption("#class-list", "p/Torn");
    expect(await output(page)).toContain("This class cannot be shown: p/Torn.class");
    await page.fill("#class-filter", "p.sec");
    expect(await page.locator("#class-list option").allInnerTexts()).toEqual(["Second", "Second$In"]);
    await page.selectOption("#class-list", "p/Second$In");
    expect(await view(page, "Decompiled")).toMatch(/class Second \{[\s\S]*First\.twice\(21\)/);

    await page.reload();
    expect(await view(page, "Main.java")).toContain("First.twice(4)");
    await view(page, "lib.jar");
    await page.uncheck("#on-class-path");
    await view(page, "Main.java");
    await textOf(page, "#status").toBe("1 error");
    await drop(page, { "First.class": classes.get("p/First") as Uint8Array });
    await textOf(page, "#output").toContain("* 2");
    expect(await view(page, "Main.java")).toContain("First.twice(4)");
  });

  it("shows markup in strings, names and links as text", async () => {
    const source = `class Main { String f(int x) { switch ("${MARKUP}" + "") { case "${MARKUP}": return "${MARKUP}"; } return null; } }`;
    const page = await visit(
      linkTo(source, { compareWith: "source", otherFiles: [{ name: `${MARKUP}.java`, text: source }] }),
    );
    for (const name of ["Bytecode", "javap -v", "Desugared", "Notes", "Decompiled", "Graph", "Bytes", "Compare"]) {
      await view(page, name);
      expect(await page.locator("#output > div:not([hidden])").textContent(), name).toContain(MARKUP);
      expect(await page.locator("main img[src=x]").count(), name).toBe(0);
    }
    await textOf(page, "#other-source [role=tab]").toBe(`${MARKUP}.java`);
    await view(page, "Bytecode");
    await pointAt(page, "#output", "ldc");
    await textOf(page, ".instruction-card").toContain(MARKUP);
    await drop(page, { [`${MARKUP}.jar`]: jarOf(new Map([[MARKUP, strToU8(MARKUP)]])), [MARKUP]: strToU8("") });
    await textOf(page, "#class-list").toBe(MARKUP);
    await textOf(page, "#notices").toContain(MARKUP);
    expect(await page.locator("img[src=x]").count()).toBe(0);
  });

  it("writes the same class files as Node, for the files named on the command line", async () => {
    const folder = join(PROJECT_ROOT, "test/cases/run");
    const sources = Object.fromEntries(
      listFiles(folder, ".java").map((name) => [name, readFileSync(join(folder, name), "utf8")]),
    );
    // java.sql is in the part of the pack that is loaded on demand.
    sources["Dates.java"] = "class Dates {\r\n  long f(java.sql.Date d) { return d.getTime(); }\r\n}";
    const own = await explore(Object.keys(sources), tempFolder(sources));
    onTestFinished(own.stop);
    const page = await visit(own.url);
    await page.check("#debug");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    const { "META-INF/MANIFEST.MF": _, ...made } = unzipSync(new Uint8Array(readFileSync(await download.path())));
    const expected = unzipSync(jarOf(compile(sources, "-g").classes));
    expect(Object.keys(expected).length).toBeGreaterThan(50);
    expect(made).toEqual(expected);
    await type(page, "class Edited {}");
    await page.reload();
    expect(await output(page)).toContain("class Edited");
  });

  it("stops a compilation that runs too long, and goes on", async () => {
    const page = await visit(linkTo(SUM));
    await page.clock.install();
    await page.workers()[0].evaluate("TextEncoder.prototype.encode = () => { for (;;); }; 0");
    await page.check("#debug");
    await expect
      .poll(async () => {
        await page.clock.fastForward(20_000);
        return page.locator("#output").innerText();
      }, PATIENCE)
      .toContain("ran for more than 15 seconds");
    await type(page, "class Main { int n = 99; }");
    expect(await output(page)).toMatch(/bipush +99/);
  });

  it("works by keyboard, in the dark and on a phone", async () => {
    const page = await visit(linkTo(SUM), { viewport: { width: 375, height: 700 }, colorScheme: "dark" });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const dark = await background();
    await page.locator("#theme").press("Enter");
    expect(await background()).not.toBe(dark);

    await page.locator("#output .cm-content").focus();
    for (let line = 0; line < 7; line++) await page.keyboard.press("ArrowDown");
    await textOf(page, ".instruction-card").toContain("sipush");
    await textOf(page, "#source .linked").toBe("60 * 60");
    await page.getByRole("tab", { name: "Bytecode" }).press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    expect(await output(page)).toContain("total = 3600");

    await page.locator("#source .cm-content").focus();
    for (const key of [
      "ControlOrMeta+End",
      "ArrowUp",
      "ArrowUp",
      "End",
      ...Array(10).fill("ArrowLeft"),
      "ControlOrMeta+i",
    ])
      await page.keyboard.press(key);
    await textOf(page, ".name-card").toMatch(/List<Integer> numbers\s+parameter, declared at Main\.java:3/);
    await page.click("#show-gallery");
    await page.getByRole("button", { name: "for against while" }).press("Enter");
    expect(await output(page)).toContain("The bytecode is the same.");
  });
});
