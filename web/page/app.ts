// Keeps the panes and the worker in step with the open workspace.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import {
  counted,
  type InputOf,
  type InstructionAddress,
  type InstructionFacts,
  type Job,
  messageOf,
  type Place,
  type Question,
  type Rendered,
  type ResultOf,
  type SourceText,
} from "../protocol.ts";
import { choosingRelease, jobOf, otherJobOf, sideTitles } from "../state/jobs.ts";
import type { JarReference, Work } from "../state/shelf.ts";
import { Controls } from "./controls.ts";
import { byId } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { LibraryBrowser } from "./library-browser.ts";
import { placeAround, type SourcePoint } from "./linking.ts";
import { OutputPane } from "./output-pane.ts";
import { type SourceEvents, SourcePane } from "./source-pane.ts";
import type { Workspaces } from "./workspaces.ts";

function nameOf({ name }: { readonly name: string }): string {
  return name;
}

function errorsIn(diagnostics: readonly DiagnosticRecord[]): DiagnosticRecord[] {
  return diagnostics.filter(({ severity }: DiagnosticRecord): boolean => severity === "error");
}

/** The errors of the other release are in the same text, so they are listed with it, and say whose they are. */
function listedDiagnostics(work: Work, { diagnostics, otherDiagnostics }: Rendered): readonly DiagnosticRecord[] {
  if (work.compareWith === "source" || errorsIn(diagnostics).length > 0) return diagnostics;
  const title = sideTitles(work)[1];
  const theirs = errorsIn(otherDiagnostics).map((error) => ({ ...error, message: `in ${title}: ${error.message}` }));
  return [...theirs, ...diagnostics];
}

export class App {
  readonly source: SourcePane;
  readonly output: OutputPane;
  private readonly otherSource: SourcePane;
  private readonly browser: LibraryBrowser;
  private readonly controls: Controls;
  private readonly status: HTMLElement = byId("status", HTMLElement);
  private otherSubject: string = "";
  private focus: Place | null = null;
  private position: Place | null = null;
  private isRendering: boolean = false;
  /** Counts changes, so that an answer can tell whether it is still current. */
  private revision: number = 0;

  constructor(
    readonly engine: Engine,
    private readonly workspaces: Workspaces,
    explain: (key: string) => void,
  ) {
    const update = (change: Partial<Work>): void => workspaces.update(change);
    const eventsFor = (isOther: boolean, job: () => Job): Omit<SourceEvents, "changed" | "opened"> => ({
      explain,
      closed: (name: string): void => workspaces.removeFile(isOther ? "otherFiles" : "files", name),
      ask: <K extends Question>(question: K, file: string, offset: number): Promise<ResultOf<K> | null> =>
        engine.call(question, { job: job(), file, offset } as InputOf<K>).catch((): null => null),
      fixesFor: (files: readonly string[]) => engine.call("fixes", { job: job(), files }).catch((): [] => []),
      pointed: (at: SourcePoint | null, isCursor: boolean): void =>
        this.emphasize(at && placeAround(this.output.anchors, { ...at, isOther }), isCursor ? "output" : null),
    });
    this.source = new SourcePane(byId("source", HTMLElement), {
      ...eventsFor(false, (): Job => jobOf(this.work)),
      changed: (files: readonly SourceText[], subject: string): void => update({ files, subject }),
      opened: (subject: string): void => update({ subject }),
    });
    const openOther = (subject: string, change: Partial<Work>): void => {
      this.otherSubject = subject;
      update(change);
    };
    this.otherSource = new SourcePane(byId("other-source", HTMLElement), {
      ...eventsFor(true, (): Job => otherJobOf(this.work)),
      changed: (otherFiles: readonly SourceText[], subject: string): void => openOther(subject, { otherFiles }),
      opened: (subject: string): void => openOther(subject, {}),
    });
    this.controls = new Controls(update, (release: number): void => update(choosingRelease(this.work, release)));
    this.browser = new LibraryBrowser({
      chose: (className: string): void => update({ className }),
      changed: (changed: JarReference): void =>
        update({ jars: this.work.jars.map((jar: JarReference) => (jar.name === changed.name ? changed : jar)) }),
    });
    this.output = new OutputPane({
      pointed: (place: Place | null, isCursor: boolean): void => this.emphasize(place, isCursor ? "source" : null),
      describe: (address: InstructionAddress): Promise<InstructionFacts | null> =>
        engine.call("describeInstruction", address).catch((): null => null),
    });
    workspaces.listen((): void => this.show());
  }

  /** Marks the instruction that a paused program is at, and its source. */
  showPosition(address: InstructionAddress | null, place: Place | null): void {
    this.position = place;
    this.source.editor.showPosition(place, true);
    this.output.showPosition(address);
  }

  private get work(): Work {
    return this.workspaces.work;
  }

  private show(): void {
    const { work } = this;
    const { generation } = this.workspaces;
    this.revision++;
    this.engine.useLibraries(JSON.stringify(work.jars), () => this.workspaces.jars.load(work.jars));
    // The worker starts first, and compiles while the page draws.
    if (!this.isRendering) void this.render();
    this.controls.show(work);
    this.source.show(generation, work.files, work.jars.map(nameOf), work.subject);
    this.source.editor.showPosition(this.position, false);
    this.browser.show(this.library());
    const showsOther = work.view === "compare" && work.compareWith === "source";
    this.otherSource.element.hidden = !showsOther;
    if (!showsOther) return;
    if (!work.otherFiles.map(nameOf).includes(this.otherSubject)) this.otherSubject = work.otherFiles[0].name;
    this.otherSource.show(generation, work.otherFiles, [], this.otherSubject);
  }

  private library(): JarReference | undefined {
    return this.work.jars.find(({ name }: JarReference): boolean => name === this.work.subject);
  }

  /** Changes that come while the worker is busy are taken together, once it is free. */
  private async render(): Promise<void> {
    this.isRendering = true;
    document.body.ariaBusy = "true";
    for (let shown = -1; shown !== this.revision; ) {
      shown = this.revision;
      const { work, generation } = this.workspaces;
      const { view, subject, className, method, passes, compareWith } = work;
      const other = view === "compare" ? otherJobOf(work) : null;
      const started = performance.now();
      try {
        const request = { job: jobOf(work), other, compareWith, view, subject, className, method, passes };
        const rendered = await this.engine.call("render", request);
        const isStillOpen = view === this.work.view && subject === this.work.subject;
        if (isStillOpen && generation === this.workspaces.generation)
          this.present(work, rendered, performance.now() - started);
      } catch (error: unknown) {
        this.output.show({ kind: "message", text: `There is no result: ${messageOf(error)}.` }, "", []);
        this.source.annotate([], this.output.tints);
        this.setStatus("No result", true);
      }
    }
    this.isRendering = false;
    document.body.ariaBusy = "false";
  }

  private present(work: Work, rendered: Rendered, milliseconds: number): void {
    const { output, diagnostics, otherDiagnostics, className, summary } = rendered;
    const titles = sideTitles(work);
    const isLibrary = this.library() !== undefined;
    const topic = JSON.stringify([this.workspaces.generation, work.view, work.subject, work.className, work.method]);
    const errors = errorsIn(diagnostics);
    const otherErrors = errors.length > 0 ? [] : errorsIn(otherDiagnostics);
    this.focus = null;
    if (output !== null) {
      this.output.show(output, topic, titles);
      this.controls.showChoices(rendered, isLibrary);
    } else if (otherErrors.length > 0) {
      const { location, message } = otherErrors[0];
      const place = location === null ? "" : `${location.file}:${location.caret.line}: `;
      this.output.show({ kind: "message", text: `${titles[1]} does not compile. ${place}${message}` }, "", []);
    } else this.output.showNothing("There is no output until the errors are fixed.", topic);
    if (isLibrary) this.browser.setClasses(rendered.classNames, className);
    // Offsets into an older text would mark the wrong places.
    if (work.files === this.work.files) this.source.annotate(listedDiagnostics(work, rendered), this.output.tints);
    if (!this.otherSource.element.hidden) this.otherSource.annotate(otherDiagnostics, new Map());
    const errorCount = errors.length + otherErrors.length;
    const time = `${Math.max(1, Math.round(milliseconds))} ms`;
    this.setStatus(
      errorCount > 0 ? counted(errorCount, "error") : [summary, time].filter(Boolean).join(" · "),
      errorCount > 0,
    );
  }

  private setStatus(text: string, isFailure: boolean): void {
    this.status.textContent = text;
    this.status.classList.toggle("failed", isFailure);
  }

  /** `reveals` names the pane that scrolls to the place. */
  private emphasize(place: Place | null, reveals: "source" | "output" | null): void {
    if (JSON.stringify(place) === JSON.stringify(this.focus) && reveals === null) return;
    this.focus = place;
    this.source.editor.emphasize(place?.isOther ? null : place, reveals === "source");
    if (!this.otherSource.element.hidden)
      this.otherSource.editor.emphasize(place?.isOther ? place : null, reveals === "source");
    this.output.emphasize(place, reveals === "output");
  }
}
