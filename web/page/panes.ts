// The sizes of the panes: the dividers between them, and enlarging one to fill the page.

import { button, byId } from "./dom.ts";
import { icon } from "./icons.ts";

/** `property` gets the share, in percent, of what lies before the divider. */
function setUpDivider(divider: HTMLElement, property: string): void {
  const frame = divider.parentElement ?? divider;
  const isUpright = (): boolean => divider.offsetHeight > divider.offsetWidth;
  const moveTo = (percent: number): void => {
    const bounded = Math.round(Math.min(85, Math.max(15, percent)) * 10) / 10;
    divider.ariaValueNow = String(bounded);
    frame.style.setProperty(property, `${bounded}%`);
  };
  divider.addEventListener("pointerdown", (event: PointerEvent): void => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = frame.getBoundingClientRect();
    if (divider.hasPointerCapture(pointerId))
      moveTo(100 * (isUpright() ? (clientX - left) / width : (clientY - top) / height));
  });
  divider.addEventListener("focus", (): void => {
    divider.ariaOrientation = isUpright() ? "vertical" : "horizontal";
  });
  divider.addEventListener("keydown", ({ key }: KeyboardEvent): void => {
    if (key.startsWith("Arrow")) moveTo(Number(divider.ariaValueNow) + (/Left|Up/.test(key) ? -4 : 4));
  });
}

export function enlarge(pane: Element | null): void {
  for (const other of Array.from(document.querySelectorAll(".frame"))) {
    other.classList.toggle("enlarged", other === pane);
    other.querySelector(".enlarge")?.setAttribute("aria-pressed", String(other === pane));
  }
}

export function enlargeButton(pane: Element): HTMLElement {
  const attributes = { class: "icon enlarge", "aria-label": "Enlarge", title: "Enlarge", "aria-pressed": "false" };
  return button(attributes, [icon("enlarge")], (): void => enlarge(pane.classList.contains("enlarged") ? null : pane));
}

export function setUpPanes(): void {
  setUpDivider(byId("divider", HTMLElement), "--split");
  setUpDivider(byId("dock-divider", HTMLElement), "--dock");
  for (const pane of Array.from(document.querySelectorAll(".frame")))
    pane.querySelector(".bar")?.append(enlargeButton(pane));
}
