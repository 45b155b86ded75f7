// The pane under the others, with the console, the paused program and the profile.

import { button, byId, html, setChildren, setTabs, tab } from "../page/dom.ts";
import { icon } from "../page/icons.ts";
import { enlarge, enlargeButton } from "../page/panes.ts";

export interface DockParts {
  readonly console: HTMLElement;
  readonly profile: HTMLElement;
  readonly machine: HTMLElement;
  readonly stepper: HTMLElement;
}

export interface DockEvents {
  stop(): void;
  close(): void;
  changedArguments(text: string): void;
}

export type Tone = "busy" | "paused" | "fine" | "failed";

const TABS = { machine: "Machine", console: "Console", profile: "Profile" } as const;
export type DockTab = keyof typeof TABS;

export class Dock {
  readonly args: HTMLInputElement = html("input", {
    id: "arguments",
    placeholder: "Arguments",
    "aria-label": "Arguments of the program",
    spellcheck: "false",
    autocapitalize: "off",
  });
  private readonly element: HTMLElement = byId("dock", HTMLElement);
  private readonly tabs: HTMLElement = html("div", {
    class: "tabs",
    role: "tablist",
    "aria-label": "Views of the run",
  });
  private readonly status: HTMLElement = html("span", { id: "run-status", role: "status" });
  private readonly progress: HTMLProgressElement = html("progress", {
    hidden: "",
    "aria-label": "Loading the class library",
  });
  private readonly stop: HTMLElement;

  constructor(parts: DockParts, events: DockEvents) {
    this.stop = button({ id: "stop" }, [icon("stop"), "Stop"], events.stop);
    const close = button({ class: "icon", "aria-label": "Close the console", title: "Close" }, ["×"], events.close);
    this.args.addEventListener("input", (): void => events.changedArguments(this.args.value));
    setChildren(this.element, [
      html("div", { class: "bar" }, [
        this.tabs,
        parts.stepper,
        this.args,
        this.progress,
        this.status,
        this.stop,
        enlargeButton(this.element),
        close,
      ]),
      html("div", { class: "dock-body" }, [parts.machine, parts.profile, parts.console]),
    ]);
  }

  get showsStepping(): boolean {
    return this.element.classList.contains("stepping");
  }

  open(isStepping: boolean): void {
    const keepsTab = !this.element.hidden && !isStepping && this.element.dataset.tab === "profile";
    this.element.hidden = false;
    if (!this.element.classList.contains("enlarged")) enlarge(null);
    this.setStepping(isStepping);
    this.choose(keepsTab ? "profile" : isStepping ? "machine" : "console");
  }

  close(): void {
    this.element.hidden = true;
    enlarge(null);
  }

  setStepping(isStepping: boolean): void {
    this.element.classList.toggle("stepping", isStepping);
    const shown = this.element.dataset.tab as DockTab;
    this.choose(shown === "machine" && !isStepping ? "console" : shown);
  }

  /** Where the console has no room beside the other views, it takes their place. */
  revealConsole(): void {
    if (byId("console", HTMLElement).offsetParent === null) this.choose("console");
  }

  /** `share` is how much of a download has arrived. */
  setStatus(text: string, tone: Tone, canStop: boolean, share: number | null = null): void {
    this.status.textContent = text;
    this.status.className = tone;
    this.stop.hidden = !canStop;
    this.progress.hidden = share === null;
    this.progress.value = share ?? 0;
  }

  private choose(chosen: DockTab): void {
    this.element.dataset.tab = chosen;
    const names = (Object.keys(TABS) as DockTab[]).filter((name: DockTab) => this.showsStepping || name !== "machine");
    setTabs(
      this.tabs,
      names.map((name: DockTab) => tab(TABS[name], name === chosen, (): void => this.choose(name))),
    );
  }
}
