// The controls that each mirror a setting of the workspace: the compiler's options, the view, and the view's options.

import { CLASS_FILE, LOOPS, PASSES, type Pass, selectPasses } from "../../src/desugar/passes.ts";
import type { Choice, Rendered, ViewName } from "../protocol.ts";
import { releaseOf } from "../state/jobs.ts";
import { CONCATENATIONS, NEWEST_RELEASE, OLDEST_RELEASE, VIEWS, type Workspace } from "../state/workspace.ts";
import { button, byId, type Child, choicesOf, html, setChildren, setChoices, setTabs, tab } from "./dom.ts";

const VIEWS_OF_ONE_CLASS: readonly ViewName[] = ["bytecode", "javap", "graph", "bytes"];

function releases(): Choice[] {
  return Array.from({ length: NEWEST_RELEASE - OLDEST_RELEASE + 1 }, (_: unknown, index: number): Choice => {
    const value = String(NEWEST_RELEASE - index);
    return { value, label: `Java ${value}` };
  });
}

function nameOf({ name }: Pass): string {
  return name;
}

/** The pass and all that it cannot do without. */
function closureOf(pass: Pass): string[] {
  if (pass === CLASS_FILE) return [...PASSES, pass].map(nameOf);
  return (pass === LOOPS ? [pass] : selectPasses([pass.name])).map(nameOf);
}

export class Controls {
  private readonly release: HTMLSelectElement = byId("release", HTMLSelectElement);
  private readonly concatenation: HTMLSelectElement = byId("concatenation", HTMLSelectElement);
  private readonly debug: HTMLInputElement = byId("debug", HTMLInputElement);
  private readonly options: HTMLInputElement = byId("options", HTMLInputElement);
  private readonly views: HTMLElement = byId("views", HTMLElement);
  private readonly className: HTMLSelectElement = byId("class", HTMLSelectElement);
  private readonly method: HTMLSelectElement = byId("method", HTMLSelectElement);
  private readonly against: HTMLSelectElement = byId("against", HTMLSelectElement);
  private readonly passes: HTMLElement = byId("passes", HTMLElement);
  private readonly passBoxes: Map<Pass, HTMLInputElement> = new Map();
  private shownView: ViewName | null = null;

  constructor(
    private readonly update: (change: Partial<Workspace>) => void,
    chooseRelease: (release: number) => void,
  ) {
    const on = (control: HTMLInputElement | HTMLSelectElement, read: (value: string) => Partial<Workspace>): void =>
      control.addEventListener("change", (): void => update(read(control.value)));
    this.release.addEventListener("change", (): void => chooseRelease(Number(this.release.value)));
    on(this.concatenation, (concatenation: string): Partial<Workspace> => ({ concatenation }));
    on(this.debug, (): Partial<Workspace> => ({ debug: this.debug.checked }));
    on(this.options, (options: string): Partial<Workspace> => ({ options }));
    on(this.className, (className: string): Partial<Workspace> => ({ className }));
    on(this.method, (method: string): Partial<Workspace> => ({ method }));
    on(
      this.against,
      (value: string): Partial<Workspace> =>
        value === "source" ? { compareWith: value } : { compareWith: "release", otherRelease: Number(value) },
    );
    const preset = (label: string, passes: readonly Pass[]): Child =>
      button({ class: "link" }, [label], (): void => update({ passes: passes.map(nameOf) }));
    const boxes = [...PASSES, LOOPS, CLASS_FILE].map((pass: Pass): Child => this.passBox(pass));
    setChildren(this.passes, [...boxes, preset("usual", PASSES), preset("none", [])]);
  }

  show(workspace: Workspace): void {
    const { view } = workspace;
    setChoices(this.release, releases(), String(releaseOf(workspace)));
    setChoices(this.concatenation, choicesOf(CONCATENATIONS), workspace.concatenation);
    const against = workspace.compareWith === "source" ? "source" : String(workspace.otherRelease);
    setChoices(this.against, [{ value: "source", label: "a second version of the source" }, ...releases()], against);
    this.debug.checked = workspace.debug;
    if (document.activeElement !== this.options) this.options.value = workspace.options;
    for (const [pass, box] of this.passBoxes) box.checked = workspace.passes.includes(pass.name);
    if (view === this.shownView) return;
    this.shownView = view;
    const viewTab = (name: ViewName): Child => tab(VIEWS[name], name === view, (): void => this.update({ view: name }));
    setTabs(this.views, (Object.keys(VIEWS) as ViewName[]).map(viewTab));
    this.passes.hidden = view !== "desugared";
    this.reveal(this.against, view === "compare");
    if (view !== "graph") this.reveal(this.method, false);
    if (!VIEWS_OF_ONE_CLASS.includes(view)) this.reveal(this.className, false);
  }

  /** The classes of a library have a list of their own. */
  showChoices({ classNames, className, methods, method }: Rendered, isLibrary: boolean): void {
    const names = isLibrary ? [] : classNames.map((value: string): Choice => ({ value, label: value }));
    setChoices(this.className, [{ value: "", label: `all ${names.length}` }, ...names], className);
    setChoices(this.method, methods, method);
    this.reveal(this.className, names.length > 1 && VIEWS_OF_ONE_CLASS.includes(this.shownView ?? "bytecode"));
    this.reveal(this.method, methods.length > 0);
  }

  private reveal(control: HTMLElement, isShown: boolean): void {
    control.closest("label")?.toggleAttribute("hidden", !isShown);
  }

  private passBox(pass: Pass): HTMLElement {
    const box = html("input", { type: "checkbox" });
    box.addEventListener("change", (): void => {
      const isOn = (other: Pass): boolean =>
        box.checked
          ? this.passBoxes.get(other)?.checked || closureOf(pass).includes(other.name)
          : this.passBoxes.get(other)?.checked === true && !closureOf(other).includes(pass.name);
      this.update({ passes: [...this.passBoxes.keys()].filter(isOn).map(nameOf) });
    });
    this.passBoxes.set(pass, box);
    return html("label", { class: "toggle", title: pass.summary }, [
      box,
      pass === CLASS_FILE ? "enums, records, indy" : pass.name,
    ]);
  }
}
