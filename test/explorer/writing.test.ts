// Completion, signatures and fixes in the editor, in real Chromium.

import { expect, it } from "vitest";
import { describeWith } from "../support/tools.ts";
import { linkTo, output, textOf, type, useChromium } from "./support.ts";

const SOURCE = "#source .cm-content";
const OPTIONS = ".cm-tooltip-autocomplete li";

describeWith("chromium", "writing in the explorer", () => {
  const { visit } = useChromium();

  it("completes members and classes, adds the import, and shows the signature", async () => {
    const page = await visit(linkTo(""));
    await Promise.all([page.waitForResponse(/typing-aids/), page.locator(SOURCE).focus()]);
    await type(page, "class Main { Object f(String word) { return ");
    await page.keyboard.type("word.subs");
    await textOf(page, OPTIONS).toMatch(/^substring\(int\S*\s*\w*\) String\nsubstring/);
    await page.locator(OPTIONS).first().click();
    await page.keyboard.type("(1, ");
    await textOf(page, ".signature-card code:not(.faint)").toMatch(/substring\(int.*, int.*\)/);
    await textOf(page, ".signature-card code:not(.faint) b").toMatch(/^int/);
    await page.keyboard.type("2)");
    await textOf(page, ".signature-card").toBe("");
    await page.keyboard.type(" + new ArrayDequ");
    await textOf(page, OPTIONS).toMatch(/^ArrayDeque java\.util/);
    await page.locator(OPTIONS).first().click();
    await page.keyboard.insertText("<>(); } }");
    await textOf(page, SOURCE).toMatch(
      /^import java\.util\.ArrayDeque;[\s\S]*word\.substring\(1, 2\) \+ new ArrayDeque<>/,
    );
    expect(await output(page)).toContain("String.substring");
  });

  it("keeps the other errors beside a syntax error, and applies fixes that can be undone", async () => {
    const page = await visit(linkTo("class Main {\n  List<String> names;\n  int f() { return 1 }\n}"));
    await textOf(page, "#source .problems").toMatch(/Main\.java:2[\s\S]*Main\.java:3|Main\.java:3[\s\S]*Main\.java:2/);
    await page.locator(".fix", { hasText: "java.util.List" }).click();
    await textOf(page, "#source .problems li").not.toContain("List");
    await page.locator(".fix", { hasText: ";" }).waitFor();
    await page.locator("#source .cm-line", { hasText: "return" }).click();
    await page.keyboard.press("ControlOrMeta+.");
    await textOf(page, "#output").toContain("ireturn");
    await page.keyboard.press("ControlOrMeta+z");
    await textOf(page, SOURCE).toMatch(/import java\.util\.List;[\s\S]*return 1 \}/);
  });
});
