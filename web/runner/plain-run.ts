// A run at full speed, and its profile.
//
// Only the interpreter can count instructions. So once the JIT takes one of the program's methods, the counts come from
// a second run, with the same input and without the JIT.

import { titleOf } from "../../src/vm/debug/names.ts";
import type { CompiledMethod } from "../../src/vm/debug/types.ts";
import { InstructionCounter, WatchedClasses } from "../../src/vm/debug/watcher.ts";
import type { Frame } from "../../src/vm/execution/frame.ts";
import { type Compilation, DEFAULT_THRESHOLD } from "../../src/vm/settings.ts";
import type { Vm } from "../../src/vm/vm.ts";
import { runInVm } from "./machine.ts";
import { Run } from "./run.ts";

const MOST_LIBRARY_METHODS: number = 300;
const RECOUNT_SECONDS: number = 3;

export class PlainRun extends Run {
  private readonly classes: WatchedClasses = new WatchedClasses(this.context.launch.program.classes.keys());
  private readonly compiled: CompiledMethod[] = [];
  private vm: Vm | null = null;

  async start(): Promise<void> {
    const { context, transcript, compiled } = this;
    const counter = new InstructionCounter(this.classes);
    const started = performance.now();
    context.report({ kind: "running" });
    const { exitCode } = await runInVm(context, {
      stdin: this.stdin(false, (): number => 0),
      signal: context.signal,
      settings: {
        jit: {
          threshold: DEFAULT_THRESHOLD,
          annotates: true,
          onCompiled: (done: Compilation): void => this.note(done),
        },
      },
      write: (stream, text): void => transcript.add(stream, text, 0),
      attach: (vm: Vm): void => {
        this.vm = vm;
        vm.observer = (frame: Frame): undefined => counter.count(frame);
      },
    });
    transcript.flush();
    context.report({ kind: "ended", exitCode, milliseconds: performance.now() - started, horizon: 0 });
    const isCounted = compiled.every(({ isLibrary }: CompiledMethod): boolean => isLibrary);
    this.vm = null;
    context.report({
      kind: "profile",
      compiled,
      counts: isCounted ? counter.counts() : null,
      caveat: isCounted ? "" : "Counting…",
    });
    if (!isCounted && !context.signal.aborted) await this.recount();
  }

  private note({ method, source }: Compilation): void {
    const isLibrary = !this.classes.has(method.owner);
    if (!isLibrary && this.vm !== null) this.vm.observer = null;
    if (isLibrary && this.compiled.length >= MOST_LIBRARY_METHODS) return;
    this.compiled.push({
      className: method.owner.name,
      method: method.index,
      title: titleOf(method),
      isLibrary,
      source,
    });
  }

  private async recount(): Promise<void> {
    const { context, classes, compiled } = this;
    const counter = new InstructionCounter(classes);
    context.input.add(null);
    const { stoppedBy } = await runInVm(context, {
      stdin: context.input.reader({ echo: (): void => undefined, starve: (): void => undefined }, false),
      signal: context.signal,
      settings: {
        fixedTime: context.startedAt,
        milliseconds: RECOUNT_SECONDS * 1000,
        jit: { threshold: DEFAULT_THRESHOLD, excludes: ({ owner }): boolean => classes.has(owner) },
      },
      write: (): void => undefined,
      attach: (vm: Vm): void => {
        vm.observer = (frame: Frame): undefined => counter.count(frame);
      },
    });
    const extent = stoppedBy === "time" ? `the first ${RECOUNT_SECONDS} seconds of a second run` : "a second run";
    context.report({
      kind: "profile",
      compiled,
      counts: counter.counts(),
      caveat: `Counted in ${extent}, without the JIT.`,
    });
  }
}
