// Starts `cortado explore` and drives its page, as a user would.

import { execFileSync, spawn } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { encodeLink } from "../../web/state/link.ts";
import { workspaceOf } from "../../web/state/workspace.ts";
import { CORTADO } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT } from "../support/files.ts";
import { toolPath } from "../support/tools.ts";

export const SITE = join(PROJECT_ROOT, "dist/explorer");

const modified = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const web = join(PROJECT_ROOT, "web");
if (listFiles(web, "").some((file) => modified(join(web, file)) > modified(join(SITE, "page.js")))) {
  execFileSync(process.execPath, ["scripts/run.mjs", "scripts/build/main.ts", "--dev", "explore"], {
    cwd: PROJECT_ROOT,
  });
}

export interface Served {
  url: string;
  stop(): void;
}

export function explore(files: string[] = [], cwd?: string): Promise<Served> {
  const server = spawn(process.execPath, [CORTADO, "explore", "--port", "0", ...files], { cwd });
  return new Promise((done, fail) => {
    server.stdout.once("data", (text) => done({ url: String(/http\S+/.exec(text)), stop: () => void server.kill() }));
    server.stderr.once("data", (text) => fail(new Error(String(text))));
  });
}

export const PATIENCE = { timeout: Number(process.env.PATIENCE ?? 60_000) };

/** Starts the server and a browser for the tests of one `describe`. */
export function useChromium() {
  let browser: Browser;
  let served: Served;
  beforeAll(async () => {
    served = await explore();
    browser = await chromium.launch({ executablePath: toolPath("chromium") });
  });
  afterAll(async () => {
    served?.stop();
    await browser?.close();
  });

  /** Every test also checks that the page throws nothing, breaks no policy and stays on its origin. */
  async function newVisitor(origin: string, options: BrowserContextOptions): Promise<BrowserContext> {
    const context = await browser.newContext({ viewport: { width: 1400, height: 1000 }, ...options });
    const faults: string[] = [];
    context.setDefaultTimeout(PATIENCE.timeout);
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("dialog", (dialog) => faults.push(dialog.message()));
    context.on("request", (request) => new URL(request.url()).origin !== origin && faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return context;
  }

  async function open(context: BrowserContext, url: string): Promise<Page> {
    const page = await context.newPage();
    await page.goto(new URL(url, served.url).href);
    await settled(page);
    return page;
  }

  return {
    /** A new visitor. */
    visit: async (url: string, options: BrowserContextOptions = {}) =>
      open(await newVisitor(new URL(url, served.url).origin, options), url),
    /** Another tab of the same visitor. */
    openTab: (page: Page, url = "") => open(page.context(), url),
  };
}

export function jarOf(classes: Map<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries([...classes].map(([name, bytes]) => [`${name}.class`, bytes])));
}

export function linkTo(text: string, settings = {}): string {
  return encodeLink({ workspace: workspaceOf([{ name: "Main.java", text }], settings), libraries: [] });
}

export function textOf(page: Page, selector: string) {
  return expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("\n"), PATIENCE);
}

export async function openExample(page: Page, title: string): Promise<void> {
  await page.click("#show-gallery");
  await page.locator(".example", { hasText: title }).first().click();
  await settled(page);
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('body[aria-busy="false"]');
}

export async function type(page: Page, text: string, pane = "#source"): Promise<void> {
  await page.locator(`${pane} .cm-content`).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await settled(page);
}

export async function view(page: Page, name: string): Promise<string> {
  await page.getByRole("tab", { name, exact: true }).click();
  return output(page);
}

export async function output(page: Page): Promise<string> {
  await settled(page);
  return page.locator("#output > div:not([hidden])").allInnerTexts().then(String);
}

export async function drop(page: Page, files: Record<string, Uint8Array | string> | [string, string][]): Promise<void> {
  const pairs = Array.isArray(files) ? files : Object.entries(files);
  const entries = pairs.map(([name, content]) => ({ name, bytes: [...Buffer.from(content)] }));
  const dataTransfer = await page.evaluateHandle((dropped) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of dropped) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, entries);
  await page.dispatchEvent("#source .cm-content", "drop", { dataTransfer });
}

/** Moves the pointer to the first character of `text` in the editor under `selector`. */
export async function pointAt(page: Page, selector: string, text: string): Promise<void> {
  const line = page.locator(`${selector} .cm-line`, { hasText: text }).first();
  const { x, y } = await line.evaluate((element, wanted) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    let offset = element.textContent.indexOf(wanted);
    while (walker.nextNode() && offset >= (walker.currentNode as Text).length)
      offset -= (walker.currentNode as Text).length;
    const range = document.createRange();
    range.setStart(walker.currentNode, offset);
    range.setEnd(walker.currentNode, offset + 1);
    const box = range.getBoundingClientRect();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, text);
  await page.mouse.move(x, y);
}
