// The paused program: its threads and frames, one frame's operand stack and locals, and the objects that they reach.

import type { FrameState, Moment, ObjectState, ThreadState, Variable } from "../../src/vm/debug/types.ts";
import { button, type Child, html, setChildren } from "../page/dom.ts";
import { counted } from "../protocol.ts";

const TINT_COUNT: number = 6;

function section(title: string, children: readonly Child[]): HTMLElement {
  return html("section", { "aria-label": title }, [html("h3", {}, [title]), ...children]);
}

function nothing(words: string): HTMLElement {
  return html("p", { class: "faint" }, [words]);
}

function omitted(count: number, what: string): Child {
  return count === 0 ? null : nothing(`and ${counted(count, `more ${what}`)}`);
}

function isSameValue(a: Variable | undefined, b: Variable): boolean {
  return a?.text === b.text && a.object === b.object;
}

/** In the order in which they are met. */
function reachedFrom(roots: readonly Variable[], objects: readonly ObjectState[]): ObjectState[] {
  const byId = new Map(objects.map((object: ObjectState) => [object.id, object]));
  const reached = new Set<ObjectState>();
  const meet = (variables: readonly Variable[]): void => {
    for (const { object } of variables) {
      const state = byId.get(object ?? -1);
      if (state !== undefined) reached.add(state);
    }
  };
  meet(roots);
  for (const { parts } of reached) meet(parts);
  return [...reached];
}

export class MachineView {
  readonly element: HTMLElement = html("div", { id: "machine" });
  private moment: Moment | null = null;
  /** What was shown before, to mark what has changed. */
  private previous: Moment | null = null;

  constructor(private readonly selected: (frame: FrameState) => void) {
    const light = (target: EventTarget | null): void => {
      const id = target instanceof Element ? target.closest<HTMLElement>("[data-object]")?.dataset.object : undefined;
      for (const other of Array.from(this.element.querySelectorAll<HTMLElement>("[data-object]")))
        other.classList.toggle("pointed", other.dataset.object === id);
    };
    this.element.addEventListener("mouseover", ({ target }: MouseEvent): void => light(target));
    this.element.addEventListener("mouseleave", (): void => light(null));
  }

  /** Null once the program has ended. */
  show(moment: Moment | null): void {
    this.previous = this.moment;
    this.moment = moment;
    const thread = moment?.threads.find(({ id }: ThreadState): boolean => id === moment.thread);
    if (moment && thread) this.draw(moment, thread, 0);
    else
      setChildren(this.element, [html("p", { class: "message" }, ["The program has ended. You can still step back."])]);
  }

  private draw(moment: Moment, thread: ThreadState, index: number): void {
    const frame = thread.frames[index];
    const depthOf = (owner: ThreadState, at: number): number => owner.frames.length + owner.omittedFrames - at;
    const earlierThread = this.previous?.threads.find(({ id }: ThreadState): boolean => id === thread.id);
    const earlier = earlierThread?.frames.find(
      (other: FrameState, at: number) =>
        depthOf(earlierThread, at) === depthOf(thread, index) && other.title === frame.title,
    );
    const objects = reachedFrom([...frame.stack, ...frame.locals, ...moment.statics], moment.objects);
    const slots = frame.stack.map((slot: Variable, at: number): Child => {
      const isNew = earlier !== undefined && !isSameValue(earlier.stack[at], slot);
      return html("li", { class: isNew ? "changed" : "" }, [
        this.value(slot),
        html("span", { class: "faint" }, [slot.object === null ? slot.type : ""]),
      ]);
    });
    const scrolls = Array.from(this.element.children, ({ scrollTop }: Element): number => scrollTop);
    const hadFocus = this.element.contains(document.activeElement);
    setChildren(this.element, [
      html("div", {}, [
        section(
          "Threads and frames",
          moment.threads.map((other) => this.thread(moment, other, frame)),
        ),
      ]),
      html("div", {}, [
        section(index === 0 && thread.id === moment.thread ? "Next" : "At", [
          html("code", { class: "mnemonic" }, [frame.instruction]),
          nothing(frame.description),
        ]),
        section("Operand stack", [
          slots.length > 0 ? html("ol", { class: "operands" }, slots.reverse()) : nothing("empty"),
        ]),
      ]),
      html("div", {}, [
        section("Locals", [frame.locals.length > 0 ? this.table(frame.locals, earlier?.locals) : nothing("none")]),
        moment.statics.length > 0
          ? section("Static fields", [this.table(moment.statics, this.previous?.statics)])
          : null,
      ]),
      html("div", {}, [
        section("Objects", objects.length > 0 ? objects.map((object) => this.object(object)) : [nothing("none")]),
      ]),
    ]);
    for (const [at, top] of scrolls.entries()) this.element.children[at]?.scrollTo(0, top);
    if (hadFocus) this.element.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
    this.selected(frame);
  }

  private thread(moment: Moment, thread: ThreadState, chosen: FrameState): HTMLElement {
    const rows: Child[] = [];
    for (const [index, frame] of thread.frames.entries()) {
      const { title, line, isWatched } = frame;
      const parts = [html("code", {}, [title]), html("span", { class: "faint" }, [line > 0 ? `line ${line}` : ""])];
      if (isWatched)
        rows.push(
          button({ class: "call", "aria-current": String(frame === chosen) }, parts, (): void =>
            this.draw(moment, thread, index),
          ),
        );
      // Of the library's frames in a row, the one that the program called says most.
      else if (thread.frames[index + 1]?.isWatched !== false) rows.push(html("code", { class: "call faint" }, [title]));
    }
    return html("div", { class: thread.id === moment.thread ? "thread current" : "thread" }, [
      html("p", {}, [html("b", {}, [thread.name]), " ", html("span", { class: "faint" }, [thread.status])]),
      ...rows,
      omitted(thread.omittedFrames, "frame"),
    ]);
  }

  private table(variables: readonly Variable[], earlier: readonly Variable[] | undefined): HTMLElement {
    const rows = variables.map((variable: Variable): Child => {
      const isNew =
        earlier !== undefined &&
        !isSameValue(
          earlier.find(({ name, slot }) => (slot ?? name) === (variable.slot ?? variable.name)),
          variable,
        );
      return html("div", { class: "variable" }, [
        html("dt", { title: variable.type }, [
          variable.slot === undefined ? null : html("span", { class: "faint" }, [`${variable.slot} `]),
          variable.name,
        ]),
        html("dd", { class: isNew ? "changed" : "" }, [this.value(variable)]),
      ]);
    });
    return html("dl", { class: "variables" }, rows);
  }

  private value({ text, object }: Variable): HTMLElement {
    if (object === null)
      return html("code", { class: /^["']/.test(text) ? "string" : /^-?\d/.test(text) ? "number" : "" }, [text]);
    const reveal = (): void =>
      this.element.querySelector(`.object[data-object="${object}"]`)?.scrollIntoView({ block: "nearest" });
    return button(
      { class: `reference tint-${object % TINT_COUNT}`, "data-object": object, tabindex: -1 },
      [html("span", {}, [text]), `#${object}`],
      reveal,
    );
  }

  private object({ id, type, parts, omittedParts }: ObjectState): HTMLElement {
    const earlier = this.previous?.objects.find((object: ObjectState): boolean => object.id === id);
    const isArray = type.endsWith("]");
    return html("div", { class: `object tint-${id % TINT_COUNT}${isArray ? " array" : ""}`, "data-object": id }, [
      html("h4", {}, [`${type} #${id}`]),
      parts.length > 0 ? this.table(parts, earlier?.parts) : null,
      omitted(omittedParts, isArray ? "element" : "field"),
    ]);
  }
}
