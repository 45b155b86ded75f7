// The explorer in Chromium: what it loads before its first result, and the time from a key press to new bytecode.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, type Page, type Request } from "playwright-core";
import { findJdk25, findOnPath } from "../scripts/support/tools.ts";
import { serveExplorer, urlOf } from "../src/cli/explore/server.ts";
import { type BenchOptions, jdkTool, median, OUTPUT, printHeading, printRow, race, SCRATCH } from "./measure.ts";

const SITE: string = "dist/explorer";
const PROGRAMS: readonly string[] = ["IntSwitch", "EnhancedFor", "LocalClasses", "Lambdas"];
const WARM_UP_EDITS: number = 40;
/** As between the keys of a fast typist. */
const PAUSE_MS: number = 80;
const IDLE: string = 'body[aria-busy="false"]';
/** Sorts first, so that its constant is on the screen. The edits replace the digit. */
const EDITED_CLASS: string = "class A { static int edited() { return 100 + 0; } }";

/** Several test programs as one file: few comments, and many features. */
function sample(): string {
  const lines = PROGRAMS.flatMap((name: string): string[] =>
    readFileSync(`test/cases/run/${name}.java`, "utf8").trimEnd().split("\n"),
  );
  const isImport = (line: string): boolean => line.startsWith("import ");
  const rest = lines.filter((line: string): boolean => !isImport(line));
  return [...lines.filter(isImport), ...rest, EDITED_CLASS].join("\n").replace(/^public /gm, "");
}

/** Runs in the page. Stops the clock after the frame that draws the expected text. */
function awaitText(expected: string): { elapsed: Promise<number> } {
  const output = document.querySelector("#output .cm-content") ?? document.body;
  let pressed = 0;
  const press = ({ timeStamp }: KeyboardEvent): void => {
    pressed = timeStamp;
  };
  addEventListener("keydown", press, { once: true, capture: true });
  const elapsed = new Promise((done: (milliseconds: number) => void): void => {
    const observer = new MutationObserver((): void => {
      if (!output.textContent?.includes(expected)) return;
      observer.disconnect();
      requestAnimationFrame((): void => void setTimeout((): void => done(performance.now() - pressed)));
    });
    observer.observe(output, { childList: true, characterData: true, subtree: true });
  });
  return { elapsed };
}

async function timeEdits(page: Page, count: number): Promise<number[]> {
  await page.locator("#source .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+End");
  for (const _ of "; } }") await page.keyboard.press("ArrowLeft");
  const times: number[] = [];
  // Each key flips the value between 100 and 107. Every text is new, so that no result can come from a cache.
  for (let edit = 1; edit <= WARM_UP_EDITS + count; edit++) {
    const digit = edit % 2 === 0 ? "0" : "7";
    await page.keyboard.insertText(" ");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Shift+ArrowLeft");
    await page.waitForSelector(IDLE);
    await page.locator("#output .cm-scroller").evaluate((scroller: Element): void => scroller.scrollTo(0, 0));
    await page.waitForTimeout(PAUSE_MS);
    const watch = await page.evaluateHandle(awaitText, `bipush        10${digit}`);
    await page.keyboard.press(digit);
    times.push(await watch.evaluate(({ elapsed }: ReturnType<typeof awaitText>): Promise<number> => elapsed));
  }
  return times.slice(WARM_UP_EDITS).sort((a: number, b: number): number => a - b);
}

export async function benchExplorer({ quick }: BenchOptions): Promise<void> {
  const executablePath = process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
  if (executablePath === undefined) throw new Error("the explorer's benchmark needs Chromium on PATH");
  const source = sample();
  const path = join(SCRATCH, "Sample.java");
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(path, source);
  const browser = await chromium.launch({ executablePath });
  const server = await serveExplorer(SITE, [path], 0);
  try {
    const page = await browser.newPage();
    const loaded = new Set<string>();
    page.context().on("request", (request: Request): void => void loaded.add(request.url()));
    await page.goto(urlOf(server));
    await page.waitForSelector(IDLE);
    let size = 0;
    for (const url of [...loaded]) size += gzipSync(new Uint8Array(await (await fetch(url)).arrayBuffer())).length;
    printHeading(`explorer, Chromium ${browser.version()}, ${source.split("\n").length} lines`, "measure", "result");
    printRow(`loaded before the first result (${loaded.size} files, gzip)`, `${(size / 1e6).toFixed(2)} MB`);
    const times = await timeEdits(page, quick ? 20 : 100);
    printRow("key press to new bytecode on the screen, median", `${median(times).toFixed(1)} ms`);
    printRow("the same, 90th percentile", `${times[Math.floor(times.length * 0.9)].toFixed(1)} ms`);
    if (findJdk25() === undefined) return;
    const [javac] = race([{ name: "javac", command: jdkTool("javac", "-d", OUTPUT, path) }], quick ? 1 : 5);
    const milliseconds = (javac?.seconds ?? Number.NaN) * 1000;
    printRow(
      "a javac process on the same file",
      `${milliseconds.toFixed(0)} ms, ${(milliseconds / median(times)).toFixed(0)}× as long`,
    );
  } finally {
    server.close();
    await browser.close();
  }
}
