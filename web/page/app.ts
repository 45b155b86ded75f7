// Holds the workspace, and keeps the panes, the worker and the browser's storage in step with it.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import {
  counted,
  type InstructionAddress,
  type InstructionFacts,
  type Job,
  type Library,
  messageOf,
  type NameFacts,
  type Place,
  type Rendered,
  type SourceText,
} from "../protocol.ts";
import { deleteLibrary, readSetting, writeLibrary, writeSetting, writeWorkspace } from "../state/storage.ts";
import { jobOf, otherJobOf, type Workspace } from "../state/workspace.ts";
import { Controls } from "./controls.ts";
import { byId } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { LibraryBrowser } from "./library-browser.ts";
import { placeAround } from "./linking.ts";
import { complain, notify } from "./notices.ts";
import { OutputPane } from "./output-pane.ts";
import { type SourceEvents, SourcePane } from "./source-pane.ts";

function nameOf({ name }: { readonly name: string }): string {
  return name;
}

function errorsIn(diagnostics: readonly DiagnosticRecord[]): DiagnosticRecord[] {
  return diagnostics.filter(({ severity }: DiagnosticRecord): boolean => severity === "error");
}

function titlesOf({ compareWith, release, otherRelease }: Workspace): string[] {
  return compareWith === "source" ? ["Version A", "Version B"] : [`Java ${release}`, `Java ${otherRelease}`];
}

export class App {
  private readonly source: SourcePane;
  private readonly otherSource: SourcePane;
  private readonly browser: LibraryBrowser;
  private readonly output: OutputPane;
  private readonly controls: Controls = new Controls((change: Partial<Workspace>): void => this.update(change));
  private readonly status: HTMLElement = byId("status", HTMLElement);
  private otherSubject: string = "";
  private focus: Place | null = null;
  private isRendering: boolean = false;
  /** Counts changes, so that an answer can tell whether it is still current. */
  private revision: number = 0;
  /** Counts replaced workspaces, whose output has nothing to do with the next one's. */
  private generation: number = 0;
  private canSave: boolean = true;

  constructor(
    readonly engine: Engine,
    public workspace: Workspace,
    explain: (key: string) => void,
  ) {
    const describer =
      (job: () => Job): SourceEvents["describe"] =>
      (file: string, offset: number): Promise<NameFacts | null> =>
        engine.call("describeName", { job: job(), file, offset }).catch((): null => null);
    const shared = { explain, notify, closedLibrary: (name: string): void => this.removeLibrary(name) };
    this.source = new SourcePane(byId("source", HTMLElement), {
      ...shared,
      changed: (files: readonly SourceText[], subject: string): void => this.edit({ files, subject }),
      opened: (subject: string): void => this.update({ subject }),
      describe: describer((): Job => jobOf(this.workspace)),
      pointed: (at: { offset: number; line: number } | null, isCursor: boolean): void =>
        this.emphasize(at && placeAround(this.output.anchors, at.offset, at.line), isCursor ? "output" : null),
    });
    const openOther = (subject: string, otherFiles: readonly SourceText[]): void => {
      this.otherSubject = subject;
      this.edit({ otherFiles });
    };
    this.otherSource = new SourcePane(byId("other-source", HTMLElement), {
      ...shared,
      changed: (files: readonly SourceText[], subject: string): void => openOther(subject, files),
      opened: (subject: string): void => openOther(subject, this.workspace.otherFiles),
      describe: describer((): Job => otherJobOf(this.workspace)),
      pointed: (): void => undefined,
    });
    this.browser = new LibraryBrowser({
      chose: (className: string): void => this.update({ className }),
      changed: (library: Library): void => this.putLibrary(library),
    });
    this.output = new OutputPane({
      pointed: (place: Place | null, isCursor: boolean): void => this.emphasize(place, isCursor ? "source" : null),
      describe: (address: InstructionAddress): Promise<InstructionFacts | null> =>
        engine.call("describeInstruction", address).catch((): null => null),
    });
  }

  update(change: Partial<Workspace>): void {
    const next = { ...this.workspace, ...change };
    const libraries = this.engine.libraries.map(nameOf);
    if (![...next.files.map(nameOf), ...libraries].includes(next.subject)) next.subject = next.files[0].name;
    if (next.compareWith === "source" && next.otherFiles.length === 0) next.otherFiles = next.files;
    this.workspace = next;
    this.revision++;
    // The worker starts first, and compiles while the page draws and saves.
    if (!this.isRendering) void this.render();
    queueMicrotask((): void => this.save());
    this.controls.show(next);
    this.source.show(next.files, libraries, next.subject);
    this.browser.show(this.library());
    const showsOther = next.view === "compare" && next.compareWith === "source";
    this.otherSource.element.hidden = !showsOther;
    if (!showsOther) return;
    if (!next.otherFiles.map(nameOf).includes(this.otherSubject)) this.otherSubject = next.otherFiles[0].name;
    this.otherSource.show(next.otherFiles, [], this.otherSubject);
  }

  /** A change to the source, which makes it the user's own work. */
  edit(change: Partial<Workspace>): void {
    writeSetting("edited", "yes");
    this.update(change);
  }

  /** Opens an example or a link. The user's own work is set aside, not lost. */
  replace(workspace: Workspace): void {
    const earlier = this.workspace;
    const sourcesOf = ({ files, otherFiles }: Workspace): string => JSON.stringify([files, otherFiles]);
    if (sourcesOf(earlier) !== sourcesOf(workspace)) {
      if (readSetting("edited") === "yes" && writeWorkspace("earlier", earlier))
        notify("Your earlier work is kept under Examples.", (): void => this.edit(earlier));
      writeSetting("edited", "no");
      this.generation++;
    }
    this.update(workspace);
  }

  putLibrary(library: Library): void {
    const { libraries } = this.engine;
    const index = libraries.map(nameOf).indexOf(library.name);
    this.engine.libraries = index < 0 ? [...libraries, library] : libraries.with(index, library);
    writeLibrary(library).catch((): void =>
      notify(`${library.name} could not be saved, and will not survive a reload.`),
    );
    this.update({});
  }

  private removeLibrary(name: string): void {
    this.engine.libraries = this.engine.libraries.filter((library: Library): boolean => library.name !== name);
    deleteLibrary(name).catch((): void => undefined);
    this.update({});
  }

  private library(): Library | undefined {
    return this.engine.libraries.find(({ name }: Library): boolean => name === this.workspace.subject);
  }

  private save(): void {
    const isSaved = writeWorkspace("workspace", this.workspace);
    if (!isSaved && this.canSave) complain("The browser refuses to save this work, so it will not survive a reload.");
    this.canSave = isSaved;
    // The link in the address bar no longer says what the page shows.
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
  }

  /** Changes that come while the worker is busy are taken together, once it is free. */
  private async render(): Promise<void> {
    this.isRendering = true;
    document.body.ariaBusy = "true";
    for (let shown = -1; shown !== this.revision; ) {
      shown = this.revision;
      const { workspace, generation } = this;
      const { view, subject, className, method, passes } = workspace;
      const other = view === "compare" ? otherJobOf(workspace) : null;
      const started = performance.now();
      try {
        const request = { job: jobOf(workspace), other, view, subject, className, method, passes };
        const rendered = await this.engine.call("render", request);
        const isStillOpen = view === this.workspace.view && subject === this.workspace.subject;
        if (isStillOpen && generation === this.generation)
          this.present(workspace, rendered, performance.now() - started);
      } catch (error: unknown) {
        this.output.show({ kind: "message", text: `There is no result: ${messageOf(error)}.` }, "", []);
        this.source.annotate([], this.output.tints);
        this.setStatus("No result", true);
      }
    }
    this.isRendering = false;
    document.body.ariaBusy = "false";
  }

  private present(workspace: Workspace, rendered: Rendered, milliseconds: number): void {
    const { output, diagnostics, otherDiagnostics, className, summary } = rendered;
    const titles = titlesOf(workspace);
    const isLibrary = this.library() !== undefined;
    const topic = JSON.stringify([
      this.generation,
      workspace.view,
      workspace.subject,
      workspace.className,
      workspace.method,
    ]);
    const errors = errorsIn(diagnostics);
    const otherErrors = errors.length > 0 ? [] : errorsIn(otherDiagnostics);
    const otherFailure = otherErrors.length > 0 ? `${titles[1]} does not compile: ${otherErrors[0].message}` : null;
    this.focus = null;
    if (output !== null) {
      this.output.show(output, topic, titles);
      this.controls.showChoices(rendered, isLibrary);
    } else
      this.output.showNothing(otherFailure ?? "There is no output until the errors are fixed.", otherFailure ?? topic);
    if (isLibrary) this.browser.setClasses(rendered.classNames, className);
    // Offsets into an older text would mark the wrong places.
    if (workspace.files === this.workspace.files) this.source.annotate(diagnostics, this.output.tints);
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
    if (place === this.focus && reveals === null) return;
    this.focus = place;
    this.source.editor.emphasize(place, reveals === "source");
    this.output.emphasize(place, reveals === "output");
  }
}
