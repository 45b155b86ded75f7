// Short messages at the foot of the page.

import { button, byId, html } from "./dom.ts";

const SHOWN_MS: number = 8000;

function post(kind: string, text: string, undo?: () => void): HTMLElement {
  const notices = byId("notices", HTMLElement);
  const notice = html("div", { class: `notice ${kind}` }, [
    html("span", {}, [text]),
    undo === undefined ? null : button({ class: "link" }, ["Undo"], undo),
    html("button", { class: "icon", type: "button", "aria-label": "Dismiss" }, ["×"]),
  ]);
  notice.addEventListener("click", ({ target }: MouseEvent): void => {
    if (target instanceof HTMLButtonElement) notice.remove();
  });
  while (notices.children.length > 2) notices.firstElementChild?.remove();
  notices.append(notice);
  return notice;
}

export function notify(text: string, undo?: () => void): void {
  const notice = post("", text, undo);
  setTimeout((): void => notice.remove(), SHOWN_MS);
}

/** Stays until it is dismissed. */
export function complain(text: string): void {
  post("error", text);
}
