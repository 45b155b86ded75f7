// Syntax colouring for Java, bytecode listings, the dump of bytes and JavaScript. The colours are in styles/code.css.

import { java } from "@codemirror/lang-java";
import { StreamLanguage, type StringStream, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, type EditorView } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { TextOutput } from "../protocol.ts";
import { matchMarks } from "./linking.ts";

const KEYWORD: RegExp =
  /^(?:public|protected|private|static|final|abstract|synchronized|native|volatile|default|class|interface|module|extends|implements|throws)(?= )/;

const SCRIPT_KEYWORD: RegExp =
  /^(?:break|case|catch|const|continue|default|do|else|for|function|if|let|new|null|return|switch|throw|try|undefined|var|while)\b/;

const CONTEXTUAL_KEYWORD: RegExp =
  /\b(?:record(?= +\w+ *[(<])|(?:non-)?sealed(?= \w)|(?:permits|when|yield)(?= +[\w("!]))/g;

/** The editor's Java grammar predates records, sealed classes and patterns. */
function contextualKeywords(): Extension {
  const mark = Decoration.mark({ class: "keyword contextual" });
  return matchMarks(CONTEXTUAL_KEYWORD, (_: RegExpExecArray, { state }: EditorView, offset: number) =>
    /Comment|String|TextBlock/.test(syntaxTree(state).resolveInner(offset, 1).name) ? null : mark,
  );
}

function scriptToken(stream: StringStream): string | null {
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(SCRIPT_KEYWORD)) return "keyword";
  if (stream.match(/^"[^"]*"/)) return "string";
  if (stream.match(/^\d[\w.]*/)) return "number";
  if (stream.match(/^[\w$]+(?=\()/)) return "labelName";
  if (!stream.match(/^[\w$]+/)) stream.next();
  return null;
}

function listingToken(stream: StringStream): string | null {
  if (stream.eatSpace()) return null;
  const before = stream.string.slice(0, Math.min(stream.pos, 80));
  if (/^ +\d+: $/.test(before) && stream.match(/^[a-z]\w*/)) return "macroName";
  if (/^ +$/.test(before) && stream.match(/^(?:\d+:|#\d+)/)) return "meta";
  if (/^ *$/.test(before) && stream.match(/^[A-Za-z][\w ]*:(?= |$)/)) return "meta";
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return "string";
  if (stream.match(KEYWORD)) return "keyword";
  if (stream.match(/^#?-?\d[\w.]*/)) return "number";
  if (stream.match(/^:\S+|^(?:[a-z]\w*\/)+/)) return "meta";
  if (stream.match(/^[\w$]+(?=\()/)) return "labelName";
  if (stream.match(/^[A-Z][\w$]*/)) return "typeName";
  if (!stream.match(/^[\w$]+/)) stream.next();
  return null;
}

function bytesToken(stream: StringStream): string | null {
  if (stream.sol() && stream.match(/^[0-9a-f]+/)) return "meta";
  if (stream.eatSpace()) return null;
  const bar = stream.string.indexOf("│");
  if (stream.pos < bar && stream.match(/^[^│]+/)) return "number";
  if (stream.pos === bar && stream.next()) return "meta";
  const isName = stream.string.slice(bar + 1, stream.pos).trim() === "";
  if (isName && stream.match(/^\S+(?: \S+)*/)) return stream.string.startsWith(" ") ? "keyword" : "macroName";
  stream.skipToEnd();
  return null;
}

export function language(name: TextOutput["language"] | "javascript"): Extension {
  const highlighter = tagHighlighter([
    { tag: [tags.keyword, tags.bool, tags.null, tags.standard(tags.typeName)], class: "keyword" },
    { tag: [tags.string, tags.character], class: "string" },
    { tag: tags.number, class: "number" },
    { tag: tags.comment, class: "comment" },
    { tag: tags.typeName, class: "type" },
    { tag: tags.macroName, class: "mnemonic" },
    { tag: [tags.labelName, tags.function(tags.variableName)], class: "function" },
    { tag: tags.meta, class: "faint" },
  ]);
  const parser =
    name === "java"
      ? [java(), contextualKeywords()]
      : StreamLanguage.define({ token: { bytes: bytesToken, listing: listingToken, javascript: scriptToken }[name] });
  return [parser, syntaxHighlighting(highlighter)];
}
