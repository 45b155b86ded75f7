// While the arguments of a call are typed, a tooltip shows what the method takes.

import { type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { EditorView, keymap, showTooltip, type Tooltip, type ViewUpdate } from "@codemirror/view";
import type { Signature, Signatures } from "../../src/service/types.ts";
import { counted } from "../protocol.ts";
import { type Child, html } from "./dom.ts";

const MOST_SHOWN: number = 5;

const shown = StateEffect.define<Tooltip | null>();

const tooltip: StateField<Tooltip | null> = StateField.define<Tooltip | null>({
  create: (): null => null,
  update: (old: Tooltip | null, { effects, changes }: Transaction): Tooltip | null => {
    for (const effect of effects) if (effect.is(shown)) return effect.value;
    return old === null || changes.empty ? old : { ...old, pos: changes.mapPos(old.pos) };
  },
  provide: (field: StateField<Tooltip | null>): Extension => showTooltip.from(field),
});

function signatureLine({ label, parameters }: Signature, argument: number, isActive: boolean): Child {
  // Further arguments all go to a last parameter of variable arity.
  const index = parameters.at(-1)?.includes("...") ? Math.min(argument, parameters.length - 1) : argument;
  let start = label.indexOf("(");
  for (const earlier of parameters.slice(0, index)) start = label.indexOf(earlier, start) + earlier.length;
  const parameter = parameters[index] ?? "";
  start = label.indexOf(parameter, start);
  const parts = [label.slice(0, start), html("b", {}, [parameter]), label.slice(start + parameter.length)];
  return html("code", { class: isActive ? "" : "faint" }, parts);
}

function card({ signatures, activeSignature, activeParameter }: Signatures): HTMLElement {
  const active = signatures[activeSignature];
  const others = signatures.filter((other: Signature): boolean => other !== active);
  const hidden = others.length - (MOST_SHOWN - 1);
  return html("div", { class: "card signature-card" }, [
    ...[active, ...others]
      .slice(0, MOST_SHOWN)
      .map((one: Signature) => signatureLine(one, activeParameter, one === active)),
    hidden > 0 ? html("span", { class: "faint" }, [`and ${counted(hidden, "more overload")}`]) : null,
    active.documentation,
  ]);
}

export function signatureHelp(ask: (offset: number) => Promise<Signatures | null>): Extension {
  let turn = 0;
  const close = (view: EditorView): boolean => {
    turn++;
    if (view.state.field(tooltip, false)) view.dispatch({ effects: shown.of(null) });
    return false;
  };
  const open = async (view: EditorView): Promise<void> => {
    const own = ++turn;
    const { state } = view;
    const { head } = state.selection.main;
    const answer = await ask(head);
    if (own !== turn) return;
    if (view.state.doc !== state.doc) return open(view);
    const pos = view.state.field(tooltip)?.pos ?? head;
    const dom = answer?.signatures.length ? card(answer) : null;
    view.dispatch({
      effects: shown.of(
        dom && { pos: Math.max(pos, state.doc.lineAt(head).from), above: true, create: () => ({ dom }) },
      ),
    });
  };
  const updated = ({ view, state, docChanged, selectionSet, transactions }: ViewUpdate): void => {
    const { head } = state.selection.main;
    const isTyped = transactions.some((transaction: Transaction): boolean => transaction.isUserEvent("input.type"));
    const isOpening = isTyped && /[(,]/.test(state.sliceDoc(head - 1, head));
    // The workspace takes the new text in this same update, and must have it before it is asked.
    if (isOpening || (state.field(tooltip) !== null && (docChanged || selectionSet)))
      queueMicrotask(() => void open(view));
  };
  const onKey = (view: EditorView): boolean => {
    void open(view);
    return true;
  };
  return [
    tooltip,
    EditorView.updateListener.of(updated),
    EditorView.domEventHandlers({ blur: (_: FocusEvent, view: EditorView): void => queueMicrotask(() => close(view)) }),
    keymap.of([
      { key: "Escape", run: close },
      { key: "Mod-Shift-Space", run: onKey },
    ]),
  ];
}
