// The buttons, keys and slider that move a paused program forward and back.

import type { Move } from "../../src/vm/debug/types.ts";
import { button, type Child, html } from "../page/dom.ts";
import { type IconName, icon } from "../page/icons.ts";

export interface StepperEvents {
  move(move: Move): void;
  seek(time: number): void;
  pause(): void;
}

interface Action extends Omit<Move, "unit"> {
  readonly label: string;
  readonly icon: IconName;
  readonly key: string;
}

/** Alt turns each key round. */
const FORWARD: readonly Action[] = [
  { label: "Step into", icon: "into", key: "F11", depth: "into", isBackward: false },
  { label: "Step over", icon: "over", key: "F10", depth: "over", isBackward: false },
  { label: "Step out", icon: "out", key: "Shift-F11", depth: "out", isBackward: false },
  { label: "Continue", icon: "resume", key: "F7", depth: "breakpoint", isBackward: false },
];

const BACKWARD: readonly Action[] = [
  { label: "Back to a breakpoint or the start", icon: "resume", key: "Alt-F7", depth: "breakpoint", isBackward: true },
  { label: "Step back out", icon: "out", key: "Alt-Shift-F11", depth: "out", isBackward: true },
  { label: "Step back over", icon: "over", key: "Alt-F10", depth: "over", isBackward: true },
  { label: "Step back", icon: "into", key: "Alt-F11", depth: "into", isBackward: true },
];

/** With the focus on one of the buttons, the arrows stand for these keys. */
const ARROWS: ReadonlyMap<string, string> = new Map([
  ["ArrowRight", "F11"],
  ["ArrowDown", "F10"],
  ["ArrowLeft", "Alt-F11"],
  ["ArrowUp", "Alt-F10"],
]);

export class Stepper {
  readonly element: HTMLElement;
  private readonly buttons: Map<Action, HTMLButtonElement> = new Map();
  private readonly unit: HTMLSelectElement;
  private readonly slider: HTMLInputElement = html("input", {
    type: "range",
    min: 0,
    value: 0,
    "aria-label": "Time, in instructions",
  });
  private readonly pause: HTMLButtonElement;

  constructor(private readonly events: StepperEvents) {
    const option = (value: Move["unit"]): Child => html("option", { value }, [`by ${value}`]);
    this.unit = html("select", { "aria-label": "Size of a step" }, [option("line"), option("instruction")]);
    this.pause = button({ class: "icon", "aria-label": "Pause", title: "Pause" }, [icon("pause")], events.pause);
    const group = (actions: readonly Action[]): Child[] => actions.map((action: Action): Child => this.button(action));
    this.element = html("div", { class: "stepper", role: "toolbar", "aria-label": "Stepping" }, [
      html("span", { class: "backward" }, group(BACKWARD)),
      html("span", {}, [...group(FORWARD), this.pause]),
      this.unit,
      this.slider,
    ]);
    this.slider.addEventListener("input", (): void => events.seek(Number(this.slider.value)));
    addEventListener("keydown", (event: KeyboardEvent): void => {
      const key = `${event.altKey ? "Alt-" : ""}${event.shiftKey ? "Shift-" : ""}${event.key}`;
      const isOnButton = event.target instanceof HTMLButtonElement && this.element.contains(event.target);
      const meant = (isOnButton && ARROWS.get(key)) || key;
      const action = [...FORWARD, ...BACKWARD].find((candidate: Action): boolean => candidate.key === meant);
      if (action === undefined || this.element.offsetParent === null) return;
      event.preventDefault();
      this.act(action);
    });
  }

  set stepsBy(unit: Move["unit"]) {
    this.unit.value = unit;
  }

  /** The buttons stay focusable when they cannot act, so that the keyboard keeps its place. */
  showTime(time: number, horizon: number, hasEnded: boolean): void {
    this.slider.max = String(horizon);
    if (!this.slider.matches(":active")) this.slider.value = String(time);
    for (const [{ isBackward }, element] of this.buttons)
      element.ariaDisabled = String(isBackward ? time === 0 : hasEnded);
    this.pause.ariaDisabled = "true";
  }

  focus(): void {
    this.buttons.get(FORWARD[0])?.focus();
  }

  showRunning(): void {
    this.pause.ariaDisabled = "false";
  }

  private act(action: Action): void {
    const { isBackward, depth } = action;
    if (this.buttons.get(action)?.ariaDisabled === "true") return;
    this.events.move({ isBackward, depth, unit: this.unit.value === "line" ? "line" : "instruction" });
  }

  private button(action: Action): HTMLElement {
    const attributes = { class: "icon", "aria-label": action.label, title: `${action.label} (${action.key})` };
    const element = button(attributes, [icon(action.icon)], (): void => this.act(action));
    this.buttons.set(action, element);
    return element;
  }
}
