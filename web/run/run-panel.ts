// Runs and steps the open workspace, and shows it in the dock and the panes. Loaded on the first Run.

import type { Breakpoint, CodeAddress, FrameState, Move } from "../../src/vm/debug/types.ts";
import type { App } from "../page/app.ts";
import type { Workspaces } from "../page/workspaces.ts";
import { counted, messageOf, type Program, type ViewName } from "../protocol.ts";
import type { Launch, Profile, Report } from "../runner/protocol.ts";
import { jobOf } from "../state/jobs.ts";
import { splitArguments } from "./arguments.ts";
import { Console } from "./console.ts";
import { Dock, type Tone } from "./dock.ts";
import { MachineView } from "./machine-view.ts";
import { ProfileView } from "./profile-view.ts";
import { RunnerClient } from "./runner-client.ts";
import { Stepper } from "./stepper.ts";

const VIEWS_OF_INSTRUCTIONS: readonly ViewName[] = ["bytecode", "javap", "graph", "bytes"];

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export class RunPanel {
  private readonly client: RunnerClient = new RunnerClient((report: Report): void => this.heard(report));
  private readonly console: Console;
  private readonly machine: MachineView = new MachineView(
    (frame: FrameState): void => void this.reveal(frame.address, true),
  );
  private readonly profile: ProfileView;
  private readonly stepper: Stepper;
  private readonly dock: Dock;
  private program: Program | null = null;
  private isStepping: boolean = false;
  /** What is shown again once a download is done. */
  private status: [string, Tone, boolean] = ["", "busy", false];
  private hasInput: boolean = false;
  /** The workspace and the code that were started. What a run says of instructions holds for no other. */
  private started: { readonly generation: number; readonly code: string } | null = null;
  /** Counts starts and stops, and places to reveal, so that a late answer can tell that it is no longer wanted. */
  private readonly turns: { run: number; reveal: number } = { run: 0, reveal: 0 };

  constructor(
    private readonly app: App,
    private readonly workspaces: Workspaces,
  ) {
    this.console = new Console({
      typed: (text: string | null): void => this.type(text),
      sourceOf: (className: string): string | undefined => this.program?.sources.get(className),
      goTo: (file: string, line: number): void => app.source.goToLine(file, line),
    });
    this.profile = new ProfileView((className, method): void => void this.reveal({ className, method, pc: 0 }, false));
    this.stepper = new Stepper({
      move: (move: Move): void => this.client.send({ kind: "move", move, breakpoints: this.breakpoints() }),
      seek: (time: number): void => this.client.send({ kind: "seek", time }),
      pause: (): void => this.client.send({ kind: "pause" }),
    });
    const { console, profile, machine, stepper } = this;
    this.dock = new Dock(
      { console: console.element, profile: profile.element, machine: machine.element, stepper: stepper.element },
      {
        stop: (): void => this.stop("Stopped"),
        close: (): void => this.close(),
        changedArguments: (programArguments: string): void => workspaces.update({ programArguments }),
      },
    );
    workspaces.listen((): void => this.followWorkspace());
  }

  /** With breakpoints, a run stops at the first. */
  async start(steps: boolean, unit?: Move["unit"]): Promise<void> {
    const { workspaces, app, dock } = this;
    this.stop("");
    const { run } = this.turns;
    const isStepping = steps || app.source.editor.breakpoints().length > 0;
    // The names of locals need `-g`, and the listing must be of the very code that runs.
    if (isStepping && !workspaces.work.debug) workspaces.update({ debug: true });
    if (unit !== undefined) this.stepper.stepsBy = unit;
    this.started = { generation: workspaces.generation, code: this.code() };
    this.isStepping = isStepping;
    this.followWorkspace();
    this.showProfile(null);
    this.console.write([], true);
    dock.open(false);
    this.setStatus("Compiling", "busy", true);
    const { work } = workspaces;
    const program = await app.engine.call("makeProgram", { job: jobOf(work), subject: work.subject }).catch(messageOf);
    if (run !== this.turns.run) return;
    if (typeof program === "string") {
      this.fail(program);
      return;
    }
    const mode: Launch["mode"] = steps ? "step" : isStepping ? "break" : "run";
    this.program = program;
    this.hasInput = true;
    this.console.setInput("open");
    this.setStatus(`Starting ${program.mainClass}`, "busy", true);
    this.client.start({ program, mode, args: splitArguments(work.programArguments), breakpoints: this.breakpoints() });
  }

  private heard(report: Report): void {
    const { dock, stepper } = this;
    switch (report.kind) {
      case "loading": {
        const { loaded, total } = report;
        if (loaded === total) {
          dock.setStatus(...this.status);
          break;
        }
        dock.setStatus(
          `Loading the class library: ${megabytes(loaded)} of ${megabytes(total)} MB`,
          "busy",
          true,
          loaded / (total || 1),
        );
        break;
      }
      case "running":
      case "waiting":
        this.setStatus(
          report.kind === "waiting" ? "Waiting for input" : `Running ${this.program?.mainClass}`,
          "busy",
          true,
        );
        if (this.isStepping) this.showStepping();
        if (report.kind === "waiting") dock.revealConsole();
        this.console.setInput(report.kind === "waiting" ? "waiting" : this.hasInput ? "open" : "closed");
        stepper.showRunning();
        break;
      case "output":
        this.console.write(report.pieces, report.replaces);
        break;
      case "paused":
        this.showStepping();
        this.console.setInput(this.hasInput ? "open" : "closed");
        this.setStatus(`Paused after ${counted(report.moment.time, "instruction")}`, "paused", true);
        stepper.showTime(report.moment.time, report.horizon, false);
        this.machine.show(report.moment);
        break;
      case "ended":
        this.ended(report.exitCode, report.milliseconds, report.horizon);
        break;
      case "profile":
        this.showProfile(report);
        break;
      case "failed":
        this.fail(report.message);
    }
  }

  private setStatus(text: string, tone: Tone, canStop: boolean): void {
    this.status = [text, tone, canStop];
    this.dock.setStatus(text, tone, canStop);
  }

  private showStepping(): void {
    if (this.dock.showsStepping) return;
    this.dock.open(true);
    this.stepper.focus();
  }

  private ended(exitCode: number, milliseconds: number, horizon: number): void {
    const cost = this.isStepping ? counted(horizon, "instruction") : duration(milliseconds);
    this.setStatus(`Exit status ${exitCode} · ${cost}`, exitCode === 0 ? "fine" : "failed", this.isStepping);
    this.console.setInput("closed");
    this.forgetPosition();
    if (!this.isStepping) return;
    this.showStepping();
    this.stepper.showTime(horizon, horizon, true);
    this.machine.show(null);
  }

  private type(text: string | null): void {
    this.client.send({ kind: "input", text });
    this.hasInput = text !== null;
    this.console.setInput(this.hasInput ? "open" : "closed");
  }

  private fail(message: string): void {
    this.stop("");
    this.console.write([{ stream: "note", text: `The program cannot run: ${message}.\n` }], false);
    this.setStatus("Not run", "failed", false);
    this.dock.revealConsole();
  }

  private stop(status: string): void {
    this.turns.run++;
    this.isStepping = false;
    this.client.stop();
    this.console.setInput("closed");
    this.dock.setStepping(false);
    this.setStatus(status, "paused", false);
    this.forgetPosition();
  }

  private close(): void {
    this.stop("");
    this.showProfile(null);
    this.started = null;
    this.dock.close();
  }

  private code(): string {
    const { work } = this.workspaces;
    return JSON.stringify([jobOf(work), work.jars]);
  }

  private followWorkspace(): void {
    const { started, workspaces, dock } = this;
    if (document.activeElement !== dock.args) dock.args.value = workspaces.work.programArguments;
    if (started === null) return;
    if (started.generation !== workspaces.generation) this.close();
    else if (started.code !== this.code()) {
      if (this.isStepping) this.stop("Stopped, since the code has changed");
      this.app.output.showCounts(null);
    }
  }

  private showProfile(profile: Profile | null): void {
    this.profile.show(profile);
    const byMethod = new Map(
      profile?.counts?.map(({ className, method, counts }) => [`${className} ${method}`, counts]),
    );
    const countAt = ({ className, method, pc }: CodeAddress): number =>
      byMethod.get(`${className} ${method}`)?.[pc] ?? 0;
    this.app.output.showCounts(profile?.counts && this.started?.code === this.code() ? countAt : null);
  }

  private breakpoints(): Breakpoint[] {
    const sources = [...(this.program?.sources ?? [])];
    return this.app.source.editor
      .breakpoints()
      .flatMap(({ file, line }) =>
        sources.flatMap(([className, path]): Breakpoint | [] => (path === file ? { className, line } : [])),
      );
  }

  private forgetPosition(): void {
    this.turns.reveal++;
    this.app.showPosition(null, null);
  }

  /** Brings an instruction and its source into sight. With `isPosition`, they are marked as where the program is. */
  private async reveal(address: CodeAddress, isPosition: boolean): Promise<void> {
    const { workspaces, app } = this;
    if (this.started?.code !== this.code()) return;
    const turn = ++this.turns.reveal;
    const { work } = workspaces;
    const location = await app.engine.call("locate", { job: jobOf(work), address }).catch((): null => null);
    if (turn !== this.turns.reveal || location === null) return;
    const { subject, place, methodKey } = location;
    const view = VIEWS_OF_INSTRUCTIONS.includes(work.view) ? work.view : "bytecode";
    const className = work.className === "" && place !== null ? "" : address.className;
    const method = view === "graph" ? methodKey : work.method;
    if (subject !== work.subject || view !== work.view || className !== work.className || method !== work.method)
      workspaces.update({ subject, view, className, method });
    if (isPosition) app.showPosition(address, place);
    else app.output.scrollTo(address);
  }
}
