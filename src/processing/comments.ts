// Doc comments as `Elements.getDocComment` specifies them. The parser keeps none, so a file is scanned when first asked.

import { Log } from "../diagnostics/log.ts";
import type { Settings } from "../model/context.ts";
import { type DocComment, docCommentsIn } from "../syntax/doc-comments.ts";
import { NameTable } from "../syntax/parser.ts";
import type { SourceFile } from "../text/source-file.ts";

/** From each line go the leading spaces and stars, if it has a star. An empty first line goes too. */
function traditionalText(comment: string): string {
  const [first, ...others] = comment
    .replace(/\*+\/$/, "")
    .replace(/^\/\**[ \t\f]*/, "")
    .split(/\r\n?|\n/);
  const lines = others.map((line: string, i: number): string =>
    line.replace(i === others.length - 1 ? /^[ \t\f]*(\*+|$)/ : /^[ \t\f]*\*+/, ""),
  );
  return (first === "" ? lines : [first, ...lines]).join("\n");
}

/** The slashes go, and the indentation that all lines share. */
function markdownText(comment: string): string {
  const lines = comment.split(/\r\n?|\n/).map((line: string): string => line.replace(/^[ \t\f]*\/\/\//, ""));
  const indents = lines
    .map((line: string): number => line.search(/[^ \t\f]/))
    .filter((indent: number): boolean => indent >= 0);
  const shared = indents.length === 0 ? 0 : Math.min(...indents);
  return lines.map((line: string): string => line.slice(shared)).join("\n");
}

export class Comments {
  private readonly byFile: Map<string, Map<number, string>> = new Map();

  constructor(private readonly settings: Settings) {}

  /** The text of the comment before the token at `start`, and whether it is Markdown. */
  before(file: SourceFile, start: number): [string, boolean] | null {
    let comments = this.byFile.get(file.path);
    if (comments === undefined) {
      const context = { log: new Log(new Set()), settings: this.settings, names: new NameTable() };
      const found = docCommentsIn(file, { pos: 0, start: 0, end: file.length }, context);
      comments = new Map(found.map(({ before, text }: DocComment): [number, string] => [before, text]));
      this.byFile.set(file.path, comments);
    }
    const comment = comments.get(start);
    if (comment === undefined) return null;
    return comment.startsWith("///") ? [markdownText(comment), true] : [traditionalText(comment), false];
  }
}
