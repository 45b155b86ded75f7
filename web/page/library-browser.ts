// The classes of a dropped jar, as a list that can be filtered.

import { counted } from "../protocol.ts";
import type { JarReference } from "../state/shelf.ts";
import { byId, type Child, html, setChildren } from "./dom.ts";

/** More rows would make the page slow; the filter reaches the rest. */
const MAX_ROWS: number = 2000;

export interface LibraryEvents {
  chose(className: string): void;
  changed(library: JarReference): void;
}

export class LibraryBrowser {
  private readonly element: HTMLElement = byId("library", HTMLElement);
  private readonly filter: HTMLInputElement = byId("class-filter", HTMLInputElement);
  private readonly onClassPath: HTMLInputElement = byId("on-class-path", HTMLInputElement);
  private readonly list: HTMLSelectElement = byId("class-list", HTMLSelectElement);
  private library: JarReference | undefined = undefined;
  private classNames: readonly string[] = [];
  private chosen: string = "";

  constructor(events: LibraryEvents) {
    this.filter.addEventListener("input", (): void => this.draw());
    this.list.addEventListener("change", (): void => events.chose(this.list.value));
    this.onClassPath.addEventListener("change", (): void => {
      if (this.library !== undefined) events.changed({ ...this.library, isOnClassPath: this.onClassPath.checked });
    });
  }

  show(library: JarReference | undefined): void {
    if (library?.id !== this.library?.id) {
      this.filter.value = "";
      this.classNames = [];
      this.draw();
    }
    this.library = library;
    this.element.hidden = library === undefined;
    this.onClassPath.checked = library?.isOnClassPath ?? false;
  }

  setClasses(classNames: readonly string[], chosen: string): void {
    const isNew = this.classNames.length === 0;
    this.classNames = classNames;
    this.chosen = chosen;
    if (isNew) this.draw();
    else this.list.value = chosen;
  }

  private draw(): void {
    const wanted = this.filter.value.trim().toLowerCase().replaceAll(".", "/");
    const matches = this.classNames.filter((name: string): boolean => name.toLowerCase().includes(wanted));
    const packages = new Map<string, HTMLElement>();
    for (const value of matches.slice(0, MAX_ROWS)) {
      const slash = value.lastIndexOf("/");
      const label = slash < 0 ? "unnamed package" : value.slice(0, slash).replaceAll("/", ".");
      const group = packages.get(label) ?? html("optgroup", { label });
      group.append(html("option", { value }, [value.slice(slash + 1)]));
      packages.set(label, group);
    }
    const hidden = matches.length - MAX_ROWS;
    const rest: Child = hidden > 0 ? html("option", { disabled: "" }, [`${hidden} more: type a filter`]) : null;
    setChildren(this.list, [...packages.values(), rest]);
    this.list.value = this.chosen;
    this.filter.placeholder = `Filter ${counted(this.classNames.length, "class", "classes")}`;
  }
}
