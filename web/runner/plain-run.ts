// A run at full speed, and its profile.
//
// Only the interpreter can count instructions. So once the JIT takes one of the program's methods, the counts come from
// a second run, with the same input and without the JIT.

import type { Method } from "../../src/vm/classes/members.ts";
import { titleOf } from "../../src/vm/debug/names.ts";
import type { CompiledMethod } from "../../src/vm/debug/types.ts";
import { InstructionCounter, WatchedClasses } from "../../src/vm/debug/watcher.ts";
import type { Frame } from "../../src/vm/execution/frame.ts";
import { type Compilation, DEFAULT_THRESHOLD } from "../../src/vm/settings.ts";
import type { Vm } from "../../src/vm/vm.ts";
import { runInVm } from "./machine.ts";
import { Run } from "./run.ts";

const MOST_LIBRARY_METHODS: number = 300;
/** A few seconds of the interpreter. */
const RECOUNT_MILLIONS: number = 50;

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
          excludes: (method: Method): boolean => this.offered(method),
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
    const isCounted = Boolean(this.vm?.observer);
    this.vm = null;
    context.report({
      kind: "profile",
      compiled,
      counts: isCounted ? counter.counts() : null,
      caveat: isCounted ? "" : "Counting…",
    });
    if (!isCounted && !context.signal.aborted) await this.recount();
  }

  /** The JIT asks before it compiles or inlines a method. It may have any, but the counts then no longer hold. */
  private offered({ owner }: Method): false {
    if (this.vm !== null && this.classes.has(owner)) this.vm.observer = null;
    return false;
  }

  private note({ method, source }: Compilation): void {
    const isLibrary = !this.classes.has(method.owner);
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
        instructions: RECOUNT_MILLIONS * 1e6,
        jit: { threshold: DEFAULT_THRESHOLD, excludes: ({ owner }): boolean => classes.has(owner) },
      },
      write: (): void => undefined,
      attach: (vm: Vm): void => {
        vm.observer = (frame: Frame): undefined => counter.count(frame);
      },
    });
    const extent =
      stoppedBy === "instructions"
        ? `about the first ${RECOUNT_MILLIONS} million instructions of a second run`
        : "a second run";
    context.report({
      kind: "profile",
      compiled,
      counts: counter.counts(),
      caveat: `Counted in ${extent}, without the JIT.`,
    });
  }
}
