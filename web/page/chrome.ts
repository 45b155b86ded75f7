// The frame around the panes: the theme, dropping files, the keys that run, and closing dialogs.

import { readSetting, writeSetting } from "../state/settings.ts";
import { byId } from "./dom.ts";
import { icon } from "./icons.ts";

export function setUpTheme(): void {
  const { dataset } = document.documentElement;
  const saved = readSetting("theme");
  if (saved !== null) dataset.theme = saved;
  byId("theme", HTMLButtonElement).addEventListener("click", (): void => {
    const current = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
    dataset.theme = current === "dark" ? "light" : "dark";
    writeSetting("theme", dataset.theme);
  });
}

export function setUpOpening(open: (files: readonly File[]) => void): void {
  const picker = byId("picker", HTMLInputElement);
  byId("open", HTMLButtonElement).addEventListener("click", (): void => picker.click());
  picker.addEventListener("change", (): void => {
    open(Array.from(picker.files ?? []));
    picker.value = "";
  });
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // In the capture phase, so that the editor does not paste the file as text.
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") open(Array.from(event.dataTransfer.files));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}

export function setUpRunning(run: (steps: boolean) => void): void {
  for (const name of ["run", "step"] as const) {
    byId(name, HTMLButtonElement).prepend(icon(name));
    byId(name, HTMLButtonElement).addEventListener("click", (): void => run(name === "step"));
  }
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || document.querySelector("dialog[open]")) return;
    // In the capture phase, so that the editor does not start a new line.
    event.preventDefault();
    event.stopPropagation();
    run(event.shiftKey);
  };
  addEventListener("keydown", onKey, true);
}

export function setUpDialogs(): void {
  for (const dialog of Array.from(document.querySelectorAll("dialog"))) {
    dialog.querySelector(".close")?.addEventListener("click", (): void => dialog.close());
    // A search field would otherwise take the first Escape for itself.
    dialog.addEventListener("keydown", ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key === "Escape" && !defaultPrevented) dialog.close();
    });
    dialog.addEventListener("click", ({ target }: MouseEvent): void => {
      if (target === dialog) dialog.close();
    });
  }
}
