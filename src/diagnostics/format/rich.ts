// The layout for people at a terminal: colour, underlined spans, related places and help.

import type { SourceFile, Span } from "../../text/source-file.ts";
import type { Diagnostic, Severity } from "../diagnostic.ts";
import { Wording } from "./message.ts";
import { harmless } from "./plain.ts";

const SEVERITY_STYLES: Readonly<Record<Severity, string>> = { error: "1;31", warning: "1;33", note: "1;32" };
const BOLD = "1";
const MARGIN_STYLE = "1;34";
const HELP_STYLE = "1;36";
/** A longer line is cut down to the part around its mark. */
const MAX_LINE = 140;

function isWide(character: string): boolean {
  return /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u.test(
    character,
  );
}

type Paint = (style: string, text: string) => string;

interface Mark {
  readonly file: SourceFile;
  readonly span: Span;
  readonly line: number;
  /** Null for the diagnostic's own place. */
  readonly label: string | null;
}

function displayed(text: string): string {
  return harmless(text).replaceAll("\t", "    ");
}

/** The number of terminal cells that a text takes. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of displayed(text)) width += isWide(character) ? 2 : /\p{Mn}|\p{Cf}/u.test(character) ? 0 : 1;
  return width;
}

/** The line of a mark, and the underline for it. Of a span over several lines, the caret's line is shown. */
function excerpt({ file, span, line, label }: Mark): [source: string, indent: string, underline: string] {
  const lineStart = file.lineStart(line);
  const whole = file.lineText(line);
  const cut = whole.length > MAX_LINE ? Math.max(0, span.pos - lineStart - MAX_LINE / 2) : 0;
  const text = (cut > 0 ? "…" : "") + whole.slice(cut + Math.sign(cut), cut + MAX_LINE);
  const caret = span.pos - lineStart - cut;
  const from = Math.min(caret, Math.max(span.start - lineStart - cut, text.search(/\S|$/)));
  // A bare position stands for the word there.
  const wordLength = span.start === span.end ? (/^\.?[\p{L}\d_$]+/u.exec(text.slice(caret))?.[0].length ?? 0) : 0;
  const to = Math.min(span.end + wordLength - lineStart - cut, text.trimEnd().length);
  const underline = (label === null ? "^" : "-").repeat(Math.max(1, widthOf(text.slice(from, Math.max(from, to)))));
  const source = displayed(text) + (whole.length > cut + MAX_LINE ? "…" : "");
  return [source, " ".repeat(widthOf(text.slice(0, from))), underline];
}

function marksOf(diagnostic: Diagnostic, wording: Wording): Mark[] {
  const marks: Mark[] = [];
  const add = (file: SourceFile | null, span: Span | null, label: string | null): void => {
    if (file !== null && span !== null && span.pos >= 0) marks.push({ file, span, line: file.lineOf(span.pos), label });
  };
  add(diagnostic.file, diagnostic.span, null);
  for (const { file, span, label } of diagnostic.related) add(file, span, harmless(wording.text(label)));
  return marks;
}

function formatMarks(marks: readonly Mark[], margin: string, style: string, paint: Paint): string[] {
  const lines: string[] = [];
  const bar = paint(MARGIN_STYLE, `${margin} |`);
  for (const file of new Set(marks.map((mark: Mark): SourceFile => mark.file))) {
    const inFile = marks.filter((mark: Mark): boolean => mark.file === file);
    const place = `${harmless(file.path)}:${inFile[0].line}:${inFile[0].span.pos - file.lineStart(inFile[0].line) + 1}`;
    lines.push(`${margin}${paint(MARGIN_STYLE, lines.length === 0 ? "-->" : ":::")} ${place}`, bar);
    let previous = "";
    let previousLine = 0;
    for (const mark of inFile.sort((a: Mark, b: Mark): number => a.span.pos - b.span.pos)) {
      const [source, indent, underline] = excerpt(mark);
      const numbered = `${paint(MARGIN_STYLE, `${String(mark.line).padStart(margin.length)} |`)} ${source}`;
      if (previousLine > 0 && mark.line > previousLine + 1) lines.push(paint(MARGIN_STYLE, "..."));
      if (numbered !== previous) lines.push(numbered);
      const note = mark.label === null ? paint(style, underline) : paint(MARGIN_STYLE, `${underline} ${mark.label}`);
      lines.push(`${bar} ${indent}${note}`);
      previous = numbered;
      previousLine = mark.line;
    }
  }
  return lines;
}

export function formatRich(diagnostic: Diagnostic, usesColor: boolean): string {
  const paint = (style: string, text: string): string => (usesColor ? `\x1b[${style}m${text}\x1b[0m` : text);
  const { severity, category, key } = diagnostic;
  const wording = new Wording(diagnostic);
  const [headline, ...rest] = harmless(wording.message).split("\n");
  const marks = marksOf(diagnostic, wording);
  const margin = " ".repeat(String(Math.max(0, ...marks.map((mark: Mark): number => mark.line))).length);
  const style = SEVERITY_STYLES[severity];
  const lines = [
    paint(style, severity === "note" ? severity : `${severity}[${key}]`) + paint(BOLD, `: ${headline}`),
    ...formatMarks(marks, margin, style, paint),
  ];
  const addFooter = (labelStyle: string, label: string, text: string): void => {
    const indented = harmless(text).replaceAll("\n", `\n${margin}         `);
    lines.push(`${paint(MARGIN_STYLE, `${margin} =`)} ${paint(labelStyle, label)}: ${indented}`);
  };
  for (const detail of [...rest, ...diagnostic.details]) addFooter(BOLD, "note", wording.text(detail));
  for (const help of diagnostic.help) addFooter(HELP_STYLE, "help", wording.text(help));
  if (category !== null) addFooter(BOLD, "note", `-Xlint:-${category} turns this warning off`);
  return `${lines.join("\n")}\n${severity === "note" ? "" : "\n"}`;
}
