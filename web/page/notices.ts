// Short messages at the foot of the page.

import { messageOf } from "../protocol.ts";
import { button, byId, html } from "./dom.ts";

const SHOWN_MS: number = 8000;

export interface Remedy {
  readonly label: string;
  run(): void;
}

function post(kind: string, text: string, remedy?: Remedy): HTMLElement {
  const notices = byId("notices", HTMLElement);
  const notice = html("div", { class: `notice ${kind}` }, [
    html("span", {}, [text]),
    remedy === undefined ? null : button({ class: "link" }, [remedy.label], remedy.run),
    html("button", { class: "icon", type: "button", "aria-label": "Dismiss" }, ["×"]),
  ]);
  notice.addEventListener("click", ({ target }: MouseEvent): void => {
    if (target instanceof HTMLButtonElement) notice.remove();
  });
  while (notices.children.length > 2)
    (notices.querySelector(".notice:not(.error)") ?? notices.firstElementChild)?.remove();
  notices.append(notice);
  return notice;
}

export function notify(text: string, remedy?: Remedy): void {
  const notice = post("", text, remedy);
  setTimeout((): void => notice.remove(), SHOWN_MS);
}

/** Stays until it is dismissed. */
export function complain(text: string): void {
  post("error", text);
}

/** `failure` starts the complaint if the action throws. */
export async function attempt(failure: string, action: () => void | Promise<void>): Promise<void> {
  try {
    await action();
  } catch (error: unknown) {
    complain(`${failure}: ${messageOf(error)}.`);
  }
}
