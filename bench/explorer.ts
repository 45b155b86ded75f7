// The explorer in Chromium: what it loads before its first result, the time from a key press to new bytecode, and
// what the first Run fetches and a later one takes.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, type Page, type Request } from "playwright-core";
import { findJdk25, findOnPath } from "../scripts/support/tools.ts";
import { serveExplorer, urlOf } from "../src/cli/explore/server.ts";
import { findPackFolder } from "../src/node/vm/find-library.ts";
import { STARTER } from "../web/gallery/starter.ts";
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

/** Runs in the page. Presses Run, and stops the clock after the frame that draws the expected output. */
function timeRun(expected: string): Promise<number> {
  const started = performance.now();
  document.getElementById("run")?.click();
  return new Promise((done: (milliseconds: number) => void, fail: (error: Error) => void): void => {
    const observer = new MutationObserver((): void => {
      if (document.querySelector("#run-status.failed"))
        fail(new Error(document.getElementById("console")?.textContent));
      if (!document.getElementById("console")?.textContent?.includes(expected)) return;
      observer.disconnect();
      requestAnimationFrame((): void => void setTimeout((): void => done(performance.now() - started)));
    });
    observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  });
}

/** The starter, with another number each time, so that each run is of a new program. */
async function timeRuns(page: Page, first: number, count: number): Promise<number[]> {
  const times: number[] = [];
  for (let run = first; run < first + count; run++) {
    await page.locator("#source .cm-content").focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(
      STARTER.workspace.files[0].text.replace("90, 45", `${run}, 0`).replace("public class", "class"),
    );
    await page.waitForSelector(IDLE);
    await page.waitForTimeout(4 * PAUSE_MS);
    times.push(await page.evaluate(timeRun, `total: ${run} s`));
    await page.waitForSelector("#run-status.fine");
  }
  return times;
}

/** In megabytes. The class library's chunks are compressed already, and the rest counts as gzipped. */
async function sizeOf(urls: Iterable<string>): Promise<string> {
  let size = 0;
  for (const url of [...urls]) {
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    size += Math.min(bytes.length, gzipSync(bytes).length);
  }
  return `${(size / 1e6).toFixed(2)} MB`;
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
    printHeading(`explorer, Chromium ${browser.version()}, ${source.split("\n").length} lines`, "measure", "result");
    printRow(`loaded before the first result (${loaded.size} files, gzip)`, await sizeOf(loaded));
    const times = await timeEdits(page, quick ? 20 : 100);
    printRow("key press to new bytecode on the screen, median", `${median(times).toFixed(1)} ms`);
    printRow("the same, 90th percentile", `${times[Math.floor(times.length * 0.9)].toFixed(1)} ms`);
    if (findPackFolder() !== null) {
      loaded.clear();
      const [first] = await timeRuns(page, 1, 1);
      printRow(`fetched for the first Run (${loaded.size} files, gzip)`, await sizeOf(loaded));
      printRow("Run to the output on the screen, first", `${first.toFixed(0)} ms`);
      const later = await timeRuns(page, 2, quick ? 3 : 11);
      printRow("the same, second", `${later[0].toFixed(0)} ms`);
      printRow("the same, median of the later ones", `${median(later).toFixed(0)} ms`);
    }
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
