// What the editor needs only once someone types. Loaded when it first gets the focus.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Question, ResultOf } from "../protocol.ts";
import { completion } from "./completion.ts";
import { signatureHelp } from "./signature-help.ts";

export function typingAids(
  ask: <K extends Question>(question: K, offset: number) => Promise<ResultOf<K> | null>,
): Extension {
  return [
    closeBrackets(),
    Prec.high(keymap.of(closeBracketsKeymap)),
    completion((offset: number) => ask("completions", offset)),
    signatureHelp((offset: number) => ask("signatures", offset)),
  ];
}
