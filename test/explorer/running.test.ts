// Running and stepping in the page, in real Chromium.

import { createServer } from "node:http";
import { extname } from "node:path";
import type { Page } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { compile } from "../support/compile.ts";
import { readFolder } from "../support/files.ts";
import { describeWith } from "../support/tools.ts";
import { drop, jarOf, linkTo, openExample, PATIENCE, SITE, textOf, type, useChromium, view } from "./support.ts";

const CONSOLE = "#console .cm-content";
const STATUS = "#run-status";
const MARKUP = "<img src=x onerror=alert(1)>";

const SUM = `class Main {
    record Point(int x, long y) {}
    static int twice(Point p) {
        return p.x() * 2;
    }
    public static void main(String[] args) {
        int total = 0;
        for (int i = 1; i <= 3; i++) {
            total += twice(new Point(i, 1L << 40));
            System.out.println("total " + total);
        }
    }
}`;

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const partOf = (page: Page, title: string) => textOf(page, `#machine section[aria-label="${title}"] > :not(h3)`);
const lineOf = (page: Page) => textOf(page, "#source .cm-line.position");

/** Serves the site under a folder, with no header but the type. */
async function staticHost(): Promise<string> {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const files = readFolder(SITE);
  const server = createServer((request, response) => {
    const name = request.url.replace("/some/folder/", "") || "index.html";
    response.writeHead(files.has(name) ? 200 : 404, {
      "Content-Type": types[extname(name)] ?? "application/octet-stream",
    });
    response.end(files.get(name));
  });
  onTestFinished(() => void server.close());
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return `http://127.0.0.1:${server.address().port}/some/folder/`;
}

describeWith(["chromium", "jdk"], "running in the explorer", () => {
  const { visit } = useChromium();

  it("loads nothing of the VM before Run, and then takes arguments, input and jars", async () => {
    const page = await visit("");
    const fetched: string[] = [];
    page.context().on("request", (request) => fetched.push(request.url()));
    await page.reload();
    await drop(page, {
      "lib.jar": jarOf(compile("public class Lib { public static int twice(int n) { return 2 * n; } }").classes),
    });
    await textOf(page, "#class-list").toContain("Lib");
    await view(page, "Main.java");
    await type(
      page,
      `void main(String[] args) {
      IO.println(String.join("|", args) + " é ${MARKUP}");
      for (String line; (line = IO.readln("n? ")) != null; ) IO.println(Lib.twice(Integer.parseInt(line)));
      System.exit(3); }`,
    );
    expect(fetched.filter((url) => /runtime|runner|run-panel/.test(url))).toEqual([]);
    await page.keyboard.press("ControlOrMeta+Enter");
    await textOf(page, STATUS).toBe("Waiting for input");
    await page.fill("#arguments", "one 'two words'");
    fetched.length = 0;
    await page.click("#run");
    await textOf(page, CONSOLE).toContain(`one|two words é ${MARKUP}\nn?`);
    await textOf(page, STATUS).toBe("Waiting for input");
    expect(fetched).toEqual([]);
    await page.keyboard.type("21\n");
    await textOf(page, CONSOLE).toMatch(/n\? 21\n42\nn\?/);
    await page.keyboard.press("Control+d");
    await textOf(page, STATUS).toContain("Exit status 3");
    expect(await page.locator("img[src=x]").count()).toBe(0);
  });

  it("runs from a static host, leads from a trace to the source, and says why a program cannot run", async () => {
    const files = [
      { name: "Main.java", text: "class Main {\n  public static void main(String[] args) { p.Util.fail(); }\n}" },
      {
        name: "p/Util.java",
        text: 'package p;\npublic class Util {\n  public static int fail() { return 1 / Integer.parseInt("0"); }\n}',
      },
    ];
    const page = await visit((await staticHost()) + linkTo("", { files }));
    await page.click("#run");
    await textOf(page, STATUS).toContain("Exit status 1");
    await textOf(page, ".stream-err").toContain("java.lang.ArithmeticException: / by zero");
    await page.getByRole("link", { name: "Util.java:3" }).click();
    await page.keyboard.insertText("/*here*/");
    await textOf(page, "#source .cm-content").toContain("/*here*/public static int fail");
    await type(page, "class Broken {");
    await page.click("#run");
    await textOf(page, CONSOLE).toContain("The program cannot run: the source has errors.");
    await openExample(page, "Lambdas");
    await page.click("#run");
    await textOf(page, CONSOLE).toContain("no class has a main method");
  });

  it("stays responsive in a flood of output and an endless loop, and stops them", async () => {
    const page = await visit(linkTo('void main() { for (int i = 0; ; i++) IO.println(i + " " + "x".repeat(2000)); }'));
    await page.click("#run");
    await textOf(page, "#console .cut:visible").toBe("Earlier output is not kept.");
    await type(page, 'void main() { IO.println("spinning"); while (true) {} }');
    await page.click("#run");
    await textOf(page, CONSOLE).toMatch(/^spinning\s*$/);
    await press(page, "Stop");
    await textOf(page, STATUS).toBe("Stopped");
    await type(page, 'void main() { IO.println("again"); }');
    await page.click("#run");
    await textOf(page, CONSOLE).toMatch(/^again\s*$/);
  });

  it("shows what the JIT compiled, its JavaScript, and how often each instruction ran", async () => {
    const page = await visit("");
    await openExample(page, "Warm-up");
    await textOf(page, STATUS).toContain("Exit status 0");
    await page.getByRole("tab", { name: "Profile" }).click();
    await textOf(page, ".methods").toMatch(
      /Main\.collatz\(int\)\s+compiled\s+[\d,]{5,}[\s\S]*second run, without the JIT/,
    );
    await textOf(page, "#profile .cm-content").toMatch(/function[\s\S]*iload_0/);
    const steps = Number(/^\d+/.exec(await page.locator(CONSOLE).innerText()));
    const line = page.locator("#output .cm-line", { hasText: "ireturn" });
    await page.locator(".methods .call").first().click();
    await page.locator("#output .cm-scroller").evaluate((scroller) => scroller.scrollTo(0, 200));
    expect([steps, await line.getAttribute("data-count")]).toEqual([8418, "2,400"]);
  });

  it("steps by line in both directions, with breakpoints, frames, locals and objects", async () => {
    const page = await visit(linkTo(SUM, { view: "notes" }));
    await page.locator("#source .cm-lineNumbers .cm-gutterElement", { hasText: /^4$/ }).click();
    await page.click("#run");
    await lineOf(page).toContain("return p.x() * 2");
    await textOf(page, "#output .position").toMatch(/0: aload_0/);
    await partOf(page, "Threads and frames").toMatch(
      /Main\.twice\(Main\$Point\)\s+line 4\s+Main\.main\(String\[\]\)\s+line 9/,
    );
    await partOf(page, "Objects").toMatch(/Main\$Point #\d+\s+x\s+1\s+y\s+1099511627776/);
    await press(page, "Continue");
    await partOf(page, "Objects").toMatch(/x\s+2/);
    await textOf(page, CONSOLE).toMatch(/^total 2\s*$/);
    await page.locator(".call", { hasText: "Main.main" }).click();
    await partOf(page, "Locals").toMatch(/total\s+2\s+2 i\s+2/);
    await lineOf(page).toContain("total +=");
    await press(page, "Step out");
    await partOf(page, "Operand stack").toMatch(/^4\s+int\s+2\s+int$/);
    await page.keyboard.press("F10");
    await lineOf(page).toContain("println");
    await press(page, "Back to a breakpoint or the start");
    await press(page, "Back to a breakpoint or the start");
    await partOf(page, "Objects").toMatch(/x\s+1\s/);
    await textOf(page, CONSOLE).toMatch(/^\s*$/);

    await page.locator("#source .breakpoint").click();
    await press(page, "Continue");
    await textOf(page, STATUS).toMatch(/Exit status 0 · \d+ instructions/);
    await expect
      .poll(() => page.locator("#output .cm-line", { hasText: "imul" }).getAttribute("data-count"), PATIENCE)
      .toBe("3");
    await press(page, "Step back");
    await textOf(page, "#output .position").toContain("return");
    await page.locator("#source .cm-content").press("Space");
    await textOf(page, STATUS).toBe("Stopped, since the code has changed");
  });

  it("shows by instruction why i = i++ changes nothing, also on a phone", async () => {
    const page = await visit("", { viewport: { width: 375, height: 700 } });
    await openExample(page, "i = i++");
    await partOf(page, "Next").toContain("iconst_5");
    for (let step = 0; step < 4; step++) await press(page, "Step into");
    await partOf(page, "Next").toContain("istore_1");
    await partOf(page, "Operand stack").toMatch(/^5\s+int$/);
    await partOf(page, "Locals").toMatch(/1 i\s+6/);
    await page.keyboard.press("ArrowRight");
    await partOf(page, "Locals").toMatch(/1 i\s+5/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});
