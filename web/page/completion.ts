// Completion in the editor, from the language service.

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Edit, Completion as Offer } from "../../src/service/types.ts";

const WORD: RegExp = /[\p{ID_Continue}$]*$/u;

/** What the declaration adds to the name: `(int index) String` for a method, a variable's type, a class's package. */
function detailOf({ name, kind, detail, owner }: Offer): string {
  if (kind === "keyword" || kind === "package") return "";
  if (["class", "interface", "enum", "record", "annotation"].includes(kind)) return ` ${owner ?? ""}`;
  const [, before, parameters = ""] =
    new RegExp(`^(.*?)(?<![\\w$])${name.replaceAll("$", "\\$")}(\\(.*\\)|(?= |$))`).exec(detail) ?? [];
  const type = (before ?? "").replace(
    /\b(?:public|protected|private|static|final|abstract|default|native|synchronized) /g,
    "",
  );
  return `${parameters} ${type}`.trimEnd();
}

function optionOf(offer: Offer, rank: number): Completion {
  const apply = (view: EditorView, option: Completion, from: number, to: number): void => {
    const [word, ...imports] = offer.edits;
    const spec = insertCompletionText(view.state, word.text, from, to);
    // An import lies before the word, so the letters typed since the offer was made have not moved its place.
    const changes = imports.map(({ start, end, text }: Edit) => ({ from: start, to: end, insert: text }));
    view.dispatch({ ...spec, annotations: pickedCompletion.of(option) }, { changes });
  };
  const type = offer.isDeprecated ? `${offer.kind} deprecated` : offer.kind;
  return { label: offer.name, detail: detailOf(offer), type, apply, boost: Math.max(-99, 99 - rank) };
}

/** `ask` gives null if the text has changed meanwhile. */
export function completion(ask: (offset: number) => Promise<readonly Offer[] | null>): Extension {
  const source = async ({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> => {
    const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    const word = WORD.exec(before)?.[0] ?? "";
    const isWanted = explicit || /^\D/.test(word) || /(?:(?<!\b\d+)\.|::|@)$/.test(before);
    if (!isWanted || /Comment|String|TextBlock|Character/.test(syntaxTree(state).resolveInner(pos, -1).name))
      return null;
    const offers = await ask(pos);
    // The service has picked and ordered them.
    return offers && { from: pos - word.length, options: offers.map(optionOf), filter: false };
  };
  return [
    autocompletion({ override: [source], maxRenderedOptions: 60 }),
    Prec.high(keymap.of([{ key: "Tab", run: acceptCompletion }])),
  ];
}
