// What the page says about a name, an instruction and a diagnostic.

import type { DiagnosticRecord } from "../../src/diagnostics/format/structured.ts";
import type { StepLocal } from "../../src/javap/method-steps.ts";
import type { InstructionFacts, NameFacts } from "../protocol.ts";
import { type Child, html, setChildren } from "./dom.ts";

const MARGIN: number = 8;
/** Clears the operands of most neighbouring instructions. */
const CLEARANCE: number = 160;

export function nameCard({ declaration, origin, here, documentation, declaredAt }: NameFacts): HTMLElement {
  const place = declaredAt === null ? "" : `, declared at ${declaredAt.file}:${declaredAt.line}`;
  return html("div", { class: "card name-card" }, [
    html("code", {}, [declaration]),
    here === null ? null : html("div", {}, [html("span", { class: "faint" }, ["here "]), html("code", {}, [here])]),
    documentation === null ? null : html("div", {}, [documentation]),
    html("div", { class: "faint" }, [origin + place]),
  ]);
}

export function diagnosticText({ message, details, help }: DiagnosticRecord): HTMLElement {
  return html("span", { class: "diagnostic" }, [
    html("span", {}, [message]),
    ...details.map((detail: string): Child => html("span", { class: "faint" }, [detail])),
    ...help.map((cure: string): Child => html("span", { class: "help" }, [html("b", {}, ["help "]), cure])),
  ]);
}

function slots(title: string, cells: readonly Child[][] | undefined): Child[] {
  if (cells === undefined) return [];
  const chips = cells.map((cell: Child[]): Child => html("code", { class: "chip" }, cell));
  return [
    html("dt", {}, [title]),
    html("dd", {}, chips.length === 0 ? [html("i", { class: "faint" }, ["empty"])] : chips),
  ];
}

export class InstructionTooltip {
  private readonly element: HTMLElement = html("div", { class: "card instruction-card", role: "tooltip", hidden: "" });

  constructor() {
    document.body.append(this.element);
  }

  /** Stands to the right of `beside` if there is room, so that it hides no code; otherwise below or above it. */
  show({ mnemonic, description, stackBefore, stack, locals }: InstructionFacts, beside: DOMRect): void {
    const { element } = this;
    const alone = (type: string): Child[] => [type];
    const local = ({ slot, name, type }: StepLocal): Child[] => [
      html("span", { class: "faint" }, [`${slot} `]),
      name === undefined ? type : `${type} ${name}`,
    ];
    setChildren(element, [
      html("div", {}, [html("code", { class: "mnemonic" }, [mnemonic]), " ", description]),
      html("dl", {}, [
        ...slots("stack before", stackBefore?.map(alone)),
        ...slots("stack after", stack?.map(alone)),
        ...slots("locals", locals?.map(local)),
      ]),
    ]);
    element.hidden = false;
    const { offsetWidth, offsetHeight } = element;
    const left = Math.min(beside.right + CLEARANCE, innerWidth - offsetWidth - 3 * MARGIN);
    const top = left > beside.right ? beside.top - MARGIN : beside.bottom + MARGIN;
    element.style.left = `${Math.max(MARGIN, left)}px`;
    element.style.top = `${top + offsetHeight > innerHeight ? beside.top - offsetHeight - MARGIN : top}px`;
  }

  hide(): void {
    this.element.hidden = true;
  }
}
