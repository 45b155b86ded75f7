// Prints source text with remarks below its lines, and the rules that they cite at the end.

import type { ExplainedFile, Remark } from "./index.ts";

/** Control characters in a source file must not reach a terminal as commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

function withoutTabs(line: string): string {
  return line
    .split("\t")
    .reduce((left: string, right: string): string => `${left}${" ".repeat(8 - (left.length % 8))}${right}`);
}

/** With `onlyLine`, just that line and its remarks. `isSparse`: only the lines that have remarks. */
export function annotateSource(
  { file, remarks }: ExplainedFile,
  onlyLine: number | null,
  isSparse: boolean = false,
): string {
  const lineCount = file.lineOf(Math.max(0, file.text.trimEnd().length - 1));
  const width = String(lineCount).length;
  const shown = remarks.filter(({ line }: Remark): boolean => onlyLine === null || line === onlyLine);
  const lines: string[] = [];
  let next = 0;
  for (let line = onlyLine ?? 1; line <= (onlyLine ?? lineCount); line++) {
    if (isSparse && shown[next]?.line !== line) continue;
    lines.push(`${String(line).padStart(width)} | ${withoutTabs(file.lineText(line))}`.trimEnd());
    for (; shown[next]?.line === line; next++) {
      const { column, text, section, isAdvice } = shown[next];
      lines.push(`${" ".repeat(width)} : ${" ".repeat(column - 1)}^ ${isAdvice ? "advice: " : ""}${text} [${section}]`);
    }
  }
  const rules = new Set(shown.map(({ section, rule }: Remark): string => `[${section}] ${rule}`));
  return `${[...lines, ...(rules.size > 0 ? ["", ...rules] : [])].map(printable).join("\n")}\n`;
}
