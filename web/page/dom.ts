// Builds elements. Strings always become text nodes or attribute values, never markup.

import type { Choice } from "../protocol.ts";

export type Child = Node | string | null;
type Attributes = Readonly<Record<string, string | number>>;

function fill<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  setChildren(element, children);
  return element;
}

export function setChildren(element: Element, children: readonly Child[]): void {
  element.replaceChildren();
  for (const child of children) if (child !== null) element.append(child);
}

export function html<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[K] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, children: readonly Child[] = []): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(
  attributes: Attributes,
  children: readonly Child[],
  action: (event: MouseEvent) => void,
): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, children);
  element.addEventListener("click", action);
  return element;
}

/** An element of index.html. */
export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no element ${id}`);
  return element;
}

/** Leaves an unchanged list alone, since the user may have it open. */
export function setChoices(select: HTMLSelectElement, choices: readonly Choice[], chosen: string): void {
  const identity = JSON.stringify(choices);
  if (select.dataset.choices !== identity) {
    select.dataset.choices = identity;
    setChildren(
      select,
      choices.map(({ value, label }: Choice): Child => html("option", { value }, [label])),
    );
  }
  select.value = chosen;
}

export function choicesOf(labels: Readonly<Record<string, string>>): Choice[] {
  return Object.entries(labels).map(([value, label]: [string, string]): Choice => ({ value, label }));
}

/** Replaces a row of tabs, and keeps the keyboard's focus in it. */
export function setTabs(row: HTMLElement, tabs: readonly Child[]): void {
  const hadFocus = row.contains(document.activeElement);
  setChildren(row, tabs);
  const selected = row.querySelector<HTMLElement>('[aria-selected="true"]');
  if (hadFocus) selected?.focus();
  // A file's tab has its × beside it.
  (selected?.closest(".file") ?? selected)?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export function tab(label: string, isSelected: boolean, choose: () => void): HTMLButtonElement {
  const attributes = { role: "tab", "aria-selected": String(isSelected), tabindex: isSelected ? 0 : -1 };
  const element = button(attributes, [label], choose);
  element.addEventListener("keydown", ({ key }: KeyboardEvent): void => {
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const all = Array.from(element.closest('[role="tablist"]')?.querySelectorAll<HTMLElement>('[role="tab"]') ?? []);
    if (step !== 0) all.at((all.indexOf(element) + step) % all.length)?.click();
  });
  return element;
}

/** Puts a field in the place of `element`, until Enter, Escape or leaving it. `finish` has to draw that place again. */
export function askForName(element: Element, label: string, name: string, finish: (typed: string) => void): void {
  const input = html("input", { value: name, "aria-label": label, spellcheck: "false" });
  input.addEventListener("keydown", (event: KeyboardEvent): void => {
    if (event.key !== "Escape" && event.key !== "Enter") return;
    event.preventDefault();
    if (event.key === "Escape") input.value = name;
    input.blur();
  });
  input.addEventListener("blur", (): void => finish(input.value.trim()), { once: true });
  element.replaceWith(input);
  input.focus();
  input.setSelectionRange(0, name.replace(/\.java$/, "").length);
}
