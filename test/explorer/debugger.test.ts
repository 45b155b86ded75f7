// The debugger, as the page's worker drives it, without a browser.

import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { findLibrary } from "../../src/node/vm/find-library.ts";
import type { Breakpoint, Moment, Move } from "../../src/vm/debug/types.ts";
import { RUNNING_EXAMPLES } from "../../web/gallery/running-examples.ts";
import type { Command, Report } from "../../web/runner/protocol.ts";
import { SteppedRun } from "../../web/runner/stepped-run.ts";
import { TypedInput } from "../../web/runner/typed-input.ts";
import { compile } from "../support/compile.ts";
import { describeWith } from "../support/tools.ts";

/** Starts the program, and stops before its first instruction. */
async function debug(source: string) {
  const { classes } = compile({ "Main.java": source }, "-g");
  const program = { classes, sources: new Map(), jars: [], mainClass: "Main", usesPreview: false };
  const controller = new AbortController();
  onTestFinished(() => controller.abort());
  const input = new TypedInput();
  const state = { moment: null as Moment | null, output: "", exitCode: null as number | null, horizon: 0 };
  let settle: (report: Report) => void;
  const report = (news: Report) => {
    if (news.kind === "output")
      state.output = (news.replaces ? "" : state.output) + news.pieces.map(({ text }) => text).join("");
    if (news.kind === "paused") Object.assign(state, { moment: news.moment, exitCode: null, horizon: news.horizon });
    if (news.kind === "ended") Object.assign(state, { moment: null, exitCode: news.exitCode, horizon: news.horizon });
    if (["paused", "ended", "waiting"].includes(news.kind)) settle(news);
  };
  const launch = { program, args: [], mode: "step", breakpoints: [] } as const;
  const run = new SteppedRun({
    library: findLibrary(),
    launch,
    input,
    report,
    seed: 1,
    startedAt: 0,
    signal: controller.signal,
  });
  const next = () =>
    new Promise<Report>((resolve) => {
      settle = resolve;
    });
  const first = next();
  const failure = run.start().then(() => new Promise<never>(() => {}));
  const send = (command: Command) => {
    const answer = next();
    if (command.kind === "input") input.add(command.text);
    run.obey(command);
    return Promise.race([answer, failure]);
  };
  await Promise.race([first, failure]);
  const move = (words: string, breakpoints: Breakpoint[] = []) => {
    const depth = (/into|over|out/.exec(words)?.[0] ?? "breakpoint") as Move["depth"];
    const unit = words.includes("instruction") ? "instruction" : "line";
    return send({ kind: "move", move: { depth, unit, isBackward: words.includes("back") }, breakpoints });
  };
  const top = () => state.moment.threads.find(({ id }) => id === state.moment.thread).frames[0];
  const lines = async (...moves: string[]) => {
    const seen: (number | "end")[] = [];
    for (const words of moves) seen.push((await move(words)).kind === "ended" ? "end" : top().line);
    return seen;
  };
  return { state, send, move, top, lines, run };
}

const at = (line: number) => [{ className: "Main", line }];
const sourceOf = (title: string) => RUNNING_EXAMPLES.find((example) => example.title === title).workspace.files[0].text;

describeWith("jdk", "the debugger", () => {
  it("steps into, over and out, through recursion, callbacks and exceptions, and back", async () => {
    const { lines, move, top } = await debug(`class Main {
      static int down(int n) {
        if (n == 0) throw new IllegalStateException();
        return down(n - 1);
      }
      public static void main(String[] args) {
        java.util.List.of(1, 2).forEach(n -> {
          n.hashCode(); });
        try { down(2);
        } catch (IllegalStateException e) {
          e.hashCode();
        }
      }
    }`);
    expect(await lines("into", "into", "into", "into", "into", "into", "into")).toEqual([8, 8, 9, 3, 4, 3, 4]);
    expect(await lines("back out", "over", "over", "back over", "back over", "back over")).toEqual([
      4, 10, 11, 10, 9, 7,
    ]);
    await move("continue", at(4));
    await move("continue", at(4));
    expect(top().locals).toMatchObject([{ name: "n", text: "1" }]);
    expect(await lines("out", "out", "back into", "back continue")).toEqual([10, "end", 13, 7]);
  });

  it("shows each kind of value as Java would write it", async () => {
    const { move, top, state } = await debug(`class Main {
      enum Size { SMALL }
      static long[] big = { Long.MIN_VALUE };
      public static void main(String[] args) {
        boolean z = true; char c = '\\n'; long j = -1L << 35; float f = 0.1f; double d = 1e21; byte b = -1;
        String s = "é\\"", none = null; Object box = 'x', type = int[].class, size = Size.SMALL;
        var text = new StringBuilder("a€"); Object[] ring = new Object[50]; ring[0] = ring;
        return;
      }
    }`);
    await move("continue", at(8));
    expect(
      top()
        .locals.slice(1)
        .map(({ name, text }) => `${name}=${text}`)
        .join(" "),
    ).toBe(
      `z=true c='\\n' j=-34359738368 f=0.1 d=1.0E21 b=-1 s="é\\"" none=null box=Character 'x' type=int[].class size=Main$Size.SMALL text=StringBuilder ring=Object[50]`,
    );
    const objectOf = (type: string) => state.moment.objects.find((object) => object.type === type);
    expect(objectOf("StringBuilder").parts[0].text).toBe('"a€"');
    expect(objectOf("long[1]").parts[0].text).toBe("-9223372036854775808");
    expect([objectOf("Object[50]").parts[0].object, objectOf("Object[50]").omittedParts]).toEqual([
      objectOf("Object[50]").id,
      10,
    ]);
  });

  it("repeats a run exactly: its threads, its input, its clock and its random numbers", async () => {
    const { move, send, state } = await debug(`class Main {
      static long sum;
      static void work() { for (int i = 0; i < 30; i++) sum += System.nanoTime() % 7 + new java.util.Random().nextInt(9) + new Object().hashCode() % 5; }
      public static void main(String[] args) throws Exception {
        Thread other = new Thread(Main::work); other.start();
        sum += System.in.read();
        work(); Thread.sleep(60_000); other.join();
        System.out.println(sum);
      }
    }`);
    const seen = new Map<number, Moment>();
    for (let news: Report; state.exitCode === null; seen.set(state.moment?.time, state.moment)) {
      news = await move("into instruction");
      if (news.kind === "waiting") await send({ kind: "input", text: "7\n" });
    }
    const { output, horizon } = state;
    expect(horizon).toBeGreaterThan(1200);
    // The debugger keeps only the last moments, so each of these takes a new run.
    for (const time of fc.sample(fc.integer({ min: 1, max: 600 }), { seed: 4, numRuns: 3 }).sort((a, b) => b - a)) {
      await send({ kind: "seek", time });
      expect(state.moment).toEqual(seen.get(time));
    }
    await move("continue");
    expect([state.output, state.horizon]).toEqual([output, horizon]);
  });

  it("pauses an endless loop, and goes back further than it remembers", async () => {
    const { move, top, run, state } = await debug(`class Main {
      public static void main(String[] args) {
        int i = 0;
        while (i < 300_000) i++;
        while (true) i++;
      }
    }`);
    await move("continue", at(5));
    const pausing = move("continue");
    setTimeout(() => run.obey({ kind: "pause" }), 20);
    await pausing;
    expect([top().line, state.moment.time > 1_500_000]).toEqual([5, true]);
    await move("back continue", at(3));
    await move("into");
    expect([top().line, top().locals[1].text]).toEqual([4, "0"]);
  });

  it.each([
    ["i = i++", /^5\n$/],
    ["finally", /^finally, n = 100\n1\nfinally, n = 100\n-1\n$/],
    ["A switch on a string", /^2\n$/],
    ["A race", /^1\d of 20\n$/],
  ])("makes the point of the example %s", async (title, output) => {
    const { move, state } = await debug(sourceOf(title));
    await move("continue");
    expect(state.output).toMatch(output);
  });

  it("loses no update once the race is synchronized, and ends a deadlock", async () => {
    const safe = await debug(sourceOf("A race").replace("static void work", "static synchronized void work"));
    await safe.move("continue");
    expect(safe.state.output).toBe("20 of 20\n");
    const stuck = await debug(
      "class Main { public static void main(String[] a) throws Exception { Thread.currentThread().join(); } }",
    );
    await stuck.move("continue");
    expect(stuck.state.output).toContain("Every thread waits for another");
  });
});
