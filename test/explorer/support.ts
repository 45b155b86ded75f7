// Starts `cortado explore` and drives its page, as a user would.

import { execFileSync, spawn } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { CORTADO } from "../support/cli.ts";
import { listFiles, PROJECT_ROOT } from "../support/files.ts";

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
  return page.locator("#output > :not([hidden])").allInnerTexts().then(String);
}

export async function drop(page: Page, files: Record<string, Uint8Array>): Promise<void> {
  const entries = Object.entries(files).map(([name, bytes]) => ({ name, bytes: [...bytes] }));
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
