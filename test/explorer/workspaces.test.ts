// Nothing that a user wrote or opened is lost, in real Chromium.

import { randomBytes } from "node:crypto";
import fc from "fast-check";
import { zipSync } from "fflate";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { encodeLink } from "../../web/state/link.ts";
import { workspaceOf } from "../../web/state/workspace.ts";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";
import { drop, jarOf, linkTo, openExample, output, settled, textOf, type, useChromium, view } from "./support.ts";

const SOURCE = "#source .cm-content";
const TABS = "#source [role=tab]";
const USES_LIB = "class Main { int n = Lib.N; }";

const libWith = (n: number) => jarOf(compile(`public class Lib { public static final int N = ${n}; }`).classes);

async function openWorkspace(page: Page, title: string | RegExp): Promise<void> {
  await page.click("#show-workspaces");
  await page.locator("#spares").evaluate((spares) => spares.setAttribute("open", ""));
  await page.locator(".opener b").getByText(title, { exact: true }).click();
  await settled(page);
}

async function follow(page: Page, fragment: string): Promise<void> {
  await page.goto(new URL(fragment, page.url()).href);
  await page.waitForFunction(() => location.hash === "");
  await settled(page);
}

describeWith("chromium", "the explorer's workspaces", () => {
  const { visit, openTab } = useChromium();

  it("keep each piece of work through examples, reloads and links, each with its own jars", async () => {
    const page = await visit(linkTo(USES_LIB));
    await drop(page, { "lib.jar": libWith(77) });
    await textOf(page, "#class-list").toContain("Lib");
    await openExample(page, "Lambdas");
    await page.locator(SOURCE).press("Space");
    await openExample(page, "Boxing");
    await openExample(page, "Enums");
    await openWorkspace(page, "Main");
    await page.reload();
    const libraries = [{ name: "lib.jar", bytes: libWith(99), isOnClassPath: true }];
    await follow(page, encodeLink({ workspace: workspaceOf([{ name: "Main.java", text: USES_LIB }]), libraries }));
    expect(await output(page)).toMatch(/bipush +99/);
    await openWorkspace(page, "Main");
    expect(await view(page, "Main.java")).toMatch(/bipush +77/);

    await page.click("#show-workspaces");
    const titles = "#workspace-rows b";
    await textOf(page, titles).toBe("Main\nMain 2\nLambdas");
    const row = (title: string) => page.locator("#workspaces li", { hasText: title });
    await row("Lambdas").getByText("Rename").click();
    await page.keyboard.type("Mine\n");
    await row("Mine").getByText("Delete").dblclick();
    await textOf(page, titles).toBe("Main\nMain 2");
    await page.keyboard.press("Escape");
    await openWorkspace(page, "Mine");
    await textOf(page, SOURCE).toContain("x -> x + step");
  });

  it("set a copy aside when a file is replaced or removed, and keep newer text on Undo", async () => {
    const page = await visit(linkTo("class Mine {}"));
    await drop(page, [
      ["Main.java", "class First {}"],
      ["Main.java", "class Second {}"],
      ["B.java", "class B {}"],
    ]);
    await textOf(page, TABS).toBe("Main.java\n2/Main.java\nB.java");
    expect([await output(page), await view(page, "2/Main.java")]).toEqual([
      expect.stringContaining("class First"),
      expect.stringContaining("class Second"),
    ]);
    await view(page, "Main.java");
    await page.getByRole("button", { name: "Close Main.java" }).dblclick();
    await textOf(page, TABS).toBe("2/Main.java\nB.java");
    await type(page, "class Newer {}");
    await page.getByRole("button", { name: "Undo" }).click();
    await textOf(page, SOURCE).toBe("class First {}");
    expect(await view(page, "2/Main.java")).toContain("class Newer");
    await page.reload();
    await openWorkspace(page, "Main, before Main.java was replaced");
    await textOf(page, SOURCE).toBe("class Mine {}");
  });

  it("open all that format 1 saved: both slots of the tab and of the browser, and the jars", async () => {
    const page = await visit("");
    await page.evaluate(
      async (jar) => {
        for (const storage of [localStorage, sessionStorage]) storage.clear();
        const slot = (text: string, rest = {}) =>
          JSON.stringify({ format: 1, files: [{ name: "Main.java", text }], ...rest });
        sessionStorage["cortado.workspace"] = slot("class Main { int n = Lib.N; }", { release: 17, view: "javap" });
        localStorage["cortado.workspace"] = slot("class OtherTab {}");
        localStorage["cortado.earlier"] = sessionStorage["cortado.earlier"] = slot("class Earlier {}");
        const opening = indexedDB.open("cortado", 1);
        opening.onupgradeneeded = () =>
          opening.result
            .createObjectStore("libraries", { keyPath: "name" })
            .put({ name: "lib.jar", bytes: new Uint8Array(jar), isOnClassPath: true });
        await new Promise((done) => opening.addEventListener("success", done));
        opening.result.close();
      },
      [...libWith(77)],
    );
    await page.reload();
    await settled(page);
    await page.reload();
    expect(await output(page)).toContain("major version: 61");
    expect(await view(page, "Bytecode")).toMatch(/bipush +77/);
    await textOf(page, TABS).toBe("Main.java\nlib.jar");
    await openWorkspace(page, "Your earlier work");
    await textOf(page, SOURCE).toBe("class Earlier {}");
    await openWorkspace(page, "Main");
    await textOf(page, SOURCE).toBe("class OtherTab {}");
    expect(await page.locator("#workspace-rows li").count()).toBe(3);
  });

  it("follow the typing in another tab, which a click does not discard", async () => {
    const one = await visit(linkTo("class Start {}"));
    const two = await openTab(one);
    await type(one, "class Edited {}");
    await view(two, "Notes");
    await textOf(two, SOURCE).toBe("class Edited {}");
    await one.reload();
    expect(await output(one)).toContain("class Edited");
  });

  it.each([1, 2])("lose no word in a random sequence of actions in two tabs (seed %i)", async (seed) => {
    const first = await visit("");
    const tabs = [first, await openTab(first)];
    const words: string[] = [];
    const newWord = () => `/*word${words.push(`/*word${words.length + 1}*/`)}*/`;
    const write = async (page: Page) => {
      await page.locator(SOURCE).focus();
      await page.keyboard.press("ControlOrMeta+End");
      await page.keyboard.insertText(newWord());
    };
    const actions: ((page: Page) => Promise<unknown>)[] = [
      write,
      write,
      write,
      (page) => openExample(page, "Lambdas"),
      (page) => follow(page, linkTo(newWord())),
      (page) => page.reload().then(() => settled(page)),
      (page) => view(page, "Bytes"),
      async (page) => {
        const word = newWord();
        await drop(page, { "Main.java": word });
        await textOf(page, SOURCE).toContain(word);
      },
      async (page) => {
        await page.getByRole("button", { name: "New file" }).click();
        await write(page);
        await page.locator(".file > .icon").click();
      },
      async (page) => {
        await page.click("#show-workspaces");
        await page.locator("#workspace-rows .opener").last().click();
      },
    ];
    for (const [tab, action] of fc.sample(fc.tuple(fc.nat(1), fc.nat(actions.length - 1)), {
      seed,
      numRuns: 20,
      unbiased: true,
    }))
      await actions[action](tabs[tab]);
    const saved = () => first.evaluate(() => JSON.stringify(localStorage));
    await expect.poll(() => saved().then((text) => words.filter((word) => !text.includes(word)))).toEqual([]);
    expect(words.length).toBeGreaterThan(8);
  });

  it("tell the receiver of a link that its jars were left out", async () => {
    const page = await visit(linkTo(USES_LIB));
    await page.setInputFiles("#picker", {
      name: "big.jar",
      mimeType: "",
      buffer: Buffer.from(zipSync({ noise: randomBytes(300_000) })),
    });
    await textOf(page, TABS).toContain("big.jar");
    await page.click("#share");
    await textOf(page, "#notices").toContain("were left out");
    await textOf(await visit(page.url()), ".notice.error").toContain("without big.jar");
  });
});
